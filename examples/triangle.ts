// The smallest window and triangle: a blocking loop and plain `gl`, as in any OpenGL tutorial.
//   deno run --allow-ffi examples/triangle.ts
import { gl, glfw } from "@glazier/glazier";

const vertex = `#version 330 core
  layout(location = 0) in vec2 position;
  out vec3 tint;
  void main() {
    gl_Position = vec4(position, 0, 1);
    tint = vec3(gl_VertexID == 0, gl_VertexID == 1, gl_VertexID == 2);
  }`;

const fragment = `#version 330 core
  in vec3 tint;
  out vec4 pixel;
  void main() { pixel = vec4(sqrt(tint), 1); }`;

using win = new glfw.Window({ title: "Triangle", width: 640, height: 480 });

const program = gl.createProgram();
for (
  const [stage, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]] as const
) {
  const shader = gl.createShader(stage);
  gl.shaderSource(shader, 1, [source], null);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);

const name = new Uint32Array(1);
const corners = new Float32Array([-0.7, -0.7, 0.7, -0.7, 0, 0.7]);
gl.genVertexArrays(1, name);
gl.bindVertexArray(name[0]);
gl.genBuffers(1, name);
gl.bindBuffer(gl.ARRAY_BUFFER, name[0]);
gl.bufferData(gl.ARRAY_BUFFER, corners.byteLength, corners, gl.STATIC_DRAW);
gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
gl.enableVertexAttribArray(0);

while (!win.shouldClose) {
  const { width, height } = win.framebufferSize;
  gl.viewport(0, 0, width, height);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  win.swapBuffers();
  glfw.pollEvents();
}
