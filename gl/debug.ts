// Turns GL's errors into exceptions, and delivers its debug messages.
import type { Native } from "../ffi/by_address.ts";
import { fromCString } from "../ffi/c_memory.ts";
import { type Context, onEnd, onLeave } from "../ffi/context.ts";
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
/** All the watched contexts of a thread share one native callback. It closes with the last of them. */
let receiver: Deno.UnsafeCallback<typeof RECEIVER> | null = null;
let receiverUsers = 0;

const RECEIVER = {
  parameters: ["u32", "u32", "u32", "u32", "i32", "pointer", "pointer"],
  result: "void",
} as const;

/** The address of the native callback, which stays open until `context` has ended. */
function receiverFor(context: Context): Deno.PointerValue {
  receiver ??= new Deno.UnsafeCallback(
    RECEIVER,
    (source, type, id, severity, length, text) =>
      void inbox?.push([source, type, id, severity, length, fromCString(text) ?? ""]),
  );
  receiverUsers++;
  onEnd(context, () => {
    if (--receiverUsers > 0) return;
    receiver!.close();
    receiver = null;
  });
  return receiver.pointer;
}

/** Is told the name of a call, and the arguments that C got. */
export type CallObserver = (call: string, parameters: readonly unknown[]) => void;

const observers: CallObserver[] = [];

/** Runs `observer` after every call that succeeds in a debug context, except the observers' own. */
export function observeCalls(observer: CallObserver): void {
  observers.push(observer);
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
  readonly #heldErrors: number[];
  /** Attaches the native callback or detaches it, if that is done around each call. */
  readonly #attach: ((attached: boolean) => void) | null = null;
  /** Between `begin` and `end`, where `getError` is itself an error. */
  #inPrimitive = false;
  #delivering = false;

  /** @param heldErrors Where to put the errors that no watched call raised, for `gl.getError`. */
  constructor(context: Context, info: ContextInfo, heldErrors: number[]) {
    this.#getError = info.debug ? lookUp(context, "glGetError", ":u") : null;
    this.#enable = lookUp(context, "glEnable", "u:v");
    this.#heldErrors = heldErrors;
    const suffix = debugSuffix(info);
    if (suffix === null) return;
    const setCallback = lookUp(context, `glDebugMessageCallback${suffix}`, "pp:v");
    const address = receiverFor(context);
    const attach = (attached: boolean) => void setCallback(attached ? address : null, null);
    // The callback belongs to this thread, and calling it from another one or after the thread has
    // ended is a crash. Another library's context can move with no warning, so it never keeps it.
    if (context.activate === null) this.#attach = attach;
    else {
      attach(true);
      onLeave(context, () => attach(false));
    }
    this.#enable(GL.DEBUG_OUTPUT_SYNCHRONOUS);
    // A driver that has ignored the request for a debug context may still describe its errors.
    if (info.debug && suffix !== "ARB") this.#enable(GL.DEBUG_OUTPUT);
  }

  /** Wraps `native` so that it delivers its messages and throws its error. */
  watch(call: string, native: Native): Native {
    if (call === "getError") return native;
    const watched: Native = (...parameters) => {
      if (!this.#inPrimitive) this.#prepare();
      const messages: Message[] = inbox = [];
      let result;
      try {
        result = native(...parameters);
      } finally {
        inbox = null;
        this.#follow(call, parameters, messages);
      }
      const code = this.#inPrimitive ? GL.NO_ERROR : this.#takeError();
      this.#deliver(messages, code === GL.NO_ERROR ? call : null, parameters);
      if (code === GL.NO_ERROR) return result;
      const error = new GlError(call, code, messages.find(isApiError)?.[5]);
      Error.captureStackTrace(error, watched);
      throw error;
    };
    return watched;
  }

  #prepare(): void {
    // An error that is pending now is not the fault of the call that follows.
    const earlier = this.#takeError();
    if (earlier !== GL.NO_ERROR && !this.#heldErrors.includes(earlier)) {
      this.#heldErrors.push(earlier);
    }
    this.#attach?.(true);
  }

  #follow(call: string, parameters: unknown[], messages: Message[]): void {
    if (call === "begin" && !messages.some(isApiError)) this.#inPrimitive = true;
    if (call === "end") this.#inPrimitive = false;
    if (this.#inPrimitive) return;
    this.#attach?.(false);
    // A message from one of the driver's own threads would wait for this one for ever.
    if (call === "disable" && parameters[0] === GL.DEBUG_OUTPUT_SYNCHRONOUS) {
      this.#enable(GL.DEBUG_OUTPUT_SYNCHRONOUS);
    }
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

  /**
   * Tells the callback of the messages, and the observers of a `call` that succeeded. Their own `gl`
   * calls are not reported, since that could recurse for ever.
   */
  #deliver(messages: Message[], call: string | null, parameters: unknown[]): void {
    if (this.#delivering) return;
    this.#delivering = true;
    try {
      if (call !== null && this.#getError !== null && !this.#inPrimitive) {
        for (const observer of observers) observer(call, parameters);
      }
      for (const message of messages) this.callback?.(...message, this.userParam);
    } finally {
      this.#delivering = false;
    }
  }
}
