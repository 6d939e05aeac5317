// Checks that a drawing command has somewhere to read its vertices and indices from.
import { outOfRange, wrongType } from "../../ffi/checks.ts";
import { boundBuffer, boundBufferSize, boundElementBuffer, checkBufferRange } from "../bindings.ts";
import { GL } from "../generated/tables.js";
import {
  bufferInTheWay,
  copyFromBuffer,
  getEnabled,
  getInteger,
  has,
  noBuffer,
} from "../queries.ts";
import { state } from "../state.ts";
import {
  addressOf,
  type ArrayClass,
  asBytes,
  asOffset,
  checkArray,
  hex,
  tooShort,
} from "./arguments.ts";
import {
  arraysToCheck,
  checkDrawBindings,
  checkReach,
  type ClientArray,
  clientArrays,
} from "./client_arrays.ts";

const ELEMENTS = "ELEMENT_ARRAY_BUFFER";
const INDIRECT = "DRAW_INDIRECT_BUFFER";

// V8 reads an import afresh at each use, but folds a constant.
const UNSIGNED_BYTE = GL.UNSIGNED_BYTE;
const UNSIGNED_SHORT = GL.UNSIGNED_SHORT;
const UNSIGNED_INT = GL.UNSIGNED_INT;

/** The bytes in an index, or 0 if `type` is not a type of index. */
const indexBytes = (type: number): number =>
  type === UNSIGNED_SHORT ? 2 : type === UNSIGNED_INT ? 4 : type === UNSIGNED_BYTE ? 1 : 0;

function indexClass(type: number, what: string): ArrayClass {
  const kind = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array }[indexBytes(type)];
  if (kind !== undefined) return kind;
  throw new RangeError(
    `${what} cannot have the type ${hex(type)}: use UNSIGNED_BYTE, UNSIGNED_SHORT or UNSIGNED_INT.`,
  );
}

/** Whether every enabled attribute is known to read from a buffer, which the driver does not overrun. */
function buffered(): boolean {
  return state!.vertexArray?.buffered === true;
}

/** For `drawArrays` and its instanced forms. */
export function checkVertices(
  first: number,
  count: number,
  instances: number,
  baseInstance: number,
  call: string,
): void {
  if (buffered()) return;
  if (count === 0) return checkDrawBindings(call);
  checkReach(arraysToCheck(call), first, first + count - 1, instances, baseInstance, call);
}

/** For a command whose vertices only the GPU knows. */
export function checkBuffered(call: string): void {
  if (buffered()) return;
  const [array] = clientArrays(call);
  if (array) {
    throw new Error(
      `gl.${call} cannot draw ${array.label} from an array, or into a display list or feedback.`,
    );
  }
}

/** For `multiDrawArrays`. */
export function checkMultiVertices(first: Int32Array, count: Int32Array, draws: number): void {
  const call = "multiDrawArrays";
  let arrays: readonly ClientArray[] | undefined;
  checkDrawBindings(call);
  for (let i = 0; i < draws; i++) {
    if (first[i] < 0) throw negative(first, i, "gl.multiDrawArrays: first");
    if (count[i] < 0) throw negative(count, i, "gl.multiDrawArrays: count");
    if (count[i] === 0 || buffered()) continue;
    checkReach(arrays ??= arraysToCheck(call), first[i], first[i] + count[i] - 1, 1, 0, call);
  }
}

function negative(values: Int32Array, i: number, what: string): RangeError {
  return outOfRange(`${what}[${i}]`, "0 or more", values[i]);
}

/** Whether an indexed draw is known to be safe. If not, `asIndices` finds out. */
export function indicesFit(offset: unknown, count: number, type: number): boolean {
  const array = state!.vertexArray;
  const bytes = indexBytes(type);
  return bytes !== 0 && array !== null && array.buffered && array.elements !== null &&
    typeof offset === "number" && (offset & (0x7fffffff & -bytes)) === offset &&
    offset + count * bytes <= array.elements.size;
}

/** The least and greatest of `count` indices, restarts aside; null if they cannot be read. */
function indexRange(
  indices: number | ArrayBufferView,
  count: number,
  type: number,
): [min: number, max: number] | null {
  const kind = indexClass(type, "");
  const values = (typeof indices === "number" ? new kind(count) : indices) as Uint32Array;
  if (typeof indices === "number" && !copyFromBuffer(GL.ELEMENT_ARRAY_BUFFER, indices, values)) {
    return null;
  }
  let restart: number | undefined;
  if (has(43, 30, "GL_ARB_ES3_compatibility") && getEnabled(GL.PRIMITIVE_RESTART_FIXED_INDEX)) {
    restart = 256 ** kind.BYTES_PER_ELEMENT - 1;
  } else if (has(31, 0) && getEnabled(GL.PRIMITIVE_RESTART)) {
    restart = getInteger(GL.PRIMITIVE_RESTART_INDEX) >>> 0;
  }
  let min = Infinity, max = -Infinity;
  for (let i = 0; i < count; i++) {
    if (values[i] === restart) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return [min, max];
}

/** Checks that `count` indices are there to be read. */
function asIndexSource(
  value: unknown,
  count: number,
  type: number,
  what: string,
): number | ArrayBufferView {
  const bytes = indexBytes(type);
  if (bytes === 0) indexClass(type, what);
  if (ArrayBuffer.isView(value)) {
    checkArray(value, indexClass(type, what), count, what);
    if (boundElementBuffer() !== 0) throw bufferInTheWay(ELEMENTS, what);
    // Mesa would take it, but the specification and macOS do not.
    if (state!.info.profile !== "core") return value;
    throw wrongType(what, `an offset into the ${ELEMENTS} in a core context`, value);
  }
  const offset = asOffset(value === null ? 0 : value, what);
  // Nothing is read, so any offset is valid. The driver gets one that is safe for certain.
  if (count === 0) return 0;
  if (offset % bytes !== 0) {
    throw outOfRange(what, `a multiple of the ${bytes} bytes of an index`, offset);
  }
  if (boundElementBuffer() === 0) throw noBuffer(offset, ELEMENTS, what);
  checkBufferRange(GL.ELEMENT_ARRAY_BUFFER, ELEMENTS, offset + count * bytes, what);
  return offset;
}

/** The indices of `drawElements` and its kin: an offset, or an array where the context allows. */
export function asIndices(
  value: unknown,
  count: number,
  type: number,
  baseVertex: number,
  instances: number,
  baseInstance: number,
  call: string,
  what: string,
): number | ArrayBufferView {
  const indices = asIndexSource(value, count, type, what);
  if (buffered()) return indices;
  checkDrawBindings(call);
  if (count === 0) return indices;
  const arrays = arraysToCheck(call);
  if (arrays.length === 0) return indices;
  const range = indexRange(indices, count, type);
  if (range === null) {
    if (clientArrays(call).length === 0) return indices;
    throw new Error(`gl.${call} cannot read the element buffer to check it against vertex arrays.`);
  }
  const min = range[0] + baseVertex, max = range[1] + baseVertex;
  if (min <= max) checkReach(arrays, min, max, instances, baseInstance, call);
  return indices;
}

/**
 * For `drawRangeElements`, which is then drawn as `drawElements`. Mesa would copy the whole range
 * from a typed array, and crash on an index outside it. The range is only a hint.
 */
export function checkRange(
  indices: number | ArrayBufferView,
  count: number,
  type: number,
  start: number,
  end: number,
  call: string,
): void {
  if (count === 0) return;
  if (typeof indices === "number" && (buffered() || clientArrays(call).length === 0)) return;
  const [min, max] = indexRange(indices, count, type) ?? [start, end];
  if (min >= start && max <= end) return;
  throw new RangeError(
    `gl.${call}: the index ${min < start ? min : max} is outside start to end, ${start} to ${end}.`,
  );
}

let pointers = new Uint32Array(0);

/** The offsets or arrays of `multiDrawElements`, as C's array of pointers. */
export function asIndexOffsets(
  value: unknown,
  counts: Int32Array,
  type: number,
  draws: number,
  baseVertices: Int32Array | null,
  call: string,
  what: string,
): Uint32Array {
  if (value === null && draws === 0) return pointers;
  if (!Array.isArray(value) && !(value instanceof BigUint64Array)) {
    throw wrongType(what, "an array of offsets or a BigUint64Array", value);
  }
  if (value.length < draws) throw tooShort(value, value.length, `${draws} offsets`, what);
  if (pointers.length < 2 * draws) pointers = new Uint32Array(2 * draws);
  for (let i = 0; i < draws; i++) {
    if (counts[i] < 0) throw negative(counts, i, `gl.${call}: count`);
    let indices = Array.isArray(value) ? value[i] : Number(value[i]);
    if (!indicesFit(indices, counts[i], type)) {
      indices = asIndices(indices, counts[i], type, baseVertices?.[i] ?? 0, 1, 0, call, what);
    }
    const address = typeof indices === "number" ? indices : Number(addressOf(indices));
    pointers[2 * i] = address;
    pointers[2 * i + 1] = address / 2 ** 32;
  }
  return pointers;
}

/** Checks each indirect command in `memory` as the draw that it stands for. */
function checkCommands(
  memory: ArrayBufferView,
  type: number | null,
  draws: number,
  stride: number,
  call: string,
): void {
  const view = new DataView(memory.buffer, memory.byteOffset, memory.byteLength);
  for (let i = 0, at = 0; i < draws; i++, at += stride) {
    const word = (index: number) => view.getUint32(at + 4 * index, true);
    const instances = word(1), count = instances === 0 ? 0 : word(0);
    if (type === null) checkVertices(word(2), count, instances, word(3), call);
    else if (indexBytes(type) !== 0) {
      const offset = word(2) * indexBytes(type), what = `gl.${call}: command ${i}`;
      asIndices(offset, count, type, word(3) | 0, instances, word(4), call, what);
    }
  }
}

/** The bytes that `draws` indirect commands span. `type` is their type of index, if they have one. */
function commandBytes(type: number | null, draws: number, stride: number): number {
  const bytes = type === null ? 16 : 20;
  return draws === 0 ? 0 : (draws - 1) * (stride || bytes) + bytes;
}

/** For an indirect draw, which Mesa crashes on if the element buffer is empty. */
export function hasEmptyElementBuffer(): boolean {
  return boundBufferSize(GL.ELEMENT_ARRAY_BUFFER) === 0;
}

function checkElementBuffer(call: string): void {
  if (boundElementBuffer() === 0) {
    throw new Error(`gl.${call} needs a buffer bound to ${ELEMENTS}.`);
  }
}

/** The offset of at most `draws` indirect commands, of which only the GPU knows how many count. */
export function asCountedIndirect(
  value: unknown,
  type: number | null,
  draws: number,
  stride: number,
  call: string,
  what: string,
): number {
  const offset = asOffset(value === null ? 0 : value, what);
  if (boundBuffer(GL.DRAW_INDIRECT_BUFFER) === 0) throw noBuffer(offset, INDIRECT, what);
  const end = offset + commandBytes(type, draws, stride);
  checkBufferRange(GL.DRAW_INDIRECT_BUFFER, INDIRECT, end, what);
  if (type !== null) checkElementBuffer(call);
  checkBuffered(call);
  return offset;
}

/** `draws` indirect commands: an offset, or an array in the compatibility profile. */
export function asIndirect(
  value: unknown,
  type: number | null,
  draws: number,
  stride: number,
  call: string,
  what: string,
): number | ArrayBufferView {
  const bytes = commandBytes(type, draws, stride), step = stride || commandBytes(type, 1, 0);
  if (ArrayBuffer.isView(value) && state!.info.profile === "compatibility") {
    asBytes(value, bytes, what);
    if (boundBuffer(GL.DRAW_INDIRECT_BUFFER) !== 0) throw bufferInTheWay(INDIRECT, what);
    if (type !== null) checkElementBuffer(call);
    checkCommands(value, type, draws, step, call);
    return value;
  }
  const offset = asCountedIndirect(value, type, draws, stride, call, what);
  if (draws > 0 && (state!.info.debug || (type !== null && hasEmptyElementBuffer()))) {
    const commands = new Uint8Array(bytes);
    if (copyFromBuffer(GL.DRAW_INDIRECT_BUFFER, offset, commands)) {
      checkCommands(commands, type, draws, step, call);
    }
  }
  return offset;
}
