// Contexts with extensions enabled, on OpenGL ES and on desktop core.
import { assert, assertEquals } from "@std/assert";
import { APIS, link, makeBuffer, open } from "../context/support.ts";

export { CLEAR, drawn, GREEN, pixel, RED } from "../context/support.ts";

const supported = new Map();

function offers(clientApi, version, name) {
  const key = clientApi + version;
  if (!supported.has(key)) {
    using opened = open(clientApi, version);
    supported.set(key, opened.gl.getSupportedExtensions());
  }
  return supported.get(key).includes(name);
}

/**
 * Declares a test for each kind of driver, which is skipped where the driver cannot back the
 * extension. `test` gets the context and a function that enables the extension and returns it.
 * It must leave no error behind.
 */
export function testExtension(name, version, behaviour, test) {
  for (const clientApi of APIS) {
    const ignore = name !== "" && !offers(clientApi, version, name);
    const where = ignore ? `${clientApi}, whose driver lacks it` : clientApi;
    Deno.test(`${name} ${behaviour} (${where})`.trim(), { ignore }, async () => {
      using opened = open(clientApi, version);
      const { gl } = opened;
      const { warn } = console;
      console.warn = () => {};
      try {
        await test(gl, () => gl.getExtension(name));
        assertEquals(gl.getError(), gl.NO_ERROR);
      } finally {
        console.warn = warn;
      }
    });
  }
}

/** Requires the calls so far to have caused this error, such as "INVALID_ENUM". */
export function assertError(gl, name) {
  assertEquals(gl.getError(), gl[name], `expected ${name}`);
}

/** The start of a GLSL ES 3.00 shader that needs these extensions. */
export const es300 = (...names) =>
  `#version 300 es\n${names.map((name) => `#extension ${name} : require\n`).join("")}` +
  "precision highp float;\n";

export function compile(gl, type, source) {
  const shader = gl.createShader(type);
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  return shader;
}

/** Links and uses a program, whose attribute `position` is a triangle that covers the canvas. */
export function use(gl, fragment, vertex) {
  vertex ??= (fragment.startsWith("#version") ? `${es300()} in` : "attribute") +
    " vec4 position; void main() { gl_Position = position; }";
  const program = link(gl, vertex, fragment);
  makeBuffer(gl, gl.ARRAY_BUFFER, Float32Array.of(-1, -1, 3, -1, -1, 3));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return program;
}

/** Uses a GLSL ES 1.00 program whose colour is this expression, in which `image` is unit 0. */
export function useColor(gl, expression, vertex) {
  const fragment = `precision highp float; uniform sampler2D image;
    void main() { gl_FragColor = ${expression}; }`;
  return use(gl, fragment, vertex);
}

export function assertNear(actual, expected) {
  assert(actual.every((x, i) => Math.abs(x - expected[i]) <= 1), `${actual} is not ${expected}`);
}

/** Binds a new 2D texture that needs no mipmaps. */
export function texture(gl, filter = gl.NEAREST) {
  const result = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, result);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
  return result;
}

/** Binds a new framebuffer that has these textures as its colours, and gives its status. */
export function drawInto(gl, ...textures) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  textures.forEach((it, i) =>
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0 + i, gl.TEXTURE_2D, it, 0)
  );
  return gl.checkFramebufferStatus(gl.FRAMEBUFFER);
}
