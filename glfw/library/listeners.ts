// Listeners, and the native callbacks that call them.
import * as check from "../../ffi/checks.ts";
import { deliverStray, inListener, outsideListeners, throwLater } from "./call.ts";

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
    if (inListener()) this.#callEach(event);
    else this.#emitStray(event);
  }

  // Apart from `emit`, so that the closure costs the usual event nothing.
  #emitStray(event: E): void {
    deliverStray(() => this.#callEach(event));
  }

  #callEach(event: E): void {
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

  get empty(): boolean {
    return this.#entries.length === 0;
  }

  clear(): void {
    this.#entries = [];
  }
}

/**
 * A native callback that all who need it share. It is open only while it has users, because a test's
 * sanitizer reports an open one as a leak.
 */
export interface SharedCallback {
  acquire(): Deno.PointerObject;
  /** Call it once for each `acquire`, after GLFW has been made to forget the pointer. */
  release(): void;
}

export function sharedCallback<const P extends readonly Deno.NativeType[]>(
  parameters: P,
  handler: Deno.UnsafeCallbackFunction<P, "void">,
): SharedCallback {
  let callback: { pointer: Deno.PointerObject; close(): void } | undefined;
  let users = 0;
  function closeIfUnused(): void {
    if (users > 0) return;
    callback?.close();
    callback = undefined;
  }
  return {
    acquire() {
      users++;
      return (callback ??= new Deno.UnsafeCallback({ parameters, result: "void" }, handler))
        .pointer;
    },
    release() {
      users--;
      // The callback itself may be running.
      outsideListeners(closeIfUnused);
    },
  };
}

/** The listeners for monitors or joysticks coming and going. GLFW has the callback while there is any. */
export class ConnectionListeners<Device> {
  readonly connect: Listeners<Device> = new Listeners();
  readonly disconnect: Listeners<Device> = new Listeners();
  #registered = false;

  /** @param register Passes a callback, or `null`, to GLFW. */
  constructor(
    private readonly callback: SharedCallback,
    private readonly register: (pointer: Deno.PointerValue) => void,
  ) {}

  /** Checks the arguments of the public call `name`, runs `prepare`, and adds the listener. */
  add(
    name: string,
    type: "connect" | "disconnect",
    listener: (device: Device) => void,
    prepare: () => void,
  ): () => void {
    const { connect, disconnect } = this;
    const chosen = check.choice(`${name}: type`, type, { connect, disconnect }, check.outOfRange);
    prepare();
    const remove = chosen.add(name, listener);
    this.#update();
    return () => {
      remove();
      this.#update();
    };
  }

  clear(): void {
    this.connect.clear();
    this.disconnect.clear();
    this.#update();
  }

  #update(): void {
    const needed = !this.connect.empty || !this.disconnect.empty;
    if (needed === this.#registered) return;
    this.#registered = needed;
    this.register(needed ? this.callback.acquire() : null);
    if (!needed) this.callback.release();
  }
}
