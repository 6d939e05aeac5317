// Every function of every module, with valid arguments for it.
import fc from "fast-check";
import * as math from "../../../math/mod.ts";
import {
  affine,
  between,
  degrees,
  fraction,
  nonZero,
  numbers,
  scalar,
  unit,
  wellConditioned,
} from "./values.ts";

const callback = fc.constant((x) => x + 1);
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);

/** Gives each of the space-separated `names` the same arguments. */
const each = (names, ...args) => Object.fromEntries(names.split(" ").map((name) => [name, args]));

function vectors(n) {
  const v = numbers(n), index = fc.nat(n - 1);
  const axes = [..."XYZW"].slice(0, n);
  const others = [2, 3, 4].filter((other) => other !== n);
  return {
    filling: {
      vec: upTo(n).map(() => scalar),
      ...each(`zero ${upTo(n).map((i) => `e${i}`).join(" ")}`),
      ...each("from negate abs clamp normalize", v),
      ...each("add sub mul min max reflect", v, v),
      ...each("adds lerp", v, scalar, v),
      ...each(axes.map((axis) => `set${axis}`).join(" "), v, scalar),
      ...each("parallelComponent perpendicularComponent", fc.record({ basis: v, v })),
      ...Object.fromEntries(others.map((other) => [`fromVec${other}`, [numbers(other)]])),
      setNth: [v, index, scalar],
      scale: [scalar, v],
      clipLength: [v, between(0, 5)],
      ...(n < 4 && { ...each("vector point", v), slerp: [unit(n), fraction, unit(n)] }),
      ...(n === 3 && { cross: [v, v] }),
    },
    other: {
      ...each("clone toString length lengthSq lengthAndDir", v),
      ...each(axes.map((axis) => `get${axis}`).join(" "), v),
      ...each("dot distance distanceSq angle approxEqual", v, v),
      ...each("app map", callback, v),
      map2: [callback, v, v],
      nth: [v, index],
    },
  };
}

function transformsOf(n, m) {
  if (n === 2) {
    return {
      ...each("reflectXMat reflectYMat perpMat"),
      ...each("isoscaleMat rotateMat", degrees),
      ...each("scaleMat reflectMat", nonZero(2)),
    };
  }
  return {
    ...each("isoscaleMat rotateXMat rotateYMat rotateZMat", degrees),
    ...each("isoscale rotateX rotateY rotateZ", m, degrees),
    scaleMat: [numbers(3)],
    scale: [m, numbers(3)],
    rotateMat: [degrees, nonZero(3)],
    rotate: [m, degrees, nonZero(3)],
    normal: [fc.oneof(m, wellConditioned(n))],
    ...(n === 3 ? { fromMat4: [numbers(16)] } : homogeneous(m)),
  };
}

function homogeneous(m) {
  const v = numbers(3), low = between(-5, -1), high = between(1, 5);
  const sides = { left: low, right: high, bottom: low, top: high };
  const depths = { near: between(0.1, 1), far: between(2, 100) };
  const camera = fc.record({ eye: v, center: v, up: nonZero(3) });
  return {
    fromMat3: [numbers(9)],
    translateMat: [v],
    ...each("translate mxpt mxvec project unproject", m, v),
    ...each("mxptBatch mxvecBatch", m, numbers(12)),
    compose: [fc.record({ translation: v, rotation: nonZero(4), scale: v })],
    lookAtMat: [camera.filter(({ eye, center }) => `${eye}` !== `${center}`)],
    ...each("orthoMat frustumMat", fc.record({ ...sides, ...depths })),
    ortho2DMat: [fc.record(sides)],
    perspectiveMat: [fc.record({ fov: between(10, 170), aspect: between(0.5, 2), ...depths })],
  };
}

function matrices(n) {
  const m = numbers(n * n), v = numbers(n);
  return {
    filling: {
      mat: upTo(n * n).map(() => scalar),
      identity: [],
      ...each("from fromVector fromVectorT negate transpose", m),
      ...each(upTo(n).map((i) => `col${i} row${i}`).join(" "), m),
      ...each("fromCols fromRows", ...upTo(n).map(() => v)),
      ...each("add sub mxm", m, m),
      ...each("map mapFromVector", callback, m),
      inverse: [n === 4 ? fc.oneof(m, affine) : m],
      outer: [v, v],
      sxm: [scalar, m],
      mxv: [m, v],
      vxm: [v, m],
      mxmBatch: [m, numbers(2 * n * n)],
      mxvBatch: [m, numbers(n * n)],
      ...transformsOf(n, m),
    },
    other: {
      ...each("clone toString toCols toRows toVector toVectorT det trace", m),
      ...each("app mapToVector", callback, m),
      approxEqual: [m, m],
      ...(n === 4 && { decompose: [affine] }),
    },
  };
}

function quaternions() {
  const q = nonZero(4);
  return {
    filling: {
      quat: upTo(4).map(() => scalar),
      identity: [],
      ...each("from conjugate inverse normalize toMat3 toMat4", q),
      fromAxisAngle: [nonZero(3), degrees],
      fromEuler: [fc.record({ x: degrees, y: degrees, z: degrees })],
      fromMat3: [wellConditioned(3)],
      fromMat4: [affine],
      mul: [q, q],
      slerp: [unit(4), fraction, unit(4)],
      rotate: [q, numbers(3)],
    },
    other: {
      ...each("clone toString length toAxisAngle toEuler", q),
      ...each("dot approxEqual", q, q),
    },
  };
}

function colors(n, bytes) {
  const byte = fc.nat(255), channel = bytes ? byte : fraction;
  return {
    filling: {
      ["rgba".slice(0, n)]: upTo(n).map(() => channel),
      fromHex: [fc.constantFrom("#abc", "#0080FF")],
      ...(bytes
        ? { fromFloats: [numbers(n, fraction)] }
        : { fromBytes: [numbers(n, byte)], ...each("toLinear toSrgb", numbers(n, fraction)) }),
    },
    other: { toHex: [numbers(n, channel)] },
  };
}

function functionsOf(module) {
  const [, kind, digit, suffix] = module.match(/^([A-Z][a-z]+?)(\d?)(u?[bsifd])$/);
  const n = Number(digit);
  if (kind === "Quat") return quaternions();
  if (kind === "Mat") return matrices(n);
  if (kind === "Color") return colors(n, suffix === "ub");
  if (suffix === "f" || suffix === "d") return vectors(n);
  return { filling: { vec: upTo(n).map(() => fc.nat(127)) }, other: {} };
}

/** `{ module, name, args, takesOut, Floats }` for each function but `view`. */
export const CATALOG = Object.keys(math).flatMap((module) =>
  Object.entries(functionsOf(module)).flatMap(([group, functions]) =>
    Object.entries(functions).map(([name, args]) => ({
      module,
      name,
      args: fc.tuple(...args),
      takesOut: group === "filling",
      Floats: module.endsWith("d") ? Float64Array : Float32Array,
    }))
  )
);

/** A copy of an argument, with each array in it made by `convert`. */
export function withArrays(value, convert) {
  if (Array.isArray(value)) return convert(value);
  if (typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withArrays(v, convert)]));
}
