// The templates of Color3f, Color4f, Color3ub and Color4ub.
import { define, defineWithOut, load, store, times } from "./emit.ts";
import { byteColorShape, floatColorShape, type Shape } from "./shape.ts";

const channelNames = (n: number) => [..."rgba".slice(0, n)];

function constructorOf(shape: Shape, doc: string, check: (channel: string) => string): string {
  const names = channelNames(shape.length);
  return defineWithOut(
    shape,
    doc,
    `${names.join("")}(${names.map((name) => `${name}: number`)})`,
    ...names.map(check),
    store(names),
  );
}

/** `fromHex` and `toHex`, given how a channel comes from a byte and goes back. */
function hex(shape: Shape, fromByte: (x: string) => string, toByte: (x: string) => string) {
  const { name, like, length: n } = shape;
  const forms = n === 3 ? "`#rgb` or `#rrggbb`" : "`#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`";
  return [
    defineWithOut(
      shape,
      `The colour that CSS writes as ${forms}, still in sRGB. Any other text throws a
      \`RangeError\`.`,
      "fromHex(hex: string)",
      `const bytes = parseHex("${name}.fromHex", hex, ${n});`,
      store(times(n, (i) => fromByte(`bytes[${i}]`))),
    ),
    define(
      `\`color\` as \`#${"rrggbbaa".slice(0, 2 * n)}\`, with each channel clamped to its range.`,
      `toHex(color: ${like}): string`,
      `return formatHex(${times(n, (i) => toByte(`color[${i}]`))});`,
    ),
  ];
}

/** A function that applies `curve` to red, green and blue. */
function transfer(shape: Shape, name: string, doc: string, curve: (x: string) => string): string {
  const names = channelNames(shape.length);
  return defineWithOut(
    shape,
    doc + (shape.length === 4 ? " Alpha stays as it is." : ""),
    `${name}(color: ${shape.like})`,
    load(names, "color"),
    store(names.map((x) => x === "a" ? x : curve(x))),
  );
}

export function floatColorExample({ name }: Shape): string {
  return `const orange = ${name}.toLinear(${name}.fromHex("#ff8000")); // ready for lighting`;
}

export function floatColorModule(shape: Shape): string[] {
  const n = shape.length;
  return [
    constructorOf(shape, "The colour with the given channels, which are not clamped.", () => ""),
    ...hex(shape, (x) => `${x} / 255`, (x) => `toByte(${x})`),
    defineWithOut(
      shape,
      "A byte colour with its channels divided by 255.",
      `fromBytes(color: ${byteColorShape(n).like})`,
      store(times(n, (i) => `color[${i}] / 255`)),
    ),
    transfer(
      shape,
      "toLinear",
      "An sRGB colour in linear light, where lighting and blending are right.",
      (x) => `${x} <= 0.04045 ? ${x} / 12.92 : ((${x} + 0.055) / 1.055) ** 2.4`,
    ),
    transfer(
      shape,
      "toSrgb",
      "A linear colour in sRGB, as screens and CSS expect it.",
      (x) => `${x} <= 0.0031308 ? ${x} * 12.92 : 1.055 * ${x} ** (1 / 2.4) - 0.055`,
    ),
  ];
}

export function byteColorExample({ name, length }: Shape): string {
  const [floats, text] = length === 3 ? ["1, 0.5, 0", "#ff8000"] : ["1, 0.5, 0, 1", "#ff8000ff"];
  return `${name}.toHex(${name}.fromFloats([${floats}])); // "${text}"`;
}

export function byteColorModule(shape: Shape): string[] {
  const n = shape.length;
  const call = `${shape.name}.${channelNames(n).join("")}`;
  return [
    constructorOf(
      shape,
      "The colour with the given channels. Throws a `RangeError` unless each is a byte.",
      (x) => `checkInteger("${call}", "${x}", ${x}, 0, 255);`,
    ),
    ...hex(shape, (x) => x, (x) => `toByte(${x} / 255)`),
    defineWithOut(
      shape,
      "The bytes nearest to a float colour, whose channels are clamped to 0..1. NaN gives 0.",
      `fromFloats(color: ${floatColorShape(n).like})`,
      store(times(n, (i) => `toByte(color[${i}])`)),
    ),
  ];
}
