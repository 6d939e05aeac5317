// The GL side of a texture: making room for its pixels, and moving them in and out.
import * as check from "../../ffi/checks.ts";
import { activeUnit, boundTexture } from "../../gl/bindings.ts";
import { ensureTexture, restoreTexture } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import type { NumberArray } from "../element_types.ts";
import type { Handle } from "../gl_object.ts";
import type { Scalar } from "../program/glsl_types.ts";
import { allocating, ints, isEs, withTightPixels } from "../state/borrow.ts";
import { type Feature, hasFeature, limitedInEs, needFeature } from "../state/features.ts";
import { type Format, layerBytes, rendering } from "./formats.ts";
import { flipRows, type Transfer, transferOf } from "./images.ts";
import type { TextureKind } from "./options.ts";
import { readRegion, withLayerBound } from "./readback.ts";
import type { Sampling } from "./sampler.ts";

/** One of GL's texture targets. */
export interface Shape {
  target: number;
  /** What follows "sampler" or "image" in the GLSL type that takes it. */
  glsl: string;
  /** 3 if it is filled by `texImage3D` and the like. */
  dimensions: 1 | 2 | 3;
  needs?: Feature;
  /** The target for the same kind of texture with samples. */
  multisample?: Shape;
}

const esExtensions = (name: string) => [`EXT_${name}`, `OES_${name}`];

export const SHAPES: Record<TextureKind, Shape> = {
  "2d": {
    target: gl.TEXTURE_2D,
    glsl: "2D",
    dimensions: 2,
    multisample: {
      target: gl.TEXTURE_2D_MULTISAMPLE,
      glsl: "2DMS",
      dimensions: 2,
      needs: limitedInEs(31),
    },
  },
  "3d": { target: gl.TEXTURE_3D, glsl: "3D", dimensions: 3 },
  array: {
    target: gl.TEXTURE_2D_ARRAY,
    glsl: "2DArray",
    dimensions: 3,
    multisample: {
      target: gl.TEXTURE_2D_MULTISAMPLE_ARRAY,
      glsl: "2DMSArray",
      dimensions: 3,
      needs: limitedInEs(32, "OES_texture_storage_multisample_2d_array"),
    },
  },
  cube: { target: gl.TEXTURE_CUBE_MAP, glsl: "Cube", dimensions: 2 },
  "cube-array": {
    target: gl.TEXTURE_CUBE_MAP_ARRAY,
    glsl: "CubeArray",
    dimensions: 3,
    needs: {
      desktop: [40, "ARB_texture_cube_map_array"],
      es: [32, ...esExtensions("texture_cube_map_array")],
    },
  },
  buffer: {
    target: gl.TEXTURE_BUFFER,
    glsl: "Buffer",
    dimensions: 1,
    needs: limitedInEs(32, ...esExtensions("texture_buffer")),
  },
};

const IMMUTABLE: Feature = { desktop: [42, "ARB_texture_storage"], es: [30] };

export interface Extent {
  width: number;
  height: number;
  layers: number;
}

/** A part of one level. */
export interface Box extends Extent {
  x: number;
  y: number;
  layer: number;
  level: number;
}

/** All that it takes to make an empty texture. */
export interface Description extends Extent {
  kind: TextureKind;
  shape: Shape;
  format: Format;
  /** The most levels that it is to have. `Infinity` is the full chain, which GL computes. */
  levels: number;
  samples: number;
  sampling: Sampling;
  flipY: boolean;
  seamless: boolean;
}

type Sized = Extent & { kind: TextureKind };

/** The size of one mipmap level. */
export function levelSize({ kind, width, height, layers }: Sized, level: number): Extent {
  const shrink = (size: number) => Math.max(1, size >> level);
  return {
    width: shrink(width),
    height: shrink(height),
    layers: kind === "3d" ? shrink(layers) : layers,
  };
}

/** The number of levels down to one pixel. */
export function fullLevels({ kind, width, height, layers }: Sized): number {
  return 32 - Math.clz32(Math.max(width, height, kind === "3d" ? layers : 1));
}

/** Throws unless a texture of this kind can be so large. `prefix` goes before "width". */
export function checkSize(
  call: string,
  prefix: string,
  kind: TextureKind,
  width: number,
  height: number,
): void {
  const isCube = kind === "cube" || kind === "cube-array";
  const most = limit(
    isCube
      ? gl.MAX_CUBE_MAP_TEXTURE_SIZE
      : kind === "3d"
      ? gl.MAX_3D_TEXTURE_SIZE
      : gl.MAX_TEXTURE_SIZE,
  );
  check.integer(`${call}: ${prefix}width`, width, 1, most);
  check.integer(`${call}: ${prefix}height`, height, 1, most);
  if (isCube && width !== height) {
    throw new RangeError(`${call}: a cube's faces must be square, not ${width}x${height}`);
  }
}

/** The most samples for a format that can be drawn into, in a renderbuffer or a kind of texture. */
export function maxSamples(format: Format, target: number): number {
  if (isEs()) {
    // Mesa's answer overlooks that version 3.0 has no samples for integers.
    if (format.scalar !== "float" && gl.contextInfo().minor === 0) return 0;
    // A format with no sample counts leaves the answer as it was.
    ints[0] = 0;
    gl.getInternalformativ(target, format.internal, gl.SAMPLES, 1, ints);
    return ints[0];
  }
  if (format.scalar !== "float") return limit(gl.MAX_INTEGER_SAMPLES);
  if (target === gl.RENDERBUFFER) return limit(gl.MAX_SAMPLES);
  return limit(
    format.depthAttachment ? gl.MAX_DEPTH_TEXTURE_SAMPLES : gl.MAX_COLOR_TEXTURE_SAMPLES,
  );
}

const codes = new Map<string, number>();

/** A number that is equal for a GLSL sampler type and the textures that it takes. */
export function samplerCode(glslShape: string, scalar: Scalar, shadow: boolean): number {
  const key = `${glslShape} ${scalar} ${shadow}`;
  if (!codes.has(key)) codes.set(key, codes.size);
  return codes.get(key)!;
}

/** What lies behind one `Texture`, out of users' reach. */
export class Storage {
  readonly handle: Handle;
  readonly description: Description;
  readonly kind: TextureKind;
  readonly format: Format;
  readonly target: number;
  readonly layers: number;
  readonly samples: number;
  readonly samplerCode: number;
  /** Whether binding it must turn on the context's filtering across cube faces. */
  readonly seamless: boolean;
  width: number;
  height: number;
  levels: number;
  /** Counts the resizes, after which a framebuffer must look at the texture again. */
  version = 0;
  /** Whether an image uniform has had it, so that shaders may have written to it. */
  usedAsImage = false;
  /** Whether a Sampler that filters linearly has been found to suit it. */
  filtersLinearly = false;
  /** Whether `Texture.bind` has been called, so that a sampler may read it without being set. */
  boundByHand = false;
  #levelsCapped = false;
  /** Immutable storage cannot be resized, so it is used only where GL leaves no good choice. */
  #immutable: boolean;

  constructor(handle: Handle, description: Description) {
    const { shape, format, samples, sampling } = description;
    this.handle = handle;
    this.description = description;
    this.kind = description.kind;
    this.format = format;
    this.target = shape.target;
    this.layers = description.layers;
    this.samples = samples;
    this.samplerCode = samplerCode(shape.glsl, format.scalar, sampling.compare);
    this.seamless = description.seamless && !isEs();
    this.width = description.width;
    this.height = description.height;
    this.levels = Math.min(description.levels, Math.max(1, fullLevels(description)));
    this.#immutable = format.block ? hasFeature(IMMUTABLE) : samples > 0 && isEs();
  }

  /** Runs `action` with the texture bound, and then puts back what was. */
  edit(call: string, action: () => void): void {
    const id = this.handle.idFor(call), unit = activeUnit(), before = boundTexture(this.target);
    ensureTexture(unit, this.target, id);
    try {
      action();
    } finally {
      restoreTexture(unit, this.target, before);
    }
  }

  /** Gives a new GL name its sampling options and room for its pixels. */
  create(call: string): void {
    if (this.samples === 0) this.edit(call, () => this.#setSampling());
    this.#allocate(call);
  }

  /** Drops the contents. If there is no room for the new size, the texture keeps its old one. */
  resize(call: string, width: number, height: number): void {
    const before = [this.width, this.height];
    try {
      this.#reallocate(call, width, height);
    } catch (error) {
      this.#reallocate(call, before[0], before[1]);
      throw error;
    }
  }

  /** One whole level. */
  box(level: number): Box {
    return { x: 0, y: 0, layer: 0, level, ...levelSize(this, level) };
  }

  upload(call: string, { data, type }: Transfer, box: Box, flipY = this.description.flipY): void {
    const { x, y, layer, level, width, height, layers } = box;
    const { layout, internal, block } = this.format, flat = this.description.shape.dimensions === 2;
    const send = (target: number, part: NumberArray) => {
      if (block && flat) {
        gl.compressedTexSubImage2D(target, level, x, y, width, height, internal, part.length, part);
      } else if (block) {
        // deno-fmt-ignore
        gl.compressedTexSubImage3D(target, level, x, y, layer, width, height, layers, internal, part.length, part);
      } else if (flat) gl.texSubImage2D(target, level, x, y, width, height, layout, type, part);
      else gl.texSubImage3D(target, level, x, y, layer, width, height, layers, layout, type, part);
    };
    const rows = flipY ? flipRows(data, height, layers) : data;
    this.awaitShaders();
    this.edit(
      call,
      () => withTightPixels("unpack", () => this.#eachPart(rows, layer, layers, send)),
    );
  }

  /** Renews the mipmaps, if they are GL's to compute. */
  refreshMipmaps(call: string): void {
    if (this.description.levels === Infinity && this.levels > 1) this.generateMipmaps(call);
  }

  /** Written out rather than through `edit`, whose closure a frame would allocate. */
  generateMipmaps(call: string): void {
    const id = this.handle.idFor(call), unit = activeUnit(), before = boundTexture(this.target);
    this.awaitShaders();
    ensureTexture(unit, this.target, id);
    try {
      gl.generateMipmap(this.target);
    } finally {
      restoreTexture(unit, this.target, before);
    }
  }

  /** Every layer of a level, each from the row at v = 0 on. Samples are averaged. */
  read(call: string, level: number): NumberArray {
    const { format } = this, { layout, channels, elements: [element] } = format;
    const { width, height, layers } = levelSize(this, level), size = width * height * channels;
    const data = new element.array(size * layers);
    this.awaitShaders();
    if (!isEs() && this.samples === 0) {
      const fetch = (target: number, part: NumberArray) =>
        gl.getTexImage(target, level, layout, element.glType, part);
      this.edit(call, () => withTightPixels("pack", () => this.#eachPart(data, 0, layers, fetch)));
      return data;
    }
    // OpenGL ES reads only framebuffers.
    const needs = format.block ? limitedInEs(Infinity) : rendering(format);
    needFeature(`${call}: reading the format "${format.name}"`, needs);
    const region = { x: 0, y: 0, width, height };
    for (let layer = 0; layer < layers; layer++) {
      const read = () => readRegion(call, format, layout, region);
      data.set(withLayerBound(call, this, level, layer, read), layer * size);
    }
    return data;
  }

  /** Lets what comes next see what shaders have stored through an image uniform. */
  awaitShaders(): void {
    if (this.usedAsImage) gl.memoryBarrier(gl.ALL_BARRIER_BITS);
  }

  /** Before it first goes to an image uniform. OpenGL ES wants immutable storage for that. */
  prepareImage(call: string): void {
    if (isEs() && !this.#immutable && this.kind !== "buffer") {
      const contents = Array.from({ length: this.levels }, (_, level) => this.read(call, level));
      this.#immutable = true;
      this.#allocate(call);
      contents.forEach((data, level) => {
        const box = this.box(level);
        this.upload(call, transferOf(call, { ...box, data }, box.layers, this.format), box, false);
      });
    }
    this.usedAsImage = true;
  }

  /** Before it is used with a Sampler, which would look for mipmaps that it may not have. */
  prepareSampler(call: string): void {
    if (!this.#levelsCapped && this.description.levels === 1) this.#capLevels(call);
  }

  #capLevels(call: string): void {
    this.edit(call, () => gl.texParameteri(this.target, gl.TEXTURE_MAX_LEVEL, 0));
    this.#levelsCapped = true;
  }

  #setSampling(): void {
    const { target } = this, { levels, sampling: { parameters, border } } = this.description;
    for (const [name, value] of parameters) gl.texParameteri(target, name, value);
    if (levels > 1 && levels < Infinity) gl.texParameteri(target, gl.TEXTURE_MAX_LEVEL, levels - 1);
    if (border === null) return;
    const name = gl.TEXTURE_BORDER_COLOR, { scalar } = this.format;
    if (scalar === "float") gl.texParameterfv(target, name, Float32Array.from(border));
    else if (scalar === "int") gl.texParameterIiv(target, name, Int32Array.from(border));
    else gl.texParameterIuiv(target, name, Uint32Array.from(border));
  }

  #reallocate(call: string, width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.levels = Math.min(this.description.levels, fullLevels(this));
    this.version++;
    if (!this.#immutable) return this.#allocate(call);
    this.handle.renew();
    this.create(call);
  }

  #allocate(call: string): void {
    const { format, width, height, layers, samples } = this;
    const bytes = layerBytes(format, width, height) * layers * Math.max(samples, 1);
    this.edit(call, () => allocating(call, bytes, () => this.#allocateBound()));
  }

  #allocateBound(): void {
    const { target, levels, samples, width, height, layers, format: { internal } } = this;
    const flat = this.description.shape.dimensions === 2;
    if (samples > 0 && flat) {
      const make = this.#immutable ? gl.texStorage2DMultisample : gl.texImage2DMultisample;
      make(target, samples, internal, width, height, true);
    } else if (samples > 0) {
      const make = this.#immutable ? gl.texStorage3DMultisample : gl.texImage3DMultisample;
      make(target, samples, internal, width, height, layers, true);
    } else if (!this.#immutable) {
      withTightPixels("unpack", () => {
        for (let level = 0; level < levels; level++) this.#allocateLevel(level);
      });
    } else if (flat) gl.texStorage2D(target, levels, internal, width, height);
    else gl.texStorage3D(target, levels, internal, width, height, layers);
  }

  #allocateLevel(level: number): void {
    const { format } = this, { internal, layout, emptyType, block } = format;
    const { width, height, layers } = levelSize(this, level);
    const flat = this.description.shape.dimensions === 2;
    // A compressed level cannot be made without data.
    const zeros = new Uint8Array(block ? layerBytes(format, width, height) * layers : 0);
    this.#eachPart(zeros, 0, layers, (target, part) => {
      if (block && flat) {
        gl.compressedTexImage2D(target, level, internal, width, height, 0, part.length, part);
      } else if (block) {
        gl.compressedTexImage3D(
          target,
          level,
          internal,
          width,
          height,
          layers,
          0,
          part.length,
          part,
        );
      } else if (flat) {
        gl.texImage2D(target, level, internal, width, height, 0, layout, emptyType, null);
      } else {
        gl.texImage3D(target, level, internal, width, height, layers, 0, layout, emptyType, null);
      }
    });
  }

  /** Splits `layers` layers of data as GL transfers them: face by face for a cube, else whole. */
  #eachPart(
    data: NumberArray,
    layer: number,
    layers: number,
    action: (target: number, part: NumberArray) => void,
  ): void {
    if (this.kind !== "cube") return action(this.target, data);
    const size = data.length / layers;
    for (let i = 0; i < layers; i++) {
      action(gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer + i, data.subarray(i * size, (i + 1) * size));
    }
  }
}

/** A constructor that returns an object makes that object the `this` of its subclass. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

/**
 * Adds a private field to a Texture, which holds its Storage. It does the job of a WeakMap, but each
 * `program.set` of a texture reads it, and a field is several times as quick.
 */
export class StorageLink extends Existing {
  readonly #storage: Storage;

  constructor(texture: object, storage: Storage) {
    super(texture);
    this.#storage = storage;
  }

  /** The Storage of a Texture; `undefined` for anything else. */
  static of(value: unknown): Storage | undefined {
    return typeof value === "object" && value !== null && #storage in value
      ? value.#storage
      : undefined;
  }
}
