import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { once } from "node:events";
import { Worker as Thread } from "node:worker_threads";
import * as gl from "../../../gl/mod.ts";
import * as glfw from "../../../glfw/mod.ts";
import { pixelAt, windowInfo, xdotool } from "../../support/x11.ts";
import { startWorker } from "../programs/worker.ts";
import { becomes, hiddenWindow, idOf, inChild, needsX11, openWindow, test } from "../support.ts";

test(
  "a Worker renders while the main thread handles events, and gives the context back",
  async () => {
    const win = await openWindow({ clientApi: "opengl" });
    using worker = startWorker();
    const transfer = win.transferContext();
    assertEquals(glfw.currentContext(), null);
    assert(await worker.ask("take", transfer));
    await assertRejects(() => worker.ask("take", transfer), Error, "taken already");
    assertThrows(() => win.makeCurrent(), glfw.GlfwError, "transferred to a Worker");
    assertThrows(() => win.swapBuffers(), glfw.GlfwError, "transferred to a Worker");

    await xdotool("windowsize", idOf(win), 240, 160);
    await becomes(() => worker.ask("paint", 1, 0, 0), { width: 240, height: 160 });
    await becomes(async () => {
      await worker.ask("paint", 1, 0, 0);
      return await pixelAt(idOf(win), 230, 10);
    }, [255, 0, 0]);

    const closing = worker.ask("close");
    while (!win.shouldClose) glfw.waitEvents();
    await closing;
    await worker.ask("release");
    await assertRejects(() => worker.ask("paint", 0, 0, 0), Error);
    win.makeCurrent();
    const color = new Float32Array(4);
    gl.getFloatv(gl.COLOR_CLEAR_VALUE, color);
    assertEquals([...color], [1, 0, 0, 1]);
  },
  needsX11,
);

test("a debug callback stays behind when its context changes threads", async () => {
  await inChild(
    `
    import * as gl from "@glazier/glazier/gl";
    const win = new glfw.Window({ visible: false });
    let heard = 0;
    gl.enable(gl.DEBUG_OUTPUT);
    gl.debugMessageCallback(() => heard++);
    const source = \`
      import { gl, glfw } from "\${import.meta.resolve("@glazier/glazier")}";
      onmessage = ({ data }) => {
        const context = new glfw.WorkerContext(data);
        gl.enable(gl.TRIANGLES);
        gl.getError();
        gl.debugMessageCallback(() => {});
        context.release();
        postMessage(null);
        close();
      };\`;
    const url = "data:application/javascript," + encodeURIComponent(source);
    const worker = new Worker(url, { type: "module" });
    worker.postMessage(win.transferContext());
    await new Promise((done) => worker.onmessage = done);
    win.makeCurrent();
    const callback = new BigUint64Array(1);
    const address = glfw.getProcAddress("glGetPointerv");
    new Deno.UnsafeFnPointer(address, { parameters: ["u32", "buffer"], result: "void" })
      .call(gl.DEBUG_CALLBACK_FUNCTION, callback);
    gl.enable(gl.TRIANGLES);
    assert.deepEqual([gl.getError(), heard], [gl.INVALID_ENUM, 0]);
    // Wine gives the driver a wrapper of its own, also for a null callback.
    if (Deno.build.os !== "windows") assert.equal(callback[0], 0n);
  `,
    { flags: ["--allow-all"] },
  );
});

test("a Worker may make only the calls that GLFW allows it", async () => {
  using worker = startWorker();
  await assertRejects(() => worker.ask("call", "getTime"), Error, "not initialized");
  glfw.setTime(500);
  assert(await worker.ask("call", "getTime") >= 500);
  assertEquals(await worker.ask("call", "platform"), "x11");
  await worker.ask("call", "postEmptyEvent");
  glfw.waitEvents();
  const calls = ["init", "terminate", "pollEvents", "waitEvents", "getClipboard"];
  for (const order of [["open"], ["monitors"], ...calls.map((name) => ["call", name])]) {
    await assertRejects(() => worker.ask(...order), Error, "only the main thread");
  }
}, needsX11);

test("a thread of node:worker_threads counts as a Worker", async () => {
  const thread = new Thread(new URL("../programs/node_thread.ts", import.meta.url));
  const [message] = await once(thread, "message");
  await thread.terminate();
  assertStringIncludes(message, "only the main thread");
});

test("a destroyed window is hidden at once, and freed when its Worker lets go", async () => {
  const win = await openWindow({ clientApi: "opengl" });
  const id = idOf(win);
  using worker = startWorker();
  await worker.ask("take", win.transferContext());
  win.destroy();
  await becomes(async () => (await windowInfo(id)).viewable, false);
  await worker.ask("paintUntilClosed");
  await becomes(() => windowInfo(id), null);
}, needsX11);

test("a transfer dies with its window", async () => {
  const transfer = hiddenWindow().transferContext();
  glfw.terminate();
  using worker = startWorker();
  await assertRejects(() => worker.ask("take", transfer), Error, "destroyed");
});

test("terminate and exit are safe under a Worker that renders, idles or was killed", async () => {
  await inChild(
    `
    import { startWorker } from "./tests/glfw/programs/worker.ts";
    async function lend() {
      const worker = startWorker();
      await worker.ask("take", new glfw.Window({ width: 32, height: 32 }).transferContext());
      await worker.ask("paint", 0, 0, 1);
      return worker;
    }
    const painting = (await lend()).ask("paintUntilClosed");
    glfw.terminate();
    await painting;

    const idle = await lend();
    glfw.terminate();
    await idle.ask("paint", 0, 1, 0);
    idle[Symbol.dispose]();

    (await lend()).ask("paintUntilClosed");
    Deno.exit(0);
  `,
    { flags: ["--allow-all"] },
  );
});
