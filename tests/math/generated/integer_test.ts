import { assertEquals, assertThrows } from "@std/assert";
import * as math from "../../../math/mod.ts";

const KINDS = [
  ["b", Int8Array, -128, 127],
  ["ub", Uint8Array, 0, 255],
  ["s", Int16Array, -32768, 32767],
  ["us", Uint16Array, 0, 65535],
  ["i", Int32Array, -2147483648, 2147483647],
  ["ui", Uint32Array, 0, 4294967295],
];

for (const [suffix, Integers, min, max] of KINDS) {
  Deno.test(`vectors in a ${Integers.name} hold its range, and throw rather than wrap`, () => {
    for (const n of [2, 3, 4]) {
      const name = `Vec${n}${suffix}`, parts = [min, max, 1, 2].slice(0, n);
      assertEquals(math[name].vec(...parts), Integers.from(parts));
      for (const bad of [min - 1, max + 1, 0.5, NaN]) {
        const rule = `${"xyzw"[n - 1]} must be an integer from ${min} to ${max}, got ${bad}`;
        const call = () => math[name].vec(...parts.with(-1, bad));
        assertThrows(call, RangeError, `${name}.vec: ${rule}`);
      }
    }
  });
}
