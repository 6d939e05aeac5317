import { assert, assertEquals, assertFalse } from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { run } from "../../support/process.ts";
import { xdotool, xtool } from "../../support/x11.ts";
import {
  becomes,
  idOf,
  needsGlfw,
  needsX11,
  openWindow,
  pointAt,
  pollDuring,
  pollUntil,
  record,
  solid,
  test,
} from "../support.ts";

const { Key, ModKey, MouseButton } = glfw;
const TEXT = "Crème brûlée 窓 🪟";

const pointer = async () =>
  (await xdotool("getmouselocation")).match(/\d+/g).slice(0, 2).map(Number);

test("a key reports its press, repeats and release, and is down in between", async () => {
  const win = await openWindow();
  const events = record(win, "key");
  await xdotool("keydown", "a");
  try {
    await pollUntil("the key repeats", () => events.length > 1);
    assert(win.isKeyDown(Key.A));
  } finally {
    await xdotool("keyup", "a");
  }
  await becomes(() => win.isKeyDown(Key.A), false);
  const event = (action) => ({ key: Key.A, scancode: glfw.keyScancode(Key.A), action, mods: 0 });
  assertEquals([events[0], events[1], events.at(-1)], ["press", "repeat", "release"].map(event));
  assertFalse(win.isKeyDown(Key.UNKNOWN));
}, needsX11);

test("every key that the keyboard has arrives as itself", async () => {
  const win = await openWindow();
  const events = record(win, "key");
  const locks = [Key.CAPS_LOCK, Key.NUM_LOCK, Key.SCROLL_LOCK];
  // Openbox keeps Print Screen for itself.
  const keys = [...new Set(Object.values(Key))]
    .filter((key) => glfw.keyScancode(key) > 9 && key !== Key.PRINT_SCREEN)
    .flatMap((key) => locks.includes(key) ? [key, key] : [key]);
  assert(keys.length > 100);
  await xdotool("key", "--delay", 4, ...keys.map(glfw.keyScancode));
  await becomes(
    () => events.filter((event) => event.action === "release").map((event) => event.key),
    keys,
  );
}, needsX11);

test("modifiers are reported, and locks only when asked for", async () => {
  const win = await openWindow();
  const mods = [];
  win.on(
    "key",
    (event) => event.key === Key.J && event.action === "press" && mods.push(event.mods),
  );
  const locked = ["key", "Caps_Lock", glfw.keyScancode(Key.J), "Caps_Lock"];
  await xdotool("key", "ctrl+shift+j", "super+alt+j");
  await xdotool(...locked);
  await becomes(() => mods, [ModKey.CONTROL | ModKey.SHIFT, ModKey.SUPER | ModKey.ALT, 0]);
  win.lockKeyMods = true;
  await xdotool(...locked);
  await becomes(() => [win.lockKeyMods, mods[3]], [true, ModKey.CAPS_LOCK]);
}, needsX11);

test("printable keys have names, and others do not", () => {
  assertEquals([Key.A, Key.SLASH, Key.ESCAPE].map((key) => glfw.keyName(key)), ["a", "/", null]);
  assertEquals(glfw.keyName(Key.UNKNOWN, glfw.keyScancode(Key.Z)), "z");
  assertEquals(
    [-1, 0, 255, 99999].map((code) => glfw.keyName(Key.UNKNOWN, code)),
    Array(4).fill(null),
  );
  assertEquals(glfw.keyScancode(Key.UNKNOWN), null);
});

test("text arrives in whole code points", async () => {
  // xdotool's own way to type these remaps a key for a moment, which a busy client can miss.
  const spare = { 93: "eacute", 97: "U7A93", 103: "U1FA9F" };
  const remap = (to) =>
    run(
      "xmodmap",
      ...Object.keys(spare).flatMap((code) => ["-e", `keycode ${code} = ${to(code)}`]),
    );
  await xdotool("key", "shift");
  await remap((code) => spare[code]);
  try {
    const win = await openWindow();
    const [chars, withMods] = [record(win, "char"), record(win, "charMods")];
    await xdotool("key", "A", ...Object.keys(spare), "alt+b");
    await becomes(() => withMods.at(-1), { char: "b", mods: ModKey.ALT });
    assertEquals(chars, ["A", "é", "窓", "🪟"].map((char) => ({ char })));
  } finally {
    await remap(() => "");
  }
}, needsX11);

test("sticky keys and buttons stay down until they have been seen", async () => {
  const win = await openWindow();
  win.stickyKeys = win.stickyButtons = true;
  const [keys, buttons] = [record(win, "key"), record(win, "button")];
  await pointAt(win, 20, 20);
  await xdotool("key", "space", "click", 3);
  await becomes(() => [keys.at(-1)?.action, buttons.at(-1)?.action], ["release", "release"]);
  const down = () => [win.isKeyDown(Key.SPACE), win.isButtonDown(MouseButton.RIGHT)];
  assertEquals([down(), down()], [[true, true], [false, false]]);
  assertEquals([win.stickyKeys, win.stickyButtons], [true, true]);
}, needsX11);

test("the cursor enters, moves and leaves", async () => {
  const win = await openWindow();
  const [crossings, moves] = [record(win, "cursorEnter"), record(win, "cursorPos")];
  await pointAt(win, 12, 34);
  await becomes(() => moves.at(-1), { x: 12, y: 34 });
  assertEquals([win.cursorPos, win.hovered], [{ x: 12, y: 34 }, true]);
  await xdotool("mousemove", 900, 900);
  await becomes(() => crossings, [{ entered: true }, { entered: false }]);
  assertFalse(win.hovered);
}, needsX11);

test("buttons and the wheel are reported", async () => {
  const win = await openWindow();
  const [buttons, scrolls] = [record(win, "button"), record(win, "scroll")];
  await pointAt(win, 20, 20);
  await xdotool("keydown", "shift", "mousedown", 1, "keyup", "shift");
  await becomes(() => win.isButtonDown(MouseButton.LEFT), true);
  await xdotool("mouseup", 1, "click", 2, "click", 4, "click", 7);
  await becomes(() => scrolls, [{ xOffset: 0, yOffset: 1 }, { xOffset: -1, yOffset: 0 }]);
  assertEquals(buttons, [
    { button: MouseButton.LEFT, action: "press", mods: ModKey.SHIFT },
    { button: MouseButton.LEFT, action: "release", mods: 0 },
    { button: MouseButton.MIDDLE, action: "press", mods: 0 },
    { button: MouseButton.MIDDLE, action: "release", mods: 0 },
  ]);
}, needsX11);

test("setting cursorPos moves the pointer", async () => {
  const win = await openWindow();
  win.cursorPos = { x: 11, y: 22 };
  await becomes(pointer, [111, 122]);
}, needsX11);

test("a disabled cursor travels beyond the window, raw or not", async () => {
  const win = await openWindow();
  await pointAt(win, 20, 20);
  assert(glfw.rawMouseMotionSupported());
  win.cursorMode = "disabled";
  for (const raw of [false, true]) {
    win.rawMouseMotion = raw;
    win.cursorPos = { x: 0, y: 0 };
    await pollUntil("it has gone far", async () => {
      await xdotool("mousemove_relative", 60, 0);
      return win.cursorPos.x > 300;
    });
    assertEquals([win.cursorMode, win.rawMouseMotion], ["disabled", raw]);
    assert((await pointer())[0] < 300);
  }
}, needsX11);

test("a captured cursor cannot leave", async () => {
  const win = await openWindow();
  win.cursorMode = "captured";
  await xdotool("mousemove", 900, 900);
  await becomes(pointer, [299, 249]);
}, needsX11 || needsGlfw(4));

test("the cursor on screen is the window's: custom, standard, hidden", async () => {
  const win = await openWindow();
  await pointAt(win, 20, 20);
  const onScreen = () => xtool("cursor");
  const custom = new glfw.Cursor(solid(5, 7, [0x12, 0x34, 0x56, 0xff]), { x: 2, y: 3 });
  win.cursor = custom;
  await becomes(onScreen, "5x7 2,3 ff123456");
  assert(win.cursor === custom);
  win.cursorMode = "hidden";
  await becomes(async () => (await onScreen()).endsWith(" 00000000"), true);
  win.cursorMode = "normal";
  await becomes(onScreen, "5x7 2,3 ff123456");
  custom.destroy();
  assertEquals([custom.destroyed, win.cursor], [true, null]);
  await becomes(async () => (await onScreen()).startsWith("5x7"), false);

  const seen = new Set();
  for (const shape of ["ibeam", "crosshair", "pointing-hand", "resize-ew", "resize-ns"]) {
    win.cursor = new glfw.Cursor(shape);
    // A round trip, after which the server has the new cursor.
    assert(win.hovered);
    seen.add(await onScreen());
  }
  assert(seen.size >= 3, [...seen].join("; "));
}, needsX11);

test("dropped files arrive as paths", async () => {
  const win = await openWindow();
  const drops = record(win, "drop");
  const paths = ["/a/plain.txt", `/b/${TEXT}.png`];
  const uris = paths.map((path) => `file://${encodeURI(path)}\r\n`).join("");
  await pollDuring(xtool("drop", idOf(win), uris));
  assertEquals(drops, [{ paths }]);
}, needsX11);

for (
  const [selection, get, set] of [
    ["clipboard", glfw.getClipboard, glfw.setClipboard],
    ["primary", glfw.getPrimarySelection, glfw.setPrimarySelection],
  ]
) {
  test(`the ${selection} selection is empty, then another program's, then ours`, async () => {
    assertEquals(get(), null);
    const args = ["-quiet", "-selection", selection];
    const owner = new Deno.Command("xclip", {
      args,
      stdin: "piped",
      stdout: "null",
      stderr: "null",
    }).spawn();
    await new Response(`${TEXT} in`).body.pipeTo(owner.stdin);
    await becomes(get, `${TEXT} in`);
    set(`${TEXT} out`);
    await pollDuring(owner.status);
    assertEquals(await pollDuring(run("xclip", "-o", "-selection", selection)), `${TEXT} out`);
  }, needsX11);
}
