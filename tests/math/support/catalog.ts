// Every function of every module, with valid arguments for it.
import fc from "fast-check";
import * as math from "../../../math/mod.ts";
import {
  affine,
  between,
  box,
  degrees,
  fraction,
  nonZero,
  numbers,
  plane,
  ray,
  scalar,
  sphere,
  unit,
  viewProjection,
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
      ...each("from negate abs floor ceil round clamp normalize", v),
      ...each("add sub mul div min max reflect", v, v),
      ...each("adds lerp", v, scalar, v),
      ...each(axes.map((axis) => `set${axis}`).join(" "), v, scalar),
      ...each("parallelComponent perpendicularComponent", fc.record({ basis: v, v })),
      ...Object.fromEntries(others.map((other) => [`fromVec${other}`, [numbers(other)]])),
      ...each("hermite bezier", v, v, fraction, v, v),
      refract: [v, v, between(0.5, 2)],
      setNth: [v, index, scalar],
      scale: [scalar, v],
      clipLength: [v, between(0, 5)],
      ...(n < 4 && { ...each("vector point", v), slerp: [unit(n), fraction, unit(n)] }),
      ...(n === 2 && { rotate: [v, degrees] }),
      ...(n === 3 && { cross: [v, v] }),
    },
    other: {
      ...each("clone toString length lengthSq lengthAndDir", v),
      ...each(axes.map((axis) => `get${axis}`).join(" "), v),
      ...each("dot distance distanceSq angle approxEqual", v, v),
      ...each("app map", callback, v),
      map2: [callback, v, v],
      nth: [v, index],
      ...(n === 2 && each("cross signedAngle", v, v)),
    },
  };
}

const low = between(-5, -1), high = between(1, 5);
const SIDES = { left: low, right: high, bottom: low, top: high };
const CAMERA = fc.record({ eye: numbers(3), center: numbers(3), up: nonZero(3) })
  .filter(({ eye, center }) => `${eye}` !== `${center}`);

/** `nameMat(...args)` and `name(m, ...args)` for each of the space-separated `names`. */
function both(names, m, ...args) {
  return { ...each(names.replace(/\w+/g, "$&Mat"), ...args), ...each(names, m, ...args) };
}

function linear(n, m) {
  return {
    ...both(n === 2 ? "isoscale rotate" : "isoscale rotateX rotateY rotateZ", m, degrees),
    ...both("scale", m, numbers(n)),
    ...(n === 3 && { ...both("rotate", m, degrees, nonZero(3)), normal: [m] }),
  };
}

function translating(n, m) {
  return {
    ...both("translate", m, numbers(n)),
    ...each("mxpt mxvec", m, numbers(n)),
    ...each("mxptBatch mxvecBatch", m, numbers(12)),
    ...(n === 2 && { ortho2DMat: [fc.record(SIDES)] }),
  };
}

function composing(n, m) {
  const v = numbers(n), rotation = n === 2 ? degrees : nonZero(4);
  return {
    ...linear(n, m),
    ...translating(n, m),
    ...each("getTranslation getScale", m),
    compose: [fc.record({ translation: v, rotation, scale: v })],
    ...(n === 3 && { getRotation: [m], aimMat: [CAMERA] }),
  };
}

function projecting(m) {
  const depths = { near: between(0.1, 1), far: between(2, 100) };
  return {
    ...each("project unproject", m, numbers(3)),
    lookAtMat: [CAMERA],
    ...each("orthoMat frustumMat", fc.record({ ...SIDES, ...depths })),
    ortho2DMat: [fc.record(SIDES)],
    perspectiveMat: [fc.record({ fov: between(10, 170), aspect: between(0.5, 2), ...depths })],
  };
}

/** The functions with `out` that only some shapes have, by columns and rows. */
const TRANSFORMS = {
  "2x2": (m) => ({
    ...linear(2, m),
    ...each("reflectXMat reflectYMat perpMat"),
    reflectMat: [nonZero(2)],
  }),
  "3x2": (m) => ({ ...composing(2, m), mxmAffine: [m, m] }),
  "3x3": (m) => ({ ...linear(3, m), ...translating(2, m) }),
  "4x3": (m) => ({ ...composing(3, m), mxmAffine: [m, m] }),
  "4x4": (m) => ({ ...composing(3, m), ...projecting(m) }),
};

function matrices(columns, rows) {
  const length = columns * rows, square = columns === rows;
  const m = numbers(length), column = numbers(rows), row = numbers(columns);
  const invertible = square || columns === rows + 1;
  const conversions = [2, 3, 4].flatMap((c) => [2, 3, 4].map((r) => [c, r]))
    .filter(([c, r]) => (square || c === r) && (c !== columns || r !== rows))
    .map(([c, r]) => [`fromMat${c === r ? c : `${c}x${r}`}`, [numbers(c * r)]]);
  const products = [2, 3, 4]
    .map((c) => [c === columns ? "mxm" : `mxm${c}x${columns}`, [m, numbers(c * columns)]]);
  return {
    filling: {
      mat: upTo(length).map(() => scalar),
      identity: [],
      ...each("from fromVector fromVectorT negate transpose", m),
      ...each(upTo(columns).map((i) => `col${i}`).join(" "), m),
      ...each(upTo(rows).map((i) => `row${i}`).join(" "), m),
      fromCols: upTo(columns).map(() => column),
      fromRows: upTo(rows).map(() => row),
      ...each("add sub", m, m),
      ...each("map mapFromVector", callback, m),
      ...Object.fromEntries([...conversions, ...products]),
      ...(invertible && { inverse: [rows === 4 ? fc.oneof(m, affine) : m] }),
      outer: [column, row],
      sxm: [scalar, m],
      mxv: [m, row],
      vxm: [column, m],
      ...(square && { mxmBatch: [m, numbers(2 * length)], mxvBatch: [m, m] }),
      ...TRANSFORMS[`${columns}x${rows}`]?.(m),
    },
    other: {
      ...each("clone toString toCols toRows toVector toVectorT", m),
      ...each("app mapToVector", callback, m),
      approxEqual: [m, m],
      ...(square && { trace: [m] }),
      ...(invertible && { det: [m] }),
      ...(columns === 4 && rows > 2 && { decompose: [rows === 4 ? affine : m] }),
      ...(columns === 3 && rows === 2 && { getRotation: [m] }),
    },
  };
}

function geometry(kind) {
  const v = numbers(3), frustum = numbers(24);
  const pixel = { x: between(0, 99), y: between(0, 99), width: high, height: high };
  const [value, filling, other] = {
    Ray: [ray, {
      ray: [v, v],
      fromPixel: [fc.record({ matrix: viewProjection, ...pixel })],
      ...each("origin direction", ray),
      at: [ray, scalar],
    }, {
      hitPlane: [ray, plane],
      hitBox: [ray, box],
      hitSphere: [ray, sphere],
      hitTriangle: [ray, v, v, v],
    }],
    Plane: [plane, {
      plane: [nonZero(3), scalar],
      fromPointNormal: [nonZero(3), nonZero(3)],
      fromTriangle: [v, v, v],
      normal: [plane],
      closestPoint: [plane, v],
    }, { distance: [plane, v] }],
    Box: [box, {
      box: [v, v],
      empty: [],
      fromPoints: [numbers(6)],
      fromVertices: [fc.record({ data: numbers(12), stride: fc.constant(4), offset: fc.nat(1) })],
      ...each("min max center size", box),
      ...each("union intersection", box, box),
      addPoint: [box, v],
    }, {
      isEmpty: [box],
      containsPoint: [box, v],
      intersectsBox: [box, box],
      intersectsSphere: [box, sphere],
    }],
    Sphere: [sphere, {
      sphere: [v, scalar],
      empty: [],
      fromBox: [box],
      fromPoints: [numbers(12)],
      center: [sphere],
    }, { radius: [sphere], containsPoint: [sphere, v], intersectsSphere: [sphere, sphere] }],
    Frustum: [frustum, {
      fromMatrix: [fc.record({ matrix: viewProjection })],
      plane: [frustum, fc.nat(5)],
      ...each("intersectsSphereBatch intersectsBoxBatch", frustum, numbers(12)),
    }, {
      containsPoint: [frustum, v],
      intersectsSphere: [frustum, sphere],
      intersectsBox: [frustum, box],
    }],
  }[kind];
  const transform = kind !== "Frustum" && { transform: [affine, value] };
  return {
    filling: { from: [value], ...transform, ...filling },
    other: { clone: [value], approxEqual: [value, value], ...other },
  };
}

function quaternions() {
  const q = nonZero(4);
  return {
    filling: {
      quat: upTo(4).map(() => scalar),
      identity: [],
      ...each("from negate conjugate inverse normalize toMat3 toMat4", q),
      fromAxisAngle: [nonZero(3), degrees],
      fromEuler: [fc.record({ x: degrees, y: degrees, z: degrees })],
      fromMat3: [wellConditioned(3)],
      fromMat4: [affine],
      ...each("add sub mul", q, q),
      ...each("slerp nlerp", unit(4), fraction, unit(4)),
      scale: [scalar, q],
      hermite: [q, q, fraction, q, q],
      rotateTowards: [unit(4), between(0, 180), unit(4)],
      rotationTo: [numbers(3), numbers(3)],
      lookRotation: [fc.record({ forward: nonZero(3), up: nonZero(3) })],
      rotate: [q, numbers(3)],
    },
    other: {
      ...each("clone toString length lengthSq toAxisAngle toEuler", q),
      ...each("dot angle approxEqual", q, q),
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
  const [, kind, digit, rows, suffix] = module.match(/^([A-Z][a-z]+?)(\d?)(?:x(\d))?(u?[bsifd])$/);
  const n = Number(digit);
  if (kind === "Quat") return quaternions();
  if (kind === "Mat") return matrices(n, Number(rows ?? n));
  if (digit === "") return geometry(kind);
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
