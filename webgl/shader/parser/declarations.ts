/** Declarations of variables and of uniform blocks. */
import { fail } from "../errors.ts";
import { zeroStatements, zeroValue } from "../language/constants.ts";
import { declarator, isIntegral, sameType, structType, type Type } from "../language/types.ts";
import { VariableSymbol } from "../language/variables.ts";
import { sharedName } from "../names.ts";
import type { Token } from "../source/scanner.ts";
import { checkSize } from "./calls.ts";
import { parseArraySuffix, parseAssignment } from "./expressions.ts";
import { type Expression, isCopyable, NEEDS_MAIN } from "./operations.ts";
import {
  parseFields,
  precisionOf,
  type Qualifiers,
  requireComplete,
  type Specifier,
} from "./specifiers.ts";
import type { Unit } from "./unit.ts";

/** A variable that has just been declared. */
export interface Declared {
  variable: VariableSymbol;
  initializer: Expression | null;
}

/** Reads and writes the variables that follow a type, up to and with the semicolon. */
export function parseVariables(
  unit: Unit,
  qualifiers: Qualifiers,
  specifier: Specifier,
): Declared[] {
  const isPrivate = qualifiers.storage === "" || qualifiers.storage === "const";
  const { line } = unit.token;
  if (!isPrivate && !unit.isGlobalScope) {
    fail(line, `'${qualifiers.storage}' : allowed only outside functions`);
  }
  if (isPrivate ? qualifiers.isDecorated : qualifiers.describesBlock) {
    fail(line, "the declaration has a qualifier that this kind of variable cannot have");
  }
  if (specifier.type.element) {
    unit.require300(unit.token, "array types: put the size after the name");
  }
  const declared: Declared[] = [];
  // The grammar lets the first name be left out, as in `struct S { ... };`.
  let more = unit.accept(",") || !unit.at(";");
  if (!more) requireSized(specifier.type, line);
  for (; more; more = unit.accept(",")) {
    const name = unit.takeNewName();
    const type = parseArraySuffix(unit, specifier.type);
    if (!isPrivate) declareShared(unit, name, type, qualifiers, specifier);
    else {
      const item = declarePrivate(unit, name, type, qualifiers.storage === "const", specifier);
      writePrivate(unit, name.line, item);
      declared.push(item);
    }
  }
  unit.expect(";");
  return declared;
}

function requireSized(type: Type, line: number): void {
  if (type.element && type.length === 0) fail(line, `'${type.name}' : the array needs a size`);
}

/** Reads the initialiser, if any, of a variable that only this shader sees, and declares it. */
export function declarePrivate(
  unit: Unit,
  name: Token,
  type: Type,
  isConst: boolean,
  specifier: Specifier,
): Declared {
  const { text, line } = name;
  const initializer = unit.accept("=") ? parseAssignment(unit) : null;
  if (initializer) {
    const given = initializer.type;
    if (type.element && type.length === 0 && type.element === given.element) type = given;
    if (!sameType(type, given)) {
      fail(line, `'=' : cannot convert from ${given.name} to ${type.name}`);
    }
    if (!isCopyable(unit, type)) fail(line, `'${text}' : ${type.name} cannot be initialised`);
  }
  requireComplete(type, name);
  if (type.hasSampler) fail(line, `'${text}' : a sampler must be a uniform or a parameter`);
  const storage = isConst ? "const" : unit.isGlobalScope ? "global" : "local";
  const variable = new VariableSymbol(text, unit.privateName(text), type, storage);
  variable.precision = precisionOf(unit, specifier, name);
  if (isConst) {
    variable.value = initializer?.value ?? fail(line, `'${text}' : a const needs a constant value`);
  } else if (storage === "global" && initializer && !initializer.value) {
    // WebGL lets GLSL ES 1.00 use uniforms and other globals here, as older content does.
    const message = `'${text}' : a global's initialiser must be a constant expression`;
    if (unit.version === 300 || initializer.traits & NEEDS_MAIN) fail(line, message);
    unit.source.warn(line, message);
  }
  unit.declare(name, variable);
  return { variable, initializer };
}

/** Statements that zero a variable. */
export function zero(unit: Unit, { code, type }: Pick<VariableSymbol, "code" | "type">): string {
  if (type.nesting > 0) unit.countConstantWork(type.size / (type.length || 1));
  return zeroStatements(code, type);
}

function writePrivate(unit: Unit, line: number, { variable, initializer }: Declared): void {
  const { type, code, storage } = variable;
  const declaration = declarator(type, code);
  if (initializer && (storage !== "global" || initializer.value)) {
    const prefix = storage === "const" ? "const " : "";
    return unit.write(line, `${prefix}${declaration} = ${initializer.code};`);
  }
  const value = initializer ? "" : zeroValue(type);
  if (value) return unit.write(line, `${declaration} = ${value};`);
  const statements = initializer ? `${code} = ${initializer.code};` : zero(unit, variable);
  unit.write(line, declaration + ";");
  if (storage === "global") unit.writePrologue(statements);
  else unit.write(line, statements);
}

/** Declares and writes a uniform, an input or an output. */
function declareShared(
  unit: Unit,
  name: Token,
  type: Type,
  qualifiers: Qualifiers,
  specifier: Specifier,
): void {
  const { text, line } = name;
  const word = qualifiers.storage;
  const isVertex = unit.stage === "vertex";
  const isOutput = word === "out" || (word === "varying" && isVertex);
  const storage = word === "uniform" ? word : isOutput ? "output" : "input";
  const isVarying = storage !== "uniform" && isOutput === isVertex;
  requireComplete(type, name);
  const problem = unit.at("=")
    ? `a variable declared '${word}' cannot have an initialiser`
    : word === "attribute" && !isVertex
    ? "only a vertex shader has attributes"
    : storage === "uniform"
    ? qualifiers.isDecorated && "a uniform takes only a precision qualifier"
    : isVarying
    ? varyingProblem(unit, type, qualifiers)
    : locatedProblem(unit, type, qualifiers);
  if (problem) fail(line, `'${text}' : ${problem}`);

  const variable = new VariableSymbol(text, sharedName(text), type, storage);
  variable.precision = precisionOf(unit, specifier, name);
  variable.line = line;
  variable.location = qualifiers.location;
  variable.interpolation = qualifiers.interpolation === "smooth" ? "" : qualifiers.interpolation;
  variable.secondary = qualifiers.index === 1;
  if (qualifiers.location >= 0 && unit.at(",")) {
    fail(line, `'${text}' : a location belongs to a single variable`);
  }
  unit.declare(name, variable);
  unit.shared.push(variable);

  let prefix = storage === "uniform" ? "uniform" : isOutput ? "out" : "in";
  if (qualifiers.centroid) prefix = `centroid ${prefix}`;
  if (variable.interpolation) prefix = `${variable.interpolation} ${prefix}`;
  if (variable.location >= 0 || (isOutput && !isVertex)) {
    const index = variable.secondary ? ", index = 1" : "";
    prefix = `layout(location = ${Math.max(variable.location, 0)}${index}) ${prefix}`;
  }
  unit.write(line, `${prefix} ${declarator(type, variable.code)};`);
  if (qualifiers.invariant || (isOutput && unit.source.allInvariant)) {
    makeInvariant(unit, variable, line);
  }
}

/** Why a variable cannot pass between the two shaders, if it cannot. */
function varyingProblem(unit: Unit, type: Type, qualifiers: Qualifiers): string | undefined {
  const item = type.element ?? type;
  if (unit.version === 100) return item.base === "float" ? "" : `a varying cannot be ${type.name}`;
  if (qualifiers.isPlaced) return "only attributes and fragment outputs have a location";
  if (item.fields && (type.hasArray || type.nesting > 1)) {
    return "a struct that is a varying cannot be an array, or hold arrays or structs";
  }
  const parts = item.fields ? Array.from(item.fields.values(), (field) => field.type) : [item];
  if (parts.some(({ base }) => base === "bool" || base === "sampler")) {
    return "a varying cannot hold a bool or a sampler";
  }
  if (parts.some(isIntegral) && qualifiers.interpolation !== "flat") {
    return "a varying that holds integers must be flat";
  }
}

/** Why a variable cannot be an attribute or a fragment output, if it cannot. */
function locatedProblem(unit: Unit, type: Type, qualifiers: Qualifiers): string | undefined {
  const isAttribute = unit.stage === "vertex";
  const what = isAttribute ? "an attribute" : "a fragment output";
  const item = isAttribute ? type : type.element ?? type;
  const isNumber = item.base === "float" || (isIntegral(item) && unit.version === 300);
  if (!isNumber || (!isAttribute && item.columns > 1)) return `${what} cannot be ${type.name}`;
  if (qualifiers.interpolation || qualifiers.centroid) return `${what} is not interpolated`;
  if (qualifiers.index >= 0 && (isAttribute || qualifiers.location < 0)) {
    return "only a fragment output with a location has an index";
  }
}

/** Marks a variable as invariant, if it can be. */
export function makeInvariant(unit: Unit, variable: VariableSymbol, line: number): void {
  const { name, storage, code } = variable;
  const isFragmentInput = storage === "input" && unit.stage === "fragment";
  const allowed = storage === "output" ||
    (isFragmentInput && unit.version === 100 && name !== "gl_FrontFacing");
  if (!allowed) fail(line, `'${name}' : this kind of variable cannot be invariant`);
  if (variable.used) fail(line, `'${name}' : must be declared invariant before it is used`);
  // Before 4.20 the fragment shader would have to repeat it, which GLSL ES 3.00 does not.
  const isKept = unit.stage === "vertex" && (!unit.oldDesktop || name.startsWith("gl_"));
  if (isKept && !variable.invariant) unit.write(line, `invariant ${code};`);
  variable.invariant = true;
}

/** Reads and writes a uniform block, from its name on. */
export function parseBlock(unit: Unit, qualifiers: Qualifiers): void {
  const name = unit.takeNewName();
  const { text, line } = name;
  unit.require300(name, "blocks");
  if (qualifiers.storage !== "uniform" || qualifiers.describesVarying || qualifiers.isPlaced) {
    fail(line, `'${text}' : a block must be a uniform, and takes only std140 and a matrix order`);
  }
  const rowMajor = qualifiers.matrixOrder ? qualifiers.matrixOrder === "row_major" : unit.rowMajor;
  const fields = parseFields(unit, { rowMajor });
  const type = checkSize(structType("block", text, sharedName(text), fields), line);
  const instance = unit.at(";") ? undefined : unit.takeNewName();
  const instanceType = instance ? parseArraySuffix(unit, type) : type;
  unit.expect(";");

  const arraySize = instanceType.length;
  const block = {
    kind: "block",
    type,
    instanceName: instance?.text ?? "",
    arraySize,
    rowMajor,
  } as const;
  unit.declare(name, block);
  unit.blocks.push(block);
  let suffix = "";
  if (instance) {
    requireComplete(instanceType, instance);
    const code = sharedName(instance.text);
    unit.declare(instance, new VariableSymbol(instance.text, code, instanceType, "uniform"));
    suffix = arraySize ? `${code}[${arraySize}]` : code;
  } else {
    for (const { name, code, type } of fields) {
      unit.declare({ text: name, line }, new VariableSymbol(name, code, type, "uniform"));
    }
  }
  const members = fields.map(({ type, code, rowMajor }) => {
    const item = type.element ?? type;
    const isOrdered = rowMajor && (item.columns > 1 || item.fields);
    return `${isOrdered ? "layout(row_major) " : ""}${declarator(type, code)};`;
  });
  unit.write(line, `layout(std140) uniform ${type.code} { ${members.join(" ")} } ${suffix};`);
}
