// The pixels of an image source.

/** RGBA bytes, top row first. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
  /** Whether the colours have been multiplied by alpha. */
  premultiplied: boolean;
}

/** The method by which a canvas or an image gives its {@linkcode Pixels}. */
export const PIXELS: unique symbol = Symbol("pixels");

/** `pixels` with its colours multiplied by alpha or not. It copies them if that changes anything. */
export function withAlphaMode(pixels: Pixels, premultiplied: boolean): Pixels {
  if (pixels.premultiplied === premultiplied) return pixels;
  const data = new Uint8ClampedArray(pixels.data);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === 255) continue;
    const factor = premultiplied || alpha === 0 ? alpha / 255 : 255 / alpha;
    for (let channel = i; channel < i + 3; channel++) data[channel] *= factor;
  }
  return { ...pixels, data, premultiplied };
}

/** `pixels`, which has at least one, as an `ImageData`. */
export function toImageData(pixels: Pixels): ImageData {
  const { data, width, height } = withAlphaMode(pixels, false);
  return new ImageData(new Uint8ClampedArray(data), width, height);
}
