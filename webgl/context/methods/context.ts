// Errors, the context's attributes, and its drawing buffer.
import { formatNamed } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import type { WebGLContextAttributes } from "../public_types.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLuint } from "../types.ts";

/**
 * The attributes that the context really has, or null if it is lost.
 * @webgl 1
 */
export function getContextAttributes(
  state: ContextState,
): Required<WebGLContextAttributes> | undefined {
  return { ...state.attributes };
}

/**
 * Whether the context has been lost, or its canvas destroyed.
 * @webgl 1
 * @lost true
 */
export function isContextLost(_state: ContextState): boolean {
  return false;
}

/**
 * Gives and forgets one of the errors since the last call, or `NO_ERROR`.
 * @webgl 1
 * @lost runs
 */
export function getError(state: ContextState): number {
  if (state.lost) return state.errors.shift() ?? GL.NO_ERROR;
  const code = driver.getError();
  if (code !== GL.NO_ERROR && !state.errors.includes(code)) state.errors.push(code);
  return state.errors.shift() ?? GL.NO_ERROR;
}

/**
 * Waits until the GPU has carried out every command.
 * @webgl 1
 */
export function finish(_state: ContextState): void {
  driver.finish();
}

/**
 * Has the GPU start on the commands so far.
 * @webgl 1
 */
export function flush(_state: ContextState): void {
  driver.flush();
}

/**
 * Gives the drawing buffer a size and one of `RGBA8`, `SRGB8_ALPHA8` and `RGBA16F`.
 * @webgl 1
 */
export function drawingBufferStorage(
  state: ContextState,
  sizedFormat: GLenum,
  width: GLuint,
  height: GLuint,
): void {
  if (!state.attributes.alpha) return state.invalidOperation("the context was made with no alpha");
  const format = sizedFormat === GL.RGBA8
    ? formatNamed("RGBA8")
    : sizedFormat === GL.SRGB8_ALPHA8 || sizedFormat === GL.RGBA16F
    ? state.formats.renderbuffers.get(sizedFormat)
    : undefined;
  if (format === undefined) return state.invalidEnum("sizedFormat", sizedFormat);
  if (Math.max(width, height) > state.limits.maxRenderbufferSize) {
    return state.invalidValue(`${width} by ${height} is beyond MAX_RENDERBUFFER_SIZE`);
  }
  state.drawingBuffer.resize(width, height, format);
}
