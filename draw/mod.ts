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
export { Program, type ProgramValue, type UniformValue } from "./program/program.ts";
export type { BlockInfo, BlockMemberInfo, VariableInfo } from "./program/reflection.ts";
export type { ProgramSources, ShaderSources, ShaderStage } from "./program/shader.ts";
export { ShaderError } from "./program/shader_error.ts";
export type { ShaderSource } from "./program/shader_source.ts";
export * from "./surfaces.ts";
