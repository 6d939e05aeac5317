import { GL } from "../context/generated/constants.ts";
import { bytesOf } from "../context/memory.ts";
import type { ContextState } from "../context/state.ts";
import type { Bytes } from "../context/types.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";

/** Memory for vertices, indices, uniform blocks or pixels. `createBuffer` makes one. */
export class WebGLBuffer extends WebGLObject {}

/** What is known of a buffer. */
export class BufferRecord extends ObjectRecord<WebGLBuffer> {
  size = 0;
  usage: number = GL.STATIC_DRAW;
  /** The number of active transform feedbacks that have it, bound or not. */
  captures = 0;
  /** A copy of the contents, if the buffer was first bound to hold indices. */
  indices: IndexCopy | null = null;

  constructor(owner: ContextState) {
    super(owner, WebGLBuffer);
  }

  get kind(): "WebGLBuffer" {
    return "WebGLBuffer";
  }
}

/** A buffer, or a part of one, at an indexed binding point. */
export class BufferRange {
  buffer: BufferRecord | null = null;
  offset = 0;
  /** 0 stands for the whole buffer. */
  size = 0;

  /** The bytes that are really there, since the buffer may end before the range does. */
  get available(): number {
    const rest = Math.max(0, (this.buffer?.size ?? 0) - this.offset);
    return this.size === 0 ? rest : Math.min(this.size, rest);
  }
}

/** The vertices that one range of indices needs. */
interface Scan {
  shift: number;
  count: number;
  vertices: number;
  version: number;
}

const UNKNOWN = -1;
/** Bounds the memory of a program that draws from ever new offsets. */
const MOST_SCANS = 4096;

/**
 * The contents of an index buffer, kept to find how many vertices a draw reads. Throughout, `shift`
 * is the base-2 logarithm of an index's size in bytes.
 */
export class IndexCopy {
  #views: [Uint8Array, Uint16Array, Uint32Array] = IndexCopy.#allocate(0);
  /** For each size of index, a number of vertices that is enough for any range. */
  readonly #enough = [UNKNOWN, UNKNOWN, UNKNOWN];
  readonly #scans = new Map<number, Scan>();
  #version = 0;

  /** @param restarts Whether the largest index restarts the primitive, and so names no vertex. */
  constructor(readonly restarts: boolean) {}

  static #allocate(size: number): [Uint8Array, Uint16Array, Uint32Array] {
    const memory = new ArrayBuffer(size);
    return [
      new Uint8Array(memory),
      new Uint16Array(memory, 0, Math.floor(size / 2)),
      new Uint32Array(memory, 0, Math.floor(size / 4)),
    ];
  }

  get bytes(): Uint8Array {
    return this.#views[0];
  }

  /** Becomes `size` zeros. Throws a RangeError if there is not that much memory. */
  reset(size: number): void {
    if (size === this.bytes.length) this.bytes.fill(0);
    else this.#views = IndexCopy.#allocate(size);
    this.#enough.fill(UNKNOWN);
    this.#version++;
  }

  /** Copies `size` bytes of `data`, from its byte `from` on, to the byte `offset`. */
  write(offset: number, data: Bytes, from: number, size: number): void {
    const shift = data instanceof Uint16Array ? 1 : data instanceof Uint32Array ? 2 : 0;
    if (shift === 0 || offset % (1 << shift) !== 0) {
      this.bytes.set(bytesOf(data, from, size), offset);
    } else {
      // A view of the bytes would be an allocation in every frame of a program that streams indices.
      const source = data as Uint16Array, view = this.#views[shift];
      const to = offset >> shift, first = from / (1 << shift), count = size >> shift;
      if (count === source.length) view.set(source, to);
      else for (let i = 0; i < count; i++) view[to + i] = source[first + i];
    }
    this.#changed(offset, size);
  }

  #changed(offset: number, size: number): void {
    this.#version++;
    for (let shift = 0; shift < 3; shift++) {
      if (this.#enough[shift] === UNKNOWN) continue;
      const first = Math.floor(offset / (1 << shift));
      const end = Math.min(Math.ceil((offset + size) / (1 << shift)), this.#views[shift].length);
      this.#enough[shift] = Math.max(this.#enough[shift], this.#scan(shift, first, end));
    }
  }

  /** A number of vertices that is enough for any draw with indices of this size. */
  enoughForAll(shift: number): number {
    const known = this.#enough[shift];
    if (known !== UNKNOWN) return known;
    return this.#enough[shift] = this.#scan(shift, 0, this.#views[shift].length);
  }

  /** The number of vertices that `count` indices at the byte `offset` need. */
  neededBy(shift: number, offset: number, count: number): number {
    let scan = this.#scans.get(offset);
    if (scan === undefined) {
      if (this.#scans.size === MOST_SCANS) this.#scans.clear();
      this.#scans.set(offset, scan = { shift, count, vertices: 0, version: UNKNOWN });
    }
    if (scan.version !== this.#version || scan.shift !== shift || scan.count !== count) {
      const first = offset / (1 << shift);
      scan.vertices = this.#scan(shift, first, first + count);
      scan.shift = shift;
      scan.count = count;
      scan.version = this.#version;
    }
    return scan.vertices;
  }

  #scan(shift: number, first: number, end: number): number {
    const view = this.#views[shift];
    const restart = this.restarts ? 2 ** (8 << shift) - 1 : -1;
    let highest = -1;
    for (let i = first; i < end; i++) {
      const index = view[i];
      if (index > highest && index !== restart) highest = index;
    }
    return highest + 1;
  }
}
