import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { decode, encode } from "fast-png";
import { draw, gl, glfw } from "@glazier/glazier";
import { BLUE, getInteger, GREEN, openWindow, portableTest, RED, windowTest } from "../support.ts";
import { dot, image, show } from "./support.ts";

const ONCE = { openglDebugContext: true };
const png = (source, depth = 8) =>
  encode({ ...source, depth, channels: source.data.length / source.width / source.height });

/** Gives ImageMagick's output for a file's bytes. */
async function convert(file, input, ...args) {
  const child = new Deno.Command("convert", {
    args: [`${input}:-`, ...args],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [{ success, stdout }] = await Promise.all([
    child.output(),
    new Blob([file]).stream().pipeTo(child.stdin),
  ]);
  assert(success, `convert ${args.join(" ")}`);
  return stdout;
}

/** Smooth colours, of a width that needs row padding, with alpha that falls to 0. */
const gradient = png(image(
  13,
  9,
  Array.from({ length: 13 * 9 }, (_, i) => [i % 13 * 20, 250 - 2 * i, 90, 240 - (i / 13 | 0) * 30]),
));

const GREY = "-colorspace Gray", OPAQUE = "-alpha off";
const pngOf = (type, depth) => `-define png:color-type=${type} -define png:bit-depth=${depth}`;
/** The file's format, how ImageMagick makes it, and how far two decoders may differ. */
const FILES = [
  ...[1, 2, 4, 8, 16].map((
    depth,
  ) => ["png", `${OPAQUE} ${GREY} -depth ${depth} ${pngOf(0, depth)}`]),
  ...[8, 16].flatMap((depth) => [
    ["png", `${GREY} ${pngOf(4, depth)}`],
    ["png", `${OPAQUE} ${pngOf(2, depth)}`],
    ["png", `-interlace PNG ${pngOf(6, depth)}`],
  ]),
  ["png8", "-colors 16"],
  ["jpeg", `${OPAQUE} -sampling-factor 1x1`, 4],
  ["jpeg", `${OPAQUE} -sampling-factor 1x1 -interlace JPEG`, 4],
  ["jpeg", `${OPAQUE} ${GREY}`, 2],
  ["gif", `${OPAQUE} -interlace GIF`],
  ["bmp", ""],
  ["bmp3", `${OPAQUE} -colors 16 -type Palette`],
  ["webp", "-define webp:lossless=true"],
  ["webp", OPAQUE, 12],
  ["ico", ""],
];

windowTest("every kind of file gives the pixels that ImageMagick finds in it", async () => {
  for (const [type, how, tolerance = 1] of FILES) {
    const file = await convert(gradient, "png", ...how.split(" ").filter(Boolean), `${type}:-`);
    const expected = await convert(file, type.replace(/\d/, ""), "-depth", "8", "rgba:-");
    using texture = await draw.Texture.load(file, { format: "rgba8" });
    assertEquals([texture.width, texture.height], [13, 9]);
    texture.read().forEach((value, i) => {
      const visible = i % 4 === 3 || expected[i | 3] > 0;
      if (visible) assertAlmostEquals(value, expected[i], tolerance, `${type} ${how}, at ${i}`);
    });
  }
}, ONCE);

portableTest("a file goes into any format that fits it", async (win) => {
  const bytes = png(dot([255, 51, 0, 102])),
    deep = png({ width: 1, height: 1, data: Uint16Array.of(1000) }, 16);
  const read = async (file, format) => [...(await draw.Texture.load(file, { format })).read()];
  assertEquals(await read(bytes, "rg8"), [255, 51]);
  assertEquals(await read(bytes, "rgba32f"), [1, 0.2, 0, 0.4].map(Math.fround));
  assertEquals(await read(bytes, "rgba16i"), [255, 51, 0, 102]);
  if (draw.Texture.supports("r16")) {
    assertEquals(await read(bytes, "r16"), [65535]);
    assertEquals(await read(deep, undefined), [1000, 1000, 1000, 65535]);
  } else assertEquals((await draw.Texture.load(deep)).format, "rgba16f");
  assertEquals(await read(deep, "r32ui"), [1000]);
  assertEquals(await read(png(dot([9, 0])), "rg8"), [9, 9]);
  for (const format of ["rgb8", "r11g11b10f", "rgb10a2", "rgb16f"]) {
    assertAlmostEquals(show(win, await draw.Texture.load(bytes, { format }))[1], 51, 1);
  }
  assertEquals(show(win, await draw.Texture.load(png(dot([188])), { format: "srgb8" }))[2], 128);
  for (const format of ["r8ui", "depth24", "bc4"]) {
    await assertRejects(() => read(deep, format), TypeError, "16-bit colours, which do not fit");
  }
}, ONCE);

windowTest("a URL, a path, a Blob and bytes all load, first row at v = 0", async () => {
  const file = png(image(1, 2, [RED, BLUE])), folder = Deno.makeTempDirSync();
  const path = join(folder, "a picture.png"), padded = Uint8Array.of(0, ...file);
  Deno.writeFileSync(path, file);
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => url.endsWith("/a.png") ? new Response(file) : new Response("", { status: 404 }),
  );
  try {
    const web = `http://127.0.0.1:${server.addr.port}`;
    const sources = [path, toFileUrl(path), toFileUrl(path).href, `${web}/a.png`, new Blob([file])];
    sources.push(padded.subarray(1), padded.slice(1).buffer, `data:;base64,${file.toBase64()}`);
    for (const source of sources) {
      assertEquals([...(await draw.Texture.load(source)).read()], [...RED, ...BLUE]);
    }
    assertEquals([...(await draw.Texture.load(path, { flipY: true })).read()], [...BLUE, ...RED]);
    await assertRejects(
      () => draw.Texture.load(`${web}/b.png`),
      Error,
      'b.png": the server answered 404',
    );
    await assertRejects(
      () => draw.Texture.load(`${path}x`),
      Deno.errors.NotFound,
      "Texture.load: cannot read",
    );
  } finally {
    await server.shutdown();
    Deno.removeSync(folder, { recursive: true });
  }
}, ONCE);

/** A JPEG with one more segment, straight after its start mark. */
function withSegment(jpeg, mark, ...parts) {
  const body = parts.flatMap((part) =>
    typeof part === "string" ? [...new TextEncoder().encode(part)] : part
  );
  return Uint8Array.of(
    255,
    0xd8,
    255,
    mark,
    ...word(body.length + 2).slice(2),
    ...body,
    ...jpeg.subarray(2),
  );
}
const word = (value) => [value >> 24, value >> 16 & 255, value >> 8 & 255, value & 255];

windowTest("a JPEG is turned as its Exif says, and a grey profile does not stop it", async () => {
  const jpeg = await convert(png(image(2, 1, [90, 90])), "png", "-quality", "100", "jpeg:-");
  const quarterTurn = [0, 42, ...word(8), 0, 1, 1, 0x12, 0, 3, ...word(1), 0, 6, 0, 0, ...word(0)];
  const turned = await draw.Texture.load(withSegment(jpeg, 0xe1, "Exif\0\0MM", quarterTurn));
  assertEquals([turned.width, turned.height], [1, 2]);
  // The smallest ICC profile: a header, and one tag with a straight tone curve.
  const profile = [
    word(156),
    word(0),
    word(0x2100000),
    "mntrGRAYXYZ ",
    Array(12).fill(0),
    "acsp",
    Array(88).fill(0),
    word(1),
    "kTRC",
    word(144),
    word(12),
    "curv",
    word(0),
    word(0),
  ];
  const file = withSegment(jpeg, 0xe2, "ICC_PROFILE\0", [1, 1], ...profile);
  assertEquals((await draw.Texture.load(file)).width, 2);
}, ONCE);

portableTest("six files of different kinds make a cube", async (win) => {
  const faces = [RED, [7], [7, 255], [1, 2, 3], GREEN, BLUE].map((color) => png(dot(color)));
  const cube = await draw.Texture.load(faces, { kind: "cube", mipmaps: true });
  assertEquals(show(win, cube, "samplerCube", "texture(t, vec3(-1, 0, 0))"), [7, 7, 7, 255]);
  faces[4] = gradient;
  await assertRejects(
    () => draw.Texture.load(faces, { kind: "cube" }),
    RangeError,
    "source[4] is 13x9",
  );
}, ONCE);

windowTest("a broken or oversized file is refused, and the error names it", async () => {
  const most = getInteger(gl.MAX_TEXTURE_SIZE);
  const wide = png({ width: most + 1, height: 1, data: new Uint8Array(most + 1) });
  for (
    const [bytes, type, text] of [
      [(await convert(gradient, "png", "jpeg:-")).slice(0, -20), Error, "it ends too early"],
      [gradient.slice(0, 60), Error, '"a.png" is damaged'],
      [
        "<!DOCTYPE html>",
        Error,
        'is not a PNG, JPEG, GIF, BMP, WebP or ICO file; it begins with "<!DOC',
      ],
      ["", Error, '"a.png" is empty'],
      [
        wide,
        RangeError,
        `"a.png": image.width must be an integer from 1 to ${most}, not ${most + 1}`,
      ],
    ]
  ) await assertRejects(() => draw.Texture.load(new File([bytes], "a.png")), type, text);
  const moved = gradient.slice();
  moved.buffer.transfer();
  await assertRejects(() => draw.Texture.load(moved), TypeError, "has been transferred");
  await assertRejects(() => draw.Texture.load(5), TypeError, "source must be a URL, a path");
  await assertRejects(() => draw.Texture.load(gradient, { mipmap: 1 }), TypeError, '"mipmaps"?');
}, ONCE);

windowTest("a texture belongs to the context in which load was called", async (first) => {
  const loading = draw.Texture.load(png(dot(RED))), second = openWindow();
  const texture = await loading;
  assertStrictEquals(glfw.currentContext(), second);
  const orphan = draw.Texture.load(gradient);
  second.destroy();
  await assertRejects(() => orphan, Error, "the context ended");
  first.makeCurrent();
  assertEquals(show(first, texture), RED);
}, ONCE);

portableTest("an ImageBitmap makes a texture, or a part of one", async () => {
  const bitmap = (source, depth) => createImageBitmap(new Blob([png(source, depth)]));
  const texture = new draw.Texture(await bitmap(image(2, 1, [7, 255, 9, 0])));
  assertEquals([...texture.read()], [7, 7, 7, 255, 9, 9, 9, 0]);
  const blue = await bitmap(dot([0, 0, 255]));
  texture.write(blue, { x: 1 });
  assertEquals([...texture.read().subarray(4)], BLUE);
  blue.close();
  assertThrows(() => texture.write(blue), TypeError, "has been closed");
  const heights = await bitmap({ width: 3, height: 1, data: Uint16Array.of(5000, 5100, 5800) }, 16);
  assertThrows(() => new draw.Texture(heights), TypeError, "Give the file to Texture.load");
  assertEquals([...new draw.Texture(heights, { format: "r16ui" }).read()], [5000, 5100, 5800]);
}, ONCE);

windowTest("toPng saves what readPixels gives", async (win) => {
  draw.clear({ color: [0, 0, 1, 1] });
  draw.withState({ scissor: { width: 5, height: 3 } }, () => draw.clear({ color: [1, 0, 0, 0] }));
  const picture = draw.readPixels(win), saved = decode(await draw.toPng(picture));
  assertEquals([saved.width, saved.height, ...saved.data], [32, 32, ...picture.data]);
  const halves = new ImageData(Float16Array.of(2, 0.5, 0, 1), 1, 1, {
    pixelFormat: "rgba-float16",
  });
  assertEquals([...decode(await draw.toPng(halves)).data], [255, 128, 0, 255]);
  await assertRejects(() => draw.toPng({ ...picture, width: 31 }), RangeError, "for each of 31x32");
  await assertRejects(() => draw.toPng(win), TypeError, "draw.toPng: picture.data");
}, ONCE);

windowTest("load keeps what it was given, though the caller reuses it at once", async () => {
  const bytes = await draw.toPng({ width: 1, height: 2, data: Uint8Array.of(10, 20) });
  const files = [bytes, bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length)];
  const options = { kind: "array", format: "r8", flipY: true };
  const loading = draw.Texture.load(files, options);
  bytes.fill(0);
  new Uint8Array(files.pop()).fill(0);
  options.flipY = false;
  assertEquals([...(await loading).read()], [20, 10, 20, 10]);
}, ONCE);
