/** Splits source text into tokens, dropping comments and joining continued lines. */
import { fail } from "../errors.ts";

/** `invalid` is a character outside GLSL's set, which is an error only if the parser meets it. */
export type TokenKind = "name" | "number" | "symbol" | "invalid" | "end";

export class Token {
  /** Whether this name appeared inside its own macro's expansion, and so is never expanded. */
  frozen = false;

  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    readonly line: number,
    /** Whether white space or a comment comes before it. */
    readonly spaced: boolean,
  ) {}
}

const TAB = 9, NEWLINE = 10, FORM_FEED = 12, SPACE = 32, HASH = 35, STAR = 42, PLUS = 43;
const MINUS = 45, DOT = 46, SLASH = 47, LESS = 60, EQUALS = 61, GREATER = 62;

const isDigit = (code: number) => code >= 48 && code <= 57;
const isLetter = (code: number) =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

export class Scanner {
  /** The line at the current position. `#line` sets it. */
  line = 1;
  /** Whether the token last returned is the first of its line. */
  startsLine = false;
  readonly #text: string;
  #position = 0;
  #atLineStart = true;
  /** Where a backslash and newline were taken out, last first. Each still counts as a line. */
  readonly #joins: number[] = [];
  #nextBlockComment = -1;

  constructor(source: string) {
    const text = source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source;
    const pieces = text.split("\\\n");
    for (let i = 0, offset = 0; i < pieces.length - 1; i++) {
      this.#joins.push(offset += pieces[i].length);
    }
    this.#joins.reverse();
    this.#text = pieces.join("");
  }

  /** The next token. With `withinLine`, the line's end is consumed and gives an `end` token. */
  next(withinLine: boolean): Token {
    const text = this.#text;
    const length = text.length;
    let start = this.#position;
    let code = 0;
    for (; start < length; start++) {
      code = text.charCodeAt(start);
      if (code === NEWLINE) {
        if (withinLine) break;
        this.line++;
        this.#atLineStart = true;
      } else if (code === SLASH) {
        const after = this.#afterComment(start);
        if (after === start) break;
        start = after - 1;
      } else if (code !== SPACE && (code < TAB || code > FORM_FEED)) break;
    }
    if (this.#joins.length > 0) this.#countJoins(start);
    const spaced = start > this.#position;
    if (start >= length) {
      this.#position = length;
      return new Token("end", "", this.line, spaced);
    }
    if (code === NEWLINE) {
      this.#position = start + 1;
      this.#atLineStart = true;
      return new Token("end", "", this.line++, spaced);
    }

    let end = start + 1;
    let kind: TokenKind = "symbol";
    if (isLetter(code)) {
      kind = "name";
      // Spelled out, since a first shader runs this loop before V8 has inlined anything.
      for (; end < length; end++) {
        const c = text.charCodeAt(end);
        if (!(c >= 97 ? c <= 122 : c >= 65 ? c <= 90 || c === 95 : c >= 48 && c <= 57)) break;
      }
    } else if (isDigit(code) || (code === DOT && isDigit(this.#codeAt(end)))) {
      kind = "number";
      end = this.#afterNumber(start);
    } else if (!"(),;.[]{}?:~#".includes(text[start])) {
      if ("+-*/%<>=!&|^".includes(text[start])) end = this.#afterOperator(start);
      else kind = "invalid";
    }
    this.#position = end;
    this.startsLine = this.#atLineStart;
    this.#atLineStart = false;
    return new Token(kind, text.slice(start, end), this.line, spaced);
  }

  /** The tokens up to the end of the line. */
  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token; (token = this.next(true)).kind !== "end";) tokens.push(token);
    return tokens;
  }

  /** Drops what is left of the line. */
  skipLine(): void {
    const end = this.#plainLineEnd(this.#position);
    if (end >= 0) this.#position = end;
    while (this.next(true).kind !== "end");
  }

  /**
   * From the start of a line, passes the lines that cannot hold a directive. Most of a library's
   * shader is switched off by `#if`, and this spares making tokens of it.
   */
  skipPlainLines(): void {
    const text = this.#text;
    for (let at = this.#position; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === HASH) return;
      if (code === SPACE || (code >= TAB && code <= FORM_FEED && code !== NEWLINE)) {
        at++;
        continue;
      }
      const end = this.#plainLineEnd(at);
      if (end < 0) return;
      this.#position = at = end + 1;
      this.line++;
    }
  }

  /** Where the line's newline is, or -1 if it has none or a block comment may carry it on. */
  #plainLineEnd(from: number): number {
    if (this.#nextBlockComment < from) {
      const found = this.#text.indexOf("/*", from);
      this.#nextBlockComment = found < 0 ? this.#text.length : found;
    }
    const end = this.#text.indexOf("\n", from);
    return end < this.#nextBlockComment ? end : -1;
  }

  /** Reading past the end would cost the caller its optimised code. */
  #codeAt(at: number): number {
    return at < this.#text.length ? this.#text.charCodeAt(at) : 0;
  }

  #countJoins(upTo: number): void {
    const joins = this.#joins;
    for (; joins.length > 0 && joins[joins.length - 1] <= upTo; joins.pop()) this.line++;
  }

  /** The position after the comment at `start`, or `start` if there is none. */
  #afterComment(start: number): number {
    const text = this.#text;
    const second = this.#codeAt(start + 1);
    if (second === SLASH) {
      const end = text.indexOf("\n", start);
      return end < 0 ? text.length : end;
    }
    if (second !== STAR) return start;
    const end = text.indexOf("*/", start + 2);
    if (end < 0) {
      this.#countJoins(start);
      fail(this.line, "'/*' : the comment is never closed");
    }
    for (let at = start; at < end; at++) if (text.charCodeAt(at) === NEWLINE) this.line++;
    return end + 2;
  }

  /** Takes all that could belong to a number, so that `1x` is one bad token and not two. */
  #afterNumber(start: number): number {
    const text = this.#text;
    const hex = text.startsWith("0x", start) || text.startsWith("0X", start);
    for (let end = start + 1;; end++) {
      const code = this.#codeAt(end);
      if (isDigit(code) || code === DOT || isLetter(code)) continue;
      const signsExponent = (code === PLUS || code === MINUS) && "eE".includes(text[end - 1]);
      if (hex || !signsExponent) return end;
    }
  }

  #afterOperator(start: number): number {
    const first = this.#codeAt(start);
    const second = this.#codeAt(start + 1);
    if (second === EQUALS) return start + 2;
    if (second !== first || !"+-<>&|^".includes(this.#text[start])) return start + 1;
    const isShift = first === LESS || first === GREATER;
    return isShift && this.#codeAt(start + 2) === EQUALS ? start + 3 : start + 2;
  }
}

/** The value of an integer literal that has no suffix, or NaN if it is not one. */
export function integerValue(text: string): number {
  if (/^(?:[1-9]\d*|0[xX][\da-fA-F]+)$/.test(text)) return Number(text);
  return /^0[0-7]*$/.test(text) ? parseInt(text, 8) : NaN;
}
