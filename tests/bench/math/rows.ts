import { script } from "../race.ts";
import * as glMatrix from "./gl_matrix.ts";
import * as glazier from "./glazier.ts";
import * as wgpuMatrix from "./wgpu_matrix.ts";

const PEERS = [["gl-matrix", "gl_matrix", glMatrix], ["wgpu-matrix", "wgpu_matrix", wgpuMatrix]];

/** A row for each case of `group`, beside the peers that have that case. */
function rowsOf(group, title, target, ...options) {
  return Object.keys(glazier[group]).map((name) => {
    const contender = (library) => script("math/contender.ts", library, group, name, ...options);
    const peers = PEERS.filter(([, , cases]) => cases[group]?.[name]);
    return {
      name: title(name),
      ours: contender("glazier"),
      beside: Object.fromEntries(peers.map(([label, file]) => [label, contender(file)])),
      ...target,
    };
  });
}

export const rows = [
  ...rowsOf("withOut", (name) => `${name} with \`out\``, { atMost: 1 }),
  ...rowsOf("withOut", (name) => `${name}, both precisions in use`, { atMost: 1 }, "both"),
  ...rowsOf("fresh", (name) => `${name} to a new value`, { faster: 5 }),
  ...rowsOf("batch", () => "10,000 matrices in one batch", { faster: 1.3 }),
];
