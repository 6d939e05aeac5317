import { inChild, needsX11, runProgram, test } from "../support.ts";

test("bad arguments and dead objects throw, and the program goes on", async () => {
  await runProgram("misuse.ts");
});

test("values at each stated limit are survived", async () => {
  await inChild(
    `
    const window = new glfw.Window({ width: 16384, height: 1, clientApi: "none" });
    const data = new Uint8Array(1024 * 1024 * 4);
    window.title = "x".repeat(4000);
    window.size = { width: 1, height: 16384 };
    window.position = { x: -32768, y: 32767 };
    window.aspectRatio = { width: 16384, height: 1 };
    window.setIcon({ width: 1024, height: 1024, data });
    window.cursor = new glfw.Cursor({ width: 1024, height: 1024, data }, { x: 1023, y: 1023 });
    glfw.setTime(18446744073);
    glfw.setClipboard("x".repeat(15 << 20));
    const pasted = new Deno.Command("xclip", { args: ["-o", "-selection", "clipboard"] }).output();
    pasted.finally(() => window.shouldClose = true);
    for await (const _ of window.frames({ onDemand: true }));
    assert.equal((await pasted).stdout.length, 15 << 20);
    glfw.postEmptyEvent();
    glfw.waitEvents(Number.MAX_VALUE);
  `,
    { flags: ["--allow-all"] },
  );
}, needsX11);
