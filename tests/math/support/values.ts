// The values that properties range over.
import fc from "fast-check";
import { Mat4f } from "../../../math/mod.ts";

/** Evenly spread numbers. Those of `fc.double` crowd around zero. */
export function between(min, max) {
  const steps = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 }));
  return steps.map((step) => Math.fround(min + (max - min) * step / 2 ** 30));
}

export const scalar = fc.oneof(
  { arbitrary: between(-4, 4), weight: 5 },
  { arbitrary: fc.constantFrom(0, 1, -1), weight: 1 },
);
export const fraction = between(0, 1);
export const degrees = between(-720, 720);

export const numbers = (n, each = scalar) => fc.array(each, { minLength: n, maxLength: n });
export const nonZero = (n) => numbers(n).filter((v) => Math.hypot(...v) > 0.1);
export const unit = (n) => nonZero(n).map((v) => v.map((x) => x / Math.hypot(...v)));
export const scales = numbers(3, between(0.25, 4));

/** Matrices whose diagonal dominates, with their columns rotated: far from singular. */
export function wellConditioned(n) {
  return fc.tuple(numbers(n * n), fc.nat(n - 1)).map(([m, shift]) =>
    m.map((x, i) => (Math.floor(i / n) + shift) % n === i % n ? Math.fround(x / 4 + 5) : x / 4)
  );
}

/** Matrices of translation, rotation and scale. */
export const affine = fc.record({ translation: numbers(3), rotation: unit(4), scale: scales })
  .map((parts) => [...Mat4f.compose(parts)]);

/** A perspective camera that is a few units from the origin and looks at it. */
export const viewProjection = fc.tuple(unit(3), between(30, 120)).map(([direction, fov]) => {
  const lens = Mat4f.perspectiveMat({ fov, aspect: 1.5, near: 0.5, far: 6 });
  const view = Mat4f.lookAtMat({ eye: direction.map((x) => 3 * x), center: [0, 0, 0] });
  return [...Mat4f.mxm(lens, view)];
});

const joined = (...parts) => fc.tuple(...parts).map((arrays) => arrays.flat());
export const ray = joined(numbers(3), nonZero(3));
export const plane = joined(unit(3), scalar);
export const sphere = joined(numbers(3), between(0.1, 4));
export const box = fc.tuple(numbers(3), scales)
  .map(([min, size]) => [...min, ...min.map((x, i) => Math.fround(x + size[i]))]);
