// What the single calls work on: a program with a matrix, and a triangle. cases.c has the same.
import { gl, glfw } from "../../../mod.ts";

export const VERTEX = `#version 330 core
layout(location = 0) in vec2 position;
uniform mat4 mvp;
void main() { gl_Position = mvp * vec4(position, 0.0, 1.0); }`;

export const FRAGMENT = `#version 330 core
out vec4 color;
void main() { color = vec4(1.0); }`;

export const POSITIONS = Float32Array.of(0, 0, 1, 0, 0, 1);
export const INDICES = Uint16Array.of(0, 1, 2);

export const openWindow = () =>
  new glfw.Window({ width: 256, height: 256, visible: false, vsync: false });

/** One matrix for each object, which puts it on a 100 by 100 grid. */
export function matrices(objects) {
  const all = new Float32Array(16 * objects);
  return Array.from({ length: objects }, (_, i) => {
    const matrix = all.subarray(16 * i, 16 * i + 16);
    matrix[0] = matrix[5] = 0.02;
    matrix[10] = matrix[15] = 1;
    matrix[12] = i % 100 / 50 - 1;
    matrix[13] = Math.floor(i / 100) % 100 / 50 - 1;
    return matrix;
  });
}

/** Compiles and links through plain `gl`. */
export function linkProgram({ vertex, fragment }) {
  const program = gl.createProgram();
  for (const [stage, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, 1, [source], null);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

/** Binds the program and the triangle through plain `gl`, and gives the location of `mvp`. */
export function bindScene() {
  const program = linkProgram({ vertex: VERTEX, fragment: FRAGMENT });
  gl.useProgram(program);
  const names = new Uint32Array(2);
  gl.genVertexArrays(1, names);
  gl.bindVertexArray(names[0]);
  gl.genBuffers(2, names);
  gl.bindBuffer(gl.ARRAY_BUFFER, names[0]);
  gl.bufferData(gl.ARRAY_BUFFER, POSITIONS.byteLength, POSITIONS, gl.STATIC_DRAW);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, names[1]);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, INDICES.byteLength, INDICES, gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return gl.getUniformLocation(program, "mvp");
}
