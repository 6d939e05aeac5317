// Reads an X11 window property through Xlib, where GLFW has no safe way to.
import { readBytes, toCString } from "./c_memory.ts";
import { bindSymbols } from "./system.ts";

const SYMBOLS = {
  XInternAtom: { parameters: ["pointer", "buffer", "i32"], result: "usize" },
  XGetWindowProperty: {
    parameters: [
      ...["pointer", "usize", "usize", "isize", "isize", "i32", "usize"],
      ...["buffer", "buffer", "buffer", "buffer", "buffer"],
    ],
    result: "i32",
  },
  XFree: { parameters: ["pointer"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

const CARDINAL = 6n;

let xlib: Deno.StaticForeignLibraryInterface<typeof SYMBOLS> | undefined;

/** The first `count` numbers of a window's property; fewer, or none, if it does not have them. */
export function readCardinals(
  display: Deno.PointerValue,
  window: bigint,
  property: string,
  count: number,
): number[] {
  xlib ??= bindSymbols("libX11.so.6", SYMBOLS);
  const atom = xlib.XInternAtom(display, toCString(property), 0);
  const [unused, length, data] = [0, 0, 0].map(() => new BigUint64Array(1));
  const request = [display, window, atom, 0n, BigInt(count), 0, CARDINAL] as const;
  xlib.XGetWindowProperty(...request, unused, unused, length, unused, data);
  const pointer = Deno.UnsafePointer.create(data[0]);
  // Xlib widens each 32-bit item to a long.
  const values = Array.from(new BigInt64Array(readBytes(pointer, Number(length[0]) * 8)), Number);
  if (pointer) xlib.XFree(pointer);
  return values;
}
