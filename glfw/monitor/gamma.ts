import { readBytes, readPointers, StructBlock } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";

/** What a monitor shows for each level of each channel. The three have the same length. */
export interface GammaRamp {
  /** The red response, from 0 to 65535. */
  red: Uint16Array;
  /** The green response. */
  green: Uint16Array;
  /** The blue response. */
  blue: Uint16Array;
}

// `GLFWgammaramp` is a pointer for each channel, then their length.
const CHANNELS = ["red", "green", "blue"] as const;
const LENGTH_OFFSET = 24;
const STRUCT_BYTES = 32;

/** A copy of the `GLFWgammaramp` at `pointer`, unless the monitor has none. */
export function decodeRamp(pointer: Deno.PointerValue): GammaRamp | null {
  const length = pointer && new Deno.UnsafePointerView(pointer).getUint32(LENGTH_OFFSET);
  if (!length) return null;
  const [red, green, blue] = readPointers(pointer, 3)
    .map((channel) => new Uint16Array(readBytes(channel, length * 2)));
  return { red, green, blue };
}

/** A checked copy of `ramp`. */
export function checkRamp(call: string, ramp: GammaRamp): GammaRamp {
  check.object(`${call}: ramp`, ramp, "{ red, green, blue }");
  const [red, green, blue] = CHANNELS.map((name) => {
    const channel = ramp[name];
    if (channel instanceof Uint16Array) return new Uint16Array(channel);
    throw check.wrongType(`${call}: ramp.${name}`, "a Uint16Array", channel);
  });
  if (red.length === 0 || green.length !== red.length || blue.length !== red.length) {
    throw new RangeError(
      `${call}: the ramp's channels must have one length above 0, not ` +
        `${red.length}, ${green.length} and ${blue.length}`,
    );
  }
  return { red, green, blue };
}

/** A checked ramp as a `GLFWgammaramp`. */
export function encodeRamp(ramp: GammaRamp): Uint8Array<ArrayBuffer> {
  const block = new StructBlock(STRUCT_BYTES, 3 * ramp.red.byteLength);
  for (const [i, name] of CHANNELS.entries()) block.setArray(i * 8, ramp[name]);
  block.setInt(LENGTH_OFFSET, ramp.red.length);
  return block.bytes;
}
