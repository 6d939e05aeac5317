// The overloads of `texImage2D` and `texSubImage2D`. uploads.ts does the work.
import { region } from "../image_checks.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLintptr, GLsizei, GLuint64, SourceImage } from "../types.ts";
import { uploadArray, uploadBuffer, uploadImage } from "../uploads.ts";

/**
 * Makes a level of the bound 2D texture or of a cube's face from an array, or of zeros for null.
 * @webgl 1
 */
export function texImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  pixels: ArrayBufferView | null,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  uploadArray(state, whole, internalformat, format, type, pixels, 0);
}

/**
 * Makes a level from an array, starting at its element `srcOffset`.
 * @webgl 2 texImage2D
 */
export function texImage2DAt(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  srcData: ArrayBufferView,
  srcOffset: GLuint64,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  uploadArray(state, whole, internalformat, format, type, srcData, srcOffset);
}

/**
 * Makes a level from the whole of an image, top row first unless it is flipped.
 * @webgl 1 texImage2D
 */
export function texImage2DOfSource(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  format: GLenum,
  type: GLenum,
  source: SourceImage,
): void {
  const whole = region.whole(2, target, level, source.width, source.height, 1, 0);
  uploadImage(state, whole, internalformat, format, type, source);
}

/**
 * Makes a level from the part of an image that the size and the unpack parameters select.
 * @webgl 2 texImage2D
 */
export function texImage2DOfPart(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  source: SourceImage,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  uploadImage(state, whole, internalformat, format, type, source);
}

/**
 * Makes a level from the `PIXEL_UNPACK_BUFFER`, starting at a byte offset.
 * @webgl 2 texImage2D
 */
export function texImage2DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  pboOffset: GLintptr,
): void {
  const whole = region.whole(2, target, level, width, height, 1, border);
  uploadBuffer(state, whole, internalformat, format, type, pboOffset);
}

/**
 * Writes into a level of the bound 2D texture or of a cube's face from an array.
 * @webgl 1
 */
export function texSubImage2D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  pixels: ArrayBufferView | null,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  uploadArray(state, part, 0, format, type, pixels, 0);
}

/**
 * Writes into a level from an array, starting at its element `srcOffset`.
 * @webgl 2 texSubImage2D
 */
export function texSubImage2DAt(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  srcData: ArrayBufferView,
  srcOffset: GLuint64,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  uploadArray(state, part, 0, format, type, srcData, srcOffset);
}

/**
 * Writes into a level from the whole of an image, top row first unless it is flipped.
 * @webgl 1 texSubImage2D
 */
export function texSubImage2DOfSource(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  format: GLenum,
  type: GLenum,
  source: SourceImage,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, source.width, source.height, 1);
  uploadImage(state, part, 0, format, type, source);
}

/**
 * Writes into a level from the part of an image that the size and the unpack parameters select.
 * @webgl 2 texSubImage2D
 */
export function texSubImage2DOfPart(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  source: SourceImage,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  uploadImage(state, part, 0, format, type, source);
}

/**
 * Writes into a level from the `PIXEL_UNPACK_BUFFER`, starting at a byte offset.
 * @webgl 2 texSubImage2D
 */
export function texSubImage2DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  xoffset: GLint,
  yoffset: GLint,
  width: GLsizei,
  height: GLsizei,
  format: GLenum,
  type: GLenum,
  pboOffset: GLintptr,
): void {
  const part = region.part(2, target, level, xoffset, yoffset, 0, width, height, 1);
  uploadBuffer(state, part, 0, format, type, pboOffset);
}
