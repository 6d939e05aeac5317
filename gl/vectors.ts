// Arrays whose length follows from the name of a parameter, as in `getIntegerv(VIEWPORT, array)`.
import { type ArrayClass, asOffset, checkArray, tooShort } from "./arguments.ts";
import { GL, LIST_LENGTHS, VECTOR_LENGTHS } from "./generated/tables.js";
import type { Native } from "./native.ts";
import { bufferInTheWay, has, integer, noBuffer } from "./queries.ts";

/** How many values `pname` has. It is a least bound: an extension's name counts as 1. */
export function valuesOf(pname: number): number {
  const counter = LIST_LENGTHS.get(pname);
  return counter === undefined ? VECTOR_LENGTHS.get(pname) ?? 1 : integer(counter);
}

/** An array with this many elements has room for any answer whose length is not known. */
const ROOMY = 256;
/** Marks the bytes after a staged array. No plausible answer is four of them in a row. */
const GUARD = 0xa5;

type Vector = Int32Array;
const scratch = new Uint8Array(8 * (ROOMY + 1));
const windows = new Map<ArrayClass, Vector[]>();

/**
 * Checks `value` for `needed` elements, and gives the array to pass to C: a copy with room to spare,
 * since the driver may know of longer vectors than we do.
 */
export function stage(value: unknown, kind: ArrayClass, needed: number, where: string): Vector {
  checkArray(value, kind, needed, where);
  const length = value === null ? 0 : (value as Vector).length;
  if (length >= ROOMY) return value as Vector;
  if (!windows.has(kind)) windows.set(kind, []);
  const staged = windows.get(kind)![length] ??= Reflect.construct(kind, [
    scratch.buffer,
    0,
    length,
  ]);
  if (length > 0) staged.set(value as Vector);
  const end = length * kind.BYTES_PER_ELEMENT;
  for (let i = end; i < end + 4; i++) scratch[i] = GUARD;
  return staged;
}

/** Hands over the answer that GL wrote to `staged`, unless it did not fit. */
export function unstage(staged: Vector, value: Vector | null, where: string): void {
  if (staged === value) return;
  for (let i = staged.byteLength, end = i + 4; i < end; i++) {
    if (scratch[i] !== GUARD) throw tooShort(value, staged.length, "more elements", where);
  }
  value?.set(staged);
}

const count = new Int32Array(1);

/** The length of a list of indices, which the same `getter` gives when asked for its count. */
export function listLength(getter: Native, ...parameters: number[]): number {
  count[0] = 0;
  getter(...parameters, count);
  return count[0];
}

/** Where `getQueryObject...` puts its answer: an array, or an offset into the query buffer. */
export function asQueryResult(value: unknown, kind: ArrayClass, where: string): unknown {
  const bound = has(44, 0, "GL_ARB_query_buffer_object") && integer(GL.QUERY_BUFFER_BINDING) !== 0;
  if (typeof value === "number") {
    if (!bound) throw noBuffer(value, "QUERY_BUFFER", where);
    return asOffset(value, where);
  }
  checkArray(value, kind, 1, where);
  if (bound) throw bufferInTheWay("QUERY_BUFFER", where);
  return value;
}
