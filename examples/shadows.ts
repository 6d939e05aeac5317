// A textured scene with a shadow map. Click to capture the cursor and look around; Escape frees it,
// then quits. W, A, S and D fly, and so do a gamepad's sticks.
//   deno run --allow-ffi examples/shadows.ts
import { draw, glfw, Mat4f, Quatf, Vec3f } from "@glazier/glazier";

const vertex = `#version 330 core
  uniform mat4 camera;
  in vec3 corner, center, size;
  out vec3 place;
  flat out int box;
  void main() {
    place = center + size * corner;
    box = gl_InstanceID;
    gl_Position = camera * vec4(place, 1);
  }`;

const fragment = `#version 330 core
  uniform mat4 sunCamera;
  uniform vec3 sun;
  uniform sampler2D tiles;
  uniform sampler2DShadow shadows;
  in vec3 place;
  flat in int box;
  out vec4 pixel;
  void main() {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    vec2 uv = abs(normal.y) > 0.5 ? place.xz : abs(normal.x) > 0.5 ? place.zy : place.xy;
    vec3 paint = box == 0 ? vec3(0.8) : 0.55 + 0.4 * cos(box * 0.52 + vec3(0, 2, 4));
    vec3 seen = (sunCamera * vec4(place + 0.06 * normal, 1)).xyz * 0.5 + 0.5;
    float light = texture(shadows, seen) * max(dot(normal, sun), 0.0);
    vec3 glow = vec3(0.13, 0.16, 0.25) + light * vec3(1.2, 1.05, 0.85);
    pixel = vec4(sqrt(paint * texture(tiles, uv).r * glow), 1);
  }`;

using win = new glfw.Window({ title: "Shadows", width: 800, height: 600, samples: 4 });
using scene = new draw.Program({ vertex, fragment });
using depthOnly = new draw.Program({ vertex, fragment: "#version 330 core\nvoid main() {}" });

const pillars = Array.from({ length: 12 }, (_, i) => {
  const angle = i * Math.PI / 6, height = 1.5 + i * 7 % 4;
  return [6 * Math.sin(angle), height / 2, 6 * Math.cos(angle), 1.2, height, 1.2];
});
const floor = [0, -0.25, 0, 20, 0.5, 20];
const { position: corner, indices } = draw.cube();
using boxes = new draw.DataBuffer(new Float32Array([floor, ...pillars].flat()));
const perBox = { buffer: boxes, divisor: 1 };
using mesh = new draw.VertexArray(scene, { corner, center: perBox, size: perBox }, { indices });

const data = Uint8Array.from({ length: 32 * 32 }, (_, i) => i < 64 || i % 32 < 2 ? 130 : 255);
using tiles = new draw.Texture({ width: 32, height: 32, data }, { mipmaps: true });
using depth = new draw.Texture({ width: 2048, height: 2048 }, { format: "depth24", compare: true });
using shadowMap = new draw.Framebuffer({ color: [], depth });
scene.set({ tiles, shadows: depth });

let eye = Vec3f.vec(4, 9, 16), yaw = 14, pitch = -30;
let cursor: glfw.Point | null = null;

function look(right: number, down: number): void {
  yaw -= right;
  pitch = Math.min(Math.max(pitch - down, -89), 89);
}

win.on("button", () => {
  win.cursorMode = "disabled";
  cursor = win.cursorPos;
});
win.on("cursorPos", ({ x, y }) => {
  if (cursor === null) return;
  look((x - cursor.x) / 8, (y - cursor.y) / 8);
  cursor = { x, y };
});
win.on("key", ({ key, action }) => {
  if (key !== glfw.Key.ESCAPE || action !== "press") return;
  win.shouldClose = cursor === null;
  win.cursorMode = "normal";
  cursor = null;
});

const keys = (less: glfw.Key, more: glfw.Key) => +win.isKeyDown(more) - +win.isKeyDown(less);
const stick = (tilt = 0) => Math.abs(tilt) < 0.15 ? 0 : tilt;

function drawBoxes(program: draw.Program, camera: Mat4f): void {
  draw.clear({ color: [0.55, 0.7, 0.9, 1], depth: 1 });
  program.set({ camera });
  draw.withState({ depthTest: true }, () => mesh.draw({ program }));
}

for await (const { time, delta, width, height } of win.frames()) {
  const pad = glfw.Joystick.all()[0]?.gamepad?.axes;
  look(120 * delta * stick(pad?.rightX), 120 * delta * stick(pad?.rightY));
  const heading = Quatf.fromEuler({ x: pitch, y: yaw });
  const right = keys(glfw.Key.A, glfw.Key.D) + stick(pad?.leftX);
  const back = keys(glfw.Key.W, glfw.Key.S) + stick(pad?.leftY);
  eye = Vec3f.adds(eye, 8 * delta, Quatf.rotate(heading, [right, 0, back]));

  const sun = Vec3f.normalize([Math.cos(time / 8), 0.8, 0.4 + Math.sin(time / 8)]);
  const sunCamera = Mat4f.mxm(
    Mat4f.orthoMat({ left: -15, right: 15, bottom: -15, top: 15, near: -20, far: 20 }),
    Mat4f.lookAtMat({ eye: sun, center: [0, 0, 0] }),
  );
  shadowMap.render(() => drawBoxes(depthOnly, sunCamera));

  const lens = Mat4f.perspectiveMat({ fov: 50, aspect: width / height, near: 0.1, far: 200 });
  const center = Vec3f.add(eye, Quatf.rotate(heading, [0, 0, -1]));
  const camera = Mat4f.mxm(lens, Mat4f.lookAtMat({ eye, center }));
  scene.set({ sun, sunCamera });
  draw.withState({ viewport: { width, height } }, () => drawBoxes(scene, camera));
}
