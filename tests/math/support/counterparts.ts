// For each export of gl-matrix, how Glazier does the same, or why it does not.
//
// An entry is a reason, or `[arguments, ours]`. The arguments are gl-matrix's, without its `out`.
// `ours` takes the same ones and must give the same result.
import fc from "fast-check";
import {
  affine,
  between,
  fraction,
  nonZero,
  numbers,
  scalar,
  scales,
  unit,
  wellConditioned,
} from "./values.ts";

const RANDOM =
  "Every function is pure. A program brings its own, seeded, source of random numbers.";
const TEXT = "`toString` does this, in a format of its own.";

const radians = between(-6, 6);
const deg = (angle) => angle * 180 / Math.PI;
const rad = (angle) => angle * Math.PI / 180;

/** Gives each of the space-separated `names` the same entry. */
const each = (names, ...entry) => Object.fromEntries(names.split(" ").map((name) => [name, entry]));

/** The entries of functions that have the same name and arguments in `module`. */
const same = (module, names, ...args) =>
  Object.fromEntries(names.split(" ").map((name) => [name, [args, module[name]]]));

/** What vectors, matrices and quaternions all have. `make` takes the elements in storage order. */
function common(module, n, make) {
  const v = numbers(n), pair = fc.oneof(fc.tuple(v, v), v.map((x) => [x, x]));
  return {
    ...same(module, "add", v, v),
    ...same(module, "clone", v),
    copy: [[v], module.from],
    ...each("fromValues set", v, make),
    equals: [pair, module.approxEqual],
    exactEquals: [pair, (a, b) => module.approxEqual(a, b, 0)],
    str: TEXT,
  };
}

function vectors(Vec, n) {
  const v = numbers(n), positive = numbers(n, between(0.5, 4));
  return {
    ...common(Vec, n, Vec.vec),
    ...same(Vec, "ceil floor round negate normalize", v),
    ...same(Vec, "dot min max", v, v),
    ...each("create zero", [], Vec.zero),
    ...each("sub subtract", [v, v], Vec.sub),
    ...each("mul multiply", [v, v], Vec.mul),
    ...each("div divide", [v, positive], Vec.div),
    ...each("len length", [v], Vec.length),
    ...each("sqrLen squaredLength", [v], Vec.lengthSq),
    ...each("dist distance", [v, v], Vec.distance),
    ...each("sqrDist squaredDistance", [v, v], Vec.distanceSq),
    inverse: [[positive], (u) => Vec.div(Array(n).fill(1), u)],
    lerp: [[v, v, scalar], (a, b, t) => Vec.lerp(a, t, b)],
    scale: [[v, scalar], (u, s) => Vec.scale(s, u)],
    scaleAndAdd: [[v, v, scalar], (a, b, s) => Vec.adds(a, s, b)],
    random: RANDOM,
    forEach: "A loop over `view(array, offset)` does this, and the batch forms do it faster.",
  };
}

/** Two unit vectors that are far from parallel, where gl-matrix's arccosines are accurate. */
const apart = (n) =>
  fc.tuple(unit(n), unit(n)).filter(([a, b]) =>
    Math.abs(a.reduce((s, x, i) => s + x * b[i], 0)) < 0.9
  );
const apartWith = (n, more) => fc.tuple(apart(n), more).map(([pair, x]) => [...pair, x]);

function vec2({ Vec2, Mat2, Mat3, Mat3x2, Mat4 }) {
  const v = numbers(2);
  return {
    ...vectors(Vec2, 2),
    angle: [apart(2), (a, b) => rad(Vec2.angle(a, b))],
    signedAngle: [apart(2), (a, b) => rad(Vec2.signedAngle(a, b))],
    cross: [[v, v], (a, b) => [0, 0, Vec2.cross(a, b)]],
    rotate: [[v, v, radians], (p, o, r) => Vec2.add(o, Vec2.rotate(Vec2.sub(p, o), deg(r)))],
    transformMat2: [[v, numbers(4)], (p, m) => Mat2.mxv(m, p)],
    transformMat2d: [[v, numbers(6)], (p, m) => Mat3x2.mxpt(m, p)],
    transformMat3: [[v, numbers(9)], (p, m) => Mat3.mxpt(m, p)],
    transformMat4: [[v, numbers(16)], (p, m) => Vec2.fromVec3(Mat4.mxpt(m, [...p, 0]))],
  };
}

/** An entry for each of the three axes: `entry("X", [1, 0, 0])` gives its name and its value. */
const byAxis = (entry) =>
  Object.fromEntries([..."XYZ"].map((axis, i) => entry(axis, [0, 0, 0].with(i, 1))));

function vec3({ Vec3, Mat3, Mat4, Quat }) {
  const v = numbers(3);
  const about = (axis) => (p, o, r) =>
    Vec3.add(o, Mat3.mxv(Mat3.rotateMat(deg(r), axis), Vec3.sub(p, o)));
  return {
    ...vectors(Vec3, 3),
    ...same(Vec3, "cross", v, v),
    ...byAxis((name, axis) => [`rotate${name}`, [[v, v, radians], about(axis)]]),
    angle: [apart(3), (a, b) => rad(Vec3.angle(a, b))],
    slerp: [apartWith(3, fraction), (a, b, t) => Vec3.slerp(a, t, b)],
    bezier: [[v, v, v, v, fraction], (a, b, c, d, t) => Vec3.bezier(a, b, t, c, d)],
    hermite: [[v, v, v, v, fraction], (a, b, c, d, t) => Vec3.hermite(a, b, t, c, d)],
    transformMat3: [[v, numbers(9)], (p, m) => Mat3.mxv(m, p)],
    transformMat4: [[v, affine], (p, m) => Mat4.project(m, p)],
    transformQuat: [[v, unit(4)], (p, q) => Quat.rotate(q, p)],
  };
}

function vec4({ Vec3, Vec4, Mat4, Quat }) {
  const v = numbers(4);
  return {
    ...vectors(Vec4, 4),
    cross: "The product of three 4D vectors has no use in 3D graphics, and GLSL has none.",
    transformMat4: [[v, numbers(16)], (p, m) => Mat4.mxv(m, p)],
    transformQuat: [[v, unit(4)], (p, q) => [...Quat.rotate(q, Vec3.fromVec4(p)), p[3]]],
  };
}

function matrices(Mat, n, { invertible, multiply = Mat.mxm, padding = [] }) {
  const m = numbers(n);
  return {
    ...common(Mat, n, (...elements) => Mat.fromVectorT(elements)),
    ...each("create identity", [], Mat.identity),
    ...each("sub subtract", [m, m], Mat.sub),
    ...each("mul multiply", [m, m], multiply),
    determinant: [[m], Mat.det],
    invert: [[invertible], Mat.inverse],
    frob: [[m], (a) => Math.hypot(...a, ...padding)],
    multiplyScalar: [[m, scalar], (a, s) => Mat.sxm(s, a)],
    multiplyScalarAndAdd: [[m, m, scalar], (a, b, s) => Mat.add(a, Mat.sxm(s, b))],
  };
}

function squares(Mat, size) {
  const invertible = wellConditioned(size);
  return {
    ...matrices(Mat, size * size, { invertible }),
    ...same(Mat, "transpose", invertible),
    adjoint: [[invertible], (m) => Mat.sxm(Mat.det(m), Mat.inverse(m))],
  };
}

function planeTransforms(Mat, m) {
  return {
    ...same(Mat, "scale", m, numbers(2)),
    fromScaling: [[numbers(2)], Mat.scaleMat],
    fromRotation: [[radians], (r) => Mat.rotateMat(deg(r))],
    rotate: [[m, radians], (a, r) => Mat.rotate(a, deg(r))],
  };
}

function translations(Mat, m, n) {
  return {
    ...same(Mat, "translate", m, numbers(n)),
    fromTranslation: [[numbers(n)], Mat.translateMat],
  };
}

function mat2({ Mat2 }) {
  return {
    ...squares(Mat2, 2),
    ...planeTransforms(Mat2, numbers(4)),
    LDU: "Factoring serves to solve equations, which `inverse` does directly at this size.",
  };
}

function mat2d({ Mat3x2 }) {
  const invertible = fc.tuple(wellConditioned(2), numbers(2)).map((parts) => parts.flat());
  return {
    ...matrices(Mat3x2, 6, { invertible, multiply: Mat3x2.mxmAffine, padding: [1] }),
    ...planeTransforms(Mat3x2, numbers(6)),
    ...translations(Mat3x2, numbers(6), 2),
  };
}

function mat3({ Mat3, Mat4, Quat }) {
  const m = numbers(9), v = numbers(2), size = between(1, 1000);
  const pixels = (right, bottom) => Mat3.ortho2DMat({ left: 0, right, bottom, top: 0 });
  return {
    ...squares(Mat3, 3),
    ...translations(Mat3, m, 2),
    ...same(Mat3, "fromMat4", numbers(16)),
    fromMat2d: [[numbers(6)], Mat3.fromMat3x2],
    fromQuat: [[unit(4)], Quat.toMat3],
    fromRotation: [[radians], (r) => Mat3.rotateZMat(deg(r))],
    fromScaling: [[v], (s) => Mat3.scaleMat([...s, 1])],
    rotate: [[m, radians], (a, r) => Mat3.rotateZ(a, deg(r))],
    scale: [[m, v], (a, s) => Mat3.scale(a, [...s, 1])],
    normalFromMat4: [[affine], Mat4.normal],
    projection: [[size, size], pixels],
  };
}

function projections(Mat4) {
  const low = between(-5, -1), high = between(1, 5), depths = [between(0.1, 1), between(2, 100)];
  const volume = [low, high, low, high, ...depths], lens = [between(0.2, 3), high, ...depths];
  const bySides = (make, depth) => (left, right, bottom, top, near, far) =>
    make({ left, right, bottom, top, near, far, depth });
  const byAngle = (depth) => (fov, aspect, near, far) =>
    Mat4.perspectiveMat({ fov: deg(fov), aspect, near, far, depth });
  const half = between(10, 70);
  const angles = fc.record({
    leftDegrees: half,
    rightDegrees: half,
    downDegrees: half,
    upDegrees: half,
  });
  return {
    frustum: [volume, bySides(Mat4.frustumMat)],
    ...each("ortho orthoNO", volume, bySides(Mat4.orthoMat)),
    orthoZO: [volume, bySides(Mat4.orthoMat, "zero-to-one")],
    ...each("perspective perspectiveNO", lens, byAngle()),
    perspectiveZO: [lens, byAngle("zero-to-one")],
    perspectiveFromFieldOfView: [[angles, ...depths], (fov, near, far) => {
      const side = (name) => near * Math.tan(rad(fov[`${name}Degrees`]));
      const sides = [-side("left"), side("right"), -side("down"), side("up")];
      // gl-matrix gives this one projection a depth from 0 to 1.
      return bySides(Mat4.frustumMat, "zero-to-one")(...sides, near, far);
    }],
  };
}

function mat4({ Vec3, Mat4, Quat }) {
  const m = numbers(16), v = numbers(3), q = unit(4);
  const camera = fc.tuple(apart(3), v).map((
    [[back, up], eye],
  ) => [eye, eye.map((x, i) => x - back[i]), up]);
  const compose = (rotation, translation, scale) => Mat4.compose({ rotation, translation, scale });
  const turn = (make) => (r) => make(deg(r));
  return {
    ...squares(Mat4, 4),
    ...translations(Mat4, m, 3),
    ...projections(Mat4),
    ...same(Mat4, "scale", m, v),
    ...same(Mat4, "getTranslation", m),
    ...byAxis((name) => [`from${name}Rotation`, [[radians], turn(Mat4[`rotate${name}Mat`])]]),
    ...byAxis((
      name,
    ) => [`rotate${name}`, [[m, radians], (a, r) => Mat4[`rotate${name}`](a, deg(r))]]),
    getScaling: [[affine], Mat4.getScale],
    // gl-matrix reads a rotation rightly only where the scale is the same on each axis.
    getRotation: [[q.map((x) => [...Mat4.isoscale(Quat.toMat4(x), 2)])], Mat4.getRotation],
    decompose: [[q.map((x) => [...compose(x, [1, 2, 3], [2, 2, 2])])], (a) => {
      const { rotation, translation, scale } = Mat4.decompose(a);
      return [...Quat.toMat3(rotation), ...translation, ...scale];
    }],
    fromQuat: [[q], Quat.toMat4],
    fromQuat2: "There are no dual quaternions. `compose` joins a rotation and a translation.",
    fromScaling: [[v], Mat4.scaleMat],
    fromRotation: [[radians, nonZero(3)], (r, axis) => Mat4.rotateMat(deg(r), axis)],
    rotate: [[m, radians, nonZero(3)], (a, r, axis) => Mat4.rotate(a, deg(r), axis)],
    fromRotationTranslation: [[q, v], compose],
    fromRotationTranslationScale: [[q, v, scales], compose],
    fromRotationTranslationScaleOrigin: [
      [q, v, scales, v],
      (r, t, s, origin) => Mat4.translate(compose(r, Vec3.add(t, origin), s), Vec3.negate(origin)),
    ],
    lookAt: [camera, (eye, center, up) => Mat4.lookAtMat({ eye, center, up })],
    targetTo: [camera, (eye, center, up) => Mat4.aimMat({ eye, center, up })],
  };
}

function quat({ Vec3, Vec4, Quat }) {
  const q = unit(4), any = numbers(4), angle = between(-180, 180);
  const turned = (axis) => (p, r) => Quat.mul(p, Quat.fromAxisAngle(axis, deg(r)));
  const short = q.filter(([, , , w]) => w > 0.1 && w < 0.9);
  const axes = q.map((x) => [[0, 0, -1], [1, 0, 0], [0, 1, 0]].map((v) => [...Quat.rotate(x, v)]));
  const LOGARITHM =
    "For a rotation, `toAxisAngle` and `fromAxisAngle` go to its logarithm and back.";
  return {
    ...common(Quat, 4, Quat.quat),
    ...same(Quat, "conjugate normalize", any),
    ...same(Quat, "dot", any, any),
    ...each("create identity", [], Quat.identity),
    ...each("mul multiply", [any, any], Quat.mul),
    ...each("len length", [any], Quat.length),
    ...each("sqrLen squaredLength", [any], Quat.lengthSq),
    ...byAxis((name, axis) => [`rotate${name}`, [[q, radians], turned(axis)]]),
    // gl-matrix compares only unit quaternions in this way.
    equals: [fc.oneof(apart(4), q.map((x) => [x, x])), Quat.approxEqual],
    invert: [[nonZero(4)], Quat.inverse],
    scale: [[any, scalar], (p, s) => Quat.scale(s, p)],
    calculateW: [[short], (p) => Quat.quat(p[0], p[1], p[2], Math.sqrt(1 - Vec3.lengthSq(p)))],
    lerp: [[any, any, fraction], (a, b, t) => Vec4.lerp(a, t, b)],
    slerp: [[q, q, fraction], (a, b, t) => Quat.slerp(a, t, b)],
    sqlerp: [
      [q, q, q, q, fraction],
      (a, b, c, d, t) => Quat.slerp(Quat.slerp(a, t, d), 2 * t * (1 - t), Quat.slerp(b, t, c)),
    ],
    pow: [[short, fraction], (p, t) => Quat.slerp(Quat.identity(), t, p)],
    exp: LOGARITHM,
    ln: LOGARITHM,
    random: RANDOM,
    fromEuler: [[angle, angle, angle], (x, y, z) => Quat.fromEuler({ x, y, z })],
    fromMat3: [[q.map((x) => [...Quat.toMat3(x)])], Quat.fromMat3],
    setAxisAngle: [[unit(3), radians], (axis, r) => Quat.fromAxisAngle(axis, deg(r))],
    getAxisAngle: [[short], (p) => rad(Quat.toAxisAngle(p)[1])],
    getAngle: [apart(4), (a, b) => rad(Quat.angle(a, b))],
    rotationTo: [apart(3), Quat.rotationTo],
    // gl-matrix gives the camera's view, which is the opposite of its rotation.
    setAxes: [axes, (forward, _right, up) => Quat.conjugate(Quat.lookRotation({ forward, up }))],
  };
}

/** By module of gl-matrix, a function from Glazier's modules of one precision to the entries. */
export const COUNTERPARTS = { vec2, vec3, vec4, mat2, mat2d, mat3, mat4, quat };
