// Arithmetic on single numbers that both precisions share.

/**
 * Holds the argument and the results of `computeSinCos`. V8 allocates a heap number for each
 * non-integer that is passed to a function that it has not inlined. A typed array avoids that.
 */
export const sinCos: Float64Array = new Float64Array(2);

/**
 * Replaces the degrees in `sinCos[0]` by their sine, and puts their cosine in `sinCos[1]`. Both are
 * exact at multiples of 90. They are equally large at odd multiples of 45, which makes a
 * quaternion's quarter turn exact too.
 */
export function computeSinCos(): void {
  const quarters = Math.floor(sinCos[0] / 90 + 0.5);
  const rest = sinCos[0] - 90 * quarters;
  let sin = -Math.SQRT1_2, cos = Math.SQRT1_2;
  if (rest !== -45) {
    sin = Math.sin(rest * (Math.PI / 180));
    cos = Math.cos(rest * (Math.PI / 180));
  }
  // Subtracting from zero negates without making -0.
  if (quarters & 2) {
    sin = 0 - sin;
    cos = 0 - cos;
  }
  sinCos[0] = quarters & 1 ? cos : sin;
  sinCos[1] = quarters & 1 ? 0 - sin : cos;
}

/** Whether `a` and `sign * b` agree in each element: see `approxEqual`. */
export function allClose(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  count: number,
  tolerance: number,
  sign = 1,
): boolean {
  for (let i = 0; i < count; i++) {
    const x = a[i], y = sign * b[i];
    if (x !== y && !(Math.abs(x - y) / Math.max(1, Math.abs(x), Math.abs(y)) <= tolerance)) {
      return false;
    }
  }
  return true;
}

/** The shortest decimal that reads back as `x` in single precision. */
export function formatSingle(x: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(x.toPrecision(digits));
    if (Math.fround(short) === Math.fround(x)) return String(short);
  }
  return String(x);
}
