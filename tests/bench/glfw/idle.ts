// A loop that draws on demand: what it burns while nothing happens, and how soon it wakes.
import process from "node:process";
import * as glfw from "../../../glfw/mod.ts";
import { serve } from "../contender.ts";

const IDLE_SECONDS = 0.25;
const WAKINGS = 10;
const [measure, style] = Deno.args;
const win = new glfw.Window({ width: 8, height: 8, visible: false, vsync: false });

async function idleForEver() {
  for await (const _ of win.frames({ onDemand: true }));
}

function cpu() {
  if (style === "frames") idleForEver();
  return async () => {
    const [start, before] = [performance.now(), process.cpuUsage()];
    if (style === "blocking") glfw.waitEvents(IDLE_SECONDS);
    else await new Promise((resume) => setTimeout(resume, IDLE_SECONDS * 1000));
    const { user, system } = process.cpuUsage(before);
    return (user + system) * 1e6 / (performance.now() - start);
  };
}

function latency() {
  const sender = new Worker(import.meta.resolve("./idle_sender.ts"), { type: "module" });
  const sentAt = new BigInt64Array(new SharedArrayBuffer(8));
  let moved = false;
  win.on("cursorPos", () => moved = true);
  const ask = () => {
    moved = false;
    sender.postMessage({ window: win.nativeHandles.window, sentAt });
  };
  const elapsed = () => Number(glfw.getTimerValue() - Atomics.load(sentAt, 0));

  return async () => {
    const times = [];
    ask();
    if (style === "blocking") {
      while (true) {
        while (!moved) glfw.waitEvents();
        if (times.push(elapsed()) === WAKINGS) break;
        ask();
      }
    } else {
      for await (const _ of win.frames({ onDemand: true })) {
        if (!moved) continue;
        if (times.push(elapsed()) === WAKINGS) break;
        ask();
      }
    }
    return Math.max(...times) * 1e9 / Number(glfw.getTimerFrequency());
  };
}

await serve(measure === "cpu" ? cpu() : latency());
Deno.exit();
