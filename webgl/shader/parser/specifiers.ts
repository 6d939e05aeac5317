/** What comes before the name in a declaration: qualifiers, precision and the type. */
import { fail, LIMITS } from "../errors.ts";
import {
  declarator,
  type Field,
  FLOAT,
  INT,
  isIntegral,
  structType,
  type Type,
  VOID,
} from "../language/types.ts";
import { sharedName } from "../names.ts";
import { integerValue, type Token } from "../source/scanner.ts";
import { checkSize } from "./calls.ts";
import { parseArraySuffix } from "./expressions.ts";
import type { Unit } from "./unit.ts";

/** The qualifiers of a declaration, but for its precision. Absent ones are empty, false or -1. */
export class Qualifiers {
  invariant = false;
  /** `smooth`, `flat` or `noperspective`. */
  interpolation = "";
  centroid = false;
  /** `const`, `attribute`, `varying`, `uniform`, `in` or `out`. */
  storage = "";
  location = -1;
  /** Which source of blending a fragment output is. */
  index = -1;
  /** `depth_any`, `depth_greater` or `depth_less`. */
  depth = "";
  /** `row_major` or `column_major`. */
  matrixOrder = "";
  std140 = false;

  /** Whether there is any qualifier that only an input or an output may have. */
  get describesVarying(): boolean {
    return this.invariant || this.centroid || this.interpolation !== "";
  }

  /** Whether there is any qualifier that only a uniform block may have. */
  get describesBlock(): boolean {
    return this.std140 || this.matrixOrder !== "";
  }

  /** Whether there is a location or an index. */
  get isPlaced(): boolean {
    return this.location >= 0 || this.index >= 0;
  }

  /** Whether there is any qualifier besides the storage. */
  get isDecorated(): boolean {
    return this.describesVarying || this.describesBlock || this.isPlaced;
  }
}

/** A type with the precision that was written before it, if any. */
export interface Specifier {
  type: Type;
  precision: string;
  /** Whether a struct is defined right here. */
  definesStruct: boolean;
}

const isPrecision = (word: string) => word === "highp" || word === "mediump" || word === "lowp";

function isStorage(word: string, version: number): boolean {
  if (word === "const" || word === "uniform") return true;
  return version === 100
    ? word === "attribute" || word === "varying"
    : word === "in" || word === "out";
}

/** Whether the next tokens begin a declaration, and not an expression. */
export function startsDeclaration(unit: Unit): boolean {
  const { kind, text } = unit.token;
  if (kind !== "name") return false;
  if (!unit.typeNamed(text)) {
    return isStorage(text, unit.version) || isPrecision(text) || text === "struct" ||
      text === "precision" || text === "invariant";
  }
  // A constructor is the type, perhaps with brackets, and then `(`.
  let distance = 1;
  for (let depth = 0; depth > 0 || unit.peek(distance).text === "["; distance++) {
    const { kind, text } = unit.peek(distance);
    if (kind === "end") break;
    depth += text === "[" ? 1 : text === "]" ? -1 : 0;
  }
  return unit.peek(distance).text !== "(";
}

/** GLSL ES fixes the order of qualifiers, so one that is out of place is a syntax error later. */
export function parseQualifiers(unit: Unit): Qualifiers {
  const qualifiers = new Qualifiers();
  // Browsers take the layout on either side of `invariant`.
  const layoutFirst = unit.version === 300 && unit.accept("layout");
  if (layoutFirst) parseLayout(unit, qualifiers);
  qualifiers.invariant = unit.accept("invariant");
  if (unit.version === 300) {
    const isLinear = unit.at("noperspective") &&
      unit.source.extensions.has("GL_NV_shader_noperspective_interpolation");
    if (isLinear || unit.at("flat") || unit.at("smooth")) {
      qualifiers.interpolation = unit.take().text;
    }
    if (!layoutFirst && unit.accept("layout")) parseLayout(unit, qualifiers);
    qualifiers.centroid = unit.accept("centroid");
  }
  if (isStorage(unit.token.text, unit.version)) qualifiers.storage = unit.take().text;
  return qualifiers;
}

function parseLayoutNumber(unit: Unit, most: number): number {
  unit.expect("=");
  const value = integerValue(unit.token.text.replace(/[uU]$/, ""));
  if (!(value <= most)) unit.unexpected(`a number from 0 to ${most}`);
  unit.take();
  return value;
}

function parseLayout(unit: Unit, qualifiers: Qualifiers): void {
  const { extensions } = unit.source;
  unit.expect("(");
  do {
    if (unit.token.kind !== "name") unit.unexpected("a layout qualifier");
    const { text, line } = unit.take();
    if (text === "std140") qualifiers.std140 = true;
    else if (text === "row_major" || text === "column_major") qualifiers.matrixOrder = text;
    else if (text === "location") qualifiers.location = parseLayoutNumber(unit, 0x7fffffff);
    else if (text === "index" && extensions.has("GL_EXT_blend_func_extended")) {
      qualifiers.index = parseLayoutNumber(unit, 1);
    } else if (
      /^depth_(any|greater|less)$/.test(text) && extensions.has("GL_EXT_conservative_depth")
    ) {
      qualifiers.depth = text;
    } else if (text === "shared" || text === "packed") {
      fail(line, `'${text}' : WebGL has only the std140 layout`);
    } else fail(line, `'${text}' : no such layout qualifier`);
  } while (unit.accept(","));
  unit.expect(")");
}

/** The type whose default precision applies to `type`, or nothing if it has no precision. */
function precisionKey(type: Type): Type | undefined {
  const item = type.element ?? type;
  if (item.base === "float") return FLOAT;
  return isIntegral(item) ? INT : item.base === "sampler" ? item : undefined;
}

/** The precision of something being declared, which GLSL ES demands where it has no default. */
export function precisionOf(unit: Unit, { type, precision }: Specifier, name: Token): string {
  const key = precisionKey(type);
  if (precision || !key) return precision;
  return unit.precisions.get(key) ??
    fail(name.line, `'${name.text}' : no precision specified for ${key.name}`);
}

/** `precision highp float;`. The driver never sees it, since all that we give it is `highp`. */
export function parseDefaultPrecision(unit: Unit): void {
  unit.expect("precision");
  const { line } = unit.token;
  if (!isPrecision(unit.token.text)) unit.unexpected("highp, mediump or lowp");
  const { type, precision } = parseSpecifier(unit);
  if (precisionKey(type) !== type) {
    fail(line, `'${type.name}' : only float, int and samplers have a default precision`);
  }
  unit.expect(";");
  unit.precisions = new Map(unit.precisions).set(type, precision);
}

export function parseSpecifier(unit: Unit): Specifier {
  const precision = isPrecision(unit.token.text) ? unit.take().text : "";
  const { text, line } = unit.token;
  const definesStruct = text === "struct";
  const type = definesStruct
    ? parseStruct(unit)
    : unit.typeNamed(text) ?? unit.unexpected("a type");
  if (!definesStruct) unit.take();
  if (precision && !precisionKey(type)) {
    fail(line, `'${precision}' : ${type.name} has no precision`);
  }
  return { type: parseArraySuffix(unit, type), precision, definesStruct };
}

/** Fails unless a variable, field or parameter can have this type. */
export function requireComplete(type: Type, { text, line }: Token): void {
  if (type === VOID) fail(line, `'${text}' : cannot be void`);
  if (type.element && type.length === 0) fail(line, `'${text}' : the array needs a size`);
}

/** Reads a struct, and writes it as a declaration of its own. */
function parseStruct(unit: Unit): Type {
  const { line } = unit.take();
  const name = unit.at("{") ? undefined : unit.takeNewName();
  const fields = parseFields(unit);
  // The two shaders must give a uniform's struct one name, so one that has none borrows it.
  const next = unit.token;
  const code = !unit.isGlobalScope || (!name && next.kind !== "name")
    ? unit.privateName(name?.text ?? "Struct")
    : name
    ? sharedName(name.text)
    : `webgl_s${next.text.slice(0, 1000)}`;
  const type = checkSize(structType("struct", name?.text ?? "struct", code, fields), line);
  if (type.nesting > LIMITS.structNesting) {
    fail(line, `'${type.name}' : structs nest more than ${LIMITS.structNesting} deep`);
  }
  if (name) unit.declare(name, { kind: "struct", type });
  const members = fields.map((field) => declarator(field.type, field.code) + ";");
  unit.write(line, `struct ${code} { ${members.join(" ")} };`);
  return type;
}

/**
 * The members of a struct or block, with their braces.
 *
 * @param block The qualifiers that the members of a block inherit.
 */
export function parseFields(unit: Unit, block?: { rowMajor: boolean }): Field[] {
  const fields = new Map<string, Field>();
  unit.expect("{");
  do {
    const { line } = unit.token;
    let rowMajor = false;
    if (block) {
      const own = parseQualifiers(unit);
      if (
        own.describesVarying || own.std140 || own.isPlaced || own.depth ||
        !/^(uniform)?$/.test(own.storage)
      ) {
        fail(line, "a block's member takes only row_major, column_major and a precision");
      }
      rowMajor = own.matrixOrder ? own.matrixOrder === "row_major" : block.rowMajor;
    }
    if (unit.peek(isPrecision(unit.token.text) ? 1 : 0).text === "struct") {
      fail(line, "'struct' : cannot be defined inside a struct or block");
    }
    const specifier = parseSpecifier(unit);
    do {
      const token = unit.takeNewName();
      const { text: name } = token;
      const type = parseArraySuffix(unit, specifier.type);
      requireComplete(type, token);
      if (fields.has(name)) fail(token.line, `'${name}' : there is already such a field`);
      if (block && type.hasSampler) fail(token.line, `'${name}' : a block cannot hold a sampler`);
      const precision = precisionOf(unit, specifier, token);
      fields.set(name, { name, code: sharedName(name), type, precision, rowMajor, offset: 0 });
    } while (unit.accept(","));
    unit.expect(";");
  } while (!unit.accept("}"));
  return [...fields.values()];
}
