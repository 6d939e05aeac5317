// WEBGL_multi_draw. The state is checked once, and each run is then a draw of its own in the driver,
// so that a uniform can stand for `gl_DrawID`.
import { bindForDrawing } from "../context/completeness.ts";
import { checkState, undoAlterations } from "../context/draw_checks.ts";
import * as driver from "../context/generated/driver.ts";
import {
  capture,
  capturedVertices,
  checkArrays,
  checkDivisors,
  checkElements,
  indexShift,
  isMode,
  negative,
} from "../context/methods/drawing.ts";
import type { ContextState } from "../context/state.ts";
import type { GLenum, GLsizei, GLuint64, Int32List } from "../context/types.ts";
import type { Extension } from "./extension.ts";

export const MULTI_DRAW: Extension = {
  name: "WEBGL_multi_draw",
  implies: ["ANGLE_instanced_arrays"],
};

/** A copy of one list of the call, since another thread may change a shared one after its check. */
class Column {
  values = new Int32Array(0);

  /** Copies `count` elements from `offset` on, or for null has that many ones. */
  take(
    state: ContextState,
    list: Int32List | null,
    offset: number,
    count: number,
  ): true | undefined {
    if (count < 0) return negative(state);
    if (list !== null && offset + count > list.length) {
      return state.invalidOperation(
        `a list has ${list.length} elements, and the call needs ${offset + count}`,
      );
    }
    if (this.values.length < count) this.values = new Int32Array(2 * count);
    for (let i = 0; i < count; i++) {
      this.values[i] = list === null ? 1 : list[offset + i];
      if (this.values[i] < 0) return negative(state);
    }
    return true;
  }
}

/** Each run's first vertex or byte offset, its length, and its number of instances. */
const starts = new Column(), counts = new Column(), instances = new Column();

/** `shift` is that of `indexShift`, or undefined if there are no indices. */
function checkRuns(
  state: ContextState,
  mode: number,
  shift: number | undefined,
  runs: number,
): true | undefined {
  let captured = 0;
  for (let i = 0; i < runs; i++) {
    const start = starts.values[i], count = counts.values[i], copies = instances.values[i];
    const valid = shift === undefined
      ? checkArrays(state, start, count, copies)
      : checkElements(state, shift, start, count, copies);
    if (!valid) return;
    captured += capturedVertices(mode, count) * copies;
  }
  return !state.feedback.running || capture(state, mode, captured);
}

/** Draws the runs in the columns, with indices of `type`, or for null without indices. */
function drawRuns(state: ContextState, mode: number, type: number | null, runs: number): void {
  const shift = type === null ? undefined : indexShift(state, type);
  if (!isMode(state, mode) || (type !== null && shift === undefined)) return;
  if (checkState(state) && checkDivisors(state) && checkRuns(state, mode, shift, runs)) {
    const { drawId } = state.executable!;
    bindForDrawing(state);
    for (let i = 0; i < runs; i++) {
      const start = starts.values[i], count = counts.values[i], copies = instances.values[i];
      if (drawId >= 0) driver.uniform1i(drawId, i);
      if (type === null) driver.drawArraysInstanced(mode, start, count, copies);
      else driver.drawElementsInstanced(mode, count, type, start, copies);
    }
    if (drawId >= 0) driver.uniform1i(drawId, 0);
  }
  if (state.drawAltered) undoAlterations(state);
}

/**
 * The same as `drawcount` calls of `drawArrays`, with arguments from lists.
 * @extension WEBGL_multi_draw multiDrawArraysWEBGL
 */
export function multiDrawArrays(
  state: ContextState,
  mode: GLenum,
  firstsList: Int32List,
  firstsOffset: GLuint64,
  countsList: Int32List,
  countsOffset: GLuint64,
  drawcount: GLsizei,
): void {
  if (!starts.take(state, firstsList, firstsOffset, drawcount)) return;
  if (!counts.take(state, countsList, countsOffset, drawcount)) return;
  if (!instances.take(state, null, 0, drawcount)) return;
  drawRuns(state, mode, null, drawcount);
}

/**
 * The same as `drawcount` calls of `drawArraysInstanced`, with arguments from lists.
 * @extension WEBGL_multi_draw multiDrawArraysInstancedWEBGL
 */
export function multiDrawArraysInstanced(
  state: ContextState,
  mode: GLenum,
  firstsList: Int32List,
  firstsOffset: GLuint64,
  countsList: Int32List,
  countsOffset: GLuint64,
  instanceCountsList: Int32List,
  instanceCountsOffset: GLuint64,
  drawcount: GLsizei,
): void {
  if (!starts.take(state, firstsList, firstsOffset, drawcount)) return;
  if (!counts.take(state, countsList, countsOffset, drawcount)) return;
  if (!instances.take(state, instanceCountsList, instanceCountsOffset, drawcount)) return;
  drawRuns(state, mode, null, drawcount);
}

/**
 * The same as `drawcount` calls of `drawElements`, with arguments from lists.
 * @extension WEBGL_multi_draw multiDrawElementsWEBGL
 */
export function multiDrawElements(
  state: ContextState,
  mode: GLenum,
  countsList: Int32List,
  countsOffset: GLuint64,
  type: GLenum,
  offsetsList: Int32List,
  offsetsOffset: GLuint64,
  drawcount: GLsizei,
): void {
  if (!starts.take(state, offsetsList, offsetsOffset, drawcount)) return;
  if (!counts.take(state, countsList, countsOffset, drawcount)) return;
  if (!instances.take(state, null, 0, drawcount)) return;
  drawRuns(state, mode, type, drawcount);
}

/**
 * The same as `drawcount` calls of `drawElementsInstanced`, with arguments from lists.
 * @extension WEBGL_multi_draw multiDrawElementsInstancedWEBGL
 */
export function multiDrawElementsInstanced(
  state: ContextState,
  mode: GLenum,
  countsList: Int32List,
  countsOffset: GLuint64,
  type: GLenum,
  offsetsList: Int32List,
  offsetsOffset: GLuint64,
  instanceCountsList: Int32List,
  instanceCountsOffset: GLuint64,
  drawcount: GLsizei,
): void {
  if (!starts.take(state, offsetsList, offsetsOffset, drawcount)) return;
  if (!counts.take(state, countsList, countsOffset, drawcount)) return;
  if (!instances.take(state, instanceCountsList, instanceCountsOffset, drawcount)) return;
  drawRuns(state, mode, type, drawcount);
}
