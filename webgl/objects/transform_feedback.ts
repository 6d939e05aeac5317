import type { ContextState } from "../context/state.ts";
import { BufferRange, type BufferRecord } from "./buffer.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";
import type { ProgramRecord } from "./program.ts";

/** The buffers that capture a vertex shader's outputs. `createTransformFeedback` makes one. */
export class WebGLTransformFeedback extends WebGLObject {}

/** The number of buffers that can capture at once. */
export const MAX_CAPTURE_BUFFERS = 4;

/** What is known of a transform feedback object. */
export class TransformFeedbackRecord extends ObjectRecord<WebGLTransformFeedback> {
  readonly ranges: BufferRange[] = Array.from(
    { length: MAX_CAPTURE_BUFFERS },
    () => new BufferRange(),
  );
  /** A bit for each range that has a buffer. */
  bound = 0;
  /** The program whose outputs are captured, from `begin` to `end`. */
  program: ProgramRecord | null = null;
  /** Whether it has begun and is not paused. */
  running = false;
  mode = 0;
  /** The number of vertices captured since it began. */
  vertices = 0;

  constructor(owner: ContextState) {
    super(owner, WebGLTransformFeedback);
  }

  get kind(): "WebGLTransformFeedback" {
    return "WebGLTransformFeedback";
  }

  holds(buffer: BufferRecord | null): boolean {
    for (let index = 0; this.bound >> index !== 0; index++) {
      if (buffer !== null && this.ranges[index].buffer === buffer) return true;
    }
    return false;
  }
}
