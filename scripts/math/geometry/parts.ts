// What the templates of rays, planes, boxes, spheres and frusta share.
import { approxEqual, storage } from "../common.ts";
import { components, defineWithOut, load, store, sum } from "../emit.ts";
import { type FloatShape, vectorShape } from "../shape.ts";

export const XYZ = components(3);
export const ORIGIN = components(3, "o"), DIRECTION = components(3, "d");
export const NORMAL = components(3, "n"), CENTER = components(3, "c");
export const MIN = components(3, "min").map(camelCase), MAX = components(3, "max").map(camelCase);

function camelCase(name: string): string {
  return name.slice(0, -1) + name.at(-1)!.toUpperCase();
}

export const LOAD_RAY = `${load(ORIGIN, "ray")}\n${load(DIRECTION, "ray", 3)}`;
export const LOAD_PLANE = load([...NORMAL, "constant"], "plane");
export const LOAD_BOX = `${load(MIN, "box")}\n${load(MAX, "box", 3)}`;
export const LOAD_SPHERE = load([...CENTER, "radius"], "sphere");

/** The condition that the loaded box holds a point. It is false if a corner has a NaN. */
export const BOX_HAS_POINTS = XYZ.map((_, i) => `${MIN[i]} <= ${MAX[i]}`).join(" && ");

/** Row `row` of the upper left 3x3 of the 4x4 matrix `m`, times the vector `v`. */
export const linearRow = (row: number, v: readonly string[]) =>
  sum(3, (k) => `m[${4 * k + row}] * ${v[k]}`);

export const AFFINE_ONLY = "The last row of `m` is ignored, so `m` must not be a perspective.";

/** A function that copies the 3D vector at index `start` of a value. */
export function vectorPart(shape: FloatShape, name: string, doc: string, start: number): string {
  const value = shape.brand.toLowerCase();
  return defineWithOut(
    vectorShape(3, shape.precision),
    doc,
    `${name}(${value}: ${shape.like})`,
    load(XYZ, value, start),
    store(XYZ),
  );
}

/** `from`, `clone`, `view` and `approxEqual`. */
export function basics(shape: FloatShape): string[] {
  return [...storage(shape, shape.brand.toLowerCase()), approxEqual(shape, shape.precision)];
}
