// For allocation_test.ts: prints, as JSON, the heap bytes per call of each function with `out`.
import fc from "fast-check";
import * as math from "../../../math/mod.ts";
import { bytesPerCall } from "../../support/allocation.ts";
import { CATALOG, withArrays } from "./catalog.ts";

/** A number in an array that also holds objects is on the heap already. */
const boxed = (args) => [null, ...args].slice(1);

const bytes = {};
for (const { module, name, args, takesOut, Floats } of CATALOG) {
  // A callback's own argument and result go on the heap unless it is inlined.
  if (!takesOut || name.startsWith("map")) continue;
  const call = math[module][name];
  const samples = fc.sample(args, { seed: 3, numRuns: 8 }).flatMap((literals) => {
    const typed = literals.map((value) => withArrays(value, (array) => Floats.from(array)));
    const out = call(...typed);
    return out === null ? [] : [boxed([...typed, out])];
  });
  bytes[`${module}.${name}`] = bytesPerCall(call, samples);
}

const { Mat4f, Quatf, Vec3f } = math;
const m = Mat4f.identity(), v = Vec3f.zero(), y = Vec3f.e2(), zero = Vec3f.zero();
const parts = { translation: v, rotation: Quatf.identity(), scale: Vec3f.zero() };
const lopsided = Mat4f.rotateX(Mat4f.rotateY(Mat4f.scaleMat([1e9, 1, 1e-9]), 20), 30);
const others = {
  "Mat4f.decompose": [Mat4f.decompose, Mat4f.rotateXMat(10), parts],
  "a view straight down": [Mat4f.lookAtMat, { eye: y, center: zero, up: y }, m],
  "a badly scaled inverse": [Mat4f.inverse, lopsided, m],
  "an arc between opposites": [Vec3f.slerp, y, 0.3, Vec3f.negate(y), v],
  "normalizing zero": [Vec3f.normalize, zero, v],
  "a new value": [Vec3f.add, y, y],
};
for (const [label, [call, ...args]] of Object.entries(others)) {
  bytes[label] = bytesPerCall(call, [args]);
}
console.log(JSON.stringify(bytes));
