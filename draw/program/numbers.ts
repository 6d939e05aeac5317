// Checks the numbers that are given for a uniform or a block's member, and converts them.
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { GlObject } from "../gl_object.ts";
import type { NumericType } from "./glsl_types.ts";

/** The arrays in which GL takes numbers. */
export type Numbers = Float32Array | Float64Array | Int32Array | Uint32Array;

/** The array for each kind of GLSL scalar. */
export const ARRAYS = {
  float: Float32Array,
  double: Float64Array,
  int: Int32Array,
  uint: Uint32Array,
  bool: Int32Array,
};

/** Whether `value` is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Reads values of one GLSL type. */
export class NumberReader {
  readonly type: NumericType;
  /** The numbers in one value. */
  readonly size: number;
  /** What was read last, one value after the other. A double holds every GLSL number exactly. */
  numbers: Float64Array;
  readonly #what: string;
  readonly #isArray: boolean;

  /** `what` starts each error. With `isArray`, it reads any number of values, nested or flat. */
  constructor(what: string, type: NumericType, isArray: boolean) {
    this.type = type;
    this.size = type.rows * type.columns;
    this.numbers = new Float64Array(this.size);
    this.#what = what;
    this.#isArray = isArray;
  }

  /** The number of values that `given` holds. It throws if that is not a whole number. */
  count(given: unknown): number {
    const list = isList(given), { size } = this;
    const count = list && this.#isNested(given) ? given.length : (list ? given.length : 1) / size;
    if (this.#isArray ? Number.isInteger(count) : count === 1) return count;
    throw this.#misfit(given);
  }

  /** Checks the `count` values of `given`, and puts them into `numbers`. */
  read(given: unknown, count: number): void {
    const { size } = this;
    if (this.numbers.length < count * size) this.numbers = new Float64Array(count * size);
    if (!isList(given)) this.numbers[0] = typeof given === "number" ? given : this.#other(given);
    else if (!this.#isNested(given)) this.#copy(given, 0, count * size);
    else {
      for (let i = 0; i < count; i++) {
        const item = given[i];
        if (!isList(item) || item.length !== size) throw this.#misfit(item);
        this.#copy(item, i * size, size);
      }
    }
    this.checkRange(count * size);
  }

  /** Throws unless the first `length` of `numbers` suit the type. */
  checkRange(length: number): void {
    const { numbers, type: { scalar } } = this;
    if (scalar === "float" || scalar === "double") return;
    const min = scalar === "int" ? -0x80000000 : 0;
    const max = scalar === "int" ? check.MAX_INT : scalar === "uint" ? 0xffffffff : 1;
    for (let i = 0; i < length; i++) {
      const number = numbers[i];
      if (!(number >= min && number <= max && Math.floor(number) === number)) {
        throw this.#wrongNumber(numbers[i]);
      }
    }
  }

  #isNested(list: ArrayLike<unknown>): boolean {
    return this.#isArray && Array.isArray(list) && typeof list[0] === "object";
  }

  // Each common kind of list has a loop of its own. V8 puts numbers on the heap in a loop that has
  // seen many kinds.
  #copy(list: ArrayLike<unknown>, at: number, length: number): void {
    const { numbers } = this;
    if (list instanceof Float32Array) {
      for (let i = 0; i < length; i++) numbers[at + i] = list[i];
    } else if (list instanceof Float64Array) {
      for (let i = 0; i < length; i++) numbers[at + i] = list[i];
    } else if (Array.isArray(list)) {
      for (let i = 0; i < length; i++) {
        if (typeof list[i] === "number") numbers[at + i] = list[i];
        else numbers[at + i] = this.#other(list[i]);
      }
    } else if (list instanceof BigInt64Array || list instanceof BigUint64Array) {
      throw this.#wrongNumber(list);
    } else if (length > 0) numbers.set(list as ArrayLike<number>, at);
  }

  #other(value: unknown): number {
    if (typeof value === "boolean" && this.type.scalar === "bool") return Number(value);
    throw this.#wrongNumber(value);
  }

  #wrongNumber(value: unknown): Error {
    switch (this.type.scalar) {
      case "int":
        return check.badNumber(this.#what, "an integer from -2147483648 to 2147483647", value);
      case "uint":
        return check.badNumber(this.#what, "an integer from 0 to 4294967295", value);
      case "bool":
        return check.wrongType(this.#what, "true or false", value);
      default:
        return check.wrongType(this.#what, this.size > 1 ? "numbers" : "a number", value);
    }
  }

  #misfit(value: unknown): Error {
    const values = this.size === 1 ? "1 value" : `${this.size} values`;
    const each = this.#isArray ? " for each element" : "";
    return new TypeError(`${this.#what} takes ${values}${each}, not ${describe(value)}`);
  }
}

/**
 * Splits a flat list of numbers that is given for an array of arrays into a list for each element.
 * Any other list comes back as it is.
 *
 * @param size The numbers in one element, or 0 if it is not made of numbers alone.
 */
export function nest(what: string, list: ArrayLike<unknown>, size: number): ArrayLike<unknown> {
  if (size <= 1) return list;
  if (list.length % size !== 0 || size === Infinity) {
    const each = size < Infinity ? `${size} values` : "a list";
    throw new TypeError(`${what} takes ${each} for each element, not ${describe(list)}`);
  }
  return Array.from(
    { length: list.length / size },
    (_, i) => Array.prototype.slice.call(list, i * size, (i + 1) * size),
  );
}

/** Whether a list starts with a number or a boolean, and so has no inner lists or objects. */
export function isFlat(list: ArrayLike<unknown>): boolean {
  return typeof list[0] === "number" || typeof list[0] === "boolean";
}

/**
 * Whether `value` can hold values by name. A `Map`, a promise or a buffer would pass for an object
 * with no members, and setting it would do nothing.
 */
export function isPlainData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object ||
    (check.isRecord(value) && !(Symbol.toStringTag in value || value instanceof GlObject));
}

type Read = (values: Record<string, unknown>, into: Float64Array) => boolean;

/** The functions that have been compiled for members, by name. */
const compiledReads = new Map<string, Read>();

/** How often a member is read before a function is compiled for it. */
const READS_BEFORE_COMPILING = 64;

/**
 * Reads the number in one member of many objects. For `values[name]` V8 copies a fraction to the
 * heap, and for `values.name` it does not. So a member that is read often gets a function with its
 * name written in.
 */
export class MemberReader {
  readonly #name: string;
  #reads = 0;
  #compiled: Read | null = null;

  constructor(name: string) {
    this.#name = name;
  }

  /** Puts the member into `into[0]` and returns true; or returns false, and leaves it to the caller. */
  read(values: Record<string, unknown>, into: Float64Array): boolean {
    if (this.#compiled !== null) return this.#compiled(values, into);
    if (++this.#reads === READS_BEFORE_COMPILING) this.#compiled = compileRead(this.#name);
    return false;
  }
}

function compileRead(name: string): Read {
  if (!compiledReads.has(name)) {
    const body = `const value = values[${JSON.stringify(name)}];
      return typeof value === "number" && (into[0] = value, true);`;
    try {
      compiledReads.set(name, new Function("values", "into", body) as Read);
    } catch {
      // A V8 flag can forbid compiling. The general way is only slower.
      compiledReads.set(name, () => false);
    }
  }
  return compiledReads.get(name)!;
}

/** Whether one value of the type is a single number that need not be whole. */
export function isFraction({ name }: NumericType): boolean {
  return name === "float" || name === "double";
}
