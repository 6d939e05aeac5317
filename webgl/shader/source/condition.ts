/** The integer expressions of `#if`, `#elif` and `#line`. */
import { fail, LIMITS } from "../errors.ts";
import { applyOperator, precedenceOf } from "../language/operators.ts";
import type { Macros } from "./macros.ts";
import { integerValue, Token } from "./scanner.ts";

/** Reads expressions from the tokens of one directive. */
export class DirectiveExpressions {
  readonly #tokens: Token[];
  readonly #line: number;
  #at = 0;
  #depth = 0;

  constructor(tokens: Token[], macros: Macros, line: number) {
    this.#tokens = macros.expand(resolveDefined(tokens, macros, line));
    this.#line = line;
  }

  get atEnd(): boolean {
    return this.#at >= this.#tokens.length;
  }

  /** The value of the next expression. */
  next(): number {
    return this.#binary(1, true);
  }

  /** Fails if any token is left. */
  finish(): void {
    if (!this.atEnd) this.#unexpected(this.#tokens[this.#at]);
  }

  /** `evaluated` is false on the side of `&&` or `||` that does not count. */
  #binary(lowest: number, evaluated: boolean): number {
    let left = this.#unary(evaluated);
    while (!this.atEnd) {
      const operator = this.#tokens[this.#at].text;
      const precedence = operator === "^^" ? 0 : precedenceOf(operator);
      if (precedence < lowest) break;
      this.#at++;
      const decided = operator === "&&" ? left === 0 : operator === "||" && left !== 0;
      const right = this.#binary(precedence + 1, evaluated && !decided);
      if (evaluated && right === 0 && (operator === "/" || operator === "%")) {
        fail(this.#line, `'${operator}' : division by zero`);
      }
      if (evaluated && (right < 0 || right > 31) && (operator === "<<" || operator === ">>")) {
        fail(this.#line, `'${operator}' : a shift must be from 0 to 31, not ${right}`);
      }
      left = applyOperator(operator, left, right, "int") | 0;
    }
    return left;
  }

  #unary(evaluated: boolean): number {
    if (this.atEnd) fail(this.#line, "the directive's expression is incomplete");
    const token = this.#tokens[this.#at++];
    if (token.kind === "number") {
      const value = integerValue(token.text.replace(/[uU]$/, ""));
      if (!(value <= 0xffffffff)) fail(this.#line, `'${token.text}' : not a 32-bit integer`);
      return value | 0;
    }
    if (token.kind === "name") {
      if (token.text === "defined") fail(this.#line, "'defined' : a macro must not produce this");
      if (evaluated) fail(this.#line, `'${token.text}' : no such macro`);
      return 0;
    }
    if (++this.#depth > LIMITS.nesting) {
      fail(this.#line, `the directive's expression nests more than ${LIMITS.nesting} deep`);
    }
    let value: number;
    if (token.text === "(") {
      value = this.#binary(1, evaluated);
      if (this.#tokens[this.#at++]?.text !== ")") fail(this.#line, "'(' : never closed");
    } else if (token.text === "!") value = +(this.#unary(evaluated) === 0);
    else if (token.text === "-") value = -this.#unary(evaluated) | 0;
    else if (token.text === "~") value = ~this.#unary(evaluated);
    else if (token.text === "+") value = this.#unary(evaluated);
    else this.#unexpected(token);
    this.#depth--;
    return value;
  }

  #unexpected(token: Token): never {
    fail(this.#line, `'${token.text}' : unexpected in a directive's expression`);
  }
}

/** Replaces `defined X` and `defined(X)` by 0 or 1, before X can be expanded. */
function resolveDefined(tokens: Token[], macros: Macros, line: number): Token[] {
  const result: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].text !== "defined") {
      result.push(tokens[at]);
      continue;
    }
    const bracketed = tokens[at + 1]?.text === "(";
    const name = tokens[at += bracketed ? 2 : 1];
    if (name?.kind !== "name" || (bracketed && tokens[++at]?.text !== ")")) {
      fail(line, "'defined' : expected a macro's name, alone or in brackets");
    }
    result.push(new Token("number", macros.byName.has(name.text) ? "1" : "0", line, true));
  }
  return result;
}
