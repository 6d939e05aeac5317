// Argument checks. GLFW answers many bad arguments with an assert, and Xlib with an exit, so each is
// checked first. `what` names the call and the argument: "window.size: width".
import { toCString } from "../ffi/c_memory.ts";
import { describe } from "../ffi/describe.ts";
import type { Point, Size } from "./types.ts";

/** The longest side of a window. Drivers have no larger framebuffers, and Xlib exits at 65536. */
export const MAX_SIDE = 16384;

/** The largest C `int`. */
export const MAX_INT = 0x7fffffff;

export function wrongType(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${describe(value)}`);
}

export function outOfRange(what: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${what} must be ${expected}, not ${describe(value)}`);
}

/** The error for a number that is not as `expected`, or is no number. */
export function badNumber(what: string, expected: string, value: unknown): Error {
  return (typeof value === "number" ? outOfRange : wrongType)(what, expected, value);
}

export function integer(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw badNumber(what, `an integer from ${min} to ${max}`, value);
}

export function number(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw badNumber(what, `a number from ${min} to ${max}`, value);
}

/** A boolean, as C's 0 or 1. */
export function flag(what: string, value: unknown): number {
  if (typeof value !== "boolean") throw wrongType(what, "true or false", value);
  return Number(value);
}

/** A string, as a C string of at most `maxBytes` before its NUL. */
export function text(what: string, value: unknown, maxBytes = Infinity): Uint8Array<ArrayBuffer> {
  if (typeof value !== "string") throw wrongType(what, "a string", value);
  if (value.includes("\0")) throw outOfRange(what, "a string without NUL characters", value);
  const bytes = toCString(value);
  if (bytes.length - 1 > maxBytes) {
    throw outOfRange(what, `at most ${maxBytes} bytes of UTF-8`, bytes.length - 1);
  }
  return bytes;
}

/** What `choices` holds for the name `value`. */
export function choice<T>(what: string, value: unknown, choices: Readonly<Record<string, T>>): T {
  if (typeof value === "string" && Object.hasOwn(choices, value)) return choices[value];
  const expected = `one of ${Object.keys(choices).map(describe).join(", ")}`;
  throw (typeof value === "string" ? outOfRange : wrongType)(what, expected, value);
}

/** The inverse of `choice`, for a number that came from GLFW. */
export function nameOf<K extends string>(value: number, choices: Readonly<Record<K, number>>): K {
  return (Object.keys(choices) as K[]).find((name) => choices[name] === value)!;
}

export function callable(what: string, value: unknown): void {
  if (typeof value !== "function") throw wrongType(what, "a function", value);
}

export function object<T>(what: string, value: T, expected = "an object"): T {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw wrongType(what, expected, value);
}

/**
 * A copy of `value` without its `undefined` members, all of which must be among `known`. The copy
 * also means that no getter of the caller's runs between a check and the native call.
 */
export function options<T extends object>(call: string, value: T, known: readonly string[]): T {
  const given = Object.entries(object(`${call}: options`, value));
  for (const [name] of given) {
    if (known.includes(name)) continue;
    const meant = known.find((candidate) => resembles(candidate, name));
    const hint = meant ? `Did you mean "${meant}"?` : `The options are ${known.join(", ")}.`;
    throw new TypeError(`${call}: there is no option ${describe(name)}. ${hint}`);
  }
  return Object.fromEntries(given.filter(([, member]) => member !== undefined)) as T;
}

/** Whether two names differ only in case and in one run of up to two letters. */
function resembles(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => [...name.toLowerCase()]);
  while (a.length > 0 && a[0] === b[0]) a.shift(), b.shift();
  while (a.length > 0 && a.at(-1) === b.at(-1)) a.pop(), b.pop();
  return a.length <= 2 && b.length <= 2 && one.length > 2;
}

export function side(what: string, value: unknown): number {
  return integer(what, value, 1, MAX_SIDE);
}

export function size(call: string, value: Size): Size {
  const { width, height } = object(call, value, "{ width, height }");
  return { width: side(`${call}: width`, width), height: side(`${call}: height`, height) };
}

/** A place on the desktop. X11 keeps these in 16 bits. */
export function position(call: string, value: Point): Point {
  const { x, y } = object(call, value, "{ x, y }");
  return { x: integer(`${call}: x`, x, -32768, 32767), y: integer(`${call}: y`, y, -32768, 32767) };
}

export function pointer(what: string, value: unknown): Deno.PointerObject {
  try {
    if (Deno.UnsafePointer.value(value as Deno.PointerValue) !== 0n) {
      return value as Deno.PointerObject;
    }
  } catch {
    // Deno has no other test for a pointer than to refuse what is not one.
  }
  throw wrongType(what, "a pointer that is not null", value);
}
