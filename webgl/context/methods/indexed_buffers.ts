// The indexed bindings of uniform buffers and transform feedback buffers.
import type { BufferRange, BufferRecord } from "../../objects/buffer.ts";
import { GL } from "../generated/constants.ts";
import { sendRange } from "../handover.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLintptr, GLuint } from "../types.ts";
import { blendParameter } from "./blending.ts";
import { admit } from "./buffers.ts";

function rangeAt(state: ContextState, target: number, index: number): BufferRange | undefined {
  if (target !== GL.UNIFORM_BUFFER && target !== GL.TRANSFORM_FEEDBACK_BUFFER) {
    return state.invalidEnum("target", target);
  }
  const ranges = target === GL.UNIFORM_BUFFER ? state.uniformRanges : state.feedback.ranges;
  if (index < ranges.length) return ranges[index];
  return state.invalidValue(`index must be below ${ranges.length}, not ${index}`);
}

function bind(
  state: ContextState,
  target: number,
  index: number,
  buffer: BufferRecord | null,
  offset: number,
  size: number,
): void {
  const range = rangeAt(state, target, index), { feedback } = state;
  const captures = target === GL.TRANSFORM_FEEDBACK_BUFFER;
  if (range === undefined) return;
  if (captures && feedback.program !== null) {
    return state.invalidOperation("transform feedback is active");
  }
  const alignment = captures ? 4 : state.limits.uniformBufferAlignment;
  if (offset % alignment !== 0 || (captures && size % 4 !== 0)) {
    return state.invalidValue(`the range at ${offset} is not aligned to ${alignment} bytes`);
  }
  if (buffer !== null && !admit(state, target, buffer)) return;
  state.buffers.set(target, buffer);
  if (range.buffer === buffer && range.offset === offset && range.size === size) return;
  range.buffer = buffer;
  range.offset = offset;
  range.size = size;
  if (captures) {
    feedback.bound = feedback.bound & ~(1 << index) | (buffer === null ? 0 : 1 << index);
  }
  sendRange(target, index, range);
}

/**
 * Binds a whole buffer to one index of `UNIFORM_BUFFER` or `TRANSFORM_FEEDBACK_BUFFER`, and to the
 * target itself.
 * @webgl 2
 */
export function bindBufferBase(
  state: ContextState,
  target: GLenum,
  index: GLuint,
  buffer: BufferRecord | null,
): void {
  bind(state, target, index, buffer, 0, 0);
}

/**
 * The same as `bindBufferBase` for `size` bytes from `offset` on.
 * @webgl 2
 */
export function bindBufferRange(
  state: ContextState,
  target: GLenum,
  index: GLuint,
  buffer: BufferRecord | null,
  offset: GLintptr,
  size: GLintptr,
): void {
  if (buffer === null) return bind(state, target, index, null, 0, 0);
  if (offset < 0 || size <= 0) {
    return state.invalidValue(`a range cannot be ${size} bytes at ${offset}`);
  }
  bind(state, target, index, buffer, offset, size);
}

/**
 * The buffer, start or size of an indexed binding, or a setting of one draw buffer.
 * @webgl 2
 * @gives WebGLBuffer | null for UNIFORM_BUFFER_BINDING TRANSFORM_FEEDBACK_BUFFER_BINDING
 * @gives boolean[] for COLOR_WRITEMASK
 * @gives number
 */
export function getIndexedParameter(state: ContextState, target: GLenum, index: GLuint): unknown {
  switch (target) {
    case GL.UNIFORM_BUFFER_BINDING:
      return rangeAt(state, GL.UNIFORM_BUFFER, index)?.buffer?.handle;
    case GL.UNIFORM_BUFFER_START:
      return rangeAt(state, GL.UNIFORM_BUFFER, index)?.offset;
    case GL.UNIFORM_BUFFER_SIZE:
      return rangeAt(state, GL.UNIFORM_BUFFER, index)?.size;
    case GL.TRANSFORM_FEEDBACK_BUFFER_BINDING:
      return rangeAt(state, GL.TRANSFORM_FEEDBACK_BUFFER, index)?.buffer?.handle;
    case GL.TRANSFORM_FEEDBACK_BUFFER_START:
      return rangeAt(state, GL.TRANSFORM_FEEDBACK_BUFFER, index)?.offset;
    case GL.TRANSFORM_FEEDBACK_BUFFER_SIZE:
      return rangeAt(state, GL.TRANSFORM_FEEDBACK_BUFFER, index)?.size;
  }
  const { blends } = state.pipeline;
  if (
    !state.extensions.has("OES_draw_buffers_indexed") ||
    blendParameter(blends[0], target) === undefined
  ) {
    return state.invalidEnum("target", target);
  }
  if (index < state.colorAttachments) return blendParameter(blends[index], target);
  return state.invalidValue(`index must be below ${state.colorAttachments}, not ${index}`);
}
