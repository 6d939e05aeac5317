// Makes random public calls, valid or not, on living and dead objects, and from inside listeners.
//   run.ts <seed> <calls> [--trace]
// --trace prints each call before it is made, which shows the one that crashed or hung.
import { draw, gl, glfw } from "@glazier/glazier";
import { SOURCES } from "./draw_calls.ts";
import {
  fault,
  guarded,
  judge,
  perform,
  pools,
  queue,
  remember,
  resolve,
  settle,
  tally,
} from "./model.ts";
import { randomSteps } from "./steps.ts";

const SEQUENCE = 1000;
const [seed, total] = Deno.args.map(Number);

/** Runs a few steps in the body of a frame loop. A window that rests gives no frame, so that ends. */
async function runFrames(frames, win) {
  const alarm = setTimeout(() => guarded("alarm", () => win.shouldClose = true), 10);
  try {
    for await (const _ of frames) {
      queue.splice(0, 5).forEach(perform);
      if (queue.length % 2 === 0) break;
    }
  } catch (error) {
    judge("frames", error);
  }
  clearTimeout(alarm);
}

/** Gives the next sequence a working scene, and so checks that the last one left things usable. */
function furnish() {
  glfw.setErrorAction(null);
  for (const win of pools.Window?.slice(1) ?? []) guarded("disposal", () => win.destroy());
  const win = new glfw.Window({ width: 32, height: 32, visible: false, vsync: false });
  const program = new draw.Program(SOURCES), data = new draw.DataBuffer(new Float32Array(48));
  const mesh = new draw.VertexArray(program, { p: data, q: data });
  gl.clearColor(0, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  if (draw.readPixels(win).data[1] !== 255) fault("a new window", "did not draw");
  program.use();
  mesh.bind();
  for (const type of ["size", "position", "refresh"]) win.on(type, pools.listener[0]);
  const size = { width: 4, height: 4 };
  remember([win, program, data, mesh, new draw.Texture(size), new draw.Framebuffer(size)]);
}

for (let sequence = 0; tally.calls < total; sequence++) {
  furnish();
  queue.push(...randomSteps(seed * 1_000_000 + sequence, SEQUENCE));
  while (queue.length > 0) {
    const step = queue.shift(), self = resolve(step.self), result = perform(step);
    if (step.name === "Window.frames" && result) await runFrames(result, self);
  }
  await settle();
}
console.log(JSON.stringify(tally));
guarded("terminate", glfw.terminate);
