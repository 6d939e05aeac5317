// Which program runs at each shader stage, whether it comes from `useProgram` or from a pipeline.
import { boundProgram } from "./bindings.ts";
import * as driver from "./generated/driver.js";
import { GL } from "./generated/tables.js";
import { getInteger, has } from "./queries.ts";

/** The stages of a draw, in the order in which they run. */
export const DRAWING_STAGES: number[] = [
  GL.VERTEX_SHADER,
  GL.TESS_CONTROL_SHADER,
  GL.TESS_EVALUATION_SHADER,
  GL.GEOMETRY_SHADER,
  GL.FRAGMENT_SHADER,
];

export const STAGES: number[] = [...DRAWING_STAGES, GL.COMPUTE_SHADER];

/** Whether the context has a stage. Asking about one that it lacks is an error. */
export function hasStage(stage: number): boolean {
  if (stage === GL.VERTEX_SHADER || stage === GL.FRAGMENT_SHADER) return true;
  if (stage === GL.GEOMETRY_SHADER) return has(32, 32, "GL_OES_geometry_shader");
  if (stage === GL.COMPUTE_SHADER) return has(43, 31, "GL_ARB_compute_shader");
  return has(40, 32, "GL_ARB_tessellation_shader") || has(0, 0, "GL_OES_tessellation_shader");
}

/** Whether the context has program pipelines. */
export function hasPipelines(): boolean {
  return has(41, 31, "GL_ARB_separate_shader_objects");
}

const answer = new Int32Array(1);

/** The program that a pipeline has for a stage, or 0. */
export function pipelineProgram(pipeline: number, stage: number): number {
  answer[0] = 0;
  if (pipeline !== 0 && hasStage(stage)) driver.getProgramPipelineiv(pipeline, stage, answer);
  return answer[0];
}

/** The program that GL would take a stage from, or 0. One from `useProgram` may lack the stage. */
export function stageProgram(stage: number): number {
  if (boundProgram() !== 0 || !hasPipelines()) return boundProgram();
  return pipelineProgram(getInteger(GL.PROGRAM_PIPELINE_BINDING), stage);
}
