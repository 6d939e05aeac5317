import type { Format } from "../context/formats.ts";
import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";
import { isFiltered, Sampling, usesMipmaps } from "./sampler.ts";

/** Images for shaders to sample, or to render to. `createTexture` makes one. */
export class WebGLTexture extends WebGLObject {}

/** The targets to which textures are bound. A target's index here is its slot in a texture unit. */
export const TEXTURE_TARGETS: readonly number[] = [
  GL.TEXTURE_2D,
  GL.TEXTURE_CUBE_MAP,
  GL.TEXTURE_3D,
  GL.TEXTURE_2D_ARRAY,
];

/** What a shader's sampler reads from a texture. */
export const Reads = { nothing: 0, floats: 1, ints: 2, uints: 3, comparisons: 4 } as const;

/** One level of one face of a texture, or a renderbuffer's storage. */
export class Image {
  /** Whether it has been written or zeroed. Zeroing waits, since the contents often follow. */
  initialized = false;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly depth: number,
    /** As the program gave it, which may be unsized. */
    readonly internalFormat: number,
    readonly format: Format,
  ) {}
}

/** The number of the cube face that `target` names, and 0 for any other target. */
export function faceOf(target: number): number {
  const face = target - GL.TEXTURE_CUBE_MAP_POSITIVE_X;
  return face >= 0 && face < 6 ? face : 0;
}

/** The number of levels in a full chain of mipmaps whose longest side is `size`. */
export const levelCount = (size: number): number => 32 - Math.clz32(size);

export const isPowerOfTwo = (size: number): boolean => (size & (size - 1)) === 0;

/** What is known of a texture. */
export class TextureRecord extends ObjectRecord<WebGLTexture> {
  /** The target to which it was first bound, or 0. */
  target = 0;
  /** That target's index in `TEXTURE_TARGETS`. */
  slot = 0;
  /** The `id` of its context from its first binding to its deletion, and otherwise 0. */
  bindsIn = 0;
  /** At `6 * level + face`. */
  readonly images: (Image | undefined)[] = [];
  readonly sampling: Sampling = new Sampling();
  baseLevel = 0;
  maxLevel = 1000;
  /** The number of levels that `texStorage` gave it, or 0. */
  immutableLevels = 0;
  /** Whether a depth-stencil format is sampled for its depth or its stencil. */
  depthStencilMode: number = GL.DEPTH_COMPONENT;
  /** The swizzle that the driver has been given, or null for its default. */
  swizzle: readonly number[] | null = null;
  /** Whether the driver has been given NEAREST in place of its filters. */
  unfiltered = false;
  /** The number of framebuffer attachment points that hold it. */
  attachments = 0;
  /**
   * What a draw last found that it gives with its own parameters, being complete and initialized.
   * Any change to it sets this back to `Reads.nothing`.
   */
  verified: number = Reads.nothing;

  constructor(owner: ContextState) {
    super(owner, WebGLTexture);
  }

  get kind(): "WebGLTexture" {
    return "WebGLTexture";
  }

  get faces(): number {
    return this.target === GL.TEXTURE_CUBE_MAP ? 6 : 1;
  }

  image(level: number, face = 0): Image | undefined {
    return level < 32 ? this.images[6 * level + face] : undefined;
  }

  /** The base level, which an immutable texture clamps to the levels that it has. */
  get firstLevel(): number {
    const levels = this.immutableLevels;
    return levels === 0 ? this.baseLevel : Math.min(this.baseLevel, levels - 1);
  }

  /** The last level that mipmapping uses. */
  get lastLevel(): number {
    const first = this.firstLevel, base = this.image(first);
    if (base === undefined) return first;
    const depth = this.target === GL.TEXTURE_3D ? base.depth : 1;
    const last = first + levelCount(Math.max(base.width, base.height, depth)) - 1;
    if (this.immutableLevels === 0) return Math.min(last, this.maxLevel);
    return Math.min(last, Math.max(first, this.maxLevel), this.immutableLevels - 1);
  }

  /** Whether each face has every level from the first to `last`, in the right size and format. */
  hasLevels(last: number): boolean {
    const first = this.firstLevel, base = this.image(first);
    if (base === undefined || base.width * base.height * base.depth === 0 || last < first) {
      return false;
    }
    for (let level = first; level <= last; level++) {
      const shift = level - first;
      const depth = this.target === GL.TEXTURE_3D ? Math.max(1, base.depth >> shift) : base.depth;
      for (let face = 0; face < this.faces; face++) {
        const image = this.image(level, face);
        if (
          image?.format !== base.format || image.depth !== depth ||
          image.width !== Math.max(1, base.width >> shift) ||
          image.height !== Math.max(1, base.height >> shift)
        ) return false;
      }
    }
    return true;
  }

  /** The last level that is read when it is sampled in this way. */
  lastSampledLevel(sampling: Sampling): number {
    return usesMipmaps(sampling) ? this.lastLevel : this.firstLevel;
  }

  /** What it gives when sampled in this way, which is nothing if it is incomplete. */
  reads(sampling: Sampling): number {
    if (this.lastLevel < this.firstLevel) return Reads.nothing;
    if (!this.hasLevels(this.lastSampledLevel(sampling))) return Reads.nothing;
    const { width, height, format } = this.image(this.firstLevel)!;
    if (this.owner.version === 1 && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
      const clamped = sampling.wrapS === GL.CLAMP_TO_EDGE && sampling.wrapT === GL.CLAMP_TO_EDGE;
      if (!clamped || usesMipmaps(sampling)) return Reads.nothing;
    }
    const stencil = format.stencil > 0 && this.depthStencilMode !== GL.DEPTH_COMPONENT;
    if (format.depth > 0 && !stencil && sampling.compareMode !== GL.NONE) return Reads.comparisons;
    if (isFiltered(sampling) && !this.owner.formats.filterable.has(format)) return Reads.nothing;
    if (stencil || format.componentType === GL.UNSIGNED_INT) return Reads.uints;
    return format.componentType === GL.INT ? Reads.ints : Reads.floats;
  }
}
