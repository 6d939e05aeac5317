// The template of the products of one matrix with many values in a flat array.
import { after, components, define, sum, times } from "./emit.ts";
import { element, loadMatrix } from "./grid.ts";
import { isSquare, type MatrixShape, transformsPoints } from "./shape.ts";

interface Batch {
  /** The function that does one item. */
  readonly single: string;
  /** What the items are called. */
  readonly items: string;
  /** The length of each vector in an item. */
  readonly rows: number;
  /** The number of vectors in an item. */
  readonly columns: number;
  /** Whether to add the matrix's last column. */
  readonly translated?: boolean;
  readonly example?: string;
}

function batch(mat: MatrixShape, kind: Batch): string {
  const { single, items, rows, columns, translated, example } = kind;
  const { name, like, array } = mat;
  const stride = rows * columns;
  const xyz = components(rows);
  const product = (row: number) =>
    sum(rows, (k) => `${element("m", row, k)} * ${xyz[k]}`) +
    (translated ? ` + ${element("m", row, rows)}` : "");
  const text =
    `\`${single}\` of \`m\` with each of the ${items} in a flat array, ${stride} numbers each.
    Throws a \`RangeError\` unless that array and \`out\` hold the same whole number of ${items}.`;
  const out = `Receives the results. It may be \`${items}\` itself, but must not overlap it in any
    other way. The default is a new array.`;
  return define(
    { text, params: { out }, example },
    `${single}Batch(m: ${like}, ${items}: ArrayLike<number>,
      out: ${array} = new ${array}(${items}.length)): ${array}<AnyBuffer>`,
    `checkBatch("${name}.${single}Batch", "${items}", ${items}, ${stride}, out);
    ${loadMatrix("m", mat, { rows, columns: translated ? rows + 1 : rows })}
    for (let i = 0, end = ${items}.length; i < end; i += ${rows}) {
      const ${xyz.map((x, k) => `${x} = ${items}[${after(k)}]`)};
      ${times(rows, (row) => `out[${after(row)}] = ${product(row)};`).join("\n")}
    }
    return out;`,
  );
}

export function batches(mat: MatrixShape): string[] {
  const { name, array, columns: n } = mat;
  const kinds: Batch[] = [];
  if (isSquare(mat)) {
    kinds.push(
      { single: "mxm", items: "matrices", rows: n, columns: n },
      { single: "mxv", items: "vectors", rows: n, columns: 1 },
    );
  }
  if (transformsPoints(mat)) {
    const example = n === 4
      ? `const points = new ${array}([0, 0, 0, 1, 1, 1]);
        ${name}.mxptBatch(${name}.translateMat([5, 0, 0]), points, points); // 5, 0, 0, 6, 1, 1`
      : undefined;
    kinds.push(
      { single: "mxpt", items: "points", rows: n - 1, columns: 1, translated: true, example },
      { single: "mxvec", items: "vectors", rows: n - 1, columns: 1 },
    );
  }
  return kinds.map((kind) => batch(mat, kind));
}
