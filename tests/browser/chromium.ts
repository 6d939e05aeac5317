// Runs a browser program in Chromium, which draws through the same OpenGL driver as Glazier.
import { join } from "@std/path";
import { ROOT, run } from "../support/process.ts";

const FLAGS = [
  ...["--use-gl=angle", "--use-angle=gl", "--ignore-gpu-blocklist", "--window-size=900,800"],
  ...["--disable-gpu-vsync", "--disable-frame-rate-limit", "--no-first-run", "--disable-quic"],
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  // Nothing but this machine can be reached.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  // Chromium refuses to start as root with its sandbox on.
  ...(Deno.uid() === 0 ? ["--no-sandbox"] : []),
];

/** Calls each export of the bundle in turn, and posts what they give. */
const PAGE = `<!doctype html><body style="margin: 0"><script type="module">
  const post = (body) => fetch("/result", { method: "POST", body: JSON.stringify(body) });
  try {
    const results = {};
    for (const [name, work] of Object.entries(await import("/bundle.js"))) {
      results[name] = await work();
    }
    post({ results });
  } catch (error) {
    post({ error: error.stack ?? String(error) });
  }
</script>`;

/** Bundles a module of the project for the browser, as bundle.js in `folder`. */
export async function bundle(file, folder) {
  const output = join(folder, "bundle.js");
  const flags = ["--quiet", "--platform=browser", "--config", join(ROOT, "deno.json")];
  await run(Deno.execPath(), "bundle", ...flags, "-o", output, join(ROOT, file));
  return output;
}

/**
 * Serves `folder` on the loopback address, and runs its bundle.js in a new Chromium. It gives
 * `{ results, pid, started }`, and disposal ends the browser.
 */
export async function runInChromium(folder) {
  const posted = Promise.withResolvers();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const name = new URL(request.url).pathname.slice(1);
    if (name === "") return new Response(PAGE, { headers: { "content-type": "text/html" } });
    if (name === "result") return new Response(posted.resolve(await request.json()));
    const headers = name.endsWith(".js") ? { "content-type": "text/javascript" } : {};
    return await Deno.readFile(join(folder, name))
      .then((bytes) => new Response(bytes, { headers }), () => new Response("", { status: 404 }));
  });
  const profile = await Deno.makeTempDir();
  const started = Date.now();
  const browser = new Deno.Command(Deno.env.get("CHROMIUM") ?? "chromium", {
    args: [...FLAGS, `--user-data-dir=${profile}`, `--app=http://127.0.0.1:${server.addr.port}/`],
    stdout: "null",
    stderr: "null",
  }).spawn();
  const deadline = setTimeout(() => posted.resolve({ error: "no answer in time" }), 240_000);
  const { results, error } = await posted.promise;
  clearTimeout(deadline);
  const end = async () => {
    browser.kill();
    await Promise.all([browser.status, server.shutdown()]);
    // The browser's other processes may still be writing there.
    await Deno.remove(profile, { recursive: true }).catch(() => {});
  };
  if (!error) return { results, pid: browser.pid, started, [Symbol.asyncDispose]: end };
  await end();
  throw new Error(`Chromium: ${error}`);
}
