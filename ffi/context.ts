// Which OpenGL context is current on this thread. `glfw` writes the record; `gl` and `draw` read it.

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

/** One OpenGL context, as this thread sees it. */
export class Context {
  alive = true;
  /** Makes this context current, natively and in the record. Another library's context has none. */
  activate: (() => void) | null = null;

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

/** The context of each window that has one, so that `draw` can find it without `glfw`. */
export const windowContexts: WeakMap<object, Context> = new WeakMap();

const switchListeners: (() => void)[] = [];
const endListeners = new WeakMap<Context, (() => void)[]>();

/** Records what the native call has just made current. */
export function setCurrent(context: Context | null): void {
  if (context === current) return;
  current = context;
  for (const listener of switchListeners) listener();
}

/** Calls `listener` after each change of `current`. It must not throw. */
export function onSwitch(listener: () => void): void {
  switchListeners.push(listener);
}

/**
 * Calls `listener` when `context` ends. The native context is gone by then, or belongs to another
 * thread, so the listener makes no GL call. It must not throw.
 */
export function onEnd(context: Context, listener: () => void): void {
  endListeners.set(context, [...endListeners.get(context) ?? [], listener]);
}

/** Records that `context` has been destroyed. */
export function endContext(context: Context): void {
  if (!context.alive) return;
  context.alive = false;
  context.group.contexts.delete(context);
  if (context === current) setCurrent(null);
  for (const listener of endListeners.get(context) ?? []) listener();
  endListeners.delete(context);
}
