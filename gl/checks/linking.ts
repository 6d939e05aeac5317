// Linking a program again while it is in use, which can crash Mesa in two ways.
import { boundProgram } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { getProgramInteger, has, holdErrors } from "../queries.ts";
import { state, UNKNOWN } from "../state.ts";
import { isMesa, STAGES } from "./driver_faults.ts";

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

function attachedStages(program: number): number[] {
  const shaders = new Uint32Array(getProgramInteger(program, GL.ATTACHED_SHADERS));
  if (shaders.length > 0) driver.getAttachedShaders(program, shaders.length, answer, shaders);
  return Array.from(shaders, (shader) => {
    driver.getShaderiv(shader, GL.SHADER_TYPE, answer);
    return answer[0];
  });
}

/** Empties the stages that pipelines take from `program`, except those in `kept`. */
function dropStages(program: number, kept: number[]): void {
  const { pipelines } = state!;
  for (const pipeline of pipelines) {
    if (!driver.isProgramPipeline(pipeline)) {
      pipelines.delete(pipeline);
      continue;
    }
    // A context may lack a stage, and asking about that is an error.
    holdErrors();
    for (const [i, stage] of STAGES.entries()) {
      answer[0] = 0;
      if (!kept.includes(stage)) driver.getProgramPipelineiv(pipeline, stage, answer);
      if (answer[0] === program) driver.useProgramStages(pipeline, STAGE_BITS[i], 0);
    }
    driver.getError();
  }
}

function hasBlocks(program: number): boolean {
  if (has(31, 30) && getProgramInteger(program, GL.ACTIVE_UNIFORM_BLOCKS) > 0) return true;
  if (!has(43, 31)) return false;
  answer[0] = 0;
  driver.getProgramInterfaceiv(program, GL.SHADER_STORAGE_BLOCK, GL.ACTIVE_RESOURCES, answer);
  return answer[0] > 0;
}

/**
 * Before `linkProgram`. If a pipeline takes a stage from the program that it no longer has a shader
 * for, Mesa follows a null pointer. The link would empty that stage, so this empties it first.
 *
 * @returns Whether the link frees memory that the program's present code needs, as Mesa 22's does
 * with the list of its blocks.
 */
export function prepareLink(program: number): boolean {
  if (!isMesa() || !driver.isProgram(program)) return false;
  const attached = state!.pipelines.size > 0 ? attachedStages(program) : [];
  if (attached.length > 0) dropStages(program, attached);
  return Number(/Mesa (\d+)/.exec(state!.info.version)?.[1]) <= 22 &&
    getProgramInteger(program, GL.LINK_STATUS) !== 0 && hasBlocks(program);
}

/** After such a link. If it has failed, GL would go on drawing with that code, so this stops it. */
export function retireBrokenCode(program: number): void {
  if (getProgramInteger(program, GL.LINK_STATUS) !== 0) return;
  dropStages(program, []);
  if (boundProgram() !== program) return;
  driver.useProgram(0);
  state!.program = UNKNOWN;
}
