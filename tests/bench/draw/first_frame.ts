// A first frame with the whole package imported. first_frame_bare.ts makes the same native calls.
import { gl, glfw } from "@glazier/glazier";

using win = new glfw.Window({ width: 256, height: 256, visible: false });
glfw.pollEvents();
gl.clearColor(0, 0, 1, 1);
gl.clear(gl.COLOR_BUFFER_BIT);
win.swapBuffers();
console.log("drawn");
