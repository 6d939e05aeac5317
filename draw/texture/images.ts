// Checks the pixels that are given to a texture.
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { elementOf, type NumberArray } from "../element_types.ts";
import { FORMATS, naturalFormat, type TextureFormat } from "./formats.ts";

/** An `ImageData`, a decoded PNG, or anything else of that shape. */
export interface TextureImage {
  /** The pixels in a row. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** The rows, with no padding, and layer after layer if there are several. */
  readonly data?: NumberArray | null;
}

/** A copy of an image's members. The original's may be getters, which could change after a check. */
export interface Pixels {
  width: number;
  height: number;
  data: NumberArray | null;
}

export function checkImage(call: string, image: unknown): Pixels {
  if (!check.isRecord(image)) {
    throw check.wrongType(`${call}: image`, "an object with a width and a height", image);
  }
  const { width, height, data = null } = image;
  if (data !== null && !elementOf(data)) {
    throw check.wrongType(`${call}: image.data`, "a typed array", data);
  }
  return {
    width: check.integer(`${call}: image.width`, width, 1),
    height: check.integer(`${call}: image.height`, height, 1),
    data: data as NumberArray | null,
  };
}

/** Images of one size, as one image with layers. */
export function stackImages(call: string, images: readonly unknown[]): Pixels {
  const layers = images.map((image) => checkImage(call, image));
  if (!layers[0]?.data?.length) {
    throw check.wrongType(`${call}: images`, "images that have data", images);
  }
  const { width, height, data: first } = layers[0], element = elementOf(first)!;
  const data = new element.array(first.length * layers.length);
  const shape = (pixels: Pixels) =>
    `${pixels.width}x${pixels.height} with ${describe(pixels.data)}`;
  layers.forEach((layer, i) => {
    if (
      layer.width !== width || layer.height !== height || elementOf(layer.data) !== element ||
      layer.data!.length !== first.length
    ) {
      throw new RangeError(
        `${call}: images[${i}] is ${shape(layer)}, unlike the first, ${shape(layers[0])}`,
      );
    }
    data.set(layer.data!, i * first.length);
  });
  return { width, height, data };
}

/** The format that the data has: bytes give "r8" to "rgba8" by their number, and so on. */
export function inferFormat(call: string, pixels: Pixels, layers: number): TextureFormat {
  const { width, height, data } = pixels;
  if (data === null) return "rgba8";
  const channels = data.length / (width * height * layers);
  const format = naturalFormat(elementOf(data)!, channels);
  if (format) return format;
  throw [1, 2, 3, 4].includes(channels)
    ? new TypeError(`${call}: a format must be given for image.data of ${describe(data)}`)
    : new RangeError(
      `${call}: image.data must have 1 to 4 values for each of ${extent(pixels, layers)} pixels, ` +
        `not ${describe(data)}`,
    );
}

/** The `type` with which to transfer `layers` layers of `pixels`, if they suit the format. */
export function transferType(call: string, pixels: Pixels, layers: number, name: string): number {
  const { width, height, data } = pixels, { elements, channels } = FORMATS[name];
  const element = elements.find((element) => element.name === elementOf(data)?.name);
  if (!element) {
    const arrays = elements.map(({ array }) => array.name).join(" or ");
    throw check.wrongType(`${call}: image.data`, `a ${arrays} for the format "${name}"`, data);
  }
  const length = width * height * layers * channels;
  if (data!.length === length) return element.glType;
  throw new RangeError(
    `${call}: image.data must have ${length} values for ${extent(pixels, layers)} pixels of ` +
      `"${name}", not ${describe(data)}`,
  );
}

function extent({ width, height }: Pixels, layers: number): string {
  return `${width}x${height}${layers === 1 ? "" : `x${layers}`}`;
}

/** A copy of `data` with the rows of each layer in reverse order. */
export function flipRows(data: NumberArray, height: number, layers = 1): NumberArray {
  const flipped = new (elementOf(data)!.array)(data.length);
  const size = data.length / (height * layers);
  for (let row = 0; row < height * layers; row++) {
    const mirror = row + height - 1 - 2 * (row % height);
    flipped.set(data.subarray(row * size, (row + 1) * size), mirror * size);
  }
  return flipped;
}
