// Strings, arrays and structs, to and from C. Deno runs only where a pointer has 64 bits.

/** The size of a pointer in bytes. */
const POINTER_SIZE = 8;

const encoder = new TextEncoder();

/** `text` as UTF-8 with a NUL at its end. */
export function toCString(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(`${text}\0`);
}

/** `text` as Windows takes it: UTF-16 with a NUL at its end. */
export function toWideString(text: string): Uint16Array<ArrayBuffer> {
  return Uint16Array.from({ length: text.length + 1 }, (_, i) => text.charCodeAt(i));
}

/** The C string at `pointer`. Bytes that are not UTF-8 become U+FFFD. */
export function fromCString(pointer: Deno.PointerValue): string | null {
  return pointer && Deno.UnsafePointerView.getCString(pointer);
}

/** A copy of `length` bytes of C's memory. */
export function readBytes(pointer: Deno.PointerValue, length: number): ArrayBuffer {
  const bytes = new Uint8Array(pointer ? length : 0);
  if (pointer && length > 0) Deno.UnsafePointerView.copyInto(pointer, bytes);
  return bytes.buffer;
}

/** The `count` pointers of the C array at `array`, none of which is null. */
export function readPointers(array: Deno.PointerValue, count: number): Deno.PointerObject[] {
  const addresses = new BigUint64Array(readBytes(array, count * POINTER_SIZE));
  return Array.from(addresses, (address) => Deno.UnsafePointer.create(address)!);
}

/** The `count` strings of the C array at `array`. */
export function readStrings(array: Deno.PointerValue, count: number): string[] {
  return readPointers(array, count).map((pointer) => fromCString(pointer)!);
}

/**
 * Structs together with the arrays that they point to. They share one buffer, so passing `bytes` to
 * C keeps all of them alive for the call.
 */
export class StructBlock {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly #view: DataView;
  readonly #address: bigint;
  #free: number;

  constructor(structBytes: number, arrayBytes: number) {
    this.bytes = new Uint8Array(new ArrayBuffer(structBytes + arrayBytes));
    this.#view = new DataView(this.bytes.buffer);
    this.#address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(this.bytes));
    this.#free = structBytes;
  }

  setInt(offset: number, value: number): void {
    this.#view.setInt32(offset, value, true);
  }

  /** Copies `array` into the block, and stores its address at `offset`. */
  setArray(offset: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), this.#free);
    this.#view.setBigUint64(offset, this.#address + BigInt(this.#free), true);
    this.#free += byteLength;
  }
}
