// The template of Quatf and Quatd.
import { approxEqual, ARC_WEIGHTS, euclidean, storage } from "./common.ts";
import {
  components,
  declareLength,
  define,
  defineWithOut,
  load,
  sinAndCos,
  store,
  sum,
  throwUnless,
  times,
} from "./emit.ts";
import { element, embedded, named, quaternionRotation, storeMatrix } from "./grid.ts";
import { matrixShape, type Precision, quaternionShape, type Shape, vectorShape } from "./shape.ts";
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
    const mat = matrixShape(n, precision);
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
        storeMatrix(embedded(n, named(3, "r"))),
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

export function quaternionExample({ name }: Shape): string {
  return `const third = ${name}.fromAxisAngle([0, 0, 1], 120);
    const quarter = ${name}.slerp(${name}.identity(), 0.75, third);
    ${name}.rotate(quarter, [1, 0, 0]); // about (0, 1, 0)`;
}

export function quaternionModule(precision: Precision): string[] {
  const quat = quaternionShape(precision), vec3 = vectorShape(3, precision);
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
    ...algebra(quat, vec3),
    ...euclidean(quat, precision, "p", "q"),
    approxEqual(quat, precision, true),
  ];
}
