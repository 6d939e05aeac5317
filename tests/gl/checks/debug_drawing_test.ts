// In a debug context, a draw that would run past a vertex buffer throws.
import { assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import {
  buffer,
  COMPAT,
  CORE,
  DEBUG,
  ES,
  GREEN,
  link,
  open,
  scene,
  takePixel,
} from "../support.ts";

const PAST = 'would read element 3 of attribute 0 ("p"), whose buffer has 3';

for (const [name, options] of Object.entries({ CORE, COMPAT, ES })) {
  Deno.test(`${name}: every kind of draw may reach the end of a buffer, and no further`, () => {
    using _win = open(options, DEBUG);
    scene();
    const [mode, type] = [gl.TRIANGLES, gl.UNSIGNED_BYTE];
    buffer(gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2, 3));
    const commands = (...words) => (buffer(gl.DRAW_INDIRECT_BUFFER, Uint32Array.of(...words)), 0);
    const draws = [
      (by) => gl.drawArrays(mode, by, 3),
      (by) => gl.drawArraysInstanced(mode, by, 3, 2),
      (by) => gl.multiDrawArrays(mode, Int32Array.of(0, by), Int32Array.of(1, 3), 2),
      (by) => gl.drawElements(mode, 3, type, by),
      (by) => gl.drawRangeElements(mode, 0, 9, 3, type, by),
      (by) => gl.drawElementsBaseVertex(mode, 3, type, 0, by),
      (by) => gl.multiDrawElements(mode, Int32Array.of(3), type, [by], 1),
      (by) => gl.drawArraysIndirect(mode, commands(3, 1, by, 0)),
      (by) => gl.drawElementsIndirect(mode, type, commands(3, 1, by, 0, 0)),
    ];
    for (const draw of draws) {
      draw(0);
      assertEquals(takePixel(), GREEN, String(draw));
      assertThrows(() => draw(1), RangeError, PAST);
    }
    gl.vertexAttribDivisor(0, 2);
    gl.drawArraysInstanced(gl.POINTS, 0, 100, 6);
    assertThrows(() => gl.drawArraysInstanced(gl.POINTS, 0, 1, 7), RangeError, PAST);
  });
}

Deno.test("only the attributes that the program reads count, each column of a matrix among them", () => {
  using _win = open(DEBUG);
  scene();
  buffer(gl.ARRAY_BUFFER, new Float32Array(2));
  gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(1);
  gl.drawArrays(gl.POINTS, 0, 3);
  link([
    gl.VERTEX_SHADER,
    "layout(location = 0) in mat2 m; void main() { gl_Position = vec4(m[0], m[1]); }",
  ]);
  assertThrows(
    () => gl.drawArrays(gl.POINTS, 0, 3),
    RangeError,
    'attribute 1 ("m"), whose buffer has 1',
  );
});

Deno.test("a buffer that shrinks is noticed, and a deleted one is not taken for a new one of its name", () => {
  using _win = open(COMPAT, DEBUG);
  const { vertexArray, vertices } = scene();
  gl.bindVertexArray(0);
  gl.deleteBuffers(1, Uint32Array.of(vertices));
  gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
  gl.bufferData(gl.ARRAY_BUFFER, 24, null, gl.STATIC_DRAW);
  gl.bufferData(gl.ARRAY_BUFFER, 8, null, gl.STATIC_DRAW);
  gl.bindVertexArray(vertexArray);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assertEquals(takePixel(), GREEN);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  assertThrows(() => gl.drawArrays(gl.TRIANGLES, 0, 3), RangeError, "whose buffer has 1");
});

Deno.test("an ordinary context leaves the bounds of a buffer to the driver", () => {
  using _win = open();
  scene();
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  assertEquals([takePixel(), gl.getError()], [GREEN, gl.NO_ERROR]);
});
