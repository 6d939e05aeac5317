// Prints every event, and plots the latest ones: a row for each type. It idles between events.
//   deno run --allow-ffi examples/events.ts
import { gl, glfw } from "@glazier/glazier";

const TYPES = [
  ...["key", "char", "button", "cursorPos", "cursorEnter", "scroll", "drop"] as const,
  ...["position", "size", "framebufferSize", "contentScale"] as const,
  ...["close", "refresh", "focus", "iconify", "maximize"] as const,
];
const COLUMNS = 24;

using win = new glfw.Window({ title: "Event log", width: 480, height: 360 });
let rows: number[] = [];

function log(type: string, detail: unknown): void {
  console.log(glfw.getTime().toFixed(3).padStart(8), type.padEnd(20), JSON.stringify(detail));
}

for (const [row, type] of TYPES.entries()) {
  win.on(type, (event) => {
    log(type, event);
    rows = [...rows, row].slice(-COLUMNS);
  });
}
for (const type of ["connect", "disconnect"] as const) {
  glfw.Monitor.on(type, ({ name }) => log(`monitor ${type}`, name));
  glfw.Joystick.on(type, ({ name }) => log(`joystick ${type}`, name));
}

for await (const { width, height } of win.frames({ onDemand: true })) {
  gl.disable(gl.SCISSOR_TEST);
  gl.clearColor(0.08, 0.09, 0.12, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.SCISSOR_TEST);
  const across = width / COLUMNS, down = height / TYPES.length;
  rows.forEach((row, column) => {
    const [red, green, blue] = [0, 2, 4].map((phase) => 0.6 + 0.4 * Math.cos(row + phase));
    gl.scissor(column * across, height - (row + 1) * down, 0.9 * across, 0.9 * down);
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  });
}
