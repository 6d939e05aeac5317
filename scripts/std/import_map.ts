// Prints deno.json's import map with @std pointing at the stand-ins in this folder, or at the
// checkout of denoland/std that the argument names.
import { pathToFileURL } from "node:url";
import config from "../../deno.json" with { type: "json" };

const imports: Record<string, string> = { ...config.imports };
const [checkout] = Deno.args;
if (checkout === undefined) {
  imports["@std/assert"] = import.meta.resolve("./assert.ts");
  imports["@std/path"] = import.meta.resolve("./path.ts");
} else {
  for (const member of ["assert", "path", "internal"]) {
    const folder = pathToFileURL(`${checkout}/${member}/`);
    const { exports } = JSON.parse(Deno.readTextFileSync(new URL("deno.json", folder)));
    for (const [name, file] of Object.entries<string>(exports)) {
      imports[`@std/${member}${name.slice(1)}`] = new URL(file, folder).href;
    }
  }
}
console.log(JSON.stringify({ imports }, null, 2));
