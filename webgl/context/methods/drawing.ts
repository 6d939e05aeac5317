// The calls that draw primitives.
import { bindForDrawing } from "../completeness.ts";
import { checkState, checkSupply, surelySupplies, undoAlterations } from "../draw_checks.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLint, GLintptr, GLsizei, GLuint } from "../types.ts";

export function isMode(state: ContextState, mode: number): true | undefined {
  return mode <= GL.TRIANGLE_FAN || state.invalidEnum("mode", mode);
}

/** The error for a first vertex, an offset or a count that is below 0. */
export function negative(state: ContextState): undefined {
  return state.invalidValue("a count, an offset or a first vertex is negative");
}

/** The base-2 logarithm of the size of an index of `type`. */
export function indexShift(state: ContextState, type: number): number | undefined {
  if (type === GL.UNSIGNED_SHORT) return 1;
  if (type === GL.UNSIGNED_INT && state.uintIndices) return 2;
  return type === GL.UNSIGNED_BYTE ? 0 : state.invalidEnum("type", type);
}

/** WebGL 1 needs some attribute that advances with each vertex. */
export function checkDivisors(state: ContextState): true | undefined {
  const { enabled, instanced } = state.vertexArray, read = enabled & state.executable!.inputs;
  return state.version === 2 || (read & instanced) === 0 || (read & ~instanced) !== 0 ||
    state.invalidOperation("every attribute has a divisor");
}

/** Checks one run of vertices, after `checkState`. */
export function checkArrays(
  state: ContextState,
  first: number,
  count: number,
  instances: number,
): true | undefined {
  if (first + count > 2 ** 31) {
    return state.invalidOperation("the last vertex is beyond 31 bits");
  }
  return count === 0 || instances === 0 ||
    checkSupply(state, Math.min(first + count, 0x7fffffff), instances);
}

/** Checks one run of indices, after `checkState`. */
export function checkElements(
  state: ContextState,
  shift: number,
  offset: number,
  count: number,
  instances: number,
): true | undefined {
  const buffer = state.vertexArray.elements;
  if (buffer === null) return state.invalidOperation("no ELEMENT_ARRAY_BUFFER is bound");
  if (state.feedback.running) {
    return state.invalidOperation("transform feedback cannot capture indexed draws");
  }
  if ((offset & (1 << shift) - 1) !== 0) {
    return state.invalidOperation(`offset must be a multiple of ${1 << shift}, not ${offset}`);
  }
  if (count === 0 || instances === 0) return true;
  if (offset + count * (1 << shift) > buffer.size) {
    return state.invalidOperation(
      `${count} indices at ${offset} are not inside the buffer's ${buffer.size} bytes`,
    );
  }
  if (state.setsRestartIndex) state.bindings.restartIndex(shift);
  const indices = buffer.indices!;
  return surelySupplies(state, indices.enoughForAll(shift), instances) ||
    checkSupply(state, indices.neededBy(shift, offset, count), instances);
}

/** The number of vertices that transform feedback captures from a run of `count`. */
export function capturedVertices(mode: number, count: number): number {
  return count - count % (mode === GL.TRIANGLES ? 3 : mode === GL.LINES ? 2 : 1);
}

/** Checks that the running transform feedback has room for more vertices, and counts them. */
export function capture(state: ContextState, mode: number, vertices: number): true | undefined {
  const { feedback } = state, strides = state.executable!.captureStrides;
  if (mode !== feedback.mode) {
    return state.invalidOperation("mode is not that of beginTransformFeedback");
  }
  for (let i = 0; i < strides.length; i++) {
    if ((feedback.vertices + vertices) * strides[i] > feedback.ranges[i].available) {
      return state.invalidOperation(`transform feedback buffer ${i} has no room for the draw`);
    }
  }
  feedback.vertices += vertices;
  return true;
}

/** After a draw, lets the next ones of its kind take a shortcut. `checkedAt` says what `end` is. */
function trust(state: ContextState, type: number, end: number): void {
  const { vertexArray } = state;
  if (state.checkedAt !== state.epoch) return;
  vertexArray.checkedAt = state.epoch;
  vertexArray.checkedType = type;
  vertexArray.checkedEnd = end;
}

/**
 * Draws `instanceCount` instances of the vertices that `drawArrays` would draw.
 * @webgl 2
 * @extension ANGLE_instanced_arrays drawArraysInstancedANGLE
 * @keepsChecks
 */
export function drawArraysInstanced(
  state: ContextState,
  mode: GLenum,
  first: GLint,
  count: GLsizei,
  instanceCount: GLsizei,
): void {
  if (!isMode(state, mode)) return;
  if ((first | count | instanceCount) < 0) return negative(state);
  if (
    checkState(state) && checkDivisors(state) && checkArrays(state, first, count, instanceCount) &&
    (!state.feedback.running || capture(state, mode, capturedVertices(mode, count) * instanceCount))
  ) {
    bindForDrawing(state);
    if (instanceCount === 1) driver.drawArrays(mode, first, count);
    else if (instanceCount > 0) driver.drawArraysInstanced(mode, first, count, instanceCount);
    if (surelySupplies(state, 0, 1)) trust(state, 0, state.vertexArray.supply.vertices);
  }
  if (state.drawAltered) undoAlterations(state);
}

/**
 * Draws `count` vertices from `first` on.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function drawArrays(state: ContextState, mode: GLenum, first: GLint, count: GLsizei): void {
  drawArraysInstanced(state, mode, first, count, 1);
}

/**
 * Draws `instanceCount` instances of the vertices that `drawElements` would draw.
 * @webgl 2
 * @extension ANGLE_instanced_arrays drawElementsInstancedANGLE
 * @keepsChecks
 */
export function drawElementsInstanced(
  state: ContextState,
  mode: GLenum,
  count: GLsizei,
  type: GLenum,
  offset: GLintptr,
  instanceCount: GLsizei,
): void {
  const shift = isMode(state, mode) && indexShift(state, type);
  if (shift === undefined) return;
  if ((count | instanceCount) < 0 || offset < 0) return negative(state);
  if (
    checkState(state) && checkDivisors(state) &&
    checkElements(state, shift, offset, count, instanceCount)
  ) {
    bindForDrawing(state);
    if (instanceCount === 1) driver.drawElements(mode, count, type, offset);
    else if (instanceCount > 0) {
      driver.drawElementsInstanced(mode, count, type, offset, instanceCount);
    }
    const { size, indices } = state.vertexArray.elements!;
    if (surelySupplies(state, indices!.enoughForAll(shift), 1)) trust(state, type, size);
  }
  if (state.drawAltered) undoAlterations(state);
}

/**
 * Draws the vertices that `count` indices name, from a byte offset in the `ELEMENT_ARRAY_BUFFER`.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function drawElements(
  state: ContextState,
  mode: GLenum,
  count: GLsizei,
  type: GLenum,
  offset: GLintptr,
): void {
  drawElementsInstanced(state, mode, count, type, offset, 1);
}

/**
 * The same as `drawElements`. `start` and `end` are a hint of the indices' range, and are not used.
 * @webgl 2
 */
export function drawRangeElements(
  state: ContextState,
  mode: GLenum,
  start: GLuint,
  end: GLuint,
  count: GLsizei,
  type: GLenum,
  offset: GLintptr,
): void {
  if (end < start) return state.invalidValue(`end, ${end}, is before start, ${start}`);
  drawElementsInstanced(state, mode, count, type, offset, 1);
}
