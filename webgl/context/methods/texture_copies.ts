// Copies from the read framebuffer to textures.
import type { Attachment } from "../../objects/framebuffer.ts";
import { faceOf, Image, type TextureRecord } from "../../objects/texture.ts";
import { bindForReading, type Clipped, readSource } from "../completeness.ts";
import { blitColor, Surface } from "../drawing_buffer.ts";
import { type Format, isColor, isInteger } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import {
  beforeWrite,
  checkInside,
  driverInternalFormat,
  imageOf,
  noteImage,
  type Region,
  region,
  textureOf,
} from "../image_checks.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLsizei } from "../types.ts";
import { TIGHT } from "../zeroing.ts";

const COLORS = ["red", "green", "blue", "alpha"] as const;

/** Whether a copy can make an image of format `to` from one of format `from`. */
function checkConversion(state: ContextState, from: Format, to: Format): true | undefined {
  if (!isColor(to) || to.blocks !== null) {
    return state.invalidOperation("only uncompressed color can be copied to");
  }
  if (
    (to.green > 0 && from.green === 0) || (to.blue > 0 && from.blue === 0) ||
    (to.alpha > 0 && from.alpha === 0)
  ) {
    return state.invalidOperation("the read buffer lacks a component that the texture has");
  }
  const alike = from.componentType === to.componentType && from.srgb === to.srgb &&
    to.sized !== GL.RGB9_E5;
  return alike ||
    state.invalidOperation("the read buffer and the texture hold different types of value");
}

function checkNoLoop(
  state: ContextState,
  source: Attachment,
  texture: TextureRecord,
  region: Region,
): true | undefined {
  return !source.is(texture, region.level, faceOf(region.target), region.z) ||
    state.invalidOperation("an image cannot be copied to itself");
}

/** Alpha is stored as red or green, to which the driver cannot copy it, so it goes through memory. */
function copyAlpha(
  state: ContextState,
  region: Region,
  format: Format,
  x: number,
  y: number,
  inside: Clipped,
): void {
  const { width, height } = inside, { target, level, z } = region;
  const floats = format.componentType === GL.FLOAT, type = floats ? GL.FLOAT : GL.UNSIGNED_BYTE;
  const pixels = new (floats ? Float32Array : Uint8Array)(4 * width * height);
  state.bindings.pack(TIGHT, 0);
  driver.readPixels(inside.x, inside.y, width, height, GL.RGBA, type, pixels, 0);
  for (let from = 0, to = 0; from < pixels.length; from += 4) {
    if (format.red > 0) pixels[to++] = pixels[from];
    pixels[to++] = pixels[from + 3];
  }
  state.bindings.unpack(TIGHT, 0);
  const layout = format.driverLayout;
  if (region.dimensions === 2) {
    driver.texSubImage2D(target, level, x, y, width, height, layout, type, pixels, 0);
  } else driver.texSubImage3D(target, level, x, y, z, width, height, 1, layout, type, pixels, 0);
}

/** Copies the pixels from `left`, `bottom` on that are inside the read framebuffer to the region. */
function copy(
  state: ContextState,
  texture: TextureRecord,
  image: Image,
  region: Region,
  left: number,
  bottom: number,
): void {
  const inside = bindForReading(state, left, bottom, region.width, region.height);
  if (inside === null) return;
  const { width, height } = inside, { target, level, z } = region;
  const x = region.x += inside.x - left, y = region.y += inside.y - bottom;
  region.width = width;
  region.height = height;
  beforeWrite(state, texture, region, image);
  if (image.format.swizzle !== null && image.format.alpha > 0) {
    copyAlpha(state, region, image.format, x, y, inside);
  } else if (region.dimensions === 2) {
    driver.copyTexSubImage2D(target, level, x, y, inside.x, inside.y, width, height);
  } else driver.copyTexSubImage3D(target, level, x, y, z, inside.x, inside.y, width, height);
}

/** Whether each component that `to` has is of the same size in `from`. */
const sizesMatch = (from: Format, to: Format) =>
  COLORS.every((it) => to[it] === 0 || to[it] === from[it]);

/** The format that an unsized `internalFormat` becomes when it is copied to from `from`. */
function unsizedFormat(
  state: ContextState,
  internalFormat: number,
  from: Format,
): Format | undefined {
  const types = from.componentType !== GL.FLOAT
    ? [GL.UNSIGNED_SHORT_5_6_5, GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1]
    : [GL.HALF_FLOAT_OES, GL.FLOAT];
  const find = (type: number) => state.formats.find(internalFormat, internalFormat, type);
  // In WebGL 1 a later texSubImage2D with UNSIGNED_BYTE has to suit the result.
  const keepsSizes = state.version === 2 || from.componentType === GL.FLOAT;
  const exact = types.map(find).find((it) =>
    keepsSizes && it !== undefined && sizesMatch(from, it)
  );
  return exact ?? find(GL.UNSIGNED_BYTE) ?? find(GL.UNSIGNED_SHORT) ?? find(GL.UNSIGNED_INT_24_8);
}

/** A framebuffer of our own with a copy of the read buffer, which has `format`. */
function copyOfSource(state: ContextState, format: Format): Surface {
  const { width, height, name } = state.readFramebuffer, spare = new Surface(state);
  spare.store([0], new Image(width, height, 1, format.sized, format), 0);
  Object.assign(spare.framebuffer, { width, height });
  state.bindings.readFramebuffer(name);
  blitColor(state, 0, 0, width, height, width, height);
  return spare;
}

/**
 * Makes a level of the bound texture from a rectangle of the read buffer. What is outside that is 0.
 * @webgl 1
 */
export function copyTexImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLenum,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
): void {
  const texture = textureOf(state, region.whole(2, target, level, width, height, 1, border));
  if (texture === undefined) return;
  if (!state.formats.isInternalFormat(internalformat)) {
    return state.invalidEnum("internalformat", internalformat);
  }
  const source = readSource(state);
  if (source === undefined) return;
  const from = source.image!.format, sized = state.formats.sized.get(internalformat);
  const format = sized ?? unsizedFormat(state, internalformat, from);
  if (format === undefined) return state.invalidEnum("internalformat", internalformat);
  if (!checkConversion(state, from, format) || !checkNoLoop(state, source, texture, region)) return;
  if (
    sized === undefined
      ? from.red > 8 && state.version === 2 && !isInteger(from)
      : !sizesMatch(from, sized)
  ) {
    return state.invalidOperation(
      "the read buffer's components are not of the internal format's sizes",
    );
  }
  // A new level may make the framebuffer that reads another level of the texture incomplete.
  const { readFramebuffer } = state,
    spare = source.object === texture ? copyOfSource(state, from) : null;
  state.bindings.unit(state.activeUnit);
  state.bindings.unpack(TIGHT, 0);
  const stored = driverInternalFormat(state, internalformat, format);
  driver.texImage2D(
    target,
    level,
    stored,
    width,
    height,
    0,
    format.driverLayout,
    format.types[0],
    null,
    0,
  );
  state.readFramebuffer = spare?.framebuffer ?? readFramebuffer;
  if (noteImage(state, texture, region, internalformat, format, false)) {
    copy(state, texture, imageOf(state, texture, region)!, region, x, y);
  }
  state.readFramebuffer = readFramebuffer;
  spare?.free();
}

function copyPart(state: ContextState, region: Region, x: number, y: number): void {
  const texture = textureOf(state, region), image = texture && imageOf(state, texture, region);
  if (texture === undefined || image === undefined || !checkInside(state, region, image)) return;
  const source = readSource(state);
  if (source === undefined || !checkConversion(state, source.image!.format, image.format)) return;
  if (checkNoLoop(state, source, texture, region)) copy(state, texture, image, region, x, y);
}

/**
 * Copies a rectangle of the read buffer into a level of the bound texture.
 * @webgl 1
 */
export function copyTexSubImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
): void {
  copyPart(state, region.part(2, target, level, xoffset, yoffset, 0, width, height, 1), x, y);
}

/**
 * Copies a rectangle of the read buffer into one layer of the bound 3D texture or array of textures.
 * @webgl 2
 */
export function copyTexSubImage3D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  zoffset: GLint,
  x: GLint,
  y: GLint,
  width: GLsizei,
  height: GLsizei,
): void {
  copyPart(state, region.part(3, target, level, xoffset, yoffset, zoffset, width, height, 1), x, y);
}
