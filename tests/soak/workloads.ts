// Glazier's side of each soak. The arguments are the workload, its warm-up and its length. It prints
// what it holds after each of the two. workloads.c does the same work.
import { draw, gl, glfw, Mat4f } from "@glazier/glazier";
import { current } from "../../ffi/context.ts";
import { sendMotions } from "../support/xlib.ts";
import * as headless from "./headless.ts";

// Deno opens its socket pair for signals a moment after the start, which would pass for a leak.
Deno.addSignalListener("SIGUSR2", () => {});

const libc = Deno.dlopen("libc.so.6", { malloc_trim: { parameters: ["usize"], result: "i32" } });

// Count the native callbacks and library handles that are open.
let handles = 0;
Deno.UnsafeCallback = class extends Deno.UnsafeCallback {
  constructor(...args) {
    super(...args);
    handles++;
  }
  close() {
    handles--;
    super.close();
  }
};
const { dlopen } = Deno;
Deno.dlopen = (...args) => {
  const library = dlopen(...args);
  handles++;
  return { symbols: library.symbols, close: () => (handles--, library.close()) };
};

/** The GL objects among the names that `total` operations could have used. */
function glObjects(total) {
  let count = 0;
  for (let id = 1; current && id <= total + 16; id++) {
    count += gl.isBuffer(id) + gl.isTexture(id) + gl.isProgram(id) + gl.isVertexArray(id) +
      gl.isFramebuffer(id) + gl.isRenderbuffer(id) + gl.isSampler(id) + gl.isQuery(id);
  }
  return count;
}

async function report(total) {
  const objects = await step.inContext?.(() => glObjects(total)) ?? glObjects(total);
  // The last kind also gives V8's spare pages back, which would otherwise pass for a leak.
  gc();
  gc({ type: "major", execution: "sync", flavor: "last-resort" });
  libc.symbols.malloc_trim(0n);
  const { rss, heapUsed: heap } = Deno.memoryUsage();
  const files = [...Deno.readDirSync("/proc/self/fd")].length;
  console.log(JSON.stringify({ rss, heap, files, handles, objects }));
}

const openWindow = () => new glfw.Window({ width: 16, height: 16, visible: false, vsync: false });

function useWindow() {
  using win = openWindow();
  for (const type of ["key", "cursorPos", "size", "close"]) win.on(type, () => win.title);
  gl.clear(gl.COLOR_BUFFER_BIT);
  win.swapBuffers();
  glfw.pollEvents();
}

/**
 * Each sets itself up, and gives a function that does one operation. If its objects are not in the
 * current context, that function has an `inContext` to count them in.
 */
const WORKLOADS = {
  ...headless,

  frames() {
    const frames = openWindow().frames();
    const program = new draw.Program({
      vertex: `#version 330 core
        uniform mat4 m; in vec2 p; void main() { gl_Position = m * vec4(p, 0, 1); }`,
      fragment: "#version 330 core\nout vec4 c; void main() { c = vec4(1); }",
    });
    const p = new draw.DataBuffer(Float32Array.of(0, 0, 1, 0, 0, 1));
    const triangle = new draw.VertexArray(program, { p }), indices = Uint8Array.of(0, 1, 2);
    return async (i) => {
      await frames.next();
      gl.clear(gl.COLOR_BUFFER_BIT);
      program.set("m", Mat4f.rotateZMat(i));
      program.use();
      triangle.bind();
      draw.elements(gl.TRIANGLES, indices);
    };
  },

  windows: () => useWindow,

  inits: () => () => {
    useWindow();
    glfw.terminate();
  },

  objects() {
    openWindow();
    const data = new Uint8Array(1024);
    return () => {
      new draw.DataBuffer(data).destroy();
      new draw.Texture({ width: 16, height: 16, data }).destroy();
    };
  },

  events() {
    const BATCH = 100;
    const win = openWindow(), handles = win.nativeHandles;
    let received = 0;
    win.on("cursorPos", ({ x }) => {
      if (x !== 1 + received % 30_000) throw new Error(`Event ${received} was lost: got x = ${x}`);
      gc({ type: ++received % BATCH === BATCH / 2 ? "major" : "minor" });
    });
    return (i) => {
      if (i % BATCH !== 0) return;
      sendMotions(handles.display, handles.window, 1 + i % 30_000, BATCH);
      glfw.pollEvents();
      if (received !== i + BATCH) throw new Error(`${received} of ${i + BATCH} events came`);
    };
  },
};

const [warmUp, length] = Deno.args.slice(1).map(Number), total = warmUp + length;
const step = WORKLOADS[Deno.args[0]]();
for (let i = 0; i < total; i++) {
  if (i === warmUp) await report(total);
  await step(i);
}
await report(total);
// At a normal end, Deno 2.9 can crash if V8 is still compiling, which those collections make likely.
Deno.exit(0);
