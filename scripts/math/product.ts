// The template of a matrix's products with numbers, vectors, points and other matrices.
import { components, defineWithOut, load, store, sum, times } from "./emit.ts";
import { element, loadMatrix } from "./grid.ts";
import {
  isAffine,
  isSquare,
  type MatrixShape,
  matrixShape,
  transformsPoints,
  vectorShape,
} from "./shape.ts";

/** Computes all `terms` before it writes one to `out`, which may overlap what they read. */
function storeVector(terms: readonly string[]): string {
  const names = components(terms.length, "r");
  return `${terms.map((term, i) => `const ${names[i]} = ${term};`).join("\n")}\n${store(names)}`;
}

function withVectors({ like, rows, columns, precision }: MatrixShape): string[] {
  const xyzw = components(4);
  return [
    defineWithOut(
      vectorShape(rows, precision),
      "`m` times the column vector `v`.",
      `mxv(m: ${like}, v: Vec${columns}Like)`,
      load(components(columns), "v"),
      storeVector(times(rows, (i) => sum(columns, (k) => `m[${k * rows + i}] * ${xyzw[k]}`))),
    ),
    defineWithOut(
      vectorShape(columns, precision),
      "The row vector `v` times `m`.",
      `vxm(v: Vec${rows}Like, m: ${like})`,
      load(components(rows), "v"),
      storeVector(times(columns, (i) => sum(rows, (k) => `${xyzw[k]} * m[${i * rows + k}]`))),
    ),
  ];
}

/** `mxpt` and `mxvec`, whose vectors are one shorter than a row. */
function homogeneous({ brand, like, rows, columns, precision }: MatrixShape): string[] {
  const n = columns - 1, vec = vectorShape(n, precision), xyz = components(n);
  const linear = (row: number) => sum(n, (k) => `m[${k * rows + row}] * ${xyz[k]}`);
  const noDivision = brand === "Mat4" ? " It does not divide by w; `project` does." : "";
  return [
    defineWithOut(
      vec,
      `\`m\` times the ${n}D point \`v\`, taken with w = 1.${noDivision}`,
      `mxpt(m: ${like}, v: ${vec.like})`,
      load(xyz, "v"),
      storeVector(times(n, (row) => `${linear(row)} + m[${n * rows + row}]`)),
    ),
    defineWithOut(
      vec,
      `\`m\` times the ${n}D direction \`v\`, taken with w = 0, which no translation affects.`,
      `mxvec(m: ${like}, v: ${vec.like})`,
      load(xyz, "v"),
      storeVector(times(n, linear)),
    ),
  ];
}

/** The statements of `a * b`. If `b` is a row short, that row counts as (0, ..., 0, 1). */
function multiply(a: MatrixShape, b: MatrixShape): string[] {
  const column = (j: number) => {
    const names = times(b.rows, (row) => element("b", row, j));
    const translated = b.rows < a.columns && j === b.columns - 1;
    const terms = times(
      a.rows,
      (row) =>
        sum(b.rows, (k) => `${element("a", row, k)} * ${names[k]}`) +
        (translated ? ` + ${element("a", row, j)}` : ""),
    );
    return `${load(names, "b", j * b.rows)}\n${store(terms, j * a.rows)}`;
  };
  return [loadMatrix("a", a), ...times(b.columns, column)];
}

/** The three products that GLSL allows with `a` on the left. */
function withMatrices(a: MatrixShape): string[] {
  return [2, 3, 4].map((columns) => {
    const b = matrixShape(columns, a.columns, a.precision);
    return defineWithOut(
      matrixShape(columns, a.rows, a.precision),
      "The product `a * b`: the transform that applies `b`, then `a`.",
      `mxm${isSquare(b) ? "" : `${b.columns}x${b.rows}`}(a: ${a.like}, b: ${b.like})`,
      ...multiply(a, b),
    );
  });
}

function affineProduct(mat: MatrixShape): string {
  const lastRow = times(mat.columns, (i) => Number(i === mat.rows)).join(", ");
  return defineWithOut(
    mat,
    `The affine transform that applies \`b\`, then \`a\`: their product, if each had a last row of
    (${lastRow}).`,
    `mxmAffine(a: ${mat.like}, b: ${mat.like})`,
    ...multiply(mat, mat),
  );
}

export function products(mat: MatrixShape): string[] {
  return [
    defineWithOut(
      mat,
      "`s * m`.",
      `sxm(s: number, m: ${mat.like})`,
      store(times(mat.length, (i) => `s * m[${i}]`)),
    ),
    ...withVectors(mat),
    ...(transformsPoints(mat) ? homogeneous(mat) : []),
    ...withMatrices(mat),
    ...(isAffine(mat) ? [affineProduct(mat)] : []),
  ];
}
