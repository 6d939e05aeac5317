// One turn of an empty loop, on a window so small that swapping hides little of the difference.
import * as glfw from "../../../glfw/mod.ts";
import { serve } from "../contender.ts";

const TURNS = 200;
const win = new glfw.Window({ width: 8, height: 8, vsync: false });

const loops = {
  async frames() {
    let turns = 0;
    for await (const frame of win.frames()) {
      globalThis.kept = frame;
      if (turns++ === TURNS) break;
    }
  },
  blocking() {
    for (let turns = 0; turns < TURNS && !win.shouldClose; turns++) {
      glfw.pollEvents();
      win.swapBuffers();
    }
  },
};

await serve(async () => {
  const start = performance.now();
  await loops[Deno.args[0]]();
  return (performance.now() - start) * 1e6 / TURNS;
});
