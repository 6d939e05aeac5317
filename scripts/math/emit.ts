// Pieces of TypeScript source. `deno fmt` lays the result out, so only comments are wrapped here.
import type { Shape } from "./shape.ts";

export const XYZW: readonly string[] = ["x", "y", "z", "w"];

/** `item(0)` to `item(count - 1)`. */
export function times<T>(count: number, item: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => item(i));
}

/** `term(0) + ... + term(count - 1)`. */
export function sum(count: number, term: (i: number) => string): string {
  return times(count, term).join(" + ");
}

export function sumOfSquares(names: readonly string[]): string {
  return names.map((name) => `${name} * ${name}`).join(" + ");
}

/** The components of a vector as local names: `ux`, `uy`, `uz`. */
export function components(n: number, prefix = ""): string[] {
  return XYZW.slice(0, n).map((axis) => prefix + axis);
}

/** Declares `names` as the elements of `array` from `start` on. */
export function load(names: readonly string[], array: string, start = 0, kind = "const"): string {
  return `${kind} ${names.map((name, i) => `${name} = ${array}[${start + i}]`).join(", ")};`;
}

/** Assigns `values` to the elements of `array` from `start` on. */
export function store(values: readonly (string | number)[], start = 0, array = "out"): string {
  return values.map((value, i) => `${array}[${start + i}] = ${value};`).join("\n");
}

/**
 * Declares `size` as the length of the vector `names`, right at any scale. The rare case calls no
 * helper, because V8 would then keep `size` on the heap in the common case too.
 */
export function measure(size: string, names: readonly string[]): string {
  return `let ${size} = Math.sqrt(${sumOfSquares(names)});
    if (!(${size} > 1e-150 && ${size} < 1e150)) {
      const zoom = ${size} < 1 ? 2 ** 600 : 2 ** -600;
      ${size} = Math.sqrt(${names.map((name) => `(${name} * zoom) ** 2`).join(" + ")}) / zoom;
    }`;
}

/** Declares `sin` and `cos` of an angle in degrees. */
export function sinAndCos(degrees: string): string {
  return `sinCos[0] = ${degrees};
    resolveAngle();
    const sin = sinCos[0], cos = sinCos[1];`;
}

/** Throws a `RangeError` from `call` unless `condition` holds for the argument `name`. */
export function demand(call: string, condition: string, name: string, rule: string): string {
  return `if (!(${condition})) { throw outOfRange("${call}", "${name}", "${rule}", ${name}); }`;
}

/** A description, with or without an example. Its imports are added to the example. */
export type Doc = string | { readonly text: string; readonly example: string };

function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.trim().match(/(?:`[^`]*`|\S)+/g)!) {
    const last = lines.length - 1;
    if (lines[last].length + word.length >= width) lines.push(word);
    else lines[last] += (lines[last] && " ") + word;
  }
  return lines;
}

function exampleLines(example: string): string[] {
  const modules = new Set(example.match(/\b(?:Vec\d|Mat\d|Quat|Color\d)[a-z]+(?=\.)/g));
  return [
    "",
    "@example",
    "```ts",
    `import { ${[...modules].sort().join(", ")} } from "@glazier/glazier/math";`,
    "",
    ...example.trim().split("\n").map((line) => line.trim()),
    "```",
  ];
}

export function jsdoc(doc: Doc): string {
  const lines = typeof doc === "string"
    ? wrap(doc, 94)
    : [...wrap(doc.text, 94), ...exampleLines(doc.example)];
  if (lines.length === 1 && lines[0].length <= 90) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** An exported function. */
export function define(doc: Doc, signature: string, body: string): string {
  return `${jsdoc(doc)}\nexport function ${signature} {\n${body}\n}`;
}

/** `call`, which is a name and parameters, with a last parameter `out` for a `shape`. */
export function withOut(shape: Shape, call: string): string {
  const separator = call.endsWith("()") ? "" : ", ";
  return `${call.slice(0, -1)}${separator}out: ${shape.name} = ${shape.fresh})`;
}

/** An exported function whose `body` fills `out`, a `shape`. It may return null instead. */
export function produce(shape: Shape, doc: Doc, call: string, ...body: string[]): string {
  const text = body.filter((part) => part !== "").join("\n");
  const result = text.includes("return null") ? `${shape.name} | null` : shape.name;
  return define(doc, `${withOut(shape, call)}: ${result}`, `${text}\nreturn out;`);
}
