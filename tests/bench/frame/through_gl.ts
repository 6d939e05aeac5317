// The frame through `gl`, call for call as frame.c makes it.
import { gl, glfw } from "../../../mod.ts";
import { linkProgram } from "../gl/scene.ts";
import * as scene from "./scene.ts";

using _win = new glfw.Window({
  width: scene.SIZE,
  height: scene.SIZE,
  visible: false,
  vsync: false,
});

function bindNew(generate, bind) {
  const name = new Uint32Array(1);
  generate(1, name);
  bind(name[0]);
  return name[0];
}

function fill(target, data) {
  bindNew(gl.genBuffers, (name) => gl.bindBuffer(target, name));
  gl.bufferData(target, data.byteLength, data, gl.STATIC_DRAW);
}

const programs = scene.times(scene.PROGRAMS, (i) => {
  const id = linkProgram(scene.sources(i));
  const [model, color, shine] = ["model", "color", "shine"].map((it) =>
    gl.getUniformLocation(id, it)
  );
  return { id, model, color, shine };
});
const textures = scene.times(scene.TEXTURES, (i) => {
  const id = bindNew(gl.genTextures, (name) => gl.bindTexture(gl.TEXTURE_2D, name));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, scene.pixelOf(i));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  return id;
});
const meshes = scene.times(scene.MESHES, (i) => {
  const id = bindNew(gl.genVertexArrays, gl.bindVertexArray), indices = scene.indicesOf(i);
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
    gl.uniformMatrix4fv(program.model, 1, false, model);
    gl.uniform4f(program.color, color[0], color[1], color[2], color[3]);
    gl.uniform1f(program.shine, shine);
    gl.bindTexture(gl.TEXTURE_2D, albedo);
    gl.bindVertexArray(mesh.id);
    gl.drawElements(gl.TRIANGLES, mesh.count, gl.UNSIGNED_SHORT, 0);
  }
});
