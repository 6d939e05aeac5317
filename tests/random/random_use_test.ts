import { assert, assertEquals } from "@std/assert";
import { startDeno } from "../support/process.ts";
import { CALLS, publicCalls } from "./steps.ts";

// GLAZIER_CALLS=5000000 makes a long run, and GLAZIER_SEED another one.
const calls = Number(Deno.env.get("GLAZIER_CALLS") ?? 100_000);
const seed = Deno.env.get("GLAZIER_SEED") ?? "1";

Deno.test("the random calls are all of glfw and draw", () => {
  assertEquals(Object.keys(CALLS).sort(), [...new Set(publicCalls())].sort());
});

Deno.test(`${calls} random calls throw at worst, and never crash or hang`, async () => {
  const options = { args: [seed, String(calls)], seconds: 120 + calls / 200 };
  const { code, signal, stdout, stderr } = await startDeno("tests/random/run.ts", options).finished;
  const advice = `Find the call with: tests/random/run.ts ${seed} ${calls} --trace`;
  assertEquals([code, signal], [0, null], `${stderr.slice(-2000)}\n${advice}`);
  const tally = JSON.parse(stdout.trim().split("\n").at(-1));
  console.log(tally);
  assertEquals(tally.faults, {});
  assert(tally.returned > calls / 4, "enough calls were valid");
  assert(tally.nested > calls / 200, "enough calls came from listeners");
});
