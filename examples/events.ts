// Prints every event. The window is as light as its latest event is recent, and idles when dark.
//   deno run --allow-ffi examples/events.ts
import { gl, glfw } from "@glazier/glazier";

const TYPES = [
  ...["key", "char", "button", "cursorPos", "cursorEnter", "scroll", "drop"] as const,
  ...["position", "size", "framebufferSize", "contentScale"] as const,
  ...["close", "refresh", "focus", "iconify", "maximize"] as const,
];

using window = new glfw.Window({ title: "Event log", width: 480, height: 360 });
let latest = 0;

function log(type: string, detail: unknown): void {
  latest = glfw.getTime();
  console.log(latest.toFixed(3).padStart(8), type.padEnd(20), JSON.stringify(detail));
}

for (const type of TYPES) window.on(type, (event) => log(type, event));
for (const type of ["connect", "disconnect"] as const) {
  glfw.Monitor.on(type, ({ name }) => log(`monitor ${type}`, name));
  glfw.Joystick.on(type, ({ name }) => log(`joystick ${type}`, name));
}

for await (const _ of window.frames({ onDemand: true })) {
  const glow = Math.max(1 - (glfw.getTime() - latest), 0);
  gl.clearColor(0.08 + 0.1 * glow, 0.09 + 0.4 * glow, 0.12 + 0.6 * glow, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  if (glow > 0) window.requestFrame();
}
