import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  Color3f,
  Color3ub,
  Color4f,
  Color4ub,
  Mat4d,
  Mat4f,
  Vec2ub,
  Vec3d,
  Vec3f,
  Vec3s,
  Vec3ub,
  Vec4ub,
} from "../../math/mod.ts";
import { runSource } from "../support/process.ts";
import { testBoth } from "./support/harness.ts";

Deno.test("results share buffers of at most 2 KiB, and never overlap", () => {
  const makers = [
    (x) => Color3f.rgb(x, x, x),
    (x) => Vec3d.vec(x, x, x),
    (x) => Vec3s.vec(x, x, x),
    (x) => Mat4d.from(Array(16).fill(x)),
    (x) => Vec3f.vec(x, x, x),
  ];
  const values = Array.from({ length: 2000 }, (_, i) => makers[i % makers.length](i % 251));
  assert(values.every((value, i) => value.every((x) => x === i % 251)));
  assert(values.every((value) => value.buffer.byteLength <= 2048));
  assert(Vec3f.zero().buffer.byteLength <= 1024);
  assert(new Set(values.map((value) => value.buffer)).size < 60);
});

Deno.test("new results work after the shared buffer has been transferred", () => {
  const sent = Vec3f.vec(1, 2, 3);
  const received = structuredClone(sent, { transfer: [sent.buffer] });
  assertEquals([...received], [1, 2, 3]);
  assertEquals([...Vec3f.vec(4, 5, 6)], [4, 5, 6]);
});

/** Sends `value` through a byte stream, which takes over its buffer. */
function throughByteStream(value) {
  const stream = new ReadableStream({
    type: "bytes",
    start(controller) {
      controller.enqueue(value);
      controller.close();
    },
  });
  return new Response(stream).bytes();
}

Deno.test("a byte stream that is given a Uint8Array value empties no other value", async () => {
  const makers = [
    () => Color3ub.fromHex("#010203"),
    () => Color4ub.rgba(1, 2, 3, 4),
    () => Vec2ub.vec(1, 2),
    () => Vec3ub.vec(1, 2, 3),
    () => Vec4ub.vec(1, 2, 3, 4),
  ];
  for (const make of makers) {
    const before = Vec3f.vec(7, 8, 9), sent = make(), after = make();
    assertEquals(await throughByteStream(sent), after);
    assertEquals([[...before], [...after.subarray(0, 2)]], [[7, 8, 9], [1, 2]]);
  }
});

Deno.test("a byte stream that is given a float colour empties no vector or matrix", async () => {
  const vector = Vec3f.vec(7, 8, 9), matrix = Mat4f.identity();
  const bytes = await throughByteStream(Color4f.rgba(1, 2, 3, 4));
  assertEquals(bytes, new Uint8Array(Float32Array.of(1, 2, 3, 4).buffer));
  assertEquals([[...vector], Mat4f.trace(matrix)], [[7, 8, 9], 4]);
});

testBoth("a clone has a buffer of its own", ({ Vec3, Mat4, Quat }) => {
  for (
    const [module, value] of [[Vec3, Vec3.e2()], [Mat4, Mat4.identity()], [Quat, Quat.identity()]]
  ) {
    const copy = module.clone(value);
    assertEquals(copy, value);
    assertEquals(copy.buffer.byteLength, value.byteLength);
  }
});

Deno.test("from converts between precisions", () => {
  assertEquals(Vec3f.from(Vec3d.vec(0.1, 2, 3)), Float32Array.of(0.1, 2, 3));
  assertEquals(Vec3d.from(Vec3f.vec(0.1, 2, 3)), Float64Array.of(Math.fround(0.1), 2, 3));
  assertEquals(Mat4f.from(Mat4d.rotateXMat(10)), Mat4f.rotateXMat(10));
});

Deno.test("from and clone reject an array of the wrong length", () => {
  assertThrows(() => Vec3f.from([1, 2]), RangeError, "Vec3f.from: v.length must be 3, got 2");
  assertThrows(() => Mat4d.clone([1]), RangeError, "Mat4d.clone: m.length must be 16, got 1");
});

testBoth("a view reads and writes its part of a larger array", ({ Vec3, Floats }) => {
  const whole = Floats.of(0, 1, 2, 3, 4, 5);
  const view = Vec3.view(whole.subarray(1), 2);
  Vec3.negate(view, view);
  assertEquals([...whole], [0, 1, 2, -3, -4, -5]);
});

Deno.test("a view that does not fit, or of another kind of array, throws", () => {
  for (const offset of [-1, 4, 1.5, NaN, undefined]) {
    const message = `Vec3f.view: offset must be an integer from 0 to 3, got ${offset}`;
    assertThrows(() => Vec3f.view(new Float32Array(6), offset), RangeError, message);
  }
  assertThrows(() => Vec3f.view(new Float32Array(2), 0), RangeError, "at least 3, got 2");
  const message = "Vec3f.view: array must be a Float32Array, got Float64Array";
  assertThrows(() => Vec3f.view(new Float64Array(6), 0), TypeError, message);
});

Deno.test("the library works with no permission and no Deno global", async () => {
  const { stdout, stderr } = await runSource(
    `delete globalThis.Deno;
    const { Mat4f, Vec3f } = await import("@glazier/glazier/math");
    console.log(Vec3f.toString(Mat4f.mxpt(Mat4f.rotateZMat(90), [1, 0, 0])));`,
    { flags: [] },
  );
  assertEquals(stdout, "(0, 1, 0)\n", stderr);
});
