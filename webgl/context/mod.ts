// The public classes and types of the two contexts.
export { WebGLContextEvent, type WebGLContextEventInit } from "./event.ts";
export { WebGL2RenderingContext, WebGLRenderingContext } from "./generated/contexts.js";
export type { WebGLExtensions } from "./generated/extensions.js";
export * from "./public_types.ts";
