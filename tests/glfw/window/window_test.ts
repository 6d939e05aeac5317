import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertFalse,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { run } from "../../support/process.ts";
import { windowInfo, wmctrl, xdotool, xprop } from "../../support/x11.ts";
import {
  becomes,
  idOf,
  inChild,
  needsGlfw,
  needsX11,
  openWindow,
  pointAt,
  pollUntil,
  record,
  solid,
  test,
} from "../support.ts";

const TEXT = "Crème brûlée 窓 🪟";

const has = async (win, property, text) => (await xprop(idOf(win), property)).includes(text);
const inState = (win, state) => has(win, "_NET_WM_STATE", `_NET_WM_STATE_${state}`);

async function bounds(win) {
  const { x, y, width, height } = await windowInfo(idOf(win));
  return [x, y, width, height];
}

test("a window opens where, as large and under the names that it was asked to", async () => {
  const win = await openWindow({
    title: TEXT,
    width: 321,
    height: 123,
    position: { x: 50, y: 70 },
    x11ClassName: "Class",
    x11InstanceName: "instance",
  });
  await becomes(() => bounds(win), [50, 70, 321, 123]);
  assertEquals([win.position, win.size], [{ x: 50, y: 70 }, { width: 321, height: 123 }]);
  assertEquals([win.framebufferSize, win.contentScale], [win.size, { x: 1, y: 1 }]);
  assertStringIncludes(await xprop(idOf(win), "_NET_WM_NAME"), TEXT);
  assertStringIncludes(await xprop(idOf(win), "WM_CLASS"), '"instance", "Class"');
}, needsX11);

test("destroying a window takes it off the server", async () => {
  const win = await openWindow();
  const id = idOf(win);
  win[Symbol.dispose]();
  assert(win.destroyed);
  await becomes(() => windowInfo(id), null);
}, needsX11);

test("no option leaks into the next window", () => {
  const flags = {
    resizable: false,
    decorated: false,
    floating: true,
    autoIconify: false,
    focusOnShow: false,
  };
  const read = (win) => Object.keys(flags).map((name) => win[name]);
  const first = new glfw.Window({ ...flags, visible: false, stencilBits: 0 });
  const second = new glfw.Window({ visible: false });
  assertEquals(read(first), Object.values(flags));
  assertEquals(read(second), Object.values(flags).map((value) => !value));
  assertEquals([first.attributes.stencilBits, second.attributes.stencilBits], [0, 8]);
  assertEquals([second.size, second.title], [{ width: 640, height: 480 }, "Glazier"]);
});

test("the title, size, position and opacity can be set", async () => {
  const win = await openWindow();
  win.title = TEXT;
  win.size = { width: 300, height: 250 };
  win.position = { x: 400, y: 350 };
  win.opacity = 0.5;
  await becomes(() => bounds(win), [400, 350, 300, 250]);
  assertEquals(win.title, TEXT);
  assert(await has(win, "_NET_WM_NAME", TEXT));
  const opacity = Number((await xprop(idOf(win), "_NET_WM_WINDOW_OPACITY")).split("=")[1]);
  assertAlmostEquals(opacity / 2 ** 32, 0.5, 1e-6);
  // Without a compositor the window stays opaque, and GLFW says so.
  assertEquals(win.opacity, 1);
}, needsX11);

test("moving and resizing from outside give events", async () => {
  const win = await openWindow();
  const [moves, sizes, framebuffers, damage] = ["position", "size", "framebufferSize", "refresh"]
    .map((type) => record(win, type));
  await xdotool("windowsize", idOf(win), 333, 222, "windowmove", idOf(win), 40, 60);
  await becomes(() => moves.at(-1), { x: 40, y: 60 });
  await becomes(
    () => [sizes.at(-1), framebuffers.at(-1)],
    Array(2).fill({ width: 333, height: 222 }),
  );
  await pollUntil("the new area needs drawing", () => damage.length > 0);
}, needsX11);

test("size limits and an aspect ratio hold against the user, until they are lifted", async () => {
  const win = await openWindow();
  async function resizes(to, expected) {
    await pollUntil(`${to} gives ${expected}`, async () => {
      await xdotool("windowsize", idOf(win), ...to);
      return String((await bounds(win)).slice(2)) === String(expected);
    });
  }
  const limits = { min: { width: 100, height: 80 }, max: { width: 400, height: 300 } };
  win.sizeLimits = limits;
  assertEquals(win.sizeLimits, limits);
  await resizes([900, 900], [400, 300]);
  await resizes([10, 10], [100, 80]);
  win.sizeLimits = {};
  win.aspectRatio = { width: 2, height: 1 };
  assertEquals(win.aspectRatio, { width: 2, height: 1 });
  await resizes([600, 600], [600, 300]);
  win.aspectRatio = null;
  await resizes([500, 500], [500, 500]);
}, needsX11);

test("the frame's size is the window manager's, and nothing without decoration", async () => {
  const win = await openWindow();
  const { left, right, top, bottom } = win.frameSize;
  assert(top > 0);
  assert(await has(win, "_NET_FRAME_EXTENTS", `${left}, ${right}, ${top}, ${bottom}`));
  win.decorated = false;
  await becomes(() => has(win, "_NET_FRAME_EXTENTS", "0, 0, 0, 0"), true);
  assertEquals(win.frameSize, { left: 0, top: 0, right: 0, bottom: 0 });
}, needsX11);

test("the frame's size is known before a window is shown, and while it is iconified", async () => {
  await inChild(`
    const window = new glfw.Window({ visible: false, clientApi: "none" });
    const { top } = window.frameSize;
    assert(top > 0);
    window.show();
    window.iconify();
    while (window.visible || !window.iconified) await new Promise((resume) => setTimeout(resume, 5));
    assert.equal(window.frameSize.top, top);
  `);
}, needsX11);

test("resizable, floating and attention reach the window manager", async () => {
  const win = await openWindow();
  await openWindow({ position: { x: 500, y: 100 } });
  win.resizable = false;
  win.floating = true;
  win.requestAttention();
  await becomes(() => has(win, "WM_NORMAL_HINTS", "maximum size: 200 by 150"), true);
  await becomes(() => inState(win, "ABOVE"), true);
  await becomes(() => inState(win, "DEMANDS_ATTENTION"), true);
  assertEquals([win.resizable, win.floating], [false, true]);
}, needsX11);

test("an icon's images reach the server, from a subarray too", async () => {
  const win = await openWindow();
  const icon = async () => (await xprop(idOf(win), "32x", "_NET_WM_ICON")).trim();
  const data = Uint8Array.of(9, 9, 9, 1, 2, 3, 4).subarray(3);
  win.setIcon([solid(2, 1, [0x11, 0x22, 0x33, 0xff]), { width: 1, height: 1, data }]);
  const expected = "0x2, 0x1, 0xff112233, 0xff112233, 0x1, 0x1, 0x4010203";
  await becomes(async () => (await icon()).endsWith(expected), true);
  win.setIcon(null);
  await becomes(async () => (await icon()).includes("0xff112233"), false);
}, needsX11);

test("a window can be hidden and shown", async () => {
  const win = new glfw.Window({ visible: false, clientApi: "none" });
  const shown = async () => [win.visible, (await windowInfo(idOf(win))).viewable];
  assertEquals(await shown(), [false, false]);
  win.show();
  await becomes(shown, [true, true]);
  win.hide();
  await becomes(shown, [false, false]);
}, needsX11);

test("iconifying works from inside and from outside", async () => {
  const win = await openWindow();
  const events = record(win, "iconify");
  const state = async () => [win.iconified, events.at(-1), await inState(win, "HIDDEN")];
  for (const act of [() => win.iconify(), () => xdotool("windowminimize", idOf(win))]) {
    await act();
    await becomes(state, [true, { iconified: true }, true]);
    win.restore();
    await becomes(state, [false, { iconified: false }, false]);
  }
}, needsX11);

test("maximising works from inside, from outside and from the start", async () => {
  const win = await openWindow();
  const events = record(win, "maximize");
  const state = async () => [win.maximized, events.at(-1), await inState(win, "MAXIMIZED")];
  const outside = () => wmctrl(idOf(win), "-b", "add,maximized_vert,maximized_horz");
  for (const act of [() => win.maximize(), outside]) {
    await act();
    await becomes(state, [true, { maximized: true }, true]);
    win.restore();
    await becomes(state, [false, { maximized: false }, false]);
  }
  const wide = await openWindow({ maximized: true });
  await becomes(() => wide.size.width, 1280);
}, needsX11);

test("the focus passes between windows, and each hears only its own events", async () => {
  const first = await openWindow();
  const second = await openWindow({ position: { x: 500, y: 100 } });
  const [ofFirst, ofSecond] = [record(first, "focus"), record(second, "focus")];
  const latest = () => [ofFirst.at(-1), ofSecond.at(-1)];
  await run("wmctrl", "-i", "-a", idOf(first));
  await becomes(latest, [{ focused: true }, { focused: false }]);
  second.focus();
  await becomes(latest, [{ focused: false }, { focused: true }]);
  assertEquals(Number(await xdotool("getwindowfocus")), idOf(second));
}, needsX11);

test("a listener can refuse a close", async () => {
  const win = await openWindow();
  const closes = record(win, "close");
  const stop = win.on("close", () => win.shouldClose = false);
  await run("wmctrl", "-i", "-c", idOf(win));
  await becomes(() => closes.length, 1);
  assertFalse(win.shouldClose);
  stop();
  await run("wmctrl", "-i", "-c", idOf(win));
  await becomes(() => win.shouldClose, true);
}, needsX11);

test("a window goes full screen, and comes back to where it was", async () => {
  const win = await openWindow({ autoIconify: false });
  await becomes(() => bounds(win), [100, 100, 200, 150]);
  assertEquals(win.monitor, null);
  win.enterFullScreen();
  await becomes(() => bounds(win), [0, 0, 1280, 1024]);
  assert(win.monitor === glfw.Monitor.primary());
  win.exitFullScreen();
  await becomes(() => bounds(win), [100, 100, 200, 150]);
  assertEquals(win.monitor, null);
}, needsX11);

test("a window can start in full screen", async () => {
  const win = new glfw.Window({ monitor: glfw.Monitor.primary(), clientApi: "none" });
  await becomes(() => inState(win, "FULLSCREEN"), true);
  await becomes(() => win.size, { width: 1280, height: 1024 });
  win.exitFullScreen({ width: 300, height: 200 });
  await becomes(() => win.size, { width: 300, height: 200 });
}, needsX11);

test("the mouse passes through a window that lets it", async () => {
  const below = await openWindow({ decorated: false });
  const above = await openWindow({ decorated: false, mousePassthrough: true });
  assert(above.mousePassthrough);
  const moves = record(above, "cursorPos");
  await pointAt(below, 30, 30);
  await becomes(() => above.cursorPos, { x: 30, y: 30 });
  assertEquals([moves, above.hovered], [[], false]);
}, needsX11 || needsGlfw(4));

test("the native handles are the X server's", async () => {
  const win = await openWindow({ title: "By its handle" });
  const { platform, display, window: id, glfw: handle } = win.nativeHandles;
  assertEquals(platform, "x11");
  assert(display !== null && handle !== null);
  assertMatch(await xdotool("getwindowname", id), /^By its handle$/m);
}, needsX11);

test("a window reads back what it is told, and its listeners hear of it", async () => {
  const win = await openWindow({ autoIconify: false });
  const sizes = record(win, "size");
  Object.assign(win, { size: { width: 300, height: 200 }, floating: true });
  await becomes(() => [win.size, sizes.at(-1)], Array(2).fill({ width: 300, height: 200 }));
  const { width, height } = glfw.Monitor.primary().videoMode;
  win.enterFullScreen();
  await becomes(() => win.size, { width, height });
  win.exitFullScreen();
  await becomes(() => [win.size, win.floating], [{ width: 300, height: 200 }, true]);
  glfw.setClipboard(TEXT);
  assertEquals(glfw.getClipboard(), TEXT);
});
