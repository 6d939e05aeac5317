// The calls of `glfw`, each as [weight, ...its arguments]. Slow calls weigh little. Every getter is
// called too, and needs no entry. "Class.name =" is a setter.
import fc from "fast-check";
import { glfw } from "@glazier/glazier";
import { flag, image, one, orNull, point, side, size, some, someOf, text, upTo } from "./values.ts";

const key = one(...Object.values(glfw.Key));
const listener = some("listener");
const connection = one("connect", "disconnect");
const event = one(
  "key",
  "cursorPos",
  "cursorEnter",
  "position",
  "size",
  "framebufferSize",
  "refresh",
  "focus",
  "iconify",
  "maximize",
  "close",
);
const bits = one(0, 8, 24, null);
const ramp = one(2, 256).map((length) => new Uint16Array(length).fill(30_000));

const windowOptions = fc.tuple(
  size,
  one(false, false, true),
  someOf({
    title: text,
    position: point,
    share: some("Window"),
    resizable: flag,
    decorated: flag,
    floating: flag,
    transparentFramebuffer: flag,
    doublebuffer: flag,
    stereo: flag,
    alphaBits: bits,
    depthBits: bits,
    samples: one(0, 4),
    clientApi: one("opengl", "opengl-es", "none"),
    contextCreationApi: one("native", "egl", "osmesa"),
    contextVersionMajor: upTo(5, 1),
    contextVersionMinor: upTo(6),
    contextRobustness: one("none", "no-reset-notification", "lose-context-on-reset"),
    openglDebugContext: flag,
    openglProfile: one("core", "compatibility", "any"),
    x11ClassName: text,
  }),
).map(([size, visible, rest]) => ({ ...size, visible, ...rest }));

const setters = (weight, value, names) =>
  Object.fromEntries(names.split(" ").map((name) => [`Window.${name} =`, [weight, value]]));
const bare = (weight, prefix, names) =>
  Object.fromEntries(names.split(" ").map((name) => [prefix + name, [weight]]));

export const GLFW_CALLS = {
  ...bare(20, "", "currentContext getTime getTimerFrequency getTimerValue platform postEmptyEvent"),
  ...bare(10, "", "rawMouseMotionSupported version versionString"),
  ...bare(2, "", "getClipboard getPrimarySelection"),
  ...bare(0.2, "", "vulkanSupported getRequiredInstanceExtensions"),
  terminate: [0.3],
  init: [5, someOf({ joystickHatButtons: flag, platform: one("x11", "any", "cocoa") })],
  pollEvents: [200],
  waitEvents: [20, one(0, 0.001)],
  makeCurrent: [10, orNull(some("Window"))],
  swapInterval: [10, upTo(1)],
  extensionSupported: [10, one("GL_ARB_debug_output", "GLX_ARB_multisample", "")],
  getProcAddress: [10, one("glClear", "glNoSuchThing")],
  getInstanceProcAddress: [0.2, one(null), one("vkCreateInstance", "junk")],
  getPhysicalDevicePresentationSupport: [2, one(null), one(null), upTo(1)],
  keyName: [20, key, upTo(300, -1)],
  keyScancode: [20, key],
  platformSupported: [10, one("x11", "null", "win32")],
  versionAtLeast: [10, upTo(4), upTo(5)],
  setClipboard: [5, text],
  setPrimarySelection: [5, text],
  setErrorAction: [5, orNull(listener)],
  setTime: [10, upTo(100)],
  updateGamepadMappings: [5, one(`${"0".repeat(31)}1,Pad,a:b0,dpup:h0.1,`, "0,broken", "# none")],

  "new Window": [3, windowOptions],
  "Window.destroy": [2],
  "Window.on": [40, event, listener],
  "Window.frames": [10, someOf({ onDemand: one(false), maxFps: one(1000, Infinity) })],
  ...bare(40, "Window.", "makeCurrent swapBuffers requestFrame"),
  ...bare(1, "Window.", "show hide iconify maximize restore focus requestAttention"),
  "Window.transferContext": [0.5],
  "Window.getWebGpuSurface": [2],
  "Window.createVulkanSurface": [2, one(null)],
  "Window.enterFullScreen": [
    0.1,
    someOf({ monitor: some("Monitor"), width: side, refreshRate: one(0, 60) }),
  ],
  "Window.exitFullScreen": [3, someOf({ x: side, y: side, width: side, height: side })],
  "Window.setIcon": [5, orNull(fc.oneof(image, fc.array(image, { maxLength: 2 })))],
  "Window.isKeyDown": [20, key],
  "Window.isButtonDown": [20, upTo(7)],
  ...setters(3, flag, "resizable decorated floating autoIconify focusOnShow mousePassthrough"),
  ...setters(10, flag, "stickyKeys stickyButtons lockKeyMods rawMouseMotion unlimitedMouseButtons"),
  ...setters(5, one(false, false, true), "shouldClose"),
  ...setters(15, point, "position cursorPos"),
  ...setters(10, text, "title"),
  ...setters(5, one(0, 0.5, 1), "opacity"),
  ...setters(15, size, "size"),
  ...setters(5, orNull(size), "aspectRatio"),
  ...setters(5, someOf({ min: orNull(size), max: orNull(size) }), "sizeLimits"),
  ...setters(5, one("normal", "hidden", "disabled", "captured"), "cursorMode"),
  ...setters(10, orNull(some("Cursor")), "cursor"),

  "new WorkerContext": [5, some("transfer")],
  "WorkerContext.makeCurrent": [3],
  "WorkerContext.swapBuffers": [3],
  "WorkerContext.release": [10],
  "WorkerContext.shouldClose =": [3, flag],

  "new Cursor": [
    10,
    fc.oneof(one("arrow", "ibeam", "not-allowed"), image),
    one(undefined, { x: 0, y: 0 }),
  ],
  "Cursor.destroy": [8],

  ...bare(10, "static ", "Monitor.all Monitor.primary Joystick.all"),
  "static Monitor.on": [3, connection, listener],
  "static Joystick.on": [3, connection, listener],
  "static Joystick.get": [10, upTo(15)],
  "Monitor.setGamma": [3, one(0.5, 1, 2.2)],
  "Monitor.setGammaRamp": [3, fc.record({ red: ramp, green: ramp, blue: ramp })],
  "Monitor.resetGammaRamp": [3],
};
