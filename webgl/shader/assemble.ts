/** Puts the driver's source together around the code that the parser wrote. */
import { fail } from "./errors.ts";
import { EXTENSIONS } from "./language/extensions.ts";
import { arrayType, declarator, FLOAT, SAMPLERS } from "./language/types.ts";
import type { VariableSymbol } from "./language/variables.ts";
import { DRAW_ID_UNIFORM } from "./names.ts";
import { colorCode, type ColorOutput } from "./outputs.ts";
import { checkCalls } from "./parser/call_graph.ts";
import { zero } from "./parser/declarations.ts";
import type { Unit } from "./parser/unit.ts";

/** The driver's `main` zeroes the outputs, calls the user's, and hands on 1.00's colours. */
export function assemble(unit: Unit, colors: ColorOutput[]): string {
  const main = unit.functions.find(({ name, defined }) => name === "main" && defined) ??
    fail(unit.token.line, "'main' : the shader has no such function");
  const needed = checkCalls(main, unit.functions);

  let code = header(unit) + declareDistances(unit);
  let epilogue = "";
  if (unit.builtIns.has("gl_DrawID")) code += `uniform int ${DRAW_ID_UNIFORM};\n`;
  for (const [declarations, copies] of colors.map(colorCode)) {
    code += declarations;
    epilogue += copies;
  }
  for (const polyfill of unit.polyfills) code += polyfill + "\n";
  for (const section of unit.sections) {
    if (!section.owner || needed.has(section.owner)) code += section.code;
  }

  const isVertex = unit.stage === "vertex";
  if (isVertex) unit.lookUp("gl_Position");
  for (const variable of unit.builtIns.values()) {
    if (variable.used || variable.name === "gl_Position") initializeOutput(unit, variable);
  }
  for (const variable of unit.shared) {
    // An unused varying may still be read by the fragment shader or by transform feedback.
    if (variable.used || isVertex) initializeOutput(unit, variable);
  }
  return `${code}\nvoid main() {\n${unit.prologue}${main.code}();\n${epilogue}}\n`;
}

function header(unit: Unit): string {
  const { es, cullDistances } = unit.options.target;
  const requirement = (name: string) => `#extension ${name} : require\n`;
  if (!es) {
    const culls = cullDistances && unit.builtIns.has("gl_CullDistance");
    return `#version ${unit.oldDesktop ? 330 : 420} core\n${
      culls ? requirement("GL_ARB_cull_distance") : ""
    }`;
  }
  let code = "#version 300 es\n";
  for (const name of unit.source.extensions) {
    if (EXTENSIONS[name].es) code += requirement(EXTENSIONS[name].es);
  }
  // Everything is highp, as it is on every desktop GPU, so that a picture does not depend on the
  // kind of context. GLSL ES allows more precision than a shader asks for.
  const types = ["float", "int", ...SAMPLERS.map(({ name }) => name)];
  return `${code}${types.map((name) => `precision highp ${name};`).join(" ")}\n`;
}

/** Gives the clip and cull distances their final sizes, and declares them. */
function declareDistances(unit: Unit): string {
  let code = "";
  for (const name of ["gl_ClipDistance", "gl_CullDistance"]) {
    const variable = unit.builtIns.get(name);
    if (!variable?.used) continue;
    if (variable.impliedLength > 0) variable.type = arrayType(FLOAT, variable.impliedLength);
    const storage = variable.storage === "output"
      ? "out "
      : variable.storage === "input"
      ? "in "
      : "";
    code += `${storage}${declarator(variable.type, variable.code)};\n`;
  }
  return code;
}

/** Two built-ins start at the value that they have when a shader never writes them. */
function initializeOutput(unit: Unit, variable: VariableSymbol): void {
  if (variable.storage !== "output") return;
  if (variable.code === "gl_FragDepth") unit.writePrologue("gl_FragDepth = gl_FragCoord.z;");
  else if (variable.code === "gl_SampleMask") unit.writePrologue("gl_SampleMask[0] = -1;");
  else unit.writePrologue(zero(unit, variable));
}
