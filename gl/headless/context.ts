import * as check from "../../ffi/checks.ts";
import {
  borrowed,
  Context,
  current,
  endContext,
  onEnd,
  prepareToDestroy,
  releaseCurrent,
  releaseOthers,
  rememberCurrent,
  setCurrent,
  windowContexts,
} from "../../ffi/context.ts";
import { onExit } from "../../ffi/exit.ts";
import type { NativeContext, Request } from "./backend.ts";
import { createCglContext } from "./cgl.ts";
import { createEglContext } from "./egl.ts";
import { createWglContext } from "./wgl.ts";

/** The options of a new {@linkcode HeadlessContext}. They mean what they do for a `glfw.Window`. */
export interface HeadlessContextOptions {
  /** A context of this thread whose buffers, textures and programs the new one shares. */
  share?: HeadlessContext | null;
  /** Default `"opengl"`, or that of `share`. */
  clientApi?: "opengl" | "opengl-es";
  /**
   * `"native"` is EGL on Linux, CGL on macOS and WGL on Windows. On the last two, `"egl"` uses a
   * library such as ANGLE. Default `"native"`, or that of `share`.
   */
  contextCreationApi?: "native" | "egl";
  /** The oldest version that will do. Default 3, for OpenGL 3.3 or OpenGL ES 3.0. */
  contextVersionMajor?: number;
  /** Default 3 for OpenGL 3, and otherwise 0. */
  contextVersionMinor?: number;
  /** Whether it survives bad accesses, and tells of a reset of the GPU. Default `"none"`. */
  contextRobustness?: "none" | "no-reset-notification" | "lose-context-on-reset";
  /** Whether it is flushed when it stops being current. Default `"any"`. */
  contextReleaseBehavior?: "any" | "flush" | "none";
  /** Whether GL errors become undefined behaviour, which can crash. Default `false`. */
  contextNoError?: boolean;
  /** Whether deprecated features are removed. Default `true` for a core profile. */
  openglForwardCompat?: boolean;
  /** Whether each GL error throws from the call that caused it. Default `false`. */
  openglDebugContext?: boolean;
  /** Default `"core"` from OpenGL 3.2 on, and otherwise `"any"`. */
  openglProfile?: "core" | "compatibility" | "any";
}

type Options = HeadlessContextOptions;

const NAME = "new HeadlessContext";

const CHOICES = {
  clientApi: ["opengl", "opengl-es"],
  contextCreationApi: ["native", "egl"],
  contextRobustness: ["none", "no-reset-notification", "lose-context-on-reset"],
  contextReleaseBehavior: ["any", "flush", "none"],
  openglProfile: ["core", "compatibility", "any"],
};
const FLAGS = ["contextNoError", "openglForwardCompat", "openglDebugContext"];
const VERSION = ["contextVersionMajor", "contextVersionMinor"];

function checkOptions(given: Options): Options {
  const known = ["share", ...Object.keys(CHOICES), ...VERSION, ...FLAGS];
  const options = check.options(NAME, given, known);
  for (const [key, value] of Object.entries(options)) {
    const what = `${NAME}: ${key}`;
    if (FLAGS.includes(key)) check.boolean(what, value);
    else if (VERSION.includes(key)) check.integer(what, value, key === VERSION[0] ? 1 : 0, 99);
    else if (key !== "share") {
      const names = CHOICES[key as keyof typeof CHOICES].map((name) => [name, name]);
      check.choice(what, value, Object.fromEntries(names), check.outOfRange);
    }
  }
  return options;
}

/** Fills in the defaults. As in GLFW, OpenGL ES ignores the options that are for OpenGL alone. */
function requestFor(options: Options, es: boolean): Request {
  const major = options.contextVersionMajor ?? 3;
  const minor = options.contextVersionMinor ?? (!es && major === 3 ? 3 : 0);
  const hasProfiles = !es && (major > 3 || (major === 3 && minor >= 2));
  const profile = es ? "any" : options.openglProfile ?? (hasProfiles ? "core" : "any");
  const forwardCompatible = !es && (options.openglForwardCompat ?? profile === "core");
  const { openglDebugContext: debug = false, contextNoError: noError = false } = options;
  if (profile !== "any" && !hasProfiles) {
    throw check.outOfRange(`${NAME}: openglProfile`, '"any" before OpenGL 3.2', profile);
  }
  if (forwardCompatible && major < 3) {
    throw check.outOfRange(`${NAME}: openglForwardCompat`, "false before OpenGL 3.0", true);
  }
  if (debug && noError) {
    throw check.outOfRange(`${NAME}: contextNoError`, "false in a debug context", true);
  }
  const robustness = options.contextRobustness ?? "none";
  const releaseBehavior = options.contextReleaseBehavior ?? "any";
  return {
    es,
    major,
    minor,
    profile,
    forwardCompatible,
    debug,
    noError,
    robustness,
    releaseBehavior,
  };
}

const CREATORS = { egl: createEglContext, cgl: createCglContext, wgl: createWglContext };

type Api = keyof typeof CREATORS;

/** What a `contextCreationApi` means on this system. */
function apiFor(creationApi: Options["contextCreationApi"]): Api {
  const { os } = Deno.build;
  return creationApi === "egl" ? "egl" : os === "darwin" ? "cgl" : os === "windows" ? "wgl" : "egl";
}

/** Puts the call and what it asked for before the reason that the system gave. */
function refusal({ es, major, minor, profile }: Request, cause: Error): Error {
  if (cause instanceof Deno.errors.NotCapable) return cause;
  const kind = `OpenGL ${es ? "ES " : ""}${major}.${minor}${
    profile === "any" ? "" : ` ${profile}`
  }`;
  return new Error(`${NAME}: could not make an ${kind} context: ${cause.message}`, { cause });
}

/**
 * An OpenGL context with no window. It needs neither GLFW nor a display, and any thread can make
 * one. It has no framebuffer of its own, so draw into a `draw.Framebuffer`.
 *
 * @example
 * ```ts
 * import { draw, gl } from "@glazier/glazier";
 *
 * using _context = new gl.HeadlessContext({ openglDebugContext: true });
 * using target = new draw.Framebuffer({ width: 64, height: 64 });
 * target.render(() => {
 *   gl.clearColor(1, 0.5, 0, 1);
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 * });
 * console.log(draw.readPixels(target).data.subarray(0, 4));
 * ```
 */
export class HeadlessContext implements Disposable {
  readonly #native: NativeContext;
  readonly #context: Context;
  readonly #es: boolean;
  readonly #api: Api;

  /** Makes the context, and makes it current. If that fails, the error says what to install. */
  constructor(options: HeadlessContextOptions = {}) {
    options = checkOptions(options);
    const { share = null, clientApi, contextCreationApi: creationApi } = options;
    if (share !== null) {
      if (typeof share !== "object" || !(#context in share)) {
        throw check.wrongType(`${NAME}: share`, "a HeadlessContext or null", share);
      }
      if (!share.#context.alive) throw new Error(`${NAME}: share has been destroyed`);
      if (creationApi && apiFor(creationApi) !== share.#api) {
        throw check.outOfRange(`${NAME}: contextCreationApi`, "that of share", creationApi);
      }
    }
    this.#es = clientApi ? clientApi === "opengl-es" : share !== null && share.#es;
    this.#api = share ? share.#api : apiFor(creationApi);
    const request = requestFor(options, this.#es);

    const restore = rememberCurrent();
    let native: NativeContext | undefined;
    try {
      releaseOthers("headless", this.#api);
      native = share ? share.#native.createShared(request) : CREATORS[this.#api](request);
      native.makeCurrent();
    } catch (error) {
      native?.destroy();
      restore();
      throw refusal(request, error as Error);
    }
    this.#native = native;
    const group = share ? share.#context.group : undefined;
    const context = this.#context = new Context(native.getProcAddress, "system", group);
    context.maker = "headless";
    context.debugRequested = request.debug;
    context.activate = () => this.makeCurrent();
    context.deactivate = native.release;
    windowContexts.set(this, context);
    // Under `deno test` and --watch the thread goes on, to run another program.
    onEnd(context, onExit(() => this.destroy()));
    setCurrent(context);
  }

  /** Makes `gl` and `draw` act on this context. */
  makeCurrent(): void {
    const name = "context.makeCurrent";
    if (!this.#context.alive) throw new Error(`${name}: the HeadlessContext has been destroyed`);
    releaseOthers("headless", this.#api);
    try {
      this.#native.makeCurrent();
    } catch (cause) {
      releaseCurrent();
      throw new Error(`${name}: ${(cause as Error).message}`, { cause });
    }
    setCurrent(this.#context);
  }

  /** Frees the context and all that only it holds. A second call does nothing. */
  destroy(): void {
    if (!this.#context.alive) return;
    prepareToDestroy(this.#context);
    if ((borrowed ?? current) === this.#context) this.#native.release();
    this.#native.destroy();
    endContext(this.#context);
  }

  /** The same as `destroy`, for `using`. */
  [Symbol.dispose](): void {
    this.destroy();
  }
}
