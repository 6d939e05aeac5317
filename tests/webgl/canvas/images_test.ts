import { createCanvas } from "@napi-rs/canvas";
import { assertEquals, assertMatch } from "@std/assert";
import { encode } from "fast-png";
import { Canvas, Image } from "@glazier/glazier/webgl";
import { fill, uploaded } from "./drawing.ts";
import { runPage } from "./support.ts";

const TEXELS = [255, 0, 0, 255, 0, 255, 0, 51];
const pngUrl = (image) => `data:image/png;base64,${encode(image).toBase64()}`;
const COLUMN = pngUrl({ width: 1, height: 2, data: Uint8Array.from(TEXELS) });

Deno.test("every kind of image source uploads top row first with straight alpha", async () => {
  using canvas = new Canvas({ headless: true });
  using other = new Canvas({ headless: true, width: 1, height: 2 });
  const gl = canvas.getContext("webgl2"), image = new Image();
  image.src = COLUMN;
  assertEquals([image.complete, image.width], [false, 0]);
  await image.decode();
  const data = new ImageData(Uint8ClampedArray.from(TEXELS), 1, 2);
  const painter = fill(other, [0, 51, 0, 51]);
  painter.enable(gl.SCISSOR_TEST);
  painter.scissor(0, 1, 1, 1);
  fill(other, [255, 0, 0, 255]);
  const flat = createCanvas(1, 2), pen = flat.getContext("2d");
  for (const [y, color] of ["red", "rgba(0, 255, 0, 0.2)"].entries()) {
    pen.fillStyle = color;
    pen.fillRect(0, y, 1, 1);
  }
  const sources = [image, data, other, flat, pen.getImageData(0, 0, 1, 2)];
  for (const source of [...sources, await createImageBitmap(data)]) {
    assertEquals(uploaded(gl, source), TEXELS, source.constructor.name);
  }
});

Deno.test("createImageBitmap takes what a browser's does, and premultiplies as it does", async () => {
  const grey = pngUrl({
    width: 1,
    height: 1,
    channels: 1,
    depth: 16,
    data: Uint16Array.of(0x8080),
  });
  const { lines } = await runPage(`
    const gl = new Canvas({ headless: true }).getContext("webgl2");
    const show = async (...rest) => console.log(uploaded(gl, await createImageBitmap(...rest)).join());
    const blob = (url) => fetch(url).then((response) => response.blob());
    const image = Object.assign(new Image(), { src: "${COLUMN}" });
    await createImageBitmap(image).catch((error) => console.log(error.name));
    await image.decode();
    await show(image);
    await show(await blob("${COLUMN}"), { imageOrientation: "none", premultiplyAlpha: "none" });
    await show(image, { imageOrientation: "flipY", premultiplyAlpha: "premultiply" });
    await show(await createImageBitmap(image), 0, 1, 1, 1);
    await show(await blob("${COLUMN}"), 1, 1, -2, -1);
    await show(await blob("${grey}"));`);
  assertEquals(lines, [
    "InvalidStateError",
    "255,0,0,255,0,51,0,51",
    TEXELS.join(),
    "0,51,0,51,255,0,0,255",
    "0,51,0,51",
    "0,0,0,0,255,0,0,255",
    "128,128,128,255",
  ]);
});

Deno.test("an image that cannot be loaded says why, and a later src wins", async () => {
  const { lines, stderr } = await runPage(
    `for (const src of ["missing.png", "LICENSE"]) {
      const image = Object.assign(new Image(), { src, onerror: ({ type }) => console.log(type) });
      await image.decode().catch((error) => console.log(error.name));
    }
    const image = Object.assign(new Image(), { src: "LICENSE", onerror: () => console.log("no") });
    image.src = "${COLUMN}";
    image.onload = () => console.log(image.naturalHeight);`,
    `{ baseUrl: "${import.meta.resolve("../../../mod.ts")}" }`,
  );
  assertEquals(lines, ["error", "EncodingError", "error", "EncodingError", "2"]);
  assertMatch(
    stderr,
    /could not load file:.*missing.png: .+\n.*could not load file:.*LICENSE: it is not a sound PNG/,
  );
});
