// Buffer objects, and their bindings that have no index.
import { BufferRecord, IndexCopy, type WebGLBuffer } from "../../objects/buffer.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { sendRange } from "../handover.ts";
import { bytesOf, elementSize, ZERO_BLOCK, zeros } from "../memory.ts";
import type { ContextState } from "../state.ts";
import type { Bytes, GLenum, GLintptr, GLuint, GLuint64 } from "../types.ts";

/** Sizes, offsets and numbers of vertices are all held in 31 bits. */
const MOST_BYTES = 2 ** 31 - 2;

/**
 * Makes a buffer, which has no bytes yet.
 * @webgl 1
 * @lost runs
 */
export function createBuffer(state: ContextState): WebGLBuffer {
  return state.objects.generate(new BufferRecord(state), driver.genBuffers, driver.deleteBuffers)
    .handle;
}

/**
 * Deletes a buffer, and takes it out of the current bindings.
 * @webgl 1
 */
export function deleteBuffer(state: ContextState, buffer: BufferRecord | null): void {
  if (!state.beginDelete(buffer)) return;
  if (state.arrayBuffer === buffer) state.arrayBuffer = null;
  for (const [target, bound] of state.buffers) {
    if (bound === buffer) state.buffers.set(target, null);
  }
  state.vertexArray.forget(buffer);
  for (const [index, range] of state.uniformRanges.entries()) {
    if (range.buffer !== buffer) continue;
    range.buffer = null;
    range.offset = range.size = 0;
    sendRange(GL.UNIFORM_BUFFER, index, range);
  }
  for (const [index, range] of state.feedback.ranges.entries()) {
    if (range.buffer !== buffer) continue;
    range.buffer = null;
    range.offset = range.size = 0;
    state.feedback.bound &= ~(1 << index);
  }
  state.objects.release(buffer);
}

/**
 * Whether this is a buffer of this context that has been bound and not deleted.
 * @webgl 1
 */
export function isBuffer(state: ContextState, buffer: BufferRecord | null): boolean {
  return state.exists(buffer);
}

function isTarget(state: ContextState, target: number): true | undefined {
  switch (target) {
    case GL.ARRAY_BUFFER:
    case GL.ELEMENT_ARRAY_BUFFER:
      return true;
    case GL.COPY_READ_BUFFER:
    case GL.COPY_WRITE_BUFFER:
    case GL.PIXEL_PACK_BUFFER:
    case GL.PIXEL_UNPACK_BUFFER:
    case GL.TRANSFORM_FEEDBACK_BUFFER:
    case GL.UNIFORM_BUFFER:
      if (state.version === 2) return true;
  }
  return state.invalidEnum("target", target);
}

/** Whether `buffer` can be bound to `target`. Its first binding decides whether it holds indices. */
export function admit(state: ContextState, target: number, buffer: BufferRecord): true | undefined {
  if (!state.canUse(buffer)) return;
  const forIndices = target === GL.ELEMENT_ARRAY_BUFFER;
  if (!buffer.everBound) {
    buffer.everBound = true;
    if (forIndices) buffer.indices = new IndexCopy(state.version === 2);
  }
  return (buffer.indices !== null) === forIndices || target === GL.COPY_READ_BUFFER ||
    target === GL.COPY_WRITE_BUFFER ||
    state.invalidOperation("a buffer holds either indices or other data, never both");
}

/**
 * Binds a buffer to a target, such as `ARRAY_BUFFER`.
 * @webgl 1
 */
export function bindBuffer(state: ContextState, target: GLenum, buffer: BufferRecord | null): void {
  if (!isTarget(state, target) || (buffer !== null && !admit(state, target, buffer))) return;
  if (target === GL.ARRAY_BUFFER) state.arrayBuffer = buffer;
  else if (target !== GL.ELEMENT_ARRAY_BUFFER) state.buffers.set(target, buffer);
  else if (state.vertexArray.elements !== buffer) {
    state.vertexArray.elements = buffer;
    driver.bindBuffer(target, buffer === null ? 0 : buffer.name);
  }
}

/** Whether `buffer` is bound anywhere but to the transform feedback targets. */
export function isBoundForOtherUse(state: ContextState, buffer: BufferRecord): boolean {
  const { buffers, uniformRanges } = state;
  for (let i = 0; i < uniformRanges.length; i++) {
    if (uniformRanges[i].buffer === buffer) return true;
  }
  return state.arrayBuffer === buffer || state.vertexArray.uses(buffer, -1) ||
    buffers.get(GL.COPY_READ_BUFFER) === buffer || buffers.get(GL.COPY_WRITE_BUFFER) === buffer ||
    buffers.get(GL.PIXEL_PACK_BUFFER) === buffer ||
    buffers.get(GL.PIXEL_UNPACK_BUFFER) === buffer ||
    buffers.get(GL.UNIFORM_BUFFER) === buffer;
}

/** The error for a buffer that transform feedback could write while something else uses it. */
export function boundTwice(state: ContextState): undefined {
  return state.invalidOperation("a buffer is bound for transform feedback and for another use");
}

function boundTo(state: ContextState, target: number): BufferRecord | undefined {
  if (!isTarget(state, target)) return;
  const buffer = target === GL.ARRAY_BUFFER
    ? state.arrayBuffer
    : target === GL.ELEMENT_ARRAY_BUFFER
    ? state.vertexArray.elements
    : state.buffers.get(target);
  return buffer ?? state.invalidOperation("no buffer is bound to the target");
}

/** The buffer at `target`, if its contents can be used now. */
export function usableBuffer(state: ContextState, target: number): BufferRecord | undefined {
  const buffer = boundTo(state, target);
  if (buffer === undefined) return;
  if (buffer.captures > 0) {
    return state.invalidOperation("an active transform feedback has the buffer");
  }
  return state.feedback.holds(buffer) && isBoundForOtherUse(state, buffer)
    ? boundTwice(state)
    : buffer;
}

/** Binds the buffer that WebGL has at `target` in the driver, and gives the target that it is at. */
function bindInDriver(state: ContextState, target: number, buffer: BufferRecord): number {
  // A deleted buffer lives on in a vertex array, and can be reached only there.
  if (target === GL.ELEMENT_ARRAY_BUFFER) return target;
  state.bindings.arrayBuffer(buffer.name);
  return GL.ARRAY_BUFFER;
}

/**
 * The size in bytes of `length` elements of `view` from the element `offset` on. A length of 0 stands
 * for the rest.
 */
export function sizeOfPart(
  state: ContextState,
  view: ArrayBufferView,
  offset: number,
  length: number,
): number | undefined {
  const elements = view.byteLength / elementSize(view);
  if (offset + length <= elements) return (length || elements - offset) * elementSize(view);
  return state.invalidValue(
    `the array has ${elements} elements, and the call needs ${offset + length}`,
  );
}

function store(
  state: ContextState,
  target: number,
  data: Bytes | null,
  from: number,
  size: number,
  usage: number,
): void {
  // The nine usages come in threes, with a gap after each, and the first of each is for drawing.
  const kind = usage - GL.STREAM_DRAW;
  if (kind < 0 || kind > 10 || kind % 4 > (state.version === 1 ? 0 : 2)) {
    return state.invalidEnum("usage", usage);
  }
  const buffer = usableBuffer(state, target);
  if (buffer === undefined) return;
  if (size > MOST_BYTES) return state.outOfMemory(size);
  const bound = bindInDriver(state, target, buffer);
  driver.bufferData(bound, size, data, from, usage);
  const before = buffer.size;
  buffer.size = size === before || state.allocated(size) ? size | 0 : 0;
  buffer.usage = usage;
  if (buffer.size !== before) state.bufferEpoch++;
  buffer.indices?.reset(buffer.size);
  if (data === null) {
    for (let at = 0; at < buffer.size; at += ZERO_BLOCK) {
      driver.bufferSubData(bound, at, Math.min(ZERO_BLOCK, size - at), zeros(ZERO_BLOCK), 0);
    }
  } else buffer.indices?.write(0, data, from, buffer.size);
}

/**
 * Gives the bound buffer `size` bytes of zeros.
 * @webgl 1 bufferData
 */
export function bufferDataOfSize(
  state: ContextState,
  target: GLenum,
  size: GLintptr,
  usage: GLenum,
): void {
  if (size < 0) return state.invalidValue(`size cannot be ${size}`);
  store(state, target, null, 0, size, usage);
}

/**
 * Gives the bound buffer a copy of `data`.
 * @webgl 1
 */
export function bufferData(
  state: ContextState,
  target: GLenum,
  data: Bytes | null,
  usage: GLenum,
): void {
  if (data === null) return state.invalidValue("data cannot be null");
  store(state, target, data, 0, data.byteLength, usage);
}

/**
 * Gives the bound buffer `length` elements of `srcData` from `srcOffset` on, or for 0 all the rest.
 * @webgl 2 bufferData
 */
export function bufferDataOfPart(
  state: ContextState,
  target: GLenum,
  srcData: ArrayBufferView,
  usage: GLenum,
  srcOffset: GLuint64,
  length: GLuint = 0,
): void {
  const size = sizeOfPart(state, srcData, srcOffset, length);
  if (size !== undefined) {
    store(state, target, srcData, srcOffset * elementSize(srcData), size, usage);
  }
}

function fits(
  state: ContextState,
  buffer: BufferRecord,
  offset: number,
  size: number,
): true | undefined {
  return (offset >= 0 && size >= 0 && offset + size <= buffer.size) ||
    state.invalidValue(`${size} bytes at ${offset} are not inside the buffer's ${buffer.size}`);
}

function write(
  state: ContextState,
  target: number,
  offset: number,
  data: Bytes,
  from: number,
  size: number,
): void {
  const buffer = usableBuffer(state, target);
  if (buffer === undefined || !fits(state, buffer, offset, size) || size === 0) return;
  const bound = bindInDriver(state, target, buffer);
  driver.bufferSubData(bound, offset, size, data, from);
  buffer.indices?.write(offset, data, from, size);
}

/**
 * Writes `data` into the bound buffer at a byte offset.
 * @webgl 1
 */
export function bufferSubData(
  state: ContextState,
  target: GLenum,
  offset: GLintptr,
  data: Bytes,
): void {
  write(state, target, offset, data, 0, data.byteLength);
}

/**
 * Writes `length` elements of `srcData` from `srcOffset` on, or for 0 all the rest.
 * @webgl 2 bufferSubData
 */
export function bufferSubDataOfPart(
  state: ContextState,
  target: GLenum,
  dstByteOffset: GLintptr,
  srcData: ArrayBufferView,
  srcOffset: GLuint64,
  length: GLuint = 0,
): void {
  const size = sizeOfPart(state, srcData, srcOffset, length);
  if (size === undefined) return;
  write(state, target, dstByteOffset, srcData, srcOffset * elementSize(srcData), size);
}

/**
 * Copies `size` bytes between the buffers at two targets, or within one buffer.
 * @webgl 2
 */
export function copyBufferSubData(
  state: ContextState,
  readTarget: GLenum,
  writeTarget: GLenum,
  readOffset: GLintptr,
  writeOffset: GLintptr,
  size: GLintptr,
): void {
  const source = usableBuffer(state, readTarget);
  const destination = source && usableBuffer(state, writeTarget);
  if (source === undefined || destination === undefined) return;
  if (!fits(state, source, readOffset, size) || !fits(state, destination, writeOffset, size)) {
    return;
  }
  if (source === destination && Math.abs(readOffset - writeOffset) < size) {
    return state.invalidValue("the two ranges overlap");
  }
  if ((source.indices === null) !== (destination.indices === null)) {
    return state.invalidOperation("only one of the buffers holds indices");
  }
  const isElements = writeTarget === GL.ELEMENT_ARRAY_BUFFER;
  const to = isElements ? writeTarget : GL.COPY_WRITE_BUFFER;
  if (!isElements) driver.bindBuffer(to, destination.name);
  driver.copyBufferSubData(
    bindInDriver(state, readTarget, source),
    to,
    readOffset,
    writeOffset,
    size,
  );
  destination.indices?.write(writeOffset, source.indices!.bytes, readOffset, size);
}

/**
 * Reads the bound buffer into `length` elements of `dstBuffer` from `dstOffset` on, or for 0 all the
 * rest.
 * @webgl 2
 */
export function getBufferSubData(
  state: ContextState,
  target: GLenum,
  srcByteOffset: GLintptr,
  dstBuffer: ArrayBufferView,
  dstOffset: GLuint64 = 0,
  length: GLuint = 0,
): void {
  const buffer = usableBuffer(state, target);
  const size = buffer && sizeOfPart(state, dstBuffer, dstOffset, length);
  if (buffer === undefined || size === undefined) return;
  if (target === GL.TRANSFORM_FEEDBACK_BUFFER && state.feedback.program !== null) {
    return state.invalidOperation("transform feedback is active");
  }
  if (!fits(state, buffer, srcByteOffset, size) || size === 0) return;
  const bound = bindInDriver(state, target, buffer);
  const mapped = driver.mapBufferRange(bound, srcByteOffset, size, GL.MAP_READ_BIT);
  if (mapped === null) return state.outOfMemory(size);
  const destination = bytesOf(dstBuffer, dstOffset * elementSize(dstBuffer), size);
  destination.set(new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(mapped, size)));
  driver.unmapBuffer(bound);
}

/**
 * The `BUFFER_SIZE` or `BUFFER_USAGE` of the bound buffer.
 * @webgl 1
 */
export function getBufferParameter(
  state: ContextState,
  target: GLenum,
  pname: GLenum,
): number | undefined {
  if (pname !== GL.BUFFER_SIZE && pname !== GL.BUFFER_USAGE) {
    return state.invalidEnum("pname", pname);
  }
  return boundTo(state, target)?.[pname === GL.BUFFER_SIZE ? "size" : "usage"];
}
