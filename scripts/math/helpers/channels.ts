// What float and byte colours share: CSS hex notation and the conversions of one channel.
import { outOfRange } from "./checks.ts";

const bytes = new Uint8Array(4);

const OPAQUE_HEX = /^#(?:[0-9a-f]{3}){1,2}$/i;
const ANY_HEX = /^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i;

function digitAt(hex: string, index: number): number {
  const code = hex.charCodeAt(index);
  // Letters of either case have bit 6 set, and count from 1 in the low four bits.
  return (code & 15) + (code & 64 ? 9 : 0);
}

/** Red, green, blue and alpha bytes, valid until the next call. Alpha needs 4 `channels`. */
export function parseHex(call: string, hex: string, channels: number): Uint8Array {
  if (typeof hex !== "string" || !(channels === 3 ? OPAQUE_HEX : ANY_HEX).test(hex)) {
    const forms = channels === 3 ? "#rgb or #rrggbb" : "#rgb, #rgba, #rrggbb or #rrggbbaa";
    throw outOfRange(call, "hex", forms, hex);
  }
  const width = hex.length <= 5 ? 1 : 2;
  bytes[3] = 255;
  for (let channel = 0, at = 1; at < hex.length; channel++, at += width) {
    bytes[channel] = 16 * digitAt(hex, at) + digitAt(hex, at + width - 1);
  }
  return bytes;
}

/** Bytes in CSS hex notation. */
export function formatHex(...channels: number[]): string {
  return `#${channels.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** The byte nearest to a channel that is clamped to 0..1. NaN gives 0. */
export function toByte(channel: number): number {
  return channel > 0 ? Math.round(255 * Math.min(channel, 1)) : 0;
}
