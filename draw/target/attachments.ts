// Checks what a framebuffer is to draw into, attaches it, and says why GL may refuse it.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { idFor } from "../gl_object.ts";
import { levelSize, Texture, uses3dCalls } from "../texture/texture.ts";
import { FORMATS, type TextureFormat } from "../texture/formats.ts";

export const NEW = "new Framebuffer";

/** One target. It has no texture yet if only its format was given. */
export interface Target {
  name: string;
  attachment: number;
  format: TextureFormat;
  texture?: Texture;
  /** Without one, all layers are attached, for a geometry shader to choose from. */
  layer?: number;
  level: number;
}

/** Checks the colour target with that index, or the depth target. */
export function checkTarget(given: unknown, index: number | "depth"): Target {
  const isDepth = index === "depth", name = isDepth ? index : `color[${index}]`;
  const target = typeof given === "string"
    ? { format: given as TextureFormat, level: 0 }
    : checkTexture(name, given instanceof Texture ? { texture: given } : given);
  const { depthAttachment } = check.choice(`${NEW}: ${name}`, target.format, FORMATS);
  if ((depthAttachment === undefined) === isDepth) {
    const needed = isDepth ? "a depth" : "a colour";
    throw new TypeError(`${NEW}: ${name} needs ${needed} format, not "${target.format}"`);
  }
  return {
    ...target,
    name,
    attachment: depthAttachment ?? gl.COLOR_ATTACHMENT0 + (index as number),
  };
}

function checkTexture(name: string, given: unknown): Omit<Target, "name" | "attachment"> {
  if (!check.isRecord(given) || !(given.texture instanceof Texture)) {
    throw check.wrongType(
      `${NEW}: ${name}`,
      "a format, a Texture or { texture, layer, level }",
      given,
    );
  }
  check.keys(`${NEW}: ${name}`, given, ["texture", "layer", "level"]);
  const { texture } = given;
  idFor(NEW, texture);
  const level = check.integer(`${NEW}: ${name}.level`, given.level ?? 0, 0, texture.levels - 1);
  const layer = given.layer === undefined
    ? undefined
    : check.integer(`${NEW}: ${name}.layer`, given.layer, 0, levelSize(texture, level).layers - 1);
  return { format: texture.format, texture, layer, level };
}

/** The size on which the options and all given textures agree. */
export function commonSize(
  targets: Target[],
  options: { width?: number; height?: number },
): { width: number; height: number } {
  const sized = targets.filter(({ texture }) => texture)
    .map(({ name, texture, level }) => ({ name, ...levelSize(texture!, level) }));
  const width = check.integer(`${NEW}: width`, options.width ?? sized[0]?.width, 1);
  const height = check.integer(`${NEW}: height`, options.height ?? sized[0]?.height, 1);
  const odd = sized.find((target) => target.width !== width || target.height !== height);
  if (odd === undefined) return { width, height };
  throw new RangeError(
    `${NEW}: ${odd.name} is ${odd.width}x${odd.height}, but the framebuffer is ${width}x${height}`,
  );
}

/** Attaches a target's texture to the bound framebuffer. */
export function attachTexture({ attachment, texture, layer, level }: Target): void {
  const { id, kind } = texture!;
  if (kind === "2d") gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, id, level);
  else if (layer === undefined) gl.framebufferTexture(gl.FRAMEBUFFER, attachment, id, level);
  else if (uses3dCalls(kind)) {
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, attachment, id, level, layer);
  } else {
    const face = gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, face, id, level);
  }
}

const REASONS: Record<number, string> = {
  [gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]: "the driver cannot draw into one of the formats",
  [gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT]: "it has neither a colour nor a depth target",
  [gl.FRAMEBUFFER_UNSUPPORTED]: "the driver does not support these formats together",
  [gl.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE]: "the formats do not all have that number of samples",
  [gl.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS]:
    "some targets have layers and some do not; give each a layer, or pass depth: null",
};

/** Throws unless GL can draw into the bound framebuffer. */
export function checkComplete(targets: Target[]): void {
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  if (status === gl.FRAMEBUFFER_COMPLETE) return;
  const reason = REASONS[status] ?? `its status is 0x${status.toString(16)}`;
  const list = targets.map(({ name, format, texture }) => `${name} ${texture!.kind} "${format}"`);
  throw new Error(`${NEW}: it is incomplete: ${reason}. Its targets: ${list.join(", ") || "none"}`);
}
