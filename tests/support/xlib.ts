// Just enough of Xlib and GLX for what no packaged tool does.

const MOTION_NOTIFY = 6;

export const xlib = Deno.dlopen("libX11.so.6", {
  XOpenDisplay: { parameters: ["pointer"], result: "pointer" },
  XSendEvent: { parameters: ["pointer", "usize", "i32", "i64", "buffer"], result: "i32" },
  XSync: { parameters: ["pointer", "i32"], result: "i32" },
}).symbols;

/**
 * Moves a window's cursor to each x from `first` on, `count` times, and waits for the server. Sent
 * on the window's own connection, the events are in its queue when this returns.
 */
export function sendMotions(display, win, first, count) {
  const event = new DataView(new ArrayBuffer(192));
  const bytes = new Uint8Array(event.buffer);
  event.setInt32(0, MOTION_NOTIFY, true);
  event.setBigUint64(32, BigInt(win), true);
  for (let i = 0; i < count; i++) {
    event.setInt32(64, first + i, true);
    xlib.XSendEvent(display, BigInt(win), 0, 0n, bytes);
  }
  xlib.XSync(display, 0);
}

/** Whether the X server has a window configuration with that many samples. It asks GLX, not GLFW. */
export function offersSamples(samples) {
  const GLX_SAMPLES = 100001;
  const { glXChooseFBConfig } = Deno.dlopen("libGL.so.1", {
    glXChooseFBConfig: { parameters: ["pointer", "i32", "buffer", "buffer"], result: "pointer" },
  }).symbols;
  const count = new Int32Array(1);
  glXChooseFBConfig(xlib.XOpenDisplay(null), 0, Int32Array.of(GLX_SAMPLES, samples, 0), count);
  return count[0] > 0;
}
