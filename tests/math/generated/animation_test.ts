// What animation needs: curves, turning, aiming, and the parts of a transform.
import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { forAll, testBoth, testSizes } from "../support/harness.ts";
import { between, degrees, fraction, nonZero, numbers, scales, unit } from "../support/values.ts";

testSizes("cubic curves follow their formulas and meet their ends", ({ n, Vec, close }) => {
  const v = numbers(n);
  forAll(v, v, fraction, v, v, (a, b, t, c, d) => {
    const [t2, t3] = [t * t, t ** 3];
    const spline = a.map((_, i) =>
      (2 * t3 - 3 * t2 + 1) * a[i] + (t3 - 2 * t2 + t) * b[i] + (3 * t2 - 2 * t3) * d[i] +
      (t3 - t2) * c[i]
    );
    close(Vec.hermite(a, b, t, c, d), spline);
    const mix = (p, q) => p.map((x, i) => x + t * (q[i] - x));
    close(Vec.bezier(a, b, t, c, d), mix(mix(mix(a, b), mix(b, c)), mix(mix(b, c), mix(c, d))));
    for (const curve of [Vec.hermite, Vec.bezier]) {
      assert(
        Vec.approxEqual(curve(a, b, 0, c, d), a, 0) && Vec.approxEqual(curve(a, b, 1, c, d), d, 0),
      );
    }
  });
});

testBoth("a quaternion's cubic curve is the vector's, normalised", ({ Vec4, Quat, close }) => {
  forAll(unit(4), numbers(4), fraction, numbers(4), unit(4), (...args) => {
    close(Quat.hermite(...args), Vec4.normalize(Vec4.hermite(...args)));
  });
  const zero = [0, 0, 0, 0];
  close(Quat.hermite(zero, zero, 0.5, zero, zero), zero);
});

testSizes("refraction obeys Snell's law and keeps the length", ({ n, Vec, close }) => {
  forAll(nonZero(n), nonZero(n), between(0.4, 2.5), (v, across, eta) => {
    const normal = Vec.dot(v, across) > 0 ? Vec.negate(across) : across;
    const sine = (u) => Math.sin(Vec.angle(u, normal) * Math.PI / 180);
    fc.pre(Math.abs(eta * sine(v) - 1) > 0.01);
    const bent = Vec.refract(v, normal, eta);
    if (eta * sine(v) > 1) return assertEquals(bent, Vec.zero());
    close([sine(bent), Vec.length(bent)], [eta * sine(v), Vec.length(v)], 10);
    assert(Vec.dot(bent, normal) < 0);
    const sideways = (u) => Vec.perpendicularComponent({ basis: Vec.normalize(normal), v: u });
    close(sideways(bent), Vec.scale(eta, sideways(v)), 10);
  });
  assertEquals(Vec.refract(Vec.e1(), Vec.zero(), 1.5), Vec.e1());
});

testBoth("halves round away from zero, and division by zero is IEEE's", ({ Vec4 }) => {
  assertEquals([...Vec4.round([0.5, -0.5, 2.5, -2.4])], [1, -1, 3, -2]);
  assertEquals([...Vec4.div([1, -1, 0, 6], [0, 0, 0, 3])], [Infinity, -Infinity, NaN, 2]);
});

testBoth("signedAngle undoes rotate", ({ Vec2, close }) => {
  forAll(nonZero(2), between(-179, 179), (v, angle) => {
    close(Vec2.signedAngle(v, Vec2.rotate(v, angle)), angle, 100);
  });
  assertEquals([...Vec2.rotate([3, 4], 90)], [-4, 3]);
  assertEquals(Vec2.cross([2, 0], [0, 3]), 6);
  assertEquals([Vec2.signedAngle([1, 0], [-1, 0]), Vec2.signedAngle([-1, 0], [3, 0])], [180, 180]);
  assertEquals([Vec2.signedAngle([0, 0], [-1, -1]), Vec2.signedAngle([-1, -1], [0, 0])], [0, 0]);
  assertEquals(Vec2.signedAngle([1e-200, 0], [0, 1e-200]), 90);
});

testBoth("rotationTo is the smallest rotation, however nearly opposite", (modules) => {
  const { Vec3, Quat, close } = modules;
  const check = (from, to) => {
    const q = Quat.rotationTo(from, to);
    close(Quat.length(q), 1);
    close(Quat.rotate(q, Vec3.normalize(from)), Vec3.normalize(to));
    close(Quat.angle(Quat.identity(), q), Vec3.angle(from, to), 100);
  };
  forAll(nonZero(3), nonZero(3), check);
  forAll(nonZero(3), numbers(3), fc.integer({ min: 1, max: 20 }), (v, nudge, digits) => {
    check(v, v.map((x, i) => -3 * x + nudge[i] * 10 ** -digits));
  });
  for (const axis of [[1, 0, 0], [0, -1, 0], [0, 0, 1e-200]]) {
    check(
      axis.map(Math.sign),
      axis.map((x) => -x),
    );
  }
  assertEquals(Quat.rotationTo([0, 0, 0], [1, 2, 3]), Quat.identity());
  assertEquals(Quat.rotationTo([1, 2, 3], [0, 0, 0]), Quat.identity());
});

testBoth("lookRotation and aimMat point -z at the target", ({ Vec3, Mat4, Quat, close }) => {
  forAll(numbers(3), nonZero(3), nonZero(3), fc.boolean(), (eye, forward, sideways, parallel) => {
    const up = parallel ? forward : sideways, center = eye.map((x, i) => x + forward[i]);
    const q = Quat.lookRotation({ forward, up }), m = Mat4.aimMat({ eye, center, up });
    close(Quat.rotate(q, [0, 0, -1]), Vec3.normalize(forward));
    close(m, Mat4.compose({ translation: eye, rotation: q }), 100);
    close(Mat4.mxm(m, Mat4.lookAtMat({ eye, center, up })), Mat4.identity(), 10);
  });
  close(Quat.lookRotation({ forward: [0, 0, -2] }), Quat.identity());
  assertThrows(
    () => Quat.lookRotation({ forward: [0, 0, 0] }),
    RangeError,
    "lookRotation: forward",
  );
  const forward = [1, 0, 0];
  assertThrows(() => Quat.lookRotation({ forward, up: [0, 0, 0] }), RangeError, "lookRotation: up");
  assertThrows(() => Mat4.aimMat({ eye: forward, center: forward }), RangeError, "aimMat: center");
});

testBoth("angle measures the turn between two rotations", ({ Quat, close }) => {
  forAll(unit(4), nonZero(3), between(0, 180), (p, axis, angle) => {
    const q = Quat.mul(Quat.fromAxisAngle(axis, angle), p);
    close([Quat.angle(p, q), Quat.angle(Quat.scale(-3, q), p)], [angle, angle], 100);
  });
  close(Quat.angle(Quat.identity(), Quat.fromAxisAngle([1, 0, 0], 1e-9)) * 1e9, 1);
  assertEquals(Quat.angle([0, 0, 0, 0], [1, 0, 0, 0]), 0);
});

testBoth("nlerp stays on slerp's arc", ({ Quat, close }) => {
  forAll(unit(4), fraction, unit(4), (p, t, q) => {
    const between = Quat.nlerp(p, t, q);
    close(Quat.length(between), 1);
    close(Quat.angle(p, between) + Quat.angle(between, q), Quat.angle(p, q), 100);
    close(Quat.nlerp(p, 0.5, q), Quat.slerp(p, 0.5, q));
  });
  close(Quat.nlerp([0, 0, 0, 0], 0.5, [0, 0, 0, 0]), [0, 0, 0, 0]);
});

testBoth("rotateTowards takes one step, and stops at the goal", ({ Quat, close }) => {
  forAll(unit(4), between(0, 180), unit(4), (p, step, q) => {
    const whole = Quat.angle(p, q), turned = Quat.rotateTowards(p, step, q);
    if (step >= whole) assert(Quat.approxEqual(turned, Quat.from(q), 0));
    else close([Quat.angle(p, turned), Quat.angle(turned, q)], [step, whole - step], 100);
  });
  const still = Quat.identity();
  assertEquals(Quat.rotateTowards(still, 0, still), still);
  assertEquals(Quat.rotateTowards([1, 0, 0, 0], Infinity, still), still);
  assertThrows(() => Quat.rotateTowards(still, -1, still), RangeError, "at least 0, got -1");
});

testBoth("each part of a transform can be read singly", ({ Mat4, Quat, close }) => {
  forAll(numbers(3), unit(4), scales, fc.boolean(), (translation, rotation, [x, y, z], mirror) => {
    const scale = [mirror ? -x : x, y, z], m = Mat4.compose({ translation, rotation, scale });
    close(Mat4.getTranslation(m), translation);
    close(Mat4.getScale(m), scale);
    assert(Quat.approxEqual(Mat4.getRotation(m), rotation));
  });
  close(Mat4.getScale(Mat4.scaleMat([2, 0, 3])), [2, 0, 3]);
  assertEquals(Mat4.getRotation(Mat4.scaleMat([2, 0, 3])), null);
});

testBoth("compose's parts and lookAtMat's up have defaults", ({ Mat4, Quat, close }) => {
  close(Mat4.compose({}), Mat4.identity());
  forAll(nonZero(3), degrees, (v, angle) => {
    close(Mat4.compose({ translation: v }), Mat4.translateMat(v));
    close(Mat4.compose({ scale: v }), Mat4.scaleMat(v));
    close(Mat4.compose({ rotation: Quat.fromAxisAngle(v, angle) }), Mat4.rotateMat(angle, v));
    const camera = { eye: v, center: [0, 0, 0] };
    assertEquals(Mat4.lookAtMat(camera), Mat4.lookAtMat({ ...camera, up: [0, 1, 0] }));
  });
});
