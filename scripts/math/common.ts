// Functions that vectors, matrices and quaternions have in the same form.
import {
  components,
  declareLength,
  define,
  defineWithOut,
  load,
  store,
  sum,
  sumOfSquares,
  times,
} from "./emit.ts";
import type { Precision, Shape } from "./shape.ts";

/** `from`, `clone` and `view`, for a value that is called `v`. */
export function storage(shape: Shape, v: string): string[] {
  const { name, like, length, array } = shape;
  return [
    defineWithOut(
      shape,
      `A copy of \`${v}\`, which may be of the other precision. Throws a \`RangeError\` unless it
      has ${length} elements.`,
      `from(${v}: ${like})`,
      `if (${v}.length !== ${length}) checkLength("${name}.from", "${v}", ${v}, ${length});`,
      store(times(length, (i) => `${v}[${i}]`)),
    ),
    define(
      `A copy of \`${v}\` with a buffer of its own, to keep for a long time or to send to a worker. Throws
      a \`RangeError\` unless it has ${length} elements.`,
      `clone(${v}: ${like}): ${name}`,
      `checkLength("${name}.clone", "${v}", ${v}, ${length});
      return new ${array}(${v});`,
    ),
    define(
      `The ${length} elements of \`array\` from index \`offset\` on, as a value that shares their
      storage. Throws a \`RangeError\` if they do not fit.`,
      `view(array: ${array}, offset: number): ${name}`,
      `checkView("${name}.view", ${array}, array, offset, ${length});
      return array.subarray(offset, offset + ${length});`,
    ),
  ];
}

/** `negate`, `add` and `sub`, for operands that are called `a` and `b`. */
export function additive(shape: Shape, a: string, b: string): string[] {
  const each = (element: (i: number) => string) => store(times(shape.length, element));
  const pair = `${a}: ${shape.like}, ${b}: ${shape.like}`;
  return [
    defineWithOut(shape, `\`-${a}\`.`, `negate(${a}: ${shape.like})`, each((i) => `-${a}[${i}]`)),
    defineWithOut(
      shape,
      `\`${a} + ${b}\`.`,
      `add(${pair})`,
      each((i) => `${a}[${i}] + ${b}[${i}]`),
    ),
    defineWithOut(
      shape,
      `\`${a} - ${b}\`.`,
      `sub(${pair})`,
      each((i) => `${a}[${i}] - ${b}[${i}]`),
    ),
  ];
}

/** With `eitherSign`, a value also equals its negation. */
export function approxEqual(shape: Shape, precision: Precision, eitherSign = false): string {
  const close = (sign: string) => `allClose(a, b, ${shape.length}, tolerance${sign})`;
  return define(
    `Whether each element of \`a\` is within \`tolerance\` of that of \`b\`${
      eitherSign ? ", or of `-b`, which is the same rotation" : ""
    }. NaN equals nothing.`,
    `approxEqual(a: ${shape.like}, b: ${shape.like},
      tolerance: number = ${precision.tolerance}): boolean`,
    `return ${close("")}${eitherSign ? ` || ${close(", -1")}` : ""};`,
  );
}

/** `toString`, `dot`, the lengths and `normalize`, for operands that are called `u` and `v`. */
export function euclidean(shape: Shape, precision: Precision, u: string, v: string): string[] {
  const { name, like, length: n } = shape;
  const xyz = components(n);
  return [
    define(
      `\`${v}\` as text, such as \`(${times(n, (i) => i + 1).join(", ")})\`.`,
      `toString(${v}: ${like}): string`,
      `return \`(\${Array.from(${v}, (x) => ${precision.format}(x)).join(", ")})\`;`,
    ),
    define(
      "The dot product.",
      `dot(${u}: ${like}, ${v}: ${like}): number`,
      `return ${sum(n, (i) => `${u}[${i}] * ${v}[${i}]`)};`,
    ),
    define(
      `The length of \`${v}\`, even where its square would overflow or underflow.`,
      `length(${v}: ${like}): number`,
      `${load(xyz, v)}
      ${declareLength("size", xyz)}
      return size;`,
    ),
    define(
      `The square of the length of \`${v}\`.`,
      `lengthSq(${v}: ${like}): number`,
      `return dot(${v}, ${v});`,
    ),
    defineWithOut(
      shape,
      `\`${v}\` scaled to length 1, however short or long it is. Zero gives zero.`,
      `normalize(${v}: ${like})`,
      load(xyz, v),
      `const squared = ${sumOfSquares(xyz)};
      if (!(squared > 1e-300 && squared < 1e300)) return normalizeExtreme(${v}, out);
      const k = 1 / Math.sqrt(squared);`,
      store(xyz.map((x) => `${x} * k`)),
    ),
    `// Scales first, so that the squares neither overflow nor underflow.
    function normalizeExtreme(${v}: ${like}, out: ${name}): ${name} {
      const largest = Math.max(${times(n, (i) => `Math.abs(${v}[${i}])`)});
      if (largest === 0) return out.fill(0, 0, ${n});
      const ${xyz.map((x, i) => `${x} = ${v}[${i}] / largest`)};
      const size = Math.sqrt(${sumOfSquares(xyz)});
      ${store(xyz.map((x) => `${x} / size`))}
      return out;
    }`,
  ];
}

/**
 * Declares `a` and `b`, the weights of the two ends at `t` along an arc whose cosine is `cos`.
 * `b` starts as `1 - a`, because V8 would keep it on the heap if it started as the parameter `t`.
 */
export const ARC_WEIGHTS = `let a = 1 - t, b = 1 - a;
  if (cos < 1) {
    // One tangent of the half angle gives both the sine and the cosine.
    const tan = Math.tan(t * Math.acos(cos) / 2), k = 1 / (1 + tan * tan);
    b = 2 * tan * k / Math.sqrt((1 - cos) * (1 + cos));
    a = (1 - tan * tan) * k - cos * b;
  }`;
