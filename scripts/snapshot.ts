// Runs a program for a few frames, and saves what its first window shows.
// Usage: snapshot.ts <program> <picture.png> [frames]
import { pathToFileURL } from "node:url";
import { encode } from "fast-png";
import { draw, glfw } from "@glazier/glazier";

const [program, picture, frames = "10"] = Deno.args.splice(0, 3);
const { swapBuffers } = glfw.Window.prototype;
let first: glfw.Window | undefined;
let drawn = 0;

glfw.Window.prototype.swapBuffers = function (): void {
  first ??= this;
  if (this === first && ++drawn === Number(frames)) {
    const { width, height, data } = draw.readPixels(this);
    // A window is opaque whatever alpha was drawn into it.
    const rgb = new Uint8Array(data.filter((_, i) => i % 4 < 3));
    Deno.writeFileSync(picture, encode({ width, height, data: rgb, channels: 3 }));
  }
  if (drawn >= Number(frames)) this.shouldClose = true;
  swapBuffers.call(this);
};

await import(pathToFileURL(program).href);
if (drawn < Number(frames)) throw new Error(`${program} ended after ${drawn} frames`);
