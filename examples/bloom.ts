// HDR bloom. Lamps brighter than white are drawn into a float target, blurred through ever smaller
// copies, and added back. The title shows the size and the GPU's time. Space turns the bloom off.
//   deno run --allow-ffi examples/bloom.ts
import { draw, glfw, Mat4f } from "@glazier/glazier";

using win = new glfw.Window({ title: "Bloom", width: 800, height: 500 });

using scene = new draw.Program({
  vertex: `#version 330 core
    uniform mat4 camera;
    uniform float time;
    in vec3 position, normal;
    out vec3 facing;
    flat out vec3 paint;
    flat out float glow;
    void main() {
      float turn = gl_InstanceID * 6.2832 / 24 + time * 0.3;
      bool lamp = gl_InstanceID % 4 == 0;
      vec3 center = vec3(3 * sin(turn), 0.6 * sin(3 * turn + time), 3 * cos(turn));
      facing = normal;
      paint = lamp ? pow(0.55 + 0.45 * cos(gl_InstanceID * 0.262 + vec3(0, 4, 2)), vec3(2)) : vec3(0.3);
      glow = lamp ? 30 : 0;
      gl_Position = camera * vec4(center + position * (lamp ? 0.2 : 0.32), 1);
    }`,
  fragment: `#version 330 core
    in vec3 facing;
    flat in vec3 paint;
    flat in float glow;
    out vec3 color;
    void main() {
      float light = 0.04 + max(dot(normalize(facing), vec3(0.4, 0.8, 0.45)), 0);
      color = paint * (light + glow);
    }`,
});

/** A program that colours every pixel of its target. */
const pass = (body: string) =>
  new draw.Program({
    vertex: `#version 330 core
      in vec2 position;
      out vec2 uv;
      void main() { uv = position * 0.5 + 0.5; gl_Position = vec4(position, 0, 1); }`,
    fragment: `#version 330 core
      uniform sampler2D source;
      in vec2 uv;
      out vec4 color;
      ${body}`,
  });

// Each of the four taps lies between pixels, so the linear filter averages four more.
using blur = pass(`
  uniform float threshold, weight;
  vec3 tap(float x, float y) {
    return max(texture(source, uv + vec2(x, y) / textureSize(source, 0)).rgb - threshold, 0);
  }
  void main() {
    vec3 around = tap(-1, -1) + tap(1, -1) + tap(-1, 1) + tap(1, 1);
    color = vec4(weight * (around + 2 * tap(0, 0)) / 6, 1);
  }`);
using toneMap = pass(`
  uniform sampler2D bloom;
  uniform float strength;
  void main() {
    vec3 light = texture(source, uv).rgb + strength * texture(bloom, uv).rgb;
    color = vec4(pow(1 - exp(-light), vec3(1 / 2.2)), 1);
  }`);

using balls = new draw.VertexArray(scene, draw.sphere());
using screen = new draw.VertexArray(blur, draw.fullScreenTriangle());
using timer = new draw.Query("time");

// The first frame gives the targets their sizes. The copies end with the window.
const start = { width: 1, height: 1, color: "r11g11b10f" } as const;
using hdr = new draw.Framebuffer({ ...start, samples: 4 });
const copies = Array.from({ length: 6 }, () => new draw.Framebuffer({ ...start, depth: null }));

let strength = 0.12, titledAt = -Infinity;
win.on("key", ({ key, action }) => {
  if (action !== "press") return;
  if (key === glfw.Key.SPACE) strength = 0.12 - strength;
  if (key === glfw.Key.ESCAPE) win.shouldClose = true;
});

function blurInto(target: draw.Framebuffer, from: draw.Framebuffer, threshold = 0, weight = 1) {
  blur.set({ source: from.color[0], threshold, weight });
  target.render(() => screen.draw());
}

for await (const { time, width, height } of win.frames()) {
  hdr.resize(width, height);
  copies.forEach((copy, i) =>
    copy.resize(Math.ceil(width / (2 << i)), Math.ceil(height / (2 << i)))
  );
  const lens = Mat4f.perspectiveMat({ fov: 40, aspect: width / height, near: 1, far: 20 });
  const view = Mat4f.lookAtMat({ eye: [0, 3.6, 7], center: [0, -0.5, 0], up: [0, 1, 0] });
  scene.set({ camera: Mat4f.mxm(lens, view), time });

  timer.measure(() => {
    hdr.render(() => {
      draw.clear({ color: [0.002, 0.002, 0.005], depth: 1 });
      draw.withState({ depthTest: true, cull: "back" }, () => balls.draw({ instances: 24 }));
    });
    // Only what is brighter than white goes down the chain, and each copy is added to the next larger.
    copies.forEach((copy, i) => blurInto(copy, copies[i - 1] ?? hdr, i === 0 ? 1 : 0));
    draw.withState({ blend: "add" }, () => {
      for (let i = copies.length - 1; i > 0; i--) blurInto(copies[i - 1], copies[i], 0, 0.8);
    });
    toneMap.set({ source: hdr.color[0], bloom: copies[0].color[0], strength });
    draw.withState({ viewport: { width, height } }, () => screen.draw({ program: toneMap }));
  });

  const milliseconds = timer.result;
  if (milliseconds !== null && time - titledAt > 0.5) {
    win.title = `Bloom: ${width}x${height}, ${milliseconds.toFixed(2)} ms on the GPU`;
    titledAt = time;
  }
}
