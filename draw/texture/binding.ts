// What one sampler or image uniform holds, and how that gets onto a unit.
import * as check from "../../ffi/checks.ts";
import { boundTexture } from "../../gl/bindings.ts";
import { ensureSampler, ensureTexture } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { type Handle, handleOf } from "../gl_object.ts";
import type { TextureType } from "../program/glsl_types.ts";
import { needFeature } from "../state/features.ts";
import { storing } from "./formats.ts";
import { needLinear } from "./options.ts";
import { type Sampler, samplingOf, unbindSampler } from "./sampler.ts";
import { levelSize, samplerCode, SHAPES, type Storage, StorageLink } from "./storage.ts";
import type { Texture } from "./texture.ts";

/** A texture together with how a uniform is to use it. */
export interface TextureUse {
  /** The texture. */
  texture: Texture;
  /** For a sampler uniform: filtering and wrapping in place of the texture's own. */
  sampler?: Sampler | null;
  /** For an image uniform: the mipmap level; 0 by default. */
  level?: number;
  /** For an image uniform: one layer, slice or face, which the shader gets as an `image2D`. */
  layer?: number;
}

const SAMPLER_KEYS = ["texture", "sampler"], IMAGE_KEYS = ["texture", "level", "layer"];

/** The GL target that a sampler of this type reads. */
export function targetOf({ shape }: TextureType): number {
  const shapes = Object.values(SHAPES).flatMap((it) =>
    it.multisample ? [it, it.multisample] : [it]
  );
  const rare = {
    "1D": gl.TEXTURE_1D,
    "1DArray": gl.TEXTURE_1D_ARRAY,
    "2DRect": gl.TEXTURE_RECTANGLE,
  };
  return shapes.find(({ glsl }) => glsl === shape)?.target ?? rare[shape as keyof typeof rare];
}

/** Binds a texture to a unit, with a Sampler's name or with 0 for its own sampling. */
export function bindStorage(unit: number, storage: Storage, sampler: number): void {
  ensureTexture(unit, storage.target, storage.handle.id);
  if (sampler === 0) unbindSampler(unit);
  else ensureSampler(unit, sampler);
  if (storage.seamless) gl.enable(gl.TEXTURE_CUBE_MAP_SEAMLESS);
}

/** The texture of one sampler or image uniform. Once warm, nothing here allocates or asks GL. */
export class TextureBinding {
  /** What it holds. */
  texture: Texture | null = null;
  readonly target: number;
  /** The `samplerCode` of the textures that suit it as they are. */
  readonly code: number;
  readonly #label: string;
  readonly #type: TextureType;
  readonly #isImage: boolean;
  #storage: Storage | null = null;
  #sampler: Handle | null = null;
  #level = 0;
  #layer: number | undefined;

  /** `label` is the uniform as messages name it, such as "sampler2D albedo". */
  constructor(label: string, type: TextureType) {
    this.#label = label;
    this.#type = type;
    this.target = targetOf(type);
    this.#isImage = type.kind === "image";
    this.code = samplerCode(type.shape, type.scalar, type.shadow);
  }

  /** The class of what it holds that has since been destroyed, if anything has. */
  get destroyed(): "Texture" | "Sampler" | null {
    return this.#storage?.handle.destroyed
      ? "Texture"
      : this.#sampler?.destroyed
      ? "Sampler"
      : null;
  }

  /** Takes a Texture or a TextureUse. If that does not suit the uniform, it throws and keeps the old. */
  assign(call: string, value: unknown): void {
    const storage = StorageLink.of(value);
    if (storage === undefined || storage.samplerCode !== this.code || this.#isImage) {
      return this.#assignUse(call, value);
    }
    storage.handle.idFor(call);
    this.holdChecked(value as Texture, storage);
  }

  /** `assign` for a Texture that is known to be usable, and to suit a sampler as it is. */
  holdChecked(texture: Texture, storage: Storage): void {
    this.texture = texture;
    this.#storage = storage;
    this.#sampler = null;
  }

  /** The Storage that it holds, if binding that takes nothing but `bindTexture`. */
  get plainStorage(): Storage | null {
    const storage = this.#storage;
    const plain = storage?.samplerCode === this.code && this.#sampler === null && !storage.seamless;
    return plain ? storage : null;
  }

  clear(): void {
    this.texture = this.#storage = this.#sampler = null;
  }

  /** Puts what it holds on a unit. If that is nothing, or has been destroyed, it empties the unit. */
  bind(unit: number): void {
    const storage = this.#storage, sampler = this.#sampler;
    if (storage === null || storage.handle.destroyed || sampler?.destroyed) this.#empty(unit);
    else if (!this.#isImage) bindStorage(unit, storage, sampler === null ? 0 : sampler.id);
    else {
      const layered = this.#layer === undefined && storage.kind !== "2d";
      const { handle: { id }, format: { internal } } = storage;
      gl.bindImageTexture(
        unit,
        id,
        this.#level,
        layered,
        this.#layer ?? 0,
        gl.READ_WRITE,
        internal,
      );
    }
  }

  /** Whether the unit has no texture that this uniform could read. */
  isEmpty(unit: number): boolean {
    if (!this.#isImage) return boundTexture(this.target, unit) === 0;
    const name = new Int32Array(1);
    gl.getIntegeri_v(gl.IMAGE_BINDING_NAME, unit, name);
    return name[0] === 0;
  }

  #empty(unit: number): void {
    if (this.#isImage) return gl.bindImageTexture(unit, 0, 0, false, 0, gl.READ_ONLY, gl.RGBA8);
    ensureTexture(unit, this.target, 0);
    unbindSampler(unit);
  }

  #assignUse(call: string, value: unknown): void {
    const isBare = StorageLink.of(value) !== undefined;
    const use = !isBare && check.isRecord(value) ? value as unknown as TextureUse : undefined;
    const texture = isBare ? value as Texture : use?.texture, storage = StorageLink.of(texture);
    if (storage === undefined) throw this.#notATexture(call, value);
    const keys = this.#isImage ? IMAGE_KEYS : SAMPLER_KEYS;
    for (const key in use) {
      if (!keys.includes(key)) check.keys(`${call}: the value of ${this.#label}`, use, keys);
    }
    storage.handle.idFor(call);
    if (this.#isImage) this.#takeImage(call, storage, use?.level ?? 0, use?.layer);
    else this.#takeSampled(call, storage, use?.sampler ?? null);
    this.texture = texture!;
    this.#storage = storage;
  }

  #notATexture(call: string, value: unknown): Error {
    const form = `{ ${(this.#isImage ? IMAGE_KEYS : SAMPLER_KEYS).join(", ")} }`;
    const expected = `a Texture or the number of a unit, ${form} or null`;
    return check.wrongType(`${call}: ${this.#label}`, expected, value);
  }

  #refusal(call: string, fault: string): TypeError {
    return new TypeError(`${call}: ${this.#label} cannot take a Texture ${fault}`);
  }

  #checkKind(call: string, storage: Storage, glslShape: string): void {
    const { kind, samples, format } = storage, { shape, scalar } = this.#type;
    if (glslShape !== shape) {
      const detail = samples > 0 ? " with samples" : shape.includes("MS") ? " without samples" : "";
      throw this.#refusal(call, `of kind "${kind}"${detail}`);
    }
    if (format.scalar !== scalar || (this.#isImage && !format.storable)) {
      throw this.#refusal(call, `of format "${format.name}"`);
    }
  }

  #takeSampled(call: string, storage: Storage, sampler: Sampler | null): void {
    const { format, description } = storage, { shadow } = this.#type;
    this.#checkKind(call, storage, description.shape.glsl);
    if (sampler === null) {
      if (description.sampling.compare !== shadow) {
        throw this.#refusal(call, `made with compare: ${!shadow}`);
      }
      this.#sampler = null;
      return;
    }
    const sampling = samplingOf(sampler);
    if (!sampling) throw check.wrongType(`${call}: ${this.#label}.sampler`, "a Sampler", sampler);
    const handle = handleOf(sampler);
    handle.idFor(call);
    if (storage.samples > 0 || storage.kind === "buffer") {
      throw new TypeError(`${call}: ${this.#label} is read with texelFetch, and takes no Sampler`);
    }
    if (sampling.compare !== shadow) {
      throw this.#refusal(call, `with a Sampler made with compare: ${!shadow}`);
    }
    if (shadow && format.depthAttachment === undefined) {
      throw this.#refusal(call, `of format "${format.name}"`);
    }
    if (sampling.averaging !== null && !shadow && !storage.filtersLinearly) {
      const fault = `of format "${format.name}" with a Sampler that has ${sampling.averaging}`;
      if (format.scalar !== "float") throw this.#refusal(call, fault);
      needLinear(`${call}: for ${this.#label}, a Texture ${fault}`, format, shadow);
      storage.filtersLinearly = true;
    }
    storage.prepareSampler(call);
    this.#sampler = handle;
  }

  #takeImage(call: string, storage: Storage, level: number, layer: number | undefined): void {
    const { format, samples, levels, description } = storage;
    const flat = samples > 0 ? "2DMS" : "2D";
    const oneLayer = layer !== undefined && storage.kind !== "buffer";
    this.#checkKind(call, storage, oneLayer ? flat : description.shape.glsl);
    if (!check.isIntegerIn(level, 0, levels - 1)) {
      check.integer(`${call}: the level of ${this.#label}`, level, 0, levels - 1);
    }
    if (layer !== undefined) {
      const last = levelSize(storage, level).layers - 1;
      if (!check.isIntegerIn(layer, 0, last)) {
        check.integer(`${call}: the layer of ${this.#label}`, layer, 0, last);
      }
    }
    if (!storage.usedAsImage) {
      needFeature(`${call}: the format "${format.name}" for ${this.#label}`, storing(format));
      storage.prepareImage(call);
    }
    this.#level = level;
    this.#layer = layer;
  }
}
