import { assert, assertEquals } from "@std/assert";
import { decode, encode } from "fast-png";
import { bitmapPixels, decodeImage, isBitmap, takePixels, toRgba8 } from "../../image/bitmap.ts";
import { encodePng } from "../../image/png.ts";

const [width, height] = [37, 21];

/** Slopes and noise, so that an encoder has use for each of its row filters. */
function sample(channels, depth) {
  const data = (depth === 8 ? Uint8Array : Uint16Array).from(
    { length: width * height * channels },
    (_, i) => i < 200 * channels ? i * 3 : Math.imul(i, i * 2654435761) >>> 9,
  );
  return { width, height, channels, data };
}

for (const depth of [8, 16]) {
  Deno.test(`both ways to a bitmap's pixels give every ${depth}-bit layout unchanged`, async () => {
    for (const channels of [1, 2, 3, 4]) {
      const image = sample(channels, depth), file = encode({ ...image, depth });
      const bitmap = await createImageBitmap(new Blob([file]));
      assert(isBitmap(bitmap) && !isBitmap(image));
      assertEquals(bitmapPixels(bitmap, depth), image);
      assertEquals(await takePixels(bitmap), image);
      assertEquals(await decodeImage(file), image);
    }
  });
}

Deno.test("a file still decodes when Deno's undocumented method is gone", async () => {
  const key = Symbol.for("Deno_bitmapData"), image = sample(2, 16);
  const method = Object.getOwnPropertyDescriptor(ImageBitmap.prototype, key);
  delete ImageBitmap.prototype[key];
  try {
    assertEquals(bitmapPixels(await createImageBitmap(new ImageData(1, 1))), null);
    assertEquals(await decodeImage(encode({ ...image, depth: 16 })), image);
  } finally {
    Object.defineProperty(ImageBitmap.prototype, key, method);
  }
});

Deno.test("every layout converts to RGBA as a browser shows it", () => {
  const rgba = (data) => [...toRgba8({ width: 1, height: 1, channels: data.length, data })];
  assertEquals(rgba(Uint8Array.of(7)), [7, 7, 7, 255]);
  assertEquals(rgba(Uint8Array.of(7, 0)), [7, 7, 7, 0]);
  assertEquals(rgba(Uint8Array.of(1, 2, 3)), [1, 2, 3, 255]);
  assertEquals(rgba(Uint16Array.of(65535, 128, 129, 32896)), [255, 0, 1, 128]);
});

Deno.test("another decoder reads what encodePng writes, checksums included", () => {
  for (const channels of [1, 2, 3, 4]) {
    const image = sample(channels, 8), read = decode(encodePng(image), { checkCrc: true });
    assertEquals([read.width, read.height, read.channels], [width, height, channels]);
    assertEquals([...read.data], [...image.data]);
  }
});

Deno.test("encodePng works after a page has taken the name `process`", () => {
  const original = Object.getOwnPropertyDescriptor(globalThis, "process");
  globalThis.process = undefined;
  try {
    assertEquals(decode(encodePng(sample(4, 8))).width, width);
  } finally {
    Object.defineProperty(globalThis, "process", original);
  }
});
