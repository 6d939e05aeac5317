// Two windows that share a texture. Paint in the canvas, and the kaleidoscope follows.
//   deno run --allow-ffi examples/two_windows.ts
import { draw, glfw } from "@glazier/glazier";

const SIZE = 24;

const vertex = `#version 330 core
  out vec2 uv;
  void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(2.0 * uv.x - 1.0, 1.0 - 2.0 * uv.y, 0, 1);
  }`;

const fragment = `#version 330 core
  uniform sampler2D picture;
  uniform float repeats;
  in vec2 uv;
  out vec4 pixel;
  void main() { pixel = texture(picture, uv * repeats); }`;

using mirror = new glfw.Window({ title: "Kaleidoscope", width: 640, height: 480 });
using canvas = new glfw.Window({ title: "Canvas", width: 360, height: 360, share: mirror });

// Textures and programs serve both windows.
const data = Uint8Array.from({ length: 3 * SIZE * SIZE }, (_, i) => {
  const x = Math.floor(i / 3) % SIZE, y = Math.floor(i / 3 / SIZE);
  return 120 + 100 * Math.cos(Math.hypot(x, y) / 5 + 0.9 * (i % 3) + 3);
});
using picture = new draw.Texture({ width: SIZE, height: SIZE, data }, {
  filter: "nearest",
  wrap: "mirror",
});
using program = new draw.Program({ vertex, fragment });
program.set({ picture });

function paint(): void {
  if (!canvas.isButtonDown(glfw.MouseButton.LEFT)) return;
  const cell = (at: number, of: number) =>
    Math.min(Math.max(Math.floor(at / of * SIZE), 0), SIZE - 1);
  const { cursorPos, size } = canvas;
  picture.write({ width: 1, height: 1, data: new Uint8Array([255, 255, 255]) }, {
    x: cell(cursorPos.x, size.width),
    y: cell(cursorPos.y, size.height),
  });
}
canvas.on("button", paint);
canvas.on("cursorPos", paint);

async function show(win: glfw.Window, repeats: number): Promise<void> {
  // OpenGL never shares a vertex array, so each window makes its own.
  win.makeCurrent();
  using screen = new draw.VertexArray(program, {}, { count: 3 });
  for await (const viewport of win.frames()) {
    program.set({ repeats });
    draw.withState({ viewport }, () => screen.draw());
  }
  canvas.shouldClose = mirror.shouldClose = true;
}

await Promise.all([show(mirror, 4), show(canvas, 1)]);
