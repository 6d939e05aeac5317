// Stands in for @std/assert where JSR is out of reach.
import node from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(condition: unknown, message?: string): asserts condition {
  node.ok(condition, message ?? "Expected a true condition");
}

export function assertFalse(condition: unknown, message?: string): void {
  node.ok(!condition, message ?? "Expected a false condition");
}

/** @std holds 0 and -0 equal, where Node does not. */
function withoutNegativeZero(value: unknown): unknown {
  if (value === 0) return 0;
  if (value instanceof Float32Array || value instanceof Float64Array) {
    return value.map((element) => element + 0);
  }
  if (Array.isArray(value)) return value.map(withoutNegativeZero);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withoutNegativeZero(v)]));
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  node.deepEqual(withoutNegativeZero(actual), withoutNegativeZero(expected), ...given(message));
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  node.notDeepEqual(withoutNegativeZero(actual), withoutNegativeZero(expected), ...given(message));
}

export function assertStrictEquals<T>(actual: T, expected: T, message?: string): void {
  node.equal(actual, expected, ...given(message));
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number = Math.abs(expected * 1e-7),
  message?: string,
): void {
  assert(
    Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance,
    `Expected ${actual} to be within ${tolerance} of ${expected}. ${message ?? ""}`,
  );
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  assert(
    actual.includes(expected),
    `Expected "${actual}" to contain "${expected}". ${message ?? ""}`,
  );
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  node.match(actual, expected, ...given(message));
}

export function assertInstanceOf<T>(actual: unknown, type: ErrorClass<T>): asserts actual is T {
  assert(actual instanceof type, `Expected an instance of ${type.name}, got ${actual}`);
}

export function assertThrows<E extends Error>(
  action: () => unknown,
  type?: ErrorClass<E>,
  includes?: string,
  message?: string,
): E {
  try {
    action();
  } catch (error) {
    return checkError(error, type, includes, message);
  }
  node.fail(`Expected the function to throw. ${message ?? ""}`);
}

export async function assertRejects<E extends Error>(
  action: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes?: string,
  message?: string,
): Promise<E> {
  const promise = action();
  try {
    await promise;
  } catch (error) {
    return checkError(error, type, includes, message);
  }
  node.fail(`Expected the function to reject. ${message ?? ""}`);
}

function checkError<E>(
  error: unknown,
  type?: ErrorClass<E>,
  includes?: string,
  message?: string,
): E {
  if (type) assertInstanceOf(error, type);
  if (includes) assertStringIncludes((error as Error).message, includes, message);
  return error as E;
}

function given(message?: string): [string?] {
  return message === undefined ? [] : [message];
}
