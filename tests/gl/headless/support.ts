import { assertEquals } from "@std/assert";
import { runSource } from "../../support/process.ts";

/** The environment of a machine with no display, and with no GLFW as far as Glazier can tell. */
export const BARE = { DISPLAY: "", WAYLAND_DISPLAY: "", GLAZIER_GLFW: "/no/glfw" };

/** Runs `body` on a bare machine, with `gl` and `drawn`, and gives what it printed. */
export async function outputOf(body, env = {}) {
  const { code, signal, stdout, stderr } = await runSource(
    `import { gl, glfw } from "./mod.ts";
     import { drawn } from "./tests/gl/headless/programs/drawn.ts";
     ${body}`,
    { flags: ["--allow-ffi", "--allow-env", "--allow-read"], env: { ...BARE, ...env } },
  );
  assertEquals([code, signal], [0, null], stderr);
  return stdout.trim();
}
