// The checks and bookkeeping that all the calls which change a texture's images share.
import {
  faceOf,
  Image,
  isPowerOfTwo,
  levelCount,
  Reads,
  TEXTURE_TARGETS,
  type TextureRecord,
} from "../objects/texture.ts";
import { storedAs } from "./drawing_buffer.ts";
import type { Format } from "./formats.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { pixelSize } from "./pixel_layout.ts";
import type { ContextState } from "./state.ts";
import { hasLayers, zeroImage } from "./zeroing.ts";

/** The part of a texture that a call writes. A call that makes a new image starts at 0, 0, 0. */
export class Region {
  target = 0;
  level = 0;
  x = 0;
  y = 0;
  z = 0;
  width = 0;
  height = 0;
  depth = 0;
  /** Whether the call is one of those for 2D images or for 3D images. */
  dimensions: 2 | 3 = 2;
  border = 0;
  /** Whether the call makes a new image, or writes into one that is there. */
  isNew = false;

  /** Describes a new image. */
  whole(
    dimensions: 2 | 3,
    target: number,
    level: number,
    width: number,
    height: number,
    depth: number,
    border: number,
  ): this {
    this.part(dimensions, target, level, 0, 0, 0, width, height, depth).isNew = true;
    this.border = border;
    return this;
  }

  /** Describes a part of an image. */
  part(
    dimensions: 2 | 3,
    target: number,
    level: number,
    x: number,
    y: number,
    z: number,
    width: number,
    height: number,
    depth: number,
  ): this {
    this.dimensions = dimensions;
    this.target = target;
    this.level = level;
    this.x = x;
    this.y = y;
    this.z = z;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.border = 0;
    this.isNew = false;
    return this;
  }

  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0 || this.depth === 0;
  }

  covers({ width, height, depth }: Image): boolean {
    return this.width === width && this.height === height && this.depth === depth;
  }
}

/** The region of the call under way. There is one for all calls, so that none allocates. */
export const region: Region = new Region();

/** The target to which a texture is bound, for a target that names one of its images. */
export function bindingOf(target: number, dimensions: 2 | 3): number | undefined {
  if (dimensions === 3) return hasLayers(target) ? target : undefined;
  if (target === GL.TEXTURE_2D) return target;
  const isFace = target >= GL.TEXTURE_CUBE_MAP_POSITIVE_X &&
    target <= GL.TEXTURE_CUBE_MAP_NEGATIVE_Z;
  return isFace ? GL.TEXTURE_CUBE_MAP : undefined;
}

/** The index of a target in `TEXTURE_TARGETS`, if this version has it. */
export function slotOf(state: ContextState, target: number): number | undefined {
  const slot = target === GL.TEXTURE_2D ? 0 : TEXTURE_TARGETS.indexOf(target);
  return slot >= 0 && slot < 2 * state.version ? slot : state.invalidEnum("target", target);
}

/** The texture that is bound to `target`. The driver's calls on that target then reach it too. */
export function boundTexture(state: ContextState, target: number): TextureRecord | undefined {
  const slot = slotOf(state, target);
  if (slot === undefined) return;
  state.bindings.unit(state.activeUnit);
  return state.textures[4 * state.activeUnit + slot] ??
    state.invalidOperation("no texture is bound to the target");
}

/** The greatest width and height of a texture that is bound to `target`. */
export function maxSide({ limits }: ContextState, target: number): number {
  if (target === GL.TEXTURE_CUBE_MAP) return limits.maxCubeMapSize;
  return target === GL.TEXTURE_3D ? limits.max3dTextureSize : limits.maxTextureSize;
}

export function checkLevel(state: ContextState, target: number, level: number): true | undefined {
  const levels = levelCount(maxSide(state, target));
  return (level >= 0 && level < levels) ||
    state.invalidValue(`level must be from 0 to ${levels - 1}, not ${level}`);
}

/** Whether a texture of this target can have an image of the region's size at its level. */
export function checkSize(
  state: ContextState,
  target: number,
  { level, width, height, depth }: Region,
): true | undefined {
  const side = maxSide(state, target) >> level;
  const layers = target === GL.TEXTURE_2D_ARRAY ? state.limits.maxArrayLayers : side;
  if (width > side || height > side || depth > layers) {
    return state.invalidValue(`${width} by ${height} by ${depth} is too large for level ${level}`);
  }
  if (target === GL.TEXTURE_CUBE_MAP && width !== height) {
    return state.invalidValue(`a cube's face must be square, not ${width} by ${height}`);
  }
  return state.version === 2 || level === 0 || (isPowerOfTwo(width) && isPowerOfTwo(height)) ||
    state.invalidValue("in WebGL 1 the sides of a mipmap must be powers of two");
}

/** The texture that the region is of, if its target, level and size could be right. */
export function textureOf(state: ContextState, region: Region): TextureRecord | undefined {
  const { x, y, z, width, height, depth, level, border, isNew } = region;
  const target = bindingOf(region.target, region.dimensions);
  if (target === undefined) return state.invalidEnum("target", region.target);
  const texture = boundTexture(state, target);
  if (texture === undefined || !checkLevel(state, target, level)) return;
  if ((x | y | z | width | height | depth) < 0) {
    return state.invalidValue("a size or an offset is negative");
  }
  if (border !== 0) return state.invalidValue(`border must be 0, not ${border}`);
  if (!isNew) return texture;
  if (!checkSize(state, target, region)) return;
  return texture.immutableLevels === 0
    ? texture
    : state.invalidOperation("texStorage has fixed the texture's images");
}

/** The image that the region is a part of, if there is one. */
export function imageOf(
  state: ContextState,
  texture: TextureRecord,
  { level, target }: Region,
): Image | undefined {
  return texture.image(level, faceOf(target)) ??
    state.invalidOperation(`the texture has no image at level ${level}`);
}

export function checkInside(state: ContextState, region: Region, image: Image): true | undefined {
  const { x, y, z, width, height, depth } = region;
  return (x + width <= image.width && y + height <= image.height && z + depth <= image.depth) ||
    state.invalidValue(
      `the region is not inside the image's ${image.width} by ${image.height} by ${image.depth}`,
    );
}

/** Call before writing the region of an image. What it leaves out is initialized. */
export function beforeWrite(
  state: ContextState,
  texture: TextureRecord,
  region: Region,
  image: Image,
): void {
  if (region.covers(image)) image.initialized = true;
  else zeroImage(state, texture, region.level, faceOf(region.target));
}

const NO_SWIZZLE = [GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA];
const LUMINANCE = [GL.RED, GL.RED, GL.RED, GL.ONE];

/** Call after a change to the bound texture's images or levels. */
export function afterChange(state: ContextState, texture: TextureRecord): void {
  texture.verified = Reads.nothing;
  if (texture.attachments > 0) state.imageEpoch++;
  const format = texture.image(texture.firstLevel)?.format;
  // WebGL 1 samples depth as luminance.
  const swizzle = format === undefined
    ? null
    : state.version === 1 && format.depth > 0
    ? LUMINANCE
    : format.swizzle;
  if (swizzle === texture.swizzle) return;
  texture.swizzle = swizzle;
  for (const [i, source] of (swizzle ?? NO_SWIZZLE).entries()) {
    driver.texParameteri(texture.target, GL.TEXTURE_SWIZZLE_R + i, source);
  }
}

/** The `internalformat` that the driver is given for a new image. */
export function driverInternalFormat(
  state: ContextState,
  internalFormat: number,
  format: Format,
): number {
  // An unsized image takes later uploads in other types, which OpenGL ES refuses for a sized one.
  const unsized = state.es && state.version === 2 &&
    (internalFormat === GL.RGB || internalFormat === GL.RGBA);
  return unsized ? internalFormat : storedAs(state, format);
}

/** Records that the driver has been given a new image for the region. Gives whether it had room. */
export function noteImage(
  state: ContextState,
  texture: TextureRecord,
  { target, level, width, height, depth }: Region,
  internalFormat: number,
  format: Format,
  initialized: boolean,
): boolean {
  const index = 6 * level + faceOf(target);
  let image = texture.images[index];
  const same = image !== undefined && image.format === format &&
    image.internalFormat === internalFormat &&
    image.width === width && image.height === height && image.depth === depth;
  if (!same) {
    const bytes = width * height * depth *
      (format.blocks ? 1 : pixelSize(format.layout, format.types[0]));
    image = texture.images[index] = state.allocated(bytes) &&
      new Image(width, height, depth, internalFormat, format);
  }
  if (image !== undefined) image.initialized = initialized;
  if (!same || !initialized) afterChange(state, texture);
  return image !== undefined;
}
