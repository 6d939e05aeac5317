// Turns images and arrays into the pixels that an upload asks for.
import { GL } from "./generated/constants.ts";
import { componentCount, driverType, isPacked, pixelSize } from "./pixel_layout.ts";

/** What has to happen to the colors on their way. */
export type AlphaChange = "none" | "multiply" | "divide";

/** Rows of pixels in an array. */
export interface Rows {
  bytes: Uint8Array | Uint8ClampedArray;
  /** The offset in bytes of each row's first pixel, in the order in which the rows are wanted. */
  starts: number[];
  width: number;
}

/** Copies the rows together, with nothing between them. */
export function gather(
  { bytes, starts, width }: Rows,
  pixelBytes: number,
): Uint8Array<ArrayBuffer> {
  const length = width * pixelBytes;
  const result = new Uint8Array(length * starts.length);
  starts.forEach((start, y) => result.set(bytes.subarray(start, start + length), y * length));
  return result;
}

/** The components of RGBA that each `format` takes. */
function channelsOf(layout: number): number[] {
  if (layout === GL.ALPHA) return [3];
  return layout === GL.LUMINANCE_ALPHA ? [0, 3] : [0, 1, 2, 3].slice(0, componentCount(layout));
}

const half = new Float16Array(1);
const halfBits = new Uint16Array(half.buffer);

/** A float with 5 bits of exponent and no sign, in `bits` bits. */
function smallFloat(value: number, bits: number): number {
  half[0] = value;
  const dropped = 15 - bits;
  return (halfBits[0] + (1 << (dropped - 1))) >> dropped;
}

/** Packs components from 0 to 255, which may have fractions, into one value of a packed type. */
function pack(type: number, r: number, g: number, b: number, a: number): number {
  switch (type) {
    case GL.UNSIGNED_SHORT_5_6_5:
      return r >> 3 << 11 | g >> 2 << 5 | b >> 3;
    case GL.UNSIGNED_SHORT_4_4_4_4:
      return r >> 4 << 12 | g >> 4 << 8 | b >> 4 << 4 | a >> 4;
    case GL.UNSIGNED_SHORT_5_5_5_1:
      return r >> 3 << 11 | g >> 3 << 6 | b >> 3 << 1 | a >> 7;
    case GL.UNSIGNED_INT_2_10_10_10_REV: {
      const scale = 1023 / 255;
      return a >> 6 << 30 | Math.round(b * scale) << 20 | Math.round(g * scale) << 10 |
        Math.round(r * scale);
    }
  }
  return smallFloat(b / 255, 10) << 22 | smallFloat(g / 255, 11) << 11 | smallFloat(r / 255, 11);
}

/** The types in which an image can be uploaded. */
export function takesImages(type: number): boolean {
  return type === GL.UNSIGNED_BYTE || type === GL.FLOAT || driverType(type) === GL.HALF_FLOAT ||
    (isPacked(type) && type !== GL.UNSIGNED_INT_5_9_9_9_REV && type !== GL.UNSIGNED_INT_24_8 &&
      type !== GL.FLOAT_32_UNSIGNED_INT_24_8_REV);
}

function changeAlpha(values: Float32Array, change: AlphaChange): void {
  for (let i = 0; i < values.length; i += 4) {
    const alpha = values[i + 3];
    const factor = change === "multiply" ? alpha / 255 : alpha === 0 ? 1 : 255 / alpha;
    for (let c = i; c < i + 3; c++) values[c] = Math.min(255, values[c] * factor);
  }
}

/** Converts rows of 8-bit RGBA to a `format` and `type`, with nothing between the rows. */
export function convertRows(
  rows: Rows,
  layout: number,
  type: number,
  change: AlphaChange,
): Uint8Array {
  const channels = channelsOf(layout);
  if (type === GL.UNSIGNED_BYTE && channels.length === 4 && change !== "divide") {
    const copy = gather(rows, 4);
    if (change === "multiply") premultiply(copy, layout, type);
    return copy;
  }
  const { bytes, starts, width } = rows;
  const memory = new ArrayBuffer(width * starts.length * pixelSize(layout, type));
  const result = type === GL.UNSIGNED_BYTE
    ? new Uint8ClampedArray(memory)
    : type === GL.FLOAT
    ? new Float32Array(memory)
    : !isPacked(type)
    ? new Float16Array(memory)
    : new (pixelSize(layout, type) === 2 ? Uint16Array : Uint32Array)(memory);
  const scale = type === GL.UNSIGNED_BYTE ? 1 : 255;
  const row = new Float32Array(4 * width);
  let to = 0;
  for (const start of starts) {
    row.set(bytes.subarray(start, start + row.length));
    if (change !== "none") changeAlpha(row, change);
    for (let i = 0; i < row.length; i += 4) {
      if (isPacked(type)) result[to++] = pack(type, row[i], row[i + 1], row[i + 2], row[i + 3]);
      else for (let c = 0; c < channels.length; c++) result[to++] = row[i + channels[c]] / scale;
    }
  }
  return new Uint8Array(memory);
}

/** The width in bits of each component of a packed type that has alpha, from the lowest bit up. */
function packedFields(type: number): { bits: number[]; alpha: number } | undefined {
  if (type === GL.UNSIGNED_SHORT_4_4_4_4) return { bits: [4, 4, 4, 4], alpha: 0 };
  if (type === GL.UNSIGNED_SHORT_5_5_5_1) return { bits: [1, 5, 5, 5], alpha: 0 };
  if (type === GL.UNSIGNED_INT_2_10_10_10_REV) return { bits: [10, 10, 10, 2], alpha: 3 };
}

function premultiplyPacked(values: Uint16Array | Uint32Array, bits: number[], alpha: number): void {
  const masks = bits.map((width) => (1 << width) - 1);
  const shifts = bits.map((_, field) => bits.slice(0, field).reduce((sum, it) => sum + it, 0));
  for (let i = 0; i < values.length; i++) {
    const factor = (values[i] >>> shifts[alpha] & masks[alpha]) / masks[alpha];
    let result = 0;
    for (let field = 0; field < 4; field++) {
      const value = values[i] >>> shifts[field] & masks[field];
      result |= (field === alpha ? value : Math.round(value * factor)) << shifts[field];
    }
    values[i] = result;
  }
}

const INTEGER_ARRAYS = new Map<
  number,
  [new (memory: ArrayBuffer) => { [i: number]: number; length: number }, number]
>([
  [GL.BYTE, [Int8Array, 0x7f]],
  [GL.SHORT, [Int16Array, 0x7fff]],
  [GL.UNSIGNED_SHORT, [Uint16Array, 0xffff]],
  [GL.INT, [Int32Array, 0x7fffffff]],
  [GL.UNSIGNED_INT, [Uint32Array, 0xffffffff]],
]);

/** Multiplies the colors in `pixels`, which fills its buffer, by their alpha if they have one. */
export function premultiply(pixels: Uint8Array<ArrayBuffer>, layout: number, type: number): void {
  const count = componentCount(layout), last = count - 1;
  if (count !== 4 && layout !== GL.LUMINANCE_ALPHA) return;
  if (type === GL.UNSIGNED_BYTE) {
    for (let i = 0; i < pixels.length; i += count) {
      const alpha = pixels[i + last];
      if (alpha === 255) continue;
      for (let c = i; c < i + last; c++) pixels[c] = (pixels[c] * alpha + 127) / 255;
    }
    return;
  }
  const fields = packedFields(type);
  if (fields !== undefined) {
    const values = new (pixelSize(layout, type) === 2 ? Uint16Array : Uint32Array)(pixels.buffer);
    return premultiplyPacked(values, fields.bits, fields.alpha);
  }
  const [Kind, one] = INTEGER_ARRAYS.get(type) ??
    [type === GL.FLOAT ? Float32Array : Float16Array, 1];
  const values = new Kind(pixels.buffer);
  for (let i = 0; i < values.length; i += count) {
    for (let c = i; c < i + last; c++) values[c] *= values[i + last] / one;
  }
}
