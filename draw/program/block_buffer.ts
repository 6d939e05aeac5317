import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { type Handle, handleOf } from "../gl_object.ts";
import { DataBuffer, type DataBufferOptions, storageOf, USAGES } from "../mesh/data_buffer.ts";
import { type Layout, openArrayOf, type Value } from "./block_layout.ts";
import { BlockWriter } from "./block_writer.ts";
import { ProgramLink } from "./linked.ts";
import { ARRAYS } from "./numbers.ts";
import type { MadeOf, Program } from "./program.ts";
import type { Block } from "./reflection.ts";

/** The value of a block's member. In an array of structs, `undefined` leaves an element as it is. */
export type BlockValue =
  | number
  | boolean
  | ArrayLike<number>
  | readonly (BlockValue | undefined)[]
  | { readonly [member: string]: BlockValue };

/** Options of a {@linkcode BlockBuffer}. Its `usage` is `"dynamic"` by default. */
export interface BlockBufferOptions extends DataBufferOptions {
  /** The elements of the array with no declared length that ends a storage block; 1 by default. */
  length?: number;
}

const NEW = "new BlockBuffer";

/**
 * A buffer for a uniform block or a storage block, whose members are set by name. It is laid out as
 * the program says, so padding and strides need no thought. It starts as zeros.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * // uniform Lights { int count; Lamp lamps[8]; };
 * declare const program: draw.Program;
 *
 * using lights = new draw.BlockBuffer(program, "Lights");
 * lights.set({ count: 1, lamps: [{ color: [1, 1, 1] }] });
 * lights.set("lamps[0].color", [1, 0, 0]);
 * program.set({ Lights: lights });
 * ```
 */
export class BlockBuffer extends DataBuffer<Uint8Array> {
  readonly #handle: Handle;
  readonly #writer: BlockWriter;

  /**
   * Makes a buffer for a block of `program`. It also serves other programs that declare the block
   * alike.
   *
   * @param name The block's name, which is not the name of its instance.
   */
  constructor(program: Program, name: string, options: BlockBufferOptions = {}) {
    const block = findBlock(program, name), open = openArrayOf(block);
    const { usage = "dynamic", length } = check.options(NEW, options, ["usage", "length"]);
    check.choice(`${NEW}: usage`, usage, USAGES);
    let bytes = block.bytes;
    if (open !== null) {
      const most = Math.floor((check.MAX_INT - open.offset) / open.stride);
      bytes = open.offset + check.integer(`${NEW}: length`, length ?? 1, 0, most) * open.stride;
    } else if (length !== undefined) {
      throw new TypeError(
        `${NEW}: length is for an array with no declared length, and ${name} has none`,
      );
    }
    super(bytes, { usage });
    this.#handle = handleOf(this);
    this.#writer = new BlockWriter(block, storageOf(this)!);
  }

  /**
   * Sets some or all of the members, and leaves the others as they are. Values take the same forms
   * as in {@linkcode Program.set}. If one of them is wrong, nothing changes.
   */
  set<T extends object & { readonly [Name in keyof T]: BlockValue | MadeOf<T[Name], BlockValue> }>(
    values: T,
  ): void;
  /** Sets a struct or an array of them, which may be a part such as `"lamps[2]"`. */
  set<T extends object>(name: string, value: T & MadeOf<T, BlockValue>): void;
  /** Sets one member, or a part of one such as `"lamps[2].color"`. */
  set(name: string, value: BlockValue): void;
  set(name: unknown, value?: unknown): void {
    this.#handle.idFor("BlockBuffer.set");
    if (typeof name === "string") this.#writer.set(name, value);
    else this.#writer.setAll(name);
  }

  /**
   * Reads a member back, with whatever shaders have written to it. It waits for the GPU.
   *
   * @param name A member or a part of one; by default the whole block.
   * @returns A number or boolean for a scalar, a typed array for a vector or a matrix, an array for
   * an array, and an object for a struct.
   */
  get<T = BlockValue>(name?: string): T {
    const call = "BlockBuffer.get", writer = this.#writer;
    this.#handle.idFor(call);
    if (name !== undefined && typeof name !== "string") {
      throw check.wrongType(`${call}: name`, "a string", name);
    }
    const { layout, shift } = name === undefined
      ? { layout: writer.root, shift: 0 }
      : writer.find(call, name);
    const view = new DataView(this.read().buffer);
    const take = (layout: Layout, shift: number): BlockValue => {
      switch (layout.kind) {
        case "value":
          return takeValue(call, view, layout, shift);
        case "struct":
          return Object.fromEntries(
            layout.members.entries().map(([key, member]) => [key, take(member, shift)]),
          );
        case "list":
          return Array.from(layout.elements, (element) => element && take(element, shift));
        case "repeat":
          return Array.from(
            { length: writer.lengthOf(layout) },
            (_, i) => take(layout.element, shift + i * layout.stride),
          );
      }
    };
    return take(layout, shift) as T;
  }
}

function findBlock(program: Program, name: string): Block {
  const { blocks } = ProgramLink.of(NEW, program);
  if (typeof name !== "string") throw check.wrongType(`${NEW}: name`, "a string", name);
  const block = blocks.find((it) => it.name === name || it.name.startsWith(`${name}[`));
  if (block !== undefined) return block;
  throw new RangeError(
    `${NEW}: the program has no active block ${describe(name)}. The active ones: ` +
      check.quoted(blocks.map((it) => it.name)),
  );
}

const GETTERS = {
  float: "getFloat32",
  double: "getFloat64",
  int: "getInt32",
  uint: "getUint32",
  bool: "getInt32",
} as const;

function takeValue(call: string, view: DataView, value: Value, shift: number): BlockValue {
  const { type: { scalar, rows, columns }, columnStride, rowStride } = value;
  const numbers = new ARRAYS[scalar](rows * columns);
  for (let i = 0; i < numbers.length; i++) {
    const at = value.offset + shift + Math.floor(i / rows) * columnStride + i % rows * rowStride;
    if (at + numbers.BYTES_PER_ELEMENT > view.byteLength) {
      throw new RangeError(`${call}: the buffer has been resized to less than its block needs`);
    }
    numbers[i] = view[GETTERS[scalar]](at, true);
  }
  const values = scalar === "bool" ? Array.from(numbers, Boolean) : numbers;
  return values.length === 1 ? values[0] : values;
}
