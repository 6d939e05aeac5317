// The drawing commands. They use whatever program and vertex array are bound.
import * as check from "../ffi/checks.ts";
import { describe } from "../ffi/describe.ts";
import { boundProgram, boundVertexArray } from "../gl/bindings.ts";
import { gl } from "../gl/namespace.js";
import { type DrawContext, drawContext } from "./context.ts";
import { needContext } from "./gl_object.ts";
import { type DataBuffer, storageOf } from "./mesh/data_buffer.ts";
import {
  arrayIndexType,
  attachArray,
  attachBuffer,
  bufferIndexType,
  detach,
  type IndexArray,
} from "./mesh/indices.ts";
import { checkCaptured, checkMode, submit, submitRuns } from "./mesh/submit.ts";
import { getInteger, isEs } from "./state/borrow.ts";

/** A run of vertices. */
export interface VertexRange {
  /** The first vertex; 0 by default. */
  first?: number;
  /** The number of vertices. */
  count: number;
}

/** What {@linkcode arrays} draws. */
export interface ArraysOptions extends VertexRange {
  /** The number of instances; 1 by default. */
  instances?: number;
}

/** What {@linkcode elements} draws. */
export interface ElementsOptions {
  /** The position of the first index to use; 0 by default. */
  first?: number;
  /** The number of indices; by default, all from `first` on. */
  count?: number;
  /** Added to each index. */
  baseVertex?: number;
  /** A promise to the driver that every index lies from `min` to `max`. */
  range?: { min: number; max: number };
  /** The number of instances; 1 by default. */
  instances?: number;
}

const RANGE_KEYS = ["first", "count"];
const ARRAYS_KEYS = [...RANGE_KEYS, "instances"];
const ELEMENTS_KEYS = [...ARRAYS_KEYS, "baseVertex", "range"];
const BOUND_KEYS = ["min", "max"];
const MAX_UINT = 0xffffffff;
const findStorage = storageOf;

/** Catches what GL would answer by drawing nothing. */
function prepare(call: string, mode: number): DrawContext {
  const context = drawContext(call), program = boundProgram();
  checkMode(context, call, mode);
  checkCaptured(context, call, mode);
  if (program === 0 || boundVertexArray() === 0) checkUnbound(context, call);
  context.programNamed(program)?.prepare(call);
  return context;
}

function checkUnbound({ compatibility, es }: DrawContext, call: string): void {
  if (compatibility) return;
  const piped = () =>
    gl.supports("bindProgramPipeline") && getInteger(gl.PROGRAM_PIPELINE_BINDING) !== 0;
  if (boundProgram() === 0 && !piped()) {
    throw new Error(`${call}: no program is in use. Call program.use() first.`);
  }
  if (boundVertexArray() === 0 && !es) {
    throw new Error(`${call}: no vertex array is bound. Call vertexArray.bind() first.`);
  }
}

/**
 * Draws consecutive vertices.
 *
 * ```ts
 * import { draw, gl } from "@glazier/glazier";
 *
 * draw.arrays(gl.TRIANGLE_STRIP, { count: 4, instances: 1000 });
 * ```
 *
 * @param mode The kind of primitive, such as `gl.TRIANGLES`.
 */
export function arrays(mode: number, options: ArraysOptions): void {
  const call = "draw.arrays";
  const context = prepare(call, mode);
  check.keys("draw.arrays: options", options, ARRAYS_KEYS);
  const first = check.integer("draw.arrays: first", options.first ?? 0);
  const count = check.integer("draw.arrays: count", options.count, 0, check.MAX_INT - first);
  const { instances = 1 } = options;
  check.integer("draw.arrays: instances", instances);
  submit(context, call, mode, null, first, count, instances, 0);
}

let firsts = new Int32Array(0), counts = firsts;

/**
 * Draws several runs of vertices in one call.
 *
 * ```ts
 * import { draw, gl } from "@glazier/glazier";
 *
 * draw.multiArrays(gl.LINE_LOOP, [{ first: 0, count: 4 }, { first: 4, count: 3 }]);
 * ```
 */
export function multiArrays(mode: number, ranges: readonly VertexRange[]): void {
  const call = "draw.multiArrays";
  const context = prepare(call, mode);
  if (!Array.isArray(ranges)) throw check.wrongType("draw.multiArrays: ranges", "an array", ranges);
  const { length } = ranges;
  if (firsts.length < length) {
    firsts = new Int32Array(2 * length);
    counts = new Int32Array(2 * length);
  }
  let drawn = 0;
  for (let i = 0; i < length; i++) {
    const range = ranges[i];
    check.keys("draw.multiArrays: a range", range, RANGE_KEYS);
    firsts[drawn] = check.integer("draw.multiArrays: a range's first", range.first ?? 0);
    counts[drawn] = check.integer(
      "draw.multiArrays: a range's count",
      range.count,
      0,
      check.MAX_INT - firsts[drawn],
    );
    // Mesa 22 draws no range at all when the first one is empty.
    if (counts[drawn] > 0) drawn++;
  }
  submitRuns(context, call, mode, firsts, counts, drawn);
}

/**
 * Draws the vertices that `indices` lists. A typed array is uploaded on each call; a `DataBuffer`
 * is there already. A `first` or `count` beyond the indices is a `RangeError`.
 *
 * The vertex array's own element buffer stays as it was. If it has none, it keeps a `DataBuffer`.
 *
 * ```ts
 * import { draw, gl } from "@glazier/glazier";
 *
 * draw.elements(gl.TRIANGLES, new Uint16Array([0, 1, 2, 2, 1, 3]), { baseVertex: 4 });
 * ```
 */
export function elements(
  mode: number,
  indices: IndexArray | DataBuffer<IndexArray>,
  options?: ElementsOptions,
): void {
  const storage = findStorage(indices);
  if (options === undefined && storage !== undefined && storage.asIndices.draw(mode)) return;
  elementsInGeneral(mode, indices, options);
}

function elementsInGeneral(
  mode: number,
  indices: IndexArray | DataBuffer<IndexArray>,
  options?: ElementsOptions,
): void {
  const call = "draw.elements";
  const context = prepare(call, mode);
  const storage = findStorage(indices), what = "draw.elements: indices";
  const { glType, bytes } = storage
    ? bufferIndexType(what, storage)
    : arrayIndexType(what, indices);
  storage?.handle.idFor(call);
  let first = 0, instances = 1, baseVertex = 0;
  let count = storage ? storage.byteLength / bytes : indices.length;
  if (options !== undefined) {
    check.keys("draw.elements: options", options, ELEMENTS_KEYS);
    first = check.integer("draw.elements: first", options.first ?? 0, 0, count);
    count = check.integer("draw.elements: count", options.count ?? count - first, 0, count - first);
    ({ instances = 1, baseVertex = 0 } = options);
    check.integer("draw.elements: instances", instances);
    check.integer("draw.elements: baseVertex", baseVertex, -check.MAX_INT);
    if (options.range !== undefined) checkRange(options.range);
  }
  const start = storage ? first * bytes : 0;
  const before = storage
    ? attachBuffer(storage.handle)
    : attachArray(indices as IndexArray, first, count);
  try {
    submit(context, call, mode, glType, start, count, instances, baseVertex);
    if (options === undefined && before === null) storage!.asIndices.renew(context, glType, count);
  } finally {
    if (before !== null) detach(before);
  }
}

/** A range is only a hint, and a wrong one crashes Mesa, so it goes no further than this check. */
function checkRange(range: { min: number; max: number }): void {
  check.keys("draw.elements: range", range, BOUND_KEYS);
  const min = check.integer("draw.elements: range.min", range.min, 0, MAX_UINT);
  check.integer("draw.elements: range.max", range.max, min, MAX_UINT);
}

/**
 * Chooses the vertex that gives a primitive its `flat` outputs: `gl.FIRST_VERTEX_CONVENTION` or
 * `gl.LAST_VERTEX_CONVENTION`, GL's default. OpenGL ES has no such choice.
 */
export function provokingVertex(convention: number): void {
  const call = "draw.provokingVertex";
  needContext(call);
  if (convention !== gl.FIRST_VERTEX_CONVENTION && convention !== gl.LAST_VERTEX_CONVENTION) {
    throw new RangeError(
      `${call}: convention must be gl.FIRST_VERTEX_CONVENTION or gl.LAST_VERTEX_CONVENTION, not ` +
        describe(convention),
    );
  }
  gl.provokingVertex(convention);
}

/** The convention that {@linkcode provokingVertex} chose. */
export function getProvokingVertex(): number {
  needContext("draw.getProvokingVertex");
  return isEs() ? gl.LAST_VERTEX_CONVENTION : getInteger(gl.PROVOKING_VERTEX);
}

/**
 * Turns primitive restart on or off: the {@linkcode restartIndex} then ends a strip, fan or loop and
 * starts the next. In OpenGL ES that index is always the largest of the index type.
 */
export function enableRestart(enabled: boolean): void {
  const call = "draw.enableRestart";
  needContext(call);
  const capability = isEs() ? gl.PRIMITIVE_RESTART_FIXED_INDEX : gl.PRIMITIVE_RESTART;
  if (check.boolean("draw.enableRestart: enabled", enabled)) gl.enable(capability);
  else gl.disable(capability);
}

/** Sets the index that restarts a primitive. GL's default is 0. */
export function restartIndex(index: number): void {
  const call = "draw.restartIndex";
  needContext(call);
  gl.primitiveRestartIndex(check.integer("draw.restartIndex: index", index, 0, MAX_UINT));
}
