// The questions that the checks put to GL. They allocate nothing and are not checked themselves.
import * as driver from "./generated/driver.js";
import { GL } from "./generated/tables.js";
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

/** The size of a buffer in any context; Infinity for one that is deleted but still attached. */
export function sizeOfBuffer(buffer: number): number {
  if (driver.isBuffer(buffer >>> 0) === 0) return Infinity;
  if (state!.directAccess) return namedBufferSize(buffer >>> 0);
  const before = getInteger(GL.ARRAY_BUFFER_BINDING) >>> 0;
  // Binding another buffer for a moment would end a deleted one.
  if (before !== 0 && driver.isBuffer(before) === 0) return Infinity;
  driver.bindBuffer(GL.ARRAY_BUFFER, buffer >>> 0);
  const size = getBufferSize(GL.ARRAY_BUFFER);
  driver.bindBuffer(GL.ARRAY_BUFFER, before);
  state!.buffers[state!.bufferSlots[GL.ARRAY_BUFFER]] = null;
  return size;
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

/** A parameter of the buffer bound to `target`. */
export function getBufferInteger(target: number, pname: number): number {
  answer[0] = 0;
  driver.getBufferParameteriv(target, pname, answer);
  return answer[0];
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
