// Which copy of Glazier in this process has GLFW.
//
// GLFW's state belongs to the process, and outlives a test file or a run under --watch. Those share no
// JavaScript memory, so a copy leaves word in GLFW's error callback, which Glazier does not otherwise
// need. Each status is the address of a system function that ignores its arguments.
import { releaseCurrent, rememberCurrent } from "../../ffi/context.ts";
import { exiting } from "../../ffi/exit.ts";
import { bindSystem, onMainThread } from "../../ffi/system.ts";
import { lib, load } from "./load.ts";
import { dismissEarlierWindows, publishRoster } from "./roster.ts";

const STATUSES = [
  // Nobody else may touch GLFW.
  "in use",
  // The same, but a later program on the main thread knows that this one has ended. That is all the
  // notice that --watch-hmr and `deno serve --watch` give.
  "in use by the main thread",
  // The same, but a Worker may be drawing, so the later program must not terminate GLFW.
  "in use by the main thread and a Worker",
  // The program ended but could not terminate GLFW. The next one does.
  "abandoned",
  // The same, but a Worker may still be drawing, so GLFW must never be terminated.
  "abandoned to a Worker",
] as const;

type Status = typeof STATUSES[number];

const NO_OPS = Deno.build.os === "windows"
  ? ["GetCurrentProcessId", "GetCurrentThreadId", "GetTickCount", "GetACP", "GetOEMCP"]
  : ["getpid", "getppid", "getuid", "getgid", "geteuid"];

/** Set on the global object, where another copy of Glazier in the same program can see it. */
const CLAIMED = Symbol.for("glazier: GLFW is in use");

let addresses: Deno.PointerValue[] | undefined;
let previousCallback: Deno.PointerValue = null;

function addressOf(status: Status): Deno.PointerValue {
  if (!addresses) {
    const table = Object.fromEntries(NO_OPS.map((name) => [name, { type: "pointer" } as const]));
    const symbols = bindSystem(table);
    addresses = NO_OPS.map((name) => symbols?.[name] ?? null);
  }
  return addresses[STATUSES.indexOf(status)] ?? load().noOpAddress;
}

/** Says what state this copy has GLFW in, and returns the error callback that was there. */
export function setStatus(status: Status): Deno.PointerValue {
  Reflect.set(globalThis, CLAIMED, status.startsWith("in use"));
  return lib.glfwSetErrorCallback(addressOf(status));
}

/** Marks GLFW as in use. A program that is already ending gets no second chance to give it up. */
function markInUse(): Deno.PointerValue {
  return setStatus(exiting ? "abandoned" : onMainThread() ? "in use by the main thread" : "in use");
}

/** Keeps any later program from terminating GLFW, because a Worker may outlive this one. */
export function markSharedWithWorker(): void {
  const mayPassOn = onMainThread() && publishRoster();
  setStatus(mayPassOn ? "in use by the main thread and a Worker" : "in use");
}

/**
 * Takes GLFW for this copy, and clears away what an earlier program left.
 *
 * @returns Whether an earlier program left GLFW running in a state in which it cannot be terminated.
 */
export function claim(name: string): boolean {
  const claimedHere = Reflect.get(globalThis, CLAIMED) === true;
  const found = markInUse();
  const status = STATUSES.find((it) => Deno.UnsafePointer.equals(found, addressOf(it)));
  const ownerHasEnded = status?.startsWith("in use by the main thread")
    ? !claimedHere && onMainThread()
    : status !== "in use";
  const withWorker = status === "in use by the main thread and a Worker";
  if (!ownerHasEnded || (withWorker && !dismissEarlierWindows())) {
    lib.glfwSetErrorCallback(found);
    Reflect.set(globalThis, CLAIMED, claimedHere);
    throw new Error(
      `${name}: another copy of Glazier in this process is using GLFW, which serves one thread at ` +
        "a time. Run tests that open windows without --parallel, or draw in a gl.HeadlessContext. " +
        "An earlier test file whose top-level await never finished has the same effect.",
    );
  }
  previousCallback = status === undefined ? found : null;
  if (withWorker || status === "abandoned to a Worker") return true;
  // Windows lets only the thread that made a window destroy it, and GLFW cannot start again while one
  // is left. Each test file may have another thread.
  if (status === "abandoned" && Deno.build.os === "windows" && !onMainThread()) return true;
  if (status !== undefined) terminateLeftovers();
  return false;
}

function terminateLeftovers(): void {
  // GLFW releases the context that it believes is current, which clashes with a headless one.
  const restore = rememberCurrent();
  releaseCurrent();
  lib.glfwTerminate();
  restore();
}

/** Gives GLFW up, once it is terminated. */
export function unclaim(): void {
  lib.glfwSetErrorCallback(previousCallback);
  Reflect.deleteProperty(globalThis, CLAIMED);
}
