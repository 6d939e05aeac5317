// Pins a revision of gl.xml for the generator: `deno run -RWE scripts/gl/pin.ts [path/to/gl.xml]`.
import { formatRegistry, PINNED } from "./registry.ts";
import { readXml, SYSTEM_XML } from "./xml.ts";

const registry = readXml(Deno.readTextFileSync(Deno.args[0] ?? SYSTEM_XML));
Deno.writeTextFileSync(PINNED, formatRegistry(registry));
