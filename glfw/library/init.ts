// Starting and ending GLFW, and which thread may use it.
import * as check from "../../ffi/checks.ts";
import { call, inListener, outsideListeners, takeError } from "./call.ts";
import { nameOf } from "./constants.ts";
import { fail, GlfwError } from "./error.ts";
import {
  builtInPlatform,
  type InitOptions,
  type Platform,
  PLATFORMS,
  prepareInit,
  readInitOptions,
} from "./init_options.ts";
import { lib, load, versionAtLeast } from "./load.ts";

/** Whether this is a Worker. A file of `deno test` also runs on a thread, but is no Worker. */
const IN_WORKER: boolean = "DedicatedWorkerGlobalScope" in globalThis;

let initialised = false;

/** The functions that `terminate` calls, each of which destroys an object or resets a module. */
export const cleanups: Set<() => void> = new Set();

/**
 * One entry for each destroyed window that a Worker or a WebGPU surface may still draw to. While
 * there is any, `terminate` leaves the native library running. It calls each, which frees its
 * window if it can.
 */
export const windowHolders: Set<() => void> = new Set();
let nativeRunning = false;

/**
 * Initialises GLFW. Any call that needs it does so too, so this is only for passing options. It
 * does nothing if GLFW is initialised already, but throws if given options then.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * glfw.init({ platform: "x11", joystickHatButtons: false });
 * ```
 */
export function init(options: InitOptions = {}): void {
  requireMainThread("init");
  const given = readInitOptions(options);
  if (nativeRunning && Object.keys(given).length > 0) {
    throw new Error(
      initialised
        ? "init: GLFW is initialised already. Pass options before any other call, or terminate first."
        : "init: options cannot change while a Worker or a WebGPU surface still holds a window",
    );
  }
  if (!initialised) start("init", given);
}

/** Prepares for the public call `name`, which GLFW allows only on the main thread. */
export function ensureInitialised(name: string): void {
  if (initialised) return;
  requireMainThread(name);
  start(name, {});
}

/** Prepares for a call that any thread may make. A Worker relies on the main thread's `init`. */
export function ensureInitialisedOnAnyThread(name: string): void {
  if (IN_WORKER) load();
  else ensureInitialised(name);
}

function requireMainThread(name: string): void {
  if (!IN_WORKER) return;
  throw new Error(
    `${name}: only the main thread may call this. A Worker renders through glfw.WorkerContext.`,
  );
}

function start(name: string, options: InitOptions): void {
  if (!nativeRunning) {
    const applyOptions = prepareInit(options);
    claim(name);
    applyOptions();
    nativeRunning = lib.glfwInit() !== 0;
    // A success may leave the error of a platform that was tried first.
    const error = takeError(name);
    if (!nativeRunning) {
      unclaim();
      fail(explain(name, error));
    }
  }
  initialised = true;
  addEventListener("unload", end);
}

// Two copies of Glazier in a process share GLFW's globals but no JavaScript memory. So a copy marks
// GLFW as in use by setting the error callback, which Glazier does not otherwise need.
let previousErrorCallback: Deno.PointerValue = null;

function claim(name: string): void {
  const { noOpAddress } = load();
  previousErrorCallback = lib.glfwSetErrorCallback(noOpAddress);
  if (!Deno.UnsafePointer.equals(previousErrorCallback, noOpAddress)) return;
  throw new Error(
    `${name}: another copy of Glazier in this process is using GLFW, which serves one thread at ` +
      "a time. Run tests that open windows without --parallel.",
  );
}

function unclaim(): void {
  lib.glfwSetErrorCallback(previousErrorCallback);
}

const NO_DISPLAY = /DISPLAY|open display|connect to display|detect any supported platform/;

function explain(name: string, error: GlfwError | null): GlfwError {
  if (!error) return new GlfwError(name, "platform-error", "GLFW could not be initialised");
  if (!NO_DISPLAY.test(error.description)) return error;
  return new GlfwError(
    name,
    error.code,
    `there is no display to open windows on (${error.description}). Set DISPLAY or ` +
      "WAYLAND_DISPLAY, or use a virtual one: `xvfb-run -a deno run --allow-ffi main.ts`.",
  );
}

/**
 * Destroys every window and cursor, restores video modes and gamma, and closes the connection to
 * the display. It happens by itself when the program ends, and the next use initialises again.
 * Inside a listener it takes effect once the call that delivered the event returns.
 */
export function terminate(): void {
  requireMainThread("terminate");
  outsideListeners(end);
}

function end(): void {
  if (!nativeRunning) return;
  // Only Deno.exit() gets here from inside a listener, and it never returns into GLFW.
  const exiting = inListener();
  const errors: unknown[] = [];
  // Closing one window can give another an event, whose listener may make something new.
  for (const cleanup of cleanups) {
    cleanups.delete(cleanup);
    try {
      cleanup();
    } catch (error) {
      errors.push(error);
    }
  }
  for (const tryToFree of windowHolders) tryToFree();
  initialised = false;
  if (windowHolders.size === 0 && !exiting) {
    lib.glfwTerminate();
    takeError("terminate");
    unclaim();
    nativeRunning = false;
    removeEventListener("unload", end);
  }
  if (errors.length > 0) throw errors[0];
}

/** The window system in use. */
export function platform(): Platform {
  ensureInitialisedOnAnyThread("platform");
  if (!versionAtLeast(3, 4)) return builtInPlatform();
  return nameOf(call("platform", () => lib.glfwGetPlatform!()), PLATFORMS);
}

/** Whether the library was built with support for a window system. It needs no display. */
export function platformSupported(name: Platform): boolean {
  const id = check.choice("platformSupported: name", name, PLATFORMS, check.outOfRange);
  return versionAtLeast(3, 4) ? lib.glfwPlatformSupported!(id) !== 0 : name === builtInPlatform();
}
