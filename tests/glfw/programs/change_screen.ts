// Changes the video mode and gamma, says so, and then goes on as its argument asks.
import { glfw } from "@glazier/glazier";

const slip = new Error("a slip");
const say = (text) => Deno.stdout.writeSync(new TextEncoder().encode(`${text}\n`));

if (Deno.args[0] === "listens before") Deno.addSignalListener("SIGINT", () => say("heard"));
const monitor = glfw.Monitor.primary();
const options = { clientApi: "none", autoIconify: false };
const win = new glfw.Window({ monitor, width: 1024, height: 768, ...options });
win.size = { width: 800, height: 600 };
monitor.setGamma(2);
glfw.pollEvents();
say("changed");

async function loop() {
  for await (const _ of win.frames({ onDemand: true }));
}

await ({
  "throws in a timer": () => setTimeout(() => reportError(slip)) && loop(),
  "throws at top level": () => Promise.reject(slip),
  "loops": loop,
  "polls": () => {
    while (true) glfw.pollEvents();
  },
  "waits": () => {
    while (true) glfw.waitEvents();
  },
  "hangs": () => {
    while (true);
  },
  "listens before": loop,
  "listens after": () => {
    Deno.addSignalListener("SIGINT", () => say("heard"));
    say("listening");
    return loop();
  },
  "undoes it and hangs": () => {
    win.exitFullScreen();
    monitor.resetGammaRamp();
    say("undone");
    while (true);
  },
})[Deno.args[0]]();
