// Gives every array of every function a bad value, one at a time, with the rest in order.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import { classOf, commands } from "../samples.ts";
import { COMPAT, detached, open } from "../support.ts";

/** Pointers that are not arrays with a length of their own.  */
const NOT_ARRAYS = new RegExp(
  [
    /^(?!Get)\w+\.pointer$/, // Checked when they are drawn: client_arrays_test.ts.
    /\.indirect$/, // Only ever an offset: drawing_test.ts.
    /\.(ptr|userParam|span)$/, // A sync object, any value, and an argument that GL ignores.
  ].map(({ source }) => source).join("|"),
);

/** Calls `test` for each array argument, with a function that makes the call with another value. */
function eachArray(test) {
  using _win = open(COMPAT);
  const blocks = new Uint8Array(8);
  gl.compressedTexImage2D(gl.TEXTURE_2D, 0, gl.COMPRESSED_RED_RGTC1, 4, 4, 0, 8, blocks);
  const reached = new Set();
  for (const command of commands) {
    const { call, declared } = command;
    for (const [i, { name, type }] of command.parameters.entries()) {
      if (!type.includes("*") || NOT_ARRAYS.test(`${command.name}.${name}`)) continue;
      // A string ends where it ends, unless a length says otherwise.
      if (type === "const GLchar *" && !command.parameters.some((it) => it.name === "length")) {
        continue;
      }
      const good = command.sample();
      test((value) => gl[call](...good.with(i, value)), declared[i].type, `gl.${call}: ${name}`);
      reached.add(call);
    }
  }
  return reached;
}

Deno.test("every array-taking function throws on an array that is too short", () => {
  const reached = eachArray((call, type, where) => {
    const short = type.includes("string")
      ? type.includes("[]") ? ["a"] : "a"
      : new (classOf(type))(0);
    assertThrows(() => call(short), RangeError, `${where} is too short`);
  });
  assertEquals(reached.size, 532);
});

Deno.test("every array-taking function throws on a detached array and on the wrong kind", () => {
  const reached = eachArray((call, type, where) => {
    assertThrows(() => call({ length: 1000, byteLength: 1000 }), TypeError, `${where} must be`);
    assertThrows(() => call(undefined), TypeError, `${where} must be`);
    if (type.includes("string") || type.includes("number[]")) return;
    assertThrows(() => call(detached(new (classOf(type))(256))), TypeError, `${where} is detached`);
    if (type.includes("Bytes")) return;
    assertThrows(() => call(new Float16Array(1000)), TypeError, `${where} must be`);
  });
  assert(reached.has("texImage2D"));
});

Deno.test("every count and size throws when it is negative or NaN, and every number when it is missing", () => {
  using _win = open(COMPAT);
  let tried = 0;
  for (const command of commands) {
    const { call, declared } = command;
    if (!gl.supports(call)) continue;

    for (const [i, { name, type }] of command.parameters.entries()) {
      if (declared[i].type !== "number" || type.includes("*")) continue;
      const good = command.sample();
      const rejects = (value, kind) =>
        assertThrows(
          () => gl[call](...good.with(i, value)),
          kind,
          `gl.${call}: ${name} must be`,
          `${call}: ${name} = ${value}`,
        );
      rejects(undefined, TypeError);
      if (!/^GL(sizei|sizeiptr|intptr)$/.test(type)) continue;
      rejects(NaN, RangeError);
      if (name !== "length" || !/Label|Debug/i.test(call)) rejects(-1, RangeError);
      tried++;
    }
  }
  assert(tried > 400, `${tried} sizes`);
});
