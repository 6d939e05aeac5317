import { StructBlock } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import type { Image } from "../types.ts";

const MAX_SIDE = 1024;
/** All of an icon's images go in one X request, and Xlib exits if that is too long. */
const MAX_BYTES = 8 << 20;
/** `GLFWimage` is two ints and a pointer. */
const STRUCT_BYTES = 16;

/** A checked image, whose data is exactly its pixels. */
export function checkImage(what: string, image: Image): Image {
  const { width, height, data } = check.object(what, image, "{ width, height, data }");
  check.integer(`${what}.width`, width, 1, MAX_SIDE);
  check.integer(`${what}.height`, height, 1, MAX_SIDE);
  if (!(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) {
    throw check.wrongType(`${what}.data`, "a Uint8Array or a Uint8ClampedArray", data);
  }
  const bytes = width * height * 4;
  if (data.length !== bytes) {
    throw check.outOfRange(`${what}.data`, `${bytes} bytes for ${width}x${height} RGBA`, data);
  }
  return { width, height, data: new Uint8Array(data) };
}

/** Checked images as a C array of `GLFWimage`. */
export function encodeImages(what: string, images: Image[]): Uint8Array<ArrayBuffer> {
  const bytes = images.reduce((sum, { data }) => sum + data.length + STRUCT_BYTES, 0);
  if (bytes > MAX_BYTES) throw check.outOfRange(what, `at most ${MAX_BYTES} bytes in all`, bytes);
  const structBytes = images.length * STRUCT_BYTES;
  const block = new StructBlock(structBytes, bytes - structBytes);
  for (const [i, { width, height, data }] of images.entries()) {
    block.setInt(i * STRUCT_BYTES, width);
    block.setInt(i * STRUCT_BYTES + 4, height);
    block.setArray(i * STRUCT_BYTES + 8, data);
  }
  return block.bytes;
}
