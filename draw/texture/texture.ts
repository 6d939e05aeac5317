import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import type { NumberArray } from "../element_types.ts";
import { buildOrDestroy, GlObject, idFor, needContext, type ObjectKind } from "../gl_object.ts";
import {
  checkAllocation,
  deleteName,
  genName,
  getInteger,
  isEs,
  withTightPixels,
} from "../state/borrow.ts";
import { FORMATS, type TextureFormat } from "./formats.ts";
import {
  checkImage,
  flipRows,
  inferFormat,
  type Pixels,
  stackImages,
  type TextureImage,
  transferType,
} from "./images.ts";

/** A flat image, a volume, a list of flat images, or the six faces of a cube. */
export type TextureKind = "2d" | "3d" | "array" | "cube";

/** Options of a {@linkcode Texture}. */
export interface TextureOptions {
  /** `"2d"` by default. A cube's faces are its layers, in the order +x, -x, +y, -y, +z, -z. */
  kind?: TextureKind;
  /** The depth of a `"3d"` texture or the length of an `"array"`; by default, the number of images given. */
  layers?: number;
  /** By default it follows the data (`"rgb8"` for three bytes a pixel), or is `"rgba8"` without. */
  format?: TextureFormat;
  /** Makes mipmaps, so that the texture does not shimmer when it is drawn small. */
  mipmaps?: boolean;
  /** `"linear"` by default, or `"nearest"` for integers and for depth that is not compared. */
  filter?: "linear" | "nearest";
  /** What lies beyond the edges: `"repeat"` by default, or `"clamp"` for a cube and for depth. */
  wrap?: "repeat" | "clamp" | "mirror";
  /** Makes a depth texture fit for a shadow sampler, which compares it with a reference. */
  compare?: boolean;
  /** Puts the first row of each image at v = 1 rather than v = 0, here and in `write`. */
  flipY?: boolean;
}

/** Where {@linkcode Texture.write} puts an image. Each is 0 by default. */
export interface TexturePlace {
  /** The first column. */
  x?: number;
  /** The first row, counted from v = 0. */
  y?: number;
  /** The layer, slice or face. */
  layer?: number;
  /** The mipmap level. */
  level?: number;
}

const KINDS = {
  "2d": { target: gl.TEXTURE_2D, binding: gl.TEXTURE_BINDING_2D, limit: gl.MAX_TEXTURE_SIZE },
  "3d": { target: gl.TEXTURE_3D, binding: gl.TEXTURE_BINDING_3D, limit: gl.MAX_3D_TEXTURE_SIZE },
  array: {
    target: gl.TEXTURE_2D_ARRAY,
    binding: gl.TEXTURE_BINDING_2D_ARRAY,
    limit: gl.MAX_TEXTURE_SIZE,
  },
  cube: {
    target: gl.TEXTURE_CUBE_MAP,
    binding: gl.TEXTURE_BINDING_CUBE_MAP,
    limit: gl.MAX_CUBE_MAP_TEXTURE_SIZE,
  },
};
const FILTERS = {
  linear: [gl.LINEAR, gl.LINEAR_MIPMAP_LINEAR],
  nearest: [gl.NEAREST, gl.NEAREST_MIPMAP_NEAREST],
};
const WRAPS = { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT };
const KEYS = ["kind", "layers", "format", "mipmaps", "filter", "wrap", "compare", "flipY"];
const NEW = "new Texture";

const TEXTURE: ObjectKind = {
  name: "Texture",
  shared: true,
  create: () => genName(gl.genTextures),
  delete: (id) => deleteName(gl.deleteTextures, id),
};

/**
 * An image for shaders to sample or a framebuffer to draw into. Its size and format are fixed.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * using checker = new draw.Texture(
 *   { width: 2, height: 1, data: new Uint8Array([255, 0, 0, 0, 0, 255]) },
 *   { filter: "nearest" },
 * );
 * using shadows = new draw.Texture({ width: 1024, height: 1024 }, { format: "depth24", compare: true });
 * ```
 */
export class Texture extends GlObject {
  /** Its shape. */
  readonly kind: TextureKind;
  /** How it stores a pixel. */
  readonly format: TextureFormat;
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** The number of layers, slices or faces; 1 for a `"2d"` texture. */
  readonly layers: number;
  /** The number of mipmap levels; 1 without mipmaps. */
  readonly levels: number;
  /** Whether it is for a shadow sampler. */
  readonly compare: boolean;
  readonly #flipY: boolean;

  /**
   * Makes a texture.
   *
   * @param image One image, or a list with one for each layer. If it has no `data`, the texture's
   * contents are undefined until something is written or drawn into it.
   */
  constructor(image: TextureImage | readonly TextureImage[], options: TextureOptions = {}) {
    const { pixels, settings } = checkArguments(image, options);
    super(TEXTURE);
    this.kind = settings.kind;
    this.format = settings.format;
    this.width = pixels.width;
    this.height = pixels.height;
    this.layers = settings.layers;
    this.compare = settings.compare;
    this.#flipY = settings.flipY;
    const longest = Math.max(this.width, this.height, this.kind === "3d" ? this.layers : 1);
    this.levels = settings.mipmaps ? 32 - Math.clz32(longest) : 1;
    buildOrDestroy(this, () => {
      this.#edit(NEW, (target) => {
        setSampling(target, settings, this.levels);
        for (let level = 0; level < this.levels; level++) this.#allocate(level);
      });
      if (pixels.data) this.#upload(NEW, pixels, this.layers, { x: 0, y: 0, layer: 0, level: 0 });
    });
  }

  /**
   * Binds it to a texture unit. {@linkcode Program.set} does so by itself.
   *
   * @param unit Counted from 0, not from `gl.TEXTURE0`.
   */
  bind(unit: number = 0): void {
    const call = "Texture.bind";
    idFor(call, this);
    check.integer(
      "Texture.bind: unit",
      unit,
      0,
      getInteger(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1,
    );
    bindToUnit(call, this, unit);
  }

  /** Overwrites one layer or a part of it. Writing to level 0 renews the mipmaps. */
  write(image: TextureImage, place: TexturePlace = {}): void {
    const call = "Texture.write";
    idFor(call, this);
    const pixels = checkImage(call, image);
    check.keys(`${call}: place`, place, ["x", "y", "layer", "level"]);
    const level = check.integer(`${call}: level`, place.level ?? 0, 0, this.levels - 1);
    const { width, height, layers } = levelSize(this, level);
    check.integer(`${call}: image.width`, pixels.width, 1, width);
    check.integer(`${call}: image.height`, pixels.height, 1, height);
    this.#upload(call, pixels, 1, {
      x: check.integer(`${call}: x`, place.x ?? 0, 0, width - pixels.width),
      y: check.integer(`${call}: y`, place.y ?? 0, 0, height - pixels.height),
      layer: check.integer(`${call}: layer`, place.layer ?? 0, 0, layers - 1),
      level,
    });
  }

  /**
   * Reads a mipmap level back. OpenGL ES cannot do this; draw the texture and read that.
   *
   * @returns Every layer in turn, each starting with the row at v = 0. Float and depth formats give
   * a `Float32Array`.
   */
  read(level: number = 0): NumberArray {
    const call = "Texture.read";
    idFor(call, this);
    const { width, height, layers } = levelSize(
      this,
      check.integer(`${call}: level`, level, 0, this.levels - 1),
    );
    const { layout, channels, elements: [element] } = FORMATS[this.format];
    const data = new element.array(width * height * layers * channels);
    this.#edit(
      call,
      () =>
        withTightPixels("pack", () =>
          this.#eachPart(data, 0, layers, (target, part) => {
            gl.getTexImage(target, level, layout, element.glType, part);
          })),
    );
    return data;
  }

  /** Renews the mipmaps from level 0, after drawing into it. */
  generateMipmaps(): void {
    const call = "Texture.generateMipmaps";
    this.#edit(call, (target) => {
      if (this.levels > 1) gl.generateMipmap(target);
      else if (this.width * this.height > 1) {
        throw new Error(`${call}: the Texture was made without { mipmaps: true }`);
      }
    });
  }

  /** Runs `action` with the texture bound, and then puts back what was. */
  #edit(call: string, action: (target: number) => void): void {
    const id = idFor(call, this), { target, binding } = KINDS[this.kind];
    const before = getInteger(binding);
    gl.bindTexture(target, id);
    try {
      action(target);
    } finally {
      gl.bindTexture(target, before !== 0 && gl.isTexture(before) ? before : 0);
    }
  }

  /** Splits `layers` layers of data as GL transfers them: face by face for a cube, else whole. */
  #eachPart(
    data: NumberArray,
    layer: number,
    layers: number,
    action: (target: number, part: NumberArray) => void,
  ): void {
    if (this.kind !== "cube") return action(KINDS[this.kind].target, data);
    const size = data.length / layers;
    for (let i = 0; i < layers; i++) {
      action(gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer + i, data.subarray(i * size, (i + 1) * size));
    }
  }

  #allocate(level: number): void {
    const { internal, layout, emptyType, channels, elements } = FORMATS[this.format];
    const { width, height, layers } = levelSize(this, level);
    withTightPixels("unpack", () =>
      this.#eachPart(new Uint8Array(), 0, layers, (target) => {
        if (uses3dCalls(this.kind)) {
          gl.texImage3D(target, level, internal, width, height, layers, 0, layout, emptyType, null);
        } else gl.texImage2D(target, level, internal, width, height, 0, layout, emptyType, null);
      }));
    checkAllocation(NEW, width * height * layers * channels * elements[0].bytes);
  }

  #upload(call: string, pixels: Pixels, layers: number, place: Required<TexturePlace>): void {
    const type = transferType(call, pixels, layers, this.format);
    const { width, height } = pixels, { x, y, layer, level } = place;
    const { layout } = FORMATS[this.format];
    const data = this.#flipY ? flipRows(pixels.data!, height, layers) : pixels.data!;
    this.#edit(call, (whole) => {
      withTightPixels("unpack", () =>
        this.#eachPart(data, layer, layers, (target, part) => {
          if (uses3dCalls(this.kind)) {
            gl.texSubImage3D(target, level, x, y, layer, width, height, layers, layout, type, part);
          } else gl.texSubImage2D(target, level, x, y, width, height, layout, type, part);
        }));
      if (level === 0 && this.levels > 1) gl.generateMipmap(whole);
    });
  }
}

/** Whether this kind of texture is filled by `texImage3D` and the like, not by `texImage2D`. */
export function uses3dCalls(kind: TextureKind): boolean {
  return kind === "3d" || kind === "array";
}

/** The size of one mipmap level. */
export function levelSize(
  texture: Texture,
  level: number,
): { width: number; height: number; layers: number } {
  const shrink = (size: number) => Math.max(1, size >> level);
  const layers = texture.kind === "3d" ? shrink(texture.layers) : texture.layers;
  return { width: shrink(texture.width), height: shrink(texture.height), layers };
}

/** Binds a texture to a unit, and leaves the active unit as it was. */
export function bindToUnit(call: string, texture: Texture, unit: number): void {
  const id = idFor(call, texture), before = getInteger(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(KINDS[texture.kind].target, id);
  gl.activeTexture(before);
}

/** Checks the constructor's arguments and fills in the defaults. */
function checkArguments(
  image: unknown,
  options: TextureOptions,
): { pixels: Pixels; settings: Required<TextureOptions> } {
  needContext(NEW);
  check.keys(`${NEW}: options`, options, KEYS);
  const misplaced = check.isRecord(image) && KEYS.find((key) => key in image);
  if (misplaced) throw new TypeError(`${NEW}: "${misplaced}" belongs in the second argument`);
  const pixels = Array.isArray(image) ? stackImages(NEW, image) : checkImage(NEW, image);

  const { kind = "2d" } = options;
  const limit = getInteger(check.choice(`${NEW}: kind`, kind, KINDS).limit);
  check.integer(`${NEW}: image.width`, pixels.width, 1, limit);
  check.integer(`${NEW}: image.height`, pixels.height, 1, limit);
  if (kind === "cube" && pixels.width !== pixels.height) {
    throw new RangeError(
      `${NEW}: a cube's faces must be square, not ${pixels.width}x${pixels.height}`,
    );
  }
  const fixed = kind === "2d" ? 1 : kind === "cube" ? 6 : undefined;
  const most = fixed ?? (kind === "3d" ? limit : getInteger(gl.MAX_ARRAY_TEXTURE_LAYERS));
  const given = options.layers ?? (Array.isArray(image) ? image.length : fixed);
  const layers = check.integer(
    `${NEW}: the layers of a "${kind}" texture`,
    given,
    fixed ?? 1,
    most,
  );

  const format = options.format ?? inferFormat(NEW, pixels, layers);
  const { scalar, depthAttachment } = check.choice(`${NEW}: format`, format, FORMATS);
  const depth = depthAttachment !== undefined, exact = scalar !== "float";
  const compare = check.boolean(`${NEW}: compare`, options.compare ?? false);
  const mipmaps = check.boolean(`${NEW}: mipmaps`, options.mipmaps ?? false);
  const flipY = check.boolean(`${NEW}: flipY`, options.flipY ?? false);
  const filter = options.filter ?? (exact || (depth && !compare) ? "nearest" : "linear");
  const wrap = options.wrap ?? (depth || kind === "cube" ? "clamp" : "repeat");
  check.choice(`${NEW}: filter`, filter, FILTERS);
  check.choice(`${NEW}: wrap`, wrap, WRAPS);
  const clash = compare && !depth
    ? "compare: true"
    : mipmaps && (exact || depth)
    ? "mipmaps: true"
    : exact && filter === "linear"
    ? 'filter: "linear"'
    : depth && kind === "3d"
    ? 'kind: "3d"'
    : depth && pixels.data && isEs()
    ? "image.data in OpenGL ES"
    : null;
  if (clash) throw new TypeError(`${NEW}: the format "${format}" does not go with ${clash}`);
  return { pixels, settings: { kind, layers, format, mipmaps, filter, wrap, compare, flipY } };
}

function setSampling(target: number, settings: Required<TextureOptions>, levels: number): void {
  const [plain, mipmapped] = FILTERS[settings.filter];
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, plain);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, levels > 1 ? mipmapped : plain);
  for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
    gl.texParameteri(target, axis, WRAPS[settings.wrap]);
  }
  if (settings.compare) {
    gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  }
}
