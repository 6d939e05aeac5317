import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  getInteger,
  GREEN,
  pixel,
  portableTest,
  RED,
  SIZE,
  WHITE,
  windowTest,
} from "../support.ts";
import { atLeast, dot, image, isEs, show } from "./support.ts";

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

portableTest("an image whose pixels are under another name is refused, and a size is not", () => {
  const size = { width: 2, height: 1 }, bytes = new Uint8Array(8);
  for (
    const extra of [{ pixels: bytes }, { Data: bytes.buffer }, { rgba: [...bytes] }, {
      bitmap: { data: bytes },
    }]
  ) {
    const text = `has no "data", but its "${Object.keys(extra)}" looks like pixels`;
    assertThrows(() => new draw.Texture({ ...size, ...extra }), TypeError, text);
  }
  assertThrows(() => new draw.Texture(new OffscreenCanvas(1, 1)), TypeError, "OffscreenCanvas");
  for (const source of [{ ...size, time: 1 }, new draw.Framebuffer({ ...size, samples: 4 })]) {
    const { width, samples } = new draw.Texture(source);
    assertEquals([width, samples], [2, 0]);
  }
});

portableTest("supplied levels are sampled, may stop early, and outlast a write", (win) => {
  const level = (side, value) => image(side, side, Array(side * side).fill(value));
  const texture = new draw.Texture(level(8, 10), { levels: [level(4, 20), level(2, 30)] });
  const at = (lod) => show(win, texture, "sampler2D", `textureLod(t, uv, ${lod}.0)`)[0];
  assertEquals([texture.levels, ...[0, 1, 2, 3].map(at)], [3, 10, 20, 30, 30]);
  texture.write(level(8, 50));
  assertEquals([0, 1].map(at), [50, 20]);
  texture.generateMipmaps();
  assertEquals(at(2), 50);

  const faces = (side) => [0, 1, 2, 3, 4, 5].map((face) => level(side, 10 * side + face));
  const cube = new draw.Texture(faces(2), { kind: "cube", format: "r8ui", levels: [faces(1)] });
  assertEquals([...cube.read(1)], [10, 11, 12, 13, 14, 15]);
  assertEquals(
    new draw.Texture({ width: 8, height: 8 }, { format: "depth24", levels: 2 }).levels,
    2,
  );
  for (
    const [options, type, text] of [
      [{ levels: [level(3, 0)] }, RangeError, "levels[0] is level 1 and must be 4x4, not 3x3"],
      [{ levels: [{ width: 4, height: 4 }] }, TypeError, "levels[0].data must be a Uint8Array"],
      [{ levels: 5 }, RangeError, "levels must be an integer from 1 to 4, not 5"],
      [{ levels: 2, mipmaps: true }, TypeError, "not both"],
    ]
  ) assertThrows(() => new draw.Texture(level(8, 0), options), type, text);
});

portableTest("a cube array is sampled by cube and face", (win) => {
  const faces = Array.from({ length: 12 }, (_, i) => dot([i]));
  const make = (faces) => new draw.Texture(faces, { kind: "cube-array" });
  if (!atLeast(40, 32) && !gl.contextInfo().extensions.has("GL_ARB_texture_cube_map_array")) {
    return void assertThrows(() => make(faces), Error, "needs OpenGL");
  }
  assertThrows(() => make(faces.slice(1)), RangeError, "six for each cube, not 11");
  const cubes = make(faces);
  cubes.write(dot([99]), { layer: 7 });
  assertEquals([...cubes.read().subarray(6, 9)], [6, 99, 8]);
  if (!atLeast(40, 32)) return;
  assertEquals(show(win, cubes, "samplerCubeArray", "texture(t, vec4(0, 1, 0, 1))", 400)[0], 8);
});

portableTest("a buffer texture shows what its buffer holds now", (win) => {
  const buffer = new draw.DataBuffer(Float32Array.of(0, 0, 0, 1, 1, 0, 0, 1));
  const texture = new draw.Texture(buffer, { format: "rgba32f" });
  const at = (i) => show(win, texture, "samplerBuffer", `texelFetch(t, ${i})`);
  assertEquals([texture.kind, texture.width, at(1)], ["buffer", 2, RED]);
  buffer.resize(12);
  buffer.write(Float32Array.of(0, 0, 1, 1), 8);
  assertEquals([texture.width, at(2)], [3, BLUE]);
  const ids = new draw.Texture(new draw.DataBuffer(Uint32Array.of(4000000001)));
  assertEquals(show(win, ids, "usamplerBuffer", "vec4(texelFetch(t, 0).r == 4000000001u)"), WHITE);
  assertThrows(() => texture.read(), TypeError, "use its DataBuffer");
  assertThrows(() => new draw.Texture(buffer, { format: "srgba8" }), TypeError, "a DataBuffer");
  assertThrows(() => new draw.Texture(buffer, { filter: "linear" }), TypeError, '"filter"');
}, { needs: "texBuffer" });

portableTest("resize gives new room, and keeps the sampling", (win) => {
  const texture = new draw.Texture(dot([0]), { mipmaps: true, filter: "nearest", swizzle: "0r01" });
  const { id } = texture;
  texture.resize(2, 1);
  texture.write(image(2, 1, [0, 255]));
  assertEquals([texture.id, texture.width, texture.levels], [id, 2, 2]);
  assertEquals(show(win, texture), GREEN);
  assertThrows(() => texture.resize(1e6, 1), RangeError, "Texture.resize: width");
  assertEquals([...texture.read()], [0, 255]);
});

portableTest("a shader stores into a level or a layer of an image, which keeps the rest", () => {
  const texture = new draw.Texture([0, 1].map(() => image(2, 2, [RED, RED, RED, RED])), {
    kind: "array",
    mipmaps: true,
  });
  const compute = `#version ${isEs() ? "310 es" : 430}
    layout(local_size_x = 1) in;
    layout(rgba8, binding = 0) writeonly uniform highp image2D picture;
    void main() { imageStore(picture, ivec2(0), vec4(0, 0, 1, 1)); }`;
  const program = new draw.Program({ compute });
  const store = (use) => (program.set("picture", use), program.dispatch(1));
  store({ texture, level: 1, layer: 1 });
  assertEquals([...texture.read(1)], [...RED, ...BLUE]);
  assertEquals([...texture.read(0)], Array(8).fill(RED).flat());
  assertThrows(() => store(texture), TypeError, 'of kind "array"');
  assertThrows(() => store({ texture, level: 2, layer: 0 }), RangeError, "the level of");
  assertThrows(() => store({ texture, layer: 2 }), RangeError, "the layer of");
  assertThrows(() => store({ texture, sampler: new draw.Sampler() }), TypeError, '"sampler"');

  const target = new draw.Framebuffer({ width: 1, height: 1 });
  store(target.color[0]);
  target.resize(2, 1);
  target.render(() => draw.clear({ color: [0, 1, 0, 1] }));
  program.dispatch(1);
  assertEquals([...target.read()], [...BLUE, ...GREEN]);
}, { needs: "dispatchCompute" });
