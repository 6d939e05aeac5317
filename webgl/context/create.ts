// Makes a context for a canvas, and sees it through resizing, presenting, loss and restoration.
import { choice, wrongType } from "../../ffi/checks.ts";
import { borrow, borrowed, onEnd, rememberCurrent, setCurrent } from "../../ffi/context.ts";
import { forgetState } from "../../gl/state.ts";
import { STALE } from "../objects/framebuffer.ts";
import { statusOf } from "./completeness.ts";
import type { Size } from "./drawing_buffer.ts";
import { infoOf } from "./driver_table.ts";
import { WebGLContextEvent } from "./event.ts";
import { GL } from "./generated/constants.ts";
import { WebGL2RenderingContext, WebGLRenderingContext } from "./generated/contexts.js";
import * as driver from "./generated/driver.ts";
import { sendDefaults, sendState, setUp } from "./handover.ts";
import { askInteger, checkDriver } from "./limits.ts";
import type { WebGLContextAttributes } from "./public_types.ts";
import { ContextState, type Host, type Lifecycle, STATE } from "./state.ts";

export type { Host };

/** The picture that a canvas shows. */
export interface Snapshot extends Size {
  /** 8-bit RGBA, with the top row first. */
  data: Uint8Array<ArrayBuffer>;
  premultiplied: boolean;
}

const POWER_PREFERENCES = {
  "default": "default",
  "low-power": "low-power",
  "high-performance": "high-performance",
} as const;

/** Converts the second argument of `getContext`, which is ignored unless it is an object. */
function readAttributes(value: unknown): Required<WebGLContextAttributes> {
  if (typeof value === "symbol") throw wrongType("getContext: attributes", "an object", value);
  const given: WebGLContextAttributes = typeof value === "object" ? value ?? {} : {};
  const flag = (value: unknown, fallback: boolean) => value === undefined ? fallback : !!value;
  const { powerPreference = "default" } = given;
  return {
    alpha: flag(given.alpha, true),
    antialias: flag(given.antialias, true),
    depth: flag(given.depth, true),
    desynchronized: false,
    failIfMajorPerformanceCaveat: flag(given.failIfMajorPerformanceCaveat, false),
    powerPreference: choice("getContext: powerPreference", `${powerPreference}`, POWER_PREFERENCES),
    premultipliedAlpha: flag(given.premultipliedAlpha, true),
    preserveDrawingBuffer: flag(given.preserveDrawingBuffer, false),
    stencil: flag(given.stencil, false),
  };
}

/** The native context keeps its listeners, and must not keep a dropped canvas alive through one. */
function destroyer(handle: WeakRef<ContextHandle>): () => void {
  return () => handle.deref()?.destroy();
}

/** A canvas's hold on its context. */
export class ContextHandle implements Lifecycle {
  readonly context: WebGLRenderingContext | WebGL2RenderingContext;
  loseContextExtension: object | null = null;
  #state: ContextState;
  #width: number;
  #height: number;
  /** Whether the program has asked for a lost context back, by cancelling `webglcontextlost`. */
  #restorable = false;
  #destroyed = false;
  /** The task that will send the next event. */
  #task: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Host, version: 1 | 2, attributes: Required<WebGLContextAttributes>) {
    this.#width = host.width;
    this.#height = host.height;
    const { prototype } = version === 1 ? WebGLRenderingContext : WebGL2RenderingContext;
    this.context = Object.create(prototype);
    this.#state = this.#start(host, version, attributes);
    onEnd(host.native, destroyer(new WeakRef(this)));
  }

  #start(host: Host, version: 1 | 2, attributes: Required<WebGLContextAttributes>): ContextState {
    host.native.reserved = true;
    if (host.native !== borrowed) borrow(host.native);
    const info = infoOf(host.native);
    checkDriver(info, version);
    attributes.antialias &&= askInteger(GL.MAX_SAMPLES) > 1;
    const state = new ContextState(host, this, version, attributes, info);
    state.drawingBuffer.resize(this.#width, this.#height);
    setUp(state);
    Object.defineProperty(this.context, STATE, { value: state, writable: true });
    return state;
  }

  isLost(): boolean {
    return this.#state.lost;
  }

  /** Gives the drawing buffer a new size, and so clears it. As in a browser, the same size does not. */
  resize(width: number, height: number): void {
    this.#width = width;
    this.#height = height;
    this.#state.epoch++;
    this.#state.drawingBuffer.resize(width, height);
  }

  /**
   * Copies the drawing buffer to the window's framebuffer, which has `size`, or for null to nowhere.
   * Unless it is preserved, the drawing buffer is cleared before its next use.
   */
  present(size: Size | null): void {
    const state = this.#state;
    if (state.lost || (size !== null && !state.activate())) return;
    state.epoch++;
    state.drawingBuffer.present(size);
  }

  /** What was drawn or presented last. A lost context has a transparent picture. */
  snapshot(): Snapshot {
    const state = this.#state;
    const { drawingBuffer, attributes } = state;
    const { width, height } = drawingBuffer;
    state.epoch++;
    const data = state.activate() ? drawingBuffer.snapshot() : new Uint8Array(4 * width * height);
    return {
      width,
      height,
      data,
      premultiplied: attributes.alpha && attributes.premultipliedAlpha,
    };
  }

  /** Runs plain OpenGL calls, with the drawing buffer bound and all else as in a new context. */
  withNativeGl<T>(work: () => T): T {
    const state = this.#state;
    if (!state.activate()) throw new Error("The canvas's WebGL context has been lost");
    const { drawingBuffer, host: { native } } = state;
    state.epoch++;
    statusOf(state, drawingBuffer.framebuffer);
    drawingBuffer.beforeDraw();
    drawingBuffer.sendBuffers(true);
    sendDefaults(state, drawingBuffer.framebuffer.name);
    const restore = rememberCurrent();
    state.lent = true;
    native.reserved = false;
    try {
      setCurrent(native);
      forgetState();
      return work();
    } finally {
      native.reserved = true;
      restore();
      state.lent = false;
      if (!state.lost) {
        sendState(state);
        drawingBuffer.framebuffer.inspectedAt = STALE;
      }
    }
  }

  /** Loses the context for good, with no event. The native context takes its objects with it. */
  destroy(): void {
    this.#destroyed = true;
    this.#restorable = false;
    clearTimeout(this.#task);
    this.#state.markLost();
  }

  /** Sends the canvas an event, and gives whether a listener cancelled it. */
  #send(type: string): boolean {
    const event = new WebGLContextEvent(type, { cancelable: true });
    return !this.#state.host.canvas.dispatchEvent(event);
  }

  lose(): void {
    const state = this.#state;
    if (!state.activate()) return state.invalidOperation("the context is already lost");
    for (const [target, query] of state.queries) if (query !== null) driver.endQuery(target);
    sendDefaults(state, 0);
    if (state.feedback.program !== null) {
      driver.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, state.feedback.name);
      driver.endTransformFeedback();
    }
    state.objects.releaseAll();
    while (driver.getError() !== GL.NO_ERROR);
    state.markLost();
    this.#task = setTimeout(() => {
      this.#task = undefined;
      this.#restorable = this.#send("webglcontextlost") && !this.#destroyed;
    });
  }

  restore(): void {
    const { lost, host, version, attributes } = this.#state;
    if (!lost) return this.#state.invalidOperation("the context is not lost");
    if (!this.#restorable) {
      return this.#state.invalidOperation("no listener has cancelled the webglcontextlost event");
    }
    this.#task ??= setTimeout(() => {
      this.#task = undefined;
      this.#restorable = false;
      this.#state = this.#start(host, version, attributes);
      this.#send("webglcontextrestored");
    });
  }
}

/**
 * Makes a WebGL context on the host's native context. Throws if the driver is too old.
 *
 * @param attributes The second argument of `getContext`, as the program gave it.
 */
export function createContext(host: Host, version: 1 | 2, attributes: unknown): ContextHandle {
  return new ContextHandle(host, version, readAttributes(attributes));
}
