import { assert, assertEquals, assertInstanceOf, assertThrows } from "@std/assert";
import * as webgl from "../../../webgl/mod.ts";
import * as t from "./support.ts";

function members(gl) {
  const names = [];
  for (const name in gl) names.push(name);
  return {
    methods: names.filter((name) => typeof gl[name] === "function").length,
    constants: names.filter((name) => /^[A-Z]/.test(name)).length,
  };
}

// The counts are those of the specifications' IDL.
t.test("WebGL 1 has its own methods and constants, and none of WebGL 2's", (gl) => {
  assertEquals(members(gl), { methods: 137, constants: 297 });
  assertEquals([gl.texStorage2D, gl.TEXTURE_3D, gl instanceof webgl.WebGL2RenderingContext], [
    undefined,
    undefined,
    false,
  ]);
  t.assertError(gl, "INVALID_ENUM", () => gl.bindTexture(0x806f, null));
}, { version: 1 });

t.test("WebGL 2 has every method and constant", (gl) => {
  assertEquals(members(gl), { methods: 225, constants: 559 });
  assertEquals(`${gl}`, "[object WebGL2RenderingContext]");
  assertEquals(webgl.WebGL2RenderingContext.TRIANGLES, 4);
});

t.test("objects are of the specification's classes, which cannot be constructed", (gl) => {
  const made = {
    WebGLBuffer: gl.createBuffer(),
    WebGLFramebuffer: gl.createFramebuffer(),
    WebGLProgram: gl.createProgram(),
    WebGLQuery: gl.createQuery(),
    WebGLRenderbuffer: gl.createRenderbuffer(),
    WebGLSampler: gl.createSampler(),
    WebGLShader: gl.createShader(gl.VERTEX_SHADER),
    WebGLSync: gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0),
    WebGLTexture: gl.createTexture(),
    WebGLTransformFeedback: gl.createTransformFeedback(),
    WebGLVertexArrayObject: gl.createVertexArray(),
  };
  for (const [name, object] of Object.entries(made)) {
    assertInstanceOf(object, webgl[name]);
    assertInstanceOf(object, webgl.WebGLObject);
    assertEquals([`${object}`, Object.keys(object), object.label], [`[object ${name}]`, [], ""]);
    assertThrows(() => new webgl[name](), TypeError, "Illegal constructor");
  }
});

t.test("arguments are converted as Web IDL converts them", (gl) => {
  gl.viewport("1", 2.9, { valueOf: () => 3 }, 2 ** 32 + 4);
  assertEquals(gl.getParameter(gl.VIEWPORT), Int32Array.of(1, 2, 3, 4));
  gl.colorMask(0, "no", null, {});
  assertEquals(gl.getParameter(gl.COLOR_WRITEMASK), [false, true, false, true]);
  gl.vertexAttrib2fv(1, new Set(["1", 2]));
  assertEquals(gl.getVertexAttrib(1, gl.CURRENT_VERTEX_ATTRIB), Float32Array.of(1, 2, 0, 1));
  t.makeBuffer(gl, gl.ARRAY_BUFFER, "5.8");
  assertEquals(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE), 5);
});

t.test("an argument of the wrong type throws, naming the call and the argument", (gl) => {
  const calls = {
    "bindBuffer: buffer must be a WebGLBuffer, not 0": () => gl.bindBuffer(gl.ARRAY_BUFFER, 0),
    "texture must be a WebGLTexture, not a WebGLBuffer": () => gl.deleteTexture(gl.createBuffer()),
    "linkProgram: program must be a WebGLProgram, not null": () => gl.linkProgram(null),
    "uniform4fv: data must be an array or a typed array": () => gl.uniform4fv(null, 1),
    "bufferSubData: data must be": () => gl.bufferSubData(gl.ARRAY_BUFFER, 0, [1]),
    "texImage2D: source must be": () => gl.texImage2D(0, 0, 0, 0, 0, {}),
    "clear takes 1 argument, not 0": () => gl.clear(),
    "texImage2D takes 6 or 9 or 10 arguments, not 7": () => gl.texImage2D(0, 0, 0, 0, 0, 0, 0),
  };
  for (const [message, call] of Object.entries(calls)) assertThrows(call, TypeError, message);
});

t.test("getError gives each kind of error once, and the console says why", (gl, { warnings }) => {
  gl.enable(gl.TEXTURE_2D);
  gl.enable(gl.TEXTURE_2D);
  gl.lineWidth(NaN);
  assertEquals([gl.getError(), gl.getError(), gl.getError()], [
    gl.INVALID_ENUM,
    gl.INVALID_VALUE,
    0,
  ]);
  assertEquals(warnings[0], "WebGL: INVALID_ENUM: enable: cap cannot be 0x0DE1");
  for (let i = 0; i < 100; i++) gl.enable(0);
  gl.getError();
  assertEquals(warnings.length, 32);
});

/** A fixed sequence of numbers from 0 up to 1. */
function randomFrom(seed) {
  return () => (seed = Math.imul(seed, 1664525) + 1013904223 >>> 0) / 2 ** 32;
}

for (const version of [1, 2]) {
  t.test(`random calls of WebGL ${version} never reach the driver as mistakes`, async (gl) => {
    const { exercise } = await import("./random_calls.ts");
    const { accepted, escaped } = exercise(gl, randomFrom(version), 20_000);
    assertEquals(escaped, []);
    assert(accepted > 2000, `only ${accepted} calls were valid`);
  }, { version });
}
