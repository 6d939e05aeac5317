import { assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { startDeno } from "../../support/process.ts";
import { buffer, CORE, ES, open } from "../support.ts";
import { need } from "../../support/capabilities.ts";

const upload = (format, type, pixels, internal = gl.RGBA8) =>
  gl.texImage2D(gl.TEXTURE_2D, 0, internal, 3, 2, 0, format, type, pixels);

function download(length = 24) {
  const pixels = new Uint8Array(length);
  gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return [...pixels];
}

for (const [name, options] of Object.entries({ CORE, ES })) {
  Deno.test(`${name}: an image needs its padding, row length and skips, but none after its last pixel`, () => {
    using own = open(options);
    const needs = (bytes) => {
      const send = (length) => upload(gl.RGB, gl.UNSIGNED_BYTE, new Uint8Array(length), gl.RGB8);
      assertThrows(() => send(bytes - 1), RangeError, `needs ${bytes} bytes`);
      send(bytes);
    };
    needs(12 + 9);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    needs(9 + 9);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 3);
    assertEquals(gl.getError(), gl.INVALID_VALUE);
    needs(9 + 9);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 10);
    gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 2);
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
    needs(3 * 30 + 12);
    {
      using _other = open(options);
      needs(12 + 9);
      assertEquals(gl.getError(), gl.NO_ERROR);
    }
    own.makeCurrent();
    needs(3 * 30 + 12);
  });
}

Deno.test("the array must suit the pixel type", () => {
  using _win = open();
  upload(gl.RGBA, gl.UNSIGNED_BYTE, new Uint8ClampedArray(24).fill(7));
  assertEquals(download(), Array(24).fill(7));
  upload(gl.RGBA, gl.HALF_FLOAT, new Float16Array(24).fill(1));
  assertEquals(download(), Array(24).fill(255));
  upload(gl.RGBA, gl.HALF_FLOAT, new Uint16Array(24));
  assertEquals(download(), Array(24).fill(0));
  assertThrows(
    () => upload(gl.RGBA, gl.FLOAT, new Uint8Array(96)),
    TypeError,
    "a Float32Array for the type 0x1406",
  );
  assertThrows(
    () => upload(gl.RGBA8, gl.FLOAT, new Float32Array(24)),
    RangeError,
    "the format 0x8058",
  );
  assertThrows(() => download(23), RangeError, "needs 24 bytes");
});

Deno.test("null is no pixels where GL allows that, and throws where GL would follow it", () => {
  using _win = open();
  upload(gl.RGBA, gl.UNSIGNED_BYTE, null);
  assertThrows(() => download(0), RangeError, "needs 24 bytes");
  assertThrows(
    () => gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, null),
    TypeError,
    "not null",
  );
  assertThrows(
    () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, null),
    TypeError,
    "not null",
  );
});

Deno.test("a number is an offset into a pixel buffer, which must be bound and long enough", () => {
  using _win = open();
  const send = (pixels) => upload(gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const fetch = (pixels) => gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  assertThrows(() => send(4), Error, "no buffer is bound to PIXEL_UNPACK_BUFFER");
  assertThrows(() => fetch(0), Error, "no buffer is bound to PIXEL_PACK_BUFFER");
  const bytes = Uint8Array.from({ length: 28 }, (_, i) => i);
  buffer(gl.PIXEL_UNPACK_BUFFER, bytes);
  assertThrows(() => send(bytes), TypeError, "must be an offset");
  assertThrows(() => send(8), RangeError, "reaches byte 32");
  send(4);
  buffer(gl.PIXEL_PACK_BUFFER, new Uint8Array(32));
  fetch(8);
  const copy = new Uint8Array(24);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 8, 24, copy);
  assertEquals(copy, bytes.slice(4));
});

Deno.test("no transfer that the checks allow goes past its array, whatever the storage parameters", async () => {
  need("Linux");
  const { code, signal, stdout, stderr } = await startDeno("tests/gl/programs/transfers.ts")
    .finished;
  assertEquals({ code, signal, stderr }, { code: 0, signal: null, stderr: "" });
  assertEquals(stdout, "done\n");
});
