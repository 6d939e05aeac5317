// The template of `det`, `inverse` and `normal`.
//
// The fast cofactor formula is used when the determinant is large compared with the product of the
// columns' sizes, which proves that the matrix is far from singular. Every other matrix goes to the
// Gauss-Jordan elimination in math/internal/invert.ts.
import { define, sum, times, withOut } from "./emit.ts";
import { element, embedded, type Grid, grid, loadMatrix, storeMatrix, transposed } from "./grid.ts";
import { matrixShape, type Precision, type Shape } from "./shape.ts";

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
function determinant(n: number): [setup: string, value: string] {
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
  return transposed(grid(n, (row, column) => {
    if (n === 4) return `(${cofactor4(row, column)}) * k`;
    return column === 0 ? `${element("c", row, 0)} * k` : `(${cofactor3(row, column)}) * k`;
  }));
}

/** Declares `k` for the upper left `n` by `n` of a `size` by `size` matrix, or runs `otherwise`. */
function prepare(n: number, size: number, otherwise: string): string {
  const [setup, value] = determinant(n);
  const sizes = times(
    n,
    (column) => `const size${column + 1} = ${sum(n, (row) => `Math.abs(${m(row, column)})`)};`,
  );
  return [
    loadMatrix("m", size, n),
    ...sizes,
    `const least = ${times(n, (i) => `size${i + 1}`).join(" * ")} * 2e-6 + 1e-290;`,
    setup,
    `const det = ${value};
    if (!(Math.abs(det) > least)) ${otherwise}
    const k = 1 / det;`,
  ].filter((part) => part !== "").join("\n");
}

function helper(doc: string, name: string, from: Shape, to: Shape, ...body: string[]): string {
  return `/** ${doc} */
    function ${name}(m: ${from.like}, out: ${to.name}): ${to.name} | null {
      ${body.join("\n")}
      return out;
    }`;
}

/** Declares `result`, the inverse of the upper left `n` by `n`, or returns null. */
function byElimination(n: number, size: number): string {
  return `const result = invert(m, ${n}, ${size}, ROUNDING);
    if (result === null) return null;`;
}

const BY_ELIMINATION = "For a matrix that is nearly singular or badly scaled.";
const NULL_IF_SINGULAR =
  `\`out\`, or \`null\` if the matrix is singular (also if only up to rounding)
  or not finite. Then \`out\` is unchanged. A very large or small scale does not make it singular.`;

function inverse(n: number, mat: Shape): string[] {
  const doc = { text: "The inverse of `m`.", returns: NULL_IF_SINGULAR };
  const call = `inverse(m: ${mat.like})`;
  const fallBack = "return inverseByElimination(m, out);";
  const general = [prepare(n, n, fallBack), storeMatrix(byCofactors(n))];
  const careful = helper(
    BY_ELIMINATION,
    "inverseByElimination",
    mat,
    mat,
    byElimination(n, n),
    `for (let i = 0; i < ${n * n}; i++) out[i] = result[i];`,
  );
  const signature = `${withOut(mat, call)}: ${mat.name} | null`;
  if (n < 4) return [define(doc, signature, [...general, "return out;"].join("\n")), careful];

  const i = (row: number, column: number) => element("i", row, column);
  const back = (row: number) => `0 - (${sum(3, (j) => `${i(row, j)} * ${m(j, 3)}`)})`;
  const affine = embedded(4, times(3, (row) => [...times(3, (j) => i(row, j)), back(row)]));
  return [
    define(doc, signature, "return isAffine(m) ? inverseAffine(m, out) : inverseGeneral(m, out);"),
    `function isAffine(m: ${mat.like}): boolean {
      return m[15] === 1 && m[11] === 0 && m[7] === 0 && m[3] === 0;
    }`,
    helper("For any last row.", "inverseGeneral", mat, mat, ...general),
    helper(
      "For a last row of (0, 0, 0, 1), where no translation can make `m` singular.",
      "inverseAffine",
      mat,
      mat,
      `const m14 = m[12], m24 = m[13], m34 = m[14];
      if (!Number.isFinite(m14 + m24 + m34)) ${fallBack}`,
      prepare(3, 4, fallBack),
      ...byCofactors(3).map((cells, row) => `const ${cells.map((x, j) => `${i(row, j)} = ${x}`)};`),
      storeMatrix(affine),
    ),
    careful,
  ];
}

function normal(n: number, mat: Shape, mat3: Shape): string[] {
  const part = n === 4 ? "the upper left 3x3 of `m`" : "`m`";
  return [
    define(
      {
        text: `The matrix that transforms normals: the inverse transpose of ${part}.`,
        returns: NULL_IF_SINGULAR,
      },
      `${withOut(mat3, `normal(m: ${mat.like})`)}: ${mat3.name} | null`,
      `${prepare(3, n, "return normalByElimination(m, out);")}
      ${storeMatrix(transposed(byCofactors(3)))}
      return out;`,
    ),
    helper(
      BY_ELIMINATION,
      "normalByElimination",
      mat,
      mat3,
      byElimination(3, n),
      storeMatrix(grid(3, (row, column) => `result[${row * 3 + column}]`)),
    ),
  ];
}

export function inversion(n: number, precision: Precision): string[] {
  const mat = matrixShape(n, precision);
  const [setup, value] = determinant(n);
  return [
    define(
      "The determinant.",
      `det(m: ${mat.like}): number`,
      `${loadMatrix("m", n)}\n${setup}${setup && "\n"}return ${value};`,
    ),
    ...inverse(n, mat),
    ...(n > 2 ? normal(n, mat, matrixShape(3, precision)) : []),
  ];
}
