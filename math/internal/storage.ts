// Storage for results. Making a typed array with a buffer of its own takes ten to forty times as
// long as making a view, so results are views of small shared buffers. No byte is used twice.

/** Also the most memory that one value can keep from being collected. */
const BUFFER_BYTES = 4096;

let shared: ArrayBuffer | undefined;
let used = 0;

/** Reserves room in `shared`, which it may replace, and returns the byte offset. */
function reserve(bytes: number): number {
  // A buffer that was transferred to a worker has no length, so it counts as full.
  if (shared === undefined || used + bytes > shared.byteLength) {
    shared = new ArrayBuffer(BUFFER_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** `count` zeros in single precision. */
export function newFloat32(count: number): Float32Array {
  const offset = reserve(4 * count);
  return new Float32Array(shared!, offset, count);
}

/** `count` zeros in double precision. */
export function newFloat64(count: number): Float64Array {
  const offset = reserve(8 * count);
  return new Float64Array(shared!, offset, count);
}

interface ArrayKind<T> {
  new (buffer: ArrayBuffer, offset: number, count: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** `count` zeros in an integer array of the given kind. */
export function newIntegers<T>(kind: ArrayKind<T>, count: number): T {
  const offset = reserve(kind.BYTES_PER_ELEMENT * count);
  return new kind(shared!, offset, count);
}
