// Presents orange frames through Deno's WebGPU until the window is closed, and then one too many.
import assert from "node:assert/strict";
import * as glfw from "../../../glfw/mod.ts";

const device = await (await navigator.gpu.requestAdapter()).requestDevice();
const win = new glfw.Window({ title: Deno.args[0], width: 64, height: 64, clientApi: "none" });
const surface = win.getWebGpuSurface();
assert(win.getWebGpuSurface() === surface);
const context = surface.getContext("webgpu");
context.configure({ device, format: "bgra8unorm" });

function present() {
  const view = context.getCurrentTexture().createView();
  const encoder = device.createCommandEncoder();
  encoder.beginRenderPass({
    colorAttachments: [{ view, clearValue: [1, 0.4, 0, 1], loadOp: "clear", storeOp: "store" }],
  }).end();
  device.queue.submit([encoder.finish()]);
  surface.present();
}

for await (const _ of win.frames()) present();
glfw.terminate();
present();
