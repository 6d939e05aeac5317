// Runs meshes.js in Chromium and in Glazier by turns, and prints each side's best figures. Both run
// the same bundle in a window with vsync off, and both clocks start before the process does.
import { join } from "@std/path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../support/process.ts";
import { bundle, runInChromium } from "./chromium.ts";

const ROUNDS = 3;

/** The proportional set size of a process and its descendants in MiB, so shared pages count once. */
function memory(pid) {
  const read = (name) => Deno.readTextFileSync(`/proc/${pid}/${name}`);
  try {
    const children = [...Deno.readDirSync(`/proc/${pid}/task`)]
      .flatMap(({ name }) => read(`task/${name}/children`).match(/\d+/g) ?? []);
    const own = Number(/^Pss: +(\d+)/m.exec(read("smaps_rollup"))?.[1] ?? 0) / 1024;
    return children.reduce((sum, child) => sum + memory(child), own);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return 0;
    throw error;
  }
}

async function runInGlazier(folder) {
  const program = join(folder, "glazier.js");
  await Deno.writeTextFile(
    program,
    `import { installGlobals } from "${pathToFileURL(join(ROOT, "webgl/mod.ts"))}";
    import { meshes } from "./bundle.js";
    installGlobals({ canvas: { vsync: false } });
    console.log(JSON.stringify({ meshes: await meshes() }));`,
  );
  const started = Date.now();
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-ffi", "--no-config", program],
    stdout: "piped",
  }).spawn();
  let line = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((line += text).endsWith("\n")) break;
  }
  const end = async () => void (child.kill(), await child.status);
  return { results: JSON.parse(line), pid: child.pid, started, [Symbol.asyncDispose]: end };
}

const folder = join(ROOT, "out/browser");
await Deno.mkdir(folder, { recursive: true });
await bundle("tests/browser/meshes.js", folder);
const best = { Chromium: {}, Glazier: {}, ratio: {} };
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, start] of [["Chromium", runInChromium], ["Glazier", runInGlazier]]) {
    await using run = await start(folder);
    const { firstFrame, times } = run.results.meshes;
    const figures = {
      "median frame, ms": times.sort((a, b) => a - b)[times.length >> 1],
      "first frame, ms": firstFrame - run.started,
      "memory, MiB": memory(run.pid),
    };
    for (const [figure, value] of Object.entries(figures)) {
      best[name][figure] = Math.min(best[name][figure] ?? Infinity, Number(value.toFixed(1)));
    }
  }
}
for (const figure in best.Glazier) {
  best.ratio[figure] = Number((best.Glazier[figure] / best.Chromium[figure]).toFixed(2));
}
console.table(best);
