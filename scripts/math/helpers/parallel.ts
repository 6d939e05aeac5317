// Slow paths for two directions that are parallel or nearly so, and therefore define no plane.
import { outOfRange } from "./checks.ts";

// Two-dimensional vectors are padded with a zero.
const along = new Float64Array(3);
const across = new Float64Array(3);
const result = new Float64Array(9);

/** Makes `v` of any size a unit vector. Returns false if it is zero or not finite. */
function makeUnit(v: Float64Array): boolean {
  const largest = Math.max(Math.abs(v[0]), Math.abs(v[1]), Math.abs(v[2]));
  if (!(largest > 0 && largest < Infinity)) return false;
  const x = v[0] / largest, y = v[1] / largest, z = v[2] / largest;
  const size = Math.sqrt(x * x + y * y + z * z);
  v[0] = x / size;
  v[1] = y / size;
  v[2] = z / size;
  return true;
}

/** Subtracts from `across` its part in the direction of the unit vector `along`. */
function removeParallelPart(): void {
  const dot = along[0] * across[0] + along[1] * across[1] + along[2] * across[2];
  for (let i = 0; i < 3; i++) across[i] -= dot * along[i];
}

/**
 * Makes `across` a unit vector perpendicular to `along`. If it is shorter than `noise`, it is
 * first replaced by whichever of the first `arity` axes is most nearly perpendicular to `along`.
 */
function makePerpendicular(arity: number, noise: number): void {
  if (!(Math.abs(across[0]) + Math.abs(across[1]) + Math.abs(across[2]) > noise)) {
    let axis = 0;
    for (let i = 1; i < arity; i++) {
      if (Math.abs(along[i]) < Math.abs(along[axis]) - noise) axis = i;
    }
    for (let i = 0; i < 3; i++) across[i] = i === axis ? 1 : 0;
  }
  removeParallelPart();
  makeUnit(across);
}

/** The axes of a camera whose z axis is the unit vector `along`. */
function completeAxes(call: string, up: ArrayLike<number>, noise: number): Float64Array {
  for (let i = 0; i < 3; i++) across[i] = up[i];
  if (!makeUnit(across)) throw outOfRange(call, "up", "finite and not zero", up);
  const x = across[0], y = across[1], z = across[2];
  across[0] = y * along[2] - z * along[1];
  across[1] = z * along[0] - x * along[2];
  across[2] = x * along[1] - y * along[0];
  makePerpendicular(3, noise);
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3, k = (i + 2) % 3;
    result[i] = across[i];
    result[3 + i] = along[j] * across[k] - along[k] * across[j];
    result[6 + i] = along[i];
  }
  return result;
}

/**
 * A camera's unit x, y and z axes, valid until the next call. `noise` is the angle, in radians,
 * below which `up` counts as parallel to the line of sight.
 */
export function cameraAxes(
  call: string,
  eye: ArrayLike<number>,
  center: ArrayLike<number>,
  up: ArrayLike<number>,
  noise: number,
): Float64Array {
  for (let i = 0; i < 3; i++) along[i] = eye[i] - center[i];
  if (!makeUnit(along)) {
    const rule = `a finite distance from eye [${Array.from(eye).join(", ")}], and not equal to it`;
    throw outOfRange(call, "center", rule, center);
  }
  return completeAxes(call, up, noise);
}

/** `cameraAxes` for a camera that looks along `forward`. */
export function forwardAxes(
  call: string,
  forward: ArrayLike<number>,
  up: ArrayLike<number>,
  noise: number,
): Float64Array {
  for (let i = 0; i < 3; i++) along[i] = 0 - forward[i];
  if (!makeUnit(along)) throw outOfRange(call, "forward", "finite and not zero", forward);
  return completeAxes(call, up, noise);
}

/**
 * The arc from `u` to a nearly opposite `v`: its unit tangent at `u`, then at index 3 its angle in
 * radians. Valid until the next call.
 */
export function longArc(u: ArrayLike<number>, v: ArrayLike<number>, arity: number): Float64Array {
  // The sum is small and nearly exact, and has the same perpendicular part as `v`.
  for (let i = 0; i < 3; i++) {
    along[i] = i < arity ? u[i] : 0;
    across[i] = i < arity ? u[i] + v[i] : 0;
  }
  makeUnit(along);
  removeParallelPart();
  let sinSq = 0, cos = 0;
  for (let i = 0; i < arity; i++) {
    sinSq += across[i] * across[i];
    cos += along[i] * v[i];
  }
  makePerpendicular(arity, 1e-15);
  for (let i = 0; i < 3; i++) result[i] = across[i];
  result[3] = Math.atan2(Math.sqrt(sinSq), cos);
  return result;
}
