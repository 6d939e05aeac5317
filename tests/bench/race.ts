// The measuring side of a benchmark: starts contenders and lets them run in turns.
//
// Whatever else a machine does can only make a round slower. So each side's best of many short
// rounds moves far less from run to run than a mean does, and taking turns gives both the same luck.
import { basename, join } from "@std/path";
import { ROOT, run } from "../support/process.ts";

const EFFORT = {
  /** One process can be a fifth faster than the next for its whole life, so each is started anew. */
  launches: 3,
  /** In each launch, every contender runs at least this many rounds, and for at least this long. */
  rounds: 8,
  seconds: 0.25,
};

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

/** The same contender with more environment variables. */
export const withEnv = (env, contender) => Object.assign(() => contender(), { env });

/** Starts a contender. Its `round` gives the number that it prints. */
export async function start(contender) {
  const command = await contender(), { env } = contender, [program, ...args] = command.map(String);
  const child = new Deno.Command(program, { args, env, stdin: "piped", stdout: "piped" }).spawn();
  const input = child.stdin.getWriter();
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  return {
    async round() {
      await input.write(Uint8Array.of(10));
      const { value } = await output.read();
      if (!(Number(value) >= 0)) throw new Error(`${command.join(" ")} printed ${value}`);
      return Number(value);
    },
    async stop() {
      await input.close();
      await output.cancel();
      const { success } = await child.status;
      if (!success) throw new Error(`${command.join(" ")} failed`);
    },
  };
}

/** Gives each contender's nanoseconds per operation in its best round. */
export async function race(contenders, effort = {}) {
  const { launches, rounds, seconds } = { ...EFFORT, ...effort };
  const best = contenders.map(() => Infinity);
  for (let launch = 0; launch < launches; launch++) {
    const running = [];
    for (const contender of contenders) running.push(await start(contender));
    // The first round waits for the process to start, so its time does not count as work done.
    for (const contender of running) await contender.round();
    const end = performance.now() + 1000 * seconds * running.length;
    for (let round = 0; round < rounds || performance.now() < end; round++) {
      for (const [i, contender] of running.entries()) {
        best[i] = Math.min(best[i], await contender.round());
      }
    }
    for (const contender of running) await contender.stop();
  }
  return best;
}
