import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth, testSizes } from "../support/harness.ts";
import {
  affine,
  between,
  degrees,
  nonZero,
  numbers,
  unit,
  wellConditioned,
} from "../support/values.ts";

testSizes("a sound matrix times its inverse is the identity", ({ n, Mat, close }) => {
  forAll(n === 4 ? fc.oneof(wellConditioned(n), affine) : wellConditioned(n), (m) => {
    close(Mat.mxm(m, Mat.inverse(m)), Mat.identity());
    close(Mat.mxm(Mat.inverse(m), m), Mat.identity());
  });
});

testSizes("inverse is right at any uniform scale", ({ n, Mat, suffix, close }) => {
  const sizes = [1e-30, 1e-6, 1e6, 1e30, ...(suffix === "d" ? [1e-300, 1e-80, 1e80, 1e300] : [])];
  forAll(wellConditioned(n), (m) => {
    for (const s of sizes) close(Mat.sxm(s, Mat.inverse(Mat.sxm(s, m))), Mat.inverse(m));
  });
});

testSizes("inverse is right at any scale of each row and column", ({ n, Mat, close }) => {
  const powers = numbers(n, fc.integer({ min: -12, max: 12 }).map((power) => 10 ** power));
  const scaled = (m, rows, columns) =>
    Mat.from(Array.from(m, (x, i) => x * rows[i % n] * columns[Math.floor(i / n)]));
  forAll(wellConditioned(n), powers, powers, (m, rows, columns) => {
    close(scaled(Mat.inverse(scaled(m, rows, columns)), columns, rows), Mat.inverse(m), 100);
  });
});

testBoth("a scale of 1e-6 with a translation of 1e7 has its inverse and normal", (context) => {
  const { Mat3, Mat4, Vec3, close } = context;
  forAll(degrees, nonZero(3), unit(3), (angle, axis, direction) => {
    const offset = Vec3.scale(1e7, direction);
    const m = Mat4.isoscale(Mat4.rotate(Mat4.translateMat(offset), angle, axis), 1e-6);
    const back = Mat4.translate(
      Mat4.rotate(Mat4.isoscaleMat(1e6), -angle, axis),
      Vec3.negate(offset),
    );
    const rotation = Mat3.rotateMat(angle, axis);
    close(Mat4.inverse(m), back);
    close(Mat3.fromMat4(Mat4.inverse(m)), Mat3.fromMat4(back));
    close(Mat4.transpose(Mat4.inverse(Mat4.transpose(m))), back);
    close(Mat4.normal(m), Mat3.sxm(1e6, rotation));
    close(Mat3.normal(Mat3.fromMat4(m)), Mat3.sxm(1e6, rotation));
  });
});

testBoth("a distant camera's view-projection has an inverse", ({ Mat4, Vec3, suffix }) => {
  const lens = Mat4.perspectiveMat({ fov: 60, aspect: 1.5, near: 0.1, far: 1e5 });
  forAll(unit(3), (direction) => {
    const eye = Vec3.scale(suffix === "f" ? 1e4 : 1e7, direction);
    const m = Mat4.mxm(lens, Mat4.lookAtMat({ eye, center: [0, 0, 0], up: [0, 1, 0] }));
    const ahead = Mat4.project(Mat4.inverse(m), [0, 0, -1]);
    assert(Vec3.distance(ahead, eye) < 1, `${ahead} is not just ahead of ${eye}`);
  });
});

testBoth("a matrix that is thin in two directions is not singular", ({ Mat3, suffix, close }) => {
  const thin = suffix === "f" ? 1e-4 : 1e-9;
  forAll(degrees, nonZero(3), (angle, axis) => {
    const stretch = (v) => Mat3.rotate(Mat3.scale(Mat3.rotateMat(angle, axis), v), -angle, axis);
    close(Mat3.inverse(stretch([1, thin, thin])), stretch([1, 1 / thin, 1 / thin]), 0.1 / thin);
  });
});

testSizes("a matrix of lower rank is singular, though rounding hides it", ({ n, Mat }) => {
  // A division by 7 leaves no product exact in either precision.
  const vector = numbers(n, between(-4, 4).map((x) => x / 7));
  const terms = fc.array(fc.tuple(vector, vector), { minLength: 1, maxLength: n - 1 });
  forAll(terms, fc.constantFrom(1, 1e-6, 1e7, 1e-30), (terms, size) => {
    const m = Mat.sxm(size, terms.map(([u, v]) => Mat.outer(u, v)).reduce((a, b) => Mat.add(a, b)));
    assertEquals(Mat.inverse(m), null);
    if (n === 3) assertEquals(Mat.normal(m), null);
  });
});

testBoth("a transform that flattens space between two rotations is singular", ({ Mat4 }) => {
  forAll(affine, degrees, nonZero(3), (m, angle, axis) => {
    const flat = Mat4.rotate(Mat4.scale(m, [1, 0, 1]), angle, axis);
    assertEquals([Mat4.inverse(flat), Mat4.normal(flat), Mat4.decompose(flat)], [null, null, null]);
  });
});

testSizes("a zero matrix, or one that is not finite, has no inverse", ({ n, Mat }) => {
  assertEquals(Mat.inverse(Array(n * n).fill(0)), null);
  for (let i = 0; i < n * n; i++) {
    for (const x of [NaN, Infinity]) assertEquals(Mat.inverse(Mat.identity().with(i, x)), null);
  }
});

testBoth("normal keeps normals perpendicular to their surface", ({ Mat3, Mat4, Vec3, close }) => {
  forAll(affine, unit(3), unit(3), (m, u, v) => {
    const normal = Mat3.mxv(Mat4.normal(m), Vec3.cross(u, v));
    close([u, v].map((tangent) => Vec3.dot(normal, Mat4.mxvec(m, tangent))), [0, 0]);
  });
});

testBoth("normal is the inverse transpose of a badly scaled matrix too", ({ Mat3, Mat4 }) => {
  forAll(wellConditioned(3), (sound) => {
    const m = Mat3.mxm(Mat3.scaleMat([1e9, 1, 1e-9]), sound);
    assertEquals(Mat3.normal(m), Mat3.transpose(Mat3.inverse(m)));
    assertEquals(Mat4.normal(Mat4.fromMat3(m)), Mat3.normal(m));
  });
});
