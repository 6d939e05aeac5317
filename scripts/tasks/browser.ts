// Runs WebGL scenes in Glazier and in Chromium, and compares their pictures or their speed.
// Usage: browser.ts [compare | race] [its arguments]
import { startDisplay, startWindowManager } from "../lib/display.ts";
import { FOR_HEADLESS, FOR_WINDOWS, needPackages } from "../lib/packages.ts";
import { deno, Failure, task } from "../lib/shell.ts";
import { stdFlags } from "../lib/std.ts";

const FOR_BROWSER = ["chromium", "fonts-dejavu-core", "assimp-testmodels", "libgles2"];

await task(async () => {
  const [program = "compare", ...args] = Deno.args;
  if (program !== "compare" && program !== "race") {
    throw new Failure(`The first argument must be compare or race, not "${program}".`);
  }
  await needPackages(...FOR_WINDOWS, ...FOR_HEADLESS, ...FOR_BROWSER, "xvfb", "openbox");
  const flags = await stdFlags();
  await startDisplay();
  await startWindowManager();
  await deno("run", "--quiet", ...flags, "--allow-all", `tests/browser/${program}.ts`, ...args);
});
