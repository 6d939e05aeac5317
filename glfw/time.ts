import { call } from "./call.ts";
import * as check from "./check.ts";
import { readyOnAnyThread } from "./init.ts";
import { lib } from "./library.ts";

/** GLFW counts nanoseconds in 64 bits. */
const LATEST = 18446744073;

/** The seconds since GLFW was initialised, or since the zero that {@linkcode setTime} implied. */
export function getTime(): number {
  readyOnAnyThread("getTime");
  return call("getTime", () => lib.glfwGetTime());
}

/** Sets the clock of {@linkcode getTime}, which runs on from there. */
export function setTime(seconds: number): void {
  check.number("setTime: seconds", seconds, 0, LATEST);
  readyOnAnyThread("setTime");
  call("setTime", () => lib.glfwSetTime(seconds));
}

/** The system's raw timer, in ticks. */
export function getTimerValue(): bigint {
  readyOnAnyThread("getTimerValue");
  return call("getTimerValue", () => lib.glfwGetTimerValue());
}

/** The raw timer's ticks per second. */
export function getTimerFrequency(): bigint {
  readyOnAnyThread("getTimerFrequency");
  return call("getTimerFrequency", () => lib.glfwGetTimerFrequency());
}
