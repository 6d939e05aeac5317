// What Glazier keeps for each window, out of users' reach: its handle, its context and how it is
// destroyed.
import * as check from "../../ffi/checks.ts";
import { prepareToDestroy, prepareToLeave, ShareGroup, windowContexts } from "../../ffi/context.ts";
import { type ContextTraits, GlfwContext } from "../context/current.ts";
import type { ClientApi, ContextCreationApi, WindowAttributes } from "../context/kinds.ts";
import type { ContextLoan } from "../context/loan.ts";
import { call, inListener, outsideListeners } from "../library/call.ts";
import { GlfwError } from "../library/error.ts";
import { cleanups, windowHolders } from "../library/init.ts";
import { lib } from "../library/load.ts";
import { addToRoster, removeFromRoster } from "../library/roster.ts";
import { forgetChange } from "../monitor/changes.ts";
import type { AspectRatio, Bounds, SizeLimits } from "../types.ts";
import { addListener, checkEventType, removeListeners, type WindowEvents } from "./events.ts";

/** What a window was made with. */
export interface CreatedWith {
  clientApi: ClientApi;
  creationApi: ContextCreationApi;
  traits: ContextTraits;
  doublebuffer: boolean;
}

const states = new WeakMap<object, WindowState>();

/** Destroyed windows whose native side waits for a Worker to release the context. */
const awaitingReturn = new Map<ContextLoan, () => void>();

/** How long `terminate` waits for a Worker to release a context. */
const RETURN_WAIT_MS = 1000;

/** The state of the argument `what`, which must be a living window. */
export function stateOf(what: string, window: object): WindowState {
  const state = states.get(window);
  if (!state) throw check.wrongType(what, "a Window", window);
  state.requireHandle(what);
  return state;
}

/** Frees the destroyed windows whose Workers have let go since. */
export function freeReturnedWindows(): void {
  for (const [loan, free] of awaitingReturn) if (loan.returned) free();
}

export class WindowState {
  alive = true;
  context: GlfwContext | null = null;
  /** Set when the context is transferred to a Worker, and cleared when it is next used here. */
  loan: ContextLoan | null = null;
  surface: Deno.UnsafeWindowSurface | null = null;
  attributes: WindowAttributes | null = null;
  sizeLimits: SizeLimits = { min: null, max: null };
  aspectRatio: AspectRatio | null = null;
  /** Where the window was before it went full screen. */
  windowed: Bounds | null = null;
  everShown = false;
  /** Whether `frames({ onDemand: true })` should give a frame. */
  frameRequested = false;
  /** Whether a `frames()` loop is running. */
  looping = false;
  readonly #end = () => this.#destroyNow();

  constructor(
    /** The public `Window`. */
    readonly owner: object,
    readonly handle: Deno.PointerObject,
    public title: string,
    readonly createdWith: CreatedWith,
    private group: ShareGroup,
  ) {
    states.set(owner, this);
    cleanups.add(this.#end);
    addToRoster(handle);
    if (createdWith.clientApi !== "none") this.#recordContext(1);
  }

  /** Gives the handle, or throws for the public call `name` if the window is destroyed. */
  requireHandle(name: string): Deno.PointerObject {
    if (!this.alive) throw new Error(`${name}: the window has been destroyed`);
    return this.handle;
  }

  /** Calls GLFW with the handle. Check arguments first: a getter in one could destroy the window. */
  call<T>(name: string, work: (handle: Deno.PointerObject) => T): T {
    const handle = this.requireHandle(name);
    return call(name, () => work(handle));
  }

  /** Whether the window has a context that this thread may use. */
  hasContext(): boolean {
    if (this.loan?.returned) {
      const { interval } = this.loan;
      this.loan = null;
      // When a group's last context left, `draw` ended the group's objects. They must stay ended.
      if (this.group.contexts.size === 0) this.group = new ShareGroup();
      this.#recordContext(interval).inherited = true;
    }
    return this.context !== null;
  }

  /** The context, for a public call that needs it on this thread. */
  requireContext(name: string): GlfwContext {
    this.requireHandle(name);
    if (this.hasContext()) return this.context!;
    const reason = this.loan
      ? "the window's context has been transferred to a Worker, which has not released it"
      : 'the window has no context, as its clientApi is "none"';
    throw new GlfwError(name, "no-window-context", reason);
  }

  /** Adds a listener for the public call `name`, and gives the function that removes it. */
  listen<K extends keyof WindowEvents>(
    name: string,
    type: K,
    listener: (event: WindowEvents[K]) => void,
  ): () => void {
    checkEventType(name, type);
    return addListener(name, this.requireHandle(name), type, listener);
  }

  #recordContext(interval: number): GlfwContext {
    const { owner, handle, createdWith, group } = this;
    this.context = new GlfwContext(owner, handle, createdWith.traits, group, interval);
    windowContexts.set(owner, this.context);
    return this.context;
  }

  /** Takes the context out of the window's state, for the caller to end. */
  takeContext(): GlfwContext | null {
    const { context } = this;
    this.context = null;
    windowContexts.delete(this.owner);
    return context;
  }

  destroy(): void {
    outsideListeners(this.#end);
  }

  #destroyNow(): void {
    if (!this.alive) return;
    this.alive = false;
    cleanups.delete(this.#end);
    const { handle, loan } = this;
    const context = this.takeContext();
    // Only the program's end gets here inside a listener, while GLFW is still using the window.
    const exiting = inListener();
    const free = exiting ? () => this.#hide() : () => lib.glfwDestroyWindow(handle);
    call("window.destroy", () => {
      removeListeners(handle);
      removeFromRoster(handle);
      if (context) (exiting ? prepareToLeave : prepareToDestroy)(context);
      if (context) context.end(free);
      else if (this.surface) this.#hideUntilUnused(() => {}, "surface");
      else if (loan && !loan.revoke()) this.#awaitReturn(loan);
      else free();
      forgetChange(this);
    });
  }

  /** Takes the window off the screen, and gives its monitor the old video mode back. */
  #hide(): void {
    if (lib.glfwGetWindowMonitor(this.handle)) {
      lib.glfwSetWindowMonitor(this.handle, null, 0, 0, 1, 1, 0);
    }
    lib.glfwHideWindow(this.handle);
    // On Wayland this sends the request on its way. There may be no poll to do that.
    lib.glfwPostEmptyEvent();
  }

  /** Hides the window in place of freeing it, which would crash whoever still draws to it. */
  #hideUntilUnused(tryToFree: () => void, holder: "worker" | "surface"): void {
    windowHolders.set(tryToFree, holder);
    this.#hide();
  }

  #awaitReturn(loan: ContextLoan): void {
    const free = () => {
      windowHolders.delete(tryToFree);
      awaitingReturn.delete(loan);
      if (!inListener()) call("window.destroy", () => lib.glfwDestroyWindow(this.handle));
    };
    let waitMs = RETURN_WAIT_MS;
    const tryToFree = () => {
      if (loan.waitForReturn(waitMs)) free();
      waitMs = 0;
    };
    awaitingReturn.set(loan, free);
    this.#hideUntilUnused(tryToFree, "worker");
  }
}
