import { assertEquals, assertThrows } from "@std/assert";
import { boundElementBuffer, boundProgram, boundVertexArray } from "../../../gl/bindings.ts";
import * as gl from "../../../gl/compat/mod.ts";
import {
  BLANK,
  buffer,
  COMPAT,
  CORE,
  ES,
  generate,
  GREEN,
  link,
  open,
  OSMESA,
  scene,
  takePixel,
} from "../support.ts";

const elements = (count = 3, offset = 0) =>
  gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, offset);
const arrays = () => gl.drawArrays(gl.TRIANGLES, 0, 3);

for (
  const [name, options] of Object.entries({
    CORE,
    COMPAT,
    ES,
    OSMESA,
    EGL: { contextCreationApi: "egl" },
  })
) {
  Deno.test(`${name}: a triangle is drawn`, () => {
    using _win = open(options);
    scene();
    assertEquals(takePixel(), BLANK);
    elements();
    assertEquals(takePixel(), GREEN);
  });
}

Deno.test("every kind of drawing command draws from its offsets", () => {
  using _win = open();
  scene();
  buffer(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 0, 0, 0, 1, 2));
  buffer(gl.DRAW_INDIRECT_BUFFER, Uint32Array.of(0, 3, 1, 0, 0, 3, 1, 3, 0, 0));
  const [mode, type, counts] = [gl.TRIANGLES, gl.UNSIGNED_SHORT, Int32Array.of(3, 3)];
  const draws = [
    () => gl.drawArraysInstanced(mode, 0, 3, 2),
    () => gl.multiDrawArrays(mode, Int32Array.of(0, 0), Int32Array.of(1, 3), 2),
    () => gl.drawElements(mode, 3, type, 6),
    () => gl.drawRangeElementsBaseVertex(mode, 0, 2, 3, type, 6, 0),
    () => gl.drawElementsInstancedBaseVertexBaseInstance(mode, 3, type, 6, 1, 0, 0),
    () => gl.multiDrawElements(mode, counts, type, [0, 6], 2),
    () =>
      gl.multiDrawElementsBaseVertex(
        mode,
        counts,
        type,
        BigUint64Array.of(0n, 6n),
        2,
        new Int32Array(2),
      ),
    () => gl.drawArraysIndirect(mode, 4),
    () => gl.multiDrawElementsIndirect(mode, type, 20, 1, 0),
  ];
  for (const draw of draws) {
    draw();
    assertEquals(takePixel(), GREEN, String(draw));
  }
  elements(3, 0);
  assertEquals(takePixel(), BLANK);
  assertEquals(gl.getError(), gl.NO_ERROR);
});

Deno.test("a compute shader's result is read back", () => {
  using _win = open();
  link([
    gl.COMPUTE_SHADER,
    `layout(local_size_x = 1) in; layout(std430, binding = 0) buffer B { uint v[]; };
    void main() { v[gl_GlobalInvocationID.x] *= 2u; }`,
  ]);
  const values = Uint32Array.of(1, 2, 3);
  gl.bindBufferBase(gl.SHADER_STORAGE_BUFFER, 0, buffer(gl.SHADER_STORAGE_BUFFER, values));
  gl.dispatchCompute(3, 1, 1);
  gl.memoryBarrier(gl.ALL_BARRIER_BITS);
  gl.getBufferSubData(gl.SHADER_STORAGE_BUFFER, 0, 12, values);
  assertEquals([...values], [2, 4, 6]);
});

Deno.test("indices must lie in an element buffer, however that changes", () => {
  using _win = open();
  const { vertexArray, elements: name } = scene();
  elements();
  assertThrows(
    () => elements(4),
    RangeError,
    "reaches byte 8 of the buffer bound to ELEMENT_ARRAY_BUFFER, which has 6",
  );
  assertThrows(() => elements(1, 1), RangeError, "a multiple of the 2 bytes");
  assertThrows(() => elements(1, -2), RangeError, "not -2");
  assertThrows(
    () => gl.drawElements(gl.TRIANGLES, 3, gl.FLOAT, 0),
    RangeError,
    "cannot have the type 0x1406",
  );
  assertThrows(() => elements(3, Uint16Array.of(0, 1, 2)), TypeError, "must be an offset");
  assertThrows(
    () => gl.multiDrawElements(gl.POINTS, Int32Array.of(1, 3), gl.UNSIGNED_SHORT, [0, 2], 2),
    RangeError,
    "reaches byte 8",
  );
  gl.namedBufferData(name, 4, null, gl.STATIC_DRAW);
  assertThrows(elements, RangeError, "which has 4");

  const losses = [
    () => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0),
    () => gl.vertexArrayElementBuffer(vertexArray, 0),
    (name) => gl.deleteBuffers(1, Uint32Array.of(name)),
  ];
  for (const lose of losses) {
    const name = buffer(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2));
    elements();
    assertEquals(takePixel(), GREEN);
    lose(name);
    assertThrows(
      elements,
      Error,
      "gl.drawElements: indices is the offset 0, but no buffer is bound",
    );
    assertThrows(() => elements(3, null), Error, "no buffer is bound");
  }
  assertThrows(() => elements(3, Uint16Array.of(0, 1, 2)), TypeError, "in a core context");
});

Deno.test("an enabled attribute must have a buffer, however it loses it", () => {
  using _win = open();
  const losses = [
    () => gl.enableVertexAttribArray(1),
    ({ vertexArray }) => gl.enableVertexArrayAttrib(vertexArray, 1),
    ({ vertices }) => gl.deleteBuffers(1, Uint32Array.of(vertices)),
    () => gl.bindVertexBuffer(0, 0, 0, 8),
    () => gl.bindVertexBuffers(0, 1, null, null, null),
    ({ vertexArray }) => gl.vertexArrayVertexBuffer(vertexArray, 0, 0, 0, 8),
    () => gl.vertexAttribBinding(0, 5),
    ({ vertexArray }) => gl.vertexArrayAttribBinding(vertexArray, 0, 5),
  ];
  for (const lose of losses) {
    const made = scene();
    elements();
    assertEquals(takePixel(), GREEN);
    lose(made);
    for (const draw of [arrays, elements, () => gl.drawTransformFeedback(gl.POINTS, 0)]) {
      assertThrows(draw, Error, "is enabled, but has no buffer");
    }
  }
  gl.bindBuffer(gl.ARRAY_BUFFER, 0);
  assertThrows(
    () => gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 8),
    Error,
    "no buffer is bound to ARRAY_BUFFER",
  );
  gl.bindVertexArray(0);
  assertThrows(arrays, Error, "no vertex array is bound");
});

Deno.test("indirect and multiple draws are checked", () => {
  using _win = open(COMPAT);
  scene();
  assertThrows(
    () => gl.drawArraysIndirect(gl.POINTS, 0),
    Error,
    "no buffer is bound to DRAW_INDIRECT_BUFFER",
  );
  buffer(gl.DRAW_INDIRECT_BUFFER, new Uint32Array(8));
  assertThrows(
    () => gl.multiDrawElementsIndirect(gl.POINTS, gl.UNSIGNED_INT, 0, 2, 0),
    RangeError,
    "reaches byte 40",
  );
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0);
  assertThrows(
    () => gl.drawElementsIndirect(gl.POINTS, gl.UNSIGNED_INT, 0),
    Error,
    "ELEMENT_ARRAY_BUFFER",
  );
  assertThrows(
    () => gl.multiDrawArrays(gl.POINTS, Int32Array.of(0), Int32Array.of(-1), 1),
    RangeError,
    "count[0]",
  );
});

Deno.test("the bindings that draw reads follow binds, failures, deletions and contexts", () => {
  using first = open(COMPAT);
  const bound = () => [boundProgram(), boundVertexArray(), boundElementBuffer()];
  assertEquals(bound(), [0, 0, 0]);
  const { program, vertexArray, elements } = scene();
  assertEquals(bound(), [program, vertexArray, elements]);

  gl.useProgram(999);
  gl.bindVertexArray(999);
  assertEquals(bound(), [program, vertexArray, elements]);
  gl.newList(1, gl.COMPILE);
  gl.useProgram(0);
  gl.endList();
  assertEquals(boundProgram(), program);
  gl.callList(1);
  assertEquals(boundProgram(), 0);

  const other = generate(gl.genVertexArrays);
  gl.pushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT);
  gl.bindVertexArray(other);
  assertEquals(bound(), [0, other, 0]);
  gl.popClientAttrib();
  assertEquals(bound(), [0, vertexArray, elements]);
  gl.vertexArrayElementBuffer(other, elements);
  gl.bindVertexArray(other);
  assertEquals(bound(), [0, other, elements]);

  using _second = open(COMPAT);
  assertEquals(bound(), [0, 0, 0]);
  first.makeCurrent();
  assertEquals(bound(), [0, other, elements]);
  gl.deleteVertexArrays(1, Uint32Array.of(other));
  gl.bindVertexArray(other);
  assertEquals(bound(), [0, 0, 0]);
});
