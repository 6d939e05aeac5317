/** Compiles one shader: runs the stages of the pass, and puts the driver's source together. */
import { fail, LIMITS, logLine, ShaderError } from "./errors.ts";
import type { CompiledShader, CompileOptions } from "./interface.ts";
import { SAMPLERS } from "./language/types.ts";
import { DRAW_ID_UNIFORM } from "./names.ts";
import { checkCalls } from "./parser/call_graph.ts";
import { zero } from "./parser/declarations.ts";
import { parseShader } from "./parser/globals.ts";
import { Unit } from "./parser/unit.ts";
import { type ColorOutput, reflect } from "./reflection.ts";
import { Preprocessor } from "./source/preprocessor.ts";

/**
 * Checks a shader and translates it for the driver. A bad source gives a result that is not `ok`,
 * with the first error in its log.
 */
export function compileShader(source: string, options: CompileOptions): CompiledShader {
  const { stage } = options;
  let preprocessor: Preprocessor | undefined;
  try {
    if (source.length > LIMITS.sourceCharacters) {
      fail(1, `a shader may have ${LIMITS.sourceCharacters} characters, not ${source.length}`);
    }
    preprocessor = new Preprocessor(source, options);
    const unit = new Unit(preprocessor.run(), preprocessor, options);
    parseShader(unit);
    if (stage === "fragment") checkOutputLocations(unit);
    const color = colorOutput(unit);
    const code = assemble(unit, color);
    const log = preprocessor.warnings.join("");
    return { ok: true, log, code, stage, version: unit.version, ...reflect(unit, color) };
  } catch (error) {
    if (!(error instanceof ShaderError)) throw error;
    return {
      ok: false,
      log: (preprocessor?.warnings.join("") ?? "") + logLine("ERROR", error.line, error.message),
      code: "",
      stage,
      version: preprocessor?.version ?? 100,
      inputs: [],
      outputs: [],
      uniforms: [],
      blocks: [],
      invariantBuiltIns: [],
      usesDrawId: false,
    };
  }
}

function checkOutputLocations(unit: Unit): void {
  const outputs = unit.shared.filter(({ storage }) => storage === "output");
  const { maxDrawBuffers } = unit.options.limits;
  const taken: string[] = [];
  for (const { name, location, type, line } of outputs) {
    if (location < 0 && outputs.length > 1) {
      fail(line, `'${name}' : with several outputs, each needs layout(location = ...)`);
    }
    const first = Math.max(location, 0);
    for (let at = first; at < first + (type.length || 1); at++) {
      if (at >= maxDrawBuffers) {
        fail(
          line,
          `'${name}' : needs location ${at}, and there are ${maxDrawBuffers} draw buffers`,
        );
      }
      if (taken[at]) fail(line, `'${name}' : location ${at} belongs to '${taken[at]}'`);
      taken[at] = name;
    }
  }
}

function colorOutput(unit: Unit): ColorOutput | undefined {
  const used = [unit.builtIns.get("gl_FragColor"), unit.builtIns.get("gl_FragData")]
    .filter((variable) => variable?.used);
  if (used.length > 1) {
    fail(unit.token.line, "a shader cannot use both gl_FragColor and gl_FragData");
  }
  const many = unit.source.extensions.has("GL_EXT_draw_buffers");
  return used[0] && { variable: used[0], count: many ? unit.options.limits.maxDrawBuffers : 1 };
}

/**
 * Everything is `highp`, as it is on every desktop GPU, so that a picture does not depend on the
 * kind of context. GLSL ES allows more precision than a shader asks for.
 */
function versionHeader(unit: Unit): string {
  if (!unit.options.target.es) return `#version ${unit.oldDesktop ? 330 : 420} core\n`;
  const types = ["float", "int", ...SAMPLERS.map(({ name }) => name)];
  return `#version 300 es\n${types.map((name) => `precision highp ${name};`).join(" ")}\n`;
}

/** The driver's `main` zeroes the outputs, calls the user's, and hands on 1.00's colours. */
function assemble(unit: Unit, color: ColorOutput | undefined): string {
  const main = unit.functions.find(({ name, defined }) => name === "main" && defined) ??
    fail(unit.token.line, "'main' : the shader has no such function");
  const needed = checkCalls(main, unit.functions);

  let code = versionHeader(unit);
  let epilogue = "";
  if (unit.builtIns.has("gl_DrawID")) code += `uniform int ${DRAW_ID_UNIFORM};\n`;
  if (color) {
    // The shader writes to a plain global, which unlike an output may have a variable index.
    const { code: name, type } = color.variable;
    code += `${type.code} ${name};\nlayout(location = 0) out vec4 webgl_Colors[${color.count}];\n`;
    for (let i = 0; i < color.count; i++) {
      epilogue += `webgl_Colors[${i}] = ${type.element ? `${name}[${i}]` : name};\n`;
    }
  }
  for (const polyfill of unit.polyfills) code += polyfill + "\n";
  for (const section of unit.sections) {
    if (!section.owner || needed.has(section.owner)) code += section.code;
  }

  const isVertex = unit.stage === "vertex";
  if (isVertex) unit.lookUp("gl_Position");
  for (const variable of [...unit.builtIns.values(), ...unit.shared]) {
    const { storage, used, name } = variable;
    if (storage !== "output") continue;
    // An unused varying may still be read by the fragment shader or by transform feedback.
    if (used || (isVertex && name !== "gl_PointSize")) {
      unit.writePrologue(
        variable.code === "gl_FragDepth" ? "gl_FragDepth = gl_FragCoord.z;" : zero(unit, variable),
      );
    }
  }
  return `${code}\nvoid main() {\n${unit.prologue}${main.code}();\n${epilogue}}\n`;
}
