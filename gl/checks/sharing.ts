// Mesa does not always notice what a sharing context has done to a program, and the next draw may
// crash. So when a context becomes current after another of its group, we make Mesa look again.
import {
  type Context,
  current,
  onDestroy,
  onEnd,
  onSwitch,
  type ShareGroup,
  visit,
} from "../../ffi/context.ts";
import { boundProgram } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { getInteger, getProgramInteger, has } from "../queries.ts";
import { type SharedRecord, state } from "../state.ts";
import { forceClear, isMesa, recheckDrawing } from "./driver_faults.ts";
import { endOldCaptures, renewCode } from "./linking.ts";
import { releaseNameless, withScratchFramebuffer } from "./teardown.ts";

let listening = false;
/** The groups on a software renderer that have had a program, and so may have drawn. */
const softwareGroups = new WeakMap<ShareGroup, SharedRecord>();

/** For a call that links or deletes `program`. */
export function protectSharingContexts(program: number): void {
  if (!isMesa()) return;
  if (!listening) onSwitch(refresh);
  listening = true;
  const { context, shared, software } = state!;
  if (!software) return;
  softwareGroups.set(context.group, shared);
  guardEnds(context.group);
  // A program that is in use outlives its deletion, and a sharing context may yet be made.
  if (context.group.contexts.size === 1 && program !== boundProgram()) return;
  shared.programsEnded ||= driver.isProgram(program) !== 0 &&
    getProgramInteger(program, GL.LINK_STATUS) !== 0;
}

function refresh(): void {
  if (current !== null) guardEnds(current.group);
  if (state === null || !state.afterSharingContext || state.compiling || !isMesa()) return;
  const { brokenPrograms, shared } = state;
  if (brokenPrograms.size > 0) {
    endOldCaptures();
    renewCode((program) => brokenPrograms.has(program));
    brokenPrograms.clear();
  }
  refreshTextureUnits();
  if (shared.programsEnded) rebindShaders();
}

/**
 * Another context may have pointed a sampler at a different unit. Mesa works out which units the
 * program samples only when a texture is bound, and whether two types of sampler clash on one only
 * when something like blending changes.
 */
function refreshTextureUnits(): void {
  const cube = getInteger(GL.TEXTURE_BINDING_CUBE_MAP) >>> 0;
  if (cube === 0 || driver.isTexture(cube)) driver.bindTexture(GL.TEXTURE_CUBE_MAP, cube);
  else {
    // That one has been deleted. Deleting another has the same effect as binding.
    const spare = new Uint32Array(1);
    driver.genTextures(1, spare);
    driver.deleteTextures(1, spare);
  }
  recheckDrawing();
}

/**
 * The software renderers compile a program for each context. When one context deletes or relinks it,
 * Mesa 22 unbinds the shaders of the others without noting that. A masked clear, which Mesa draws
 * with shaders of its own, makes it bind them again.
 */
function rebindShaders(): void {
  if (!has(30, 30)) return;
  const mask = getInteger(GL.STENCIL_WRITEMASK);
  // This is when Mesa unbinds them.
  driver.flush();
  withScratchFramebuffer(() => {
    driver.stencilMaskSeparate(GL.FRONT, 1);
    forceClear(GL.STENCIL_BUFFER_BIT);
    driver.stencilMaskSeparate(GL.FRONT, mask);
  });
}

const guarded = new WeakSet<Context>();

/** Makes the end of each context safe for the rest of its group. teardown.ts says why it is not. */
function guardEnds(group: ShareGroup): void {
  const shared = softwareGroups.get(group);
  if (shared === undefined || group.contexts.size === 1) return;
  for (const context of group.contexts) if (!guarded.has(context)) guardEnd(context, shared);
}

function guardEnd(ending: Context, shared: SharedRecord): void {
  guarded.add(ending);
  onDestroy(ending, () => {
    // The ending one is among them: the others may have made no call yet, and so have no record.
    for (const { context } of shared.members) visit(context, releaseNameless);
  });
  // The programs that it alone held have ended with it, which the others must be made to notice.
  onEnd(ending, () => {
    if (state?.shared !== shared) shared.lastCurrent = null;
    else if (shared.programsEnded && !state.compiling) rebindShaders();
  });
}
