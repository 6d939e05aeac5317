/** Checked expressions, and the rules of the operators that combine them. */
import { fail, LIMITS } from "../errors.ts";
import {
  type Constant,
  foldBinary,
  foldUnary,
  literal,
  type Value,
} from "../language/constants.ts";
import {
  BOOL,
  INT,
  isBasic,
  isIntegral,
  numericType,
  sameType,
  type Type,
  UINT,
  VOID,
} from "../language/types.ts";
import type { VariableSymbol } from "../language/variables.ts";
import type { Token } from "../source/scanner.ts";
import type { Unit } from "./unit.ts";

/** It assigns to something, or calls a function of the user's. */
export const HAS_EFFECTS = 1;
/** It depends on more than constants and loop indices. */
export const VARIES = 2;
/** It depends on more than constants, uniforms and the user's globals. */
export const NEEDS_MAIN = 4;

/** One of the things that an expression may be, and the condition under which it is. */
export interface Choice {
  condition: string;
  code: string;
}

/** An expression that has passed its checks, with its code for the driver. */
export class Expression {
  /** The value of a constant expression. */
  value: Value | null = null;
  /** `HAS_EFFECTS`, `VARIES` and `NEEDS_MAIN`, for it and all its parts. */
  traits = 0;
  depth = 0;
  /** The variable that it is, or is a part of. */
  variable: VariableSymbol | null = null;
  /** Whether it is a swizzle such as `.xx`, or a part of one. */
  repeatsComponent = false;
  /** For samplers that are picked by a variable index: the same with each constant index. */
  choices: Choice[] | null = null;
  /** The outermost operator and its operands, by which a loop's header is checked. */
  operator = "";
  left: Expression | null = null;
  right: Expression | null = null;

  constructor(readonly type: Type, public code: string) {}
}

export function constant(type: Type, value: Value, code = literal(type, value)): Expression {
  const result = new Expression(type, code);
  result.value = value;
  return result;
}

export function isConstant(expression: Expression): expression is Expression & Constant {
  return expression.value !== null;
}

/** An expression that is made of `parts`. */
export function combine(unit: Unit, type: Type, code: string, parts: Expression[]): Expression {
  const result = new Expression(type, code);
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    result.traits |= part.traits;
    if (part.depth >= result.depth) result.depth = part.depth + 1;
    if (part.value !== null) unit.countConstantWork(part.value.length);
  }
  if (result.depth > LIMITS.expressionDepth) {
    fail(unit.token.line, `an expression is more than ${LIMITS.expressionDepth} operators deep`);
  }
  return result;
}

function operation(
  unit: Unit,
  type: Type,
  operator: string,
  left: Expression,
  right: Expression,
): Expression {
  const result = combine(unit, type, `${left.code} ${operator} ${right.code}`, [left, right]);
  result.operator = operator;
  result.left = left;
  result.right = right;
  return result;
}

export function reference(variable: VariableSymbol): Expression {
  const { storage } = variable;
  variable.used = true;
  const result = new Expression(variable.type, variable.code);
  result.variable = variable;
  result.value = variable.value;
  if (storage === "const" || variable.isLoopIndex) return result;
  const isReady = (storage === "uniform" || storage === "global") &&
    !variable.name.startsWith("gl_");
  result.traits = isReady ? VARIES : VARIES | NEEDS_MAIN;
  return result;
}

/** Fails unless `target` can be assigned to by the operator or function at `token`. */
export function requireWritable(target: Expression, { text, line }: Token): void {
  const { variable } = target;
  if (!variable) fail(line, `'${text}' : l-value required: only a variable can be assigned to`);
  const reason = variable.readOnlyAs || (target.type.hasSampler ? "a sampler" : "");
  if (reason) fail(line, `'${text}' : l-value required: '${variable.name}' is ${reason}`);
  if (target.repeatsComponent) fail(line, `'${text}' : l-value required: the swizzle repeats`);
}

export function requireBoolean({ type }: Expression, { text, line }: Token): void {
  if (type !== BOOL) fail(line, `'${text}' : the condition must be a bool, not ${type.name}`);
}

/** Whether values of the type can be assigned and compared whole. */
export function isCopyable(unit: Unit, type: Type): boolean {
  return type !== VOID && !type.hasSampler && (type.element ?? type).base !== "block" &&
    !(type.hasArray && unit.version === 100);
}

/** The result of arithmetic on each component, where a scalar goes with anything. */
function componentwise(a: Type, b: Type): Type | undefined {
  if (a.base !== b.base || !isBasic(a) || a.base === "bool") return undefined;
  return a === b || b.size === 1 ? a : a.size === 1 ? b : undefined;
}

function product(a: Type, b: Type): Type | undefined {
  if (a.size === 1 || b.size === 1 || a.columns + b.columns === 2) return componentwise(a, b);
  if (a.base !== "float" || b.base !== "float") return undefined;
  if (a.columns === 1) return a.rows === b.rows ? numericType("float", b.columns) : undefined;
  return a.columns === b.rows ? numericType("float", a.rows, b.columns) : undefined;
}

function binaryType(unit: Unit, token: Token, operator: string, a: Type, b: Type) {
  switch (operator) {
    case "*":
      return product(a, b);
    case "+":
    case "-":
    case "/":
      return componentwise(a, b);
    case "<":
    case ">":
    case "<=":
    case ">=":
      return a === b && componentwise(a, b)?.size === 1 ? BOOL : undefined;
    case "==":
    case "!=":
      return sameType(a, b) && isCopyable(unit, a) ? BOOL : undefined;
    case "&&":
    case "||":
    case "^^":
      return a === BOOL && b === BOOL ? BOOL : undefined;
  }
  unit.require300(token, "such operator");
  if (!isIntegral(a) || !isIntegral(b)) return undefined;
  if (operator !== "<<" && operator !== ">>") return componentwise(a, b);
  return b.size === 1 || b.size === a.size ? a : undefined;
}

function wrongOperands({ text, line }: Token, a: Type, b: Type): never {
  fail(line, `'${text}' : wrong operand types: ${a.name} and ${b.name}`);
}

export function binary(unit: Unit, token: Token, left: Expression, right: Expression): Expression {
  const type = binaryType(unit, token, token.text, left.type, right.type) ??
    wrongOperands(token, left.type, right.type);
  const result = operation(unit, type, token.text, left, right);
  if (isConstant(left) && isConstant(right)) {
    result.value = foldBinary(token.text, left, right, type);
  }
  return result;
}

export function assignment(
  unit: Unit,
  token: Token,
  left: Expression,
  right: Expression,
): Expression {
  const { type } = left;
  requireWritable(left, token);
  const valid = token.text === "="
    ? sameType(type, right.type) && isCopyable(unit, type)
    : binaryType(unit, token, token.text.slice(0, -1), type, right.type) === type;
  if (!valid) wrongOperands(token, type, right.type);
  const result = operation(unit, type, token.text, left, right);
  result.traits |= HAS_EFFECTS | NEEDS_MAIN;
  return result;
}

export function unary(unit: Unit, token: Token, operand: Expression, postfix: boolean): Expression {
  const { text: operator, line } = token;
  const { type } = operand;
  if (operator === "~") unit.require300(token, "such operator");
  const valid = operator === "!"
    ? type === BOOL
    : isIntegral(type) || (type.base === "float" && operator !== "~");
  if (!valid) fail(line, `'${operator}' : wrong operand type: ${type.name}`);
  // The space keeps `- -x` from becoming `--x`.
  const code = postfix ? operand.code + operator : `${operator} ${operand.code}`;
  const result = combine(unit, type, code, [operand]);
  result.operator = operator;
  result.left = operand;
  if (operator === "++" || operator === "--") {
    requireWritable(operand, token);
    result.traits |= HAS_EFFECTS | NEEDS_MAIN;
  } else if (isConstant(operand)) result.value = foldUnary(operator, operand);
  return result;
}

export function ternary(
  unit: Unit,
  token: Token,
  test: Expression,
  yes: Expression,
  no: Expression,
): Expression {
  const { type } = yes;
  requireBoolean(test, token);
  const allowed = type === VOID
    ? unit.options.webgl === 1
    : isCopyable(unit, type) && !type.hasArray;
  if (type !== no.type || !allowed) wrongOperands(token, type, no.type);
  const result = combine(unit, type, `${test.code} ? ${yes.code} : ${no.code}`, [test, yes, no]);
  // A driver may not take a choice between calls that give no value.
  if (type === VOID) result.code = `${test.code} ? (${yes.code}, 0) : (${no.code}, 0)`;
  if (test.value && yes.value && no.value) result.value = test.value[0] ? yes.value : no.value;
  return result;
}

export function sequence(
  unit: Unit,
  token: Token,
  left: Expression,
  right: Expression,
): Expression {
  for (const { type } of [left, right]) {
    const portable = unit.options.webgl === 1 || (type !== VOID && !type.hasArray);
    if (!portable || type.hasSampler || type.base === "block") {
      wrongOperands(token, left.type, right.type);
    }
  }
  const result = operation(unit, right.type, ",", left, right);
  // Only GLSL ES 1.00 counts this as a constant, so the driver must not see the comma.
  if (unit.version === 100 && left.value && right.value) {
    result.value = right.value;
    result.code = right.code;
  }
  return result;
}

/** A member, component or element of `whole`. */
function partOf(unit: Unit, whole: Expression, type: Type, suffix: string, index?: Expression) {
  const result = combine(unit, type, whole.code + suffix, index ? [whole, index] : [whole]);
  result.operator = ".";
  result.variable = whole.variable;
  result.repeatsComponent = whole.repeatsComponent;
  if (whole.choices && type.hasSampler) {
    unit.countConstantWork(whole.choices.length);
    result.choices = whole.choices.map(({ condition, code }) => ({
      condition,
      code: code + suffix,
    }));
  }
  return result;
}

/** A field of a struct or block, or a swizzle. */
export function member(unit: Unit, whole: Expression, { text, line }: Token): Expression {
  const { type, value } = whole;
  if (type.fields) {
    const field = type.fields.get(text) ?? fail(line, `'${text}' : ${type.name} has no such field`);
    const result = partOf(unit, whole, field.type, "." + field.code);
    if (value) result.value = value.slice(field.offset, field.offset + field.type.size);
    return result;
  }
  if (type.rows === 1 || type.columns > 1) fail(line, `'${text}' : ${type.name} has no fields`);
  const letters = "xyzw".includes(text[0]) ? "xyzw" : "rgba".includes(text[0]) ? "rgba" : "stpq";
  const indices: number[] = [];
  let repeats = false;
  for (let i = 0; i < text.length; i++) {
    const index = letters.indexOf(text[i]);
    if (index < 0 || index >= type.rows || i > 3) {
      fail(line, `'${text}' : not a swizzle of ${type.name}`);
    }
    repeats ||= indices.includes(index);
    indices.push(index);
  }
  const result = partOf(unit, whole, numericType(type.base, text.length), "." + text);
  result.repeatsComponent ||= repeats;
  if (value) result.value = indices.map((index) => value[index]);
  return result;
}

/** `whole[index]`. A constant index must be in range, and any other is clamped. */
export function element(
  unit: Unit,
  line: number,
  whole: Expression,
  index: Expression,
): Expression {
  const { type: outer, variable } = whole;
  if (!outer.element && outer.rows === 1) fail(line, `'[' : ${outer.name} cannot be indexed`);
  if (index.type !== INT && index.type !== UINT) {
    fail(line, `'[' : an index must be an integer, not ${index.type.name}`);
  }
  const type = outer.element ?? numericType(outer.base, outer.columns > 1 ? outer.rows : 1);
  const length = outer.size / type.size;
  if (index.value) {
    const [at] = index.value;
    if (at < 0 || at >= length) fail(line, `'[' : index ${at} is out of range for ${outer.name}`);
    if (variable && variable.impliedLength >= 0) {
      variable.impliedLength = Math.max(variable.impliedLength, at + 1);
    }
    const result = partOf(unit, whole, type, `[${at}]`, index);
    if (whole.value) result.value = whole.value.slice(at * type.size, (at + 1) * type.size);
    return result;
  }

  requireVariableIndexing(unit, line, whole, index);
  const clamped = index.type === INT
    ? `[clamp((${index.code}), 0, ${length - 1})]`
    : `[min((${index.code}), ${length - 1}u)]`;
  const result = partOf(unit, whole, type, clamped, index);
  if (type.hasSampler) {
    const earlier = whole.choices ?? [{ condition: "true", code: whole.code }];
    unit.countConstantWork(earlier.length * length * 16);
    result.choices = earlier.flatMap(({ condition, code }) =>
      Array.from({ length }, (_, i) => ({
        condition: `${condition} && (${index.code}) == ${i}`,
        code: `${code}[${i}]`,
      }))
    );
  }
  return result;
}

/** Fails unless `whole` may have an index that is not a constant. */
function requireVariableIndexing(unit: Unit, line: number, whole: Expression, index: Expression) {
  const { type, variable } = whole;
  const base = type.element?.base;
  if (variable && variable.impliedLength >= 0) {
    fail(line, `'${variable.name}' : declare it with a size first`);
  }
  if (unit.version === 100) {
    const isVertexUniform = unit.stage === "vertex" && variable?.storage === "uniform";
    if (index.traits & VARIES && !(isVertexUniform && base !== "sampler")) {
      fail(line, "'[' : the index must be made of constants and loop indices");
    }
    const isOnlyOutput = variable?.name === "gl_FragData" && base && unit.options.webgl === 2;
    if (isOnlyOutput) fail(line, "'[' : the index of gl_FragData must be the constant 0");
  } else if (base === "sampler" || base === "block") {
    fail(line, `'[' : an array of ${base}s needs a constant index`);
  } else if (
    base && unit.stage === "fragment" && variable?.storage === "output" &&
    variable.name !== "gl_SampleMask"
  ) {
    fail(line, "'[' : an array of fragment outputs needs a constant index");
  }
}

/** `array.length()`. */
export function arrayLength(unit: Unit, token: Token, array: Expression): Expression {
  const { element, length, name } = array.type;
  unit.require300(token, "methods");
  if (!element || token.text !== "length") {
    fail(token.line, `'${token.text}' : ${name} has no such method`);
  }
  if (!(array.traits & HAS_EFFECTS)) return constant(INT, [length]);
  return combine(unit, INT, `(${array.code}, ${length})`, [array]);
}
