import { cProgram, script } from "../race.ts";

const loop = (name) => script("glfw/loop.ts", name);

export const rows = [
  {
    name: "`pollEvents`, idle",
    ours: script("glfw/poll.ts", 0),
    beside: { C: cProgram("glfw/poll.c", 0) },
  },
  {
    name: "`pollEvents`, each of 10,000 events queued on the X connection",
    ours: script("glfw/poll.ts", 10_000, "unread"),
    beside: { C: cProgram("glfw/poll.c", 10_000, "unread") },
  },
  {
    name: "`pollEvents`, each of 10,000 events that Xlib has already read",
    ours: script("glfw/poll.ts", 10_000, "read"),
    beside: { C: cProgram("glfw/poll.c", 10_000, "read") },
  },
  {
    name: "One turn of `frames()`",
    ours: loop("frames"),
    beside: { "the blocking loop": loop("blocking") },
    difference: true,
  },
  {
    name: "CPU time in a second of idle `frames({ onDemand: true })`",
    ours: script("glfw/idle.ts", "cpu", "frames"),
    beside: { "`waitEvents`": script("glfw/idle.ts", "cpu", "blocking") },
    difference: true,
    effort: { launches: 1 },
  },
  {
    name: "From input to a frame on demand, the slowest of 10",
    ours: script("glfw/idle.ts", "latency", "frames"),
    beside: { "`waitEvents`": script("glfw/idle.ts", "latency", "blocking") },
    difference: true,
    effort: { launches: 1 },
  },
];
