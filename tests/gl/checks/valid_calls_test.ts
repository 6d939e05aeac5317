// Calls that look like mistakes but are valid, and mistakes that are the driver's to report.
import { assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import { outputOf } from "../child.ts";
import {
  buffer,
  COMPAT,
  DEBUG,
  ES,
  flatProgram,
  generate,
  GREEN,
  integer,
  link,
  open,
  scene,
  takePixel,
  triangle,
} from "../support.ts";

function proxyWidth(target) {
  const width = Int32Array.of(-1);
  gl.getTexLevelParameteriv(target, 0, gl.TEXTURE_WIDTH, width);
  return width[0];
}

function useArray(vertices, type = gl.FLOAT) {
  gl.vertexAttribPointer(0, 2, type, false, 0, vertices);
  gl.enableVertexAttribArray(0);
}

Deno.test("a proxy answers for any size, raises no error and reads no data", () => {
  using _win = open(DEBUG);
  const [flat, cubes] = [gl.PROXY_TEXTURE_2D, gl.PROXY_TEXTURE_CUBE_MAP_ARRAY];
  const samples = gl.PROXY_TEXTURE_2D_MULTISAMPLE, data = new Uint8Array(1);
  const questions = [
    [flat, (n) => gl.texImage2D(flat, 0, gl.RGBA8, n, n, 0, gl.RGBA, gl.UNSIGNED_BYTE, data)],
    [flat, (n) => gl.texStorage2D(flat, Math.log2(n) + 1, gl.RGBA8, n, 1)],
    [flat, (n) => gl.compressedTexImage2D(flat, 0, gl.COMPRESSED_RED_RGTC1, n, 4, 0, 2 * n, data)],
    [cubes, (n) => gl.texStorage3D(cubes, 1, gl.RGBA8, n, n, 6 * n)],
    [samples, (n) => gl.texImage2DMultisample(samples, 4, gl.RGBA8, n, 1, true)],
  ];
  for (const [target, ask] of questions) {
    const widths = [8, 2 ** 16, 16, 2 ** 28].map((side) => (ask(side), proxyWidth(target)));
    assertEquals(widths, [8, 0, 16, 0], String(ask));
  }
});

for (const [name, options] of Object.entries({ COMPAT, ES })) {
  Deno.test(`${name}: a null pointer resets an attribute, and only a draw from it throws`, () => {
    using _win = open(options, DEBUG);
    scene();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.bindBuffer(gl.ARRAY_BUFFER, 0);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, null);
    assertThrows(() => gl.drawArrays(gl.TRIANGLES, 0, 3), Error, "has no buffer or array");
  });

  Deno.test(`${name}: a draw of nothing needs no vertices or indices`, () => {
    using _win = open(options, DEBUG);
    flatProgram();
    gl.enableVertexAttribArray(0);
    gl.drawArrays(gl.POINTS, 5, 0);
    gl.drawArraysInstanced(gl.POINTS, 0, 100, 0);
    gl.drawElements(gl.POINTS, 0, gl.UNSIGNED_INT, 1001);
    gl.drawElementsInstanced(gl.POINTS, 100, gl.UNSIGNED_INT, 0, 0);
    assertThrows(() => gl.drawArrays(999, 0, 0), gl.GlError, "INVALID_ENUM");
  });

  Deno.test(`${name}: a range may be wider than the array, and a failed call keeps the old array`, () => {
    using _win = open(options);
    flatProgram();
    useArray(triangle());
    gl.vertexAttribPointer(0, 9, gl.FLOAT, false, 0, new Float32Array(6));
    assertEquals(gl.getError(), gl.INVALID_VALUE);
    gl.drawRangeElements(gl.TRIANGLES, 0, ~0, 3, gl.UNSIGNED_BYTE, Uint8Array.of(0, 1, 2));
    assertEquals([takePixel(), gl.getError()], [GREEN, gl.NO_ERROR]);
  });

  Deno.test(`${name}: indices in immutable storage are checked against an array`, () => {
    using _win = open(options, DEBUG);
    flatProgram();
    useArray(triangle());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, generate(gl.genBuffers));
    gl.bufferStorage(gl.ELEMENT_ARRAY_BUFFER, 4, Uint8Array.of(0, 1, 2, 3), 0);
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0);
    assertEquals(takePixel(), GREEN);
    assertThrows(
      () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 1),
      RangeError,
      "element 3",
    );
  });
}

Deno.test("HALF_FLOAT_OES takes two bytes", () => {
  using _win = open(ES);
  flatProgram();
  useArray(Float16Array.from(triangle()), 0x8d61);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assertEquals(takePixel(), GREEN);
  assertThrows(() => gl.drawArrays(gl.TRIANGLES, 1, 3), RangeError, "whose array has 3");
});

Deno.test("the compatibility profile takes index lists and indirect commands from arrays", () => {
  using _win = open(COMPAT, DEBUG);
  flatProgram();
  useArray(triangle());
  const lists = (last) => [Uint16Array.of(0), Uint16Array.of(0, 1, last)];
  const multi = (last) =>
    gl.multiDrawElements(gl.TRIANGLES, Int32Array.of(1, 3), gl.UNSIGNED_SHORT, lists(last), 2);
  multi(2);
  assertEquals(takePixel(), GREEN);
  assertThrows(() => multi(3), RangeError, "element 3");

  gl.drawArraysIndirect(gl.TRIANGLES, Uint32Array.of(3, 1, 0, 0));
  assertEquals(takePixel(), GREEN);
  assertThrows(
    () => gl.drawArraysIndirect(gl.POINTS, Uint32Array.of(4, 1, 0, 0)),
    RangeError,
    "element 3",
  );
  assertThrows(() => gl.drawArraysIndirect(gl.POINTS, new Uint32Array(3)), RangeError, "16 bytes");
  buffer(gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(9, 0, 1, 2));
  const indexed = (first) =>
    gl.multiDrawElementsIndirect(
      gl.TRIANGLES,
      gl.UNSIGNED_BYTE,
      Uint32Array.of(3, 1, first, 0, 0),
      1,
      0,
    );
  indexed(1);
  assertEquals(takePixel(), GREEN);
  assertThrows(() => indexed(0), RangeError, "element 9");
  assertThrows(() => indexed(2), RangeError, "command 0 reaches byte 5");
});

Deno.test("arguments that GL ignores may be anything, and an empty list may be null", () => {
  using _win = open(DEBUG);
  const { program } = scene();
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, 0, -1, -1);
  gl.texBufferRange(gl.TEXTURE_BUFFER, gl.R8, 0, -1, -1);
  assertEquals(gl.getDebugMessageLog(~0, -1, null, null, null, null, null, null), 0);
  gl.transformFeedbackVaryings(program, 0, null, gl.INTERLEAVED_ATTRIBS);
  gl.multiDrawElements(gl.POINTS, null, gl.UNSIGNED_INT, null, 0);
  assertThrows(() => gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, 0, "0", 0), TypeError, "offset");

  const query = generate(gl.genQueries), result = Uint32Array.of(7);
  gl.beginQuery(gl.PRIMITIVES_GENERATED, query);
  gl.drawArrays(gl.POINTS, 0, 3);
  gl.endQuery(gl.PRIMITIVES_GENERATED);
  buffer(gl.QUERY_BUFFER, result);
  gl.getQueryObjectuiv(query, gl.QUERY_RESULT, null);
  gl.getBufferSubData(gl.QUERY_BUFFER, 0, 4, result);
  assertEquals(result[0], 3);
});

Deno.test("the value that clears a buffer is not subject to pixel storage", () => {
  using _win = open(DEBUG);
  const values = new Uint32Array(2);
  buffer(gl.ARRAY_BUFFER, values);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 3);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 5);
  gl.clearBufferData(
    gl.ARRAY_BUFFER,
    gl.R32UI,
    gl.RED_INTEGER,
    gl.UNSIGNED_INT,
    Uint32Array.of(42),
  );
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, 8, values);
  assertEquals([...values, ...[gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS].map(integer)], [
    42,
    42,
    3,
    5,
  ]);
});

Deno.test("a compressed image is spaced only along the axes whose block size is set", () => {
  using _win = open(DEBUG);
  const needs = (bytes) => {
    const send = (length) =>
      gl.compressedTexImage2D(
        gl.TEXTURE_2D,
        0,
        gl.COMPRESSED_RED_RGTC1,
        8,
        8,
        0,
        32,
        new Uint8Array(length),
      );
    assertThrows(() => send(bytes - 1), RangeError, `needs ${bytes} bytes`);
    send(bytes);
  };
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 16);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 4);
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_SIZE, 8);
  needs(32);
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_WIDTH, 4);
  needs(32 + 16);
  gl.pixelStorei(gl.UNPACK_COMPRESSED_BLOCK_HEIGHT, 4);
  needs(64 + 16);
});

Deno.test("a call with a count of 0 still gets the driver's verdict on its other arguments", () => {
  using _win = open();
  const errorOf = (call) => (call(), gl.getError());
  const subroutines = (stage) => errorOf(() => gl.uniformSubroutinesuiv(stage, 0, null));
  assertEquals(errorOf(() => gl.createTextures(gl.TEXTURE_2D, 0, null)), gl.NO_ERROR);
  assertEquals(errorOf(() => gl.createTextures(gl.BLEND, 0, null)), gl.INVALID_ENUM);
  assertEquals(errorOf(() => gl.createQueries(gl.BLEND, 0, null)), gl.INVALID_ENUM);
  assertEquals(subroutines(gl.VERTEX_SHADER), gl.INVALID_OPERATION);
  link(
    [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(0); }"],
    [
      gl.FRAGMENT_SHADER,
      `subroutine vec4 Paint(); subroutine(Paint) vec4 red() { return vec4(1, 0, 0, 1); }
      subroutine uniform Paint paint; out vec4 c; void main() { c = paint(); }`,
    ],
  );
  assertEquals([gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map(subroutines), [
    gl.NO_ERROR,
    gl.INVALID_VALUE,
  ]);
  // Mesa's error for a bad stage is not the one in the specification.
  assertEquals(
    subroutines(gl.BLEND),
    errorOf(() => gl.uniformSubroutinesuiv(gl.BLEND, 1, Uint32Array.of(0))),
  );
});

Deno.test("a check that throws leaves no error for the next call to be blamed for", () => {
  using _win = open(DEBUG);
  assertThrows(() => gl.getTexImage(gl.BLEND, 0, gl.RGBA, gl.FLOAT, "no array"), TypeError);
  gl.clear(gl.COLOR_BUFFER_BIT);
});

Deno.test("a query that fails between begin and end is not remembered", async () => {
  const body = `using _win = support.open(support.COMPAT);
    gl.pixelStoref(gl.PACK_ROW_LENGTH, 64);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.begin(gl.POINTS);
    for (const call of [() => gl.getPolygonStipple(new Uint8Array(128)), () => gl.drawArrays(gl.POINTS, 0, 1)]) {
      try { call(); } catch {}
    }
    gl.end();
    const attempt = (call) => { try { call(); } catch (error) { console.log(error.message); } };
    attempt(() => gl.readPixels(0, 0, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(16)));
    attempt(() => gl.drawArrays(gl.POINTS, 0, 1));
    // After a begin that failed, the arrays can still change.
    gl.vertexPointer(2, gl.FLOAT, 0, new Float32Array(200));
    gl.begin(999);
    gl.vertexPointer(2, gl.FLOAT, 0, new Float32Array(2));
    gl.begin(gl.POINTS);
    attempt(() => gl.arrayElement(99));
    gl.end();`;
  const lines = (await outputOf(body)).split("\n");
  const parts = ["needs 264 bytes", "has no buffer or array", "whose array has 1"];
  assertEquals(parts.map((part, i) => lines[i]?.includes(part) || lines[i]), [true, true, true]);
});
