// Mesa does not always notice what a sharing context has done to a program, and the next draw may
// crash. So when a context becomes current after another of its group, we make Mesa look again.
import { onSwitch } from "../../ffi/context.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import { getEnabled, getInteger, getProgramInteger, has } from "../queries.ts";
import { state, UNKNOWN } from "../state.ts";
import { isMesa } from "./driver_faults.ts";

let listening = false;

/** For a call that links or deletes `program`. */
export function protectSharingContexts(program: number): void {
  if (!isMesa()) return;
  if (!listening) onSwitch(refresh);
  listening = true;
  const { context, info, shared } = state!;
  if (context.group.contexts.size === 1 || !/llvmpipe|softpipe/.test(info.renderer)) return;
  shared.programsEnded ||= driver.isProgram(program) !== 0 &&
    getProgramInteger(program, GL.LINK_STATUS) !== 0;
}

function refresh(): void {
  if (state === null || !state.afterSharingContext || state.compiling || !isMesa()) return;
  refreshTextureUnits();
  if (state.shared.programsEnded && has(30, 30)) rebindShaders();
}

/**
 * Mesa works out which units the program samples only when a texture is bound. Another context may
 * have pointed a sampler at a different unit since.
 */
function refreshTextureUnits(): void {
  const cube = getInteger(GL.TEXTURE_BINDING_CUBE_MAP) >>> 0;
  if (cube === 0 || driver.isTexture(cube)) driver.bindTexture(GL.TEXTURE_CUBE_MAP, cube);
}

/**
 * The software renderers compile a program for each context. When one context deletes or relinks it,
 * Mesa 22 unbinds the shaders of the others without noting that. A masked clear, which Mesa draws
 * with shaders of its own, makes it bind them again.
 */
function rebindShaders(): void {
  const drawn = getInteger(GL.DRAW_FRAMEBUFFER_BINDING),
    bound = getInteger(GL.RENDERBUFFER_BINDING);
  const mask = getInteger(GL.STENCIL_WRITEMASK), discard = getEnabled(GL.RASTERIZER_DISCARD);
  const framebuffer = new Uint32Array(1), renderbuffer = new Uint32Array(1);
  // This is when Mesa unbinds them.
  driver.flush();
  driver.genRenderbuffers(1, renderbuffer);
  driver.bindRenderbuffer(GL.RENDERBUFFER, renderbuffer[0]);
  driver.renderbufferStorage(GL.RENDERBUFFER, GL.DEPTH24_STENCIL8, 1, 1);
  driver.genFramebuffers(1, framebuffer);
  driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, framebuffer[0]);
  driver.framebufferRenderbuffer(
    GL.DRAW_FRAMEBUFFER,
    GL.DEPTH_STENCIL_ATTACHMENT,
    GL.RENDERBUFFER,
    renderbuffer[0],
  );
  driver.stencilMaskSeparate(GL.FRONT, 1);
  driver.disable(GL.RASTERIZER_DISCARD);
  driver.clear(GL.STENCIL_BUFFER_BIT);
  if (discard) driver.enable(GL.RASTERIZER_DISCARD);
  driver.stencilMaskSeparate(GL.FRONT, mask);
  driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, driver.isFramebuffer(drawn) ? drawn : 0);
  driver.bindRenderbuffer(GL.RENDERBUFFER, driver.isRenderbuffer(bound) ? bound : 0);
  driver.deleteFramebuffers(1, framebuffer);
  driver.deleteRenderbuffers(1, renderbuffer);
  state!.drawFramebuffer = UNKNOWN;
}
