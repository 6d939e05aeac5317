// gl-matrix as an independent reference, wherever both libraries have an operation.
import { assert } from "@std/assert";
import fc from "fast-check";
import * as peer from "gl-matrix";
import { forAll, testBoth, testSizes } from "./support/harness.ts";
import {
  affine,
  between,
  degrees,
  fraction,
  nonZero,
  numbers,
  scalar,
  scales,
  unit,
  wellConditioned,
} from "./support/values.ts";

// Its temporaries are single precision otherwise.
peer.glMatrix.setMatrixArrayType(Array);
const { mat2, mat3, mat4, quat, vec3 } = peer;
const radians = (degrees) => degrees * Math.PI / 180;

testSizes("vector functions agree with gl-matrix", ({ n, Vec, close }) => {
  const vec = peer[`vec${n}`];
  forAll(numbers(n), numbers(n), scalar, (u, v, s) => {
    for (const name of ["add", "sub", "mul", "min", "max"]) {
      close(Vec[name](u, v), vec[name]([], u, v));
    }
    close(Vec.negate(u), vec.negate([], u));
    close(Vec.normalize(u), vec.normalize([], u));
    close(Vec.scale(s, u), vec.scale([], u, s));
    close(Vec.adds(u, s, v), vec.scaleAndAdd([], u, v, s));
    close(Vec.lerp(u, s, v), vec.lerp([], u, v, s));
    close(Vec.dot(u, v), vec.dot(u, v));
    close([Vec.length(u), Vec.lengthSq(u)], [vec.length(u), vec.squaredLength(u)]);
    close([Vec.distance(u, v), Vec.distanceSq(u, v)], [vec.dist(u, v), vec.sqrDist(u, v)]);
    if (n === 3) close(Vec.cross(u, v), vec.cross([], u, v));
  });
});

testSizes("angles and arcs agree with gl-matrix where it is accurate", ({ n, Vec, close }) => {
  const vec = peer[`vec${n}`];
  forAll(unit(n), fraction, unit(n), (u, t, v) => {
    fc.pre(Math.abs(vec.dot(u, v)) < 0.99);
    close(radians(Vec.angle(u, v)), vec.angle(u, v));
    if (n === 3) close(Vec.slerp(u, t, v), vec.slerp([], u, v, t));
  });
}, [2, 3]);

testSizes("matrix algebra agrees with gl-matrix", ({ n, Mat, close }) => {
  const mat = peer[`mat${n}`], vec = peer[`vec${n}`];
  forAll(numbers(n * n), wellConditioned(n), numbers(n), scalar, (a, b, v, s) => {
    close(Mat.identity(), mat.identity([]));
    close(Mat.add(a, b), mat.add([], a, b));
    close(Mat.sub(a, b), mat.subtract([], a, b));
    close(Mat.sxm(s, a), mat.multiplyScalar([], a, s));
    close(Mat.mxm(a, b), mat.multiply([], a, b));
    close(Mat.mxv(a, v), vec[`transformMat${n}`]([], v, a));
    close(Mat.transpose(a), mat.transpose([], a));
    close(Mat.det(a), mat.determinant(a));
    close(Mat.inverse(b), mat.invert([], b));
  });
});

testBoth("transforms agree with gl-matrix", ({ Mat2, Mat3, Mat4, close }) => {
  forAll(affine, degrees, nonZero(3), unit(4), scales, (m, angle, v, rotation, scale) => {
    const rad = radians(angle);
    close(Mat2.rotateMat(angle), mat2.fromRotation([], rad));
    close(Mat2.scaleMat(v.slice(1)), mat2.fromScaling([], v.slice(1)));
    close(Mat3.rotateZMat(angle), mat3.fromRotation([], rad));
    close(Mat3.fromMat4(m), mat3.fromMat4([], m));
    for (const axis of "XYZ") {
      close(Mat4[`rotate${axis}Mat`](angle), mat4[`from${axis}Rotation`]([], rad));
      close(Mat4[`rotate${axis}`](m, angle), mat4[`rotate${axis}`]([], m, rad));
    }
    close(Mat4.rotateMat(angle, v), mat4.fromRotation([], rad, v));
    close(Mat4.rotate(m, angle, v), mat4.rotate([], m, rad, v));
    close(Mat4.scaleMat(v), mat4.fromScaling([], v));
    close(Mat4.scale(m, v), mat4.scale([], m, v));
    close(Mat4.translateMat(v), mat4.fromTranslation([], v));
    close(Mat4.translate(m, v), mat4.translate([], m, v));
    close(Mat4.mxpt(m, v), vec3.transformMat4([], v, m));
    close(Mat4.inverse(m), mat4.invert([], m));
    close(Mat4.normal(m), mat3.normalFromMat4([], m));
    close(Mat4.decompose(m).scale, mat4.getScaling([], m));
    close(
      Mat4.compose({ translation: v, rotation, scale }),
      mat4.fromRotationTranslationScale([], rotation, v, scale),
    );
  });
});

testBoth("views and projections agree with gl-matrix", ({ Mat4, close }) => {
  forAll(numbers(3), numbers(3), unit(3), (eye, center, up) => {
    fc.pre(vec3.length(vec3.cross([], vec3.sub([], eye, center), up)) > 0.1);
    close(Mat4.lookAtMat({ eye, center, up }), mat4.lookAt([], eye, center, up));
  });
  const low = between(-5, -1), high = between(1, 5);
  forAll(low, high, low, high, between(0.1, 1), between(2, 100), between(10, 170), (...args) => {
    const [left, right, bottom, top, near, far, fov] = args;
    const sides = args.slice(0, 4), volume = { left, right, bottom, top, near, far };
    close(Mat4.orthoMat(volume), mat4.ortho([], ...sides, near, far));
    close(Mat4.ortho2DMat(volume), mat4.ortho([], ...sides, -1, 1));
    close(Mat4.frustumMat(volume), mat4.frustum([], ...sides, near, far));
    for (const end of [far, Infinity]) {
      const lens = Mat4.perspectiveMat({ fov, aspect: top, near, far: end });
      close(lens, mat4.perspective([], radians(fov), top, near, end));
      close(
        Mat4.project(lens, [right, top, left]),
        vec3.transformMat4([], [right, top, left], lens),
      );
    }
  });
});

testBoth("quaternions agree with gl-matrix", ({ Quat, close }) => {
  forAll(unit(4), unit(4), fraction, unit(3), numbers(3, degrees), (p, q, t, v, [x, y, z]) => {
    close(Quat.identity(), quat.identity([]));
    close(Quat.mul(p, q), quat.multiply([], p, q));
    close(Quat.conjugate(q), quat.conjugate([], q));
    close(Quat.inverse(q), quat.invert([], q));
    close([Quat.dot(p, q), Quat.length(q)], [quat.dot(p, q), quat.length(q)]);
    close(Quat.normalize([...v, t]), quat.normalize([], [...v, t]));
    close(Quat.slerp(p, t, q), quat.slerp([], p, q, t));
    close(Quat.rotate(q, v), vec3.transformQuat([], v, q));
    close(Quat.fromAxisAngle(v, x), quat.setAxisAngle([], v, radians(x)));
    close(Quat.fromEuler({ x, y, z }), quat.fromEuler([], x, y, z));
    close(Quat.fromEuler({ x, y, z, order: "yxz" }), quat.fromEuler([], x, y, z, "yxz"));
    close(Quat.toMat3(q), mat3.fromQuat([], q));
    close(Quat.toMat4(q), mat4.fromQuat([], q));
    const m = mat3.fromQuat([], q);
    assert(Quat.approxEqual(Quat.fromMat3(m), quat.fromMat3([], m)));
  });
});
