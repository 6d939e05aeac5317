// Runs the tests and the examples as Windows programs, under Wine.
//   wine.ts                    all that can run on Windows
//   wine.ts --quick            the part that is most particular to Windows
//   wine.ts tests/draw ...     arguments for the test task
//   wine.ts --deno run ...     any command of Deno
import { startDisplay, startWindowManager } from "../lib/display.ts";
import { needPackages } from "../lib/packages.ts";
import { atEnd, task } from "../lib/shell.ts";
import { needWine, stopWine, windowsDeno } from "../lib/wine.ts";

const QUICK = ["tests/ffi", "tests/gl/headless", "tests/examples/portable.ts"];

await task(async () => {
  await needPackages("xvfb", "openbox");
  await needWine();
  await startDisplay();
  await startWindowManager();
  atEnd(stopWine);
  const [first, ...rest] = Deno.args;
  if (first === "--deno") return await windowsDeno(...rest);
  const args = first === "--quick" ? [...QUICK, ...rest] : Deno.args;
  await windowsDeno("run", "--quiet", "--no-lock", "--allow-all", "scripts/tasks/test.ts", ...args);
});
