// Which objects are bound in the current context. `draw` and the checks read this. Each function
// answers from the record in state.ts, and asks the driver only for what that does not hold.
import * as driver from "./generated/driver.js";
import { BUFFER_BINDINGS, GL, TEXTURE_TARGETS } from "./generated/tables.js";
import {
  getBufferInteger,
  getBufferSize,
  getInteger,
  getIntegers,
  getName,
  getProgramInteger,
  has,
} from "./queries.ts";
import {
  BufferRecord,
  currentState,
  NO_BUFFER,
  type State,
  state,
  UNKNOWN,
  VertexArrayRecord,
} from "./state.ts";

export { uniformCalls } from "./state.ts";

/** The program in use, or 0. */
export function boundProgram(): number {
  const known = state ?? currentState("useProgram");
  return known.program !== UNKNOWN ? known.program : askProgram(known);
}

function askProgram(known: State): number {
  const name = known.program = getName(GL.CURRENT_PROGRAM);
  if (name === UNKNOWN) return 0;
  // With these two facts, the next `useProgram` of this name is known to succeed.
  const { programs } = known.shared;
  if (
    !programs.has(name) && getProgramInteger(name, GL.LINK_STATUS) !== 0 &&
    getProgramInteger(name, GL.DELETE_STATUS) === 0
  ) programs.add(name);
  feedbackIsRunning();
  return name;
}

/** Whether transform feedback is active and not paused. The program cannot be changed then. */
export function feedbackIsRunning(): boolean {
  const known = state ?? currentState("beginTransformFeedback");
  if (known.feedback === UNKNOWN) {
    if (!has(40, 30, "GL_ARB_transform_feedback2")) known.feedback = Number(known.feedbackStarted);
    else if (getInteger(GL.TRANSFORM_FEEDBACK_PAUSED) !== 0) known.feedback = 0;
    else known.feedback = getName(GL.TRANSFORM_FEEDBACK_ACTIVE);
  }
  return known.feedback === 1;
}

/** The bound vertex array, or 0. */
export function boundVertexArray(): number {
  return vertexArrayRecord().name;
}

/** What is known of the bound vertex array. */
export function vertexArrayRecord(): VertexArrayRecord {
  return state?.vertexArray ?? askVertexArray();
}

function askVertexArray(): VertexArrayRecord {
  const known = currentState("bindVertexArray");
  const exist = has(30, 30, "GL_ARB_vertex_array_object") ||
    has(0, 0, "GL_OES_vertex_array_object");
  const name = exist ? getName(GL.VERTEX_ARRAY_BINDING) : 0;
  if (name === UNKNOWN) return new VertexArrayRecord(0);
  if (!known.vertexArrays.has(name)) known.vertexArrays.set(name, new VertexArrayRecord(name));
  return known.vertexArray = known.vertexArrays.get(name)!;
}

/** The element buffer of the bound vertex array, or 0. */
export function boundElementBuffer(): number {
  return elementRecord().name;
}

/** What is known of the element buffer of the bound vertex array. */
export function elementRecord(): BufferRecord {
  const array = vertexArrayRecord();
  return array.elements ?? (array.elements = askBuffer(GL.ELEMENT_ARRAY_BUFFER)) ?? NO_BUFFER;
}

/** Whether the bound vertex array holds an element buffer that has been deleted. */
export function elementBufferDeleted(): boolean {
  return isDeleted(elementRecord());
}

/** Whether a bound buffer has been deleted. */
export function isDeleted(record: BufferRecord): boolean {
  if (record === NO_BUFFER || record.deleted) return record.deleted;
  return !state!.shared.buffers.has(record.name) && driver.isBuffer(record.name) === 0;
}

/** The buffer bound to `target`, or 0. */
export function boundBuffer(target: number): number {
  return bufferRecord(target).name;
}

/** What is known of the buffer bound to `target`. */
export function bufferRecord(target: number): BufferRecord {
  if (target === GL.ELEMENT_ARRAY_BUFFER) return elementRecord();
  const known = state ?? currentState("bindBuffer"), slot = known.bufferSlots[target];
  if (!(slot > 0)) return askBuffer(target) ?? NO_BUFFER;
  return known.buffers[slot] ?? (known.buffers[slot] = askBuffer(target)) ?? NO_BUFFER;
}

function askBuffer(target: number): BufferRecord | null {
  const pname = BUFFER_BINDINGS.get(target);
  const name = pname === undefined ? UNKNOWN : getName(pname);
  if (name <= 0) return name === 0 ? NO_BUFFER : null;
  const { buffers, reusedNames } = state!.shared;
  // GL reports the old name of a deleted buffer, so this one may not be the name's present owner.
  if (reusedNames === null || reusedNames.has(name)) return new BufferRecord(name);
  if (!buffers.has(name)) buffers.set(name, new BufferRecord(name));
  return buffers.get(name)!;
}

/** The size in bytes of the buffer bound to `target`, or 0 if there is none. */
export function boundBufferSize(target: number): number {
  const record = bufferRecord(target);
  return record.size !== UNKNOWN ? record.size : measureBuffer(target);
}

/** Throws unless the buffer bound to `target`, which is called `targetName`, has `end` bytes. */
export function checkBufferRange(
  target: number,
  targetName: string,
  end: number,
  what: string,
): void {
  if (end <= bufferRecord(target).size) return;
  // Even if the size is on record: another thread may have made the buffer larger.
  const size = measureBuffer(target);
  if (end <= size) return;
  throw new RangeError(
    `${what} reaches byte ${end} of the buffer bound to ${targetName}, which has ${size}.`,
  );
}

function measureBuffer(target: number): number {
  const record = bufferRecord(target);
  if (record === NO_BUFFER) return 0;
  const { buffers, strayBuffers } = state!.shared;
  if (buffers.get(record.name) !== record) {
    if (record.size === UNKNOWN) strayBuffers.push(record);
    return record.size = getBufferSize(target);
  }
  const storage = has(44, 0, "GL_ARB_buffer_storage") || has(0, 0, "GL_EXT_buffer_storage");
  record.resizable = !storage || getBufferInteger(target, GL.BUFFER_IMMUTABLE_STORAGE) === 0;
  return record.size = getBufferSize(target);
}

/** The width of a row of `State.textures`. Column 0 stands for targets that are not followed. */
export const COLUMNS = 16;
export const SAMPLER_COLUMN = 15;

/** The column of a texture target in `State.textures`. */
export function columnOf(target: number): number {
  return target === GL.TEXTURE_2D ? 1 : TEXTURE_TARGETS.get(target)?.column ?? 0;
}

/** The current context's record, which from now on follows the texture units. */
export function stateWithUnits(): State {
  const known = state ?? currentState("activeTexture");
  if (known.units === 0) {
    known.units = limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    known.textures = new Int32Array(known.units * COLUMNS).fill(UNKNOWN);
    known.certainTextures = known.textures.slice();
  }
  return known;
}

/** The active texture unit, counted from 0. */
export function activeUnit(): number {
  const known = stateWithUnits();
  if (known.activeUnit !== UNKNOWN) return known.activeUnit;
  const name = getName(GL.ACTIVE_TEXTURE);
  return name === UNKNOWN ? 0 : known.activeUnit = name - GL.TEXTURE0;
}

/** The texture bound to `target` of a unit, or 0. */
export function boundTexture(target: number, unit: number = activeUnit()): number {
  const name = stateWithUnits().textures[unit * COLUMNS + columnOf(target)];
  return name >= 0 ? name : askUnit(unit, columnOf(target), TEXTURE_TARGETS.get(target)!.binding);
}

/** The sampler object of a unit, or 0. */
export function boundSampler(unit: number): number {
  const name = stateWithUnits().textures[unit * COLUMNS + SAMPLER_COLUMN];
  if (name >= 0) return name;
  if (has(33, 30, "GL_ARB_sampler_objects")) {
    return askUnit(unit, SAMPLER_COLUMN, GL.SAMPLER_BINDING);
  }
  return state!.textures[unit * COLUMNS + SAMPLER_COLUMN] = 0;
}

function askUnit(unit: number, column: number, pname: number): number {
  const known = state!, active = activeUnit();
  if (unit !== active) driver.activeTexture(GL.TEXTURE0 + unit);
  // While a display list is compiled, `activeTexture` may not take effect.
  const reached = unit === active || getInteger(GL.ACTIVE_TEXTURE) === GL.TEXTURE0 + unit;
  const name = reached ? getName(pname) : UNKNOWN;
  if (unit !== active) driver.activeTexture(GL.TEXTURE0 + active);
  known.textures[unit * COLUMNS + column] = name;
  if (name === 0 && !known.compiling) known.certainTextures[unit * COLUMNS + column] = 0;
  return Math.max(name, 0);
}

/** The framebuffer bound to READ_FRAMEBUFFER or DRAW_FRAMEBUFFER, or 0. */
export function boundFramebuffer(target: number): number {
  const known = state ?? currentState("bindFramebuffer");
  const reading = target === GL.READ_FRAMEBUFFER;
  let name = reading ? known.readFramebuffer : known.drawFramebuffer;
  if (name !== UNKNOWN) return name;
  const separate = reading && has(30, 30, "GL_ARB_framebuffer_object");
  name = getName(separate ? GL.READ_FRAMEBUFFER_BINDING : GL.DRAW_FRAMEBUFFER_BINDING);
  if (name === UNKNOWN) return 0;
  if (!known.framebuffers.has(name) && driver.isFramebuffer(name)) known.framebuffers.add(name);
  return reading ? known.readFramebuffer = name : known.drawFramebuffer = name;
}

/** A value that never changes, such as MAX_TEXTURE_SIZE. Each context is asked once. */
export function limit(pname: number): number {
  const { limits } = state ?? currentState("getIntegerv");
  let value = limits.get(pname);
  if (value === undefined && (value = getIntegers(pname)?.[0]) !== undefined) {
    limits.set(pname, value);
  }
  return value ?? 0;
}
