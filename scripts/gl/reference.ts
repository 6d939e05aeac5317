// The documentation of each function and constant.
import type { Command, Origin } from "./registry.ts";

const KHRONOS = "https://registry.khronos.org";

/** The functions that Khronos has written no page for. */
const UNPAGED =
  /^((Color|(Multi)?TexCoord|Normal|SecondaryColor|Vertex)P\d|Getn(?!Uniform|\w*TexImage)|SpecializeShader|PolygonOffsetClamp)|IndirectCount$/;

/** Steps from a function's name to its page's. A page covers a family of functions. */
const PAGES: [RegExp, string][] = [
  // Direct state access shares the page of the older function.
  [/^BlitNamedFramebuffer$/, "BlitFramebuffer"],
  [/^ClearNamedFramebuffer/, "ClearBuffer"],
  [/^InvalidateNamedFramebuffer(Sub)?Data$/, "Invalidate$1Framebuffer"],
  [/^NamedFramebuffer(?=Draw|Read)/, ""],
  [/Named/, ""],
  [/^GenerateTextureMipmap$/, "GenerateMipmap"],
  [
    /^(Get)?(Compressed|Copy)?Texture(?=SubImage.D|Image|Parameter|Level|Storage|Buffer)/,
    "$1$2Tex",
  ],
  [/^VertexArray(?=Attrib|Binding)/, "Vertex"],
  [/^VertexArray(?=Vertex)/, "Bind"],
  [/ableVertexArrayAttrib$/, "ableVertexAttribArray"],
  [/^GetQueryBuffer/, "GetQuery"],
  // So do robust variants, and the two halves of a pair.
  [/^(Get|Read)n/, "$1"],
  [/^Disable/, "Enable"],
  [/^EndList$/, "NewList"],
  [/^End/, "Begin"],
  [/^Pop(?!Debug)/, "Push"],
  // And the variants by type and size.
  [/^Get(Boolean|Double|Float|Integer).*/, "Get"],
  [/^(Get|)(Program|)Uniform(\d|Matrix|(d|f|i|ui)v).*/, "$1$2Uniform"],
  [/^VertexAttrib[IL](?=Format|Pointer)/, "VertexAttrib"],
  [/^VertexAttrib[ILP]?\d.*/, "VertexAttrib"],
  [/^(Color|Eval\w+?|MapGrid|(Multi)?TexCoord|Normal|\w+Pos|SecondaryColor|Vertex)\d.*/, "$1"],
  [/^FramebufferTexture.D$/, "FramebufferTexture"],
  [/ByRegion$/, ""],
  [/^(Blend\w+|ColorMask|Enable|IsEnabled|GetString)i$/, "$1"],
  [/^(CreateShaderProgram|EdgeFlag|\w+Array|ScissorIndexed)v$/, "$1"],
  [
    /^(ClearBuffer|ClearDepth|DepthRange|Fog|FogCoord|Index|Light|LightModel|Map\d|Material|\w+Matrix|Pixel(Store|Transfer)|Rect|Rotate|Scale|Tex(Env|Gen)|Translate|ViewportIndexed|(?!Framebuffer)\w+Parameter)(d|f|fi|i|s|ub)$/,
    "$1",
  ],
  [
    /^(?!Get(ActiveAtomicCounterBuffer|ActiveUniforms|Query|VertexArray)iv$)(\w+?)([IL]?u?[bdfis](64)?_?v|64iv)$/,
    "$2",
  ],
];

/** The address of a function's reference page, or of the specification if it has none. */
export function referencePage({ name, gl, legacy }: Command): string {
  if (UNPAGED.test(name)) {
    return `${KHRONOS}/OpenGL/specs/gl/glspec46.${legacy ? "compatibility" : "core"}.pdf`;
  }
  const page = PAGES.reduce((name, [pattern, next]) => name.replace(pattern, next), name);
  const path = legacy ? `gl2.1/xhtml/gl${page}.xml` : `${gl ? "gl4" : "es3"}/html/gl${page}.xhtml`;
  return `${KHRONOS}/OpenGL-Refpages/${path}`;
}

/** "OpenGL 4.3, OpenGL ES 3.1". */
export function since({ gl, es, legacy }: Origin): string {
  const desktop = gl && `OpenGL ${gl}${legacy ? " (compatibility profile)" : ""}`;
  return [desktop, es && `OpenGL ES ${es}`].filter(Boolean).join(", ");
}

/** What C's documentation does not say. */
const NOTES: [RegExp, string][] = [
  [/^Map(Named)?Buffer/, "The view is detached when the buffer is unmapped, replaced or deleted."],
  [
    /^DebugMessageCallback$/,
    "The callback runs as soon as the call that caused a message returns.",
  ],
  [/^GetError$/, "In a debug context errors are thrown as `GlError`, and none is left for this."],
  [/^(Select|Feedback)Buffer$/, "The array is filled when `renderMode` leaves that mode."],
];

/** A function's JSDoc. */
export function documentation(command: Command): string {
  const lines = [
    `\`gl${command.name}\`, since ${since(command)}.`,
    ...NOTES.filter(([pattern]) => pattern.test(command.name)).map(([, note]) => note),
    `@see ${referencePage(command)}`,
  ];
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */`;
}
