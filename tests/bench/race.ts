// The measuring side of a benchmark: starts contenders and lets them run in turns.
import { basename, join } from "@std/path";
import { ROOT, run } from "../support/process.ts";

// One process can be a fifth faster than the next for its whole life, so each is started anew.
const LAUNCHES = 7;
const WARM_ROUNDS = 5;
const ROUNDS = 5;

/** A contender in TypeScript: a file under tests/bench/, and its arguments. */
export const script = (file, ...args) => () => [
  Deno.execPath(),
  "run",
  "--quiet",
  "--allow-all",
  join(ROOT, "tests/bench", file),
  ...args,
];

const compiled = new Map();

/** A contender in C, compiled once with -O2 against the system's libraries. */
export const cProgram = (file, ...args) => async () => {
  if (!compiled.has(file)) {
    const binary = join(ROOT, "out/bench", basename(file, ".c"));
    await Deno.mkdir(join(ROOT, "out/bench"), { recursive: true });
    const source = join(ROOT, "tests/bench", file);
    await run("cc", "-O2", "-o", binary, source, "-lglfw", "-lGL", "-lX11", "-lm");
    compiled.set(file, binary);
  }
  return [compiled.get(file), ...args];
};

async function start(contender) {
  const [command, ...args] = (await contender()).map(String);
  const child = new Deno.Command(command, { args, stdin: "piped", stdout: "piped" }).spawn();
  const input = child.stdin.getWriter();
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  return {
    async round() {
      await input.write(Uint8Array.of(10));
      const { value } = await output.read();
      if (!(Number(value) >= 0)) throw new Error(`${command} ${args.join(" ")} printed ${value}`);
      return Number(value);
    },
    async stop() {
      await input.close();
      await child.status;
    },
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Gives each contender's nanoseconds per operation: the mean of its launches' medians. */
export async function race(contenders) {
  const heats = [];
  for (let launch = 0; launch < LAUNCHES; launch++) heats.push(await heat(contenders));
  return contenders.map((_, i) => heats.reduce((sum, times) => sum + times[i], 0) / LAUNCHES);
}

async function heat(contenders) {
  const running = [];
  for (const contender of contenders) running.push(await start(contender));
  const times = running.map(() => []);
  for (let round = 0; round < WARM_ROUNDS + ROUNDS; round++) {
    for (const [i, contender] of running.entries()) times[i].push(await contender.round());
  }
  for (const contender of running) await contender.stop();
  return times.map((rounds) => median(rounds.slice(WARM_ROUNDS)));
}
