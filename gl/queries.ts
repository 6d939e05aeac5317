// The questions that the checks put to GL. They allocate nothing and are not checked themselves.
import * as driver from "./generated/driver.js";
import { BUFFER_BINDINGS, GL, MATRIX_COLUMNS } from "./generated/tables.js";
import { atLeast } from "./info.ts";
import { state, UNKNOWN } from "./state.ts";

// A query that fails writes nothing, so each starts from zero.
const answer = new Int32Array(4);
const answerOf64Bits = () => (answer[0] >>> 0) + answer[1] * 2 ** 32;

/** A `getIntegerv` of one value. */
export function getInteger(pname: number): number {
  answer[0] = 0;
  driver.getIntegerv(pname, answer);
  return answer[0];
}

/** A `getIntegeri_v` of one value. */
export function getIndexedInteger(pname: number, index: number): number {
  answer[0] = 0;
  driver.getIntegeri_v(pname, index, answer);
  return answer[0];
}

/** The size of the buffer bound to `target`. */
export function getBufferSize(target: number): number {
  answer[0] = answer[1] = 0;
  if (has(32, 30)) driver.getBufferParameteri64v(target, GL.BUFFER_SIZE, answer);
  else driver.getBufferParameteriv(target, GL.BUFFER_SIZE, answer);
  return answerOf64Bits();
}

/** The size of a buffer, in a context with direct state access. */
export function namedBufferSize(buffer: number): number {
  answer[0] = answer[1] = 0;
  driver.getNamedBufferParameteri64v(buffer, GL.BUFFER_SIZE, answer);
  return answerOf64Bits();
}

const SPARE_TARGETS: number[] = [GL.ARRAY_BUFFER, GL.COPY_READ_BUFFER, GL.COPY_WRITE_BUFFER];

/** The size of a buffer in any context; Infinity for one that is deleted but still attached. */
export function sizeOfBuffer(buffer: number): number {
  if (driver.isBuffer(buffer >>> 0) === 0) return Infinity;
  if (state!.directAccess) return namedBufferSize(buffer >>> 0);
  for (let i = 0; i < SPARE_TARGETS.length; i++) {
    const target = SPARE_TARGETS[i], slot = state!.bufferSlots[target];
    if (slot === 0) continue;
    const before = getInteger(BUFFER_BINDINGS.get(target)!) >>> 0;
    // Binding another buffer for a moment would end a deleted one.
    if (before !== 0 && driver.isBuffer(before) === 0) continue;
    driver.bindBuffer(target, buffer >>> 0);
    const size = getBufferSize(target);
    driver.bindBuffer(target, before);
    state!.buffers[slot] = null;
    return size;
  }
  return Infinity;
}

/** A parameter of one attribute of the bound vertex array. */
export function getAttributeInteger(index: number, pname: number): number {
  answer[0] = 0;
  driver.getVertexAttribiv(index, pname, answer);
  return answer[0];
}

/** A parameter of one level of the texture bound to `target`. */
export function getLevelInteger(target: number, level: number, pname: number): number {
  answer[0] = 0;
  driver.getTexLevelParameteriv(target, level, pname, answer);
  return answer[0];
}

/** Whether a capability is on. */
export function getEnabled(capability: number): boolean {
  return driver.isEnabled(capability) !== 0;
}

/** Whether the context has these versions (see `atLeast`) or this extension. */
export function has(gl: number, es: number, extension = ""): boolean {
  return atLeast(state!.info, gl, es) || state!.info.extensions.has(extension);
}

/** A `getProgramiv` of one value. */
export function getProgramInteger(program: number, pname: number): number {
  answer[0] = 0;
  driver.getProgramiv(program, pname, answer);
  return answer[0];
}

/** The names of a linked program's attributes or uniforms, by each location that they take. */
export function activeVariables(
  program: number,
  kind: "attribute" | "uniform",
): Map<number, string> {
  const uniforms = kind === "uniform", names = new Map<number, string>();
  const longest = uniforms ? GL.ACTIVE_UNIFORM_MAX_LENGTH : GL.ACTIVE_ATTRIBUTE_MAX_LENGTH;
  const text = new Uint8Array(getProgramInteger(program, longest) + 1);
  const [length, size, type] = [0, 0, 0].map(() => new Int32Array(1));
  const count = getProgramInteger(program, uniforms ? GL.ACTIVE_UNIFORMS : GL.ACTIVE_ATTRIBUTES);
  for (let i = 0; i < count; i++) {
    if (uniforms) driver.getActiveUniform(program, i, text.length, length, size, type, text);
    else driver.getActiveAttrib(program, i, text.length, length, size, type, text);
    const first = uniforms
      ? driver.getUniformLocation(program, text)
      : driver.getAttribLocation(program, text);
    if (first < 0) continue;
    const name = new TextDecoder().decode(text.subarray(0, length[0]));
    const each = uniforms ? 1 : MATRIX_COLUMNS.get(type[0]) ?? 1;
    for (let j = 0; j < size[0] * each; j++) names.set(first + j, name);
  }
  return names;
}

/** A parameter of the buffer bound to `target`. */
export function getBufferInteger(target: number, pname: number): number {
  answer[0] = 0;
  driver.getBufferParameteriv(target, pname, answer);
  return answer[0];
}

/** Copies from the buffer bound to `target`. Gives false where GL has no way to read it. */
export function copyFromBuffer(target: number, offset: number, into: ArrayBufferView): boolean {
  const desktop = state!.info.api === "opengl";
  if (!desktop && !has(0, 30, "GL_EXT_map_buffer_range")) return false;
  const storage = has(44, 0, "GL_ARB_buffer_storage") || has(0, 0, "GL_EXT_buffer_storage");
  const immutable = storage && getBufferInteger(target, GL.BUFFER_IMMUTABLE_STORAGE) !== 0;
  if (getBufferInteger(target, GL.BUFFER_MAPPED) !== 0) {
    const access = immutable ? getBufferInteger(target, GL.BUFFER_ACCESS_FLAGS) : 0;
    if ((access & GL.MAP_PERSISTENT_BIT) === 0) return false;
  }
  // A shader may have written it, with a barrier that covers only the draw.
  if (has(42, 31)) driver.memoryBarrier(GL.BUFFER_UPDATE_BARRIER_BIT);
  const start = BigInt(offset), length = BigInt(into.byteLength);
  if (!desktop) {
    return immutable ? readByCopy(target, start, into) : readByMapping(target, start, into);
  }
  driver.getBufferSubData(target, start, length, into);
  return true;
}

function readByMapping(target: number, start: bigint, into: ArrayBufferView): boolean {
  const mapped = driver.mapBufferRange(target, start, BigInt(into.byteLength), GL.MAP_READ_BIT);
  if (mapped === null) return false;
  Deno.UnsafePointerView.copyInto(mapped, into as Uint8Array<ArrayBuffer>);
  driver.unmapBuffer(target);
  return true;
}

/** For immutable storage in OpenGL ES, which may not allow a mapping or may have one already. */
function readByCopy(target: number, start: bigint, into: ArrayBufferView): boolean {
  const spare = GL.COPY_WRITE_BUFFER, before = getName(GL.COPY_WRITE_BUFFER_BINDING);
  const name = new Uint32Array(1), length = BigInt(into.byteLength);
  driver.genBuffers(1, name);
  driver.bindBuffer(spare, name[0]);
  driver.bufferData(spare, length, into, GL.STREAM_READ);
  driver.copyBufferSubData(target, spare, start, 0n, length);
  const read = readByMapping(spare, 0n, into);
  driver.bindBuffer(spare, driver.isBuffer(before) ? before : 0);
  driver.deleteBuffers(1, name);
  state!.buffers[state!.bufferSlots[spare]] = null;
  return read;
}

/** No query that we make has this answer, so it shows that the driver wrote none. */
const UNWRITTEN = -0x2a5a5a5a;

/** A `getIntegerv` of up to four values, or null if it failed. The next query reuses the array. */
export function getIntegers(pname: number): Int32Array | null {
  answer[0] = UNWRITTEN;
  driver.getIntegerv(pname, answer);
  return answer[0] === UNWRITTEN ? null : answer;
}

const floatAnswer = new Float32Array(4);

/** `getIntegers` for `getFloatv`. */
export function getFloats(pname: number): Float32Array | null {
  floatAnswer[0] = NaN;
  driver.getFloatv(pname, floatAnswer);
  return Number.isNaN(floatAnswer[0]) ? null : floatAnswer;
}

/** The name that is bound at `pname`, or UNKNOWN if the query failed. */
export function getName(pname: number): number {
  return getIntegers(pname) === null ? UNKNOWN : answer[0] >>> 0;
}

function holdError(code: number): void {
  if (code !== GL.NO_ERROR && !state!.heldErrors.includes(code)) state!.heldErrors.push(code);
}

/** Moves the program's pending errors out of GL, so that `takeError` sees only newer ones. */
export function holdErrors(): void {
  // A driver may hold one of each kind, and a lost context reports for ever.
  for (let i = 0, code; i < 8 && (code = driver.getError()) !== GL.NO_ERROR; i++) holdError(code);
}

/** Whether GL has raised `code` since `holdErrors`. Any other error is kept for the program. */
export function takeError(code: number): boolean {
  const raised = driver.getError();
  if (raised !== code) holdError(raised);
  return raised === code;
}

/** For `gl.getError`: the oldest error that is held, or NO_ERROR. */
export function heldError(): number {
  return state!.heldErrors.shift() ?? GL.NO_ERROR;
}

/** The error for an offset into a buffer that is not there. */
export function noBuffer(offset: unknown, target: string, what: string): Error {
  return new Error(`${what} is the offset ${offset}, but no buffer is bound to ${target}.`);
}

/** The error for an array that GL would take for an offset. */
export function bufferInTheWay(target: string, what: string): Error {
  return new TypeError(
    `${what} must be an offset, not an array, while a buffer is bound to ${target}.`,
  );
}
