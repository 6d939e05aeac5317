import { assertEquals } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { compile } from "../../support/x11.ts";
import { needsCompiler, runProgram, test } from "../support.ts";

test("a fake gamepad is plugged in, read, mapped and pulled out", async () => {
  const library = await compile("tests/support/fake_evdev.c", "fake_evdev.so", "-shared", "-fPIC");
  const folder = await Deno.makeTempDir();
  try {
    await runProgram("gamepad.ts", { env: { LD_PRELOAD: library, FAKE_INPUT: folder } });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}, needsCompiler);

test("the last slot is empty", () => {
  assertEquals(glfw.Joystick.get(15), null);
});
