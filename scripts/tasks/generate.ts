// Writes the generated files again. With --check, it fails if that changed any.
import { checkGenerated, generate } from "../lib/generated.ts";
import { task } from "../lib/shell.ts";
import { stdFlags } from "../lib/std.ts";

await task(async () => {
  await (Deno.args[0] === "--check" ? checkGenerated : generate)(await stdFlags());
});
