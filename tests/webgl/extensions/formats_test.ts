// The extensions that add formats, or ways to sample them.
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import {
  assertError,
  assertNear,
  drawInto,
  drawn,
  es300,
  GREEN,
  testExtension,
  texture,
  use,
  useColor,
} from "./support.ts";

const MIDDLE = "texture2D(image, vec2(0.5))";
const INCOMPLETE = [0, 0, 0, 255];

testExtension("OES_texture_float_linear", 1, "filters floats only once enabled", (gl, enable) => {
  const texels = Float32Array.of(-1, 1.8);
  const upload = () =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 2, 1, 0, gl.LUMINANCE, gl.FLOAT, texels);
  texture(gl, gl.LINEAR);
  upload();
  assertError(gl, "INVALID_ENUM");
  gl.getExtension("OES_texture_float");
  upload();
  useColor(gl, MIDDLE);
  assertEquals(drawn(gl), INCOMPLETE);
  enable();
  assertNear(drawn(gl), [102, 102, 102, 255]);
});

testExtension("OES_texture_half_float", 1, "takes halves as 16-bit integers", (gl, enable) => {
  const halves = new Uint16Array(Float16Array.of(0, 8, 0, 8).buffer);
  texture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, enable().HALF_FLOAT_OES, halves);
  useColor(gl, `${MIDDLE} - 7.0`);
  assertEquals(drawn(gl), GREEN);
});

for (
  const [name, format] of [["EXT_color_buffer_float", "RGBA32F"], [
    "EXT_color_buffer_half_float",
    "RGBA16F",
  ]]
) {
  testExtension(name, 2, "makes its formats renderable", (gl, enable) => {
    const target = texture(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl[format], 4, 4);
    assertNotEquals(drawInto(gl, target), gl.FRAMEBUFFER_COMPLETE);
    enable();
    useColor(gl, "vec4(-2, 0.25, 1000, 3)");
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const floats = new Float32Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, floats);
    assertEquals([...floats], [-2, 0.25, 1000, 3]);
  });
}

testExtension("EXT_sRGB", 1, "decodes when it samples", (gl, enable) => {
  const format = enable().SRGB_ALPHA_EXT;
  texture(gl);
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    format,
    1,
    1,
    0,
    format,
    gl.UNSIGNED_BYTE,
    new Uint8Array(4).fill(128),
  );
  useColor(gl, MIDDLE);
  assertNear(drawn(gl), [55, 55, 55, 128]);
});

testExtension("EXT_texture_norm16", 2, "keeps 16 bits", (gl, enable) => {
  texture(gl);
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    enable().R16_EXT,
    1,
    1,
    0,
    gl.RED,
    gl.UNSIGNED_SHORT,
    Uint16Array.of(77),
  );
  useColor(gl, `${MIDDLE} * 257.0`);
  assertEquals(drawn(gl)[0], 77);
});

for (const filter of ["NEAREST", "LINEAR"]) {
  testExtension(
    "WEBGL_depth_texture",
    1,
    `samples what was drawn, with ${filter}`,
    (gl, enable) => {
      enable();
      const depth = texture(gl, gl[filter]);
      const format = gl.DEPTH_COMPONENT;
      gl.texImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, format, gl.UNSIGNED_SHORT, null);
      drawInto(gl);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0);
      gl.clearDepth(0.4);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      useColor(gl, MIDDLE);
      assertEquals(drawn(gl)[0], 102);

      // Its filter applies as usual once it holds colours.
      const greys = Uint8Array.of(0, 200);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.ALPHA, 2, 1, 0, gl.ALPHA, gl.UNSIGNED_BYTE, greys);
      assertNear(drawn(gl), [0, 0, 0, filter === "LINEAR" ? 100 : 200]);
    },
  );
}

testExtension(
  "WEBGL_stencil_texturing",
  2,
  "reads the stencil, where there is one",
  (gl, enable) => {
    const { DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL } = enable();
    texture(gl);
    gl.texParameteri(gl.TEXTURE_2D, DEPTH_STENCIL_TEXTURE_MODE_WEBGL, STENCIL_INDEX_WEBGL);
    const depth = Uint16Array.of(51 * 257);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.DEPTH_COMPONENT16,
      1,
      1,
      0,
      gl.DEPTH_COMPONENT,
      gl.UNSIGNED_SHORT,
      depth,
    );
    useColor(gl, MIDDLE);
    assertEquals(drawn(gl)[0], 51);
    const both = Uint32Array.of(0xffffff00 + 77);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.DEPTH24_STENCIL8,
      1,
      1,
      0,
      gl.DEPTH_STENCIL,
      gl.UNSIGNED_INT_24_8,
      both,
    );
    use(
      gl,
      `${es300()} uniform highp usampler2D image; out vec4 color;
    void main() { color = vec4(texture(image, vec2(0.5))) / 255.0; }`,
    );
    assertEquals(drawn(gl)[0], 77);
  },
);

/** Each extension with one of its formats, a block of one colour, and that colour. */
const BLOCKS = [
  [
    "WEBGL_compressed_texture_s3tc",
    "COMPRESSED_RGB_S3TC_DXT1_EXT",
    [0xe0, 0x07, 0, 0, 0, 0, 0, 0],
    GREEN,
  ],
  ["WEBGL_compressed_texture_s3tc_srgb", "COMPRESSED_SRGB_S3TC_DXT1_EXT", [
    0x00,
    0x04,
    0,
    0,
    0,
    0,
    0,
    0,
  ], [0, 57, 0, 255]],
  ["EXT_texture_compression_rgtc", "COMPRESSED_RED_RGTC1_EXT", [200, 0, 0, 0, 0, 0, 0, 0], [
    200,
    0,
    0,
    255,
  ]],
  // Mode 6, with both ends at their highest.
  ["EXT_texture_compression_bptc", "COMPRESSED_RGBA_BPTC_UNORM_EXT", [
    0xc0,
    ...Array(15).fill(0xff),
  ], [255, 255, 255, 255]],
  ["WEBGL_compressed_texture_etc", "COMPRESSED_RGB8_ETC2", [0, 0x88, 0, 0, 0, 0, 0, 0], [
    2,
    138,
    2,
    255,
  ]],
  ["WEBGL_compressed_texture_etc1", "COMPRESSED_RGB_ETC1_WEBGL", [0, 0x88, 0, 0, 0, 0, 0, 0], [
    2,
    138,
    2,
    255,
  ]],
  // A block of one colour, with 16 bits for each component.
  ["WEBGL_compressed_texture_astc", "COMPRESSED_RGBA_ASTC_4x4_KHR", [
    0xfc,
    0xfd,
    ...Array(6).fill(0xff),
    0,
    0,
    255,
    255,
    0,
    0,
    255,
    255,
  ], GREEN],
];

for (const [name, constant, block, color] of BLOCKS) {
  testExtension(name, 2, "decodes a block, and wants exactly its bytes", (gl, enable) => {
    assertEquals([...gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS)], []);
    const format = enable()[constant];
    assert(gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS).includes(format));
    texture(gl);
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, Uint8Array.from(block.slice(1)));
    assertError(gl, "INVALID_VALUE");
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, Uint8Array.from(block));
    useColor(gl, MIDDLE);
    assertNear(drawn(gl), color);
  });
}

testExtension(
  "EXT_texture_compression_rgtc",
  2,
  "wants a base level of whole blocks",
  (gl, enable) => {
    const format = enable().COMPRESSED_RED_RGTC1_EXT;
    texture(gl);
    gl.compressedTexImage2D(gl.TEXTURE_2D, 1, format, 1, 1, 0, new Uint8Array(8));
    assertError(gl, "INVALID_OPERATION");
    gl.compressedTexImage2D(gl.TEXTURE_2D, 2, format, 3, 1, 0, new Uint8Array(8));
  },
);

testExtension("EXT_texture_filter_anisotropic", 1, "is a texture's parameter", (gl, enable) => {
  texture(gl);
  gl.texParameterf(gl.TEXTURE_2D, 0x84fe, 2);
  assertError(gl, "INVALID_ENUM");
  const { TEXTURE_MAX_ANISOTROPY_EXT: anisotropy, MAX_TEXTURE_MAX_ANISOTROPY_EXT: most } = enable();
  assert(gl.getParameter(most) >= 2);
  gl.texParameterf(gl.TEXTURE_2D, anisotropy, 2);
  gl.texParameterf(gl.TEXTURE_2D, anisotropy, 0.5);
  assertError(gl, "INVALID_VALUE");
  assertEquals(gl.getTexParameter(gl.TEXTURE_2D, anisotropy), 2);
});

testExtension("EXT_texture_mirror_clamp_to_edge", 2, "mirrors once", (gl, enable) => {
  texture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, 2, 1, 0, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(10, 20));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, enable().MIRROR_CLAMP_TO_EDGE_EXT);
  useColor(gl, "vec4(texture2D(image, vec2(-0.25)).r, texture2D(image, vec2(-1.75)).r, 0, 0)");
  assertEquals(drawn(gl), [10, 20, 0, 0]);
});
