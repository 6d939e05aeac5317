// draw.clear. GL has one call for each kind of number that a target holds, and the wrong one is
// undefined, so this needs to know the targets of the framebuffer that is bound.
import * as check from "../../ffi/checks.ts";
import { type Context, current } from "../../ffi/context.ts";
import { boundFramebuffer } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { limit } from "../../gl/settings.ts";
import { needContext } from "../gl_object.ts";
import type { Scalar } from "../program/glsl_types.ts";
import { getInteger, ints } from "../state/borrow.ts";
import * as stack from "../state/stack.ts";

/** What {@linkcode clear} clears, and to what. Whatever is left out is not cleared. */
export interface ClearOptions {
  /**
   * Red, green, blue and alpha for all colour targets, or a list with a colour for each, in which
   * `null` leaves one alone. Missing channels are 0, and a missing alpha is 1. An integer target
   * drops a number's fraction.
   */
  color?: ArrayLike<number> | readonly (ArrayLike<number> | null)[];
  /** From 0 to 1. It is 1 that is farthest. */
  depth?: number;
  /** From 0 to 255. */
  stencil?: number;
}

const KEYS = ["color", "depth", "stencil"];
const EVERYTHING: ClearOptions = { color: [0, 0, 0, 1], depth: 1, stencil: 0 };
const WINDOW: readonly Scalar[] = ["float"];
const floats = new Float32Array(4), signed = new Int32Array(4), unsigned = new Uint32Array(4);

/** A Framebuffer, as code that has only its GL name needs to know it. */
export interface KnownTarget {
  readonly width: number;
  readonly height: number;
  /** What each colour target holds. */
  readonly scalars: readonly Scalar[];
}

const known = new WeakMap<Context, Map<number, KnownTarget>>();

export function knownTarget(context: Context, id: number): KnownTarget | undefined {
  return known.get(context)?.get(id);
}

/** Records a Framebuffer of the current context or, with `null`, its end. */
export function noteTarget(id: number, target: KnownTarget | null): void {
  const byName = known.get(current!) ?? new Map();
  known.set(current!, byName);
  if (target) byName.set(id, target);
  else byName.delete(id);
}

/** What the targets hold of a framebuffer that plain `gl` calls made, which may have changed at any time. */
function askTargets(): Scalar[] {
  return Array.from({ length: limit(gl.MAX_DRAW_BUFFERS) }, (_, i) => {
    const attachment = getInteger(gl.DRAW_BUFFER0 + i);
    const ask = (name: number) => {
      gl.getFramebufferAttachmentParameteriv(gl.DRAW_FRAMEBUFFER, attachment, name, ints);
      return ints[0];
    };
    const exists = attachment !== gl.NONE && ask(gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) !== gl.NONE;
    const type = exists ? ask(gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) : gl.FLOAT;
    return type === gl.INT ? "int" : type === gl.UNSIGNED_INT ? "uint" : "float";
  });
}

/**
 * Clears the window or framebuffer that is being drawn into. Unlike `gl.clear` it is right for integer
 * targets, and no write mask hinders it. It keeps within the scissor.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * draw.clear({ color: [0.1, 0.2, 0.3, 1], depth: 1 });
 * ```
 *
 * @param options By default it clears colour to opaque black, depth to 1 and stencil to 0.
 */
export function clear(options: ClearOptions = EVERYTHING): void {
  const context = needContext("draw.clear");
  check.keys("draw.clear: options", options, KEYS);
  const { color, depth, stencil } = options;
  const id = boundFramebuffer(gl.DRAW_FRAMEBUFFER);
  if (id === 0 && context.maker === "headless") {
    throw new Error(
      "draw.clear: a HeadlessContext has no window to draw into. Draw inside framebuffer.render().",
    );
  }
  const scalars = id === 0 ? WINDOW : knownTarget(context, id)?.scalars ?? askTargets();
  const isList = Array.isArray(color) && typeof color[0] === "object";
  if (isList) checkList(color as ArrayLike<number>[], scalars.length);
  else if (color !== undefined && !isColor(color)) throw notAColor("color", color);
  if (depth !== undefined) check.number("draw.clear: depth", depth, 0, 1);
  if (stencil !== undefined) check.integer("draw.clear: stencil", stencil, 0, 255);

  const mark = stack.changeMark();
  try {
    stack.change(stack.DISCARD, 0);
    if (color !== undefined) {
      stack.change(stack.COLOR_WRITE, 1, 1, 1, 1);
      for (let i = 0; i < scalars.length; i++) {
        const own = (isList ? color[i] : color) as ArrayLike<number> | null | undefined;
        if (own) clearTarget(i, scalars[i], own);
      }
    }
    if (depth !== undefined) stack.change(stack.DEPTH_WRITE, 1);
    if (stencil !== undefined) stack.change(stack.FRONT_STENCIL.mask, 255);
    clearDepthAndStencil(depth, stencil);
  } finally {
    stack.undoChanges(mark, context);
  }
}

function isColor(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const color = value as ArrayLike<unknown>, { length } = color;
  for (let i = 0; i < length && i < 4; i++) {
    if (typeof color[i] !== "number" || Number.isNaN(color[i])) return false;
  }
  return length >= 1 && length <= 4;
}

function notAColor(name: string, value: unknown): Error {
  return check.wrongType(`draw.clear: ${name}`, "one to four numbers, none of them NaN", value);
}

function checkList(colors: unknown[], targets: number): void {
  if (colors.length > targets) {
    throw new RangeError(
      `draw.clear: color lists ${colors.length} colours, but what is being drawn into has ` +
        `${targets} colour target${targets === 1 ? "" : "s"}`,
    );
  }
  for (let i = 0; i < colors.length; i++) {
    if (colors[i] !== null && !isColor(colors[i])) throw notAColor(`color[${i}]`, colors[i]);
  }
}

function clearTarget(index: number, scalar: Scalar, color: ArrayLike<number>): void {
  for (let i = 0; i < 4; i++) {
    const value = i < color.length ? color[i] : i === 3 ? 1 : 0;
    if (scalar === "float") floats[i] = value;
    else if (scalar === "int") signed[i] = Math.min(Math.max(value, -0x80000000), 0x7fffffff);
    else unsigned[i] = Math.min(Math.max(value, 0), 0xffffffff);
  }
  if (scalar === "float") gl.clearBufferfv(gl.COLOR, index, floats);
  else if (scalar === "int") gl.clearBufferiv(gl.COLOR, index, signed);
  else gl.clearBufferuiv(gl.COLOR, index, unsigned);
}

function clearDepthAndStencil(depth: number | undefined, stencil: number | undefined): void {
  if (depth !== undefined && stencil !== undefined) {
    gl.clearBufferfi(gl.DEPTH_STENCIL, 0, depth, stencil);
  } else if (depth !== undefined) {
    floats[0] = depth;
    gl.clearBufferfv(gl.DEPTH, 0, floats);
  } else if (stencil !== undefined) {
    signed[0] = stencil;
    gl.clearBufferiv(gl.STENCIL, 0, signed);
  }
}
