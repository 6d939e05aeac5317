import { assertEquals, assertThrows } from "@std/assert";
import { isSoftware } from "../../../gl/info.ts";
import * as gl from "../../../gl/mod.ts";
import { skipFor } from "../../support/capabilities.ts";
import { buffer, CORE, ES, GREEN, link, open, scene, takePixel } from "../support.ts";

const SHAPE = [
  gl.VERTEX_SHADER,
  "layout(location = 0) in vec4 p; void main() { gl_Position = p; }",
];
const UNIFORM = "layout(binding = 2) uniform B { vec4 b; }; out vec4 c; void main() { c = b; }";
const draw = () => gl.drawArrays(gl.TRIANGLES, 0, 3);

/** A buffer with green at byte 256. */
function greenBuffer(target) {
  const floats = new Float32Array(68);
  floats.set([0, 1, 0, 1], 64);
  return [buffer(target, floats), floats];
}

/** Only Mesa's software renderers get this check. */
function openSoftware(options) {
  const win = open(options);
  if (isSoftware(gl.contextInfo())) return win;
  win.destroy();
  skipFor("one of Mesa's software renderers");
}

for (const [name, options] of Object.entries({ CORE, ES })) {
  Deno.test(`${name}: a draw throws while a block's range starts past its buffer`, () => {
    using _win = openSoftware(options);
    const flat = scene().program, program = link(SHAPE, [gl.FRAGMENT_SHADER, UNIFORM]);
    const [colors, floats] = greenBuffer(gl.UNIFORM_BUFFER);
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 2, colors, 256, 16);
    draw();
    assertEquals(takePixel(), GREEN);

    gl.bufferData(gl.UNIFORM_BUFFER, 16, null, gl.STATIC_DRAW);
    const message =
      "binding 2 of UNIFORM_BUFFER, whose range starts at byte 256 of a buffer that has 16";
    assertThrows(draw, RangeError, `gl.drawArrays: the program uses ${message}`);
    assertThrows(() => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0), RangeError, message);
    // A program that does not use the binding may draw.
    gl.useProgram(flat);
    draw();
    assertEquals(takePixel(), GREEN);
    gl.useProgram(program);
    assertThrows(draw, RangeError, message);

    gl.bufferData(gl.UNIFORM_BUFFER, floats.byteLength, floats, gl.STATIC_DRAW);
    draw();
    assertEquals(takePixel(), GREEN);
    gl.bindBufferRange(gl.UNIFORM_BUFFER, 2, colors, 2 ** 30, 16);
    assertThrows(draw, RangeError, "starts at byte 1073741824 of a buffer that has 272");
    assertEquals(gl.getError(), gl.NO_ERROR);
  });

  Deno.test(`${name}: so does a dispatch, for storage blocks and atomic counters`, () => {
    using _win = openSoftware(options);
    link([
      gl.COMPUTE_SHADER,
      `layout(local_size_x = 1) in; layout(binding = 1) buffer B { uint b; };
      layout(binding = 1) uniform atomic_uint n; void main() { b = atomicCounterIncrement(n); }`,
    ]);
    for (const target of ["SHADER_STORAGE_BUFFER", "ATOMIC_COUNTER_BUFFER"]) {
      const words = buffer(gl[target], new Uint32Array(4));
      gl.bindBufferRange(gl[target], 1, words, 2 ** 30, 16);
      assertThrows(() => gl.dispatchCompute(1, 1, 1), RangeError, `binding 1 of ${target}`);
      gl.bindBufferBase(gl[target], 1, words);
    }
    gl.dispatchCompute(1, 1, 1);
    assertEquals(gl.getError(), gl.NO_ERROR);
  });

  Deno.test(`${name}: a range is checked after a sharing context shrinks its buffer and deletes one`, () => {
    for (const deleted of ["colors", "vertices"]) {
      using first = openSoftware(options);
      const { vertices } = scene();
      link(SHAPE, [gl.FRAGMENT_SHADER, UNIFORM]);
      const [colors] = greenBuffer(gl.UNIFORM_BUFFER);
      gl.bindBufferRange(gl.UNIFORM_BUFFER, 2, colors, 256, 16);
      draw();
      using _second = open(options, { share: first });
      gl.bindBuffer(gl.ARRAY_BUFFER, colors);
      gl.bufferData(gl.ARRAY_BUFFER, 8, null, gl.STATIC_DRAW);
      gl.deleteBuffers(1, Uint32Array.of({ colors, vertices }[deleted]));
      first.makeCurrent();
      assertThrows(draw, RangeError, "starts at byte 256 of a buffer that has 8");
    }
  });
}

Deno.test("a range is checked after its buffer is deleted, whatever then happens to the name", () => {
  using first = openSoftware(ES);
  scene();
  link(SHAPE, [gl.FRAGMENT_SHADER, UNIFORM]);
  const [colors] = greenBuffer(gl.UNIFORM_BUFFER);
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 2, colors, 256, 16);
  using second = open(ES, { share: first });
  gl.deleteBuffers(1, Uint32Array.of(colors));
  first.makeCurrent();
  draw();
  assertEquals(takePixel(), GREEN);
  gl.bufferData(gl.UNIFORM_BUFFER, 8, null, gl.STATIC_DRAW);
  second.makeCurrent();
  // In OpenGL ES this makes a new buffer.
  gl.bindBuffer(gl.ARRAY_BUFFER, colors);
  gl.deleteBuffers(1, Uint32Array.of(colors));
  first.makeCurrent();
  assertThrows(draw, RangeError, "starts at byte 256 of a buffer that has 8");
});

Deno.test("a range from bindBuffersRange is checked too", () => {
  using _win = openSoftware();
  scene();
  link(SHAPE, [gl.FRAGMENT_SHADER, UNIFORM]);
  const names = Uint32Array.of(greenBuffer(gl.UNIFORM_BUFFER)[0]);
  const bind = (offset) =>
    gl.bindBuffersRange(
      gl.UNIFORM_BUFFER,
      2,
      1,
      names,
      BigInt64Array.of(offset),
      BigInt64Array.of(16n),
    );
  bind(256n);
  draw();
  assertEquals(takePixel(), GREEN);
  bind(512n);
  assertThrows(draw, RangeError, "starts at byte 512");
});
