// What a canvas can be given: its options, and sizes as HTML and CSS write them.
import * as check from "../../ffi/checks.ts";
import type { WindowOptions } from "../../glfw/mod.ts";
import { checkSide } from "../../glfw/window/limits.ts";
import { WINDOW_OPTIONS } from "../../glfw/window/options.ts";
import type { Canvas2d } from "./image_source.ts";

/**
 * The options of a `glfw.Window`, and `headless`. `width` and `height` are in CSS pixels, and are
 * 300 and 150 by default. `samples` and the depth and stencil bits have no effect, since WebGL's
 * context attributes decide those.
 */
export interface CanvasOptions extends WindowOptions {
  /** Whether to do without a window, and so without GLFW and a display. Default `false`. */
  headless?: boolean;
}

/** What the canvases of a thread have in common. */
export const page: {
  /** What `installGlobals` was given for the canvases that libraries make. */
  canvasOptions: CanvasOptions;
  createCanvas2d?: (width: number, height: number) => Canvas2d;
  /** A program that has made one draws the same whatever monitor the machine has. */
  hasHeadlessCanvas: boolean;
} = { canvasOptions: {}, hasHeadlessCanvas: false };

const CLIENT_APIS = { opengl: true, "opengl-es": true };

/** Checks what the canvas itself reads. The window or the headless context checks the rest. */
export function checkCanvasOptions(call: string, given: CanvasOptions): CanvasOptions {
  const options = check.options(call, given, [...WINDOW_OPTIONS, "headless"]);
  for (const name of ["headless", "visible", "vsync"] as const) {
    if (name in options) check.boolean(`${call}: ${name}`, options[name]);
  }
  for (const name of ["width", "height"] as const) {
    if (name in options) checkSide(`${call}: ${name}`, options[name]);
  }
  if ("clientApi" in options) {
    check.choice(`${call}: clientApi`, options.clientApi, CLIENT_APIS, check.outOfRange);
  }
  return options;
}

/** A value assigned to `width` or `height`. As in HTML, a negative one gives the default. */
export function toSide(value: number, fallback: number): number {
  const side = value >>> 0;
  return side > check.MAX_INT ? fallback : side;
}

/** The number in a CSS length such as `"640px"`. Any other unit leaves the size to the window. */
export function cssPixels(length: unknown): number | undefined {
  if (typeof length !== "string" || !length.endsWith("px")) return undefined;
  return Math.max(Math.round(parseFloat(length)), 0) || undefined;
}
