// A context keeps a program's old code after the program is linked again, if the link has failed or
// another context has made it. Mesa can crash on such code, so this replaces or drops it.
import { boundProgram, feedbackIsRunning } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { getInteger, getProgramInteger, has } from "../queries.ts";
import { pipelineProgram, stageProgram, STAGES } from "../stages.ts";
import { state, UNKNOWN } from "../state.ts";
import { isMesa } from "./driver_faults.ts";

const answer = new Int32Array(1);

/** The bits of STAGES, for `useProgramStages`. */
const STAGE_BITS: number[] = [
  GL.VERTEX_SHADER_BIT,
  GL.TESS_CONTROL_SHADER_BIT,
  GL.TESS_EVALUATION_SHADER_BIT,
  GL.GEOMETRY_SHADER_BIT,
  GL.FRAGMENT_SHADER_BIT,
  GL.COMPUTE_SHADER_BIT,
];

/** For `useProgramStages`. */
export function notePipeline(pipeline: number): void {
  state!.pipelines.add(pipeline);
}

/** Every stage of the context's pipelines that has a program. */
function pipelineStages(): { pipeline: number; stage: number; bit: number; program: number }[] {
  const { pipelines } = state!;
  for (const name of pipelines) if (!driver.isProgramPipeline(name)) pipelines.delete(name);
  return [...pipelines].flatMap((pipeline) =>
    STAGES.map((stage, i) => (
      { pipeline, stage, bit: STAGE_BITS[i], program: pipelineProgram(pipeline, stage) }
    ))
  ).filter(({ program }) => program !== 0);
}

function attachedStages(program: number): number[] {
  const shaders = new Uint32Array(getProgramInteger(program, GL.ATTACHED_SHADERS));
  if (shaders.length > 0) driver.getAttachedShaders(program, shaders.length, answer, shaders);
  return Array.from(shaders, (shader) => {
    driver.getShaderiv(shader, GL.SHADER_TYPE, answer);
    return answer[0];
  });
}

function hasBlocks(program: number): boolean {
  if (has(31, 30) && getProgramInteger(program, GL.ACTIVE_UNIFORM_BLOCKS) > 0) return true;
  if (!has(43, 31)) return false;
  answer[0] = 0;
  driver.getProgramInterfaceiv(program, GL.SHADER_STORAGE_BLOCK, GL.ACTIVE_RESOURCES, answer);
  return answer[0] > 0;
}

const isLinked = (program: number) => getProgramInteger(program, GL.LINK_STATUS) !== 0;

/**
 * Before `linkProgram`. If a pipeline takes a stage from the program that it no longer has a shader
 * for, Mesa follows a null pointer. The link would empty that stage, so this empties it first.
 */
export function dropLostStages(program: number): void {
  if (!isMesa() || state!.pipelines.size === 0 || !driver.isProgram(program)) return;
  const attached = attachedStages(program);
  for (const it of attached.length > 0 ? pipelineStages() : []) {
    if (it.program !== program || attached.includes(it.stage)) continue;
    withFeedbackPaused(() => driver.useProgramStages(it.pipeline, it.bit, 0));
  }
}

/**
 * Before `linkProgram` and `programBinary`. It tells the sharing contexts.
 *
 * @returns Whether the call frees memory that the program's present code needs, as Mesa 22's does
 * with the list of its blocks.
 */
export function noteNewCode(program: number): boolean {
  if (!isMesa() || !driver.isProgram(program)) return false;
  const breaksCode = Number(/Mesa (\d+)/.exec(state!.info.version)?.[1]) <= 22 &&
    isLinked(program) && hasBlocks(program);
  for (const member of state!.shared.members) {
    if (member === state) continue;
    if (breaksCode) member.brokenPrograms.add(program);
    for (const [feedback, captured] of member.capturedPrograms) {
      if (captured === program) member.capturedPrograms.set(feedback, 0);
    }
  }
  return breaksCode;
}

/** After such a link. If it has failed, GL would go on drawing with that code, so this stops it. */
export function retireBrokenCode(program: number): void {
  if (!isLinked(program)) renewCode((name) => name === program);
}

/**
 * Wherever the context uses one of the `chosen` programs, gives it the code of the program's last
 * link, or none if that has failed.
 */
export function renewCode(chosen: (program: number) => boolean): void {
  withFeedbackPaused(() => {
    for (const { pipeline, bit, program } of pipelineStages()) {
      // Emptying an earlier stage may have ended a program that was waiting to be deleted.
      if (!chosen(program) || !driver.isProgram(program)) continue;
      if (!isLinked(program)) {
        driver.useProgramStages(pipeline, bit, 0);
        continue;
      }
      // Mesa goes by this parameter's present value, though it is meant for the next link.
      const separable = getProgramInteger(program, GL.PROGRAM_SEPARABLE);
      driver.programParameteri(program, GL.PROGRAM_SEPARABLE, 1);
      driver.useProgramStages(pipeline, bit, program);
      if (driver.isProgram(program)) {
        driver.programParameteri(program, GL.PROGRAM_SEPARABLE, separable);
      }
    }
    const program = boundProgram();
    if (program === 0 || !chosen(program)) return;
    driver.useProgram(isLinked(program) ? program : 0);
    state!.program = UNKNOWN;
  });
}

const hasFeedbackObjects = () => has(40, 30, "GL_ARB_transform_feedback2");

/** Runs `action` with transform feedback paused, since no program can be changed while it runs. */
export function withFeedbackPaused(action: () => void): void {
  if (!hasFeedbackObjects() || !feedbackIsRunning()) return action();
  driver.pauseTransformFeedback();
  state!.feedback = UNKNOWN;
  action();
  driver.resumeTransformFeedback();
  state!.feedback = UNKNOWN;
}

/** Before `beginTransformFeedback`. The feedback object holds the program's code until it ends. */
export function noteCapture(): void {
  if (!isMesa() || !hasFeedbackObjects() || getInteger(GL.TRANSFORM_FEEDBACK_ACTIVE) !== 0) return;
  const program = stageProgram(GL.GEOMETRY_SHADER) || stageProgram(GL.TESS_EVALUATION_SHADER) ||
    stageProgram(GL.VERTEX_SHADER);
  state!.capturedPrograms.set(getInteger(GL.TRANSFORM_FEEDBACK_BINDING), program);
}

/** Ends each capture whose program is gone or has new code. GL could never resume it. */
export function endOldCaptures(): void {
  const known = state!;
  for (const [feedback, program] of known.capturedPrograms) {
    if (driver.isProgram(program)) continue;
    known.capturedPrograms.delete(feedback);
    const bound = getInteger(GL.TRANSFORM_FEEDBACK_BINDING);
    if (feedback === bound) endCapture();
    else if (feedback === 0 || driver.isTransformFeedback(feedback)) {
      withFeedbackPaused(() => {
        driver.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, feedback);
        endCapture();
        driver.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, bound);
      });
    }
  }
}

function endCapture(): void {
  if (getInteger(GL.TRANSFORM_FEEDBACK_ACTIVE) !== 0) driver.endTransformFeedback();
  state!.feedback = UNKNOWN;
}
