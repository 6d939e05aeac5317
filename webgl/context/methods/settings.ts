// The calls that set the fixed parts of the pipeline, other than blending.
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import {
  ALL_BUFFERS,
  bitOf,
  sendCapability,
  sendClearDepth,
  sendDepthRange,
  sendLineWidth,
  type Stencil,
} from "../pipeline.ts";
import type { ContextState } from "../state.ts";
import type { GLboolean, GLenum, GLflag, GLfloat, GLint, GLsizei, GLuint } from "../types.ts";

function setCapability(state: ContextState, cap: number, on: boolean): void {
  const { pipeline } = state;
  if (cap === GL.BLEND) {
    if (pipeline.blending === (on ? ALL_BUFFERS : 0)) return;
    pipeline.blending = on ? ALL_BUFFERS : 0;
  } else {
    const bit = bitOf(cap) & state.capabilities;
    if (bit === 0) return state.invalidEnum("cap", cap);
    if (((pipeline.enabled & bit) !== 0) === on) return;
    pipeline.enabled ^= bit;
  }
  sendCapability(cap, on);
}

/**
 * Turns on a capability, such as `DEPTH_TEST`.
 * @webgl 1
 */
export function enable(state: ContextState, cap: GLenum): void {
  setCapability(state, cap, true);
}

/**
 * Turns off a capability.
 * @webgl 1
 */
export function disable(state: ContextState, cap: GLenum): void {
  setCapability(state, cap, false);
}

/**
 * Whether a capability is on.
 * @webgl 1
 * @lost false
 */
export function isEnabled(state: ContextState, cap: GLenum): boolean | undefined {
  if (cap === GL.BLEND) return (state.pipeline.blending & 1) !== 0;
  const bit = bitOf(cap) & state.capabilities;
  return bit === 0 ? state.invalidEnum("cap", cap) : (state.pipeline.enabled & bit) !== 0;
}

/** Limits a value to the range from 0 to 1. NaN becomes 0. */
export const clamp = (value: number): number => value > 0 ? Math.min(value, 1) : 0;

/**
 * Sets the color that `clear` writes.
 * @webgl 1
 */
export function clearColor(
  state: ContextState,
  red: GLfloat,
  green: GLfloat,
  blue: GLfloat,
  alpha: GLfloat,
): void {
  const color = state.pipeline.clearColor;
  color[0] = red;
  color[1] = green;
  color[2] = blue;
  color[3] = alpha;
  sendClearColor(color);
}

/** Apart, so that `clearColor` is small enough to be inlined, and its floats are not allocated. */
function sendClearColor(color: Float32Array): void {
  for (let i = 0; i < 4; i++) if (Number.isNaN(color[i])) color[i] = i === 3 ? 1 : 0;
  driver.clearColor(color[0], color[1], color[2], color[3]);
}

/**
 * Sets the depth that `clear` writes.
 * @webgl 1
 */
export function clearDepth(state: ContextState, depth: GLfloat): void {
  sendClearDepth(state, state.pipeline.clearDepth = Math.fround(clamp(depth)));
}

/**
 * Sets the stencil value that `clear` writes.
 * @webgl 1
 */
export function clearStencil(state: ContextState, s: GLint): void {
  driver.clearStencil(state.pipeline.clearStencil = s);
}

function isFace(state: ContextState, argument: string, face: number): true | undefined {
  return face === GL.FRONT || face === GL.BACK || face === GL.FRONT_AND_BACK ||
    state.invalidEnum(argument, face);
}

/** Whether `func` is one of NEVER to ALWAYS. */
export const isComparison = (func: number): boolean => func >= GL.NEVER && func <= GL.ALWAYS;

/**
 * Chooses the faces that `CULL_FACE` discards.
 * @webgl 1
 */
export function cullFace(state: ContextState, mode: GLenum): void {
  if (mode === state.pipeline.cullFace || !isFace(state, "mode", mode)) return;
  driver.cullFace(state.pipeline.cullFace = mode);
}

/**
 * Chooses the winding, `CW` or `CCW`, of a triangle that faces the front.
 * @webgl 1
 */
export function frontFace(state: ContextState, mode: GLenum): void {
  if (mode !== GL.CW && mode !== GL.CCW) return state.invalidEnum("mode", mode);
  if (mode !== state.pipeline.frontFace) driver.frontFace(state.pipeline.frontFace = mode);
}

/**
 * Chooses the comparison of the depth test.
 * @webgl 1
 */
export function depthFunc(state: ContextState, func: GLenum): void {
  if (!isComparison(func)) return state.invalidEnum("func", func);
  if (func !== state.pipeline.depthFunc) driver.depthFunc(state.pipeline.depthFunc = func);
}

/**
 * Allows or prevents writing to the depth buffer.
 * @webgl 1
 */
export function depthMask(state: ContextState, flag: GLboolean): void {
  if (flag !== state.pipeline.depthMask) driver.depthMask(state.pipeline.depthMask = flag);
}

/**
 * Sets the depths, from 0 to 1, of the near and far planes.
 * @webgl 1
 */
export function depthRange(state: ContextState, zNear: GLfloat, zFar: GLfloat): void {
  if (zNear > zFar) return state.invalidOperation(`zNear, ${zNear}, is beyond zFar, ${zFar}`);
  const range = state.pipeline.depthRange;
  sendDepthRange(state, range[0] = clamp(zNear), range[1] = clamp(zFar));
}

/**
 * Says whether speed or quality matters more in making mipmaps, or in derivatives.
 * @webgl 1
 */
export function hint(state: ContextState, target: GLenum, mode: GLenum): void {
  const derivatives = target === GL.FRAGMENT_SHADER_DERIVATIVE_HINT &&
    (state.version === 2 || state.extensions.has("OES_standard_derivatives"));
  if (!derivatives && target !== GL.GENERATE_MIPMAP_HINT) {
    return state.invalidEnum("target", target);
  }
  if (mode < GL.DONT_CARE || mode > GL.NICEST) return state.invalidEnum("mode", mode);
  state.pipeline[derivatives ? "derivativeHint" : "mipmapHint"] = mode;
  if (derivatives || state.es) driver.hint(target, mode);
}

/**
 * Sets the width of lines in pixels, within `ALIASED_LINE_WIDTH_RANGE`.
 * @webgl 1
 */
export function lineWidth(state: ContextState, width: GLfloat): void {
  const rounded = Math.fround(width);
  if (!(rounded > 0)) return state.invalidValue(`width must be above 0, not ${width}`);
  if (rounded !== state.pipeline.lineWidth) {
    sendLineWidth(state, state.pipeline.lineWidth = rounded);
  }
}

/**
 * Sets what `POLYGON_OFFSET_FILL` adds to depths.
 * @webgl 1
 */
export function polygonOffset(state: ContextState, factor: GLfloat, units: GLfloat): void {
  state.pipeline.offsetFactor = Math.fround(factor);
  state.pipeline.offsetUnits = Math.fround(units);
  state.pipeline.offsetClamp = 0;
  driver.polygonOffset(factor, units);
}

/**
 * Sets the share of samples that `SAMPLE_COVERAGE` lets through.
 * @webgl 1
 */
export function sampleCoverage(state: ContextState, value: GLfloat, invert: GLboolean): void {
  const { pipeline } = state;
  driver.sampleCoverage(
    pipeline.coverageValue = Math.fround(clamp(value)),
    pipeline.coverageInvert = invert,
  );
}

/** Stores a rectangle, and gives whether that has changed it. */
function setBox(
  state: ContextState,
  box: Int32Array,
  x: number,
  y: number,
  width: number,
  height: number,
): boolean | undefined {
  if (width < 0 || height < 0) {
    return state.invalidValue(`the size cannot be ${width} by ${height}`);
  }
  if (box[0] === x && box[1] === y && box[2] === width && box[3] === height) return false;
  box[0] = x;
  box[1] = y;
  box[2] = width;
  box[3] = height;
  return true;
}

/**
 * Sets the rectangle to which `SCISSOR_TEST` confines drawing.
 * @webgl 1
 */
export function scissor(
  state: ContextState,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
): void {
  if (setBox(state, state.pipeline.scissor, x, y, width, height)) {
    driver.scissor(x, y, width, height);
  }
}

/**
 * Sets the rectangle to which clip space is mapped. Resizing the canvas does not change it.
 * @webgl 1
 */
export function viewport(
  state: ContextState,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
): void {
  if (setBox(state, state.pipeline.viewport, x, y, width, height)) {
    driver.viewport(x, y, width, height);
  }
}

/** The settings of the first or the second of the faces that `face` names. They may be the same. */
function stencilOf({ pipeline }: ContextState, face: number, second: boolean): Stencil {
  return face === GL.BACK || (second && face === GL.FRONT_AND_BACK)
    ? pipeline.back
    : pipeline.front;
}

/**
 * Sets the stencil test.
 * @webgl 1
 */
export function stencilFunc(state: ContextState, func: GLenum, ref: GLint, mask: GLuint): void {
  stencilFuncSeparate(state, GL.FRONT_AND_BACK, func, ref, mask);
}

/**
 * Sets the stencil test of front or back faces. A draw needs `ref` and `mask` to agree for both.
 * @webgl 1
 */
export function stencilFuncSeparate(
  state: ContextState,
  face: GLenum,
  func: GLenum,
  ref: GLint,
  mask: GLuint,
): void {
  if (!isFace(state, "face", face)) return;
  if (!isComparison(func)) return state.invalidEnum("func", func);
  const a = stencilOf(state, face, false), b = stencilOf(state, face, true);
  a.func = b.func = func;
  a.ref = b.ref = ref;
  a.valueMask = b.valueMask = mask | 0;
  driver.stencilFuncSeparate(face, func, ref, mask);
}

/**
 * Chooses the bits of the stencil buffer that can be written.
 * @webgl 1
 */
export function stencilMask(state: ContextState, mask: GLuint): void {
  stencilMaskSeparate(state, GL.FRONT_AND_BACK, mask);
}

/**
 * The same as `stencilMask` for front or back faces. A draw needs both to agree.
 * @webgl 1
 */
export function stencilMaskSeparate(state: ContextState, face: GLenum, mask: GLuint): void {
  if (!isFace(state, "face", face)) return;
  stencilOf(state, face, false).writeMask = stencilOf(state, face, true).writeMask = mask | 0;
  driver.stencilMaskSeparate(face, mask);
}

function isStencilOp(state: ContextState, argument: string, op: number): true | undefined {
  return op === GL.ZERO || (op >= GL.KEEP && op <= GL.DECR) || op === GL.INVERT ||
    op === GL.INCR_WRAP || op === GL.DECR_WRAP || state.invalidEnum(argument, op);
}

/**
 * Chooses what is written when the stencil test fails, when the depth test fails, and otherwise.
 * @webgl 1
 */
export function stencilOp(state: ContextState, fail: GLenum, zfail: GLenum, zpass: GLenum): void {
  stencilOpSeparate(state, GL.FRONT_AND_BACK, fail, zfail, zpass);
}

/**
 * The same as `stencilOp` for front or back faces.
 * @webgl 1
 */
export function stencilOpSeparate(
  state: ContextState,
  face: GLenum,
  fail: GLenum,
  zfail: GLenum,
  zpass: GLenum,
): void {
  if (!isFace(state, "face", face) || !isStencilOp(state, "fail", fail)) return;
  if (!isStencilOp(state, "zfail", zfail) || !isStencilOp(state, "zpass", zpass)) return;
  const a = stencilOf(state, face, false), b = stencilOf(state, face, true);
  a.fail = b.fail = fail;
  a.depthFail = b.depthFail = zfail;
  a.depthPass = b.depthPass = zpass;
  driver.stencilOpSeparate(face, fail, zfail, zpass);
}

/** Where the parameters of `pixelStorei` that WebGL 2 adds are kept. */
export const STORE_FIELDS = new Map<
  number,
  ["pack" | "unpack", "rowLength" | "imageHeight" | "skipPixels" | "skipRows" | "skipImages"]
>([
  [GL.PACK_ROW_LENGTH, ["pack", "rowLength"]],
  [GL.PACK_SKIP_PIXELS, ["pack", "skipPixels"]],
  [GL.PACK_SKIP_ROWS, ["pack", "skipRows"]],
  [GL.UNPACK_ROW_LENGTH, ["unpack", "rowLength"]],
  [GL.UNPACK_IMAGE_HEIGHT, ["unpack", "imageHeight"]],
  [GL.UNPACK_SKIP_PIXELS, ["unpack", "skipPixels"]],
  [GL.UNPACK_SKIP_ROWS, ["unpack", "skipRows"]],
  [GL.UNPACK_SKIP_IMAGES, ["unpack", "skipImages"]],
]);

/**
 * Says how pixels lie in memory, and whether uploads flip or premultiply them.
 * @webgl 1
 */
export function pixelStorei(state: ContextState, pname: GLenum, param: GLflag): void {
  switch (pname) {
    case GL.UNPACK_FLIP_Y_WEBGL:
      state.flipY = param !== 0;
      return;
    case GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL:
      state.premultiplyAlpha = param !== 0;
      return;
    case GL.UNPACK_COLORSPACE_CONVERSION_WEBGL:
      if (param !== GL.NONE && param !== GL.BROWSER_DEFAULT_WEBGL) {
        return state.invalidEnum("param", param);
      }
      state.colorspaceConversion = param;
      return;
    case GL.PACK_ALIGNMENT:
    case GL.UNPACK_ALIGNMENT:
      if (param !== 1 && param !== 2 && param !== 4 && param !== 8) {
        return state.invalidValue(`an alignment must be 1, 2, 4 or 8, not ${param}`);
      }
      (pname === GL.PACK_ALIGNMENT ? state.pack : state.unpack).alignment = param;
      return;
  }
  const field = state.version === 2 ? STORE_FIELDS.get(pname) : undefined;
  if (field === undefined) return state.invalidEnum("pname", pname);
  if (param < 0) return state.invalidValue(`param cannot be ${param}`);
  state[field[0]][field[1]] = param;
}
