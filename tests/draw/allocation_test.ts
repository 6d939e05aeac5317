import { assertNoAllocation } from "../support/allocation_check.ts";

Deno.test("the calls of a warm frame allocate nothing", () =>
  assertNoAllocation("tests/draw/programs/count_bytes.ts", "a new value"));
