// Starting and ending GLFW, and which thread may use it.
import * as check from "../../ffi/checks.ts";
import { exiting, onExit } from "../../ffi/exit.ts";
import { releaseIdleEglThread } from "../../ffi/native_context.ts";
import { onMainThread } from "../../ffi/system.ts";
import { call, inListener, outsideListeners, takeError } from "./call.ts";
import { claim, markSharedWithWorker, setStatus, unclaim } from "./claim.ts";
import { GLFW, nameOf } from "./constants.ts";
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
 * there is any, `terminate` leaves the native library running. It calls each key, which frees
 * its window if it can.
 */
export const windowHolders: Map<() => void, "worker" | "surface"> = new Map();
let nativeRunning = false;
let stopWaitingForExit: (() => void) | undefined;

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
  const wasRunning = nativeRunning;
  if (!wasRunning) startNative(name, options);
  // GLFW was left running, so windows that are not this run's to destroy may exist.
  if ((wasRunning || windowHolders.size > 0) && !exiting) markSharedWithWorker();
  nativeRunning = initialised = true;
  stopWaitingForExit ??= onExit(endWithProgram);
}

function startNative(name: string, options: InitOptions): void {
  const applyOptions = prepareInit(options);
  const { platform = "any" } = options;
  requireCocoaThread(name, platform);
  if (claim(name)) return void windowHolders.set(() => {}, "worker");
  applyOptions();
  if (lib.glfwInit()) {
    // A success may leave the error of a platform that was tried first.
    takeError(name);
    return;
  }
  const error = takeError(name);
  if (platform === "any" && tryEachDisplay(name)) return;
  unclaim();
  fail(explain(name, error));
}

/** Cocoa hangs or aborts on any thread but the one that the process started with. */
function requireCocoaThread(name: string, platform: Platform | "any"): void {
  const cocoa = platform === "cocoa" || platform === "any";
  if (!cocoa || !(Deno.build.os === "darwin" || platformSupported("cocoa"))) return;
  if (onMainThread() !== false) return;
  throw new Error(
    `${name}: macOS allows windows only on the process's main thread, and \`deno test\` and ` +
      "`deno bench` run on others. Draw in a `new gl.HeadlessContext()`, which works on any thread, " +
      "or start the program with `deno run`.",
  );
}

// If XDG_SESSION_TYPE names a window system, GLFW 3.4 tries no other. In tmux or a container that
// variable and WAYLAND_DISPLAY are often left over from a session that has ended.
function tryEachDisplay(name: string): boolean {
  const candidates = (["x11", "wayland"] as const).filter(platformSupported);
  return candidates.length > 1 && candidates.some((candidate) => {
    lib.glfwInitHint(GLFW.PLATFORM, PLATFORMS[candidate]);
    const started = lib.glfwInit() !== 0;
    takeError(name);
    return started;
  });
}

const NO_DISPLAY = /DISPLAY|open display|connect to display|detect any supported platform/;

function explain(name: string, error: GlfwError | null): GlfwError {
  if (!error) return new GlfwError(name, "platform-error", "GLFW could not be initialised");
  if (!NO_DISPLAY.test(error.description)) return error;
  return new GlfwError(
    name,
    error.code,
    `there is no display to open windows on (${error.description}). To draw without a window, use ` +
      "`new gl.HeadlessContext()`. For a window, DISPLAY or WAYLAND_DISPLAY must name a server " +
      "that is running. `xvfb-run -a -s -noreset deno run --allow-ffi main.ts` starts a virtual one.",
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
  for (const tryToFree of windowHolders.keys()) tryToFree();
  initialised = false;
  // Only the program's end gets here inside a listener. Under --watch that returns into GLFW.
  if (windowHolders.size === 0 && !inListener()) {
    lib.glfwTerminate();
    takeError("terminate");
    releaseIdleEglThread();
    unclaim();
    nativeRunning = false;
    stopWaitingForExit?.();
    stopWaitingForExit = undefined;
  }
  if (errors.length > 0) throw errors[0];
}

/** Ends what can be ended, and leaves the rest to the next test file or run under --watch. */
function endWithProgram(): void {
  try {
    end();
  } finally {
    // A surface ends with its program, but a busy Worker goes on.
    const workers = [...windowHolders.values()].includes("worker");
    if (nativeRunning) setStatus(workers ? "abandoned to a Worker" : "abandoned");
  }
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
