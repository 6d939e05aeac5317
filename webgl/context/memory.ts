// The addresses of arrays, so that the driver can be given a part of one without making a view.
import type { Bytes } from "./types.ts";

const addresses = new WeakMap<ArrayBufferLike, number>();
/** Nothing else may refer to an array while the driver reads it. */
const held: (Bytes | null)[] = [null];

/**
 * The address of the first byte of `data`, which is kept alive until `release` or the next call.
 * The memory of a buffer never moves, and a detached one has no bytes for a call to ask for.
 */
export function hold(data: Bytes): number {
  held[0] = data;
  const isView = ArrayBuffer.isView(data);
  const buffer = isView ? data.buffer : data;
  if (buffer.byteLength === 0) return 0;
  let address = addresses.get(buffer);
  if (address === undefined) {
    const pointer = Deno.UnsafePointer.of(new Uint8Array(buffer as ArrayBuffer));
    addresses.set(buffer, address = Number(Deno.UnsafePointer.value(pointer)));
  }
  return isView ? address + data.byteOffset : address;
}

/** Lets go of what `hold` was last given. */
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
