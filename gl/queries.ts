// The questions that the checks put to GL. They allocate nothing and are not checked themselves.
import { Table } from "./dispatch.ts";
import { GL } from "./generated/tables.js";
import { atLeast } from "./info.ts";
import { state } from "./state.ts";

const { ready, bind } = new Table("internal", [
  "GetIntegerv um:v",
  "GetIntegeri_v uum:v",
  "GetBufferParameteriv uum:v",
  "GetBufferParameteri64v uum:v",
  "GetNamedBufferParameteri64v uum:v",
  "GetVertexAttribiv uum:v",
  "GetTexLevelParameteriv uium:v",
  "IsEnabled u:B",
  "BindBuffer uu:v",
  "IsBuffer u:B",
]);

// A query that fails writes nothing, so each starts from zero.
const answer = new Int32Array(4);
const wideAnswer = () => (answer[0] >>> 0) + answer[1] * 2 ** 32;

/** A `getIntegerv` of one value. */
export function integer(pname: number): number {
  answer[0] = 0;
  (ready[0] ?? bind(0))(pname, answer);
  return answer[0];
}

/** A `getIntegeri_v` of one value. */
export function indexedInteger(pname: number, index: number): number {
  answer[0] = 0;
  (ready[1] ?? bind(1))(pname, index, answer);
  return answer[0];
}

/** The size of the buffer bound to `target`. */
export function bufferSize(target: number): number {
  answer[0] = answer[1] = 0;
  if (has(32, 30)) (ready[3] ?? bind(3))(target, GL.BUFFER_SIZE, answer);
  else (ready[2] ?? bind(2))(target, GL.BUFFER_SIZE, answer);
  return wideAnswer();
}

/** The size of a buffer, in a context with direct state access. */
export function namedBufferSize(buffer: number): number {
  answer[0] = answer[1] = 0;
  (ready[4] ?? bind(4))(buffer, GL.BUFFER_SIZE, answer);
  return wideAnswer();
}

/** The size of a buffer in any context; Infinity for one that is deleted but still attached. */
export function sizeOfBuffer(buffer: number): number {
  if ((ready[9] ?? bind(9))(buffer >>> 0) === 0) return Infinity;
  const before = integer(GL.ARRAY_BUFFER_BINDING) >>> 0, bindBuffer = ready[8] ?? bind(8);
  bindBuffer(GL.ARRAY_BUFFER, buffer >>> 0);
  const size = bufferSize(GL.ARRAY_BUFFER);
  bindBuffer(GL.ARRAY_BUFFER, before);
  return size;
}

/** A parameter of one attribute of the bound vertex array. */
export function attributeInteger(index: number, pname: number): number {
  answer[0] = 0;
  (ready[5] ?? bind(5))(index, pname, answer);
  return answer[0];
}

/** A parameter of one level of the texture bound to `target`. */
export function levelInteger(target: number, level: number, pname: number): number {
  answer[0] = 0;
  (ready[6] ?? bind(6))(target, level, pname, answer);
  return answer[0];
}

/** Whether a capability is on. */
export function enabled(capability: number): boolean {
  return (ready[7] ?? bind(7))(capability) !== 0;
}

/** Whether the context has these versions (see `atLeast`) or this extension. */
export function has(gl: number, es: number, extension = ""): boolean {
  return atLeast(state!.info, gl, es) || state!.info.extensions.has(extension);
}

/** The name of the buffer bound to `target`, or undefined for a target of some extension. */
export function boundBuffer(target: number): number | undefined {
  const pname = BINDINGS.get(target);
  return pname && integer(pname) >>> 0;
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
export function noBuffer(offset: unknown, target: string, where: string): Error {
  return new Error(`gl.${where} is the offset ${offset}, but no buffer is bound to ${target}.`);
}

/** The error for an array that GL would take for an offset. */
export function bufferInTheWay(target: string, where: string): Error {
  return new TypeError(
    `gl.${where} must be an offset, not an array, while a buffer is bound to ${target}.`,
  );
}

/** The error for a range that leaves its buffer. */
export function pastTheEnd(end: number, size: number, target: string, where: string): Error {
  return new RangeError(
    `gl.${where} reaches byte ${end} of the buffer bound to ${target}, which has ${size}.`,
  );
}
