import { join } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { outputOf, TOOLS } from "./shell.ts";

/** The imports that point @std at a checkout of denoland/std. */
function fromCheckout(checkout: string): Record<string, string> {
  const imports: Record<string, string> = {};
  for (const member of ["assert", "path", "internal"]) {
    const folder = pathToFileURL(`${checkout}/${member}/`);
    const { exports } = JSON.parse(Deno.readTextFileSync(new URL("deno.json", folder)));
    for (const [name, file] of Object.entries<string>(exports)) {
      imports[`@std/${member}${name.slice(1)}`] = new URL(file, folder).href;
    }
  }
  return imports;
}

/**
 * The flags for any Deno command that may import @std. Where JSR is out of reach they swap in the
 * stand-ins of scripts/std/. GLAZIER_STD names a checkout of denoland/std to use instead.
 */
export async function stdFlags(): Promise<string[]> {
  const flags = ["--config", "deno.json"];
  const checkout = Deno.env.get("GLAZIER_STD");
  const probe = ["eval", "--no-lock", 'import "@std/assert"; import "@std/path"'];
  if (!checkout && await outputOf(Deno.execPath(), ...probe) !== null) return flags;
  const std = checkout ? fromCheckout(checkout) : {
    "@std/assert": import.meta.resolve("../std/assert.ts"),
    "@std/path": import.meta.resolve("../std/path.ts"),
  };
  // An import map, unlike deno.json, needs a second entry for the files inside a package.
  const inside = Object.entries(config.imports)
    .filter(([name, target]) => target.startsWith("npm:") && !name.endsWith("/"))
    .map(([name, target]) => [`${name}/`, `npm:/${target.slice(4)}/`]);
  const imports = { ...Object.fromEntries(inside), ...config.imports, ...std };
  // Wine shares this folder with Linux, and spells paths differently.
  const suffix = (checkout ? "-checkout" : "") + (Deno.build.os === "windows" ? "-windows" : "");
  const map = join(TOOLS, `import-map${suffix}.json`);
  Deno.mkdirSync(TOOLS, { recursive: true });
  // Another task may be reading it.
  Deno.writeTextFileSync(`${map}.${Deno.pid}`, JSON.stringify({ imports }, null, 2));
  Deno.renameSync(`${map}.${Deno.pid}`, map);
  return [...flags, "--import-map", map];
}
