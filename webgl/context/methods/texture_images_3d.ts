// The overloads of `texImage3D` and `texSubImage3D`. uploads.ts does the work.
import { region } from "../image_checks.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLintptr, GLsizei, GLuint64, SourceImage } from "../types.ts";
import { uploadArray, uploadBuffer, uploadImage } from "../uploads.ts";

/**
 * Makes a level of the bound 3D texture or array of textures from an array, or of zeros for null.
 * @webgl 2
 */
export function texImage3D(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  pixels: ArrayBufferView | null,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  uploadArray(state, whole, internalformat, format, type, pixels, 0);
}

/**
 * Makes a level from an array, starting at its element `srcOffset`.
 * @webgl 2 texImage3D
 */
export function texImage3DAt(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  srcData: ArrayBufferView,
  srcOffset: GLuint64,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  uploadArray(state, whole, internalformat, format, type, srcData, srcOffset);
}

/**
 * Makes a level from the part of an image that the size and the unpack parameters select.
 * @webgl 2 texImage3D
 */
export function texImage3DOfPart(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  source: SourceImage,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  uploadImage(state, whole, internalformat, format, type, source);
}

/**
 * Makes a level from the `PIXEL_UNPACK_BUFFER`, starting at a byte offset.
 * @webgl 2 texImage3D
 */
export function texImage3DOfBuffer(
  state: ContextState,
  target: GLenum,
  level: GLint,
  internalformat: GLint,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
  border: GLint,
  format: GLenum,
  type: GLenum,
  pboOffset: GLintptr,
): void {
  const whole = region.whole(3, target, level, width, height, depth, border);
  uploadBuffer(state, whole, internalformat, format, type, pboOffset);
}

/**
 * Writes into a level of the bound 3D texture or array of textures from an array, starting at its
 * element `srcOffset`.
 * @webgl 2
 */
export function texSubImage3D(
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
  type: GLenum,
  srcData: ArrayBufferView | null,
  srcOffset: GLuint64 = 0,
): void {
  const part = region.part(3, target, level, xoffset, yoffset, zoffset, width, height, depth);
  uploadArray(state, part, 0, format, type, srcData, srcOffset);
}

/**
 * Writes into a level from the part of an image that the size and the unpack parameters select.
 * @webgl 2 texSubImage3D
 */
export function texSubImage3DOfPart(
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
  type: GLenum,
  source: SourceImage,
): void {
  const part = region.part(3, target, level, xoffset, yoffset, zoffset, width, height, depth);
  uploadImage(state, part, 0, format, type, source);
}

/**
 * Writes into a level from the `PIXEL_UNPACK_BUFFER`, starting at a byte offset.
 * @webgl 2 texSubImage3D
 */
export function texSubImage3DOfBuffer(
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
  type: GLenum,
  pboOffset: GLintptr,
): void {
  const part = region.part(3, target, level, xoffset, yoffset, zoffset, width, height, depth);
  uploadBuffer(state, part, 0, format, type, pboOffset);
}
