// Writes PNG files, and reads the plain ones that Deno writes.
import type { DecodedImage } from "./bitmap.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** PNG's colour type for 1 to 4 channels. */
const COLOR_TYPES = [0, 4, 2, 6];
const PAETH = 4;

interface Zlib {
  deflateSync(data: Uint8Array): Uint8Array;
  inflateSync(data: Uint8Array): Uint8Array;
  crc32(data: Uint8Array): number;
}

// A web page's code may take the name `process` for itself later. Its value is not read yet, because
// that makes Deno load its Node layer.
const PROCESS = Object.getOwnPropertyDescriptor(globalThis, "process");

/** Importing node:zlib would slow the start of every program. */
function zlib(): Zlib {
  return (PROCESS!.get?.() ?? PROCESS!.value).getBuiltinModule("node:zlib");
}

/** What the row filter `filter` expects of a byte, from the bytes left of it, above and above left. */
function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter !== PAETH) {
    return filter === 3 ? (left + above) >> 1 : filter === 2 ? above : filter * left;
  }
  const toLeft = Math.abs(above - corner), toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** `predict` for the byte at `at`, which is byte `column` of its row. */
function predictAt(
  filter: number,
  bytes: Uint8Array | Uint8ClampedArray,
  at: number,
  column: number,
  pixelBytes: number,
  rowBytes: number,
): number {
  const hasLeft = column >= pixelBytes, hasAbove = at >= rowBytes;
  return predict(
    filter,
    hasLeft ? bytes[at - pixelBytes] : 0,
    hasAbove ? bytes[at - rowBytes] : 0,
    hasLeft && hasAbove ? bytes[at - rowBytes - pixelBytes] : 0,
  );
}

function join(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const bigEndian = (value: number) => [value >>> 24, value >>> 16, value >>> 8, value];

function chunk(type: string, body: ArrayLike<number>): Uint8Array {
  const named = join([new TextEncoder().encode(type), body]);
  return join([bigEndian(body.length), named, bigEndian(zlib().crc32(named))]);
}

/**
 * Makes a PNG file of 8-bit pixels, top row first. The caller has checked that `data` holds 1 to 4
 * bytes for each pixel: grey, grey and alpha, RGB or RGBA.
 */
export function encodePng(
  { width, height, data }: { width: number; height: number; data: Uint8Array | Uint8ClampedArray },
): Uint8Array<ArrayBuffer> {
  const channels = data.length / (width * height), rowBytes = width * channels;
  const rows = new Uint8Array(data.length + height);
  for (let from = 0, to = 0; from < data.length;) {
    rows[to++] = PAETH;
    for (let column = 0; column < rowBytes; column++, from++) {
      rows[to++] = data[from] - predictAt(PAETH, data, from, column, channels, rowBytes);
    }
  }
  const header = [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES[channels - 1], 0, 0, 0];
  const pixels = zlib().deflateSync(rows);
  return join([SIGNATURE, chunk("IHDR", header), chunk("IDAT", pixels), chunk("IEND", [])]);
}

/** Reads a sound PNG file of 8 or 16 bits that has no palette and is not interlaced. */
export function decodePlainPng(file: Uint8Array): DecodedImage {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const width = view.getUint32(16), height = view.getUint32(20), bits = file[24];
  const channels = COLOR_TYPES.indexOf(file[25]) + 1, interlaced = file[28] !== 0;
  if (channels === 0 || bits < 8 || interlaced) {
    throw new Error("Deno wrote a kind of PNG file that Glazier cannot read");
  }
  const parts = [];
  for (let at = SIGNATURE.length; at < file.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...file.subarray(at + 4, at + 8));
    if (type === "IDAT") parts.push(file.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  const rows = zlib().inflateSync(join(parts));
  const pixelBytes = channels * bits / 8, rowBytes = width * pixelBytes;
  const bytes = new Uint8Array(rowBytes * height);
  for (let from = 0, to = 0; to < bytes.length;) {
    const filter = rows[from++];
    for (let column = 0; column < rowBytes; column++, to++) {
      bytes[to] = rows[from++] + predictAt(filter, bytes, to, column, pixelBytes, rowBytes);
    }
  }
  if (bits === 8) return { width, height, channels, data: bytes };
  const data = new Uint16Array(bytes.length / 2);
  for (let i = 0; i < data.length; i++) data[i] = bytes[2 * i] << 8 | bytes[2 * i + 1];
  return { width, height, channels, data };
}
