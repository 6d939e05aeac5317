/** Macros: their definitions, and their expansion by the rules of C. */
import { fail, LIMITS } from "../errors.ts";
import { Token } from "./scanner.ts";

export class Macro {
  /** True while its expansion is being read, during which its own name is left alone. */
  expanding = false;

  constructor(
    /** Null for a macro that is used without brackets. */
    readonly parameters: Map<string, number> | null,
    readonly body: Token[],
    readonly predefined: boolean,
  ) {}

  /** Whether `other` is the same definition, which may be repeated. */
  equals(other: Macro): boolean {
    const spell = ({ parameters, body }: Macro) =>
      `${parameters && `(${[...parameters.keys()]})`}` +
      body.map((token, i) => (i > 0 && token.spaced ? "  " : " ") + token.text).join("");
    return spell(this) === spell(other);
  }
}

/** The macros of one shader, and the count of tokens that bounds its preprocessing. */
export class Macros {
  readonly byName = new Map<string, Macro>();
  #tokens = 0;

  /** Defines a macro that the shader may not change. */
  predefine(name: string, value: number): void {
    this.byName.set(name, new Macro(null, [new Token("number", `${value}`, 0, true)], true));
  }

  /** Carries out `#define`, given the tokens after that word. */
  define(tokens: Token[], line: number): void {
    const name = this.#changeableName(tokens[0], "#define", line);
    if (name === "defined" || name.startsWith("GL_")) {
      fail(line, `'${name}' : this macro name is reserved`);
    }
    let parameters: Map<string, number> | null = null;
    let at = 1;
    if (tokens[1]?.text === "(" && !tokens[1].spaced) {
      parameters = new Map();
      if (tokens[2]?.text === ")") at = 2;
      else {
        do {
          const parameter = tokens[++at];
          if (parameter?.kind !== "name" || parameters.has(parameter.text)) {
            fail(line, `'${name}' : each parameter of a macro needs a name of its own`);
          }
          parameters.set(parameter.text, parameters.size);
        } while (tokens[++at]?.text === ",");
      }
      if (tokens[at++]?.text !== ")") fail(line, `'${name}' : expected ')' after the parameters`);
    }
    const macro = new Macro(parameters, tokens.slice(at), false);
    const earlier = this.byName.get(name);
    if (!earlier) this.byName.set(name, macro);
    else if (!earlier.equals(macro)) fail(line, `'${name}' : the macro is redefined differently`);
  }

  /** Carries out `#undef`, given the tokens after that word. */
  undefine(tokens: Token[], line: number): void {
    this.byName.delete(this.#changeableName(tokens[0], "#undef", line));
    if (tokens.length > 1) fail(line, `'${tokens[1].text}' : unexpected after #undef's name`);
  }

  /** Counts tokens against the limit. */
  count(tokens: number, line: number): void {
    if ((this.#tokens += tokens) > LIMITS.tokens) {
      fail(line, `the shader has more than ${LIMITS.tokens} tokens, with its macros expanded`);
    }
  }

  /** A list of tokens with every macro in it expanded. */
  expand(tokens: Token[], depth = 0): Token[] {
    if (!tokens.some((token) => this.byName.has(token.text))) return tokens;
    const { line } = tokens[0];
    if (depth > LIMITS.nesting) fail(line, `macro calls nest more than ${LIMITS.nesting} deep`);
    const end = new Token("end", "", line, false);
    let at = 0;
    return new Expander(this, () => at < tokens.length ? tokens[at++] : end, depth).all();
  }

  #changeableName(token: Token | undefined, directive: string, line: number): string {
    if (token?.kind !== "name") fail(line, `'${directive}' : expected a macro's name`);
    if (this.byName.get(token.text)?.predefined) {
      fail(line, `'${token.text}' : a predefined macro cannot be changed`);
    }
    return token.text;
  }
}

/** Expands the macros in a stream of tokens. */
export class Expander {
  /** What to read before the source, last first. A macro marks the end of its own expansion. */
  readonly #pending: (Token | Macro)[] = [];
  readonly #macros: Macros;
  readonly #source: () => Token;
  readonly #depth: number;

  constructor(macros: Macros, source: () => Token, depth: number) {
    this.#macros = macros;
    this.#source = source;
    this.#depth = depth;
  }

  /** Every token up to the source's end, which is left out. */
  all(): Token[] {
    const { byName } = this.#macros;
    const result: Token[] = [];
    for (;;) {
      const token = this.#pending.length > 0 ? this.#read() : this.#source();
      if (token.kind === "name") {
        const macro = byName.get(token.text);
        if (macro !== undefined && this.#replace(token, macro)) continue;
      } else if (token.kind === "end") return result;
      result.push(token);
    }
  }

  #read(): Token {
    for (let next; (next = this.#pending.pop());) {
      if (next instanceof Token) return next;
      next.expanding = false;
    }
    return this.#source();
  }

  /** Queues the expansion of the macro that `name` names. False if the name stays as it is. */
  #replace(name: Token, macro: Macro): boolean {
    if (macro.expanding) name.frozen = true;
    if (name.frozen) return false;
    const { line } = name;
    const pending = this.#pending;
    if (name.text === "__LINE__") {
      pending.push(new Token("number", `${line}`, line, true));
      return true;
    }
    let values: Token[][] = [];
    if (macro.parameters) {
      const next = this.#read();
      if (next.text !== "(") {
        pending.push(next);
        return false;
      }
      values = this.#readArguments(name, macro.parameters.size)
        .map((tokens) => this.#macros.expand(tokens, this.#depth + 1));
    }
    macro.expanding = true;
    pending.push(macro);
    this.#macros.count(macro.body.length, line);
    for (let i = macro.body.length - 1; i >= 0; i--) {
      const index = macro.parameters?.get(macro.body[i].text);
      if (index === undefined) pending.push(copyAt(macro.body[i], line));
      else {
        const value = values[index];
        this.#macros.count(value.length, line);
        for (let j = value.length - 1; j >= 0; j--) pending.push(copyAt(value[j], value[j].line));
      }
    }
    return true;
  }

  #readArguments({ text, line }: Token, count: number): Token[][] {
    const values: Token[][] = [[]];
    for (let depth = 0;;) {
      const token = this.#read();
      this.#macros.count(1, line);
      if (token.kind === "end") fail(line, `'${text}' : the macro's arguments are never closed`);
      if (token.text === "(") depth++;
      else if (token.text === ")" && depth-- === 0) break;
      else if (this.#macros.byName.get(token.text)?.expanding) token.frozen = true;
      if (token.text === "," && depth === 0) values.push([]);
      else values[values.length - 1].push(token);
    }
    if (count === 0 && values.length === 1 && values[0].length === 0) return [];
    if (values.length !== count) {
      fail(line, `'${text}' : the macro takes ${count} arguments, not ${values.length}`);
    }
    return values;
  }
}

function copyAt(token: Token, line: number): Token {
  const copy = new Token(token.kind, token.text, line, token.spaced);
  copy.frozen = token.frozen;
  return copy;
}
