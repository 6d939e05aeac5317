// Finds out how many vertices the enabled arrays hold. That matters most for arrays in the program's
// own memory, which OpenGL ES and the compatibility profile allow: the driver reads them with no
// bounds, long after it was given them.
import { wrongType } from "../../ffi/checks.ts";
import { addressOf, asOffset, byteLength } from "./arguments.ts";
import {
  boundBuffer,
  boundVertexArray,
  bufferRecord,
  limit,
  vertexArrayRecord,
} from "../bindings.ts";
import { bufferNamed, forgetAttributes } from "../notes.ts";
import * as driver from "../generated/driver.js";
import { checkBlockRanges } from "./block_ranges.ts";
import { checkGenericPosition } from "./driver_faults.ts";
import { FIXED_ARRAYS, GL } from "../generated/tables.js";
import {
  activeVariables,
  bufferInTheWay,
  getAttributeInteger,
  getEnabled,
  getIndexedInteger,
  getInteger,
  getProgramInteger,
  has,
  noBuffer,
  sizeOfBuffer,
} from "../queries.ts";
import { DRAWING_STAGES, stageProgram } from "../stages.ts";
import { state } from "../state.ts";

/** An enabled vertex array. */
interface VertexSource {
  label: string;
  /** 0 for the program's memory. */
  buffer: number;
  /** The binding point of a generic attribute. */
  binding?: number;
  /** An address, or an offset into `buffer`. */
  start: bigint;
  /** The size of one element, and the distance to the next. */
  bytes: number;
  stride: number;
  divisor: number;
}

/** A source, and how many elements it has. */
export interface ClientArray extends VertexSource {
  length: number;
}

/** The last argument of `vertexAttribPointer` and its kin: an offset, or an array. */
export function asVertexPointer(value: unknown, what: string): number | ArrayBufferView {
  const buffer = boundBuffer(GL.ARRAY_BUFFER);
  if (!ArrayBuffer.isView(value)) {
    const offset = asOffset(value === null ? 0 : value, what);
    // Programs reset an attribute with a null pointer. Only drawing from it is a mistake.
    if (buffer === 0 && offset !== 0) throw noBuffer(offset, "ARRAY_BUFFER", what);
    if (buffer === 0) forgetAttributes();
    else vertexArrayRecord().unchangedSinceBegin = false;
    return offset;
  }
  byteLength(value, what);
  if (buffer !== 0) throw bufferInTheWay("ARRAY_BUFFER", what);
  if (state!.info.profile === "core" || boundVertexArray() !== 0) {
    const when = "in a core context or with a vertex array object bound";
    throw wrongType(what, `an offset into the ARRAY_BUFFER ${when}`, value);
  }
  forgetAttributes();
  return value;
}

const pointer = new BigUint64Array(1);

/** Keeps `view` alive if GL now points into it. A call that failed has left the old one in use. */
function retain(slot: number | string, view: ArrayBufferView): void {
  const offset = Number(pointer[0] - addressOf(view));
  if (offset >= 0 && offset < view.byteLength) state!.retained.set(slot, view);
}

/** After `vertexAttribPointer` and its kin. */
export function keepAttribute(index: number, value: number | ArrayBufferView): void {
  if (typeof value === "number") {
    if (state!.info.debug) {
      vertexArrayRecord().vertexBuffers.set(index, bufferRecord(GL.ARRAY_BUFFER));
    }
    return;
  }
  pointer[0] = 0n;
  driver.getVertexAttribPointerv(index, GL.VERTEX_ATTRIB_ARRAY_POINTER, pointer);
  retain(index, value);
}

/** After `vertexPointer` and its kin. `pname` gives the pointer that `call` has set. */
export function keepFixedArray(call: string, pname: number, value: number | ArrayBufferView): void {
  if (typeof value === "number") return;
  pointer[0] = 0n;
  driver.getPointerv(pname, pointer);
  const perUnit = call === "texCoordPointer" || call === "interleavedArrays";
  retain(perUnit ? `${call} ${getInteger(GL.CLIENT_ACTIVE_TEXTURE)}` : call, value);
}

/** After a call that gives `count` binding points of a vertex array the buffers `names`. */
export function noteVertexBuffers(
  first: number,
  count: number,
  names: number | Uint32Array | null,
  vertexArray?: number,
): void {
  if (!state!.info.debug) return;
  const array = state!.vertexArrays.get(vertexArray ?? boundVertexArray());
  for (let i = 0; i < count; i++) {
    const name = typeof names === "number" ? names : names?.[i] ?? 0;
    array?.vertexBuffers.set(first + i, bufferNamed(name));
  }
}

/** Before `enable`, which in the compatibility profile can do the work of `enableClientState`. */
export function noteEnable(capability: number): void {
  if (state!.info.profile === "compatibility" && FIXED_ARRAYS.has(capability)) forgetAttributes();
}

/** Before a call that gives an attribute one component. */
export function noteScalarAttribute(type: number, vertexArray?: number): void {
  if (elementBytes(1, type) === 1) forgetAttributes(vertexArray);
}

function elementBytes(size: number, type: number): number {
  const components = size === GL.BGRA ? 4 : size;
  switch (type) {
    case GL.BYTE:
    case GL.UNSIGNED_BYTE:
      return components;
    case GL.SHORT:
    case GL.UNSIGNED_SHORT:
    case GL.HALF_FLOAT:
    case GL.HALF_FLOAT_OES:
      return components * 2;
    case GL.INT_2_10_10_10_REV:
    case GL.UNSIGNED_INT_2_10_10_10_REV:
    case GL.UNSIGNED_INT_10F_11F_11F_REV:
    case GL.INT_10_10_10_2_OES:
    case GL.UNSIGNED_INT_10_10_10_2_OES:
      return 4;
    case GL.DOUBLE:
    case GL.INT64_ARB:
    case GL.UNSIGNED_INT64_ARB:
      return components * 8;
    default:
      return components * 4;
  }
}

function hasDivisors(): boolean {
  return has(33, 30) ||
    ["ARB", "EXT", "ANGLE", "NV"].some((vendor) => has(0, 0, `GL_${vendor}_instanced_arrays`));
}

function attributeSource(index: number, buffer: number): VertexSource {
  const ask = (pname: number) => getAttributeInteger(index, pname);
  driver.getVertexAttribPointerv(index, GL.VERTEX_ATTRIB_ARRAY_POINTER, pointer);
  const bytes = elementBytes(ask(GL.VERTEX_ATTRIB_ARRAY_SIZE), ask(GL.VERTEX_ATTRIB_ARRAY_TYPE));
  const separate = has(43, 31, "GL_ARB_vertex_attrib_binding");
  const binding = separate ? ask(GL.VERTEX_ATTRIB_BINDING) : index;
  if (separate && buffer !== 0) driver.getInteger64i_v(GL.VERTEX_BINDING_OFFSET, binding, pointer);
  return {
    label: `attribute ${index}`,
    buffer,
    binding,
    start: pointer[0],
    bytes: bytes + (separate ? ask(GL.VERTEX_ATTRIB_RELATIVE_OFFSET) : 0),
    stride: separate
      ? getIndexedInteger(GL.VERTEX_BINDING_STRIDE, binding)
      : ask(GL.VERTEX_ATTRIB_ARRAY_STRIDE) || bytes,
    divisor: hasDivisors() ? ask(GL.VERTEX_ATTRIB_ARRAY_DIVISOR) >>> 0 : 0,
  };
}

function fixedSource(capability: number, unit = ""): VertexSource[] {
  if (!getEnabled(capability)) return [];
  const array = FIXED_ARRAYS.get(capability)!;
  driver.getPointerv(array.pointer, pointer);
  const bytes = elementBytes(
    array.fixedSize ?? getInteger(array.size!),
    array.type === undefined ? GL.UNSIGNED_BYTE : getInteger(array.type),
  );
  const [buffer, stride] = [getInteger(array.buffer), getInteger(array.stride) || bytes];
  return [{ label: array.label + unit, buffer, start: pointer[0], bytes, stride, divisor: 0 }];
}

function textureSources(): VertexSource[] {
  const active = getInteger(GL.CLIENT_ACTIVE_TEXTURE);
  const sources: VertexSource[] = [];
  for (let unit = 0, units = limit(GL.MAX_TEXTURE_COORDS); unit < units; unit++) {
    driver.clientActiveTexture(GL.TEXTURE0 + unit);
    sources.push(...fixedSource(GL.TEXTURE_COORD_ARRAY, ` ${unit}`));
  }
  driver.clientActiveTexture(active);
  return sources;
}

function isOneByte(index: number): boolean {
  return getAttributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_SIZE) === 1 &&
    elementBytes(1, getAttributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_TYPE)) === 1;
}

/**
 * The enabled arrays of the bound vertex array. Unless `all`, attributes in buffers are left out,
 * but for those of one byte: Mesa reads these through a null pointer if their buffer is empty.
 */
function enabledSources(all: boolean): readonly VertexSource[] {
  let sources = NONE as readonly VertexSource[];
  for (let i = 0, count = limit(GL.MAX_VERTEX_ATTRIBS); i < count; i++) {
    if (getAttributeInteger(i, GL.VERTEX_ATTRIB_ARRAY_ENABLED) === 0) continue;
    const buffer = getAttributeInteger(i, GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    if (all || buffer === 0 || isOneByte(i)) sources = [...sources, attributeSource(i, buffer)];
  }
  return state!.info.profile === "compatibility" ? [...sources, ...fixedSources(all)] : sources;
}

function fixedSources(all: boolean): VertexSource[] {
  return [...FIXED_ARRAYS.keys()]
    .flatMap((it) => it === GL.TEXTURE_COORD_ARRAY ? textureSources() : fixedSource(it))
    .filter(({ buffer }) => all || buffer === 0);
}

const NONE: readonly ClientArray[] = [];

/** How many whole elements of `source` lie in `room` bytes. */
function elementsIn(room: number, { bytes, stride }: VertexSource): number {
  return room < bytes ? 0 : stride === 0 ? Infinity : Math.floor((room - bytes) / stride) + 1;
}

/** Finds the live array that `source` points into. GL's own pointer decides, not our records. */
function measure(source: VertexSource, call: string): ClientArray {
  let room = 0;
  for (const view of state!.retained.values()) {
    if (view.buffer.byteLength === 0) continue;
    const offset = Number(source.start - addressOf(view));
    if (offset >= 0) room = Math.max(room, view.byteLength - offset);
  }
  if (room > 0) return { ...source, length: elementsIn(room, source) };
  throw new Error(
    `gl.${call}: ${source.label} is enabled, but has no buffer or array to read from. Give it ` +
      "one, or disable it.",
  );
}

/** Every enabled array. When the driver reads vertices on the CPU, it overruns buffers too. */
function measureAll(call: string): ClientArray[] {
  return enabledSources(true).map((source) => {
    if (source.buffer === 0) return measure(source, call);
    const room = sizeOfBuffer(source.buffer) - Number(source.start);
    return { ...source, length: elementsIn(room, source) };
  });
}

/** Every enabled array, as `arrayElement` and display lists read it: with no regard to divisors. */
export function allArrays(call: string): ClientArray[] {
  return measureAll(call).map((array) => ({ ...array, divisor: 0 }));
}

/** Throws if a draw lacks the vertex array object that it needs, or would overrun a block's buffer. */
export function checkDrawBindings(call: string): void {
  if (state!.rangesInDoubt) checkBlockRanges(DRAWING_STAGES, call);
  if (boundVertexArray() !== 0 || state!.info.profile !== "core") return;
  throw new Error(`gl.${call}: no vertex array is bound, and a core context needs one to draw.`);
}

/** The enabled arrays that the driver would read past the end of. Throws if one points at nothing. */
export function clientArrays(call: string): readonly ClientArray[] {
  const array = vertexArrayRecord();
  if (array.buffered || array.bufferedAt === state!.shared.resizes) return NONE;
  checkDrawBindings(call);
  if (state!.info.profile === "compatibility") {
    if (getInteger(GL.LIST_INDEX) !== 0) return allArrays(call);
    if (getInteger(GL.RENDER_MODE) !== GL.RENDER) return measureAll(call);
  }
  const sources = enabledSources(false);
  // The draws of a debug context always take the slow path, which measures their buffers.
  array.buffered = sources.length === 0 && !state!.info.debug && !state!.rangesInDoubt;
  if (array.buffered) return NONE;
  // A closure here would cost every call an allocation, even one that has returned above.
  const arrays: ClientArray[] = [];
  for (const source of sources) {
    if (source.buffer === 0) arrays.push(measure(source, call));
    else if (sizeOfBuffer(source.buffer) === 0) arrays.push({ ...source, length: 0 });
  }
  if (arrays.length === 0 && !state!.rangesInDoubt) array.bufferedAt = state!.shared.resizes;
  if (arrays[0]?.label === "attribute 0" && arrays[0].buffer === 0) checkGenericPosition(call);
  return arrays;
}

/** Throws unless the arrays have vertices `min` to `max`, and enough for the instances. */
export function checkReach(
  arrays: readonly ClientArray[],
  min: number,
  max: number,
  instances: number,
  baseInstance: number,
  call: string,
): void {
  for (let i = 0; i < arrays.length; i++) {
    const { label, length, divisor, buffer } = arrays[i];
    const last = divisor === 0 ? max : baseInstance + Math.floor((instances - 1) / divisor);
    const first = divisor === 0 ? min : baseInstance;
    if (first >= 0 && last < length) continue;
    const element = first < 0 ? first : last;
    const holder = buffer !== 0 && state!.info.debug ? "buffer" : "array";
    throw new RangeError(
      `gl.${call} would read element ${element} of ${label}, whose ${holder} has ${length}.`,
    );
  }
}

/** The names of the attributes that the program in use reads, by location; null if there is none. */
function programInputs(): Map<number, string> | null {
  const program = stageProgram(GL.VERTEX_SHADER);
  if (program === 0) return null;
  const { inputs } = state!.shared;
  if (!inputs.has(program)) {
    // A program that is in use goes on drawing after a link that failed, but tells nothing of itself.
    const linked = getProgramInteger(program, GL.LINK_STATUS) !== 0;
    inputs.set(program, linked ? activeVariables(program, "attribute") : new Map());
  }
  return inputs.get(program)!;
}

/** The size of the buffer behind a source, or Infinity if a deleted buffer may be hiding behind it. */
function trustedSize({ buffer, binding }: VertexSource): number {
  const { buffers, reusedNames } = state!.shared;
  const record = binding === undefined ? null : vertexArrayRecord().vertexBuffers.get(binding);
  const certain = record?.name === buffer
    ? buffers.get(buffer) === record
    : reusedNames?.has(buffer) === false;
  return certain ? sizeOfBuffer(buffer) : Infinity;
}

/** The enabled arrays in buffers that a draw would read. */
function buffersInUse(): ClientArray[] {
  const inputs = programInputs();
  const sources = inputs === null && state!.info.profile === "compatibility"
    ? fixedSources(true)
    : [];
  for (const [index, name] of inputs ?? []) {
    if (getAttributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_ENABLED) === 0) continue;
    const buffer = getAttributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    sources.push({ ...attributeSource(index, buffer), label: `attribute ${index} ("${name}")` });
  }
  return sources.filter(({ buffer }) => buffer !== 0).map((source) => (
    { ...source, length: elementsIn(trustedSize(source) - Number(source.start), source) }
  ));
}

/** `clientArrays`, and in a debug context also the buffers that the draw would read. */
export function arraysToCheck(call: string): readonly ClientArray[] {
  const arrays = clientArrays(call);
  return state!.info.debug ? [...arrays, ...buffersInUse()] : arrays;
}
