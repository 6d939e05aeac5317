// The table of a program's inputs by name, with arrays and structs as GLSL spells them.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import type { Handle } from "../gl_object.ts";
import type { Declarations } from "./declarations.ts";
import { glslType } from "./glsl_types.ts";
import { InputTable, type NamedInputs } from "./input_table.ts";
import { isFlat, isList, isPlainData, nest } from "./numbers.ts";
import { type Block, counterBlock, type Variable } from "./reflection.ts";
import { BlockUser, TextureUser } from "./slot_users.ts";
import { Slots } from "./slots.ts";
import { UniformSender } from "./uniform_sender.ts";
import { ArrayInput, Input, SET, ValueInput } from "./uniform_values.ts";

/** A struct: it hands each member to its own input. */
class StructInput extends Input implements NamedInputs {
  readonly inputs = new Map<string, Input>();
  readonly #table: InputTable;

  constructor(handle: Handle, readonly name: string, readonly declarations: Declarations) {
    super();
    this.#table = new InputTable(handle, this);
  }

  set(value: unknown): void {
    if (!isPlainData(value)) {
      throw check.wrongType(`${SET}: the struct ${this.name}`, "an object", value);
    }
    this.#table.setAll(value);
  }

  wasDropped(key: string): boolean {
    return this.declarations.mentions(key);
  }

  unknown(key: string): Error {
    const active = check.quoted(this.inputs.keys());
    return new TypeError(`${SET}: ${this.name} has no member "${key}". The active ones: ${active}`);
  }
}

/** An array of structs, samplers, blocks or arrays: it hands each element to its own input. */
class ListInput extends Input {
  /** It has a hole for each element that the driver dropped. */
  readonly elements: (Input | undefined)[] = [];
  readonly #what: string;
  #declared: number | undefined;

  /** `path` is how GLSL spells the array, or null for an array of blocks, whose name is no value. */
  constructor(name: string, readonly path: string | null, readonly declarations: Declarations) {
    super();
    this.#what = `${SET}: ${name}`;
  }

  set(value: unknown): void {
    if (!isList(value)) throw check.wrongType(this.#what, "an array", value);
    const { elements } = this;
    const list = isFlat(value) ? nest(this.#what, value, this.#element().flatSize()) : value;
    if (list.length > elements.length && list.length > this.#declaredLength()) {
      throw check.wrongType(this.#what, `an array of at most ${this.#declaredLength()}`, value);
    }
    for (let i = 0; i < list.length && i < elements.length; i++) elements[i]?.set(list[i]);
  }

  override flatSize(): number {
    const size = this.#element().flatSize();
    return size === 0 ? 0 : size * this.#declaredLength();
  }

  #element(): Input {
    return this.elements[this.elements.length - 1]!;
  }

  #declaredLength(): number {
    const { path, elements } = this;
    if (path === null) return Infinity;
    return this.#declared ??= this.declarations.arrayLength(path, elements.length);
  }
}

/** An active uniform outside any block. */
export interface Located extends Variable {
  location: number;
}

/** Everything that a linked program takes, except its attributes. */
export class Uniforms implements NamedInputs {
  readonly inputs = new Map<string, Input>();
  /** The uniforms outside blocks. An atomic counter's location is -1. */
  readonly active: Located[] = [];
  readonly sender: UniformSender;
  readonly slots: Slots;
  readonly #handle: Handle;
  readonly #blocks: Block[];
  readonly #declarations: Declarations;

  constructor(handle: Handle, uniforms: Variable[], blocks: Block[], declarations: Declarations) {
    const program = handle.id;
    this.#handle = handle;
    this.sender = new UniformSender(program);
    this.slots = new Slots(this.sender);
    this.#blocks = blocks;
    this.#declarations = declarations;
    const counters = new Map<number, Input>();
    for (const uniform of uniforms) {
      if (uniform.type !== gl.UNSIGNED_INT_ATOMIC_COUNTER) {
        this.#addUniform(program, uniform);
        continue;
      }
      // Counters with one binding lie in one buffer, so they are one input under several names.
      const block = counterBlock(program, uniform);
      const input = counters.get(block.index) ?? this.slots.add(new BlockUser(program, block));
      counters.set(block.index, input);
      this.active.push({ ...uniform, location: -1 });
      this.#add(uniform.name, input);
    }
    for (const block of blocks) {
      this.#add(block.name, this.slots.add(new BlockUser(program, block)), "block");
    }
  }

  /** Whether a name that `inputs` lacks is one that the source declares. */
  wasDropped(name: string): boolean {
    if (!/^\w+(\.\w+|\[\d+\])*$/.test(name)) return false;
    const [outermost = "", ...members] = name.match(/[A-Za-z_]\w*/g) ?? [];
    const active = this.inputs.get(outermost);
    const hasParts = active instanceof StructInput || active instanceof ListInput ||
      active instanceof ArrayInput;
    return (active === undefined || hasParts) && this.#blockWith(outermost) === undefined &&
      this.#declarations.hasUniform(outermost) &&
      members.every((member) => this.#declarations.mentions(member)) && this.#isInRange(name);
  }

  /** The error for a name that `inputs` lacks. */
  unknown(name: unknown): Error {
    if (typeof name !== "string") {
      return check.wrongType(`${SET}: name`, "a string, or an object of values by name", name);
    }
    const names = [...this.active, ...this.#blocks].map((it) => it.name);
    const outermost = name.replace(/\W.*/s, ""), block = this.#blockWith(outermost);
    const meant = names.find((other) => check.resembles(other, name));
    const hint = block
      ? ` It is a member of the block ${block.name}, and is set through its buffer: see BlockBuffer.`
      : this.#declarations.hasUniform(outermost)
      ? " The compiler drops what does not affect the output: ask program.has(name) first, or use " +
        "set({ ... }), which passes over it."
      : meant
      ? ` Did you mean "${meant}"?`
      : "";
    return new RangeError(
      `${SET}: the program has no active uniform or block "${name}". The active ones: ` +
        `${check.quoted(names)}.${hint}`,
    );
  }

  #blockWith(member: string): Block | undefined {
    return this.#blocks.find(({ members }) =>
      members.some(({ name }) => name.replace(/\W.*/, "") === member)
    );
  }

  /** Whether each index in a name such as `"lamps[5].color"` may lie within its array. */
  #isInRange(name: string): boolean {
    return name.matchAll(/\[(\d+)\]/g).every((match) =>
      Number(match[1]) < this.#declarations.arrayLength(name.slice(0, match.index), 1)
    );
  }

  #addUniform(program: number, uniform: Variable): void {
    const { name, length } = uniform, { sender } = this;
    const type = glslType(uniform.type), location = gl.getUniformLocation(program, name);
    // The members of a block have no location.
    if (type === undefined || location < 0) return;
    this.active.push({ ...uniform, location });
    const single = (name: string, location: number) =>
      type.kind !== "numeric"
        ? this.slots.add(new TextureUser(sender, name, type, location))
        : new ValueInput(sender, name, type, location);
    if (!uniform.isArray) return this.#add(name, single(name, location));
    if (type.kind === "numeric") {
      const declared = lazily(() => this.#declarations.arrayLength(name, length));
      this.#add(name, new ArrayInput(sender, name, type, location, { active: length, declared }));
    }
    for (let i = 0; i < length; i++) {
      const element = `${name}[${i}]`;
      this.#add(element, single(element, gl.getUniformLocation(program, element)));
    }
  }

  /** Enters an input, and the structs and arrays that lead to it. */
  #add(name: string, input: Input, kind: "uniform" | "block" = "uniform"): void {
    this.inputs.set(name, input);
    const path = /^(.+)(?:\.(\w+)|\[(\d+)\])$/.exec(name);
    if (path === null) return;
    const [, outer, member, index] = path;
    if (!this.inputs.has(outer)) {
      const group = member
        ? new StructInput(this.#handle, outer, this.#declarations)
        : new ListInput(outer, kind === "block" ? null : outer, this.#declarations);
      this.#add(outer, group, kind);
    }
    const group = this.inputs.get(outer);
    if (group instanceof StructInput) group.inputs.set(member, input);
    else if (group instanceof ListInput) group.elements[Number(index)] = input;
  }
}

/** A function that calls `find` the first time, and then gives the same answer. */
function lazily(find: () => number): () => number {
  let answer: number | undefined;
  return () => answer ??= find();
}
