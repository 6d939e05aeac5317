// The template of Quatf and Quatd.
import { additive, approxEqual, ARC_WEIGHTS, euclidean, storage } from "./common.ts";
import { hermite, storeNormalized } from "./curve.ts";
import {
  components,
  cross,
  declare,
  declareLength,
  define,
  defineWithOut,
  dot,
  load,
  sinAndCos,
  store,
  sum,
  sumOfSquares,
  throwUnless,
  times,
} from "./emit.ts";
import { element, embedded, named, quaternionRotation, square, storeMatrix } from "./grid.ts";
import { type FloatShape, matrixShape, type Precision, type Shape, vectorShape } from "./shape.ts";
import { unitAxis } from "./transform.ts";

const XYZW = components(4), P = components(4, "p"), Q = components(4, "q");
const ANY_LENGTH = "`q` need not have length 1; a zero one throws a `RangeError`.";

function angles(quat: Shape, vec3: Shape): string[] {
  const { name, like } = quat;
  return [
    defineWithOut(
      quat,
      `The rotation about \`axis\`, by the right-hand rule. \`axis\` need not be a unit vector; a
      zero one throws a \`RangeError\`.`,
      `fromAxisAngle(axis: ${vec3.like}, degrees: number)`,
      unitAxis(`${name}.fromAxisAngle`, 3),
      sinAndCos("degrees / 2"),
      store(["x * sin", "y * sin", "z * sin", "cos"]),
    ),
    define(
      `The unit axis of \`q\` and its angle, from 0 to 180 degrees. With no rotation the axis is x.
      ${ANY_LENGTH}`,
      `toAxisAngle(q: ${like}): [axis: ${vec3.name}, degrees: number]`,
      `const whole = length(q);
      ${
        throwUnless(
          `${name}.toAxisAngle`,
          "whole > 0 && whole < Infinity",
          "q",
          "finite and not zero",
        )
      }
      ${load(XYZW, "q")}
      const sin = Math.hypot(x, y, z);
      const axis = ${vec3.newValue};
      if (sin === 0) axis[0] = 1;
      else axis.set([x, y, z].map((part) => (w < 0 ? -part : part) / sin));
      return [axis, Math.atan2(sin, Math.abs(w)) * (360 / Math.PI)];`,
    ),
    defineWithOut(
      quat,
      {
        text:
          `The rotation by three angles in degrees, each 0 if absent. \`order\` names the factors of
          the product from left to right. The default, \`"zyx"\`, turns about the fixed x axis
          first, then y, then z. An unknown order throws a \`RangeError\`.`,
        example: `const head = ${name}.fromEuler({ y: 30, x: -10, order: "yxz" }); // yaw, pitch`,
      },
      "fromEuler(angles: Partial<EulerAngles>)",
      `const q = eulerToQuaternion("${name}.fromEuler", angles);`,
      store(times(4, (i) => `q[${i}]`)),
    ),
    define(
      {
        text: `The opposite of \`fromEuler\`: the Euler angles of \`q\`. ${ANY_LENGTH}`,
        returns: `Degrees: from -90 to 90 about the middle axis of \`order\`, and from -180 to 180
          about the others. In gimbal lock, the angle about the last axis is 0.`,
      },
      `toEuler(q: ${like}, order: EulerOrder = "zyx"): EulerAngles`,
      `return quaternionToEuler("${name}.toEuler", q, order, ROUNDING);`,
    ),
  ];
}

function matrices(quat: Shape, precision: Precision): string[] {
  return [3, 4].flatMap((n) => {
    const mat = matrixShape(n, n, precision);
    return [
      defineWithOut(
        quat,
        `The rotation in \`m\`, without its ${
          n === 4 ? "translation and " : ""
        }scale. A mirror counts as
        a negative x scale. Throws a \`RangeError\` if \`m\` is singular.`,
        `fromMat${n}(m: ${mat.like})`,
        `const parts = splitBasis(m, ${n});
        if (parts === null) {
          throw outOfRange("${quat.name}.fromMat${n}", "m", "finite and not singular", m);
        }`,
        store(times(4, (i) => `parts[${i}]`)),
      ),
      defineWithOut(
        mat,
        `The matrix that rotates as \`q\` does. ${ANY_LENGTH}`,
        `toMat${n}(q: ${quat.like})`,
        quaternionRotation(`${quat.name}.toMat${n}`, "q"),
        storeMatrix(embedded(mat, named(square(3), "r"))),
      ),
    ];
  });
}

function algebra(quat: Shape, vec3: Shape): string[] {
  const { name, like } = quat;
  const v = components(3, "v");
  return [
    defineWithOut(
      quat,
      "The product `p * q`: the rotation by `q`, then by `p`.",
      `mul(p: ${like}, q: ${like})`,
      load(P, "p"),
      load(Q, "q"),
      store([
        "pw * qx + px * qw + py * qz - pz * qy",
        "pw * qy + py * qw + pz * qx - px * qz",
        "pw * qz + pz * qw + px * qy - py * qx",
        "pw * qw - px * qx - py * qy - pz * qz",
      ]),
    ),
    defineWithOut(
      quat,
      "`q` with x, y and z negated, which is the opposite rotation.",
      `conjugate(q: ${like})`,
      store(["-q[0]", "-q[1]", "-q[2]", "q[3]"]),
    ),
    defineWithOut(
      quat,
      {
        text: "The quaternion that gives the identity when it is multiplied by `q`.",
        returns: "`out`, or `null` if `q` is zero or not finite.",
      },
      `inverse(q: ${like})`,
      load(XYZW, "q"),
      declareLength("size", XYZW),
      "if (!(size > 0 && size < Infinity)) return null;\nconst k = 1 / size;",
      store(["-x * k * k", "-y * k * k", "-z * k * k", "w * k * k"]),
    ),
    defineWithOut(
      quat,
      `The rotation a fraction \`t\` of the way between the unit quaternions \`p\` and \`q\`, at a
      steady rate and by the short arc. At 1 it may give \`-q\`, which is the same rotation.`,
      `slerp(p: ${like}, t: number, q: ${like})`,
      load(P, "p"),
      load(Q, "q"),
      `const signed = ${sum(4, (i) => `${P[i]} * ${Q[i]}`)};
      const cos = Math.abs(signed);`,
      ARC_WEIGHTS,
      "if (signed < 0) b = -b;",
      store(times(4, (i) => `a * ${P[i]} + b * ${Q[i]}`)),
    ),
    defineWithOut(
      vec3,
      `\`v\` rotated by \`q\`. ${ANY_LENGTH}`,
      `rotate(q: ${like}, v: ${vec3.like})`,
      quaternionRotation(`${name}.rotate`, "q"),
      load(v, "v"),
      store(times(3, (row) => sum(3, (k) => `${element("r", row, k)} * ${v[k]}`))),
    ),
  ];
}

function directions(quat: Shape): string[] {
  const [u, v, h, xyz] = ["u", "v", "h", ""].map((prefix) => components(3, prefix));
  const unit = (names: string[], vector: string) =>
    `${load(names, vector, 0, "let")}
    ${declareLength(`${vector}Size`, names)}
    ${names.map((x) => `${x} /= ${vector}Size;`).join("\n")}`;
  return [
    defineWithOut(
      quat,
      `The smallest rotation that turns the direction \`from\` to the direction \`to\`. They need not
      be unit vectors, and a zero one gives the identity. Opposite vectors give a half turn about an
      axis at right angles to them, always the same one.`,
      "rotationTo(from: Vec3Like, to: Vec3Like)",
      unit(u, "from"),
      unit(v, "to"),
      `if (fromSize === 0 || toSize === 0) return identity(out);
      // Unlike 1 + dot(u, v), the sum keeps its digits when the two are nearly opposite.`,
      declare(h, times(3, (i) => `${u[i]} + ${v[i]}`)),
      declare([...xyz, "w"], [...cross(u, h), `(${sumOfSquares(h)}) / 2`], "let"),
      `if (w < 1e-28) {
        const nearerX = Math.abs(ux) >= Math.abs(uz);
        x = nearerX ? 0 - uy : 0, y = nearerX ? ux : 0 - uz, z = nearerX ? 0 : uy, w = 0;
      }
      const size = Math.sqrt(${sumOfSquares(XYZW)});`,
      store(XYZW.map((x) => `${x} / size`)),
    ),
    defineWithOut(
      quat,
      {
        text:
          `The rotation that points the negative z axis along \`forward\`, and the y axis as nearly
          as possible along \`up\`, which is y by default. If the two are parallel, the x axis is the
          world axis that is most nearly perpendicular to them. Throws a \`RangeError\` if either is
          zero.`,
        example: `const camera = ${quat.name}.lookRotation({ forward: [1, 0, 0] });`,
      },
      "lookRotation({ forward, up = Y_AXIS }: { forward: Vec3Like; up?: Vec3Like })",
      `const parts = splitBasis(forwardAxes("${quat.name}.lookRotation", forward, up, ROUNDING), 3)!;`,
      store(times(4, (i) => `parts[${i}]`)),
    ),
  ];
}

function turning(quat: Shape): string[] {
  const { name, like } = quat;
  const xyz = components(3);
  const loadBoth = `${load(P, "p")}\n${load(Q, "q")}\nconst signed = ${dot(P, Q)};`;
  // The rotation from p to q is conjugate(p) * q. An arccosine would lose half the digits near 0.
  const halfAngle = `${
    declare(xyz, cross(Q, P).map((term, i) => `pw * ${Q[i]} - ${P[i]} * qw + (${term})`))
  }
    const half = Math.atan2(Math.sqrt(${sumOfSquares(xyz)}), Math.abs(signed));`;
  return [
    define(
      {
        text: "The angle of the smallest rotation from `p` to `q`, which need not have length 1.",
        returns: "Degrees from 0 to 180, or 0 if either is zero.",
      },
      `angle(p: ${like}, q: ${like}): number`,
      `${loadBoth}\n${halfAngle}\nreturn half * (360 / Math.PI);`,
    ),
    defineWithOut(
      quat,
      `A straight blend of the unit quaternions \`p\` and \`q\`, scaled to length 1. It follows the
      same short arc as \`slerp\` and is faster, but its rate is not steady. Zeros give zero.`,
      `nlerp(p: ${like}, t: number, q: ${like})`,
      loadBoth,
      "const a = 1 - t, b = (signed < 0 ? -1 : 1) * t;",
      storeNormalized(times(4, (i) => `a * ${P[i]} + b * ${Q[i]}`)),
    ),
    defineWithOut(
      quat,
      {
        text:
          `\`p\` turned towards \`q\` by the short arc, or exactly \`q\` if that is within reach.
          Both are unit quaternions.`,
        params: { degrees: "The most to turn. A negative angle throws a `RangeError`." },
      },
      `rotateTowards(p: ${like}, degrees: number, q: ${like})`,
      throwUnless(`${name}.rotateTowards`, "degrees >= 0", "degrees", "at least 0"),
      loadBoth,
      halfAngle,
      `const step = degrees * (Math.PI / 360);
      let a = 0, b = 1;
      if (step < half) {
        a = Math.sin(half - step) / Math.sin(half);
        b = (signed < 0 ? -1 : 1) * Math.sin(step) / Math.sin(half);
      }`,
      store(times(4, (i) => `a * ${P[i]} + b * ${Q[i]}`)),
    ),
  ];
}

export function quaternionExample({ name }: Shape): string {
  return `const third = ${name}.fromAxisAngle([0, 0, 1], 120);
    const quarter = ${name}.slerp(${name}.identity(), 0.75, third);
    ${name}.rotate(quarter, [1, 0, 0]); // about (0, 1, 0)`;
}

export function quaternionModule(quat: FloatShape): string[] {
  const { precision } = quat, vec3 = vectorShape(3, precision);
  return [
    defineWithOut(
      quat,
      "The quaternion with the given components, of which `w` is the real one.",
      `quat(${XYZW.map((x) => `${x}: number`)})`,
      store(XYZW),
    ),
    defineWithOut(quat, "The quaternion that does not rotate.", "identity()", store([0, 0, 0, 1])),
    ...storage(quat, "q"),
    ...angles(quat, vec3),
    ...matrices(quat, precision),
    ...directions(quat),
    ...additive(quat, "p", "q"),
    defineWithOut(
      quat,
      "`s * q`.",
      `scale(s: number, q: ${quat.like})`,
      store(times(4, (i) => `s * q[${i}]`)),
    ),
    ...algebra(quat, vec3),
    ...turning(quat),
    hermite(quat, "p", "q"),
    ...euclidean(quat, precision, "p", "q"),
    approxEqual(quat, precision, true),
  ];
}
