import * as check from "../../ffi/checks.ts";
import { call } from "./call.ts";
import { ensureInitialisedOnAnyThread } from "./init.ts";
import { lib } from "./load.ts";

/** GLFW counts nanoseconds in 64 bits. */
const LATEST = 18446744073;

/**
 * The time in seconds. It starts at 0 when GLFW is initialised, and {@linkcode setTime} changes it.
 */
export function getTime(): number {
  ensureInitialisedOnAnyThread("getTime");
  return call("getTime", () => lib.glfwGetTime());
}

/**
 * Sets the clock of {@linkcode getTime}, which runs on from there.
 *
 * @param seconds From 0 to 18446744073.
 */
export function setTime(seconds: number): void {
  check.number("setTime: seconds", seconds, 0, LATEST);
  ensureInitialisedOnAnyThread("setTime");
  call("setTime", () => lib.glfwSetTime(seconds));
}

/** The system's raw timer, in ticks. */
export function getTimerValue(): bigint {
  ensureInitialisedOnAnyThread("getTimerValue");
  return call("getTimerValue", () => lib.glfwGetTimerValue());
}

/** The raw timer's ticks per second. */
export function getTimerFrequency(): bigint {
  ensureInitialisedOnAnyThread("getTimerFrequency");
  return call("getTimerFrequency", () => lib.glfwGetTimerFrequency());
}
