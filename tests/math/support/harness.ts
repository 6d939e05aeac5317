// Tests in both precisions, seeded properties, and comparison within a tolerance.
import { assert } from "@std/assert";
import fc from "fast-check";
import * as math from "../../../math/mod.ts";

/** The modules of each precision under names without a suffix, with the error to expect. */
const PRECISIONS = [["f", Float32Array, 2e-5], ["d", Float64Array, 1e-12]].map(
  ([suffix, Floats, tolerance]) => ({
    suffix,
    Floats,
    close: (actual, expected, slack = 1) => assertClose(actual, expected, slack * tolerance),
    ...Object.fromEntries(
      Object.keys(math).filter((name) => name.endsWith(suffix))
        .map((name) => [name.slice(0, -1), math[name]]),
    ),
  }),
);

/** Registers `body` as a test in each precision. */
export function testBoth(name, body) {
  for (const precision of PRECISIONS) {
    Deno.test(`${name} (${precision.suffix})`, () => body(precision));
  }
}

/** Registers `body` as a test in each precision, and runs it for each size of `Vec` and `Mat`. */
export function testSizes(name, body, sizes = [2, 3, 4]) {
  testBoth(name, (precision) => {
    for (const n of sizes) {
      body({ ...precision, n, Vec: precision[`Vec${n}`], Mat: precision[`Mat${n}`] });
    }
  });
}

/** Checks a property, whose last argument asserts, with a fixed seed. */
export function forAll(...parts) {
  const check = parts.pop();
  fc.assert(fc.property(...parts, (...values) => void check(...values)), { seed: 3, numRuns: 100 });
}

/** Requires numbers, or arrays of them, to agree within `tolerance` of the largest, or of 1. */
export function assertClose(actual, expected, tolerance) {
  const [a, b] = [actual, expected].map((x) => typeof x === "number" ? [x] : [...x]);
  const limit = tolerance * Math.max(1, ...b.map(Math.abs));
  const agree = a.length === b.length && a.every((x, i) => Math.abs(x - b[i]) <= limit);
  assert(agree, `Expected [${a}] to be within ${limit} of [${b}]`);
}
