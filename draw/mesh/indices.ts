// Getting indices to where GL reads them: the element buffer of the bound vertex array.
import * as check from "../../ffi/checks.ts";
import { current, type ShareGroup } from "../../ffi/context.ts";
import { boundElementBuffer, boundVertexArray } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { DataBuffer } from "./data_buffer.ts";
import { type Element, elementOf, ELEMENTS } from "../element_types.ts";
import { idFor } from "../gl_object.ts";
import { genName, restoreBuffer } from "../state/borrow.ts";

/** The arrays that can hold indices. */
export type IndexArray = Uint8Array | Uint16Array | Uint32Array;

const TARGET = gl.ELEMENT_ARRAY_BUFFER;

export function indexElement(call: string, indices: unknown): Element {
  const buffered = indices instanceof DataBuffer;
  const type = buffered ? indices.type : elementOf(indices)?.name;
  if (type === "uint16") return ELEMENTS.uint16;
  if (type === "uint32") return ELEMENTS.uint32;
  if (type === "uint8") return ELEMENTS.uint8;
  const expected = "a Uint8Array, Uint16Array or Uint32Array, or a DataBuffer of one";
  throw buffered
    ? new TypeError(`${call}: indices must be ${expected}, not a DataBuffer of ${type}`)
    : check.wrongType(`${call}: indices`, expected, indices);
}

// An equal number alone does not prove that a buffer is attached: a vertex array reports the name
// of a deleted buffer, which GL may since have given to a new one.
let lastBuffer: DataBuffer | null = null;
let lastVertexArray = 0;

/**
 * Makes `indices` the element buffer, and returns the buffer to put back, if any. A vertex array that has no
 * element buffer keeps this one, so that the next draw binds nothing.
 */
export function attachBuffer(call: string, indices: DataBuffer): number | null {
  const id = idFor(call, indices), before = boundElementBuffer(), vertexArray = boundVertexArray();
  if (before === id && lastBuffer === indices && lastVertexArray === vertexArray) return null;
  gl.bindBuffer(TARGET, id);
  if (before !== 0 && before !== id) return before;
  lastBuffer = indices;
  lastVertexArray = vertexArray;
  return null;
}

const streams = new WeakMap<ShareGroup, number>();

/**
 * Puts `count` indices from `first` on at the start of the element buffer, and returns the buffer
 * to put back. A core context may not read indices from the program's memory, though Mesa does.
 */
export function attachArray(indices: IndexArray, first: number, count: number): number {
  const { group } = current!;
  if (!streams.has(group)) streams.set(group, genName(gl.genBuffers));
  const before = boundElementBuffer();
  gl.bindBuffer(TARGET, streams.get(group)!);
  const data = first === 0 ? indices : indices.subarray(first);
  gl.bufferData(TARGET, count * indices.BYTES_PER_ELEMENT, data, gl.STREAM_DRAW);
  return before;
}

/** Gives the vertex array its own element buffer back. */
export function detach(before: number | null): void {
  if (before !== null) restoreBuffer(TARGET, before);
}
