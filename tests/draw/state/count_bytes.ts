// For warm_frame_test.ts: prints, as JSON, the heap bytes of each call that a frame makes.
import { draw, glfw, Mat4f } from "@glazier/glazier";
import { bytesPerCall } from "../../support/allocation.ts";

using _win = new glfw.Window({ width: 4, height: 4, visible: false });
const program = new draw.Program({
  vertex: "#version 330 core\nvoid main() { gl_Position = vec4(0); }",
  fragment: `#version 330 core
    uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }`,
});
const size = { width: 2, height: 2 }, texture = new draw.Texture(size, { mipmaps: true });
const target = new draw.Framebuffer({ ...size, color: ["srgba8", "r32ui"], srgb: true });
const sampled = { texture, sampler: new draw.Sampler() }, query = new draw.Query("time");
const nothing = () => {};
const values = { color: [0.25, 0.5, 0, 1], depth: 1, stencil: 0 },
  clearAll = () => draw.clear(values);
const state = {
  depthTest: "less-equal",
  cull: "back",
  blend: "alpha",
  stencil: { ref: 1 },
  scissor: size,
  viewport: size,
  polygonOffset: { factor: 2 },
};
program.use();

const calls = {
  "resizing to the same size": () => target.resize(2, 2),
  "rendering and clearing": () => target.render(clearAll),
  "changing state": () => draw.withState(state, nothing),
  "setting a texture with a sampler": () => program.set("t", sampled),
  "measuring": () => void query.measure(nothing),
  "a new value": () => globalThis.kept = Mat4f.identity(),
};
const bytes = Object.entries(calls).map(([name, call]) => [name, bytesPerCall(call)]);
console.log(JSON.stringify(Object.fromEntries(bytes)));
