// A window's place, size and limits, and full screen.
import * as check from "../../ffi/checks.ts";
import { readCardinals } from "../../ffi/x11.ts";
import { GLFW } from "../library/constants.ts";
import { GlfwError, report } from "../library/error.ts";
import { platform } from "../library/init.ts";
import { lib } from "../library/load.ts";
import { floats, ints } from "../library/outputs.ts";
import { forgetChange, watchVideoMode } from "../monitor/changes.ts";
import { Monitor, monitorAt, monitorHandle } from "../monitor/monitor.ts";
import type {
  AspectRatio,
  Bounds,
  ContentScale,
  FrameSize,
  Point,
  Size,
  SizeLimits,
} from "../types.ts";
import { checkPosition, checkSize, encodeRefreshRate } from "./limits.ts";
import { getFlag } from "./properties.ts";
import type { WindowState } from "./state.ts";

/** The options of `win.enterFullScreen`. */
export interface FullScreenOptions {
  /** Default: the monitor that the window is full screen on, or else the primary one. */
  monitor?: Monitor;
  /** The width of the video mode. Default: the monitor's present one. */
  width?: number;
  /** The height of the video mode. Default: the monitor's present one. */
  height?: number;
  /** In hertz; 0 or `null` is the highest. Default: the monitor's present one. */
  refreshRate?: number | null;
}

const [a, b, c, d] = ints;

export function getPosition(state: WindowState): Point {
  return state.call("window.position", (handle) => {
    lib.glfwGetWindowPos(handle, a, b);
    return { x: a[0], y: b[0] };
  });
}

export function setPosition(state: WindowState, value: Point): void {
  const { x, y } = checkPosition("window.position", value);
  state.call("window.position", (handle) => lib.glfwSetWindowPos(handle, x, y));
}

export function getSize(state: WindowState): Size {
  return state.call("window.size", (handle) => {
    lib.glfwGetWindowSize(handle, a, b);
    return { width: a[0], height: b[0] };
  });
}

export function setSize(state: WindowState, value: Size): void {
  const { width, height } = checkSize("window.size", value);
  // GLFW would go ahead, and the compositor would hang up on it for breaking the protocol.
  if (
    state.alive && platform() === "wayland" && (getFlag(state, "maximized") || getMonitor(state))
  ) {
    const reason = "Wayland does not let a maximised or full-screen window choose its size";
    return report(new GlfwError("window.size", "feature-unavailable", reason));
  }
  state.call("window.size", (handle) => {
    // In full screen the size chooses the video mode.
    const screen = lib.glfwGetWindowMonitor(handle);
    const noteMode = screen && watchFullScreen(screen);
    lib.glfwSetWindowSize(handle, width, height);
    noteMode?.(state, { width, height });
  });
}

export function getFramebufferSize(state: WindowState): Size {
  return state.call("window.framebufferSize", (handle) => {
    lib.glfwGetFramebufferSize(handle, a, b);
    return { width: a[0], height: b[0] };
  });
}

export function getFrameSize(state: WindowState): FrameSize {
  return state.call("window.frameSize", (handle) => {
    if (state.everShown && platform() === "x11") return frameSizeOnX11(handle);
    lib.glfwGetWindowFrameSize(handle, a, b, c, d);
    return { left: a[0], top: b[0], right: c[0], bottom: d[0] };
  });
}

// For a window that is not on screen GLFW asks the window manager for an estimate, and spins for ever
// if none comes. Some give none for a window that they already manage, such as an iconified one.
function frameSizeOnX11(handle: Deno.PointerObject): FrameSize {
  const framed = !lib.glfwGetWindowMonitor(handle) &&
    lib.glfwGetWindowAttrib(handle, GLFW.DECORATED);
  const [left = 0, right = 0, top = 0, bottom = 0] = framed
    ? readCardinals(
      lib.glfwGetX11Display!(),
      lib.glfwGetX11Window!(handle),
      "_NET_FRAME_EXTENTS",
      4,
    )
    : [];
  return { left, top, right, bottom };
}

export function getContentScale(state: WindowState): ContentScale {
  return state.call("window.contentScale", (handle) => {
    lib.glfwGetWindowContentScale(handle, floats[0], floats[1]);
    return { x: floats[0][0], y: floats[1][0] };
  });
}

const NO_SIZE: Size = { width: GLFW.DONT_CARE, height: GLFW.DONT_CARE };

export function setSizeLimits(state: WindowState, value: SizeLimits): void {
  const name = "window.sizeLimits";
  const given = check.options(name, value, ["min", "max"]);
  const [min, max] = (["min", "max"] as const).map((end) => {
    const size = given[end] ?? null;
    return size === null ? null : checkSize(`${name}.${end}`, size);
  });
  if (min && max && (min.width > max.width || min.height > max.height)) {
    throw new RangeError(
      `${name}: min, ${min.width}x${min.height}, exceeds max, ${max.width}x${max.height}`,
    );
  }
  const [low, high] = [min ?? NO_SIZE, max ?? NO_SIZE];
  state.call(name, (handle) => {
    state.sizeLimits = { min, max };
    lib.glfwSetWindowSizeLimits(handle, low.width, low.height, high.width, high.height);
  });
}

export function setAspectRatio(state: WindowState, value: AspectRatio | null): void {
  const ratio = value === null ? null : checkSize("window.aspectRatio", value);
  const { width, height } = ratio ?? NO_SIZE;
  state.call("window.aspectRatio", (handle) => {
    state.aspectRatio = ratio;
    lib.glfwSetWindowAspectRatio(handle, width, height);
  });
}

export function getMonitor(state: WindowState): Monitor | null {
  return monitorAt(state.call("window.monitor", lib.glfwGetWindowMonitor));
}

function getBounds(state: WindowState): Bounds {
  // Wayland neither tells nor takes a position, and the user asked for none.
  return { ...(platform() === "wayland" ? { x: 0, y: 0 } : getPosition(state)), ...getSize(state) };
}

/** Call it before a window takes a monitor. Call what it returns afterwards, with the size asked for. */
export function watchFullScreen(
  screen: Deno.PointerObject,
): (state: WindowState, size: Size) => void {
  const noteChange = watchVideoMode(screen);
  return (state, size) =>
    noteChange(state, () => {
      if (state.alive && getMonitor(state)) setSize(state, size);
    });
}

export function enterFullScreen(state: WindowState, given: FullScreenOptions): void {
  const name = "window.enterFullScreen";
  const options = check.options(name, given, ["monitor", "width", "height", "refreshRate"]);
  state.requireHandle(name);
  const before = getMonitor(state);
  const { monitor = before ?? Monitor.primary() } = options;
  if (monitor === null && !("monitor" in options)) throw new Error(`${name}: there is no monitor`);
  monitorHandle(`${name}: monitor`, monitor!);
  const wanted = { ...getSize(state), refreshRate: null, ...monitor!.videoMode, ...options };
  const { width, height } = checkSize(name, wanted);
  const rate = encodeRefreshRate(`${name}: refreshRate`, wanted.refreshRate);
  if (!before) state.windowed = getBounds(state);
  state.everShown = true;
  const screen = monitorHandle(`${name}: monitor`, monitor!);
  state.call(name, (handle) => {
    const noteMode = watchFullScreen(screen);
    lib.glfwSetWindowMonitor(handle, screen, 0, 0, width, height, rate);
    noteMode(state, { width, height });
  });
}

/** Where a window goes that has been full screen from the start. */
const FIRST_BOUNDS: Bounds = { x: 64, y: 64, width: 640, height: 480 };

export function exitFullScreen(state: WindowState, given: Partial<Bounds>): void {
  const name = "window.exitFullScreen";
  const options = check.options(name, given, Object.keys(FIRST_BOUNDS));
  const bounds = { ...state.windowed ?? FIRST_BOUNDS, ...options };
  const { x, y } = checkPosition(name, bounds);
  const { width, height } = checkSize(name, bounds);
  state.call(name, (handle) => {
    if (!lib.glfwGetWindowMonitor(handle)) return;
    lib.glfwSetWindowMonitor(handle, null, x, y, width, height, GLFW.DONT_CARE);
    forgetChange(state);
  });
}
