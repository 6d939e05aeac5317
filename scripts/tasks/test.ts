// Runs the tests, on Linux under an X server and a window manager of their own.
// Arguments go to `deno test`: deno task test tests/math --filter slerp
// With --wayland first, it runs the Wayland tests with a GLFW that was built for Wayland.
import { startDisplay, startWindowManager, usesX11 } from "../lib/display.ts";
import { needWaylandGlfw } from "../lib/packages.ts";
import { filesIn, task } from "../lib/shell.ts";
import { needTestPackages, runTests } from "../lib/tests.ts";

async function test(): Promise<void> {
  await needTestPackages();
  if (usesX11) {
    await startDisplay();
    await startWindowManager();
  }
  const args = [...Deno.args];
  if (args[0] === "--wayland") {
    await needWaylandGlfw();
    args.splice(0, 1, ...filesIn("tests").filter((file) => /\/wayland\w*_test\.ts$/.test(file)));
  }
  await runTests(args);
}

// Because of its name, `deno test` loads this file too. That must not start the tests again.
if (import.meta.main) await task(test);
