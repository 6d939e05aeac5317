// The questions that the checks put to GL. They allocate nothing and are not checked themselves.
import * as driver from "./generated/driver.js";
import { GL } from "./generated/tables.js";
import { atLeast } from "./info.ts";
import { state } from "./state.ts";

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
export function bufferSize(target: number): number {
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
  const before = getInteger(GL.ARRAY_BUFFER_BINDING) >>> 0;
  driver.bindBuffer(GL.ARRAY_BUFFER, buffer >>> 0);
  const size = bufferSize(GL.ARRAY_BUFFER);
  driver.bindBuffer(GL.ARRAY_BUFFER, before);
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

/** The name of the buffer bound to `target`, or undefined for a target of some extension. */
export function boundBuffer(target: number): number | undefined {
  const pname = BINDINGS.get(target);
  return pname && getInteger(pname) >>> 0;
}

const BINDINGS = new Map<number, number>([
  [GL.ARRAY_BUFFER, GL.ARRAY_BUFFER_BINDING],
  [GL.ATOMIC_COUNTER_BUFFER, GL.ATOMIC_COUNTER_BUFFER_BINDING],
  [GL.COPY_READ_BUFFER, GL.COPY_READ_BUFFER_BINDING],
  [GL.COPY_WRITE_BUFFER, GL.COPY_WRITE_BUFFER_BINDING],
  [GL.DISPATCH_INDIRECT_BUFFER, GL.DISPATCH_INDIRECT_BUFFER_BINDING],
  [GL.DRAW_INDIRECT_BUFFER, GL.DRAW_INDIRECT_BUFFER_BINDING],
  [GL.ELEMENT_ARRAY_BUFFER, GL.ELEMENT_ARRAY_BUFFER_BINDING],
  [GL.PARAMETER_BUFFER, GL.PARAMETER_BUFFER_BINDING],
  [GL.PIXEL_PACK_BUFFER, GL.PIXEL_PACK_BUFFER_BINDING],
  [GL.PIXEL_UNPACK_BUFFER, GL.PIXEL_UNPACK_BUFFER_BINDING],
  [GL.QUERY_BUFFER, GL.QUERY_BUFFER_BINDING],
  [GL.SHADER_STORAGE_BUFFER, GL.SHADER_STORAGE_BUFFER_BINDING],
  [GL.TEXTURE_BUFFER, GL.TEXTURE_BUFFER_BINDING],
  [GL.TRANSFORM_FEEDBACK_BUFFER, GL.TRANSFORM_FEEDBACK_BUFFER_BINDING],
  [GL.UNIFORM_BUFFER, GL.UNIFORM_BUFFER_BINDING],
]);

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

/** The error for a range that leaves its buffer. */
export function pastTheEnd(end: number, size: number, target: string, what: string): Error {
  return new RangeError(
    `${what} reaches byte ${end} of the buffer bound to ${target}, which has ${size}.`,
  );
}
