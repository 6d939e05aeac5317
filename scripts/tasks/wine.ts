// Runs the tests and the examples as Windows programs, under Wine.
//   deno task wine                   all that can run on Windows
//   deno task wine --quick           the part that is most particular to Windows
//   deno task wine tests/draw ...    arguments for the test task
//   deno task wine --examples ...    the examples, with arguments for their tests
//   deno task wine --deno run ...    any command of Deno
import { startDisplay, startWindowManager } from "../lib/display.ts";
import { run, task } from "../lib/shell.ts";
import { needTestPackages, runTests } from "../lib/tests.ts";
import { needWine, startWine, WINDOWS_DENO } from "../lib/wine.ts";

const ALL = ["ffi", "glfw", "gl", "draw", "image", "math"].map((folder) => `tests/${folder}`);
const QUICK = ["tests/ffi", "tests/gl/headless", "tests/draw/allocation_test.ts"];

const windowsDeno = (...args: string[]) => run(WINDOWS_DENO, args, { stdin: "null" });

/** Through the task, which shows that it needs no shell. */
const test = (args: string[]) => windowsDeno("task", "--quiet", "test", ...args);

/** Their tests stay on Linux, from where they can type, click and see the windows. */
async function examples(args: string[]): Promise<void> {
  Deno.env.set("GLAZIER_TEST_DENO", WINDOWS_DENO);
  await runTests(args.some((it) => it.startsWith("tests/")) ? args : ["tests/examples", ...args]);
}

await task(async () => {
  await needTestPackages();
  await needWine();
  await startDisplay();
  await startWindowManager();
  await startWine();
  const [first, ...rest] = Deno.args;
  if (first === "--deno") await windowsDeno(...rest);
  else if (first === "--examples") await examples(rest);
  else if (first === "--quick") {
    await test(QUICK);
    await examples(["tests/examples/cube_test.ts"]);
  } else if (first !== undefined) await test(Deno.args);
  else {
    await test(ALL);
    await examples([]);
  }
});
