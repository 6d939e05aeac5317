// The template of the products of one matrix with many values in a flat array.
import { components, define, sum, times } from "./emit.ts";
import { element, loadMatrix } from "./grid.ts";
import { matrixShape, type Precision } from "./shape.ts";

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

function batch(n: number, precision: Precision, kind: Batch): string {
  const { single, items, rows, columns, translated, example } = kind;
  const { name, like, array } = matrixShape(n, precision);
  const stride = rows * columns;
  const xyz = components(rows);
  const at = (offset: number) => offset === 0 ? "i" : `i + ${offset}`;
  const product = (row: number) =>
    sum(rows, (k) => `${element("m", row, k)} * ${xyz[k]}`) +
    (translated ? ` + ${element("m", row, 3)}` : "");
  const text =
    `\`${single}\` of \`m\` with each of the ${items} in a flat array, ${stride} numbers each.
    Throws a \`RangeError\` unless that array and \`out\` hold the same whole number of ${items}.`;
  const out = `Receives the results. It may be \`${items}\` itself, but must not overlap it in any
    other way. The default is a new array.`;
  return define(
    { text, params: { out }, example },
    `${single}Batch(m: ${like}, ${items}: ArrayLike<number>,
      out: ${array} = new ${array}(${items}.length)): ${array}`,
    `checkBatch("${name}.${single}Batch", "${items}", ${items}, ${stride}, out);
    ${loadMatrix("m", n, rows, translated ? 4 : rows)}
    for (let i = 0, end = ${items}.length; i < end; i += ${rows}) {
      const ${xyz.map((x, k) => `${x} = ${items}[${at(k)}]`)};
      ${times(rows, (row) => `out[${at(row)}] = ${product(row)};`).join("\n")}
    }
    return out;`,
  );
}

export function batches(n: number, precision: Precision): string[] {
  const { name, array } = matrixShape(n, precision);
  const kinds: Batch[] = [
    { single: "mxm", items: "matrices", rows: n, columns: n },
    { single: "mxv", items: "vectors", rows: n, columns: 1 },
  ];
  if (n === 4) {
    const example = `const points = new ${array}([0, 0, 0, 1, 1, 1]);
      ${name}.mxptBatch(${name}.translateMat([5, 0, 0]), points, points); // 5, 0, 0, 6, 1, 1`;
    kinds.push(
      { single: "mxpt", items: "points", rows: 3, columns: 1, translated: true, example },
      { single: "mxvec", items: "vectors", rows: 3, columns: 1 },
    );
  }
  return kinds.map((kind) => batch(n, precision, kind));
}
