import { assertEquals } from "@std/assert";
import { draw, gl, glfw } from "@glazier/glazier";

export const SIZE = 32;
export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const ES = { clientApi: "opengl-es", contextVersionMajor: 3, contextVersionMinor: 2 };

/** A hidden window. Its context is a debug one, so that any GL error fails the test. */
export function openWindow(options = {}) {
  const defaults = { width: SIZE, height: SIZE, visible: false, openglDebugContext: true };
  const win = new glfw.Window({ ...defaults, ...options });
  clear();
  return win;
}

/** A test that gets a window, and after which GLFW is shut down. */
export function windowTest(name, body, options = {}) {
  Deno.test(name, async () => {
    try {
      await body(openWindow(options));
      if (glfw.currentContext()) assertEquals(gl.getError(), gl.NO_ERROR);
    } finally {
      glfw.terminate();
    }
  });
}

/** The same test in desktop OpenGL and in OpenGL ES. */
export function portableTest(name, body) {
  windowTest(name, body);
  windowTest(`${name}, in OpenGL ES`, body, ES);
}

export function clear() {
  gl.clearColor(0, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
}

/** GLSL with the heading that the current context wants. */
export function glsl(body, version = 330) {
  if (gl.contextInfo().api !== "opengl-es") return `#version ${version} core\n${body}`;
  const precisions = [
    "float",
    "int",
    "sampler3D",
    "sampler2DArray",
    "sampler2DShadow",
    "usampler2D",
  ]
    .map((type) => `precision highp ${type};`).join(" ");
  return `#version 320 es\n${precisions} ${body}`;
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

export function getInteger(name) {
  const answer = new Int32Array(4);
  gl.getIntegerv(name, answer);
  return answer[0];
}
