// Cursor motions that are in a window's queue by the time the call returns.

const WM_MOUSEMOVE = 0x200;

const { sendMotions } = Deno.build.os === "linux" ? await import("../support/xlib.ts") : {};
const user32 = Deno.build.os === "windows" && Deno.dlopen("user32.dll", {
  PostMessageW: { parameters: ["pointer", "u32", "usize", "isize"], result: "i32" },
}).symbols;

/** Queues a motion to each x from `first` on, `count` times. */
export function queueMotions(win, first, count) {
  const { display, window: id } = win.nativeHandles;
  if (sendMotions) return sendMotions(display, id, first, count);
  for (let x = first; x < first + count; x++) user32.PostMessageW(id, WM_MOUSEMOVE, 0n, BigInt(x));
}
