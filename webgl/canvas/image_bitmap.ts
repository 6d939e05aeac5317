// `createImageBitmap` as a browser has it. Deno's takes no canvas or image, refuses
// `imageOrientation: "none"`, crops only some sources, and does not premultiply by default.
import { channelBits, isBitmap } from "../../image/bitmap.ts";
import { type Pixels, toImageData } from "../dom/pixels.ts";
import { bitmapNotes, sourcePixels, storedPixels } from "./image_source.ts";

type Create = (source: unknown, ...rest: unknown[]) => Promise<ImageBitmap>;

/** The pixels of `source`, or `null` if it is something for Deno's function to decode or refuse. */
function pixelsOf(source: unknown): Pixels | null {
  const pixels = isBitmap(source) && source.width > 0 ? storedPixels(source) : sourcePixels(source);
  if (pixels === null || (pixels.data && pixels.width > 0 && pixels.height > 0)) {
    return pixels as Pixels | null;
  }
  const reason = "the source is empty, closed or not yet loaded";
  throw new DOMException(`createImageBitmap: ${reason}`, "InvalidStateError");
}

/** A rectangle of `pixels`. A negative size goes backwards, and what lies outside is transparent. */
function cropped(pixels: Pixels, rectangle: unknown[]): Pixels {
  const [x, y, across, down] = rectangle.map((value) => Number(value) | 0);
  if (!across || !down) {
    throw new RangeError(`createImageBitmap: the rectangle is ${rectangle[2]} by ${rectangle[3]}`);
  }
  const left = Math.min(x, x + across), top = Math.min(y, y + down);
  const width = Math.abs(across), height = Math.abs(down);
  const data = new Uint8ClampedArray(4 * width * height);
  const from = Math.max(left, 0), to = Math.min(left + width, pixels.width);
  for (
    let row = Math.max(top, 0);
    from < to && row < Math.min(top + height, pixels.height);
    row++
  ) {
    const start = row * pixels.width;
    const part = pixels.data.subarray(4 * (start + from), 4 * (start + to));
    data.set(part, 4 * ((row - top) * width + from - left));
  }
  return { ...pixels, width, height, data };
}

/** Wraps Deno's function. The bitmaps keep straight alpha, and are premultiplied at upload. */
export function mendCreateImageBitmap(native: Create): Create {
  return async function createImageBitmap(source, ...rest) {
    const rectangle = rest.length >= 4 ? rest.splice(0, 4) : null;
    const options: ImageBitmapOptions = { ...rest[0] as ImageBitmapOptions };
    const premultiply = options.premultiplyAlpha !== "none";
    if (options.premultiplyAlpha === "premultiply") options.premultiplyAlpha = "none";
    if (options.imageOrientation as string === "none") options.imageOrientation = "from-image";
    if (rectangle && source instanceof Blob) {
      const { colorSpaceConversion } = options;
      source = await createImageBitmap(source, { colorSpaceConversion });
    }
    const pixels = pixelsOf(source);
    if (pixels) source = toImageData(rectangle ? cropped(pixels, rectangle) : pixels);
    const bitmap = await native(source, options);
    const bits = source instanceof Blob ? channelBits(await source.slice(0, 32).bytes()) : 8;
    bitmapNotes.set(bitmap, { bits, premultiply });
    return bitmap;
  };
}
