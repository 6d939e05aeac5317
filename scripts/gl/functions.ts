// Writes the code and the declaration of each GL function.
import { after, before, counting } from "./effects.ts";
import { pointer } from "./pointers.ts";
import { documentation } from "./reference.ts";
import type { Command } from "./registry.ts";
import { withoutText } from "./runtime.ts";
import { type Argument, callName, scalar } from "./scalars.ts";

/** For each C result: its letter, its type in TypeScript, and the conversion of `$`. */
const RESULTS: Record<string, [letter: string, type: string, convert: string]> = {
  "void": ["v", "void", "$"],
  "GLint": ["i", "number", "$"],
  "GLuint": ["u", "number", "$"],
  "GLenum": ["u", "number", "$"],
  "GLboolean": ["B", "boolean", "$ !== 0"],
  "GLsync": ["p", "Sync | null", "toSync($)"],
  "const GLubyte *": ["p", "string | null", "fromCString($)"],
  "void *": ["p", "Uint8Array<ArrayBuffer> | null", "viewOf($, buffer, length)"],
};

/** The argument for each parameter of `command`. */
export function argumentsOf(command: Command): Argument[] {
  return command.parameters.map((it) => (it.type.includes("*") ? pointer : scalar)(command, it));
}

/** A row for gl/dispatch.ts: the name, the signature, and which contexts have the function. */
export function tableRow({ name, gl, es, extensions, result }: Command, letters: string[]): string {
  const versions = [gl, es].map((version) => version.replace(".", "") || "0");
  return [name, `${letters.join("")}:${RESULTS[result][0]}`, ...versions, ...extensions].join(" ");
}

/** The functions of one module, and the rows of the table that they bind from. */
export class FunctionWriter {
  readonly rows: string[] = [];
  readonly code: string[] = [];
  readonly types: string[] = [];

  add(command: Command): void {
    const name = callName(command);
    const names = command.parameters.map((it) => it.name);
    const special = command.name === "DebugMessageCallback";
    const { declarations, body } = special ? this.#debugCallback(command) : this.#ordinary(command);
    for (const declaration of declarations) {
      this.types.push(`${documentation(command)}\nexport function ${name}${declaration};`);
    }
    this.code.push(
      `export function ${name}(${names.join(", ")}) {\n${body.join("\n")}\n}`,
    );
  }

  /** Adds a row, and gives the expression for its C function. */
  #bind(command: Command, letters: string[]): string {
    const index = this.rows.push(tableRow(command, letters)) - 1;
    return `ready[${index}] ?? bind(${index})`;
  }

  #debugCallback(command: Command) {
    return {
      declarations: ["<T = undefined>(callback: DebugCallback<T> | null, userParam?: T): void"],
      body: [`${this.#bind(command, ["p", "p"])};`, "setDebugCallback(callback, userParam);"],
    };
  }

  #ordinary(command: Command) {
    const [, type, convert] = RESULTS[command.result];
    const declared = argumentsOf(command).map((it, i) => {
      const { name, type } = command.parameters[i];
      return { pass: name, ...it, name, stars: type.split("*").length - 1 };
    });
    const all = before(command).length + after(command).length > 0
      ? declared
      : checkInPlace(declared);
    // A check may use the arguments before it in this order: numbers, arrays, lists of pointers.
    const checks = all.toSorted((a, b) => a.stars - b.stars).map((it) => it.check);
    const earlier = [...checks, ...before(command)].filter(Boolean);
    const later = [...all.map((it) => it.after), ...after(command)].filter(Boolean);

    const passed = all.map((it) => it.pass);
    const letters = all.map((it) => it.letter);
    const native = this.#bind(command, letters);
    // Binding comes first, since it is what throws when there is no context to check against.
    if (earlier.length > 0) earlier.unshift(`const native = ${native};`);
    let call = `${earlier.length > 0 ? "native" : `(${native})`}(${passed.join(", ")})`;
    const either = all.findIndex((it) => it.alternative);
    if (either >= 0) {
      const { when, letter, pass } = all[either].alternative!;
      const other = this.#bind(command, letters.with(either, letter));
      call = `if (${when}) (${other})(${passed.with(either, pass).join(", ")});\nelse ${call}`;
    }
    const ending = type === "void"
      ? [`${call};`, ...later]
      : later.length > 0
      ? [`const result = ${call};`, ...later, `return ${convert.replace("$", "result")};`]
      : [`return ${convert.replace("$", call)};`];
    const declare = (typeOf: (it: Argument) => string) =>
      `(${all.map((it) => `${it.name}: ${typeOf(it)}`).join(", ")}): ${type}`;
    // The usual form comes last, which is the one that `Parameters<>` sees.
    const overloads = all.some((it) => it.overload)
      ? [declare((it) => it.overload ?? it.type)]
      : [];
    return {
      declarations: [...overloads, declare((it) => it.type)],
      body: [...earlier, ...counting(command), ...ending],
    };
  }
}

/** Checks a number inside the call itself if no other check needs it. Shorter code loads faster. */
function checkInPlace<T extends Argument & { name: string; pass: string }>(all: T[]): T[] {
  // A draw checks its numbers first, so that a bad one is reported before any missing state.
  if (all.some((it) => it.alternative || /^(indirect|indices)$/.test(it.name))) return all;
  const needed = withoutText(all.filter((it) => !it.value).map((it) => it.check).join()).match(
    /\w+/g,
  );
  return all.map((it) =>
    !it.value || needed?.includes(it.name)
      ? it
      : { ...it, check: undefined, pass: it.pass.replace(new RegExp(`\\b${it.name}\\b`), it.value) }
  );
}
