import { script } from "../race.ts";
import * as glMatrix from "./gl_matrix.ts";
import * as glazier from "./glazier.ts";
import * as wgpuMatrix from "./wgpu_matrix.ts";

const GL_MATRIX = { label: "gl-matrix", file: "gl_matrix", cases: glMatrix };
const WGPU_MATRIX = { label: "wgpu-matrix", file: "wgpu_matrix", cases: wgpuMatrix };
const PEERS = [GL_MATRIX, WGPU_MATRIX];

/** A peer's fastest way to a new value. Deno makes a typed array many times as slowly. */
const onPlainArrays = (peer) => ({ ...peer, label: `${peer.label}, plain arrays`, own: "plain" });

/** A row for each case of `group`, beside those of `peers` that have that case. */
function rowsOf(group, title, peers, condition) {
  const names = Object.keys(glazier[condition === "fresh" ? "fresh" : group]);
  return names.map((name) => {
    const contender = (file, own = condition) =>
      script("math/contender.ts", file, group, name, ...(own ? [own] : []));
    const beside = peers.filter(({ cases }) => cases[group]?.[name])
      .map(({ label, file, own }) => [label, contender(file, own)]);
    return { name: title(name), ours: contender("glazier"), beside: Object.fromEntries(beside) };
  });
}

export const rows = [
  ...rowsOf("withOut", (name) => `${name} with \`out\``, PEERS),
  ...rowsOf("withOut", (name) => `${name} with \`out\`, both forms in use`, PEERS, "fresh"),
  ...rowsOf("withOut", (name) => `${name} with \`out\`, both precisions in use`, PEERS, "doubles"),
  ...rowsOf("fresh", (name) => `${name} to a new value`, PEERS.map(onPlainArrays)),
  ...rowsOf("batch", () => "10,000 matrices in one batch", [GL_MATRIX]),
];
