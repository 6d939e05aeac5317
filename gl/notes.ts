// What each call that binds, makes or deletes an object does to the record in state.ts. The
// generated functions run these just before the call, unless a comment says otherwise.
import {
  boundVertexArray,
  bufferRecord,
  columnOf,
  COLUMNS,
  isDeleted,
  SAMPLER_COLUMN,
  vertexArrayRecord,
} from "./bindings.ts";
import * as driver from "./generated/driver.js";
import { BUFFER_BINDINGS, GL } from "./generated/tables.js";
import { atLeast } from "./info.ts";
import {
  BufferRecord,
  NO_BUFFER,
  NO_VERTEX_ARRAY,
  state,
  uniformCalls,
  UNKNOWN,
  type VertexArrayRecord,
} from "./state.ts";

/** For `useProgram`. */
export function noteProgram(name: number): void {
  const known = state!;
  const succeeds = known.feedback === 0 && !known.compiling && known.shared.programs.has(name);
  known.program = succeeds ? name : UNKNOWN;
}

/** For a call that links or deletes a program. */
export function forgetProgram(name: number): void {
  if (name !== 0) state!.shared.programs.delete(name);
  state!.shared.inputs.delete(name);
  state!.shared.locations.delete(name);
  uniformCalls[0]++;
  uniformCalls[1]++;
}

/** For a call that starts or stops transform feedback. Stopping fails only if it is not running. */
export function noteFeedback(starts: boolean): void {
  state!.feedbackStarted = starts;
  state!.feedback = starts || state!.compiling ? UNKNOWN : 0;
}

/** For a call that changes the transform feedback object, which has buffer bindings of its own. */
export function forgetFeedbackBuffer(): void {
  state!.buffers[state!.bufferSlots[GL.TRANSFORM_FEEDBACK_BUFFER]] = null;
}

/** For `bindVertexArray`. Only a name that exists has a record, and binding that cannot fail. */
export function noteVertexArray(name: number): void {
  const known = state!, recent = known.recentVertexArrays[name & 1023];
  known.vertexArray = recent.name === name ? recent : findVertexArray(name);
}

function findVertexArray(name: number): VertexArrayRecord | null {
  const array = state!.vertexArrays.get(name);
  return array === undefined ? null : state!.recentVertexArrays[name & 1023] = array;
}

/** For `deleteVertexArrays`. */
export function forgetVertexArrays(count: number, names: Uint32Array): void {
  for (let i = 0; i < count; i++) {
    state!.vertexArrays.delete(names[i]);
    state!.recentVertexArrays[names[i] & 1023] = NO_VERTEX_ARRAY;
  }
  state!.vertexArray = null;
  forgetStraySizes();
}

/** For a call that may leave an enabled attribute of a vertex array with no buffer. */
export function forgetAttributes(name: number = boundVertexArray()): void {
  const array = state!.vertexArrays.get(name);
  if (array === undefined) return;
  array.buffered = array.unchangedSinceBegin = false;
  array.bufferedAt = UNKNOWN;
}

/** For `vertexArrayElementBuffer`. */
export function forgetElementBuffer(vertexArray: number): void {
  const array = state!.vertexArrays.get(vertexArray);
  if (array !== undefined) array.elements = null;
}

/** The buffer that binding `name` would bind, or null if that may fail. */
export function bufferNamed(name: number): BufferRecord | null {
  return name === 0 ? NO_BUFFER : state!.shared.buffers.get(name) ?? firstSightOfBuffer(name);
}

function firstSightOfBuffer(name: number): BufferRecord | null {
  // Outside the core profile, binding any name makes a buffer.
  if (state!.info.profile === "core" && driver.isBuffer(name) === 0) return null;
  const record = new BufferRecord(name);
  state!.shared.buffers.set(name, record);
  return record;
}

/** For `bindBuffer`. */
export function noteBuffer(target: number, name: number): void {
  const known = state!, slot = known.bufferSlots[target];
  if (target === GL.ELEMENT_ARRAY_BUFFER) {
    const array = vertexArrayRecord();
    // A core context has no vertex array 0, and drivers differ on what the call does then.
    array.elements = array.name === 0 && known.info.profile === "core" ? null : bufferNamed(name);
  } else if (slot > 0) {
    const mayFail = target === GL.TRANSFORM_FEEDBACK_BUFFER && known.feedback !== 0;
    known.buffers[slot] = mayFail ? null : bufferNamed(name);
  }
}

/** For `bindBufferRange`, and for `bindBufferBase` with a `size` of null. */
export function noteIndexedBuffer(
  target: number,
  index: number,
  name: number,
  offset: number,
  size: number | null,
): void {
  const known = state!, slot = known.bufferSlots[target];
  if (!(slot > 0)) return;
  const points = known.indexedBuffers[slot];
  known.buffers[slot] = null;
  if (points === null || index >= points.count) return;
  const valid = size !== 0 && offset % points.alignment === 0 && !known.compiling;
  const record = known.buffers[slot] = valid ? bufferNamed(name) : null;
  points.ranges[3 * index] = record === null ? UNKNOWN : name;
  points.ranges[3 * index + 1] = offset;
  points.ranges[3 * index + 2] = size ?? 0;
}

/** For `bindBuffersBase` and `bindBuffersRange`. */
export function forgetIndexedBuffers(target: number): void {
  const slot = state!.bufferSlots[target];
  if (!(slot > 0)) return;
  state!.buffers[slot] = null;
  state!.indexedBuffers[slot]?.ranges.fill(UNKNOWN);
}

/** After `genBuffers` and `createBuffers`. */
export function noteNewBuffers(count: number, names: Uint32Array): void {
  const { buffers } = state!.shared;
  for (let i = 0; i < count; i++) {
    // If we know the name already, another thread has deleted its buffer.
    if (buffers.has(names[i])) forgetBuffer(names[i]);
    if (names[i] !== 0) buffers.set(names[i], new BufferRecord(names[i]));
  }
}

/** For `deleteBuffers`. */
export function forgetBuffers(count: number, names: Uint32Array): void {
  for (let i = 0; i < count; i++) if (names[i] !== 0) forgetBuffer(names[i]);
  forgetAttributes();
}

/** So many names are remembered as deleted. After that, all are suspected. */
const MOST_REUSED_NAMES = 4096;

const INDEXED_TARGETS: number[] = [
  GL.UNIFORM_BUFFER,
  GL.SHADER_STORAGE_BUFFER,
  GL.ATOMIC_COUNTER_BUFFER,
  GL.TRANSFORM_FEEDBACK_BUFFER,
];

function forgetBuffer(name: number): void {
  const known = state!, { shared } = known, record = shared.buffers.get(name);
  if (record !== undefined) {
    record.deleted = true;
    record.resizable = false;
    record.size = UNKNOWN;
    shared.buffers.delete(name);
  }
  forgetStraySizes();
  if (shared.reusedNames?.add(name).size === MOST_REUSED_NAMES) shared.reusedNames = null;
  // GL unbinds it from this context and from the bound vertex array, and from nothing else.
  const array = vertexArrayRecord();
  if (array.elements?.name === name && !(array.elements.deleted && array.elements !== record)) {
    array.elements = null;
  }
  for (let slot = 0; slot < known.buffers.length; slot++) {
    if (known.buffers[slot]?.name === name) known.buffers[slot] = null;
  }
  // When Mesa takes the buffer from a numbered binding point, it clears the general binding too.
  for (let i = 0; i < INDEXED_TARGETS.length; i++) forgetIndexedBuffers(INDEXED_TARGETS[i]);
}

function forgetStraySizes(): void {
  const { strayBuffers } = state!.shared;
  while (strayBuffers.length > 0) strayBuffers.pop()!.size = UNKNOWN;
}

/** Smaller allocations are taken to succeed. After OUT_OF_MEMORY all of GL's state is undefined. */
const LARGE = 2 ** 26;

/** For `bufferData`, and for `bufferStorage` with a `usage` of null. */
export function noteStorage(target: number, size: number, usage: number | null): void {
  const known = state!;
  // An extension may have the target, and then we cannot ask which buffer is bound to it.
  if (!BUFFER_BINDINGS.has(target)) return known.forgetAll();
  const record = bufferRecord(target);
  if (record === NO_BUFFER) return;
  if (known.shared.buffers.get(record.name) === record) return resize(record, size, usage);
  resizeStray(record.name);
  if (!known.shared.offsetRanges || !isDeleted(record)) return;
  for (const { deletedSizes } of known.shared.members) deletedSizes.set(record.name, size);
}

/** For `namedBufferData`, and for `namedBufferStorage` with a `usage` of null. */
export function noteNamedStorage(name: number, size: number, usage: number | null): void {
  const record = state!.shared.buffers.get(name);
  if (record !== undefined) resize(record, size, usage);
  else resizeStray(name);
}

/** For a buffer that the record cannot tell from others of its name. */
function resizeStray(name: number): void {
  forgetSize(name);
  if (state!.shared.offsetRanges) doubtRangesOf(state!.shared.buffers.get(name));
}

/** For a buffer that may now end before a range that is bound, in any context of the group. */
function doubtRangesOf(record: BufferRecord | undefined): void {
  if (record !== undefined) record.farthestRange = 0;
  for (const member of state!.shared.members) member.doubtRanges();
}

function resize(record: BufferRecord, size: number, usage: number | null): void {
  if (usage !== null && record.size === size && size < LARGE) return;
  if (size < record.farthestRange) doubtRangesOf(record);
  const succeeds = record.resizable && size < LARGE &&
    (usage === GL.STREAM_DRAW || usage === GL.DYNAMIC_DRAW || usage === GL.STATIC_DRAW);
  forgetSize(record.name);
  if (!succeeds) return;
  record.size = size;
  record.resizable = true;
}

function forgetSize(name: number): void {
  const { shared } = state!, record = shared.buffers.get(name);
  if (record !== undefined) {
    record.size = UNKNOWN;
    record.resizable = false;
  }
  forgetStraySizes();
  shared.resizes = (shared.resizes + 1) & 0x3fffffff;
}

/** For `activeTexture`. */
export function noteActiveTexture(texture: number): void {
  const known = state!, unit = texture - GL.TEXTURE0;
  known.activeUnit = unit >= 0 && unit < known.units && !known.compiling ? unit : UNKNOWN;
}

function noteUnit(unit: number, column: number, name: number, exists: boolean): void {
  const known = state!;
  if (column === 0 || unit >= known.units) return;
  const at = unit * COLUMNS + column;
  known.textures[at] = known.certainTextures[at] = exists && !known.compiling ? name : UNKNOWN;
}

/** For `bindTexture`. */
export function noteTexture(target: number, name: number): void {
  if (state!.units !== 0) noteFollowedTexture(target, name);
}

function noteFollowedTexture(target: number, name: number): void {
  const known = state!;
  if (known.activeUnit === UNKNOWN) return forgetUnits();
  const column = columnOf(target);
  noteUnit(
    known.activeUnit,
    column,
    name,
    name === 0 || known.shared.textures.get(name) === column,
  );
}

/** For `bindTextureUnit`. */
export function noteTextureUnit(unit: number, name: number): void {
  if (state!.units === 0) return;
  const column = state!.shared.textures.get(name);
  if (column !== undefined) return noteUnit(unit, column, name, true);
  for (let each = 1; each < SAMPLER_COLUMN; each++) noteUnit(unit, each, name, false);
}

/** For `bindSampler`. */
export function noteSampler(unit: number, name: number): void {
  noteUnit(unit, SAMPLER_COLUMN, name, name === 0 || state!.shared.samplers.has(name));
}

/** For a call that may change any texture unit. */
export function forgetUnits(): void {
  state!.textures.fill(UNKNOWN);
  state!.certainTextures.fill(UNKNOWN);
}

/** For a call that deletes textures or samplers. */
export function forgetDeleted(
  kind: "textures" | "samplers",
  count: number,
  names: Uint32Array,
): void {
  for (let i = 0; i < count; i++) state!.shared[kind].delete(names[i]);
  forgetUnits();
}

/** After a call that makes textures or samplers. A name that we know was deleted on another thread. */
export function noteNew(kind: "textures" | "samplers", count: number, names: Uint32Array): void {
  for (let i = 0; i < count; i++) if (state!.shared[kind].delete(names[i])) forgetUnits();
}

/** For a call that waits for other contexts. What they did shows only once an object is bound again. */
export function noteWait(): void {
  state!.doubtBindings();
}

/** For `bindFramebuffer`. */
export function noteFramebuffer(target: number, name: number): void {
  const known = state!, value = known.framebuffers.has(name) ? name : UNKNOWN;
  if (target === GL.FRAMEBUFFER) known.readFramebuffer = known.drawFramebuffer = value;
  else if (!atLeast(known.info, 30, 30)) known.readFramebuffer = known.drawFramebuffer = UNKNOWN;
  else if (target === GL.READ_FRAMEBUFFER) known.readFramebuffer = value;
  else if (target === GL.DRAW_FRAMEBUFFER) known.drawFramebuffer = value;
}

/** For `clearNamedFramebuffer...`. Mesa binds the old framebuffer again, which fails if it has died. */
export function noteNamedClear(): void {
  if (!state!.framebuffers.has(state!.drawFramebuffer)) state!.drawFramebuffer = UNKNOWN;
}

/** For `deleteFramebuffers`. */
export function forgetFramebuffers(count: number, names: Uint32Array): void {
  const known = state!;
  for (let i = 0; i < count; i++) {
    if (names[i] === 0) continue;
    // Mesa lets one context delete another's framebuffer.
    for (const { framebuffers } of known.shared.members) framebuffers.delete(names[i]);
    if (names[i] === known.readFramebuffer) known.readFramebuffer = UNKNOWN;
    if (names[i] === known.drawFramebuffer) known.drawFramebuffer = UNKNOWN;
  }
}
