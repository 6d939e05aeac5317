import { assert, assertEquals } from "@std/assert";
import { startDeno } from "../support/process.ts";

Deno.test("a warm function that is given out allocates nothing", async () => {
  // Compiling on the main thread makes the moment of optimisation independent of load.
  // A large young generation makes a collection free more than any one round allocates.
  const flags = ["--v8-flags=--no-concurrent-recompilation,--min-semi-space-size=32"];
  const { code, stdout, stderr } = await startDeno("tests/math/support/count_bytes.ts", { flags })
    .finished;
  assertEquals(code, 0, stderr);
  const { "a new value": control, ...bytes } = JSON.parse(stdout);
  assert(control > 16, `The count misses allocations: a new value took ${control} bytes`);
  // Reading the count allocates a little, but far less than one number for each call.
  assertEquals(Object.entries(bytes).filter(([, perCall]) => !(perCall < 1)), []);
});
