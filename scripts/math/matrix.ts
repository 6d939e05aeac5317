// The template of Mat2f to Mat4x3d: what matrices of every shape have.
import { batches } from "./batch.ts";
import { camera } from "./camera.ts";
import { additive, approxEqual, storage } from "./common.ts";
import { composition } from "./composition.ts";
import { components, define, defineWithOut, load, store, sum, times, withOut } from "./emit.ts";
import { embedded, type Grid, grid, loadMatrix, named, storeMatrix, transposed } from "./grid.ts";
import { inversion } from "./inverse.ts";
import { products } from "./product.ts";
import { isSquare, type MatrixShape, matrixShape, matrixShapes, vectorShape } from "./shape.ts";
import { transforms } from "./transform.ts";

/** Where each element is stored. */
const indicesOf = (mat: MatrixShape) => grid(mat, (row, column) => column * mat.rows + row);

function construction(mat: MatrixShape): string[] {
  const { rows, columns } = mat;
  const m = named(mat, "m");
  const u = components(rows, "u"), v = components(columns, "v");
  const dim = `[${rows}, ${columns}]`;
  return [
    `/** The numbers of rows and of columns. */
    export const dim: readonly ${dim} = Object.freeze(${dim} as const);`,
    defineWithOut(
      mat,
      "The matrix with the given elements, in reading order: row by row.",
      `mat(${m.flat().map((name) => `${name}: number`)})`,
      storeMatrix(m),
    ),
    defineWithOut(
      mat,
      isSquare(mat) ? "The identity matrix." : "The matrix with 1 on its diagonal and 0 elsewhere.",
      "identity()",
      storeMatrix(embedded(mat, [])),
    ),
    defineWithOut(
      mat,
      "The outer product: the column `u` times the row `v`.",
      `outer(u: Vec${rows}Like, v: Vec${columns}Like)`,
      load(u, "u"),
      load(v, "v"),
      storeMatrix(grid(mat, (row, column) => `${u[row]} * ${v[column]}`)),
    ),
  ];
}

/** Conversions from the square shapes, and to a square shape from all others. */
function resizing(mat: MatrixShape): string[] {
  const others = matrixShapes(mat.precision)
    .filter((other) => other.name !== mat.name && (isSquare(mat) || isSquare(other)));
  return others.map((other) => {
    const rows = Math.min(mat.rows, other.rows), columns = Math.min(mat.columns, other.columns);
    const part = rows * columns === other.length
      ? "`m`"
      : `The first ${columns} columns and ${rows} rows of \`m\``;
    const rest = rows * columns === mat.length ? "" : ", with the rest taken from `identity()`";
    return defineWithOut(
      mat,
      `${part}${rest}.`,
      `from${other.brand}(m: ${other.like})`,
      loadMatrix("m", other, { rows, columns }),
      storeMatrix(embedded(mat, named({ rows, columns }, "m"))),
    );
  });
}

/** The functions that join and split a matrix by its columns, or by its rows. */
function columnsOrRows(mat: MatrixShape, short: "col" | "row"): string[] {
  const [word, plural] = short === "col" ? ["column", "Cols"] : ["row", "Rows"];
  const byLine = (m: Grid) => short === "col" ? transposed(m) : m;
  const cells = byLine(named(mat, "m")), indices = byLine(indicesOf(mat));
  const count = cells.length, vec = vectorShape(cells[0].length, mat.precision);
  const names = times(count, (i) => `${short[0]}${i + 1}`);
  return [
    defineWithOut(
      mat,
      `The matrix with the given ${word}s.`,
      `from${plural}(${names.map((name) => `${name}: ${vec.like}`)})`,
      ...names.map((name, i) => load(cells[i].map(String), name)),
      storeMatrix(named(mat, "m")),
    ),
    define(
      `Copies of the ${word}s of \`m\`.`,
      `to${plural}(m: ${mat.like}): [${times(count, () => vec.name)}]`,
      `return [${times(count, (i) => `${short}${i + 1}(m)`)}];`,
    ),
    ...times(count, (i) =>
      defineWithOut(
        vec,
        `A copy of ${word} ${i + 1} of \`m\`.`,
        `${short}${i + 1}(m: ${mat.like})`,
        `const ${components(vec.length).map((x, j) => `${x} = m[${indices[i][j]}]`)};`,
        store(components(vec.length)),
      )),
  ];
}

function lists(mat: MatrixShape): string[] {
  const { name, like, length, rows, columns } = mat;
  const check = (call: string, list: string) =>
    `checkLength("${name}.${call}", "${list}", ${list}, ${length});`;
  const throws = `Throws a \`RangeError\` unless there are ${length}.`;
  /** Fills the matrix with `item(0)`, `item(1)` and so on, row by row. */
  const fromRowMajor = (item: (i: number) => string) => [
    ...named(mat, "m").map((cells, row) =>
      `const ${cells.map((cell, column) => `${cell} = ${item(row * columns + column)}`)};`
    ),
    storeMatrix(named(mat, "m")),
  ];
  return [
    defineWithOut(
      mat,
      `The matrix with \`elements\` in row-major order. ${throws}`,
      "fromVector(elements: ArrayLike<number>)",
      check("fromVector", "elements"),
      ...fromRowMajor((i) => `elements[${i}]`),
    ),
    define(
      `The matrix with \`elements\` in column-major order. ${throws}`,
      `${withOut(mat, "fromVectorT(elements: ArrayLike<number>)")}: ${name}`,
      `${check("fromVectorT", "elements")}\nreturn from(elements, out);`,
    ),
    define(
      "The elements of `m` in row-major order.",
      `toVector(m: ${like}): number[]`,
      `return [${indicesOf(mat).flat().map((i) => `m[${i}]`)}];`,
    ),
    define(
      "The elements of `m` in column-major order.",
      `toVectorT(m: ${like}): number[]`,
      "return Array.from(m);",
    ),
    define(
      "Calls `f` with each element, row by row.",
      `app(f: (x: number) => void, m: ${like}): void`,
      "for (const x of toVector(m)) f(x);",
    ),
    defineWithOut(
      mat,
      "The matrix of the results of `f` for each element, called row by row.",
      `map(f: (x: number) => number, m: ${like})`,
      `for (let row = 0; row < ${rows}; row++) {
        for (let i = row; i < ${length}; i += ${rows}) out[i] = f(m[i]);
      }`,
    ),
    define(
      "The results of `f` for each element, in row-major order.",
      `mapToVector<T>(f: (x: number) => T, m: ${like}): T[]`,
      "return toVector(m).map((x) => f(x));",
    ),
    defineWithOut(
      mat,
      `The matrix of the results of \`f\` for \`items\`, which are in row-major order. ${throws}`,
      "mapFromVector<T>(f: (item: T) => number, items: ArrayLike<T>)",
      check("mapFromVector", "items"),
      ...fromRowMajor((i) => `f(items[${i}])`),
    ),
  ];
}

function transpose(mat: MatrixShape): string {
  return defineWithOut(
    matrixShape(mat.rows, mat.columns, mat.precision),
    "`m` with its rows and columns exchanged.",
    `transpose(m: ${mat.like})`,
    loadMatrix("m", mat),
    storeMatrix(transposed(named(mat, "m"))),
  );
}

function trace({ like, rows: n }: MatrixShape): string {
  return define(
    "The sum of the diagonal.",
    `trace(m: ${like}): number`,
    `return ${sum(n, (i) => `m[${i * n + i}]`)};`,
  );
}

function toString({ like, rows, columns, precision }: MatrixShape): string {
  return define(
    "`m` as text: a list of its rows, each in parentheses.",
    `toString(m: ${like}): string`,
    `const cells = mapToVector(${precision.format}, m);
    const rows = [${times(rows, (row) => row * columns)}]
      .map((i) => cells.slice(i, i + ${columns}).join(", "));
    return \`((\${rows.join("), (")}))\`;`,
  );
}

export function matrixExample({ name, brand, rows, columns }: MatrixShape): string {
  switch (brand) {
    case "Mat2":
      return `${name}.mxv(${name}.rotateMat(90), [1, 0]); // (0, 1)`;
    case "Mat3":
      return `${name}.mxv(${name}.rotateZMat(90), [1, 0, 0]); // (0, 1, 0)`;
    case "Mat4":
      return `const lens = ${name}.perspectiveMat({ fov: 45, aspect: 4 / 3, near: 0.1, far: 100 });
        const view = ${name}.lookAtMat({ eye: [0, 2, 5], center: [0, 0, 0] });
        const model = ${name}.rotateY(${name}.translateMat([1, 0, 0]), 30);
        const mvp = ${name}.mxm(${name}.mxm(lens, view), model);`;
    case "Mat3x2":
      return `const sprite = ${name}.compose({ translation: [10, 20], rotation: 90 });
        ${name}.mxpt(sprite, [1, 0]); // (10, 21)`;
    case "Mat4x3":
      return `const arm = ${name}.rotateZMat(90), hand = ${name}.translateMat([2, 0, 0]);
        ${name}.mxpt(${name}.mxmAffine(arm, hand), [0, 0, 0]); // (0, 2, 0)`;
  }
  const counting = (n: number) => times(n, (i) => i < columns ? i + 1 : 0).join(", ");
  return `${name}.mxv(${name}.identity(), [${counting(columns)}]); // (${counting(rows)})`;
}

export function matrixModule(mat: MatrixShape): string[] {
  return [
    ...construction(mat),
    ...storage(mat, "m"),
    ...resizing(mat),
    ...columnsOrRows(mat, "col"),
    ...columnsOrRows(mat, "row"),
    ...lists(mat),
    ...additive(mat, "a", "b"),
    ...products(mat),
    transpose(mat),
    ...(isSquare(mat) ? [trace(mat)] : []),
    ...inversion(mat),
    ...transforms(mat),
    ...composition(mat),
    ...camera(mat),
    ...batches(mat),
    approxEqual(mat, mat.precision),
    toString(mat),
  ];
}
