/** The extensions that a shader can switch on with `#extension`. */
import type { CompileOptions } from "../interface.ts";

export interface ShaderExtension {
  /** What `getExtension` must have been called with. */
  webglName: string;
  /** The one version of GLSL ES that has it, if not both. */
  version?: 100 | 300;
  /** The extension that an OpenGL ES driver must be asked for, if any. */
  es?: string;
}

/** By their names in GLSL. */
export const EXTENSIONS: Record<string, ShaderExtension> = {
  GL_OES_standard_derivatives: { webglName: "OES_standard_derivatives", version: 100 },
  GL_EXT_frag_depth: { webglName: "EXT_frag_depth", version: 100 },
  GL_EXT_shader_texture_lod: { webglName: "EXT_shader_texture_lod", version: 100 },
  GL_EXT_draw_buffers: { webglName: "WEBGL_draw_buffers", version: 100 },
  GL_ANGLE_multi_draw: { webglName: "WEBGL_multi_draw" },
  GL_EXT_blend_func_extended: {
    webglName: "WEBGL_blend_func_extended",
    es: "GL_EXT_blend_func_extended",
  },
  GL_EXT_conservative_depth: { webglName: "EXT_conservative_depth", version: 300 },
  GL_ANGLE_clip_cull_distance: {
    webglName: "WEBGL_clip_cull_distance",
    version: 300,
    es: "GL_EXT_clip_cull_distance",
  },
  GL_NV_shader_noperspective_interpolation: {
    webglName: "NV_shader_noperspective_interpolation",
    version: 300,
    es: "GL_NV_shader_noperspective_interpolation",
  },
  GL_OES_sample_variables: {
    webglName: "OES_sample_variables",
    version: 300,
    es: "GL_OES_sample_variables",
  },
};

/** How many clip distances there are, and how many cull distances where the driver has any. */
export const MAX_DISTANCES = 8;

/** Whether a shader of this version may switch the extension on. */
export function isOffered(name: string, version: number, { extensions }: CompileOptions): boolean {
  if (!Object.hasOwn(EXTENSIONS, name)) return false;
  return (EXTENSIONS[name].version ?? version) === version &&
    extensions.has(EXTENSIONS[name].webglName);
}
