// What Glazier keeps for each window, out of users' reach, and the window's end.
import {
  type Context,
  endContext,
  type Provider,
  ShareGroup,
  windowContexts,
} from "../ffi/context.ts";
import { call, type Listeners, outsideListeners } from "./call.ts";
import * as check from "./check.ts";
import { activate, deactivate, newContext } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { GlfwError } from "./error.ts";
import { cleanups, holds } from "./init.ts";
import { lib } from "./library.ts";
import type { Loan } from "./loan.ts";
import type { Window } from "./window.ts";
import type { WindowAttributes } from "./window_attributes.ts";
import { stopEvents, type WindowEvents } from "./window_events.ts";
import type { AspectRatio, Bounds, SizeLimits } from "./window_geometry.ts";
import type { ClientApi, ContextCreationApi } from "./window_options.ts";

/** What a window was made with. */
export interface Made {
  clientApi: ClientApi;
  creationApi: ContextCreationApi;
  provider: Provider;
  doublebuffer: boolean;
}

/** The living windows, by the address of their `GLFWwindow`. */
export const windows: Map<bigint, WindowState> = new Map();

const states = new WeakMap<Window, WindowState>();

/** Destroyed windows whose native side waits for a Worker to release the context. */
const awaitingReturn = new Map<Loan, () => void>();

/** How long `terminate` waits for a Worker to release a context. */
const RETURN_WAIT_MS = 1000;

/** The state of the argument `what`, which must be a living window. */
export function stateOf(what: string, window: Window): WindowState {
  const state = states.get(window);
  if (!state) throw check.wrongType(what, "a Window", window);
  state.live(what);
  return state;
}

/** Frees the destroyed windows whose Workers have let go since. */
export function freeReturnedWindows(): void {
  for (const [loan, free] of awaitingReturn) if (loan.returned) free();
}

export class WindowState {
  alive = true;
  context: Context | null = null;
  /** Set from the context's transfer to a Worker until it is next needed here. */
  loan: Loan | null = null;
  surface: Deno.UnsafeWindowSurface | null = null;
  readonly listeners: { [K in keyof WindowEvents]?: Listeners<WindowEvents[K]> } = {};
  attributes: WindowAttributes | null = null;
  cursor: Cursor | null = null;
  sizeLimits: SizeLimits = { min: null, max: null };
  aspectRatio: AspectRatio | null = null;
  /** Where the window was before it went full screen. */
  windowed: Bounds | null = null;
  everShown = false;
  frameRequested = false;
  looping = false;
  readonly #end = () => this.#destroyNow();

  constructor(
    readonly window: Window,
    readonly handle: Deno.PointerObject,
    public title: string,
    readonly made: Made,
    private group: ShareGroup,
  ) {
    states.set(window, this);
    windows.set(Deno.UnsafePointer.value(handle), this);
    cleanups.add(this.#end);
    if (made.clientApi !== "none") this.#recordContext();
  }

  /** The handle, for the public call `name`. */
  live(name: string): Deno.PointerObject {
    if (!this.alive) throw new Error(`${name}: the window has been destroyed`);
    return this.handle;
  }

  /** Calls GLFW with the handle. Check arguments first: a getter in one could destroy the window. */
  call<T>(name: string, work: (handle: Deno.PointerObject) => T): T {
    const handle = this.live(name);
    return call(name, () => work(handle));
  }

  /** Whether the window has a context that this thread may use. */
  hasContext(): boolean {
    if (this.loan?.returned) {
      this.loan = null;
      // Objects died with the group's last member, and must not come back to life.
      if (this.group.contexts.size === 0) this.group = new ShareGroup();
      this.#recordContext();
    }
    return this.context !== null;
  }

  /** The context, for a public call that needs it on this thread. */
  ownContext(name: string): Context {
    this.live(name);
    if (this.hasContext()) return this.context!;
    const reason = this.loan
      ? "the window's context has been transferred to a Worker, which has not released it"
      : 'the window has no context, as its clientApi is "none"';
    throw new GlfwError(name, "no-window-context", reason);
  }

  #recordContext(): void {
    this.context = newContext(this.window, this.made.provider, this.group, () => {
      activate("window.makeCurrent", this);
    });
    windowContexts.set(this.window, this.context);
  }

  /** Ends this thread's record of the context. */
  dropContext(): void {
    const { context } = this;
    if (!context) return;
    this.context = null;
    windowContexts.delete(this.window);
    endContext(context);
  }

  destroy(): void {
    outsideListeners(this.#end);
  }

  #destroyNow(): void {
    if (!this.alive) return;
    this.alive = false;
    windows.delete(Deno.UnsafePointer.value(this.handle));
    cleanups.delete(this.#end);
    const { context, handle, loan } = this;
    call("window.destroy", () => {
      if (context) deactivate(context);
      this.dropContext();
      stopEvents(this);
      if (this.surface) this.#abandon(() => {});
      else if (loan && !loan.revoke()) this.#awaitReturn(loan);
      else lib.glfwDestroyWindow(handle);
    });
  }

  /** Takes the window off the screen, where freeing it would crash whoever still draws to it. */
  #abandon(letGo: () => void): void {
    holds.add(letGo);
    if (lib.glfwGetWindowMonitor(this.handle)) {
      lib.glfwSetWindowMonitor(this.handle, null, 0, 0, 1, 1, 0);
    }
    lib.glfwHideWindow(this.handle);
  }

  #awaitReturn(loan: Loan): void {
    const free = () => {
      holds.delete(letGo);
      awaitingReturn.delete(loan);
      call("window.destroy", () => lib.glfwDestroyWindow(this.handle));
    };
    let patience = RETURN_WAIT_MS;
    const letGo = () => {
      if (loan.waitForReturn(patience)) free();
      patience = 0;
    };
    awaitingReturn.set(loan, free);
    this.#abandon(letGo);
  }
}
