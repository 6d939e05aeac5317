import { assertEquals } from "@std/assert";
import * as t from "./support.ts";

const { BLACK, BLUE, CLEAR, GREEN, RED } = t;
const refused = (gl, call) => t.assertError(gl, "INVALID_OPERATION", call);

/** The four corners of the bound 2D texture, from its first texel on. */
function corners(gl) {
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return [[0, 0], [3, 0], [0, 3], [3, 3]].map(([x, y]) => t.pixel(gl, x, y));
}

t.test("a new image is zeros wherever it has not been written, whatever was there before", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.upload(gl, 2, 2, [RED, RED, RED, RED]);
  t.upload(gl, 2, 2, null);
  assertEquals(corners(gl), [CLEAR, CLEAR, CLEAR, CLEAR]);
  t.upload(gl, 2, 2, [RED, RED, RED, RED]);
  t.upload(gl, 2, 2, null);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 1, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(GREEN));
  assertEquals(corners(gl), [CLEAR, GREEN, CLEAR, CLEAR]);
});

t.test("a new depth texture has a depth of 1", (gl) => {
  t.useTexture(gl);
  for (
    const name of [
      "DEPTH_COMPONENT16",
      "DEPTH_COMPONENT32F",
      "DEPTH24_STENCIL8",
      "DEPTH32F_STENCIL8",
    ]
  ) {
    t.makeTexture(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[name], 2, 2);
    assertEquals(t.drawn(gl, 3, 3), RED, name);
  }
});

t.test("luminance and alpha are sampled as such, from uploads and from copies", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  const expected = {
    LUMINANCE: [9, 9, 9, 255],
    ALPHA: [0, 0, 0, 99],
    LUMINANCE_ALPHA: [9, 9, 9, 99],
    RGB: [9, 99, 0, 255],
  };
  for (const [name, color] of Object.entries(expected)) {
    const bytes = name === "ALPHA" ? Uint8Array.of(99) : Uint8Array.of(9, 99, 0);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl[name], 1, 1, 0, gl[name], gl.UNSIGNED_BYTE, bytes);
    assertEquals(t.drawn(gl), color, name);
    t.clearTo(gl, [9, 99, 0, 99]);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl[name], 0, 0, 1, 1, 0);
    assertEquals(t.drawn(gl), color, name);
  }
}, { version: 1 });

t.test("a copy from outside the framebuffer gives zeros", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.clearTo(gl, BLUE);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, -1, 3, 2, 2, 0);
  assertEquals(corners(gl), [CLEAR, BLUE, CLEAR, CLEAR]);
});

t.test("arrays and images are flipped and premultiplied on request", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  const pixels = [RED, GREEN, BLUE, [255, 100, 0, 51]],
    expected = [BLUE, [51, 20, 0, 51], RED, GREEN];
  t.upload(gl, 2, 2, pixels);
  assertEquals(corners(gl), expected);
  const image = new ImageData(Uint8ClampedArray.from(pixels.flat()), 2);
  for (
    const [format, type] of [[gl.RGBA8, gl.UNSIGNED_BYTE], [gl.RGBA16F, gl.HALF_FLOAT], [
      gl.RGBA32F,
      gl.FLOAT,
    ]]
  ) {
    gl.texImage2D(gl.TEXTURE_2D, 0, format, gl.RGBA, type, image);
    assertEquals(corners(gl), expected);
  }
});

t.test("an image is converted to packed types, and parts of it become layers", (gl) => {
  const image = new ImageData(Uint8ClampedArray.from([RED, GREEN, BLACK, BLUE].flat()), 2);
  t.useTexture(gl);
  t.makeTexture(gl);
  const packed = [
    [gl.RGB565, gl.RGB, gl.UNSIGNED_SHORT_5_6_5],
    [gl.RGBA4, gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4],
    [gl.RGB5_A1, gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1],
    [gl.RGB10_A2, gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV],
    [gl.R11F_G11F_B10F, gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV],
  ];
  for (const formats of packed) {
    gl.texImage2D(gl.TEXTURE_2D, 0, ...formats, image);
    assertEquals(corners(gl), [RED, GREEN, BLACK, BLUE]);
  }
  t.useColor(gl, "texture(layers, uv.xxy)", "out vec4 color; uniform lowp sampler2DArray layers;");
  t.makeTexture(gl, gl.TEXTURE_2D_ARRAY);
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
  const layers = (count) =>
    gl.texImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.RGB8, 1, 1, count, 0, gl.RGB, gl.UNSIGNED_BYTE, image);
  refused(gl, () => layers(3));
  layers(2);
  assertEquals(corners(gl), [GREEN, GREEN, BLUE, BLUE]);
});

t.test("an upload never reads beyond its array or buffer", (gl) => {
  t.makeTexture(gl);
  const rgb = (...source) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 1, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, ...source);
  rgb(new Uint8Array(7));
  refused(gl, () => rgb(new Uint8Array(6)));
  refused(gl, () => rgb(new Uint8Array(7), 1));
  refused(gl, () => rgb(new Float32Array(7)));
  refused(gl, () => rgb(0));
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
  refused(gl, () => rgb(new Uint8Array(10)));
  t.makeBuffer(gl, gl.PIXEL_UNPACK_BUFFER, Uint8Array.of(0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255));
  refused(gl, () => rgb(2));
  rgb(1);
  t.useTexture(gl);
  assertEquals(corners(gl), [GREEN, GREEN, BLUE, BLUE]);
});

t.test("WebGL 1 samples black from a texture whose sides forbid its wrapping", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.upload(gl, 3, 1, [GREEN, GREEN, GREEN]);
  assertEquals(t.drawn(gl), BLACK);
  refused(gl, () => gl.generateMipmap(gl.TEXTURE_2D));
  for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) {
    gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
  }
  assertEquals(t.drawn(gl), GREEN);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.REPEAT);
  assertEquals(t.drawn(gl), BLACK);
}, { version: 1 });

t.test("a sampler object decides whether a texture is complete", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.upload(gl, 2, 2, [GREEN, GREEN, GREEN, GREEN]);
  assertEquals(t.drawn(gl), GREEN);
  gl.bindSampler(0, gl.createSampler());
  assertEquals(t.drawn(gl), BLACK);
  gl.generateMipmap(gl.TEXTURE_2D);
  assertEquals(t.drawn(gl), GREEN);
});

t.test("a texture must suit its sampler, and must not be drawn into at a level that is sampled", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8UI, 1, 1);
  refused(gl, () => t.drawn(gl));
  const texture = t.makeTexture(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 2, 2);
  t.makeFramebuffer(gl, texture);
  t.clearTo(gl, BLUE);
  refused(gl, () => t.drawn(gl));
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1);
  assertEquals(t.drawn(gl), BLUE);
});

t.test("a base level beyond all levels makes a texture incomplete, unless its storage is fixed", (gl) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.upload(gl, 1, 1, [RED]);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 2 ** 31 - 1);
  assertEquals(t.drawn(gl), BLACK);
  gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 2, 2);
  gl.texSubImage2D(gl.TEXTURE_2D, 1, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(GREEN));
  assertEquals([t.drawn(gl), gl.getTexParameter(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL)], [
    GREEN,
    2 ** 31 - 1,
  ]);
});

t.test("a level can be made from another level of the same texture", (gl) => {
  t.useTexture(gl);
  const texture = t.makeTexture(gl);
  t.upload(gl, 2, 2, [RED, RED, RED, RED]);
  gl.generateMipmap(gl.TEXTURE_2D);
  t.makeFramebuffer(gl);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 0, 0, 1, 1, 0);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assertEquals(t.drawn(gl), [255, 255, 255, 255]);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
  assertEquals(t.drawn(gl), RED);
});
