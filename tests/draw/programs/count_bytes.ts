// For allocation_test.ts: prints, as JSON, the heap bytes of each call that a frame makes.
import { draw, gl, glfw, Mat4d, Mat4f } from "@glazier/glazier";
import { bytesPerCall } from "../../support/allocation.ts";

using _window = new glfw.Window({ width: 4, height: 4, visible: false });
const sources = {
  vertex: `#version 330 core
    uniform mat4 m; in vec2 p; void main() { gl_Position = m * vec4(p, 0, 1); }`,
  fragment: `#version 330 core
    uniform sampler2D t; uniform float f; uniform vec3 v; uniform float w[2];
    struct Lamp { float strength; }; uniform B { vec4 b; float k; Lamp lamps[2]; };
    struct S { float x; int n; bool on; }; uniform S s; out vec4 c;
    void main() { c = texture(t, v.xy) * f + b + vec4(s.x, s.n, s.on, w[1]); }`,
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
const indexed = new draw.VertexArray(program, { p: vertices }, { indices });
const block = new draw.BlockBuffer(program, "B"),
  otherTexture = new draw.Texture({ width: 1, height: 1 });
const members = { b: triple.concat(1), k: 0.5, lamps: [{ strength: 0.5 }, { strength: 1.5 }] };
const values = {
  m: single,
  f: 0.5,
  v: triple,
  t: texture,
  B: block,
  s: { x: 0.5, n: 1, on: true },
};
const range = { buffer: new draw.DataBuffer(512), offset: 256, size: 128 };
const [guest, part] = [{ program: other }, { first: 1, count: 2, instances: 2 }];
const weights = [0.5, 1.5], units = [texture, otherTexture];
const captor = new draw.Program({ vertex: "#version 330\nout float y; void main() { y = 1.0; }" }, {
  capture: ["y"],
});
const captured = new draw.DataBuffer(4);
let turn = 0;
const nothing = () => {};
program.use();
mesh.bind();

const calls = {
  "setting a matrix": () => program.set("m", Mat4f.rotateY(single, 1, single)),
  "setting a converted matrix": () => program.set("m", double),
  "setting a number": () => program.set("f", 0.5),
  "setting a plain array": () => program.set("v", triple),
  "setting a texture": () => program.set("t", texture),
  "setting a block": () => program.set("B", block),
  "setting a changing number": () => program.set("f", (turn = turn + 1 & 255) + 0.5),
  "setting a changing texture": () => program.set("t", units[turn++ & 1]),
  "setting an array": () => program.set("w", weights),
  "setting a range": () => program.set("B", range),
  "setting an object": () => {
    values.f = values.s.x = triple[0] = (turn = turn + 1 & 255) + 0.5;
    program.set(values);
  },
  "setting a block's members": () => block.set(members),
  "setting a block's member by name": () => block.set("lamps[1].strength", 0.5),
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
  "drawing a mesh": () => (indexed.draw(), mesh.draw()),
  "drawing a mesh with another program": () => (indexed.draw(guest), indexed.draw()),
  "drawing a part of a mesh": () => indexed.draw(part),
  "capturing": () => captor.capture(captured, nothing),
  "rendering to a framebuffer": () => plain.render(nothing),
  "rendering with samples": () => sampled.render(nothing),
  "a new value": () => program.set("m", Mat4f.identity()),
};
const bytes = Object.entries(calls).map(([name, call]) => [name, bytesPerCall(call)]);
console.log(JSON.stringify(Object.fromEntries(bytes)));
