// Writes gl/generated/ and gl/compat/generated/ from the pinned registry.
import { emitModules } from "./modules.ts";
import { parseRegistry, PINNED } from "./registry.ts";

const root = new URL("../../", import.meta.url);

async function format(path: string, text: BlobPart): Promise<Uint8Array<ArrayBuffer>> {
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
  return stdout;
}

for (const [path, text] of emitModules(parseRegistry(Deno.readTextFileSync(PINNED)))) {
  Deno.mkdirSync(new URL(".", new URL(path, root)), { recursive: true });
  // deno fmt needs a second pass to settle some long conditional expressions.
  Deno.writeFileSync(new URL(path, root), await format(path, await format(path, text)));
}
