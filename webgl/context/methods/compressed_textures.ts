// Uploads of compressed images. Each format is offered by an extension.
import type { BufferRecord } from "../../objects/buffer.ts";
import { type Blocks, compressedBytes } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import {
  beforeWrite,
  checkInside,
  imageOf,
  noteImage,
  type Region,
  region,
  textureOf,
} from "../image_checks.ts";
import { elementSize } from "../memory.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLintptr, GLsizei, GLuint, GLuint64 } from "../types.ts";
import { checkNoUnpackBuffer } from "../uploads.ts";
import { TIGHT } from "../zeroing.ts";
import { sizeOfPart, usableBuffer } from "./buffers.ts";

/** Whether a new image of the region's target and size can be made of these blocks. */
export function checkBlocks(state: ContextState, blocks: Blocks, region: Region): true | undefined {
  const { target, level, width, height } = region;
  if (target === GL.TEXTURE_3D && !blocks.volume) {
    return state.invalidOperation("a 3D texture cannot have this format");
  }
  const whole = (width << level) % blocks.width === 0 && (height << level) % blocks.height === 0;
  return !blocks.wholeBlocks || whole ||
    state.invalidOperation(`the sides of level 0 must be multiples of ${blocks.width}`);
}

/** Whether a run of pixels is made of whole blocks, or ends at the image's edge. */
function isAligned(start: number, length: number, block: number, edge: number): boolean {
  return start % block === 0 && (length % block === 0 || start + length === edge);
}

/** Uploads `size` bytes at `offset` in an array or in the pixel unpack buffer. */
function upload(
  state: ContextState,
  region: Region,
  internalFormat: number,
  source: ArrayBufferView | BufferRecord,
  offset: number,
  size: number,
): void {
  const format = state.formats.compressed.get(internalFormat);
  if (format === undefined) return state.invalidEnum("the format", internalFormat);
  const texture = textureOf(state, region), blocks = format.blocks!, stored = format.driverSized;
  if (texture === undefined) return;
  const { target, level, x, y, z, width, height, depth, dimensions, isNew } = region;
  const image = isNew ? null : imageOf(state, texture, region);
  if (image === undefined) return;
  if (image && image.format !== format) {
    return state.invalidOperation("the image has another format");
  }
  const needed = compressedBytes(blocks, width, height, depth);
  if (size !== needed) return state.invalidValue(`the image needs ${needed} bytes, not ${size}`);
  if (internalFormat === GL.COMPRESSED_RGB_ETC1_WEBGL && (!isNew || dimensions === 3)) {
    return state.invalidOperation("ETC1 can be used only with compressedTexImage2D");
  }
  if (image === null) {
    if (!checkBlocks(state, blocks, region)) return;
  } else {
    if (!checkInside(state, region, image)) return;
    if (
      !isAligned(x, width, blocks.width, image.width) ||
      !isAligned(y, height, blocks.height, image.height)
    ) {
      return state.invalidOperation(
        `the region is not made of blocks of ${blocks.width} by ${blocks.height}`,
      );
    }
    if (region.isEmpty) return;
    beforeWrite(state, texture, region, image);
  }

  const isArray = ArrayBuffer.isView(source);
  state.bindings.unpack(TIGHT, isArray ? 0 : source.name);
  const data = isArray ? source : null;
  if (isNew) {
    if (dimensions === 2) {
      driver.compressedTexImage2D(target, level, stored, width, height, 0, size, data, offset);
    } else {driver.compressedTexImage3D(
        target,
        level,
        stored,
        width,
        height,
        depth,
        0,
        size,
        data,
        offset,
      );}
    noteImage(state, texture, region, internalFormat, format, true);
  } else if (dimensions === 2) {
    driver.compressedTexSubImage2D(target, level, x, y, width, height, stored, size, data, offset);
  } else {driver.compressedTexSubImage3D(
      target,
      level,
      x,
      y,
      z,
      width,
      height,
      depth,
      stored,
      size,
      data,
      offset,
    );}
}

function fromArray(
  state: ContextState,
  region: Region,
  format: number,
  data: ArrayBufferView,
  offset: number,
  length: number,
): void {
  const size = checkNoUnpackBuffer(state) && sizeOfPart(state, data, offset, length);
  if (size !== undefined) upload(state, region, format, data, offset * elementSize(data), size);
}

function fromBuffer(
  state: ContextState,
  region: Region,
  format: number,
  size: number,
  offset: number,
): void {
  const buffer = usableBuffer(state, GL.PIXEL_UNPACK_BUFFER);
  if (buffer === undefined) return;
  if (size < 0 || offset < 0) return state.invalidValue("imageSize or offset is negative");
  if (offset + size > buffer.size) {
    return state.invalidOperation(
      `${size} bytes at ${offset} are not inside the buffer's ${buffer.size}`,
    );
  }
  upload(state, region, format, buffer, offset, size);
}

/**
 * Makes a compressed 2D level from an array.
 * @webgl 1
 */
export function compressedTexImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  srcData: ArrayBufferView,
  srcOffset: GLuint64 = 0,
  srcLengthOverride: GLuint = 0,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  fromArray(state, whole, internalformat, srcData, srcOffset, srcLengthOverride);
}

/**
 * Makes a compressed 2D level from the `PIXEL_UNPACK_BUFFER`.
 * @webgl 2 compressedTexImage2D
 */
export function compressedTexImage2DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  imageSize: GLsizei,
  offset: GLintptr,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  fromBuffer(state, whole, internalformat, imageSize, offset);
}

/**
 * Writes whole blocks into a compressed 2D level from an array.
 * @webgl 1
 */
export function compressedTexSubImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  srcData: ArrayBufferView,
  srcOffset: GLuint64 = 0,
  srcLengthOverride: GLuint = 0,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  fromArray(state, part, format, srcData, srcOffset, srcLengthOverride);
}

/**
 * Writes whole blocks into a compressed 2D level from the `PIXEL_UNPACK_BUFFER`.
 * @webgl 2 compressedTexSubImage2D
 */
export function compressedTexSubImage2DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  imageSize: GLsizei,
  offset: GLintptr,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  fromBuffer(state, part, format, imageSize, offset);
}

/**
 * Makes a compressed 3D level from an array.
 * @webgl 2
 */
export function compressedTexImage3D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  srcData: ArrayBufferView,
  srcOffset: GLuint64 = 0,
  srcLengthOverride: GLuint = 0,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  fromArray(state, whole, internalformat, srcData, srcOffset, srcLengthOverride);
}

/**
 * Makes a compressed 3D level from the `PIXEL_UNPACK_BUFFER`.
 * @webgl 2 compressedTexImage3D
 */
export function compressedTexImage3DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  imageSize: GLsizei,
  offset: GLintptr,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  fromBuffer(state, whole, internalformat, imageSize, offset);
}

/**
 * Writes whole blocks into a compressed 3D level from an array.
 * @webgl 2
 */
export function compressedTexSubImage3D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  zoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  format: GLenum,
  srcData: ArrayBufferView,
  srcOffset: GLuint64 = 0,
  srcLengthOverride: GLuint = 0,
): void {
  const part = region.part(3, target, level, xoffset, yoffset, zoffset, width, height, depth);
  fromArray(state, part, format, srcData, srcOffset, srcLengthOverride);
}

/**
 * Writes whole blocks into a compressed 3D level from the `PIXEL_UNPACK_BUFFER`.
 * @webgl 2 compressedTexSubImage3D
 */
export function compressedTexSubImage3DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  zoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  format: GLenum,
  imageSize: GLsizei,
  offset: GLintptr,
): void {
  const part = region.part(3, target, level, xoffset, yoffset, zoffset, width, height, depth);
  fromBuffer(state, part, format, imageSize, offset);
}
