// Says which part of a browser a program has asked for in vain, so that a black picture has a cause.

const warned = new Set<string>();

/** Prints `message` the first time only. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`Glazier: ${message}`);
}

export const NO_VIDEO = "there is no <video>. Decode the frames with another library, and upload " +
  "each as an ImageData.";

export const NO_2D = 'getContext("2d") gives null, since there is no 2D drawing. For text and ' +
  "canvas textures, pass a library's createCanvas, such as that of @napi-rs/canvas, to " +
  "installGlobals({ createCanvas2d }).";
