// Vertex arrays in the program's own memory, which OpenGL ES and the compatibility profile allow.
// The driver reads them with no bounds, long after it was given them.
import { addressOf, type ArrayClass, asOffset, byteLength, wrongType } from "./arguments.ts";
import { boundVertexArray, forgetAttributes, vertexArray } from "./bindings.ts";
import { Table } from "./dispatch.ts";
import { checkGenericPosition } from "./driver_faults.ts";
import { FIXED_ARRAYS, GL } from "./generated/tables.js";
import {
  attributeInteger,
  bufferInTheWay,
  enabled,
  has,
  indexedInteger,
  integer,
  noBuffer,
  sizeOfBuffer,
} from "./queries.ts";
import { state, storageChanges } from "./state.ts";

const { ready, bind } = new Table("internal", [
  "GetVertexAttribPointerv uum:v",
  "GetPointerv um:v",
  "ClientActiveTexture u:v",
  "GetBufferSubData uqqm:v",
  "MapBufferRange uqqu:p",
  "UnmapBuffer u:B",
  "GetInteger64i_v uum:v",
]);
const query = (index: number) => ready[index] ?? bind(index);

/** An enabled vertex array. */
interface Source {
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
export interface ClientArray extends Source {
  length: number;
}

/** The last argument of `vertexAttribPointer` and its kin. `slot` says which array it sets. */
export function asVertexPointer(
  value: unknown,
  slot: number | string,
  where: string,
): number | ArrayBufferView {
  const buffer = integer(GL.ARRAY_BUFFER_BINDING);
  if (!ArrayBuffer.isView(value)) {
    const offset = asOffset(value === null ? 0 : value, where);
    if (buffer === 0) throw noBuffer(offset, "ARRAY_BUFFER", where);
    return offset;
  }
  byteLength(value, where);
  if (buffer !== 0) throw bufferInTheWay("ARRAY_BUFFER", where);
  if (state!.info.profile === "core" || boundVertexArray() !== 0) {
    const when = "in a core context or with a vertex array object bound";
    throw wrongType(value, `an offset into the ARRAY_BUFFER ${when}`, where);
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

function attributeSource(index: number, buffer: number): Source {
  const ask = (pname: number) => attributeInteger(index, pname);
  query(0)(index, GL.VERTEX_ATTRIB_ARRAY_POINTER, pointer);
  const bytes = elementBytes(ask(GL.VERTEX_ATTRIB_ARRAY_SIZE), ask(GL.VERTEX_ATTRIB_ARRAY_TYPE));
  const separate = has(43, 31, "GL_ARB_vertex_attrib_binding");
  const binding = separate ? ask(GL.VERTEX_ATTRIB_BINDING) : index;
  if (separate && buffer !== 0) query(6)(GL.VERTEX_BINDING_OFFSET, binding, pointer);
  return {
    label: `attribute ${index}`,
    buffer,
    start: pointer[0],
    bytes: bytes + (separate ? ask(GL.VERTEX_ATTRIB_RELATIVE_OFFSET) : 0),
    stride: separate
      ? indexedInteger(GL.VERTEX_BINDING_STRIDE, binding)
      : ask(GL.VERTEX_ATTRIB_ARRAY_STRIDE) || bytes,
    divisor: has(33, 30, "GL_ARB_instanced_arrays") ? ask(GL.VERTEX_ATTRIB_ARRAY_DIVISOR) >>> 0 : 0,
  };
}

function fixedSource(capability: number, unit = ""): Source[] {
  if (!enabled(capability)) return [];
  const array = FIXED_ARRAYS.get(capability)!;
  query(1)(array.pointer, pointer);
  const bytes = elementBytes(
    array.size <= 4 ? array.size : integer(array.size),
    array.type === 0 ? GL.UNSIGNED_BYTE : integer(array.type),
  );
  const [buffer, stride] = [integer(array.buffer), integer(array.stride) || bytes];
  return [{ label: array.label + unit, buffer, start: pointer[0], bytes, stride, divisor: 0 }];
}

function textureSources(): Source[] {
  const active = integer(GL.CLIENT_ACTIVE_TEXTURE);
  const sources: Source[] = [];
  for (let unit = 0, units = integer(GL.MAX_TEXTURE_COORDS); unit < units; unit++) {
    query(2)(GL.TEXTURE0 + unit);
    sources.push(...fixedSource(GL.TEXTURE_COORD_ARRAY, ` ${unit}`));
  }
  query(2)(active);
  return sources;
}

function isOneByte(index: number): boolean {
  return attributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_SIZE) === 1 &&
    elementBytes(1, attributeInteger(index, GL.VERTEX_ATTRIB_ARRAY_TYPE)) === 1;
}

/**
 * The enabled arrays of the bound vertex array. Unless `all`, attributes in buffers are left out,
 * but for those of one byte: Mesa reads these through a null pointer if their buffer is empty.
 */
function enabledSources(all: boolean): readonly Source[] {
  let sources = NONE as readonly Source[];
  for (let i = 0, count = integer(GL.MAX_VERTEX_ATTRIBS); i < count; i++) {
    if (attributeInteger(i, GL.VERTEX_ATTRIB_ARRAY_ENABLED) === 0) continue;
    const buffer = attributeInteger(i, GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
    if (all || buffer === 0 || isOneByte(i)) sources = [...sources, attributeSource(i, buffer)];
  }
  return state!.info.profile === "compatibility" ? [...sources, ...fixedSources(all)] : sources;
}

function fixedSources(all: boolean): Source[] {
  return [...FIXED_ARRAYS.keys()]
    .flatMap((it) => it === GL.TEXTURE_COORD_ARRAY ? textureSources() : fixedSource(it))
    .filter(({ buffer }) => all || buffer === 0);
}

const NONE: readonly ClientArray[] = [];

/** How many whole elements of `source` lie in `room` bytes. */
function elementsIn(room: number, { bytes, stride }: Source): number {
  return room < bytes ? 0 : stride === 0 ? Infinity : Math.floor((room - bytes) / stride) + 1;
}

/** Finds the live array that `source` points into. GL's own pointer decides, not our records. */
function measure(source: Source, call: string): ClientArray {
  let room = -1;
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

const drawsOnCpu = () => integer(GL.LIST_INDEX) !== 0 || integer(GL.RENDER_MODE) !== GL.RENDER;

/** Every enabled array, for where the driver copies vertices on the CPU and keeps no bounds at all. */
export function allArrays(call: string): ClientArray[] {
  return enabledSources(true).map((source) => {
    if (source.buffer === 0) return { ...measure(source, call), divisor: 0 };
    const room = sizeOfBuffer(source.buffer) - Number(source.start);
    return { ...source, divisor: 0, length: elementsIn(room, source) };
  });
}

/** The enabled arrays whose bounds the driver will not keep. Throws if one points at nothing. */
export function clientArrays(call: string): readonly ClientArray[] {
  const array = vertexArray();
  if (array.buffered || array.bufferedAt === storageChanges) return NONE;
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
  if (arrays.length === 0) array.bufferedAt = storageChanges;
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
  const range = [GL.ELEMENT_ARRAY_BUFFER, BigInt(offset), BigInt(into.byteLength)];
  if (state!.info.api === "opengl") return void query(3)(...range, into);
  const mapped = has(0, 30) ? query(4)(...range, GL.MAP_READ_BIT) as Deno.PointerValue : null;
  if (mapped === null) {
    throw new Error(`gl.${call} cannot read the element buffer to check it against vertex arrays.`);
  }
  Deno.UnsafePointerView.copyInto(mapped, into as Uint8Array<ArrayBuffer>);
  query(5)(GL.ELEMENT_ARRAY_BUFFER);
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
  let restart = -1;
  if (has(43, 30, "GL_ARB_ES3_compatibility") && enabled(GL.PRIMITIVE_RESTART_FIXED_INDEX)) {
    restart = 256 ** kind.BYTES_PER_ELEMENT - 1;
  } else if (has(31, 0) && enabled(GL.PRIMITIVE_RESTART)) {
    restart = integer(GL.PRIMITIVE_RESTART_INDEX) >>> 0;
  }
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    if (values[i] === restart) continue;
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return [min, max];
}
