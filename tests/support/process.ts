import { fromFileUrl, join } from "@std/path";
import { need } from "./capabilities.ts";

/** The project's root folder. */
export const ROOT = fromFileUrl(new URL("../..", import.meta.url));

const decoder = new TextDecoder();
const decoded = ({ code, signal, stdout, stderr }) => ({
  code,
  signal,
  stdout: decoder.decode(stdout),
  stderr: decoder.decode(stderr),
});

/** Runs a tool to its end and gives `{ code, signal, stdout, stderr }`. */
export async function attempt(command, args = [], options = {}) {
  return decoded(await new Deno.Command(command, { args: args.map(String), ...options }).output());
}

/** Runs a tool that must succeed, and gives what it printed. */
export async function run(command, ...args) {
  const { code, stdout, stderr } = await attempt(command, args);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${code}: ${stderr}`);
  return stdout;
}

/**
 * Starts `deno run` on a file of the project. `finished` gives `{ code, signal, stdout, stderr }`.
 * A child that hangs is killed after `seconds`, and disposal kills one that still runs.
 * GLAZIER_TEST_DENO names another Deno to start, such as one for Windows.
 */
export function startDeno(file, options = {}) {
  const { flags = ["--allow-ffi"], args = [], env = {}, stdin, seconds = 120 } = options;
  if (Object.keys(env).some((name) => name.startsWith("MESA_"))) {
    need("Mesa's environment variables");
  }
  const child = new Deno.Command(Deno.env.get("GLAZIER_TEST_DENO") ?? Deno.execPath(), {
    args: ["run", "--quiet", "--no-prompt", "--no-lock", "--config", join(ROOT, "deno.json")]
      .concat(flags, file, args),
    cwd: ROOT,
    env: { NO_COLOR: "1", ...env },
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let running = true;
  // Its output can stay open after it has ended, if it started a program that lives on.
  child.status.then(() => running = false);
  const kill = () => running && child.kill("SIGKILL");
  const watchdog = setTimeout(kill, seconds * 1000);
  const fed = stdin === undefined ? null : new Response(stdin).body.pipeTo(child.stdin);
  const finished = Promise.all([child.output(), fed]).then(([output]) => {
    clearTimeout(watchdog);
    return decoded(output);
  });
  return {
    pid: child.pid,
    finished,
    async [Symbol.asyncDispose]() {
      kill();
      await finished;
    },
  };
}

/** Runs TypeScript source in a child process, where it can import "@glazier/glazier". */
export function runSource(source, options = {}) {
  return startDeno("-", { ...options, stdin: source }).finished;
}
