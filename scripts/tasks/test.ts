// Runs the tests, on Linux under an X server and a window manager of their own.
// Arguments go to `deno test`: deno task test tests/math --filter slerp
// With --wayland first, it runs the Wayland tests with a GLFW that was built for Wayland.
import { startDisplay, startWindowManager, usesX11 } from "../lib/display.ts";
import { FOR_HEADLESS, FOR_WINDOWS, needPackages, needWaylandGlfw } from "../lib/packages.ts";
import { deno, filesIn, onPath, task } from "../lib/shell.ts";
import { stdFlags } from "../lib/std.ts";

const FOR_TESTS = `
  xvfb openbox xdotool wmctrl xclip x11-utils x11-apps x11-xserver-utils weston
  xserver-xorg-core xserver-xorg-video-dummy libgles2 libosmesa6 libvulkan1 mesa-vulkan-drivers
  libglfw3-dev libx11-dev libxfixes-dev khronos-api gcc libc6-dev git
  assimp-testmodels imagemagick fonts-dejavu-core
`.trim().split(/\s+/);

await task(async () => {
  await needPackages(
    ...FOR_WINDOWS,
    ...FOR_HEADLESS,
    ...FOR_TESTS,
    ...onPath("npm") ? [] : ["npm"],
  );
  const flags = await stdFlags();
  if (usesX11) {
    await startDisplay();
    await startWindowManager();
  }
  const args = [...Deno.args];
  if (args[0] === "--wayland") {
    await needWaylandGlfw();
    args.splice(0, 1, ...filesIn("tests").filter((file) => /\/wayland\w*_test\.ts$/.test(file)));
  }
  // Tests need no type annotations; the check task covers the source's.
  const preload = "--preload=tests/support/preload.ts";
  await deno("test", ...flags, "--allow-all", "--no-check", preload, ...args);
});
