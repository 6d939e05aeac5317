import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";

/** Counts samples, primitives or time on the GPU. `createQuery` makes one. */
export class WebGLQuery extends WebGLObject {}

/** What is known of a query. */
export class QueryRecord extends ObjectRecord<WebGLQuery> {
  /** The target with which it was first used, or 0. */
  target = 0;
  active = false;
  /** The result, once the program may see it. */
  result: number | null = null;
  /** The turn of the event loop in which it ended, or in which the driver was last asked. */
  polledAt = 0;

  constructor(owner: ContextState) {
    super(owner, WebGLQuery);
  }

  get kind(): "WebGLQuery" {
    return "WebGLQuery";
  }
}
