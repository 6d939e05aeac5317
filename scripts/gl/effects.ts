// What a function does besides checking its arguments: it checks the GL state that it depends on,
// and updates our record of the state that it changes.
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
  // Mesa crashes on an index outside the range. With buffers it is only a hint, and is left out.
  [
    /^DrawRangeElements$/,
    "if (rangeIsOnlyAHint(indices, start, end)) return drawElements(mode, count, type, indices);",
  ],
  [
    /^DrawRangeElementsBaseVertex$/,
    "if (rangeIsOnlyAHint(indices, start, end)) return drawElementsBaseVertex(mode, count, type, indices, basevertex);",
  ],
  [/^DrawRangeElements$/, "checkRange(indices, count, type, start, end, 0, CALL);"],
  [
    /^DrawRangeElementsBaseVertex$/,
    "checkRange(indices, count, type, start, end, basevertex, CALL);",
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
  [/^VertexAttribI?(Pointer|Format)$/, "if (size === 1) noteScalarAttribute(type);"],
  [/^VertexArrayAttribI?Format$/, "if (size === 1) noteScalarAttribute(type, vaobj);"],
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

  // With nothing to do, these hang or crash Mesa.
  [/^(Gen(?!Lists|Samplers)|Create)\w+s$/, "if (n === 0) return;"],
  [/^(GenSamplers|UniformSubroutinesuiv)$/, "if (count === 0) return;"],
  [/^(Compressed|Copy)?Tex(ture)?(Image|Storage).D/, "checkImageSize(Math.max(SIDES), CALL);"],
  [/^CopyTexImage/, "checkReadBuffer(internalformat, CALL);"],
  [/^Readn?Pixels$/, "checkReadBuffer(format, CALL); settleWindowSize();"],
  [/^InvalidateTexSubImage$/, "checkTextureLevel(texture, level, CALL);"],

  [/^(NewList|RenderMode)$/, "forgetState();"],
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
