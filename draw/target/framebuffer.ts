import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import { boundFramebuffer } from "../../gl/bindings.ts";
import { ensureFramebuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { setting } from "../../gl/settings.ts";
import type { NumberArray } from "../element_types.ts";
import { buildOrDestroy, GlObject, handleOf, needContext } from "../gl_object.ts";
import { isEs } from "../state/borrow.ts";
import { change, changeMark, FRAMEBUFFERS, undoChanges, VIEWPORT } from "../state/stack.ts";
import { encodeSrgb } from "../state/with_state.ts";
import type { TextureFormat } from "../texture/formats.ts";
import type { Texture } from "../texture/texture.ts";
import { planFramebuffer } from "./attachments.ts";
import { type FramebufferReadOptions, readValues } from "./read_pixels.ts";
import { FRAMEBUFFER, Surface, surfaces } from "./surface.ts";

/** What a framebuffer draws into: a texture, a part of one, or the format of one for it to make. */
export type RenderTarget =
  | TextureFormat
  | Texture
  | { texture: Texture; layer?: number; level?: number };

/** Options of a {@linkcode Framebuffer}. */
export interface FramebufferOptions {
  /** The width in pixels; by default, that of the textures given. */
  width?: number;
  /** The height in pixels; by default, that of the textures given. */
  height?: number;
  /** The target of each fragment output, by location; one `"rgba8"` by default. `[]` is none. */
  color?: RenderTarget | readonly RenderTarget[];
  /** The depth target; `"depth24"` by default. `null` is none. */
  depth?: RenderTarget | null;
  /** The samples for each pixel, to smooth edges; by default, those of the textures given, or 0. */
  samples?: number;
  /** Gives the textures that it makes this many layers, among which `gl_Layer` chooses. */
  layers?: number;
  /** Encodes the linear colours that are drawn as sRGB. `color` is then `"srgba8"` by default. */
  srgb?: boolean;
}

/**
 * Textures to draw into instead of the window.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * using target = new draw.Framebuffer({ width: 256, height: 256, samples: 4 });
 * target.render(() => draw.clear({ color: [0, 0, 1, 1], depth: 1 }));
 * const picture = draw.readPixels(target);
 * const texture = target.color[0];
 * ```
 */
export class Framebuffer extends GlObject {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** The samples for each pixel that were asked for. */
  readonly samples: number;
  /** The colour textures. Those that it made from a format are destroyed with it. */
  readonly color: readonly Texture[];
  /** The depth texture, if there is one. */
  readonly depth: Texture | null;
  readonly #surface: Surface;
  readonly #srgb: boolean;

  /** Makes a framebuffer. If GL cannot draw into such targets, the error says why. */
  constructor(options: FramebufferOptions) {
    const call = "new Framebuffer";
    needContext(call);
    const plan = planFramebuffer(options);
    super(FRAMEBUFFER);
    const surface = this.#surface = new Surface(handleOf(this), plan);
    surfaces.set(this, surface);
    this.#srgb = plan.srgb;
    buildOrDestroy(this, () => surface.create(call));
    this.width = plan.width;
    this.height = plan.height;
    this.samples = plan.samples;
    this.color = Object.freeze(surface.colors.map(({ texture }) => texture!));
    this.depth = surface.depth?.texture ?? null;
  }

  /**
   * Makes drawing go here, over the whole viewport. `gl.bindFramebuffer(gl.FRAMEBUFFER, 0)` goes
   * back to the window; {@linkcode Framebuffer.render} does that by itself. With `srgb` it also
   * turns `gl.FRAMEBUFFER_SRGB` on.
   */
  bind(): void {
    const surface = this.#surface;
    ensureFramebuffer(gl.FRAMEBUFFER, surface.idFor("Framebuffer.bind"));
    gl.viewport(0, 0, surface.width, surface.height);
    if (this.#srgb && !isEs()) gl.enable(gl.FRAMEBUFFER_SRGB);
  }

  /**
   * Binds this framebuffer, calls `drawing` and resolves the samples. Afterwards the framebuffer and
   * the viewport are what they were before, even if `drawing` throws.
   */
  render(drawing: () => void): void {
    const call = "Framebuffer.render", surface = this.#surface;
    check.callable("Framebuffer.render: drawing", drawing);
    const id = surface.idFor(call), context = current!, mark = changeMark();
    try {
      change(FRAMEBUFFERS, id, id);
      change(VIEWPORT, 0, 0, surface.width, surface.height);
      if (this.#srgb) encodeSrgb(true);
      drawing();
      // `drawing` may have destroyed it, or made another context current.
      surface.idFor(call);
      surface.resolve();
    } finally {
      undoChanges(mark, context);
    }
  }

  /** Averages the samples into the textures. Without samples there is nothing to do. */
  resolve(): void {
    this.#surface.idFor("Framebuffer.resolve");
    this.#surface.resolve();
  }

  /**
   * Gives it another size, and loses what was drawn. The same size costs nothing, so it can be called
   * in every frame. The textures that it made stay the same objects. One that it was given must have
   * been resized already. If it is being drawn into, a viewport over all of it grows or shrinks too.
   */
  resize(width: number, height: number): void {
    const call = "Framebuffer.resize", surface = this.#surface;
    surface.handle.idFor(call);
    if (width === surface.width && height === surface.height) return;
    const fillsViewport = boundFramebuffer(gl.DRAW_FRAMEBUFFER) === surface.handle.id &&
      viewportIs(surface.width, surface.height);
    surface.resize(call, width, height);
    Object.assign(this, { width, height });
    if (fillsViewport) gl.viewport(0, 0, width, height);
  }

  /**
   * Reads a part of one target, in the values of its format. It waits for the GPU.
   *
   * ```ts
   * import { draw } from "@glazier/glazier";
   *
   * using target = new draw.Framebuffer({ width: 64, height: 64, color: ["rgba8", "r32ui"] });
   * const [id] = target.read({ target: 1, x: 10, y: 20, width: 1, height: 1 });
   * ```
   *
   * @returns One value for each channel of each pixel, from the top row down. Floats and depth come
   * in a `Float32Array`, and integers in the array of their size and sign.
   */
  read(options: FramebufferReadOptions = {}): NumberArray {
    return readValues(this.#surface, options);
  }

  /** Deletes the framebuffer and the textures that it made. */
  override destroy(): void {
    super.destroy();
    this.#surface.destroy();
  }
}

function viewportIs(width: number, height: number): boolean {
  return [0, 0, width, height].every((value, i) => setting(gl.VIEWPORT, i) === value);
}
