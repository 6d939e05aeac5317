// Runs clean-up when this thread's program ends. Deno announces that with "unload", except when an
// uncaught error is the cause.

const listeners = new Set<() => void>();
const ERROR_EVENTS = ["error", "unhandledrejection"];

/** Whether the program has begun to end. Other listeners of "unload" may still run. */
export let exiting = false;

/**
 * Calls `listener` when the program, the test file or the run under --watch ends: normally, by
 * `Deno.exit()` or by an uncaught error. A Worker's end is not announced.
 *
 * @returns A function that removes the listener.
 */
export function onExit(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener("unload", exit);
  for (const type of ERROR_EVENTS) addEventListener(type, awaitVerdict, true);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    removeEventListener("unload", exit);
    for (const type of ERROR_EVENTS) removeEventListener(type, awaitVerdict, true);
  };
}

function exit(): void {
  exiting = true;
  const errors: unknown[] = [];
  for (const listener of [...listeners].reverse()) {
    try {
      listener();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

// An error is fatal if no listener calls preventDefault(). Listeners that were added after this one
// have yet to run, and no code runs between the last of them and the end. So this waits for Deno to
// read `defaultPrevented` once the dispatch is over. If some version of Deno does not, clean-up is
// left out; it never runs for a program that goes on.
function awaitVerdict(event: Event): void {
  let decided = false;
  Object.defineProperty(event, "defaultPrevented", {
    configurable: true,
    get() {
      const prevented = Reflect.get(Event.prototype, "defaultPrevented", event);
      if (decided || event.eventPhase !== Event.NONE) return prevented;
      decided = true;
      try {
        if (!prevented && isFatal(event)) exit();
      } catch {
        // The error that ends the program is the one to report.
      }
      return prevented;
    },
  });
}

/** The functions of Deno's that dispatch these events. A program's own dispatch ends nothing. */
const DISPATCHERS = /\b(reportException|processUnhandledPromiseRejection) \(ext:/;

interface NodeProcess {
  listenerCount(event: string): number;
  hasUncaughtExceptionCaptureCallback?(): boolean;
}

function isFatal(event: Event): boolean {
  // A Worker's parent may let it go on, and the REPL and notebooks always do.
  if ("DedicatedWorkerGlobalScope" in globalThis) return false;
  if (/\$deno\$(repl|jupyter)/.test(Deno.mainModule)) return false;
  if (!DISPATCHERS.test(new Error().stack ?? "")) return false;
  if (event.type === "error") return true;
  // Node's handlers are asked about a rejection only after the event.
  const node = (globalThis as { process?: NodeProcess }).process;
  return !node?.listenerCount("unhandledRejection") && !node?.listenerCount("uncaughtException") &&
    !node?.hasUncaughtExceptionCaptureCallback?.();
}
