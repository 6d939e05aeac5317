// A Worker renders, while the main thread sleeps until there are events.
//   deno run --allow-ffi --allow-read examples/worker.ts
import { draw, gl, glfw } from "@glazier/glazier";

const vertex = `#version 330 core
  uniform float time, aspect;
  out vec3 tint;
  void main() {
    float i = gl_InstanceID, angle = 2.39996 * i + 0.2 * time, reach = sqrt(i / 900.0);
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) - 0.5;
    float size = 0.03 + 0.012 * sin(9.0 * reach - 3.0 * time);
    vec2 place = 0.92 * reach * vec2(cos(angle), sin(angle)) + size * corner;
    gl_Position = vec4(place.x / aspect, place.y, 0, 1);
    tint = 0.6 + 0.4 * cos(4.0 * reach + vec3(0, 1, 2));
  }`;

const fragment = `#version 330 core
  in vec3 tint;
  out vec4 pixel;
  void main() { pixel = vec4(tint, 1); }`;

function render(transfer: glfw.ContextTransfer): void {
  using context = new glfw.WorkerContext(transfer);
  using program = new draw.Program({ vertex, fragment });
  using seeds = new draw.VertexArray(program, {}, { mode: gl.TRIANGLE_STRIP, count: 4 });
  while (!context.shouldClose) {
    const { width, height } = context.framebufferSize;
    program.set({ time: performance.now() / 1000, aspect: width / height });
    draw.clear({ color: [0, 0, 0, 1] });
    draw.withState({ viewport: { width, height } }, () => seeds.draw({ instances: 900 }));
    context.swapBuffers();
  }
}

// This file is both the program and its Worker.
if (self.name === "renderer") {
  addEventListener("message", (event) => {
    render((event as MessageEvent).data);
    close();
  });
} else {
  using win = new glfw.Window({ title: "Worker", width: 640, height: 480 });
  const worker = new Worker(import.meta.url, { type: "module", name: "renderer" });
  worker.postMessage(win.transferContext());
  for await (const _ of win.frames({ onDemand: true }));
}
