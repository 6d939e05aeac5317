import { setTimeout as pause } from "node:timers/promises";

/** Resolves with the first truthy result of `probe`; fails with `what` if none comes. */
export async function until(what, probe, seconds = 30) {
  const deadline = performance.now() + seconds * 1000;
  while (true) {
    const result = await probe();
    if (result) return result;
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
    await pause(5);
  }
}
