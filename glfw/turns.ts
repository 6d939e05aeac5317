// How frame loops give way to Deno's event loop, and to one another. Each wait ends in a task of its
// own, so that no other loop runs between a loop's waking and its body.

// Deno has this global of Node's. Importing it from node:timers would load those timers at start-up.
declare function setImmediate(callback: () => void): unknown;

/**
 * The pause between polls of an idle loop: the longest that still answers input within 10 ms. GLFW
 * has nothing that Deno's event loop could wait on.
 */
const IDLE_MS = 8;

// A busy Deno looks at its sockets only on every 61st tick, so at one tick a frame a fetch would take
// seconds. Ticking in step with the clock gets I/O a look every 16 ms, for about 1% of the time.
const TICKS_PER_MS = 4;
const MAX_TICKS = 64;

let lastTurn: number | undefined;

/** Resolves after timers and I/O have had a turn. `setTimeout(0)` would take two milliseconds. */
export function nextTurn(): Promise<void> {
  const before = lastTurn;
  const now = lastTurn = performance.now();
  if (before === undefined) return firstTurn();
  let ticks = Math.min((now - before) * TICKS_PER_MS, MAX_TICKS);
  return new Promise((resume) => {
    const tick = () => --ticks > 0 ? setImmediate(tick) : resume();
    setImmediate(tick);
  });
}

// Loading Node's timers takes several milliseconds, for which the first frame need not wait. A message
// will not do for every turn: an endless chain of them starves timers and I/O.
function firstTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resume) => {
    port1.onmessage = () => {
      port1.close();
      port2.close();
      resume();
    };
  });
}

/** As `nextTurn`, after a pause. */
export function nextIdleTurn(): Promise<void> {
  return new Promise((resume) => setTimeout(resume, IDLE_MS));
}
