// Turns GL's errors into exceptions, and delivers its debug messages.
import type { Native } from "../ffi/by_address.ts";
import { fromCString } from "../ffi/c_memory.ts";
import type { Context } from "../ffi/context.ts";
import { GL } from "./generated/tables.js";
import { atLeast, type ContextInfo } from "./info.ts";
import { lookUp } from "./native.ts";

/**
 * Receives the driver's debug messages. It runs as soon as the call that caused them has returned,
 * so it may use `gl` itself, and what it throws comes out of that call. `length` counts bytes.
 */
export type DebugCallback<T = unknown> = (
  source: number,
  type: number,
  id: number,
  severity: number,
  length: number,
  message: string,
  userParam: T,
) => void;

const ERRORS = [
  "INVALID_ENUM",
  "INVALID_VALUE",
  "INVALID_OPERATION",
  "STACK_OVERFLOW",
  "STACK_UNDERFLOW",
  "OUT_OF_MEMORY",
  "INVALID_FRAMEBUFFER_OPERATION",
  "CONTEXT_LOST",
];

/**
 * A GL error, thrown in a debug context by the call that caused it.
 *
 * @example
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false, openglDebugContext: true });
 * try {
 *   gl.enable(gl.TRIANGLES);
 * } catch (error) {
 *   console.log(error instanceof gl.GlError && error.code === gl.INVALID_ENUM);
 * }
 * ```
 */
export class GlError extends Error {
  /** `"GlError"`. */
  override readonly name: string = "GlError";
  /** What `getError` would have given, such as `gl.INVALID_ENUM`. */
  readonly code: number;
  /** The function that failed, such as `"enable"`. */
  readonly call: string;

  /** `description` is the driver's message, if it gave one. */
  constructor(call: string, code: number, description = "") {
    const name = ERRORS[code - GL.INVALID_ENUM] ?? `error 0x${code.toString(16)}`;
    super(`gl.${call} failed with ${name}${description ? `: ${description}` : "."}`);
    this.code = code;
    this.call = call;
  }
}

type Message = [
  source: number,
  type: number,
  id: number,
  severity: number,
  length: number,
  text: string,
];

/** The messages of the call in progress, or null between calls. */
let inbox: Message[] | null = null;
/** All contexts of a thread share one native callback, so a context has none to clean up. */
let receiver: Deno.PointerValue = null;

function openReceiver(): Deno.PointerValue {
  return new Deno.UnsafeCallback(
    { parameters: ["u32", "u32", "u32", "u32", "i32", "pointer", "pointer"], result: "void" },
    (source, type, id, severity, length, text) =>
      void inbox?.push([source, type, id, severity, length, fromCString(text) ?? ""]),
  ).pointer;
}

const isApiError = ([source, type]: Message) =>
  source === GL.DEBUG_SOURCE_API && type === GL.DEBUG_TYPE_ERROR;

/** What ends the name of the context's `glDebugMessageCallback`, or null if it has none. */
function debugSuffix(info: ContextInfo): string | null {
  if (atLeast(info, 43, 32)) return "";
  if (info.extensions.has("GL_KHR_debug")) return info.api === "opengl" ? "" : "KHR";
  return info.extensions.has("GL_ARB_debug_output") ? "ARB" : null;
}

/** Runs after every call of one context, to throw its error and deliver its debug messages. */
export class Watcher {
  callback: DebugCallback | null = null;
  userParam: unknown;
  readonly #getError: Native | null;
  readonly #enable: Native;
  /** Between `begin` and `end`, where `getError` is itself an error. */
  #inPrimitive = false;
  #delivering = false;

  constructor(context: Context, info: ContextInfo) {
    this.#getError = info.debug ? lookUp(context, "glGetError", ":u") : null;
    this.#enable = lookUp(context, "glEnable", "u:v");
    this.#takeError();
    const suffix = debugSuffix(info);
    if (suffix === null) return;
    lookUp(context, `glDebugMessageCallback${suffix}`, "pp:v")(receiver ??= openReceiver(), null);
    this.#enable(GL.DEBUG_OUTPUT_SYNCHRONOUS);
  }

  /** Wraps `native` so that it delivers its messages and throws its error. */
  watch(call: string, native: Native): Native {
    const watched: Native = (...parameters) => {
      const messages: Message[] = inbox = [];
      const result = native(...parameters);
      inbox = null;
      // A message from one of the driver's own threads would wait for this one for ever.
      if (call === "disable" && parameters[0] === GL.DEBUG_OUTPUT_SYNCHRONOUS) {
        this.#enable(GL.DEBUG_OUTPUT_SYNCHRONOUS);
      }
      const description = messages.find(isApiError)?.[5];
      if (call === "begin" && description === undefined) this.#inPrimitive = true;
      if (call === "end") this.#inPrimitive = false;
      const code = this.#inPrimitive ? GL.NO_ERROR : this.#takeError();
      this.#deliver(messages);
      if (code === GL.NO_ERROR) return result;
      const error = new GlError(call, code, description);
      Error.captureStackTrace(error, watched);
      throw error;
    };
    return watched;
  }

  /** The first error. A driver may hold one of each kind, and a lost context reports for ever. */
  #takeError(): number {
    if (this.#getError === null) return GL.NO_ERROR;
    const first = this.#getError() as number;
    for (let i = 0, code = first; code !== GL.NO_ERROR && i < ERRORS.length; i++) {
      code = this.#getError() as number;
    }
    return first;
  }

  /** Messages from the callback's own `gl` calls are dropped, since they could recurse for ever. */
  #deliver(messages: Message[]): void {
    if (this.#delivering) return;
    this.#delivering = true;
    try {
      for (const message of messages) this.callback?.(...message, this.userParam);
    } finally {
      this.#delivering = false;
    }
  }
}
