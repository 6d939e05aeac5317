// Times the program that its argument names, from its launch until it prints that a frame is up.
import { serve } from "../contender.ts";

await serve(async () => {
  const args = ["run", "--no-config", "--allow-ffi", Deno.args[0]];
  const start = performance.now();
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "null", stdout: "piped" }).spawn();
  const output = child.stdout.getReader();
  await output.read();
  const elapsed = performance.now() - start;
  await output.cancel();
  if (!(await child.status).success) throw new Error(`${Deno.args[0]} failed`);
  return elapsed * 1e6;
});
