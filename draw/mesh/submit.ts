// The last step of every drawing command and of `VertexArray.draw`.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { type DrawContext, invalidOperation } from "../context.ts";
import { inspectDraw } from "../diagnostics/inspect.ts";

/** A draw that has passed its checks. Its program, vertex array and indices are bound. */
export interface Draw {
  /** The call that the user made, such as `"draw.arrays"`. */
  call: string;
  mode: number;
  /** What it reads; null if that is several runs, or only the GPU knows. */
  run: {
    /** The first vertex or, with an `indexType`, the byte of the first index. */
    start: number;
    count: number;
    instances: number;
    baseVertex: number;
    /** The GL type of the indices, or null if there are none. */
    indexType: number | null;
  } | null;
  /** Makes the GL call. */
  issue(): void;
}

/** In a debug context every draw passes through here, and in other contexts none does. */
export function drawInDebugContext(draw: Draw): void {
  draw.issue();
  inspectDraw(draw);
}

/** Throws unless `mode` is a kind of primitive that the context has. */
export function checkMode(context: DrawContext, call: string, mode: number): void {
  // Quads, quad strips and polygons lie between the core modes.
  const known = check.isIntegerIn(mode, gl.POINTS, gl.PATCHES) &&
    (mode <= gl.TRIANGLE_FAN || mode >= gl.LINES_ADJACENCY || context.compatibility);
  if (!known) throw check.outOfRange(`${call}: mode`, "a primitive such as gl.TRIANGLES", mode);
}

/** During `Program.capture`, throws if `mode` does not make the primitives that it waits for. */
export function checkCaptured({ captureMode }: DrawContext, call: string, mode: number): void {
  if (captureMode === null) return;
  const lines = mode <= gl.LINE_STRIP || mode === gl.LINES_ADJACENCY ||
    mode === gl.LINE_STRIP_ADJACENCY;
  const made = mode === gl.POINTS ? "POINTS" : lines ? "LINES" : "TRIANGLES";
  if (gl[made] === captureMode) return;
  const why = `this draws ${made.toLowerCase()}, so Program.capture needs { mode: gl.${made} }`;
  throw invalidOperation(call, why);
}

/** Draws one run of vertices or indices. See `Draw.run` for the numbers. */
export function submit(
  context: DrawContext,
  call: string,
  mode: number,
  indexType: number | null,
  start: number,
  count: number,
  instances: number,
  baseVertex: number,
): void {
  if (context.debug) submitInDebug(call, mode, { start, count, instances, baseVertex, indexType });
  else issue(mode, indexType, start, count, instances, baseVertex);
}

function submitInDebug(call: string, mode: number, run: NonNullable<Draw["run"]>): void {
  const { indexType, start, count, instances, baseVertex } = run;
  drawInDebugContext({
    call,
    mode,
    run,
    issue: () => issue(mode, indexType, start, count, instances, baseVertex),
  });
}

/** Picks the plainest GL function that will do, since older contexts lack the others. */
function issue(
  mode: number,
  type: number | null,
  start: number,
  count: number,
  instances: number,
  base: number,
): void {
  if (type === null) {
    if (instances === 1) gl.drawArrays(mode, start, count);
    else gl.drawArraysInstanced(mode, start, count, instances);
  } else if (base !== 0) {
    if (instances === 1) gl.drawElementsBaseVertex(mode, count, type, start, base);
    else gl.drawElementsInstancedBaseVertex(mode, count, type, start, instances, base);
  } else if (instances === 1) gl.drawElements(mode, count, type, start);
  else gl.drawElementsInstanced(mode, count, type, start, instances);
}

/** Draws `count` runs of vertices. */
export function submitRuns(
  context: DrawContext,
  call: string,
  mode: number,
  firsts: Int32Array,
  counts: Int32Array,
  count: number,
): void {
  if (!context.debug) return issueRuns(context, mode, firsts, counts, count);
  drawInDebugContext({
    call,
    mode,
    run: null,
    issue: issueRuns.bind(null, context, mode, firsts, counts, count),
  });
}

function issueRuns(
  { es }: DrawContext,
  mode: number,
  firsts: Int32Array,
  counts: Int32Array,
  count: number,
): void {
  if (!es) gl.multiDrawArrays(mode, firsts, counts, count);
  else for (let i = 0; i < count; i++) gl.drawArrays(mode, firsts[i], counts[i]);
}

/** The bytes of one indirect command. */
export function commandBytes(indexType: number | null): number {
  return indexType === null ? 16 : 20;
}

/** Draws `count` commands of the bound indirect buffer, from the command `first` on. */
export function submitIndirect(
  context: DrawContext,
  call: string,
  mode: number,
  indexType: number | null,
  first: number,
  count: number,
): void {
  if (!context.debug) return issueIndirect(context, mode, indexType, first, count);
  drawInDebugContext({
    call,
    mode,
    run: null,
    issue: issueIndirect.bind(null, context, mode, indexType, first, count),
  });
}

function issueIndirect(
  { multiIndirect }: DrawContext,
  mode: number,
  type: number | null,
  first: number,
  count: number,
): void {
  const bytes = commandBytes(type);
  if (multiIndirect && count > 1) {
    if (type === null) gl.multiDrawArraysIndirect(mode, first * bytes, count, 0);
    else gl.multiDrawElementsIndirect(mode, type, first * bytes, count, 0);
    return;
  }
  for (let i = first; i < first + count; i++) {
    if (type === null) gl.drawArraysIndirect(mode, i * bytes);
    else gl.drawElementsIndirect(mode, type, i * bytes);
  }
}
