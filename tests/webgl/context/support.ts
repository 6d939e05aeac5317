// Contexts with no window, on both back ends, and the few things that most tests draw.
// The programs that import this run with no import map.
import { deepStrictEqual as assertEquals, ok as assert } from "node:assert";
import { Canvas } from "../../../webgl/mod.ts";

export const APIS = ["opengl-es", "opengl"];

export const RED = [255, 0, 0, 255], GREEN = [0, 255, 0, 255], BLUE = [0, 0, 255, 255];
export const BLACK = [0, 0, 0, 255], CLEAR = [0, 0, 0, 0];

/** A canvas of 4 by 4 pixels, and its context. */
export function open(clientApi, version = 2, attributes = {}) {
  const canvas = new Canvas({ headless: true, clientApi, width: 4, height: 4 });
  const gl = canvas.getContext(version === 1 ? "webgl" : "webgl2", {
    antialias: false,
    ...attributes,
  });
  return { canvas, gl, [Symbol.dispose]: () => canvas.destroy() };
}

/**
 * Defines a test for each back end. `body` gets the context, and what it has said on the console.
 * It must leave no error behind.
 */
export function test(name, body, { version = 2, ...attributes } = {}) {
  for (const api of APIS) {
    Deno.test(`${name} (${api})`, async () => {
      using opened = open(api, version, attributes);
      const { warn } = console, warnings = [];
      console.warn = (text) => warnings.push(text);
      try {
        await body(opened.gl, { canvas: opened.canvas, api, warnings });
      } finally {
        console.warn = warn;
      }
      assertEquals(opened.gl.getError(), 0, warnings.at(-1));
    });
  }
}

/** Asserts that there has been no error so far, and that `call` makes just the one named. */
export function assertError(gl, name, call) {
  assertEquals(gl.getError(), gl.NO_ERROR, `before ${call}`);
  call();
  assertEquals(
    [gl.getError(), gl.getError()],
    [gl[name], gl.NO_ERROR],
    `${call} should give ${name}`,
  );
}

export function link(gl, vertex, fragment, beforeLink = (_program) => {}) {
  const program = gl.createProgram();
  for (const [type, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    assert(gl.getShaderParameter(shader, gl.COMPILE_STATUS), gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "position");
  beforeLink(program);
  gl.linkProgram(program);
  assert(gl.getProgramParameter(program, gl.LINK_STATUS), gl.getProgramInfoLog(program));
  gl.useProgram(program);
  return program;
}

export function makeBuffer(gl, target, data) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data, gl.STATIC_DRAW);
  return buffer;
}

/**
 * Uses a program that gives each pixel `color`, a GLSL expression that may use `uv`, and a triangle
 * that covers the viewport. `declarations` that start with "out" make it GLSL ES 3.00.
 */
export function useColor(gl, color, declarations = "") {
  const modern = declarations.startsWith("out");
  const start = modern ? "#version 300 es\n#define attribute in\n" : "";
  makeBuffer(gl, gl.ARRAY_BUFFER, Float32Array.of(-1, -1, 3, -1, -1, 3));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return link(
    gl,
    `${start}attribute vec2 position; ${modern ? "out" : "varying"} vec2 uv;
    void main() { uv = position / 2.0 + 0.5; gl_Position = vec4(position, 0, 1); }`,
    `${start}precision highp float; ${modern ? "in" : "varying"} vec2 uv; ${declarations}
    void main() { ${modern ? "color" : "gl_FragColor"} = ${color}; }`,
  );
}

export const useTexture = (gl) => useColor(gl, "texture2D(image, uv)", "uniform sampler2D image;");

export function pixel(gl, x = 0, y = 0) {
  const bytes = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return Array.from(bytes);
}

/** Draws the triangle, and reads a pixel. */
export function drawn(gl, x = 0, y = 0) {
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return pixel(gl, x, y);
}

export function clearTo(gl, color) {
  gl.clearColor(...color.map((it) => it / 255));
  gl.clear(gl.COLOR_BUFFER_BIT);
}

/** Makes and binds a texture that is sampled without filtering. */
export function makeTexture(gl, target = gl.TEXTURE_2D) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}

/** Gives the bound 2D texture RGBA pixels, or for null zeros. */
export function upload(gl, width, height, pixels, level = 0) {
  const data = pixels && Uint8Array.from(pixels.flat());
  gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
}

/** Makes and binds a framebuffer, with `texture` as its color if one is given. */
export function makeFramebuffer(gl, texture = null) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return framebuffer;
}

/** Makes a renderbuffer of 4 by 4 pixels, and attaches it to the bound framebuffer. */
export function attachRenderbuffer(gl, attachment, format, samples = 0) {
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  if (samples > 0) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, 4, 4);
  else gl.renderbufferStorage(gl.RENDERBUFFER, format, 4, 4);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer);
  return renderbuffer;
}

/** Returns to the event loop until `condition` holds. */
export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve));
}
