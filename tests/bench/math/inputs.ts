// The same seeded inputs for every library, in arrays of their own.
import { Mat4d, Quatd, Vec3d } from "../../../math/mod.ts";

/** Calls cycle through this many inputs, so that no result is constant. A power of two. */
export const POOL = 64;
export const BATCH = 10_000;

let seed = 1;
const random = () => (seed = seed * 48271 % 2147483647) / 2147483647 * 2 - 1;
const numbers = (count) => Array.from({ length: count }, random);
const rotation = () => Quatd.normalize(numbers(4));
const model = () =>
  Mat4d.compose({ translation: numbers(3), rotation: rotation(), scale: [1, 2, 3] });
const lens = Mat4d.perspectiveMat({ fov: 60, aspect: 1.5, near: 0.1, far: 100 });

/**
 * Inputs and outputs for the module at `url`, in double precision if it ends in `?double`, and in
 * plain arrays if it ends in `?plain`. Importing a library's cases twice gives each precision its own
 * call sites, as a program has.
 */
export function inputs(url) {
  const double = url.endsWith("?double"), plain = url.endsWith("?plain");
  const Floats = double ? Float64Array : Float32Array;
  const convert = (values) => plain ? [...new Float64Array(values)] : new Floats(values);
  const pool = (make) => Array.from({ length: POOL }, () => convert(make()));
  return {
    double,
    plain,
    u: pool(() => numbers(3)),
    v: pool(() => numbers(3)),
    unitU: pool(() => Vec3d.normalize(numbers(3))),
    unitV: pool(() => Vec3d.normalize(numbers(3))),
    up: convert([0, 1, 0]),
    v4: pool(() => numbers(4)),
    p: pool(rotation),
    q: pool(rotation),
    affine: pool(model),
    projective: pool(() => Mat4d.mxm(lens, model())),
    out3: pool(() => 3),
    out4: pool(() => 4),
    out16: pool(() => 16),
    many: Floats.from({ length: 16 * BATCH }, random),
    manyOut: new Floats(16 * BATCH),
  };
}

/** Each matrix of a flat array, for a library that takes one at a time. */
export function matricesOf(flat) {
  return Array.from({ length: BATCH }, (_, i) => flat.subarray(16 * i, 16 * i + 16));
}
