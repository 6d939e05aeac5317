// Prints the benchmark table. Arguments pick areas, and rows by a part of their name: `gl uniform`.
// `--against=<git revision or folder>` adds another version of Glazier to the start-up rows.
//
// Each folder here is an area. Its rows.ts exports `rows`, each with:
//   name        what is measured
//   ours        the contender that uses Glazier, or { label: contender } for a line each
//   beside      { label: contender }; the fastest of them counts
//   difference  true to show how much longer ours takes, rather than how many times as long
//   effort      changes to race.ts's EFFORT
import { race } from "./race.ts";

const AREAS = ["frame", "gl", "start", "glfw", "math"];

function duration(ns) {
  const [unit, size] = Math.abs(ns) >= 1e6
    ? ["ms", 1e6]
    : Math.abs(ns) >= 1e3
    ? ["µs", 1e3]
    : ["ns", 1];
  return `${Number((ns / size).toPrecision(3))} ${unit}`;
}

function comparison(row, ours, peer) {
  if (row.difference) return `${duration(Math.abs(ours - peer))} ${ours < peer ? "less" : "more"}`;
  return `${(ours / peer).toPrecision(ours < peer ? 2 : 3)}x`;
}

const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);

async function measure(row, words) {
  const named = typeof row.ours === "function"
    ? [[row.name, row.ours]]
    : Object.entries(row.ours).map(([label, contender]) => [`${row.name}: ${label}`, contender]);
  const lines = named.filter(([name]) =>
    words.length === 0 || words.some((it) => name.includes(it))
  );
  if (lines.length === 0) return;
  const contenders = [...lines.map(([, contender]) => contender), ...Object.values(row.beside)];
  const times = await race(contenders, row.effort), peers = times.slice(lines.length);
  const peer = Math.min(...peers), label = Object.keys(row.beside)[peers.indexOf(peer)];
  for (const [i, [name]] of lines.entries()) {
    print(name, duration(times[i]), `${label}: ${duration(peer)}`, comparison(row, times[i], peer));
  }
}

const areas = AREAS.filter((area) => Deno.args.includes(area));
const words = Deno.args.filter((word) => !AREAS.includes(word) && !word.startsWith("--against="));
print("Work", "Glazier", "Beside", "Glazier's time");
print(...Array(4).fill("---"));
for (const area of areas.length > 0 ? areas : AREAS) {
  for (const row of (await import(`./${area}/rows.ts`)).rows) await measure(row, words);
}
