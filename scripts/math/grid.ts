// Matrices as source text. Rows and columns count from 0 here, and from 1 in the names they get.
import { components, load, store, sumOfSquares, throwUnless, times } from "./emit.ts";

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** A matrix of expressions, row by row as one writes it. */
export type Grid = readonly (readonly (string | number)[])[];

export function square(n: number): Size {
  return { rows: n, columns: n };
}

export function grid(size: Size, element: (row: number, column: number) => string | number): Grid {
  return times(size.rows, (row) => times(size.columns, (column) => element(row, column)));
}

/** The local name of an element: `m23`. */
export function element(prefix: string, row: number, column: number): string {
  return `${prefix}${row + 1}${column + 1}`;
}

export function named(size: Size, prefix: string): Grid {
  return grid(size, (row, column) => element(prefix, row, column));
}

export function transposed(m: Grid): Grid {
  return grid({ rows: m[0].length, columns: m.length }, (row, column) => m[column][row]);
}

/** `m` as the upper left of an identity matrix of the given size, cut off where it is larger. */
export function embedded(size: Size, m: Grid): Grid {
  return grid(size, (row, column) => m[row]?.[column] ?? Number(row === column));
}

/** Declares the upper left `part` of the matrix `m`, as `m11` and so on. */
export function loadMatrix(m: string, size: Size, part = size): string {
  return times(
    part.columns,
    (column) => load(times(part.rows, (row) => element(m, row, column)), m, column * size.rows),
  ).join("\n");
}

/** Declares the elements of `m` as `r11` and so on. */
export function declareRotation(m: Grid): string {
  return m.map((cells, row) => `const ${cells.map((x, j) => `${element("r", row, j)} = ${x}`)};`)
    .join("\n");
}

/** Writes `m` to `out` in column-major order. */
export function storeMatrix(m: Grid): string {
  return store(transposed(m).flat());
}

/** Declares `r11` to `r33`, the rotation by the quaternion `q`, which need not have length 1. */
export function quaternionRotation(call: string, q: string): string {
  const xyzw = components(4);
  // Equal components cancel exactly in this form, so quarter turns come out exact.
  const rotation = [
    ["(ww - yy + (xx - zz)) * k", "2 * (x * y - w * z) * k", "2 * (x * z + w * y) * k"],
    ["2 * (x * y + w * z) * k", "(ww - zz + (yy - xx)) * k", "2 * (y * z - w * x) * k"],
    ["2 * (x * z - w * y) * k", "2 * (y * z + w * x) * k", "(ww - xx + (zz - yy)) * k"],
  ];
  return `${load(xyzw, q)}
    const ${xyzw.map((x) => `${x}${x} = ${sumOfSquares([x])}`)};
    const k = 1 / (xx + yy + zz + ww);
    ${throwUnless(call, "k > 0 && k < Infinity", q, "finite and not zero")}
    ${declareRotation(rotation)}`;
}
