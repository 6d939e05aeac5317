/** The grammar of expressions. */
import { fail } from "../errors.ts";
import { precedenceOf } from "../language/operators.ts";
import { BOOL, builtInType, FLOAT, INT, isKeyword, type Type, UINT } from "../language/types.ts";
import { integerValue, type Token } from "../source/scanner.ts";
import { call, checkedArrayType, construct } from "./calls.ts";
import {
  arrayLength,
  assignment,
  binary,
  constant,
  element,
  type Expression,
  member,
  reference,
  sequence,
  ternary,
  unary,
} from "./operations.ts";
import type { Unit } from "./unit.ts";

const LARGEST_FLOAT = 3.4028234663852886e38;

export function parseExpression(unit: Unit): Expression {
  let result = parseAssignment(unit);
  while (unit.at(",")) result = sequence(unit, unit.take(), result, parseAssignment(unit));
  return result;
}

/** An expression with no comma at its top level. */
export function parseAssignment(unit: Unit): Expression {
  unit.enter();
  let result = parseConditional(unit);
  // Every comparison has been taken by now, so what ends in `=` assigns.
  if (unit.token.text.endsWith("=")) {
    result = assignment(unit, unit.take(), result, parseAssignment(unit));
  }
  unit.leave();
  return result;
}

function parseConditional(unit: Unit): Expression {
  const test = parseBinary(unit, 1);
  if (!unit.at("?")) return test;
  const token = unit.take();
  const yes = parseExpression(unit);
  unit.expect(":");
  return ternary(unit, token, test, yes, parseAssignment(unit));
}

function parseBinary(unit: Unit, lowest: number): Expression {
  let left = parseUnary(unit);
  for (let precedence; (precedence = precedenceOf(unit.token.text)) >= lowest;) {
    left = binary(unit, unit.take(), left, parseBinary(unit, precedence + 1));
  }
  return left;
}

function parseUnary(unit: Unit): Expression {
  const { token } = unit;
  if (token.kind !== "symbol" || !["-", "!", "++", "--", "+", "~"].includes(token.text)) {
    return parsePostfix(unit, parsePrimary(unit));
  }
  unit.take();
  unit.enter();
  const operand = parseUnary(unit);
  unit.leave();
  return unary(unit, token, operand, false);
}

function parsePostfix(unit: Unit, result: Expression): Expression {
  for (;;) {
    const { text, line } = unit.token;
    if (text === ".") {
      unit.take();
      if (unit.token.kind !== "name") unit.unexpected("a field's name");
      const name = unit.take();
      if (unit.accept("(")) {
        unit.expect(")");
        result = arrayLength(unit, name, result);
      } else result = member(unit, result, name);
    } else if (text === "[") {
      unit.take();
      result = element(unit, line, result, parseExpression(unit));
      unit.expect("]");
    } else if (text === "++" || text === "--") result = unary(unit, unit.take(), result, true);
    else return result;
  }
}

function parsePrimary(unit: Unit): Expression {
  const { token } = unit;
  const { kind, text, line } = token;
  if (kind === "number") return number(unit, unit.take());
  if (kind !== "name") {
    if (!unit.accept("(")) unit.unexpected("an expression");
    const inner = parseExpression(unit);
    unit.expect(")");
    inner.code = `(${inner.code})`;
    return inner;
  }

  unit.take();
  const symbol = unit.lookUp(text);
  if (symbol?.kind === "variable" && !unit.at("(")) {
    if (symbol.impliedLength >= 0 && !unit.at("[")) {
      fail(line, `'${text}' : declare it with a size first`);
    }
    return reference(symbol);
  }
  let type = symbol?.kind === "struct" ? symbol.type : builtInType(text, unit.version);
  if (type) {
    if (unit.at("[")) unit.require300(token, "array constructors");
    type = parseArraySuffix(unit, type);
    return construct(unit, line, type, parseArguments(unit));
  }
  if (text === "true" || text === "false") return constant(BOOL, [+(text === "true")], text);
  if (isKeyword(text, unit.version)) fail(line, `'${text}' : syntax error: a reserved word`);
  if (unit.at("(")) return call(unit, token, parseArguments(unit));
  fail(line, `'${text}' : ${symbol ? "not a variable" : "undeclared identifier"}`);
}

function parseArguments(unit: Unit): Expression[] {
  const values: Expression[] = [];
  unit.expect("(");
  if (unit.at("void") && unit.peek(1).text === ")") unit.take();
  if (unit.accept(")")) return values;
  do values.push(parseAssignment(unit)); while (unit.accept(","));
  unit.expect(")");
  return values;
}

function number(unit: Unit, token: Token): Expression {
  const { text, line } = token;
  const float = /^((?:\d+\.\d*|\.\d+|\d+(?=[eE]))(?:[eE][+-]?\d+)?)([fF]?)$/.exec(text);
  if (float) {
    if (float[2]) unit.require300(token, "suffixes on numbers");
    let value = Math.fround(Number(float[1]));
    if (unit.version === 100) value = Math.min(value, LARGEST_FLOAT);
    // Drivers disagree about long and out-of-range numbers, so those are spelled afresh.
    const isPlain = text.length < 16 && !float[2] && (value < 1e30 && value > 1e-30);
    return constant(FLOAT, [value], isPlain ? text : undefined);
  }
  const unsigned = text.endsWith("u") || text.endsWith("U");
  const value = integerValue(unsigned ? text.slice(0, -1) : text);
  if (Number.isNaN(value)) fail(line, `'${text}' : not a valid number`);
  if (value > 0xffffffff) fail(line, `'${text}' : the integer does not fit in 32 bits`);
  if (!unsigned) return constant(INT, [value | 0]);
  unit.require300(token, "unsigned integers");
  return constant(UINT, [value]);
}

/** A constant `int` or `uint`, such as an array's size. */
export function parseConstantInteger(unit: Unit, what: string): number {
  const { line } = unit.token;
  unit.enter();
  const { type, value } = parseConditional(unit);
  unit.leave();
  if (!value || (type !== INT && type !== UINT)) {
    fail(line, `${what} must be a constant integer expression`);
  }
  return value[0];
}

/** `type`, or an array of it if brackets follow. Empty brackets give an array of length 0. */
export function parseArraySuffix(unit: Unit, type: Type): Type {
  const { token } = unit;
  if (!unit.accept("[")) return type;
  if (unit.accept("]")) {
    unit.require300(token, "arrays without a size");
    return checkedArrayType(type, 0, token.line);
  }
  const length = parseConstantInteger(unit, "an array's size");
  if (length < 1) fail(token.line, `an array's size must be at least 1, not ${length}`);
  unit.expect("]");
  return checkedArrayType(type, length, token.line);
}
