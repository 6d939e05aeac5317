// The extensions that add uncompressed formats, or allow more to be done with them.
import { type Format, formatNamed, formatsEnding, formatsNamed } from "../context/formats.ts";
import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import type { Extension } from "./extension.ts";

/** The formats that WebGL 1 can have, with components of one size. */
const unsized = (suffix: string) =>
  formatsEnding(suffix, "RGB RGBA LUMINANCE ALPHA LUMINANCE_ALPHA");

/** The formats that can be rendered to, with components of one size. */
const renderable = (suffix: string) => formatsEnding(suffix, "R RG RGBA");

function allowUnsized({ formats }: ContextState, list: Format[], type?: number): void {
  for (const format of list) formats.allowUnsized(format, type);
}

export const FORMATS: Extension[] = [
  {
    name: "OES_texture_float",
    version: 1,
    implies: ["WEBGL_color_buffer_float"],
    enable: (state) => allowUnsized(state, unsized("32F")),
  },
  {
    name: "OES_texture_half_float",
    version: 1,
    implies: ["EXT_color_buffer_half_float"],
    enable: (state) => allowUnsized(state, unsized("16F"), GL.HALF_FLOAT_OES),
  },
  {
    name: "OES_texture_float_linear",
    needs: [30, 0, "OES_texture_float_linear"],
    enable: ({ formats }) => formats.allowFiltering([...unsized("32F"), ...renderable("32F")]),
  },
  {
    name: "OES_texture_half_float_linear",
    version: 1,
    enable: ({ formats }) => formats.allowFiltering(unsized("16F")),
  },
  {
    name: "WEBGL_color_buffer_float",
    version: 1,
    needs: [30, 32, "EXT_color_buffer_float"],
    implies: ["EXT_float_blend"],
    enable: ({ formats }) => formats.allowRendering([formatNamed("RGBA32F")]),
  },
  {
    name: "EXT_color_buffer_float",
    version: 2,
    needs: [30, 32, "EXT_color_buffer_float"],
    implies: ["EXT_float_blend"],
    enable: ({ formats }) =>
      formats.allowRendering([...renderable("16F 32F"), formatNamed("R11F_G11F_B10F")]),
  },
  {
    name: "EXT_color_buffer_half_float",
    needs: [30, 32, "EXT_color_buffer_float", "EXT_color_buffer_half_float"],
    enable: ({ formats, version }) =>
      formats.allowRendering(version === 1 ? formatsNamed("RGBA16F") : renderable("16F")),
  },
  {
    name: "EXT_float_blend",
    needs: [30, 32, "EXT_float_blend"],
    enable(state) {
      state.floatBlending = true;
    },
  },
  {
    name: "EXT_sRGB",
    version: 1,
    enable({ formats }) {
      const [opaque, withAlpha] = formatsNamed("SRGB8 SRGB8_ALPHA8");
      formats.allowUnsized(opaque, GL.UNSIGNED_BYTE, GL.SRGB_EXT);
      formats.allowUnsized(withAlpha, GL.UNSIGNED_BYTE, GL.SRGB_ALPHA_EXT);
      formats.allowFiltering([opaque, withAlpha]);
      formats.allowRendering([withAlpha]);
    },
  },
  {
    name: "WEBGL_depth_texture",
    version: 1,
    enable(state) {
      const depths = formatsNamed("DEPTH_COMPONENT16 DEPTH_COMPONENT24 DEPTH24_STENCIL8");
      allowUnsized(state, depths);
      for (const format of depths) state.formats.renderable.add(format);
      state.formats.allowFiltering(depths);
    },
  },
  {
    name: "EXT_texture_norm16",
    version: 2,
    needs: [31, 0, "EXT_texture_norm16"],
    enable({ formats, extensions }) {
      formats.allowSized(formatsEnding("16_EXT 16_SNORM_EXT"));
      formats.allowFiltering(formatsEnding("16_EXT 16_SNORM_EXT"));
      formats.allowRendering(renderable("16_EXT"));
      if (extensions.has("EXT_render_snorm")) formats.allowRendering(renderable("16_SNORM_EXT"));
    },
  },
  {
    name: "EXT_render_snorm",
    version: 2,
    needs: [0, 0, "EXT_render_snorm"],
    available: ({ es }) => es,
    enable({ formats, extensions }) {
      formats.allowRendering(renderable("8_SNORM"));
      if (extensions.has("EXT_texture_norm16")) formats.allowRendering(renderable("16_SNORM_EXT"));
    },
  },
];
