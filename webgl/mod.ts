/**
 * WebGL 2 and WebGL 1 in a native window or with no display, for three.js and its like.
 *
 * ```ts
 * import { Canvas, requestAnimationFrame } from "@glazier/glazier/webgl";
 *
 * using canvas = new Canvas({ title: "Pulse", width: 640, height: 480 });
 * const gl = canvas.getContext("webgl2")!;
 * requestAnimationFrame(function frame(time) {
 *   gl.clearColor(0.5 + Math.sin(time / 1000) / 2, 0.3, 0.5, 1);
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 *   requestAnimationFrame(frame);
 * });
 * await canvas.closed;
 * ```
 *
 * @module
 */
export { Canvas } from "./canvas/canvas.ts";
export { cancelAnimationFrame, requestAnimationFrame } from "./canvas/frame_loop.ts";
export type { Canvas2d } from "./canvas/image_source.ts";
export type { CanvasOptions } from "./canvas/options.ts";
export * from "./context/mod.ts";
export type { DomDocument } from "./dom/document.ts";
export type { DomElement, Style } from "./dom/element.ts";
export type {
  CanvasEventMap,
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  UIEvent,
  WheelEvent,
} from "./dom/events.ts";
export { Image } from "./dom/image.ts";
export { type GlobalsOptions, installGlobals } from "./globals.ts";
