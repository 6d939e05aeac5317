import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import {
  type Element,
  elementOf,
  ELEMENTS,
  type ElementType,
  type NumberArray,
} from "../element_types.ts";
import { buildOrDestroy, GlObject, idFor, type ObjectKind } from "../gl_object.ts";
import {
  checkAllocation,
  deleteName,
  genName,
  getInteger,
  isEs,
  restoreBuffer,
  withBuffer,
} from "../state/borrow.ts";

/** Options of a {@linkcode DataBuffer}. */
export interface DataBufferOptions {
  /** How often it will be written: once (the default), often, or before each draw. A hint only. */
  usage?: "static" | "dynamic" | "stream";
}

const USAGES = { static: gl.STATIC_DRAW, dynamic: gl.DYNAMIC_DRAW, stream: gl.STREAM_DRAW };

// Binding a buffer here does not affect drawing. The same constant also asks what is bound.
const TARGET = gl.COPY_WRITE_BUFFER;

const BUFFER: ObjectKind = {
  name: "DataBuffer",
  shared: true,
  create: () => genName(gl.genBuffers),
  delete: (id) => deleteName(gl.deleteBuffers, id),
};

/**
 * A typed array on the GPU: vertices, indices, or the contents of a uniform or storage block.
 * Positions and lengths count elements, as in the array that it was made from.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * using buffer = new draw.DataBuffer(new Float32Array([1, 2, 3, 4]));
 * buffer.write(new Float32Array([9]), 2);
 * buffer.read(); // Float32Array [1, 2, 9, 4]
 * ```
 */
export class DataBuffer<T extends NumberArray = NumberArray> extends GlObject {
  readonly #element: Element;
  readonly #array: Element["array"];
  readonly #usage: number;
  #length = 0;

  /** Makes a buffer that holds a copy of `data`. */
  constructor(data: T, options: DataBufferOptions = {}) {
    const call = "new DataBuffer";
    const element = elementOf(data);
    if (!element) {
      throw check.wrongType("new DataBuffer: data", "a typed array such as a Float32Array", data);
    }
    check.keys("new DataBuffer: options", options, ["usage"]);
    const usage = check.choice("new DataBuffer: usage", options.usage ?? "static", USAGES);
    super(BUFFER);
    this.#element = element;
    this.#array = data instanceof Uint8ClampedArray ? Uint8ClampedArray : element.array;
    this.#usage = usage;
    buildOrDestroy(this, () => this.#replace(call, data));
  }

  /** The kind of number that it holds. */
  get type(): ElementType {
    return this.#element.name;
  }

  /** The number of elements. */
  get length(): number {
    return this.#length;
  }

  /** The size in bytes. */
  get byteLength(): number {
    return this.#length * this.#element.bytes;
  }

  /**
   * Overwrites a part of the buffer.
   *
   * @param data An array of the buffer's type, which must fit.
   * @param first Where it goes, in elements.
   */
  write(data: T, first: number = 0): void {
    const call = "DataBuffer.write";
    const id = idFor(call, this);
    const element = this.#element;
    if (!(data instanceof element.array) && elementOf(data) !== element) {
      throw check.wrongType(
        "DataBuffer.write: data",
        `a ${this.#array.name} like the buffer`,
        data,
      );
    }
    if (check.integer("DataBuffer.write: first", first) + data.length > this.#length) {
      throw new RangeError(
        `${call}: data of ${data.length} elements from first = ${first} does not fit the ` +
          `buffer's ${this.#length}; resize() it before`,
      );
    }
    // Written out rather than through withBuffer, whose closure a frame would allocate.
    const before = getInteger(TARGET);
    gl.bindBuffer(TARGET, id);
    try {
      gl.bufferSubData(TARGET, first * element.bytes, data.byteLength, data);
    } finally {
      restoreBuffer(TARGET, before);
    }
  }

  /** Reads `count` elements from `first` on; by default, all. It waits for the GPU. */
  read(first: number = 0, count: number = this.#length - first): T {
    const call = "DataBuffer.read";
    const id = idFor(call, this);
    check.integer("DataBuffer.read: first", first, 0, this.#length);
    const data = new this.#array(
      check.integer("DataBuffer.read: count", count, 0, this.#length - first),
    );
    if (count === 0) return data as T;
    const offset = first * this.#element.bytes;
    withBuffer(TARGET, TARGET, id, () => {
      if (!isEs()) return gl.getBufferSubData(TARGET, offset, data.byteLength, data);
      const mapped = gl.mapBufferRange(TARGET, offset, data.byteLength, gl.MAP_READ_BIT);
      if (!mapped) throw new Error(`${call}: OpenGL could not map the buffer`);
      new Uint8Array(data.buffer).set(new Uint8Array(mapped));
      gl.unmapBuffer(TARGET);
    });
    return data as T;
  }

  /**
   * Changes the number of elements. What fits is kept, and new elements are zero. The `id` stays,
   * so vertex arrays that use the buffer go on working.
   */
  resize(length: number): void {
    const call = "DataBuffer.resize";
    idFor(call, this);
    const data = new this.#array(check.integer("DataBuffer.resize: length", length));
    data.set(this.read(0, Math.min(length, this.#length)));
    this.#replace(call, data);
  }

  #replace(call: string, data: NumberArray): void {
    withBuffer(TARGET, TARGET, idFor(call, this), () => {
      // A failed allocation takes the old contents with it.
      this.#length = 0;
      gl.bufferData(TARGET, data.byteLength, data, this.#usage);
      checkAllocation(call, data.byteLength);
      this.#length = data.length;
    });
  }
}

/** What a buffer holds. */
export function bufferElement(buffer: DataBuffer): Element {
  return ELEMENTS[buffer.type];
}
