// Which context is current, kept the same in GLFW and in the record that `gl` and `draw` read.
import { toCString } from "../ffi/c_memory.ts";
import { Context, current, type Provider, setCurrent, type ShareGroup } from "../ffi/context.ts";
import { call } from "./call.ts";
import * as check from "./check.ts";
import { GlfwError } from "./error.ts";
import { lib } from "./library.ts";
import type { Window } from "./window.ts";
import { stateOf, type WindowState } from "./window_state.ts";
import type { WorkerContext } from "./worker_context.ts";

const owners = new WeakMap<Context, Window | WorkerContext>();

function lookUp(name: string): Deno.PointerValue {
  return call("getProcAddress", () => lib.glfwGetProcAddress(toCString(name)));
}

/** Makes the record of a native context. */
export function newContext(
  owner: Window | WorkerContext,
  provider: Provider,
  group: ShareGroup,
  makeCurrent: () => void,
): Context {
  const context = new Context(lookUp, provider, group);
  context.activate = makeCurrent;
  owners.set(context, owner);
  return context;
}

/** Makes the context of `handle` current, and records whatever comes of that. */
export function switchTo(name: string, handle: Deno.PointerObject, context: Context): void {
  call(name, () => {
    lib.glfwMakeContextCurrent(handle);
    const actual = lib.glfwGetCurrentContext();
    if (Deno.UnsafePointer.equals(actual, handle)) setCurrent(context);
    else if (actual === null) setCurrent(null);
  });
}

/** Makes a window's context current. */
export function activate(name: string, state: WindowState): void {
  const context = state.ownContext(name);
  // OSMesa fits its buffer to the window only when it is made current.
  if (context !== current || context.provider === "osmesa") switchTo(name, state.handle, context);
}

/** Runs `work` with a window's context current, and then goes back to the one before. */
export function withContext<T>(name: string, state: WindowState, work: () => T): T {
  const previous = current;
  if (state.ownContext(name) === previous) return work();
  activate(name, state);
  try {
    return work();
  } finally {
    if (previous?.alive && previous.activate) previous.activate();
    else makeCurrent(null);
  }
}

// Swapping a window whose context is not current is an error to EGL, and can crash Mesa's GLX.
export function swapBuffers(state: WindowState): void {
  const name = "window.swapBuffers";
  withContext(name, state, () => state.call(name, lib.glfwSwapBuffers));
}

/** Leaves no context current, if `context` is. */
export function deactivate(context: Context): void {
  if (context !== current) return;
  lib.glfwMakeContextCurrent(null);
  setCurrent(null);
}

/** Puts the recorded context back after a failure inside GLFW that may have displaced it. */
export function restoreCurrent(): void {
  const context = current;
  if (!context || !owners.has(context)) return;
  setCurrent(null);
  context.activate!();
}

/** The window, or in a Worker the {@linkcode WorkerContext}, whose context is current. */
export function currentContext(): Window | WorkerContext | null {
  return (current && owners.get(current)) ?? null;
}

/** Makes the context of `window` current on this thread; `null` leaves none current. */
export function makeCurrent(window: Window | null): void {
  if (window !== null) activate("makeCurrent", stateOf("makeCurrent: window", window));
  else if (currentContext()) call("makeCurrent", () => deactivate(current!));
}

function requireContext(name: string): void {
  if (currentContext()) return;
  throw new GlfwError(name, "no-current-context", "no window's context is current on this thread");
}

/**
 * Sets how many refreshes of the monitor a swap of the current context waits for. 0 turns vsync off.
 * A negative number lets a late frame tear, or acts as its opposite where the driver cannot do that.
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
  const bytes = check.text("extensionSupported: extension", extension);
  if (extension === "") throw check.outOfRange("extensionSupported: extension", "a name", "");
  requireContext("extensionSupported");
  return call("extensionSupported", () => lib.glfwExtensionSupported(bytes)) !== 0;
}

/**
 * The address of a function of the current context, such as `"glClear"`. Some drivers give one for
 * any name, so ask {@linkcode extensionSupported} whether it may be called.
 */
export function getProcAddress(name: string): Deno.PointerValue {
  check.text("getProcAddress: name", name);
  requireContext("getProcAddress");
  return lookUp(name);
}
