// Getting indices to where GL reads them: the element buffer of the bound vertex array.
import * as check from "../../ffi/checks.ts";
import { current, type ShareGroup } from "../../ffi/context.ts";
import {
  boundBuffer,
  boundBufferSize,
  boundElementBuffer,
  boundVertexArray,
  elementBufferDeleted,
  vertexArrayRecord,
} from "../../gl/bindings.ts";
import { ensureBuffer, hasElementBuffer, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { type Element, ELEMENTS } from "../element_types.ts";
import type { Handle } from "../gl_object.ts";
import { deleteName, genName } from "../state/borrow.ts";
import type { BufferStorage } from "./data_buffer.ts";

/** The arrays that can hold indices. */
export type IndexArray = Uint8Array | Uint16Array | Uint32Array;

const TARGET = gl.ELEMENT_ARRAY_BUFFER;
const EXPECTED = "a Uint8Array, Uint16Array or Uint32Array, or a DataBuffer of one";

/** The kinds of number that can be indices. */
export const INDEX_TYPES = {
  uint8: ELEMENTS.uint8,
  uint16: ELEMENTS.uint16,
  uint32: ELEMENTS.uint32,
};

/** What an array of indices holds. `what` starts the error if it is none. */
export function arrayIndexType(what: string, indices: unknown): Element {
  if (indices instanceof Uint16Array) return INDEX_TYPES.uint16;
  if (indices instanceof Uint32Array) return INDEX_TYPES.uint32;
  if (indices instanceof Uint8Array || indices instanceof Uint8ClampedArray) {
    return INDEX_TYPES.uint8;
  }
  throw check.wrongType(what, EXPECTED, indices);
}

/** What a buffer of indices holds. `what` starts the error if it is none. */
export function bufferIndexType(what: string, { element }: BufferStorage): Element {
  const { uint8, uint16, uint32 } = INDEX_TYPES;
  if (element === uint16 || element === uint32 || element === uint8) return element;
  const holds = element?.name ?? "plain bytes, which needs a type";
  throw new TypeError(`${what} must be ${EXPECTED}, not a DataBuffer of ${holds}`);
}

/** The buffer that a vertex array was left with because it had none, by `gl`'s record of it. */
const leftWith = new WeakMap<object, Handle>();

/** The copy that stands in for a deleted element buffer while the binding is borrowed; else 0. */
let standIn = 0;

/**
 * Makes a buffer the element buffer, and returns the one to put back, if any. A vertex array that
 * has no element buffer keeps this one, so that the next draw binds nothing.
 */
export function attachBuffer(handle: Handle): number | null {
  if (hasElementBuffer(handle.id)) return null;
  const before = ownElementBuffer();
  ensureBuffer(TARGET, handle.id);
  if (before !== 0) return before;
  leftWith.set(vertexArrayRecord(), handle);
  return null;
}

const streams = new WeakMap<ShareGroup, number>();

/**
 * Puts `count` indices from `first` on at the start of the element buffer, and returns the buffer to
 * put back. A core context may not read indices from the program's memory, though Mesa does.
 */
export function attachArray(indices: IndexArray, first: number, count: number): number {
  const { group } = current!;
  if (!streams.has(group)) streams.set(group, genName(gl.genBuffers));
  const before = ownElementBuffer();
  ensureBuffer(TARGET, streams.get(group)!);
  const data = first === 0 ? indices : indices.subarray(first);
  gl.bufferData(TARGET, count * indices.BYTES_PER_ELEMENT, data, gl.STREAM_DRAW);
  return before;
}

/** Gives the vertex array its own element buffer back. */
export function detach(before: number): void {
  restoreBuffer(TARGET, before);
  if (standIn === 0) return;
  // Like the buffer that it copies, it is to live only as long as the vertex array holds it. GL
  // would take it off the vertex array that is bound when it is deleted.
  const vertexArray = boundVertexArray(), other = genName(gl.genVertexArrays);
  gl.bindVertexArray(other);
  deleteName(gl.deleteBuffers, standIn);
  standIn = 0;
  gl.bindVertexArray(vertexArray);
  deleteName(gl.deleteVertexArrays, other);
}

/** A name by which the bound vertex array's element buffer can be put back, or 0 if it has none. */
function ownElementBuffer(): number {
  const name = boundElementBuffer();
  if (name === 0 || !elementBufferDeleted()) return name;
  const left = leftWith.get(vertexArrayRecord());
  if (left?.destroyed && left.id === name) return 0;
  // A vertex array keeps a deleted buffer alive, but nothing can bind that again. A copy can be.
  const copy = gl.COPY_WRITE_BUFFER, size = boundBufferSize(TARGET), before = boundBuffer(copy);
  ensureBuffer(copy, standIn = genName(gl.genBuffers));
  gl.bufferData(copy, size, null, gl.STATIC_DRAW);
  gl.copyBufferSubData(TARGET, copy, 0, 0, size);
  restoreBuffer(copy, before);
  return standIn;
}
