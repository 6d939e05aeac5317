// Puts X11's video modes and gamma back when a signal ends the process. The X server would keep them.
//
// `Deno.addSignalListener` cannot do this. A listener stops the signal from ending the process, never
// runs while the main thread is busy, and cannot tell whether the program listens too. So the signal is
// held back before Deno sees it. A Worker restores the screen and then sends the signal again, and
// Deno does with it whatever it would have done.
//
// A signal handler has to be machine code. Ours is C's `alarm`, which is safe in a handler and starts a
// timer of as many seconds as the signal's number. The Worker reads the number off the timer, and
// stops it. If the Worker has failed, the timer runs out and ends the process, so no signal is lost.
import { bindSystem } from "./system.ts";

/** How a CRTC, which drives one monitor, was before the program changed it. */
export interface Original {
  crtc: bigint;
  mode?: bigint;
  /** Red, green and blue. */
  ramp?: Uint16Array[];
}

/** In rising order of their numbers. */
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

// Linux's `struct sigaction` in 64-bit words: the handler, 16 words of mask, the flags and one more.
const [ACTION_WORDS, HANDLER, FLAGS] = [19, 0, 17];
const [SIG_DFL, SIG_IGN, SA_RESTART] = [0n, 1n, 0x10000000n];

const LIBC = {
  alarm: { type: "pointer" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  setitimer: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

type Libc = Deno.StaticForeignLibraryInterface<typeof LIBC>;
/** The actions that ours has replaced, by signal. */
type Actions = Map<number, BigUint64Array<ArrayBuffer>>;

interface Orders {
  display: string;
  originals: Original[];
  actions: Actions;
  libc: typeof LIBC;
  /** One cell, which is 1 once the Worker should end. */
  stop: Int32Array;
}

/** What is used of node:worker_threads, whose Workers can be kept from holding the process open. */
interface Threads {
  Worker: new (source: string, options: object) => {
    unref(): void;
    on(event: string, listener: () => void): void;
  };
}

let libc: Libc | null | undefined;
const actions: Actions = new Map();
let stopCell: Int32Array | undefined;

/**
 * Guards `originals` in place of those before, which are restored last to first. With none, signals
 * go straight to Deno again.
 *
 * @param display The name of the X display.
 * @param onSurvival Called if the screen was restored, but the program's own listener kept it alive.
 */
export function guardScreen(display: string, originals: Original[], onSurvival: () => void): void {
  if (Deno.build.os !== "linux" || !(libc ??= bindSystem(LIBC))) return;
  if (stopCell) Atomics.store(stopCell, 0, 1), Atomics.notify(stopCell, 0);
  stopCell = undefined;
  if (originals.length === 0) return stopHolding(libc);
  const node = (globalThis as { process?: { getBuiltinModule?(name: string): unknown } }).process;
  const threads = node?.getBuiltinModule?.("node:worker_threads") as Threads | undefined;
  if (!threads || !startHolding(libc)) return;
  const stop = stopCell = new Int32Array(new SharedArrayBuffer(4));
  const orders: Orders = { display, originals, actions, libc: LIBC, stop };
  // The source is text because a Worker's file would need --allow-read, and would be lost in a bundle.
  const source = `const { workerData, parentPort } = require("node:worker_threads");
    if ((${watch})(workerData, ${takeSignal}, ${restoreScreen})) parentPort.postMessage(null);`;
  const worker = new threads.Worker(source, { eval: true, workerData: orders });
  worker.on("message", onSurvival);
  worker.on("error", () => stop === stopCell && stopHolding(libc!));
  worker.unref();
}

function actionOf(libc: Libc, signal: number): BigUint64Array<ArrayBuffer> {
  const action = new BigUint64Array(ACTION_WORDS);
  libc.sigaction(signal, null, action);
  return action;
}

/** Returns false if no signal is ours to hold: a Worker of an earlier run may still be on guard. */
function startHolding(libc: Libc): boolean {
  const ours = new BigUint64Array(ACTION_WORDS);
  ours[HANDLER] = Deno.UnsafePointer.value(libc.alarm);
  ours[FLAGS] = SA_RESTART;
  for (const [name, signal] of Object.entries(SIGNALS) as [Deno.Signal, number][]) {
    // Deno installs its handler when it is first needed. That must not happen on top of ours.
    if (actionOf(libc, signal)[HANDLER] === SIG_DFL) {
      const nothing = () => {};
      Deno.addSignalListener(name, nothing);
      Deno.removeSignalListener(name, nothing);
    }
    const action = actionOf(libc, signal);
    if (action[HANDLER] === SIG_IGN || action[HANDLER] === ours[HANDLER]) continue;
    actions.set(signal, action);
    libc.sigaction(signal, ours, null);
  }
  return actions.size > 0;
}

function stopHolding(libc: Libc): void {
  if (actions.size === 0) return;
  for (const [signal, action] of actions) libc.sigaction(signal, action, null);
  const signal = takeSignal(libc, actions);
  actions.clear();
  if (signal !== 0) libc.kill(Deno.pid, signal);
}

// The functions below run in the Worker, so they use nothing else of this module.

/** The signal that is being held, or 0. Only one caller gets it. */
function takeSignal(libc: Libc, actions: Actions): number {
  const timer = new BigInt64Array(4);
  libc.setitimer(0, new BigInt64Array(4), timer);
  const seconds = Number(timer[2]) + Number(timer[3]) / 1e6;
  if (seconds === 0) return 0;
  return [...actions.keys()].sort((a, b) => a - b).find((signal) => signal >= seconds) ?? 0;
}

/** Returns true if a signal came and the process outlived it, and false if told to stop. */
function watch(orders: Orders, take: typeof takeSignal, restore: typeof restoreScreen): boolean {
  const [POLL_MS, TIME_TO_DIE_MS] = [20, 250];
  const libc = Deno.dlopen("libc.so.6", orders.libc).symbols;
  // It never yields, because Deno would end it with its parent and leave the signals held.
  let signal = 0;
  while (signal === 0) {
    if (Atomics.wait(orders.stop, 0, 0, POLL_MS) !== "timed-out") return false;
    signal = take(libc, orders.actions);
  }
  try {
    restore(orders.display, orders.originals);
  } finally {
    for (const [held, action] of orders.actions) libc.sigaction(held, action, null);
    // `deno task` and the terminal both pass Ctrl-C on.
    const second = take(libc, orders.actions);
    libc.kill(Deno.pid, signal);
    if (second !== 0 && second !== signal) libc.kill(Deno.pid, second);
  }
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TIME_TO_DIE_MS);
  return true;
}

/** Uses a connection of its own, since the main thread may be in the middle of using GLFW's. */
function restoreScreen(name: string, originals: Original[]): void {
  // Xlib's functions are found through Xrandr's dependencies.
  const x = Deno.dlopen(
    "libXrandr.so.2",
    {
      XOpenDisplay: { parameters: ["buffer"], result: "pointer" },
      XCloseDisplay: { parameters: ["pointer"], result: "i32" },
      XDefaultRootWindow: { parameters: ["pointer"], result: "usize" },
      XRRGetScreenResourcesCurrent: { parameters: ["pointer", "usize"], result: "pointer" },
      XRRFreeScreenResources: { parameters: ["pointer"], result: "void" },
      XRRGetCrtcInfo: { parameters: ["pointer", "pointer", "usize"], result: "pointer" },
      XRRFreeCrtcInfo: { parameters: ["pointer"], result: "void" },
      XRRSetCrtcGamma: { parameters: ["pointer", "usize", "buffer"], result: "void" },
      XRRSetCrtcConfig: {
        parameters: [
          ...["pointer", "pointer", "usize", "usize", "i32", "i32", "usize", "u16"],
          ...["pointer", "i32"],
        ],
        result: "i32",
      },
    } as const,
  ).symbols;
  const display = x.XOpenDisplay(new TextEncoder().encode(`${name}\0`));
  if (!display) return;
  const resources = x.XRRGetScreenResourcesCurrent(display, x.XDefaultRootWindow(display));
  for (const { crtc, mode, ramp } of originals.toReversed()) {
    if (ramp) {
      // An XRRCrtcGamma is the length, and a pointer for each channel.
      const pointers = ramp.map((channel) => Deno.UnsafePointer.of(channel as BufferSource));
      const addresses = pointers.map((pointer) => Deno.UnsafePointer.value(pointer));
      x.XRRSetCrtcGamma(display, crtc, BigUint64Array.of(BigInt(ramp[0].length), ...addresses));
    }
    const info = mode ? x.XRRGetCrtcInfo(display, resources, crtc) : null;
    if (!info) continue;
    // The offsets are those of XRRCrtcInfo. A CRTC with no output has lost its monitor.
    const view = new Deno.UnsafePointerView(info);
    const [left, top, rotation] = [view.getInt32(8), view.getInt32(12), view.getUint16(32)];
    const [count, outputs] = [view.getInt32(36), view.getPointer(40)];
    if (count > 0) {
      x.XRRSetCrtcConfig(display, resources, crtc, 0n, left, top, mode!, rotation, outputs, count);
    }
    x.XRRFreeCrtcInfo(info);
  }
  x.XRRFreeScreenResources(resources);
  x.XCloseDisplay(display);
}
