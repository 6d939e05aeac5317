// How each C type that is not a pointer crosses to C.
import type { Command, Parameter } from "./registry.ts";

/** How one argument is declared, checked and passed. */
export interface Argument {
  /** Its type in TypeScript. */
  type: string;
  /** A further type that it takes, which gets a declaration of its own. */
  overload?: string;
  /** Its letter in the signature (see ffi/by_address.ts). */
  letter: string;
  /** Statements that throw if it is bad. They may replace its value. */
  check?: string;
  /** An expression for its checked value, which can stand in for `check`. */
  value?: string;
  /** What is passed to C, if not the argument itself. */
  pass?: string;
  /** Statements to run after the call. */
  after?: string;
  /** Another way to pass it. Deno needs C's function bound once for each. */
  alternative?: { when: string; letter: string; pass: string };
}

/** `ClearColor` is `clearColor`. */
export const callName = ({ name }: Command): string => name[0].toLowerCase() + name.slice(1);

/** The string literal by which errors name an argument. */
export const argumentLabel = (command: Command, name: string): string =>
  `"gl.${callName(command)}: ${name}"`;

const NUMBERS: Record<string, [letter: string, check: string]> = {
  GLbyte: ["b", "asInt"],
  GLubyte: ["B", "asUint"],
  GLshort: ["s", "asInt"],
  GLushort: ["S", "asUint"],
  GLint: ["i", "asInt"],
  GLuint: ["u", "asUint"],
  GLenum: ["u", "asUint"],
  GLbitfield: ["u", "asUint"],
  GLsizei: ["i", "asSize"],
  GLfloat: ["f", "asFloat"],
  GLdouble: ["d", "asFloat"],
  GLboolean: ["B", "asBoolean"],
  GLintptr: ["Q", "asOffset"],
  GLsizeiptr: ["Q", "asOffset"],
};

/** Counts and sizes that C declares as plain integers. */
const COUNTS =
  /^(count|first|size|[uv]?stride|[uv]?order|numSpecializationConstants|num_groups_.)$/;
/** The functions in which a negative `length` means "up to the NUL". */
const MEASURED_TEXT = /^(DebugMessageInsert|Object(Ptr)?Label|PushDebugGroup)$/;

/** The sizes and offsets that GL ignores under some condition, as `Function.parameter`. */
const IGNORED: [RegExp, string][] = [
  [/^(Bind|Tex|Texture)BufferRange\.(offset|size)$/, "buffer === 0"],
  [/^GetDebugMessageLog\.bufSize$/, "messageLog === null"],
];

/** The argument for a parameter that is not a pointer. */
export function scalar(command: Command, { name, type }: Parameter): Argument {
  const at = argumentLabel(command, name);
  if (type === "GLuint64") {
    return { type: "bigint | number", letter: "Q", pass: `uint64s[putUint64(${name}, ${at})]` };
  }
  if (type === "GLsync") {
    const lenient = { IsSync: "syncOrNull", DeleteSync: "asSyncToDelete" }[command.name];
    const check = `${name} = ${lenient ?? "asSync"}(${name}, ${at});`;
    return { type: lenient ? "Sync | null" : "Sync", letter: "p", check };
  }
  if (!(type in NUMBERS)) {
    throw new Error(`No rule covers the ${type} ${name} of gl${command.name}.`);
  }
  let [letter, check] = NUMBERS[type];
  if (/^GLu?int$/.test(type) && COUNTS.test(name)) check = "asSize";
  if (name === "length" && MEASURED_TEXT.test(command.name)) check = "asInt";
  if (command.name === "GetDebugMessageLog" && name === "count") check = "asUint";
  const ignored = IGNORED.find(([pattern]) => pattern.test(`${command.name}.${name}`))?.[1];
  if (ignored) check = `(${ignored} ? asIgnored : ${check})`;
  // With no instances nothing is drawn, so the driver must not look at any vertex.
  const drawsNothing = name === "instancecount" && /^Draw(Arrays|Elements)/.test(command.name)
    ? "if (instancecount === 0) count = 0;"
    : "";
  return {
    type: type === "GLboolean" ? "boolean" : "number",
    letter,
    check: `${name} = ${check}(${name}, ${at});${drawsNothing}`,
    value: `${check}(${name}, ${at})`,
    pass: letter === "Q" ? `uint64s[putOffset(${name})]` : name,
  };
}
