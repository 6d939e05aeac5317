// Conversion between quaternions and Euler angles, in each of the six orders.
import type { EulerAngles, EulerOrder } from "../../../math/generated/types.d.ts";
import { outOfRange } from "./checks.ts";
import { computeSinCos, sinCos } from "./scalar.ts";

/** The even permutations come first. */
const ORDERS: readonly string[] = ["xyz", "yzx", "zxy", "xzy", "yxz", "zyx"];

const angles = new Float64Array(3);
const quaternion = new Float64Array(4);

/** 1 for an even permutation of the axes, -1 for an odd one. */
function parityOf(call: string, order: EulerOrder): number {
  const index = ORDERS.indexOf(order);
  if (index < 0) throw outOfRange(call, "order", `one of ${ORDERS.join(", ")}`, order);
  return index < 3 ? 1 : -1;
}

function axisAt(order: EulerOrder, position: number): number {
  return order.charCodeAt(position) - "x".charCodeAt(0);
}

function computeHalfAngle(axis: number): void {
  sinCos[0] = angles[axis] / 2;
  computeSinCos();
}

/** The quaternion of `euler`, valid until the next call. */
export function eulerToQuaternion(call: string, euler: Partial<EulerAngles>): Float64Array {
  const order = euler.order ?? "zyx";
  const parity = parityOf(call, order);
  const i = axisAt(order, 0), j = axisAt(order, 1), k = axisAt(order, 2);
  // Merging a field with its default, as `??` does, would put the number on the heap.
  angles[0] = angles[1] = angles[2] = 0;
  if (euler.x !== undefined) angles[0] = euler.x;
  if (euler.y !== undefined) angles[1] = euler.y;
  if (euler.z !== undefined) angles[2] = euler.z;
  computeHalfAngle(i);
  const si = sinCos[0], ci = sinCos[1];
  computeHalfAngle(j);
  const sj = sinCos[0], cj = sinCos[1];
  computeHalfAngle(k);
  const sk = sinCos[0], ck = sinCos[1];
  quaternion[i] = si * cj * ck + parity * ci * sj * sk;
  quaternion[j] = ci * sj * ck - parity * si * cj * sk;
  quaternion[k] = ci * cj * sk + parity * si * sj * ck;
  quaternion[3] = ci * cj * ck - parity * si * sj * sk;
  return quaternion;
}

/** Radians as degrees from -180 to 180. */
function wrappedDegrees(radians: number): number {
  const degrees = radians * (180 / Math.PI);
  return degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees + 0;
}

/** The Euler angles of `q`. Within `noise` of gimbal lock, the last angle of `order` is zero. */
export function quaternionToEuler(
  call: string,
  q: ArrayLike<number>,
  order: EulerOrder,
  noise: number,
): EulerAngles {
  const parity = parityOf(call, order);
  const i = axisAt(order, 0), j = axisAt(order, 1), k = axisAt(order, 2);
  // These pairs point along half the sum and half the difference of the outer angles, and their
  // lengths give the middle one. Unlike an arcsine, that stays accurate near gimbal lock.
  const sumSin = q[i] + parity * q[k], sumCos = q[3] + q[j];
  const differenceSin = q[i] - parity * q[k], differenceCos = q[3] - q[j];
  const sumSize = Math.hypot(sumSin, sumCos);
  const differenceSize = Math.hypot(differenceSin, differenceCos);
  const size = sumSize + differenceSize;
  if (!(size > 0 && size < Infinity)) throw outOfRange(call, "q", "finite and not zero", q);
  let sum = Math.atan2(sumSin, sumCos), difference = Math.atan2(differenceSin, differenceCos);
  if (differenceSize < noise * size) difference = sum;
  if (sumSize < noise * size) sum = difference;
  angles[i] = wrappedDegrees(sum + difference);
  angles[j] = wrappedDegrees(2 * Math.atan2(sumSize, differenceSize) - Math.PI / 2);
  angles[k] = wrappedDegrees(parity * (sum - difference));
  return { x: angles[0], y: angles[1], z: angles[2], order };
}
