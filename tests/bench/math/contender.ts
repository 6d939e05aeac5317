// Times one case of one library in single precision: `contender.ts glazier withOut add [both]`.
// With `both`, the case first runs hot in double precision.
import { serve, timed } from "../contender.ts";
import { POOL } from "./inputs.ts";

const CALLS = { withOut: 400_000, fresh: 40_000, batch: 40 };

const [library, group, name, both] = Deno.args;
const kept = new Array(POOL).fill(null);

if (both) {
  const inDouble = (await import(`./${library}.ts?double`))[group][name];
  for (let i = 0; i < CALLS[group]; i++) kept[i % POOL] = inDouble(i % POOL);
}

const call = (await import(`./${library}.ts`))[group][name];
const mask = POOL - 1;

function work(count) {
  for (let i = 0; i < count; i++) kept[i & mask] = call(i & mask);
  return kept;
}

await serve(timed(CALLS[group], work));
