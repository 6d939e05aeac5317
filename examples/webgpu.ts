// A triangle drawn by Deno's own WebGPU, in a Glazier window.
//   deno run --allow-ffi --unstable-webgpu examples/webgpu.ts
import { glfw } from "@glazier/glazier";

const code = `
  struct Corner { @builtin(position) position: vec4f, @location(0) tint: vec3f }

  @vertex fn corner(@builtin(vertex_index) i: u32) -> Corner {
    let angle = f32(i) * 2.0944;
    let position = vec4f(0.65 * sin(angle), 0.9 * cos(angle) - 0.2, 0, 1);
    return Corner(position, 0.6 + 0.4 * cos(angle + vec3f(0, 2, 4)));
  }

  @fragment fn paint(corner: Corner) -> @location(0) vec4f {
    return vec4f(corner.tint, 1);
  }`;

const adapter = await navigator.gpu.requestAdapter();
if (!adapter) throw new Error("This machine has no WebGPU adapter");
const device = await adapter.requestDevice();
const format = navigator.gpu.getPreferredCanvasFormat();
const module = device.createShaderModule({ code });
const pipeline = device.createRenderPipeline({
  layout: "auto",
  vertex: { module },
  fragment: { module, targets: [{ format }] },
});

using win = new glfw.Window({ title: "WebGPU", width: 640, height: 480, clientApi: "none" });
const surface = win.getWebGpuSurface();
const context = surface.getContext("webgpu") as GPUCanvasContext;
context.configure({ device, format });

for await (const { width, height } of win.frames({ onDemand: true })) {
  if (surface.width !== width) surface.width = width;
  if (surface.height !== height) surface.height = height;
  const encoder = device.createCommandEncoder();
  const view = context.getCurrentTexture().createView();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{
      view,
      clearValue: [0.08, 0.09, 0.12, 1],
      loadOp: "clear",
      storeOp: "store",
    }],
  });
  pass.setPipeline(pipeline);
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  surface.present();
}
