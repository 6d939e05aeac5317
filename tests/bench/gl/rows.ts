import { cProgram, script } from "../race.ts";

const ours = (name) => script("gl/cases.ts", name);
const besideC = (title, name) => ({
  name: title,
  ours: ours(name),
  beside: { C: cProgram("gl/cases.c", name) },
});

export const rows = [
  besideC("A scalar GL call (`depthMask`)", "scalar"),
  {
    name: "`depthMask`, beside the way that other Deno bindings call it",
    ours: ours("scalar"),
    beside: { UnsafeFnPointer: ours("pointer") },
  },
  besideC("`uniformMatrix4fv`", "matrix"),
  besideC("Streaming 1 MiB of vertices a frame", "stream"),
];
