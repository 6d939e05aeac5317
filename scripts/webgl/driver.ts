// Writes the driver's functions as WebGL calls them: with no check, since it has validated already.
import type { Command, Parameter, Registry } from "../gl/registry.ts";

/**
 * The functions that WebGL uses. A pointer is passed as an array, unless the name has a mark: `+` for an
 * offset into a buffer, and `*` for an array and an offset into it, or null and an offset into a buffer.
 */
const USED = `
  ActiveTexture AttachShader BeginQuery BeginTransformFeedback BindAttribLocation BindBuffer
  BindBufferBase BindBufferRange BindFramebuffer BindRenderbuffer BindSampler BindTexture
  BindTransformFeedback BindVertexArray BlendColor BlendEquationSeparate BlendEquationSeparatei
  BlendFuncSeparate BlendFuncSeparatei BlitFramebuffer BufferData* BufferSubData*
  CheckFramebufferStatus Clear ClearBufferfi ClearBufferfv ClearBufferiv ClearBufferuiv ClearColor
  ClearDepth ClearDepthf ClearStencil ClientWaitSync ClipControl ColorMask ColorMaski CompileShader
  CompressedTexImage2D* CompressedTexImage3D* CompressedTexSubImage2D* CompressedTexSubImage3D*
  CopyBufferSubData CopyTexSubImage2D CopyTexSubImage3D CreateProgram CreateShader CullFace
  DeleteBuffers DeleteFramebuffers DeleteProgram DeleteQueries DeleteRenderbuffers DeleteSamplers
  DeleteShader DeleteSync DeleteTextures DeleteTransformFeedbacks DeleteVertexArrays DepthFunc
  DepthMask DepthRange DepthRangef DetachShader Disable DisableVertexAttribArray Disablei DrawArrays
  DrawArraysInstanced DrawBuffers DrawElements+ DrawElementsInstanced+ Enable
  EnableVertexAttribArray Enablei EndQuery EndTransformFeedback FenceSync Finish Flush
  FramebufferRenderbuffer FramebufferTexture2D FramebufferTextureLayer FrontFace GenBuffers
  GenFramebuffers GenQueries GenRenderbuffers GenSamplers GenTextures GenTransformFeedbacks
  GenVertexArrays GenerateMipmap GetActiveAttrib GetActiveUniform GetActiveUniformBlockName
  GetActiveUniformBlockiv GetActiveUniformsiv GetAttribLocation GetError GetFloatv GetInteger64v
  GetIntegerv GetInternalformativ GetProgramInfoLog GetProgramiv GetQueryObjectui64v
  GetQueryObjectuiv GetQueryiv GetRenderbufferParameteriv GetShaderInfoLog
  GetTransformFeedbackVarying GetUniformLocation Hint LineWidth LinkProgram MapBufferRange
  PauseTransformFeedback PixelStorei PolygonMode PolygonOffset PolygonOffsetClamp
  PrimitiveRestartIndex QueryCounter ReadBuffer ReadPixels* RenderbufferStorageMultisample
  ResumeTransformFeedback SampleCoverage SamplerParameterf Scissor ShaderSource
  StencilFuncSeparate StencilMaskSeparate StencilOpSeparate TexImage2D* TexImage3D* TexParameterf
  TexParameteri TexStorage2D TexStorage3D TexSubImage2D* TexSubImage3D* TransformFeedbackVaryings
  Uniform1fv Uniform1iv Uniform1uiv Uniform2fv Uniform2iv Uniform2uiv Uniform3fv Uniform3iv
  Uniform3uiv Uniform4fv Uniform4iv Uniform4uiv Uniform1i Uniform1f Uniform3f Uniform4f UniformBlockBinding UniformMatrix2fv
  UniformMatrix2x3fv UniformMatrix2x4fv UniformMatrix3fv UniformMatrix3x2fv UniformMatrix3x4fv
  UniformMatrix4fv UniformMatrix4x2fv UniformMatrix4x3fv UnmapBuffer UseProgram VertexAttrib4fv
  VertexAttribDivisor VertexAttribI4iv VertexAttribI4uiv VertexAttribIPointer+ VertexAttribPointer+
  Viewport
`.trim().split(/\s+/);

/** The letter of each C type in a signature. */
const LETTERS: Record<string, string> = {
  void: "v",
  "void *": "p",
  GLsync: "p",
  GLboolean: "B",
  GLint: "i",
  GLsizei: "i",
  GLuint: "u",
  GLenum: "u",
  GLbitfield: "u",
  GLfloat: "f",
  GLdouble: "d",
  GLintptr: "Q",
  GLsizeiptr: "Q",
  GLuint64: "Q",
};

const TYPES: Record<string, string> = {
  v: "void",
  p: "Deno.PointerValue",
  B: "boolean",
  m: "ArrayBufferView | ArrayBuffer | null",
};

function letterOf(command: Command, { type }: Parameter, byNumber: boolean): string {
  if (!type.includes("*")) return LETTERS[type];
  // A uniform's values stay at one address, and a pointer is passed faster than an array.
  return byNumber ? "Q" : command.name.startsWith("Uniform") ? "p" : "m";
}

/** A function's row in the table, and its wrapper. */
function emitFunction(command: Command, mark: string | undefined, index: number): [string, string] {
  const { name, gl, es, extensions } = command;
  const letters = command.parameters.map((it) => letterOf(command, it, mark !== undefined));
  const result = LETTERS[command.result], type = TYPES[result] ?? "number";
  const versions = [gl, es].map((it) => Math.round(Number(it) * 10));
  const row = [name, `${letters.join("")}:${result}`, ...versions, ...extensions].join(" ");

  let slot = 0;
  const parameters = command.parameters.map(({ name, type }, i) => {
    if (mark === "*" && type.includes("*")) {
      return [
        `${name}: Bytes | null, ${name}Offset: number`,
        `address[point(${name}, ${name}Offset)]`,
      ];
    }
    const letter = letters[i];
    const value = letter === "Q"
      ? `wide[put(${slot++}, ${name})]`
      : letter === "B"
      ? `${name} ? 1 : 0`
      : name;
    return [`${name}: ${TYPES[letter] ?? "number"}`, value];
  });
  const call = `(ready[${index}] ?? bind(${index}))(${parameters.map(([, value]) => value)})`;
  const body = result === "v"
    ? `${call};${mark === "*" ? " release();" : ""}`
    : `return ${call} ${result === "B" ? "!== 0" : `as ${type}`};`;
  const declared = parameters.map(([declaration]) => declaration);
  return [
    row,
    `export function ${name[0].toLowerCase()}${name.slice(1)}(${declared}): ${type} { ${body} }`,
  ];
}

export function emitDriver({ commands }: Registry): string {
  const functions = USED.map((entry, index) => {
    const [, name, mark] = /^(\w+)([*+])?$/.exec(entry)!;
    return emitFunction(commands.find((it) => it.name === name)!, mark, index);
  });
  return `// The driver's functions, with no check of any kind.
    import { driverTable } from "../driver_table.ts";
    import { address, point, release } from "../memory.ts";
    import type { Bytes } from "../types.ts";

    const { ready, bind } = driverTable(${JSON.stringify(functions.map(([row]) => row))});

    // V8 hands an element of this array straight to C. A number leaves its fast path.
    const wide = new BigUint64Array(3);
    const halves = new Uint32Array(wide.buffer);

    /** Stores a 64-bit argument in \`wide\`, and gives its index. */
    function put(index: number, value: number): number {
      halves[2 * index] = value;
      halves[2 * index + 1] = value > 0x3fffffff ? value / 2 ** 32 : 0;
      return index;
    }

    ${functions.map(([, code]) => code).join("\n\n")}
  `;
}
