// The table of a program's inputs by name, with arrays and structs as GLSL spells them.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { glslType } from "./glsl_types.ts";
import {
  activeUniforms,
  counterBlock,
  storageBlocks,
  uniformBlocks,
  type Variable,
} from "./reflection.ts";
import { declaredLength, mentions } from "./shader_source.ts";
import { BlockInput, type SlotUsers, TextureInput } from "./uniform_slots.ts";
import { type Input, SET, ValueInput } from "./uniform_values.ts";

/** A struct, or an array of structs, samplers or blocks: it hands each part to its own input. */
class GroupInput implements Input {
  readonly parts = new Map<string | number, Input>();

  /** `capacity` is an array's declared length, or `null` for a struct. */
  constructor(readonly name: string, readonly code: string, readonly capacity: number | null) {}

  // A part that the source declares but the driver dropped is passed over: the caller's value
  // mirrors the declaration, and what gets dropped differs between drivers.
  set(value: unknown, inUse: boolean): void {
    const { name, parts, capacity } = this;
    if (capacity !== null) {
      if (!Array.isArray(value) || value.length > capacity) {
        const expected = capacity < Infinity ? `an array of at most ${capacity}` : "an array";
        throw check.wrongType(`${SET}: ${name}`, expected, value);
      }
      for (let i = 0; i < value.length; i++) parts.get(i)?.set(value[i], inUse);
      return;
    }
    if (!check.isRecord(value)) {
      throw check.wrongType(`${SET}: the struct ${name}`, "an object", value);
    }
    for (const key in value) {
      const part = parts.get(key);
      if (part) part.set(value[key], inUse);
      else if (!mentions(this.code, key)) {
        const members = check.quoted(parts.keys() as Iterable<string>);
        throw new TypeError(`${SET}: ${name} has no member "${key}". The active ones: ${members}`);
      }
    }
  }
}

/** Everything that a linked program takes, but for its attributes. */
export class Uniforms {
  readonly inputs = new Map<string, Input>();
  /** The names that reflection gave, without an array's last `[0]`. */
  readonly active: string[] = [];
  /** The inputs that have something to bind when the program is used. */
  readonly slots: SlotUsers;
  readonly #program: number;
  readonly #code: string;
  readonly #slotUsers: Record<"sampler" | "image" | "uniform" | "storage" | "counter", SlotUsers> =
    {
      sampler: [],
      image: [],
      uniform: [],
      storage: [],
      counter: [],
    };

  /** `code` is the source of all stages, without comments. */
  constructor(program: number, code: string) {
    this.#program = program;
    this.#code = code;
    const slotUsers = this.#slotUsers;
    for (const uniform of activeUniforms(program)) this.#addUniform(uniform);
    for (const block of uniformBlocks(program)) {
      this.#addActive(
        block.name,
        new BlockInput(program, "uniform block", block, slotUsers.uniform),
      );
    }
    for (const block of storageBlocks(program)) {
      this.#addActive(
        block.name,
        new BlockInput(program, "storage block", block, slotUsers.storage),
      );
    }
    this.slots = Object.values(slotUsers).flat();
  }

  /** The error for a name that `inputs` lacks. */
  unknown(name: unknown): Error {
    if (typeof name !== "string") return check.wrongType(`${SET}: name`, "a string", name);
    const hint = mentions(this.#code, name.replace(/\W.*/s, ""))
      ? " The compiler drops what does not affect the output (ask program.has(name) first), and " +
        "the members of a block are set through its buffer."
      : "";
    return new RangeError(
      `${SET}: the program has no active uniform or block "${name}". The active ones: ` +
        `${check.quoted(this.active)}.${hint}`,
    );
  }

  #addUniform(uniform: Variable): void {
    const program = this.#program;
    const name = uniform.name.replace(/\[0\]$/, "");
    if (uniform.type === gl.UNSIGNED_INT_ATOMIC_COUNTER) return this.#addCounter(name, uniform);
    const type = glslType(uniform.type), location = gl.getUniformLocation(program, name);
    // The members of a block have no location.
    if (type === undefined || location < 0) return;
    const single = (name: string, location: number) =>
      type.kind === "numeric"
        ? new ValueInput(name, type, location)
        : new TextureInput(program, name, type, location, this.#slotUsers[type.kind]);
    if (name === uniform.name) return this.#addActive(name, single(name, location));
    this.active.push(name);
    if (type.kind === "numeric") {
      this.#add(name, new ValueInput(name, type, location, this.#capacity(name, uniform.length)));
    }
    for (let i = 0; i < uniform.length; i++) {
      const element = `${name}[${i}]`;
      this.#add(element, single(element, gl.getUniformLocation(program, element)));
    }
  }

  /** Counters with one binding lie in one buffer, so they are one input under several names. */
  #addCounter(name: string, uniform: Variable): void {
    const block = counterBlock(this.#program, uniform), rivals = this.#slotUsers.counter;
    const input = rivals.find((other) => other.slot === block.binding);
    this.#addActive(name, input ?? new BlockInput(this.#program, "atomic_uint", block, rivals));
  }

  #addActive(name: string, input: Input): void {
    this.active.push(name);
    this.#add(name, input);
  }

  /** Enters an input, and the structs and arrays that lead to it. */
  #add(name: string, input: Input): void {
    this.inputs.set(name, input);
    const path = /^(.+)(?:\.(\w+)|\[(\d+)\])$/.exec(name);
    if (path === null) return;
    const [, outer, member, index] = path;
    if (!this.inputs.has(outer)) {
      this.#add(outer, new GroupInput(outer, this.#code, member ? null : this.#capacity(outer, 1)));
    }
    const group = this.inputs.get(outer);
    if (group instanceof GroupInput) group.parts.set(member ?? Number(index), input);
  }

  #capacity(name: string, active: number): number {
    const identifier = /\w+$/.exec(name)?.[0];
    return Math.max(active, identifier ? declaredLength(this.#code, identifier) : Infinity);
  }
}
