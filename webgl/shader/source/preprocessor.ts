/** Carries out a shader's directives, and gives the tokens that are left for the parser. */
import { fail, LIMITS, logLine } from "../errors.ts";
import type { CompileOptions } from "../interface.ts";
import { EXTENSIONS, isOffered } from "../language/extensions.ts";
import { DirectiveExpressions } from "./condition.ts";
import { Expander, Macros } from "./macros.ts";
import { Scanner, Token } from "./scanner.ts";

/** An `#if` whose `#endif` has not come yet. */
interface Conditional {
  line: number;
  /** Whether the code around it is compiled. */
  outerActive: boolean;
  /** Whether one of its branches has been chosen. */
  taken: boolean;
  seenElse: boolean;
}

export class Preprocessor {
  version: 100 | 300 = 100;
  /** The extensions that `#extension` has switched on, by their GLSL names. */
  readonly extensions = new Set<string>();
  /** Whether `#pragma STDGL invariant(all)` was given. */
  allInvariant = false;
  readonly warnings: string[] = [];

  readonly #options: CompileOptions;
  readonly #scanner: Scanner;
  readonly #macros = new Macros();
  readonly #conditionals: Conditional[] = [];
  readonly #longestToken: number;
  #active = true;
  #seenCode = false;
  #seenDirective = false;

  constructor(source: string, options: CompileOptions) {
    this.#options = options;
    this.#scanner = new Scanner(source);
    this.#longestToken = options.webgl === 1 ? 256 : 1024;
    this.#macros.predefine("GL_ES", 1);
    this.#macros.predefine("GL_FRAGMENT_PRECISION_HIGH", 1);
    this.#macros.predefine("__FILE__", 0);
    this.#macros.predefine("__LINE__", 0);
    this.#setVersion(100);
  }

  /** The shader's tokens, closed by an `end` token. */
  run(): Token[] {
    const tokens = new Expander(this.#macros, () => this.#nextOfCode(), 0).all();
    const open = this.#conditionals.at(-1);
    if (open) fail(open.line, "'#if' : there is no #endif for this");
    tokens.push(new Token("end", "", tokens.at(-1)?.line ?? 1, true));
    return tokens;
  }

  /** Adds a warning to the log, unless it has many already. */
  warn(line: number, message: string): void {
    if (this.warnings.length < LIMITS.warnings) {
      this.warnings.push(logLine("WARNING", line, message));
    }
  }

  #nextOfCode(): Token {
    const scanner = this.#scanner;
    for (;;) {
      if (!this.#active) scanner.skipPlainLines();
      const token = scanner.next(false);
      if (token.kind === "end") return token;
      this.#macros.count(1, token.line);
      if (scanner.startsLine && token.text === "#") this.#directive(token.line);
      else if (!this.#active) scanner.skipLine();
      else {
        if (token.text.length > this.#longestToken) this.#refuseLong(token);
        this.#seenCode = true;
        return token;
      }
    }
  }

  #refuseLong({ text, line }: Token): never {
    fail(line, `'${text.slice(0, 20)}...' : longer than ${this.#longestToken} characters`);
  }

  #restOfLine(line: number): Token[] {
    const tokens = this.#scanner.restOfLine();
    this.#macros.count(tokens.length, line);
    for (let i = 0; i < tokens.length; i++) {
      if (tokens[i].text.length > this.#longestToken) this.#refuseLong(tokens[i]);
    }
    return tokens;
  }

  #directive(line: number): void {
    const isFirst = !this.#seenCode && !this.#seenDirective;
    this.#seenDirective = true;
    const { kind, text: name } = this.#scanner.next(true);
    if (kind === "end") return;
    if (name === "if" || name === "ifdef" || name === "ifndef") return this.#open(name, line);
    if (name === "endif" || name === "else" || name === "elif") return this.#branch(name, line);
    if (!this.#active) return this.#scanner.skipLine();

    const tokens = this.#restOfLine(line);
    switch (name) {
      case "define":
        return this.#macros.define(tokens, line);
      case "undef":
        return this.#macros.undefine(tokens, line);
      case "version":
        if (!isFirst) fail(line, "'#version' : must come before everything else");
        return this.#version(spell(tokens), line);
      case "extension":
        return this.#extension(tokens, line);
      case "pragma":
        return this.#pragma(tokens, line);
      case "line":
        return this.#line(tokens, line);
      case "error":
        return fail(line, `'#error' : ${spell(tokens).slice(0, 1000)}`);
      default:
        fail(line, `'#${name.slice(0, 40)}' : no such directive`);
    }
  }

  #open(name: string, line: number): void {
    const outerActive = this.#active;
    if (outerActive) this.#active = this.#test(name, line);
    else this.#scanner.skipLine();
    this.#conditionals.push({ line, outerActive, taken: this.#active, seenElse: false });
  }

  #branch(name: string, line: number): void {
    const open = this.#conditionals.at(-1) ?? fail(line, `'#${name}' : there is no #if for this`);
    if (name !== "endif" && open.seenElse) fail(line, `'#${name}' : cannot follow #else`);
    const available = open.outerActive && !open.taken;
    if (!open.outerActive || (name === "elif" && open.taken)) this.#scanner.skipLine();
    else if (name !== "elif") {
      const extra = this.#scanner.next(true);
      if (extra.kind !== "end") fail(line, `'${extra.text}' : unexpected after #${name}`);
    }
    if (name === "endif") {
      this.#conditionals.pop();
      this.#active = open.outerActive;
      return;
    }
    open.seenElse = name === "else";
    this.#active = available && (open.seenElse || this.#test(name, line));
    open.taken ||= this.#active;
  }

  #test(name: string, line: number): boolean {
    const tokens = this.#restOfLine(line);
    if (name === "ifdef" || name === "ifndef") {
      if (tokens.length !== 1 || tokens[0].kind !== "name") {
        fail(line, `'#${name}' : expected one macro's name`);
      }
      return this.#macros.byName.has(tokens[0].text) === (name === "ifdef");
    }
    const expressions = new DirectiveExpressions(tokens, this.#macros, line);
    const value = expressions.next();
    expressions.finish();
    return value !== 0;
  }

  #version(version: string, line: number): void {
    if (version === "100") return;
    if (version !== "300 es" || this.#options.webgl === 1) {
      const { webgl } = this.#options;
      const known = webgl === 1 ? "'100'" : "'100' or '300 es'";
      fail(line, `'#version' : WebGL ${webgl} takes ${known}, not '${version.slice(0, 40)}'`);
    }
    if (line !== 1) fail(line, "'#version' : '300 es' must be on the very first line");
    this.#setVersion(300);
  }

  #setVersion(version: 100 | 300): void {
    this.version = version;
    this.#macros.predefine("__VERSION__", version);
    for (const name in EXTENSIONS) {
      if (this.#offers(name)) this.#macros.predefine(name, 1);
      else this.#macros.byName.delete(name);
    }
  }

  #offers(extension: string): boolean {
    return isOffered(extension, this.version, this.#options);
  }

  #extension(tokens: Token[], line: number): void {
    const [name, colon, behavior] = tokens.map((token) => token.text);
    if (
      tokens.length !== 3 || tokens[0].kind !== "name" || colon !== ":" ||
      !["require", "enable", "warn", "disable"].includes(behavior)
    ) fail(line, "'#extension' : expected a name, ':', and require, enable, warn or disable");
    // WebGL lets a GLSL ES 1.00 shader switch an extension on anywhere, for the whole shader.
    if (this.#seenCode && (this.version === 300 || behavior === "disable")) {
      fail(line, "'#extension' : must come before any code");
    }
    if (name === "all" && (behavior === "require" || behavior === "enable")) {
      fail(line, `'all' : takes warn or disable, not ${behavior}`);
    }
    if (name !== "all" && !this.#offers(name)) {
      const message = `'${name}' : the extension is not supported, or getExtension was not called`;
      return behavior === "require" ? fail(line, message) : this.warn(line, message);
    }
    for (const known in EXTENSIONS) {
      if (name !== "all" && name !== known) continue;
      if (behavior === "disable") this.extensions.delete(known);
      else if (this.#offers(known)) this.extensions.add(known);
    }
  }

  #pragma(tokens: Token[], line: number): void {
    const text = tokens.map((token) => token.text).join(" ");
    if (text !== "STDGL invariant ( all )") return;
    if (this.version === 300 && this.#options.stage === "fragment") {
      fail(line, "'invariant(all)' : not allowed in a fragment shader");
    }
    this.allInvariant = true;
  }

  #line(tokens: Token[], line: number): void {
    const expressions = new DirectiveExpressions(tokens, this.#macros, line);
    const next = expressions.next();
    if (!expressions.atEnd) this.#macros.predefine("__FILE__", expressions.next() >>> 0);
    expressions.finish();
    if (next < 0) fail(line, `'#line' : must not be negative, and is ${next}`);
    this.#scanner.line = next;
  }
}

function spell(tokens: Token[]): string {
  return tokens.map((token) => (token.spaced ? " " : "") + token.text).join("").trimStart();
}
