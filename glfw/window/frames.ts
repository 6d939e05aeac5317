// The frame loop.
import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import type { Size } from "../types.ts";
import { EVENT_TYPES } from "./events.ts";
import { pollEvents } from "./poll.ts";
import type { WindowState } from "./state.ts";
import { nextIdleTurn, nextTurn } from "./turns.ts";

/** One turn of `win.frames()`. Its size is the framebuffer's, in pixels, and is never zero. */
export interface Frame extends Size {
  /** The seconds since the loop's first frame. */
  time: number;
  /** The seconds since the frame before; 0 for the first. */
  delta: number;
}

/** The options of `win.frames()`. */
export interface FramesOptions {
  /** Whether to sleep until the window has an event or `requestFrame()` is called. */
  onDemand?: boolean;
  /**
   * The most frames a second, on average. By default only vsync limits them, which macOS and virtual
   * displays do not reliably do. Events, timers and I/O are served while the loop waits.
   */
  maxFps?: number;
}

/** What the loop uses of a `Window`. These are public members, so a subclass may replace them. */
interface LoopWindow {
  readonly framebufferSize: Size;
  readonly iconified: boolean;
  readonly shouldClose: boolean;
  swapBuffers(): void;
}

const NAME = "window.frames";

/** Starts a loop. It is no generator itself, so that a bad argument throws at once. */
export function frames(
  win: LoopWindow,
  state: WindowState,
  options: FramesOptions,
): AsyncGenerator<Frame, void> {
  const { onDemand = false, maxFps = Infinity } = check.options(NAME, options, [
    "onDemand",
    "maxFps",
  ]);
  check.boolean(`${NAME}: onDemand`, onDemand);
  if (typeof maxFps !== "number" || !(maxFps > 0)) {
    throw check.badNumber(`${NAME}: maxFps`, "a number above 0", maxFps);
  }
  state.requireHandle(NAME);
  return loop(win, state, onDemand, 1000 / maxFps);
}

async function* loop(
  win: LoopWindow,
  state: WindowState,
  onDemand: boolean,
  periodMs: number,
): AsyncGenerator<Frame, void> {
  if (!state.alive) return;
  if (state.looping) throw new Error(`${NAME}: another loop is running on this window`);
  // Asking for these is a round trip to the X server, so events keep them up to date.
  let { width, height } = win.framebufferSize;
  let { iconified } = win;
  let resized = true;
  const requestFrame = () => void (state.frameRequested = true);
  const stops = [
    state.listen(NAME, "framebufferSize", (size) => {
      ({ width, height } = size);
      resized = true;
    }),
    state.listen(NAME, "iconify", (event) => iconified = event.iconified),
    ...(onDemand ? EVENT_TYPES : []).map((type) => state.listen(NAME, type, requestFrame)),
  ];
  const open = () => state.alive && !win.shouldClose;
  const due = () => !iconified && width > 0 && height > 0 && (!onDemand || state.frameRequested);
  let first: number | undefined;
  let last = 0;
  /** When the rate limit allows the next frame, by `performance.now()`. */
  let earliest = -Infinity;
  state.looping = true;
  requestFrame();
  try {
    while (open()) {
      // Each loop resumes in a task of its own, so none can switch contexts before another's body.
      const waitMs = !due() ? Infinity : periodMs === 0 ? 0 : earliest - performance.now();
      await (waitMs > 0 ? nextIdleTurn(waitMs) : nextTurn());
      if (!state.alive) break;
      pollEvents();
      if (!open() || !due()) continue;
      const now = performance.now();
      if (now < earliest) continue;
      // Timers fire late. Counting from when the frame was due keeps that from lowering the rate.
      earliest = (now - earliest < periodMs ? earliest : now) + periodMs;

      state.frameRequested = false;
      // OSMesa fits its buffer to the window only when it is made current.
      if (state.hasContext() && (resized || !state.context!.isCurrent())) {
        state.context!.makeCurrent(NAME);
      }
      resized = false;
      const time = (now - (first ??= now)) / 1000;
      yield { time, delta: time - last, width, height };
      last = time;

      if (!state.alive || !state.hasContext()) continue;
      if (state.context !== current) state.context!.makeCurrent(NAME);
      win.swapBuffers();
    }
  } finally {
    state.looping = false;
    for (const stop of stops) stop();
  }
}
