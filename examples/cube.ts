// A lit, spinning cube. Drag to turn it, scroll to zoom. Space pauses, R resets, Escape quits.
//   deno run --allow-ffi examples/cube.ts
import { draw, glfw, Mat4f, Quatf, Vec3f } from "@glazier/glazier";

const vertex = `#version 330 core
  uniform mat4 camera, model;
  in vec3 position, normal, color;
  out vec3 place, facing, paint;
  void main() {
    place = (model * vec4(position, 1)).xyz;
    gl_Position = camera * vec4(place, 1);
    facing = mat3(model) * normal;
    paint = color;
  }`;

const fragment = `#version 330 core
  in vec3 place, facing, paint;
  out vec4 pixel;
  void main() {
    vec3 toLamp = vec3(0.2, 2.4, 3) - place;
    float light = max(dot(normalize(facing), toLamp), 0.0) * 3.0 / dot(toLamp, toLamp);
    pixel = vec4(paint * sqrt(0.1 + 0.9 * light), 1);
  }`;

// Green, blue, yellow, purple, red and cyan, for the four corners of each face.
const color = new Float32Array(
  [[0.3, 0.9, 0.35], [0.25, 0.4, 1], [1, 0.85, 0.25], [0.85, 0.3, 0.9], [1, 0.3, 0.25], [
    0.2,
    0.85,
    0.9,
  ]]
    .flatMap((face) => [face, face, face, face].flat()),
);

using win = new glfw.Window({ title: "Glazier cube", width: 640, height: 480, samples: 4 });
using program = new draw.Program({ vertex, fragment });
const { position, normal, indices } = draw.cube({ size: 2 });
using cube = new draw.VertexArray(program, { position, normal, color }, { indices });

const start = () => ({ pose: Quatf.fromAxisAngle([0, 1, 0], 30), distance: 6.5 });
let { pose, distance } = start();
let spinning = true;
let dragging = false;
let cursor = win.cursorPos;

function turn(x: number, y: number): void {
  pose = Quatf.normalize(Quatf.mul(Quatf.fromEuler({ x, y }), pose));
}

win.on("key", ({ key, action }) => {
  if (action !== "press") return;
  if (key === glfw.Key.ESCAPE) win.shouldClose = true;
  if (key === glfw.Key.SPACE) spinning = !spinning;
  if (key === glfw.Key.R) ({ pose, distance } = start());
});
win.on("button", ({ button, action }) => {
  if (button === glfw.MouseButton.LEFT) dragging = action === "press";
});
win.on("cursorPos", ({ x, y }) => {
  if (dragging) turn((y - cursor.y) / 2, (x - cursor.x) / 2);
  cursor = { x, y };
});
win.on("scroll", ({ yOffset }) => {
  distance = Math.min(Math.max(distance * 0.9 ** yOffset, 3), 30);
});

for await (const { delta, width, height } of win.frames()) {
  if (spinning && !dragging) turn(0, 40 * delta);
  const lens = Mat4f.perspectiveMat({ fov: 40, aspect: width / height, near: 0.1, far: 100 });
  const eye = Vec3f.scale(distance, [0, 0.45, 0.9]);
  const camera = Mat4f.mxm(lens, Mat4f.lookAtMat({ eye, center: [0, 0, 0] }));
  program.set({ camera, model: Quatf.toMat4(pose) });
  draw.clear({ color: [0.08, 0.09, 0.12, 1], depth: 1 });
  draw.withState({ viewport: { width, height }, depthTest: true }, () => cube.draw());
}
