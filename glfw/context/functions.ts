// The public functions that choose the current context or act on it.
import * as check from "../../ffi/checks.ts";
import { call } from "../library/call.ts";
import { GlfwError } from "../library/error.ts";
import { lib } from "../library/load.ts";
import { stateOf } from "../window/state.ts";
import type { Window } from "../window/window.ts";
import { currentOwner, deactivateAny, lookUp } from "./current.ts";
import type { WorkerContext } from "./worker_context.ts";

/**
 * The window, or in a Worker the {@linkcode WorkerContext}, whose context is current.
 *
 * @returns `null` if no context is current, or if GLFW did not make the current one.
 */
export function currentContext(): Window | WorkerContext | null {
  return currentOwner() as Window | WorkerContext | null;
}

/** Makes the context of `window` current on this thread; `null` leaves none current. */
export function makeCurrent(window: Window | null): void {
  if (window !== null) stateOf("makeCurrent: window", window).activate("makeCurrent");
  else deactivateAny("makeCurrent");
}

function requireContext(name: string): void {
  if (currentContext()) return;
  throw new GlfwError(name, "no-current-context", "no window's context is current on this thread");
}

/**
 * Sets how many refreshes of the monitor a swap of the current context waits for.
 *
 * @param interval From -1000 to 1000. 0 turns vsync off. With -n, a frame that misses its refresh
 * is shown at once, and may tear; a driver that cannot do that treats it as n.
 */
export function swapInterval(interval: number): void {
  check.integer("swapInterval: interval", interval, -1000, 1000);
  requireContext("swapInterval");
  // GLX answers a negative interval that it does not support with an X error, and Xlib exits.
  const tears = interval < 0 &&
    ["GLX", "WGL"].some((api) => extensionSupported(`${api}_EXT_swap_control_tear`));
  call("swapInterval", () => lib.glfwSwapInterval(tears ? interval : Math.abs(interval)));
}

/** Whether the current context has an OpenGL, GLX, WGL or EGL extension, such as `"GL_KHR_debug"`. */
export function extensionSupported(extension: string): boolean {
  const bytes = check.cString("extensionSupported: extension", extension);
  if (extension === "") throw check.outOfRange("extensionSupported: extension", "a name", "");
  requireContext("extensionSupported");
  return call("extensionSupported", () => lib.glfwExtensionSupported(bytes)) !== 0;
}

/**
 * The address of a function of the current context, such as `"glClear"`. Some drivers give one for
 * any name, so ask {@linkcode extensionSupported} whether it may be called.
 *
 * @returns `null` if the driver does not know the name.
 */
export function getProcAddress(name: string): Deno.PointerValue {
  check.cString("getProcAddress: name", name);
  requireContext("getProcAddress");
  return lookUp(name);
}
