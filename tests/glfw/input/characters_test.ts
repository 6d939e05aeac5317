import { assertEquals } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { lacking } from "../../support/capabilities.ts";
import { hiddenWindow, pollUntil, rawGlfw, record, test } from "../support.ts";

const [HIGH, LOW] = [0xd83d, 0xde00];

test("the halves of a surrogate pair arrive as one character", () => {
  const win = hiddenWindow({ clientApi: "none" });
  const [chars, withMods] = [record(win, "char"), record(win, "charMods")];
  // The callbacks are called as GLFW 3.3.2 calls them on Windows and macOS.
  const setter = { parameters: ["pointer", "pointer"], result: "pointer" };
  const library = rawGlfw({ glfwSetCharCallback: setter, glfwSetCharModsCallback: setter });
  const handle = win.nativeHandles.glfw;
  const callbacks = Object.values(library.symbols).map((set) => {
    const pointer = set(handle, null);
    set(handle, pointer);
    return new Deno.UnsafeFnPointer(pointer, {
      parameters: ["pointer", "u32", "i32"],
      result: "void",
    });
  });
  library.close();
  for (const code of [HIGH, LOW, 0x1f600, HIGH, 0x61, LOW, HIGH, HIGH, LOW]) {
    for (const callback of callbacks) callback.call(handle, code, 0);
  }
  glfw.pollEvents();
  for (const events of [chars, withMods]) {
    assertEquals(events.map(({ char }) => char), ["😀", "😀", "a", "\ufffd", "😀"]);
  }
});

test("an emoji that Windows sends as two messages is one character", async () => {
  const win = hiddenWindow({ clientApi: "none" });
  const events = record(win, "char");
  const user = Deno.dlopen("user32.dll", {
    PostMessageW: { parameters: ["pointer", "u32", "usize", "isize"], result: "i32" },
  });
  const WM_CHAR = 0x102;
  for (const unit of [HIGH, LOW, 0x21]) {
    user.symbols.PostMessageW(win.nativeHandles.window, WM_CHAR, BigInt(unit), 0n);
  }
  user.close();
  await pollUntil("the text has come", () => events.at(-1)?.char === "!");
  assertEquals(events, [{ char: "😀" }, { char: "!" }]);
}, lacking("Windows"));
