// Reading back what has been drawn: as a picture, as a format's own values, or as a PNG file.
import * as check from "../../ffi/checks.ts";
import { windowContexts, withContext } from "../../ffi/context.ts";
import { describe } from "../../ffi/describe.ts";
import { gl } from "../../gl/namespace.js";
import { elementOf, type NumberArray } from "../element_types.ts";
import { withFramebuffers } from "../state/borrow.ts";
import { allFormats, type Format } from "../texture/formats.ts";
import { flipRows } from "../texture/images.ts";
import { readRegion, readRgba, type Region } from "../texture/readback.ts";
import type { Target } from "./attachments.ts";
import type { Framebuffer } from "./framebuffer.ts";
import { type Surface, surfaces } from "./surface.ts";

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

/** The part that {@linkcode Framebuffer.read} reads; by default, all of the first colour target. */
export interface FramebufferReadOptions extends Omit<ReadPixelsOptions, "target"> {
  /** The index of a colour target, or a part of the depth target. */
  target?: number | "depth" | "stencil";
  /** Which layer of a target that has several; 0 by default. */
  layer?: number;
}

const KEYS = ["x", "y", "width", "height", "target"];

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
  const call = "draw.readPixels", surface = surfaces.get(source);
  check.keys(`${call}: options`, options, KEYS);
  if (surface) {
    surface.idFor(call);
    const target = colorTarget(call, surface, options.target), { format } = target;
    if (format.scalar !== "float") {
      throw new TypeError(`${call}: a target of "${format.name}" is no picture; use read()`);
    }
    const region = regionOf(call, surface, options);
    return surface.whileReading(call, target, 0, () => readPicture(format, region));
  }
  const context = windowContexts.get(source);
  if (context?.maker === "headless") {
    throw new TypeError(`${call}: a HeadlessContext has no pixels. Pass the Framebuffer instead.`);
  }
  if (!context) {
    throw check.wrongType(`${call}: source`, "a Framebuffer or a Window with a context", source);
  }
  if (!context.alive) throw new Error(`${call}: the context of the Window is gone`);
  check.integer(`${call}: target`, options.target ?? 0, 0, 0);
  const size = (source as Exclude<typeof source, Framebuffer>).framebufferSize;
  if (size.width === 0 || size.height === 0) {
    throw new RangeError(
      `${call}: the Window has no pixels (${size.width}x${size.height}), as when it is minimised. ` +
        "Restore it first, or draw into a Framebuffer and read that.",
    );
  }
  const region = regionOf(call, size, options);
  const read = () => readPicture(allFormats().rgba8, region);
  return withContext(context, () => withFramebuffers(0, 0, read));
}

/** `Framebuffer.read`. */
export function readValues(surface: Surface, options: FramebufferReadOptions): NumberArray {
  const call = "Framebuffer.read";
  surface.idFor(call);
  check.keys(`${call}: options`, options, [...KEYS, "layer"]);
  const { target: part = surface.colors.length > 0 ? 0 : "depth" } = options;
  const parts = { depth: gl.DEPTH_COMPONENT, stencil: gl.STENCIL_INDEX };
  const layout = typeof part === "string" &&
    check.choice(`${call}: a target that is no index`, part, parts);
  const target = layout ? surface.depth : colorTarget(call, surface, part);
  if (!target || (part === "stencil" && target.format.layout !== gl.DEPTH_STENCIL)) {
    const advice = part === "stencil" ? '; make it with depth: "depth24stencil8"' : "";
    throw new TypeError(`${call}: the Framebuffer has no ${part} target${advice}`);
  }
  const { format } = target, region = regionOf(call, surface, options);
  const read = () => readRegion(call, format, layout || format.layout, region);
  return flipRows(surface.whileReading(call, target, options.layer, read), region.height);
}

function colorTarget(call: string, { colors }: Surface, index: unknown): Target {
  if (colors.length > 0) {
    return colors[check.integer(`${call}: target`, index ?? 0, 0, colors.length - 1)];
  }
  throw new TypeError(
    `${call}: the Framebuffer has no colour target; use read({ target: "depth" })`,
  );
}

/** Checks a part whose rows count from the top, and gives it as GL counts. */
function regionOf(
  call: string,
  size: { width: number; height: number },
  part: Omit<ReadPixelsOptions, "target">,
): Region {
  const x = check.integer(`${call}: x`, part.x ?? 0, 0, size.width - 1);
  const y = check.integer(`${call}: y`, part.y ?? 0, 0, size.height - 1);
  const width = check.integer(`${call}: width`, part.width ?? size.width - x, 1, size.width - x);
  const height = check.integer(
    `${call}: height`,
    part.height ?? size.height - y,
    1,
    size.height - y,
  );
  return { x, y: size.height - y - height, width, height };
}

function readPicture(format: Format, region: Region): Picture {
  const { width, height } = region, values = flipRows(readRgba(format, region), height);
  if (values instanceof Uint8Array) {
    return { width, height, data: new Uint8ClampedArray(values.buffer as ArrayBuffer) };
  }
  const data = new Uint8ClampedArray(values.length);
  const scale = values instanceof Uint16Array ? 255 / 65535 : 255;
  for (let i = 0; i < data.length; i++) data[i] = values[i] * scale;
  return { width, height, data };
}

/**
 * Makes a PNG file of a picture.
 *
 * ```ts
 * import { draw, glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ visible: false });
 * draw.clear({ color: [1, 0.5, 0, 1] });
 * await Deno.writeFile("frame.png", await draw.toPng(draw.readPixels(win)));
 * ```
 *
 * @param picture What {@linkcode readPixels} gives, or an `ImageData`: RGBA bytes from the top row
 * down. One to three bytes a pixel are grey, grey and alpha, and RGB.
 */
export async function toPng(
  picture: { width: number; height: number; data: Uint8Array | Uint8ClampedArray } | ImageData,
): Promise<Uint8Array<ArrayBuffer>> {
  const what = "draw.toPng: picture";
  const { width, height, data } = check.object(what, picture, "what draw.readPixels gives");
  // An ImageData may hold halves, from 0 to 1.
  const isHalves = data instanceof Float16Array;
  if (!isHalves && elementOf(data)?.name !== "uint8") {
    throw check.wrongType(`${what}.data`, "bytes, such as draw.readPixels gives", data);
  }
  const count = check.integer(`${what}.width`, width, 1) *
    check.integer(`${what}.height`, height, 1);
  if (![1, 2, 3, 4].includes(data.length / count)) {
    throw new RangeError(
      `${what}.data must have 1 to 4 bytes for each of ${width}x${height} pixels, not ${
        describe(data)
      }`,
    );
  }
  // The caller may reuse its array while the encoder loads.
  const copy = new Uint8Array(isHalves ? Uint8ClampedArray.from(data, (it) => 255 * it) : data);
  const { encodePng } = await import("../../image/png.ts");
  return encodePng({ width, height, data: copy });
}
