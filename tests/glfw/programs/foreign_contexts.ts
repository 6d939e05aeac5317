// Other native code takes the thread's context away, in each way that it can on Linux.
import assert from "node:assert/strict";
import { gl, glfw } from "@glazier/glazier";
import { windowContexts, withContext } from "../../../ffi/context.ts";

const fn = (result, ...parameters) => ({ result, parameters });
const [P, B, I] = ["pointer", "buffer", "i32"];
const egl = Deno.dlopen("libEGL.so.1", {
  eglGetPlatformDisplay: fn(P, I, P, P),
  eglInitialize: fn(I, P, P, P),
  eglCreateContext: fn(P, P, P, P, B),
  eglMakeCurrent: fn(I, P, P, P, P),
  eglGetCurrentDisplay: fn(P),
  eglGetProcAddress: fn(P, B),
}).symbols;
const glx = Deno.dlopen("libGL.so.1", {
  glXMakeCurrent: fn(I, P, P, P),
  glXGetCurrentDisplay: fn(P),
}).symbols;
const { glfwMakeContextCurrent } = Deno.dlopen(Deno.env.get("GLAZIER_GLFW") ?? "libglfw.so.3", {
  glfwMakeContextCurrent: fn("void", P),
}).symbols;

const SURFACELESS = 0x31dd;
const display = egl.eglGetPlatformDisplay(SURFACELESS, null, null);
assert(egl.eglInitialize(display, null, null));
const foreign = egl.eglCreateContext(display, null, null, Int32Array.of(0x3098, 3, 0x3038));

function releaseNatively() {
  if (glx.glXGetCurrentDisplay()) glx.glXMakeCurrent(glx.glXGetCurrentDisplay(), null, null);
  if (egl.eglGetCurrentDisplay()) egl.eglMakeCurrent(egl.eglGetCurrentDisplay(), null, null, null);
}

function takeOver() {
  releaseNatively();
  assert(egl.eglMakeCurrent(display, null, null, foreign));
}

// Each context is told apart by its stencil clear value.
function mark() {
  const value = new Int32Array(1);
  gl.getIntegerv(gl.STENCIL_CLEAR_VALUE, value);
  return value[0];
}

function open(contextCreationApi, value) {
  const win = new glfw.Window({ width: 8, height: 8, visible: false, contextCreationApi });
  gl.clearStencil(value);
  return win;
}

const APIS = ["native", "egl"];
const windows = APIS.map((api, i) => open(api, i + 1));
const disturbances = [releaseNatively, takeOver, () => glfwMakeContextCurrent(null)];

for (const disturb of disturbances) {
  for (const before of windows) {
    for (const [i, win] of windows.entries()) {
      before.makeCurrent();
      disturb();
      win.makeCurrent();
      assert.equal(mark(), i + 1, `makeCurrent after ${disturb}`);
      disturb();
      win.swapBuffers();
      assert.equal(mark(), i + 1, `swapBuffers after ${disturb}`);
    }
  }
}

for (const before of windows) {
  for (const api of APIS) {
    before.makeCurrent();
    takeOver();
    using _ = open(api, 9);
    assert.equal(mark(), 9);
  }
}

let frames = 0;
for await (const _ of windows[0].frames()) {
  assert.equal(mark(), 1);
  takeOver();
  if (++frames === 3) break;
}

// What borrows a window's context gives an adopted one back.
{
  takeOver();
  using _ = gl.adoptContext((name) => egl.eglGetProcAddress(new TextEncoder().encode(`${name}\0`)));
  gl.clearStencil(7);
  for (const [i, win] of windows.entries()) {
    win.swapBuffers();
    assert.equal(withContext(windowContexts.get(win), mark), i + 1);
    assert.throws(() => new glfw.Window({ contextVersionMajor: 9 }), glfw.GlfwError);
    assert.equal(mark(), 7);
  }
}

// Destroying a window leaves alone the context that displaced its own.
for (const api of APIS) {
  const win = open(api, 9);
  takeOver();
  win.destroy();
  assert(Deno.UnsafePointer.equals(egl.eglGetCurrentDisplay(), display));
}

const osmesa = Deno.dlopen("libOSMesa.so.8", {
  OSMesaCreateContext: fn(P, I, P),
  OSMesaMakeCurrent: fn("u8", P, B, I, I, I),
}).symbols;
const offscreen = osmesa.OSMesaCreateContext(gl.RGBA, null);
const pixel = new Uint8Array(new ArrayBuffer(4));
for (const [i, win] of windows.entries()) {
  win.makeCurrent();
  assert(osmesa.OSMesaMakeCurrent(offscreen, pixel, gl.UNSIGNED_BYTE, 1, 1));
  win.makeCurrent();
  assert.equal(mark(), i + 1, "makeCurrent after OSMesa");
}
