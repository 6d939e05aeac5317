import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";
import type { RenderbufferRecord } from "./renderbuffer.ts";
import type { Image, TextureRecord } from "./texture.ts";

/** A set of images to render to or read from. `createFramebuffer` makes one. */
export class WebGLFramebuffer extends WebGLObject {}

/** The most color attachments that are offered. They have the first indices in `attachments`. */
export const MAX_COLORS = 8;
export const DEPTH = 8;
export const STENCIL = 9;
/** An attachment point of its own in WebGL 1 only. */
export const DEPTH_STENCIL = 10;

/** What is attached at one point. */
export class Attachment {
  constructor(
    readonly object: TextureRecord | RenderbufferRecord,
    readonly level = 0,
    readonly face = 0,
    readonly layer = 0,
  ) {}

  get image(): Image | undefined {
    const { object } = this;
    return object.kind === "WebGLTexture" ? object.image(this.level, this.face) : object.storage;
  }

  get samples(): number {
    return this.object.kind === "WebGLTexture" ? 0 : this.object.samples;
  }

  is(
    object: TextureRecord | RenderbufferRecord,
    level: number,
    face: number,
    layer: number,
  ): boolean {
    return this.object === object && this.level === level && this.face === face &&
      this.layer === layer;
  }

  equals(other: Attachment | null): boolean {
    return other !== null && this.is(other.object, other.level, other.face, other.layer);
  }
}

/** Stands for an `imageEpoch` that the context never has. */
export const STALE = -1;

/** What is known of a framebuffer. The drawing buffer has such a record too. */
export class FramebufferRecord extends ObjectRecord<WebGLFramebuffer> {
  readonly attachments: (Attachment | null)[] = new Array(DEPTH_STENCIL + 1).fill(null);
  /** A bit for each draw buffer that is not NONE. */
  drawBuffers = 1;
  /** The index of the color attachment that is read, or -1 for NONE. */
  readBuffer = 0;

  /** The context's `imageEpoch` when the fields below were worked out. */
  inspectedAt: number = STALE;
  status: number = GL.FRAMEBUFFER_UNSUPPORTED;
  width = 0;
  height = 0;
  samples = 0;
  /** A bit for each draw buffer that has an image, and the same for some kinds of format. */
  drawn = 0;
  signed = 0;
  unsigned = 0;
  float32 = 0;

  constructor(owner: ContextState) {
    super(owner, WebGLFramebuffer);
  }

  get kind(): "WebGLFramebuffer" {
    return "WebGLFramebuffer";
  }

  get depth(): Attachment | null {
    return this.attachments[DEPTH_STENCIL] ?? this.attachments[DEPTH];
  }

  get stencil(): Attachment | null {
    return this.attachments[DEPTH_STENCIL] ?? this.attachments[STENCIL];
  }

  /** What the read buffer names. */
  get source(): Attachment | null {
    return this.readBuffer < 0 ? null : this.attachments[this.readBuffer];
  }
}
