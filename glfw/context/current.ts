// A window's context on this thread. It keeps GLFW, the system and the record that `gl` and `draw`
// read in agreement about which context is current.
import { toCString } from "../../ffi/c_memory.ts";
import {
  borrowed,
  Context,
  current,
  endContext,
  prepareToLeave,
  releaseCurrent,
  releaseOthers,
  rememberCurrent,
  resume,
  setCurrent,
  type ShareGroup,
} from "../../ffi/context.ts";
import {
  type ContextApi,
  nativeCurrent,
  releaseOtherApis,
  rememberNative,
} from "../../ffi/native_context.ts";
import { keepIfLoaded } from "../../ffi/system.ts";
import { call } from "../library/call.ts";
import { lib } from "../library/load.ts";
import { WaylandVsync } from "./wayland_vsync.ts";

/** What each thread that uses a context must know of it. It can be posted to a Worker. */
export interface ContextTraits {
  api: ContextApi;
  debugRequested: boolean;
  /** Whether Glazier waits for the refresh in place of the driver. See `WaylandVsync`. */
  ownVsync: boolean;
}

/** The address of a GL function in the current context. */
export function lookUp(name: string): Deno.PointerValue {
  return call("getProcAddress", () => lib.glfwGetProcAddress(toCString(name)));
}

/** The API of the context that GLFW last made current, and may believe to be current still. */
let lastApi: ContextApi | null = null;

/** Has GLFW release its context. That fails while a context of another API is current. */
function releaseInGlfw(): void {
  if (lastApi) releaseOtherApis(lastApi);
  lib.glfwMakeContextCurrent(null);
  lastApi = null;
}

/** Releases whatever would stop GLFW from making a context of `api` current. */
export function makeWayFor(name: string, api: ContextApi): void {
  if (lastApi !== null && lastApi !== api) {
    releaseCurrent();
    call(name, releaseInGlfw);
  }
  releaseOthers("glfw", api);
}

export class GlfwContext extends Context {
  /** What the system calls the context, once it has been current. */
  #native: Deno.PointerValue = null;
  #waylandVsync: WaylandVsync | undefined;

  /**
   * @param owner The public `Window` or `WorkerContext`.
   * @param handle The `GLFWwindow`.
   * @param interval The swap interval that the context has already.
   */
  constructor(
    readonly owner: object,
    readonly handle: Deno.PointerObject,
    readonly traits: ContextTraits,
    group: ShareGroup,
    public interval: number,
  ) {
    super(lookUp, traits.api === "osmesa" ? "osmesa" : "system", group);
    this.maker = "glfw";
    this.debugRequested = traits.debugRequested;
    this.activate = () => this.makeCurrent("makeCurrent");
    this.deactivate = () => call("makeCurrent", releaseInGlfw);
  }

  /** Whether it is current, and no other native code has displaced it as far as can be seen. */
  isCurrent(): boolean {
    return this === (borrowed ?? current) &&
      Deno.UnsafePointer.equals(lib.glfwGetCurrentContext(), this.handle) &&
      Deno.UnsafePointer.equals(nativeCurrent(this.traits.api), this.#native);
  }

  /** Makes it current, whatever the record says. If that fails, it records what is current. */
  makeCurrent(name: string): void {
    if (!this.alive) throw new Error(`${name}: the context has been destroyed or transferred`);
    const { api } = this.traits;
    makeWayFor(name, api);
    call(name, () => {
      // GLX and EGL do nothing for a context that they believe is current, and do not notice OSMesa
      // taking the thread over.
      if (this === (borrowed ?? current) && api !== "osmesa" && keepIfLoaded("libOSMesa.so.8")) {
        lib.glfwMakeContextCurrent(null);
      }
      lib.glfwMakeContextCurrent(this.handle);
      const actual = lib.glfwGetCurrentContext();
      if (Deno.UnsafePointer.equals(actual, this.handle)) {
        lastApi = api;
        this.#native ??= nativeCurrent(api);
        setCurrent(this);
      } else if (actual === null) {
        setCurrent(null);
      }
    });
  }

  /** Runs `work` with this context current, and then goes back to the one before. */
  during<T>(name: string, work: () => T): T {
    if (this.isCurrent()) return work();
    const restore = this === (borrowed ?? current) ? null : rememberCurrent();
    try {
      this.makeCurrent(name);
      return work();
    } finally {
      restore?.();
    }
  }

  /** Sets the swap interval. The context is current. */
  setInterval(name: string, interval: number): void {
    this.interval = interval;
    call(name, () => lib.glfwSwapInterval(this.traits.ownVsync ? 0 : interval));
  }

  // Swapping a window whose context is not current is an error to EGL, and can crash Mesa's GLX.
  swapBuffers(name: string): void {
    this.during(name, () =>
      call(name, () => {
        if (this.traits.ownVsync && this.interval !== 0) {
          (this.#waylandVsync ??= new WaylandVsync(this.handle)).waitForRefresh();
        }
        lib.glfwSwapBuffers(this.handle);
      }));
  }

  /** Takes all that is this thread's out of the native context, which lives on, and ends the record. */
  leave(name: string): void {
    try {
      prepareToLeave(this);
    } finally {
      call(name, () => this.end());
    }
  }

  /**
   * Releases the context and ends the record.
   *
   * @param destroy Destroys the native context. The record ends after it, because the driver may call
   * this thread's debug callback until then.
   */
  end(destroy?: () => void): void {
    this.#waylandVsync?.close();
    if (Deno.UnsafePointer.equals(lib.glfwGetCurrentContext(), this.handle)) {
      this.#releaseNatively();
    }
    if (this === (borrowed ?? current)) setCurrent(null);
    destroy?.();
    endContext(this);
  }

  /** Makes GLFW forget the context, without releasing one that other code has made current since. */
  #releaseNatively(): void {
    const displaced = !Deno.UnsafePointer.equals(nativeCurrent(this.traits.api), this.#native);
    const restore = displaced ? rememberNative() : null;
    releaseInGlfw();
    restore?.();
  }
}

/** The current context, if GLFW made it. */
export function currentGlfwContext(): GlfwContext | null {
  const context = resume();
  return context instanceof GlfwContext ? context : null;
}
