// Converts arguments as Web IDL does. `what` names the call and the argument, for a message.
import { wrongType } from "../../ffi/checks.ts";
import { sourcePixels } from "../canvas/image_source.ts";
import type { Bytes, SourceImage } from "./types.ts";

/** The error for a call with too few arguments, or a number that no overload takes. */
export function wrongCount(call: string, expected: string, count: number): TypeError {
  return new TypeError(
    `${call} takes ${expected} argument${expected === "1" ? "" : "s"}, not ${count}`,
  );
}

function wrap(value: number, toBits: (bits: number, value: bigint) => bigint): number {
  return Number.isFinite(value) ? Number(toBits(64, BigInt(Math.trunc(value)))) : 0;
}

export function toInt64(value: number): number {
  value = +value;
  return (value | 0) === value ? value | 0 : wrap(value, BigInt.asIntN);
}

export function toUint64(value: number): number {
  value = +value;
  return (value & 0x7fffffff) === value ? value | 0 : wrap(value, BigInt.asUintN);
}

function toSequence<T>(value: unknown, what: string, convert: (element: number) => T): T[] {
  const iterable = value as Iterable<number> | null;
  if (typeof iterable === "object" && typeof iterable?.[Symbol.iterator] === "function") {
    return Array.from(iterable, convert);
  }
  throw wrongType(what, "an array or a typed array", value);
}

export function toStrings(value: unknown, what: string): string[] {
  return toSequence(value, what, (element) => `${element}`);
}

const isUint = (element: unknown) => typeof element === "number" && element >>> 0 === element;
const toUint = (element: number) => element >>> 0;
const toNumber = (element: number) => +element;

/** The result may be the caller's own array, so it must not be kept. */
export function toUints(value: unknown, what: string): number[] {
  if (!Array.isArray(value)) return toSequence(value, what, toUint);
  for (let i = 0; i < value.length; i++) if (!isUint(value[i])) return Array.from(value, toUint);
  return value;
}

/**
 * An array of numbers or any typed array as it is, since storing its elements converts them, and a
 * converted copy of any other sequence. `instanceof` would take as long as the rest of the call.
 */
export function toList(value: unknown, what: string): ArrayLike<number> {
  if (!Array.isArray(value)) {
    const list = value as Float32Array;
    return ArrayBuffer.isView(value) && list.length >= 0 ? list : toSequence(value, what, toNumber);
  }
  for (let i = 0; i < value.length; i++) {
    if (typeof value[i] !== "number") return Array.from(value, toNumber);
  }
  return value;
}

const NOTHING = new Uint8Array(0);

export function toView(value: unknown, what: string): ArrayBufferView {
  if (!ArrayBuffer.isView(value)) throw wrongType(what, "a typed array or a DataView", value);
  // A typed array whose buffer is detached is empty, but such a DataView throws when measured.
  return value instanceof DataView && (value.buffer as ArrayBuffer).detached ? NOTHING : value;
}

export function isBytes(value: unknown): value is ArrayBufferView | ArrayBufferLike {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer ||
    value instanceof SharedArrayBuffer;
}

export function toBytes(value: unknown, what: string): Bytes {
  if (ArrayBuffer.isView(value)) return toView(value, what);
  if (value instanceof ArrayBuffer) return value;
  if (value instanceof SharedArrayBuffer) return new Uint8Array(value);
  throw wrongType(what, "a typed array, a DataView or an ArrayBuffer", value);
}

export function toImage(value: unknown, what: string): SourceImage {
  const image = sourcePixels(value);
  if (image === null) throw wrongType(what, "an ImageBitmap, ImageData, Image or canvas", value);
  return image;
}
