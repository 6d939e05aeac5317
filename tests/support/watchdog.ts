// A Worker that ends the process unless it gets another message within the seconds of the last.
import { parentPort } from "node:worker_threads";

let timer;
parentPort.on("message", (seconds) => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const message = `\nThe last test or file named above has hung for ${seconds} seconds.\n`;
    Deno.stderr.writeSync(new TextEncoder().encode(message));
    // The test runner collects all output in a pipe, and needs a moment to pass this on.
    setTimeout(() => Deno.kill(Deno.pid, "SIGKILL"), 2000);
  }, seconds * 1000);
});
