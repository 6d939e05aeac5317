// Checks that a drawing command has somewhere to read its vertices and indices from.
import { outOfRange, wrongType } from "../../ffi/checks.ts";
import { type ArrayClass, asOffset, checkArray, hex, tooShort } from "./arguments.ts";
import { boundBuffer, boundElementBuffer, checkBufferRange } from "../bindings.ts";
import { checkReach, clientArrays, indexRange } from "./client_arrays.ts";
import { GL } from "../generated/tables.js";
import { bufferInTheWay, noBuffer } from "../queries.ts";
import { state } from "../state.ts";

const ELEMENTS = "ELEMENT_ARRAY_BUFFER";

/** The bytes in an index, or 0 if `type` is not a type of index. */
function indexBytes(type: number): number {
  if (type === GL.UNSIGNED_SHORT) return 2;
  return type === GL.UNSIGNED_INT ? 4 : type === GL.UNSIGNED_BYTE ? 1 : 0;
}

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
  const arrays = clientArrays(call);
  if (count > 0) checkReach(arrays, first, first + count - 1, instances, baseInstance, call);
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
  const arrays = buffered() ? null : clientArrays("multiDrawArrays");
  for (let i = 0; i < draws; i++) {
    if (first[i] < 0) throw negative(first, i, "gl.multiDrawArrays: first");
    if (count[i] < 0) throw negative(count, i, "gl.multiDrawArrays: count");
    if (arrays && count[i] > 0) {
      checkReach(arrays, first[i], first[i] + count[i] - 1, 1, 0, "multiDrawArrays");
    }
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

function checkElementRange(offset: number, bytes: number, what: string): void {
  if (boundElementBuffer() === 0) throw noBuffer(offset, ELEMENTS, what);
  checkBufferRange(GL.ELEMENT_ARRAY_BUFFER, ELEMENTS, offset + bytes, what);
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
  const bytes = indexBytes(type);
  if (bytes === 0) indexClass(type, what);
  const indices = ArrayBuffer.isView(value) ? value : asOffset(value === null ? 0 : value, what);
  if (typeof indices === "number") {
    if (indices % bytes !== 0) {
      throw outOfRange(what, `a multiple of the ${bytes} bytes of an index`, indices);
    }
    checkElementRange(indices, count * bytes, what);
  } else {
    checkArray(indices, indexClass(type, what), count, what);
    if (boundElementBuffer() !== 0) throw bufferInTheWay(ELEMENTS, what);
    // Mesa would take it, but the specification and macOS do not.
    if (state!.info.profile === "core") {
      throw wrongType(what, `an offset into the ${ELEMENTS} in a core context`, indices);
    }
  }
  if (buffered()) return indices;
  const arrays = clientArrays(call);
  if (arrays.length > 0 && count > 0) {
    const [min, max] = indexRange(indices, count, indexClass(type, what), call);
    if (min <= max) {
      checkReach(arrays, min + baseVertex, max + baseVertex, instances, baseInstance, call);
    }
  }
  return indices;
}

/** Whether `drawRangeElements` is valid and reads only buffers, so that its range does nothing. */
export function rangeIsOnlyAHint(indices: unknown, start: number, end: number): boolean {
  return start <= end && typeof indices === "number" && buffered();
}

/** For `drawRangeElements`. From a typed array the driver copies exactly that range of vertices. */
export function checkRange(
  indices: number | ArrayBufferView,
  count: number,
  type: number,
  start: number,
  end: number,
  baseVertex: number,
  call: string,
): void {
  if (count === 0 || end < start) return;
  checkVertices(start + baseVertex, end - start + 1, 1, 0, call);
  const [min, max] = indexRange(indices, count, indexClass(type, `gl.${call}`), call);
  if (min >= start && max <= end) return;
  throw new RangeError(
    `gl.${call}: the index ${min < start ? min : max} is outside start to end, ${start} to ${end}.`,
  );
}

let offsetTable = new Uint32Array(0);

/** The offsets of `multiDrawElements`, as C's array of pointers. */
export function asIndexOffsets(
  value: unknown,
  counts: Int32Array,
  type: number,
  draws: number,
  baseVertices: Int32Array | null,
  call: string,
  what: string,
): Uint32Array {
  if (!Array.isArray(value) && !(value instanceof BigUint64Array)) {
    throw wrongType(what, "an array of offsets or a BigUint64Array", value);
  }
  if (value.length < draws) throw tooShort(value, value.length, `${draws} offsets`, what);
  if (offsetTable.length < 2 * draws) offsetTable = new Uint32Array(2 * draws);
  for (let i = 0; i < draws; i++) {
    if (counts[i] < 0) throw negative(counts, i, `gl.${call}: count`);
    const offset = asOffset(Array.isArray(value) ? value[i] : Number(value[i]), what);
    if (!indicesFit(offset, counts[i], type)) {
      asIndices(offset, counts[i], type, baseVertices?.[i] ?? 0, 1, 0, call, what);
    }
    offsetTable[2 * i] = offset;
    offsetTable[2 * i + 1] = offset / 2 ** 32;
  }
  return offsetTable;
}

/** The offset of `draws` indirect commands, which are indexed if `indexed`. */
export function asIndirect(
  value: unknown,
  indexed: boolean,
  draws: number,
  stride: number,
  call: string,
  what: string,
): number {
  const offset = asOffset(value === null ? 0 : value, what);
  const target = "DRAW_INDIRECT_BUFFER";
  if (boundBuffer(GL.DRAW_INDIRECT_BUFFER) === 0) throw noBuffer(offset, target, what);
  const bytes = indexed ? 20 : 16;
  const end = draws === 0 ? offset : offset + (draws - 1) * (stride || bytes) + bytes;
  checkBufferRange(GL.DRAW_INDIRECT_BUFFER, target, end, what);
  if (indexed && boundElementBuffer() === 0) {
    throw new Error(`gl.${call} needs a buffer bound to ${ELEMENTS}.`);
  }
  checkBuffered(call);
  return offset;
}
