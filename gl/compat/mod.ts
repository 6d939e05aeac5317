/**
 * All of `gl`, and the functions and constants that only the compatibility profile has.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 * import * as gl from "@glazier/glazier/gl/compat";
 *
 * using win = new glfw.Window({ openglProfile: "compatibility" });
 * gl.begin(gl.TRIANGLES);
 * gl.vertex2f(-1, -1);
 * gl.vertex2f(1, -1);
 * gl.vertex2f(0, 1);
 * gl.end();
 * ```
 *
 * @module
 */
export * from "../mod.ts";
export * from "./generated/constants.js";
export * from "./generated/functions.js";
// Both modules have one, and this one knows the functions of both.
export { supports } from "./generated/functions.js";
