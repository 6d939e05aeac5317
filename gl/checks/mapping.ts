// Views of mapped buffers. Each is detached before its memory goes away.
import { type Context, onEnd, type ShareGroup } from "../../ffi/context.ts";
import { hex } from "./arguments.ts";
import { boundBuffer, bufferRecord, isDeleted } from "../bindings.ts";
import { BUFFER_BINDINGS } from "../generated/tables.js";
import { state } from "../state.ts";

interface Mapping {
  memory: ArrayBuffer;
  context: Context;
}

/** By buffer name. */
const mappings = new WeakMap<ShareGroup, Map<number, Mapping>>();
const followed = new WeakSet<Context>();

function detach(all: Map<number, Mapping>, buffer: number): void {
  const memory = all.get(buffer)?.memory;
  if (memory?.detached === false) memory.transfer(0);
  all.delete(buffer);
}

/** The buffer that a mapping of `target` would belong to. */
export function bufferToMap(target: number, call: string): number {
  const buffer = bufferAt(target, call);
  // Its memory goes away with its last binding, which we would not notice.
  if (isDeleted(bufferRecord(target))) {
    throw new Error(
      `gl.${call}: the bound buffer has been deleted, so it cannot be mapped safely.`,
    );
  }
  return buffer;
}

function bufferAt(target: number, call: string): number {
  if (BUFFER_BINDINGS.has(target)) return boundBuffer(target);
  throw new RangeError(`gl.${call}: target must be a buffer target, not ${hex(target)}.`);
}

/** A view of the `length` bytes that GL has just mapped, or null if it has not. */
export function viewOf(
  pointer: Deno.PointerValue,
  buffer: number,
  length: number,
): Uint8Array | null {
  if (pointer === null) return null;
  const { context } = state!;
  const all = mappings.get(context.group) ?? new Map<number, Mapping>();
  mappings.set(context.group, all);
  if (!followed.has(context)) {
    followed.add(context);
    // A driver may unmap what a context mapped when that context ends, shared or not.
    onEnd(
      context,
      () => all.forEach((it, buffer) => it.context === context && detach(all, buffer)),
    );
  }
  detach(all, buffer);
  const memory = Deno.UnsafePointerView.getArrayBuffer(pointer, length);
  all.set(buffer, { memory, context });
  return new Uint8Array(memory);
}

/** Before a call that unmaps `buffer`. `data` is what the call is about to read, if anything. */
export function releaseBuffer(buffer: number, data: unknown = null, call = ""): void {
  const all = mappings.get(state!.context.group);
  const memory = all?.get(buffer)?.memory;
  if (memory === undefined) return;
  if (memory === (ArrayBuffer.isView(data) ? data.buffer : data)) {
    throw new TypeError(`gl.${call}: data is the mapping of the buffer that it would replace.`);
  }
  detach(all!, buffer);
}

/** `releaseBuffer` for the buffer bound to `target`. */
export function releaseTarget(target: number, data: unknown = null, call = ""): void {
  if (mappings.get(state!.context.group)?.size) {
    releaseBuffer(bufferAt(target, call), data, call);
  }
}

/** Before `deleteBuffers`. */
export function releaseBuffers(count: number, buffers: Uint32Array): Uint32Array {
  if (count === 0 || !mappings.get(state!.context.group)?.size) return buffers;
  // The names may themselves lie in mapped memory.
  const names = buffers.slice(0, count);
  for (const name of names) releaseBuffer(name);
  return names;
}
