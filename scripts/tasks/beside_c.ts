// Runs a program that compiles C against GLFW and compares the two, on a display of its own.
// Usage: beside_c.ts <program> [its arguments]
import { startDisplay } from "../lib/display.ts";
import { FOR_HEADLESS, FOR_WINDOWS, needPackages } from "../lib/packages.ts";
import { deno, task } from "../lib/shell.ts";
import { stdFlags } from "../lib/std.ts";

const FOR_C = ["libglfw3-dev", "libgl-dev", "libx11-dev", "libxrandr-dev", "gcc", "libc6-dev"];

await task(async () => {
  await needPackages(...FOR_WINDOWS, ...FOR_HEADLESS, ...FOR_C, "xvfb");
  const flags = await stdFlags();
  await startDisplay();
  await deno("run", "--quiet", ...flags, "--allow-all", ...Deno.args);
});
