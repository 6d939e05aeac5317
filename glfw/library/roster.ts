// A list of this program's windows that a later program in the same process can read.
//
// A restart by --watch-hmr gives no notice. The next run usually terminates GLFW, and so is rid of the
// old windows and of their callbacks, which Deno has freed. It must not do that while a Worker may
// be drawing, and GLFW cannot list its windows. So they are listed in C's memory, whose address is
// left in a monitor's user pointer.
import { readPointers } from "../../ffi/c_memory.ts";
import { GLFW_SYMBOLS } from "../../ffi/glfw_symbols.ts";
import { bindSystem } from "../../ffi/system.ts";
import { lib } from "./load.ts";
import { ints } from "./outputs.ts";

/** The list's length. It ends with a 0, and one that is full counts as lost. */
const ROOM = 256;

const windows = new Set<Deno.PointerObject>();
let address: Deno.PointerValue = null;

export function addToRoster(handle: Deno.PointerObject): void {
  windows.add(handle);
  write();
}

/** For a window that has no callbacks any more. */
export function removeFromRoster(handle: Deno.PointerObject): void {
  windows.delete(handle);
  write();
}

/** Leaves the list where a later program finds it. Gives whether that was possible. */
export function publishRoster(): boolean {
  const monitor = lib.glfwGetPrimaryMonitor();
  address = findPublished() ?? address ?? allocate();
  if (monitor === null || address === null) return false;
  write();
  lib.glfwSetMonitorUserPointer(monitor, address);
  return true;
}

/**
 * Hides the windows of an earlier program, tells their Workers to stop, and takes away every
 * callback. Gives false, and does nothing, if the list of them is lost.
 */
export function dismissEarlierWindows(): boolean {
  const found = findPublished(), list = found && listAt(found);
  if (!list?.includes(0n)) return false;
  lib.glfwSetMonitorCallback(null);
  lib.glfwSetJoystickCallback(null);
  const handles = Array.from(list.subarray(0, list.indexOf(0n)), Deno.UnsafePointer.create);
  for (const [name, { parameters, result }] of Object.entries(GLFW_SYMBOLS)) {
    if (result !== "function" || parameters.join() !== "pointer,function") continue;
    // The setters of a window's callbacks are all alike.
    for (const handle of handles) lib[name as "glfwSetKeyCallback"](handle, null);
  }
  for (const handle of handles) {
    lib.glfwSetWindowShouldClose(handle, 1);
    if (lib.glfwGetWindowMonitor(handle)) lib.glfwSetWindowMonitor(handle, null, 0, 0, 1, 1, 0);
    lib.glfwHideWindow(handle);
  }
  return true;
}

function write(): void {
  if (address === null) return;
  listAt(address).fill(0n).set([...windows].slice(0, ROOM).map(Deno.UnsafePointer.value));
}

function listAt(pointer: Deno.PointerObject): BigUint64Array {
  return new BigUint64Array(Deno.UnsafePointerView.getArrayBuffer(pointer, 8 * ROOM));
}

/** Any other user pointer of a monitor is null, or the monitor itself. */
function findPublished(): Deno.PointerValue {
  for (const monitor of readPointers(lib.glfwGetMonitors(ints[0]), ints[0][0])) {
    const pointer = lib.glfwGetMonitorUserPointer(monitor);
    if (pointer !== null && !Deno.UnsafePointer.equals(pointer, monitor)) return pointer;
  }
  return null;
}

/** It is never freed. */
function allocate(): Deno.PointerValue {
  const bytes = BigInt(8 * ROOM), result = "pointer";
  const pointer = Deno.build.os === "windows"
    ? bindSystem({ LocalAlloc: { parameters: ["u32", "usize"], result } })?.LocalAlloc(0, bytes)
    : bindSystem({ malloc: { parameters: ["usize"], result } })?.malloc(bytes);
  return pointer ?? null;
}
