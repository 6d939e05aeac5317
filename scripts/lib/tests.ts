// What the test task and the Wine task share.
import { FOR_HEADLESS, FOR_WINDOWS, needPackages } from "./packages.ts";
import { deno, onPath } from "./shell.ts";
import { stdFlags } from "./std.ts";

const FOR_TESTS = `
  xvfb openbox xdotool wmctrl xclip x11-utils x11-apps x11-xserver-utils weston
  xserver-xorg-core xserver-xorg-video-dummy libgles2 libosmesa6 libvulkan1 mesa-vulkan-drivers
  libglfw3-dev libgl-dev libegl-dev libx11-dev libxfixes-dev khronos-api gcc libc6-dev git
  assimp-testmodels imagemagick fonts-dejavu-core
`.trim().split(/\s+/);

export function needTestPackages(): Promise<void> {
  const npm = onPath("npm") ? [] : ["npm"];
  return needPackages(...FOR_WINDOWS, ...FOR_HEADLESS, ...FOR_TESTS, ...npm);
}

/** Runs `deno test`. Tests need no type annotations; the check task covers the source's. */
export async function runTests(args: string[]): Promise<void> {
  const flags = [...await stdFlags(), "--allow-all", "--no-check"];
  await deno("test", ...flags, "--preload=tests/support/preload.ts", ...args);
}
