// Loaded before each test file. A test that hangs fails without anyone having to stop it, and one
// that runs into something that Windows or macOS lacks ends in a skipped step that names it.
// GLAZIER_TEST_SECONDS sets how long one test may take.
import { Worker } from "node:worker_threads";
import { lackBehind } from "./capabilities.ts";

const seconds = Number(Deno.env.get("GLAZIER_TEST_SECONDS") ?? 300);

const skippingLacks = (fn) => async (test) => {
  try {
    await fn(test);
  } catch (error) {
    const capability = lackBehind(error);
    if (capability === null) throw error;
    await test.step({ name: `the rest (needs ${capability})`, ignore: true, fn() {} });
  }
};

const declare = Deno.test;
Deno.test = Object.assign((...args) => {
  const fn = typeof args.at(-1) === "function" ? args.pop() : undefined;
  const name = typeof args[0] === "string" ? args.shift() : fn?.name;
  // Deno's own `timeout` ends a test that waits or loops in JavaScript, and the run goes on.
  const definition = { name, fn, timeout: seconds * 1000, ...args[0] };
  declare({ ...definition, fn: skippingLacks(definition.fn) });
}, declare);

// It cannot interrupt native code, or a file's top level. For those another thread ends the run.
const watchdog = new Worker(new URL("watchdog.ts", import.meta.url));
watchdog.unref();
const allowMoreTime = () => watchdog.postMessage(1.5 * seconds);
allowMoreTime();
declare.beforeEach(allowMoreTime);
