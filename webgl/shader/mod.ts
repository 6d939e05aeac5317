/**
 * The shader pass. It checks GLSL ES 1.00 and 3.00 as WebGL restricts them, and translates both
 * for OpenGL ES 3 or desktop core. It makes no OpenGL call.
 *
 * `source/` turns text into tokens. `language/` says what GLSL's types, built-ins and constants
 * are. `parser/` checks the tokens and writes the driver's code in the same pass, so there is no
 * syntax tree. `link/` compares two compiled shaders.
 *
 * @module
 */
export { compileShader } from "./compile.ts";
export type {
  Block,
  CompiledShader,
  CompileOptions,
  ShaderLimits,
  Stage,
  Variable,
} from "./interface.ts";
export { MAX_DISTANCES } from "./language/extensions.ts";
export { checkLink } from "./link/link.ts";
export {
  DRAW_ID_UNIFORM,
  isReservedName,
  isValidName,
  toDriverName,
  toUserLog,
  toUserName,
} from "./names.ts";
