// What Glazier asks Xlib itself, because GLFW does not tell or has no safe way to.
import { fromCString, readBytes, toCString } from "./c_memory.ts";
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
  XDisplayString: { parameters: ["pointer"], result: "pointer" },
  XDefaultRootWindow: { parameters: ["pointer"], result: "usize" },
  XFree: { parameters: ["pointer"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

const CARDINAL = 6n;

const RANDR_SYMBOLS = {
  XRRGetScreenResourcesCurrent: { parameters: ["pointer", "usize"], result: "pointer" },
  XRRFreeScreenResources: { parameters: ["pointer"], result: "void" },
  XRRGetCrtcInfo: { parameters: ["pointer", "pointer", "usize"], result: "pointer" },
  XRRFreeCrtcInfo: { parameters: ["pointer"], result: "void" },
} as const satisfies Deno.ForeignLibraryInterface;

/** The offset of `mode` in an `XRRCrtcInfo`. */
const MODE_OFFSET = 24;

let boundXlib: Deno.StaticForeignLibraryInterface<typeof SYMBOLS> | undefined;
let randr: Deno.StaticForeignLibraryInterface<typeof RANDR_SYMBOLS> | undefined;

const openXlib = () => boundXlib ??= bindSymbols("libX11.so.6", SYMBOLS);

/** The first `count` numbers of a window's property; fewer, or none, if it does not have them. */
export function readCardinals(
  display: Deno.PointerValue,
  window: bigint,
  property: string,
  count: number,
): number[] {
  const xlib = openXlib();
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

/** The name under which a display was opened, such as `":0"`. */
export function displayName(display: Deno.PointerValue): string {
  return fromCString(openXlib().XDisplayString(display)) ?? "";
}

/** The `RRMode` that a CRTC is in, or 0 if it is off. */
export function readCrtcMode(display: Deno.PointerValue, crtc: bigint): bigint {
  randr ??= bindSymbols("libXrandr.so.2", RANDR_SYMBOLS);
  const root = openXlib().XDefaultRootWindow(display);
  const resources = randr.XRRGetScreenResourcesCurrent(display, root);
  const info = randr.XRRGetCrtcInfo(display, resources, crtc);
  const mode = info ? new Deno.UnsafePointerView(info).getBigUint64(MODE_OFFSET) : 0n;
  randr.XRRFreeCrtcInfo(info);
  randr.XRRFreeScreenResources(resources);
  return mode;
}
