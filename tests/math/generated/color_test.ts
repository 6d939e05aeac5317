import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Color3f, Color3ub, Color4f, Color4ub } from "../../../math/mod.ts";
import { assertClose, forAll } from "../support/harness.ts";
import { numbers } from "../support/values.ts";

Deno.test("each CSS hex form is read, in either case", () => {
  assertEquals(Color3ub.fromHex("#f80"), Uint8Array.of(255, 136, 0));
  assertEquals(Color3ub.fromHex("#0A1b2C"), Uint8Array.of(10, 27, 44));
  assertEquals(Color4ub.fromHex("#1234"), Uint8Array.of(17, 34, 51, 68));
  assertEquals(Color4ub.fromHex("#01020304"), Uint8Array.of(1, 2, 3, 4));
  assertEquals(Color4f.fromHex("#ff0033"), Color4f.rgba(1, 0, 0.2, 1));
  assertEquals(Color3f.fromHex("#f03"), Color3f.rgb(1, 0, 0.2));
});

Deno.test("malformed hex throws, as does an alpha that would be lost", () => {
  for (const hex of ["", "#", "fff", "#ff", "#fffff", "#fffffff", "#ggg", " #fff", "#fff\n", 255]) {
    assertThrows(() => Color4f.fromHex(hex), RangeError, `got ${JSON.stringify(hex)}`);
  }
  const message = 'Color3ub.fromHex: hex must be #rgb or #rrggbb, got "#11223344"';
  assertThrows(() => Color3ub.fromHex("#11223344"), RangeError, message);
});

Deno.test("bytes survive a trip through floats and through hex", () => {
  forAll(numbers(4, fc.nat(255)), (channels) => {
    const rgba = Color4ub.rgba(...channels), rgb = Color3ub.rgb(...channels.slice(0, 3));
    assertEquals([...rgba], channels);
    assertEquals(Color4ub.fromFloats(Color4f.fromBytes(rgba)), rgba);
    assertEquals(Color3ub.fromFloats(Color3f.fromBytes(rgb)), rgb);
    assertEquals(Color4ub.fromHex(Color4f.toHex(Color4f.fromBytes(rgba))), rgba);
    assertEquals(Color3ub.fromHex(Color3ub.toHex(rgb)), rgb);
  });
});

Deno.test("floats are clamped and rounded on their way to bytes", () => {
  assertEquals(Color4ub.fromFloats([-1, 2, 0.5, NaN]), Uint8Array.of(0, 255, 128, 0));
  assertEquals(Color3f.toHex([-1, 2, 0.02]), "#00ff05");
});

Deno.test("a channel that is no byte throws", () => {
  const message = "Color3ub.rgb: g must be an integer from 0 to 255, got 0.5";
  assertThrows(() => Color3ub.rgb(1, 0.5, 0), RangeError, message);
  assertThrows(() => Color4ub.rgba(0, 0, 0, 256), RangeError, "a must be");
});

Deno.test("sRGB converts to linear light and back, and alpha stays", () => {
  assertClose(Color4f.toLinear([0.5, 0.04, 1, 0.5]), [0.214041, 0.003096, 1, 0.5], 1e-6);
  assertClose(Color4f.toSrgb([0.5, 0.002, 0, 0.5]), [0.735357, 0.02584, 0, 0.5], 1e-6);
  assertEquals(Color3f.toSrgb(Color3f.toLinear([0, 1, 1])), Color3f.rgb(0, 1, 1));
  for (let byte = 0; byte < 256; byte++) {
    const color = Color3ub.rgb(byte, 255 - byte, byte);
    const linear = Color3f.toLinear(Color3f.fromBytes(color));
    assertEquals(Color3ub.fromFloats(Color3f.toSrgb(linear)), color);
  }
});
