// What the numbers of a mat4, stored by columns, tell of how it was made.

const DEGREES = 180 / Math.PI;

/**
 * The field of view of a matrix with a perspective projection in it, if that is so narrow that it
 * was probably given in radians. Otherwise null.
 */
export function radiansForDegrees(m: Float32Array): number | null {
  const slope = Math.hypot(m[3], m[7], m[11]) / Math.hypot(m[1], m[5], m[9]);
  const given = 2 * Math.atan(slope) * DEGREES, meant = given * DEGREES;
  if (!(meant > 16 && meant < 121) || mayBeTransposed(m)) return null;
  // In a product, a model that is stretched across the view narrows the angle as well. It would
  // hardly come to a whole number of degrees by chance.
  return isPlain(m) || Math.abs(meant - Math.round(meant)) < 0.002 ? given : null;
}

/** Whether it is a transform with no projection, or a projection alone. */
function isPlain(m: Float32Array): boolean {
  return m[3] === 0 && m[7] === 0 && (m[11] === 0 || (Math.abs(m[11]) === 1 && m[15] === 0));
}

/** How much it is like the matrices that programs use, from 0 to 3. */
function likeliness(m: Float32Array): number {
  if (isPlain(m)) return 3;
  // A perspective makes z and w from one distance. So, whatever transforms follow it in a product,
  // the row for z begins with a multiple of the row for w.
  const z = [m[2], m[6], m[10]], w = [m[3], m[7], m[11]], length = Math.hypot(...w);
  const factor = (z[0] * w[0] + z[1] * w[1] + z[2] * w[2]) / length ** 2;
  const rest = Math.hypot(...z.map((value, i) => value - factor * w[i]));
  if (!(rest <= 1e-4 * Math.hypot(...z))) return 0;
  // Only reversed depth has a factor below 1.
  return factor > 0.999 ? 2 : 1;
}

const transposed = (m: Float32Array) => m.map((_, i) => m[i % 4 * 4 + (i >> 2)]);

/** Whether it would make more sense transposed. */
export function mayBeTransposed(m: Float32Array): boolean {
  return likeliness(transposed(m)) > likeliness(m);
}

/** Whether it is a plain transform or projection, but only when transposed. */
export function looksTransposed(m: Float32Array): boolean {
  return !isPlain(m) && isPlain(transposed(m));
}
