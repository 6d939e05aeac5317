// `createImageBitmap` as a browser has it. Deno's takes no canvas or image, refuses
// `imageOrientation: "none"`, cannot crop a bitmap, and does not premultiply by default.
import { channelBits, isBitmap } from "../../image/bitmap.ts";
import { type Pixels, toImageData } from "../dom/pixels.ts";
import { bitmapNotes, sourcePixels, storedPixels } from "./image_source.ts";

type Create = (source: unknown, ...rest: unknown[]) => Promise<ImageBitmap>;

/** `source` as something that Deno's function takes. Anything unknown is left for it to refuse. */
function forDeno(source: unknown): unknown {
  if (source instanceof Blob || source instanceof ImageData) return source;
  const pixels = isBitmap(source) && source.width > 0 ? storedPixels(source) : sourcePixels(source);
  if (pixels === null) return source;
  if (pixels.data === null || pixels.width === 0 || pixels.height === 0) {
    const reason = "the source is empty, closed or not yet loaded";
    throw new DOMException(`createImageBitmap: ${reason}`, "InvalidStateError");
  }
  return toImageData(pixels as Pixels);
}

/** Wraps Deno's function. The bitmaps keep straight alpha, and are premultiplied at upload. */
export function mendCreateImageBitmap(native: Create): Create {
  return async function createImageBitmap(source, ...rest) {
    const crop = rest.length >= 4 ? rest.splice(0, 4) : [];
    const options: ImageBitmapOptions = { ...rest[0] as ImageBitmapOptions };
    const premultiply = options.premultiplyAlpha !== "none";
    if (options.premultiplyAlpha === "premultiply") options.premultiplyAlpha = "none";
    if (options.imageOrientation as string === "none") options.imageOrientation = "from-image";
    const bitmap = await native(forDeno(source), ...crop, options);
    const bits = source instanceof Blob ? channelBits(await source.slice(0, 32).bytes()) : 8;
    bitmapNotes.set(bitmap, { bits, premultiply });
    return bitmap;
  };
}
