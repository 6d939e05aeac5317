// What a function needs besides checks of its arguments: of the state it draws from, and of the
// records that it makes stale.
import type { Command } from "./registry.ts";
import { callName } from "./scalars.ts";

/** Statements to run just before the call. Every matching pattern applies; CALL is its name. */
const BEFORE: [RegExp, string][] = [
  [/^DrawArrays$/, "checkVertices(first, count, 1, 0, CALL);"],
  [/^DrawArraysInstanced$/, "checkVertices(first, count, instancecount, 0, CALL);"],
  [
    /^DrawArraysInstancedBaseInstance$/,
    "checkVertices(first, count, instancecount, baseinstance, CALL);",
  ],
  [/^MultiDrawArrays$/, "checkMultiVertices(first, count, drawcount);"],
  [/^DrawTransformFeedback/, "checkBuffered(CALL);"],

  [/^(UseProgram|CallLists?)$/, "forgetProgram();"],
  [/^BindVertexArray$/, "noteVertexArray(array);"],
  [/^DeleteVertexArrays$/, "forgetVertexArrays(n, arrays);"],
  [/^BindBuffer$/, "if (target === ELEMENT_ARRAY_BUFFER) forgetElementBuffer();"],
  [/^VertexArrayElementBuffer$/, "forgetElementBuffer(vaobj);"],
  [
    /^(EnableVertexAttribArray|BindVertexBuffers?|VertexAttrib(Binding|Divisor)|EnableClientState|InterleavedArrays)$/,
    "forgetAttributes();",
  ],
  [
    /^(EnableVertexArrayAttrib|VertexArray(VertexBuffers?|AttribBinding))$/,
    "forgetAttributes(vaobj);",
  ],
  [/^Enable$/, "noteEnable(cap);"],
  [/^PixelStore/, "forgetPixelStore();"],

  [
    /^DeleteBuffers$/,
    "buffers = releaseBuffers(n, buffers); forgetAttributes(); forgetElementBuffer();",
  ],
  [/^Buffer(Data|Storage)$/, "releaseTarget(target, data, CALL); forgetBufferSizes();"],
  [/^NamedBuffer(Data|Storage)$/, "releaseBuffer(buffer, data, CALL); forgetBufferSizes();"],
  [/^UnmapBuffer$/, "releaseTarget(target, null, CALL);"],
  [/^UnmapNamedBuffer$/, "releaseBuffer(buffer);"],
  [/^MapBuffer/, "const buffer = bufferToMap(target, CALL);"],
  [/^MapBuffer$/, "const length = bufferSize(target);"],
  [/^MapNamedBuffer$/, "const length = namedBufferSize(buffer);"],

  [/^Begin$/, "enterPrimitive();"],
  [/^End$/, "leavePrimitive();"],
  [/^ArrayElement$/, "checkElement(i);"],
  [/^PushClientAttrib$/, "saveArrays(mask);"],
  [/^PopClientAttrib$/, "restoreArrays();"],
  [/^RenderMode$/, "const left = currentRenderMode();"],
];

/** The statements between the checks of a function's arguments and its call. */
export function before(command: Command): string[] {
  return BEFORE.filter(([pattern]) => pattern.test(command.name))
    .map(([, code]) => code.replace("CALL", `"${callName(command)}"`));
}

/** The statements after the call. */
export function after({ name }: Command): string[] {
  return name === "RenderMode" ? ["deliverResults(left);"] : [];
}
