// What a function needs besides checks of its arguments: of the state it draws from, and of the
// records that it makes stale.
import type { Command } from "./registry.ts";
import { callName } from "./scalars.ts";

/**
 * Statements to run just before the call. Every matching pattern applies; CALL is its name,
 * and SIDES its width, height and depth.
 */
const BEFORE: [RegExp, string][] = [
  [/^DrawArrays$/, "checkVertices(first, count, 1, 0, CALL);"],
  [/^DrawArraysInstanced$/, "checkVertices(first, count, instancecount, 0, CALL);"],
  [
    /^DrawArraysInstancedBaseInstance$/,
    "checkVertices(first, count, instancecount, baseinstance, CALL);",
  ],
  [/^DrawRangeElements$/, "checkVertices(start, end - start + 1, 1, 0, CALL);"],
  [
    /^DrawRangeElementsBaseVertex$/,
    "checkVertices(start + basevertex, end - start + 1, 1, 0, CALL);",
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

  // Mesa's search for no free names never ends.
  [/^(Gen(?!Lists|Samplers)|Create)\w+s$/, "if (n === 0) return;"],
  [/^GenSamplers$/, "if (count === 0) return;"],
  [/^(Compressed|Copy)?Tex(ture)?(Image|Storage).D/, "checkImageSize(Math.max(SIDES), CALL);"],
  [/^CopyTexImage2D$/, "checkReadBuffer(internalformat, CALL);"],
  [/^Readn?Pixels$/, "checkReadBuffer(format, CALL);"],
  [/^InvalidateTexSubImage$/, "checkTextureLevel(texture, level, CALL);"],

  [/^NewList$/, "forgetState();"],
  [/^Begin$/, "enterPrimitive();"],
  [/^End$/, "leavePrimitive();"],
  [/^ArrayElement$/, "checkElement(i);"],
  [/^PushClientAttrib$/, "saveArrays(mask);"],
  [/^PopClientAttrib$/, "restoreArrays();"],
  [/^RenderMode$/, "const left = currentRenderMode();"],
];

/** The statements between the checks of a function's arguments and its call. */
export function before(command: Command): string[] {
  const sides = command.parameters.map(({ name }) => name).filter((it) =>
    /^(width|height|depth)$/.test(it)
  );
  return BEFORE.filter(([pattern]) => pattern.test(command.name))
    .map(([, code]) =>
      code.replace("CALL", `"${callName(command)}"`).replace("SIDES", sides.join())
    );
}

/** The statements after the call. */
export function after({ name }: Command): string[] {
  return name === "RenderMode" ? ["deliverResults(left);"] : [];
}
