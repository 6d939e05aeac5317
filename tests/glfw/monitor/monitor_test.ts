import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { run } from "../../support/process.ts";
import { startDummyXorg } from "../../support/x11.ts";
import { becomes, inChild, needsX11, pollUntil, test } from "../support.ts";

const xrandr = (line = "") => run("xrandr", ...line.split(" ").filter(Boolean));
const gammaOutside = async () => (await xrandr("--verbose")).match(/Gamma: +(\S+)/)[1];

/** Declares a test on an X server of its own, whose outputs and modes can change. */
function testOnDummy(name, body) {
  test(name, async () => {
    await using _ = await startDummyXorg();
    try {
      await body();
    } finally {
      glfw.terminate();
    }
  }, needsX11);
}

test("a monitor is one object, and describes itself as the server does", async () => {
  const [monitor, ...others] = glfw.Monitor.all();
  assert(monitor === glfw.Monitor.primary() && monitor instanceof glfw.Monitor);
  assertEquals(others, []);
  const { width, height } = monitor.videoMode;
  assertStringIncludes(await xrandr(), `${monitor.name} connected ${width}x${height}+0+0`);
  assertStringIncludes(
    await xrandr("--verbose"),
    `Identifier: 0x${monitor.nativeHandle.toString(16)}`,
  );
  assertEquals([monitor.position, monitor.contentScale], [{ x: 0, y: 0 }, { x: 1, y: 1 }]);
  assertEquals(monitor.workArea, { x: 0, y: 0, width, height });
  assert(monitor.physicalSize.width > monitor.physicalSize.height);
  assertEquals(monitor.videoModes, [monitor.videoMode]);
}, needsX11);

test("gamma and ramps reach the server, and a reset goes back to the first", async () => {
  const monitor = glfw.Monitor.primary();
  const first = monitor.gammaRamp;
  monitor.setGamma(2);
  await becomes(gammaOutside, "0.50:0.50:0.50");
  const ramp = {
    red: first.red.map((_, i) => i),
    green: first.red.map((_, i) => 2 * i),
    blue: first.blue,
  };
  monitor.setGammaRamp(ramp);
  assertEquals(monitor.gammaRamp, ramp);
  monitor.resetGammaRamp();
  assertEquals(monitor.gammaRamp, first);
}, needsX11);

testOnDummy("a monitor comes and goes, and keeps only its name", async () => {
  const events = [];
  glfw.Monitor.on("connect", (monitor) => events.push(["connect", monitor]));
  glfw.Monitor.on("disconnect", (monitor) => events.push(["disconnect", monitor]));
  await xrandr("--addmode DUMMY1 1024x768");
  await xrandr("--output DUMMY1 --mode 1024x768");
  await xrandr();
  await xrandr("--output DUMMY1 --pos 1280x0");
  await becomes(() => events.length, 1);
  const monitor = events[0][1];
  assert(glfw.Monitor.all()[1] === monitor);
  assertEquals([monitor.name, monitor.position], ["DUMMY1", { x: 1280, y: 0 }]);
  const win = new glfw.Window({ monitor, clientApi: "none" });

  await xrandr("--output DUMMY1 --off");
  await xrandr();
  await pollUntil("it has gone", () => events.length === 2);
  assertEquals(events.map(([type]) => type), ["connect", "disconnect"]);
  assert(events[1][1] === monitor);
  assertEquals([monitor.name, monitor.connected, win.monitor], ["DUMMY1", false, null]);
  assertEquals(glfw.Monitor.all().length, 1);
  const uses = [
    () => monitor.videoMode,
    () => monitor.setGamma(1),
    () => monitor.resetGammaRamp(),
    () => win.enterFullScreen({ monitor }),
    () => new glfw.Window({ monitor }),
  ];
  for (const use of uses) assertThrows(use, Error, "DUMMY1 is disconnected");
});

testOnDummy("with no listener, a monitor that went and came back is another object", async () => {
  await xrandr("--addmode DUMMY1 1024x768");
  async function turn(state, count) {
    await xrandr(`--output DUMMY1 ${state}`);
    await xrandr();
    await becomes(() => glfw.Monitor.all().length, count);
  }
  await turn("--mode 1024x768", 2);
  const first = glfw.Monitor.all()[1];
  await turn("--off", 1);
  await turn("--mode 1024x768", 2);
  assertEquals([first.connected, glfw.Monitor.all()[1].connected], [false, true]);
  assertThrows(() => first.videoMode, Error, "DUMMY1 is disconnected");
});

testOnDummy("full screen changes the video mode, and leaving it changes it back", async () => {
  const monitor = glfw.Monitor.primary();
  const areas = monitor.videoModes.map(({ width, height }) => width * height);
  assert(areas.includes(800 * 600));
  assertEquals(areas, areas.toSorted((a, b) => a - b));
  const before = monitor.videoMode;
  const win = new glfw.Window({ clientApi: "none", autoIconify: false });
  win.enterFullScreen({ width: 800, height: 600, refreshRate: 0 });
  const rates = monitor.videoModes.filter(({ width, height }) => width === 800 && height === 600)
    .map(({ refreshRate }) => refreshRate);
  assertEquals(monitor.videoMode.refreshRate, Math.max(...rates));
  assertMatch(await xrandr(), /DUMMY0 connected .*800x600\+/);
  win.exitFullScreen();
  assertEquals(monitor.videoMode, before);
});

testOnDummy("a process that ends restores the video mode", async () => {
  const before = await xrandr();
  for (const end of ["", "Deno.exit(0);"]) {
    await inChild(`
      const monitor = glfw.Monitor.primary();
      new glfw.Window({ monitor, width: 800, height: 600, clientApi: "none" });
      assert.equal(monitor.videoMode.width, 800);
      ${end}
    `);
    assertEquals(await xrandr(), before);
  }
});

test("a process that ends restores the gamma", async () => {
  const monitor = glfw.Monitor.primary();
  const before = monitor.gammaRamp;
  await inChild("glfw.Monitor.primary().setGamma(3);");
  assertEquals(monitor.gammaRamp, before);
}, needsX11);
