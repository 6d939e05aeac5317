/** The state of one shader's translation: its place in the tokens, its scopes and its output. */
import { fail, LIMITS } from "../errors.ts";
import type { CompileOptions, Stage } from "../interface.ts";
import { BuiltInFunctions } from "../language/functions.ts";
import { builtInType, FLOAT, INT, isKeyword, SAMPLERS, type Type } from "../language/types.ts";
import { builtInVariable, depthRangeType, VariableSymbol } from "../language/variables.ts";
import { isReservedName, privateName } from "../names.ts";
import type { Preprocessor } from "../source/preprocessor.ts";
import type { Token } from "../source/scanner.ts";

export interface Parameter {
  type: Type;
  direction: "in" | "out" | "inout";
  isConst: boolean;
}

/** One overload of a function of the user's. */
export interface UserFunction {
  name: string;
  /** Its name for the driver. */
  code: string;
  line: number;
  result: Type;
  parameters: Parameter[];
  hasPrototype: boolean;
  defined: boolean;
  /** How many tokens its body has. */
  tokens: number;
  /** One entry for each call in its body. */
  calls: UserFunction[];
}

/** A uniform block. */
export interface BlockSymbol {
  kind: "block";
  /** Its members, as a type that has the block's name. */
  type: Type;
  instanceName: string;
  arraySize: number;
  rowMajor: boolean;
}

/** Whatever a name can stand for. A function's overloads are found by `signatureOf`. */
export type Named =
  | VariableSymbol
  | BlockSymbol
  | { kind: "struct"; type: Type }
  | { kind: "function"; overloads: Map<string, UserFunction> };

interface Binding {
  symbol: Named;
  level: number;
  /** The same name in a scope further out. */
  hidden: Binding | undefined;
}

/** A piece of the driver's code. One that belongs to a function is dropped if nothing calls it. */
export interface Section {
  code: string;
  owner: UserFunction | null;
}

export class Unit {
  readonly version: 100 | 300;
  readonly stage: Stage;
  readonly builtInFunctions: BuiltInFunctions;
  /** Whether the driver's GLSL is older than 4.20, which took over much of GLSL ES 3.00. */
  readonly oldDesktop: boolean;

  /** The token that comes next. */
  token: Token;
  position = 0;

  /** The function being read, or null between functions. */
  currentFunction: UserFunction | null = null;
  /** The default precisions in force. Replaced and never changed, so that a scope can keep it. */
  precisions: ReadonlyMap<Type, string>;
  /** The matrix order that `layout(...) uniform;` has set for later blocks. */
  rowMajor = false;

  /** The user's inputs, outputs and uniforms. */
  readonly shared: VariableSymbol[] = [];
  readonly blocks: BlockSymbol[] = [];
  readonly functions: UserFunction[] = [];
  /** The built-in variables that the shader has named. */
  readonly builtIns = new Map<string, VariableSymbol>();
  /** The definitions of the built-in functions that it calls and the driver lacks. */
  readonly polyfills = new Set<string>();
  readonly sections: Section[] = [];
  /** The code of the section being written. */
  output = "";
  /** Statements that run before the user's `main`. */
  prologue = "";

  readonly #tokens: Token[];
  readonly #bindings = new Map<string, Binding | undefined>();
  readonly #scopes: { names: string[]; precisions: ReadonlyMap<Type, string> }[] = [];
  #depthRange: Type | undefined;
  #serial = 0;
  #nesting = 0;
  #constantWork = 0;
  #written = 0;
  /** The user's line that the output has reached, or -Infinity at the start of a section. */
  #outputLine = -Infinity;

  constructor(tokens: Token[], readonly source: Preprocessor, readonly options: CompileOptions) {
    this.#tokens = tokens;
    this.token = tokens[0];
    this.version = source.version;
    this.stage = options.stage;
    this.oldDesktop = !options.target.es && options.target.version < 420;
    this.builtInFunctions = BuiltInFunctions.of(this.version, this.stage, source.extensions);
    const precisions = new Map([[SAMPLERS[0], "lowp"], [SAMPLERS[1], "lowp"], [INT, "mediump"]]);
    if (this.stage === "vertex") precisions.set(INT, "highp").set(FLOAT, "highp");
    this.precisions = precisions;
  }

  /** Takes the next token. The `end` token is never used up. */
  take(): Token {
    const { token } = this;
    if (token.kind !== "end") this.token = this.#tokens[++this.position];
    return token;
  }

  /** The token `distance` after the next one. */
  peek(distance: number): Token {
    return this.#tokens[Math.min(this.position + distance, this.#tokens.length - 1)];
  }

  /** Whether the next token is `text`. */
  at(text: string): boolean {
    return this.token.text === text;
  }

  /** Takes the next token if it is `text`. */
  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.token = this.#tokens[++this.position];
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`'${text}'`);
  }

  /** Fails at the next token, which is not what the grammar wants. */
  unexpected(wanted: string): never {
    const { kind, text, line } = this.token;
    if (kind === "end") fail(line, `syntax error: expected ${wanted}, but the shader ends`);
    if (kind !== "invalid") fail(line, `'${text}' : syntax error: expected ${wanted}`);
    const code = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    fail(line, `invalid character U+${code}, which GLSL allows only in comments`);
  }

  /** Takes the name in a declaration. */
  takeNewName(): Token {
    const { kind, text, line } = this.token;
    if (kind !== "name") this.unexpected("a name");
    if (isKeyword(text, this.version)) fail(line, `'${text}' : a reserved word cannot be a name`);
    if (isReservedName(text)) {
      fail(line, `'${text}' : names that start with gl_, webgl_ or _webgl_ are reserved`);
    }
    if (this.version === 100 && text.includes("__")) {
      fail(line, `'${text}' : names with two underscores in a row are reserved`);
    }
    return this.take();
  }

  /** Fails unless the shader is GLSL ES 3.00. */
  require300(token: Token, what: string): void {
    if (this.version === 100) fail(token.line, `'${token.text}' : GLSL ES 1.00 has no ${what}`);
  }

  /** Counts a level of the parser's recursion. `leave` must follow. */
  enter(): void {
    if (++this.#nesting > LIMITS.nesting) {
      fail(this.token.line, `brackets and statements nest more than ${LIMITS.nesting} deep`);
    }
  }

  leave(): void {
    this.#nesting--;
  }

  /** Counts scalars that are about to be copied or worked out. */
  countConstantWork(scalars: number): void {
    if ((this.#constantWork += scalars) > LIMITS.constantWork) {
      fail(this.token.line, `constants and zeros add up to over ${LIMITS.constantWork} numbers`);
    }
  }

  get isGlobalScope(): boolean {
    return this.#scopes.length === 0;
  }

  openScope(): void {
    this.#scopes.push({ names: [], precisions: this.precisions });
  }

  closeScope(): void {
    const { names, precisions } = this.#scopes.pop()!;
    for (const name of names) this.#bindings.set(name, this.#bindings.get(name)!.hidden);
    this.precisions = precisions;
  }

  declare({ text, line }: Pick<Token, "text" | "line">, symbol: Named): void {
    const hidden = this.#bindings.get(text);
    const level = this.#scopes.length;
    if (hidden?.level === level) fail(line, `'${text}' : redefinition`);
    this.#bindings.set(text, { symbol, level, hidden });
    if (level > 0) this.#scopes[level - 1].names.push(text);
  }

  /** What a name stands for here, unless it is a keyword or a built-in function. */
  lookUp(name: string): Named | undefined {
    const binding = this.#bindings.get(name);
    if (binding !== undefined) return binding.symbol;
    return name.startsWith("gl_") ? this.#lookUpBuiltIn(name) : undefined;
  }

  /** The type that a name stands for here, if any. */
  typeNamed(name: string): Type | undefined {
    const type = builtInType(name, this.version);
    if (type) return type;
    const symbol = this.lookUp(name);
    return symbol?.kind === "struct" ? symbol.type : undefined;
  }

  /** A new name for the driver, for something that only this shader refers to. */
  privateName(name: string): string {
    return privateName(name, this.#serial++);
  }

  /** Adds code, on a line that the driver will number as the user's `line`. */
  write(line: number, code: string): void {
    const gap = line - this.#outputLine;
    // Drivers hold a line number in a signed 32-bit integer.
    const start = gap === 0 || line > 0x7fff0000
      ? " "
      : gap > 0 && gap < 8
      ? "\n".repeat(gap)
      : `\n#line ${line}\n`;
    this.#outputLine = line;
    this.countCode(code.length);
    this.output += start + code;
  }

  /** Adds statements to those that run before the user's `main`. */
  writePrologue(code: string): void {
    this.countCode(code.length);
    this.prologue += code + "\n";
  }

  /** Counts characters of the driver's code against the limit. */
  countCode(characters: number): void {
    if ((this.#written += characters) > LIMITS.translatedCharacters) {
      fail(this.token.line, `the translation is over ${LIMITS.translatedCharacters} characters`);
    }
  }

  /** Ends the section being written. */
  endSection(owner: UserFunction | null): void {
    if (this.output) this.sections.push({ code: this.output, owner });
    this.output = "";
    this.#outputLine = -Infinity;
  }

  #lookUpBuiltIn(name: string): Named | undefined {
    let variable = this.builtIns.get(name);
    if (variable) return variable;
    if (name === "gl_DepthRange" || name === "gl_DepthRangeParameters") {
      const type = this.#depthRange ??= depthRangeType();
      if (name === type.name) return { kind: "struct", type };
      variable = new VariableSymbol(name, name, type, "uniform");
    } else variable = builtInVariable(name, this.options, this.version, this.source.extensions);
    if (variable) this.builtIns.set(name, variable);
    return variable;
  }
}

/** What tells a function's overloads apart. */
export function signatureOf(items: readonly { type: Type }[]): string {
  let signature = "";
  for (let i = 0; i < items.length; i++) signature += items[i].type.code + ",";
  return signature;
}
