// Binds objects for `draw`, and leaves out the call if GL already has the object there.
//
// These go through the plain `gl` functions, which keep the record. The first time that one meets an
// object it asks the driver whether the call worked. From then on, binding it is known to succeed.
import { outOfRange } from "../ffi/checks.ts";
import {
  activeUnit,
  boundBuffer,
  boundFramebuffer,
  boundProgram,
  boundSampler,
  boundTexture,
  columnOf,
  COLUMNS,
  limit,
  SAMPLER_COLUMN,
  stateWithUnits,
  vertexArrayRecord,
} from "./bindings.ts";
import * as driver from "./generated/driver.js";
import * as functions from "./generated/functions.js";
import { GL } from "./generated/tables.js";
import { has } from "./queries.ts";
import { maySkipSettings, setting } from "./settings.ts";
import {
  type BufferRecord,
  currentState,
  type IndexedBindings,
  NO_BUFFER,
  type State,
  state,
  UNKNOWN,
} from "./state.ts";

// V8 reads an import afresh at each use, but folds a constant.
const {
  activeTexture,
  bindBuffer,
  bindBufferBase,
  bindBufferRange,
  bindFramebuffer,
  bindSampler,
  bindTexture,
  bindTextureUnit,
  bindVertexArray,
  useProgram,
  viewport,
} = functions;

/** `useProgram`. */
export function ensureProgram(id: number): void {
  const known = state ?? currentState("useProgram");
  if (known.program === id && !known.compiling) return;
  // While transform feedback runs, even using the same program again is an error.
  if (known.feedback !== 0 && boundProgram() === id && !known.compiling) return;
  useProgram(id);
  if (known.program === UNKNOWN) boundProgram();
}

/** `bindVertexArray`. */
export function ensureVertexArray(id: number): void {
  if (state?.vertexArray?.name !== id) bindVertexArray(id);
}

/** Whether `record` is certainly the buffer that has the name `id` now. */
function isBufferNamed(record: BufferRecord | null, id: number): boolean {
  if (record === null || record.name !== id) return false;
  return record === NO_BUFFER || state!.shared.buffers.get(id) === record;
}

/** Whether the bound vertex array certainly holds the buffer `id`, and no deleted one of that name. */
export function hasElementBuffer(id: number): boolean {
  return isBufferNamed(vertexArrayRecord().elements, id);
}

/** `bindBuffer`. */
export function ensureBuffer(target: number, id: number): void {
  const known = state ?? currentState("bindBuffer"), slot = known.bufferSlots[target];
  const bound = target === GL.ELEMENT_ARRAY_BUFFER
    ? hasElementBuffer(id)
    : slot > 0 && isBufferNamed(known.buffers[slot], id);
  if (!bound) bindBuffer(target, id);
}

/** `ensureBuffer` for a buffer that was bound before. If it has been deleted, this binds 0. */
export function restoreBuffer(target: number, id: number): void {
  const exists = id === 0 || currentState("bindBuffer").shared.buffers.has(id) ||
    driver.isBuffer(id) !== 0;
  ensureBuffer(target, exists ? id : 0);
}

/** The binding points of `target`, which the record follows from now on; null if it cannot. */
function followPoints(known: State, target: number): IndexedBindings | null {
  const slot = known.bufferSlots[target];
  // Those of transform feedback belong to an object, and cannot change while it is active.
  if (!(slot > 0) || target === GL.TRANSFORM_FEEDBACK_BUFFER) return null;
  let count = 0, alignment = 4;
  if (target === GL.UNIFORM_BUFFER) {
    count = limit(GL.MAX_UNIFORM_BUFFER_BINDINGS);
    alignment = limit(GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
  } else if (target === GL.SHADER_STORAGE_BUFFER) {
    count = limit(GL.MAX_SHADER_STORAGE_BUFFER_BINDINGS);
    alignment = limit(GL.SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT);
  } else if (target === GL.ATOMIC_COUNTER_BUFFER) {
    count = limit(GL.MAX_ATOMIC_COUNTER_BUFFER_BINDINGS);
  }
  if (count === 0) return null;
  const ranges = new Float64Array(3 * count).fill(UNKNOWN);
  return known.indexedBuffers[slot] = { count, alignment, ranges };
}

/** `bindBufferRange`, or `bindBufferBase` if `size` is 0. The general binding stays as it was. */
export function ensureIndexedBuffer(
  target: number,
  index: number,
  id: number,
  offset = 0,
  size = 0,
): void {
  const known = state ?? currentState("bindBufferBase");
  const points = known.indexedBuffers[known.bufferSlots[target]] ?? followPoints(known, target);
  if (
    points !== null && points.ranges[3 * index] === id && points.ranges[3 * index + 1] === offset &&
    points.ranges[3 * index + 2] === size
  ) return;
  const before = boundBuffer(target);
  if (size === 0) bindBufferBase(target, index, id);
  else bindBufferRange(target, index, id, offset, size);
  restoreBuffer(target, before);
}

/** Binds a texture to a unit. The active unit stays as it was. */
export function ensureTexture(unit: number, target: number, id: number): void {
  const known = stateWithUnits(), column = columnOf(target), at = unit * COLUMNS + column;
  if (known.certainTextures[at] === id) return;
  if (!(unit >= 0 && unit < known.units)) throw noSuchUnit(unit);
  const active = activeUnit();
  if (unit === active) bindTexture(target, id);
  else if (known.directAccess && known.shared.textures.get(id) === column) {
    bindTextureUnit(unit, id);
  } else bindThroughUnit(unit, target, id, active);
  if (known.certainTextures[at] !== id) learnTexture(unit, target, id);
}

function noSuchUnit(unit: number): RangeError {
  return outOfRange("A texture unit", `from 0 to ${state!.units - 1}`, unit);
}

function bindThroughUnit(unit: number, target: number, id: number, active: number): void {
  activeTexture(GL.TEXTURE0 + unit);
  try {
    bindTexture(target, id);
  } finally {
    activeTexture(GL.TEXTURE0 + active);
  }
}

function learnTexture(unit: number, target: number, id: number): void {
  const known = state!, column = columnOf(target);
  if (column === 0 || known.compiling) return;
  if (boundTexture(target, unit) !== id || driver.isTexture(id) === 0) return;
  known.shared.textures.set(id, column);
  known.certainTextures[unit * COLUMNS + column] = id;
}

/** `ensureTexture` for a texture that was bound before. If it has been deleted, this binds 0. */
export function restoreTexture(unit: number, target: number, id: number): void {
  const exists = id === 0 || stateWithUnits().shared.textures.has(id) || driver.isTexture(id) !== 0;
  ensureTexture(unit, target, exists ? id : 0);
}

/** `bindSampler`. Asking for 0 also works in a context that has no sampler objects. */
export function ensureSampler(unit: number, id: number): void {
  const known = stateWithUnits(), at = unit * COLUMNS + SAMPLER_COLUMN;
  if (known.certainTextures[at] === id) return;
  if (id === 0 && !has(33, 30, "GL_ARB_sampler_objects")) known.certainTextures[at] = 0;
  else bindSampler(unit, id);
  if (known.certainTextures[at] === id || known.compiling || unit >= known.units) return;
  if (boundSampler(unit) !== id || driver.isSampler(id) === 0) return;
  known.shared.samplers.add(id);
  known.certainTextures[at] = id;
}

/** `bindFramebuffer`. */
export function ensureFramebuffer(target: number, id: number): void {
  const known = state ?? currentState("bindFramebuffer");
  if (
    (target === GL.DRAW_FRAMEBUFFER || known.readFramebuffer === id) &&
    (target === GL.READ_FRAMEBUFFER || known.drawFramebuffer === id)
  ) return;
  bindFramebuffer(target, id);
  if (!known.framebuffers.has(id)) boundFramebuffer(target);
}

/** `ensureFramebuffer` for one that was bound before. If it has been deleted, this binds 0. */
export function restoreFramebuffer(target: number, id: number): void {
  const exists = currentState("bindFramebuffer").framebuffers.has(id) ||
    driver.isFramebuffer(id) !== 0;
  ensureFramebuffer(target, exists ? id : 0);
}

/** `viewport`. */
export function ensureViewport(x: number, y: number, width: number, height: number): void {
  if (
    maySkipSettings() && setting(GL.VIEWPORT, 0) === x && setting(GL.VIEWPORT, 1) === y &&
    setting(GL.VIEWPORT, 2) === width && setting(GL.VIEWPORT, 3) === height
  ) return;
  viewport(x, y, width, height);
}
