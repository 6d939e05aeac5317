// pollEvents with as many cursor motions waiting as the argument says. "unread" ones come from another
// client, as input does. "read" ones are in Xlib's queue already, which leaves only their delivery.
import * as glfw from "../../../glfw/mod.ts";
import { sendMotions, xlib } from "../../support/xlib.ts";
import { serve, timed } from "../contender.ts";

const IDLE_POLLS = 10_000;
const BATCHES = 3;
const queued = Number(Deno.args[0]);

const win = new glfw.Window({ width: 64, height: 64, visible: false, clientApi: "none" });
const native = win.nativeHandles;
const display = Deno.args[1] === "read" ? native.display : xlib.XOpenDisplay(null);
const kept = new Float64Array(1);
let heard = 0;
win.on("cursorPos", ({ x, y }) => {
  heard++;
  kept[0] += x + y;
});

const idle = timed(IDLE_POLLS, (count) => {
  for (let i = 0; i < count; i++) glfw.pollEvents();
});

function busy() {
  let total = 0;
  for (let batch = 0; batch < BATCHES; batch++) {
    sendMotions(display, native.window, 1, queued);
    heard = 0;
    const start = performance.now();
    while (heard < queued) glfw.pollEvents();
    total += performance.now() - start;
  }
  return total * 1e6 / BATCHES / queued;
}

await serve(queued > 0 ? busy : idle);
