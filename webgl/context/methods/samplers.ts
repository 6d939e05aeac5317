// Sampler objects, and the parameters that they share with textures.
import { SamplerRecord, type Sampling, type WebGLSampler } from "../../objects/sampler.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLfloat, GLint, GLuint } from "../types.ts";
import { isComparison } from "./settings.ts";

/** Each parameter's field, and the version of WebGL that first has it. */
const FIELDS = new Map<number, [keyof Sampling, number]>([
  [GL.TEXTURE_MIN_FILTER, ["minFilter", 1]],
  [GL.TEXTURE_MAG_FILTER, ["magFilter", 1]],
  [GL.TEXTURE_WRAP_S, ["wrapS", 1]],
  [GL.TEXTURE_WRAP_T, ["wrapT", 1]],
  [GL.TEXTURE_WRAP_R, ["wrapR", 2]],
  [GL.TEXTURE_COMPARE_MODE, ["compareMode", 2]],
  [GL.TEXTURE_COMPARE_FUNC, ["compareFunc", 2]],
  [GL.TEXTURE_MIN_LOD, ["minLod", 2]],
  [GL.TEXTURE_MAX_LOD, ["maxLod", 2]],
]);

/** The field that holds a parameter. It is an error if there is none. */
export function samplingField(state: ContextState, pname: number): keyof Sampling | undefined {
  const entry = FIELDS.get(pname);
  if (entry !== undefined && entry[1] <= state.version) return entry[0];
  if (
    pname === GL.TEXTURE_MAX_ANISOTROPY_EXT &&
    state.extensions.has("EXT_texture_filter_anisotropic")
  ) {
    return "anisotropy";
  }
  return state.invalidEnum("pname", pname);
}

function isConstantFor(state: ContextState, field: keyof Sampling, value: number): boolean {
  const isPlain = value === GL.NEAREST || value === GL.LINEAR;
  switch (field) {
    case "magFilter":
      return isPlain;
    case "minFilter":
      return isPlain || (value >= GL.NEAREST_MIPMAP_NEAREST && value <= GL.LINEAR_MIPMAP_LINEAR);
    case "compareMode":
      return value === GL.NONE || value === GL.COMPARE_REF_TO_TEXTURE;
    case "compareFunc":
      return isComparison(value);
  }
  return value === GL.REPEAT || value === GL.CLAMP_TO_EDGE || value === GL.MIRRORED_REPEAT ||
    (value === GL.MIRROR_CLAMP_TO_EDGE_EXT &&
      state.extensions.has("EXT_texture_mirror_clamp_to_edge"));
}

/** Checks a parameter and stores it. Gives the value for the driver, if it is valid and new. */
export function setSampling(
  state: ContextState,
  sampling: Sampling,
  pname: number,
  param: number,
): number | undefined {
  const field = samplingField(state, pname);
  if (field === undefined) return;
  const isNumber = field === "minLod" || field === "maxLod" || field === "anisotropy";
  const value = isNumber ? Math.fround(param) : Math.round(param) | 0;
  if (!isNumber && !isConstantFor(state, field, value)) return state.invalidEnum("param", value);
  if (field === "anisotropy" && !(value >= 1)) {
    return state.invalidValue(`anisotropy cannot be ${param}`);
  }
  return sampling[field] === value ? undefined : sampling[field] = value;
}

/**
 * Makes a sampler.
 * @webgl 2
 * @lost runs
 */
export function createSampler(state: ContextState): WebGLSampler {
  return state.objects.generate(new SamplerRecord(state), driver.genSamplers, driver.deleteSamplers)
    .handle;
}

/**
 * Deletes a sampler, and unbinds it.
 * @webgl 2
 */
export function deleteSampler(state: ContextState, sampler: SamplerRecord | null): void {
  if (!state.beginDelete(sampler)) return;
  for (let unit; (unit = state.samplers.indexOf(sampler)) >= 0;) state.samplers[unit] = null;
  state.objects.release(sampler);
}

/**
 * Whether this is a sampler of this context that has not been deleted.
 * @webgl 2
 */
export function isSampler(state: ContextState, sampler: SamplerRecord | null): boolean {
  return state.exists(sampler);
}

/**
 * Has a sampler override the parameters of the textures of a unit, counted from 0.
 * @webgl 2
 */
export function bindSampler(
  state: ContextState,
  unit: GLuint,
  sampler: SamplerRecord | null,
): void {
  if (sampler !== null && !state.canUse(sampler)) return;
  if (unit >= state.samplers.length) return state.invalidValue(`there is no texture unit ${unit}`);
  if (state.samplers[unit] === sampler) return;
  state.samplers[unit] = sampler;
  driver.bindSampler(unit, sampler?.name ?? 0);
}

/**
 * Sets a parameter of a sampler, such as `TEXTURE_MIN_LOD`, to a number.
 * @webgl 2
 */
export function samplerParameterf(
  state: ContextState,
  sampler: SamplerRecord,
  pname: GLenum,
  param: GLfloat,
): void {
  const value = state.canUse(sampler) && setSampling(state, sampler.sampling, pname, param);
  if (value !== undefined) driver.samplerParameterf(sampler.name, pname, value);
}

/**
 * Sets a parameter of a sampler, such as `TEXTURE_MIN_FILTER`, to a constant or an integer.
 * @webgl 2
 */
export function samplerParameteri(
  state: ContextState,
  sampler: SamplerRecord,
  pname: GLenum,
  param: GLint,
): void {
  samplerParameterf(state, sampler, pname, param);
}

/**
 * A parameter of a sampler.
 * @webgl 2
 */
export function getSamplerParameter(
  state: ContextState,
  sampler: SamplerRecord,
  pname: GLenum,
): number | undefined {
  const field = state.canUse(sampler) && samplingField(state, pname);
  return field && sampler.sampling[field];
}
