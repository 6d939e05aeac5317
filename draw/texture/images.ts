// Checks the pixels that are given to a texture, and brings them into the form that GL takes.
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { gl } from "../../gl/namespace.js";
import { bitmapPixels, convertChannels, type DecodedImage, isBitmap } from "../../image/bitmap.ts";
import { elementOf, type NumberArray } from "../element_types.ts";
import { isEs } from "../state/borrow.ts";
import { hasFeature } from "../state/features.ts";
import { allFormats, type Format, layerBytes, naturalFormat } from "./formats.ts";

/** An `ImageData`, an `ImageBitmap`, a decoded PNG, or anything else of that shape. */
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

/**
 * Checks one image, or a list with one for each layer.
 *
 * @param format What the pixels of an `ImageBitmap` are converted to; by default, RGBA.
 */
export function checkImages(call: string, name: string, given: unknown, format?: Format): Pixels {
  if (!Array.isArray(given)) return checkImage(call, name, given, format);
  const layers = Array.from(given, (image, i) => checkImage(call, `${name}[${i}]`, image, format));
  if (!layers[0]?.data?.length) {
    throw check.wrongType(`${call}: ${name}`, "a list of images that have data", given);
  }
  const { width, height, data: first } = layers[0], element = elementOf(first)!;
  const data = new element.array(first.length * layers.length);
  const shape = ({ width, height, data }: Pixels) => `${width}x${height} with ${describe(data)}`;
  layers.forEach((layer, i) => {
    if (
      layer.width !== width || layer.height !== height || elementOf(layer.data) !== element ||
      layer.data!.length !== first.length
    ) {
      throw new RangeError(
        `${call}: ${name}[${i}] is ${shape(layer)}, unlike the first, ${shape(layers[0])}`,
      );
    }
    data.set(layer.data!, i * first.length);
  });
  return { width, height, data };
}

export function checkImage(call: string, name: string, image: unknown, format?: Format): Pixels {
  const what = `${call}: ${name}`;
  if (isBitmap(image)) return fromBitmap(what, image, format);
  if (!check.isRecord(image)) {
    throw check.wrongType(what, "an object with a width and a height", image);
  }
  const { data = null } = image;
  if (data !== null && !elementOf(data)) {
    throw check.wrongType(`${what}.data`, "a typed array", data);
  }
  const width = check.integer(`${what}.width`, image.width, 1);
  const height = check.integer(`${what}.height`, image.height, 1);
  if (data === null) refuseHiddenPixels(what, image, width * height);
  return { width, height, data: data as NumberArray | null };
}

/** Without `data` an image is only a size. This throws if it seems meant to be more. */
function refuseHiddenPixels(what: string, image: Record<string, unknown>, count: number): void {
  if (typeof image.getContext === "function") {
    throw check.wrongType(what, "an image with data, an ImageData or an ImageBitmap", image);
  }
  const isPixels = (value: unknown) =>
    Array.isArray(value)
      ? value.length >= count && typeof value[0] === "number"
      : (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) &&
        value.byteLength * 8 >= count;
  const key = [...Object.keys(image), "pixels", "bitmap", "buffer", "bytes"].find((key) => {
    const value = image[key];
    return isPixels(value) || isBitmap(value) || value instanceof Blob ||
      (check.isRecord(value) && isPixels(value.data));
  });
  if (key === undefined) return;
  throw new TypeError(
    `${what} has no "data", but its "${key}" looks like pixels. Put them under "data" as a typed ` +
      "array, or pass { width, height } alone for an empty texture.",
  );
}

function fromBitmap(what: string, bitmap: ImageBitmap, format = allFormats().rgba8): Pixels {
  if (bitmap.width === 0) throw new TypeError(`${what} is an ImageBitmap that has been closed`);
  let image = bitmapPixels(bitmap);
  const advice = "Give the file to Texture.load instead.";
  if (image === null) {
    throw new Error(`${what}: this Deno does not give out an ImageBitmap's pixels. ${advice}`);
  }
  if (image.channels === 2 && mayBeDeepGrey(image.data)) {
    if (format.channels === 1 && format.elements[0].bytes > 1) image = bitmapPixels(bitmap, 16)!;
    else {
      throw new TypeError(
        `${what} is an ImageBitmap of either 16-bit grey or 8-bit grey with alpha, and Deno does ` +
          `not say which. ${advice}`,
      );
    }
  }
  return convertImage(what, image, format);
}

/**
 * Whether pairs of bytes may be 16-bit numbers rather than grey and alpha. The low byte of a number
 * changes at least as much as its high byte, and alpha is often just 0 and 255.
 */
function mayBeDeepGrey(bytes: ArrayLike<number>): boolean {
  let low = 0, high = 0, partial = false;
  for (let i = 2; i < bytes.length; i += 2) {
    low += Math.abs(bytes[i] - bytes[i - 2]);
    high += Math.abs(bytes[i + 1] - bytes[i - 1]);
    partial ||= bytes[i + 1] % 255 !== 0;
  }
  return partial && high > 0 && low >= high;
}

/** The format that keeps all that a decoded image has. */
export function formatForImages(images: DecodedImage[]): Format {
  const { rgba8, rgba16, rgba16f } = allFormats();
  if (images.every(({ data }) => data instanceof Uint8Array)) return rgba8;
  return hasFeature(rgba16.needs!) ? rgba16 : rgba16f;
}

/** A decoded image as the data of `format`. An integer format gets the file's own numbers. */
export function convertImage(what: string, image: DecodedImage, format: Format): Pixels {
  const { width, height } = image, { channels, elements: [element], scalar } = format;
  const bytes = image.data.BYTES_PER_ELEMENT;
  const holdsAll = scalar === "int" ? element.bytes > bytes : element.bytes >= bytes;
  if (format.block || format.depthAttachment || (scalar !== "float" && !holdsAll)) {
    throw new TypeError(
      `${what} has ${8 * bytes}-bit colours, which do not fit the format "${format.name}"`,
    );
  }
  if (channels === image.channels && channels !== 2 && image.data instanceof element.array) {
    return image;
  }
  const full = element.integer ? 256 ** (scalar === "float" ? element.bytes : bytes) - 1 : 1;
  const data = convertChannels(image, channels, full, new element.array(width * height * channels));
  return { width, height, data };
}

/** The format that the data has: bytes give "r8" to "rgba8" by their number, and so on. */
export function inferFormat(call: string, pixels: Pixels, layers: number): Format {
  const { width, height, data } = pixels;
  if (data === null) return allFormats().rgba8;
  const channels = data.length / (width * height * layers);
  const format = naturalFormat(elementOf(data)!, channels);
  if (format) return format;
  throw [1, 2, 3, 4].includes(channels)
    ? new TypeError(`${call}: a format must be given for image.data of ${describe(data)}`)
    : check.outOfRange(
      `${call}: image.data`,
      `1 to 4 values for each of ${extent(pixels, layers)} pixels`,
      data,
    );
}

/** Data that GL takes as it is, with the `type` that says what its elements are. */
export interface Transfer {
  data: NumberArray;
  type: number;
}

/** Checks that `pixels` holds `layers` layers of `format`. `what` names the call and the image. */
export function transferOf(what: string, pixels: Pixels, layers: number, format: Format): Transfer {
  const { width, height } = pixels, data = pixels.data!, given = elementOf(data)?.name;
  const { name, block, packedType } = format;
  const needLength = (length: number, unit: string) => {
    if (data.length === length) return;
    throw new RangeError(
      `${what}.data must have ${length} ${unit} for ${extent(pixels, layers)} pixels of ` +
        `"${name}", not ${describe(data)}`,
    );
  };
  if (block && given === "uint8") {
    needLength(layerBytes(format, width, height) * layers, "bytes");
    return { data, type: gl.NONE };
  }
  if (packedType && given === "uint32") {
    needLength(width * height * layers, "values");
    return { data, type: packedType };
  }
  const element = !block && format.elements.find((element) => element.name === given);
  if (!element) {
    const arrays = block ? ["Uint8Array"] : format.elements.map(({ array }) => array.name);
    if (packedType) arrays.push("packed Uint32Array");
    throw check.wrongType(
      `${what}.data`,
      `a ${arrays.join(" or ")} for the format "${name}"`,
      data,
    );
  }
  needLength(width * height * layers * format.channels, "values");
  // OpenGL ES does not turn floats into these formats' integers.
  if (name === "rgb10a2") return { data: packTenBits(data), type: packedType! };
  if ((name === "depth16" || name === "depth24") && isEs()) {
    const depths = Uint32Array.from(data, (value) => toFixedPoint(value, 0xffffffff));
    return { data: depths, type: gl.UNSIGNED_INT };
  }
  return { data, type: element.glType };
}

function toFixedPoint(value: number, full: number): number {
  return Math.round(Math.min(Math.max(value, 0), 1) * full);
}

function packTenBits(rgba: NumberArray): Uint32Array {
  const pixels = new Uint32Array(rgba.length / 4);
  for (let i = 0; i < rgba.length; i++) {
    pixels[i >> 2] |= toFixedPoint(rgba[i], i % 4 === 3 ? 3 : 1023) << 10 * (i % 4);
  }
  return pixels;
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
