import { assert, assertEquals } from "@std/assert";
import { COUNTING } from "./allocation.ts";
import { startDeno } from "./process.ts";

/** Runs a program that prints bytes per call by name. Only the call named `control` may have any. */
export async function assertNoAllocation(program, control) {
  const { code, stdout, stderr } = await startDeno(program, { flags: ["--allow-ffi", COUNTING] })
    .finished;
  assertEquals(code, 0, stderr);
  const { [control]: counted, ...bytes } = JSON.parse(stdout);
  assert(counted > 16, `The count misses allocations: ${control} took ${counted} bytes`);
  // Reading the count allocates a little, but far less than one number for each call.
  assertEquals(Object.entries(bytes).filter(([, perCall]) => !(perCall < 1)), []);
}
