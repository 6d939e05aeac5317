// Puts the example server under load on the loopback address, and checks every picture. Run alone,
// it makes the long trial and prints the server's memory:
//   deno run --allow-all tests/examples/server_trial.ts [--parallel] [requests]
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";
import { until } from "../support/wait.ts";

/** Starts the server as its heading says, or its handler under `deno serve --parallel`. */
export async function startServer(parallel = false) {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = probe.addr;
  probe.close();
  const args = parallel
    ? `serve --parallel --host 127.0.0.1 --port ${port} --allow-ffi examples/server/handler.ts`
    : `run --allow-ffi --allow-net examples/server.ts ${port}`;
  const child = new Deno.Command(Deno.env.get("GLAZIER_TEST_DENO") ?? Deno.execPath(), {
    args: args.split(" ").toSpliced(1, 0, "--no-lock"),
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { DISPLAY: "", WAYLAND_DISPLAY: "", NO_COLOR: "1", DENO_JOBS: "3" },
    stdin: "null",
    stderr: "piped",
  }).spawn();
  let ended = false;
  const log = child.stderr.text().finally(() => ended = true);
  const url = `http://127.0.0.1:${port}/`;
  const answers = () => fetch(`${url}ready`).then((it) => it.text(), () => false);
  await until("the server answers", async () => ended || await answers(), 120);
  if (ended) throw new Error(`The server ended: ${await log}`);
  return {
    url,
    /** Its resident memory in MiB. */
    memory: () =>
      /VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${child.pid}/status`))[1] / 1024,
    /** What it printed, once it has been disposed of. */
    log,
    async [Symbol.asyncDispose]() {
      if (!ended) child.kill();
      await Promise.all([child.status, log]);
    },
  };
}

/** The paint of the side that faces the camera after each quarter turn. */
const SIDES = [[1, 0.3, 0.25], [0.25, 0.4, 1], [0.2, 0.85, 0.9], [0.3, 0.9, 0.35]];

/** Asks for a picture that differs from its neighbours', and compares it with what it must show. */
async function checkPicture(url, index) {
  const [width, height, turn] = [96 + index % 61, 64 + index % 31, index % 41 - 20];
  const response = await fetch(`${url}?width=${width}&height=${height}&angle=${90 * index + turn}`);
  assert.equal(response.headers.get("content-type"), "image/png");
  const picture = decode(await response.bytes());
  assert.deepEqual([picture.width, picture.height], [width, height]);
  const [lamp, radians] = [Math.hypot(0.3, 0.8, 0.6), turn * Math.PI / 180];
  const lit = (color, cosine) => color.map((it) => it * (0.55 + 0.45 * cosine / lamp));
  const places = [
    [0.02, 0.02, [0.08, 0.09, 0.12]],
    [0.5, 0.3, lit([1, 0.85, 0.25], 0.8)],
    [0.5, 0.62, lit(SIDES[index % 4], 0.3 * Math.sin(radians) + 0.6 * Math.cos(radians))],
  ];
  for (const [x, y, color] of places) {
    const at = picture.channels * (Math.floor(y * height) * width + Math.floor(x * width));
    const found = [...picture.data.subarray(at, at + 3)];
    assert(
      color.every((it, i) => Math.abs(255 * it - found[i]) <= 1),
      `Picture ${index} has ${found} at (${x}, ${y})`,
    );
  }
}

/** Makes the requests from 16 clients at once. */
export async function load(url, requests) {
  let next = 0;
  await Promise.all(Array.from({ length: 16 }, async () => {
    while (next < requests) await checkPicture(url, next++);
  }));
}

if (import.meta.main) {
  const requests = Number(Deno.args.find(Number) ?? 10_000);
  await using server = await startServer(Deno.args.includes("--parallel"));
  const memory = [];
  for (let part = 0; part < 10; part++) {
    await load(server.url, requests / 10);
    memory.push(server.memory().toFixed(0));
  }
  console.log(`${requests} right pictures. MiB after each tenth: ${memory.join(" ")}`);
}
