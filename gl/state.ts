// What `gl` remembers of each context, so that its checks seldom have to ask the driver.
import type { Native } from "../ffi/by_address.ts";
import { type Context, current, onSwitch } from "../ffi/context.ts";
import { Watcher } from "./debug.ts";
import { type ContextInfo, inspect } from "./info.ts";
import { libraryOf } from "./native.ts";

/** Stands for a binding or size that has to be asked of GL. */
export const UNKNOWN = -1;

/** Counts the times that some buffer, in any context, may have changed its size. */
export let storageChanges = 0;

/** Before a call that gives a buffer new storage. */
export function forgetBufferSizes(): void {
  storageChanges = (storageChanges + 1) & 0x3fffffff;
}

/** What is known of one vertex array object. */
export class VertexArrayState {
  /** Whether every enabled attribute is known to have a buffer. */
  buffered = false;
  /** The same for an array with a one-byte attribute, for as long as `storageChanges` is this. */
  bufferedAt = UNKNOWN;
  elementBuffer = UNKNOWN;
  /** The element buffer's size, which holds only while no buffer has been given new storage. */
  elementBytes = UNKNOWN;
  measuredAt = UNKNOWN;

  constructor(readonly name: number) {}
}

/** How images are laid out in memory, for transfers in one direction. */
export interface PixelStore {
  alignment: number;
  rowLength: number;
  imageHeight: number;
  skipPixels: number;
  skipRows: number;
  skipImages: number;
  blockWidth: number;
  blockHeight: number;
  blockDepth: number;
  blockSize: number;
  /** Whether an extension has turned the rows upside down. */
  inverted: boolean;
}

/** What is known of one context. */
export class State {
  /** Equal for contexts that can use the same bound functions. */
  readonly kind: symbol;
  /** The functions that serve this context alone. */
  functions: WeakMap<object, Native> = new WeakMap();
  /** Follows each call, in a debug context or one with a debug callback. */
  watcher: Watcher | null = null;

  program = UNKNOWN;
  vertexArray: VertexArrayState | null = null;
  readonly vertexArrays: Map<number, VertexArrayState> = new Map();
  /** The pixel storage parameters, or null if they may have changed since they were read. */
  pack: PixelStore | null = null;
  unpack: PixelStore | null = null;
  /** The arrays that GL holds pointers to, by what they are for. */
  retained: Map<number | string, ArrayBufferView> = new Map();

  constructor(readonly context: Context, readonly info: ContextInfo) {
    const { version, profile, debug, extensions } = info;
    this.kind = Symbol.for([libraryOf(context), version, profile, debug, ...extensions].join());
    if (debug) this.watcher = new Watcher(context, info);
  }
}

/** The current context's record. It is null until a call has needed it. */
export let state: State | null = null;

const states = new WeakMap<Context, State>();
let listening = false;

/** The current context's record. `call` names the function that throws if there is none. */
export function currentState(call: string): State {
  if (state !== null) return state;
  if (current === null) {
    throw new Error(
      `gl.${call}: no OpenGL context is current on this thread. Make a glfw.Window first, or ` +
        "call makeCurrent() on one.",
    );
  }
  if (!listening) onSwitch(() => state = (current && states.get(current)) ?? null);
  listening = true;
  states.set(current, state = new State(current, inspect(current)));
  return state;
}

/** Drops what is cached of the current context's state, after a call that may change any of it. */
export function forgetState(): void {
  if (state === null) return;
  state.program = UNKNOWN;
  state.vertexArray = null;
  state.vertexArrays.clear();
  state.pack = state.unpack = null;
}

/**
 * The API, version, profile and extensions of the current context. They are read once.
 *
 * @example
 * ```ts
 * import { gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * const { renderer, extensions } = gl.contextInfo();
 * console.log(renderer, extensions.has("GL_ARB_bindless_texture"));
 * ```
 */
export function contextInfo(): ContextInfo {
  return (state ?? currentState("contextInfo")).info;
}
