/** Compiles one shader: runs the stages of the pass, and turns a refusal into a log. */
import { assemble } from "./assemble.ts";
import { fail, LIMITS, logLine, ShaderError } from "./errors.ts";
import type { CompiledShader, CompileOptions } from "./interface.ts";
import { checkOutputLocations, colorOutputs } from "./outputs.ts";
import { parseShader } from "./parser/globals.ts";
import { Unit } from "./parser/unit.ts";
import { reflect } from "./reflection.ts";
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
    const colors = colorOutputs(unit);
    const code = assemble(unit, colors);
    const log = preprocessor.warnings.join("");
    return { ok: true, log, code, stage, version: unit.version, ...reflect(unit, colors) };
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
