// Argument checks. `call` is the public name of the function that was given the argument.

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return String(value);
  const elements = value as ArrayLike<unknown>;
  if (elements.length <= 16) return `[${Array.from(elements).join(", ")}]`;
  return `${value.constructor.name}(${elements.length})`;
}

/** The error for an argument whose value breaks `rule`. */
export function outOfRange(call: string, name: string, rule: string, value: unknown): RangeError {
  return new RangeError(`${call}: ${name} must be ${rule}, got ${show(value)}`);
}

/** Requires exactly `length` elements. */
export function checkLength(
  call: string,
  name: string,
  array: ArrayLike<unknown>,
  length: number,
): void {
  if (array.length !== length) throw outOfRange(call, `${name}.length`, `${length}`, array.length);
}

/** Requires an integer from `min` to `max`. */
export function checkInteger(
  call: string,
  name: string,
  value: number,
  min: number,
  max: number,
): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw outOfRange(call, name, `an integer from ${min} to ${max}`, value);
  }
}

/** Requires an array of the given kind that has `length` elements from `offset` on. */
export function checkView(
  call: string,
  kind: Float32ArrayConstructor | Float64ArrayConstructor,
  array: ArrayLike<number>,
  offset: number,
  length: number,
): void {
  if (!(array instanceof kind)) {
    const given = array?.constructor?.name ?? array;
    throw new TypeError(`${call}: array must be a ${kind.name}, got ${given}`);
  }
  if (array.length < length) {
    throw outOfRange(call, "array.length", `at least ${length}`, array.length);
  }
  checkInteger(call, "offset", offset, 0, array.length - length);
}

/** Requires whole items of `stride` elements. */
export function checkItems(
  call: string,
  name: string,
  items: ArrayLike<number>,
  stride: number,
): void {
  if (items.length % stride !== 0) {
    throw outOfRange(call, `${name}.length`, `a multiple of ${stride}`, items.length);
  }
}

/** Requires whole items of `stride` elements, and an `out` with as many. */
export function checkBatch(
  call: string,
  name: string,
  items: ArrayLike<number>,
  stride: number,
  out: ArrayLike<number>,
): void {
  checkItems(call, name, items, stride);
  checkLength(call, "out", out, items.length);
}

/** The lower end of the range that a `depth` option names. */
export function lowestDepth(call: string, depth: string | undefined): number {
  if (depth === undefined || depth === "negative-one-to-one") return -1;
  if (depth === "zero-to-one") return 0;
  throw outOfRange(call, "depth", '"negative-one-to-one" or "zero-to-one"', depth);
}

/** The error for two opposite sides of a viewing volume that enclose nothing, or are not finite. */
export function emptySpanError(call: string, names: string, from: number, to: number): RangeError {
  return outOfRange(call, names, "finite and different", [from, to]);
}

/** The error for the `near` and `far` of a perspective, of which one is out of range. */
export function depthRangeError(call: string, near: number, far: number): RangeError {
  return near > 0 && near < Infinity
    ? outOfRange(call, "far", `greater than near (${near})`, far)
    : outOfRange(call, "near", "positive and finite", near);
}
