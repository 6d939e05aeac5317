// Gives new images their first contents: zeros, and a depth of 1.
//
// This waits until an image could be seen, because most are filled by the program before that.
import type { Attachment } from "../objects/framebuffer.ts";
import type { Image, TextureRecord } from "../objects/texture.ts";
import { compressedBytes, type Format } from "./formats.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { ZERO_BLOCK, zeros } from "./memory.ts";
import { remask, unmask } from "./pipeline.ts";
import { pixelSize, PixelStore } from "./pixel_layout.ts";
import type { ContextState } from "./state.ts";

/** Pixels with nothing between them. */
export const TIGHT: PixelStore = PixelStore.tight();

/** The target that names one face of a texture. */
export function imageTarget({ target }: TextureRecord, face: number): number {
  return target === GL.TEXTURE_CUBE_MAP ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + face : target;
}

export function hasLayers(target: number): boolean {
  return target === GL.TEXTURE_3D || target === GL.TEXTURE_2D_ARRAY;
}

/** At least `size` bytes of the pixel that a new image is full of. */
function blankPixels({ depth, stencil }: Format, size: number): ArrayBufferView {
  if (depth === 0) return zeros(size);
  const words = new Uint32Array(Math.ceil(size / 4));
  if (depth < 32) return words.fill(stencil > 0 ? 0xffffff00 : 0xffffffff);
  const floats = new Float32Array(words.buffer);
  for (let i = 0; i < floats.length; i += stencil > 0 ? 2 : 1) floats[i] = 1;
  return floats;
}

/** Fills an image of the texture that is bound, some rows of one layer at a time. */
function uploadBlank(target: number, level: number, { width, height, depth, format }: Image): void {
  const { blocks, driverLayout: layout, driverSized: sized, types: [type] } = format;
  const stripe = blocks?.height ?? 1;
  const sizeOf = (rows: number) =>
    blocks ? compressedBytes(blocks, width, rows, 1) : width * rows * pixelSize(layout, type);
  const most = Math.min(height, stripe * Math.max(1, Math.floor(ZERO_BLOCK / sizeOf(stripe))));
  const data = blankPixels(format, sizeOf(most));
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y += most) {
      const rows = Math.min(most, height - y);
      if (blocks && hasLayers(target)) {
        driver.compressedTexSubImage3D(
          target,
          level,
          0,
          y,
          z,
          width,
          rows,
          1,
          sized,
          sizeOf(rows),
          data,
          0,
        );
      } else if (blocks) {
        driver.compressedTexSubImage2D(
          target,
          level,
          0,
          y,
          width,
          rows,
          sized,
          sizeOf(rows),
          data,
          0,
        );
      } else if (hasLayers(target)) {
        driver.texSubImage3D(target, level, 0, y, z, width, rows, 1, layout, type, data, 0);
      } else driver.texSubImage2D(target, level, 0, y, width, rows, layout, type, data, 0);
    }
  }
}

/** Initializes one image of a texture, if that is still to do. It borrows a texture unit. */
export function zeroImage(
  state: ContextState,
  texture: TextureRecord,
  level: number,
  face: number,
  unit: number = state.activeUnit,
): void {
  const image = texture.image(level, face);
  if (image === undefined || image.initialized) return;
  image.initialized = true;
  if (image.width * image.height * image.depth === 0) return;
  const { bindings } = state, { slot } = texture;
  bindings.texture(unit, slot, texture.name);
  bindings.unpack(TIGHT, 0);
  uploadBlank(imageTarget(texture, face), level, image);
  bindings.texture(unit, slot, state.textures[4 * unit + slot]?.name ?? 0);
}

/** The same for every face of the levels from the base level to `last`. */
export function zeroLevels(
  state: ContextState,
  texture: TextureRecord,
  last: number,
  unit: number,
): void {
  const first = texture.firstLevel;
  for (let level = first; level <= Math.max(first, last); level++) {
    for (let face = 0; face < texture.faces; face++) zeroImage(state, texture, level, face, unit);
  }
}

/** Attaches an image to the driver's draw framebuffer, or detaches what is there. */
export function sendAttachment(point: number, attachment: Attachment | null): void {
  const target = GL.DRAW_FRAMEBUFFER;
  if (attachment === null || attachment.object.kind === "WebGLRenderbuffer") {
    driver.framebufferRenderbuffer(target, point, GL.RENDERBUFFER, attachment?.object.name ?? 0);
    return;
  }
  const { object, level, face, layer } = attachment;
  // WebGL finds the framebuffer incomplete, where a driver may refuse the call.
  if (object.immutableLevels > 0 && level >= object.immutableLevels) {
    return sendAttachment(point, null);
  }
  if (hasLayers(object.target)) {
    driver.framebufferTextureLayer(target, point, object.name, level, layer);
  } else driver.framebufferTexture2D(target, point, imageTarget(object, face), object.name, level);
}

const NOTHING = new Int32Array(4);

/** Clears the first color buffer, the depth and the stencil of the driver's draw framebuffer. */
export function clearToBlank(
  state: ContextState,
  color: Format | null,
  depthStencil: boolean,
): void {
  unmask(state);
  if (color?.componentType === GL.INT) driver.clearBufferiv(GL.COLOR, 0, NOTHING);
  else if (color?.componentType === GL.UNSIGNED_INT) driver.clearBufferuiv(GL.COLOR, 0, NOTHING);
  else if (color !== null) driver.clearBufferfv(GL.COLOR, 0, NOTHING);
  if (depthStencil) driver.clearBufferfi(GL.DEPTH_STENCIL, 0, 1, 0);
  remask(state);
}

const scratch = new Uint32Array(1);

/** Initializes an image of a complete framebuffer. It changes the driver's draw framebuffer. */
export function zeroAttachment(state: ContextState, attachment: Attachment): void {
  const { object, level, face } = attachment;
  const image = attachment.image!;
  if (image.initialized) return;
  if (object.kind === "WebGLTexture" && hasLayers(object.target)) {
    return zeroImage(state, object, level, face);
  }
  image.initialized = true;
  // A framebuffer of its own reaches both parts of a depth-stencil image, whatever is attached.
  const { format } = image;
  const isColor = format.depth + format.stencil === 0;
  driver.genFramebuffers(1, scratch);
  state.bindings.drawFramebuffer(scratch[0]);
  state.bindings.readFramebuffer(scratch[0]);
  if (isColor) sendAttachment(GL.COLOR_ATTACHMENT0, attachment);
  else {
    // Before OpenGL 4.1, a draw or read buffer with no image makes a framebuffer incomplete.
    driver.drawBuffers(1, NOTHING);
    driver.readBuffer(GL.NONE);
  }
  if (format.depth > 0) sendAttachment(GL.DEPTH_ATTACHMENT, attachment);
  if (format.stencil > 0) sendAttachment(GL.STENCIL_ATTACHMENT, attachment);
  clearToBlank(state, isColor ? format : null, !isColor);
  driver.deleteFramebuffers(1, scratch);
  state.bindings.forget();
}
