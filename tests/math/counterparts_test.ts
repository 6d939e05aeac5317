import { assertEquals } from "@std/assert";
import fc from "fast-check";
import * as peer from "gl-matrix";
import { COUNTERPARTS } from "./support/counterparts.ts";
import { assertClose, testBoth } from "./support/harness.ts";

peer.glMatrix.setMatrixArrayType(Array);

/** The functions of gl-matrix that take no `out`. */
const NO_OUT =
  /^(create|clone|fromValues|(exactE|e)quals|dot|(sqr|squared)?(len|dist).*|(signed|get)?angle|determinant|frob)$/i;
/** Those whose quaternion may have either sign. */
const EITHER_SIGN = ["getRotation", "fromMat3", "setAxes"];

function callPeer(module, name, args) {
  if (name === "decompose") {
    const [rotation, translation, scale] = [[], [], []];
    peer.mat4.decompose(rotation, translation, scale, ...args);
    return [...peer.mat3.fromQuat([], rotation), ...translation, ...scale];
  }
  return NO_OUT.test(name) ? peer[module][name](...args) : peer[module][name]([], ...args);
}

for (const [module, entriesFor] of Object.entries(COUNTERPARTS)) {
  testBoth(`each export of gl-matrix's ${module} has a counterpart or a reason`, (modules) => {
    const entries = entriesFor(modules);
    assertEquals(Object.keys(entries).sort(), Object.keys(peer[module]).sort());
    for (const [name, entry] of Object.entries(entries)) {
      if (typeof entry === "string") continue;
      const [args, ours] = entry;
      const samples = fc.sample(Array.isArray(args) ? fc.tuple(...args) : args, {
        seed: 3,
        numRuns: 30,
      });
      for (const sample of samples) {
        const actual = ours(...sample);
        let expected = callPeer(module, name, sample);
        if (EITHER_SIGN.includes(name) && peer.quat.dot(actual, expected) < 0) {
          expected = expected.map((x) => -x);
        }
        try {
          // gl-matrix keeps some temporaries in single precision.
          if (typeof expected === "boolean") assertEquals(actual, expected);
          else assertClose(actual, expected, 2e-5);
        } catch (cause) {
          throw new Error(`${module}.${name} differs for ${JSON.stringify(sample)}`, { cause });
        }
      }
    }
  });
}
