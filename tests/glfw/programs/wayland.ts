// A portable program under a Wayland compositor whose scale is 2. It is magenta until Q is pressed.
import assert from "node:assert/strict";
import * as gl from "../../../gl/mod.ts";
import * as glfw from "../../../glfw/mod.ts";

glfw.init({ platform: "wayland" });
assert.equal(glfw.keyName(glfw.Key.Q), null);
const win = new glfw.Window({ width: 200, height: 150, position: { x: 1, y: 1 } });
const { platform, display, surface } = win.nativeHandles;
assert(platform === "wayland" && display !== null && surface !== null);
for (let twice = 0; twice < 2; twice++) {
  win.position = { x: 5, y: 5 };
  win.setIcon({ width: 1, height: 1, data: new Uint8Array(4) });
  assert.equal(glfw.Monitor.primary().gammaRamp, null);
}

let scale;
win.on("contentScale", (event) => scale = event);
win.on("key", ({ key }) => win.shouldClose ||= key === glfw.Key.Q);
win.enterFullScreen();
for await (const _ of win.frames()) {
  if (scale) win.size = { width: 999, height: 999 };
  gl.clearColor(1, 0, scale ? 1 : 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
}
assert.equal(glfw.keyName(glfw.Key.Q), "q");
assert.deepEqual(scale, { x: 2, y: 2 });
assert.equal(win.framebufferSize.width, 2 * win.size.width);
