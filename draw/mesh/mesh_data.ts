// Checks the data that a VertexArray is given, and makes buffers for what came as arrays.
import * as check from "../../ffi/checks.ts";
import { type Element, elementOf, type NumberArray } from "../element_types.ts";
import { type BufferStorage, DataBuffer, storageOf } from "./data_buffer.ts";
import { arrayIndexType, bufferIndexType, INDEX_TYPES, type IndexArray } from "./indices.ts";
import { componentsOf } from "./shapes.ts";
import { ATTRIBUTE_KEYS, checkSource, type Source } from "./vertex_layout.ts";

/** Indices that lie somewhere in a buffer, as a glTF accessor describes them. */
export interface IndexRange {
  /** The buffer that holds them. */
  buffer: DataBuffer;
  /** The kind of number; by default the buffer's own. */
  type?: "uint8" | "uint16" | "uint32";
  /** The byte at which they start; 0 by default. */
  offset?: number;
  /** How many there are; by default, all from `offset` on. */
  count?: number;
}

/** A mesh's indices. */
export interface Indices {
  storage: BufferStorage;
  element: Element;
  offset: number;
  /** Null for all from the offset on, however the buffer is resized. */
  count: number | null;
}

export const NEW = "new VertexArray";

/** The data of one mesh. */
export class MeshData {
  readonly sources: Source[] = [];
  /** The attributes that were given as null. */
  readonly unconnected: string[] = [];
  indices: Indices | null = null;
  /** The buffers that it has made. */
  readonly #owned: DataBuffer[] = [];
  /** An array that is named twice gets one buffer. The arrays themselves are not kept alive. */
  readonly #buffers = new WeakMap<NumberArray, DataBuffer>();

  addAttribute(name: string, given: unknown): void {
    if (given === null) return void this.unconnected.push(name);
    const bare = storageOf(given) !== undefined || elementOf(given) !== undefined;
    const options = !bare && check.isRecord(given) ? given : { buffer: given };
    const { buffer } = options, storage = this.#storageFor(buffer);
    if (storage === undefined) {
      const expected = "a DataBuffer or a typed array, or an object with one as its buffer";
      throw check.wrongType(`${NEW}: ${name}`, expected, given);
    }
    check.keys(`${NEW}: ${name}`, options, ATTRIBUTE_KEYS);
    const size = options.size as number | undefined ?? componentsOf.get(buffer as object);
    this.sources.push(checkSource(NEW, name, storage, { ...options, size }));
  }

  setIndices(given: unknown): void {
    const what = `${NEW}: indices`;
    if (Array.isArray(given)) {
      given = Uint32Array.from(
        given,
        (index, i) => check.integer(`${what}[${i}]`, index, 0, 0xffffffff),
      );
    }
    const bare = storageOf(given) !== undefined || !check.isRecord(given);
    const range = bare ? { buffer: given } : given as Record<string, unknown>;
    check.keys(what, range, ["buffer", "type", "offset", "count"]);
    if (storageOf(range.buffer) === undefined) arrayIndexType(what, range.buffer);
    const storage = this.#storageFor(range.buffer as IndexArray)!;
    storage.handle.idFor(NEW);
    const element = range.type === undefined
      ? bufferIndexType(what, storage)
      : check.choice(`${what}.type`, range.type, INDEX_TYPES);
    const offset = check.integer(`${what}.offset`, range.offset ?? 0, 0, storage.byteLength);
    if (offset % element.bytes !== 0) {
      throw check.outOfRange(`${what}.offset`, `a multiple of ${element.bytes} bytes`, offset);
    }
    this.indices = { storage, element, offset, count: null };
    if (range.count === undefined) return;
    this.indices.count = check.integer(`${what}.count`, range.count, 0, indexCount(this.indices));
  }

  /** Whether it made the buffer itself. */
  owns(storage: BufferStorage): boolean {
    return this.#owned.some((buffer) => storageOf(buffer) === storage);
  }

  destroy(): void {
    for (const buffer of this.#owned) buffer.destroy();
  }

  #storageFor(given: unknown): BufferStorage | undefined {
    if (elementOf(given) === undefined) return storageOf(given);
    const array = given as NumberArray;
    if (!this.#buffers.has(array)) {
      this.#buffers.set(array, new DataBuffer(array));
      this.#owned.push(this.#buffers.get(array)!);
    }
    return storageOf(this.#buffers.get(array));
  }
}

/** How many indices there are now. */
export function indexCount({ storage, element, offset, count }: Indices): number {
  const room = Math.max(0, Math.floor((storage.byteLength - offset) / element.bytes));
  return count === null || count > room ? room : count;
}
