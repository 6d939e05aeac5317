// How frame loops yield to Deno's event loop, and to one another. Each wait ends in a task of its
// own, so that no other loop runs between a loop's waking and its body.

// Deno has this global of Node's. Importing it from node:timers would load those timers at start-up.
declare function setImmediate(callback: () => void): unknown;

/**
 * The pause between polls of an idle loop: the longest that still answers input within 10 ms. GLFW
 * has nothing that Deno's event loop could wait on.
 */
const IDLE_MS = 8;

// While it is busy, Deno checks its sockets only on every 61st tick of the event loop. With one tick a
// frame, a fetch would take seconds. So the number of ticks follows the time that the frame took, and
// sockets are checked every 16 ms. That costs about 1% of the time.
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

// The first use of setImmediate loads Node's timers, which takes several milliseconds. So the first
// frame waits for a message. Later frames cannot: an endless chain of messages starves timers and I/O.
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

/** As `nextTurn`, after a pause of `milliseconds` or until the next poll is due. */
export function nextIdleTurn(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, Math.min(milliseconds, IDLE_MS)));
}
