// What a function does besides checking its arguments: it checks the GL state that it depends on,
// and updates our record of the state that it changes.
import type { Command } from "./registry.ts";
import { callName } from "./scalars.ts";

// In these tables every pattern that matches a function applies. In a statement, NAME is the
// function's name in C, CALL its name here as a string, ALL its parameters, and SIDES its width,
// height and depth.

/** Statements to run between the checks of the arguments and the call. */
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

  [/^DeleteBuffers$/, "buffers = releaseBuffers(n, buffers);"],
  [/^Buffer(Data|Storage)$/, "releaseTarget(target, data, CALL);"],
  [/^NamedBuffer(Data|Storage)$/, "releaseBuffer(buffer, data, CALL);"],
  [/^UnmapBuffer$/, "releaseTarget(target, null, CALL);"],
  [/^UnmapNamedBuffer$/, "releaseBuffer(buffer);"],
  [/^MapBuffer/, "const buffer = bufferToMap(target, CALL);"],
  [/^MapBuffer$/, "const length = getBufferSize(target);"],
  [/^MapNamedBuffer$/, "const length = namedBufferSize(buffer);"],

  // With nothing to do, these hang or crash Mesa.
  [/^(Gen(?!Lists|Samplers)|Create)\w+s$/, "if (n === 0) return;"],
  [/^(GenSamplers|UniformSubroutinesuiv)$/, "if (count === 0) return;"],
  [/^(Compressed|Copy)?Tex(ture)?(Image|Storage).D/, "checkImageSize(Math.max(SIDES), CALL);"],
  [/^CopyTexImage/, "checkReadBuffer(internalformat, CALL);"],
  [/^Readn?Pixels$/, "checkReadBuffer(format, CALL); settleWindowSize();"],
  [/^InvalidateTexSubImage$/, "checkTextureLevel(texture, level, CALL);"],

  [/^GetError$/, "const held = heldError(); if (held !== 0) return held;"],

  [/^Begin$/, "enterPrimitive();"],
  [/^End$/, "leavePrimitive();"],
  [/^ArrayElement$/, "checkElement(i);"],
  [/^PushClientAttrib$/, "saveArrays(mask);"],
  [/^PopClientAttrib$/, "restoreArrays();"],
  [/^RenderMode$/, "const left = currentRenderMode();"],
];

/** Statements that update the record in gl/state.ts. They run last, once no check can throw. */
const NOTES: [RegExp, string][] = [
  [/^UseProgram$/, "noteProgram(program);"],
  [/^(LinkProgram|ProgramBinary|DeleteProgram)$/, "forgetProgram(program);"],
  [/^(Begin|Resume)TransformFeedback$/, "noteFeedback(true);"],
  [/^(End|Pause)TransformFeedback$/, "noteFeedback(false);"],
  [/^(Bind|Delete)TransformFeedbacks?$/, "forgetFeedbackBuffer();"],

  [/^BindVertexArray$/, "noteVertexArray(array);"],
  [/^DeleteVertexArrays$/, "forgetVertexArrays(n, arrays);"],
  [/^VertexArrayElementBuffer$/, "forgetElementBuffer(vaobj);"],

  [/^BindBuffer$/, "noteBuffer(target, buffer);"],
  [/^BindBufferBase$/, "noteIndexedBuffer(target, index, buffer, 0, null);"],
  [/^BindBufferRange$/, "noteIndexedBuffer(ALL);"],
  [/^BindBuffers/, "forgetIndexedBuffers(target);"],
  [/^DeleteBuffers$/, "forgetBuffers(ALL);"],
  [/^BufferData$/, "noteStorage(target, size, usage);"],
  [/^BufferStorage$/, "noteStorage(target, size, null);"],
  [/^NamedBufferData$/, "noteNamedStorage(buffer, size, usage);"],
  [/^NamedBufferStorage$/, "noteNamedStorage(buffer, size, null);"],

  [/^ActiveTexture$/, "noteActiveTexture(ALL);"],
  [/^BindTexture$/, "noteTexture(ALL);"],
  [/^BindTextureUnit$/, "noteTextureUnit(ALL);"],
  [/^BindSampler$/, "noteSampler(ALL);"],
  [/^Bind(Textures|Samplers)$/, "forgetUnits();"],
  [/^DeleteTextures$/, 'forgetDeleted("textures", ALL);'],
  [/^DeleteSamplers$/, 'forgetDeleted("samplers", ALL);'],
  [/^(Client)?WaitSync$/, "noteWait();"],
  [/^BindFramebuffer$/, "noteFramebuffer(ALL);"],
  [/^DeleteFramebuffers$/, "forgetFramebuffers(ALL);"],

  [/^Enable$/, "noteCapability(cap, 1);"],
  [/^Disable$/, "noteCapability(cap, 0);"],
  [/^PixelStorei$/, "notePixelStore(ALL);"],
  [/^PixelStoref$/, "notePixelStore(pname, NaN);"],
  [
    /^(Viewport|Scissor|ColorMask|DepthMask|DepthFunc|CullFace|FrontFace|BlendColor)$/,
    "noteNAME(ALL);",
  ],
  [/^PolygonOffset/, "notePolygonOffset(factor, units);"],
  [/^BlendFunc$/, "noteBlendFunc(ALL, sfactor, dfactor);"],
  [/^BlendFuncSeparate$/, "noteBlendFunc(ALL);"],
  [/^BlendEquation$/, "noteBlendEquation(mode, mode);"],
  [/^BlendEquationSeparate$/, "noteBlendEquation(ALL);"],
  [/^Stencil(Func|Mask|Op)$/, "noteNAME(FRONT_AND_BACK, ALL);"],
  [/^StencilFuncSeparate$/, "noteStencilFunc(ALL);"],
  [/^StencilMaskSeparate$/, "noteStencilMask(ALL);"],
  [/^StencilOpSeparate$/, "noteStencilOp(ALL);"],
  [
    /^((En|Dis)able|Blend\w+|ColorMask)i$|^(Viewport|Scissor)(Array|Indexed)/,
    "noteIndexedSetting();",
  ],

  [/^PopAttrib$/, "notePopAttrib();"],
  [/^(NewList|EndList|RenderMode)$/, "forgetDrawingMode();"],
  [/^NewList$/, "noteNewList();"],
  [/^CallLists?$/, "noteCallList();"],
];

/** Statements to run after the call. */
const AFTER: [RegExp, string][] = [
  [/^(Gen|Create)Buffers$/, "noteNewBuffers(ALL);"],
  [/^(Gen|Create)Textures$/, 'noteNew("textures", n, textures);'],
  [/^(Gen|Create)Samplers$/, 'noteNew("samplers", ALL);'],
  [/^(New|End)List$/, "checkCompiling();"],
  [/^RenderMode$/, "deliverResults(left);"],
];

function statements(table: [RegExp, string][], command: Command): string[] {
  const names = command.parameters.map(({ name }) => name);
  const words: Record<string, string> = {
    NAME: command.name,
    CALL: `"${callName(command)}"`,
    ALL: names.join(),
    SIDES: names.filter((it) => /^(width|height|depth)$/.test(it)).join(),
  };
  return table.filter(([pattern]) => pattern.test(command.name))
    .map(([, code]) => code.replace(/NAME\b|\b(CALL|ALL|SIDES)\b/g, (word) => words[word]));
}

/** The statements between the checks of a function's arguments and its call. */
export function before(command: Command): string[] {
  return [...statements(BEFORE, command), ...statements(NOTES, command)];
}

/** The statements after the call. */
export function after(command: Command): string[] {
  return statements(AFTER, command);
}

/** The statements that count a call which may change a uniform. They need no argument or context. */
export function counting({ name }: Command): string[] {
  if (!/^(Program)?Uniform(?!Subroutines)|BlockBinding$/.test(name)) return [];
  const choosesSlot = /Uniform1iv?$|BlockBinding$/.test(name);
  return ["uniformCalls[0]++;", ...choosesSlot ? ["uniformCalls[1]++;"] : []];
}
