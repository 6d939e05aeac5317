// The calls that clear the draw framebuffer.
import { bindForDrawing, isComplete } from "../completeness.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { type ContextState, hex } from "../state.ts";
import type {
  Float32List,
  GLbitfield,
  GLenum,
  GLfloat,
  GLint,
  GLuint64,
  Int32List,
  Uint32List,
} from "../types.ts";

/** Whether `mask` names only the color, depth and stencil buffers. */
export function isBufferMask(state: ContextState, mask: number): true | undefined {
  return (mask & ~(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT)) === 0 ||
    state.invalidValue(`mask cannot be ${hex(mask)}`);
}

/**
 * Sets the buffers that `mask` names to the values of `clearColor`, `clearDepth` and `clearStencil`.
 * @webgl 1
 */
export function clear(state: ContextState, mask: GLbitfield): void {
  const framebuffer = state.drawFramebuffer;
  if (!isBufferMask(state, mask) || !isComplete(state, framebuffer)) return;
  if (mask & GL.COLOR_BUFFER_BIT && (framebuffer.signed | framebuffer.unsigned) !== 0) {
    return state.invalidOperation("a buffer of integers needs clearBufferiv or clearBufferuiv");
  }
  bindForDrawing(state);
  driver.clear(mask);
}

const ints = new Int32Array(4);
const floats = new Float32Array(ints.buffer);

/** Checks a `clearBuffer` call whose values are of `type`, and makes the framebuffer ready. */
function prepare(
  state: ContextState,
  buffer: number,
  drawbuffer: number,
  type: number,
): true | undefined {
  const framebuffer = state.drawFramebuffer;
  if (drawbuffer < 0 || drawbuffer >= (buffer === GL.COLOR ? state.colorAttachments : 1)) {
    return state.invalidValue(`drawbuffer cannot be ${drawbuffer}`);
  }
  if (!isComplete(state, framebuffer)) return;
  if (buffer === GL.COLOR && framebuffer.drawn >> drawbuffer & 1) {
    const { signed, unsigned } = framebuffer;
    const held = signed >> drawbuffer & 1
      ? GL.INT
      : unsigned >> drawbuffer & 1
      ? GL.UNSIGNED_INT
      : GL.FLOAT;
    if (held !== type) return state.invalidOperation("the buffer holds values of another type");
  }
  bindForDrawing(state);
  return true;
}

/** The same as `prepare`, and copies the values. `other` is the buffer besides COLOR that is allowed. */
function stage(
  state: ContextState,
  buffer: number,
  other: number,
  drawbuffer: number,
  values: ArrayLike<number>,
  offset: number,
  type: number,
): true | undefined {
  if (buffer !== GL.COLOR && buffer !== other) return state.invalidEnum("buffer", buffer);
  const count = buffer === GL.COLOR ? 4 : 1;
  if (offset + count > values.length) {
    return state.invalidValue(
      `the array has ${values.length} elements, and the call needs ${offset + count}`,
    );
  }
  for (let i = 0; i < count; i++) {
    if (type === GL.FLOAT) floats[i] = values[offset + i];
    else ints[i] = values[offset + i];
  }
  return prepare(state, buffer, drawbuffer, type);
}

/**
 * Clears the `DEPTH`, or one `COLOR` buffer that does not hold integers.
 * @webgl 2
 */
export function clearBufferfv(
  state: ContextState,
  buffer: GLenum,
  drawbuffer: GLint,
  values: Float32List,
  srcOffset: GLuint64 = 0,
): void {
  if (!stage(state, buffer, GL.DEPTH, drawbuffer, values, srcOffset, GL.FLOAT)) return;
  driver.clearBufferfv(buffer, drawbuffer, floats);
}

/**
 * Clears the `STENCIL`, or one `COLOR` buffer of signed integers.
 * @webgl 2
 */
export function clearBufferiv(
  state: ContextState,
  buffer: GLenum,
  drawbuffer: GLint,
  values: Int32List,
  srcOffset: GLuint64 = 0,
): void {
  if (!stage(state, buffer, GL.STENCIL, drawbuffer, values, srcOffset, GL.INT)) return;
  driver.clearBufferiv(buffer, drawbuffer, ints);
}

/**
 * Clears one `COLOR` buffer of unsigned integers.
 * @webgl 2
 */
export function clearBufferuiv(
  state: ContextState,
  buffer: GLenum,
  drawbuffer: GLint,
  values: Uint32List,
  srcOffset: GLuint64 = 0,
): void {
  if (!stage(state, buffer, GL.COLOR, drawbuffer, values, srcOffset, GL.UNSIGNED_INT)) return;
  driver.clearBufferuiv(buffer, drawbuffer, ints);
}

/**
 * Clears the depth and the stencil. `buffer` is `DEPTH_STENCIL` and `drawbuffer` is 0.
 * @webgl 2
 */
export function clearBufferfi(
  state: ContextState,
  buffer: GLenum,
  drawbuffer: GLint,
  depth: GLfloat,
  stencil: GLint,
): void {
  if (buffer !== GL.DEPTH_STENCIL) return state.invalidEnum("buffer", buffer);
  if (prepare(state, buffer, drawbuffer, GL.FLOAT)) {
    driver.clearBufferfi(buffer, drawbuffer, depth, stencil);
  }
}
