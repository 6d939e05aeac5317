// Calls each function that the probe library stands in for, from optimised code, and prints those
// that reached C by way of Deno's slow path. The arguments are the library and its functions.
import * as gl from "../../../gl/mod.ts";
import { commands } from "../samples.ts";
import { buffer, COMPAT, open } from "../support.ts";

const [library, ...names] = Deno.args;
const { symbols: probe } = Deno.dlopen(library, { came_fast: { parameters: [], result: "bool" } });
const prepare = new Function(
  "f",
  "%DeoptimizeFunction(f); %PrepareFunctionForOptimization(f); return f;",
);
const optimiseNext = new Function("f", "%OptimizeFunctionOnNextCall(f);");

const slow = [];
const reached = new Set();

function measure(call, parameters) {
  const target = prepare(gl[call]);
  try {
    target(...parameters);
  } catch {
    // These arguments do not suit this function's state; another set will.
    return;
  }
  reached.add(call);
  // A branch that is taken for the first time discards the optimised code.
  for (let attempt = 0; attempt < 3; attempt++) {
    optimiseNext(prepare(target));
    target(...parameters);
    if (probe.came_fast()) return;
  }
  slow.push(`${call}(${parameters.map((it) => it?.constructor.name)})`);
}

function sweep(replace) {
  for (const { name, call, declared, sample } of commands) {
    if (!names.includes(name)) continue;
    const before = sample();
    const parameters = before.map((value, i) => replace(value, declared[i]));
    if (!reached.has(call) || parameters.some((it, i) => it !== before[i])) {
      measure(call, parameters);
    }
  }
}

using _win = open(COMPAT);
gl.flush();
if (probe.came_fast()) {
  throw new Error("The probe takes a call from the interpreter for a fast one.");
}
sweep((value) => value);
sweep((value, { type }) => type.includes("null") ? null : value);
sweep((value, { letter }) =>
  letter === "f" || letter === "d" ? 0.5 : letter === "Q" ? 2 ** 33 : value
);
sweep((value, { value: check }) => check?.startsWith("asSize(count") ? 1 : value);
for (
  const target of ["ARRAY", "ELEMENT_ARRAY", "DRAW_INDIRECT", "PIXEL_PACK", "PIXEL_UNPACK", "QUERY"]
) {
  buffer(gl[`${target}_BUFFER`], new Uint8Array(256));
}
sweep((value, { alternative }) => alternative?.letter === "Q" ? 8 : value);
console.log(JSON.stringify({ slow, reached: [...reached] }));
