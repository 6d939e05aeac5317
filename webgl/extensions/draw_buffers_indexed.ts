// OES_draw_buffers_indexed.
import { GL } from "../context/generated/constants.ts";
import * as driver from "../context/generated/driver.ts";
import { maskOf, storeEquations, storeFactors } from "../context/methods/blending.ts";
import { withBit } from "../context/methods/vertex_arrays.ts";
import { type Blend, sendIndexedColorMask } from "../context/pipeline.ts";
import type { ContextState } from "../context/state.ts";
import type { GLboolean, GLenum, GLuint } from "../context/types.ts";
import type { Extension } from "./extension.ts";

export const DRAW_BUFFERS_INDEXED: Extension = {
  name: "OES_draw_buffers_indexed",
  version: 2,
  needs: [40, 32, "ARB_draw_buffers_blend", "OES_draw_buffers_indexed", "EXT_draw_buffers_indexed"],
};

/** The settings of one draw buffer, which are about to change. */
function blendOf(state: ContextState, index: number): Blend | undefined {
  if (index >= state.colorAttachments) {
    return state.invalidValue(`there is no draw buffer ${index}`);
  }
  state.pipeline.blendsDiffer = true;
  return state.pipeline.blends[index];
}

function setBlending(state: ContextState, target: number, index: number, on: boolean): void {
  if (target !== GL.BLEND) return state.invalidEnum("target", target);
  if (!blendOf(state, index)) return;
  state.pipeline.blending = withBit(state.pipeline.blending, index, on);
  (on ? driver.enablei : driver.disablei)(target, index);
}

/**
 * Turns on `BLEND` for one draw buffer.
 * @extension OES_draw_buffers_indexed enableiOES
 */
export function enablei(state: ContextState, target: GLenum, index: GLuint): void {
  setBlending(state, target, index, true);
}

/**
 * Turns off `BLEND` for one draw buffer.
 * @extension OES_draw_buffers_indexed disableiOES
 */
export function disablei(state: ContextState, target: GLenum, index: GLuint): void {
  setBlending(state, target, index, false);
}

/**
 * The same as `blendEquation` for one draw buffer.
 * @extension OES_draw_buffers_indexed blendEquationiOES
 */
export function blendEquationi(state: ContextState, buf: GLuint, mode: GLenum): void {
  blendEquationSeparatei(state, buf, mode, mode);
}

/**
 * The same as `blendEquationSeparate` for one draw buffer.
 * @extension OES_draw_buffers_indexed blendEquationSeparateiOES
 */
export function blendEquationSeparatei(
  state: ContextState,
  buf: GLuint,
  modeRGB: GLenum,
  modeAlpha: GLenum,
): void {
  const blend = blendOf(state, buf);
  if (blend && storeEquations(state, blend, modeRGB, modeAlpha)) {
    driver.blendEquationSeparatei(buf, modeRGB, modeAlpha);
  }
}

/**
 * The same as `blendFunc` for one draw buffer.
 * @extension OES_draw_buffers_indexed blendFunciOES
 */
export function blendFunci(state: ContextState, buf: GLuint, src: GLenum, dst: GLenum): void {
  blendFuncSeparatei(state, buf, src, dst, src, dst);
}

/**
 * The same as `blendFuncSeparate` for one draw buffer.
 * @extension OES_draw_buffers_indexed blendFuncSeparateiOES
 */
export function blendFuncSeparatei(
  state: ContextState,
  buf: GLuint,
  srcRGB: GLenum,
  dstRGB: GLenum,
  srcAlpha: GLenum,
  dstAlpha: GLenum,
): void {
  const blend = blendOf(state, buf);
  if (!blend || !storeFactors(state, blend, srcRGB, dstRGB, srcAlpha, dstAlpha)) return;
  driver.blendFuncSeparatei(buf, srcRGB, dstRGB, srcAlpha, dstAlpha);
}

/**
 * The same as `colorMask` for one draw buffer.
 * @extension OES_draw_buffers_indexed colorMaskiOES
 */
export function colorMaski(
  state: ContextState,
  buf: GLuint,
  r: GLboolean,
  g: GLboolean,
  b: GLboolean,
  a: GLboolean,
): void {
  const blend = blendOf(state, buf);
  if (blend === undefined) return;
  sendIndexedColorMask(buf, blend.colorMask = maskOf(r, g, b, a));
  state.pipeline.colorWrites = withBit(state.pipeline.colorWrites, buf, blend.colorMask !== 0);
}
