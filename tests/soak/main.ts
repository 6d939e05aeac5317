// Runs each workload in Glazier and in C, and fails if Glazier grows by more than C does.
// `inC` names C's workload where that differs; with null Glazier is held to no growth.
// `--short` runs a twentieth of each; other arguments pick workloads.
import { cProgram } from "../bench/race.ts";
import { run, startDeno } from "../support/process.ts";

const WORKLOADS = {
  frames: { title: "frames", warmUp: 20_000, length: 1_000_000 },
  windows: { title: "windows with listeners", warmUp: 100, length: 2000 },
  inits: { title: "rounds of init and terminate", warmUp: 20, length: 200 },
  objects: { title: "buffers and textures", warmUp: 20_000, length: 100_000 },
  events: { title: "input events", warmUp: 2000, length: 100_000 },
  scenes: { title: "scenes of every draw object", warmUp: 15_000, length: 40_000, inC: null },
  contexts: { title: "headless contexts", warmUp: 100, length: 1000 },
  canvases: { title: "headless canvases", warmUp: 800, length: 1000, inC: "contexts" },
  webgl: { title: "WebGL frames with new objects", warmUp: 10_000, length: 200_000, inC: null },
};

/**
 * What Glazier may gain beyond C. V8 goes on compiling long after any warm-up, and the allocator
 * keeps freed pages, so memory is never exactly level.
 */
const SLACK = { rss: 8 * 2 ** 20, heap: 2 ** 19, files: 0, handles: 0, objects: 0 };

function growth(printed) {
  const [before, after] = printed.trim().split("\n").map((line) => JSON.parse(line));
  return Object.fromEntries(Object.keys(SLACK).map((key) => [key, after[key] - before[key] || 0]));
}

async function inGlazier(args) {
  const flags = ["--allow-all", "--v8-flags=--expose-gc"];
  const child = startDeno("tests/soak/workloads.ts", { flags, args, seconds: 3600 });
  const { code, signal, stdout, stderr } = await child.finished;
  if (code !== 0) throw new Error(`${args[0]} ended with ${signal ?? code}:\n${stderr}`);
  return growth(stdout);
}

async function inC(args) {
  return growth(await run(...await cProgram("../soak/workloads.c", ...args)()));
}

const kib = (bytes) => `${Math.round(bytes / 1024).toLocaleString("en")} KiB`;
const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const chosen = Deno.args.filter((word) => word in WORKLOADS);

print("Growth over", "Resident (C)", "JS heap", "Files (C)", "Callbacks, libraries", "GL objects");
print(...Array(6).fill("---"));
for (const name of chosen.length > 0 ? chosen : Object.keys(WORKLOADS)) {
  const { title, warmUp, length, inC: twin = name } = WORKLOADS[name];
  const count = Deno.args.includes("--short") ? length / 20 : length;
  const counts = [warmUp, count].map(String);
  const [ours, c] = await Promise.all([
    inGlazier([name, ...counts]),
    twin && inC([twin, ...counts]),
  ]);
  print(
    `${count.toLocaleString("en")} ${title}`,
    kib(ours.rss) + (c ? ` (${kib(c.rss)})` : ""),
    kib(ours.heap),
    ours.files + (c ? ` (${c.files})` : ""),
    ours.handles,
    ours.objects,
  );
  for (const [key, slack] of Object.entries(SLACK)) {
    if (ours[key] <= Math.max(c?.[key] ?? 0, 0) + slack) continue;
    console.error(`LEAK in ${name}: ${key} grew by ${ours[key]}, and by ${c?.[key] ?? 0} in C`);
    Deno.exitCode = 1;
  }
}
