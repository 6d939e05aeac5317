import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { getInteger, portableTest, windowTest } from "../support.ts";

portableTest("a buffer of each element type is written in part and read back", () => {
  const integers = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array];
  for (const type of [...integers, Uint32Array, Float16Array, Float32Array, Float64Array]) {
    using buffer = new draw.DataBuffer(type.of(0, 1, 2, 3, 4).subarray(1), { usage: "dynamic" });
    assertEquals([buffer.length, buffer.byteLength], [4, 4 * type.BYTES_PER_ELEMENT]);
    buffer.write(type.of(7, 8, 9).subarray(1), 1);
    assertEquals(buffer.read(), type.of(1, 8, 9, 4));
    assertEquals(buffer.read(2), type.of(9, 4));
    assertEquals(buffer.read(1, 1), type.of(8));
    assertEquals(buffer.read(4), new type());
  }
});

portableTest("resizing keeps the id and what fits, and adds zeros", () => {
  const buffer = new draw.DataBuffer(Int16Array.of(1, 2, 3));
  const { id } = buffer;
  for (const expected of [[1, 2, 3, 0, 0], [1, 2], [], [0]]) {
    buffer.resize(expected.length);
    assertEquals([buffer.id, buffer.read()], [id, Int16Array.from(expected)]);
  }
});

windowTest("a buffer leaves GL's bindings as they were", () => {
  const other = new draw.DataBuffer(new Uint8Array(1));
  const targets = [[gl.ARRAY_BUFFER, gl.ARRAY_BUFFER_BINDING], [
    gl.COPY_WRITE_BUFFER,
    gl.COPY_WRITE_BUFFER,
  ]];
  for (const [target] of targets) gl.bindBuffer(target, other.id);
  const buffer = new draw.DataBuffer(new Uint8Array(2));
  buffer.write(new Uint8Array(1));
  buffer.resize(3);
  for (const [, binding] of targets) assertEquals(getInteger(binding), other.id);
});

windowTest("bad buffer arguments are refused, and change nothing", () => {
  const buffer = new draw.DataBuffer(Float32Array.of(1, 2));
  for (
    const [action, type, text] of [
      [() => new draw.DataBuffer([1, 2]), TypeError, "new DataBuffer: data must be a typed array"],
      [() => new draw.DataBuffer(new Uint8Array(1), { usage: "fast" }), TypeError, 'not "fast"'],
      [() => buffer.write(new Float64Array(1)), TypeError, "a Float32Array like the buffer"],
      [() => buffer.write(new Float32Array(2), 1), RangeError, "does not fit"],
      [() => buffer.write(new Float32Array(1), -1), RangeError, "first"],
      [() => buffer.read(3), RangeError, "first must be an integer from 0 to 2, not 3"],
      [() => buffer.read(1, 2), RangeError, "count"],
      [() => buffer.resize(NaN), RangeError, "DataBuffer.resize: length"],
    ]
  ) assertThrows(action, type, text);
  assertEquals(buffer.read(), Float32Array.of(1, 2));
});
