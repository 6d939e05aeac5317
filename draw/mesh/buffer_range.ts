// A buffer, or a part of one, on a numbered binding point.
import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import { ensureIndexedBuffer } from "../../gl/ensure.ts";
import { limit } from "../../gl/settings.ts";
import { changes, NEVER } from "../gl_object.ts";
import { type BufferStorage, type DataBuffer, storageOf } from "./data_buffer.ts";

/** A part of a buffer, for a block or for {@linkcode Program.capture}. */
export interface BufferRange {
  /** The buffer. */
  readonly buffer: DataBuffer;
  /**
   * The first byte; 0 by default. Drivers want a multiple of some number, and for a block every
   * one of them accepts 256.
   */
  readonly offset?: number;
  /** The number of bytes; by default, all from `offset` on. */
  readonly size?: number;
}

/** A GL target that has numbered binding points. */
export interface BufferTarget {
  target: number;
  /** The GL constant that gives the alignment of an offset, or null where that is always 4. */
  alignment: number | null;
}

const KEYS = ["buffer", "offset", "size"];

/** Holds the buffer or range for one binding point. Nothing here allocates unless it throws. */
export class BufferBinding {
  storage: BufferStorage | null = null;
  #offset = 0;
  /** Null for all from the offset on, however the buffer is resized. */
  #size: number | null = null;
  /** What `changes.switches` was when it last emptied its binding point before filling it. */
  #emptiedAt = NEVER;
  readonly #call: string;
  readonly #label: string;
  readonly #what: string;
  readonly #target: BufferTarget;
  readonly #least: number;

  /** `call` and `label` are for errors, and `least` is the fewest bytes that will do. */
  constructor(call: string, label: string, target: BufferTarget, least: number) {
    this.#call = call;
    this.#label = label;
    this.#what = `${call}: ${label}`;
    this.#target = target;
    this.#least = least;
  }

  /** Checks and holds `value`. It returns false if that is neither a buffer nor a range. */
  assign(value: unknown): boolean {
    let storage = storageOf(value), offset = 0, size: number | null = null;
    if (storage === undefined) {
      if (!check.isRecord(value) || (storage = storageOf(value.buffer)) === undefined) return false;
      check.keys(this.#what, value, KEYS);
      offset = this.#checkOffset(value.offset ?? 0, storage);
      const given = value.size, room = storage.byteLength - offset;
      if (given !== undefined) {
        size = check.isIntegerIn(given, 1, room)
          ? given
          : check.integer(`${this.#what}: size`, given, 1, room);
      }
    }
    storage.handle.idFor(this.#call);
    if (!this.#fits(storage, offset, size)) throw this.#misfit(this.#call, storage, offset, size);
    this.storage = storage;
    this.#offset = offset;
    this.#size = size;
    return true;
  }

  clear(): void {
    this.storage = null;
  }

  /** Cuts a range down to whole words of four bytes, as transform feedback wants it. */
  trimToWords(): void {
    if (this.#size === null && this.#offset === 0) return;
    const size = this.#size ?? this.storage!.byteLength - this.#offset;
    this.#size = size - size % 4;
  }

  /** Binds what it holds, or nothing if that has been destroyed. */
  bind(index: number): void {
    const { storage } = this, { target } = this.#target, offset = this.#offset;
    if (storage === null || storage.handle.destroyed) return ensureIndexedBuffer(target, index, 0);
    const { resizedIn } = storage;
    if (resizedIn !== null && resizedIn !== current && this.#emptiedAt !== changes.switches) {
      // Mesa ignores a call that binds what is bound already.
      ensureIndexedBuffer(target, index, 0);
      this.#emptiedAt = changes.switches;
    }
    const size = this.#size ?? (offset === 0 ? 0 : Math.max(1, storage.byteLength - offset));
    ensureIndexedBuffer(target, index, storage.handle.id, offset, size);
  }

  /** Whether the buffer that it holds is still large enough. */
  fits(): boolean {
    return this.#fits(this.storage!, this.#offset, this.#size);
  }

  /** The error for when it is not. */
  misfit(call: string): RangeError {
    return this.#misfit(call, this.storage!, this.#offset, this.#size);
  }

  #checkOffset(offset: unknown, { byteLength }: BufferStorage): number {
    const last = Math.max(0, byteLength - 1), { alignment } = this.#target;
    const step = alignment === null ? 4 : limit(alignment);
    if (check.isIntegerIn(offset, 0, last) && offset % step === 0) return offset;
    const expected = `a multiple of ${step} from 0 to ${last}`;
    throw check.badNumber(`${this.#what}: offset`, expected, offset);
  }

  #fits({ byteLength }: BufferStorage, offset: number, size: number | null): boolean {
    const room = byteLength - offset;
    return (size ?? room) >= this.#least && (size ?? 0) <= room;
  }

  #misfit(call: string, storage: BufferStorage, offset: number, size: number | null): RangeError {
    const bytes = Math.min(size ?? Infinity, Math.max(0, storage.byteLength - offset));
    const holder = offset === 0 && size === null ? "DataBuffer" : "range";
    const needed = bytes < this.#least ? this.#least : size;
    return new RangeError(
      `${call}: ${this.#label} needs ${needed} bytes, and its ${holder} has ${bytes}`,
    );
  }
}
