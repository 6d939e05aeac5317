// Writes gl/generated/ and gl/compat/generated/ from the pinned registry.
import { emitModules } from "./modules.ts";
import { parseRegistry, PINNED } from "./registry.ts";

const root = new URL("../../", import.meta.url);
const files = emitModules(parseRegistry(Deno.readTextFileSync(PINNED)));
for (const [path, text] of files) {
  const formatter = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--ext", path.endsWith(".js") ? "js" : "ts", "-"],
    cwd: root,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [{ success, stdout }] = await Promise.all([
    formatter.output(),
    new Blob([text]).stream().pipeTo(formatter.stdin),
  ]);
  if (!success) throw new Error(`deno fmt rejected ${path}.`);
  Deno.mkdirSync(new URL(".", new URL(path, root)), { recursive: true });
  Deno.writeFileSync(new URL(path, root), stdout);
}
