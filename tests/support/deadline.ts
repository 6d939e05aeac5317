// Loaded before each test file, so that a test that hangs fails without anyone having to stop it.
// GLAZIER_TEST_SECONDS sets how long one test may take.
import { Worker } from "node:worker_threads";

const seconds = Number(Deno.env.get("GLAZIER_TEST_SECONDS") ?? 300);

// Deno's own `timeout` ends a test that waits or loops in JavaScript, and the run goes on.
const declare = Deno.test;
Deno.test = Object.assign((...args) => {
  const fn = typeof args.at(-1) === "function" ? args.pop() : undefined;
  const name = typeof args[0] === "string" ? args.shift() : fn?.name;
  declare({ name, fn, timeout: seconds * 1000, ...args[0] });
}, declare);

// It cannot interrupt native code, or a file's top level. For those another thread ends the run.
const watchdog = new Worker(new URL("watchdog.ts", import.meta.url));
watchdog.unref();
const allowMoreTime = () => watchdog.postMessage(1.5 * seconds);
allowMoreTime();
declare.beforeEach(allowMoreTime);
