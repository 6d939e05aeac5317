// Blending and color masks.
import { isSecondSource } from "../../extensions/dual_source.ts";
import { MAX_COLORS } from "../../objects/framebuffer.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { ALL_BUFFERS, type Blend, sendColorMask } from "../pipeline.ts";
import type { ContextState } from "../state.ts";
import type { GLboolean, GLenum, GLfloat } from "../types.ts";
import { clamp } from "./settings.ts";

/**
 * Sets the color that the `CONSTANT_COLOR` and `CONSTANT_ALPHA` factors use.
 * @webgl 1
 */
export function blendColor(
  state: ContextState,
  red: GLfloat,
  green: GLfloat,
  blue: GLfloat,
  alpha: GLfloat,
): void {
  const color = state.pipeline.blendColor;
  color[0] = red;
  color[1] = green;
  color[2] = blue;
  color[3] = alpha;
  sendBlendColor(state);
}

/** Apart, so that `blendColor` is small enough to be inlined, and its floats are not allocated. */
function sendBlendColor(state: ContextState): void {
  const { extensions, pipeline: { blendColor: color } } = state;
  const hasFloats = state.version === 2 || extensions.has("WEBGL_color_buffer_float") ||
    extensions.has("EXT_color_buffer_half_float");
  for (let i = 0; !hasFloats && i < 4; i++) color[i] = clamp(color[i]);
  driver.blendColor(color[0], color[1], color[2], color[3]);
}

function isEquation(state: ContextState, mode: number): true | undefined {
  if (mode === GL.FUNC_ADD || mode === GL.FUNC_SUBTRACT || mode === GL.FUNC_REVERSE_SUBTRACT) {
    return true;
  }
  const extreme = mode === GL.MIN || mode === GL.MAX;
  return (extreme && (state.version === 2 || state.extensions.has("EXT_blend_minmax"))) ||
    state.invalidEnum("mode", mode);
}

/** Checks two equations and stores them. Gives whether they are valid. */
export function storeEquations(
  state: ContextState,
  blend: Blend,
  rgb: number,
  alpha: number,
): boolean {
  if (!isEquation(state, rgb) || !isEquation(state, alpha)) return false;
  blend.equationRgb = rgb;
  blend.equationAlpha = alpha;
  return true;
}

/**
 * Chooses how the weighted source and destination are combined.
 * @webgl 1
 */
export function blendEquation(state: ContextState, mode: GLenum): void {
  blendEquationSeparate(state, mode, mode);
}

/**
 * The same as `blendEquation`, for color and for alpha.
 * @webgl 1
 */
export function blendEquationSeparate(
  state: ContextState,
  modeRGB: GLenum,
  modeAlpha: GLenum,
): void {
  const { blends, blendsDiffer } = state.pipeline;
  if (!blendsDiffer && blends[0].equationRgb === modeRGB && blends[0].equationAlpha === modeAlpha) {
    return;
  }
  for (let i = 0; i < MAX_COLORS; i++) {
    if (!storeEquations(state, blends[i], modeRGB, modeAlpha)) return;
  }
  driver.blendEquationSeparate(modeRGB, modeAlpha);
}

function isFactor(state: ContextState, factor: number, isSource: boolean): true | undefined {
  return factor <= GL.ONE || (factor >= GL.SRC_COLOR && factor <= GL.ONE_MINUS_DST_COLOR) ||
    (factor >= GL.CONSTANT_COLOR && factor <= GL.ONE_MINUS_CONSTANT_ALPHA) ||
    (factor === GL.SRC_ALPHA_SATURATE && (isSource || state.version === 2)) ||
    (state.dualSourceBlending && (isSecondSource(factor) || factor === GL.SRC_ALPHA_SATURATE)) ||
    state.invalidEnum(isSource ? "a source factor" : "a destination factor", factor);
}

/** 1 for a factor of the constant color, 2 for one of the constant alpha, and otherwise 0. */
function constantOf(factor: number): number {
  if (factor === GL.CONSTANT_COLOR || factor === GL.ONE_MINUS_CONSTANT_COLOR) return 1;
  return factor === GL.CONSTANT_ALPHA || factor === GL.ONE_MINUS_CONSTANT_ALPHA ? 2 : 0;
}

/** Checks four factors and stores them. Gives whether they are valid. */
export function storeFactors(
  state: ContextState,
  blend: Blend,
  srcRGB: number,
  dstRGB: number,
  srcAlpha: number,
  dstAlpha: number,
): true | undefined {
  if (!isFactor(state, srcRGB, true) || !isFactor(state, dstRGB, false)) return;
  if (!isFactor(state, srcAlpha, true) || !isFactor(state, dstAlpha, false)) return;
  if ((constantOf(srcRGB) | constantOf(dstRGB)) === 3) {
    return state.invalidOperation(
      "the constant color and the constant alpha cannot be used together",
    );
  }
  blend.sourceRgb = srcRGB;
  blend.destinationRgb = dstRGB;
  blend.sourceAlpha = srcAlpha;
  blend.destinationAlpha = dstAlpha;
  return true;
}

/**
 * Chooses the weights of the source and the destination.
 * @webgl 1
 */
export function blendFunc(state: ContextState, sfactor: GLenum, dfactor: GLenum): void {
  blendFuncSeparate(state, sfactor, dfactor, sfactor, dfactor);
}

/**
 * The same as `blendFunc`, for color and for alpha.
 * @webgl 1
 */
export function blendFuncSeparate(
  state: ContextState,
  srcRGB: GLenum,
  dstRGB: GLenum,
  srcAlpha: GLenum,
  dstAlpha: GLenum,
): void {
  const { blends, blendsDiffer } = state.pipeline, has = blends[0];
  if (
    !blendsDiffer && has.sourceRgb === srcRGB && has.destinationRgb === dstRGB &&
    has.sourceAlpha === srcAlpha && has.destinationAlpha === dstAlpha
  ) return;
  for (let i = 0; i < MAX_COLORS; i++) {
    if (!storeFactors(state, blends[i], srcRGB, dstRGB, srcAlpha, dstAlpha)) return;
  }
  driver.blendFuncSeparate(srcRGB, dstRGB, srcAlpha, dstAlpha);
}

/** A color mask as `Blend` holds it. */
export function maskOf(red: boolean, green: boolean, blue: boolean, alpha: boolean): number {
  return (red ? 1 : 0) | (green ? 2 : 0) | (blue ? 4 : 0) | (alpha ? 8 : 0);
}

/**
 * Chooses the components of color that can be written.
 * @webgl 1
 */
export function colorMask(
  state: ContextState,
  red: GLboolean,
  green: GLboolean,
  blue: GLboolean,
  alpha: GLboolean,
): void {
  const { pipeline } = state, mask = maskOf(red, green, blue, alpha);
  if (!pipeline.blendsDiffer && pipeline.blends[0].colorMask === mask) return;
  for (let i = 0; i < MAX_COLORS; i++) pipeline.blends[i].colorMask = mask;
  pipeline.colorWrites = mask === 0 ? 0 : ALL_BUFFERS;
  sendColorMask(mask);
}

/** What `getParameter` gives for a setting that each draw buffer has, or undefined for another. */
export function blendParameter(blend: Blend, pname: number): number | boolean[] | undefined {
  switch (pname) {
    case GL.BLEND_EQUATION_RGB:
      return blend.equationRgb;
    case GL.BLEND_EQUATION_ALPHA:
      return blend.equationAlpha;
    case GL.BLEND_SRC_RGB:
      return blend.sourceRgb;
    case GL.BLEND_DST_RGB:
      return blend.destinationRgb;
    case GL.BLEND_SRC_ALPHA:
      return blend.sourceAlpha;
    case GL.BLEND_DST_ALPHA:
      return blend.destinationAlpha;
    case GL.COLOR_WRITEMASK:
      return [1, 2, 4, 8].map((bit) => (blend.colorMask & bit) !== 0);
  }
}
