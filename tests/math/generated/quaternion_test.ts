import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth } from "../support/harness.ts";
import { between, degrees, fraction, nonZero, numbers, scales, unit } from "../support/values.ts";

const order = fc.constantFrom("xyz", "xzy", "yxz", "yzx", "zxy", "zyx");

testBoth("a quaternion of any length rotates as its matrix does", ({ Quat, Mat3, close }) => {
  forAll(nonZero(3), degrees, between(0.1, 9), numbers(3), (axis, angle, size, v) => {
    const q = Quat.fromAxisAngle(axis, angle).map((x) => x * size);
    close(Quat.toMat3(q), Mat3.rotateMat(angle, axis));
    close(Quat.rotate(q, v), Mat3.mxv(Mat3.rotateMat(angle, axis), v));
  });
});

testBoth("the product composes rotations, and the inverse undoes one", ({ Quat, close }) => {
  forAll(nonZero(4), nonZero(4), numbers(3), (p, q, v) => {
    close(Quat.rotate(Quat.mul(p, q), v), Quat.rotate(p, Quat.rotate(q, v)));
    close(Quat.mul(q, Quat.inverse(q)), Quat.identity());
    close(Quat.rotate(Quat.conjugate(q), Quat.rotate(q, v)), v);
  });
});

testBoth("quarter turns through a quaternion are exact", ({ Quat, Mat4 }) => {
  for (const [name, axis] of Object.entries({ x: [49, 0, 0], y: [0, 1, 0], z: [0, 0, 0.1] })) {
    for (let angle = -720; angle <= 720; angle += 90) {
      const expected = Mat4.rotateMat(angle, axis);
      assertEquals(Quat.toMat4(Quat.fromAxisAngle(axis, angle)), expected);
      assertEquals(Quat.toMat4(Quat.fromEuler({ [name]: angle })), expected);
      assertEquals(
        Quat.rotate(Quat.fromAxisAngle(axis, angle), [1, 2, 3]),
        Mat4.mxvec(expected, [1, 2, 3]),
      );
    }
  }
});

testBoth("toAxisAngle gives a unit axis and at most a half turn", ({ Quat, Vec3, close }) => {
  forAll(unit(4), (q) => {
    const [axis, angle] = Quat.toAxisAngle(q);
    close(Vec3.length(axis), 1);
    assert(angle >= 0 && angle <= 180);
    assert(Quat.approxEqual(Quat.fromAxisAngle(axis, angle), q));
  });
  assertEquals(Quat.toAxisAngle(Quat.identity()), [Vec3.e1(), 0]);
});

testBoth("an Euler order names the factors from left to right", ({ Quat, Mat3, close }) => {
  forAll(fc.record({ x: degrees, y: degrees, z: degrees, order }), (angles) => {
    const turn = (m, axis) => Mat3[`rotate${axis.toUpperCase()}`](m, angles[axis]);
    close(Quat.toMat3(Quat.fromEuler(angles)), [...angles.order].reduce(turn, Mat3.identity()));
  });
});

testBoth("toEuler gives back angles that are within its ranges", ({ Quat, close }) => {
  const outer = between(-179, 179);
  forAll(outer, between(-85, 85), outer, order, (first, middle, last, order) => {
    const angles = { [order[0]]: first, [order[1]]: middle, [order[2]]: last, order };
    const found = Quat.toEuler(Quat.fromEuler(angles), order);
    close([...order].map((axis) => found[axis]), [first, middle, last], 10);
  });
  assertEquals(Quat.toEuler(Quat.identity()), { x: 0, y: 0, z: 0, order: "zyx" });
});

testBoth("toEuler keeps the rotation at and near gimbal lock", ({ Quat }) => {
  const gap = fc.constantFrom(0, 1e-12, 1e-6, 1e-3), sign = fc.constantFrom(1, -1);
  forAll(degrees, gap, sign, degrees, order, (first, gap, sign, last, order) => {
    const middle = sign * (90 - gap);
    const q = Quat.fromEuler({ [order[0]]: first, [order[1]]: middle, [order[2]]: last, order });
    const found = Quat.toEuler(q, order);
    assert(Quat.approxEqual(Quat.fromEuler(found), q));
    if (gap === 0) assertEquals(found[order[2]], 0);
  });
});

testBoth("a matrix gives back its rotation, whatever its scale", ({ Quat, Mat3, Mat4 }) => {
  const halfTurn = unit(3).map((axis) => [...axis, 0]);
  forAll(fc.oneof(unit(4), halfTurn), scales, numbers(3), (rotation, scale, translation) => {
    const m = Mat4.compose({ translation, rotation, scale });
    assert(Quat.approxEqual(Quat.fromMat4(m), rotation));
    assert(Quat.approxEqual(Quat.fromMat3(Mat3.fromMat4(m)), rotation));
  });
});

testBoth("slerp takes the short arc at a steady rate", ({ Quat, close }) => {
  const apart = fc.oneof(between(-179, 179), fc.constantFrom(0, 1e-12, 1e-6, 1e-3));
  forAll(unit(4), nonZero(3), apart, fraction, (start, axis, angle, t) => {
    const p = Quat.from(start);
    for (const turns of [0, 1]) {
      const q = Quat.mul(p, Quat.fromAxisAngle(axis, angle + 360 * turns));
      close(Quat.slerp(p, t, q), Quat.mul(p, Quat.fromAxisAngle(axis, t * angle)));
      close(Quat.length(Quat.slerp(p, t, q)), 1, 0.1);
    }
  });
});

testBoth("approxEqual holds a quaternion equal to its negation only", ({ Quat }) => {
  assert(Quat.approxEqual([1, 2, 3, 4], [-1, -2, -3, -4]));
  assert(!Quat.approxEqual([1, 2, 3, 4], [-1, -2, -3, 4]));
});

testBoth("what describes no rotation throws", ({ Quat, Mat3, Mat4, suffix }) => {
  const zero = Quat.quat(0, 0, 0, 0);
  for (const name of ["toMat3", "toMat4", "toAxisAngle", "toEuler"]) {
    const message = `Quat${suffix}.${name}: q must be finite and not zero, got [0, 0, 0, 0]`;
    assertThrows(() => Quat[name](zero), RangeError, message);
  }
  const parts = { translation: [0, 0, 0], rotation: zero, scale: [1, 1, 1] };
  assertThrows(() => Mat4.compose(parts), RangeError, "compose: rotation must be");
  assertThrows(() => Quat.rotate(zero, [1, 0, 0]), RangeError, "rotate: q must be");
  assertThrows(() => Quat.fromAxisAngle([0, 0, 0], 1), RangeError, "fromAxisAngle: axis must be");
  assertThrows(() => Quat.fromMat3(Mat3.scaleMat([1, 0, 1])), RangeError, "fromMat3: m must be");
  assertThrows(() => Quat.fromEuler({ order: "xyx" }), RangeError, 'got "xyx"');
  assertEquals(Quat.normalize(zero), zero);
});
