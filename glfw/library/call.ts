// Every call into GLFW goes through here. No exception may unwind through C, so GLFW's errors and
// listeners' exceptions are collected, and thrown after C has returned.
//
// Errors are fetched with glfwGetError, which is per thread. GLFW has only one error callback for
// the whole process, so with that a Worker's error would have to wait for the main thread.
import { fromCString } from "../../ffi/c_memory.ts";
import { codeOf, fail, GlfwError, report } from "./error.ts";
import { lib } from "./load.ts";

/** How deeply calls may nest. A listener that causes its own event would overflow C's stack. */
const MAX_DEPTH = 16;

/** How many calls are in progress. Above 0, user code that runs is inside a native callback. */
let depth = 0;
let outerCall = "";
/** What listeners have thrown during the calls in progress, and GLFW's errors of those calls. */
const thrown: unknown[] = [];
/** Work that listeners asked for, and that GLFW does not allow inside a callback. */
const deferred: (() => void)[] = [];
const description = new BigUint64Array(new ArrayBuffer(8));
const descriptionBytes = new Uint8Array(description.buffer);

/** Clears this thread's GLFW error, and returns it. */
export function takeError(name: string): GlfwError | null {
  const code = lib.glfwGetError(descriptionBytes);
  if (code === 0) return null;
  return new GlfwError(name, codeOf(code), fromCString(Deno.UnsafePointer.create(description[0]))!);
}

/**
 * Runs `work`, which calls GLFW, for the public call `name`. Then it runs any deferred work, and
 * throws what listeners threw and what GLFW reported.
 */
export function call<T>(name: string, work: () => T): T {
  if (depth > 0) beforeNested(name);
  const start = thrown.length;
  const outer = outerCall;
  let result: T;
  outerCall = name;
  depth++;
  try {
    result = work();
  } catch (error) {
    thrown.push(error);
  }
  depth--;
  outerCall = outer;
  const error = takeError(name);
  if (error !== null || thrown.length > start || deferred.length > 0) finish(name, start, error);
  return result!;
}

function beforeNested(name: string): void {
  if (depth >= MAX_DEPTH) {
    throw new RangeError(`${name}: listeners have set one another off ${MAX_DEPTH} times over`);
  }
  // An error that is waiting belongs to the outer call, not to the listener's.
  const error = takeError(outerCall);
  if (error) collect(() => report(error));
}

function finish(name: string, start: number, error: GlfwError | null): void {
  if (error) collect(() => report(error));
  while (depth === 0 && deferred.length > 0) collect(deferred.shift()!);
  const errors = thrown.splice(start);
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw new AggregateError(errors, `${name}: ${errors.length} errors`);
}

function collect(work: () => void): void {
  try {
    work();
  } catch (error) {
    thrown.push(error);
  }
}

/**
 * Runs `work`, which makes a native object, and throws GLFW's error if it makes none. An error that
 * did not stop it becomes a warning.
 *
 * @param adopt Records the new handle. It runs before anything else can throw, so the handle cannot
 * leak.
 * @param explain May improve on GLFW's error.
 * @returns What `adopt` returned.
 */
export function create<T>(
  name: string,
  work: () => Deno.PointerValue,
  adopt: (handle: Deno.PointerObject) => T,
  explain = (reason: GlfwError) => reason,
): T {
  let error: GlfwError | null = null;
  const made = call(name, () => {
    const handle = work();
    error = takeError(name);
    return handle && adopt(handle);
  });
  if (made === null) {
    fail(explain(error ?? new GlfwError(name, "platform-error", "GLFW gave no reason")));
  }
  if (error) report(error, false);
  return made;
}

/** Whether this is running inside a native callback. */
export function inListener(): boolean {
  return depth > 0;
}

/** Does `work`, which GLFW forbids inside a callback, now or once the outermost call returns. */
export function outsideListeners(work: () => void): void {
  if (depth > 0) deferred.push(work);
  else work();
}

/** Keeps a listener's exception, for the call in progress to throw once C has returned. */
export function throwLater(error: unknown): void {
  thrown.push(error);
}

/** What listeners threw while no call of ours was in progress. */
const strays: unknown[] = [];
let strayTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Runs listeners for an event that arrived outside any call of ours: other native code polled GLFW,
 * or the system sent a message in the middle of a GL call. What they throw or put off waits for
 * `throwStrays`, or else for the next turn of the event loop, where an exception is uncaught.
 */
export function deliverStray(deliver: () => void): void {
  const start = thrown.length;
  depth++;
  deliver();
  depth--;
  strays.push(...thrown.splice(start));
  if (strays.length > 0 || deferred.length > 0) {
    strayTimer ??= setTimeout(() => throwStrays("a listener"));
  }
}

/** Finishes what `deliverStray` has left, as part of the public call `name`. */
export function throwStrays(name: string): void {
  if (strayTimer === undefined || depth > 0) return;
  clearTimeout(strayTimer);
  strayTimer = undefined;
  const start = thrown.length;
  thrown.push(...strays.splice(0));
  finish(name, start, null);
}
