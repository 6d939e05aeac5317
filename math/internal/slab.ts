// Storage for results. A typed array with a buffer of its own costs ten to forty times as much as
// a view, so results are views of small shared buffers. No byte is ever handed out twice.

/** The most that one kept value can pin. */
const SLAB_BYTES = 4096;

let slab: ArrayBuffer | undefined;
let used = 0;

/** Reserves room in `slab`, which it may replace, and gives the offset. */
function reserve(bytes: number): number {
  // A slab that was transferred to a worker has no length, so it counts as full.
  if (slab === undefined || used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** `count` zeros in single precision. */
export function singles(count: number): Float32Array {
  const offset = reserve(4 * count);
  return new Float32Array(slab!, offset, count);
}

/** `count` zeros in double precision. */
export function doubles(count: number): Float64Array {
  const offset = reserve(8 * count);
  return new Float64Array(slab!, offset, count);
}

interface ArrayKind<T> {
  new (buffer: ArrayBuffer, offset: number, count: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** `count` zeros in an integer array of the given kind. */
export function integers<T>(kind: ArrayKind<T>, count: number): T {
  const offset = reserve(kind.BYTES_PER_ELEMENT * count);
  return new kind(slab!, offset, count);
}
