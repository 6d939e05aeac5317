/** What stands outside functions, and functions themselves. */
import { fail, LIMITS } from "../errors.ts";
import { declarator, sameType, type Type, VOID } from "../language/types.ts";
import { VariableSymbol } from "../language/variables.ts";
import type { Token } from "../source/scanner.ts";
import { findOverload } from "./calls.ts";
import { makeInvariant, parseBlock, parseVariables, zero } from "./declarations.ts";
import { parseArraySuffix } from "./expressions.ts";
import { parseRedeclaration, startsRedeclaration } from "./redeclarations.ts";
import {
  parseDefaultPrecision,
  parseQualifiers,
  parseSpecifier,
  precisionOf,
  type Qualifiers,
  requireComplete,
  type Specifier,
} from "./specifiers.ts";
import { BodyParser } from "./statements.ts";
import { type Parameter, signatureOf, type Unit, type UserFunction } from "./unit.ts";

/** Reads the whole shader into `unit`. */
export function parseShader(unit: Unit): void {
  if (unit.source.allInvariant && unit.stage === "vertex") {
    for (const name of ["gl_Position", "gl_PointSize"]) {
      makeInvariant(unit, unit.lookUp(name) as VariableSymbol, 1);
    }
  }
  while (unit.token.kind !== "end") {
    if (unit.at("precision")) parseDefaultPrecision(unit);
    // The grammar has no place for a stray semicolon, but browsers let it pass.
    else if (!unit.accept(";")) parseGlobal(unit);
  }
  unit.endSection(null);
}

function parseGlobal(unit: Unit): void {
  if (unit.at("invariant") && [";", ","].includes(unit.peek(2).text)) return parseInvariant(unit);
  const qualifiers = parseQualifiers(unit);
  if (qualifiers.storage === "uniform" && unit.at(";")) return parseDefaultLayout(unit, qualifiers);
  if (qualifiers.storage && !unit.at("struct") && unit.peek(1).text === "{") {
    return parseBlock(unit, qualifiers);
  }
  const specifier = parseSpecifier(unit);
  if (startsRedeclaration(unit)) return parseRedeclaration(unit, qualifiers, specifier);
  if (qualifiers.depth) fail(unit.token.line, `'${qualifiers.depth}' : only for gl_FragDepth`);
  if (unit.peek(1).text !== "(") return void parseVariables(unit, qualifiers, specifier);
  const name = unit.takeNewName();
  if (qualifiers.storage || qualifiers.isDecorated) {
    fail(name.line, `'${name.text}' : a function's result takes only a precision qualifier`);
  }
  parseFunction(unit, name, specifier);
}

/** `invariant a, b;` */
function parseInvariant(unit: Unit): void {
  unit.take();
  do {
    const { text, line } = unit.take();
    const symbol = unit.lookUp(text);
    if (symbol?.kind !== "variable") fail(line, `'${text}' : no such variable to make invariant`);
    makeInvariant(unit, symbol, line);
  } while (unit.accept(","));
  unit.expect(";");
}

/** `layout(row_major) uniform;` */
function parseDefaultLayout(unit: Unit, qualifiers: Qualifiers): void {
  if (!qualifiers.describesBlock || qualifiers.describesVarying || qualifiers.isPlaced) {
    unit.unexpected("a type");
  }
  unit.take();
  if (qualifiers.matrixOrder) unit.rowMajor = qualifiers.matrixOrder === "row_major";
}

interface NamedParameter extends Parameter {
  name: Token | undefined;
}

function parseParameters(unit: Unit): NamedParameter[] {
  const parameters: NamedParameter[] = [];
  unit.expect("(");
  if (unit.at("void") && unit.peek(1).text === ")") unit.take();
  if (unit.accept(")")) return parameters;
  do {
    const isConst = unit.accept("const");
    const direction = unit.accept("out") ? "out" : unit.accept("inout") ? "inout" : "in";
    if (direction === "in") unit.accept("in");
    const first = unit.token;
    const specifier = parseSpecifier(unit);
    const name = unit.token.kind === "name" ? unit.takeNewName() : undefined;
    const type = parseArraySuffix(unit, specifier.type);
    const place = name ?? first;
    requireComplete(type, place);
    precisionOf(unit, specifier, place);
    if (specifier.definesStruct) fail(first.line, "'struct' : cannot be defined in a parameter");
    if (direction !== "in" && (isConst || type.hasSampler)) {
      fail(place.line, `'${place.text}' : a const or a sampler cannot be '${direction}'`);
    }
    if (parameters.push({ name, type, direction, isConst }) > LIMITS.parameters) {
      fail(place.line, `a function may have at most ${LIMITS.parameters} parameters`);
    }
  } while (unit.accept(","));
  unit.expect(")");
  return parameters;
}

/** The function with this name and these parameters, which is made if it is new. */
function declareFunction(unit: Unit, name: Token, result: Type, parameters: Parameter[]) {
  const { text, line } = name;
  const builtIn = unit.builtInFunctions.get(text);
  if (builtIn && (unit.version === 300 || findOverload(builtIn, parameters))) {
    fail(line, `'${text}' : a built-in function cannot be redefined`);
  }
  if (text === "main" && (result !== VOID || parameters.length > 0)) {
    fail(line, "'main' : must take no parameters and return void");
  }
  let symbol = unit.lookUp(text);
  if (symbol?.kind !== "function") {
    unit.declare(name, symbol = { kind: "function", overloads: new Map() });
  }
  const signature = signatureOf(parameters);
  const earlier = symbol.overloads.get(signature);
  if (earlier) {
    const agrees = sameType(earlier.result, result) &&
      earlier.parameters.every(({ direction, isConst }, i) =>
        direction === parameters[i].direction && isConst === parameters[i].isConst
      );
    if (!agrees) fail(line, `'${text}' : the result or a qualifier differs from its declaration`);
    return earlier;
  }
  const fresh: UserFunction = {
    name: text,
    code: unit.privateName(text),
    line,
    result,
    parameters,
    hasPrototype: false,
    defined: false,
    tokens: 0,
    calls: [],
  };
  symbol.overloads.set(signature, fresh);
  unit.functions.push(fresh);
  return fresh;
}

function parseFunction(unit: Unit, name: Token, specifier: Specifier): void {
  const { text, line } = name;
  const result = specifier.type;
  if (result !== VOID) requireComplete(result, name);
  precisionOf(unit, specifier, name);
  if (result.hasSampler || (result.hasArray && unit.version === 100)) {
    fail(line, `'${text}' : a function cannot return ${result.name}`);
  }
  const parameters = parseParameters(unit);
  const self = declareFunction(unit, name, result, parameters);
  const variables = parameters.map(({ name, type }) =>
    new VariableSymbol(name?.text ?? "", unit.privateName(name?.text ?? "unnamed"), type, "local")
  );
  const list = variables.map(({ type, code }, i) =>
    `${parameters[i].direction} ${declarator(type, code)}`
  );
  const header = `${result.code} ${self.code}(${list.join(", ")})`;

  unit.endSection(null);
  if (unit.accept(";")) {
    if (self.hasPrototype && unit.version === 100) fail(line, `'${text}' : declared twice`);
    if (!self.hasPrototype && !self.defined) unit.write(line, header + ";");
    self.hasPrototype = true;
  } else {
    if (self.defined) fail(line, `'${text}' : the function already has a body`);
    self.defined = true;
    self.line = line;
    unit.write(line, header + " {");
    parseBody(unit, self, parameters, variables);
  }
  unit.endSection(self);
}

function parseBody(
  unit: Unit,
  self: UserFunction,
  parameters: NamedParameter[],
  variables: VariableSymbol[],
): void {
  const { line, result } = self;
  const start = unit.position;
  unit.currentFunction = self;
  unit.openScope();
  parameters.forEach(({ name, direction, isConst }, i) => {
    if (isConst) variables[i].readOnlyAs = "a const parameter";
    if (name) unit.declare(name, variables[i]);
    if (direction === "out") unit.write(line, zero(unit, variables[i]));
  });
  const body = new BodyParser(unit, result);
  const endsWithReturn = body.parseBraces();
  if (result !== VOID && !endsWithReturn) {
    if (!body.hasReturn) fail(line, `'${self.name}' : the function never returns a value`);
    // Running off the end would return whatever the GPU had in a register.
    const code = "webgl_result";
    const statements = zero(unit, { code, type: result });
    unit.write(line, `${declarator(result, code)}; ${statements} return ${code};`);
  }
  unit.output += "}";
  unit.closeScope();
  unit.currentFunction = null;
  self.tokens = unit.position - start;
}
