// The default framebuffer, which is a framebuffer object of our own.
import { Attachment, DEPTH, FramebufferRecord, STALE, STENCIL } from "../objects/framebuffer.ts";
import { RenderbufferRecord } from "../objects/renderbuffer.ts";
import { Image } from "../objects/texture.ts";
import { type Format, formatNamed } from "./formats.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { answer } from "./limits.ts";
import { SCISSOR_TEST } from "./pipeline.ts";
import { gather } from "./pixel_conversion.ts";
import type { ContextState } from "./state.ts";
import { clearToBlank, sendAttachment, TIGHT } from "./zeroing.ts";

/** A larger canvas gets a smaller drawing buffer, since it could exhaust the memory. */
const MOST_PIXELS = 8192 * 4320;
const SAMPLES = 4;

/** The name by which the driver can store `format`. */
export function storedAs({ es, info }: ContextState, { driverSized }: Format): number {
  const lacks565 = !es && !info.extensions.has("GL_ARB_ES2_compatibility");
  return driverSized === GL.RGB565 && lacks565 ? GL.RGB8 : driverSized;
}

/** Gives a renderbuffer new storage. */
export function storeRenderbuffer(
  renderbuffer: RenderbufferRecord,
  image: Image,
  samples: number,
): void {
  const state = renderbuffer.owner;
  const { width, height, format } = image;
  driver.bindRenderbuffer(GL.RENDERBUFFER, renderbuffer.name);
  driver.renderbufferStorageMultisample(
    GL.RENDERBUFFER,
    samples,
    storedAs(state, format),
    width,
    height,
  );
  renderbuffer.storage = state.allocated(4 * width * height * (samples || 1)) && image;
  renderbuffer.samples = 0;
  if (samples === 0) return;
  driver.getRenderbufferParameteriv(GL.RENDERBUFFER, GL.RENDERBUFFER_SAMPLES, answer);
  renderbuffer.samples = answer[0];
}

/** A framebuffer whose images are made when they are first needed. */
export class Surface {
  readonly framebuffer: FramebufferRecord;
  ready = false;

  constructor(readonly state: ContextState) {
    this.framebuffer = state.objects.generate(
      new FramebufferRecord(state),
      driver.genFramebuffers,
      driver.deleteFramebuffers,
    );
  }

  /** Stores `image` at each of the attachment points `indices`. */
  store(indices: number[], image: Image, samples: number): void {
    const { state, framebuffer: { attachments, name } } = this;
    if (indices.length === 0) return;
    const attachment = attachments[indices[0]] ?? new Attachment(
      state.objects.generate(
        new RenderbufferRecord(state),
        driver.genRenderbuffers,
        driver.deleteRenderbuffers,
      ),
    );
    image.initialized = true;
    storeRenderbuffer(attachment.object as RenderbufferRecord, image, samples);
    state.bindings.drawFramebuffer(name);
    for (const index of indices) {
      attachments[index] = attachment;
      const point = index === DEPTH ? GL.DEPTH_ATTACHMENT : GL.STENCIL_ATTACHMENT;
      sendAttachment(index === 0 ? GL.COLOR_ATTACHMENT0 : point, attachment);
    }
  }

  free(): void {
    const { framebuffer, state: { objects } } = this;
    objects.release(framebuffer);
    for (const attachment of framebuffer.attachments) {
      if (attachment) objects.release(attachment.object);
    }
  }
}

/** Copies from the driver's read framebuffer to its draw framebuffer, ignoring the scissor box. */
export function blitColor(
  { pipeline }: ContextState,
  x: number,
  y: number,
  right: number,
  top: number,
  toRight: number,
  toTop: number,
): void {
  const scissored = pipeline.enabled & SCISSOR_TEST;
  const filter = right === toRight && top === toTop ? GL.NEAREST : GL.LINEAR;
  if (scissored) driver.disable(GL.SCISSOR_TEST);
  driver.blitFramebuffer(x, y, right, top, x, y, toRight, toTop, GL.COLOR_BUFFER_BIT, filter);
  if (scissored) driver.enable(GL.SCISSOR_TEST);
}

/** The size of a window's framebuffer, or of a picture. */
export interface Size {
  width: number;
  height: number;
}

/** The images that a context draws into when no framebuffer is bound. */
export class DrawingBuffer {
  width = 1;
  height = 1;
  format: Format;
  /** Whether it has been drawn into since it was last presented. */
  changed = false;
  /** Whether it must be cleared before it is next used. */
  #expired = true;
  /** Where the picture that was presented last is. Clearing for a read must not lose it. */
  #picture: "here" | "kept" | "blank" = "blank";
  readonly #main: Surface;
  /** With one sample for each pixel: a copy to read from, and the picture while it is "kept". */
  readonly #resolved: Surface;
  readonly #kept: Surface;

  constructor(readonly state: ContextState) {
    this.format = formatNamed(state.attributes.alpha ? "RGBA8" : "RGB8");
    this.#main = new Surface(state);
    this.#resolved = new Surface(state);
    this.#kept = new Surface(state);
  }

  get framebuffer(): FramebufferRecord {
    return this.#main.framebuffer;
  }

  /** Takes the nearest size that it can have. It loses its contents if anything changes. */
  resize(width: number, height: number, format: Format = this.format): void {
    const fit = (side: number) =>
      Math.max(1, Math.min(side, this.state.limits.maxRenderbufferSize));
    const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (fit(width) * fit(height))));
    width = fit(Math.floor(fit(width) * scale));
    height = fit(Math.floor(fit(height) * scale));
    if (width === this.width && height === this.height && format === this.format) return;
    this.#main.ready = this.#resolved.ready = this.#kept.ready = false;
    this.framebuffer.inspectedAt = STALE;
    this.width = width;
    this.height = height;
    this.format = format;
    this.changed = false;
    this.#expired = true;
    this.#picture = "blank";
  }

  #image(format: Format): Image {
    return new Image(this.width, this.height, 1, format.sized, format);
  }

  /** Makes its images, if it has none of the right size. */
  allocate(): void {
    if (this.#main.ready) return;
    this.#main.ready = true;
    const { attributes: { antialias, depth, stencil }, limits } = this.state;
    const samples = antialias ? Math.min(SAMPLES, limits.maxSamples) : 0;
    const others = [...depth ? [DEPTH] : [], ...stencil ? [STENCIL] : []];
    this.#main.store([0], this.#image(this.format), samples);
    this.#main.store(others, this.#image(formatNamed("DEPTH24_STENCIL8")), samples);
  }

  /** Whether the driver has its images. It has not if the memory ran out. */
  usable(): boolean {
    this.allocate();
    return this.framebuffer.attachments.every(hasStorage);
  }

  /** Sends the driver the program's choice of draw buffer. Its read buffer is always the color. */
  sendBuffers(draw: boolean = this.framebuffer.drawBuffers !== 0): void {
    this.state.bindings.drawFramebuffer(this.framebuffer.name);
    answer[0] = draw ? GL.COLOR_ATTACHMENT0 : GL.NONE;
    driver.drawBuffers(1, answer);
  }

  #clear(): void {
    this.#expired = false;
    const hidden = this.framebuffer.drawBuffers === 0;
    if (hidden) this.sendBuffers(true);
    this.state.bindings.drawFramebuffer(this.framebuffer.name);
    const { depth, stencil } = this.state.attributes;
    clearToBlank(this.state, this.format, depth || stencil);
    if (hidden) this.sendBuffers();
  }

  /** Call before drawing into it, once it is known to be complete. */
  beforeDraw(): void {
    if (this.#expired) this.#clear();
    this.#picture = "here";
    if (this.changed) return;
    this.changed = true;
    this.state.host.onDraw();
  }

  /** Call before reading from it, once it is known to be complete. */
  beforeRead(): void {
    if (!this.#expired) return;
    if (this.#picture === "here") {
      this.#copyTo(this.#kept, 0, 0, this.width, this.height);
      this.#picture = "kept";
    }
    this.#clear();
  }

  #copyTo(surface: Surface, x: number, y: number, right: number, top: number): void {
    if (!surface.ready) surface.store([0], this.#image(this.format), 0);
    surface.ready = true;
    this.state.bindings.readFramebuffer(this.framebuffer.name);
    this.state.bindings.drawFramebuffer(surface.framebuffer.name);
    blitColor(this.state, x, y, right, top, right, top);
  }

  /** Has the driver read this part of its color, with one sample for each pixel. */
  bindResolved(x: number, y: number, width: number, height: number): void {
    const { antialias } = this.state.attributes;
    if (antialias) this.#copyTo(this.#resolved, x, y, x + width, y + height);
    this.state.bindings.readFramebuffer((antialias ? this.#resolved : this.#main).framebuffer.name);
  }

  /** Has the driver read the picture that the canvas shows. Gives false if there is none. */
  #bindPicture(): boolean {
    if (!this.usable()) return false;
    if (this.#picture === "blank" && this.#expired) this.#clear();
    if (this.#picture === "kept") this.state.bindings.readFramebuffer(this.#kept.framebuffer.name);
    else this.bindResolved(0, 0, this.width, this.height);
    return true;
  }

  /** Copies the picture to the window's framebuffer, which has `size`, or to nowhere. */
  present(size: Size | null): void {
    const { state } = this;
    if (size !== null && this.#bindPicture()) {
      state.bindings.drawFramebuffer(0);
      // A window's framebuffer may be able to encode sRGB, and these colors need no encoding.
      if (!state.es) driver.disable(GL.FRAMEBUFFER_SRGB);
      blitColor(this.state, 0, 0, this.width, this.height, size.width, size.height);
      if (!state.es) driver.enable(GL.FRAMEBUFFER_SRGB);
    }
    if (this.changed && !state.attributes.preserveDrawingBuffer) this.#expired = true;
    this.changed = false;
  }

  /** The picture as 8-bit RGBA, with its top row first. */
  snapshot(): Uint8Array<ArrayBuffer> {
    const { width, height } = this;
    const floats = this.format.componentType === GL.FLOAT;
    const pixels = new (floats ? Float32Array : Uint8Array)(4 * width * height);
    if (this.#bindPicture()) {
      this.state.bindings.pack(TIGHT, 0);
      driver.readPixels(
        0,
        0,
        width,
        height,
        GL.RGBA,
        floats ? GL.FLOAT : GL.UNSIGNED_BYTE,
        pixels,
        0,
      );
    }
    const bytes = pixels instanceof Uint8Array
      ? pixels
      : Uint8ClampedArray.from(pixels, (it) => it * 255);
    const starts = Array.from({ length: height }, (_, y) => 4 * width * (height - 1 - y));
    return gather({ bytes, starts, width }, 4);
  }
}

function hasStorage(attachment: Attachment | null): boolean {
  return attachment === null || attachment.image !== undefined;
}
