// The settings of the fixed parts of the pipeline, and how the driver is given them.
import { MAX_COLORS } from "../objects/framebuffer.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import type { ContextState } from "./state.ts";

/** What `enable` takes, other than BLEND. Each has the bit of its index in a set of capabilities. */
export const CAPABILITIES: readonly number[] = [
  GL.SCISSOR_TEST,
  GL.STENCIL_TEST,
  GL.DITHER,
  GL.DEPTH_TEST,
  GL.CULL_FACE,
  GL.POLYGON_OFFSET_FILL,
  GL.SAMPLE_ALPHA_TO_COVERAGE,
  GL.SAMPLE_COVERAGE,
  GL.RASTERIZER_DISCARD,
  GL.DEPTH_CLAMP_EXT,
  GL.POLYGON_OFFSET_LINE_WEBGL,
  GL.CLIP_DISTANCE0_WEBGL,
  GL.CLIP_DISTANCE1_WEBGL,
  GL.CLIP_DISTANCE2_WEBGL,
  GL.CLIP_DISTANCE3_WEBGL,
  GL.CLIP_DISTANCE4_WEBGL,
  GL.CLIP_DISTANCE5_WEBGL,
  GL.CLIP_DISTANCE6_WEBGL,
  GL.CLIP_DISTANCE7_WEBGL,
];

/** The bit of a capability, or 0 if there is no such thing. */
export function bitOf(capability: number): number {
  const index = CAPABILITIES.indexOf(capability);
  return index < 0 ? 0 : 1 << index;
}

export const SCISSOR_TEST: number = bitOf(GL.SCISSOR_TEST);
export const STENCIL_TEST: number = bitOf(GL.STENCIL_TEST);
export const RASTERIZER_DISCARD: number = bitOf(GL.RASTERIZER_DISCARD);

/** The set of all draw buffers. */
export const ALL_BUFFERS: number = (1 << MAX_COLORS) - 1;

/** How colors are written to one draw buffer. */
export class Blend {
  equationRgb: number = GL.FUNC_ADD;
  equationAlpha: number = GL.FUNC_ADD;
  sourceRgb: number = GL.ONE;
  destinationRgb: number = GL.ZERO;
  sourceAlpha: number = GL.ONE;
  destinationAlpha: number = GL.ZERO;
  /** A bit for each of red, green, blue and alpha, from the lowest up. */
  colorMask = 0b1111;
}

/** The stencil settings of front or back faces. */
export class Stencil {
  func: number = GL.ALWAYS;
  ref = 0;
  /** The masks are held as signed integers, which V8 does not allocate. */
  valueMask = -1;
  writeMask = -1;
  fail: number = GL.KEEP;
  depthFail: number = GL.KEEP;
  depthPass: number = GL.KEEP;
}

/** Every setting, with GL's default values. */
export class Pipeline {
  enabled: number = bitOf(GL.DITHER);
  /** A bit for each draw buffer that blends, and for each whose color mask lets anything through. */
  blending = 0;
  colorWrites: number = ALL_BUFFERS;
  readonly blends: Blend[] = Array.from({ length: MAX_COLORS }, () => new Blend());
  /** Whether the draw buffers have ever been given settings of their own. */
  blendsDiffer = false;
  readonly blendColor: Float32Array = new Float32Array(4);
  readonly clearColor: Float32Array = new Float32Array(4);
  clearDepth = 1;
  clearStencil = 0;
  cullFace: number = GL.BACK;
  frontFace: number = GL.CCW;
  depthFunc: number = GL.LESS;
  depthMask = true;
  readonly depthRange: Float32Array = Float32Array.of(0, 1);
  lineWidth = 1;
  offsetFactor = 0;
  offsetUnits = 0;
  offsetClamp = 0;
  coverageValue = 1;
  coverageInvert = false;
  readonly front: Stencil = new Stencil();
  readonly back: Stencil = new Stencil();
  readonly viewport: Int32Array = new Int32Array(4);
  readonly scissor: Int32Array = new Int32Array(4);
  mipmapHint: number = GL.DONT_CARE;
  derivativeHint: number = GL.DONT_CARE;
  clipOrigin: number = GL.LOWER_LEFT_EXT;
  clipDepth: number = GL.NEGATIVE_ONE_TO_ONE_EXT;
  polygonMode: number = GL.FILL_WEBGL;

  /** Sets the viewport and the scissor box to the whole of a drawing buffer. */
  cover(width: number, height: number): this {
    this.viewport[2] = this.scissor[2] = width;
    this.viewport[3] = this.scissor[3] = height;
    return this;
  }
}

export function sendCapability(capability: number, on: boolean): void {
  if (on) driver.enable(capability);
  else driver.disable(capability);
}

export function sendClearDepth({ es }: ContextState, depth: number): void {
  if (es) driver.clearDepthf(depth);
  else driver.clearDepth(depth);
}

export function sendDepthRange({ es }: ContextState, near: number, far: number): void {
  if (es) driver.depthRangef(near, far);
  else driver.depthRange(near, far);
}

/** Core profiles may refuse lines wider than 1, so those are not offered there. */
export function sendLineWidth({ es }: ContextState, width: number): void {
  driver.lineWidth(es ? width : 1);
}

export function sendColorMask(mask: number): void {
  driver.colorMask((mask & 1) !== 0, (mask & 2) !== 0, (mask & 4) !== 0, (mask & 8) !== 0);
}

export function sendIndexedColorMask(index: number, mask: number): void {
  driver.colorMaski(index, (mask & 1) !== 0, (mask & 2) !== 0, (mask & 4) !== 0, (mask & 8) !== 0);
}

export function sendColorMasks(state: ContextState, { blends, blendsDiffer }: Pipeline): void {
  sendColorMask(blends[0].colorMask);
  for (let i = 1; blendsDiffer && i < state.limits.maxDrawBuffers; i++) {
    sendIndexedColorMask(i, blends[i].colorMask);
  }
}

function sendBlends(state: ContextState, { blends, blendsDiffer, blending }: Pipeline): void {
  const first = blends[0];
  sendCapability(GL.BLEND, (blending & 1) !== 0);
  driver.blendEquationSeparate(first.equationRgb, first.equationAlpha);
  driver.blendFuncSeparate(
    first.sourceRgb,
    first.destinationRgb,
    first.sourceAlpha,
    first.destinationAlpha,
  );
  for (let i = 1; blendsDiffer && i < state.limits.maxDrawBuffers; i++) {
    const it = blends[i];
    (blending >> i & 1 ? driver.enablei : driver.disablei)(GL.BLEND, i);
    driver.blendEquationSeparatei(i, it.equationRgb, it.equationAlpha);
    driver.blendFuncSeparatei(
      i,
      it.sourceRgb,
      it.destinationRgb,
      it.sourceAlpha,
      it.destinationAlpha,
    );
  }
}

function sendStencil(face: number, stencil: Stencil): void {
  driver.stencilFuncSeparate(face, stencil.func, stencil.ref, stencil.valueMask >>> 0);
  driver.stencilMaskSeparate(face, stencil.writeMask >>> 0);
  driver.stencilOpSeparate(face, stencil.fail, stencil.depthFail, stencil.depthPass);
}

/** Gives the driver every setting of `pipeline`, whatever it has now. */
export function sendPipeline(state: ContextState, pipeline: Pipeline): void {
  const { enabled, blendColor, clearColor, depthRange, viewport, scissor } = pipeline;
  const known = state.capabilities | RASTERIZER_DISCARD;
  for (let i = 0; i < CAPABILITIES.length; i++) {
    if (known >> i & 1) sendCapability(CAPABILITIES[i], (enabled >> i & 1) !== 0);
  }
  sendBlends(state, pipeline);
  sendColorMasks(state, pipeline);
  driver.blendColor(blendColor[0], blendColor[1], blendColor[2], blendColor[3]);
  driver.clearColor(clearColor[0], clearColor[1], clearColor[2], clearColor[3]);
  sendClearDepth(state, pipeline.clearDepth);
  driver.clearStencil(pipeline.clearStencil);
  driver.cullFace(pipeline.cullFace);
  driver.frontFace(pipeline.frontFace);
  driver.depthFunc(pipeline.depthFunc);
  driver.depthMask(pipeline.depthMask);
  sendDepthRange(state, depthRange[0], depthRange[1]);
  sendLineWidth(state, pipeline.lineWidth);
  driver.polygonOffset(pipeline.offsetFactor, pipeline.offsetUnits);
  driver.sampleCoverage(pipeline.coverageValue, pipeline.coverageInvert);
  sendStencil(GL.FRONT, pipeline.front);
  sendStencil(GL.BACK, pipeline.back);
  driver.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
  driver.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
  driver.hint(GL.FRAGMENT_SHADER_DERIVATIVE_HINT, pipeline.derivativeHint);
  if (pipeline.offsetClamp !== 0) {
    driver.polygonOffsetClamp(pipeline.offsetFactor, pipeline.offsetUnits, pipeline.offsetClamp);
  }
  if (state.extensions.has("EXT_clip_control")) {
    driver.clipControl(pipeline.clipOrigin, pipeline.clipDepth);
  }
  if (!state.es) driver.polygonMode(GL.FRONT_AND_BACK, pipeline.polygonMode);
}

/** Lifts the settings that would keep a clear of our own from reaching every pixel. */
export function unmask({ pipeline }: ContextState): void {
  if (pipeline.enabled & SCISSOR_TEST) driver.disable(GL.SCISSOR_TEST);
  if (pipeline.enabled & RASTERIZER_DISCARD) driver.disable(GL.RASTERIZER_DISCARD);
  if (pipeline.blendsDiffer || pipeline.blends[0].colorMask !== 0b1111) sendColorMask(0b1111);
  if (!pipeline.depthMask) driver.depthMask(true);
  if (pipeline.front.writeMask !== -1) driver.stencilMaskSeparate(GL.FRONT, 0xff);
}

/** Puts back what `unmask` lifted. */
export function remask(state: ContextState): void {
  const { pipeline } = state;
  if (pipeline.enabled & SCISSOR_TEST) driver.enable(GL.SCISSOR_TEST);
  if (pipeline.enabled & RASTERIZER_DISCARD) driver.enable(GL.RASTERIZER_DISCARD);
  if (pipeline.blendsDiffer || pipeline.blends[0].colorMask !== 0b1111) {
    sendColorMasks(state, pipeline);
  }
  if (!pipeline.depthMask) driver.depthMask(false);
  const { writeMask } = pipeline.front;
  if (writeMask !== -1) driver.stencilMaskSeparate(GL.FRONT, writeMask >>> 0);
}
