// The options of a texture: their checks, and their defaults.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import { needContext } from "../gl_object.ts";
import type { DataBuffer } from "../mesh/data_buffer.ts";
import { type Feature, hasFeature, limitedInEs, needFeature } from "../state/features.ts";
import {
  type Format,
  formatNamed,
  linearFiltering,
  rendering,
  type TextureFormat,
} from "./formats.ts";
import {
  checkImages,
  inferFormat,
  type TextureImage,
  type Transfer,
  transferOf,
} from "./images.ts";
import { checkSampling, SAMPLING_KEYS, type TextureWrap } from "./sampler.ts";
import {
  checkSize,
  type Description,
  fullLevels,
  levelSize,
  maxSamples,
  SHAPES,
} from "./storage.ts";

/**
 * A flat image, a volume, a list of flat images, the six faces of a cube, a list of cubes, or the
 * contents of a `DataBuffer`.
 */
export type TextureKind = "2d" | "3d" | "array" | "cube" | "cube-array" | "buffer";

/** Options of a {@linkcode Texture}. */
export interface TextureOptions {
  /** `"2d"` by default. A cube's faces are its layers, in the order +x, -x, +y, -y, +z, -z. */
  kind?: TextureKind;
  /**
   * The depth of a `"3d"` texture, the length of an `"array"`, or the faces of a `"cube-array"`,
   * six for each cube. By default, the number of images given.
   */
  layers?: number;
  /** By default it follows the data (`"rgb8"` for three bytes a pixel), or is `"rgba8"` without. */
  format?: TextureFormat;
  /** Makes mipmaps, so that the texture does not shimmer when it is drawn small. */
  mipmaps?: boolean;
  /**
   * Mipmaps that you fill yourself: the images of level 1, 2 and so on, or the number of levels to
   * make room for, level 0 included. The chain may stop before it reaches one pixel.
   */
  levels?: number | readonly (TextureImage | readonly TextureImage[])[];
  /** Makes a multisample `"2d"` or `"array"` texture, to draw into and read with `texelFetch`. */
  samples?: number;
  /** `"linear"` by default, or `"nearest"` for integers and for depth that is not compared. */
  filter?: "linear" | "nearest";
  /** The filter where the texture is drawn smaller than it is; `filter` by default. */
  minFilter?: "linear" | "nearest";
  /** The filter where the texture is drawn larger than it is; `filter` by default. */
  magFilter?: "linear" | "nearest";
  /** The filter between mipmap levels; `minFilter` by default. `"none"` uses level 0 alone. */
  mipFilter?: "linear" | "nearest" | "none";
  /**
   * What lies beyond the edges, for all axes or for each. It is `"repeat"` by default, `"clamp"` for
   * a cube and for depth, and `"border"` if `border` is given.
   */
  wrap?: TextureWrap | { s?: TextureWrap; t?: TextureWrap; r?: TextureWrap };
  /** Red, green, blue and alpha beyond an edge whose wrap is `"border"`; all 0 by default. */
  border?: ArrayLike<number>;
  /**
   * The most samples that keep a slanted surface sharp: 1 by default, commonly 8 or 16. More than the
   * driver offers gives what it offers.
   */
  anisotropy?: number;
  /** What a shader gets as red, green, blue and alpha: four of `r g b a 0 1`, as in `"rrr1"`. */
  swizzle?: string;
  /** Makes a depth texture fit for a shadow sampler, which compares it with a reference. */
  compare?: boolean;
  /**
   * Filters across the edges of a cube's faces. Desktop OpenGL has one switch for all of a context's
   * cubes, which binding this texture turns on. OpenGL ES always filters so.
   */
  seamless?: boolean;
  /** Puts the first row of each image at v = 1 rather than v = 0, here and in `write`. */
  flipY?: boolean;
}

/** A texture that has been checked and can now be made. */
export interface Plan {
  description: Description;
  /** The data of level 0, 1 and so on, as far as it was given. */
  contents: (Transfer | null)[];
  buffer?: DataBuffer;
}

export const TEXTURE_KEYS: readonly string[] = [
  "kind",
  "layers",
  "format",
  "mipmaps",
  "levels",
  "samples",
  ...SAMPLING_KEYS,
  "swizzle",
  "seamless",
  "flipY",
];

const CHANNEL_SOURCES: Record<string, number> = {
  r: gl.RED,
  g: gl.GREEN,
  b: gl.BLUE,
  a: gl.ALPHA,
  0: gl.ZERO,
  1: gl.ONE,
};

/** Checks the arguments for a texture of images, and fills in the defaults. */
export function planTexture(call: string, image: unknown, given: TextureOptions): Plan {
  needContext(call);
  check.keys(`${call}: options`, given, TEXTURE_KEYS);
  const options = copyOf(given);
  const misplaced = check.isRecord(image) && misplacedKey(image);
  if (misplaced) throw new TypeError(`${call}: "${misplaced}" belongs in the second argument`);

  const named = options.format === undefined
    ? undefined
    : formatNamed(`${call}: format`, options.format);
  const pixels = checkImages(call, Array.isArray(image) ? "images" : "image", image, named);
  const { kind = "2d" } = options, { width, height } = pixels;
  if (kind === "buffer") {
    throw check.wrongType(`${call}: a "buffer" texture's image`, "a DataBuffer", image);
  }
  check.choice(`${call}: kind`, kind, SHAPES);
  const samples = check.integer(`${call}: samples`, options.samples ?? 0);
  const shape = samples > 0 ? SHAPES[kind].multisample : SHAPES[kind];
  if (!shape) throw new TypeError(`${call}: the kind "${kind}" does not go with samples`);
  if (shape.needs) {
    needFeature(`${call}: a${samples > 0 ? " multisample" : ""} "${kind}" texture`, shape.needs);
  }
  checkSize(call, "image.", kind, width, height);
  const layers = checkLayers(
    call,
    kind,
    options.layers ?? (Array.isArray(image) ? image.length : undefined),
  );

  const format = named ?? inferFormat(call, pixels, layers);
  const mipmaps = check.boolean(`${call}: mipmaps`, options.mipmaps ?? false);
  const flipY = check.boolean(`${call}: flipY`, options.flipY ?? false);
  const seamless = check.boolean(`${call}: seamless`, options.seamless ?? false);
  const isCube = kind === "cube" || kind === "cube-array";
  if (seamless && !isCube) {
    throw new TypeError(`${call}: seamless is for cubes, not a "${kind}" texture`);
  }
  if (mipmaps && options.levels !== undefined) {
    throw new TypeError(`${call}: give either mipmaps: true or levels, not both`);
  }
  const size = { kind, width, height, layers };
  const supplied = Array.isArray(options.levels) ? options.levels : [];
  const levels = mipmaps ? Infinity : check.integer(
    `${call}: ${supplied === options.levels ? "the number of levels, with level 0," : "levels"}`,
    supplied === options.levels ? supplied.length + 1 : options.levels ?? 1,
    1,
    fullLevels(size),
  );

  const isDepth = format.depthAttachment !== undefined, isInteger = format.scalar !== "float";
  const smooth = isDepth ? options.compare : !isInteger && hasFeature(linearFiltering(format));
  const sampling = checkSampling(call, options, {
    filter: smooth ? "linear" : "nearest",
    wrap: isDepth || isCube ? "clamp" : "repeat",
    hasMipmaps: levels > 1,
  });
  if (options.swizzle !== undefined) sampling.parameters.push(...swizzleOf(call, options.swizzle));

  const clash = sampling.compare && !isDepth
    ? "compare: true"
    : mipmaps && (isInteger || isDepth || format.block)
    ? "mipmaps: true; supply them as levels"
    : isInteger && sampling.averaging
    ? sampling.averaging
    : kind === "3d" && (isDepth || (format.block && !/^bc[67]/.test(format.name)))
    ? 'kind: "3d"'
    : format.block && (flipY || samples > 0)
    ? (flipY ? "flipY: true" : "samples")
    : null;
  if (clash) throw new TypeError(`${call}: the format "${format.name}" does not go with ${clash}`);
  const what = `${call}: the format "${format.name}"`;
  if (format.needs) needFeature(what, format.needs);
  if (mipmaps) needMipmapping(`${what} with mipmaps: true`, format);
  if (sampling.averaging) {
    needLinear(`${what} with ${sampling.averaging}`, format, sampling.compare);
  }
  if (samples > 0) {
    const idle = pixels.data
      ? "image.data"
      : levels > 1
      ? "mipmaps"
      : sampling.compare && "compare";
    if (idle) throw new TypeError(`${call}: a multisample texture cannot have ${idle}`);
    needFeature(`${what} with samples`, rendering(format));
    check.integer(`${call}: samples`, samples, 0, maxSamples(format, shape.target));
  }

  const contents = [pixels.data && transferOf(`${call}: image`, pixels, layers, format)];
  for (const [i, images] of supplied.entries()) {
    const name = `levels[${i}]`, level = checkImages(call, name, images, format);
    const expected = levelSize(size, i + 1);
    if (level.width !== expected.width || level.height !== expected.height) {
      throw new RangeError(
        `${call}: ${name} is level ${i + 1} and must be ${expected.width}x${expected.height}, ` +
          `not ${level.width}x${level.height}`,
      );
    }
    contents.push(transferOf(`${call}: ${name}`, level, expected.layers, format));
  }
  const description = { ...size, shape, format, levels, samples, sampling, flipY, seamless };
  return { description, contents };
}

/** Each option is read once, inherited ones too, so that no getter changes one after its check. */
function copyOf(options: TextureOptions): TextureOptions {
  return Object.fromEntries(
    TEXTURE_KEYS.map((key) => [key, options[key as keyof TextureOptions] ?? undefined]),
  );
}

function misplacedKey(image: Record<string, unknown>): string | undefined {
  // A Framebuffer, its options or a decoder's result may well have these, and still be an image.
  const innocent = ["samples", "levels", "border"];
  return TEXTURE_KEYS.find((key) => key in image && !innocent.includes(key));
}

function checkLayers(call: string, kind: TextureKind, given: unknown): number {
  const what = `${call}: the layers of a "${kind}" texture`;
  if (kind === "2d" && check.isIntegerIn(given, 2)) {
    throw new RangeError(`${what} must be 1, not ${given}. Pass kind: "array", "3d" or "cube".`);
  }
  const fixed = kind === "2d" ? 1 : kind === "cube" ? 6 : undefined;
  const most = fixed ?? limit(kind === "3d" ? gl.MAX_3D_TEXTURE_SIZE : gl.MAX_ARRAY_TEXTURE_LAYERS);
  const layers = check.integer(what, given ?? fixed, fixed ?? 1, most);
  if (kind === "cube-array" && layers % 6 !== 0) {
    throw check.outOfRange(what, "six for each cube", layers);
  }
  return layers;
}

function swizzleOf(call: string, swizzle: unknown): [name: number, value: number][] {
  if (typeof swizzle !== "string" || !/^[rgba01]{4}$/.test(swizzle)) {
    throw check.wrongType(`${call}: swizzle`, 'four of "rgba01", as in "rrr1"', swizzle);
  }
  return Array.from(swizzle, (source, i) => [gl.TEXTURE_SWIZZLE_R + i, CHANNEL_SOURCES[source]]);
}

/** Throws unless the context can filter a float or depth format linearly. */
export function needLinear(what: string, format: Format, compare: boolean): void {
  if (format.depthAttachment === undefined) needFeature(what, linearFiltering(format));
  else if (!compare) needFeature(what, limitedInEs(Infinity));
}

/** Throws unless GL can make the mipmaps of an uncompressed colour format. */
export function needMipmapping(what: string, format: Format): void {
  // An extension lets OpenGL ES draw into "rgb16f", but Mesa still makes no mipmaps of it.
  needFeature(what, format.name === "rgb16f" ? limitedInEs(Infinity) : rendering(format));
  needFeature(what, linearFiltering(format));
}

const THREE_CHANNEL_BUFFERS: Feature = {
  desktop: [40, "ARB_texture_buffer_object_rgb32"],
  es: [0],
};

/** Checks the arguments for a texture that shows a buffer. */
export function planBufferTexture(call: string, buffer: DataBuffer, given: TextureOptions): Plan {
  needContext(call);
  check.keys(`${call}: the options for a DataBuffer`, given, ["kind", "format"]);
  const options = copyOf(given), shape = SHAPES.buffer, kind = "buffer";
  check.choice(`${call}: the kind for a DataBuffer`, options.kind ?? kind, { buffer: kind });
  needFeature(`${call}: a "buffer" texture`, shape.needs!);
  const [, type, bits] = /(\D+)(\d+)/.exec(buffer.type)!;
  const ending = type === "float" ? "f" : type === "int" ? "i" : bits === "32" ? "ui" : "";
  const format = formatNamed(`${call}: format`, options.format ?? `r${bits}${ending}`);
  const what = `${call}: the format "${format.name}"`;
  if (!/^((r|rg|rgba)\d+|rgb32)(f|u?i)?$/.test(format.name)) {
    throw new TypeError(`${what} does not go with a DataBuffer`);
  }
  if (format.needs) needFeature(what, format.needs);
  if (format.channels === 3) needFeature(what, THREE_CHANNEL_BUFFERS);
  const width = bufferPixels(buffer, format);
  check.integer(`${call}: the buffer's pixels`, width, 0, limit(gl.MAX_TEXTURE_BUFFER_SIZE));
  const sampling = { parameters: [], border: null, compare: false, averaging: null };
  const rest = { levels: 1, samples: 0, sampling, flipY: false, seamless: false };
  return {
    description: { kind, shape, format, width, height: 1, layers: 1, ...rest },
    contents: [],
    buffer,
  };
}

/** The whole pixels in a buffer. */
export function bufferPixels(buffer: DataBuffer, { channels, elements }: Format): number {
  // The last array is the one that is stored unchanged.
  return Math.floor(buffer.byteLength / (channels * elements.at(-1)!.bytes));
}
