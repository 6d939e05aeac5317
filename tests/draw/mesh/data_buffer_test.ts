import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  colorProgram,
  COMPUTE,
  fill,
  getInteger,
  glsl,
  GREEN,
  openWindow,
  pixel,
  portableTest,
  watchDriver,
  windowTest,
} from "../support.ts";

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

portableTest("a buffer leaves GL's bindings as they were", () => {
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

portableTest("bad buffer arguments are refused, and change nothing", () => {
  const buffer = new draw.DataBuffer(Float32Array.of(1, 2));
  for (
    const [action, type, text] of [
      [() => new draw.DataBuffer([1, 2]), TypeError, "new DataBuffer: data must be a typed array"],
      [() => new draw.DataBuffer(new Uint8Array(1), { usage: "fast" }), TypeError, 'not "fast"'],
      [() => new draw.DataBuffer(-1), RangeError, "new DataBuffer: size"],
      [() => new draw.DataBuffer(4, { type: "float" }), TypeError, "type must be one of"],
      [() => new draw.DataBuffer(new ArrayBuffer(6), { type: "int32" }), RangeError, "6 bytes"],
      [() => new draw.DataBuffer(new Uint8Array(4), { type: "int32" }), TypeError, 'key "type"'],
      [() => new draw.DataBuffer(4).write([1]), TypeError, "a typed array or an ArrayBuffer"],
      [() => new draw.DataBuffer(4).write(new Float32Array(1), 1), RangeError, "does not fit"],
      [() => buffer.write(new ArrayBuffer(4)), TypeError, "a Float32Array like the buffer"],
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

portableTest("a buffer made from a size is zeros, as bytes or as its type", () => {
  const bytes = new draw.DataBuffer(6), shorts = new draw.DataBuffer(3, { type: "int16" });
  assertEquals([bytes.type, bytes.read()], ["uint8", new Uint8Array(6)]);
  assertEquals([shorts.byteLength, shorts.read()], [6, new Int16Array(3)]);
  bytes.write(Uint16Array.of(0x0201), 1);
  bytes.write(Uint8Array.of(3).buffer, 3);
  bytes.write(new DataView(Uint8Array.of(9, 4).buffer, 1), 5);
  assertEquals(bytes.read(), Uint8Array.of(0, 1, 2, 3, 0, 4));
});

portableTest("a buffer made from bytes holds a copy of them", () => {
  const floats = Float32Array.of(1, 2, 3), shared = new SharedArrayBuffer(4);
  new Float32Array(shared)[0] = 7;
  const read = (bytes) => new draw.DataBuffer(bytes, { type: "float32" }).read();
  assertEquals(read(floats.buffer), floats);
  assertEquals(read(new DataView(floats.buffer, 4, 4)), Float32Array.of(2));
  assertEquals(read(shared), Float32Array.of(7));
  assertEquals(new draw.DataBuffer(floats.buffer).read(), new Uint8Array(floats.buffer));
});

// A software driver has no caches that would show a missing barrier.
windowTest("a read sees what a fragment shader wrote, after a barrier", () => {
  watchDriver(/^gl(MemoryBarrier|GetBufferSubData)$/, (calls) => {
    const Out = new draw.DataBuffer(new Uint32Array(1));
    const program = colorProgram("buffer Out { uint n; };", "vec4(atomicAdd(n, 1u))", 430);
    program.set({ Out });
    fill(program);
    assertEquals(Out.read(), Uint32Array.of(32 * 32));
    assertEquals(calls[0], ["glMemoryBarrier", gl.BUFFER_UPDATE_BARRIER_BIT]);
  });
}, { openglDebugContext: false, ...COMPUTE });

windowTest("a buffer that a sharing context has resized is seen by a mesh and a block", (win) => {
  const program = new draw.Program({
    vertex: glsl("in vec2 position; void main() { gl_Position = vec4(position, 0, 1); }"),
    fragment: glsl("uniform Paint { vec4 paint; }; out vec4 c; void main() { c = paint; }"),
  });
  const position = new draw.DataBuffer(new Float32Array(6));
  const paint = new draw.DataBuffer(Float32Array.of(1, 0, 0, 1));
  const mesh = new draw.VertexArray(program, { position });
  program.set({ Paint: paint });
  mesh.draw();
  mesh.draw();
  gl.finish();

  openWindow({ share: win });
  position.resize(12);
  position.write(Float32Array.of(-1, -1, 3, -1, -1, 3), 6);
  paint.resize(16);
  paint.write(Float32Array.of(0, 1, 0, 1));
  gl.finish();

  win.makeCurrent();
  mesh.draw();
  assertEquals(pixel(win), GREEN);
});
