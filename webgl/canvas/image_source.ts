// Reads whatever `texImage2D` and `createImageBitmap` accept as a picture.
import { bitmapPixels, isBitmap, toRgba8 } from "../../image/bitmap.ts";
import { NO_VIDEO } from "../dom/missing.ts";
import { PIXELS, type Pixels, withAlphaMode } from "../dom/pixels.ts";

/** A source's pixels. An image that has not loaded has a width of 0. */
export interface SourcePixels extends Omit<Pixels, "data"> {
  /** `null` for a closed bitmap or a detached `ImageData`. */
  data: Pixels["data"] | null;
  /** WebGL uploads a bitmap as it is, whatever the unpack parameters say. */
  isBitmap: boolean;
}

/** What a bitmap does not say of itself, for those that `installGlobals`' function has made. */
export const bitmapNotes: WeakMap<ImageBitmap, { bits: 8 | 16; premultiply: boolean }> =
  new WeakMap();

/** A canvas of a library for 2D drawing. */
export interface Canvas2d {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Gives a context that has `getImageData`. */
  getContext(type: "2d"): unknown;
}

type Context2d = {
  getImageData?(x: number, y: number, w: number, h: number): { data: Uint8ClampedArray };
};

/** The pixels of another library's canvas, or `null` if it has no 2D context. */
export function canvas2dPixels(canvas: Canvas2d): Pixels | null {
  const { width, height } = canvas, context = canvas.getContext("2d") as Context2d | null;
  if (typeof context?.getImageData !== "function") return null;
  const empty = width === 0 || height === 0;
  const data = empty ? new Uint8Array(0) : context.getImageData(0, 0, width, height).data;
  return { width, height, data, premultiplied: false };
}

/** The pixels of an open bitmap, as it holds them. */
export function storedPixels(bitmap: ImageBitmap): Pixels {
  const image = bitmapPixels(bitmap, bitmapNotes.get(bitmap)?.bits);
  if (image === null) {
    throw new Error("This version of Deno hides an ImageBitmap's pixels. Load an Image instead.");
  }
  return { width: image.width, height: image.height, data: toRgba8(image), premultiplied: false };
}

/** The pixels of `source`, or `null` if it is no kind of picture. */
export function sourcePixels(source: unknown): SourcePixels | null {
  if (typeof source !== "object" || source === null || ArrayBuffer.isView(source)) return null;
  if (PIXELS in source) return { ...(source[PIXELS] as () => Pixels)(), isBitmap: false };
  const closed = { width: 0, height: 0, data: null, premultiplied: false };
  if (isBitmap(source)) {
    if (source.width === 0) return { ...closed, isBitmap: true };
    const premultiply = bitmapNotes.get(source)?.premultiply ?? false;
    return { ...withAlphaMode(storedPixels(source), premultiply), isBitmap: true };
  }
  const { width, height, data, tagName, getContext } = source as Record<string, unknown>;
  if (tagName === "VIDEO") throw new TypeError(`Glazier: ${NO_VIDEO}`);
  if (typeof width !== "number" || typeof height !== "number") return null;
  // A library for 2D drawing has an ImageData class of its own.
  if (data instanceof Uint8ClampedArray && source.constructor?.name === "ImageData") {
    if (data.length !== 4 * width * height) return { ...closed, isBitmap: false };
    return { width, height, data, premultiplied: false, isBitmap: false };
  }
  const pixels = typeof getContext === "function" ? canvas2dPixels(source as Canvas2d) : null;
  return pixels && { ...pixels, isBitmap: false };
}
