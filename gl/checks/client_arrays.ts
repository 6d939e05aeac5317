// Vertex arrays in the program's own memory, which OpenGL ES and the compatibility profile allow.
// The driver reads them with no bounds, long after it was given them.
import { wrongType } from "../../ffi/checks.ts";
import { addressOf, type ArrayClass, asOffset, byteLength } from "./arguments.ts";
import { boundBuffer, boundVertexArray, limit, vertexArrayRecord } from "../bindings.ts";
import { forgetAttributes } from "../notes.ts";
import * as driver from "../generated/driver.js";
import { checkGenericPosition } from "./driver_faults.ts";
import { FIXED_ARRAYS, GL } from "../generated/tables.js";
import {
  bufferInTheWay,
  getAttributeInteger,
  getEnabled,
  getIndexedInteger,
  getInteger,
  has,
  noBuffer,
  sizeOfBuffer,
} from "../queries.ts";
import { state } from "../state.ts";

/** An enabled vertex array. */
interface VertexSource {
  label: string;
  /** 0 for the program's memory. */
  buffer: number;
  /** An address, or an offset into `buffer`. */
  start: bigint;
  /** The size of one element, and the distance to the next. */
  bytes: number;
  stride: number;
  divisor: number;
}

/** A source in the program's memory, and how many elements it has. */
export interface ClientArray extends VertexSource {
  length: number;
}

/** The last argument of `vertexAttribPointer` and its kin. `slot` says which array it sets. */
export function asVertexPointer(
  value: unknown,
  slot: number | string,
  what: string,
): number | ArrayBufferView {
  const buffer = boundBuffer(GL.ARRAY_BUFFER);
  if (!ArrayBuffer.isView(value)) {
    const offset = asOffset(value === null ? 0 : value, what);
    if (buffer === 0) throw noBuffer(offset, "ARRAY_BUFFER", what);
    vertexArrayRecord().unchangedSinceBegin = false;
    return offset;
  }
  byteLength(value, what);
  if (buffer !== 0) throw bufferInTheWay("ARRAY_BUFFER", what);
  if (state!.info.profile === "core" || boundVertexArray() !== 0) {
    const when = "in a core context or with a vertex array object bound";
    throw wrongType(what, `an offset into the ARRAY_BUFFER ${when}`, value);
  }
  state!.retained.set(slot, value);
  forgetAttributes();
  return value;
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
      return components * 2;
    case GL.INT_2_10_10_10_REV:
    case GL.UNSIGNED_INT_2_10_10_10_REV:
    case GL.UNSIGNED_INT_10F_11F_11F_REV:
      return 4;
    default:
      return components * (type === GL.DOUBLE ? 8 : 4);
  }
}

const pointer = new BigUint64Array(1);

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
    start: pointer[0],
    bytes: bytes + (separate ? ask(GL.VERTEX_ATTRIB_RELATIVE_OFFSET) : 0),
    stride: separate
      ? getIndexedInteger(GL.VERTEX_BINDING_STRIDE, binding)
      : ask(GL.VERTEX_ATTRIB_ARRAY_STRIDE) || bytes,
    divisor: has(33, 30, "GL_ARB_instanced_arrays") ? ask(GL.VERTEX_ATTRIB_ARRAY_DIVISOR) >>> 0 : 0,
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

const drawsOnCpu = () =>
  getInteger(GL.LIST_INDEX) !== 0 || getInteger(GL.RENDER_MODE) !== GL.RENDER;

/** Every enabled array. When the driver copies vertices on the CPU, it overruns buffers too. */
export function allArrays(call: string): ClientArray[] {
  return enabledSources(true).map((source) => {
    if (source.buffer === 0) return { ...measure(source, call), divisor: 0 };
    const room = sizeOfBuffer(source.buffer) - Number(source.start);
    return { ...source, divisor: 0, length: elementsIn(room, source) };
  });
}

/** The enabled arrays that the driver would read past the end of. Throws if one points at nothing. */
export function clientArrays(call: string): readonly ClientArray[] {
  const array = vertexArrayRecord();
  if (array.buffered || array.bufferedAt === state!.shared.resizes) return NONE;
  if (array.name === 0 && state!.info.profile === "core") {
    throw new Error(`gl.${call}: no vertex array is bound, and a core context needs one to draw.`);
  }
  if (state!.info.profile === "compatibility" && drawsOnCpu()) return allArrays(call);
  const sources = enabledSources(false);
  array.buffered = sources.length === 0;
  if (array.buffered) return NONE;
  // A closure here would cost every call an allocation, even one that has returned above.
  const arrays: ClientArray[] = [];
  for (const source of sources) {
    if (source.buffer === 0) arrays.push(measure(source, call));
    else if (sizeOfBuffer(source.buffer) === 0) arrays.push({ ...source, length: 0 });
  }
  if (arrays.length === 0) array.bufferedAt = state!.shared.resizes;
  else if (arrays[0].label === "attribute 0" && arrays[0].buffer === 0) checkGenericPosition(call);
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
    const { label, length, divisor } = arrays[i];
    const last = divisor === 0 ? max : baseInstance + Math.floor((instances - 1) / divisor);
    if (min >= 0 && last < length) continue;
    throw new RangeError(
      `gl.${call} would read element ${
        min < 0 ? min : last
      } of ${label}, whose array has ${length}.`,
    );
  }
}

function readElementBuffer(offset: number, into: ArrayBufferView, call: string): void {
  const range = [GL.ELEMENT_ARRAY_BUFFER, BigInt(offset), BigInt(into.byteLength)] as const;
  if (state!.info.api === "opengl") return driver.getBufferSubData(...range, into);
  const mapped = has(0, 30) ? driver.mapBufferRange(...range, GL.MAP_READ_BIT) : null;
  if (mapped === null) {
    throw new Error(`gl.${call} cannot read the element buffer to check it against vertex arrays.`);
  }
  Deno.UnsafePointerView.copyInto(mapped, into as Uint8Array<ArrayBuffer>);
  driver.unmapBuffer(GL.ELEMENT_ARRAY_BUFFER);
}

/** The least and greatest of `count` indices, restarts aside. */
export function indexRange(
  indices: number | ArrayBufferView,
  count: number,
  kind: ArrayClass,
  call: string,
): [min: number, max: number] {
  const values = (typeof indices === "number" ? new kind(count) : indices) as Uint32Array;
  if (typeof indices === "number") readElementBuffer(indices, values, call);
  let restart: number | undefined;
  if (has(43, 30, "GL_ARB_ES3_compatibility") && getEnabled(GL.PRIMITIVE_RESTART_FIXED_INDEX)) {
    restart = 256 ** kind.BYTES_PER_ELEMENT - 1;
  } else if (has(31, 0) && getEnabled(GL.PRIMITIVE_RESTART)) {
    restart = getInteger(GL.PRIMITIVE_RESTART_INDEX) >>> 0;
  }
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    if (values[i] === restart) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return [min, max];
}
