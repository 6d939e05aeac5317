// The frame loop.
import { current } from "../ffi/context.ts";
import * as check from "./check.ts";
import { activate } from "./context.ts";
import { pollEvents } from "./events.ts";
import { nextIdleTurn, nextTurn } from "./turns.ts";
import type { Size } from "./types.ts";
import { EVENT_TYPES, listen } from "./window_events.ts";
import type { WindowState } from "./window_state.ts";

/** One turn of `window.frames()`. Its size is the framebuffer's, in pixels, and is never zero. */
export interface Frame extends Size {
  /** The seconds since the loop's first frame. */
  time: number;
  /** The seconds since the frame before; 0 for the first. */
  delta: number;
}

/** The options of `window.frames()`. */
export interface FramesOptions {
  /** Whether to sleep until the window has an event or `requestFrame()` is called. */
  onDemand?: boolean;
}

const NAME = "window.frames";

/** Checks the arguments now, as a generator would not before its first frame. */
export function frames(state: WindowState, options: FramesOptions): AsyncGenerator<Frame, void> {
  const { onDemand = false } = check.options(NAME, options, ["onDemand"]);
  check.flag(`${NAME}: onDemand`, onDemand);
  state.live(NAME);
  return loop(state, onDemand);
}

async function* loop(state: WindowState, onDemand: boolean): AsyncGenerator<Frame, void> {
  if (!state.alive) return;
  if (state.looping) throw new Error(`${NAME}: another loop is running on this window`);
  const { window } = state;
  // Asking for these is a round trip to the X server, so events keep them up to date.
  let { width, height } = window.framebufferSize;
  let { iconified } = window;
  let resized = true;
  const requestFrame = () => void (state.frameRequested = true);
  const stops = [
    listen(NAME, state, "framebufferSize", (size) => {
      ({ width, height } = size);
      resized = true;
    }),
    listen(NAME, state, "iconify", (event) => iconified = event.iconified),
    ...(onDemand ? EVENT_TYPES : []).map((type) => listen(NAME, state, type, requestFrame)),
  ];
  const open = () => state.alive && !window.shouldClose;
  const due = () => !iconified && width > 0 && height > 0 && (!onDemand || state.frameRequested);
  let first: number | undefined;
  let last = 0;
  state.looping = true;
  requestFrame();
  try {
    while (open()) {
      // Each loop resumes in a task of its own, so none can switch contexts before another's body.
      await (due() ? nextTurn() : nextIdleTurn());
      if (!state.alive) break;
      pollEvents();
      if (!open() || !due()) continue;

      state.frameRequested = false;
      if (state.hasContext() && (resized || state.context !== current)) activate(NAME, state);
      resized = false;
      const now = performance.now() / 1000;
      const time = now - (first ??= now);
      yield { time, delta: time - last, width, height };
      last = time;

      if (!state.alive || !state.hasContext()) continue;
      if (state.context !== current) activate(NAME, state);
      window.swapBuffers();
    }
  } finally {
    state.looping = false;
    for (const stop of stops) stop();
  }
}
