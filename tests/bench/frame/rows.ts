import { cProgram, script, withEnv } from "../race.ts";

/**
 * Each way to draw the frame of scene.ts.
 *
 * @param task "time" or "picture".
 * @param run How many objects in a row share a material.
 */
export const ways = (task, run) => ({
  "C": cProgram("frame/frame.c", task, run),
  "`gl`": script("frame/through_gl.ts", task, run),
  "`set(name, value)`, `bind()`, `draw.elements`": script(
    "frame/through_draw.ts",
    task,
    run,
    "names",
  ),
  "`set({...})`, `mesh.draw()`": script("frame/through_draw.ts", task, run, "objects"),
  "WebGL 2": script("frame/through_webgl.ts", task, run),
});

function row(name, env, run, effort) {
  const { C, ...ours } = Object.fromEntries(
    Object.entries(ways("time", run)).map(([label, way]) => [label, withEnv(env, way)]),
  );
  return { name, ours, beside: { C }, effort };
}

// With its back end off, Mesa does only the work that a GPU's driver does too.
const NO_BACK_END = { GALLIUM_NOOP: "true" };
const LONGER = { launches: 5, seconds: 0.6 };

export const rows = [
  row("Frame, back end off", NO_BACK_END, 1, LONGER),
  row("Frame, back end off, 19 in 20 repeat a material", NO_BACK_END, 20, LONGER),
  row("Frame, back end off, threaded driver", { ...NO_BACK_END, mesa_glthread: "true" }, 1, {
    seconds: 0.6,
  }),
  row("Frame, llvmpipe", {}, 1, { seconds: 0.8 }),
];
