// The other tests skip an extension that is not offered, so this one says which must be.
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { drawn, GREEN, testExtension, useColor } from "./support.ts";

const EVERYWHERE = `KHR_parallel_shader_compile WEBGL_debug_renderer_info WEBGL_debug_shaders
  WEBGL_lose_context WEBGL_multi_draw`;
const ONLY_WEBGL_1 = `ANGLE_instanced_arrays EXT_blend_minmax EXT_frag_depth EXT_sRGB
  EXT_shader_texture_lod OES_element_index_uint OES_fbo_render_mipmap OES_standard_derivatives
  OES_texture_float OES_texture_half_float OES_texture_half_float_linear OES_vertex_array_object
  WEBGL_depth_texture WEBGL_draw_buffers`;
/** What every version of llvmpipe that the tests run on can back. */
const LLVMPIPE = `EXT_color_buffer_half_float EXT_float_blend EXT_texture_compression_bptc
  EXT_texture_compression_rgtc EXT_texture_filter_anisotropic OES_texture_float_linear
  WEBGL_blend_func_extended WEBGL_compressed_texture_etc WEBGL_compressed_texture_s3tc`;
const LLVMPIPE_WEBGL_2 = `EXT_color_buffer_float EXT_disjoint_timer_query_webgl2 EXT_texture_norm16
  NV_shader_noperspective_interpolation OES_draw_buffers_indexed OES_sample_variables
  WEBGL_clip_cull_distance`;

for (const version of [1, 2]) {
  testExtension("", version, `WebGL ${version} offers its own extensions and no others`, (gl) => {
    const offered = gl.getSupportedExtensions();
    const missing = (names) => names.split(/\s+/).filter((name) => !offered.includes(name));
    assertEquals(missing(EVERYWHERE), []);
    assertEquals(missing(ONLY_WEBGL_1), version === 1 ? [] : ONLY_WEBGL_1.split(/\s+/));
    assertEquals(gl.getExtension(version === 1 ? "EXT_color_buffer_float" : "EXT_sRGB"), null);
    assertEquals(gl.getExtension("constructor"), null);

    const { UNMASKED_RENDERER_WEBGL } = gl.getExtension("WEBGL_debug_renderer_info");
    const isLlvmpipe = gl.getParameter(UNMASKED_RENDERER_WEBGL).includes("llvmpipe");
    // The variable makes Mesa pose as an older driver.
    if (!isLlvmpipe || Deno.env.has("MESA_GL_VERSION_OVERRIDE")) return;
    assertEquals(missing(version === 1 ? LLVMPIPE : `${LLVMPIPE} ${LLVMPIPE_WEBGL_2}`), []);
  });

  testExtension("", version, `WebGL ${version} draws with every extension enabled`, (gl) => {
    for (const name of gl.getSupportedExtensions()) {
      const extension = gl.getExtension(name);
      assert(extension, name);
      assertStrictEquals(gl.getExtension(name.toUpperCase()), extension);
    }
    useColor(gl, "vec4(0, 1, 0, 1)");
    assertEquals(drawn(gl), GREEN);
  });
}
