/** The rules of constructors and of calls. */
import { fail, LIMITS } from "../errors.ts";
import { foldCall, foldConstructor, literal } from "../language/constants.ts";
import type { BuiltInFunction, BuiltInOverload } from "../language/functions.ts";
import { polyfillOf } from "../language/polyfills.ts";
import { arrayType, isBasic, sameType, type Type, VOID } from "../language/types.ts";
import type { Token } from "../source/scanner.ts";
import {
  combine,
  type Expression,
  HAS_EFFECTS,
  isConstant,
  NEEDS_MAIN,
  requireWritable,
  VARIES,
} from "./operations.ts";
import { signatureOf, type Unit, type UserFunction } from "./unit.ts";

function argumentList(values: Expression[]): string {
  let code = "(";
  for (let i = 0; i < values.length; i++) code += i > 0 ? ", " + values[i].code : values[i].code;
  return code + ")";
}

function typeNames(values: Expression[]): string {
  const names = values.slice(0, 20).map(({ type }) => type.name).join(", ");
  return values.length > 20 ? `${names}, ...` : names;
}

/** An array type, checked against our limits on size. */
export function checkedArrayType(element: Type, length: number, line: number): Type {
  if (element.element) fail(line, "'[' : GLSL ES has no arrays of arrays");
  if (element === VOID) fail(line, "'[' : an array cannot hold void");
  if (length > LIMITS.arrayLength) {
    fail(line, `'[' : an array may have ${LIMITS.arrayLength} elements, not ${length}`);
  }
  return checkSize(arrayType(element, length), line);
}

/** Returns `type`, unless it is too large. */
export function checkSize(type: Type, line: number): Type {
  if (type.size > LIMITS.components) {
    fail(
      line,
      `'${type.name}' : a variable may hold ${LIMITS.components} numbers, not ${type.size}`,
    );
  }
  return type;
}

export function construct(unit: Unit, line: number, type: Type, values: Expression[]): Expression {
  if (type.element && type.length === 0) type = checkedArrayType(type.element, values.length, line);
  const problem = constructorProblem(type, values);
  if (problem) {
    fail(line, `'${type.name}' : cannot be constructed from (${typeNames(values)}): ${problem}`);
  }
  const result = combine(unit, type, type.code + argumentList(values), values);
  if (values.every(isConstant)) result.value = foldConstructor(type, values);
  return result;
}

function constructorProblem(type: Type, values: Expression[]): string {
  if (type === VOID || type.hasSampler) return "the type has no constructor";
  if (values.length === 0) return "not enough arguments";
  if (!isBasic(type)) {
    const fields = type.fields && [...type.fields.values()];
    const count = fields?.length ?? type.length;
    if (values.length !== count) return `it takes ${count} arguments`;
    const matches = values.every((value, i) =>
      sameType(value.type, type.element ?? fields![i].type)
    );
    return matches ? "" : "the types must match exactly";
  }
  let size = 0;
  for (let i = 0; i < values.length; i++) {
    const from = values[i].type;
    if (!isBasic(from)) return `${from.name} cannot be converted`;
    if (size >= type.size) return "too many arguments";
    if (from.columns > 1 && type.columns > 1) {
      return values.length > 1 ? "a matrix must be the only argument" : "";
    }
    size += from.size;
  }
  return size === 1 || size >= type.size ? "" : "not enough components";
}

/** The form of a built-in function that takes exactly these types. */
export function findOverload(
  { overloads }: BuiltInFunction,
  values: readonly { type: Type }[],
): BuiltInOverload | undefined {
  for (let i = 0; i < overloads.length; i++) {
    const { parameters } = overloads[i];
    if (parameters.length !== values.length) continue;
    let matched = 0;
    while (matched < values.length && parameters[matched] === values[matched].type) matched++;
    if (matched === values.length) return overloads[i];
  }
}

/** A call of the user's function or the built-in one that `name` names. */
export function call(unit: Unit, name: Token, values: Expression[]): Expression {
  const { text, line } = name;
  if (values.length > LIMITS.parameters) {
    fail(line, `'${text}' : a call may have at most ${LIMITS.parameters} arguments`);
  }
  const symbol = unit.lookUp(text);
  if (symbol) {
    if (symbol.kind !== "function") fail(line, `'${text}' : not a function`);
    const callee = symbol.overloads.get(signatureOf(values));
    if (callee) return callUserFunction(unit, name, callee, values);
  }
  const builtIn = unit.builtInFunctions.get(text);
  const overload = builtIn && findOverload(builtIn, values);
  if (overload) return callBuiltIn(unit, name, builtIn, overload, values);
  if (!symbol && !builtIn) fail(line, `'${text}' : no such function`);
  fail(line, `'${text}' : no matching overloaded function takes (${typeNames(values)})`);
}

function callUserFunction(unit: Unit, name: Token, callee: UserFunction, values: Expression[]) {
  for (let i = 0; i < values.length; i++) {
    if (callee.parameters[i].direction !== "in") requireWritable(values[i], name);
  }
  unit.currentFunction?.calls.push(callee);
  const code = callCode(unit, name, callee.code, callee.result, values);
  const result = combine(unit, callee.result, code, values);
  result.traits = HAS_EFFECTS | VARIES | NEEDS_MAIN;
  return result;
}

function callBuiltIn(
  unit: Unit,
  name: Token,
  builtIn: BuiltInFunction,
  { result: type, out, offset }: BuiltInOverload,
  values: Expression[],
): Expression {
  const result = combine(unit, type, "", values);
  if (builtIn.pure && values.every(isConstant)) {
    // The driver gets the value, since a polyfill's result would not be a constant to it.
    result.value = foldCall(name.text, values.map(({ value }) => value), type);
    result.code = literal(type, result.value);
    return result;
  }
  if (out >= 0) {
    requireWritable(values[out], name);
    result.traits |= HAS_EFFECTS;
  }
  if (offset >= 0) requireTexelOffset(unit, name, values[offset]);
  if (!builtIn.pure) result.traits |= VARIES | NEEDS_MAIN;
  const polyfill = unit.oldDesktop && polyfillOf(name.text);
  if (polyfill) unit.polyfills.add(polyfill);
  result.code = callCode(unit, name, polyfill ? `webgl_${name.text}` : builtIn.code, type, values);
  return result;
}

function requireTexelOffset(unit: Unit, { text, line }: Token, { value }: Expression): void {
  const { minProgramTexelOffset: min, maxProgramTexelOffset: max } = unit.options.limits;
  if (!value) fail(line, `'${text}' : the offset must be a constant expression`);
  if (value.some((x) => x < min || x > max)) {
    fail(line, `'${text}' : the offset must be from ${min} to ${max}, not (${value.join(", ")})`);
  }
}

/**
 * GLSL ES 1.00 lets a loop index pick a sampler, and the driver's GLSL wants a constant. Such a
 * call becomes a chain of `?:` with one call for each sampler.
 */
function callCode(
  unit: Unit,
  name: Token,
  callee: string,
  type: Type,
  values: Expression[],
): string {
  const chosen = values.find(hasChoices);
  if (!chosen) return callee + argumentList(values);
  if (unit.version === 300 || chosen.traits & HAS_EFFECTS) {
    fail(name.line, `'${name.text}' : a sampler must be picked by a constant index`);
  }
  const choices = chosen.choices!;
  if (choices.length > LIMITS.nesting) {
    fail(name.line, `'${name.text}' : an index picks among more than ${LIMITS.nesting} samplers`);
  }
  const original = chosen.code;
  let code = "";
  chosen.choices = null;
  for (const choice of choices) {
    chosen.code = choice.code;
    let branch = callCode(unit, name, callee, type, values);
    if (type === VOID) branch = `(${branch}, 0)`;
    code = code ? `${choice.condition} ? ${branch} : ${code}` : branch;
    unit.countCode(choice.condition.length + branch.length);
  }
  chosen.choices = choices;
  chosen.code = original;
  return `(${code})`;
}

const hasChoices = (value: Expression) => value.choices !== null;
