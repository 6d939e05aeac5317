// Which OpenGL context is current on this thread. Whoever makes a context writes the record, and `gl`
// and `draw` read it.
import { type ContextApi, releaseOtherApis, rememberNative } from "./native_context.ts";

/** Looks up a GL function, such as `"glClear"`, in a context. The context is current. */
export type ProcAddressLoader = (name: string) => Deno.PointerValue;

/** The contexts that share buffers, textures and programs with one another. */
export class ShareGroup {
  /** The members that have not been destroyed. */
  readonly contexts: Set<Context> = new Set();
}

/**
 * Where a context's functions come from: the system's GL library (GLX, EGL, WGL and CGL contexts),
 * OSMesa's own library, or only the proc-address function.
 */
export type Provider = "system" | "osmesa" | "loader";

export type Maker = "glfw" | "headless" | "another library";

/** One OpenGL context, as this thread sees it. */
export class Context {
  alive = true;
  /** Who made it. */
  maker: Maker = "another library";
  /** Whether a debug context was asked for. A driver may have ignored that. */
  debugRequested = false;
  /** Whether another thread has used it before, so that its state is not the initial one. */
  inherited = false;
  /**
   * For a window's debug context, the framebuffer's size as the program was last told it: when the
   * window was made, or in an event.
   */
  windowSize: { width: number; height: number } | null = null;
  /** Whether WebGL keeps it to itself. While it is current natively it is `borrowed`, not `current`. */
  reserved = false;
  /** Makes this context current, natively and in the record. Another library's context has none. */
  activate: (() => void) | null = null;
  /** Makes no context current natively. It is called while this one is current in the record. */
  deactivate: (() => void) | null = null;

  constructor(
    readonly getProcAddress: ProcAddressLoader,
    readonly provider: Provider,
    readonly group: ShareGroup = new ShareGroup(),
  ) {
    group.contexts.add(this);
  }
}

/** The context that is current on this thread. */
export let current: Context | null = null;

/**
 * The reserved context that is current natively. `current` is null meanwhile, so that `gl` and `draw`
 * take their slow paths, which call `resume`.
 */
export let borrowed: Context | null = null;

/** Makes current again the context that the program had before `borrow`. */
let giveBack: (() => void) | null = null;

/** The context of each window that has one, so that `draw` can find it without `glfw`. */
export const windowContexts: WeakMap<object, Context> = new WeakMap();

const switchListeners: (() => void)[] = [];
const leaveListeners = new WeakMap<Context, (() => void)[]>();
const destroyListeners = new WeakMap<Context, (() => void)[]>();
const endListeners = new WeakMap<Context, (() => void)[]>();

/** Records what the native call has just made current. */
export function setCurrent(context: Context | null): void {
  if (context === (borrowed ?? current) && (context?.reserved ?? false) === (borrowed !== null)) {
    return;
  }
  borrowed = context?.reserved ? context : null;
  current = borrowed === null ? context : null;
  if (current !== null) giveBack = null;
  for (const listener of switchListeners) listener();
}

/** Makes a reserved context current natively, until the program next uses its own. */
export function borrow(context: Context): void {
  const back = current === null ? giveBack : current === context ? null : rememberCurrent();
  try {
    context.activate!();
  } finally {
    giveBack = back;
  }
}

/** Ends a `borrow`, if the program had a context before it. Gives the current context. */
export function resume(): Context | null {
  const back = giveBack;
  giveBack = null;
  back?.();
  return current;
}

/** Leaves no context current. Another library's stays current natively, but is no longer used. */
export function releaseCurrent(): void {
  (borrowed ?? current)?.deactivate?.();
  setCurrent(null);
}

/**
 * Releases whatever would stop `maker` from making a context of `api` current. Each maker switches
 * between its own contexts, but knows nothing of the others'.
 */
export function releaseOthers(maker: Maker, api: ContextApi): void {
  if ((borrowed ?? current)?.maker !== maker) releaseCurrent();
  releaseOtherApis(api);
}

/** Gives a function that makes current what is current now: a context of any maker, or none. */
export function rememberCurrent(): () => void {
  const previous = borrowed ?? current, back = giveBack;
  const restoreAdopted = previous && !previous.activate ? rememberNative() : null;
  const restore = () => {
    if (previous?.alive && previous.activate) return previous.activate();
    if (previous === current) return restoreAdopted?.();
    releaseCurrent();
    if (!previous?.alive || !restoreAdopted) return;
    restoreAdopted();
    setCurrent(previous);
  };
  return () => {
    restore();
    giveBack = back;
  };
}

/** Runs `action` with `context` current, and then goes back to what was current before. */
export function withContext<T>(context: Context, action: () => T): T {
  if (context === current) return action();
  if (!context.activate) {
    throw new Error("The adopted context is not current. Make it so, and call markCurrent().");
  }
  const restore = rememberCurrent();
  try {
    context.activate();
    return action();
  } finally {
    restore();
  }
}

/** `withContext` that also works if other native code has displaced the context, unknown to us. */
export function visit(context: Context, action: () => void): void {
  withContext(context, () => {
    context.activate?.();
    action();
  });
}

/** Calls `listener` after each change of `current` or `borrowed`. It must not throw. */
export function onSwitch(listener: () => void): void {
  switchListeners.push(listener);
}

/**
 * Calls `listener` just before `context` leaves this thread and lives on, as it does when it goes to
 * or from a Worker. The context is current, so the listener can take this thread's callbacks and
 * memory out of it. It must not throw. The listeners of `onEnd` follow.
 */
export function onLeave(context: Context, listener: () => void): void {
  leaveListeners.set(context, [...leaveListeners.get(context) ?? [], listener]);
}

/** Runs the listeners of `onLeave`. The maker then releases the context, and calls `endContext`. */
export function prepareToLeave(context: Context): void {
  const listeners = leaveListeners.get(context);
  if (!listeners) return;
  leaveListeners.delete(context);
  visit(context, () => listeners.forEach((listener) => listener()));
}

/**
 * Calls `listener` just before `context` is destroyed. Any context may be current then, and the
 * listener may `visit` others.
 */
export function onDestroy(context: Context, listener: () => void): void {
  destroyListeners.set(context, [...destroyListeners.get(context) ?? [], listener]);
}

/** Runs the listeners of `onDestroy`. The maker then destroys the context, and calls `endContext`. */
export function prepareToDestroy(context: Context): void {
  const listeners = destroyListeners.get(context);
  if (!listeners) return;
  destroyListeners.delete(context);
  // The record does not know of a context that other native code has made current.
  const restoreNative = rememberNative();
  for (const listener of listeners) {
    try {
      listener();
    } catch {
      // A context that can no longer be made current must still be destroyed.
    }
  }
  restoreNative?.();
}

/**
 * Calls `listener` when `context` ends. The native context is gone by then, or belongs to another
 * thread, so the listener makes no GL call for it. It must not throw.
 */
export function onEnd(context: Context, listener: () => void): void {
  endListeners.set(context, [...endListeners.get(context) ?? [], listener]);
}

/** Records that `context` has been destroyed. */
export function endContext(context: Context): void {
  if (!context.alive) return;
  context.alive = false;
  context.group.contexts.delete(context);
  if (context === (borrowed ?? current)) setCurrent(null);
  for (const listener of endListeners.get(context) ?? []) listener();
  endListeners.delete(context);
}
