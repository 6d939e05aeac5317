// Shader objects.
import { hasCullDistances } from "../../extensions/shading.ts";
import { makeHandle } from "../../objects/object.ts";
import {
  ShaderRecord,
  type WebGLShader,
  WebGLShaderPrecisionFormat,
} from "../../objects/shader.ts";
import { compileShader as compile } from "../../shader/mod.ts";
import { GL } from "../generated/constants.ts";
import type { ContextState } from "../state.ts";
import type { GLenum } from "../types.ts";

function isStage(state: ContextState, type: number): true | undefined {
  return type === GL.VERTEX_SHADER || type === GL.FRAGMENT_SHADER ||
    state.invalidEnum("type", type);
}

const isGone = (shader: ShaderRecord) => shader.deleted && shader.attachments === 0;

/** Whether the shader can be used. One that has been deleted can while it is attached. */
export function isAlive(state: ContextState, shader: ShaderRecord): true | undefined {
  return state.owns(shader) &&
    (!isGone(shader) || state.invalidValue("the WebGLShader has been deleted"));
}

/**
 * Makes a `VERTEX_SHADER` or a `FRAGMENT_SHADER`.
 * @webgl 1
 * @lost runs
 */
export function createShader(state: ContextState, type: GLenum): WebGLShader | undefined {
  return (state.lost || isStage(state, type)) && new ShaderRecord(state, type).handle;
}

/**
 * Deletes a shader, once no program has it attached.
 * @webgl 1
 */
export function deleteShader(state: ContextState, shader: ShaderRecord | null): void {
  state.beginDelete(shader);
}

/**
 * Whether this is a shader of this context that still exists.
 * @webgl 1
 */
export function isShader(state: ContextState, shader: ShaderRecord | null): boolean {
  return shader !== null && shader.owner === state && !isGone(shader);
}

/**
 * Sets the GLSL ES source that the next `compileShader` reads.
 * @webgl 1
 */
export function shaderSource(state: ContextState, shader: ShaderRecord, source: string): void {
  if (isAlive(state, shader)) shader.source = source;
}

/**
 * Compiles a shader. `COMPILE_STATUS` and `getShaderInfoLog` say how that went.
 * @webgl 1
 */
export function compileShader(state: ContextState, shader: ShaderRecord): void {
  if (!isAlive(state, shader)) return;
  const { es, info: { major, minor }, version, extensions, limits } = state;
  shader.compiled = compile(shader.source, {
    stage: shader.type === GL.VERTEX_SHADER ? "vertex" : "fragment",
    webgl: version,
    target: { es, version: 100 * major + 10 * minor, cullDistances: hasCullDistances(state.info) },
    extensions,
    limits,
  });
}

/**
 * A shader's `SHADER_TYPE`, `COMPILE_STATUS` or `DELETE_STATUS`.
 * @webgl 1
 * @gives number for SHADER_TYPE
 * @gives boolean
 */
export function getShaderParameter(
  state: ContextState,
  shader: ShaderRecord,
  pname: GLenum,
): unknown {
  if (!isAlive(state, shader)) return;
  if (pname === GL.SHADER_TYPE) return shader.type;
  if (pname === GL.COMPILE_STATUS) return shader.compiled?.ok ?? false;
  if (pname === GL.DELETE_STATUS) return shader.deleted;
  return (pname === GL.COMPLETION_STATUS_KHR &&
    state.extensions.has("KHR_parallel_shader_compile")) ||
    state.invalidEnum("pname", pname);
}

/**
 * The errors and warnings of the last `compileShader`, with the source's own line numbers.
 * @webgl 1
 */
export function getShaderInfoLog(state: ContextState, shader: ShaderRecord): string | undefined {
  return isAlive(state, shader) && (shader.compiled?.log ?? "");
}

/**
 * What `shaderSource` was last given.
 * @webgl 1
 */
export function getShaderSource(state: ContextState, shader: ShaderRecord): string | undefined {
  return isAlive(state, shader) && shader.source;
}

/**
 * The source that the driver is given for a shader that has compiled, and otherwise an empty string.
 * @extension WEBGL_debug_shaders getTranslatedShaderSource
 * @lost ""
 */
export function getTranslatedShaderSource(
  state: ContextState,
  shader: ShaderRecord,
): string | undefined {
  return isAlive(state, shader) && (shader.compiled?.code ?? "");
}

/**
 * The range and precision of a type such as `MEDIUM_FLOAT`. Every precision is the highest one.
 * @webgl 1
 */
export function getShaderPrecisionFormat(
  state: ContextState,
  shadertype: GLenum,
  precisiontype: GLenum,
): WebGLShaderPrecisionFormat | undefined {
  if (!isStage(state, shadertype)) return;
  if (precisiontype < GL.LOW_FLOAT || precisiontype > GL.HIGH_INT) {
    return state.invalidEnum("precisiontype", precisiontype);
  }
  const format = precisiontype <= GL.HIGH_FLOAT
    ? { rangeMin: 127, rangeMax: 127, precision: 23 }
    : { rangeMin: 31, rangeMax: 30, precision: 0 };
  return makeHandle(WebGLShaderPrecisionFormat, format);
}
