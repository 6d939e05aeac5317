// The template of cubic curves, for vectors and quaternions.
import { components, declareLength, defineWithOut, store, sum, times } from "./emit.ts";
import type { Shape } from "./shape.ts";

/** Writes the vector `terms` scaled to length 1, or zero if it is zero. */
export function storeNormalized(terms: readonly string[]): string {
  const xyzw = components(terms.length);
  return `${terms.map((term, i) => `const ${xyzw[i]} = ${term};`).join("\n")}
    ${declareLength("size", xyzw)}
    if (size === 0) size = 1;
    ${store(xyzw.map((x) => `${x} / size`))}`;
}

/** The sums of four vectors, weighted by `a`, `b`, `c` and `d`. */
function blend({ length }: Shape, vectors: readonly string[]): string[] {
  return times(length, (i) => sum(4, (k) => `${"abcd"[k]} * ${vectors[k]}[${i}]`));
}

/** The parameters of a curve: `t` lies in the middle, as it does in `lerp`. */
function parameters({ like }: Shape, vectors: readonly string[]): string {
  return vectors.map((name) => `${name}: ${like}`).toSpliced(2, 0, "t: number").join();
}

/** `hermite`, for ends that are called `u` and `v`. A quaternion's result is normalised. */
export function hermite(shape: Shape, u: string, v: string): string {
  const vectors = [u, `${u}Tangent`, `${v}Tangent`, v];
  const rotation = shape.brand === "Quat";
  return defineWithOut(
    shape,
    `The point at \`t\` on the cubic curve that leaves \`${u}\` with the derivative \`${u}Tangent\`
    and reaches \`${v}\` with \`${v}Tangent\`${
      rotation ? ", scaled to length 1 unless it is zero" : ""
    }. For a glTF cubic spline, multiply the first key's out-tangent and the second key's in-tangent
    by the time between the keys.`,
    `hermite(${parameters(shape, vectors)})`,
    `const rest = 1 - t;
    const d = t * t * (3 - 2 * t), a = 1 - d, b = t * rest * rest, c = -t * t * rest;`,
    (rotation ? storeNormalized : store)(blend(shape, vectors)),
  );
}

export function bezier(shape: Shape): string {
  const vectors = ["u", "uControl", "vControl", "v"];
  return defineWithOut(
    shape,
    "The point at `t` on the cubic Bézier curve from `u` to `v` with the given control points.",
    `bezier(${parameters(shape, vectors)})`,
    `const rest = 1 - t;
    const a = rest * rest * rest, b = 3 * t * rest * rest, c = 3 * t * t * rest, d = t * t * t;`,
    store(blend(shape, vectors)),
  );
}
