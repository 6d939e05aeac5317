// Transform feedback.
import type { ProgramRecord } from "../../objects/program.ts";
import {
  MAX_CAPTURE_BUFFERS,
  TransformFeedbackRecord,
  type WebGLTransformFeedback,
} from "../../objects/transform_feedback.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import type { ContextState } from "../state.ts";
import type { GLenum } from "../types.ts";
import { freeIfUnused, isAlive } from "./programs.ts";

/**
 * Makes a transform feedback object.
 * @webgl 2
 * @lost runs
 */
export function createTransformFeedback(state: ContextState): WebGLTransformFeedback {
  const record = new TransformFeedbackRecord(state);
  return state.objects.generate(
    record,
    driver.genTransformFeedbacks,
    driver.deleteTransformFeedbacks,
  ).handle;
}

/**
 * Deletes a transform feedback object that is not active.
 * @webgl 2
 */
export function deleteTransformFeedback(
  state: ContextState,
  tf: TransformFeedbackRecord | null,
): void {
  if (tf?.owner === state && tf.program !== null) {
    return state.invalidOperation("the transform feedback is active");
  }
  if (!state.beginDelete(tf)) return;
  if (state.feedback === tf) bindTransformFeedback(state, GL.TRANSFORM_FEEDBACK, null);
  state.objects.release(tf);
}

/**
 * Whether this is a transform feedback object of this context that has been bound and not deleted.
 * @webgl 2
 */
export function isTransformFeedback(
  state: ContextState,
  tf: TransformFeedbackRecord | null,
): boolean {
  return state.exists(tf);
}

/**
 * Binds a transform feedback object, or for null the default one.
 * @webgl 2
 */
export function bindTransformFeedback(
  state: ContextState,
  target: GLenum,
  tf: TransformFeedbackRecord | null,
): void {
  tf ??= state.defaultFeedback;
  if (!state.canUse(tf)) return;
  if (target !== GL.TRANSFORM_FEEDBACK) return state.invalidEnum("target", target);
  if (state.feedback.running) {
    return state.invalidOperation("transform feedback is active and not paused");
  }
  if (state.feedback === tf) return;
  tf.everBound = true;
  state.feedback = tf;
  driver.bindTransformFeedback(target, tf.name);
}

function countCaptures({ ranges }: TransformFeedbackRecord, change: number): void {
  for (let i = 0; i < ranges.length; i++) {
    const { buffer } = ranges[i];
    if (buffer !== null) buffer.captures += change;
  }
}

/**
 * Starts capturing the outputs of the program in use, for `POINTS`, `LINES` or `TRIANGLES`.
 * @webgl 2
 */
export function beginTransformFeedback(state: ContextState, primitiveMode: GLenum): void {
  const { feedback, program } = state, count = state.executable?.captureStrides.length ?? 0;
  if (primitiveMode !== GL.POINTS && primitiveMode !== GL.LINES && primitiveMode !== GL.TRIANGLES) {
    return state.invalidEnum("primitiveMode", primitiveMode);
  }
  if (feedback.program !== null) {
    return state.invalidOperation("transform feedback is active already");
  }
  if (count === 0) return state.invalidOperation("no program that captures outputs is in use");
  for (let i = 0; i < MAX_CAPTURE_BUFFERS; i++) {
    const { buffer } = feedback.ranges[i];
    if (buffer === null && i < count) {
      return state.invalidOperation(`no buffer is bound at index ${i}`);
    }
    for (let j = 0; buffer !== null && j < i; j++) {
      if (feedback.ranges[j].buffer === buffer) {
        return state.invalidOperation("a buffer is bound at two indices");
      }
    }
  }
  feedback.program = program;
  feedback.running = true;
  feedback.mode = primitiveMode;
  feedback.vertices = 0;
  program!.captures++;
  countCaptures(feedback, 1);
  driver.beginTransformFeedback(primitiveMode);
}

/**
 * Stops capturing.
 * @webgl 2
 */
export function endTransformFeedback(state: ContextState): void {
  const { feedback } = state, { program } = feedback;
  if (program === null) return state.invalidOperation("transform feedback is not active");
  feedback.program = null;
  feedback.running = false;
  driver.endTransformFeedback();
  program.captures--;
  countCaptures(feedback, -1);
  freeIfUnused(state, program);
}

/**
 * Stops capturing until `resumeTransformFeedback`, so that other things can be drawn.
 * @webgl 2
 */
export function pauseTransformFeedback(state: ContextState): void {
  if (!state.feedback.running) {
    return state.invalidOperation("transform feedback is not active, or is paused");
  }
  state.feedback.running = false;
  driver.pauseTransformFeedback();
}

/**
 * Goes on capturing, with the program that it began with.
 * @webgl 2
 */
export function resumeTransformFeedback(state: ContextState): void {
  const { feedback } = state;
  if (feedback.program === null || feedback.running) {
    return state.invalidOperation("transform feedback is not paused");
  }
  if (feedback.program !== state.program) {
    return state.invalidOperation("another program is in use");
  }
  feedback.running = true;
  driver.resumeTransformFeedback();
}

/**
 * Chooses the outputs that a program captures after its next link, into one buffer or one each.
 * @webgl 2
 */
export function transformFeedbackVaryings(
  state: ContextState,
  program: ProgramRecord,
  varyings: string[],
  bufferMode: GLenum,
): void {
  if (!isAlive(state, program)) return;
  if (bufferMode !== GL.INTERLEAVED_ATTRIBS && bufferMode !== GL.SEPARATE_ATTRIBS) {
    return state.invalidEnum("bufferMode", bufferMode);
  }
  if (bufferMode === GL.SEPARATE_ATTRIBS && varyings.length > MAX_CAPTURE_BUFFERS) {
    return state.invalidValue(`at most ${MAX_CAPTURE_BUFFERS} outputs can be captured separately`);
  }
  program.captureNames = varyings;
  program.captureMode = bufferMode;
}
