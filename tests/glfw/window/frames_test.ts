import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import * as glfw from "../../../glfw/mod.ts";
import { lacking } from "../../support/capabilities.ts";
import { until } from "../../support/wait.ts";
import { xdotool } from "../../support/x11.ts";
import { hiddenWindow, idOf, inChild, needsX11, openWindow, record, test } from "../support.ts";

/** Runs a window's loop in the background, collecting its frames, until it is disposed. */
function startLoop(win, options) {
  const frames = [];
  const done = (async () => {
    for await (const frame of win.frames(options)) frames.push(frame);
  })();
  return {
    frames,
    async [Symbol.asyncDispose]() {
      win.destroy();
      await done;
    },
  };
}

/** Lets a timer fire many times, during which a loop that spins would give frames. */
async function manyTurns() {
  let turns = 0;
  await until("turns have passed", () => ++turns > 15);
}

test("frames carry the time and the size, swap through swapBuffers, and end on a close", async () => {
  const win = hiddenWindow({ width: 30, height: 20, decorated: false });
  const log = [];
  win.swapBuffers = () => log.push("swap");
  const frames = [];
  for await (const frame of win.frames()) {
    log.push("body");
    win.shouldClose = frames.push(frame) === 3;
  }
  assertEquals(log, ["body", "swap", "body", "swap", "body", "swap"]);
  assertEquals(frames[0], { time: 0, delta: 0, width: 30, height: 20 });
  assert(frames[2].delta > 0);
  assertAlmostEquals(frames[2].time, frames[1].time + frames[2].delta, 1e-9);
});

test("timers and a server are served within a few slow frames", async () => {
  const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
  await using server = Deno.serve(options, () => new Response("served"));
  const get = async () => await (await fetch(`http://127.0.0.1:${server.addr.port}`)).text();
  await get();
  const results = new Set();
  setTimeout(() => results.add("timer"), 1);
  get().then((text) => results.add(text));
  let frames = 0;
  for await (const _ of hiddenWindow().frames()) {
    if (results.size === 2 || ++frames === 30) break;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 16);
  }
  assertEquals(results, new Set(["timer", "served"]));
});

test("each of several loops finds its own context current", async () => {
  await inChild(`
    async function loop(onDemand) {
      using window = new glfw.Window({ width: 8, height: 8, visible: false, vsync: false });
      window.swapBuffers = () => assert(glfw.currentContext() === window);
      let count = 0;
      for await (const _ of window.frames({ onDemand })) {
        assert(glfw.currentContext() === window);
        if (count % 3 === 0) await new Promise((resume) => setTimeout(resume));
        if (count % 2 === 0) setTimeout(() => window.destroyed || window.requestFrame());
        else window.requestFrame();
        if (++count === 40) return count;
      }
    }
    assert.deepEqual(await Promise.all([false, false, true, true].map(loop)), [40, 40, 40, 40]);
  `);
});

test("frames follow a resize from outside", async () => {
  const win = await openWindow();
  await using loop = startLoop(win);
  await xdotool("windowsize", idOf(win), 260, 170);
  await until("a frame has the new size", () => loop.frames.at(-1)?.width === 260);
  assertEquals(loop.frames.at(-1).height, 170);
}, needsX11);

test("an OSMesa framebuffer grows with its window", async () => {
  const win = hiddenWindow({ contextCreationApi: "osmesa" });
  win.size = { width: 64, height: 64 };
  const pixel = new Uint8Array(4);
  for await (const { width } of win.frames()) {
    gl.clearColor(1, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.readPixels(width - 1, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    if (width === 64) break;
  }
  assertEquals([...pixel], [255, 255, 0, 255]);
}, lacking("OSMesa"));

test("an iconified window gets no frames until it is restored", async () => {
  const win = await openWindow();
  const events = record(win, "iconify");
  await using loop = startLoop(win);
  win.iconify();
  await until("it is iconified", () => events.at(-1)?.iconified);
  const before = loop.frames.length;
  await manyTurns();
  assertEquals(loop.frames.length, before);
  win.restore();
  await until("frames come again", () => loop.frames.length > before);
});

test("on demand there is a first frame, and then one for each request", async () => {
  const win = hiddenWindow();
  glfw.pollEvents();
  await using loop = startLoop(win, { onDemand: true });
  for (const count of [1, 2, 3]) {
    await until("the frame has come", () => loop.frames.length === count);
    await manyTurns();
    assertEquals(loop.frames.length, count);
    win.requestFrame();
    win.requestFrame();
  }
});

test("on demand, input brings a frame", async () => {
  const win = await openWindow();
  await using loop = startLoop(win, { onDemand: true });
  let before;
  win.on("key", () => before ??= loop.frames.length);
  await xdotool("key", "x");
  await until("the key's frame has come", () => loop.frames.length > before);
}, needsX11);

test("a loop ends when its window does, and can be left and entered again", async () => {
  for (const end of [(win) => win.destroy(), glfw.terminate]) {
    const win = hiddenWindow();
    for await (const _ of win.frames()) {
      await assertRejects(() => win.frames().next(), Error, "another loop");
      break;
    }
    let count = 0;
    for await (const _ of win.frames()) if (++count === 2) end(win);
    assertEquals(count, 2);
  }
});

test("a listener's exception comes out of the loop", async () => {
  const win = await openWindow();
  win.on("char", () => {
    throw new SyntaxError("from the listener");
  });
  const loop = assertRejects(() => Array.fromAsync(win.frames({ onDemand: true })), SyntaxError);
  await xdotool("key", "x");
  await loop;
}, needsX11);

test("maxFps holds frames back, and timers run meanwhile", async () => {
  const win = hiddenWindow();
  const times = [];
  let ticks = 0;
  const clock = setInterval(() => ticks++, 1);
  for await (const { time } of win.frames({ maxFps: 50 })) if (times.push(time) === 6) break;
  clearInterval(clock);
  for (const [i, time] of times.entries()) assert(time >= i / 50 - 1e-9, `frame ${i} at ${time}`);
  assert(ticks > 0);
  for (const maxFps of [0, -1, NaN]) {
    assertThrows(() => win.frames({ maxFps }), RangeError, "maxFps");
  }
  assertThrows(() => win.frames({ maxFps: "60" }), TypeError, "maxFps");
});

test("a loop that is waiting for its next frame ends when its window should close", async () => {
  const win = hiddenWindow();
  let count = 0;
  for await (const _ of win.frames({ maxFps: 1e-6 })) {
    count++;
    setTimeout(() => win.shouldClose = true);
  }
  assertEquals(count, 1);
});
