import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { FORMATS } from "../../../draw/texture/formats.ts";
import {
  BLACK,
  BLUE,
  colorProgram,
  fill,
  getInteger,
  GREEN,
  pixel,
  portableTest,
  RED,
  SIZE,
  WHITE,
  windowTest,
} from "../support.ts";

const image = (width, height, colors) => ({ width, height, data: Uint8Array.from(colors.flat()) });
const dot = (color) => image(1, 1, [color]);

/** Fills the window with `expression`, in which `t` is the texture, and gives the middle pixel. */
function show(win, texture, sampler = "sampler2D", expression = "texture(t, uv)") {
  using program = colorProgram(`uniform ${sampler} t;`, expression);
  program.set("t", texture);
  fill(program);
  return pixel(win);
}

portableTest("an RGB image of odd width comes out right, whatever the unpack state", (win) => {
  const colors = [RED, GREEN, BLUE, WHITE, BLACK, RED];
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 7);
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, new draw.DataBuffer(new Uint8Array(4)).id);
  const rgb = image(3, 2, colors.map((color) => color.slice(0, 3)));
  for (const flipY of [false, true]) {
    const texture = new draw.Texture(rgb, { filter: "nearest", flipY });
    assertEquals(texture.format, "rgb8");
    show(win, texture);
    const rows = flipY ? [8, 24] : [24, 8];
    assertEquals(rows.flatMap((y) => [5, 16, 27].map((x) => pixel(win, x, y))), colors);
  }
  assertEquals([gl.UNPACK_ROW_LENGTH, gl.UNPACK_ALIGNMENT].map(getInteger), [7, 4]);
});

portableTest("an ImageData makes a texture", (win) => {
  assertEquals(
    show(win, new draw.Texture(new ImageData(Uint8ClampedArray.from(BLUE), 1))),
    BLUE,
  );
});

windowTest("every format gives back what was written, as every kind", () => {
  for (const [format, { channels, elements, depthAttachment }] of Object.entries(FORMATS)) {
    for (const [kind, layers] of [["2d", 1], ["3d", 2], ["array", 2], ["cube", 6]]) {
      if (kind === "3d" && depthAttachment) continue;
      const length = 9 * layers * channels, { array, integer } = elements[0];
      const data = array.from({ length }, (_, i) => integer ? i % 100 : (i % 64) / 64);
      using texture = new draw.Texture({ width: 3, height: 3, data }, { format, kind, layers });
      const read = texture.read();
      assertEquals([read.constructor, read.length], [array, length]);
      read.forEach((value, i) => assertAlmostEquals(value, data[i], 1e-4, `${kind} ${format}`));
    }
  }
});

portableTest("volumes, arrays and cubes are sampled by layer", (win) => {
  const layers = [RED, GREEN, BLUE].map(dot);
  const volume = new draw.Texture(layers, { kind: "3d", filter: "nearest" });
  assertEquals(show(win, volume, "sampler3D", "texture(t, vec3(uv, 0.9))"), BLUE);
  const array = new draw.Texture(layers, { kind: "array" });
  assertEquals(show(win, array, "sampler2DArray", "texture(t, vec3(uv, 1))"), GREEN);
  array.write(dot(WHITE), { layer: 1 });
  assertEquals(show(win, array, "sampler2DArray", "texture(t, vec3(uv, 1))"), WHITE);
  const cube = new draw.Texture([0, 1, 2, 3, 4, 5].map((i) => dot([i, 0, 0, 255])), {
    kind: "cube",
  });
  const face = (direction) => show(win, cube, "samplerCube", `texture(t, vec3(${direction}))`)[0];
  assertEquals(["1,0,0", "-1,0,0", "0,1,0", "0,-1,0", "0,0,1", "0,0,-1"].map(face), [
    0,
    1,
    2,
    3,
    4,
    5,
  ]);
  cube.write(dot([9, 0, 0, 255]), { layer: 3 });
  assertEquals(face("0,-1,0"), 9);
});

portableTest("float, integer and sRGB textures reach the shader as such", (win) => {
  const one = (data, format) => new draw.Texture({ width: 1, height: 1, data }, { format });
  const scaled = "vec4(texture(t, uv).r / 5000.0, 0, 0, 1)";
  assertEquals(show(win, one(Float32Array.of(1000)), "sampler2D", scaled)[0], 51);
  assertEquals(show(win, one(Float16Array.of(2000)), "sampler2D", scaled)[0], 102);
  const exact = "vec4(texture(t, uv).r == 4000000001u)";
  assertEquals(show(win, one(Uint32Array.of(4000000001), "r32ui"), "usampler2D", exact), WHITE);
  assertAlmostEquals(show(win, one(Uint8Array.of(188, 0, 0, 255), "srgba8"))[0], 128, 1);
});

portableTest("mipmaps average the image, and follow a write", (win) => {
  const texture = new draw.Texture(image(2, 2, [0, 200, 200, 0]), { mipmaps: true });
  const smallest = () => show(win, texture, "sampler2D", "textureLod(t, uv, 1.0)")[0];
  assertEquals([texture.levels, smallest()], [2, 100]);
  texture.write(image(1, 1, [200]), { x: 1, y: 1 });
  assertEquals(smallest(), 150);
  texture.write(image(1, 1, [7]), { level: 1 });
  assertEquals(smallest(), 7);
  texture.generateMipmaps();
  assertEquals(smallest(), 150);
});

windowTest("filter and wrap decide what lies between and beyond the pixels", (win) => {
  const at = (u, options) => {
    const texture = new draw.Texture(image(2, 1, [0, 200]), options);
    return show(win, texture, "sampler2D", `texture(t, vec2(${u}, 0.5))`)[0];
  };
  assertEquals([at(0.5), at(0.51, { filter: "nearest" })], [100, 200]);
  const beyond = (wrap) => [1.25, 1.75].map((u) => at(u, { wrap }));
  assertEquals([undefined, "clamp", "mirror"].map(beyond), [[0, 200], [200, 200], [200, 0]]);
});

portableTest("wrap also applies along a volume's third axis", (win) => {
  const beyond = (wrap) => {
    const volume = new draw.Texture([RED, BLUE].map(dot), { kind: "3d", filter: "nearest", wrap });
    return [1.25, 1.75].map((w) => show(win, volume, "sampler3D", `texture(t, vec3(uv, ${w}))`));
  };
  assertEquals(["repeat", "clamp", "mirror"].map(beyond), [[RED, BLUE], [BLUE, BLUE], [BLUE, RED]]);
});

windowTest("a texture leaves the bound one bound", () => {
  const bound = new draw.Texture(dot(RED));
  bound.bind();
  new draw.Texture(dot(BLUE), { mipmaps: true }).read();
  assertEquals(getInteger(gl.TEXTURE_BINDING_2D), bound.id);
});

windowTest("bad texture arguments are refused by name", () => {
  const size = { width: SIZE, height: SIZE };
  for (
    const [source, options, type, text] of [
      [{ width: 0, height: 1 }, {}, RangeError, "new Texture: image.width"],
      [{ width: 1, height: 1e6 }, {}, RangeError, "not 1000000"],
      [image(2, 2, [1, 2, 3]), {}, RangeError, "for each of 2x2 pixels, not Uint8Array(3)"],
      [image(1, 1, [1, 2, 3]), { format: "rgba8" }, RangeError, "must have 4 values"],
      [dot(RED), { format: "rgba32f" }, TypeError, "must be a Float32Array"],
      [{ width: 1, height: 1, data: [0] }, {}, TypeError, "image.data must be a typed array"],
      [{ width: 1, height: 1, data: new Int32Array(1) }, {}, TypeError, "a format must be given"],
      [{ ...size, format: "r8" }, {}, TypeError, '"format" belongs in the second argument'],
      [size, { format: "rgba" }, TypeError, 'not "rgba"'],
      [size, { mipmap: true }, TypeError, 'unknown key "mipmap"'],
      [size, { kind: "3d" }, TypeError, 'the layers of a "3d" texture'],
      [{ width: 1, height: 2 }, { kind: "cube" }, RangeError, "square"],
      [[dot(RED)], { kind: "cube" }, RangeError, "from 6 to 6, not 1"],
      [[dot(RED), image(2, 1, [RED, RED])], { kind: "array" }, RangeError, "images[1] is 2x1"],
      [size, { compare: true }, TypeError, "does not go with compare"],
      [size, { format: "r8ui", filter: "linear" }, TypeError, "does not go with filter"],
    ]
  ) assertThrows(() => new draw.Texture(source, options), type, text);
  const texture = new draw.Texture(dot(RED));
  assertThrows(() => texture.write(dot(BLUE), { x: 1 }), RangeError, "Texture.write: x");
  assertThrows(() => texture.write({ width: 1, height: 1 }), TypeError, "image.data");
  assertThrows(() => texture.read(1), RangeError, "level");
  assertThrows(() => texture.bind(-1), RangeError, "unit");
  assertThrows(() => new draw.Texture(size).generateMipmaps(), Error, "{ mipmaps: true }");
  assertEquals([...texture.read()], RED);
});
