import { assertEquals } from "@std/assert";
import { attempt, ROOT } from "../support/process.ts";

Deno.test("the types admit literals and plain arrays, and reject a wrong shape", async () => {
  const args = ["check", "--no-lock", "tests/math/support/misuse.ts"];
  const { code, stderr } = await attempt(Deno.execPath(), args, { cwd: ROOT });
  assertEquals(code, 0, stderr);
});
