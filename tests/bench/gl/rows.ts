import { cProgram, script } from "../race.ts";

const ours = (...args) => script("gl/cases.ts", ...args);
const besideC = (name, atMost, ...args) => ({
  name,
  ours: ours(...args),
  beside: { C: cProgram("gl/cases.c", ...args) },
  atMost,
});

export const rows = [
  besideC("A scalar GL call (`depthMask`)", 2.5, "scalar"),
  {
    name: "`depthMask`, as other Deno bindings call it",
    ours: ours("scalar"),
    beside: { UnsafeFnPointer: ours("pointer") },
    faster: 100,
  },
  besideC("`uniformMatrix4fv`", 1.6, "matrix"),
  besideC("A frame of 10,000 objects through `gl`", 1.1, "frame", 10_000),
  // The rasteriser's own time per object grows with the scene, so flatness is measured against C.
  besideC("A frame of 1,000 objects", 1.1, "frame", 1000),
  besideC("A frame of 100,000 objects", 1.1, "frame", 100_000),
  besideC("Streaming 1 MiB of vertices a frame", 1.05, "stream"),
];
