// Splits the three axes of a transform into a rotation and a scale.

const axes = new Float64Array(9);
const parts = new Float64Array(7);

/** Unit axes that span less volume than this lie in one plane, up to rounding. */
const FLAT = 1e-6;

function setRotation(): void {
  const m11 = axes[0], m21 = axes[1], m31 = axes[2];
  const m12 = axes[3], m22 = axes[4], m32 = axes[5];
  const m13 = axes[6], m23 = axes[7], m33 = axes[8];
  // Each case gives the quaternion times one of its components, chosen to be far from zero.
  let x, y, z, w;
  if (m11 + m22 + m33 > 0) {
    x = m32 - m23, y = m13 - m31, z = m21 - m12, w = 1 + m11 + m22 + m33;
  } else if (m11 >= m22 && m11 >= m33) {
    x = 1 + m11 - m22 - m33, y = m12 + m21, z = m13 + m31, w = m32 - m23;
  } else if (m22 >= m33) {
    x = m12 + m21, y = 1 - m11 + m22 - m33, z = m23 + m32, w = m13 - m31;
  } else {
    x = m13 + m31, y = m23 + m32, z = 1 - m11 - m22 + m33, w = m21 - m12;
  }
  const size = Math.sqrt(x * x + y * y + z * z + w * w);
  parts[0] = x / size;
  parts[1] = y / size;
  parts[2] = z / size;
  parts[3] = w / size;
}

/**
 * Splits the upper left 3 by 3 of `m`, whose columns are `stride` long, into a unit quaternion and
 * three scales: seven numbers, valid until the next call. A mirror makes the x scale negative.
 * Returns null if the axes are flat or not finite.
 */
export function splitBasis(m: ArrayLike<number>, stride: number): Float64Array | null {
  for (let axis = 0; axis < 3; axis++) {
    const start = axis * stride;
    // Dividing by the largest keeps the squares from overflowing or underflowing.
    const largest = Math.max(Math.abs(m[start]), Math.abs(m[start + 1]), Math.abs(m[start + 2]));
    const x = m[start] / largest, y = m[start + 1] / largest, z = m[start + 2] / largest;
    const size = Math.sqrt(x * x + y * y + z * z);
    axes[3 * axis] = x / size;
    axes[3 * axis + 1] = y / size;
    axes[3 * axis + 2] = z / size;
    parts[4 + axis] = size * largest;
  }
  const volume = axes[0] * (axes[4] * axes[8] - axes[5] * axes[7]) +
    axes[1] * (axes[5] * axes[6] - axes[3] * axes[8]) +
    axes[2] * (axes[3] * axes[7] - axes[4] * axes[6]);
  if (!(Math.abs(volume) > FLAT)) return null;
  if (volume < 0) {
    parts[4] = -parts[4];
    for (let i = 0; i < 3; i++) axes[i] = -axes[i];
  }
  setRotation();
  return parts;
}
