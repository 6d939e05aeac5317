// How a texture is filtered and wrapped, and the object that holds that apart from any texture.
import * as check from "../../ffi/checks.ts";
import { current, type ShareGroup } from "../../ffi/context.ts";
import { boundSampler } from "../../gl/bindings.ts";
import { ensureSampler } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import { buildOrDestroy, GlObject, idFor, needContext, type ObjectKind } from "../gl_object.ts";
import { deleteName, genName } from "../state/borrow.ts";
import { type Feature, hasFeature, limitedInEs, needFeature } from "../state/features.ts";
import type { TextureOptions } from "./options.ts";

/** What lies beyond an edge: the image again, the edge's pixels, its mirror image, or `border`. */
export type TextureWrap = "repeat" | "clamp" | "mirror" | "border";

/** Options of a {@linkcode Sampler}. Unless given, it filters linearly and repeats. */
export type SamplerOptions = Pick<
  TextureOptions,
  "filter" | "minFilter" | "magFilter" | "mipFilter" | "wrap" | "border" | "anisotropy" | "compare"
>;

/** Sampling options that have been checked. */
export interface Sampling {
  parameters: [name: number, value: number][];
  border: number[] | null;
  compare: boolean;
  /** The option that makes it average pixels, as messages show it, if any does. */
  averaging: string | null;
}

const FILTER_KEYS = ["filter", "minFilter", "magFilter", "mipFilter"] as const;
export const SAMPLING_KEYS: readonly string[] = [
  ...FILTER_KEYS,
  "wrap",
  "border",
  "anisotropy",
  "compare",
];

/** GL's constant for each filter within a level, by the filter between levels. */
const FILTERS = {
  linear: { linear: gl.LINEAR_MIPMAP_LINEAR, nearest: gl.LINEAR_MIPMAP_NEAREST, none: gl.LINEAR },
  nearest: {
    linear: gl.NEAREST_MIPMAP_LINEAR,
    nearest: gl.NEAREST_MIPMAP_NEAREST,
    none: gl.NEAREST,
  },
};
const WRAPS = {
  repeat: gl.REPEAT,
  clamp: gl.CLAMP_TO_EDGE,
  mirror: gl.MIRRORED_REPEAT,
  border: gl.CLAMP_TO_BORDER,
};
const AXES = { s: gl.TEXTURE_WRAP_S, t: gl.TEXTURE_WRAP_T, r: gl.TEXTURE_WRAP_R };

const BORDERS = limitedInEs(32, "EXT_texture_border_clamp", "OES_texture_border_clamp");
const ANISOTROPY: Feature = {
  desktop: [46, "ARB_texture_filter_anisotropic", "EXT_texture_filter_anisotropic"],
  es: [Infinity, "EXT_texture_filter_anisotropic"],
};

export function checkSampling(
  call: string,
  options: SamplerOptions,
  defaults: { filter: "linear" | "nearest"; wrap: TextureWrap; hasMipmaps: boolean },
): Sampling {
  const { filter = defaults.filter, minFilter = filter, magFilter = filter } = options;
  const { mipFilter = minFilter, border: color, anisotropy = 1 } = options;
  check.choice(`${call}: filter`, filter, FILTERS);
  const within = check.choice(`${call}: minFilter`, minFilter, FILTERS);
  const between = check.choice(`${call}: mipFilter`, mipFilter, within);
  const parameters: Sampling["parameters"] = [
    [gl.TEXTURE_MIN_FILTER, defaults.hasMipmaps ? between : within.none],
    [gl.TEXTURE_MAG_FILTER, check.choice(`${call}: magFilter`, magFilter, FILTERS).none],
  ];
  const isLinear = minFilter === "linear" || magFilter === "linear" ||
    (defaults.hasMipmaps && mipFilter === "linear");
  const linearKey = FILTER_KEYS.find((key) => options[key] === "linear") ?? "filter";

  const usual = color === undefined ? defaults.wrap : "border", { wrap = usual } = options;
  const byAxis = check.isRecord(wrap as unknown) ? wrap as Record<string, unknown> : null;
  if (byAxis) check.keys(`${call}: wrap`, wrap, Object.keys(AXES));
  for (const [axis, name] of Object.entries(AXES)) {
    const given = byAxis ? byAxis[axis] ?? usual : wrap;
    parameters.push([name, check.choice(`${call}: wrap${byAxis ? `.${axis}` : ""}`, given, WRAPS)]);
    if (given === "border" || color !== undefined) needFeature(`${call}: a border`, BORDERS);
  }

  check.number(`${call}: anisotropy`, anisotropy, 1, Infinity);
  if (anisotropy > 1 && hasFeature(ANISOTROPY)) {
    const most = limit(gl.MAX_TEXTURE_MAX_ANISOTROPY);
    parameters.push([gl.TEXTURE_MAX_ANISOTROPY, Math.round(Math.min(anisotropy, most))]);
  }
  const compare = check.boolean(`${call}: compare`, options.compare ?? false);
  if (compare) parameters.push([gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE]);
  const border = color === undefined ? null : checkBorder(`${call}: border`, color);
  // Anisotropy averages too, and with integers it crashes Mesa.
  const averaging = isLinear
    ? `${linearKey}: "linear"`
    : anisotropy > 1
    ? `anisotropy: ${anisotropy}`
    : null;
  return { parameters, border, compare, averaging };
}

function checkBorder(what: string, color: ArrayLike<number>): number[] {
  const values = typeof color === "object" && color?.length === 4 ? Array.from(color) : [];
  if (values.length === 4 && values.every(Number.isFinite)) return values;
  throw check.wrongType(what, "four numbers: red, green, blue and alpha", color);
}

/** The GL names of the living Samplers of each share group. */
const samplerNames = new WeakMap<ShareGroup, Set<number>>();
/** Until there is one, binding a texture need not look for a Sampler to take off. */
let anySamplers = false;

const SAMPLER: ObjectKind = {
  name: "Sampler",
  shared: true,
  create() {
    const id = genName(gl.genSamplers), { group } = current!;
    samplerNames.set(group, (samplerNames.get(group) ?? new Set<number>()).add(id));
    anySamplers = true;
    return id;
  },
  delete(id) {
    samplerNames.get(current!.group)!.delete(id);
    deleteName(gl.deleteSamplers, id);
  },
};

const samplings = new WeakMap<Sampler, Sampling>();

/** What a Sampler was made with; `undefined` for anything else. */
export function samplingOf(value: unknown): Sampling | undefined {
  return samplings.get(value as Sampler);
}

/** Takes a Sampler off a unit. One that plain `gl` calls made is the program's own affair. */
export function unbindSampler(unit: number): void {
  if (!anySamplers) return;
  const id = boundSampler(unit);
  if (id !== 0 && samplerNames.get(current!.group)?.has(id)) ensureSampler(unit, 0);
}

export function checkUnit(what: string, unit: number): number {
  return check.integer(what, unit, 0, limit(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1);
}

/**
 * Filtering and wrapping to use in place of a texture's own, so that one texture can be sampled in
 * several ways.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare const program: draw.Program, texture: draw.Texture;
 *
 * using sampler = new draw.Sampler({ filter: "nearest", wrap: "clamp" });
 * program.set("sprites", { texture, sampler });
 * ```
 */
export class Sampler extends GlObject {
  /** Whether it compares depth with a reference, as a shadow sampler does. */
  readonly compare: boolean;

  /** Makes a sampler. It uses a texture's mipmaps if there are any. */
  constructor(options: SamplerOptions = {}) {
    const call = "new Sampler";
    needContext(call);
    const sampling = checkSampling(call, check.options(call, options, SAMPLING_KEYS), {
      filter: "linear",
      wrap: "repeat",
      hasMipmaps: true,
    });
    super(SAMPLER);
    this.compare = sampling.compare;
    samplings.set(this, sampling);
    buildOrDestroy(this, () => {
      const { id } = this, { parameters, border } = sampling;
      for (const [name, value] of parameters) gl.samplerParameteri(id, name, value);
      if (border) gl.samplerParameterfv(id, gl.TEXTURE_BORDER_COLOR, Float32Array.from(border));
    });
  }

  /**
   * Binds it to a texture unit, until a `Texture` is next bound there. So call it after
   * `texture.bind(unit)`. {@linkcode Program.set} does both by itself.
   *
   * @param unit Counted from 0.
   */
  bind(unit: number = 0): void {
    const id = idFor("Sampler.bind", this);
    ensureSampler(checkUnit("Sampler.bind: unit", unit), id);
  }
}
