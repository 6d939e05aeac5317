// Framebuffer objects and their attachments.
import {
  Attachment,
  DEPTH,
  DEPTH_STENCIL,
  FramebufferRecord,
  MAX_COLORS,
  STALE,
  STENCIL,
  type WebGLFramebuffer,
} from "../../objects/framebuffer.ts";
import type { RenderbufferRecord } from "../../objects/renderbuffer.ts";
import { faceOf, type TextureRecord } from "../../objects/texture.ts";
import { statusOf } from "../completeness.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { bindingOf, checkLevel, maxSide } from "../image_checks.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint } from "../types.ts";
import { imageTarget, sendAttachment } from "../zeroing.ts";

type Attachable = TextureRecord | RenderbufferRecord;

/**
 * Makes a framebuffer, with no attachments.
 * @webgl 1
 * @lost runs
 */
export function createFramebuffer(state: ContextState): WebGLFramebuffer {
  const record = new FramebufferRecord(state);
  return state.objects.generate(record, driver.genFramebuffers, driver.deleteFramebuffers).handle;
}

/** A deleted image stays in the driver for as long as any framebuffer has it. */
function letGo(state: ContextState, attachment: Attachment | null): void {
  if (attachment === null) return;
  const { object } = attachment;
  if (--object.attachments === 0 && object.deleted) state.objects.release(object);
}

/**
 * Deletes a framebuffer. Where it is bound, the drawing buffer takes its place.
 * @webgl 1
 */
export function deleteFramebuffer(
  state: ContextState,
  framebuffer: FramebufferRecord | null,
): void {
  if (!state.beginDelete(framebuffer)) return;
  if (state.drawFramebuffer === framebuffer) {
    state.drawFramebuffer = state.drawingBuffer.framebuffer;
  }
  if (state.readFramebuffer === framebuffer) {
    state.readFramebuffer = state.drawingBuffer.framebuffer;
  }
  state.objects.release(framebuffer);
  for (const attachment of framebuffer.attachments) letGo(state, attachment);
  framebuffer.attachments.fill(null);
}

/**
 * Whether this is a framebuffer of this context that has been bound and not deleted.
 * @webgl 1
 */
export function isFramebuffer(state: ContextState, framebuffer: FramebufferRecord | null): boolean {
  return state.exists(framebuffer);
}

/** The framebuffer that is bound to `target`, which may be the drawing buffer's. */
export function framebufferAt(state: ContextState, target: number): FramebufferRecord | undefined {
  if (target === GL.FRAMEBUFFER) return state.drawFramebuffer;
  if (state.version === 2 && target === GL.DRAW_FRAMEBUFFER) return state.drawFramebuffer;
  if (state.version === 2 && target === GL.READ_FRAMEBUFFER) return state.readFramebuffer;
  return state.invalidEnum("target", target);
}

/**
 * Binds a framebuffer, or for null the drawing buffer.
 * @webgl 1
 */
export function bindFramebuffer(
  state: ContextState,
  target: GLenum,
  framebuffer: FramebufferRecord | null,
): void {
  framebuffer ??= state.drawingBuffer.framebuffer;
  if (!framebufferAt(state, target) || !state.canUse(framebuffer)) return;
  framebuffer.everBound = true;
  if (target !== GL.READ_FRAMEBUFFER) state.drawFramebuffer = framebuffer;
  if (target !== GL.DRAW_FRAMEBUFFER) state.readFramebuffer = framebuffer;
}

/**
 * `FRAMEBUFFER_COMPLETE`, or why the bound framebuffer cannot be used.
 * @webgl 1
 * @lost runs
 */
export function checkFramebufferStatus(state: ContextState, target: GLenum): number {
  if (state.lost) return GL.FRAMEBUFFER_UNSUPPORTED;
  const framebuffer = framebufferAt(state, target);
  return framebuffer === undefined ? 0 : statusOf(state, framebuffer);
}

/** The index in a framebuffer's `attachments` of an attachment point. */
export function attachmentIndex(state: ContextState, point: number): number | undefined {
  if (point === GL.DEPTH_ATTACHMENT) return DEPTH;
  if (point === GL.STENCIL_ATTACHMENT) return STENCIL;
  if (point === GL.DEPTH_STENCIL_ATTACHMENT) return DEPTH_STENCIL;
  const index = point - GL.COLOR_ATTACHMENT0;
  return index >= 0 && index < state.colorAttachments
    ? index
    : state.invalidEnum("attachment", point);
}

function attach(
  state: ContextState,
  framebuffer: FramebufferRecord,
  index: number,
  object: Attachable | null,
  level = 0,
  face = 0,
  layer = 0,
): void {
  if (index === DEPTH_STENCIL && state.version === 2) {
    attach(state, framebuffer, DEPTH, object, level, face, layer);
    index = STENCIL;
  }
  const before = framebuffer.attachments[index];
  if (object === null ? before === null : before?.is(object, level, face, layer)) return;
  framebuffer.attachments[index] = object && new Attachment(object, level, face, layer);
  framebuffer.inspectedAt = STALE;
  if (object !== null) object.attachments++;
  state.bindings.drawFramebuffer(framebuffer.name);
  if (index < MAX_COLORS) {
    sendAttachment(GL.COLOR_ATTACHMENT0 + index, framebuffer.attachments[index]);
  } else {
    sendAttachment(GL.DEPTH_ATTACHMENT, framebuffer.depth);
    sendAttachment(GL.STENCIL_ATTACHMENT, framebuffer.stencil);
  }
  letGo(state, before);
}

/** Detaches a texture or renderbuffer that is being deleted from the bound framebuffers. */
export function deleteAttachable(state: ContextState, object: Attachable): void {
  for (const framebuffer of [state.drawFramebuffer, state.readFramebuffer]) {
    for (const [index, attachment] of framebuffer.attachments.entries()) {
      if (attachment?.object === object) attach(state, framebuffer, index, null);
    }
  }
  if (object.attachments === 0) state.objects.release(object);
}

/** The framebuffer at `target`, if `object` can be attached to it. */
function attachTarget(
  state: ContextState,
  target: number,
  object: Attachable | null,
): FramebufferRecord | undefined {
  const framebuffer = framebufferAt(state, target);
  if (framebuffer === undefined || (object !== null && !state.canUse(object))) return;
  if (framebuffer === state.drawingBuffer.framebuffer) {
    return state.invalidOperation("no framebuffer is bound");
  }
  if (object === null || object.everBound) return framebuffer;
  return state.invalidOperation(`the ${object.kind} has never been bound`);
}

/**
 * Attaches a renderbuffer to the bound framebuffer, or for null detaches what is there.
 * @webgl 1
 */
export function framebufferRenderbuffer(
  state: ContextState,
  target: GLenum,
  attachment: GLenum,
  renderbuffertarget: GLenum,
  renderbuffer: RenderbufferRecord | null,
): void {
  const index = attachmentIndex(state, attachment);
  if (index === undefined) return;
  if (renderbuffertarget !== GL.RENDERBUFFER) {
    return state.invalidEnum("renderbuffertarget", renderbuffertarget);
  }
  const framebuffer = attachTarget(state, target, renderbuffer);
  if (framebuffer !== undefined) attach(state, framebuffer, index, renderbuffer);
}

/**
 * Attaches a level of a 2D texture or of a cube's face, or for null detaches what is there.
 * @webgl 1
 */
export function framebufferTexture2D(
  state: ContextState,
  target: GLenum,
  attachment: GLenum,
  textarget: GLenum,
  texture: TextureRecord | null,
  level: GLint,
): void {
  const index = attachmentIndex(state, attachment);
  if (index === undefined) return;
  const binding = bindingOf(textarget, 2);
  if (binding === undefined && texture !== null) return state.invalidEnum("textarget", textarget);
  const framebuffer = attachTarget(state, target, texture);
  if (framebuffer === undefined) return;
  if (texture !== null) {
    if (texture.target !== binding) {
      return state.invalidOperation("the texture is not of that target");
    }
    if (level !== 0 && state.version === 1 && !state.extensions.has("OES_fbo_render_mipmap")) {
      return state.invalidValue(`level must be 0, not ${level}`);
    }
    if (!checkLevel(state, binding, level)) return;
  }
  attach(state, framebuffer, index, texture, level, faceOf(textarget));
}

/**
 * Attaches one layer of a 3D texture or of an array of textures.
 * @webgl 2
 */
export function framebufferTextureLayer(
  state: ContextState,
  target: GLenum,
  attachment: GLenum,
  texture: TextureRecord | null,
  level: GLint,
  layer: GLint,
): void {
  const index = attachmentIndex(state, attachment);
  const framebuffer = index === undefined ? undefined : attachTarget(state, target, texture);
  if (index === undefined || framebuffer === undefined) return;
  if (texture !== null) {
    if (bindingOf(texture.target, 3) === undefined) {
      return state.invalidOperation("the texture has no layers");
    }
    const layers = texture.target === GL.TEXTURE_3D
      ? maxSide(state, texture.target)
      : state.limits.maxArrayLayers;
    if (layer < 0 || layer >= layers) {
      return state.invalidValue(`layer must be below ${layers}, not ${layer}`);
    }
    if (!checkLevel(state, texture.target, level)) return;
  }
  attach(state, framebuffer, index, texture, level, 0, layer);
}

/** The index in the drawing buffer's `attachments` of BACK or COLOR, of DEPTH and of STENCIL. */
export function defaultIndex(state: ContextState, name: number, color: number): number | undefined {
  if (name === color) return 0;
  return name === GL.DEPTH
    ? DEPTH
    : name === GL.STENCIL
    ? STENCIL
    : state.invalidEnum("attachment", name);
}

const COMPONENTS = ["red", "green", "blue", "alpha", "depth", "stencil"] as const;

/** Whether this version, with the extensions that are enabled, has the parameter. */
function isAttachmentParameter({ version, extensions }: ContextState, pname: number): boolean {
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) {
    return version === 2 || extensions.has("EXT_sRGB");
  }
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) {
    return version === 2 || extensions.has("WEBGL_color_buffer_float") ||
      extensions.has("EXT_color_buffer_half_float");
  }
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) return version === 2;
  if (COMPONENTS[pname - GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE] !== undefined) return version === 2;
  return pname >= GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE &&
    pname <= GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE;
}

/**
 * What is attached to the bound framebuffer at one point, or a fact about it.
 * @webgl 1
 * @gives WebGLRenderbuffer | WebGLTexture | null for FRAMEBUFFER_ATTACHMENT_OBJECT_NAME
 * @gives number
 */
export function getFramebufferAttachmentParameter(
  state: ContextState,
  target: GLenum,
  attachment: GLenum,
  pname: GLenum,
): unknown {
  const framebuffer = framebufferAt(state, target);
  if (framebuffer === undefined) return;
  const isDefault = framebuffer === state.drawingBuffer.framebuffer;
  if (isDefault && state.version === 1) return state.invalidOperation("no framebuffer is bound");
  const index = isDefault
    ? defaultIndex(state, attachment, GL.BACK)
    : attachmentIndex(state, attachment);
  if (index === undefined) return;
  if (isDefault) statusOf(state, framebuffer);
  let found = framebuffer.attachments[index];
  if (index === DEPTH_STENCIL && state.version === 2) {
    found = framebuffer.depth;
    if (found?.object !== framebuffer.stencil?.object) {
      return state.invalidOperation("the depth and the stencil are of different objects");
    }
  }
  if (found === null) {
    if (pname === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.NONE;
    if (state.version === 1) return state.invalidEnum("pname", pname);
    if (pname === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && !isDefault) return null;
    return state.invalidOperation("nothing is attached there");
  }
  if (!isAttachmentParameter(state, pname)) return state.invalidEnum("pname", pname);

  const { object, level, face, layer } = found, format = found.image?.format;
  const component = COMPONENTS[pname - GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE];
  if (component !== undefined) {
    // The drawing buffer's depth and stencil share an image, which must not show.
    const hidden = isDefault && component === (index === DEPTH ? "stencil" : "depth");
    return hidden ? 0 : format?.[component] ?? 0;
  }
  switch (pname) {
    case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
      return isDefault
        ? GL.FRAMEBUFFER_DEFAULT
        : object.kind === "WebGLTexture"
        ? GL.TEXTURE
        : GL.RENDERBUFFER;
    case GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
      return format?.srgb ? GL.SRGB : GL.LINEAR;
    case GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
      if (index === DEPTH_STENCIL) {
        return state.invalidOperation("depth and stencil have different types");
      }
      return index === STENCIL ? GL.UNSIGNED_INT : format?.componentType ?? GL.NONE;
    case GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
      return isDefault ? state.invalidEnum("pname", pname) : object.handle;
  }
  if (object.kind !== "WebGLTexture") return state.invalidEnum("pname", pname);
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return level;
  if (pname === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) return layer;
  return object.target === GL.TEXTURE_CUBE_MAP ? imageTarget(object, face) : 0;
}
