import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import type { BufferRecord } from "./buffer.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";

/** The arrays and indices that a draw reads. `createVertexArray` makes one. */
export class WebGLVertexArrayObject extends WebGLObject {}

/** The most attributes that are offered. Sets of attributes are held as bits. */
export const MAX_ATTRIBUTES = 16;

/** Stands for no limit. No buffer has this many bytes. */
const UNLIMITED = 0x7fffffff;

/** Where one attribute's values are. */
export class AttributeArray {
  buffer: BufferRecord | null = null;
  size = 4;
  type: number = GL.FLOAT;
  normalized = false;
  stride = 0;
  offset = 0;
  divisor = 0;
  /** The size of one value. */
  bytes = 16;

  /** How many values the buffer holds. */
  get capacity(): number {
    const spare = (this.buffer?.size ?? 0) - this.offset - this.bytes;
    return spare < 0 ? 0 : Math.floor(spare / (this.stride || this.bytes)) + 1;
  }
}

/** How many vertices and instances some arrays can supply. */
export class Supply {
  vertices: number = UNLIMITED;
  instances: number = UNLIMITED;
}

/** What is known of a vertex array object. */
export class VertexArrayRecord extends ObjectRecord<WebGLVertexArrayObject> {
  /**
   * While the context's `epoch` is `checkedAt`, a draw of one instance needs no more checks if its
   * indices are of `checkedType` and end within `checkedEnd` bytes. For the type 0 it has no indices,
   * and `checkedEnd` counts vertices.
   */
  checkedAt = -1;
  checkedType = 0;
  checkedEnd = 0;
  /** The `id` of its context from its first binding to its deletion, and otherwise 0. */
  usableIn = 0;
  /** An attribute that has never been touched has no entry. */
  readonly #arrays: (AttributeArray | undefined)[] = new Array(MAX_ATTRIBUTES).fill(undefined);
  elements: BufferRecord | null = null;
  /** A bit for each attribute that is enabled, has a buffer, holds integers, or has a divisor. */
  enabled = 0;
  buffered = 0;
  signed = 0;
  unsigned = 0;
  instanced = 0;
  /** What all the enabled arrays supply, while the context's `bufferEpoch` is `measuredAt`. */
  readonly supply: Supply = new Supply();
  measuredAt = -1;

  constructor(owner: ContextState) {
    super(owner, WebGLVertexArrayObject);
  }

  get kind(): "WebGLVertexArrayObject" {
    return "WebGLVertexArrayObject";
  }

  array(index: number): AttributeArray {
    return this.#arrays[index] ??= new AttributeArray();
  }

  /** Finds what the arrays of the set `attributes` supply. */
  measure(attributes: number, supply: Supply): Supply {
    let vertices = UNLIMITED, instances = UNLIMITED;
    for (let index = 0; attributes >> index !== 0; index++) {
      if ((attributes >> index & 1) === 0) continue;
      const { capacity, divisor } = this.array(index);
      if (divisor === 0) vertices = Math.min(vertices, capacity);
      else instances = Math.min(instances, capacity * divisor);
    }
    supply.vertices = vertices | 0;
    supply.instances = instances | 0;
    return supply;
  }

  /** Whether an attribute of the set `attributes` reads from `buffer`. */
  uses(buffer: BufferRecord, attributes: number): boolean {
    for (let index = 0; index < MAX_ATTRIBUTES; index++) {
      if (attributes >> index & 1 && this.#arrays[index]?.buffer === buffer) return true;
    }
    return false;
  }

  /** Takes a deleted buffer out of every binding. */
  forget(buffer: BufferRecord): void {
    if (this.elements === buffer) this.elements = null;
    for (const [index, array] of this.#arrays.entries()) {
      if (array?.buffer !== buffer) continue;
      array.buffer = null;
      this.buffered &= ~(1 << index);
      this.measuredAt = -1;
    }
  }
}
