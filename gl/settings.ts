// The record of the state that is a few numbers: capabilities, the viewport, blending, depth,
// stencil and pixel storage. The `note...` functions run just before the calls that they are named
// after, and keep only arguments that GL takes as they are.
import { GL } from "./generated/tables.js";
import { atLeast } from "./info.ts";
import { getFloats, getIntegers } from "./queries.ts";
import { currentState, state } from "./state.ts";

export { limit } from "./bindings.ts";

/**
 * One value of a parameter, as `getIntegerv` or `getFloatv` gives it, or 0 if GL does not answer.
 * A stencil reference is the one that was set, which GL's own answer may have clamped.
 */
export function setting(pname: number, component = 0): number {
  const known = state ?? currentState("getIntegerv"), slot = known.settingSlots[pname];
  const value = slot > 0 ? known.settings[slot + component] : NaN;
  return Number.isNaN(value) ? askSetting(pname, component) : value;
}

/** Whether GL may have clamped its answer to suit the framebuffer that happens to be bound. */
function mayBeClamped(pname: number, value: number): boolean {
  if (pname === GL.BLEND_COLOR) return state!.info.profile === "compatibility";
  return (pname === GL.STENCIL_REF || pname === GL.STENCIL_BACK_REF) && value === 0;
}

function askSetting(pname: number, component: number): number {
  const known = state!, slot = known.settingSlots[pname];
  if (pname === GL.VIEWPORT && known.viewportLimit === 0) {
    const sides = getIntegers(GL.MAX_VIEWPORT_DIMS);
    if (sides !== null) known.viewportLimit = Math.min(sides[0], sides[1]);
  }
  const fractional = pname === GL.BLEND_COLOR || pname === GL.POLYGON_OFFSET_FACTOR ||
    pname === GL.POLYGON_OFFSET_UNITS;
  const answer = fractional ? getFloats(pname) : getIntegers(pname);
  if (answer === null) return 0;
  const count = pname === GL.VIEWPORT || pname === GL.SCISSOR_BOX || pname === GL.BLEND_COLOR ||
      pname === GL.COLOR_WRITEMASK
    ? 4
    : 1;
  if (slot > 0 && !mayBeClamped(pname, answer[0])) {
    for (let i = 0; i < count; i++) known.settings[slot + i] = answer[i];
  }
  return answer[component];
}

/** A pixel storage parameter, or 0 if the context has no such parameter. */
export function pixelSetting(pname: number): number {
  return state!.pixelSlots[pname] > 0 ? setting(pname) : 0;
}

/** Whether a call that would set what `setting` already gives may be left out. */
export function maySkipSettings(): boolean {
  const known = state ?? currentState("getIntegerv");
  return !known.indexedSettings && !known.foreignCalls && !known.compiling;
}

/** Whether a `gl` call such as `enablei` has given a draw buffer or viewport its own settings. */
export function hasIndexedSettings(): boolean {
  return (state ?? currentState("getIntegerv")).indexedSettings;
}

function put(pname: number, value: number, valid: boolean): void {
  const known = state!;
  const slot = known.settingSlots[pname];
  // One store of either value would make V8 box a fraction.
  if (valid && !known.compiling) known.settings[slot] = value;
  else known.settings[slot] = NaN;
}

function putFour(pname: number, a: number, b: number, c: number, d: number, valid: boolean): void {
  const { settings, settingSlots, compiling } = state!, slot = settingSlots[pname];
  settings[slot] = a;
  settings[slot + 1] = b;
  settings[slot + 2] = c;
  settings[slot + 3] = d;
  if (!valid || compiling) settings.fill(NaN, slot, slot + 4);
}

const INDEXED_FOURS: number[] = [GL.VIEWPORT, GL.SCISSOR_BOX, GL.COLOR_WRITEMASK];
const INDEXED: number[] = [
  GL.BLEND,
  GL.SCISSOR_TEST,
  GL.BLEND_SRC_RGB,
  GL.BLEND_DST_RGB,
  GL.BLEND_SRC_ALPHA,
  GL.BLEND_DST_ALPHA,
  GL.BLEND_EQUATION_RGB,
  GL.BLEND_EQUATION_ALPHA,
];

/** For a call that sets one draw buffer or viewport apart from the others. */
export function noteIndexedSetting(): void {
  state!.indexedSettings = true;
  for (const pname of INDEXED) put(pname, NaN, false);
  for (const pname of INDEXED_FOURS) putFour(pname, NaN, NaN, NaN, NaN, false);
}

/** For `enable` with 1, and `disable` with 0. */
export function noteCapability(capability: number, value: number): void {
  const known = state!, slot = known.capabilitySlots[capability];
  if (slot > 0) known.settings[slot] = known.compiling ? NaN : value;
}

/** For `pixelStorei`, and for `pixelStoref` with a `value` of NaN. */
export function notePixelStore(pname: number, value: number): void {
  if (!(state!.pixelSlots[pname] > 0)) return;
  // 0 and 1 suit every parameter but the alignments, and also those that are booleans.
  const valid = pname === GL.PACK_ALIGNMENT || pname === GL.UNPACK_ALIGNMENT
    ? value === 1 || value === 2 || value === 4 || value === 8
    : value === 0 || value === 1 || (value > 0 && isDistance(pname));
  put(pname, value, valid);
}

function isDistance(pname: number): boolean {
  return (pname >= GL.UNPACK_ROW_LENGTH && pname <= GL.UNPACK_SKIP_PIXELS) ||
    (pname >= GL.PACK_ROW_LENGTH && pname <= GL.PACK_SKIP_PIXELS) ||
    (pname >= GL.PACK_SKIP_IMAGES && pname <= GL.UNPACK_IMAGE_HEIGHT);
}

/** GL clamps a viewport that is beyond its limits. */
export function noteViewport(x: number, y: number, width: number, height: number): void {
  const valid = Math.max(Math.abs(x), Math.abs(y), width, height) <= state!.viewportLimit;
  putFour(GL.VIEWPORT, x, y, width, height, valid);
}

export function noteScissor(x: number, y: number, width: number, height: number): void {
  putFour(GL.SCISSOR_BOX, x, y, width, height, true);
}

export function noteColorMask(red: number, green: number, blue: number, alpha: number): void {
  putFour(GL.COLOR_WRITEMASK, red, green, blue, alpha, true);
}

export function noteDepthMask(flag: number): void {
  put(GL.DEPTH_WRITEMASK, flag, true);
}

const isComparison = (func: number) => func >= GL.NEVER && func <= GL.ALWAYS;
const isFace = (face: number) =>
  face === GL.FRONT || face === GL.BACK || face === GL.FRONT_AND_BACK;

export function noteDepthFunc(func: number): void {
  put(GL.DEPTH_FUNC, func, isComparison(func));
}

export function noteCullFace(face: number): void {
  put(GL.CULL_FACE_MODE, face, isFace(face));
}

export function noteFrontFace(winding: number): void {
  put(GL.FRONT_FACE, winding, winding === GL.CW || winding === GL.CCW);
}

export function notePolygonOffset(factor: number, units: number): void {
  put(GL.POLYGON_OFFSET_FACTOR, Math.fround(factor), true);
  put(GL.POLYGON_OFFSET_UNITS, Math.fround(units), true);
}

/** Whether every version takes this factor, for the source and for the destination. */
function isFactor(factor: number): boolean {
  return factor <= GL.ONE || (factor >= GL.SRC_COLOR && factor <= GL.ONE_MINUS_DST_COLOR) ||
    (factor >= GL.CONSTANT_COLOR && factor <= GL.ONE_MINUS_CONSTANT_ALPHA);
}

export function noteBlendFunc(
  srcRgb: number,
  dstRgb: number,
  srcAlpha: number,
  dstAlpha: number,
): void {
  const valid = isFactor(srcRgb) && isFactor(dstRgb) && isFactor(srcAlpha) && isFactor(dstAlpha);
  put(GL.BLEND_SRC_RGB, srcRgb, valid);
  put(GL.BLEND_DST_RGB, dstRgb, valid);
  put(GL.BLEND_SRC_ALPHA, srcAlpha, valid);
  put(GL.BLEND_DST_ALPHA, dstAlpha, valid);
}

function isEquation(mode: number): boolean {
  return mode === GL.FUNC_ADD || mode === GL.FUNC_SUBTRACT || mode === GL.FUNC_REVERSE_SUBTRACT ||
    ((mode === GL.MIN || mode === GL.MAX) && atLeast(state!.info, 14, 30));
}

export function noteBlendEquation(rgb: number, alpha: number): void {
  const valid = isEquation(rgb) && isEquation(alpha);
  put(GL.BLEND_EQUATION_RGB, rgb, valid);
  put(GL.BLEND_EQUATION_ALPHA, alpha, valid);
}

/** Some versions clamp the colour. */
export function noteBlendColor(r: number, g: number, b: number, a: number): void {
  const valid = Math.min(r, g, b, a) >= 0 && Math.max(r, g, b, a) <= 1;
  putFour(GL.BLEND_COLOR, Math.fround(r), Math.fround(g), Math.fround(b), Math.fround(a), valid);
}

function putStencil(
  face: number,
  front: number,
  back: number,
  value: number,
  valid: boolean,
): void {
  // With EXT_stencil_two_side, which only the compatibility profile has, "both" may mean one face.
  const certain = valid && isFace(face) && !state!.twoSidedStencil;
  if (face !== GL.BACK || !certain) put(front, value, certain);
  if (face !== GL.FRONT || !certain) put(back, value, certain);
}

export function noteStencilFunc(face: number, func: number, ref: number, mask: number): void {
  // Such a call is certain to fail. Forgetting the reference would lose it: see `mayBeClamped`.
  if (!isComparison(func) || !isFace(face)) return;
  putStencil(face, GL.STENCIL_FUNC, GL.STENCIL_BACK_FUNC, func, true);
  putStencil(face, GL.STENCIL_REF, GL.STENCIL_BACK_REF, ref, true);
  putStencil(face, GL.STENCIL_VALUE_MASK, GL.STENCIL_BACK_VALUE_MASK, mask | 0, true);
}

export function noteStencilMask(face: number, mask: number): void {
  putStencil(face, GL.STENCIL_WRITEMASK, GL.STENCIL_BACK_WRITEMASK, mask | 0, true);
}

function isStencilOp(op: number): boolean {
  return op === GL.ZERO || (op >= GL.KEEP && op <= GL.DECR) || op === GL.INVERT ||
    op === GL.INCR_WRAP || op === GL.DECR_WRAP;
}

export function noteStencilOp(face: number, fail: number, depthFail: number, pass: number): void {
  const valid = isStencilOp(fail) && isStencilOp(depthFail) && isStencilOp(pass);
  putStencil(face, GL.STENCIL_FAIL, GL.STENCIL_BACK_FAIL, fail, valid);
  putStencil(face, GL.STENCIL_PASS_DEPTH_FAIL, GL.STENCIL_BACK_PASS_DEPTH_FAIL, depthFail, valid);
  putStencil(face, GL.STENCIL_PASS_DEPTH_PASS, GL.STENCIL_BACK_PASS_DEPTH_PASS, pass, valid);
}
