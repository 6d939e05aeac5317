// The formats of textures and renderbuffers, and which of them a context allows for what.
import { GL } from "./generated/constants.ts";

/** How a compressed format is cut into blocks. */
export interface Blocks {
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  /** Whether the sides of level 0 must be whole blocks. */
  readonly wholeBlocks: boolean;
  /** Whether a 3D texture can have the format. */
  readonly volume: boolean;
}

/** A format in which an image is stored. */
export interface Format {
  /** Its sized name. Luminance and alpha have none, and give their unsized one. */
  readonly sized: number;
  /** The `format` and the `type`s in which its pixels can be uploaded. The first type is exact. */
  readonly layout: number;
  readonly types: readonly number[];
  /** The size of each component in bits. Luminance counts as red. */
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  readonly depth: number;
  readonly stencil: number;
  /** FLOAT, INT, UNSIGNED_INT, SIGNED_NORMALIZED or UNSIGNED_NORMALIZED. */
  readonly componentType: number;
  readonly srgb: boolean;
  /** What the driver is told in place of `sized` and `layout`. */
  readonly driverSized: number;
  readonly driverLayout: number;
  /** Where red, green, blue and alpha come from, if the driver stores another format. */
  readonly swizzle: readonly number[] | null;
  readonly blocks: Blocks | null;
}

type Name = keyof typeof GL;

const NO_BITS = { red: 0, green: 0, blue: 0, alpha: 0, depth: 0, stencil: 0 };

function makeFormat(
  sized: number,
  layout: number,
  types: number[],
  componentType: number,
  rest: Partial<Format>,
): Format {
  return {
    sized,
    layout,
    types,
    ...NO_BITS,
    componentType,
    srgb: false,
    driverSized: sized,
    driverLayout: layout,
    swizzle: null,
    blocks: null,
    ...rest,
  };
}

function colorBits([red = 0, green = 0, blue = 0, alpha = 0]: number[]): Partial<Format> {
  return { red, green, blue, alpha };
}

function makeFormats(): Map<string, Format> {
  const all = new Map<string, Format>();
  const add = (
    name: string,
    layout: number,
    types: number[],
    kind: number,
    rest: Partial<Format>,
  ) => all.set(name, makeFormat(GL[name as Name], layout, types, kind, rest));
  const { UNSIGNED_NORMALIZED: UNORM, SIGNED_NORMALIZED: SNORM, FLOAT, HALF_FLOAT } = GL;
  const { UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT } = GL;

  // The formats whose components are all alike, such as RG16UI.
  const suffixes: [suffix: string, bits: number, kind: number, ...types: number[]][] = [
    ["8", 8, UNORM, UNSIGNED_BYTE],
    ["8_SNORM", 8, SNORM, GL.BYTE],
    ["16_EXT", 16, UNORM, UNSIGNED_SHORT],
    ["16_SNORM_EXT", 16, SNORM, GL.SHORT],
    ["16F", 16, FLOAT, HALF_FLOAT, FLOAT],
    ["32F", 32, FLOAT, FLOAT],
    ["8UI", 8, UNSIGNED_INT, UNSIGNED_BYTE],
    ["16UI", 16, UNSIGNED_INT, UNSIGNED_SHORT],
    ["32UI", 32, UNSIGNED_INT, UNSIGNED_INT],
    ["8I", 8, GL.INT, GL.BYTE],
    ["16I", 16, GL.INT, GL.SHORT],
    ["32I", 32, GL.INT, GL.INT],
  ];
  for (const prefix of ["R", "RG", "RGB", "RGBA"]) {
    for (const [suffix, bits, kind, ...types] of suffixes) {
      const layout = (prefix === "R" ? "RED" : prefix) + (suffix.endsWith("I") ? "_INTEGER" : "");
      const sizes = colorBits(new Array(prefix.length).fill(bits));
      add(prefix + suffix, GL[layout as Name], types, kind, sizes);
    }
  }

  const packed = (name: string, layout: number, kind: number, bits: number[], ...types: number[]) =>
    add(name, layout, types, kind, { ...colorBits(bits), srgb: name.startsWith("SRGB") });
  const TEN_BITS = GL.UNSIGNED_INT_2_10_10_10_REV;
  packed("SRGB8", GL.RGB, UNORM, [8, 8, 8], UNSIGNED_BYTE);
  packed("SRGB8_ALPHA8", GL.RGBA, UNORM, [8, 8, 8, 8], UNSIGNED_BYTE);
  packed("RGB565", GL.RGB, UNORM, [5, 6, 5], GL.UNSIGNED_SHORT_5_6_5, UNSIGNED_BYTE);
  packed("RGBA4", GL.RGBA, UNORM, [4, 4, 4, 4], GL.UNSIGNED_SHORT_4_4_4_4, UNSIGNED_BYTE);
  packed(
    "RGB5_A1",
    GL.RGBA,
    UNORM,
    [5, 5, 5, 1],
    GL.UNSIGNED_SHORT_5_5_5_1,
    UNSIGNED_BYTE,
    TEN_BITS,
  );
  packed("RGB10_A2", GL.RGBA, UNORM, [10, 10, 10, 2], TEN_BITS);
  packed("RGB10_A2UI", GL.RGBA_INTEGER, UNSIGNED_INT, [10, 10, 10, 2], TEN_BITS);
  packed(
    "R11F_G11F_B10F",
    GL.RGB,
    FLOAT,
    [11, 11, 10],
    GL.UNSIGNED_INT_10F_11F_11F_REV,
    HALF_FLOAT,
    FLOAT,
  );
  packed("RGB9_E5", GL.RGB, FLOAT, [9, 9, 9], GL.UNSIGNED_INT_5_9_9_9_REV, HALF_FLOAT, FLOAT);

  add("DEPTH_COMPONENT16", GL.DEPTH_COMPONENT, [UNSIGNED_SHORT, UNSIGNED_INT], UNORM, {
    depth: 16,
  });
  add("DEPTH_COMPONENT24", GL.DEPTH_COMPONENT, [UNSIGNED_INT], UNORM, { depth: 24 });
  add("DEPTH_COMPONENT32F", GL.DEPTH_COMPONENT, [FLOAT], FLOAT, { depth: 32 });
  add("DEPTH24_STENCIL8", GL.DEPTH_STENCIL, [GL.UNSIGNED_INT_24_8], UNORM, {
    depth: 24,
    stencil: 8,
  });
  add("DEPTH32F_STENCIL8", GL.DEPTH_STENCIL, [GL.FLOAT_32_UNSIGNED_INT_24_8_REV], FLOAT, {
    depth: 32,
    stencil: 8,
  });
  add("STENCIL_INDEX8", GL.STENCIL_INDEX_WEBGL, [], UNSIGNED_INT, { stencil: 8 });

  // Desktop OpenGL has no luminance or alpha, so they are red and green everywhere.
  const { RED, GREEN, ZERO, ONE } = GL;
  for (const suffix of ["8", "16F", "32F"]) {
    const emulate = (name: Name, stored: string, channels: number[], swizzle: number[]) => {
      const { sized, layout, types, red, componentType } = all.get(stored + suffix)!;
      const rest = {
        ...colorBits(channels.map((has) => has * red)),
        driverSized: sized,
        driverLayout: layout,
        swizzle,
      };
      all.set(name + suffix, makeFormat(GL[name], GL[name], [types[0]], componentType, rest));
    };
    emulate("LUMINANCE", "R", [1], [RED, RED, RED, ONE]);
    emulate("ALPHA", "R", [0, 0, 0, 1], [ZERO, ZERO, ZERO, RED]);
    emulate("LUMINANCE_ALPHA", "RG", [1, 0, 0, 1], [RED, RED, RED, GREEN]);
  }
  return all;
}

let formats: Map<string, Format> | undefined;

/** A format by its name, such as "RGBA16F" or "LUMINANCE8". */
export function formatNamed(name: string): Format {
  return (formats ??= makeFormats()).get(name)!;
}

/** The formats with these names, which are separated by spaces. */
export function formatsNamed(names: string): Format[] {
  return names.split(" ").map(formatNamed);
}

/** Each of the formats of 1 to 4 components that has one of `suffixes`, such as "16F". */
export function formatsEnding(suffixes: string, prefixes = "R RG RGB RGBA"): Format[] {
  return prefixes.split(" ").flatMap((prefix) =>
    suffixes.split(" ").map((suffix) => formatNamed(prefix + suffix))
  );
}

export function compressedFormat(sized: number, blocks: Blocks, driverSized = sized): Format {
  return makeFormat(sized, 0, [], GL.UNSIGNED_NORMALIZED, { blocks, driverSized });
}

/** The size of a compressed image. */
export function compressedBytes(
  blocks: Blocks,
  width: number,
  height: number,
  depth: number,
): number {
  return Math.ceil(width / blocks.width) * Math.ceil(height / blocks.height) * depth * blocks.bytes;
}

export function isInteger({ componentType, layout }: Format): boolean {
  return (componentType === GL.INT || componentType === GL.UNSIGNED_INT) &&
    layout !== GL.STENCIL_INDEX_WEBGL;
}

export function isColor({ depth, stencil }: Format): boolean {
  return depth + stencil === 0;
}

const INTEGERS = "8UI 16UI 32UI 8I 16I 32I";

/** What one context allows. Enabling an extension adds to it. */
export class FormatSupport {
  /** What each `internalformat` becomes, by the `format` and `type` of the upload. */
  readonly #uploads = new Map<number, Map<number, Format>>();
  /** The `format`s and `type`s that occur in those. */
  readonly layouts: Set<number> = new Set();
  readonly types: Set<number> = new Set();
  /** By `internalformat`, what `texStorage`, `renderbufferStorage` and compressed uploads take. */
  readonly sized: Map<number, Format> = new Map();
  readonly renderbuffers: Map<number, Format> = new Map();
  readonly compressed: Map<number, Format> = new Map();
  readonly renderable: Set<Format> = new Set();
  readonly filterable: Set<Format> = new Set();

  constructor(version: number) {
    for (const format of formatsNamed("RGB8 RGBA8 RGB565 RGBA4 RGB5_A1")) {
      this.allowUnsized(format);
      this.renderable.add(format);
      this.filterable.add(format);
    }
    for (const format of formatsEnding("8", "LUMINANCE ALPHA LUMINANCE_ALPHA")) {
      this.allowUnsized(format);
      this.filterable.add(format);
    }
    this.allowRendering(formatsNamed("RGB565 RGBA4 RGB5_A1 DEPTH_COMPONENT16 STENCIL_INDEX8"));
    this.renderbuffers.set(GL.DEPTH_STENCIL, formatNamed("DEPTH24_STENCIL8"));
    this.renderable.add(formatNamed("DEPTH24_STENCIL8"));
    if (version === 1) return;

    const depths = formatsNamed(
      "DEPTH_COMPONENT16 DEPTH_COMPONENT24 DEPTH_COMPONENT32F DEPTH24_STENCIL8 DEPTH32F_STENCIL8",
    );
    const packed = formatsNamed("RGB565 RGBA4 RGB5_A1 RGB10_A2 SRGB8_ALPHA8");
    const filtered = [
      ...formatsEnding("8 8_SNORM 16F"),
      ...formatsNamed("SRGB8 R11F_G11F_B10F RGB9_E5"),
      ...packed,
    ];
    const unfiltered = [...formatsEnding(`32F ${INTEGERS}`), formatNamed("RGB10_A2UI"), ...depths];
    this.allowSized([...filtered, ...unfiltered]);
    this.allowFiltering(filtered);
    this.allowRendering([
      ...formatsEnding("8"),
      ...formatsEnding(INTEGERS, "R RG RGBA"),
      formatNamed("RGB10_A2UI"),
      ...packed,
      ...depths,
    ]);
  }

  #allow(internalFormat: number, layout: number, type: number, format: Format): void {
    if (!this.#uploads.has(internalFormat)) this.#uploads.set(internalFormat, new Map());
    this.#uploads.get(internalFormat)!.set(uploadKey(layout, type), format);
    this.layouts.add(layout);
    this.types.add(type);
  }

  /** Lets an upload choose `format` by its `format` and `type` alone, as WebGL 1 does. */
  allowUnsized(format: Format, type = format.types[0], layout = format.layout): void {
    this.#allow(layout, layout, type, format);
  }

  /** Lets textures have these formats under their sized names. */
  allowSized(formats: Format[]): void {
    for (const format of formats) {
      this.sized.set(format.sized, format);
      for (const type of format.types) this.#allow(format.sized, format.layout, type, format);
    }
  }

  /** Lets framebuffers and renderbuffers have these formats. */
  allowRendering(formats: Format[]): void {
    for (const format of formats) {
      this.renderable.add(format);
      this.renderbuffers.set(format.sized, format);
    }
  }

  allowFiltering(formats: Format[]): void {
    for (const format of formats) this.filterable.add(format);
  }

  /** Whether any upload can have this `internalformat`. */
  isInternalFormat(internalFormat: number): boolean {
    return this.#uploads.has(internalFormat);
  }

  /** The format that an upload makes, if the three go together. Both of the last are allowed ones. */
  find(internalFormat: number, layout: number, type: number): Format | undefined {
    return this.#uploads.get(internalFormat)?.get(uploadKey(layout, type));
  }
}

/** A small integer for the pair. No two `format`s agree in their low 14 bits. */
function uploadKey(layout: number, type: number): number {
  return (layout & 0x3fff) << 16 | type;
}
