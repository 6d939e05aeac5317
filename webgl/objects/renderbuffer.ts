import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";
import type { Image } from "./texture.ts";

/** An image that can be rendered to but not sampled. `createRenderbuffer` makes one. */
export class WebGLRenderbuffer extends WebGLObject {}

/** What is known of a renderbuffer. */
export class RenderbufferRecord extends ObjectRecord<WebGLRenderbuffer> {
  storage: Image | undefined = undefined;
  /** As many as the driver gave, which may be more than were asked for. */
  samples = 0;
  /** The number of framebuffer attachment points that hold it. */
  attachments = 0;

  constructor(owner: ContextState) {
    super(owner, WebGLRenderbuffer);
  }

  get kind(): "WebGLRenderbuffer" {
    return "WebGLRenderbuffer";
  }
}
