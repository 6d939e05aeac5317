// Inversion by Gauss-Jordan elimination. It is slower than the cofactor formula, but stays accurate
// for matrices that are nearly singular or badly scaled.

// All are column-major, and as large as the largest matrix needs.
const source = new Float64Array(16);
const reduced = new Float64Array(16);
const inverse = new Float64Array(16);
const rowSizes = new Float64Array(4);

/** Finds each row's largest element, relative to the largest of that element's column. */
function measureRows(n: number): void {
  for (let row = 0; row < n; row++) rowSizes[row] = 0;
  for (let start = 0; start < n * n; start += n) {
    let largest = 0;
    for (let row = 0; row < n; row++) largest = Math.max(largest, Math.abs(source[start + row]));
    for (let row = 0; row < n; row++) {
      rowSizes[row] = Math.max(rowSizes[row], Math.abs(source[start + row]) / largest);
    }
  }
}

function swap(array: Float64Array, i: number, j: number): void {
  const kept = array[i];
  array[i] = array[j];
  array[j] = kept;
}

/** Moves to the diagonal the element of `column` that is largest for its row. */
function choosePivot(column: number, n: number): void {
  let best = column, bestWeight = 0;
  for (let row = column; row < n; row++) {
    const weight = Math.abs(reduced[column * n + row]) / rowSizes[row];
    if (weight > bestWeight) {
      best = row;
      bestWeight = weight;
    }
  }
  swap(rowSizes, column, best);
  for (let start = 0; start < n * n; start += n) {
    swap(reduced, start + column, start + best);
    swap(inverse, start + column, start + best);
  }
}

/** One step of Gauss-Jordan elimination. A zero pivot fills `inverse` with infinities and NaN. */
function eliminate(column: number, n: number): void {
  const pivot = reduced[column * n + column];
  for (let i = column; i < n * n; i += n) {
    reduced[i] /= pivot;
    inverse[i] /= pivot;
  }
  for (let row = 0; row < n; row++) {
    if (row === column) continue;
    const factor = reduced[column * n + row];
    for (let start = 0; start < n * n; start += n) {
      reduced[start + row] -= factor * reduced[start + column];
      inverse[start + row] -= factor * inverse[start + column];
    }
  }
}

/**
 * The inverse of the upper left `n` by `n` of `m`, whose columns are `stride` long. It is valid
 * until the next call. Returns null if a relative change of `rounding` in each element could make
 * the determinant zero. Scaling a row or a column does not affect that test.
 */
export function invert(
  m: ArrayLike<number>,
  n: number,
  stride: number,
  rounding: number,
): Float64Array | null {
  for (let column = 0; column < n; column++) {
    for (let row = 0; row < n; row++) {
      const i = column * n + row;
      source[i] = reduced[i] = m[column * stride + row];
      inverse[i] = row === column ? 1 : 0;
    }
  }
  measureRows(n);
  for (let column = 0; column < n; column++) {
    choosePivot(column, n);
    eliminate(column, n);
  }
  let sensitivity = 0;
  for (let column = 0; column < n; column++) {
    for (let row = 0; row < n; row++) {
      sensitivity += Math.abs(source[column * n + row] * inverse[row * n + column]);
    }
  }
  return sensitivity * rounding < 1 ? inverse : null;
}
