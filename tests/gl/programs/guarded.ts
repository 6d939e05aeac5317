// Memory between two pages that may not be touched, so that one byte too far is a segfault.
const { symbols: libc } = Deno.dlopen("libc.so.6", {
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
});

const GUARD = 2 ** 30;
const [READ_WRITE, PRIVATE_ANONYMOUS] = [3, 0x22];

/** Gives a function from a class and a size in bytes to an array that ends at the guard. */
export function guardedMemory(size) {
  const start = libc.mmap(null, BigInt(size + 2 * GUARD), 0, PRIVATE_ANONYMOUS, -1, 0n);
  const usable = Deno.UnsafePointer.offset(start, GUARD);
  if (libc.mprotect(usable, BigInt(size), READ_WRITE) !== 0) throw new Error("mprotect failed");
  const memory = Deno.UnsafePointerView.getArrayBuffer(usable, size);
  return (kind, bytes) => {
    const length = Math.ceil(bytes / kind.BYTES_PER_ELEMENT);
    return new kind(memory, size - length * kind.BYTES_PER_ELEMENT, length);
  };
}
