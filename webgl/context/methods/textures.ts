// Texture objects: their bindings, parameters, fixed storage and mipmaps.
import {
  Image,
  isPowerOfTwo,
  levelCount,
  Reads,
  TextureRecord,
  type WebGLTexture,
} from "../../objects/texture.ts";
import { storedAs } from "../drawing_buffer.ts";
import { isColor } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import {
  afterChange,
  boundTexture,
  checkSize,
  maxSide,
  type Region,
  region,
  slotOf,
} from "../image_checks.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLfloat, GLint, GLsizei } from "../types.ts";
import { hasLayers, zeroLevels } from "../zeroing.ts";
import { checkBlocks } from "./compressed_textures.ts";
import { deleteAttachable } from "./framebuffers.ts";
import { samplingField, setSampling } from "./samplers.ts";

/**
 * Makes a texture, which has no images yet.
 * @webgl 1
 * @lost runs
 */
export function createTexture(state: ContextState): WebGLTexture {
  return state.objects.generate(new TextureRecord(state), driver.genTextures, driver.deleteTextures)
    .handle;
}

/**
 * Deletes a texture, unbinds it, and detaches it from the bound framebuffers.
 * @webgl 1
 */
export function deleteTexture(state: ContextState, texture: TextureRecord | null): void {
  if (!state.beginDelete(texture)) return;
  texture.bindsIn = 0;
  for (let index; (index = state.textures.indexOf(texture)) >= 0;) {
    state.textures[index] = null;
    state.bindings.texture(index >> 2, index & 3, 0);
  }
  deleteAttachable(state, texture);
}

/**
 * Whether this is a texture of this context that has been bound and not deleted.
 * @webgl 1
 */
export function isTexture(state: ContextState, texture: TextureRecord | null): boolean {
  return state.exists(texture);
}

/**
 * Chooses the texture unit, from `TEXTURE0` on, that `bindTexture` and the calls on textures use.
 * @webgl 1
 * @keepsChecks
 */
export function activeTexture(state: ContextState, texture: GLenum): void {
  const unit = texture - GL.TEXTURE0;
  if (unit < 0 || unit >= state.samplers.length) return state.invalidEnum("texture", texture);
  state.activeUnit = unit | 0;
}

/**
 * Binds a texture to a target of the active unit. A texture keeps the first target that it is given.
 * @webgl 1
 * @shortcut
 */
export function bindTexture(
  state: ContextState,
  target: GLenum,
  texture: TextureRecord | null,
): void {
  const slot = slotOf(state, target), unit = state.activeUnit;
  if (slot === undefined || state.textures[4 * unit + slot] === texture) return;
  if (texture !== null) {
    if (!state.canUse(texture)) return;
    if (texture.everBound && texture.target !== target) {
      return state.invalidOperation("the texture has been bound to another target");
    }
    texture.everBound = true;
    texture.target = target;
    texture.slot = slot;
    texture.bindsIn = state.id;
  }
  state.textures[4 * unit + slot] = texture;
  state.bindings.texture(unit, slot, texture === null ? 0 : texture.name);
}

/**
 * Gives the driver the bound texture's range of levels. Mesa crashes on a base level that no texture
 * could have, and with such a one the texture is incomplete and so never sampled.
 */
function sendLevels(
  state: ContextState,
  { target, firstLevel, maxLevel, immutableLevels }: TextureRecord,
): void {
  const top = levelCount(maxSide(state, target)) - 1, base = Math.min(firstLevel, top);
  driver.texParameteri(target, GL.TEXTURE_BASE_LEVEL, base);
  driver.texParameteri(
    target,
    GL.TEXTURE_MAX_LEVEL,
    Math.min(Math.max(maxLevel, immutableLevels > 0 ? base : 0), top),
  );
}

/** The field of a texture that holds a parameter which samplers lack. */
function ownField(
  state: ContextState,
  pname: number,
): "baseLevel" | "maxLevel" | "depthStencilMode" | undefined {
  if (state.version === 1) return;
  if (pname === GL.TEXTURE_BASE_LEVEL) return "baseLevel";
  if (pname === GL.TEXTURE_MAX_LEVEL) return "maxLevel";
  if (
    pname === GL.DEPTH_STENCIL_TEXTURE_MODE_WEBGL && state.extensions.has("WEBGL_stencil_texturing")
  ) {
    return "depthStencilMode";
  }
}

/**
 * Sets a parameter of the bound texture, such as `TEXTURE_MIN_LOD`, to a number.
 * @webgl 1
 */
export function texParameterf(
  state: ContextState,
  target: GLenum,
  pname: GLenum,
  param: GLfloat,
): void {
  const texture = boundTexture(state, target), field = ownField(state, pname);
  if (texture === undefined) return;
  if (field === undefined) {
    const value = setSampling(state, texture.sampling, pname, param);
    if (value === undefined) return;
    texture.verified = Reads.nothing;
    return driver.texParameterf(target, pname, value);
  }
  const value = Math.min(Math.round(param), 0x7fffffff);
  if (field === "depthStencilMode") {
    if (value !== GL.DEPTH_COMPONENT && value !== GL.STENCIL_INDEX_WEBGL) {
      return state.invalidEnum("param", value);
    }
  } else if (!(value >= 0)) return state.invalidValue(`a level cannot be ${param}`);
  if (texture[field] === value) return;
  texture[field] = value | 0;
  if (field === "depthStencilMode") driver.texParameteri(target, pname, value);
  else sendLevels(state, texture);
  afterChange(state, texture);
}

/**
 * Sets a parameter of the bound texture, such as `TEXTURE_MIN_FILTER`, to a constant or an integer.
 * @webgl 1
 */
export function texParameteri(
  state: ContextState,
  target: GLenum,
  pname: GLenum,
  param: GLint,
): void {
  texParameterf(state, target, pname, param);
}

/**
 * A parameter of the bound texture.
 * @webgl 1
 * @gives boolean for TEXTURE_IMMUTABLE_FORMAT
 * @gives number
 */
export function getTexParameter(state: ContextState, target: GLenum, pname: GLenum): unknown {
  const texture = boundTexture(state, target), own = ownField(state, pname);
  if (texture === undefined) return;
  if (own !== undefined) return texture[own];
  if (state.version === 2 && pname === GL.TEXTURE_IMMUTABLE_FORMAT) {
    return texture.immutableLevels > 0;
  }
  if (state.version === 2 && pname === GL.TEXTURE_IMMUTABLE_LEVELS) return texture.immutableLevels;
  const field = samplingField(state, pname);
  return field && texture.sampling[field];
}

/** Records the levels after `first` up to `last`, each half the size of the one before. */
function noteMipmaps(
  texture: TextureRecord,
  first: number,
  last: number,
  initialized: boolean,
): void {
  const base = texture.image(first)!;
  for (let level = first + 1; level <= last; level++) {
    const halve = (side: number) => Math.max(1, side >> level - first);
    const depth = texture.target === GL.TEXTURE_3D ? halve(base.depth) : base.depth;
    for (let face = 0; face < texture.faces; face++) {
      const image = new Image(
        halve(base.width),
        halve(base.height),
        depth,
        base.internalFormat,
        base.format,
      );
      image.initialized = initialized;
      texture.images[6 * level + face] = image;
    }
  }
}

function fixStorage(
  state: ContextState,
  levels: number,
  internalFormat: number,
  region: Region,
): void {
  const { target, width, height, depth, dimensions } = region;
  if (hasLayers(target) !== (dimensions === 3)) return state.invalidEnum("target", target);
  const texture = boundTexture(state, target);
  if (texture === undefined) return;
  const format = state.formats.sized.get(internalFormat) ??
    state.formats.compressed.get(internalFormat);
  if (format?.sized === GL.COMPRESSED_RGB_ETC1_WEBGL || format === undefined) {
    return state.invalidEnum("internalformat", internalFormat);
  }
  if (Math.min(levels, width, height, depth) < 1) {
    return state.invalidValue("levels and each side must be at least 1");
  }
  if (!checkSize(state, target, region)) return;
  if (levels > levelCount(Math.max(width, height, target === GL.TEXTURE_3D ? depth : 1))) {
    return state.invalidOperation(`a texture of this size cannot have ${levels} levels`);
  }
  if (texture.immutableLevels > 0) {
    return state.invalidOperation("texStorage has already fixed the texture's images");
  }
  if (target === GL.TEXTURE_3D && !isColor(format)) {
    return state.invalidOperation("a 3D texture cannot hold depth");
  }
  if (format.blocks !== null && !checkBlocks(state, format.blocks, region)) return;

  if (dimensions === 2) driver.texStorage2D(target, levels, storedAs(state, format), width, height);
  else driver.texStorage3D(target, levels, storedAs(state, format), width, height, depth);
  if (!state.allocated(4 * width * height * depth * texture.faces)) return;
  texture.immutableLevels = levels;
  texture.images.length = 0;
  for (let face = 0; face < texture.faces; face++) {
    texture.images[face] = new Image(width, height, depth, internalFormat, format);
  }
  noteMipmaps(texture, 0, levels - 1, false);
  if (texture.baseLevel > 0) sendLevels(state, texture);
  afterChange(state, texture);
}

/**
 * Gives the bound 2D texture or cube map all its levels, full of zeros, in a format and size that
 * cannot change.
 * @webgl 2
 */
export function texStorage2D(
  state: ContextState,
  target: GLenum,
  levels: GLsizei,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
): void {
  fixStorage(state, levels, internalformat, region.whole(2, target, 0, width, height, 1, 0));
}

/**
 * The same as `texStorage2D` for a 3D texture or an array of textures.
 * @webgl 2
 */
export function texStorage3D(
  state: ContextState,
  target: GLenum,
  levels: GLsizei,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
  depth: GLsizei,
): void {
  fixStorage(state, levels, internalformat, region.whole(3, target, 0, width, height, depth, 0));
}

/**
 * Fills the bound texture's smaller levels from its base level.
 * @webgl 1
 */
export function generateMipmap(state: ContextState, target: GLenum): void {
  const texture = boundTexture(state, target);
  if (texture === undefined) return;
  const { firstLevel: first, lastLevel: last } = texture;
  if (!texture.hasLevels(first)) {
    return state.invalidOperation("the base level is missing, empty, or differs among faces");
  }
  const { width, height, format } = texture.image(first)!,
    { filterable, renderable } = state.formats;
  if (state.version === 1 && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
    return state.invalidOperation("in WebGL 1 the sides must be powers of two");
  }
  const canRender = state.version === 1
    ? !format.srgb
    : renderable.has(format) || format.swizzle !== null;
  if (!filterable.has(format) || !canRender || !isColor(format) || format.blocks !== null) {
    return state.invalidOperation("the format cannot be both filtered and rendered to");
  }
  zeroLevels(state, texture, first, state.activeUnit);
  driver.generateMipmap(target);
  if (texture.hasLevels(last)) {
    for (let i = 6 * first; i < 6 * last + 6; i++) {
      if (texture.images[i]) texture.images[i]!.initialized = true;
    }
    return;
  }
  noteMipmaps(texture, first, last, true);
  afterChange(state, texture);
}
