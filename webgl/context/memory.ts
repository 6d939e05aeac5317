// The addresses of arrays, so that the driver can be given a part of one without making a view.
import type { Bytes } from "./types.ts";

const addresses = new WeakMap<ArrayBufferLike, number>();
/** Nothing else may refer to an array while the driver reads it. */
const held: (Bytes | null)[] = [null];

/** Where `point` leaves its result. V8 hands an element of this array straight to C. */
export const address: BigUint64Array = new BigUint64Array(1);
const halves = new Uint32Array(address.buffer);

function locate(buffer: ArrayBufferLike): number {
  const pointer = Deno.UnsafePointer.of(new Uint8Array(buffer as ArrayBuffer));
  const start = Number(Deno.UnsafePointer.value(pointer));
  addresses.set(buffer, start);
  return start;
}

/**
 * Stores in `address` where the byte `offset` of `data` is, or for null the offset itself, and gives
 * the index there. `data` is kept alive until `release`. The memory of a buffer never moves.
 */
export function point(data: Bytes | null, offset: number): number {
  held[0] = data;
  const isView = ArrayBuffer.isView(data), isEmpty = data === null || data.byteLength === 0;
  const buffer = isEmpty ? null : isView ? data.buffer : data;
  const start = buffer === null ? 0 : addresses.get(buffer) ?? locate(buffer);
  const value = start + (isView ? data.byteOffset : 0) + offset;
  halves[0] = value;
  halves[1] = value / 2 ** 32;
  return 0;
}

/** Lets go of what `point` was last given. */
export function release(): void {
  held[0] = null;
}

/** The size of one of the elements by which offsets into `view` are counted. */
export function elementSize(view: Bytes): number {
  return (view as Uint8Array).BYTES_PER_ELEMENT ?? 1;
}

/** `size` bytes of `data` from the byte `offset` on. */
export function bytesOf(data: Bytes, offset: number, size: number): Uint8Array {
  if (size === 0) return new Uint8Array(0);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset + offset, size)
    : new Uint8Array(data, offset, size);
}

let zeroBlock: Uint8Array | undefined;

/** The most zeros that are uploaded at once, where the upload can be split. */
export const ZERO_BLOCK = 1 << 20;

/** At least `size` zeros, which must not be written to. */
export function zeros(size: number): Uint8Array {
  return size > ZERO_BLOCK ? new Uint8Array(size) : zeroBlock ??= new Uint8Array(ZERO_BLOCK);
}
