import { assert, assertEquals } from "@std/assert";
import { need } from "../support/capabilities.ts";
import { startDeno } from "../support/process.ts";
import { CALLS, publicCalls } from "./steps.ts";

// GLAZIER_CALLS=5000000 makes a long run, and GLAZIER_SEED another one.
const calls = Number(Deno.env.get("GLAZIER_CALLS") ?? 100_000);
const glCalls = Number(Deno.env.get("GLAZIER_CALLS") ?? 24_000);
const seed = Deno.env.get("GLAZIER_SEED") ?? "1";

Deno.test("the random calls are all of glfw and draw", () => {
  assertEquals(Object.keys(CALLS).sort(), [...new Set(publicCalls())].sort());
});

/** Runs one of the two programs, checks that it found no fault, and gives its tally. */
async function tallyOf(program, calls, flags) {
  const options = { flags, args: [seed, String(calls)], seconds: 120 + calls / 200 };
  const { code, signal, stdout, stderr } = await startDeno(program, options).finished;
  const advice = `Find the call with: ${program} ${seed} ${calls} --trace`;
  assertEquals([code, signal], [0, null], `${stderr.slice(-2000)}\n${advice}`);
  const tally = JSON.parse(stdout.trim().split("\n").at(-1));
  console.log(tally);
  assertEquals(tally.faults, {});
  assert(tally.returned > calls / 4, "enough calls were valid");
  return tally;
}

Deno.test(`${calls} random calls throw at worst, and never crash or hang`, async () => {
  const { nested } = await tallyOf("tests/random/run.ts", calls);
  assert(nested > calls / 200, "enough calls came from listeners");
});

Deno.test(`${glCalls} random calls of gl and draw never crash, nor leave a stale record`, async () => {
  need("Linux");
  const flags = ["--allow-ffi", "--allow-env", "--allow-read"];
  const { accepted, compared } = await tallyOf("tests/random/run_gl.ts", glCalls, flags);
  assert(accepted > glCalls / 10, "GL accepted enough calls");
  assert(compared > glCalls, "enough of the record was known");
});
