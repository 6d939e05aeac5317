// The frame through `draw`. The third argument picks the way.
import { draw, gl, glfw } from "../../../mod.ts";
import * as scene from "./scene.ts";

using _win = new glfw.Window({
  width: scene.SIZE,
  height: scene.SIZE,
  visible: false,
  vsync: false,
});
const programs = scene.times(scene.PROGRAMS, (i) => new draw.Program(scene.sources(i)));
const textures = scene.times(
  scene.TEXTURES,
  (i) => new draw.Texture({ width: 1, height: 1, data: scene.pixelOf(i) }),
);
const byName = Deno.args[2] === "names";
const meshes = scene.times(scene.MESHES, (i) => {
  const position = new draw.DataBuffer(scene.positionsOf(i));
  const indices = new draw.DataBuffer(scene.indicesOf(i));
  return byName
    ? { vertices: new draw.VertexArray(programs[0], { position }), indices }
    : new draw.VertexArray(programs[0], { position }, { indices });
});
const objects = scene.objects(programs, textures, meshes);

function setByName() {
  let inUse = null;
  for (let i = 0; i < objects.length; i++) {
    const { program, mesh, model, color, shine, albedo } = objects[i];
    if (program !== inUse) (inUse = program).use();
    program.set("model", model);
    program.set("color", color);
    program.set("shine", shine);
    program.set("albedo", albedo);
    mesh.vertices.bind();
    draw.elements(gl.TRIANGLES, mesh.indices);
  }
}

function setByObject() {
  for (let i = 0; i < objects.length; i++) {
    const { program, mesh, model, color, shine, albedo } = objects[i];
    program.set({ model, color, shine, albedo });
    mesh.draw({ program });
  }
}

await scene.serveFrames(gl, byName ? setByName : setByObject);
