// The frame through a WebGL 2 context, on the same kind of context as frame.c has.
import { Canvas } from "../../../webgl/mod.ts";
import * as scene from "./scene.ts";

using canvas = new Canvas({
  width: scene.SIZE,
  height: scene.SIZE,
  visible: false,
  clientApi: "opengl",
});
const gl = canvas.getContext("webgl2", { antialias: false, preserveDrawingBuffer: true });

function fill(target, data) {
  gl.bindBuffer(target, gl.createBuffer());
  gl.bufferData(target, data, gl.STATIC_DRAW);
}

const programs = scene.times(scene.PROGRAMS, (i) => {
  const id = gl.createProgram(), { vertex, fragment } = scene.sources(i, "#version 300 es");
  for (const [stage, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(id, shader);
  }
  gl.linkProgram(id);
  const [model, color, shine] = ["model", "color", "shine"].map((it) =>
    gl.getUniformLocation(id, it)
  );
  return { id, model, color, shine };
});
const textures = scene.times(scene.TEXTURES, (i) => {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, scene.pixelOf(i));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  return texture;
});
const meshes = scene.times(scene.MESHES, (i) => {
  const id = gl.createVertexArray(), indices = scene.indicesOf(i);
  gl.bindVertexArray(id);
  fill(gl.ARRAY_BUFFER, scene.positionsOf(i));
  fill(gl.ELEMENT_ARRAY_BUFFER, indices);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return { id, count: indices.length };
});
const objects = scene.objects(programs, textures, meshes);

await scene.serveFrames(gl, () => {
  let inUse = null;
  for (let i = 0; i < objects.length; i++) {
    const { program, mesh, model, color, shine, albedo } = objects[i];
    if (program !== inUse) gl.useProgram((inUse = program).id);
    gl.uniformMatrix4fv(program.model, false, model);
    gl.uniform4fv(program.color, color);
    gl.uniform1f(program.shine, shine);
    gl.bindTexture(gl.TEXTURE_2D, albedo);
    gl.bindVertexArray(mesh.id);
    gl.drawElements(gl.TRIANGLES, mesh.count, gl.UNSIGNED_SHORT, 0);
  }
});
