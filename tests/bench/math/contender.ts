// Times one case of one library: `contender.ts glazier withOut add [condition]`. The conditions:
//   doubles   the case has already run hot in double precision
//   fresh     the same function has already run hot without `out`
//   plain     the library works on plain arrays
import { serve, timed } from "../contender.ts";
import { POOL } from "./inputs.ts";

const CALLS = { withOut: 100_000, fresh: 40_000, batch: 10 };

const [library, group, name, condition] = Deno.args;
const kept = new Array(POOL).fill(null);
const cases = await import(`./${library}.ts${condition === "plain" ? "?plain" : ""}`);

function warmUp(other) {
  for (let i = 0; i < 200_000; i++) kept[i % POOL] = other(i % POOL);
}

if (condition === "doubles") warmUp((await import(`./${library}.ts?double`))[group][name]);
if (condition === "fresh") warmUp(cases.fresh[name]);

const call = cases[group][name];
const mask = POOL - 1;

function work(count) {
  for (let i = 0; i < count; i++) kept[i & mask] = call(i & mask);
  return kept;
}

await serve(timed(CALLS[group], work));
