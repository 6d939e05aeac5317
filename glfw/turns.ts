// How frame loops give way to Deno's event loop, and to one another. Each wait ends in a task of its
// own, so that no other loop runs between a loop's waking and its body.

// Deno has this global of Node's. Importing it from node:timers would load those timers at start-up.
declare function setImmediate(callback: () => void): unknown;

/** The pause between polls of an idle loop. GLFW has nothing that Deno's event loop could wait on. */
const IDLE_MS = 6;

let firstTurn = true;

/** Resolves after timers and I/O have had a turn. `setTimeout(0)` would take two milliseconds. */
export function nextTurn(): Promise<void> {
  if (!firstTurn) return new Promise((resume) => setImmediate(resume));
  // Loading Node's timers takes several milliseconds, for which the first frame need not wait. A
  // message will not do for every turn: an endless chain of them starves I/O.
  firstTurn = false;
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
