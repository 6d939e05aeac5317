import * as check from "../../ffi/checks.ts";
import { ShareGroup } from "../../ffi/context.ts";
import { releaseIdleEglThread } from "../../ffi/native_context.ts";
import { call } from "../library/call.ts";
import { markSharedWithWorker } from "../library/claim.ts";
import { lib, load } from "../library/load.ts";
import type { Size } from "../types.ts";
import { getFramebufferSize } from "../window/geometry.ts";
import type { WindowState } from "../window/state.ts";
import { type ContextTraits, GlfwContext } from "./current.ts";
import { ContextLoan } from "./loan.ts";

/** A window's context on its way to a Worker. Post it unchanged; its other fields are private. */
export interface ContextTransfer {
  /** Marks the message, so that a Worker can tell it from others. */
  readonly kind: "glazier-context";
}

interface Contents extends ContextTransfer {
  library: string;
  address: bigint;
  traits: ContextTraits;
  memory: SharedArrayBuffer;
}

/** Gives up a window's context on this thread, and describes it for a Worker. */
export function transferContext(state: WindowState): ContextTransfer {
  const name = "window.transferContext";
  const context = state.requireContext(name);
  const loan = new ContextLoan();
  loan.size = getFramebufferSize(state);
  const stop = state.listen(name, "framebufferSize", (size) => {
    if (loan.returned) stop();
    else loan.size = size;
  });
  loan.interval = context.interval;
  markSharedWithWorker();
  state.takeContext();
  state.loan = loan;
  context.leave(name);
  const contents: Contents = {
    kind: "glazier-context",
    library: load().path,
    address: Deno.UnsafePointer.value(state.handle),
    traits: context.traits,
    memory: loan.memory,
  };
  return contents;
}

/**
 * A window's context in a Worker, which renders with `gl` and `draw` while the main thread handles
 * events. It comes from `win.transferContext()`. Release it before the Worker ends.
 *
 * @example In the Worker
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * addEventListener("message", (event) => {
 *   using context = new glfw.WorkerContext((event as MessageEvent).data);
 *   while (!context.shouldClose) {
 *     // Draw a frame of context.framebufferSize here.
 *     context.swapBuffers();
 *   }
 * });
 * ```
 */
export class WorkerContext implements Disposable {
  readonly #loan: ContextLoan;
  readonly #handle: Deno.PointerObject;
  readonly #context: GlfwContext;

  /** Takes the context, and makes it current. A transfer can be taken once. */
  constructor(transfer: ContextTransfer) {
    const name = "new WorkerContext";
    const { kind, library, address, traits, memory } = (transfer ?? {}) as Contents;
    if (kind !== "glazier-context" || !(memory instanceof SharedArrayBuffer)) {
      throw check.wrongType(`${name}: transfer`, "what window.transferContext() gave", transfer);
    }
    this.#loan = new ContextLoan(memory);
    if (this.#loan.destroyed) throw new Error(`${name}: the window has been destroyed`);
    load(library);
    if (!this.#loan.take()) throw new Error(`${name}: this transfer has been taken already`);
    this.#handle = Deno.UnsafePointer.create(address)!;
    const { interval } = this.#loan;
    this.#context = new GlfwContext(this, this.#handle, traits, new ShareGroup(), interval);
    this.#context.inherited = true;
    try {
      this.#context.makeCurrent(name);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  #call<T>(name: string, work: (handle: Deno.PointerObject) => T): T {
    if (!this.#context.alive) throw new Error(`${name}: the context has been released`);
    return call(name, () => work(this.#handle));
  }

  /** The window's close flag. It is also true once the main thread has destroyed the window. */
  get shouldClose(): boolean {
    return this.#call("context.shouldClose", lib.glfwWindowShouldClose) !== 0 ||
      this.#loan.destroyed;
  }

  set shouldClose(value: boolean) {
    const flag = Number(check.boolean("context.shouldClose", value));
    this.#call("context.shouldClose", (handle) => {
      lib.glfwSetWindowShouldClose(handle, flag);
      lib.glfwPostEmptyEvent();
    });
  }

  /** The framebuffer's size in pixels, as of the main thread's last poll. */
  get framebufferSize(): Size {
    return this.#call("context.framebufferSize", () => this.#loan.size);
  }

  /** Makes the context current on this thread. */
  makeCurrent(): void {
    const name = "context.makeCurrent";
    this.#call(name, () => this.#context.makeCurrent(name));
  }

  /** Makes the context current, and shows what has been drawn unless the window is destroyed. */
  swapBuffers(): void {
    const name = "context.swapBuffers";
    this.#call(name, () => {
      if (!this.#context.isCurrent()) this.#context.makeCurrent(name);
      if (!this.#loan.destroyed) this.#context.swapBuffers(name);
    });
  }

  /** Gives the context back to the main thread. A second call does nothing. */
  release(): void {
    if (!this.#context.alive) return;
    try {
      this.#context.leave("context.release");
    } finally {
      releaseIdleEglThread();
      this.#loan.interval = this.#context.interval;
      // The main thread may terminate GLFW from here on.
      this.#loan.giveBack();
    }
  }

  /** Calls {@linkcode WorkerContext.release}. */
  [Symbol.dispose](): void {
    this.release();
  }
}
