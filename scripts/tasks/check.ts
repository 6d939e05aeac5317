// Everything but the tests: format, lint, layers, types, docs, generated files and the package.
// Arguments pick steps by a part of their names: deno task check types manual
import config from "../../deno.json" with { type: "json" };
import { checkGenerated, FOLDERS } from "../lib/generated.ts";
import { deno, Failure, filesIn, say, task } from "../lib/shell.ts";
import { stdFlags } from "../lib/std.ts";

await task(async () => {
  const flags = await stdFlags();
  const entries = Object.values(config.exports);
  const manual = ["README.md", ...filesIn("docs").filter((file) => file.endsWith(".md"))];
  const typeCheck = (...args: string[]) => deno("check", "--quiet", ...flags, ...args);
  const steps = Object.entries({
    "format": () => deno("fmt", "--check"),
    "lint": () => deno("lint"),
    "layers": () => deno("run", "--quiet", "--allow-read", "--allow-env", "scripts/layers.ts"),
    "types": () => typeCheck(...entries, "examples", "scripts"),
    "every export is documented": () => deno("doc", "--quiet", "--lint", ...entries),
    "examples in JSDoc": () => typeCheck("--doc", "mod.ts", ...FOLDERS),
    "code in the manual": () => typeCheck("--doc-only", ...manual),
    "generated files": () => checkGenerated(flags),
    "package": () => deno("publish", "--quiet", "--dry-run", "--allow-dirty"),
  });
  const unknown = Deno.args.find((word) => !steps.some(([name]) => name.includes(word)));
  if (unknown !== undefined) throw new Failure(`No step is called "${unknown}".`);
  for (const [name, step] of steps) {
    if (Deno.args.length > 0 && !Deno.args.some((word) => name.includes(word))) continue;
    say(`== ${name}`);
    await step();
  }
});
