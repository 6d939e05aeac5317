import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import { deno, exists, Failure, filesIn } from "./shell.ts";

/** The folders of the published code. */
export const FOLDERS: string[] = config.publish.include
  .filter((path) => path.endsWith("/") && exists(new URL(`../../${path}`, import.meta.url)))
  .map((path) => path.slice(0, -1));

function fingerprints(): Map<string, string> {
  const hash = (file: string) => createHash("sha256").update(Deno.readFileSync(file)).digest("hex");
  const files = [...FOLDERS.flatMap(filesIn), "docs/api.txt"].filter(exists);
  return new Map(files.map((file) => [file, hash(file)]));
}

/** Runs each scripts/<area>/generate.ts, then lists the surface. It gives the files that changed. */
export async function generate(flags: string[]): Promise<string[]> {
  const before = fingerprints();
  const generators = filesIn("scripts").filter((it) =>
    /^scripts\/(?!tasks)\w+\/generate\.ts$/.test(it)
  );
  for (const generator of [...generators, "scripts/surface.ts"]) {
    await deno("run", "--quiet", ...flags, "-RWE", "--allow-run", generator);
  }
  const after = fingerprints();
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((file) => before.get(file) !== after.get(file));
}

/** Throws if generating the files again changes any. */
export async function checkGenerated(flags: string[]): Promise<void> {
  const changed = await generate(flags);
  if (changed.length === 0) return;
  const heading = "These generated files were out of date. Review the new ones and commit them:";
  throw new Failure([heading, ...changed].join("\n  "));
}
