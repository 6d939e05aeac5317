// Sync objects.
import { SyncRecord, type WebGLSync } from "../../objects/sync.ts";
import { freeOne } from "../driver_objects.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import type { ContextState } from "../state.ts";
import type { GLbitfield, GLenum, GLintptr, GLuint64 } from "../types.ts";

/** The longest wait in nanoseconds. A sync cannot be signaled during a call, so waiting is no use. */
export const MAX_WAIT = 0;

/**
 * Makes a sync that is signaled once the GPU has carried out the commands so far, and the program has
 * returned to the event loop.
 * @webgl 2
 * @lost runs
 */
export function fenceSync(
  state: ContextState,
  condition: GLenum,
  flags: GLbitfield,
): WebGLSync | undefined {
  if (state.lost) return new SyncRecord(state, null).handle;
  if (condition !== GL.SYNC_GPU_COMMANDS_COMPLETE) return state.invalidEnum("condition", condition);
  if (flags !== 0) return state.invalidValue(`flags must be 0, not ${flags}`);
  const sync = new SyncRecord(state, driver.fenceSync(condition, flags));
  sync.polledAt = state.turn();
  state.objects.adopt(sync, freeOne(driver.deleteSync, sync.pointer));
  return sync.handle;
}

/**
 * Whether this is a sync of this context that has not been deleted.
 * @webgl 2
 */
export function isSync(state: ContextState, sync: SyncRecord | null): boolean {
  return state.exists(sync);
}

/**
 * Deletes a sync.
 * @webgl 2
 */
export function deleteSync(state: ContextState, sync: SyncRecord | null): void {
  if (state.beginDelete(sync)) state.objects.release(sync);
}

/** Asks the driver at most once in each turn of the event loop. */
function isSignaled(state: ContextState, sync: SyncRecord): boolean {
  if (sync.signaled || sync.polledAt === state.turn()) return sync.signaled;
  sync.polledAt = state.turn();
  return sync.signaled =
    driver.clientWaitSync(sync.pointer, GL.SYNC_FLUSH_COMMANDS_BIT, 0) !== GL.TIMEOUT_EXPIRED;
}

/**
 * `ALREADY_SIGNALED` or `TIMEOUT_EXPIRED`. It never waits, and `timeout` must be 0.
 * @webgl 2
 * @lost 0x911d
 */
export function clientWaitSync(
  state: ContextState,
  sync: SyncRecord,
  flags: GLbitfield,
  timeout: GLuint64,
): number | undefined {
  if (!state.canUse(sync)) return;
  if (flags > GL.SYNC_FLUSH_COMMANDS_BIT) return state.invalidValue(`flags cannot be ${flags}`);
  if (timeout > MAX_WAIT) {
    return state.invalidOperation("timeout is above MAX_CLIENT_WAIT_TIMEOUT_WEBGL");
  }
  if (flags !== 0) driver.flush();
  return isSignaled(state, sync) ? GL.ALREADY_SIGNALED : GL.TIMEOUT_EXPIRED;
}

/**
 * Has later commands wait for a sync, as a context's commands do anyway. `timeout` is
 * `TIMEOUT_IGNORED`.
 * @webgl 2
 */
export function waitSync(
  state: ContextState,
  sync: SyncRecord,
  flags: GLbitfield,
  timeout: GLintptr,
): void {
  if (!state.canUse(sync) || (flags === 0 && timeout === GL.TIMEOUT_IGNORED)) return;
  state.invalidValue("flags must be 0, and timeout TIMEOUT_IGNORED");
}

/**
 * A sync's `SYNC_STATUS`, or one of its fixed properties.
 * @webgl 2
 */
export function getSyncParameter(
  state: ContextState,
  sync: SyncRecord,
  pname: GLenum,
): number | undefined {
  if (!state.canUse(sync)) return;
  if (pname === GL.SYNC_STATUS) return isSignaled(state, sync) ? GL.SIGNALED : GL.UNSIGNALED;
  if (pname === GL.OBJECT_TYPE) return GL.SYNC_FENCE;
  if (pname === GL.SYNC_CONDITION) return GL.SYNC_GPU_COMMANDS_COMPLETE;
  return pname === GL.SYNC_FLAGS ? 0 : state.invalidEnum("pname", pname);
}
