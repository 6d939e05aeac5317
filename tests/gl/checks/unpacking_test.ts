import { assertEquals } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { buffer, generate, integer, open } from "../support.ts";

const swapped = (value) => (value & 255) << 8 | value >> 8;
const SOURCE = Uint16Array.from({ length: 200 }, (_, i) => swapped(300 + i));

/** The UNPACK parameters, and where the eight texels of a 2 by 2 by 2 image then lie. */
const LAYOUTS = [
  [{ SKIP_PIXELS: 1, SKIP_ROWS: 2, ROW_LENGTH: 5 }, [13, 14, 19, 20, 25, 26, 31, 32]],
  [{ SKIP_IMAGES: 10, IMAGE_HEIGHT: 3 }, [60, 61, 62, 63, 66, 67, 68, 69]],
  [{ ROW_LENGTH: 1, ALIGNMENT: 2 }, [0, 1, 1, 2, 2, 3, 3, 4]],
  [{ IMAGE_HEIGHT: 1, ALIGNMENT: 8 }, [0, 1, 4, 5, 4, 5, 8, 9]],
];

for (const from of ["an array", "a buffer"]) {
  Deno.test(`an image inside a larger one is uploaded from ${from} with its bytes swapped`, () => {
    for (const [layout, places] of LAYOUTS) {
      using _win = open();
      gl.bindTexture(gl.TEXTURE_3D, generate(gl.genTextures));
      const bound = from === "a buffer" ? buffer(gl.PIXEL_UNPACK_BUFFER, SOURCE) : 0;
      const settings = Object.entries({ ...layout, SWAP_BYTES: 1 });
      for (const [name, value] of settings) gl.pixelStorei(gl[`UNPACK_${name}`], value);
      const form = [gl.RED_INTEGER, gl.UNSIGNED_SHORT], texels = new Uint16Array(8);
      gl.texImage3D(gl.TEXTURE_3D, 0, gl.R32UI, 2, 2, 2, 0, ...form, bound ? 0 : SOURCE);
      gl.getTexImage(gl.TEXTURE_3D, 0, ...form, texels);
      assertEquals([...texels], places.map((place) => 300 + place));
      assertEquals(settings.map(([name]) => [name, integer(gl[`UNPACK_${name}`])]), settings);
      assertEquals([integer(gl.PIXEL_UNPACK_BUFFER_BINDING), gl.getError()], [bound, gl.NO_ERROR]);
    }
  });
}

Deno.test("clearBufferData takes its value from the start of the array, whatever is skipped", () => {
  using _win = open();
  buffer(gl.ARRAY_BUFFER, new Uint32Array(2));
  gl.pixelStorei(gl.UNPACK_SWAP_BYTES, 1);
  const words = new Uint32Array(2);
  for (const [i, name] of ["ROW_LENGTH", "IMAGE_HEIGHT", "SKIP_ROWS", "SKIP_PIXELS"].entries()) {
    gl.pixelStorei(gl[`UNPACK_${name}`], 2 ** 31 - 1);
    // Swapping leaves this value as it is.
    const value = 0x101 * (i + 1);
    gl.clearBufferData(
      gl.ARRAY_BUFFER,
      gl.R32UI,
      gl.RED_INTEGER,
      gl.UNSIGNED_SHORT,
      Uint16Array.of(value),
    );
    gl.getBufferSubData(gl.ARRAY_BUFFER, 0, 8, words);
    assertEquals([...words], [value, value], name);
    gl.pixelStorei(gl[`UNPACK_${name}`], 0);
  }
});
