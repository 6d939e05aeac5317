// Listeners, and the native callbacks that call them.
import * as check from "../../ffi/checks.ts";
import { throwLater } from "./call.ts";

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
        throwLater(error);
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
