/** The built-in variables that extensions let a shader declare again, to say more about them. */
import { fail } from "../errors.ts";
import { FLOAT } from "../language/types.ts";
import { parseArraySuffix } from "./expressions.ts";
import type { Qualifiers, Specifier } from "./specifiers.ts";
import type { Unit } from "./unit.ts";

/** Whether the next token names such a variable. */
export function startsRedeclaration(unit: Unit): boolean {
  if (unit.at("gl_FragDepth")) return unit.source.extensions.has("GL_EXT_conservative_depth");
  return unit.at("gl_ClipDistance") || unit.at("gl_CullDistance");
}

/** Reads `gl_FragDepth;` or `gl_ClipDistance[2];`, after its qualifiers and type. */
export function parseRedeclaration(unit: Unit, qualifiers: Qualifiers, specifier: Specifier): void {
  const { text, line } = unit.take();
  const variable = unit.lookUp(text);
  if (variable?.kind !== "variable") fail(line, `'${text}' : this shader has no such variable`);
  const type = parseArraySuffix(unit, specifier.type);
  unit.expect(";");
  const isDepth = text === "gl_FragDepth";
  const matches = qualifiers.storage === (variable.storage === "input" ? "in" : "out") &&
    !qualifiers.describesVarying && !qualifiers.describesBlock && !qualifiers.isPlaced &&
    (isDepth ? type === FLOAT : type.element === FLOAT && !qualifiers.depth);
  if (!matches) fail(line, `'${text}' : the type or a qualifier is not that of the built-in`);
  if (variable.used) fail(line, `'${text}' : must be declared before it is used`);

  if (isDepth) {
    // It is only a hint, so a driver that may not know it goes without.
    const isKnown = qualifiers.depth && !unit.options.target.es && !unit.oldDesktop;
    if (isKnown) unit.write(line, `layout(${qualifiers.depth}) out float gl_FragDepth;`);
  } else if (type.length > 0) {
    if (type.length > variable.type.length) {
      fail(line, `'${text}' : may have ${variable.type.length} elements, not ${type.length}`);
    }
    variable.type = type;
    variable.impliedLength = -1;
  }
}
