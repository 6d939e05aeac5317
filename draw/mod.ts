/**
 * Drawing commands, and the objects that one draws with. They mix freely with plain `gl` calls.
 *
 * ```ts
 * import { draw, gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * using program = new draw.Program({
 *   vertex: `#version 330 core
 *     in vec2 position;
 *     void main() { gl_Position = vec4(position, 0, 1); }`,
 *   fragment: `#version 330 core
 *     out vec4 color;
 *     void main() { color = vec4(1); }`,
 * });
 * using triangle = new draw.VertexArray(program, { position: Float32Array.of(-1, -1, 1, -1, 0, 1) });
 * triangle.draw();
 * const { width, height, data } = draw.readPixels(win);
 * ```
 *
 * @module
 */
export {
  arrays,
  type ArraysOptions,
  elements,
  type ElementsOptions,
  enableRestart,
  getProvokingVertex,
  multiArrays,
  provokingVertex,
  restartIndex,
  type VertexRange,
} from "./commands.ts";
export type { ElementType, NumberArray } from "./element_types.ts";
export type { GlObject } from "./gl_object.ts";
export type { BufferRange } from "./mesh/buffer_range.ts";
export {
  DataBuffer,
  type DataBufferOptions,
  type UntypedBufferOptions,
} from "./mesh/data_buffer.ts";
export type { IndexArray } from "./mesh/indices.ts";
export type { IndexRange } from "./mesh/mesh_data.ts";
export { cube, fullScreenTriangle, plane, type Shape, sphere } from "./mesh/shapes.ts";
export {
  type IndirectOptions,
  type MeshDrawOptions,
  VertexArray,
  type VertexArrayOptions,
} from "./mesh/vertex_array.ts";
export type { Attribute, AttributeSource } from "./mesh/vertex_layout.ts";
export { BlockBuffer, type BlockBufferOptions, type BlockValue } from "./program/block_buffer.ts";
export type { CaptureOptions, ProgramOptions } from "./program/capture.ts";
export { type MadeOf, Program, type ProgramValue, type UniformValue } from "./program/program.ts";
export type { BlockInfo, BlockMemberInfo, VariableInfo } from "./program/reflection.ts";
export type { ProgramSources, ShaderSources, ShaderStage } from "./program/shader.ts";
export { ShaderError } from "./program/shader_error.ts";
export type { ShaderSource } from "./program/shader_source.ts";
export { Query, type QueryKind } from "./state/query.ts";
export {
  type BlendEquation,
  type BlendFactor,
  type BlendState,
  type Comparison,
  type DrawState,
  type Rectangle,
  type StencilAction,
  type StencilState,
  withState,
} from "./state/with_state.ts";
export { clear, type ClearOptions } from "./target/clear.ts";
export { Framebuffer, type FramebufferOptions, type RenderTarget } from "./target/framebuffer.ts";
export {
  type FramebufferReadOptions,
  type Picture,
  readPixels,
  type ReadPixelsOptions,
  toPng,
} from "./target/read_pixels.ts";
export type { TextureUse } from "./texture/binding.ts";
export type { CompressedFormat, TextureFormat } from "./texture/formats.ts";
export type { TextureImage } from "./texture/images.ts";
export type { ImageSource, TextureLoadOptions } from "./texture/load.ts";
export type { TextureKind, TextureOptions } from "./texture/options.ts";
export { Sampler, type SamplerOptions, type TextureWrap } from "./texture/sampler.ts";
export { Texture, type TexturePlace } from "./texture/texture.ts";
