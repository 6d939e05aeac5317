// The argument checks that glfw, gl, draw and webgl share.
//
// `what` always comes first. It names the call and the argument, as in "new Texture: width", and
// starts the message. Joining strings allocates, so code that runs in every frame passes a literal,
// or tests with `isIntegerIn` and builds `what` only once that has failed.
import { toCString } from "./c_memory.ts";
import { describe } from "./describe.ts";

/** The largest C `int`. */
export const MAX_INT = 0x7fffffff;

/** The error for a value that is not the kind of thing that `expected` describes. */
export function wrongType(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${describe(value)}`);
}

/** The error for a value of the right kind that is not among those that `expected` describes. */
export function outOfRange(what: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${what} must be ${expected}, not ${describe(value)}`);
}

/** A RangeError for a number that is not as `expected`, and a TypeError for anything else. */
export function badNumber(what: string, expected: string, value: unknown): Error {
  return (typeof value === "number" ? outOfRange : wrongType)(what, expected, value);
}

export function isIntegerIn(value: unknown, min = 0, max: number = MAX_INT): value is number {
  return Number.isInteger(value) && value as number >= min && value as number <= max;
}

export function integer(what: string, value: unknown, min = 0, max: number = MAX_INT): number {
  if (isIntegerIn(value, min, max)) return value;
  throw badNumber(what, `an integer from ${min} to ${max}`, value);
}

export function number(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw badNumber(what, `a number from ${min} to ${max}`, value);
}

export function boolean(what: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType(what, "true or false", value);
  return value;
}

/** Checks a string, and gives it as a C string of at most `maxBytes` before its NUL. */
export function cString(
  what: string,
  value: unknown,
  maxBytes = Infinity,
): Uint8Array<ArrayBuffer> {
  if (typeof value !== "string") throw wrongType(what, "a string", value);
  if (value.includes("\0")) throw outOfRange(what, "a string without NUL characters", value);
  const bytes = toCString(value);
  if (bytes.length - 1 > maxBytes) {
    throw outOfRange(what, `at most ${maxBytes} bytes of UTF-8`, bytes.length - 1);
  }
  return bytes;
}

/**
 * Gives what `choices` holds for the name `value`.
 *
 * @param unknownName Makes the error for a string that is not one of the names. Programs rely on its
 * class, which is RangeError in `glfw` and TypeError in `draw`.
 */
export function choice<T>(
  what: string,
  value: unknown,
  choices: Readonly<Record<string, T>>,
  unknownName: typeof badNumber = wrongType,
): T {
  if (typeof value === "string" && Object.hasOwn(choices, value)) return choices[value];
  const expected = `one of ${quoted(Object.keys(choices))}`;
  throw (typeof value === "string" ? unknownName : wrongType)(what, expected, value);
}

export function callable(what: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(what, "a function", value);
}

/** Whether `value` is an object with named members: not null, an array or a typed array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !ArrayBuffer.isView(value);
}

export function object<T>(what: string, value: T, expected = "an object"): T {
  if (isRecord(value)) return value;
  throw wrongType(what, expected, value);
}

/** Checks that `value` is an object with no key beyond `known`. It allocates nothing. */
export function keys(what: string, value: unknown, known: readonly string[]): void {
  if (!isRecord(value)) throw wrongType(what, "an object", value);
  for (const key in value) {
    if (!known.includes(key)) throw unknownKey(what, key, known);
  }
}

/**
 * Checks the options of `call`, and gives a copy without the `undefined` ones. Because it is a copy,
 * no getter of the caller's can run between a check and the native call.
 */
export function options<T extends object>(call: string, value: T, known: readonly string[]): T {
  const what = `${call}: options`;
  const given = Object.entries(object(what, value));
  for (const [key] of given) {
    if (!known.includes(key)) throw unknownKey(what, key, known);
  }
  return Object.fromEntries(given.filter(([, member]) => member !== undefined)) as T;
}

function unknownKey(what: string, key: string, known: readonly string[]): TypeError {
  const meant = known.find((candidate) => resembles(candidate, key));
  const hint = meant ? `Did you mean "${meant}"?` : `It takes ${quoted(known)}.`;
  return new TypeError(`${what} has the unknown key ${describe(key)}. ${hint}`);
}

/** Whether two names differ only in case and in one run of up to two letters. */
export function resembles(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => [...name.toLowerCase()]);
  while (a.length > 0 && a[0] === b[0]) a.shift(), b.shift();
  while (a.length > 0 && a.at(-1) === b.at(-1)) a.pop(), b.pop();
  return a.length <= 2 && b.length <= 2 && one.length > 2;
}

export function pointer(what: string, value: unknown): Deno.PointerObject {
  try {
    if (Deno.UnsafePointer.value(value as Deno.PointerValue) !== 0n) {
      return value as Deno.PointerObject;
    }
  } catch {
    // Deno has no test for a pointer, except that it refuses anything else.
  }
  throw wrongType(what, "a pointer that is not null", value);
}

/** Names as a message lists them: `"a", "b"`. */
export function quoted(names: Iterable<string>): string {
  return Array.from(names, (name) => `"${name}"`).join(", ") || "none";
}
