/**
 * OpenGL 4.6 core and OpenGL ES 3.2: `glClearColor` is `clearColor`, `GL_TRIANGLES` is `TRIANGLES`,
 * and arguments keep C's order. A call that would read or write outside its arrays throws instead.
 *
 * @example
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * gl.clearColor(1, 0.5, 0, 1);
 * gl.clear(gl.COLOR_BUFFER_BIT);
 * const pixel = new Uint8Array(4);
 * gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
 * ```
 *
 * @module
 */
export * from "./generated/constants.js";
export * from "./generated/functions.js";
export { adoptContext, type AdoptedContext } from "./adopt.ts";
export type { Bytes } from "./checks/arguments.ts";
export { type DebugCallback, GlError } from "./debug.ts";
export { extensionFunction } from "./extension.ts";
export { HeadlessContext, type HeadlessContextOptions } from "./headless/context.ts";
export type { ContextInfo } from "./info.ts";
export { contextInfo } from "./state.ts";
export type { Sync } from "./checks/sync.ts";
