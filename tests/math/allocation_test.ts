import { assertNoAllocation } from "../support/allocation_check.ts";

Deno.test("a warm function that is given out allocates nothing", () =>
  assertNoAllocation("tests/math/support/count_bytes.ts", "a new value"));
