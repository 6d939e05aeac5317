import * as check from "../../ffi/checks.ts";
import { call, inListener, throwStrays } from "../library/call.ts";
import { ensureInitialised, ensureInitialisedOnAnyThread, windowHolders } from "../library/init.ts";
import { lib } from "../library/load.ts";
import { freeReturnedWindows } from "./state.ts";

/** Beyond this many seconds GLFW's conversions overflow, on Windows first. */
const LONGEST_TIMEOUT = 2_000_000;

const poll = () => lib.glfwPollEvents();

/** Prepares for `name` to process events, which GLFW does not allow twice at once. */
function beforeEvents(name: string): void {
  throwStrays(name);
  ensureInitialised(name);
  if (inListener()) throw new Error(`${name}: events cannot be processed inside a listener`);
  if (windowHolders.size > 0) freeReturnedWindows();
}

/**
 * Delivers the events that have arrived to their listeners. If listeners throw, every event is
 * still delivered, and then this throws: the exception itself, or an `AggregateError` of several.
 *
 * @example The blocking loop, which gives timers and promises no turn
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window();
 * while (!win.shouldClose) {
 *   win.swapBuffers();
 *   glfw.pollEvents();
 * }
 * ```
 */
export function pollEvents(): void {
  beforeEvents("pollEvents");
  call("pollEvents", poll);
}

/**
 * Blocks until an event arrives or `timeout` seconds pass, then acts as {@linkcode pollEvents}.
 * Timers and promises wait too; `win.frames({ onDemand: true })` idles without that.
 *
 * @param timeout In seconds, from 0. By default there is no limit.
 */
export function waitEvents(timeout: number = Infinity): void {
  check.number("waitEvents: timeout", timeout, 0, Infinity);
  beforeEvents("waitEvents");
  call("waitEvents", () => {
    if (timeout === Infinity) lib.glfwWaitEvents();
    else lib.glfwWaitEventsTimeout(Math.min(timeout, LONGEST_TIMEOUT));
  });
}

/** Makes {@linkcode waitEvents} return. A Worker may call it. */
export function postEmptyEvent(): void {
  ensureInitialisedOnAnyThread("postEmptyEvent");
  call("postEmptyEvent", () => lib.glfwPostEmptyEvent());
}
