// Argument checks. `call` and `name` say, in the error, which argument of which call was wrong.
import { describe } from "../ffi/describe.ts";

export const INT_MAX = 0x7fffffff;

/** The error for an argument that is not of the kind that `expected` describes. */
export function wrongType(call: string, name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${call}: ${name} must be ${expected}, got ${describe(value)}`);
}

export function integer(
  call: string,
  name: string,
  value: unknown,
  min = 0,
  max = INT_MAX,
): number {
  if (Number.isInteger(value) && value as number >= min && value as number <= max) {
    return value as number;
  }
  const kind = typeof value === "number" ? RangeError : TypeError;
  throw new kind(
    `${call}: ${name} must be an integer from ${min} to ${max}, got ${describe(value)}`,
  );
}

export function boolean(call: string, name: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType(call, name, "true or false", value);
  return value;
}

/** The entry of `table` that `value` names. */
export function choice<T>(call: string, name: string, value: unknown, table: Record<string, T>): T {
  if (typeof value === "string" && Object.hasOwn(table, value)) return table[value];
  throw wrongType(call, name, `one of ${quoted(Object.keys(table))}`, value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !ArrayBuffer.isView(value);
}

/** Checks that `value` is an object with no key beyond `known`, which catches misspellings. */
export function record(call: string, name: string, value: unknown, known: readonly string[]): void {
  if (!isRecord(value)) throw wrongType(call, name, "an object", value);
  for (const key in value) {
    if (!known.includes(key)) {
      throw new TypeError(
        `${call}: ${name} has the unknown key "${key}"; it takes ${quoted(known)}`,
      );
    }
  }
}

export function quoted(names: Iterable<string>): string {
  return Array.from(names, (name) => `"${name}"`).join(", ") || "none";
}
