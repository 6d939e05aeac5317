// Turns values by member name into the bytes of a block, and uploads only what was given.
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import type { BufferStorage } from "../mesh/data_buffer.ts";
import {
  eachNumber,
  type Layout,
  layoutOf,
  type List,
  type OpenArray,
  openArrayOf,
  type Repeat,
  scalarBytes,
  stepsOf,
  type Struct,
  type Value,
} from "./block_layout.ts";
import { isFlat, isList, isPlainData, nest } from "./numbers.ts";
import type { Block } from "./reflection.ts";

const CALL = "BlockBuffer.set";

/** A part of a block, and the bytes by which it lies after the offsets in its layout. */
export interface Place {
  layout: Layout;
  shift: number;
  /** The least size of a buffer that has the part's element of an open array; else 0. */
  needs: number;
}

/** The most names such as `"lamps[1].color"` whose places are remembered. */
const MOST_PLACES = 4096;

/**
 * Shaders may have written to the buffer, so only the members that are given may be uploaded. They
 * are gathered into runs of neighbouring bytes, and nothing is uploaded until all have passed their
 * checks. Once its arrays have grown, it allocates nothing.
 */
export class BlockWriter {
  readonly root: Struct;
  readonly openArray: OpenArray | null;
  readonly #storage: BufferStorage;
  /** 1 for each four bytes that hold a number, up to the first element of an open array. */
  readonly #used: Uint8Array;
  readonly #places = new Map<string, Place>();
  /** The bytes of the runs, one after the other. */
  #bytes = new Uint8Array(256);
  #view = new DataView(this.#bytes.buffer);
  #filled = 0;
  /** Two numbers for each run: where it goes in the buffer, and where it starts in `#bytes`. */
  readonly #runs: number[] = [];
  #runCount = 0;
  /** Where the last run ends in the buffer. */
  #end = 0;

  constructor(block: Block, storage: BufferStorage) {
    this.root = layoutOf(CALL, block);
    this.openArray = openArrayOf(block);
    this.#storage = storage;
    const { offset = 0, stride = 0 } = this.openArray ?? {};
    const used = this.#used = new Uint8Array(Math.ceil(Math.max(block.bytes, offset + stride) / 4));
    eachNumber(block, (offset, bytes) => used.fill(1, offset / 4, (offset + bytes) / 4));
  }

  /** Sets the members that `values` has. */
  setAll(values: unknown): void {
    this.#runCount = this.#filled = 0;
    this.#putStruct(this.root, 0, values);
    this.#upload();
  }

  set(name: string, value: unknown): void {
    this.#runCount = this.#filled = 0;
    const { layout, shift } = this.find(CALL, name);
    this.#put(layout, shift, value);
    this.#upload();
  }

  /** The part of the block that GLSL calls `name`. */
  find(call: string, name: string): Place {
    const place = this.#places.get(name) ?? this.#locate(call, name);
    if (place.needs <= this.#storage.byteLength) return place;
    throw new RangeError(
      `${call}: "${name}" lies past the buffer's ${this.#storage.byteLength} bytes`,
    );
  }

  /** How many elements of an array the buffer has room for. */
  lengthOf({ length }: Repeat): number {
    if (length < Infinity) return length;
    const { offset, stride } = this.openArray!;
    return Math.max(0, Math.floor((this.#storage.byteLength - offset) / stride));
  }

  #locate(call: string, name: string): Place {
    if (!/^\w+(\.\w+|\[\d+\])*$/.test(name)) throw noMember(call, this.root, name);
    const place: Place = { layout: this.root, shift: 0, needs: 0 };
    for (const step of stepsOf(name)) {
      const { layout } = place;
      let inner: Layout | undefined;
      if (typeof step === "string") {
        inner = layout.kind === "struct" ? layout.members.get(step) : undefined;
        if (inner === undefined && layout.kind === "struct") throw noMember(call, layout, step);
      } else if (layout.kind === "list") inner = layout.elements[step];
      else if (layout.kind === "repeat" && step < layout.length) {
        inner = layout.element;
        place.shift += step * layout.stride;
        if (layout.length === Infinity) {
          place.needs = this.openArray!.offset + (step + 1) * layout.stride;
        }
      }
      if (inner === undefined) throw new RangeError(`${call}: ${this.root.name} has no "${name}"`);
      place.layout = inner;
    }
    if (this.#places.size === MOST_PLACES) this.#places.clear();
    this.#places.set(name, place);
    return place;
  }

  #put(layout: Layout, shift: number, value: unknown): void {
    if (layout.kind === "value") {
      layout.reader.read(value, layout.reader.count(value));
      this.#putNumbers(layout, shift, layout.reader.numbers, 0);
    } else if (layout.kind === "struct") this.#putStruct(layout, shift, value);
    else if (layout.kind === "repeat" && layout.reader !== null) {
      const { reader, stride } = layout, count = reader.count(value);
      if (count > this.lengthOf(layout)) throw tooLong(layout.what, this.lengthOf(layout), value);
      reader.read(value, count);
      for (let i = 0; i < count; i++) {
        this.#putNumbers(
          layout.element as Value,
          shift + i * stride,
          reader.numbers,
          i * reader.size,
        );
      }
    } else this.#putElements(layout, shift, value);
  }

  #putStruct(struct: Struct, shift: number, values: unknown): void {
    if (!isPlainData(values)) {
      throw check.wrongType(`${CALL}: ${struct.name}`, "an object of members by name", values);
    }
    for (const key in values) {
      const member = struct.members.get(key);
      if (member?.kind === "value" && member.fraction?.read(values, member.reader.numbers)) {
        this.#putNumbers(member, shift, member.reader.numbers, 0);
      } else if (member !== undefined) this.#put(member, shift, values[key]);
      else if (struct === this.root) {
        const place = this.find(CALL, key);
        this.#put(place.layout, place.shift, values[key]);
      } else throw noMember(CALL, struct, key);
    }
  }

  #putElements(array: List | Repeat, shift: number, value: unknown): void {
    if (!isList(value)) throw check.wrongType(array.what, "an array", value);
    const repeats = array.kind === "repeat";
    const list = isFlat(value) ? nest(array.what, value, flatSize(firstElement(array))) : value;
    const length = repeats ? this.lengthOf(array) : array.elements.length;
    if (list.length > length) throw tooLong(array.what, length, value);
    for (let i = 0; i < list.length; i++) {
      // A hole leaves that element as it is.
      if (list[i] === undefined) continue;
      const element = repeats ? array.element : array.elements[i];
      if (element !== undefined) {
        this.#put(element, repeats ? shift + i * array.stride : shift, list[i]);
      }
    }
  }

  /** Adds one value, whose numbers start at `numbers[first]`. */
  #putNumbers(value: Value, shift: number, numbers: Float64Array, first: number): void {
    const { type, columnStride, rowStride } = value, { rows, columns, scalar } = type;
    const size = (columns - 1) * columnStride + (rows - 1) * rowStride + scalarBytes(type);
    const start = this.#reserve(value.offset + shift, size), view = this.#view;
    for (let column = 0, i = first; column < columns; column++) {
      for (let row = 0; row < rows; row++, i++) {
        const at = start + column * columnStride + row * rowStride;
        if (scalar === "float") view.setFloat32(at, numbers[i], true);
        else if (scalar === "double") view.setFloat64(at, numbers[i], true);
        else view.setUint32(at, numbers[i], true);
      }
    }
  }

  /** Makes room for `size` bytes that go to `offset` in the buffer, and says where in `#bytes`. */
  #reserve(offset: number, size: number): number {
    if (offset + size > this.#storage.byteLength) {
      throw new RangeError(
        `${CALL}: the buffer has been resized to ${this.#storage.byteLength} bytes, and a member ` +
          `ends at ${offset + size}`,
      );
    }
    if (this.#runCount === 0 || offset < this.#end || !this.#isPadding(this.#end, offset)) {
      this.#runs[2 * this.#runCount] = this.#end = offset;
      this.#runs[2 * this.#runCount++ + 1] = this.#filled;
    }
    const start = this.#filled + offset - this.#end, end = start + size;
    if (end > this.#bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    // Padding is zero, rather than whatever an earlier call left here.
    for (let at = this.#filled; at < end; at += 4) this.#view.setUint32(at, 0);
    this.#filled = end;
    this.#end = offset + size;
    return start;
  }

  #isPadding(from: number, to: number): boolean {
    const open = this.openArray;
    for (let at = from; at < to; at += 4) {
      const first = open === null || at < open.offset
        ? at
        : open.offset + (at - open.offset) % open.stride;
      if (this.#used[first >> 2] !== 0) return false;
    }
    return true;
  }

  #upload(): void {
    const runs = this.#runs, bytes = this.#bytes;
    for (let i = 0; i < this.#runCount; i++) {
      const start = runs[2 * i + 1], end = i + 1 < this.#runCount ? runs[2 * i + 3] : this.#filled;
      // GL reads an array from its start, and a view of a part would be an allocation.
      if (start > 0) bytes.copyWithin(0, start, end);
      this.#storage.upload(CALL, runs[2 * i], bytes, end - start);
    }
  }
}

function firstElement(array: List | Repeat): Layout {
  return array.kind === "repeat" ? array.element : array.elements.find(Boolean)!;
}

/** How many numbers a part takes in a flat list, or 0 if it has a struct. */
function flatSize(layout: Layout): number {
  if (layout.kind === "struct") return 0;
  if (layout.kind === "value") return layout.reader.size;
  const length = layout.kind === "repeat" ? layout.length : layout.elements.length;
  return length * flatSize(firstElement(layout));
}

function tooLong(what: string, length: number, value: unknown): RangeError {
  return new RangeError(
    `${what} has room for ${length} elements, and was given ${describe(value)}`,
  );
}

function noMember(call: string, { name, members }: Struct, key: string): RangeError {
  return new RangeError(
    `${call}: ${name} has no member ${describe(key)}. It has ${check.quoted(members.keys())}.`,
  );
}
