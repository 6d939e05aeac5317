import { cProgram, script } from "../race.ts";

export const rows = [
  {
    name: "A frame of 10,000 objects through `Program.set` and `draw.elements`",
    ours: script("draw/frame.ts"),
    beside: { C: cProgram("gl/cases.c", "frame", 10_000) },
    atMost: 1.2,
  },
  {
    name: "Import to first frame, warm cache",
    ours: script("draw/launch.ts", "first_frame.ts"),
    beside: { "bare Deno": script("draw/launch.ts", "first_frame_bare.ts") },
    extraNs: 30e6,
  },
];
