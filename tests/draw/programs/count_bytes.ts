// For allocation_test.ts: prints, as JSON, the heap bytes of each call that a frame makes.
import { draw, gl, glfw, Mat4d, Mat4f } from "@glazier/glazier";
import { bytesPerCall } from "../../support/allocation.ts";

using _window = new glfw.Window({ width: 4, height: 4, visible: false });
const sources = {
  vertex: `#version 330 core
    uniform mat4 m; in vec2 p; void main() { gl_Position = m * vec4(p, 0, 1); }`,
  fragment: `#version 330 core
    uniform sampler2D t; uniform float f; uniform vec3 v; uniform B { vec4 b; }; out vec4 c;
    void main() { c = texture(t, v.xy) * f + b; }`,
};
const [program, other] = [new draw.Program(sources), new draw.Program(sources)];
const floats = new Float32Array(8), shorts = new Uint16Array(3), triple = [0.5, 1, 2];
const [vertices, indices] = [new draw.DataBuffer(floats), new draw.DataBuffer(shorts)];
const [mesh, otherMesh] = [0, 1].map(() => new draw.VertexArray(program, { p: vertices }));
const texture = new draw.Texture({ width: 1, height: 1 });
const [plain, sampled] = [0, 4].map((samples) =>
  new draw.Framebuffer({ width: 1, height: 1, samples })
);
const [single, double] = [Mat4f.identity(), Mat4d.identity()];
const run = { count: 3 }, runs = [run, run], options = { count: 3, baseVertex: 1, instances: 2 };
const nothing = () => {};
program.use();
mesh.bind();

const calls = {
  "setting a matrix": () => program.set("m", Mat4f.rotateY(single, 1, single)),
  "setting a converted matrix": () => program.set("m", double),
  "setting a number": () => program.set("f", 0.5),
  "setting a plain array": () => program.set("v", triple),
  "setting a texture": () => program.set("t", texture),
  "setting a block": () => program.set("B", vertices),
  "setting on a program not in use": () => other.set("m", single),
  "changing programs": () => (other.use(), program.use()),
  "changing vertex arrays": () => (otherMesh.bind(), mesh.bind()),
  "binding a texture": () => texture.bind(1),
  "writing a buffer": () => vertices.write(floats),
  "drawing arrays": () => draw.arrays(gl.TRIANGLES, run),
  "drawing several runs": () => draw.multiArrays(gl.TRIANGLES, runs),
  "drawing buffered indices": () => draw.elements(gl.TRIANGLES, indices),
  "drawing with options": () => draw.elements(gl.TRIANGLES, indices, options),
  "drawing streamed indices": () => draw.elements(gl.TRIANGLES, shorts),
  "rendering to a framebuffer": () => plain.render(nothing),
  "rendering with samples": () => sampled.render(nothing),
  "a new value": () => program.set("m", Mat4f.identity()),
};
const bytes = Object.entries(calls).map(([name, call]) => [name, bytesPerCall(call)]);
console.log(JSON.stringify(Object.fromEntries(bytes)));
