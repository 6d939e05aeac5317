// Storage for results. Making a typed array with a buffer of its own takes ten to forty times as
// long as making a view, so results are views of small shared buffers. No byte is used twice.

/**
 * A series of shared buffers. A value that is kept keeps its whole buffer from being collected, so
 * each is only large enough that making it costs little beside making its values.
 */
class Pool {
  buffer: ArrayBuffer | undefined;
  #used = 0;
  readonly #bufferBytes: number;

  constructor(bufferBytes: number) {
    this.#bufferBytes = bufferBytes;
  }

  /** Reserves room in `buffer`, which it may replace, and returns the byte offset. */
  reserve(bytes: number): number {
    // A buffer that was transferred to a worker has no length, so it counts as full.
    if (this.buffer === undefined || this.#used + bytes > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(this.#bufferBytes);
      this.#used = 0;
    }
    const offset = this.#used;
    this.#used += (bytes + 7) & ~7;
    return offset;
  }
}

const small = new Pool(1024);
const large = new Pool(2048);
/** Colours are apart, so that a stream that takes over a colour's buffer empties no vector. */
const colors = new Pool(1024);

/** `count` zeros in single precision. */
export function newFloat32(count: number): Float32Array {
  const pool = count <= 4 ? small : large, offset = pool.reserve(4 * count);
  return new Float32Array(pool.buffer!, offset, count);
}

/** `count` zeros in double precision. */
export function newFloat64(count: number): Float64Array {
  const pool = count <= 4 ? small : large, offset = pool.reserve(8 * count);
  return new Float64Array(pool.buffer!, offset, count);
}

/** A float colour of `count` channels, all zero. */
export function newColor(count: number): Float32Array {
  const offset = colors.reserve(4 * count);
  return new Float32Array(colors.buffer!, offset, count);
}

interface ArrayKind<T> {
  new (buffer: ArrayBuffer, offset: number, count: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** `count` zeros in an integer array of the given kind. */
export function newIntegers<T>(kind: ArrayKind<T>, count: number): T {
  const offset = small.reserve(kind.BYTES_PER_ELEMENT * count);
  return new kind(small.buffer!, offset, count);
}
