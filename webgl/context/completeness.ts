// Finds whether a framebuffer is complete, and makes it ready to be drawn into or read from.
import {
  type Attachment,
  DEPTH,
  DEPTH_STENCIL,
  type FramebufferRecord,
  MAX_COLORS,
  STENCIL,
} from "../objects/framebuffer.ts";
import { type Format, isColor } from "./formats.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import type { ContextState } from "./state.ts";
import { zeroAttachment } from "./zeroing.ts";

/** Whether an image of this format can be at the attachment point with this index. */
function suits(state: ContextState, format: Format, index: number): boolean {
  if (!state.formats.renderable.has(format)) return false;
  if (index < MAX_COLORS) return isColor(format);
  if (state.version === 2) return index === DEPTH ? format.depth > 0 : format.stencil > 0;
  return format.depth > 0 === (index !== STENCIL) && format.stencil > 0 === (index !== DEPTH);
}

function isAttachmentComplete(state: ContextState, attachment: Attachment, index: number): boolean {
  const { image, object, level, layer } = attachment;
  if (image === undefined || image.width === 0 || image.height === 0) return false;
  if (layer >= image.depth || !suits(state, image.format, index)) return false;
  if (object.kind === "WebGLRenderbuffer" || object.immutableLevels > 0) return true;
  const { firstLevel, lastLevel } = object;
  return level >= firstLevel && level <= lastLevel &&
    object.hasLevels(level === firstLevel ? level : lastLevel);
}

/** The status by WebGL's own rules. It also records the size and the number of samples. */
function statusByRules(state: ContextState, framebuffer: FramebufferRecord): number {
  const { attachments } = framebuffer;
  let first: Attachment | null = null;
  let status: number = GL.FRAMEBUFFER_COMPLETE;
  for (let index = 0; index < attachments.length; index++) {
    const attachment = attachments[index];
    if (attachment === null) continue;
    if (!isAttachmentComplete(state, attachment, index)) {
      return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
    }
    first ??= attachment;
    const image = attachment.image!;
    if (image.width !== first.image!.width || image.height !== first.image!.height) {
      status = GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
    } else if (attachment.samples !== first.samples) status = GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    for (let other = 0; index < MAX_COLORS && other < index; other++) {
      if (attachment.equals(attachments[other])) status = GL.FRAMEBUFFER_UNSUPPORTED;
    }
  }
  if (first === null) return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
  framebuffer.width = first.image!.width;
  framebuffer.height = first.image!.height;
  framebuffer.samples = first.samples;
  const depth = attachments[DEPTH], stencil = attachments[STENCIL];
  const conflict = attachments[DEPTH_STENCIL] !== null
    ? depth !== null || stencil !== null
    : depth !== null && stencil !== null && !depth.equals(stencil);
  return conflict && status === GL.FRAMEBUFFER_COMPLETE ? GL.FRAMEBUFFER_UNSUPPORTED : status;
}

/** Whether the driver can render to this mix of formats. It is asked once for each mix. */
function statusByDriver(state: ContextState, framebuffer: FramebufferRecord): number {
  const formats = framebuffer.attachments.map((it) => it?.image?.format.sized);
  const key = `${framebuffer.samples} ${formats}`;
  let status = state.framebufferVerdicts.get(key);
  if (status === undefined) {
    state.bindings.drawFramebuffer(framebuffer.name);
    status = driver.checkFramebufferStatus(GL.DRAW_FRAMEBUFFER);
    if (status !== GL.FRAMEBUFFER_COMPLETE) return GL.FRAMEBUFFER_UNSUPPORTED;
    state.framebufferVerdicts.set(key, status);
  }
  return status;
}

/** Works out which draw buffers have images, and of what kinds. */
function classifyDrawBuffers(framebuffer: FramebufferRecord): void {
  framebuffer.drawn =
    framebuffer.signed =
    framebuffer.unsigned =
    framebuffer.float32 =
      0;
  for (let index = 0; index < MAX_COLORS; index++) {
    const format = framebuffer.attachments[index]?.image?.format;
    const bit = 1 << index & framebuffer.drawBuffers;
    if (format === undefined) continue;
    framebuffer.drawn |= bit;
    if (format.componentType === GL.INT) framebuffer.signed |= bit;
    else if (format.componentType === GL.UNSIGNED_INT) framebuffer.unsigned |= bit;
    else if (format.red === 32) framebuffer.float32 |= bit;
  }
}

const buffers = new Uint32Array(MAX_COLORS);

/** Leaves out the buffers that have no image, which OpenGL before 4.1 counts as incomplete. */
function sendBuffers(state: ContextState, framebuffer: FramebufferRecord): void {
  const { drawn, name, source, readBuffer } = framebuffer;
  const count = Math.max(1, 32 - Math.clz32(drawn));
  for (let i = 0; i < count; i++) buffers[i] = drawn >> i & 1 ? GL.COLOR_ATTACHMENT0 + i : GL.NONE;
  state.bindings.drawFramebuffer(name);
  driver.drawBuffers(count, buffers);
  state.bindings.readFramebuffer(name);
  driver.readBuffer(source === null ? GL.NONE : GL.COLOR_ATTACHMENT0 + readBuffer);
}

function inspect(state: ContextState, framebuffer: FramebufferRecord): void {
  const { drawingBuffer } = state;
  framebuffer.inspectedAt = state.imageEpoch;
  if (framebuffer === drawingBuffer.framebuffer) {
    drawingBuffer.allocate();
    drawingBuffer.sendBuffers();
    classifyDrawBuffers(framebuffer);
    framebuffer.width = drawingBuffer.width;
    framebuffer.height = drawingBuffer.height;
    framebuffer.samples = framebuffer.attachments[0]!.samples;
    framebuffer.status = drawingBuffer.usable()
      ? GL.FRAMEBUFFER_COMPLETE
      : GL.FRAMEBUFFER_UNSUPPORTED;
    return;
  }
  classifyDrawBuffers(framebuffer);
  framebuffer.status = statusByRules(state, framebuffer);
  if (framebuffer.status !== GL.FRAMEBUFFER_COMPLETE) return;
  sendBuffers(state, framebuffer);
  framebuffer.status = statusByDriver(state, framebuffer);
  if (framebuffer.status !== GL.FRAMEBUFFER_COMPLETE) return;
  for (const attachment of framebuffer.attachments) {
    if (attachment !== null) zeroAttachment(state, attachment);
  }
}

/** The framebuffer's status. Its other derived fields are up to date afterwards too. */
export function statusOf(state: ContextState, framebuffer: FramebufferRecord): number {
  if (framebuffer.inspectedAt !== state.imageEpoch) inspect(state, framebuffer);
  return framebuffer.status;
}

/** Whether the framebuffer is complete. It is an error if not. */
export function isComplete(state: ContextState, framebuffer: FramebufferRecord): true | undefined {
  return statusOf(state, framebuffer) === GL.FRAMEBUFFER_COMPLETE ||
    state.fail(GL.INVALID_FRAMEBUFFER_OPERATION, "the framebuffer is not complete");
}

/** Has the driver draw into the draw framebuffer, which is complete. */
export function bindForDrawing(state: ContextState): void {
  const { drawFramebuffer, drawingBuffer } = state;
  if (!drawingBuffer.changed && drawFramebuffer === drawingBuffer.framebuffer) {
    drawingBuffer.beforeDraw();
  }
  state.bindings.drawFramebuffer(drawFramebuffer.name);
}

/** The color attachment that `readPixels` and the copies to textures would read, if they can. */
export function readSource(state: ContextState): Attachment | undefined {
  const framebuffer = state.readFramebuffer;
  if (!isComplete(state, framebuffer)) return;
  if (framebuffer.samples > 0 && framebuffer !== state.drawingBuffer.framebuffer) {
    return state.invalidOperation("the framebuffer is multisampled; blit it to one that is not");
  }
  return framebuffer.source ?? state.invalidOperation("the read buffer has no image");
}

/** The part of a rectangle that is inside the read framebuffer. */
export class Clipped {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
}

const clipped = new Clipped();

/**
 * Has the driver read from the read framebuffer, which `readSource` has accepted. Gives the part of
 * the rectangle that is inside it, which holds until the next call, or null if no part is.
 */
export function bindForReading(
  state: ContextState,
  x: number,
  y: number,
  width: number,
  height: number,
): Clipped | null {
  const { readFramebuffer, drawingBuffer } = state;
  const left = Math.max(x, 0), right = Math.min(x + width, readFramebuffer.width);
  const bottom = Math.max(y, 0), top = Math.min(y + height, readFramebuffer.height);
  if (right <= left || top <= bottom) return null;
  clipped.x = left;
  clipped.y = bottom;
  clipped.width = right - left;
  clipped.height = top - bottom;
  if (readFramebuffer === drawingBuffer.framebuffer) {
    drawingBuffer.beforeRead();
    drawingBuffer.bindResolved(left, bottom, clipped.width, clipped.height);
  } else state.bindings.readFramebuffer(readFramebuffer.name);
  return clipped;
}
