import { assertEquals } from "@std/assert";
import { runSource } from "../../support/process.ts";

/**
 * Runs `source` after `installGlobals(options)`, in a process of its own, since globals cannot be
 * taken back. The program must end well. It gives the lines that it printed, and its warnings.
 */
export async function runPage(source, options = "{}", more = {}) {
  const { code, stdout, stderr } = await runSource(
    `import { Canvas, installGlobals } from "@glazier/glazier/webgl";
    import { fill, pixel, uploaded } from "${import.meta.resolve("./drawing.ts")}";
    installGlobals(${options});
    ${source}`,
    { flags: ["--allow-all"], ...more },
  );
  assertEquals(code, 0, stderr);
  return { lines: stdout.trim().split("\n"), stderr };
}
