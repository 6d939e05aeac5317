// The one way into GLFW, and the one way back out through a callback.
//
// Errors are fetched with glfwGetError, which is per thread. GLFW's error callback is one for the
// whole process, so a Worker's error would run on, and wait for, the main thread.
import { fromCString } from "../ffi/c_memory.ts";
import * as check from "./check.ts";
import { codeOf, fail, GlfwError, report } from "./error.ts";
import { lib } from "./library.ts";

/** Listeners that cause their own event would otherwise overflow the stack under C's frames. */
const MAX_DEPTH = 16;

/** How many calls are in progress. Above 0, user code that runs is inside a native callback. */
let depth = 0;
let outerCall = "";
/** What listeners have thrown during the calls in progress, and GLFW's errors of those calls. */
const thrown: unknown[] = [];
const deferred: (() => void)[] = [];
const description = new BigUint64Array(new ArrayBuffer(8));
const descriptionBytes = new Uint8Array(description.buffer);

/** Clears this thread's GLFW error, and gives it. */
export function takeError(name: string): GlfwError | null {
  const code = lib.glfwGetError(descriptionBytes);
  if (code === 0) return null;
  return new GlfwError(name, codeOf(code), fromCString(Deno.UnsafePointer.create(description[0]))!);
}

/**
 * Runs `work`, which calls GLFW, for the public call `name`. Afterwards it does what listeners put
 * off, and throws what they threw and what GLFW reported.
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
 * Runs `work`, which makes a native object, and gives the object or throws GLFW's reason. `adopt`
 * takes charge of the object before anything else can throw or run. An error on the way to a
 * success is only warned of. `explain` may add to the reason.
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

/** The listeners of one event. */
export class Listeners<E> {
  // Replaced, never changed, so that a delivery in progress is not disturbed.
  #entries: readonly { listener: ((event: E) => void) | null }[] = [];

  /** Adds `listener`, which hears from the next event on, and gives the function that removes it. */
  add(name: string, listener: (event: E) => void): () => void {
    check.callable(`${name}: listener`, listener);
    const entry: { listener: typeof listener | null } = { listener };
    this.#entries = [...this.#entries, entry];
    return () => {
      entry.listener = null;
      this.#entries = this.#entries.filter((other) => other !== entry);
    };
  }

  /** Calls each listener from a native callback. No exception may unwind into C. */
  emit(event: E): void {
    const entries = this.#entries;
    for (let i = 0; i < entries.length; i++) {
      const { listener } = entries[i];
      try {
        listener?.(event);
      } catch (error) {
        thrown.push(error);
      }
    }
  }

  clear(): void {
    this.#entries = [];
  }
}

/**
 * A native callback that is made on first use and shared by all who need it. It is never closed, so
 * GLFW can never be left with a dangling one.
 */
export function sharedCallback<const P extends readonly Deno.NativeType[]>(
  parameters: P,
  handler: Deno.UnsafeCallbackFunction<P, "void">,
): () => Deno.PointerObject {
  let callback: { pointer: Deno.PointerObject } | undefined;
  return () =>
    (callback ??= new Deno.UnsafeCallback({ parameters, result: "void" }, handler)).pointer;
}

/** Somewhere for GLFW to write up to four results. Read them before anything else runs. */
function outputs<A>(Kind: new (buffer: ArrayBuffer, offset: number, length: number) => A) {
  const buffer = new ArrayBuffer(32);
  return [0, 8, 16, 24].map((offset) => new Kind(buffer, offset, 1));
}

export const ints: Int32Array<ArrayBuffer>[] = outputs<Int32Array<ArrayBuffer>>(Int32Array);
export const floats: Float32Array<ArrayBuffer>[] = outputs<Float32Array<ArrayBuffer>>(Float32Array);
export const doubles: Float64Array<ArrayBuffer>[] = outputs<Float64Array<ArrayBuffer>>(
  Float64Array,
);
