// Setting what a program reaches through a numbered slot of the context: samplers, images, blocks.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { DataBuffer } from "../mesh/data_buffer.ts";
import { idFor } from "../gl_object.ts";
import type { TextureType } from "./glsl_types.ts";
import type { Block } from "./reflection.ts";
import { getInteger, ints } from "../state/borrow.ts";
import { TextureBinding } from "../texture/binding.ts";
import type { Texture } from "../texture/texture.ts";
import { type Input, SET } from "./uniform_values.ts";

/** The inputs of one program that compete for the same slots, such as all its samplers. */
export type SlotUsers = SlotInput<unknown>[];

/**
 * Takes an object, which it binds whenever the program is in use, or the number of a
 * slot that the caller fills.
 */
export abstract class SlotInput<T> implements Input {
  readonly #rivals: SlotUsers;
  readonly #limit: number;
  slot: number;
  protected object: T | null = null;

  /** `limit` is the GL constant that gives the number of slots. */
  constructor(protected readonly label: string, rivals: SlotUsers, slot: number, limit: number) {
    this.#rivals = rivals;
    this.#limit = limit;
    this.slot = slot;
    rivals.push(this);
  }

  /** Throws unless `value` is an object that suits this input. */
  protected abstract check(value: unknown): T;
  /** Tells the program to look in `slot`. */
  protected abstract point(slot: number): void;
  /** Puts the object, if there is one, into its slot. */
  abstract bind(call: string): void;

  set(value: unknown, inUse: boolean): void {
    if (typeof value === "number") {
      this.#move(check.integer(`${SET}: ${this.label}`, value, 0, getInteger(this.#limit) - 1));
      this.object = null;
      return;
    }
    const object = this.check(value);
    // Without a layout(binding) all start in slot 0, so this one may have to make way.
    if (this.#taken(this.slot)) {
      let slot = 0;
      while (this.#taken(slot)) slot++;
      this.#move(slot);
    }
    this.object = object;
    if (inUse) this.bind(SET);
  }

  #taken(slot: number): boolean {
    const rivals = this.#rivals;
    for (let i = 0; i < rivals.length; i++) {
      if (rivals[i] !== this && rivals[i].slot === slot) return true;
    }
    return false;
  }

  #move(slot: number): void {
    if (slot === this.slot) return;
    this.point(slot);
    this.slot = slot;
  }
}

/** A sampler or an image. */
export class TextureInput extends SlotInput<Texture> {
  readonly #binding: TextureBinding;
  readonly #location: number;

  constructor(
    program: number,
    name: string,
    type: TextureType,
    location: number,
    rivals: SlotUsers,
  ) {
    gl.getUniformiv(program, location, ints);
    const limit = type.kind === "image" ? gl.MAX_IMAGE_UNITS : gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS;
    super(`${type.name} ${name}`, rivals, ints[0], limit);
    this.#binding = new TextureBinding(this.label, type);
    this.#location = location;
  }

  protected check(value: unknown): Texture {
    this.#binding.assign(SET, value);
    return this.#binding.texture!;
  }

  protected point(slot: number): void {
    gl.uniform1i(this.#location, slot);
  }

  bind(call: string): void {
    const texture = this.object;
    if (texture === null) return;
    idFor(call, texture);
    this.#binding.bind(this.slot);
  }
}

const BLOCKS = {
  "uniform block": { target: gl.UNIFORM_BUFFER, limit: gl.MAX_UNIFORM_BUFFER_BINDINGS },
  "storage block": {
    target: gl.SHADER_STORAGE_BUFFER,
    limit: gl.MAX_SHADER_STORAGE_BUFFER_BINDINGS,
  },
  atomic_uint: { target: gl.ATOMIC_COUNTER_BUFFER, limit: gl.MAX_ATOMIC_COUNTER_BUFFER_BINDINGS },
};

/** A uniform block, a storage block, or the buffer behind atomic counters. */
export class BlockInput extends SlotInput<DataBuffer> {
  readonly #program: number;
  readonly #block: Block;
  readonly #target: number;

  constructor(program: number, kind: keyof typeof BLOCKS, block: Block, rivals: SlotUsers) {
    super(`${kind} ${block.name}`, rivals, block.binding, BLOCKS[kind].limit);
    this.#program = program;
    this.#block = block;
    this.#target = BLOCKS[kind].target;
  }

  protected check(value: unknown): DataBuffer {
    if (!(value instanceof DataBuffer)) {
      throw check.wrongType(
        `${SET}: ${this.label}`,
        "a DataBuffer or the number of a binding point",
        value,
      );
    }
    this.#usable(SET, value);
    return value;
  }

  #usable(call: string, buffer: DataBuffer): number {
    const id = idFor(call, buffer), { bytes } = this.#block;
    if (buffer.byteLength >= bytes) return id;
    throw new RangeError(
      `${call}: ${this.label} needs ${bytes} bytes, and its DataBuffer has ${buffer.byteLength}`,
    );
  }

  protected point(slot: number): void {
    const { index } = this.#block;
    if (this.#target === gl.UNIFORM_BUFFER) gl.uniformBlockBinding(this.#program, index, slot);
    else if (this.#target === gl.SHADER_STORAGE_BUFFER) {
      gl.shaderStorageBlockBinding(this.#program, index, slot);
    } else {
      throw new RangeError(`${SET}: ${this.label} is fixed at binding ${this.slot}, not ${slot}`);
    }
  }

  bind(call: string): void {
    if (this.object) gl.bindBufferBase(this.#target, this.slot, this.#usable(call, this.object));
  }
}
