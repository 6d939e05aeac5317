// What HeadlessContext asks of EGL, CGL and WGL.

/** The options of a context, checked and with their defaults filled in. */
export interface Request {
  es: boolean;
  major: number;
  minor: number;
  profile: "core" | "compatibility" | "any";
  forwardCompatible: boolean;
  debug: boolean;
  noError: boolean;
  robustness: "none" | "no-reset-notification" | "lose-context-on-reset";
  releaseBehavior: "any" | "flush" | "none";
}

/** A context of the system. Whatever fails throws an `Error` that gives the reason alone. */
export interface NativeContext {
  getProcAddress(name: string): Deno.PointerValue;
  makeCurrent(): void;
  /** Leaves the thread with no current context. It is called only while this one is current. */
  release(): void;
  destroy(): void;
  /** Makes a context that shares objects with this one. */
  createShared(request: Request): NativeContext;
}
