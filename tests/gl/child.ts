import { assertEquals } from "@std/assert";
import { runSource } from "../support/process.ts";

/** Runs `body` in a process of its own, with `gl` and the tests' helpers as `support`. */
export async function outputOf(body, options) {
  const { code, signal, stdout, stderr } = await runSource(
    `import * as gl from "./gl/compat/mod.ts";
    import * as support from "./tests/gl/support.ts";
    ${body}`,
    options,
  );
  assertEquals({ code, signal }, { code: 0, signal: null }, stderr);
  return stdout.trim();
}
