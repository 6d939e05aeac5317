// The public functions that choose the current context or act on it.
import * as check from "../../ffi/checks.ts";
import { releaseCurrent } from "../../ffi/context.ts";
import { call } from "../library/call.ts";
import { GlfwError } from "../library/error.ts";
import { lib } from "../library/load.ts";
import { stateOf } from "../window/state.ts";
import type { Window } from "../window/window.ts";
import { currentGlfwContext, type GlfwContext, lookUp } from "./current.ts";
import type { WorkerContext } from "./worker_context.ts";

/**
 * The window, or in a Worker the {@linkcode WorkerContext}, whose context is current.
 *
 * @returns `null` if no context is current, or if GLFW did not make the current one.
 */
export function currentContext(): Window | WorkerContext | null {
  return (currentGlfwContext()?.owner ?? null) as Window | WorkerContext | null;
}

/**
 * Makes the context of a window current on this thread.
 *
 * @param window With `null`, no window's context is current afterwards.
 */
export function makeCurrent(window: Window | null): void {
  const name = "makeCurrent";
  if (window !== null) stateOf(`${name}: window`, window).requireContext(name).makeCurrent(name);
  else if (currentGlfwContext()) releaseCurrent();
}

function requireContext(name: string): GlfwContext {
  const context = currentGlfwContext();
  if (!context) {
    const reason = "no window's context is current on this thread";
    throw new GlfwError(name, "no-current-context", reason);
  }
  if (!context.isCurrent()) context.makeCurrent(name);
  return context;
}

/**
 * Sets how many refreshes of the monitor a swap of the current context waits for.
 *
 * @param interval From -1000 to 1000. 0 turns vsync off. With -n, a frame that misses its refresh
 * is shown at once, and may tear; a driver that cannot do that treats it as n.
 */
export function swapInterval(interval: number): void {
  check.integer("swapInterval: interval", interval, -1000, 1000);
  const context = requireContext("swapInterval");
  // GLX answers a negative interval that it does not support with an X error, and Xlib exits.
  const tears = interval < 0 &&
    ["GLX", "WGL"].some((api) => extensionSupported(`${api}_EXT_swap_control_tear`));
  context.setInterval("swapInterval", tears ? interval : Math.abs(interval));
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
