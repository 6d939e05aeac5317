import * as check from "../../ffi/checks.ts";
import { current } from "../../ffi/context.ts";
import { gl } from "../../gl/namespace.js";
import {
  attachTexture,
  checkComplete,
  checkTarget,
  commonSize,
  NEW,
  type Target,
} from "./attachments.ts";
import { buildOrDestroy, GlObject, idFor, needContext, type ObjectKind } from "../gl_object.ts";
import { deleteName, genName, getInteger, ints, withFramebuffers } from "../state/borrow.ts";
import { Texture } from "../texture/texture.ts";
import { FORMATS, type TextureFormat } from "../texture/formats.ts";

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
  /** The samples for each pixel, to smooth edges; 0 by default. */
  samples?: number;
}

const FRAMEBUFFER: ObjectKind = {
  name: "Framebuffer",
  shared: false,
  create: () => genName(gl.genFramebuffers),
  delete: (id) => deleteName(gl.deleteFramebuffers, id),
};

const RENDERBUFFER: ObjectKind = {
  name: "Renderbuffer",
  shared: true,
  create: () => genName(gl.genRenderbuffers),
  delete: (id) => deleteName(gl.deleteRenderbuffers, id),
};

/** A GL object that a framebuffer makes for itself. */
class OwnedObject extends GlObject {
  constructor(kind: ObjectKind) {
    super(kind);
  }
}

/** For each multisampled framebuffer, the second one that its samples are averaged into. */
const resolveTargets = new WeakMap<Framebuffer, GlObject>();

/** Resolves a framebuffer, and gives the GL name of the one that then holds its textures. */
export function resolvedId(call: string, framebuffer: Framebuffer): number {
  idFor(call, framebuffer);
  for (const texture of [...framebuffer.color, framebuffer.depth]) {
    if (texture) idFor(call, texture);
  }
  framebuffer.resolve();
  return (resolveTargets.get(framebuffer) ?? framebuffer).id;
}

/**
 * Textures to draw into instead of the window.
 *
 * ```ts
 * import { draw, gl } from "@glazier/glazier";
 *
 * using target = new draw.Framebuffer({ width: 256, height: 256, samples: 4 });
 * target.render(() => {
 *   gl.clearColor(0, 0, 1, 1);
 *   gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
 * });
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
  readonly #targets: Target[];
  readonly #owned: GlObject[] = [];

  /** Makes a framebuffer. If GL cannot draw into such targets, the error says why. */
  constructor(options: FramebufferOptions) {
    needContext(NEW);
    check.keys(`${NEW}: options`, options, ["width", "height", "color", "depth", "samples"]);
    const { color = "rgba8", depth = "depth24" } = options;
    const colors = [color].flat().map((given, index) => checkTarget(given, index));
    check.integer(
      `${NEW}: the number of colour targets`,
      colors.length,
      0,
      getInteger(gl.MAX_DRAW_BUFFERS),
    );
    const targets = depth === null ? colors : [...colors, checkTarget(depth, "depth")];
    const size = commonSize(targets, options);
    const samples = check.integer(
      `${NEW}: samples`,
      options.samples ?? 0,
      0,
      getInteger(gl.MAX_SAMPLES),
    );
    super(FRAMEBUFFER);
    this.width = size.width;
    this.height = size.height;
    this.samples = samples;
    this.#targets = targets;
    buildOrDestroy(this, () => {
      for (const target of targets) {
        target.texture ??= this.#own(new Texture(size, { format: target.format, wrap: "clamp" }));
      }
      if (samples > 0) resolveTargets.set(this, this.#own(new OwnedObject(FRAMEBUFFER)));
      assemble((resolveTargets.get(this) ?? this).id, targets, attachTexture);
      if (samples > 0) assemble(this.id, targets, (target) => this.#attachSamples(target));
    });
    this.color = Object.freeze(colors.map(({ texture }) => texture!));
    this.depth = targets[colors.length]?.texture ?? null;
  }

  /**
   * Makes drawing go here, over the whole viewport. `gl.bindFramebuffer(gl.FRAMEBUFFER, 0)` goes
   * back to the window; {@linkcode Framebuffer.render} does that by itself.
   */
  bind(): void {
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#usable("Framebuffer.bind"));
    gl.viewport(0, 0, this.width, this.height);
  }

  /**
   * Binds this framebuffer, calls `drawing` and resolves the samples. Afterwards the framebuffer and
   * the viewport are what they were before, even if `drawing` throws.
   */
  render(drawing: () => void): void {
    check.callable("Framebuffer.render: drawing", drawing);
    this.#render("Framebuffer.render", drawing);
  }

  /** Averages the samples into the textures. Without samples there is nothing to do. */
  resolve(): void {
    const call = "Framebuffer.resolve";
    if (this.samples > 0) this.#render(call, null);
    else this.#usable(call);
  }

  /** Deletes the framebuffer and the textures that it made. */
  override destroy(): void {
    super.destroy();
    for (const object of this.#owned) object.destroy();
  }

  #own<T extends GlObject>(object: T): T {
    this.#owned.push(object);
    return object;
  }

  #usable(call: string): number {
    const id = idFor(call, this), targets = this.#targets;
    for (let i = 0; i < targets.length; i++) idFor(call, targets[i].texture!);
    return id;
  }

  #attachSamples({ attachment, format }: Target): void {
    const { id } = this.#own(new OwnedObject(RENDERBUFFER)),
      before = getInteger(gl.RENDERBUFFER_BINDING);
    const { samples, width, height } = this;
    gl.bindRenderbuffer(gl.RENDERBUFFER, id);
    try {
      const { internal } = FORMATS[format];
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, internal, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, id);
    } finally {
      gl.bindRenderbuffer(gl.RENDERBUFFER, before);
    }
  }

  #render(call: string, drawing: (() => void) | null): void {
    const id = this.#usable(call), context = needContext(call);
    const read = getInteger(gl.READ_FRAMEBUFFER_BINDING);
    const draw = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
    gl.getIntegerv(gl.VIEWPORT, ints);
    const x = ints[0], y = ints[1], width = ints[2], height = ints[3];
    gl.bindFramebuffer(gl.FRAMEBUFFER, id);
    gl.viewport(0, 0, this.width, this.height);
    try {
      drawing?.();
      // `drawing` may have destroyed it, or made another context current.
      this.#usable(call);
      if (this.samples > 0) copySamples(id, resolveTargets.get(this)!.id, this);
    } finally {
      // These names mean nothing if `drawing` left another context current, or deleted them.
      if (current === context) {
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.isFramebuffer(read) ? read : 0);
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, gl.isFramebuffer(draw) ? draw : 0);
        gl.viewport(x, y, width, height);
      }
    }
  }
}

const buffers = new Uint32Array(32);

/** Sends the fragment outputs from `first` up to `end` to their targets, and drops the others. */
function selectOutputs(first: number, end: number): void {
  buffers.fill(gl.NONE);
  for (let i = first; i < end; i++) buffers[i] = gl.COLOR_ATTACHMENT0 + i;
  gl.drawBuffers(Math.max(end, 1), buffers);
}

function assemble(id: number, targets: Target[], attach: (target: Target) => void): void {
  withFramebuffers(id, id, () => {
    targets.forEach(attach);
    const colors = targets.filter(({ name }) => name !== "depth").length;
    selectOutputs(0, colors);
    if (colors === 0) gl.readBuffer(gl.NONE);
    checkComplete(targets);
  });
}

/** Averages the samples of one framebuffer into another, and leaves the two bound. */
function copySamples(from: number, to: number, { width, height, color }: Framebuffer): void {
  // A blit obeys the scissor, and copies one colour target at a time.
  const scissor = gl.isEnabled(gl.SCISSOR_TEST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
  if (scissor) gl.disable(gl.SCISSOR_TEST);
  for (let i = color.length - 1; i >= 0; i--) {
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
    selectOutputs(i, i + 1);
    blit(width, height, gl.COLOR_BUFFER_BIT);
  }
  blit(width, height, gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  if (scissor) gl.enable(gl.SCISSOR_TEST);
}

function blit(width: number, height: number, mask: number): void {
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, gl.NEAREST);
}
