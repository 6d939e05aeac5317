import * as check from "../../ffi/checks.ts";
import { resume } from "../../ffi/context.ts";
import { gl } from "../../gl/namespace.js";
import type { NumberArray } from "../element_types.ts";
import {
  buildOrDestroy,
  GlObject,
  handleOf,
  idFor,
  needContext,
  type ObjectKind,
} from "../gl_object.ts";
import { DataBuffer } from "../mesh/data_buffer.ts";
import { deleteName, genName } from "../state/borrow.ts";
import { hasFeature } from "../state/features.ts";
import { bindStorage } from "./binding.ts";
import { formatNamed, type TextureFormat } from "./formats.ts";
import { checkImage, type TextureImage, transferOf } from "./images.ts";
import type { ImageSource, TextureLoadOptions } from "./load.ts";
import {
  bufferPixels,
  needMipmapping,
  planBufferTexture,
  planTexture,
  type TextureKind,
  type TextureOptions,
} from "./options.ts";
import { checkUnit } from "./sampler.ts";
import { type Box, checkSize, type Extent, levelSize, Storage, StorageLink } from "./storage.ts";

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

const TEXTURE: ObjectKind = {
  name: "Texture",
  shared: true,
  create: () => genName(gl.genTextures),
  delete: (id) => deleteName(gl.deleteTextures, id),
};

/**
 * An image for shaders to sample or a framebuffer to draw into.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * using wood = await draw.Texture.load("wood.jpg", { format: "srgba8", mipmaps: true });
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
  /** The samples for each pixel that were asked for; 0 unless it is a multisample texture. */
  readonly samples: number;
  /** Whether it is for a shadow sampler. */
  readonly compare: boolean;
  readonly #storage: Storage;

  /**
   * Makes a texture of PNG, JPEG, GIF, BMP, WebP or ICO files. It samples as a browser would show
   * them: grey is grey, a palette is looked up and alpha is straight. The first row is at v = 0.
   *
   * @param source One file, or a list with one for each layer or face.
   * @param options The format is `"rgba8"` by default, or `"rgba16"` for a 16-bit file.
   * @returns A texture of the context that was current when `load` was called.
   */
  static async load(
    source: ImageSource | readonly ImageSource[],
    options: TextureLoadOptions = {},
  ): Promise<Texture> {
    // The caller may reuse its list, bytes and options before the files have been decoded.
    const context = resume(), given = check.isRecord(options) ? { ...options } : options;
    const files = Array.isArray(source) ? Array.from(source, keptFile) : keptFile(source);
    const { loadTexture } = await import("./load.ts");
    return await loadTexture(files, given, context, (image, rest) => new Texture(image, rest));
  }

  /** Whether the current context has a format. Which compressed ones it has depends on the GPU. */
  static supports(format: TextureFormat): boolean {
    needContext("Texture.supports");
    const { needs } = formatNamed("Texture.supports: format", format);
    return needs === undefined || hasFeature(needs);
  }

  /**
   * Makes a `"buffer"` texture, through which a `samplerBuffer` reads a buffer. It copies nothing,
   * so shaders see what is written to the buffer later.
   *
   * @param options The format says how the bytes make pixels; by default, one element makes one.
   */
  constructor(buffer: DataBuffer, options?: Pick<TextureOptions, "kind" | "format">);
  /**
   * Makes a texture.
   *
   * @param image One image, or a list with one for each layer. If it has no `data`, the texture's
   * contents are undefined until something is written or drawn into it.
   */
  constructor(image: TextureImage | readonly TextureImage[], options?: TextureOptions);
  constructor(source: unknown, options: TextureOptions = {}) {
    const call = "new Texture";
    const { description, contents, buffer } = source instanceof DataBuffer
      ? planBufferTexture(call, source, options)
      : planTexture(call, source, options);
    super(TEXTURE);
    const storage = this.#storage = new Storage(handleOf(this), description);
    new StorageLink(this, storage);
    this.kind = storage.kind;
    this.format = storage.format.name;
    this.width = storage.width;
    this.height = storage.height;
    this.layers = storage.layers;
    this.levels = storage.levels;
    this.samples = storage.samples;
    this.compare = description.sampling.compare;
    buildOrDestroy(this, () => {
      if (buffer) return this.#showBuffer(call, buffer);
      storage.create(call);
      contents.forEach((data, level) => data && storage.upload(call, data, storage.box(level)));
      if (contents[0]) storage.refreshMipmaps(call);
    });
  }

  /**
   * Binds it to a texture unit. {@linkcode Program.set} does so by itself.
   *
   * @param unit Counted from 0, not from `gl.TEXTURE0`.
   */
  bind(unit: number = 0): void {
    this.#storage.handle.idFor("Texture.bind");
    bindStorage(checkUnit("Texture.bind: unit", unit), this.#storage, 0);
    this.#storage.boundByHand = true;
  }

  /**
   * Overwrites one layer or a part of it. With `mipmaps: true`, writing to level 0 renews the other
   * levels. A compressed texture takes whole blocks.
   */
  write(image: TextureImage, place: TexturePlace = {}): void {
    const call = "Texture.write", storage = this.#withPixels(call), { format } = storage;
    if (storage.samples > 0) {
      throw new TypeError(`${call}: a multisample texture can only be drawn into`);
    }
    const pixels = checkImage(call, "image", image, format);
    check.keys(`${call}: place`, place, ["x", "y", "layer", "level"]);
    const level = check.integer(`${call}: level`, place.level ?? 0, 0, storage.levels - 1);
    const size = levelSize(storage, level);
    const width = check.integer(`${call}: image.width`, pixels.width, 1, size.width);
    const height = check.integer(`${call}: image.height`, pixels.height, 1, size.height);
    const x = check.integer(`${call}: x`, place.x ?? 0, 0, size.width - width);
    const y = check.integer(`${call}: y`, place.y ?? 0, 0, size.height - height);
    const layer = check.integer(`${call}: layer`, place.layer ?? 0, 0, size.layers - 1);
    const box = { x, y, layer, level, width, height, layers: 1 };
    if (format.block) checkWholeBlocks(call, box, size, format.block);
    storage.upload(call, transferOf(`${call}: image`, pixels, 1, format), box);
    if (level === 0) storage.refreshMipmaps(call);
  }

  /**
   * Reads a mipmap level back. It waits for the GPU. OpenGL ES reads only the formats that it can
   * draw into.
   *
   * @returns Every layer in turn, each starting with the row at v = 0. Float and depth formats give
   * a `Float32Array`. Compressed pixels come decoded, and samples averaged.
   */
  read(level: number = 0): NumberArray {
    const call = "Texture.read", storage = this.#withPixels(call);
    return storage.read(call, check.integer(`${call}: level`, level, 0, storage.levels - 1));
  }

  /** Gives it another size. Its contents are then undefined, unless the size is the same. */
  resize(width: number, height: number): void {
    const call = "Texture.resize", storage = this.#withPixels(call);
    if (width === storage.width && height === storage.height) return;
    checkSize(call, "", storage.kind, width, height);
    resizeTexture(call, this, width, height);
  }

  /** Renews the mipmaps from level 0, after drawing into it. */
  generateMipmaps(): void {
    const call = "Texture.generateMipmaps", storage = this.#withPixels(call), { format } = storage;
    if (storage.levels === 1) {
      if (storage.width * storage.height === 1) return;
      throw new Error(`${call}: the Texture was made without { mipmaps: true }`);
    }
    // A texture with { mipmaps: true } has passed these checks.
    if (storage.description.levels < Infinity) {
      const what = `${call}: the format "${format.name}"`;
      if (format.block || format.depthAttachment || format.scalar !== "float") {
        throw new TypeError(`${what} cannot be averaged; write each level`);
      }
      needMipmapping(what, format);
    }
    storage.generateMipmaps(call);
  }

  /** Its storage, for a call that a buffer texture leaves to its buffer. */
  #withPixels(call: string): Storage {
    const storage = this.#storage;
    storage.handle.idFor(call);
    if (storage.kind !== "buffer") return storage;
    throw new TypeError(`${call}: a "buffer" texture has no pixels of its own; use its DataBuffer`);
  }

  #showBuffer(call: string, buffer: DataBuffer): void {
    const id = idFor(call, buffer), storage = this.#storage, { format } = storage;
    storage.edit(call, () => gl.texBuffer(gl.TEXTURE_BUFFER, format.internal, id));
    // The buffer may be resized.
    Object.defineProperty(this, "width", { get: () => bufferPixels(buffer, format) });
  }
}

/** A copy of a file that is given as bytes. Anything else, and memory that is gone, stays as it is. */
function keptFile(file: unknown): unknown {
  if (file instanceof ArrayBuffer) return file.detached ? file : file.slice();
  if (!ArrayBuffer.isView(file) || (file.buffer as ArrayBuffer).detached) return file;
  return new Uint8Array(file.buffer, file.byteOffset, file.byteLength).slice().buffer;
}

/** Resizes a texture whose new size has been checked. */
export function resizeTexture(call: string, texture: Texture, width: number, height: number): void {
  const storage = StorageLink.of(texture)!;
  storage.resize(call, width, height);
  Object.assign(texture, { width, height, levels: storage.levels });
}

function checkWholeBlocks(
  call: string,
  box: Box,
  level: Extent,
  block: { width: number; height: number },
): void {
  for (const [start, side] of [["x", "width"], ["y", "height"]] as const) {
    const size = block[side];
    if (box[start] % size !== 0) {
      throw check.outOfRange(`${call}: ${start}`, `a multiple of the block's ${size}`, box[start]);
    }
    if (box[side] % size !== 0 && box[start] + box[side] !== level[side]) {
      const expected = `a multiple of the block's ${size}, or reach the edge`;
      throw check.outOfRange(`${call}: image.${side}`, expected, box[side]);
    }
  }
}
