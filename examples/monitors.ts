// A live map of the monitors, with this window on it. F toggles full screen, 1 to 9 choose the
// monitor for it, and Escape quits.
//   deno run --allow-ffi examples/monitors.ts
import { Color4f, gl, glfw } from "@glazier/glazier";

using win = new glfw.Window({ title: "Monitors", width: 640, height: 480 });

for (const [i, { name, videoMode, videoModes }] of glfw.Monitor.all().entries()) {
  const { width, height, refreshRate } = videoMode!;
  console.log(
    `${i + 1}: ${name}, ${width}x${height} at ${refreshRate} Hz, ${videoModes.length} modes`,
  );
}

win.on("key", ({ key, action }) => {
  if (action !== "press") return;
  const monitor = glfw.Monitor.all()[key - glfw.Key.DIGIT_1];
  if (monitor) win.enterFullScreen({ monitor });
  if (key === glfw.Key.F) win.monitor ? win.exitFullScreen() : win.enterFullScreen();
  if (key === glfw.Key.ESCAPE) win.shouldClose = true;
});
glfw.Monitor.on("connect", () => win.requestFrame());
glfw.Monitor.on("disconnect", () => win.requestFrame());

for await (const frame of win.frames({ onDemand: true })) {
  const screens = glfw.Monitor.all().map(({ position, videoMode }) => ({
    ...videoMode!,
    ...position,
  }));
  const left = Math.min(...screens.map(({ x }) => x));
  const top = Math.min(...screens.map(({ y }) => y));
  const scale = 0.8 * Math.min(
    frame.width / Math.max(...screens.map(({ x, width }) => x + width - left)),
    frame.height / Math.max(...screens.map(({ y, height }) => y + height - top)),
  );

  // A clear within the scissor is the shortest way to a rectangle.
  const fill = ({ x, y, width, height }: glfw.Bounds, hex: string) => {
    const bottom = 0.9 * frame.height - scale * (y - top + height);
    gl.scissor(0.1 * frame.width + scale * (x - left), bottom, scale * width, scale * height);
    gl.clearBufferfv(gl.COLOR, 0, Color4f.fromHex(hex));
  };
  gl.disable(gl.SCISSOR_TEST);
  gl.clearBufferfv(gl.COLOR, 0, Color4f.fromHex("#14171f"));
  gl.enable(gl.SCISSOR_TEST);
  screens.forEach((screen, i) => fill(screen, i % 2 ? "#3f7f8c" : "#3d5a99"));
  fill({ ...win.position, ...win.size }, "#ffc857");
}
