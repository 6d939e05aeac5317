// Every mistake here would abort, exit or crash a C program. Each must throw and leave all usable.
import assert from "node:assert/strict";
import * as glfw from "../../../glfw/mod.ts";

const open = (options) => new glfw.Window({ visible: false, clientApi: "none", ...options });
const image = (width, height, bytes = width * height * 4) => ({
  width,
  height,
  data: new Uint8Array(bytes),
});
const ramp = (red, green = red) => ({
  red: new Uint16Array(red),
  green: new Uint16Array(green),
  blue: new Uint16Array(red),
});
const size = (width, height = width) => ({ width, height });

const win = open({ clientApi: "opengl", visible: true });
const monitor = glfw.Monitor.primary();

function refuses(mistake, message) {
  assert.throws(mistake, message, String(mistake));
  glfw.pollEvents();
  assert.deepEqual(win.size, size(640, 480));
}

function badValues() {
  for (const bad of [0, -1, NaN, 1.5, Infinity, 16385, 65536, "9", null]) {
    const message = /(width|height) must be an integer from 1 to 16384, not /;
    refuses(() => open({ width: bad }), message);
    refuses(() => win.size = size(9, bad), message);
    refuses(() => win.aspectRatio = size(bad, 1), message);
    refuses(() => win.sizeLimits = { min: size(bad) }, message);
    refuses(() => win.enterFullScreen({ height: bad }), message);
    refuses(() => win.exitFullScreen({ width: bad }), message);
  }
  refuses(() => win.size = null, /^TypeError: window.size must be { width, height }, not null$/);
  refuses(() => win.sizeLimits = { min: size(9), max: size(8) }, /min, 9x9, exceeds max, 8x8/);
  refuses(() => win.position = { x: 1e6, y: 0 }, /^RangeError: window.position: x .* 1000000$/);
  refuses(() => win.cursorPos = { x: NaN, y: 0 }, /x must be a number/);
  refuses(() => win.cursorMode = "gone", /one of "normal", "hidden"/);
  refuses(() => win.resizable = 1, /true or false, not 1/);
  for (const bad of [2, -0.1, NaN]) refuses(() => win.opacity = bad, /from 0 to 1/);
  for (const bad of [0, -1, NaN, 1e-60, 1e60]) refuses(() => monitor.setGamma(bad), /above 0/);
  for (const bad of [-1, NaN, null]) refuses(() => glfw.waitEvents(bad), /waitEvents: timeout/);
  for (const bad of [-1, NaN, 1e11]) refuses(() => glfw.setTime(bad), /setTime: seconds/);
  for (const bad of [16, -1, 0.5]) refuses(() => glfw.Joystick.get(bad), /from 0 to 15/);
  for (const bad of [9999, 0, 33, "A"]) {
    refuses(() => win.isKeyDown(bad), /one of glfw.Key/);
    refuses(() => glfw.keyName(bad), /one of glfw.Key/);
    refuses(() => glfw.keyScancode(bad), /one of glfw.Key/);
  }
  refuses(() => win.isButtonDown(8), /from 0 to 7, not 8/);
  refuses(() => glfw.swapInterval(0.5), /interval/);
  refuses(() => glfw.extensionSupported(""), /must be a name/);
}

function badData() {
  refuses(() => win.setIcon(image(4, 4, 63)), /64 bytes for 4x4 RGBA, not Uint8Array\(63\)/);
  refuses(() => win.setIcon([image(1, 1), image(0, 1)]), /icon\[1\].width/);
  refuses(() => win.setIcon(Array(5).fill(image(1024, 1024))), /bytes in all/);
  refuses(() => new glfw.Cursor({ ...size(1), data: [0, 0, 0, 0] }), /Uint8Array/);
  refuses(() => new glfw.Cursor(image(4, 4), { x: 4, y: 0 }), /hotspot.x .* 0 to 3/);
  refuses(() => new glfw.Cursor("finger"), /one of "arrow"/);
  refuses(() => monitor.setGammaRamp(ramp(0)), /length above 0/);
  refuses(() => monitor.setGammaRamp(ramp(256, 255)), /not 256, 255 and 256/);
  refuses(() => monitor.setGammaRamp(ramp(3)), /length must be \d+, not 3/);
  refuses(() => monitor.setGammaRamp({ red: [] }), /ramp.red must be a Uint16Array/);
  const texts = [
    (title) => open({ title }),
    (x11ClassName) => open({ x11ClassName }),
    (title) => win.title = title,
    glfw.setClipboard,
    glfw.setPrimarySelection,
    glfw.getProcAddress,
    glfw.updateGamepadMappings,
  ];
  for (const use of texts) {
    refuses(() => use("a\0b"), /without NUL/);
    refuses(() => use(7), /must be a string, not 7/);
  }
  refuses(() => win.title = "é".repeat(2001), /at most 4000 bytes/);
  refuses(() => glfw.setClipboard("x".repeat(16 << 20)), /at most \d+ bytes/);
  refuses(() => glfw.updateGamepadMappings("# fine\nabc"), /line 2/);
  refuses(() => glfw.updateGamepadMappings(`${"0".repeat(32)},Pad,dpup:h0`), /line 1/);
}

function badOptionsAndObjects() {
  refuses(() => open({ widht: 9 }), /unknown key "widht". Did you mean "width"\?/);
  refuses(() => open({ toString: 9 }), /unknown key "toString"/);
  refuses(() => glfw.init({ platfrom: "x11" }), /Did you mean "platform"/);
  refuses(() => win.frames({ ondemand: true }), /Did you mean "onDemand"/);
  refuses(() => open({ samples: -4 }), /new Window: samples/);
  refuses(() => open({ clientApi: "opengl", contextVersionMinor: 9 }), /version 3.9/);
  refuses(() => open({ clientApi: "opengl", contextVersionMajor: 9 }), glfw.GlfwError);
  refuses(() => open({ clientApi: "opengl", stereo: true }), glfw.GlfwError);
  refuses(() => win.on("keydown", () => {}), /type must be one of "key"/);
  refuses(() => win.on("key"), /listener must be a function/);
  refuses(() => open({ share: {} }), /share must be a Window/);
  refuses(() => open({ monitor: win }), /monitor must be a Monitor, not a Window/);
  refuses(() => win.cursor = "arrow", /a Cursor or null/);
  refuses(() => glfw.makeCurrent(undefined), /must be a Window/);
  refuses(() => new glfw.Monitor(), /Monitor.all/);
  refuses(() => new glfw.Joystick(), /Joystick.all/);
  refuses(() => new glfw.WorkerContext({}), /transferContext/);
  refuses(() => glfw.getPhysicalDevicePresentationSupport(null, null, 0), /instance/);
  refuses(() => win.createVulkanSurface({}), /must be a pointer/);
  refuses(() => open().getWebGpuSurface(), /--unstable-webgpu/);

  const victim = open();
  const treacherous = {
    get width() {
      victim.destroy();
      return 9;
    },
    height: 9,
  };
  refuses(() => victim.size = treacherous, /destroyed/);
}

/** Arguments that would be right if the object were alive. */
const VALID = {
  on: ["key", () => {}],
  setIcon: [null],
  isKeyDown: [glfw.Key.A],
  isButtonDown: [0],
  createVulkanSurface: [win.nativeHandles.glfw],
  setGamma: [1],
  setGammaRamp: [ramp(256)],
};
const HARMLESS = ["constructor", "destroy", "destroyed", "name", "connected"];

/** Tries every member of an object once `end` has ended it. */
function everyUseThrows(object, end, message) {
  const members = Object.entries(Object.getOwnPropertyDescriptors(object.constructor.prototype))
    .filter(([name]) => !HARMLESS.includes(name));
  const newer = glfw.versionAtLeast(3, 5) ? [] : ["mousePassthrough", "unlimitedMouseButtons"];
  const tried = members.filter(([name]) => !newer.includes(name));
  const values = Object.fromEntries(tried.map(([name, { set }]) => [name, set && object[name]]));
  end();
  for (const [name, { get, set }] of tried) {
    assert.throws(() => get ? object[name] : object[name](...VALID[name] ?? []), message, name);
    if (set) assert.throws(() => object[name] = values[name], message, name);
  }
}

function deadObjects() {
  const [dead, cursor] = [open({ clientApi: "opengl" }), new glfw.Cursor("arrow")];
  everyUseThrows(dead, () => dead.destroy(), /the window has been destroyed/);
  cursor.destroy();
  refuses(() => win.cursor = cursor, /the cursor has been destroyed/);
  refuses(() => open({ share: dead }), /share: the window has been destroyed/);
  refuses(() => glfw.makeCurrent(dead), /destroyed/);
  everyUseThrows(win, glfw.terminate, /the window has been destroyed/);
  assert.throws(() => open({ monitor }), /terminated/);
  everyUseThrows(glfw.Monitor.primary(), glfw.terminate, /terminated/);
}

function everyOrderOfDisposal() {
  for (const order of ["wct", "wtc", "cwt", "ctw", "twc", "tcw"]) {
    const [w, c] = [open(), new glfw.Cursor(image(2, 2))];
    w.cursor = c;
    const steps = { w: () => w[Symbol.dispose](), c: () => c[Symbol.dispose](), t: glfw.terminate };
    for (const step of order + order) steps[step]();
    assert(w.destroyed && c.destroyed);
  }
}

badValues();
badData();
badOptionsAndObjects();
deadObjects();
everyOrderOfDisposal();
