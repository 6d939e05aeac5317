// What samplers, images and blocks take, and how they bind it.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { BufferBinding, type BufferTarget } from "../mesh/buffer_range.ts";
import { ints, isEs } from "../state/borrow.ts";
import { TextureBinding } from "../texture/binding.ts";
import { leastBytes } from "./block_layout.ts";
import type { TextureType } from "./glsl_types.ts";
import { bindingOf, type Block } from "./reflection.ts";
import type { SlotUser } from "./slots.ts";
import { uncounted, UniformFunctions, type UniformSender } from "./uniform_sender.ts";
import { SET } from "./uniform_values.ts";

/** A sampler or an image. */
export class TextureUser implements SlotUser {
  readonly label: string;
  readonly limit: number;
  readonly movable: boolean;
  readonly samplerType: string | null;
  readonly binding: TextureBinding;
  readonly sampled: TextureBinding | null;
  readonly #sender: UniformSender;
  readonly #location: number;
  readonly #functions = new UniformFunctions({ scalar: "int", rows: 1, columns: 1 });

  constructor(sender: UniformSender, name: string, type: TextureType, location: number) {
    const image = type.kind === "image";
    this.label = `${type.name} ${name}`;
    this.limit = image ? gl.MAX_IMAGE_UNITS : gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS;
    this.movable = !(image && isEs());
    this.samplerType = image ? null : type.name;
    this.binding = new TextureBinding(this.label, type);
    this.sampled = image ? null : this.binding;
    this.#sender = sender;
    this.#location = location;
  }

  get object(): object | null {
    return this.binding.texture;
  }

  askSlot(): number {
    gl.getUniformiv(this.#sender.program, this.#location, ints);
    return ints[0];
  }

  pointTo(unit: number): void {
    ints[0] = unit;
    this.#sender.send(this.#functions, this.#location, 1, ints);
  }

  hold(value: unknown): void {
    this.binding.assign(SET, value);
  }

  release(): void {
    this.binding.clear();
  }

  bind(unit: number): void {
    this.binding.bind(unit);
  }

  isEmpty(unit: number): boolean {
    return this.binding.isEmpty(unit);
  }

  isSpoilt(): boolean {
    return this.binding.destroyed !== null;
  }

  fault(call: string, unit: number): Error | null {
    const { destroyed } = this.binding;
    if (destroyed === "Texture" && !this.isEmpty(unit)) return null;
    return new Error(
      `${call}: the ${destroyed} of ${this.label} has been destroyed. Set another, or null.`,
    );
  }
}

const BLOCKS: Record<Block["kind"], BufferTarget & { noun: string; slots: number; query: number }> =
  {
    uniform: {
      noun: "uniform block",
      target: gl.UNIFORM_BUFFER,
      slots: gl.MAX_UNIFORM_BUFFER_BINDINGS,
      query: gl.UNIFORM_BUFFER_BINDING,
      alignment: gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT,
    },
    storage: {
      noun: "storage block",
      target: gl.SHADER_STORAGE_BUFFER,
      slots: gl.MAX_SHADER_STORAGE_BUFFER_BINDINGS,
      query: gl.SHADER_STORAGE_BUFFER_BINDING,
      alignment: gl.SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT,
    },
    counter: {
      noun: "atomic_uint",
      target: gl.ATOMIC_COUNTER_BUFFER,
      slots: gl.MAX_ATOMIC_COUNTER_BUFFER_BINDINGS,
      query: gl.ATOMIC_COUNTER_BUFFER_BINDING,
      alignment: null,
    },
  };

/** A uniform block, a storage block, or the buffer behind atomic counters. */
export class BlockUser implements SlotUser {
  readonly label: string;
  readonly limit: number;
  readonly movable: boolean;
  readonly samplerType = null;
  readonly sampled = null;
  readonly block: Block;
  readonly binding: BufferBinding;
  readonly #program: number;

  constructor(program: number, block: Block) {
    const kind = BLOCKS[block.kind];
    this.label = `${kind.noun} ${block.name}`;
    this.limit = kind.slots;
    this.movable = block.kind === "uniform" || (block.kind === "storage" && !isEs());
    this.block = block;
    this.binding = new BufferBinding(SET, this.label, kind, leastBytes(block));
    this.#program = program;
  }

  get object(): object | null {
    return this.binding.storage;
  }

  askSlot(): number {
    return bindingOf(this.#program, this.block);
  }

  pointTo(slot: number): void {
    const { kind, index } = this.block;
    const move = kind === "uniform" ? gl.uniformBlockBinding : gl.shaderStorageBlockBinding;
    uncounted(() => move(this.#program, index, slot));
  }

  hold(value: unknown): void {
    if (this.binding.assign(value)) return;
    const expected =
      "a DataBuffer, { buffer, offset, size }, the number of a binding point or null";
    throw check.wrongType(`${SET}: ${this.label}`, expected, value);
  }

  release(): void {
    this.binding.clear();
  }

  bind(slot: number): void {
    this.binding.bind(slot);
  }

  isEmpty(slot: number): boolean {
    return this.#bufferIn(slot) === 0;
  }

  isSpoilt(): boolean {
    const { storage } = this.binding;
    return storage !== null && (storage.handle.destroyed || !this.binding.fits());
  }

  fault(call: string, slot: number): Error | null {
    const { handle } = this.binding.storage!, bound = this.#bufferIn(slot);
    if (!handle.destroyed) return bound === handle.id ? this.binding.misfit(call) : null;
    return bound !== 0 ? null : new Error(
      `${call}: the DataBuffer of ${this.label} has been destroyed. Set another, or null.`,
    );
  }

  #bufferIn(slot: number): number {
    gl.getIntegeri_v(BLOCKS[this.block.kind].query, slot, ints);
    return ints[0];
  }
}
