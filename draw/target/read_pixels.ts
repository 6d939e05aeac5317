import * as check from "../../ffi/checks.ts";
import { current, windowContexts } from "../../ffi/context.ts";
import { gl } from "../../gl/namespace.js";
import { Framebuffer, resolvedId } from "./framebuffer.ts";
import { getInteger, withFramebuffers, withTightPixels } from "../state/borrow.ts";
import { FORMATS } from "../texture/formats.ts";
import { flipRows } from "../texture/images.ts";

/** A picture in the shape of an `ImageData`. */
export interface Picture {
  /** The pixels in a row. */
  width: number;
  /** The number of rows. */
  height: number;
  /** Red, green, blue and alpha of each pixel, row by row from the top. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** The part that {@linkcode readPixels} reads; by default, all of it. */
export interface ReadPixelsOptions {
  /** The first column. */
  x?: number;
  /** The first row, counted from the top. */
  y?: number;
  /** The number of columns. */
  width?: number;
  /** The number of rows. */
  height?: number;
  /** Which of a framebuffer's colour targets; 0 by default. */
  target?: number;
}

const CALL = "draw.readPixels";

/**
 * Reads what has been drawn into a window or a framebuffer, as RGBA bytes from the top row down.
 * Read a window before its buffers are
 * swapped, which in `frames()` means in the loop's body: afterwards GL may have dropped the picture.
 *
 * ```ts
 * import { draw, gl, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * gl.clearColor(1, 0, 0, 1);
 * gl.clear(gl.COLOR_BUFFER_BIT);
 * draw.readPixels(win, { width: 1, height: 1 }).data; // [255, 0, 0, 255]
 * ```
 */
export function readPixels(
  source: Framebuffer | { readonly framebufferSize: { width: number; height: number } },
  options: ReadPixelsOptions = {},
): Picture {
  check.keys(`${CALL}: options`, options, ["x", "y", "width", "height", "target"]);
  if (source instanceof Framebuffer) return readFramebuffer(source, options);
  const context = windowContexts.get(source), before = current;
  if (!context) {
    throw check.wrongType(`${CALL}: source`, "a Framebuffer or a Window with a context", source);
  }
  if (!context.alive) throw new Error(`${CALL}: the context of the Window is gone`);
  check.integer(`${CALL}: target`, options.target ?? 0, 0, 0);
  const size = source.framebufferSize;
  if (context !== before) context.activate?.();
  try {
    return withFramebuffers(0, 0, () => read(size, options, false));
  } finally {
    if (context !== before) before?.activate?.();
  }
}

function readFramebuffer(source: Framebuffer, options: ReadPixelsOptions): Picture {
  const id = resolvedId(CALL, source);
  if (source.color.length === 0) {
    throw new TypeError(`${CALL}: the Framebuffer has no colour target; use depth.read()`);
  }
  const target = check.integer(`${CALL}: target`, options.target ?? 0, 0, source.color.length - 1);
  const { format } = source.color[target], { scalar, emptyType } = FORMATS[format];
  if (scalar !== "float") {
    throw new TypeError(`${CALL}: a target of "${format}" is no picture; use its texture's read()`);
  }
  return withFramebuffers(id, id, () => {
    const before = getInteger(gl.READ_BUFFER);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + target);
    try {
      return read(source, options, emptyType === gl.FLOAT);
    } finally {
      gl.readBuffer(before);
    }
  });
}

/** OpenGL ES gives floats only as floats, so those are scaled to bytes here. */
function read(
  size: { width: number; height: number },
  options: ReadPixelsOptions,
  floats: boolean,
): Picture {
  const x = check.integer(`${CALL}: x`, options.x ?? 0, 0, size.width - 1);
  const y = check.integer(`${CALL}: y`, options.y ?? 0, 0, size.height - 1);
  const width = check.integer(`${CALL}: width`, options.width ?? size.width - x, 1, size.width - x);
  const height = check.integer(
    `${CALL}: height`,
    options.height ?? size.height - y,
    1,
    size.height - y,
  );
  const rows = new (floats ? Float32Array : Uint8Array)(width * height * 4);
  withTightPixels("pack", () => {
    const type = floats ? gl.FLOAT : gl.UNSIGNED_BYTE;
    gl.readPixels(x, size.height - y - height, width, height, gl.RGBA, type, rows);
  });
  const flipped = flipRows(rows, height);
  const data = floats
    ? Uint8ClampedArray.from(flipped, (value) => value * 255)
    : new Uint8ClampedArray(flipped.buffer as ArrayBuffer);
  return { width, height, data };
}
