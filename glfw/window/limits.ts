// The limits on a window's size, position, title and refresh rate. They are checked first, because
// GLFW answers many bad values with an assert, and Xlib by ending the process.
import * as check from "../../ffi/checks.ts";
import { GLFW } from "../library/constants.ts";
import type { Point, Size } from "../types.ts";

/** The longest side of a window. Drivers have no larger framebuffers, and Xlib exits at 65536. */
const MAX_SIDE = 16384;

/** A title must fit in one Wayland message, or the compositor hangs up. */
export const MAX_TITLE_BYTES = 4000;

/** A refresh rate as GLFW takes it. */
export function encodeRefreshRate(what: string, value: unknown): number {
  return value === null ? GLFW.DONT_CARE : check.integer(what, value, 0, 100_000) || GLFW.DONT_CARE;
}

export function checkSide(what: string, value: unknown): number {
  return check.integer(what, value, 1, MAX_SIDE);
}

export function checkSize(call: string, value: Size): Size {
  const { width, height } = check.object(call, value, "{ width, height }");
  return {
    width: checkSide(`${call}: width`, width),
    height: checkSide(`${call}: height`, height),
  };
}

/** Checks a position on the desktop. X11 keeps these in 16 bits. */
export function checkPosition(call: string, value: Point): Point {
  const { x, y } = check.object(call, value, "{ x, y }");
  return {
    x: check.integer(`${call}: x`, x, -32768, 32767),
    y: check.integer(`${call}: y`, y, -32768, 32767),
  };
}
