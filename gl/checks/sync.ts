// Sync objects. In C they are pointers, which a driver need not validate.
import { wrongType } from "../../ffi/checks.ts";
import type { ShareGroup } from "../../ffi/context.ts";
import { state } from "../state.ts";

/** A fence, as `fenceSync` gives it. It has nothing to show; pass it to the sync functions. */
export interface Sync {
  /** Tells it from other objects. */
  readonly [Symbol.toStringTag]: "Sync";
}

class Fence implements Sync {
  constructor(public pointer: Deno.PointerValue, readonly group: ShareGroup) {}

  get [Symbol.toStringTag](): "Sync" {
    return "Sync";
  }
}

/** Wraps what `glFenceSync` returned. */
export function toSync(pointer: Deno.PointerValue): Sync | null {
  return pointer === null ? null : new Fence(pointer, state!.context.group);
}

/** The pointer of a fence of this context, or null for null or a deleted or foreign one. */
export function syncOrNull(value: unknown, what: string): Deno.PointerValue {
  if (value === null) return null;
  if (!(value instanceof Fence)) throw wrongType(what, "a Sync from fenceSync", value);
  return value.group === state!.context.group ? value.pointer : null;
}

/** The pointer of a live fence of this context. */
export function asSync(value: unknown, what: string): Deno.PointerValue {
  if (value === null) throw wrongType(what, "a Sync from fenceSync", value);
  const pointer = syncOrNull(value, what);
  if (pointer !== null) return pointer;
  const why = (value as Fence).pointer
    ? "belongs to a context that is not shared"
    : "has been deleted";
  throw new Error(`${what} ${why}.`);
}

/** The pointer for `glDeleteSync`. A second deletion does nothing. */
export function asSyncToDelete(value: unknown, what: string): Deno.PointerValue {
  if (value === null || (value instanceof Fence && value.pointer === null)) return null;
  const pointer = asSync(value, what);
  (value as Fence).pointer = null;
  return pointer;
}
