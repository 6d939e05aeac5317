import { fromCString, readBytes, readPointers } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { call } from "../library/call.ts";
import { GLFW } from "../library/constants.ts";
import { cleanups, ensureInitialised, platform } from "../library/init.ts";
import { ConnectionListeners, sharedCallback } from "../library/listeners.ts";
import { lib } from "../library/load.ts";
import { floats, ints } from "../library/outputs.ts";
import type { Bounds, ContentScale, Point, Size } from "../types.ts";
import { forgetChange, noteGammaChange } from "./changes.ts";
import { checkRamp, decodeRamp, encodeRamp, type GammaRamp } from "./gamma.ts";

/** A resolution, colour depth and refresh rate that a monitor can show. */
export interface VideoMode extends Size {
  /** Bits of red. */
  redBits: number;
  /** Bits of green. */
  greenBits: number;
  /** Bits of blue. */
  blueBits: number;
  /** In hertz. */
  refreshRate: number;
}

interface MonitorState {
  name: string;
  handle: Deno.PointerValue;
  /** The ramp from before our first change. */
  firstRamp: GammaRamp | null;
}

const states = new WeakMap<Monitor, MonitorState>();
/** The connected monitors that users have seen, by the address of their `GLFWmonitor`. */
const known = new Map<bigint, Monitor>();
const [a, b, c, d] = ints;

const listeners: ConnectionListeners<Monitor> = new ConnectionListeners(
  sharedCallback(["pointer", "i32"], (handle, event) => {
    const monitor = monitorAt(handle)!;
    if (event === GLFW.CONNECTED) return listeners.connect.emit(monitor);
    forget(states.get(monitor)!);
    listeners.disconnect.emit(monitor);
  }),
  (callback) => lib.glfwSetMonitorCallback(callback),
);

function forget(state: MonitorState): void {
  known.delete(Deno.UnsafePointer.value(state.handle));
  state.handle = null;
  forgetChange(state);
}

// Without a listener nothing tells of a monitor going, and the next may get its address. So each known
// one is marked through its user pointer, which a new one has as null.
function connectedHandle(state: MonitorState): Deno.PointerValue {
  const { handle } = state;
  if (handle === null) return null;
  const listed = readPointers(lib.glfwGetMonitors(a), a[0])
    .some((other) => Deno.UnsafePointer.equals(other, handle));
  if (!listed || !lib.glfwGetMonitorUserPointer(handle)) forget(state);
  return state.handle;
}

function forgetAll(): void {
  listeners.clear();
  for (const monitor of known.values()) {
    const state = states.get(monitor)!;
    if (!connectedHandle(state)) continue;
    // glfwTerminate would do this too, but is put off while a Worker or WebGPU holds a window.
    restoreRamp(state);
    forget(state);
  }
}

function restoreRamp(state: MonitorState): void {
  if (!state.firstRamp) return;
  lib.glfwSetGammaRamp(state.handle, encodeRamp(state.firstRamp));
  // Xlib only queues that request. Waiting for the answer to another makes sure that it has been sent.
  lib.glfwGetGammaRamp(state.handle);
  forgetChange(state);
}

/** The `Monitor` for a handle. The same monitor always gives the same object. */
export function monitorAt(handle: Deno.PointerValue): Monitor | null {
  if (handle === null) return null;
  cleanups.add(forgetAll);
  const address = Deno.UnsafePointer.value(handle);
  const earlier = known.get(address);
  if (earlier && lib.glfwGetMonitorUserPointer(handle)) return earlier;
  if (earlier) forget(states.get(earlier)!);
  const monitor = Object.create(Monitor.prototype);
  const name = fromCString(lib.glfwGetMonitorName(handle)) ?? "";
  states.set(monitor, { name, handle, firstRamp: null });
  known.set(address, monitor);
  // Any pointer but null will do, and library/roster.ts may have left one.
  lib.glfwSetMonitorUserPointer(handle, lib.glfwGetMonitorUserPointer(handle) ?? handle);
  return monitor;
}

/** The handle of the argument `what`, which must be a connected monitor. */
export function monitorHandle(what: string, monitor: Monitor): Deno.PointerObject {
  const state = states.get(monitor);
  if (!state) throw check.wrongType(what, "a Monitor", monitor);
  const handle = connectedHandle(state);
  if (handle) return handle;
  throw new Error(`${what}: the monitor ${state.name} is disconnected, or GLFW was terminated`);
}

function use<T>(monitor: Monitor, name: string, work: (handle: Deno.PointerObject) => T): T {
  const handle = monitorHandle(name, monitor);
  return call(name, () => work(handle));
}

/** `GLFWvidmode` is six ints. */
function readModes(array: Deno.PointerValue, count: number): VideoMode[] {
  const fields = new Int32Array(readBytes(array, count * 24));
  return Array.from({ length: fields.length / 6 }, (_, i) => {
    const [width, height, redBits, greenBits, blueBits, refreshRate] = fields.subarray(i * 6);
    return { width, height, redBits, greenBits, blueBits, refreshRate };
  });
}

/** Reads the ramp that is about to change, and remembers the original. `null` if there is none. */
function rampBeforeChange(monitor: Monitor, name: string): GammaRamp | null {
  const ramp = use(monitor, name, (handle) => decodeRamp(lib.glfwGetGammaRamp(handle)));
  states.get(monitor)!.firstRamp ??= ramp;
  return ramp;
}

function changeGamma(
  monitor: Monitor,
  name: string,
  set: (handle: Deno.PointerObject) => void,
): void {
  const state = states.get(monitor)!;
  use(monitor, name, (handle) => {
    noteGammaChange(
      state,
      handle,
      state.firstRamp!,
      () => monitor.connected && use(monitor, name, set),
    );
    set(handle);
  });
}

/**
 * A screen. The same screen is always the same object. Once it is disconnected, or GLFW is
 * terminated, only `name` and `connected` can be read, and other members throw.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * for (const monitor of glfw.Monitor.all()) console.log(monitor.name, monitor.videoMode);
 * glfw.Monitor.on("connect", (monitor) => console.log(`${monitor.name} is here`));
 * ```
 */
export class Monitor {
  private constructor() {
    throw new TypeError("new Monitor: monitors come from Monitor.all() and Monitor.primary()");
  }

  /** The connected monitors, the primary one first. */
  static all(): Monitor[] {
    ensureInitialised("Monitor.all");
    return call(
      "Monitor.all",
      () => readPointers(lib.glfwGetMonitors(a), a[0]).map((handle) => monitorAt(handle)!),
    );
  }

  /** The monitor that has the task bar or the menu bar, or `null` if there is no monitor. */
  static primary(): Monitor | null {
    ensureInitialised("Monitor.primary");
    return call("Monitor.primary", () => monitorAt(lib.glfwGetPrimaryMonitor()));
  }

  /**
   * Listens for monitors being connected or disconnected, until `terminate`.
   *
   * @returns A function that removes the listener.
   */
  static on(type: "connect" | "disconnect", listener: (monitor: Monitor) => void): () => void {
    return listeners.add("Monitor.on", type, listener, () => {
      ensureInitialised("Monitor.on");
      cleanups.add(forgetAll);
    });
  }

  /** A name for people to read. Two monitors may have the same. */
  get name(): string {
    return states.get(this)!.name;
  }

  /** Whether it can still be used. */
  get connected(): boolean {
    return connectedHandle(states.get(this)!) !== null;
  }

  /** Its top left corner on the desktop. */
  get position(): Point {
    return use(this, "monitor.position", (handle) => {
      lib.glfwGetMonitorPos(handle, a, b);
      return { x: a[0], y: b[0] };
    });
  }

  /** The part of it that task bars and menu bars leave free. */
  get workArea(): Bounds {
    return use(this, "monitor.workArea", (handle) => {
      lib.glfwGetMonitorWorkarea(handle, a, b, c, d);
      return { x: a[0], y: b[0], width: c[0], height: d[0] };
    });
  }

  /** Its size in millimetres, as far as the system knows. */
  get physicalSize(): Size {
    return use(this, "monitor.physicalSize", (handle) => {
      lib.glfwGetMonitorPhysicalSize(handle, a, b);
      return { width: a[0], height: b[0] };
    });
  }

  /** How much larger than usual things should be drawn on it. */
  get contentScale(): ContentScale {
    return use(this, "monitor.contentScale", (handle) => {
      lib.glfwGetMonitorContentScale(handle, floats[0], floats[1]);
      return { x: floats[0][0], y: floats[1][0] };
    });
  }

  /** Its present mode, or `null` if that cannot be read. */
  get videoMode(): VideoMode | null {
    return use(
      this,
      "monitor.videoMode",
      (handle) => readModes(lib.glfwGetVideoMode(handle), 1),
    )[0] ?? null;
  }

  /** Its modes, in rising order of colour depth, then area, then refresh rate. */
  get videoModes(): VideoMode[] {
    return use(
      this,
      "monitor.videoModes",
      (handle) => readModes(lib.glfwGetVideoModes(handle, a), a[0]),
    );
  }

  /** A copy of its gamma ramp, or `null` where there is none, as on Wayland. */
  get gammaRamp(): GammaRamp | null {
    return use(this, "monitor.gammaRamp", (handle) => decodeRamp(lib.glfwGetGammaRamp(handle)));
  }

  /** Sets its gamma ramp until `terminate`. The new one must be as long as the present one. */
  setGammaRamp(ramp: GammaRamp): void {
    const name = "monitor.setGammaRamp";
    const checked = checkRamp(name, ramp);
    const length = rampBeforeChange(this, name)?.red.length;
    if (length === undefined) return;
    if (checked.red.length !== length) {
      throw check.outOfRange(`${name}: the ramp's length`, String(length), checked.red.length);
    }
    changeGamma(this, name, (handle) => lib.glfwSetGammaRamp(handle, encodeRamp(checked)));
  }

  /**
   * Sets a gamma ramp made from an exponent, until `terminate`.
   *
   * @param gamma Above 0. 1 is neutral, and more is brighter.
   */
  setGamma(gamma: number): void {
    const name = "monitor.setGamma";
    // C gets a float, in which a tiny number is 0 and a huge one is infinite.
    if (typeof gamma !== "number" || !(Math.fround(gamma) > 0 && Math.fround(gamma) < Infinity)) {
      throw check.badNumber(`${name}: gamma`, "a finite number above 0", gamma);
    }
    if (!rampBeforeChange(this, name)) return;
    changeGamma(this, name, (handle) => lib.glfwSetGamma(handle, gamma));
  }

  /** Puts back the ramp that it had before this program first changed it. */
  resetGammaRamp(): void {
    use(this, "monitor.resetGammaRamp", () => restoreRamp(states.get(this)!));
  }

  /**
   * What the platform calls it: an `RROutput` on X11, a `wl_output*` on Wayland, a
   * `CGDirectDisplayID` on macOS, a device name on Windows, and otherwise `null`.
   */
  get nativeHandle(): number | string | Deno.PointerValue {
    return use(this, "monitor.nativeHandle", (handle) => {
      switch (platform()) {
        case "x11":
          return Number(lib.glfwGetX11Monitor!(handle));
        case "wayland":
          return lib.glfwGetWaylandMonitor!(handle);
        case "cocoa":
          return lib.glfwGetCocoaMonitor!(handle);
        case "win32":
          return fromCString(lib.glfwGetWin32Monitor!(handle));
        default:
          return null;
      }
    });
  }
}
