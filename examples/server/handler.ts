// Answers each request with a picture. `deno serve` can run it on every core:
//   deno serve --parallel --host 127.0.0.1 --allow-ffi examples/server/handler.ts
import { drawCube } from "./cube.ts";

/** A picture costs memory and time in proportion to its area, and anyone may ask for one. */
const MAX_SIDE = 1024;

const isSide = (side: number) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE;

export default {
  async fetch(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname !== "/") {
      return new Response("Try /?width=640&height=480&angle=35\n", { status: 404 });
    }
    const width = Number(searchParams.get("width") ?? 640);
    const height = Number(searchParams.get("height") ?? 480);
    const angle = Number(searchParams.get("angle") ?? 35);
    if (!isSide(width) || !isSide(height) || !Number.isFinite(angle)) {
      const rule = `width and height must be integers from 1 to ${MAX_SIDE}, and angle a number\n`;
      return new Response(rule, { status: 400 });
    }
    const png = await drawCube({ width, height, angle: angle % 360 });
    return new Response(png, { headers: { "content-type": "image/png" } });
  },
};
