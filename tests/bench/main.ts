// Prints the benchmark table. Arguments pick areas, and rows by a part of their name: `gl uniform`.
//
// Each folder here is an area. Its rows.ts exports `rows`, each with:
//   name     what is measured
//   ours     the contender that uses Glazier
//   beside   { label: contender }; the fastest of them counts
//   and one target: atMost (times the peer's time), faster (times), or extraNs (more than the peer)
import { race } from "./race.ts";

const AREAS = ["gl", "draw", "glfw", "math"];

function duration(ns) {
  const [unit, size] = Math.abs(ns) >= 1e6
    ? ["ms", 1e6]
    : Math.abs(ns) >= 1e3
    ? ["µs", 1e3]
    : ["ns", 1];
  return `${(ns / size).toPrecision(3)} ${unit}`;
}

/** The result, the target, and whether the one meets the other. */
function verdict({ atMost, faster, extraNs }, ours, peer) {
  if (faster !== undefined) {
    return [`${(peer / ours).toFixed(2)}x faster`, `${faster}x faster`, peer / ours >= faster];
  }
  if (extraNs !== undefined) {
    return [`${duration(ours - peer)} more`, `${duration(extraNs)} more`, ours - peer <= extraNs];
  }
  return [`${(ours / peer).toFixed(2)}x`, `at most ${atMost}x`, ours / peer <= atMost];
}

const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
print("Work", "Glazier", "Beside", "Result", "Target");
print(...Array(5).fill("---"));
for (const area of AREAS) {
  if (Deno.args.some((word) => AREAS.includes(word)) && !Deno.args.includes(area)) continue;
  const words = Deno.args.filter((word) => !AREAS.includes(word));
  const { rows } = await import(`./${area}/rows.ts`);
  for (const row of rows) {
    if (words.length > 0 && !words.some((word) => row.name.includes(word))) continue;
    const [ours, ...peers] = await race([row.ours, ...Object.values(row.beside)]);
    const peer = Math.min(...peers);
    const label = Object.keys(row.beside)[peers.indexOf(peer)];
    const [result, target, met] = verdict(row, ours, peer);
    print(
      row.name,
      duration(ours),
      `${label}: ${duration(peer)}`,
      result,
      target + (met ? "" : " (missed)"),
    );
  }
}
