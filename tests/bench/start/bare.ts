// The native calls of the first frame in rows.ts, without Glazier.
const glfw = Deno.dlopen("libglfw.so.3", {
  glfwInit: { parameters: [], result: "i32" },
  glfwWindowHint: { parameters: ["i32", "i32"], result: "void" },
  glfwCreateWindow: {
    parameters: ["i32", "i32", "buffer", "pointer", "pointer"],
    result: "pointer",
  },
  glfwMakeContextCurrent: { parameters: ["pointer"], result: "void" },
  glfwSwapInterval: { parameters: ["i32"], result: "void" },
  glfwPollEvents: { parameters: [], result: "void" },
  glfwSwapBuffers: { parameters: ["pointer"], result: "void" },
  glfwTerminate: { parameters: [], result: "void" },
}).symbols;
const gl = Deno.dlopen("libGL.so.1", {
  glClearColor: { parameters: ["f32", "f32", "f32", "f32"], result: "void" },
  glClear: { parameters: ["u32"], result: "void" },
}).symbols;

glfw.glfwInit();
// Hidden, with a forward-compatible 3.3 core context.
for (
  const [hint, value] of [[0x20004, 0], [0x22002, 3], [0x22003, 3], [0x22006, 1], [
    0x22008,
    0x32001,
  ]]
) {
  glfw.glfwWindowHint(hint, value);
}
const win = glfw.glfwCreateWindow(256, 256, new Uint8Array(1), null, null);
glfw.glfwMakeContextCurrent(win);
glfw.glfwSwapInterval(1);
glfw.glfwPollEvents();
gl.glClearColor(0, 0, 1, 1);
gl.glClear(0x4000);
glfw.glfwSwapBuffers(win);
console.log("drawn");
glfw.glfwTerminate();
