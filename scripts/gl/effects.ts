// What a function does besides checking its arguments: it checks the GL state that it depends on,
// and updates our record of the state that it changes.
import type { Command } from "./registry.ts";
import { callName } from "./scalars.ts";

// In these tables every pattern that matches a function applies. In a statement, NAME is the
// function's name in C, ALL its parameters, and so on: `statements` defines these words.

/** Statements to run between the checks of the arguments and the call. */
const BEFORE: [RegExp, string][] = [
  [/^DrawArrays$/, "checkVertices(first, count, 1, 0, CALL);"],
  [/^DrawArraysInstanced$/, "checkVertices(first, count, instancecount, 0, CALL);"],
  [
    /^DrawArraysInstancedBaseInstance$/,
    "checkVertices(first, count, instancecount, baseinstance, CALL);",
  ],
  [
    /^DrawRangeElements$/,
    `if (start <= end) { checkRange(indices, count, type, start, end, CALL);
    return drawElements(mode, count, type, indices); }`,
  ],
  [
    /^DrawRangeElementsBaseVertex$/,
    `if (start <= end) { checkRange(indices, count, type, start, end, CALL);
    return drawElementsBaseVertex(mode, count, type, indices, basevertex); }`,
  ],
  [/^MultiDrawArrays$/, "checkMultiVertices(first, count, drawcount);"],
  [/ElementsIndirect/, "if (hasEmptyElementBuffer()) return drawElements(mode, 0, type, 0);"],
  [/^DrawTransformFeedback/, "checkBuffered(CALL);"],
  [/^DispatchCompute/, "checkDispatch(CALL);"],
  [/^BindBufferRange$/, "if (offset > 0) watchRange(target, buffer, offset);"],
  [/^BindBuffersRange$/, "watchRanges(target, count, buffers, offsets);"],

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

  [/^DeleteBuffers$/, "buffers = releaseBuffers(n, buffers); keepSizes(n, buffers);"],
  [/^Buffer(Data|Storage)$/, "releaseTarget(target, data, CALL);"],
  [/^NamedBuffer(Data|Storage)$/, "releaseBuffer(buffer, data, CALL);"],
  [/^UnmapBuffer$/, "releaseTarget(target, null, CALL);"],
  [/^UnmapNamedBuffer$/, "releaseBuffer(buffer);"],
  [/^MapBuffer/, "const buffer = bufferToMap(target, CALL);"],
  [/^MapBuffer$/, "const length = getBufferSize(target);"],
  [/^MapNamedBuffer$/, "const length = namedBufferSize(buffer);"],

  // With nothing to do, these hang or crash Mesa. Those with a target must still have it checked.
  [/^(Gen(?!Lists|Samplers)|Create(?!Textures|Queries))\w+s$/, "if (n === 0) return;"],
  [/^GenSamplers$/, "if (count === 0) return;"],
  [
    /^CreateTextures$/,
    "if (n === 0) return createTextures(target, 1, textures = new Uint32Array(1)), deleteTextures(1, textures);",
  ],
  [
    /^CreateQueries$/,
    "if (n === 0) return createQueries(target, 1, ids = new Uint32Array(1)), deleteQueries(1, ids);",
  ],
  [/^UniformSubroutinesuiv$/, "if (count === 0 && hasNoSubroutines(shadertype)) return;"],
  [/^Clear\w*Buffer(Sub)?Data$/, "if (hasUnpackLayout()) return withPlainLayout(SELF, ALL);"],

  // A proxy reads no data, and answers for any size.
  [
    /^CompressedTexImage.D$/,
    `if (isProxy(target) && isHuge(Math.max(SIDES))) {
      return UNCOMPRESSED(target, level, RGBA, SIDES, border, RGBA, UNSIGNED_BYTE, null);
    }
    if (isProxy(target)) data = null;`,
  ],
  [/^TexImage.D$/, "if (isProxy(target)) { pixels = null; SHORTEN }"],
  [
    /^TexStorage.D$/,
    "if (isProxy(target)) { levels = proxyLevels(levels, Math.max(SIDES)); SHORTEN }",
  ],
  [/^Tex(Image|Storage).DMultisample$/, "if (isProxy(target)) { SHORTEN }"],
  [/^(Compressed|Copy)?Tex(ture)?(Image|Storage).D/, "checkImageSize(Math.max(SIDES), CALL);"],
  [
    /^(Tex(ture)?(Sub)?Image.D|DrawPixels)$/,
    "if (swapsWrongly(type, pixels)) return uploadTightly(SELF, [SIDES], ALL);",
  ],
  [
    /^GetProgramiv$/,
    `if (pname === TRANSFORM_FEEDBACK_VARYINGS && countsCapturesWrongly(program)) {
      return getProgramInterfaceiv(program, TRANSFORM_FEEDBACK_VARYING, ACTIVE_RESOURCES, params);
    }`,
  ],
  [/^Get(Boolean|Integer|Integer64|Float|Double)v$/, "pname = askableParameter(pname);"],
  [/^Get(Boolean|Integer|Integer64|Float|Double)i_v$/, "target = askableParameter(target);"],
  [/^RenderbufferStorage/, "adoptRenderbuffer();"],
  [/^NamedRenderbufferStorage/, "adoptRenderbuffer(renderbuffer);"],
  [/^BeginQuery/, "noteQuery();"],
  [/^BeginConditionalRender$/, "prepareCondition();"],
  [/^DeleteQueries$/, "ids = spareCondition(n, ids);"],
  [/^DeleteProgramPipelines$/, "pipelines = spareBoundPipeline(n, pipelines);"],
  [/^BeginTransformFeedback$/, "noteCapture();"],
  [/^Getn?Uniform(f|d|i|ui)v$/, "location = readableLocation(program, location);"],
  [/^CreateShaderProgramv$/, "protectSharingContexts(0);"],
  [/^(LinkProgram|ProgramBinary|DeleteProgram)$/, "protectSharingContexts(program);"],
  [/^CompileShader$/, "const source = markSource(shader);"],
  [/^Tex(ture)?Parameter[if]$/, "if (isWildBaseLevel(pname, param)) param = levelLimit();"],
  [
    /^TexParameter\w+v$/,
    "if (isWildBaseLevel(pname, staged[0])) return texParameteri(target, pname, levelLimit());",
  ],
  [
    /^TextureParameter\w+v$/,
    "if (isWildBaseLevel(pname, staged[0])) return textureParameteri(texture, pname, levelLimit());",
  ],
  [/^UseProgramStages$/, "notePipeline(pipeline);"],
  [/^LinkProgram$/, "dropLostStages(program);"],
  [/^(LinkProgram|ProgramBinary)$/, "const breaksCode = noteNewCode(program);"],
  [/^TextureView$/, "checkViewLevels(numlevels);"],
  [
    /^CopyImageSubData$/,
    `srcZ = firstFace(srcTarget, srcZ, srcDepth, "gl.copyImageSubData: srcZ");
    dstZ = firstFace(dstTarget, dstZ, srcDepth, "gl.copyImageSubData: dstZ");`,
  ],
  [/^CopyTexImage/, "checkReadBuffer(internalformat, CALL);"],
  [/^Readn?Pixels$/, "checkReadBuffer(format, CALL); settleWindowSize();"],
  [/^Readn?Pixels$/, "if (readsPastDepth(format)) return withoutReadBuffer(SELF, ALL);"],
  [
    /^InvalidateTexSubImage$/,
    "if (!mayInvalidate(texture, level, !(xoffset || yoffset || zoffset || width || height) && depth <= 1, CALL)) return;",
  ],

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
  [/^ClearNamedFramebuffer/, "noteNamedClear();"],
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
  [/^VertexAttrib[IL]?Pointer$/, "keepAttribute(index, pointer);"],
  [
    /^(?!Get|VertexAttrib)\w+Pointer$|^InterleavedArrays$/,
    "keepFixedArray(CALL, POINTER, pointer);",
  ],
  [/^BindVertexBuffer$/, "noteVertexBuffers(bindingindex, 1, buffer);"],
  [/^BindVertexBuffers$/, "noteVertexBuffers(first, count, buffers);"],
  [/^VertexArrayVertexBuffer$/, "noteVertexBuffers(bindingindex, 1, buffer, vaobj);"],
  [/^VertexArrayVertexBuffers$/, "noteVertexBuffers(first, count, buffers, vaobj);"],
  [/^CompileShader$/, "setSource(shader, source);"],
  [/^(LinkProgram|ProgramBinary)$/, "if (breaksCode) retireBrokenCode(program);"],
  [/^(NamedFramebuffer)?DrawBuffers?$/, "recheckSecondSource();"],
  [/^BeginConditionalRender$/, "noteCondition(id);"],
  [/^EndConditionalRender$/, "endCondition();"],
  [/^(New|End)List$/, "checkCompiling();"],
  [/^RenderMode$/, "deliverResults(left);"],
];

function statements(table: [RegExp, string][], command: Command): string[] {
  const names = command.parameters.map(({ name }) => name);
  const sides = names.filter((it) => /^(width|height|depth)$/.test(it));
  const words: Record<string, string> = {
    NAME: command.name,
    CALL: `"${callName(command)}"`,
    ALL: names.join(),
    SELF: callName(command),
    SIDES: sides.join(),
    SHORTEN: sides.map((it) => `${it} = proxySide(${it});`).join("\n"),
    UNCOMPRESSED: `texImage${sides.length}D`,
    // `texCoordPointer` sets TEXTURE_COORD_ARRAY_POINTER.
    POINTER: `${
      command.name.replace("InterleavedArrays", "VertexPointer").replace("Tex", "Texture")
        .replace("Pointer", "ArrayPointer").replace(/\B[A-Z]/g, "_$&").toUpperCase()
    }`,
  };
  return table.filter(([pattern]) => pattern.test(command.name))
    .map(([, code]) =>
      code.replace(
        /NAME\b|\b(CALL|ALL|SELF|SIDES|SHORTEN|UNCOMPRESSED|POINTER)\b/g,
        (word) => words[word],
      )
    );
}

/** The offsets and sizes of a part of an image, which must not overflow when they are added. */
const EXTENTS = [
  ["xoffset", "width"],
  ["yoffset", "height"],
  ["zoffset", "depth"],
  ...["src", "dst"].flatMap((side) =>
    [["X", "Width"], ["Y", "Height"], ["Z", "Depth"]].map(([at, size]) => [side + at, `src${size}`])
  ),
];

/** The same for the part of the framebuffer that a call reads. A scissor box may overflow. */
const READ_EXTENTS = [["x", "width"], ["y", "height"]];

function extentChecks(command: Command): string[] {
  const reads = /^(Readn?Pixels|Copy)/.test(command.name);
  return [...EXTENTS, ...reads ? READ_EXTENTS : []]
    .filter((pair) => pair.every((it) => command.parameters.some(({ name }) => name === it)))
    .map(([at, size]) =>
      `checkExtent(${at}, ${size}, "gl.${callName(command)}: ${at} + ${size}");`
    );
}

/** The statements between the checks of a function's arguments and its call. */
export function before(command: Command): string[] {
  return [...extentChecks(command), ...statements(BEFORE, command), ...statements(NOTES, command)];
}

/** The statements after the call. */
export function after(command: Command): string[] {
  return statements(AFTER, command);
}

/** The statements that count a call in `uniformCalls`. They need no argument or context. */
export function counting({ name }: Command): string[] {
  if (/^Delete(Textures|Buffers|VertexArrays)$/.test(name)) return ["uniformCalls[0]++;"];
  if (!/^(Program)?Uniform(?!Subroutines)|BlockBinding$/.test(name)) return [];
  const choosesSlot = /Uniform1iv?$|BlockBinding$/.test(name);
  return ["uniformCalls[0]++;", ...choosesSlot ? ["uniformCalls[1]++;"] : []];
}
