/** OpenGL 4.6 core and OpenGL ES 3.2. */
export * as gl from "./mod.ts";
