import { assertEquals } from "@std/assert";
import { attempt, ROOT } from "../support/process.ts";

Deno.test("the types admit structs of any declaration and subclasses, and reject slips", async () => {
  const args = ["check", "--no-lock", "tests/draw/programs/typed_use.ts"];
  const { code, stderr } = await attempt(Deno.execPath(), args, { cwd: ROOT });
  assertEquals(code, 0, stderr);
});
