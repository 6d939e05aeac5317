import { assertEquals } from "@std/assert";
import * as t from "./support.ts";

function contents(gl, target) {
  const bytes = new Uint8Array(gl.getBufferParameter(target, gl.BUFFER_SIZE));
  gl.getBufferSubData(target, 0, bytes);
  return Array.from(bytes);
}

t.test("a buffer that is given a size is full of zeros, whatever it held", (gl) => {
  for (const size of [64, 3 << 19]) {
    t.makeBuffer(gl, gl.ARRAY_BUFFER, new Uint8Array(size).fill(7));
    gl.bufferData(gl.ARRAY_BUFFER, size, gl.STATIC_DRAW);
    assertEquals(contents(gl, gl.ARRAY_BUFFER).some(Boolean), false);
  }
});

t.test("offsets and lengths count the array's elements", (gl) => {
  const source = new Uint16Array(new SharedArrayBuffer(12), 2);
  source.set([1, 2, 3, 4, 5]);
  t.makeBuffer(gl, gl.ARRAY_BUFFER, 0);
  gl.bufferData(gl.ARRAY_BUFFER, source, gl.STATIC_DRAW, 1, 3);
  gl.bufferSubData(gl.ARRAY_BUFFER, 2, source, 4);
  assertEquals(contents(gl, gl.ARRAY_BUFFER), [2, 0, 5, 0, 4, 0]);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 2, source, 1, 2);
  assertEquals([...source], [1, 5, 4, 4, 5]);
});

t.test("no call reaches outside its array or its buffer", (gl) => {
  const target = gl.ARRAY_BUFFER, four = new Uint8Array(4), detached = new Uint8Array(8);
  detached.buffer.transfer();
  t.makeBuffer(gl, target, Uint8Array.of(1, 2, 3, 4));
  const calls = [
    () => gl.bufferData(target, four, gl.STATIC_DRAW, 2, 3),
    () => gl.bufferData(target, detached, gl.STATIC_DRAW, 0, 4),
    () => gl.bufferSubData(target, 1, four),
    () => gl.bufferSubData(target, -1, four),
    () => gl.bufferSubData(target, 2 ** 32, four),
    () => gl.bufferSubData(target, 0, four, -1),
    () => gl.getBufferSubData(target, 1, four),
    () => gl.getBufferSubData(target, 0, four, 1, 4),
    () => gl.copyBufferSubData(target, target, 0, 3, 2),
  ];
  for (const call of calls) t.assertError(gl, "INVALID_VALUE", call);
  t.assertError(gl, "OUT_OF_MEMORY", () => gl.bufferData(target, 2 ** 40, gl.STATIC_DRAW));
  assertEquals(contents(gl, target), [1, 2, 3, 4]);
});

t.test("a buffer holds indices or other data, never both", (gl) => {
  const indices = t.makeBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, 4),
    other = t.makeBuffer(gl, gl.ARRAY_BUFFER, 4);
  t.assertError(gl, "INVALID_OPERATION", () => gl.bindBuffer(gl.ARRAY_BUFFER, indices));
  t.assertError(gl, "INVALID_OPERATION", () => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, other));
  t.assertError(
    gl,
    "INVALID_OPERATION",
    () => gl.copyBufferSubData(gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER, 0, 0, 4),
  );
});

t.test("a uniform block needs a range that is large enough", (gl) => {
  const program = t.useColor(gl, "tint", "out vec4 color; uniform Look { vec4 tint; };");
  gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, "Look"), 3);
  t.assertError(gl, "INVALID_OPERATION", () => t.drawn(gl));
  const offset = gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
  const buffer = t.makeBuffer(gl, gl.UNIFORM_BUFFER, offset + 16);
  gl.bufferSubData(gl.UNIFORM_BUFFER, offset, Float32Array.of(0, 0, 1, 1));
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 3, buffer, offset, 16);
  assertEquals(t.drawn(gl), t.BLUE);
  gl.bufferData(gl.UNIFORM_BUFFER, offset + 12, gl.STATIC_DRAW);
  t.assertError(gl, "INVALID_OPERATION", () => t.drawn(gl));
});

t.test("transform feedback captures what fits, into a buffer that has no other use", async (gl) => {
  t.link(
    gl,
    "#version 300 es\nflat out int twice; void main() { twice = 2 * gl_VertexID; }",
    "#version 300 es\nvoid main() {}",
    (program) => gl.transformFeedbackVaryings(program, ["twice"], gl.SEPARATE_ATTRIBS),
  );
  const target = gl.TRANSFORM_FEEDBACK_BUFFER,
    buffer = t.makeBuffer(gl, target, 12),
    query = gl.createQuery();
  gl.bindBufferBase(target, 0, buffer);
  gl.enable(gl.RASTERIZER_DISCARD);
  gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 1, 2);
  t.assertError(gl, "INVALID_OPERATION", () => gl.drawArrays(gl.POINTS, 0, 2));
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  t.assertError(gl, "INVALID_OPERATION", () => gl.drawArrays(gl.POINTS, 0, 1));
  gl.bindBuffer(gl.ARRAY_BUFFER, null);
  gl.endTransformFeedback();
  gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
  const values = new Int32Array(3);
  gl.getBufferSubData(target, 0, values);
  assertEquals([...values], [2, 4, 0]);
  await t.until(() => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE));
  assertEquals(gl.getQueryParameter(query, gl.QUERY_RESULT), 2);
});
