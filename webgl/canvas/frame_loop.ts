// The one loop that serves every canvas: it polls events, runs frame callbacks and presents.
import { callable } from "../../ffi/checks.ts";
import { pollEvents } from "../../glfw/mod.ts";
import { nextIdleTurn, nextTurn } from "../../glfw/window/turns.ts";
import { getDocument } from "../dom/document.ts";

// Deno has this global of Node's.
declare function setImmediate(callback: () => void): unknown;

/** A canvas's window, as the loop sees it. */
export interface LoopWindow {
  /** Delivers the events that the last poll brought, and applies the canvas's style. */
  update(): void;
  /** Whether it is on the desktop, which keeps the program running. */
  readonly shown: boolean;
  readonly iconified: boolean;
  /** Device pixels for each CSS pixel. */
  readonly pixelRatio: number;
  /** Frames a second. */
  readonly refreshRate: number;
}

/** A canvas whose picture has changed. `afterFrame` says that frame callbacks have just run. */
export type Presenter = (afterFrame: boolean) => void;

/** Frames a second where no monitor says otherwise. */
export const USUAL_RATE = 60;

const windows = new Set<LoopWindow>();
const changed = new Set<Presenter>();
const callbacks = new Map<number, (time: number) => void>();
/** The canvases that were made with `vsync: false`. While there is one, frames do not wait. */
export const unpaced: Set<object> = new Set();
let lastId = 0;
let running = false;
let inFrame = false;
let endAfterFrame = false;
/** When the next frame is due, on the clock of `performance.now()`. */
let due = 0;

/**
 * Calls `callback` before the next picture is shown, at the monitor's rate or else 60 times a
 * second. `installGlobals` makes this a global.
 *
 * @param callback Is given the frame's time in milliseconds, on the clock of `performance.now()`.
 * @returns A number for {@linkcode cancelAnimationFrame}.
 */
export function requestAnimationFrame(callback: (time: number) => void): number {
  callable("requestAnimationFrame: callback", callback);
  callbacks.set(++lastId, callback);
  wake();
  return lastId;
}

/** Takes back a {@linkcode requestAnimationFrame}. An unknown number does nothing. */
export function cancelAnimationFrame(id: number): void {
  callbacks.delete(id);
}

/** Drops the waiting frame callbacks. An animation asks for each frame itself, so this ends it. */
export function endAnimations(): void {
  callbacks.clear();
  endAfterFrame = inFrame;
}

export function addWindow(win: LoopWindow): void {
  windows.add(win);
  wake();
}

export function removeWindow(win: LoopWindow): void {
  windows.delete(win);
}

/** The windows that are on the desktop, oldest first. */
export function shownWindows(): LoopWindow[] {
  return [...windows].filter((win) => win.shown);
}

/** Has `presenter` called at the end of this turn of the loop, or of the next. */
export function schedulePresent(presenter: Presenter): void {
  changed.add(presenter);
  wake();
}

/** Makes sure that the loop has another turn. */
export function wake(): void {
  if (running) return;
  running = true;
  run().catch(reportError);
}

const wantsFrame = () => callbacks.size > 0 && !getDocument().hidden;

async function run(): Promise<void> {
  try {
    let first = true;
    do {
      await waitForTurn(first);
      first = false;
      updateWindows();
      const frame = wantsFrame() && performance.now() >= due;
      if (frame) await runCallbacks();
      if (frame || !wantsFrame()) present(frame);
    } while (callbacks.size > 0 || changed.size > 0 || shownWindows().length > 0);
  } finally {
    running = false;
  }
}

function waitForTurn(first: boolean): Promise<void> {
  if (!wantsFrame()) return first || changed.size > 0 ? nextTurn() : nextIdleTurn(Infinity);
  const wait = due - performance.now();
  return wait > 0 ? new Promise((resume) => setTimeout(resume, Math.ceil(wait))) : nextTurn();
}

function updateWindows(): void {
  if (windows.size > 0) pollEvents();
  for (const win of windows) win.update();
  const shown = shownWindows(), document = getDocument();
  const hidden = shown.length > 0 && shown.every((win) => win.iconified);
  if (hidden === document.hidden) return;
  document.hidden = hidden;
  document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
}

async function runCallbacks(): Promise<void> {
  const now = performance.now();
  // Swapping waits for the monitor on most systems, but not on all, and not when nothing was drawn.
  // This limit is a little above the monitor's rate, so that it stays out of the way of the swap.
  const rate = unpaced.size > 0 ? Infinity : shownWindows()[0]?.refreshRate ?? USUAL_RATE;
  const interval = 990 / rate;
  due = Math.max(due + interval, now + interval / 2);
  const last = lastId;
  inFrame = true;
  for (const [id, callback] of callbacks) {
    if (id > last || endAfterFrame) break;
    callbacks.delete(id);
    try {
      callback(now);
    } catch (error) {
      reportError(error);
    }
  }
  if (endAfterFrame) callbacks.clear();
  inFrame = endAfterFrame = false;
  // What follows `await new Promise(requestAnimationFrame)` belongs to this frame too.
  await new Promise<void>((resume) => setImmediate(resume));
}

function present(afterFrame: boolean): void {
  if (changed.size === 0) return;
  const presenters = [...changed];
  changed.clear();
  for (const presenter of presenters) presenter(afterFrame);
}
