import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";

/** Tells when the GPU has reached a point in its commands. `fenceSync` makes one. */
export class WebGLSync extends WebGLObject {}

/** What is known of a sync object. */
export class SyncRecord extends ObjectRecord<WebGLSync> {
  signaled = false;
  /** The turn of the event loop in which it was made, or in which the driver was last asked. */
  polledAt = 0;

  constructor(owner: ContextState, readonly pointer: Deno.PointerValue) {
    super(owner, WebGLSync);
    this.everBound = true;
  }

  get kind(): "WebGLSync" {
    return "WebGLSync";
  }
}
