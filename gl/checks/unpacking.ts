// Mesa misapplies the UNPACK parameters that place an image inside a larger one, in two kinds of call.
// These calls are made with those parameters at 0.
import { boundBuffer } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { copyFromBuffer } from "../queries.ts";
import { pixelSetting } from "../settings.ts";
import { state } from "../state.ts";
import { isMesa } from "./driver_faults.ts";
import { arrayClassOf, imageBytes, pixelBytes, rowBytes, UNPACK } from "./pixels.ts";

const LAYOUT: number[] = [
  GL.UNPACK_ROW_LENGTH,
  GL.UNPACK_IMAGE_HEIGHT,
  GL.UNPACK_SKIP_PIXELS,
  GL.UNPACK_SKIP_ROWS,
  GL.UNPACK_SKIP_IMAGES,
];

type Call = (...parameters: unknown[]) => void;

/** Whether one of those parameters is set. Mesa applies them to the value of a `clearBufferData`. */
export function hasUnpackLayout(): boolean {
  for (let i = 0; i < LAYOUT.length; i++) if (pixelSetting(LAYOUT[i]) > 0) return true;
  return false;
}

/** Makes a call with those parameters at 0, and then puts them back. */
export function withPlainLayout(call: Call, ...parameters: unknown[]): void {
  const { settings, pixelSlots } = state!;
  const names = LAYOUT.filter((name) => pixelSetting(name) > 0), before = names.map(pixelSetting);
  const set = (name: number, value: number) =>
    driver.pixelStorei(name, settings[pixelSlots[name]] = value);
  for (const name of names) set(name, 0);
  try {
    call(...parameters);
  } finally {
    for (const [i, name] of names.entries()) set(name, before[i]);
  }
}

/**
 * For an upload. Mesa swaps bytes in a copy that has no room for what is skipped, or for rows that
 * overlap, and so reads and writes past the end of it.
 */
export function swapsWrongly(type: number, pixels: unknown): boolean {
  return pixels !== null && pixelSetting(GL.UNPACK_SWAP_BYTES) !== 0 && hasUnpackLayout() &&
    arrayClassOf(type).BYTES_PER_ELEMENT > 1 && isMesa();
}

/**
 * Makes that upload from a copy of just the image's own rows.
 *
 * @param parameters Those of `upload`, which end with the format, the type and the pixels.
 */
export function uploadTightly(upload: Call, sides: number[], ...parameters: unknown[]): void {
  const [format, type, pixels] = parameters.slice(-3) as [number, number, number | ArrayBufferView];
  const [width, height = 1, depth = 1] = sides;
  const bytes = imageBytes(UNPACK, sides.length, width, height, depth, format, type, "");
  const source = typeof pixels === "number"
    ? new Uint8Array(bytes)
    : new Uint8Array(pixels.buffer, pixels.byteOffset, bytes);
  const kind = arrayClassOf(type), buffer = boundBuffer(UNPACK.target);
  // Nothing is read then, or GL refuses the buffer because it is mapped or the offset splits a value.
  const harmless = bytes === 0 || typeof pixels === "number" &&
      (pixels % kind.BYTES_PER_ELEMENT !== 0 || !copyFromBuffer(UNPACK.target, pixels, source));
  if (harmless) return withPlainLayout(upload, ...parameters);

  const pixel = pixelBytes(format, type, ""), length = width * pixel;
  const tightRow = rowBytes(UNPACK, width, pixel);
  const row = rowBytes(UNPACK, pixelSetting(UNPACK.rowLength) || width, pixel);
  const image = row * (pixelSetting(UNPACK.imageHeight) || height);
  const first = bytes - length - (height - 1) * row - (depth - 1) * image;
  const tight = new kind(Math.ceil(tightRow * height * depth / kind.BYTES_PER_ELEMENT));
  const target = new Uint8Array(tight.buffer);
  for (let i = 0; i < height * depth; i++) {
    const from = first + Math.floor(i / height) * image + i % height * row;
    target.set(source.subarray(from, from + length), i * tightRow);
  }
  bindUnpackBuffer(0);
  try {
    withPlainLayout(upload, ...parameters.with(-1, tight));
  } finally {
    bindUnpackBuffer(driver.isBuffer(buffer) ? buffer : 0);
  }
}

function bindUnpackBuffer(name: number): void {
  if (boundBuffer(UNPACK.target) === name) return;
  driver.bindBuffer(UNPACK.target, name);
  state!.buffers[state!.bufferSlots[UNPACK.target]] = null;
}
