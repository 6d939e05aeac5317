// Lets a context outlive one that it shares with, on Mesa.
//
// Mesa's software renderers make a copy of a program's code, and a view of a texture, for each context
// that draws with it. A context that is destroyed frees its own, but finds them by the objects' names.
// So it misses the textures named 0, and whatever has lost its name while a sharing context still holds
// it. When such an object ends later, Mesa writes to the dead context's memory.
import { boundProgram, limit } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL, TEXTURE_TARGETS } from "../generated/tables.js";
import { getIndexedInteger, getInteger, getName, has, holdErrors } from "../queries.ts";
import { hasPipelines, hasStage, stageProgram, STAGES } from "../stages.ts";
import { state, UNKNOWN } from "../state.ts";
import { asStrings } from "./arguments.ts";
import { forceClear, isMesa, withoutBlending } from "./driver_faults.ts";
import { endOldCaptures, renewCode, withFeedbackPaused } from "./linking.ts";

/** Runs `action` while it draws to a framebuffer that has just this renderbuffer. */
function drawingTo(renderbuffer: number, attachment: number, action: () => void): void {
  const drawn = getInteger(GL.DRAW_FRAMEBUFFER_BINDING), framebuffer = new Uint32Array(1);
  driver.genFramebuffers(1, framebuffer);
  driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, framebuffer[0]);
  driver.framebufferRenderbuffer(GL.DRAW_FRAMEBUFFER, attachment, GL.RENDERBUFFER, renderbuffer);
  action();
  driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, driver.isFramebuffer(drawn) ? drawn : 0);
  driver.deleteFramebuffers(1, framebuffer);
  state!.drawFramebuffer = UNKNOWN;
}

/** Runs `action` while it draws to a complete framebuffer of one pixel, with no colour. */
export function withScratchFramebuffer(action: () => void): void {
  const bound = getInteger(GL.RENDERBUFFER_BINDING), renderbuffer = new Uint32Array(1);
  driver.genRenderbuffers(1, renderbuffer);
  driver.bindRenderbuffer(GL.RENDERBUFFER, renderbuffer[0]);
  driver.renderbufferStorage(GL.RENDERBUFFER, GL.DEPTH24_STENCIL8, 1, 1);
  drawingTo(renderbuffer[0], GL.DEPTH_STENCIL_ATTACHMENT, action);
  driver.bindRenderbuffer(GL.RENDERBUFFER, driver.isRenderbuffer(bound) ? bound : 0);
  driver.deleteRenderbuffers(1, renderbuffer);
}

/**
 * Before a renderbuffer gets new storage. Mesa has the context that last drew to it free the old, even
 * if that one has been destroyed. A clear with an empty mask makes the current context the last.
 */
export function adoptRenderbuffer(name: number | null = null): void {
  const { shared, compiling } = state!;
  if (!shared.contextsEnded || compiling || !isMesa() || !has(30, 30)) return;
  const renderbuffer = name ?? getInteger(GL.RENDERBUFFER_BINDING);
  if (!driver.isRenderbuffer(renderbuffer)) return;
  // At the attachments that do not suit its format, the clear is an error.
  holdErrors();
  for (const attachment of [GL.COLOR_ATTACHMENT0, GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT]) {
    drawingTo(renderbuffer, attachment, () => forceClear(0));
  }
  driver.getError();
}

/** Gives a function that chooses the present subroutines again, which using a program resets. */
function rememberSubroutines(): () => void {
  const stages = has(40, 0, "GL_ARB_shader_subroutine") ? STAGES.filter(hasStage) : [];
  const choices = stages.map((stage) => {
    const count = new Int32Array(1), program = stageProgram(stage);
    if (program !== 0) {
      driver.getProgramStageiv(program, stage, GL.ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS, count);
    }
    const indices = new Uint32Array(count[0]);
    indices.forEach((_, i) => driver.getUniformSubroutineuiv(stage, i, indices.subarray(i)));
    return { stage, indices };
  });
  return () => {
    for (const { stage, indices } of choices) {
      if (indices.length > 0) driver.uniformSubroutinesuiv(stage, indices.length, indices);
    }
  };
}

/** Runs `action` with no program in use and no pipeline bound. */
function withoutProgram(action: () => void): void {
  const program = boundProgram(), pipeline = getInteger(GL.PROGRAM_PIPELINE_BINDING);
  // A program that is waiting to be deleted lives on while it is some pipeline's active program.
  const keeper = new Uint32Array(1);
  driver.genProgramPipelines(1, keeper);
  driver.activeShaderProgram(keeper[0], program);
  driver.useProgram(0);
  driver.bindProgramPipeline(0);
  action();
  driver.bindProgramPipeline(pipeline);
  driver.useProgram(program);
  driver.deleteProgramPipelines(1, keeper);
  state!.program = UNKNOWN;
}

/** Mesa holds the code of the last draw until the next. One of no vertices will do, in this form. */
function drawNothing(): void {
  const bound = getInteger(GL.VERTEX_ARRAY_BINDING), empty = new Uint32Array(1);
  driver.genVertexArrays(1, empty);
  driver.bindVertexArray(empty[0]);
  driver.multiDrawArrays(GL.POINTS, new Int32Array(1), new Int32Array(1), 1);
  driver.bindVertexArray(bound);
  driver.deleteVertexArrays(1, empty);
}

/** The same for the code of the last dispatch. */
function computeNothing(): void {
  const version = state!.info.api === "opengl"
    ? "330\n#extension GL_ARB_compute_shader : enable"
    : "310 es";
  const source = `#version ${version}\nlayout(local_size_x = 1) in; void main() {}`;
  const program = driver.createShaderProgramv(
    GL.COMPUTE_SHADER,
    1,
    asStrings([source], 1, null, ""),
  );
  driver.useProgram(program);
  driver.dispatchCompute(1, 1, 1);
  driver.useProgram(0);
  driver.deleteProgram(program);
  state!.dispatched = false;
}

/** Frees every context's view of each texture that is bound. Changing a swizzle does that. */
function releaseTextureViews(): void {
  const active = getInteger(GL.ACTIVE_TEXTURE), swizzle = new Int32Array(1);
  const defaultsDone = new Set<number>();
  const targets = [...TEXTURE_TARGETS].filter(([target, { binding }]) =>
    target !== GL.TEXTURE_BUFFER && getName(binding) !== UNKNOWN
  );
  for (let unit = 0; unit < limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS); unit++) {
    driver.activeTexture(GL.TEXTURE0 + unit);
    for (const [target, { binding }] of targets) {
      const name = getInteger(binding);
      if (name === 0 && defaultsDone.has(target)) continue;
      if (name === 0) defaultsDone.add(target);
      driver.getTexParameteriv(target, GL.TEXTURE_SWIZZLE_R, swizzle);
      driver.texParameteri(target, GL.TEXTURE_SWIZZLE_R, swizzle[0] === GL.ONE ? GL.ZERO : GL.ONE);
      driver.texParameteri(target, GL.TEXTURE_SWIZZLE_R, swizzle[0]);
    }
  }
  driver.activeTexture(active);
}

/** Empties the image units that hold a deleted texture, whose views cannot be reached through them. */
function dropDeletedImages(): void {
  if (!has(42, 31, "GL_ARB_shader_image_load_store")) return;
  for (let unit = 0; unit < limit(GL.MAX_IMAGE_UNITS); unit++) {
    const texture = getIndexedInteger(GL.IMAGE_BINDING_NAME, unit);
    if (texture === 0 || driver.isTexture(texture)) continue;
    driver.bindImageTexture(unit, 0, 0, 0, 0, GL.READ_ONLY, GL.R32UI);
  }
}

/** Has the current context let go of all that the end of a context of its group would miss. */
export function releaseNameless(): void {
  // A canvas's context has no record while WebGL has it.
  if (state === null || state.compiling || !has(33, 30) || !hasPipelines()) return;
  holdErrors();
  const restoreSubroutines = rememberSubroutines();
  endOldCaptures();
  renewCode(() => true);
  // This also lets go of the textures that the last draw sampled.
  withFeedbackPaused(() =>
    withoutProgram(() => {
      withScratchFramebuffer(() => withoutBlending(drawNothing));
      if (state!.dispatched) computeNothing();
    })
  );
  restoreSubroutines();
  releaseTextureViews();
  dropDeletedImages();
  // Asking about a texture target that the context lacks is an error.
  driver.getError();
}
