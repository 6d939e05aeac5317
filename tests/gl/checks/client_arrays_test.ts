import { assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import {
  buffer,
  COMPAT,
  detached,
  ES,
  flatProgram,
  GREEN,
  open,
  scene,
  takePixel,
  triangle,
} from "../support.ts";

function useArray(vertices) {
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, vertices);
  gl.enableVertexAttribArray(0);
}

for (const [name, options] of Object.entries({ COMPAT, ES })) {
  Deno.test(`${name}: a draw may reach the end of a vertex array, and no further`, () => {
    using _win = open(options);
    flatProgram();
    useArray(triangle());
    const indexed = (...indices) =>
      gl.drawElements(gl.TRIANGLES, indices.length, gl.UNSIGNED_BYTE, Uint8Array.from(indices));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    assertEquals(takePixel(), GREEN);
    indexed(0, 1, 2);
    assertEquals(takePixel(), GREEN);

    const past = "would read element 3 of attribute 0, whose array has 3";
    assertThrows(() => gl.drawArrays(gl.TRIANGLES, 1, 3), RangeError, past);
    assertThrows(() => indexed(0, 1, 3), RangeError, past);
    assertThrows(
      () => gl.drawRangeElements(gl.POINTS, 0, 3, 1, gl.UNSIGNED_BYTE, Uint8Array.of(3)),
      RangeError,
      past,
    );
    assertThrows(
      () => gl.drawElementsBaseVertex(gl.POINTS, 1, gl.UNSIGNED_BYTE, Uint8Array.of(0), -1),
      RangeError,
      "element -1",
    );
    assertThrows(
      () => gl.drawRangeElements(gl.POINTS, 1, 2, 1, gl.UNSIGNED_BYTE, Uint8Array.of(0)),
      RangeError,
      "the index 0 is outside",
    );
    assertThrows(() => indexed(255, 0, 1, 2), RangeError, "element 255");
    gl.enable(gl.PRIMITIVE_RESTART_FIXED_INDEX);
    indexed(255, 0, 1, 2);
    assertEquals(takePixel(), GREEN);

    buffer(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2, 3));
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
    assertEquals(takePixel(), GREEN);
    assertThrows(() => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 2), RangeError, past);

    gl.vertexAttribDivisor(0, 2);
    gl.drawArraysInstanced(gl.POINTS, 0, 100, 6);
    assertThrows(() => gl.drawArraysInstanced(gl.POINTS, 0, 1, 7), RangeError, past);
    buffer(gl.DRAW_INDIRECT_BUFFER, new Uint32Array(4));
    assertThrows(
      () => gl.drawArraysIndirect(gl.POINTS, 0),
      Error,
      "cannot draw attribute 0 from an array",
    );
  });
}

Deno.test("an array that has been detached or has shrunk since it was set is not drawn", () => {
  using _win = open(COMPAT);
  flatProgram();
  const memory = new ArrayBuffer(24, { maxByteLength: 24 });
  useArray(new Float32Array(memory));
  gl.drawArrays(gl.POINTS, 0, 3);
  memory.resize(16);
  assertThrows(() => gl.drawArrays(gl.POINTS, 0, 3), RangeError, "whose array has 2");
  const vertices = triangle();
  useArray(vertices);
  detached(vertices);
  assertThrows(() => gl.drawArrays(gl.POINTS, 0, 3), Error, "no buffer or array");
});

Deno.test("an array is refused where GL would take it for an offset", () => {
  using _win = open(COMPAT);
  scene();
  assertThrows(() => useArray(triangle()), TypeError, "while a buffer is bound to ARRAY_BUFFER");
  gl.bindBuffer(gl.ARRAY_BUFFER, 0);
  assertThrows(() => useArray(triangle()), TypeError, "with a vertex array object bound");
});

Deno.test("each fixed-function array is measured", () => {
  using _win = open(COMPAT);
  const two = (size) => new Float32Array(2 * size);
  const setters = {
    VERTEX_ARRAY: () => gl.vertexPointer(3, gl.FLOAT, 0, two(3)),
    NORMAL_ARRAY: () => gl.normalPointer(gl.FLOAT, 16, two(4)),
    COLOR_ARRAY: () => gl.colorPointer(gl.BGRA, gl.UNSIGNED_BYTE, 0, new Uint8Array(8)),
    SECONDARY_COLOR_ARRAY: () => gl.secondaryColorPointer(3, gl.FLOAT, 0, two(3)),
    INDEX_ARRAY: () => gl.indexPointer(gl.FLOAT, 0, two(1)),
    FOG_COORD_ARRAY: () => gl.fogCoordPointer(gl.DOUBLE, 0, new Float64Array(2)),
    EDGE_FLAG_ARRAY: () => gl.edgeFlagPointer(0, new Uint8Array(2)),
    TEXTURE_COORD_ARRAY: () => gl.texCoordPointer(2, gl.FLOAT, 0, two(2)),
  };
  gl.clientActiveTexture(gl.TEXTURE3);
  for (const [array, set] of Object.entries(setters)) {
    gl.drawArrays(gl.POINTS, 0, 3);
    gl.enableClientState(gl[array]);
    assertThrows(() => gl.drawArrays(gl.POINTS, 0, 1), Error, "no buffer or array");
    set();
    gl.drawArrays(gl.POINTS, 0, 2);
    assertThrows(() => gl.drawArrays(gl.POINTS, 0, 3), RangeError, `element 2 of ${array}`);
    gl.disableClientState(gl[array]);
  }
  gl.interleavedArrays(
    gl.C3F_V3F,
    0,
    Float32Array.of(0, 1, 0, -1, -1, 0, 0, 1, 0, 3, -1, 0, 0, 1, 0, -1, 3, 0),
  );
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assertEquals(takePixel(), GREEN);
  assertThrows(() => gl.drawArrays(gl.TRIANGLES, 0, 4), RangeError, "element 3");
  assertEquals(gl.getError(), gl.NO_ERROR);
});

Deno.test("arrayElement is held to its arrays and buffers", () => {
  using _win = open(COMPAT);
  gl.color3f(0, 1, 0);
  gl.enableClientState(gl.VERTEX_ARRAY);
  for (const source of [triangle, () => buffer(gl.ARRAY_BUFFER, triangle()) && 0]) {
    gl.vertexPointer(2, gl.FLOAT, 0, source());
    gl.begin(gl.TRIANGLES);
    for (const i of [0, 1, 2]) gl.arrayElement(i);
    assertThrows(() => gl.arrayElement(3), RangeError, "element 3 of VERTEX_ARRAY");
    gl.end();
    assertEquals(takePixel(), GREEN);
  }
  assertEquals(gl.getError(), gl.NO_ERROR);
});
