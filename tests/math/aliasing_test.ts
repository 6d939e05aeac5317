import { assertEquals, assertStrictEquals } from "@std/assert";
import fc from "fast-check";
import * as math from "../../math/mod.ts";
import { CATALOG, withArrays } from "./support/catalog.ts";

/** Runs `check(call, prepare, label)` on samples of each function's arguments. */
function forEachCall(entries, check) {
  for (const { module, name, args, Floats } of entries) {
    /** New typed arguments, and all the arrays in them. */
    const prepare = (literals) => {
      const arrays = [];
      const convert = (array) => arrays[arrays.push(Floats.from(array)) - 1];
      return { typed: literals.map((value) => withArrays(value, convert)), arrays };
    };
    const property = fc.property(args, (literals) => {
      check(math[module][name], () => prepare(literals), `${module}.${name}`);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  }
}

const FILLING = CATALOG.filter(({ takesOut }) => takesOut);

Deno.test("the catalog that these tests range over holds every function", () => {
  const exported = Object.entries(math).flatMap(([module, members]) =>
    Object.keys(members)
      .filter((name) => typeof members[name] === "function" && name !== "view")
      .map((name) => `${module}.${name}`)
  );
  assertEquals(CATALOG.map(({ module, name }) => `${module}.${name}`).sort(), exported.sort());
});

Deno.test("no function changes its inputs, or returns one of them", () => {
  forEachCall(CATALOG, (call, prepare, label) => {
    const { typed, arrays } = prepare();
    const result = call(...typed);
    assertEquals(arrays, prepare().arrays, label);
    assertEquals(arrays.includes(result), false, label);
  });
});

Deno.test("an array literal gives the same result as a typed array", () => {
  forEachCall(CATALOG, (call, prepare, label) => {
    const { typed } = prepare();
    const plain = (value) => {
      if (ArrayBuffer.isView(value)) return [...value];
      if (typeof value !== "object") return value;
      return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]));
    };
    assertEquals(call(...typed.map(plain)), call(...typed), label);
  });
});

Deno.test("a function overwrites all of out and returns it", () => {
  forEachCall(FILLING, (call, prepare, label) => {
    const expected = call(...prepare().typed);
    if (expected === null) return;
    const out = expected.map(() => 77);
    assertStrictEquals(call(...prepare().typed, out), out, label);
    assertEquals(out, expected, label);
  });
});

Deno.test("a function gives the same result when out is any one of its inputs", () => {
  let aliased = 0;
  forEachCall(FILLING, (call, prepare, label) => {
    const expected = call(...prepare().typed);
    for (const [i, array] of prepare().arrays.entries()) {
      if (array.length !== expected?.length || array.constructor !== expected.constructor) continue;
      const { typed, arrays } = prepare();
      assertEquals(call(...typed, arrays[i]), expected, label);
      aliased++;
    }
  });
  assertEquals(aliased > 5000, true, `Only ${aliased} calls had an input that could be out`);
});

Deno.test("a function gives the same result when all its operands and out are one array", () => {
  forEachCall(FILLING, (call, prepare, label) => {
    const { typed, arrays: [first] } = prepare();
    const same = typed.map((value) => first && value.length === first.length ? first : value);
    const expected = call(...same);
    if (!first || expected?.length !== first.length || expected instanceof Uint8Array) return;
    assertEquals(call(...same, first), expected, label);
  });
});

Deno.test("a function that gives null leaves out as it was", () => {
  for (const suffix of ["f", "d"]) {
    const [Mat2, Mat3, Mat4, Quat] = ["Mat2", "Mat3", "Mat4", "Quat"].map((x) => math[x + suffix]);
    const counting = (n) => Array.from({ length: n }, (_, i) => i + 1);
    const flat = Mat4.scaleMat([1, 0, 1]);
    const lens = Mat4.perspectiveMat({ fov: 60, aspect: 1, near: 1, far: Infinity });
    const calls = [
      (out) => Mat2.inverse([1, 2, 2, 4], out),
      (out) => Mat3.inverse(counting(9), out),
      (out) => Mat3.normal(counting(9), out),
      (out) => Mat4.inverse(counting(16), out),
      (out) => Mat4.inverse(flat, out),
      (out) => Mat4.normal(flat, out),
      (out) => Mat4.project(lens, [1, 1, 0], out),
      (out) => Mat4.unproject(flat, [0, 0, 0], out),
      (out) => Mat4.unproject(lens, [0, 0, 1], out),
      (out) => Mat4.decompose(flat, { translation: out, rotation: out, scale: out }),
      (out) => Mat4.decompose(lens, { translation: out, rotation: out, scale: out }),
      (out) => Quat.inverse([0, 0, 0, 0], out),
      (out) => Mat4.getRotation(flat, out),
      (out) => math[`Mat3x2${suffix}`].inverse([1, 2, 2, 4, 5, 6], out),
      (out) => math[`Mat4x3${suffix}`].inverse(counting(12), out),
      (out) => math[`Plane${suffix}`].transform(flat, [0, 1, 0, 0], out),
      (out) => math[`Plane${suffix}`].fromTriangle([0, 0, 0], [1, 1, 1], [2, 2, 2], out),
      (out) =>
        math[`Ray${suffix}`].fromPixel({ matrix: lens, x: NaN, y: 0, width: 1, height: 1 }, out),
    ];
    for (const call of calls) {
      const out = Mat4.from(counting(16));
      assertStrictEquals(call(out), null, `${call}`);
      assertEquals([...out], counting(16), `${call}`);
    }
  }
});

Deno.test("a product may be written to a view of the matrix that makes it", () => {
  const { Mat4f, Vec3f, Vec4f } = math;
  const make = () => Mat4f.rotate(Mat4f.translateMat([1, 2, 3]), 40, [1, 2, 3]);
  let m = make();
  assertEquals(Mat4f.mxpt(m, [4, 5, 6], Vec3f.view(m, 1)), Mat4f.mxpt(make(), [4, 5, 6]));
  m = make();
  assertEquals(Mat4f.mxv(m, [4, 5, 6, 7], Vec4f.view(m, 2)), Mat4f.mxv(make(), [4, 5, 6, 7]));
});
