// What all of WebGL's objects have in common.
//
// Users hold a handle, such as a WebGLBuffer, which shows nothing. Behind it is a record of
// everything that validation needs, so that the driver never has to be asked.
import type { ContextState } from "../context/state.ts";

/** The key under which a handle keeps its record. */
export const RECORD: unique symbol = Symbol("record");

/** The error for `new` on a class whose instances only a context makes. */
export function illegalConstructor(name: string): TypeError {
  return new TypeError(`Illegal constructor: only a canvas or its context can make a ${name}`);
}

/** Makes an instance of one of the public classes, with `record` behind it. */
export function makeHandle<T>(kind: { prototype: T }, record: object): T {
  return Object.defineProperty(Object.create(kind.prototype as object), RECORD, { value: record });
}

/** The record behind a handle. */
export function recordOf<T>(handle: object): T {
  return (handle as { [RECORD]: T })[RECORD];
}

/** The parent class of the objects that a context makes and deletes. */
export class WebGLObject {
  /** Only a context makes these. */
  protected constructor() {
    throw illegalConstructor(new.target.name);
  }

  /** A name of the program's own choosing, for debugging. It has no effect. */
  get label(): string {
    return recordOf<ObjectRecord>(this).label;
  }

  set label(label: string) {
    recordOf<ObjectRecord>(this).label = `${label}`;
  }

  /** The name of the object's class. */
  get [Symbol.toStringTag](): string {
    return recordOf<ObjectRecord | undefined>(this)?.kind ?? "WebGLObject";
  }
}

/** What is known of any object. */
export abstract class ObjectRecord<Handle extends WebGLObject = WebGLObject> {
  /** The name of the handle's class. As a getter it costs V8 no more than a check of the shape. */
  abstract get kind(): string;
  readonly handle: Handle;
  label = "";
  deleted = false;
  /** GL counts most objects as existing only once they have been bound. */
  everBound = false;
  /** The driver's name for the object, or 0 if it has none. */
  name = 0;
  /** Deletes the driver's object. It must not refer to this record, or that is never collected. */
  free: (() => void) | null = null;

  constructor(readonly owner: ContextState, handleClass: { prototype: Handle }) {
    this.handle = makeHandle(handleClass, this);
  }
}
