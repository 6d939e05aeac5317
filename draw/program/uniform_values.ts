// Setting uniforms that hold numbers.
import { describe } from "../../ffi/describe.ts";
import type { NumericType } from "./glsl_types.ts";
import { ARRAYS, NumberReader, type Numbers } from "./numbers.ts";
import { UniformFunctions, type UniformSender, valuePeriod } from "./uniform_sender.ts";

export const SET = "Program.set";

/**
 * The number that `Input.setNumber` is to take. V8 would put a fraction on the heap to pass it as
 * an argument.
 */
export const givenNumber: Float64Array = new Float64Array(1);

/** Something of a program that can be set by name. */
export abstract class Input {
  abstract set(value: unknown): void;

  /** Sets it to `givenNumber`. */
  setNumber(): void {
    this.set(givenNumber[0]);
  }

  /** Sets it to a member of an object. */
  setFrom(values: Record<string, unknown>, key: string): void {
    this.set(values[key]);
  }

  /** How many numbers it takes in a flat list, or 0 if it cannot be part of one. */
  flatSize(): number {
    return 0;
  }
}

/** A uniform that is no array. It remembers its value, and sends only one that differs. */
export class ValueInput extends Input {
  readonly #sender: UniformSender;
  readonly #functions: UniformFunctions;
  readonly #location: number;
  readonly #reader: NumberReader;
  readonly #size: number;
  /** The last value. It is the same array as `#floats` if the type is made of floats. */
  readonly #value: Numbers;
  readonly #floats: Float32Array | null;
  /** The period in which `#value` was sent, or null if GL may have another value. */
  #sentIn: number | null = null;
  /** An element of an array can also be set through the array, so it has to be sent each time. */
  readonly #remembers: boolean;

  constructor(sender: UniformSender, name: string, type: NumericType, location: number) {
    super();
    this.#sender = sender;
    this.#functions = new UniformFunctions(type);
    this.#location = location;
    this.#reader = new NumberReader(`${SET}: ${type.name} ${name}`, type, false);
    this.#size = this.#reader.size;
    this.#value = new ARRAYS[type.scalar](this.#size);
    this.#floats = this.#value instanceof Float32Array ? this.#value : null;
    this.#remembers = !name.endsWith("]");
  }

  // The common forms of float values are checked, compared and copied in one pass. `Object.is`
  // tells -0 from 0, as a shader can.
  set(value: unknown): void {
    const floats = this.#floats, size = this.#size;
    if (floats === null) return this.#convert(value);
    let same = true;
    if (value instanceof Float32Array) {
      if (value.length !== size) return this.#convert(value);
      let i = 0;
      while (i < size && Object.is(floats[i], value[i])) i++;
      same = i === size;
      for (; i < size; i++) floats[i] = value[i];
    } else if (Array.isArray(value) && value.length === size) {
      for (let i = 0; i < size; i++) {
        const number = value[i];
        if (typeof number !== "number") return this.#convert(value);
        if (Object.is(floats[i], Math.fround(number))) continue;
        floats[i] = number;
        same = false;
        this.#sentIn = null;
      }
    } else return this.#convert(value);
    this.#sendUnless(same);
  }

  override setNumber(): void {
    const floats = this.#floats, reader = this.#reader;
    if (this.#size !== 1) return this.#convert(givenNumber[0]);
    if (floats === null) {
      reader.numbers[0] = givenNumber[0];
      reader.checkRange(1);
      return this.#sendRead();
    }
    const same = Object.is(floats[0], Math.fround(givenNumber[0]));
    floats[0] = givenNumber[0];
    this.#sendUnless(same);
  }

  override flatSize(): number {
    return this.#size;
  }

  #convert(value: unknown): void {
    this.#reader.read(value, this.#reader.count(value));
    this.#sendRead();
  }

  #sendRead(): void {
    const { numbers } = this.#reader, value = this.#value;
    let same = true;
    for (let i = 0; i < numbers.length; i++) {
      const before = value[i];
      value[i] = numbers[i];
      same &&= Object.is(before, value[i]);
    }
    this.#sendUnless(same);
  }

  #sendUnless(same: boolean): void {
    const period = valuePeriod();
    if (same && this.#sentIn === period) return;
    this.#sentIn = null;
    this.#sender.send(this.#functions, this.#location, 1, this.#value);
    if (this.#remembers) this.#sentIn = period;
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
    valuePeriod();
    if (count > 0) this.#sender.send(this.#functions, this.#location, count, numbers);
  }

  override flatSize(): number {
    return this.#length.declared() * this.#reader.size;
  }
}
