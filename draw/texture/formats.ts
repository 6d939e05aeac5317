// The formats of textures, and what GL needs to be told about each.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { type Element, ELEMENTS, type ElementType } from "../element_types.ts";
import type { Scalar } from "../program/glsl_types.ts";
import { type Feature, limitedInEs } from "../state/features.ts";

/**
 * How a texture stores a pixel: its channels, the bits of each, and `f` for floats or `i` and `ui`
 * for integers. Without a letter, integers stand for 0 to 1. The sRGB formats are sampled as linear.
 */
export type TextureFormat =
  | `${"r" | "rg" | "rgb" | "rgba"}${
    | "8"
    | "16"
    | "16f"
    | "32f"
    | "8i"
    | "8ui"
    | "16i"
    | "16ui"
    | "32i"
    | "32ui"}`
  | "srgb8"
  | "srgba8"
  | "depth16"
  | "depth24"
  | "depth32f"
  | "depth24stencil8"
  | "r11g11b10f"
  | "rgb10a2"
  | CompressedFormat;

/**
 * A format whose data is compressed blocks. `bc1` to `bc3` are S3TC (DXT1, DXT3 and DXT5; `bc1a` is
 * DXT1 with one bit of alpha), `bc4` and `bc5` are RGTC, and `bc6h` and `bc7` are BPTC.
 */
export type CompressedFormat =
  | `${
    | "bc1"
    | "bc1a"
    | "bc2"
    | "bc3"
    | "bc7"
    | `etc2-${"rgb8" | "rgb8a1" | "rgba8"}`
    | `astc-${"4x4" | "5x4" | "5x5" | "6x5" | "6x6" | "8x5" | "8x6" | "8x8"}`
    | `astc-${"10x5" | "10x6" | "10x8" | "10x10" | "12x10" | "12x12"}`}${"" | "-srgb"}`
  | `${"bc4" | "bc5" | "bc6h" | "eac-r11" | "eac-rg11"}${"" | "-signed"}`;

export interface Format {
  name: TextureFormat;
  internal: number;
  /** The `format` of a pixel transfer. */
  layout: number;
  channels: number;
  /** The arrays that `write` takes with one value for each channel. `read` gives the first. */
  elements: Element[];
  /** The `type` with which OpenGL ES wants the texture allocated. */
  emptyType: number;
  /** What a shader gets from it. */
  scalar: Scalar;
  /** Whether a shader can load and store its pixels through an image uniform. */
  storable: boolean;
  /** Where it goes in a framebuffer, if it is a depth format. */
  depthAttachment?: number;
  /** The `type` of a whole pixel in one 32-bit integer, if `write` takes that too. */
  packedType?: number;
  /** The size of a block, if it is compressed. */
  block?: { width: number; height: number; bytes: number };
  /** What the context must have to make such a texture. */
  needs?: Feature;
}

const CHANNELS = ["r", "rg", "rgb", "rgba"];
const LAYOUTS = [gl.RED, gl.RG, gl.RGB, gl.RGBA];
const INTEGER_LAYOUTS = [gl.RED_INTEGER, gl.RG_INTEGER, gl.RGB_INTEGER, gl.RGBA_INTEGER];

/** By the end of a format's name: what a shader gets, then the arrays that hold a channel. */
const CHANNEL_TYPES: Record<string, [Scalar, ...ElementType[]]> = {
  "8": ["float", "uint8"],
  "16": ["float", "uint16"],
  "16f": ["float", "float32", "float16"],
  "32f": ["float", "float32"],
  "8i": ["int", "int8"],
  "8ui": ["uint", "uint8"],
  "16i": ["int", "int16"],
  "16ui": ["uint", "uint16"],
  "32i": ["int", "int32"],
  "32ui": ["uint", "uint32"],
};

const constant = (name: string): number => gl[name as "RGBA8"];

function color(channels: number, ending: string): Format {
  const name = CHANNELS[channels - 1] + ending as TextureFormat;
  const [scalar, ...types] = CHANNEL_TYPES[ending];
  return {
    name,
    internal: constant(name.toUpperCase()),
    layout: (scalar === "float" ? LAYOUTS : INTEGER_LAYOUTS)[channels - 1],
    channels,
    elements: types.map((type) => ELEMENTS[type]),
    emptyType: ELEMENTS[types[0]].glType,
    scalar,
    storable: channels !== 3,
    needs: ending === "16" ? limitedInEs(Infinity, "EXT_texture_norm16") : undefined,
  };
}

function depth(name: TextureFormat, internal: number, emptyType: number): Format {
  const layout = gl.DEPTH_COMPONENT, depthAttachment = gl.DEPTH_ATTACHMENT;
  return {
    ...color(1, "32f"),
    name,
    internal,
    layout,
    emptyType,
    depthAttachment,
    storable: false,
  };
}

function packed(name: TextureFormat, internal: number, packedType: number, like: Format): Format {
  return { ...like, name, internal, packedType, emptyType: packedType, storable: true };
}

function uncompressed(): Format[] {
  return [
    ...Object.keys(CHANNEL_TYPES).flatMap((ending) => [1, 2, 3, 4].map((n) => color(n, ending))),
    { ...color(3, "8"), name: "srgb8", internal: gl.SRGB8 },
    { ...color(4, "8"), name: "srgba8", internal: gl.SRGB8_ALPHA8, storable: false },
    depth("depth16", gl.DEPTH_COMPONENT16, gl.UNSIGNED_SHORT),
    depth("depth24", gl.DEPTH_COMPONENT24, gl.UNSIGNED_INT),
    depth("depth32f", gl.DEPTH_COMPONENT32F, gl.FLOAT),
    {
      ...depth("depth24stencil8", gl.DEPTH24_STENCIL8, gl.UNSIGNED_INT_24_8),
      layout: gl.DEPTH_STENCIL,
      elements: [{ ...ELEMENTS.uint32, glType: gl.UNSIGNED_INT_24_8 }],
      depthAttachment: gl.DEPTH_STENCIL_ATTACHMENT,
    },
    packed("r11g11b10f", gl.R11F_G11F_B10F, gl.UNSIGNED_INT_10F_11F_11F_REV, color(3, "16f")),
    packed("rgb10a2", gl.RGB10_A2, gl.UNSIGNED_INT_2_10_10_10_REV, color(4, "32f")),
  ];
}

function compressed(): Format[] {
  const list: Format[] = [];
  /** `glName` is the constant's, after `COMPRESSED_`. */
  const add = (name: string, glName: string, bytes: number, channels: number, needs: Feature) => {
    const [width, height] = /(\d+)x(\d+)/.exec(name)?.slice(1).map(Number) ?? [4, 4];
    list.push({
      ...color(channels, /signed|bc6h|eac/.test(name) ? "32f" : "8"),
      name: name as TextureFormat,
      internal: constant(`COMPRESSED_${glName}`),
      storable: false,
      block: { width, height, bytes },
      needs,
    });
  };
  const family = (extension: string, desktop: number, es: number): Feature => {
    const names = ["ARB", "EXT"].map((vendor) => `${vendor}_texture_compression_${extension}`);
    return { desktop: [desktop, names[0]], es: [es, names[1]] };
  };
  const s3tcWays = [Infinity, "EXT_texture_compression_s3tc"] as const;
  const s3tc = { desktop: s3tcWays, es: s3tcWays };
  const s3tcSrgb: Feature = { ...s3tc, es: [Infinity, "EXT_texture_compression_s3tc_srgb"] };
  const rgtc = family("rgtc", 30, Infinity), bptc = family("bptc", 42, Infinity);
  const etc2: Feature = { desktop: [43, "ARB_ES3_compatibility"], es: [30] };
  const ldr = "KHR_texture_compression_astc_ldr";
  const astc: Feature = { desktop: [Infinity, ldr], es: [32, ldr] };

  add("bc1", "RGB_S3TC_DXT1_EXT", 8, 3, s3tc);
  add("bc1-srgb", "SRGB_S3TC_DXT1_EXT", 8, 3, s3tcSrgb);
  for (const [name, dxt, bytes] of [["bc1a", 1, 8], ["bc2", 3, 16], ["bc3", 5, 16]] as const) {
    add(name, `RGBA_S3TC_DXT${dxt}_EXT`, bytes, 4, s3tc);
    add(`${name}-srgb`, `SRGB_ALPHA_S3TC_DXT${dxt}_EXT`, bytes, 4, s3tcSrgb);
  }
  for (const [ending, signed] of [["", ""], ["-signed", "SIGNED_"]]) {
    add(`bc4${ending}`, `${signed}RED_RGTC1`, 8, 1, rgtc);
    add(`bc5${ending}`, `${signed}RG_RGTC2`, 16, 2, rgtc);
    add(`bc6h${ending}`, `RGB_BPTC_${signed || "UNSIGNED_"}FLOAT`, 16, 3, bptc);
    add(`eac-r11${ending}`, `${signed}R11_EAC`, 8, 1, etc2);
    add(`eac-rg11${ending}`, `${signed}RG11_EAC`, 16, 2, etc2);
  }
  add("bc7", "RGBA_BPTC_UNORM", 16, 4, bptc);
  add("bc7-srgb", "SRGB_ALPHA_BPTC_UNORM", 16, 4, bptc);
  for (const [ending, rgb] of [["", "RGB8"], ["-srgb", "SRGB8"]]) {
    add(`etc2-rgb8${ending}`, `${rgb}_ETC2`, 8, 3, etc2);
    add(`etc2-rgb8a1${ending}`, `${rgb}_PUNCHTHROUGH_ALPHA1_ETC2`, 8, 4, etc2);
    add(`etc2-rgba8${ending}`, `${ending ? "SRGB8_ALPHA8" : "RGBA8"}_ETC2_EAC`, 16, 4, etc2);
  }
  const blocks = "4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12";
  for (const size of blocks.split(" ")) {
    add(`astc-${size}`, `RGBA_ASTC_${size}`, 16, 4, astc);
    add(`astc-${size}-srgb`, `SRGB8_ALPHA8_ASTC_${size}`, 16, 4, astc);
  }
  return list;
}

let table: Record<string, Format> | undefined;

/** Every format by its name. The table is made at first use, to keep importing quick. */
export function allFormats(): Record<string, Format> {
  return table ??= Object.fromEntries(
    [...uncompressed(), ...compressed()].map((format) => [format.name, format]),
  );
}

/** The format that `name` names. `what` is the call and the argument, for the error. */
export function formatNamed(what: string, name: unknown): Format {
  const formats = allFormats();
  if (typeof name === "string" && Object.hasOwn(formats, name)) return formats[name];
  const near = typeof name === "string"
    ? Object.keys(formats).filter((known) => check.resembles(known, name)).slice(0, 6)
    : [];
  const examples = near.length > 0 ? near : ["rgba8", "srgba8", "rgba16f", "r32ui", "depth24"];
  throw check.wrongType(what, `a texture format, such as ${check.quoted(examples)}`, name);
}

const NATURAL_ENDINGS: Partial<Record<ElementType, string>> = {
  uint8: "8",
  uint16: "16",
  float16: "16f",
  float32: "32f",
};

/** The format that stores such pixels unchanged. Signed and 32-bit integers have no obvious one. */
export function naturalFormat(element: Element, channels: number): Format | undefined {
  return allFormats()[`${CHANNELS[channels - 1]}${NATURAL_ENDINGS[element.name]}`];
}

/** The bytes that one layer of this size takes, at most. */
export function layerBytes(
  { block, channels, elements }: Format,
  width: number,
  height: number,
): number {
  if (block === undefined) return width * height * channels * elements[0].bytes;
  return Math.ceil(width / block.width) * Math.ceil(height / block.height) * block.bytes;
}

const ALWAYS = limitedInEs(0), DESKTOP_ONLY = limitedInEs(Infinity);

/** What it takes to filter a colour format linearly. */
export function linearFiltering({ name }: Format): Feature {
  return name.endsWith("32f") ? limitedInEs(Infinity, "OES_texture_float_linear") : ALWAYS;
}

/** What it takes to draw into an uncompressed format. Making mipmaps counts as drawing. */
export function rendering({ name, depthAttachment }: Format): Feature {
  if (depthAttachment !== undefined || name === "rgb8") return ALWAYS;
  if (name === "rgb16f") return limitedInEs(Infinity, "EXT_color_buffer_half_float");
  if (/^s?rgb\d+(f|u?i)?$/.test(name)) return DESKTOP_ONLY;
  if (!name.endsWith("f")) return ALWAYS;
  const half = name.endsWith("16f") ? ["EXT_color_buffer_half_float"] : [];
  return limitedInEs(32, "EXT_color_buffer_float", ...half);
}

/** What it takes to give a storable format to an image uniform. */
export function storing({ name }: Format): Feature {
  return /^(rgba(8|16f|32f|\d+u?i)|r32.*)$/.test(name)
    ? ALWAYS
    : limitedInEs(Infinity, "NV_image_formats");
}
