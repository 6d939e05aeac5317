// `getParameter`. All but some limits are answered without asking the driver.
import type { FramebufferRecord } from "../../objects/framebuffer.ts";
import { MAX_CAPTURE_BUFFERS } from "../../objects/transform_feedback.ts";
import { statusOf } from "../completeness.ts";
import { GL } from "../generated/constants.ts";
import { askFloats, askInteger, askInteger64, has } from "../limits.ts";
import { bitOf, type Pipeline } from "../pipeline.ts";
import type { ContextState } from "../state.ts";
import type { GLenum } from "../types.ts";
import { blendParameter } from "./blending.ts";
import { preferredRead } from "./reading.ts";
import { isEnabled, STORE_FIELDS } from "./settings.ts";
import { MAX_WAIT } from "./syncs.ts";

type Getter = (state: ContextState) => unknown;

const fromPipeline = (get: (pipeline: Pipeline) => unknown): Getter => (state) =>
  get(state.pipeline);

const boundTexture = (slot: number): Getter => (state) =>
  state.textures[4 * state.activeUnit + slot]?.handle;

const boundBuffer = (target: number): Getter => (state) => state.buffers.get(target)?.handle;

const handleOf = (state: ContextState, framebuffer: FramebufferRecord) =>
  framebuffer === state.drawingBuffer.framebuffer ? null : framebuffer.handle;

/** The draw framebuffer if it is complete. */
function completeFramebuffer(state: ContextState): FramebufferRecord | undefined {
  const framebuffer = state.drawFramebuffer;
  return statusOf(state, framebuffer) === GL.FRAMEBUFFER_COMPLETE ? framebuffer : undefined;
}

function bits(component: "red" | "green" | "blue" | "alpha" | "depth" | "stencil"): Getter {
  return (state) => {
    const framebuffer = completeFramebuffer(state);
    const attachment = component === "depth" || component === "stencil"
      ? framebuffer?.[component]
      : framebuffer?.attachments[0];
    return attachment?.image?.format[component] ?? 0;
  };
}

function firstParameters(): Record<number, Getter> {
  return {
    [GL.VENDOR]: () => "Glazier",
    [GL.RENDERER]: () => "Glazier WebGL",
    [GL.VERSION]: ({ version, info }) => `WebGL ${version}.0 (${info.version})`,
    [GL.SHADING_LANGUAGE_VERSION]: ({ version }) =>
      `WebGL GLSL ES ${version === 1 ? "1.0" : "3.00"} (Glazier)`,

    [GL.ACTIVE_TEXTURE]: (state) => GL.TEXTURE0 + state.activeUnit,
    [GL.ARRAY_BUFFER_BINDING]: (state) => state.arrayBuffer?.handle,
    [GL.ELEMENT_ARRAY_BUFFER_BINDING]: (state) => state.vertexArray.elements?.handle,
    [GL.CURRENT_PROGRAM]: (state) => state.program?.handle,
    [GL.FRAMEBUFFER_BINDING]: (state) => handleOf(state, state.drawFramebuffer),
    [GL.RENDERBUFFER_BINDING]: (state) => state.renderbuffer?.handle,
    [GL.TEXTURE_BINDING_2D]: boundTexture(0),
    [GL.TEXTURE_BINDING_CUBE_MAP]: boundTexture(1),

    [GL.BLEND_COLOR]: fromPipeline((it) => it.blendColor.slice()),
    [GL.COLOR_CLEAR_VALUE]: fromPipeline((it) => it.clearColor.slice()),
    [GL.CULL_FACE_MODE]: fromPipeline((it) => it.cullFace),
    [GL.DEPTH_CLEAR_VALUE]: fromPipeline((it) => it.clearDepth),
    [GL.DEPTH_FUNC]: fromPipeline((it) => it.depthFunc),
    [GL.DEPTH_RANGE]: fromPipeline((it) => it.depthRange.slice()),
    [GL.DEPTH_WRITEMASK]: fromPipeline((it) => it.depthMask),
    [GL.FRONT_FACE]: fromPipeline((it) => it.frontFace),
    [GL.GENERATE_MIPMAP_HINT]: fromPipeline((it) => it.mipmapHint),
    [GL.LINE_WIDTH]: fromPipeline((it) => it.lineWidth),
    [GL.POLYGON_OFFSET_FACTOR]: fromPipeline((it) => it.offsetFactor),
    [GL.POLYGON_OFFSET_UNITS]: fromPipeline((it) => it.offsetUnits),
    [GL.SAMPLE_COVERAGE_INVERT]: fromPipeline((it) => it.coverageInvert),
    [GL.SAMPLE_COVERAGE_VALUE]: fromPipeline((it) => it.coverageValue),
    [GL.SCISSOR_BOX]: fromPipeline((it) => it.scissor.slice()),
    [GL.VIEWPORT]: fromPipeline((it) => it.viewport.slice()),
    [GL.STENCIL_CLEAR_VALUE]: fromPipeline((it) => it.clearStencil),
    [GL.STENCIL_FUNC]: fromPipeline((it) => it.front.func),
    [GL.STENCIL_REF]: fromPipeline((it) => it.front.ref),
    [GL.STENCIL_VALUE_MASK]: fromPipeline((it) => it.front.valueMask >>> 0),
    [GL.STENCIL_WRITEMASK]: fromPipeline((it) => it.front.writeMask >>> 0),
    [GL.STENCIL_FAIL]: fromPipeline((it) => it.front.fail),
    [GL.STENCIL_PASS_DEPTH_FAIL]: fromPipeline((it) => it.front.depthFail),
    [GL.STENCIL_PASS_DEPTH_PASS]: fromPipeline((it) => it.front.depthPass),
    [GL.STENCIL_BACK_FUNC]: fromPipeline((it) => it.back.func),
    [GL.STENCIL_BACK_REF]: fromPipeline((it) => it.back.ref),
    [GL.STENCIL_BACK_VALUE_MASK]: fromPipeline((it) => it.back.valueMask >>> 0),
    [GL.STENCIL_BACK_WRITEMASK]: fromPipeline((it) => it.back.writeMask >>> 0),
    [GL.STENCIL_BACK_FAIL]: fromPipeline((it) => it.back.fail),
    [GL.STENCIL_BACK_PASS_DEPTH_FAIL]: fromPipeline((it) => it.back.depthFail),
    [GL.STENCIL_BACK_PASS_DEPTH_PASS]: fromPipeline((it) => it.back.depthPass),

    [GL.PACK_ALIGNMENT]: (state) => state.pack.alignment,
    [GL.UNPACK_ALIGNMENT]: (state) => state.unpack.alignment,
    [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL]: (state) => state.colorspaceConversion,
    [GL.UNPACK_FLIP_Y_WEBGL]: (state) => state.flipY,
    [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL]: (state) => state.premultiplyAlpha,
    [GL.COMPRESSED_TEXTURE_FORMATS]: (state) => Uint32Array.from(state.formats.compressed.keys()),

    [GL.RED_BITS]: bits("red"),
    [GL.GREEN_BITS]: bits("green"),
    [GL.BLUE_BITS]: bits("blue"),
    [GL.ALPHA_BITS]: bits("alpha"),
    [GL.DEPTH_BITS]: bits("depth"),
    [GL.STENCIL_BITS]: bits("stencil"),
    [GL.SAMPLES]: (state) => completeFramebuffer(state)?.samples ?? 0,
    [GL.SAMPLE_BUFFERS]: (state) => completeFramebuffer(state)?.samples ? 1 : 0,
    [GL.IMPLEMENTATION_COLOR_READ_FORMAT]: (state) => preferredRead(state)?.layout,
    [GL.IMPLEMENTATION_COLOR_READ_TYPE]: (state) => preferredRead(state)?.type,

    [GL.ALIASED_LINE_WIDTH_RANGE]: ({ es }) =>
      es ? askFloats(GL.ALIASED_LINE_WIDTH_RANGE, 2) : Float32Array.of(1, 1),
    [GL.ALIASED_POINT_SIZE_RANGE]: ({ es }) =>
      askFloats(es ? GL.ALIASED_POINT_SIZE_RANGE : GL.POINT_SIZE_RANGE, 2),
    [GL.MAX_VIEWPORT_DIMS]: () => Int32Array.from(askFloats(GL.MAX_VIEWPORT_DIMS, 2)),
    [GL.SUBPIXEL_BITS]: () => askInteger(GL.SUBPIXEL_BITS),
    [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: ({ limits }) => limits.maxCombinedTextureImageUnits,
    [GL.MAX_CUBE_MAP_TEXTURE_SIZE]: ({ limits }) => limits.maxCubeMapSize,
    [GL.MAX_FRAGMENT_UNIFORM_VECTORS]: ({ limits }) => limits.maxFragmentUniformVectors,
    [GL.MAX_RENDERBUFFER_SIZE]: ({ limits }) => limits.maxRenderbufferSize,
    [GL.MAX_TEXTURE_IMAGE_UNITS]: ({ limits }) => limits.maxTextureImageUnits,
    [GL.MAX_TEXTURE_SIZE]: ({ limits }) => limits.maxTextureSize,
    [GL.MAX_VARYING_VECTORS]: ({ limits }) => limits.maxVaryingVectors,
    [GL.MAX_VERTEX_ATTRIBS]: ({ limits }) => limits.maxVertexAttribs,
    [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS]: ({ limits }) => limits.maxVertexTextureImageUnits,
    [GL.MAX_VERTEX_UNIFORM_VECTORS]: ({ limits }) => limits.maxVertexUniformVectors,
  };
}

function secondParameters(): Record<number, Getter> {
  const getters: Record<number, Getter> = {
    [GL.COPY_READ_BUFFER_BINDING]: boundBuffer(GL.COPY_READ_BUFFER),
    [GL.COPY_WRITE_BUFFER_BINDING]: boundBuffer(GL.COPY_WRITE_BUFFER),
    [GL.PIXEL_PACK_BUFFER_BINDING]: boundBuffer(GL.PIXEL_PACK_BUFFER),
    [GL.PIXEL_UNPACK_BUFFER_BINDING]: boundBuffer(GL.PIXEL_UNPACK_BUFFER),
    [GL.TRANSFORM_FEEDBACK_BUFFER_BINDING]: boundBuffer(GL.TRANSFORM_FEEDBACK_BUFFER),
    [GL.UNIFORM_BUFFER_BINDING]: boundBuffer(GL.UNIFORM_BUFFER),
    [GL.READ_FRAMEBUFFER_BINDING]: (state) => handleOf(state, state.readFramebuffer),
    [GL.SAMPLER_BINDING]: (state) => state.samplers[state.activeUnit]?.handle,
    [GL.TEXTURE_BINDING_3D]: boundTexture(2),
    [GL.TEXTURE_BINDING_2D_ARRAY]: boundTexture(3),
    [GL.VERTEX_ARRAY_BINDING]: ({ vertexArray, defaultVertexArray }) =>
      vertexArray === defaultVertexArray ? null : vertexArray.handle,
    [GL.TRANSFORM_FEEDBACK_BINDING]: ({ feedback, defaultFeedback }) =>
      feedback === defaultFeedback ? null : feedback.handle,
    [GL.TRANSFORM_FEEDBACK_ACTIVE]: ({ feedback }) => feedback.program !== null,
    [GL.TRANSFORM_FEEDBACK_PAUSED]: ({ feedback }) =>
      feedback.program !== null && !feedback.running,
    [GL.FRAGMENT_SHADER_DERIVATIVE_HINT]: fromPipeline((it) => it.derivativeHint),
    [GL.READ_BUFFER]: (state) =>
      colorBuffer(state, state.readFramebuffer, state.readFramebuffer.readBuffer),

    [GL.MAX_3D_TEXTURE_SIZE]: ({ limits }) => limits.max3dTextureSize,
    [GL.MAX_ARRAY_TEXTURE_LAYERS]: ({ limits }) => limits.maxArrayLayers,
    [GL.MAX_CLIENT_WAIT_TIMEOUT_WEBGL]: () => MAX_WAIT,
    [GL.MAX_COLOR_ATTACHMENTS]: ({ limits }) => limits.maxDrawBuffers,
    [GL.MAX_DRAW_BUFFERS]: ({ limits }) => limits.maxDrawBuffers,
    [GL.MAX_ELEMENT_INDEX]: ({ info }) =>
      has(info, 43, 30, "ARB_ES3_compatibility") ? askInteger64(GL.MAX_ELEMENT_INDEX) : 2 ** 32 - 1,
    [GL.MAX_SERVER_WAIT_TIMEOUT]: () => 0,
    [GL.MAX_TEXTURE_LOD_BIAS]: () => askFloats(GL.MAX_TEXTURE_LOD_BIAS, 1)[0],
    [GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS]: () => MAX_CAPTURE_BUFFERS,
    [GL.MAX_UNIFORM_BUFFER_BINDINGS]: ({ limits }) => limits.maxUniformBufferBindings,
    [GL.MAX_COMBINED_UNIFORM_BLOCKS]: ({ limits }) =>
      Math.min(askInteger(GL.MAX_COMBINED_UNIFORM_BLOCKS), limits.maxUniformBufferBindings),
    [GL.MAX_VARYING_COMPONENTS]: ({ limits }) => 4 * limits.maxVaryingVectors,
    [GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT]: ({ limits }) => limits.uniformBufferAlignment,
  };
  for (const [pname, [store, field]] of STORE_FIELDS) {
    getters[pname] = (state) => state[store][field];
  }
  const driverLimits = [
    GL.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS,
    GL.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS,
    GL.MAX_ELEMENTS_INDICES,
    GL.MAX_ELEMENTS_VERTICES,
    GL.MAX_FRAGMENT_INPUT_COMPONENTS,
    GL.MAX_FRAGMENT_UNIFORM_BLOCKS,
    GL.MAX_FRAGMENT_UNIFORM_COMPONENTS,
    GL.MAX_PROGRAM_TEXEL_OFFSET,
    GL.MAX_SAMPLES,
    GL.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS,
    GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS,
    GL.MAX_UNIFORM_BLOCK_SIZE,
    GL.MAX_VERTEX_OUTPUT_COMPONENTS,
    GL.MAX_VERTEX_UNIFORM_BLOCKS,
    GL.MAX_VERTEX_UNIFORM_COMPONENTS,
    GL.MIN_PROGRAM_TEXEL_OFFSET,
  ];
  for (const pname of driverLimits) getters[pname] = () => askInteger64(pname);
  return getters;
}

/** The name of the color buffer with this index, or NONE for -1. */
function colorBuffer(state: ContextState, framebuffer: FramebufferRecord, index: number): number {
  if (index < 0) return GL.NONE;
  return framebuffer === state.drawingBuffer.framebuffer ? GL.BACK : GL.COLOR_ATTACHMENT0 + index;
}

let first: Record<number, Getter> | undefined;
let second: Record<number, Getter> | undefined;

/** Lets an extension of WebGL 1 offer parameters that WebGL 2 has. */
export function adoptParameters(state: ContextState, ...pnames: number[]): void {
  for (const pname of pnames) {
    state.parameters.set(pname, () => (second ??= secondParameters())[pname](state));
  }
}

/**
 * The value of a setting, a binding or a limit. A lost context gives null.
 * @webgl 1
 * @gives string for VENDOR RENDERER VERSION SHADING_LANGUAGE_VERSION UNMASKED_VENDOR_WEBGL
 * UNMASKED_RENDERER_WEBGL
 * @gives boolean for BLEND CULL_FACE DEPTH_TEST DEPTH_WRITEMASK DITHER POLYGON_OFFSET_FILL
 * SAMPLE_ALPHA_TO_COVERAGE SAMPLE_COVERAGE SAMPLE_COVERAGE_INVERT SCISSOR_TEST STENCIL_TEST
 * UNPACK_FLIP_Y_WEBGL UNPACK_PREMULTIPLY_ALPHA_WEBGL RASTERIZER_DISCARD TRANSFORM_FEEDBACK_ACTIVE
 * TRANSFORM_FEEDBACK_PAUSED DEPTH_CLAMP_EXT GPU_DISJOINT_EXT POLYGON_OFFSET_LINE_WEBGL
 * CLIP_DISTANCE0_WEBGL CLIP_DISTANCE1_WEBGL CLIP_DISTANCE2_WEBGL CLIP_DISTANCE3_WEBGL
 * CLIP_DISTANCE4_WEBGL CLIP_DISTANCE5_WEBGL CLIP_DISTANCE6_WEBGL CLIP_DISTANCE7_WEBGL
 * @gives boolean[] for COLOR_WRITEMASK
 * @gives Float32Array for ALIASED_LINE_WIDTH_RANGE ALIASED_POINT_SIZE_RANGE BLEND_COLOR
 * COLOR_CLEAR_VALUE DEPTH_RANGE
 * @gives Int32Array for MAX_VIEWPORT_DIMS SCISSOR_BOX VIEWPORT
 * @gives Uint32Array for COMPRESSED_TEXTURE_FORMATS
 * @gives WebGLBuffer | null for ARRAY_BUFFER_BINDING ELEMENT_ARRAY_BUFFER_BINDING
 * COPY_READ_BUFFER_BINDING COPY_WRITE_BUFFER_BINDING PIXEL_PACK_BUFFER_BINDING
 * PIXEL_UNPACK_BUFFER_BINDING TRANSFORM_FEEDBACK_BUFFER_BINDING UNIFORM_BUFFER_BINDING
 * @gives WebGLFramebuffer | null for FRAMEBUFFER_BINDING READ_FRAMEBUFFER_BINDING
 * @gives WebGLProgram | null for CURRENT_PROGRAM
 * @gives WebGLRenderbuffer | null for RENDERBUFFER_BINDING
 * @gives WebGLSampler | null for SAMPLER_BINDING
 * @gives WebGLTexture | null for TEXTURE_BINDING_2D TEXTURE_BINDING_CUBE_MAP TEXTURE_BINDING_3D
 * TEXTURE_BINDING_2D_ARRAY
 * @gives WebGLTransformFeedback | null for TRANSFORM_FEEDBACK_BINDING
 * @gives WebGLVertexArrayObject | null for VERTEX_ARRAY_BINDING
 * @gives number
 */
export function getParameter(state: ContextState, pname: GLenum): unknown {
  const getter: Getter | undefined = (first ??= firstParameters())[pname] ??
    (state.version === 2 ? (second ??= secondParameters())[pname] : undefined) ??
    state.parameters.get(pname);
  if (getter !== undefined) return getter(state);
  if (pname === GL.BLEND || bitOf(pname) & state.capabilities) return isEnabled(state, pname);
  const index = pname - GL.DRAW_BUFFER0;
  const hasDrawBuffers = state.version === 2 || state.extensions.has("WEBGL_draw_buffers");
  if (hasDrawBuffers && index >= 0 && index < state.colorAttachments) {
    const framebuffer = state.drawFramebuffer;
    return colorBuffer(state, framebuffer, framebuffer.drawBuffers >> index & 1 ? index : -1);
  }
  return blendParameter(state.pipeline.blends[0], pname) ?? state.invalidEnum("pname", pname);
}
