// Setting uniforms that hold numbers.
import { describe } from "../../ffi/describe.ts";
import { staleStamp, stamp } from "../shortcuts.ts";
import type { NumericType } from "./glsl_types.ts";
import { ARRAYS, isFraction, NumberReader, type Numbers } from "./numbers.ts";
import { UniformFunctions, type UniformSender } from "./uniform_sender.ts";

export const SET = "Program.set";

/**
 * The number that `Input.setNumber` is to take. V8 would put a fraction on the heap to pass it as
 * an argument.
 */
export const givenNumber: Float64Array = new Float64Array(1);

/** Something of a program that can be set by name. */
export abstract class Input {
  /** Whether it takes one number, which need not be whole. */
  readonly takesFractions: boolean = false;

  abstract set(value: unknown): void;

  /** Sets it to `givenNumber`. */
  setNumber(): void {
    this.set(givenNumber[0]);
  }

  /** How many numbers it takes in a flat list, or 0 if it cannot be part of one. */
  flatSize(): number {
    return 0;
  }
}

/**
 * Stands for what the source declares but the driver dropped. The caller's values mirror the
 * source, and what gets dropped differs between drivers, so such a value is passed over.
 */
export class DroppedInput extends Input {
  // Nothing is known of its type.
  override readonly takesFractions = true;
  set(): void {}
  override setNumber(): void {}
}

/** A scalar, vector or matrix. It sends only a value that differs from the last. */
export class ValueInput extends Input {
  override readonly takesFractions: boolean;
  readonly type: NumericType;
  readonly location: number;
  /** The last value, with room for at least four numbers. Whatever changes it must send it. */
  readonly last: Numbers;
  /** An element of an array can also be set through the array, so it has to be sent each time. */
  readonly remembers: boolean;
  readonly #sender: UniformSender;
  readonly #functions: UniformFunctions;
  readonly #reader: NumberReader;
  /** While this is current, GL has the last value. */
  #stamp = staleStamp();

  constructor(sender: UniformSender, name: string, type: NumericType, location: number) {
    super();
    this.takesFractions = isFraction(type);
    this.type = type;
    this.location = location;
    this.remembers = !name.endsWith("]");
    this.#sender = sender;
    this.#functions = new UniformFunctions(type);
    this.#reader = new NumberReader(`${SET}: ${type.name} ${name}`, type, false);
    this.last = new ARRAYS[type.scalar](Math.max(4, this.#reader.size));
  }

  set(value: unknown): void {
    this.#reader.read(value, this.#reader.count(value));
    this.#sendIfNew();
  }

  override setNumber(): void {
    const reader = this.#reader;
    if (reader.size !== 1) return this.set(givenNumber[0]);
    reader.numbers[0] = givenNumber[0];
    reader.checkRange(1);
    this.#sendIfNew();
  }

  override flatSize(): number {
    return this.#reader.size;
  }

  /** Sends the last value. */
  send(): void {
    this.#sender.send(this.#functions, this.location, 1, this.last);
    if (this.remembers) this.#stamp = stamp[0];
  }

  isWaiting(): boolean {
    return this.#sender.isWaiting();
  }

  #sendIfNew(): void {
    const { numbers } = this.#reader, { last } = this;
    let same = this.#stamp === stamp[0];
    for (let i = 0; i < numbers.length; i++) {
      const before = last[i];
      last[i] = numbers[i];
      same &&= Object.is(before, last[i]);
    }
    if (!same) this.send();
  }
}

/** The length of an array. Finding the declared one takes time, so that waits until it matters. */
export interface ArrayLength {
  /** The elements up to the last that the shaders read. */
  active: number;
  declared(): number;
}

/** An array of scalars, vectors or matrices. */
export class ArrayInput extends Input {
  readonly #sender: UniformSender;
  readonly #functions: UniformFunctions;
  readonly #location: number;
  readonly #label: string;
  readonly #reader: NumberReader;
  readonly #length: ArrayLength;
  readonly #converted: Numbers;
  readonly #array: new (length: number) => Numbers;

  constructor(
    sender: UniformSender,
    name: string,
    type: NumericType,
    location: number,
    length: ArrayLength,
  ) {
    super();
    this.#sender = sender;
    this.#functions = new UniformFunctions(type);
    this.#location = location;
    this.#label = `${SET}: ${type.name} ${name}`;
    this.#reader = new NumberReader(`${this.#label}[]`, type, true);
    this.#length = length;
    this.#array = ARRAYS[type.scalar];
    this.#converted = new this.#array(length.active * this.#reader.size);
  }

  set(value: unknown): void {
    const reader = this.#reader, { active } = this.#length, given = reader.count(value);
    if (given > active && given > this.#length.declared()) {
      const declared = this.#length.declared();
      throw new TypeError(
        `${this.#label}[${declared}] takes at most ${declared * reader.size} values, not ` +
          describe(value),
      );
    }
    const count = Math.min(given, active);
    let numbers = this.#converted;
    if (value instanceof this.#array) numbers = value;
    else {
      reader.read(value, given);
      const read = reader.numbers;
      for (let i = 0; i < count * reader.size; i++) numbers[i] = read[i];
    }
    if (count > 0) this.#sender.send(this.#functions, this.#location, count, numbers);
  }

  override flatSize(): number {
    return this.#length.declared() * this.#reader.size;
  }
}
