// The template of `det`, `inverse` and `normal`.
//
// The fast cofactor formula is used when the determinant is large compared with the product of the
// columns' sizes, which proves that the matrix is far from singular. Every other matrix goes to the
// Gauss-Jordan elimination in helpers/invert.ts.
import { define, sum, times, withOut } from "./emit.ts";
import {
  element,
  embedded,
  type Grid,
  grid,
  loadMatrix,
  square,
  storeMatrix,
  transposed,
} from "./grid.ts";
import { isAffine, isSquare, type MatrixShape, matrixShape, type Shape } from "./shape.ts";

const m = (row: number, column: number) => element("m", row, column);

/** The determinant of two rows of two columns. */
function minor([r, s]: readonly number[], [c, d]: readonly number[]): string {
  return `${m(r, c)} * ${m(s, d)} - ${m(s, c)} * ${m(r, d)}`;
}

const cofactor3 = (row: number, column: number) =>
  minor([(row + 1) % 3, (row + 2) % 3], [(column + 1) % 3, (column + 2) % 3]);

const ROW_PAIRS = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/** A minor of a 4x4's left or right two columns, by its rows. */
const half = (side: string, [r, s]: readonly number[]) => element(side, r, s);

/** The statements that a determinant needs, and its expression. */
export function determinant(n: number): [setup: string, value: string] {
  if (n === 2) return ["", minor([0, 1], [0, 1])];
  if (n === 3) {
    return [
      times(3, (row) => `const ${element("c", row, 0)} = ${cofactor3(row, 0)};`).join("\n"),
      sum(3, (row) => `${m(row, 0)} * ${element("c", row, 0)}`),
    ];
  }
  const minors = ROW_PAIRS.map((rows) =>
    `const ${half("l", rows)} = ${minor(rows, [0, 1])}, ${half("r", rows)} = ${
      minor(rows, [2, 3])
    };`
  );
  return [
    `// The minors of the left and the right two columns, named by their rows.\n${
      minors.join("\n")
    }`,
    "l12 * r34 - l13 * r24 + l14 * r23 + (l23 * r14 - l24 * r13 + l34 * r12)",
  ];
}

function cofactor4(row: number, column: number): string {
  const rows = [0, 1, 2, 3].filter((other) => other !== row);
  const [a, b, c] = rows.map((own) => {
    const rest = rows.filter((other) => other !== own);
    return `${m(own, column ^ 1)} * ${half(column < 2 ? "r" : "l", rest)}`;
  });
  return (row + column) % 2 === 0 ? `${a} - ${b} + ${c}` : `${b} - ${a} - ${c}`;
}

/** The inverse, after `determinant(n)` and with `k` as the determinant's reciprocal. */
function byCofactors(n: number): Grid {
  if (n === 2) return [["m22 * k", "-m12 * k"], ["-m21 * k", "m11 * k"]];
  return transposed(grid(square(n), (row, column) => {
    if (n === 4) return `(${cofactor4(row, column)}) * k`;
    return column === 0 ? `${element("c", row, 0)} * k` : `(${cofactor3(row, column)}) * k`;
  }));
}

/** Declares `k` for the upper left `n` by `n` of `mat`, or runs `otherwise`. */
function prepare(n: number, mat: MatrixShape, otherwise: string): string {
  const [setup, value] = determinant(n);
  const sizes = times(
    n,
    (column) => `const size${column + 1} = ${sum(n, (row) => `Math.abs(${m(row, column)})`)};`,
  );
  return [
    loadMatrix("m", mat, square(n)),
    ...sizes,
    `const least = ${times(n, (i) => `size${i + 1}`).join(" * ")} * 2e-6 + 1e-290;`,
    setup,
    `const det = ${value};
    if (!(Math.abs(det) > least)) ${otherwise}
    const k = 1 / det;`,
  ].filter((part) => part !== "").join("\n");
}

function helper(doc: string, name: string, from: Shape, to: Shape, ...body: string[]): string {
  return `// ${doc}
    function ${name}(m: ${from.like}, out: ${to.name}): ${to.name} | null {
      ${body.join("\n")}
      return out;
    }`;
}

/** Declares `result`, the inverse of the upper left `n` by `n`, or returns null. */
function byElimination(n: number, mat: MatrixShape): string {
  return `const result = invert(m, ${n}, ${mat.rows}, ROUNDING);
    if (result === null) return null;`;
}

const BY_ELIMINATION = "For a matrix that is nearly singular or badly scaled.";
const NULL_IF_SINGULAR =
  `\`out\`, or \`null\` if the matrix is singular (also if only up to rounding)
  or not finite. Then \`out\` is unchanged. A very large or small scale does not make it singular.`;

const FALL_BACK = "return inverseByElimination(m, out);";

/** Declares `m14` and so on, the translation of an affine transform of `n` dimensions. */
function loadTranslation(n: number, mat: MatrixShape): string {
  return `const ${times(n, (row) => `${m(row, n)} = m[${n * mat.rows + row}]`)};`;
}

/** Writes the inverse of an affine transform, given that of its upper left. */
function storeAffineInverse(mat: MatrixShape, linear: Grid): string {
  const n = linear.length;
  const i = (row: number, column: number) => element("i", row, column);
  const back = (row: number) => `0 - (${sum(n, (j) => `${i(row, j)} * ${m(j, n)}`)})`;
  return [
    ...linear.map((cells, row) => `const ${cells.map((x, j) => `${i(row, j)} = ${x}`)};`),
    storeMatrix(embedded(mat, times(n, (row) => [...times(n, (j) => i(row, j)), back(row)]))),
  ].join("\n");
}

/** The statements that invert an affine transform, which no translation can make singular. */
function invertAffine(mat: MatrixShape, ifNotFinite: string): string {
  const n = mat.columns - 1;
  return `${loadTranslation(n, mat)}
    if (!Number.isFinite(${sum(n, (row) => m(row, n))})) ${ifNotFinite}
    ${prepare(n, mat, FALL_BACK)}
    ${storeAffineInverse(mat, byCofactors(n))}`;
}

function inverse(mat: MatrixShape): string[] {
  const n = mat.rows;
  const text = isAffine(mat) ? "The affine transform that undoes `m`." : "The inverse of `m`.";
  const exported = (body: string) =>
    define(
      { text, returns: NULL_IF_SINGULAR },
      `${withOut(mat, `inverse(m: ${mat.like})`)}: ${mat.name} | null`,
      body,
    );
  const slow = (...body: string[]) =>
    helper(BY_ELIMINATION, "inverseByElimination", mat, mat, byElimination(n, mat), ...body);
  if (isAffine(mat)) {
    const result = grid(square(n), (row, column) => `result[${column * n + row}]`);
    return [
      exported(`${invertAffine(mat, "return null;")}\nreturn out;`),
      slow(loadTranslation(n, mat), storeAffineInverse(mat, result)),
    ];
  }
  const general = `${prepare(n, mat, FALL_BACK)}\n${storeMatrix(byCofactors(n))}`;
  const fallBack = slow(`for (let i = 0; i < ${n * n}; i++) out[i] = result[i];`);
  if (n < 4) return [exported(`${general}\nreturn out;`), fallBack];
  return [
    exported("return isAffine(m) ? inverseAffine(m, out) : inverseGeneral(m, out);"),
    `function isAffine(m: ${mat.like}): boolean {
      return m[15] === 1 && m[11] === 0 && m[7] === 0 && m[3] === 0;
    }`,
    helper("For any last row.", "inverseGeneral", mat, mat, general),
    helper(
      "For a last row of (0, 0, 0, 1).",
      "inverseAffine",
      mat,
      mat,
      invertAffine(mat, FALL_BACK),
    ),
    fallBack,
  ];
}

function normal(mat: MatrixShape): string[] {
  const mat3 = matrixShape(3, 3, mat.precision);
  const part = mat.columns === 4 ? "the upper left 3x3 of `m`" : "`m`";
  return [
    define(
      {
        text: `The matrix that transforms normals: the inverse transpose of ${part}.`,
        returns: NULL_IF_SINGULAR,
      },
      `${withOut(mat3, `normal(m: ${mat.like})`)}: ${mat3.name} | null`,
      `${prepare(3, mat, "return normalByElimination(m, out);")}
      ${storeMatrix(transposed(byCofactors(3)))}
      return out;`,
    ),
    helper(
      BY_ELIMINATION,
      "normalByElimination",
      mat,
      mat3,
      byElimination(3, mat),
      storeMatrix(grid(mat3, (row, column) => `result[${row * 3 + column}]`)),
    ),
  ];
}

export function inversion(mat: MatrixShape): string[] {
  if (!isSquare(mat) && !isAffine(mat)) return [];
  const [setup, value] = determinant(mat.rows);
  return [
    define(
      isAffine(mat)
        ? "The determinant of the affine transform `m`, which its translation does not affect."
        : "The determinant.",
      `det(m: ${mat.like}): number`,
      `${loadMatrix("m", mat, square(mat.rows))}\n${setup}${setup && "\n"}return ${value};`,
    ),
    ...inverse(mat),
    ...(mat.rows > 2 ? normal(mat) : []),
  ];
}
