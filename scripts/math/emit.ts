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

/** The dot product of `a` with as many elements of `b`. */
export function dot(a: readonly string[], b: readonly string[]): string {
  return sum(a.length, (i) => `${a[i]} * ${b[i]}`);
}

/** The components of the cross product. */
export function cross(a: readonly string[], b: readonly string[]): string[] {
  return [[1, 2], [2, 0], [0, 1]].map(([j, k]) => `${a[j]} * ${b[k]} - ${a[k]} * ${b[j]}`);
}

/** The index that is `offset` elements after `index`. */
export function after(offset: number, index = "i"): string {
  return offset === 0 ? index : `${index} + ${offset}`;
}

/** Declares each of `names` as the matching one of `values`. */
export function declare(names: readonly string[], values: readonly string[], kind = "const") {
  return names.map((name, i) => `${kind} ${name} = ${values[i]};`).join("\n");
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
 * Declares `size` as the length of the vector `names`, even where its square would overflow or
 * underflow. That rare case is written inline: if it called a helper, V8 would keep `size` on the
 * heap in the common case too.
 */
export function declareLength(size: string, names: readonly string[]): string {
  return `let ${size} = Math.sqrt(${sumOfSquares(names)});
    if (!(${size} > 1e-150 && ${size} < 1e150)) {
      const zoom = ${size} < 1 ? 2 ** 600 : 2 ** -600;
      ${size} = Math.sqrt(${names.map((name) => `(${name} * zoom) ** 2`).join(" + ")}) / zoom;
    }`;
}

/** Declares `sin` and `cos` of an angle in degrees, which by default is in `sinCos[0]` already. */
export function sinAndCos(degrees?: string): string {
  return `${degrees ? `sinCos[0] = ${degrees};\n` : ""}computeSinCos();
    const sin = sinCos[0], cos = sinCos[1];`;
}

/** Throws a `RangeError` from `call` unless `condition` holds for the argument `name`. */
export function throwUnless(call: string, condition: string, name: string, rule: string): string {
  return `if (!(${condition})) { throw outOfRange("${call}", "${name}", "${rule}", ${name}); }`;
}

/** The parts of a JSDoc comment. */
interface DocParts {
  readonly text: string;
  /** The `@param` lines, by the parameter's name. */
  readonly params?: Readonly<Record<string, string>>;
  readonly returns?: string;
  /** Code for `@example`. The imports that it needs are added. */
  readonly example?: string;
}

/** A JSDoc comment, or only its description. */
export type Doc = string | DocParts;

const partsOf = (doc: Doc): DocParts => typeof doc === "string" ? { text: doc } : doc;

/** The `@param` lines of the parameters that mean the same in every function. */
const COMMON_PARAMS: Readonly<Record<string, string>> = {
  degrees: "The angle, in degrees.",
  t: "How far along: 0 is the start and 1 is the end.",
  tolerance: "The largest difference allowed. It is relative for elements larger than 1.",
  offset: "Where the value starts, counted in elements.",
  out: "Receives the result. The default is a new value.",
};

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
  const modules = new Set(
    example.match(/\b(?:(?:Vec|Mat|Color)\d\w+|(?:Quat|Ray|Plane|Box|Sphere|Frustum)[fd])(?=\.)/g),
  );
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
  const { text, params = {}, returns, example } = partsOf(doc);
  const tags = [
    ...Object.entries(params).map(([name, meaning]) => `@param ${name} ${meaning}`),
    ...(returns ? [`@returns ${returns}`] : []),
  ];
  const lines = [
    ...wrap(text, 94),
    ...(tags.length > 0 ? ["", ...tags.flatMap((tag) => wrap(tag, 94))] : []),
    ...(example ? exampleLines(example) : []),
  ];
  if (lines.length === 1 && lines[0].length <= 90) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** An exported function. */
export function define(doc: Doc, signature: string, body: string): string {
  const parts = partsOf(doc);
  const names = [...signature.matchAll(/(\w+)\??: /g)].map(([, name]) => name);
  const params = Object.fromEntries(
    names.map((name) => [name, parts.params?.[name] ?? COMMON_PARAMS[name]])
      .filter(([, meaning]) => meaning),
  );
  return `${jsdoc({ ...parts, params })}\nexport function ${signature} {\n${body}\n}`;
}

/** Adds a last parameter `out`, a `shape`, to `call`, which is a name and its parameters. */
export function withOut(shape: Shape, call: string): string {
  const separator = call.endsWith("()") ? "" : ", ";
  return `${call.slice(0, -1)}${separator}out: ${shape.name} = ${shape.newValue})`;
}

/** An exported function whose `body` fills `out`, a `shape`. It may return null instead. */
export function defineWithOut(shape: Shape, doc: Doc, call: string, ...body: string[]): string {
  const text = body.filter((part) => part !== "").join("\n");
  const result = text.includes("return null") ? `${shape.name} | null` : shape.name;
  return define(doc, `${withOut(shape, call)}: ${result}`, `${text}\nreturn out;`);
}
