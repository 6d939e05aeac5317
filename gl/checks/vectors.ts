// Arrays whose length follows from the name of a parameter, as in `getIntegerv(VIEWPORT, array)`.
import type { Native } from "../../ffi/by_address.ts";
import { type ArrayClass, asOffset, checkArray, tooShort } from "./arguments.ts";
import { GL, LIST_LENGTHS, VECTOR_LENGTHS } from "../generated/tables.js";
import { boundBuffer } from "../bindings.ts";
import { bufferInTheWay, getInteger, has, noBuffer } from "../queries.ts";

/** How many values `pname` has. A name that we do not know counts as 1, though it may have more. */
export function valuesOf(pname: number): number {
  const counter = LIST_LENGTHS.get(pname);
  return counter === undefined ? VECTOR_LENGTHS.get(pname) ?? 1 : getInteger(counter);
}

/** An array with this many elements has room for any answer whose length is not known. */
const LONGEST_ANSWER = 256;
/** Fills the four bytes after a staged array. If they change, the answer did not fit. */
const GUARD = 0xa5;

type Vector = Int32Array;
const scratch = new Uint8Array(8 * (LONGEST_ANSWER + 1));
/** Views of `scratch`, by class and length. */
const views = new Map<ArrayClass, Vector[]>();

/**
 * Checks `value` for `needed` elements, and gives the array to pass to C: a copy with room to spare,
 * since the driver may know of longer vectors than we do.
 */
export function stage(value: unknown, kind: ArrayClass, needed: number, what: string): Vector {
  checkArray(value, kind, needed, what);
  const length = value === null ? 0 : (value as Vector).length;
  if (length >= LONGEST_ANSWER) return value as Vector;
  if (!views.has(kind)) views.set(kind, []);
  const staged = views.get(kind)![length] ??= Reflect.construct(kind, [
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
export function unstage(staged: Vector, value: Vector | null, what: string): void {
  if (staged === value) return;
  for (let i = staged.byteLength, end = i + 4; i < end; i++) {
    if (scratch[i] !== GUARD) throw tooShort(value, staged.length, "more elements", what);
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
export function asQueryResult(value: unknown, kind: ArrayClass, what: string): unknown {
  const bound = has(44, 0, "GL_ARB_query_buffer_object") && boundBuffer(GL.QUERY_BUFFER) !== 0;
  if (value === null && bound) return 0;
  if (typeof value === "number") {
    if (!bound) throw noBuffer(value, "QUERY_BUFFER", what);
    return asOffset(value, what);
  }
  checkArray(value, kind, 1, what);
  if (bound) throw bufferInTheWay("QUERY_BUFFER", what);
  return value;
}
