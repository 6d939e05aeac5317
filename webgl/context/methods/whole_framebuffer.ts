// Choosing a framebuffer's draw and read buffers, blitting, and invalidating.
import {
  type Attachment,
  type FramebufferRecord,
  MAX_COLORS,
  STALE,
} from "../../objects/framebuffer.ts";
import { bindForDrawing, isComplete } from "../completeness.ts";
import { type Format, isInteger } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { SCISSOR_TEST } from "../pipeline.ts";
import type { ContextState } from "../state.ts";
import type { GLbitfield, GLenum, GLint, GLsizei } from "../types.ts";
import { isBufferMask } from "./clearing.ts";
import { attachmentIndex, defaultIndex, framebufferAt } from "./framebuffers.ts";

/** GL names 32 color attachments, though no driver has that many. */
const isColorAttachment = (name: number) =>
  name >= GL.COLOR_ATTACHMENT0 && name < GL.COLOR_ATTACHMENT0 + 32;

/** The index of the color buffer that `name` chooses, or -1 for NONE. */
function colorIndex(
  state: ContextState,
  framebuffer: FramebufferRecord,
  name: number,
): number | undefined {
  if (name === GL.NONE) return -1;
  if (name !== GL.BACK && !isColorAttachment(name)) return state.invalidEnum("a buffer", name);
  const index = name === GL.BACK ? 0 : name - GL.COLOR_ATTACHMENT0;
  const isDefault = framebuffer === state.drawingBuffer.framebuffer;
  if (isDefault === (name === GL.BACK) && index < state.colorAttachments) return index;
  return state.invalidOperation(
    `the ${isDefault ? "drawing buffer" : "framebuffer"} has no such buffer`,
  );
}

/**
 * Chooses where each output of the fragment shader goes: `NONE`, its own color attachment, or `BACK`.
 * @webgl 2
 * @extension WEBGL_draw_buffers drawBuffersWEBGL
 */
export function drawBuffers(state: ContextState, buffers: GLenum[]): void {
  const framebuffer = state.drawFramebuffer;
  if (buffers.length > state.colorAttachments) {
    return state.invalidValue(
      `there are ${state.colorAttachments} draw buffers, not ${buffers.length}`,
    );
  }
  if (framebuffer === state.drawingBuffer.framebuffer && buffers.length !== 1) {
    return state.invalidOperation("the drawing buffer has one draw buffer");
  }
  let chosen = 0;
  for (let i = 0; i < buffers.length; i++) {
    const index = colorIndex(state, framebuffer, buffers[i]);
    if (index === undefined) return;
    if (index === i) chosen |= 1 << i;
    else if (index >= 0) {
      return state.invalidOperation(`buffer ${i} must be COLOR_ATTACHMENT${i} or NONE`);
    }
  }
  if (chosen !== framebuffer.drawBuffers) framebuffer.inspectedAt = STALE;
  framebuffer.drawBuffers = chosen;
}

/**
 * Chooses the color buffer that `readPixels`, copies and blits read.
 * @webgl 2
 */
export function readBuffer(state: ContextState, src: GLenum): void {
  const framebuffer = state.readFramebuffer, index = colorIndex(state, framebuffer, src);
  if (index === undefined || index === framebuffer.readBuffer) return;
  framebuffer.readBuffer = index;
  framebuffer.inspectedAt = STALE;
}

const formatOf = (attachment: Attachment) => attachment.image!.format;

/** Blits convert between formats with the same answer here, and no others. */
const blitClass = (format: Format) => isInteger(format) ? format.componentType : GL.FLOAT;

function canBlit(
  state: ContextState,
  source: Attachment | null,
  destination: Attachment,
  sameFormat: boolean,
): true | undefined {
  if (source === null) {
    return state.invalidOperation("the read framebuffer lacks a buffer that mask names");
  }
  if (source.equals(destination)) {
    return state.invalidOperation("an image cannot be blitted to itself");
  }
  const from = formatOf(source), to = formatOf(destination);
  return (sameFormat ? from === to : blitClass(from) === blitClass(to)) ||
    state.invalidOperation("the formats of the two images do not match");
}

function checkBlit(state: ContextState, mask: number, filter: number): true | undefined {
  const { readFramebuffer: from, drawFramebuffer: to } = state;
  if (to.samples > 0) return state.invalidOperation("the draw framebuffer is multisampled");
  if (mask & GL.COLOR_BUFFER_BIT) {
    if (filter === GL.LINEAR && from.source !== null && isInteger(formatOf(from.source))) {
      return state.invalidOperation("integers cannot be filtered");
    }
    for (let i = 0; i < MAX_COLORS; i++) {
      if (to.drawn >> i & 1 && !canBlit(state, from.source, to.attachments[i]!, from.samples > 0)) {
        return;
      }
    }
  }
  if (mask & GL.DEPTH_BUFFER_BIT && to.depth && !canBlit(state, from.depth, to.depth, true)) return;
  if (
    mask & GL.STENCIL_BUFFER_BIT && to.stencil && !canBlit(state, from.stencil, to.stencil, true)
  ) return;
  return true;
}

const overflows = (from: number, to: number) => Math.abs(to - from) > 0x7fffffff;

/**
 * Along one axis, the pixels of a blit's destination whose centers come from inside the read
 * framebuffer, as the first one and the one after the last.
 */
function coveredSpan(
  src0: number,
  src1: number,
  dst0: number,
  dst1: number,
  size: number,
): number[] {
  const edges = [0, size].map((edge) => dst0 + (edge - src0) * (dst1 - dst0) / (src1 - src0));
  return edges.sort((a, b) => a - b).map((edge) => Math.ceil(edge - 0.5));
}

/** Has the driver's scissor test keep a blit to these spans, as well as to the program's own box. */
function confine(
  { pipeline, drawFramebuffer }: ContextState,
  across: number[],
  up: number[],
): void {
  const [x, y, width, height] = pipeline.enabled & SCISSOR_TEST
    ? pipeline.scissor
    : [0, 0, drawFramebuffer.width, drawFramebuffer.height];
  const left = Math.max(across[0], x, 0),
    right = Math.min(across[1], x + width, drawFramebuffer.width);
  const bottom = Math.max(up[0], y, 0), top = Math.min(up[1], y + height, drawFramebuffer.height);
  driver.enable(GL.SCISSOR_TEST);
  if (right > left && top > bottom) driver.scissor(left, bottom, right - left, top - bottom);
  else driver.scissor(0, 0, 0, 0);
}

function unconfine({ pipeline: { scissor, enabled } }: ContextState): void {
  driver.scissor(scissor[0], scissor[1], scissor[2], scissor[3]);
  if ((enabled & SCISSOR_TEST) === 0) driver.disable(GL.SCISSOR_TEST);
}

/**
 * Copies a rectangle from the read framebuffer to the draw framebuffer, scaling or resolving it.
 * @webgl 2
 */
export function blitFramebuffer(
  state: ContextState,
  srcX0: GLint,
  srcY0: GLint,
  srcX1: GLint,
  srcY1: GLint,
  dstX0: GLint,
  dstY0: GLint,
  dstX1: GLint,
  dstY1: GLint,
  mask: GLbitfield,
  filter: GLenum,
): void {
  const { readFramebuffer: from, drawFramebuffer: to, drawingBuffer } = state;
  if (filter !== GL.NEAREST && filter !== GL.LINEAR) return state.invalidEnum("filter", filter);
  if (!isBufferMask(state, mask)) return;
  if (
    overflows(srcX0, srcX1) || overflows(srcY0, srcY1) || overflows(dstX0, dstX1) ||
    overflows(dstY0, dstY1)
  ) {
    return state.invalidValue("a rectangle's side does not fit in 31 bits");
  }
  if (filter === GL.LINEAR && mask & ~GL.COLOR_BUFFER_BIT) {
    return state.invalidOperation("depth and stencil cannot be filtered");
  }
  if (!isComplete(state, from) || !isComplete(state, to) || !checkBlit(state, mask, filter)) return;
  if (
    from.samples > 0 && (srcX0 !== dstX0 || srcY0 !== dstY0 || srcX1 !== dstX1 || srcY1 !== dstY1)
  ) {
    return state.invalidOperation("a multisampled image can be blitted only to the same rectangle");
  }
  if (from === drawingBuffer.framebuffer) drawingBuffer.beforeRead();
  bindForDrawing(state);
  state.bindings.readFramebuffer(from.name);
  if (srcX0 === srcX1 || srcY0 === srcY1) return;
  // What would come from outside the read framebuffer must stay as it is, which drivers do not promise.
  const overhangs = Math.min(srcX0, srcX1, srcY0, srcY1) < 0 ||
    Math.max(srcX0, srcX1) > from.width || Math.max(srcY0, srcY1) > from.height;
  if (overhangs) {
    const across = coveredSpan(srcX0, srcX1, dstX0, dstX1, from.width);
    confine(state, across, coveredSpan(srcY0, srcY1, dstY0, dstY1, from.height));
  }
  driver.blitFramebuffer(srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1, mask, filter);
  if (overhangs) unconfine(state);
}

/**
 * Says that the contents of some attachments are no longer needed. They stay as they are.
 * @webgl 2
 */
export function invalidateFramebuffer(
  state: ContextState,
  target: GLenum,
  attachments: GLenum[],
): void {
  const framebuffer = framebufferAt(state, target);
  for (let i = 0; framebuffer !== undefined && i < attachments.length; i++) {
    const name = attachments[i];
    if (framebuffer === state.drawingBuffer.framebuffer) {
      if (defaultIndex(state, name, GL.COLOR) === undefined) return;
    } else if (isColorAttachment(name)) {
      if (colorIndex(state, framebuffer, name) === undefined) return;
    } else if (attachmentIndex(state, name) === undefined) return;
  }
}

/**
 * The same as `invalidateFramebuffer` for a rectangle.
 * @webgl 2
 */
export function invalidateSubFramebuffer(
  state: ContextState,
  target: GLenum,
  attachments: GLenum[],
  _x: GLint,
  _y: GLint,
  width: GLsizei,
  height: GLsizei,
): void {
  if (width < 0 || height < 0) {
    return state.invalidValue(`the size cannot be ${width} by ${height}`);
  }
  invalidateFramebuffer(state, target, attachments);
}
