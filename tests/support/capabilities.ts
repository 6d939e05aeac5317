// What some machines lack. The tasks install all of it on Debian, but Windows and macOS have less.

/** The system on which the programs under test run. The Wine task drives them from Linux. */
const os = Deno.env.has("GLAZIER_TEST_DENO") ? "windows" : Deno.build.os;

/** Each capability, by the words that follow "needs" in the name of a test that is skipped. */
const PRESENT = {
  "Linux": os === "linux",
  "Windows": os === "windows",
  "X11": Deno.build.os === "linux",
  "EGL": os === "linux",
  "OSMesa": os === "linux",
  "OpenGL ES": os === "linux",
  "OpenGL 4.3": os !== "darwin" &&
    parseFloat(Deno.env.get("MESA_GL_VERSION_OVERRIDE") ?? "4.3") >= 4.3,
  "a C compiler for Linux": os === "linux",
  "ImageMagick": os === "linux",
  "Mesa's environment variables": os === "linux",
};

/** The first of `capabilities` that this machine lacks, or null. */
export function lacking(...capabilities) {
  for (const name of capabilities) {
    if (!(name in PRESENT)) throw new Error(`No capability is called "${name}"`);
  }
  return capabilities.find((name) => !PRESENT[name]) ?? null;
}

class Lack extends Error {}

/** Skips the rest of the running test, which has found that the machine lacks `capability`. */
export function skipFor(capability) {
  throw new Lack(capability);
}

/** Skips the rest of the running test if the machine lacks `capability`. */
export function need(capability) {
  if (lacking(capability)) skipFor(capability);
}

/** Gives a `Deno.test(name, fn)` that skips the test, and says why, where a capability is lacking. */
export function testWith(...capabilities) {
  const missing = lacking(...capabilities);
  return (name, fn) =>
    Deno.test({
      name: missing ? `${name} (needs ${missing})` : name,
      ignore: missing !== null,
      fn,
    });
}

/** The errors by which the system says that it lacks a capability, in a test or a child of one. */
const SIGNS = [
  [/Failed to spawn '(cc|gcc)'/, "a C compiler for Linux"],
  [/Failed to spawn '(xdotool|xprop|xwininfo|xwd|wmctrl|xclip|Xorg)'/, "X11"],
  [/Failed to spawn 'convert'|Invalid Parameter - /, "ImageMagick"],
  [
    /OpenGL ES requested but WGL_|the driver has no OpenGL ES|macOS has OpenGL ES only/,
    "OpenGL ES",
  ],
  [/OpenGL ES is not available (on macOS|via NSGL)/, "OpenGL ES"],
  [/EGL: Library not found|could not load EGL/, "EGL"],
  [/OSMesa: Library not found/, "OSMesa"],
];

/** The capability whose lack caused `error`, or null. It never excuses what the machine should have. */
export function lackBehind(error) {
  if (error instanceof Lack) return error.message;
  // Mesa can be told to hide extensions, to stand in for a lesser driver.
  const extension = /needs (GL_\w+), but the context is/.exec(error?.message)?.[1];
  if (extension && Deno.env.has("MESA_EXTENSION_OVERRIDE")) return extension;
  // A failed comparison may quote such words without having been caused by them.
  if (error?.name === "AssertionError" && !error.message.includes("Uncaught")) return null;
  const sign = SIGNS.find(([pattern]) => pattern.test(error?.message ?? ""));
  return sign ? lacking(sign[1]) : null;
}
