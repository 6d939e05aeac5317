// Checks what a framebuffer is to draw into, and says why GL may refuse it.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import { needFeature } from "../state/features.ts";
import { type Format, formatNamed, rendering } from "../texture/formats.ts";
import type { TextureOptions } from "../texture/options.ts";
import { checkSize, levelSize, maxSamples, type Storage, StorageLink } from "../texture/storage.ts";
import type { Texture } from "../texture/texture.ts";
import type { FramebufferOptions } from "./framebuffer.ts";

const CALL = "new Framebuffer";
const KEYS = ["width", "height", "color", "depth", "samples", "layers", "srgb"];

/** One target. It has no texture yet if only its format was given. */
export interface Target {
  name: string;
  attachment: number;
  format: Format;
  texture: Texture | undefined;
  /** Without one, all layers are attached, for a geometry shader to choose from. */
  layer: number | undefined;
  level: number;
}

/** A framebuffer that has been checked and can now be made. */
export interface Plan {
  width: number;
  height: number;
  samples: number;
  srgb: boolean;
  /** The colour targets, then the depth target. */
  targets: Target[];
  /** Whether drawing goes to multisample renderbuffers, which are then averaged into the textures. */
  resolves: boolean;
  /** For the textures that the framebuffer makes. */
  textureOptions: TextureOptions;
}

export function planFramebuffer(options: FramebufferOptions): Plan {
  check.keys(`${CALL}: options`, options, KEYS);
  const srgb = check.boolean(`${CALL}: srgb`, options.srgb ?? false);
  const { color = srgb ? "srgba8" : "rgba8", depth = "depth24", layers } = options;
  const colors = [color].flat().map((given, index) => checkTarget(given, index));
  const mostColors = limit(gl.MAX_DRAW_BUFFERS);
  check.integer(`${CALL}: the number of colour targets`, colors.length, 0, mostColors);
  if (srgb && !colors.some(({ format }) => format.name.startsWith("srgb"))) {
    throw new TypeError(`${CALL}: srgb: true needs a colour target of the format "srgba8"`);
  }
  const targets = depth === null ? colors : [...colors, checkTarget(depth, "depth")];
  const given = targets.filter(({ texture }) => texture);
  const first = given[0] && levelSize(storageOf(given[0]), given[0].level);
  const width = check.integer(`${CALL}: width`, options.width ?? first?.width, 1);
  const height = check.integer(`${CALL}: height`, options.height ?? first?.height, 1);
  checkSizes(CALL, given, width, height);

  const ownSamples = Math.max(0, ...given.map((target) => storageOf(target).samples));
  const samples = options.samples ?? ownSamples;
  check.integer(`${CALL}: samples`, samples, 0, limit(gl.MAX_SAMPLES));
  const odd = given.find((target) => storageOf(target).samples !== samples);
  if (ownSamples > 0 && odd) {
    throw new TypeError(
      `${CALL}: ${odd.name} has ${
        storageOf(odd).samples
      } samples, but the framebuffer has ${samples}`,
    );
  }
  const resolves = samples > 0 && ownSamples === 0;
  for (const { name, format } of targets) {
    const what = `${CALL}: ${name}, of the format "${format.name}",`;
    if (format.needs) needFeature(what, format.needs);
    needFeature(what, rendering(format));
    const most = resolves ? maxSamples(format, gl.RENDERBUFFER) : samples;
    if (samples > most) throw new Error(`${what} can have ${most} samples here, not ${samples}`);
  }

  const textureOptions: TextureOptions = { wrap: "clamp", samples: ownSamples };
  if (layers !== undefined) Object.assign(textureOptions, checkLayers(layers, given, resolves));
  if (given.length < targets.length) {
    checkSize(CALL, "", textureOptions.kind ?? "2d", width, height);
  }
  return { width, height, samples, srgb, targets, resolves, textureOptions };
}

export function storageOf({ texture }: Target): Storage {
  return StorageLink.of(texture)!;
}

/** Checks the colour target with that index, or the depth target. */
function checkTarget(given: unknown, index: number | "depth"): Target {
  const isDepth = index === "depth", name = isDepth ? index : `color[${index}]`;
  const what = `${CALL}: ${name}`;
  const { format, texture, layer, level } = typeof given === "string"
    ? { format: formatNamed(what, given), texture: undefined, layer: undefined, level: 0 }
    : checkTexture(what, StorageLink.of(given) ? { texture: given } : given);
  if ((format.depthAttachment === undefined) === isDepth || format.block) {
    const needed = isDepth ? "a depth" : format.block ? "an uncompressed" : "a colour";
    throw new TypeError(`${what} needs ${needed} format, not "${format.name}"`);
  }
  const attachment = format.depthAttachment ?? gl.COLOR_ATTACHMENT0 + (index as number);
  return { name, attachment, format, texture, layer, level };
}

function checkTexture(what: string, given: unknown): Omit<Target, "name" | "attachment"> {
  const texture = check.isRecord(given) && given.texture as Texture;
  const storage = StorageLink.of(texture);
  if (!texture || !storage) {
    throw check.wrongType(what, "a format, a Texture or { texture, layer, level }", given);
  }
  check.keys(what, given, ["texture", "layer", "level"]);
  storage.handle.idFor(CALL);
  if (storage.kind === "buffer") throw new TypeError(`${what} cannot be a "buffer" texture`);
  const place = given as { layer?: unknown; level?: unknown };
  const level = check.integer(`${what}.level`, place.level ?? 0, 0, storage.levels - 1);
  const layer = place.layer === undefined
    ? undefined
    : check.integer(`${what}.layer`, place.layer, 0, levelSize(storage, level).layers - 1);
  return { format: storage.format, texture, layer, level };
}

/** Gives the kind of the textures that a framebuffer with layers makes. */
function checkLayers(layers: number, given: Target[], resolves: boolean): TextureOptions {
  check.integer(`${CALL}: layers`, layers, 1, limit(gl.MAX_ARRAY_TEXTURE_LAYERS));
  if (resolves) {
    throw new TypeError(`${CALL}: for layers with samples, give a multisample "array" Texture`);
  }
  for (const target of given) {
    const has = layersOf(target);
    if (has !== layers || storageOf(target).kind === "2d" || target.layer !== undefined) {
      const fault = has > 1 ? `has ${has} layers` : "is one flat image";
      throw new RangeError(
        `${CALL}: ${target.name} ${fault}, but the framebuffer has ${layers} layers`,
      );
    }
  }
  const kind = given[0]?.texture?.kind ?? "array";
  return { kind: kind === "3d" ? "array" : kind, layers };
}

/** The number of layers that are attached. */
export function layersOf(target: Target): number {
  return target.layer === undefined ? levelSize(storageOf(target), target.level).layers : 1;
}

/** Throws unless the textures of these targets have that size. */
export function checkSizes(call: string, targets: Target[], width: number, height: number): void {
  for (const target of targets) {
    const storage = storageOf(target), size = levelSize(storage, target.level);
    const exists = target.level < storage.levels;
    if (exists && size.width === width && size.height === height) continue;
    const advice = call === CALL ? "" : ". Resize the textures first, and then the framebuffer.";
    const state = exists ? `is ${size.width}x${size.height}` : `has no level ${target.level}`;
    throw new RangeError(
      `${call}: ${target.name} ${state}, but the framebuffer is ${width}x${height}${advice}`,
    );
  }
}

const REASONS: Record<number, string> = {
  [gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]: "the driver cannot draw into one of the formats",
  [gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT]: "it has neither a colour nor a depth target",
  [gl.FRAMEBUFFER_UNSUPPORTED]: "the driver does not support these formats together",
  [gl.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE]: "the formats do not all have that number of samples",
  [gl.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS]:
    "some targets have layers and some do not; give each a layer, or pass layers or depth: null",
};

/** Throws unless GL can draw into the bound framebuffer. */
export function checkComplete(call: string, targets: Target[]): void {
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  if (status === gl.FRAMEBUFFER_COMPLETE) return;
  const reason = REASONS[status] ?? `its status is 0x${status.toString(16)}`;
  const list = targets.map(({ name, format, texture }) =>
    `${name} ${texture!.kind} "${format.name}"`
  );
  throw new Error(
    `${call}: it is incomplete: ${reason}. Its targets: ${list.join(", ") || "none"}`,
  );
}
