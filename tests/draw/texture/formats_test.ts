import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { allFormats } from "../../../draw/texture/formats.ts";
import { BLUE, colorProgram, fill, portableTest, RED, windowTest } from "../support.ts";
import { hasExtension, isEs, show } from "./support.ts";

const plain = Object.values(allFormats()).filter(({ block }) => !block);
const compressed = Object.values(allFormats()).filter(({ block }) => block);

/** Runs `action`. Only OpenGL ES may refuse it, and must then say what it lacks. */
function worksOrSaysWhy(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (!isEs() || error.name === "AssertionError") throw error;
    assertMatch(error.message, /needs .*, but the context is OpenGL ES/);
    return false;
  } finally {
    assertEquals(gl.getError(), gl.NO_ERROR);
  }
}

portableTest("every format gives back what was written, as every kind", () => {
  let worked = 0;
  for (const { name: format, channels, elements, depthAttachment } of plain) {
    for (const [kind, layers] of [["2d", 1], ["3d", 2], ["array", 2], ["cube", 6]]) {
      if (kind === "3d" && depthAttachment) continue;
      const length = 9 * layers * channels, { array, integer } = elements[0];
      const fraction = (i) => format === "rgb10a2" ? (i % 7 % 4) / 3 : (i % 32) / 32;
      const data = array.from({ length }, (_, i) => integer ? i % 100 : fraction(i));
      worked += worksOrSaysWhy(() => {
        using texture = new draw.Texture({ width: 3, height: 3, data }, { format, kind, layers });
        const read = texture.read();
        assertEquals([read.constructor, read.length], [array, length]);
        read.forEach((value, i) => assertAlmostEquals(value, data[i], 1e-4, `${kind} ${format}`));
      });
    }
  }
  // With no extension, OpenGL ES 3.0 reads 24 formats: those of bytes and integers that it draws into.
  const isBare = isEs() && !hasExtension("EXT_color_buffer_float");
  assert(worked >= (isBare ? 4 * 24 : 3 * (plain.length - 11)), `only ${worked} worked`);
});

/** One value in the format, and what a shader's `float(texture(...).r)` makes of it. */
function sampleValue({ name, scalar, elements: [{ integer, bytes }] }) {
  if (scalar !== "float") return [100, 100];
  if (name === "depth24stencil8") return [0xffffff00, 1];
  return [integer ? 256 ** bytes - 1 : 1, 1];
}

function formatsReachShaders(win) {
  const programs = Object.fromEntries(["float", "int", "uint"].map((scalar) => [
    scalar,
    colorProgram(
      `uniform highp ${scalar === "float" ? "" : scalar[0]}sampler2D t; uniform float expected;`,
      // An incomplete texture gives 0.
      "vec4(abs(float(texture(t, uv * 64.0).r) - expected) < 0.001)",
    ),
  ]));
  const variants = [{}, { mipmaps: true }, { filter: "linear" }, {
    magFilter: "nearest",
    anisotropy: 4,
  }];
  for (const format of plain) {
    const [value, expected] = sampleValue(format), program = programs[format.scalar];
    const data = new format.elements[0].array(4 * format.channels).fill(value);
    for (const options of variants) {
      const make = () =>
        new draw.Texture({ width: 2, height: 2, data }, { format: format.name, ...options });
      const integer = format.scalar !== "float";
      if (
        (options.mipmaps && (integer || format.depthAttachment)) ||
        ((options.filter || options.anisotropy) && integer)
      ) {
        assertThrows(make, TypeError, "does not go with");
        continue;
      }
      worksOrSaysWhy(() => {
        using texture = make();
        program.set("t", texture);
        program.set("expected", expected);
        fill(program);
        const [red] = draw.readPixels(win, { width: 1, height: 1 }).data;
        assertEquals(red, 255, `${format.name} with ${Object.keys(options)}`);
      });
    }
  }
}

portableTest(
  "every format and option reaches a shader, or the error says what is missing",
  formatsReachShaders,
);

portableTest("every format can be cleared and read as a target, or the error says why", () => {
  for (const { name, channels, scalar, depthAttachment, elements: [element] } of plain) {
    if (depthAttachment) continue;
    for (const samples of [0, 4]) {
      worksOrSaysWhy(() => {
        let target;
        try {
          target = new draw.Framebuffer({ width: 2, height: 1, color: name, samples });
        } catch (error) {
          // No version promises that these can be drawn into, or can have samples.
          const optional = (channels === 3 && name !== "rgb8") ||
            (samples > 0 && scalar !== "float");
          if (optional && /incomplete|samples here/.test(error.message)) return;
          throw error;
        }
        target.render(() => draw.clear({ color: [1, 0, 1, 1] }));
        const one = scalar === "float" && element.integer ? 256 ** element.bytes - 1 : 1;
        const expected = element.array.from([one, 0, one, one].slice(0, channels));
        assertEquals(target.read({ x: 1 }), expected, `${name} with ${samples} samples`);
        target.destroy();
      });
    }
  }
});

portableTest("packed formats also take one integer for each pixel", (win) => {
  const packed = (format, value) =>
    show(win, new draw.Texture({ width: 1, height: 1, data: Uint32Array.of(value) }, { format }));
  assertEquals(packed("rgb10a2", 0xc00003ff), RED);
  // The exponent of 1.0 is 15, above the five bits of blue's mantissa.
  assertEquals(packed("r11g11b10f", 15 << 27), BLUE);
});

const zeros = (count) => Array(count).fill(0);
const DXT_RED = [0, 0xf8, 0, 0xf8, ...zeros(4)], DXT_BLUE = [31, 0, 31, 0, ...zeros(4)];
const ETC_RED = [0xf8, 0, 0, 2, ...zeros(4)], EAC_FULL = [255, 0xf0, ...Array(6).fill(255)];

/** The bits of a BPTC block, given as [value, width] from the lowest on. */
function bits(...fields) {
  const whole = fields.reduceRight(
    (all, [value, width]) => all << BigInt(width) | BigInt(value),
    0n,
  );
  return Array.from({ length: 16 }, (_, i) => Number(whole >> BigInt(8 * i) & 255n));
}

/** A block that is red all over, written from each format's specification. */
function redBlock(name) {
  const full = name.includes("signed") ? 127 : 255;
  const channel = name.startsWith("eac") ? [full, ...EAC_FULL.slice(1)] : [full, full, ...zeros(6)];
  const half = name.includes("signed") ? 400 : 700;
  const blocks = {
    bc1: DXT_RED,
    bc2: [...Array(8).fill(255), ...DXT_RED],
    bc3: [...channel, ...DXT_RED],
    bc4: channel,
    bc5: [...channel, ...zeros(8)],
    bc6h: bits([3, 5], [half, 30], [half, 30]),
    bc7: bits([64, 7], [0x3fff, 14], [0, 28], [0x3fff, 14], [3, 2]),
    "etc2-rgba8": [...EAC_FULL, ...ETC_RED],
    "etc2-rgb8": ETC_RED,
    "eac-r11": channel,
    "eac-rg11": [...channel, ...zeros(8)],
    // A "void extent" block, which holds one 16-bit colour.
    astc: [0xfc, 0xfd, ...Array(8).fill(255), 0, 0, 0, 0, 255, 255],
  };
  return blocks[Object.keys(blocks).find((start) => name.startsWith(start))];
}

portableTest("every compressed format that the context has is decoded, at any size", (win) => {
  const program = colorProgram("uniform highp sampler2DArray t;", "texture(t, vec3(uv, 1))");
  for (const { name: format, block } of compressed) {
    const layer = (width, height, count) => ({
      width,
      height,
      data: Uint8Array.from(Array(count).fill(redBlock(format)).flat()),
    });
    const wide = layer(block.width + 1, 2, 2), small = layer((block.width + 1) >> 1, 1, 1);
    const options = { format, kind: "array", levels: [[small, small]] };
    if (!draw.Texture.supports(format)) {
      assertThrows(() => new draw.Texture([wide, wide], options), Error, `"${format}" needs`);
      continue;
    }
    using texture = new draw.Texture([wide, wide], options);
    program.set("t", texture);
    fill(program);
    const { data } = draw.readPixels(win, { width: 1, height: 1 });
    RED.forEach((value, i) => assertAlmostEquals(data[i], value, 3, `${format} gave ${data}`));
  }
  assert(draw.Texture.supports(isEs() ? "etc2-rgb8" : "bc4"));
});

windowTest("a compressed texture is written by whole blocks", (win) => {
  const blocks = (width, ...list) => ({ width, height: 4, data: Uint8Array.from(list.flat()) });
  const [dark, bright] = [0, 255].map((value) => [value, value, ...zeros(6)]);
  const texture = new draw.Texture(blocks(6, dark, dark), { format: "bc4", filter: "nearest" });
  texture.write(blocks(2, bright), { x: 4 });
  assertEquals([...texture.read().subarray(0, 6)], [0, 0, 0, 0, 255, 255]);
  assertThrows(() => texture.write(blocks(4, dark), { x: 1 }), RangeError, "x must be a multiple");
  assertThrows(() => texture.write(blocks(2, dark)), RangeError, "or reach the edge");
  assertThrows(() => texture.write(blocks(4, [0])), RangeError, "must have 8 bytes for 4x4");
  for (const options of [{ mipmaps: true }, { flipY: true }, { kind: "3d", layers: 1 }]) {
    const make = () => new draw.Texture(blocks(4, dark), { format: "bc4", ...options });
    assertThrows(make, TypeError, "does not go with");
  }
  assertThrows(() => new draw.Framebuffer({ color: texture }), TypeError, "an uncompressed format");
  if (!draw.Texture.supports("bc1")) return;
  const faces = [0, 1, 2, 3, 4, 5].map((face) => blocks(4, face === 5 ? DXT_BLUE : DXT_RED));
  const cube = new draw.Texture(faces, { format: "bc1", kind: "cube" });
  assertEquals(show(win, cube, "samplerCube", "texture(t, vec3(0, 0, -1))"), BLUE);
});
