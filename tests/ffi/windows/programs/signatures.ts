// Calls a function of every signature that `gl` has by its address, and checks what arrives and what
// comes back. It prints the number of signatures, and whether the DLL of stubs was loaded.
import assert from "node:assert/strict";
import { fromAddress, parseSignature } from "../../../../ffi/by_address.ts";
import { keepIfLoaded } from "../../../../ffi/system.ts";

const { create, of, value: addressOf } = Deno.UnsafePointer;
const optimise = new Function(
  "f",
  "run",
  "%PrepareFunctionForOptimization(f); run(); run(); %OptimizeFunctionOnNextCall(f); run();",
);

/** Values at the ends of each type's range, which differ for each position `i`. */
const SAMPLES = {
  i8: (i) => [-128 + i, 127 - i],
  u8: (i) => [255 - i, i],
  i16: (i) => [-32768 + i, 32767 - i],
  u16: (i) => [65535 - i, i],
  i32: (i) => [-(2 ** 31) + i, 2 ** 31 - 1 - i],
  u32: (i) => [2 ** 32 - 1 - i, i],
  i64: (i) => [-(2n ** 63n) + BigInt(i), BigInt(i)],
  u64: (i) => [2n ** 64n - 1n - BigInt(i), BigInt(i)],
  f32: (i) => [Math.fround(-0.1 - i), i],
  f64: (i) => [1e300 / (i + 3), -i - 1],
  buffer: (i) => [new Float32Array(32).subarray(i), null],
  pointer: (i) => [create(2n ** 46n + BigInt(i)), null],
  void: () => [undefined, undefined],
};

const comparable = (it) =>
  typeof it !== "object" ? it : addressOf(ArrayBuffer.isView(it) ? of(it) : it);

const rows = ["generated/functions.js", "generated/tables.js", "compat/generated/functions.js"]
  .map((file) => Deno.readTextFileSync(`gl/${file}`)).join();
const signatures = new Set(Array.from(rows.matchAll(/^ +"\w+ (\w*:\w)[ "]/gm), ([, it]) => it));

const { call } = Deno.UnsafeFnPointer.prototype;
Deno.UnsafeFnPointer.prototype.call = () => assert.fail("The call took the slow path");

let arrived, answer;

function recorder(signature) {
  const parameters = signature.parameters.map((it) => it === "buffer" ? "pointer" : it);
  const { pointer } = new Deno.UnsafeCallback({ ...signature, parameters }, (...values) => {
    arrived = values;
    return answer;
  });
  return fromAddress({ getProcAddress: () => pointer }, "glTest", signature);
}

for (const letters of signatures) {
  const signature = parseSignature(letters);
  const list = signature.parameters.map((_, i) => `a[${i}]`);
  // A caller of its own, so that V8 optimises it for this function as it does those of `gl`.
  const caller = new Function("f", `return (a) => f(${list}); // ${letters}`)(recorder(signature));
  for (const which of [0, 1]) {
    const sent = signature.parameters.map((type, i) => SAMPLES[type](i)[which]);
    answer = SAMPLES[signature.result](20)[which];
    optimise(caller, () => {
      arrived = null;
      assert.equal(comparable(caller(sent)), comparable(answer), letters);
      assert.deepEqual(arrived.map(comparable), sent.map(comparable), letters);
    });
  }
}

// What only gl.extensionFunction can pass is converted or refused as on other systems.
Deno.UnsafeFnPointer.prototype.call = call;
answer = true;
assert.equal(recorder({ parameters: ["bool", "usize"], result: "bool" })(true, 7), true);
assert.deepEqual(arrived, [true, 7n]);
const takesNumbers = recorder({ parameters: ["u64", "u32"], result: "void" });
takesNumbers(5, 6);
assert.deepEqual(arrived, [5n, 6]);
assert.throws(() => takesNumbers(5n, "six"), TypeError);
assert.throws(() => recorder(parseSignature("m:v"))([1]), TypeError);

console.log(JSON.stringify({ count: signatures.size, stubs: keepIfLoaded("call-stubs-1.dll") }));
