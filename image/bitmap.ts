// Gets at the pixels of an ImageBitmap, for which Deno has no public synchronous call.

/** Pixels with the channels and depth that their file has, top row first. Alpha is straight. */
export interface DecodedImage {
  width: number;
  height: number;
  /** 1 is grey, 2 is grey and alpha, 3 is RGB and 4 is RGBA. A palette has been looked up. */
  channels: number;
  data: Uint8Array | Uint16Array;
}

/** Whether `value` is an `ImageBitmap`. A closed one has a width of 0. */
export function isBitmap(value: unknown): value is ImageBitmap {
  // Reading the global makes Deno load its image code, which plain objects need not pay for.
  return typeof value === "object" && value !== null &&
    value.constructor?.name === "ImageBitmap" && value instanceof ImageBitmap;
}

/**
 * Copies the pixels of an open bitmap, through a method that Deno does not document.
 *
 * @param bits The bits of a channel, if the caller knows. The method gives bare bytes, so two a pixel
 * may be 8-bit grey and alpha or 16-bit grey, and four may be 8-bit RGBA or 16-bit grey and alpha.
 * @returns `null` if this Deno has no such method. {@linkcode takePixels} still works then.
 */
export function bitmapPixels(bitmap: ImageBitmap, bits: 8 | 16 = 8): DecodedImage | null {
  const { width, height } = bitmap;
  const method = Reflect.get(bitmap, Symbol.for("Deno_bitmapData"));
  const bytes = typeof method === "function" ? method.call(bitmap) : null;
  if (!(bytes instanceof Uint8Array)) return null;
  const size = bytes.length / (width * height);
  if (![1, 2, 3, 4, 6, 8].includes(size)) return null;
  if (size % 2 === 1 || (size <= 4 && bits === 8)) {
    return { width, height, channels: size, data: bytes };
  }
  const data = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
  return { width, height, channels: size / 2, data };
}

/** The pixels of a bitmap by Deno's public calls alone. It is slower, and closes the bitmap. */
export async function takePixels(bitmap: ImageBitmap): Promise<DecodedImage> {
  const { decodePlainPng } = await import("./png.ts");
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext("bitmaprenderer")!.transferFromImageBitmap(bitmap);
  // Deno's BMP would be simpler to read, but it drops the alpha of grey and refuses 16 bits.
  return decodePlainPng(await (await canvas.convertToBlob({ type: "image/png" })).bytes());
}

/** The bits of a channel in an image file. Of the formats that Deno decodes, only PNG has 16. */
export function channelBits(file: Uint8Array): 8 | 16 {
  return isPng(file) && file[24] === 16 ? 16 : 8;
}

/** Whether a file begins as a PNG does, and is long enough to hold its size and depth. */
export function isPng(file: Uint8Array): boolean {
  return file.length > 24 && String.fromCharCode(...file.subarray(0, 4)) === "\x89PNG";
}

/** Decodes a PNG, JPEG, GIF, BMP, WebP or ICO file. It rejects as `createImageBitmap` does. */
export async function decodeImage(
  file: Uint8Array<ArrayBuffer>,
  options: ImageBitmapOptions = {},
): Promise<DecodedImage> {
  const blob = new Blob([file]);
  // Deno refuses a sound file whose colour profile is for grey or CMYK.
  const bitmap = await createImageBitmap(blob, options)
    .catch(() => createImageBitmap(blob, { ...options, colorSpaceConversion: "none" }));
  try {
    return bitmapPixels(bitmap, channelBits(file)) ?? await takePixels(bitmap);
  } finally {
    bitmap.close();
  }
}

/**
 * Fills `out` with the first `count` of each pixel's red, green, blue and alpha. Grey goes into all
 * three colours, and a missing alpha is opaque.
 *
 * @param full The value in `out` that stands for full intensity. With 1, `out` holds floats.
 */
export function convertChannels<T extends { [index: number]: number }>(
  { width, height, channels, data }: DecodedImage,
  count: number,
  full: number,
  out: T,
): T {
  const scale = full / (data instanceof Uint16Array ? 65535 : 255), rounding = full === 1 ? 0 : 0.5;
  const end = width * height * count;
  for (let channel = 0; channel < count; channel++) {
    if (channel === 3 && channels % 2 === 1) {
      for (let to = 3; to < end; to += 4) out[to] = full;
      break;
    }
    let from = channel === 3 ? channels - 1 : channels < 3 ? 0 : channel;
    for (let to = channel; to < end; to += count, from += channels) {
      out[to] = data[from] * scale + rounding;
    }
  }
  return out;
}

/** The image as RGBA bytes with straight alpha. If it is that already, this is its own `data`. */
export function toRgba8(image: DecodedImage): Uint8Array {
  if (image.channels === 4 && image.data instanceof Uint8Array) return image.data;
  return convertChannels(image, 4, 255, new Uint8Array(image.width * image.height * 4));
}
