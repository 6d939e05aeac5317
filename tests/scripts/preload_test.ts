import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { lacking } from "../support/capabilities.ts";
import { attempt, ROOT } from "../support/process.ts";
import { folderWith } from "../support/folder.ts";

async function runTests(source, seconds) {
  using folder = folderWith({ "hang_test.ts": source });
  const preload = `--preload=${join(ROOT, "tests/support/preload.ts")}`;
  return await attempt(Deno.execPath(), ["test", "--allow-all", "--no-check", preload], {
    cwd: folder.path,
    env: { GLAZIER_TEST_SECONDS: seconds, NO_COLOR: "1" },
  });
}

Deno.test("a test that hangs in JavaScript fails, and the next one runs", async () => {
  const { code, stdout } = await runTests(
    `Deno.test("loops", () => { for (;;); });
     Deno.test({ name: "passes", fn() {} });`,
    "3",
  );
  assertEquals(code, 1);
  assertMatch(stdout, /loops \.\.\. FAILED[^]*passes \.\.\. ok[^]*timed out/);
});

Deno.test("a test that hangs in native code ends the run, which names it", async () => {
  const { code, stdout, stderr } = await runTests(
    `const [library, name] = Deno.build.os === "windows"
       ? ["kernel32.dll", "Sleep"]
       : [Deno.build.os === "darwin" ? "libSystem.dylib" : "libc.so.6", "sleep"];
     const { sleep } = Deno.dlopen(library, { sleep: { name, parameters: ["u32"], result: "void" } })
       .symbols;
     Deno.test("sleeps in C", () => sleep(1e9));`,
    "2",
  );
  assert(code !== 0);
  assertStringIncludes(stdout, "sleeps in C ...");
  assertStringIncludes(stdout + stderr, "has hung for 3 seconds");
});

Deno.test("an error is excused only if it tells of a capability that the machine lacks", async () => {
  const { code, stdout } = await runTests(
    `Deno.test("lacks", () => { throw new Error("OSMesa: Library not found"); });
     Deno.test("is wrong", () => { throw new Error("OSMesa drew nothing"); });`,
    "60",
  );
  assertEquals(code, 1);
  assertMatch(stdout, /is wrong \.\.\. FAILED/);
  assertMatch(stdout, lacking("OSMesa") ? /needs OSMesa\) \.\.\. ignored/ : /lacks \.\.\. FAILED/);
});
