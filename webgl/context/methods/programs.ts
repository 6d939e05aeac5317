// Program objects.
import { type Executable, ProgramRecord, type WebGLProgram } from "../../objects/program.ts";
import type { ShaderRecord, WebGLShader } from "../../objects/shader.ts";
import { isReservedName, isValidName } from "../../shader/mod.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { has } from "../limits.ts";
import { askProgram, finishLink, samplersAgree, startLink } from "../linking.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLuint } from "../types.ts";
import { isAlive as isShaderAlive } from "./shaders.ts";

/** Whether the program can be used. One that has been deleted can while it is in use. */
export function isAlive(state: ContextState, program: ProgramRecord): true | undefined {
  return state.owns(program) &&
    (!program.gone || state.invalidValue("the WebGLProgram has been deleted"));
}

/** The result of the program's last link. It is an error if there is none. */
export function executableOf(state: ContextState, program: ProgramRecord): Executable | undefined {
  return isAlive(state, program) &&
    (finishLink(program) ?? state.invalidOperation("the program has not been linked successfully"));
}

/** Whether a variable could have this name, as far as its length and characters go. */
export function isName(state: ContextState, name: string): true | undefined {
  const most = state.version === 1 ? 256 : 1024;
  if (name.length > most) {
    return state.invalidValue(`a name cannot be longer than ${most} characters`);
  }
  return isValidName(name) || state.invalidValue("the name has a character that GLSL lacks");
}

/** Frees a program that has been deleted, if nothing uses it any more. */
export function freeIfUnused(state: ContextState, program: ProgramRecord): void {
  if (!program.deleted || program === state.program || program.captures > 0) return;
  program.gone = true;
  program.executable = program.pending = null;
  for (const shader of program.shaders.splice(0)) shader.attachments--;
  state.objects.release(program);
}

/**
 * Makes a program, with no shaders.
 * @webgl 1
 * @lost runs
 */
export function createProgram(state: ContextState): WebGLProgram {
  return new ProgramRecord(state).handle;
}

/**
 * Deletes a program, once it is no longer in use.
 * @webgl 1
 */
export function deleteProgram(state: ContextState, program: ProgramRecord | null): void {
  if (state.beginDelete(program)) freeIfUnused(state, program);
}

/**
 * Whether this is a program of this context that still exists.
 * @webgl 1
 */
export function isProgram(state: ContextState, program: ProgramRecord | null): boolean {
  return program !== null && program.owner === state && !program.gone;
}

/**
 * Gives a program its vertex shader or its fragment shader.
 * @webgl 1
 */
export function attachShader(
  state: ContextState,
  program: ProgramRecord,
  shader: ShaderRecord,
): void {
  if (!isAlive(state, program) || !isShaderAlive(state, shader)) return;
  if (program.shaders.some(({ type }) => type === shader.type)) {
    return state.invalidOperation("the program already has a shader of that type");
  }
  program.shaders.push(shader);
  shader.attachments++;
}

/**
 * Takes a shader from a program, which keeps what it was linked to.
 * @webgl 1
 */
export function detachShader(
  state: ContextState,
  program: ProgramRecord,
  shader: ShaderRecord,
): void {
  if (!isAlive(state, program) || !isShaderAlive(state, shader)) return;
  const index = program.shaders.indexOf(shader);
  if (index < 0) return state.invalidOperation("the shader is not attached to the program");
  program.shaders.splice(index, 1);
  shader.attachments--;
}

/**
 * The shaders that a program has.
 * @webgl 1
 */
export function getAttachedShaders(
  state: ContextState,
  program: ProgramRecord,
): WebGLShader[] | undefined {
  return isAlive(state, program) && program.shaders.map(({ handle }) => handle);
}

/**
 * Chooses the location that an attribute gets at the next link.
 * @webgl 1
 */
export function bindAttribLocation(
  state: ContextState,
  program: ProgramRecord,
  index: GLuint,
  name: string,
): void {
  if (!isAlive(state, program) || !isName(state, name)) return;
  if (isReservedName(name)) return state.invalidOperation(`the name "${name}" is reserved`);
  const most = state.limits.maxVertexAttribs;
  if (index >= most) return state.invalidValue(`index must be below ${most}, not ${index}`);
  program.bindings.set(name, index);
}

/**
 * Links a program. `LINK_STATUS` and `getProgramInfoLog` say how that went.
 * @webgl 1
 */
export function linkProgram(state: ContextState, program: ProgramRecord): void {
  if (!isAlive(state, program)) return;
  if (program.captures > 0) {
    return state.invalidOperation("an active transform feedback uses the program");
  }
  startLink(state, program);
  if (program !== state.program) return;
  state.executable = finishLink(program);
  driver.useProgram(state.executable?.name ?? 0);
}

/**
 * Chooses the program that draws use, and whose uniforms are set.
 * @webgl 1
 * @keepsChecks
 */
export function useProgram(state: ContextState, program: ProgramRecord | null): void {
  let executable: Executable | null | undefined = null;
  if (program !== null) {
    executable = program.owner === state && program.executable || executableOf(state, program);
    if (executable === undefined) return;
  }
  if (state.feedback.running) {
    return state.invalidOperation("transform feedback is active and not paused");
  }
  const before = state.program;
  if (program === before) return;
  state.epoch++;
  state.program = program;
  state.executable = executable;
  driver.useProgram(executable === null ? 0 : executable.name);
  if (before !== null && before.deleted) freeIfUnused(state, before);
}

/**
 * Checks whether a program could draw now. `VALIDATE_STATUS` has the answer.
 * @webgl 1
 */
export function validateProgram(state: ContextState, program: ProgramRecord): void {
  if (!isAlive(state, program)) return;
  const executable = finishLink(program);
  program.validated = executable !== null && samplersAgree(executable);
  if (executable === null) return;
  program.log = program.validated
    ? ""
    : "ERROR: samplers of different types share a texture unit\n";
}

/** Whether `finishLink` would return at once. A driver that cannot tell has finished already. */
function hasFinished(state: ContextState, { pending, name }: ProgramRecord): boolean {
  const canTell = has(
    state.info,
    0,
    0,
    "KHR_parallel_shader_compile",
    "ARB_parallel_shader_compile",
  );
  return pending === null || !canTell || askProgram(name, GL.COMPLETION_STATUS_KHR) !== 0;
}

/**
 * A program's status, or the number of its shaders, attributes, uniforms, blocks or captured outputs.
 * @webgl 1
 * @gives boolean for DELETE_STATUS LINK_STATUS VALIDATE_STATUS COMPLETION_STATUS_KHR
 * @gives number
 * @lost runs
 */
export function getProgramParameter(
  state: ContextState,
  program: ProgramRecord,
  pname: GLenum,
): unknown {
  // A program that waits for a link to finish must not wait for ever.
  if (state.lost) return pname === GL.COMPLETION_STATUS_KHR ? true : null;
  if (!isAlive(state, program)) return;
  if (pname === GL.COMPLETION_STATUS_KHR && state.extensions.has("KHR_parallel_shader_compile")) {
    return hasFinished(state, program);
  }
  if (pname === GL.DELETE_STATUS) return program.deleted;
  if (pname === GL.ATTACHED_SHADERS) return program.shaders.length;
  if (pname === GL.VALIDATE_STATUS) return program.validated;
  const executable = finishLink(program);
  if (pname === GL.LINK_STATUS) return executable !== null;
  if (pname === GL.ACTIVE_ATTRIBUTES) return executable?.attributes.length ?? 0;
  if (pname === GL.ACTIVE_UNIFORMS) return executable?.uniforms.length ?? 0;
  if (state.version === 2) {
    if (pname === GL.ACTIVE_UNIFORM_BLOCKS) return executable?.blocks.length ?? 0;
    if (pname === GL.TRANSFORM_FEEDBACK_VARYINGS) return executable?.captured.length ?? 0;
    if (pname === GL.TRANSFORM_FEEDBACK_BUFFER_MODE) {
      return executable?.captureMode ?? GL.INTERLEAVED_ATTRIBS;
    }
  }
  return state.invalidEnum("pname", pname);
}

/**
 * Why the last link or validation failed, or an empty string.
 * @webgl 1
 */
export function getProgramInfoLog(state: ContextState, program: ProgramRecord): string | undefined {
  if (!isAlive(state, program)) return;
  finishLink(program);
  return program.log;
}
