// Calls a context's methods with arguments that are often right, and notes what validation misses.
import { contextMethods, readMethods } from "../../../scripts/webgl/methods.ts";
import * as driver from "../../../webgl/context/generated/driver.ts";
import * as t from "./support.ts";

const TARGETS =
  "TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_CUBE_MAP_POSITIVE_X TEXTURE_3D TEXTURE_2D_ARRAY";
const BUFFERS = "ARRAY_BUFFER ELEMENT_ARRAY_BUFFER COPY_READ_BUFFER PIXEL_PACK_BUFFER " +
  "PIXEL_UNPACK_BUFFER UNIFORM_BUFFER TRANSFORM_FEEDBACK_BUFFER";

/** The constants that are likely to suit an argument, by a pattern for "method argument". */
const LIKELY = [
  [/(^tex|Tex(Image|Sub|Param|ture)|Mipmap).* target|textarget/, TARGETS],
  [/Renderbuffer.* renderbuffertarget/, "RENDERBUFFER"],
  [/[fF]ramebuffer.* target/, "FRAMEBUFFER FRAMEBUFFER READ_FRAMEBUFFER DRAW_FRAMEBUFFER"],
  [/([rR]enderbuffer|Internalformat).* target/, "RENDERBUFFER"],
  [/[bB]uffer.* \w*[tT]arget/, BUFFERS],
  [
    /Query target/,
    "ANY_SAMPLES_PASSED ANY_SAMPLES_PASSED_CONSERVATIVE TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN",
  ],
  [/Feedback target/, "TRANSFORM_FEEDBACK"],
  [
    / attachment/,
    "COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 DEPTH_ATTACHMENT DEPTH_STENCIL_ATTACHMENT",
  ],
  [
    / internalformat/,
    "RGBA RGBA RGB ALPHA LUMINANCE_ALPHA RGBA8 RGBA4 R32F RGBA8UI DEPTH_COMPONENT16 DEPTH_STENCIL",
  ],
  [/ format/, "RGBA RGBA RGB ALPHA LUMINANCE_ALPHA RED RGBA_INTEGER DEPTH_COMPONENT"],
  [/createShader/, "VERTEX_SHADER FRAGMENT_SHADER"],
  [/ type/, "UNSIGNED_BYTE UNSIGNED_BYTE UNSIGNED_SHORT UNSIGNED_SHORT_4_4_4_4 FLOAT"],
  [/ usage/, "STATIC_DRAW STREAM_READ"],
  [/^draw.* mode|primitiveMode/, "POINTS TRIANGLES"],
  [/ mask/, "COLOR_BUFFER_BIT DEPTH_BUFFER_BIT"],
  [/ filter/, "NEAREST LINEAR"],
  [/activeTexture/, "TEXTURE0 TEXTURE1"],
  [/^clearBuffer/, "COLOR DEPTH STENCIL DEPTH_STENCIL"],
  [/ src$| buffers/, "NONE BACK COLOR_ATTACHMENT0 COLOR_ATTACHMENT1"],
  [
    /(tex|sampler)Parameter. pname/,
    "TEXTURE_MIN_FILTER TEXTURE_BASE_LEVEL TEXTURE_MAX_LEVEL TEXTURE_COMPARE_MODE",
  ],
  [
    /pixelStorei/,
    "UNPACK_ALIGNMENT UNPACK_FLIP_Y_WEBGL UNPACK_ROW_LENGTH PACK_SKIP_ROWS UNPACK_SKIP_ROWS",
  ],
  [/ cap/, "BLEND DEPTH_TEST STENCIL_TEST SCISSOR_TEST RASTERIZER_DISCARD"],
];

/** Gives the number of calls that made no error, and those for which the driver had to make one. */
export function exercise(gl, random, calls) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const version = "texImage3D" in gl ? 2 : 1;
  const folder = new URL("../../../webgl/context/generated/", import.meta.url);
  const methods = [...contextMethods(readMethods(folder, ["../methods/"]), version).values()].flat()
    .filter(({ name }) => name !== "getError");
  const constants = Object.values(gl.constructor);
  for (const name of gl.getSupportedExtensions()) if (random() < 0.5) gl.getExtension(name);

  const made = {};
  const keep = (object) => {
    const kind = /^\[object WebGL(?:Uniform)?(\w+?)(Object)?\]$/.exec(
      Object.prototype.toString.call(object),
    )?.[1];
    if (kind) made[`${kind}Record`] = [object, ...made[`${kind}Record`] ?? []].slice(0, 3);
  };
  const small = () => pick([0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 4, 4, 16, -1, 2 ** 31 - 1]);
  const array = () =>
    new (pick([Uint8Array, Uint8Array, Uint16Array, Float32Array]))(pick([0, 4, 256, 256]));
  function argument(method, { name, type, nullable }) {
    if (nullable && random() < 0.25) return null;
    const likely = LIKELY.find(([pattern]) => pattern.test(`${method} ${name}`))?.[1].split(" ");
    const constant = () =>
      (likely && random() < 0.95 ? gl[pick(likely)] : undefined) ?? pick(constants);
    if (type === "GLenum" || type === "GLbitfield" || name === "internalformat") return constant();
    if (type.endsWith("Record")) return pick(made[type] ?? [null]);
    if (type === "GLenum[]") return [constant()];
    if (type === "string[]") return [pick(["uv", "gl_Position"])];
    if (type === "string") return pick(["position", "image", "tint", "uv", "é"]);
    if (type === "SourceImage") return new ImageData(4, 4);
    if (type === "Bytes" || type === "ArrayBufferView") return array();
    if (/List$|\[\]$/.test(type)) return Array.from({ length: pick([1, 4, 4, 16]) }, small);
    // The largest size or count is valid for these, and would take long.
    if (/^(bufferData size|draw.* (count|instanceCount))$/.test(`${method} ${name}`)) {
      return pick([-1, 0, 3, 3, 4, 64, 256]);
    }
    if (name === "border" || (name === "level" && random() < 0.7)) return 0;
    return name === "param" && random() < 0.3 ? gl.NEAREST : small();
  }

  const escaped = new Set();
  let accepted = 0;
  for (let i = 0; i < calls; i++) {
    if (i % 2000 === 0) {
      if (version === 2) gl.endTransformFeedback();
      keep(
        t.useColor(
          gl,
          "tint * texture2D(image, uv)",
          "uniform sampler2D image; uniform vec4 tint;",
        ),
      );
      keep(gl.getUniformLocation(made.ProgramRecord[0], "tint"));
      keep(gl.getUniformLocation(made.ProgramRecord[0], "image"));
    }
    const { name, parameters } = pick(methods);
    if (/^(create|delete)/.test(name) && random() < 0.8) continue;
    const values = parameters.map((it) => argument(name, it));
    try {
      keep(gl[name](...values));
    } catch (error) {
      if (!/ must be a WebGL\w+, not null$/.test(error.message)) throw error;
    }
    if (driver.getError() !== 0) escaped.add(`${name}(${values.map((it) => it?.length ?? it)})`);
    if (gl.getError() === 0) accepted++;
  }
  while (gl.getError() !== 0);
  return { accepted, escaped: [...escaped] };
}
