/**
 * Native 3D programs in Deno: windows and input from GLFW, OpenGL, drawing objects and 3D math.
 * Run them with `deno run --allow-ffi`.
 *
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ title: "Hello", width: 640, height: 480 });
 * for await (const { time } of win.frames()) {
 *   gl.clearColor(0.5 + Math.sin(time) / 2, 0.3, 0.5, 1);
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 * }
 * ```
 *
 * @module
 */

/** Drawing commands, programs, buffers, textures and framebuffers. */
export * as draw from "./draw/mod.ts";
/** OpenGL 4.6 core and OpenGL ES 3.2, one checked function for each C function. */
export { gl } from "./gl/namespace.js";
/** Windows, contexts, monitors, input and the frame loop. */
export * as glfw from "./glfw/mod.ts";
export * from "./math/mod.ts";
