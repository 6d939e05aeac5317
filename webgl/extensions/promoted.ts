// The extensions that give WebGL 1 what WebGL 2 has, other than formats.
import { GL } from "../context/generated/constants.ts";
import { adoptParameters } from "../context/methods/parameters.ts";
import type { Extension } from "./extension.ts";

export const PROMOTED: Extension[] = [
  { name: "ANGLE_instanced_arrays", version: 1 },
  { name: "EXT_blend_minmax", version: 1 },
  { name: "EXT_frag_depth", version: 1 },
  { name: "EXT_shader_texture_lod", version: 1 },
  { name: "OES_fbo_render_mipmap", version: 1 },
  {
    name: "OES_element_index_uint",
    version: 1,
    enable(state) {
      state.uintIndices = true;
    },
  },
  {
    name: "OES_standard_derivatives",
    version: 1,
    enable: (state) => adoptParameters(state, GL.FRAGMENT_SHADER_DERIVATIVE_HINT),
  },
  {
    name: "OES_vertex_array_object",
    version: 1,
    enable: (state) => adoptParameters(state, GL.VERTEX_ARRAY_BINDING),
  },
  {
    name: "WEBGL_draw_buffers",
    version: 1,
    enable(state) {
      state.colorAttachments = state.limits.maxDrawBuffers;
      adoptParameters(state, GL.MAX_DRAW_BUFFERS, GL.MAX_COLOR_ATTACHMENTS);
    },
  },
];
