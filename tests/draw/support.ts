import { assertEquals } from "@std/assert";
import { draw, gl, glfw } from "@glazier/glazier";
import { current } from "../../ffi/context.ts";

export const SIZE = 32;
export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const ES = { clientApi: "opengl-es", contextVersionMajor: 3, contextVersionMinor: 0 };

/** A hidden window. Its context is a debug one unless `options` says otherwise. */
export function openWindow(options = {}) {
  const defaults = {
    width: SIZE,
    height: SIZE,
    visible: false,
    decorated: false,
    openglDebugContext: true,
  };
  const win = new glfw.Window({ ...defaults, ...options });
  clear();
  return win;
}

// A debug context throws at the call that is wrong. An ordinary one takes the code's fast paths,
// and its errors are found by `getError` at the end of the test.
const DEBUG_OR_NOT = { "debug": true, "ordinary": false };

/** The desktop versions whose GLSL the tests use with these. An extension may give the function alone. */
const GLSL_WITH = {
  patchParameteri: 40,
  uniform1dv: 40,
  vertexAttribLPointer: 41,
  dispatchCompute: 43,
};

function has(name) {
  const { api, major, minor } = gl.contextInfo();
  return gl.supports(name) && (api !== "opengl" || 10 * major + minor >= (GLSL_WITH[name] ?? 0));
}

/**
 * A test that gets a window, and after which GLFW is shut down. It runs in a debug context and in
 * an ordinary one, unless `options.openglDebugContext` chooses. `options.needs` names a function of
 * `gl`, and the test is skipped where the context lacks that.
 */
export function windowTest(name, body, { needs, ...options } = {}) {
  for (const [label, openglDebugContext] of Object.entries(DEBUG_OR_NOT)) {
    if (options.openglDebugContext === !openglDebugContext) continue;
    Deno.test(`${name} (${label})`, async (test) => {
      try {
        const win = openWindow({ ...options, openglDebugContext });
        const { openglProfile } = options;
        const lacking = needs !== undefined && !has(needs)
          ? `gl.${needs}`
          : openglProfile && gl.contextInfo().profile !== openglProfile &&
            `the ${openglProfile} profile`;
        if (lacking) await test.step({ name: `needs ${lacking}`, ignore: true, fn() {} });
        else await body(win);
        if (glfw.currentContext()) assertEquals(gl.getError(), gl.NO_ERROR);
      } finally {
        glfw.terminate();
      }
    });
  }
}

/** The same test in desktop OpenGL and in OpenGL ES. */
export function portableTest(name, body, options = {}) {
  windowTest(name, body, options);
  windowTest(`${name}, in OpenGL ES`, body, { ...ES, ...options });
}

/** A test in which Mesa gives the name of a deleted object to the next new one, as others do. */
export function reusedNamesTest(name, body) {
  Deno.test(name, () => {
    Deno.env.set("force_gl_names_reuse", "true");
    try {
      body(openWindow({ openglDebugContext: false }));
      assertEquals(gl.getError(), gl.NO_ERROR);
    } finally {
      Deno.env.delete("force_gl_names_reuse");
      glfw.terminate();
    }
  });
}

export function clear() {
  gl.clearColor(0, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
}

/** GLSL with the heading that the current context wants. */
export function glsl(body, version = 330) {
  const { api, minor } = gl.contextInfo();
  if (api !== "opengl-es") return `#version ${version} core\n${body}`;
  const precisions = [
    "float",
    "int",
    "sampler3D",
    "sampler2DArray",
    "sampler2DShadow",
    "usampler2D",
  ]
    .map((type) => `precision highp ${type};`).join(" ");
  return `#version 3${minor}0 es\n${precisions} ${body}`;
}

/** The pixel at (x, y) from the top left of a window or framebuffer. */
export function pixel(source, x = SIZE / 2, y = SIZE / 2, target = 0) {
  return [...draw.readPixels(source, { x, y, width: 1, height: 1, target }).data];
}

/** A program that runs `fragment` over the whole viewport, with `uv` from 0 to 1. */
export function screenProgram(fragment, version = 330) {
  return new draw.Program({
    vertex: glsl(
      `out vec2 uv;
      void main() {
        uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
        gl_Position = vec4(uv * 2.0 - 1.0, 0, 1);
      }`,
      version,
    ),
    fragment: glsl(`in vec2 uv;\n${fragment}`, version),
  });
}

/** A screen program whose colour is `expression`. */
export function colorProgram(declarations, expression, version = 330) {
  const main = `out vec4 color; void main() { color = ${expression}; }`;
  return screenProgram(`${declarations}\n${main}`, version);
}

/** Draws with a screen program. */
export function fill(program) {
  using empty = new draw.VertexArray(program);
  program.use();
  empty.bind();
  draw.arrays(gl.TRIANGLES, { count: 3 });
}

/** A program that is green where `condition` holds, and red where not. */
export const verdictProgram = (declarations, condition, version = 330) =>
  colorProgram(declarations, `(${condition}) ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1)`, version);

/** Whether such a program draws green. */
export function holds(win, program) {
  fill(program);
  return pixel(win)[1] === 255;
}

/** A texture of one pixel. */
export const solid = (color) =>
  new draw.Texture({ width: 1, height: 1, data: Uint8Array.from(color) });

/** A compute program that runs `body` once for each work group. */
export const computeProgram = (declarations, body) =>
  new draw.Program({
    compute: glsl(`layout(local_size_x = 1) in;\n${declarations}\nvoid main() { ${body} }`, 430),
  });

export const COMPUTE = { needs: "dispatchCompute" };

export function getInteger(name) {
  const answer = new Int32Array(4);
  gl.getIntegerv(name, answer);
  return answer[0];
}

/**
 * Runs `work(calls)` while `calls` collects what reaches the driver, as `[C name, first argument]`.
 * Only functions that match `pattern` are watched, and they must take no floats. `work` must make
 * its own `draw` objects, because the context is adopted anew.
 */
export function watchDriver(pattern, work) {
  const signature = { parameters: Array(8).fill("u64"), result: "u64" } as const;
  const calls = [], callbacks = [];
  // A version string at another address makes `gl` call through the addresses given here.
  const version = new TextEncoder().encode(`${gl.getString(gl.VERSION)}\0`);
  const { getProcAddress } = current;
  const context = gl.adoptContext((name) => {
    const address = getProcAddress(name);
    if (address === null || (name !== "glGetString" && !pattern.test(name))) return address;
    const real = new Deno.UnsafeFnPointer(address, signature);
    const spy = new Deno.UnsafeCallback(signature, (...args) => {
      const first = Number(BigInt.asUintN(32, args[0]));
      if (name !== "glGetString") calls.push([name, first]);
      else if (first === gl.VERSION) {
        return Deno.UnsafePointer.value(Deno.UnsafePointer.of(version));
      }
      return real.call(...args);
    });
    callbacks.push(spy);
    return spy.pointer;
  });
  try {
    work(calls);
    assertEquals(gl.getError(), gl.NO_ERROR);
  } finally {
    context.release();
    for (const callback of callbacks) callback.close();
  }
}
