// The classes and types that the contexts' methods take and give.
export { WebGLBuffer } from "../objects/buffer.ts";
export { WebGLFramebuffer } from "../objects/framebuffer.ts";
export { WebGLObject } from "../objects/object.ts";
export { WebGLActiveInfo, WebGLProgram } from "../objects/program.ts";
export { WebGLQuery } from "../objects/query.ts";
export { WebGLRenderbuffer } from "../objects/renderbuffer.ts";
export { WebGLSampler } from "../objects/sampler.ts";
export { WebGLShader, WebGLShaderPrecisionFormat } from "../objects/shader.ts";
export { WebGLSync } from "../objects/sync.ts";
export { WebGLTexture } from "../objects/texture.ts";
export { WebGLTransformFeedback } from "../objects/transform_feedback.ts";
export { WebGLUniformLocation } from "../objects/uniform.ts";
export { WebGLVertexArrayObject } from "../objects/vertex_array.ts";

/** What `getContext` can be asked for, and what `getContextAttributes` reports. */
export interface WebGLContextAttributes {
  /** Whether the drawing buffer has an alpha channel. True by default. */
  alpha?: boolean;
  /** Whether it has a depth buffer, of 24 bits. True by default. */
  depth?: boolean;
  /** Whether it has a stencil buffer, of 8 bits. False by default. */
  stencil?: boolean;
  /** Whether it has four samples for each pixel. True by default. */
  antialias?: boolean;
  /** Whether its colors are taken to have been multiplied by their alpha. True by default. */
  premultipliedAlpha?: boolean;
  /** Whether it keeps its contents after it has been shown. False by default. */
  preserveDrawingBuffer?: boolean;
  /** Has no effect: the system chooses the GPU. */
  powerPreference?: "default" | "low-power" | "high-performance";
  /** Has no effect: a context is never slower than the system's own OpenGL. */
  failIfMajorPerformanceCaveat?: boolean;
  /** Has no effect, and is reported as false. */
  desynchronized?: boolean;
}

/** What a context needs its canvas to be. */
export interface WebGLCanvas extends EventTarget {
  /** The width in pixels that is asked of the drawing buffer. */
  width: number;
  /** The height in pixels that is asked of the drawing buffer. */
  height: number;
}

/** An `ImageBitmap`, `ImageData`, `Image` or canvas, whose pixels a texture can be given. */
export interface TexImageSource {
  /** Its width in pixels. */
  readonly width: number;
  /** Its height in pixels. */
  readonly height: number;
}
