// Shows the cube. With no display, it draws one in a headless context and prints the path of a PNG.
import { resolve } from "node:path";
import { hasDisplay } from "../lib/display.ts";
import { FOR_HEADLESS, FOR_WINDOWS, needPackages } from "../lib/packages.ts";
import { deno, say, task } from "../lib/shell.ts";

await task(async () => {
  if (hasDisplay()) {
    await needPackages(...FOR_WINDOWS);
    say("Drag to turn the cube, scroll to zoom. Space pauses, R resets, Escape quits.");
    return await deno("run", "--allow-ffi", "examples/cube.ts");
  }
  await needPackages(...FOR_HEADLESS);
  const { drawCube } = await import("../../examples/server/cube.ts");
  Deno.mkdirSync("out", { recursive: true });
  Deno.writeFileSync("out/cube.png", await drawCube({ width: 640, height: 480, angle: 35 }));
  say("There is no display, so a gl.HeadlessContext drew the cube into a picture:");
  console.log(resolve("out/cube.png"));
});
