// A Worker that moves a window's cursor from outside, after a pause of random length.
import * as glfw from "../../../glfw/mod.ts";
import { sendMotions, xlib } from "../../support/xlib.ts";

const display = xlib.XOpenDisplay(null);
let x = 0;

self.onmessage = ({ data: { window: win, sentAt } }) => {
  Atomics.wait(sentAt, 0, sentAt[0], 10 + Math.random() * 15);
  Atomics.store(sentAt, 0, glfw.getTimerValue());
  sendMotions(display, win, ++x, 1);
};
