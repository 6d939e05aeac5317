// The template of Mat2f to Mat4d: what all three sizes have.
import { additive, approxEqual, storage } from "./common.ts";
import { components, define, defineWithOut, load, store, sum, times, withOut } from "./emit.ts";
import {
  element,
  embedded,
  type Grid,
  grid,
  loadMatrix,
  named,
  storeMatrix,
  transposed,
} from "./grid.ts";
import { inversion } from "./inverse.ts";
import { batches } from "./batch.ts";
import { camera } from "./camera.ts";
import { matrixShape, type Precision, type Shape, vectorShape } from "./shape.ts";
import { transforms } from "./transform.ts";

function construction(n: number, mat: Shape, vec: Shape): string[] {
  const m = named(n, "m");
  const u = components(n, "u"), v = components(n, "v");
  return [
    `/** The numbers of rows and of columns. */
    export const dim: readonly [${n}, ${n}] = Object.freeze([${n}, ${n}] as const);`,
    defineWithOut(
      mat,
      "The matrix with the given elements, in reading order: row by row.",
      `mat(${m.flat().map((name) => `${name}: number`)})`,
      storeMatrix(m),
    ),
    defineWithOut(mat, "The identity matrix.", "identity()", storeMatrix(embedded(n, []))),
    defineWithOut(
      mat,
      "The outer product: the column `u` times the row `v`.",
      `outer(u: ${vec.like}, v: ${vec.like})`,
      load(u, "u"),
      load(v, "v"),
      storeMatrix(grid(n, (row, column) => `${u[row]} * ${v[column]}`)),
    ),
  ];
}

function resizing(n: number, mat: Shape): string[] {
  if (n === 2) return [];
  const other = n === 3 ? 4 : 3;
  return [defineWithOut(
    mat,
    n === 3
      ? "The upper left 3x3 of `m`, which leaves out its translation."
      : "The transform `m` in homogeneous coordinates, with no translation.",
    `fromMat${other}(m: Mat${other}Like)`,
    loadMatrix("m", other, 3),
    storeMatrix(embedded(n, named(3, "m"))),
  )];
}

/** The functions that join and split a matrix by its columns, or by its rows. */
function columnsOrRows(n: number, mat: Shape, vec: Shape, short: "col" | "row"): string[] {
  const [word, plural] = short === "col" ? ["column", "Cols"] : ["row", "Rows"];
  const byLine = (m: Grid) => short === "col" ? transposed(m) : m;
  const names = times(n, (i) => `${short[0]}${i + 1}`);
  const cells = byLine(named(n, "m"));
  const indices = byLine(grid(n, (row, column) => column * n + row));
  return [
    defineWithOut(
      mat,
      `The matrix with the given ${word}s.`,
      `from${plural}(${names.map((name) => `${name}: ${vec.like}`)})`,
      ...names.map((name, i) => load(cells[i].map(String), name)),
      storeMatrix(named(n, "m")),
    ),
    define(
      `Copies of the ${word}s of \`m\`.`,
      `to${plural}(m: ${mat.like}): [${times(n, () => vec.name)}]`,
      `return [${times(n, (i) => `${short}${i + 1}(m)`)}];`,
    ),
    ...times(n, (i) =>
      defineWithOut(
        vec,
        `A copy of ${word} ${i + 1} of \`m\`.`,
        `${short}${i + 1}(m: ${mat.like})`,
        `const ${components(n).map((x, j) => `${x} = m[${indices[i][j]}]`)};`,
        store(components(n)),
      )),
  ];
}

function lists(n: number, mat: Shape): string[] {
  const { name, like, length } = mat;
  const rowMajor = grid(n, (row, column) => column * n + row).flat();
  const check = (call: string, list: string) =>
    `checkLength("${name}.${call}", "${list}", ${list}, ${length});`;
  const throws = `Throws a \`RangeError\` unless there are ${length}.`;
  return [
    define(
      `The matrix with \`elements\` in row-major order. ${throws}`,
      `${withOut(mat, "fromVector(elements: ArrayLike<number>)")}: ${name}`,
      `${check("fromVector", "elements")}\nreturn transpose(elements, out);`,
    ),
    define(
      `The matrix with \`elements\` in column-major order. ${throws}`,
      `${withOut(mat, "fromVectorT(elements: ArrayLike<number>)")}: ${name}`,
      `${check("fromVectorT", "elements")}\nreturn from(elements, out);`,
    ),
    define(
      "The elements of `m` in row-major order.",
      `toVector(m: ${like}): number[]`,
      `return [${rowMajor.map((i) => `m[${i}]`)}];`,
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
      `for (let row = 0; row < ${n}; row++) {
        for (let i = row; i < ${length}; i += ${n}) out[i] = f(m[i]);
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
      ...named(n, "m").map((cells, row) =>
        `const ${cells.map((cell, column) => `${cell} = f(items[${row * n + column}])`)};`
      ),
      storeMatrix(named(n, "m")),
    ),
  ];
}

function products(n: number, mat: Shape, vec: Shape): string[] {
  const xyz = components(n);
  const column = (j: number) => {
    const b = times(n, (row) => element("b", row, j));
    return `${load(b, "b", j * n)}
      ${store(times(n, (row) => sum(n, (k) => `${element("a", row, k)} * ${b[k]}`)), j * n)}`;
  };
  return [
    defineWithOut(
      mat,
      "`s * m`.",
      `sxm(s: number, m: ${mat.like})`,
      store(times(n * n, (i) => `s * m[${i}]`)),
    ),
    defineWithOut(
      vec,
      "`m` times the column vector `v`.",
      `mxv(m: ${mat.like}, v: ${vec.like})`,
      load(xyz, "v"),
      ...times(n, (i) => `const r${xyz[i]} = ${sum(n, (k) => `m[${k * n + i}] * ${xyz[k]}`)};`),
      store(components(n, "r")),
    ),
    defineWithOut(
      vec,
      "The row vector `v` times `m`.",
      `vxm(v: ${vec.like}, m: ${mat.like})`,
      load(xyz, "v"),
      ...times(n, (i) => `const r${xyz[i]} = ${sum(n, (k) => `${xyz[k]} * m[${i * n + k}]`)};`),
      store(components(n, "r")),
    ),
    defineWithOut(
      mat,
      "The product `a * b`: the transform that applies `b`, then `a`.",
      `mxm(a: ${mat.like}, b: ${mat.like})`,
      loadMatrix("a", n),
      ...times(n, column),
    ),
    defineWithOut(
      mat,
      "`m` with its rows and columns exchanged.",
      `transpose(m: ${mat.like})`,
      loadMatrix("m", n),
      storeMatrix(transposed(named(n, "m"))),
    ),
    define(
      "The sum of the diagonal.",
      `trace(m: ${mat.like}): number`,
      `return ${sum(n, (i) => `m[${i * n + i}]`)};`,
    ),
  ];
}

function toString(n: number, mat: Shape, precision: Precision): string {
  return define(
    "`m` as text: a list of its rows, each in parentheses.",
    `toString(m: ${mat.like}): string`,
    `const cells = mapToVector(${precision.format}, m);
    const rows = [${times(n, (row) => row * n)}].map((i) => cells.slice(i, i + ${n}).join(", "));
    return \`((\${rows.join("), (")}))\`;`,
  );
}

export function matrixExample({ name, length }: Shape): string {
  if (length === 4) return `${name}.mxv(${name}.rotateMat(90), [1, 0]); // (0, 1)`;
  if (length === 9) return `${name}.mxv(${name}.rotateZMat(90), [1, 0, 0]); // (0, 1, 0)`;
  return `const lens = ${name}.perspectiveMat({ fov: 45, aspect: 4 / 3, near: 0.1, far: 100 });
    const view = ${name}.lookAtMat({ eye: [0, 2, 5], center: [0, 0, 0], up: [0, 1, 0] });
    const model = ${name}.rotateY(${name}.translateMat([1, 0, 0]), 30);
    const mvp = ${name}.mxm(${name}.mxm(lens, view), model);`;
}

export function matrixModule(n: number, precision: Precision): string[] {
  const mat = matrixShape(n, precision), vec = vectorShape(n, precision);
  return [
    ...construction(n, mat, vec),
    ...storage(mat, "m"),
    ...resizing(n, mat),
    ...columnsOrRows(n, mat, vec, "col"),
    ...columnsOrRows(n, mat, vec, "row"),
    ...lists(n, mat),
    ...additive(mat, "a", "b"),
    ...products(n, mat, vec),
    ...inversion(n, precision),
    ...transforms(n, precision),
    ...(n === 4 ? camera(precision) : []),
    ...batches(n, precision),
    approxEqual(mat, precision),
    toString(n, mat, precision),
  ];
}
