import { assert, assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import {
  buffer,
  COMPAT,
  CORE,
  ES,
  flatProgram,
  generate,
  integer,
  link,
  open,
} from "../support.ts";

const text = (bytes, length) => new TextDecoder().decode(bytes.subarray(0, length));

function contents(size, offset = 0) {
  const bytes = new Uint8Array(size);
  gl.getBufferSubData(gl.ARRAY_BUFFER, offset, size, bytes);
  return [...bytes];
}

Deno.test("numbers convert as they do in C, and what C would not take throws", () => {
  using _win = open();
  const box = new Int32Array(4);
  gl.viewport(-1.5, 2.5, 7 / 2, 4);
  gl.getIntegerv(gl.VIEWPORT, box);
  assertEquals([...box], [-1, 2, 3, 4]);
  gl.primitiveRestartIndex(~1);
  assertEquals(integer(gl.PRIMITIVE_RESTART_INDEX) >>> 0, 0xfffffffe);
  gl.depthMask(gl.FALSE);
  assertEquals(integer(gl.DEPTH_WRITEMASK), 0);
  assertEquals([gl.isEnabled(gl.DITHER), gl.isEnabled(gl.BLEND)], [true, false]);

  assertThrows(
    () => gl.clear(gl.COLOUR_BUFFER_BIT),
    TypeError,
    "gl.clear: mask must be a number, not undefined",
  );
  assertThrows(() => gl.depthMask("yes"), TypeError, 'flag must be a boolean, not "yes"');
  assertThrows(() => gl.enable(2 ** 32), RangeError, "not 4294967296");
  assertThrows(() => gl.drawArrays(gl.POINTS, -1, 1), RangeError, "first must be from 0");
  assertThrows(() => gl.bufferData(gl.ARRAY_BUFFER, 4n, null, gl.STATIC_DRAW), TypeError, "not 4n");
});

Deno.test("an offset above 32 bits reaches GL whole", () => {
  using _win = open();
  gl.bindVertexArray(generate(gl.genVertexArrays));
  buffer(gl.ARRAY_BUFFER, new Uint8Array(4));
  for (const offset of [0, 16, 2 ** 31, 2 ** 32 + 8, 2 ** 53 - 4]) {
    gl.vertexAttribPointer(1, 1, gl.FLOAT, false, 0, offset);
    const pointer = new BigUint64Array(1);
    gl.getVertexAttribPointerv(1, gl.VERTEX_ATTRIB_ARRAY_POINTER, pointer);
    assertEquals(pointer[0], BigInt(offset));
  }
});

Deno.test("any view or buffer is data, with its own offset and length", () => {
  using _win = open();
  buffer(gl.ARRAY_BUFFER, new Uint8Array(8));
  const all = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  const shared = new SharedArrayBuffer(2);
  new Uint8Array(shared).fill(9);
  gl.bufferSubData(gl.ARRAY_BUFFER, 0, 2, all.subarray(6));
  gl.bufferSubData(gl.ARRAY_BUFFER, 2, 2, new DataView(all.buffer, 3));
  gl.bufferSubData(gl.ARRAY_BUFFER, 4, 2, all.buffer);
  gl.bufferSubData(gl.ARRAY_BUFFER, 6, 2, shared);
  assertEquals(contents(8), [7, 8, 4, 5, 1, 2, 9, 9]);
  assertEquals(contents(2, 3), [5, 1]);
  assertThrows(
    () => gl.bufferSubData(gl.ARRAY_BUFFER, 0, 3, all.subarray(6)),
    RangeError,
    "gl.bufferSubData: data is too short: the call needs 3 bytes, and Uint8Array(2) has 2.",
  );
  assertThrows(() => gl.bufferSubData(gl.ARRAY_BUFFER, 0, 2, null), TypeError, "not null");
});

Deno.test("a view whose resizable buffer has shrunk is too short", () => {
  using _win = open();
  const memory = new ArrayBuffer(64, { maxByteLength: 64 });
  const views = [
    new Float32Array(memory),
    new Float32Array(memory, 0, 16),
    new DataView(memory, 0, 64),
  ];
  memory.resize(8);
  for (const view of views) {
    assertThrows(
      () => gl.bufferData(gl.ARRAY_BUFFER, 64, view, gl.STATIC_DRAW),
      RangeError,
      "too short",
    );
  }
  assertThrows(() => gl.uniformMatrix4fv(0, 1, false, views[1]), RangeError, "too short");
});

Deno.test("uniforms arrive whole, one at a time or as an array, and are read back by their size", () => {
  using _win = open();
  const program = link([
    gl.VERTEX_SHADER,
    `uniform mat4 m[2]; uniform mat3 n; uniform vec3 v; uniform double d;
    void main() { gl_Position = m[0] * m[1] * vec4(n * v, d); }`,
  ]);
  const at = (name) => gl.getUniformLocation(program, name);
  const read = (name, length) => {
    const values = new Float32Array(length);
    gl.getUniformfv(program, at(name), values);
    return values;
  };
  const counting = Float32Array.from({ length: 40 }, (_, i) => i);
  gl.uniformMatrix4fv(at("m"), 2, false, counting);
  assertEquals(read("m[1]", 16), counting.slice(16, 32));
  gl.uniformMatrix4fv(at("m"), 1, false, counting.subarray(3));
  assertEquals(read("m", 16), counting.slice(3, 19));
  gl.programUniformMatrix3fv(program, at("n"), 1, false, counting.subarray(31));
  assertEquals(read("n", 9), counting.slice(31));
  gl.uniform3fv(at("v"), 1, counting.subarray(37));
  assertEquals(read("v", 3), counting.slice(37));
  gl.uniform1d(at("d"), Math.PI);
  const double = new Float64Array(1);
  gl.getUniformdv(program, at("d"), double);
  assertEquals(double[0], Math.PI);

  assertThrows(() => read("m", 15), RangeError, "gl.getUniformfv: params is too short");
  assertThrows(
    () => gl.uniformMatrix4fv(at("m"), 2, false, counting.subarray(9)),
    RangeError,
    "needs 32",
  );
  assertThrows(
    () => gl.uniform3fv(at("v"), 1, [1, 2, 3]),
    TypeError,
    "a Float32Array, not Array(3)",
  );
});

Deno.test("strings go in as UTF-8, and come out as strings or bytes", () => {
  using _win = open();
  assert(gl.getString(gl.VERSION).startsWith("4."));
  assert(gl.getStringi(gl.EXTENSIONS, 0).startsWith("GL_"));
  assertEquals(gl.getString(gl.TRIANGLES), null);

  const shader = gl.createShader(gl.VERTEX_SHADER);
  const [bytes, length] = [new Uint8Array(64), new Int32Array(1)];
  gl.shaderSource(shader, 3, ["// é𝄞", "", "abcdef", "unused"], Int32Array.of(-1, 0, 3));
  gl.getShaderSource(shader, bytes.length, length, bytes);
  assertEquals(text(bytes, length[0]), "// é𝄞abc");
  gl.objectLabel(gl.SHADER, shader, -1, "größe");
  gl.getObjectLabel(gl.SHADER, shader, bytes.length, length, bytes);
  assertEquals(text(bytes, length[0]), "größe");

  assertThrows(
    () => gl.shaderSource(shader, 1, ["ab"], Int32Array.of(3)),
    RangeError,
    "string[0] is too short",
  );
  assertThrows(() => gl.shaderSource(shader, 1, "ab", null), TypeError, "an array of strings");
  assertThrows(
    () => gl.shaderSource(shader, 2, ["a", 7], null),
    TypeError,
    "string[1] must be a string",
  );
  assertThrows(() => gl.getUniformLocation(flatProgram(), "color\0x"), TypeError, "NUL");
});

for (const [name, options] of Object.entries({ CORE, COMPAT, ES })) {
  Deno.test(`${name}: a getter takes an array as long as the driver's answer, and no shorter`, () => {
    using _win = open(options);
    const UNTOUCHED = 0x5a5a5a5a;
    let vectors = 0;
    for (const pname of new Set(Object.values(gl).filter((it) => typeof it === "number"))) {
      const roomy = new Int32Array(1000).fill(UNTOUCHED);
      gl.getIntegerv(pname, roomy);
      const length = roomy.indexOf(UNTOUCHED);
      if (length === 0) continue;
      const exact = new Int32Array(length + 1).fill(UNTOUCHED);
      gl.getIntegerv(pname, exact.subarray(0, length));
      assertEquals(exact.indexOf(UNTOUCHED), length, `parameter ${pname}`);
      const short = new Int32Array(length - 1);
      // Drivers disagree on whether POLYGON_MODE has one value or two.
      const needs = pname === gl.POLYGON_MODE ? "more" : length;
      assertThrows(() => gl.getIntegerv(pname, short), RangeError, `needs ${needs} element`);
      if (length > 1) vectors++;
    }
    assert(vectors >= 10);
  });
}

Deno.test("an extension's longer answer is caught in scratch memory", () => {
  using _win = open(COMPAT);
  const CURRENT_MATRIX_ARB = 0x8641;
  const memory = new Float32Array(16);
  const ask = (array) => gl.getFloatv(CURRENT_MATRIX_ARB, array);
  assertThrows(() => ask(memory.subarray(0, 4)), RangeError, "too short");
  assertEquals(memory, new Float32Array(16));
  ask(memory);
  assertEquals([memory[0], memory[15]], [1, 1]);
});

Deno.test("parameter vectors and lists are as long as their name says", () => {
  using _win = open();
  const border = Float32Array.of(0.25, 0.5, 0.75, 1);
  gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, border);
  const answer = new Float32Array(5).fill(9);
  gl.getTexParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, answer);
  assertEquals([...answer], [...border, 9]);
  const three = border.subarray(1);
  assertThrows(
    () => gl.texParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, three),
    RangeError,
    "needs 4",
  );
  assertThrows(() => gl.clearBufferfv(gl.COLOR, 0, three), RangeError, "needs 4");
  assertThrows(
    () => gl.getVertexAttribIiv(1, gl.CURRENT_VERTEX_ATTRIB, new Int32Array(1)),
    RangeError,
    "needs 4",
  );

  const program = link([
    gl.VERTEX_SHADER,
    "uniform B { vec4 a, b, c; }; void main() { gl_Position = a + b + c; }",
  ]);
  const members = (array) =>
    gl.getActiveUniformBlockiv(program, 0, gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, array);
  assertThrows(() => members(new Int32Array(2)), RangeError, "needs 3");
  const indices = new Int32Array(3);
  members(indices);
  assertEquals([...indices.sort()], [0, 1, 2]);
});

Deno.test("a query's result goes to an array, or to an offset in the query buffer", () => {
  using _win = open();
  const query = generate(gl.genQueries);
  gl.queryCounter(query, gl.TIMESTAMP);
  const [direct, buffered] = [new BigUint64Array(1), new BigUint64Array(2)];
  gl.getQueryObjectui64v(query, gl.QUERY_RESULT, direct);
  assertThrows(
    () => gl.getQueryObjectui64v(query, gl.QUERY_RESULT, 8),
    Error,
    "no buffer is bound to QUERY_BUFFER",
  );
  buffer(gl.QUERY_BUFFER, buffered);
  assertThrows(
    () => gl.getQueryObjectui64v(query, gl.QUERY_RESULT, direct),
    TypeError,
    "must be an offset",
  );
  gl.getQueryObjectui64v(query, gl.QUERY_RESULT, 8);
  gl.getBufferSubData(gl.QUERY_BUFFER, 0, 16, buffered);
  assert(direct[0] > 0n);
  assertEquals(buffered[1], direct[0]);
});
