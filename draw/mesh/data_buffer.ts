import * as check from "../../ffi/checks.ts";
import { type Context, current } from "../../ffi/context.ts";
import { boundBuffer } from "../../gl/bindings.ts";
import { ensureBuffer, restoreBuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { drawContext } from "../context.ts";
import {
  type Element,
  elementOf,
  ELEMENTS,
  type ElementType,
  type NumberArray,
} from "../element_types.ts";
import {
  buildOrDestroy,
  Existing,
  GlObject,
  type Handle,
  handleOf,
  noteChange,
  type ObjectKind,
} from "../gl_object.ts";
import { allocating, deleteName, genName } from "../state/borrow.ts";
import { IndicesShortcut } from "./draw_shortcut.ts";

/** Options of a {@linkcode DataBuffer}. */
export interface DataBufferOptions {
  /** How often it will be written: once (the default), often, or before each draw. A hint only. */
  usage?: "static" | "dynamic" | "stream";
}

/** Options of a {@linkcode DataBuffer} that is made from a size or from bytes. */
export interface UntypedBufferOptions extends DataBufferOptions {
  /** The kind of number that it holds. Without one it holds plain bytes, which may be anything. */
  type?: ElementType;
}

export const USAGES = { static: gl.STATIC_DRAW, dynamic: gl.DYNAMIC_DRAW, stream: gl.STREAM_DRAW };

const NEW = "new DataBuffer";

/** Binding a buffer here does not affect drawing. */
const TARGET = gl.COPY_WRITE_BUFFER;

const BUFFER: ObjectKind = {
  name: "DataBuffer",
  shared: true,
  create: () => genName(gl.genBuffers),
  delete: (id) => deleteName(gl.deleteBuffers, id),
};

/** The working parts of a `DataBuffer`, which the rest of `draw` uses and users do not see. */
export class BufferStorage {
  byteLength = 0;
  /** Counts its resizes. */
  version = 0;
  /** Where it was last resized. Any other context has its old memory until that binds it anew. */
  resizedIn: Context | null = null;
  readonly asIndices = new IndicesShortcut();

  /** `element` is null for a buffer of plain bytes. */
  constructor(readonly handle: Handle, readonly element: Element | null, readonly usage: number) {}

  /** Writes the first `bytes` of `data` at `offset`. They must fit. */
  upload(call: string, offset: number, data: ArrayBufferView, bytes: number): void {
    const id = this.handle.idFor(call), before = boundBuffer(TARGET);
    ensureBuffer(TARGET, id);
    try {
      gl.bufferSubData(TARGET, offset, bytes, data);
    } finally {
      restoreBuffer(TARGET, before);
    }
  }

  /** Fills `into` with the bytes from `offset` on. */
  download(call: string, offset: number, into: NumberArray): void {
    const { es, barriers } = drawContext(call);
    // Any stage may have written to it as a storage block, an image or a counter.
    if (barriers) gl.memoryBarrier(gl.BUFFER_UPDATE_BARRIER_BIT);
    this.#whileBound(call, () => {
      if (!es) return gl.getBufferSubData(TARGET, offset, into.byteLength, into);
      const mapped = gl.mapBufferRange(TARGET, offset, into.byteLength, gl.MAP_READ_BIT);
      if (!mapped) throw new Error(`${call}: OpenGL could not map the buffer`);
      new Uint8Array(into.buffer).set(new Uint8Array(mapped));
      gl.unmapBuffer(TARGET);
    });
  }

  /** Gives it new memory that holds `data`. */
  replace(call: string, data: NumberArray): void {
    this.#whileBound(call, () => {
      // A failed allocation takes the old contents with it.
      this.byteLength = 0;
      allocating(
        call,
        data.byteLength,
        () => gl.bufferData(TARGET, data.byteLength, data, this.usage),
      );
      this.byteLength = data.byteLength;
    });
  }

  #whileBound(call: string, action: () => void): void {
    const id = this.handle.idFor(call), before = boundBuffer(TARGET);
    ensureBuffer(TARGET, id);
    try {
      action();
    } finally {
      restoreBuffer(TARGET, before);
    }
  }
}

/** Gives a `DataBuffer` a hidden field that holds its working parts. */
class BufferLink extends Existing {
  readonly #storage: BufferStorage;

  constructor(buffer: object, storage: BufferStorage) {
    super(buffer);
    this.#storage = storage;
  }

  static of(value: unknown): BufferStorage | undefined {
    const linked = typeof value === "object" && value !== null && #storage in value;
    return linked ? value.#storage : undefined;
  }
}

/** The working parts of `value`, or `undefined` if it is no `DataBuffer`. */
export const storageOf = BufferLink.of;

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
 *
 * using zeros = new draw.DataBuffer(1000, { type: "float32" });
 * using bytes = new draw.DataBuffer((await Deno.readFile("scene.bin")).buffer);
 * ```
 */
export class DataBuffer<T extends NumberArray = NumberArray> extends GlObject {
  readonly #storage: BufferStorage;
  readonly #element: Element;
  readonly #array: Element["array"];

  /**
   * Makes a buffer of that many zeros, or one that holds a copy of the bytes. Unless it is given a
   * `type`, its elements are bytes, any typed array can be written to it, and an attribute reads it
   * as the attribute's own GLSL type.
   */
  constructor(sizeOrBytes: number | ArrayBufferLike | DataView, options?: UntypedBufferOptions);
  /** Makes a buffer that holds a copy of `data`. */
  constructor(data: T, options?: DataBufferOptions);
  constructor(source: unknown, options: UntypedBufferOptions = {}) {
    const typed = elementOf(source);
    check.keys(`${NEW}: options`, options, typed ? ["usage"] : ["usage", "type"]);
    const usage = check.choice(`${NEW}: usage`, options.usage ?? "static", USAGES);
    const { type } = options;
    const element = typed ??
      (type === undefined ? null : check.choice(`${NEW}: type`, type, ELEMENTS));
    const data = typed ? source as T : contentsOf(source, element ?? ELEMENTS.uint8);
    super(BUFFER);
    this.#storage = new BufferStorage(handleOf(this), element, usage);
    this.#element = element ?? ELEMENTS.uint8;
    this.#array = data instanceof Uint8ClampedArray ? Uint8ClampedArray : this.#element.array;
    new BufferLink(this, this.#storage);
    buildOrDestroy(this, () => this.#storage.replace(NEW, data));
  }

  /** The kind of number that it holds, which is `"uint8"` for plain bytes. */
  get type(): ElementType {
    return this.#element.name;
  }

  /** The number of elements. */
  get length(): number {
    return this.#storage.byteLength / this.#element.bytes;
  }

  /** The size in bytes. */
  get byteLength(): number {
    return this.#storage.byteLength;
  }

  /** Overwrites a part of a buffer of plain bytes, from the byte `first` on. */
  write(data: T | ArrayBufferLike | DataView, first?: number): void;
  /**
   * Overwrites a part of the buffer.
   *
   * @param data An array of the buffer's type, which must fit. For plain bytes any type will do.
   * @param first Where it goes, in elements.
   */
  write(data: T, first?: number): void;
  write(given: unknown, first: number = 0): void {
    const call = "DataBuffer.write", storage = this.#storage, { bytes } = this.#element;
    storage.handle.idFor(call);
    const data = given instanceof this.#array ? given : this.#otherData(given);
    const offset = check.integer("DataBuffer.write: first", first) * bytes, size = data.byteLength;
    if (offset + size > storage.byteLength) {
      throw new RangeError(
        `${call}: data of ${size / bytes} elements from first = ${first} does not fit the ` +
          `buffer's ${this.length}; resize() it before`,
      );
    }
    if (size > 0) storage.upload(call, offset, data, size);
  }

  /**
   * Reads `count` elements from `first` on; by default, all. It waits for the GPU, and sees what
   * shaders have written.
   */
  read(first: number = 0, count?: number): T {
    const call = "DataBuffer.read";
    this.#storage.handle.idFor(call);
    const rest = this.length - check.integer("DataBuffer.read: first", first, 0, this.length);
    const length = check.integer(
      "DataBuffer.read: count",
      count === undefined ? rest : count,
      0,
      rest,
    );
    const data = new this.#array(length);
    if (length > 0) this.#storage.download(call, first * this.#element.bytes, data);
    return data as T;
  }

  /**
   * Changes the number of elements. What fits is kept, and new elements are zero. The `id` stays,
   * so vertex arrays that use the buffer go on working.
   */
  resize(length: number): void {
    const call = "DataBuffer.resize";
    this.#storage.handle.idFor(call);
    const data = zeros(call, this.#element, check.integer("DataBuffer.resize: length", length));
    const kept = Math.min(length, this.length);
    if (kept > 0) this.#storage.download(call, 0, data.subarray(0, kept));
    noteChange();
    this.#storage.version++;
    this.#storage.resizedIn = current;
    this.#storage.replace(call, data);
  }

  /** What `write` takes besides an array of the very class that `read` gives. */
  #otherData(given: unknown): ArrayBufferView {
    const { element } = this.#storage, what = "DataBuffer.write: data";
    if (element !== null) {
      if (elementOf(given) === element) return given as NumberArray;
      throw check.wrongType(what, `a ${this.#array.name} like the buffer`, given);
    }
    const isTypedArray = ArrayBuffer.isView(given) && !(given instanceof DataView);
    const bytes = isTypedArray ? given : bytesOf(given);
    if (bytes === undefined) throw check.wrongType(what, "a typed array or an ArrayBuffer", given);
    return bytes;
  }
}

/** A view of an `ArrayBuffer` or a `DataView`, or `undefined` for anything else. */
function bytesOf(value: unknown): Uint8Array | undefined {
  const buffer = value instanceof DataView ? value.buffer : value;
  const isBuffer = buffer instanceof SharedArrayBuffer ||
    (buffer instanceof ArrayBuffer && !buffer.detached);
  if (!isBuffer) return undefined;
  return value instanceof DataView
    ? new Uint8Array(buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(buffer);
}

/** The first contents of a buffer that is made from a size or from bytes. */
function contentsOf(source: unknown, element: Element): NumberArray {
  if (typeof source === "number") return zeros(NEW, element, check.integer(`${NEW}: size`, source));
  const bytes = bytesOf(source);
  if (bytes === undefined) {
    const expected = "a typed array such as a Float32Array, an ArrayBuffer or a size";
    throw check.wrongType(`${NEW}: data`, expected, source);
  }
  if (bytes.length % element.bytes === 0) return bytes;
  throw new RangeError(`${NEW}: ${bytes.length} bytes are no whole number of ${element.name}`);
}

function zeros(call: string, { array, bytes }: Element, length: number): NumberArray {
  try {
    return new array(length);
  } catch (cause) {
    throw new RangeError(`${call}: there is no memory for ${length * bytes} bytes`, { cause });
  }
}
