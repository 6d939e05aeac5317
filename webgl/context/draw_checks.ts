// What must hold for a draw to be safe and well defined.
//
// Each check is a few comparisons of what was worked out when the state was set, and only one that
// fails looks closer. Until `state.epoch` grows, they are not repeated.
import { checkDualSource } from "../extensions/dual_source.ts";
import type { FramebufferRecord } from "../objects/framebuffer.ts";
import type { Executable, SamplerUse } from "../objects/program.ts";
import type { Sampling } from "../objects/sampler.ts";
import { Reads, type TextureRecord } from "../objects/texture.ts";
import { Supply, type VertexArrayRecord } from "../objects/vertex_array.ts";
import { bindForDrawing, isComplete } from "./completeness.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { samplersAgree } from "./linking.ts";
import { boundTwice, isBoundForOtherUse } from "./methods/buffers.ts";
import { RASTERIZER_DISCARD, sendColorMask, sendColorMasks, STENCIL_TEST } from "./pipeline.ts";
import type { ContextState } from "./state.ts";
import { zeroLevels } from "./zeroing.ts";

const lowestBit = (bits: number) => 31 - Math.clz32(bits & -bits);

function checkStencil(state: ContextState): true | undefined {
  const { front, back } = state.pipeline;
  const limit = (ref: number) => Math.max(0, Math.min(ref, 0xff));
  const differ = (front.writeMask ^ back.writeMask | front.valueMask ^ back.valueMask) & 0xff;
  return (differ === 0 && limit(front.ref) === limit(back.ref)) ||
    state.invalidOperation("front and back faces have different stencil masks or references");
}

function checkAttributes(state: ContextState, executable: Executable): true | undefined {
  const { enabled, buffered, signed, unsigned } = state.vertexArray;
  if ((enabled & ~buffered) !== 0) {
    return state.invalidOperation(
      `attribute ${lowestBit(enabled & ~buffered)} is enabled, but has no buffer`,
    );
  }
  const wrong = executable.inputs &
    ((signed & enabled | state.signedValues & ~enabled) ^ executable.signedInputs |
      (unsigned & enabled | state.unsignedValues & ~enabled) ^ executable.unsignedInputs);
  return wrong === 0 ||
    state.invalidOperation(
      `attribute ${lowestBit(wrong)} is not given the type that the shader has`,
    );
}

function checkOutputs(
  state: ContextState,
  executable: Executable,
  framebuffer: FramebufferRecord,
): true | undefined {
  const { pipeline } = state;
  if ((pipeline.enabled & RASTERIZER_DISCARD) !== 0) return true;
  if (state.dualSourceBlending && !checkDualSource(state, executable, framebuffer.drawn)) return;
  const written = framebuffer.drawn & pipeline.colorWrites;
  if ((written & framebuffer.float32 & pipeline.blending) !== 0 && !state.floatBlending) {
    return state.invalidOperation("blending into 32-bit floats needs EXT_float_blend");
  }
  const wrong = written & (~executable.outputs | framebuffer.signed ^ executable.signedOutputs |
    framebuffer.unsigned ^ executable.unsignedOutputs);
  if (wrong === 0) return true;
  if (
    state.version === 2 || state.dualSourceBlending || state.extensions.has("WEBGL_draw_buffers")
  ) {
    return state.invalidOperation(
      `the shader has no output of the type of draw buffer ${lowestBit(wrong)}`,
    );
  }
  // In WebGL 1 a shader that writes no color leaves the color as it is. A clear that is due
  // has to come before the mask.
  bindForDrawing(state);
  sendColorMask(0);
  return state.drawAltered = true;
}

function checkBlocks(state: ContextState, { blocks }: Executable): true | undefined {
  for (let i = 0; i < blocks.length; i++) {
    const { binding, bytes, name } = blocks[i], range = state.uniformRanges[binding];
    if (range.available < bytes) {
      return state.invalidOperation(
        `the uniform block ${name} needs ${bytes} bytes, and has ${range.available}`,
      );
    }
    if (state.feedback.holds(range.buffer)) return boundTwice(state);
  }
  return true;
}

/** For when the transform feedback object has buffers, or is active. */
function checkCaptureBuffers(state: ContextState): true | undefined {
  const { feedback, vertexArray } = state;
  for (let i = 0; i < feedback.ranges.length; i++) {
    const { buffer } = feedback.ranges[i];
    if (buffer === null) continue;
    const inUse = feedback.running
      ? isBoundForOtherUse(state, buffer)
      : vertexArray.uses(buffer, vertexArray.enabled);
    if (inUse) return boundTwice(state);
  }
  return true;
}

/** Whether the draw framebuffer writes to a level of `texture` that is sampled. An incomplete one has none. */
function isFeedbackLoop(state: ContextState, texture: TextureRecord, sampling: Sampling): boolean {
  const { attachments } = state.drawFramebuffer;
  for (let i = 0; i < attachments.length; i++) {
    const attachment = attachments[i];
    if (attachment === null || attachment.object !== texture) continue;
    const { level } = attachment;
    if (level >= texture.firstLevel && level <= texture.lastSampledLevel(sampling)) {
      return texture.reads(sampling) !== Reads.nothing;
    }
  }
  return false;
}

/** WebGL 1 lets a depth texture have LINEAR filters, with which OpenGL ES 3 would not sample it. */
function sendDepthFilters(state: ContextState, unit: number, texture: TextureRecord): void {
  const isDepth = texture.image(0)!.format.depth > 0;
  if (!isDepth && !texture.unfiltered) return;
  const { target, sampling } = texture;
  texture.unfiltered = isDepth;
  state.bindings.unit(unit);
  driver.texParameteri(target, GL.TEXTURE_MIN_FILTER, isDepth ? GL.NEAREST : sampling.minFilter);
  driver.texParameteri(target, GL.TEXTURE_MAG_FILTER, isDepth ? GL.NEAREST : sampling.magFilter);
}

/** Checks a texture that is not already known to suit its sampler, and makes it ready. */
function prepareTexture(
  state: ContextState,
  use: SamplerUse,
  unit: number,
  texture: TextureRecord,
): true | undefined {
  const sampler = state.samplers[unit], sampling = (sampler ?? texture).sampling;
  const reads = texture.reads(sampling);
  if (reads === Reads.nothing) {
    // The driver may find it complete where WebGL does not, but never the texture 0.
    state.bindings.texture(unit, use.slot, 0);
    return state.drawAltered = true;
  }
  if (reads !== use.reads) {
    return state.invalidOperation(
      `the texture of unit ${unit} has a format that does not suit its sampler`,
    );
  }
  // `texelFetch` may reach the levels that the filter does not.
  zeroLevels(state, texture, texture.lastLevel, unit);
  if (state.es && state.version === 1) sendDepthFilters(state, unit, texture);
  if (texture.depthStencilMode !== GL.DEPTH_COMPONENT) {
    // The mode means nothing to a format with no stencil, from which Mesa would read zeros.
    const mode = reads === Reads.uints ? texture.depthStencilMode : GL.DEPTH_COMPONENT;
    state.bindings.unit(unit);
    driver.texParameteri(texture.target, GL.DEPTH_STENCIL_TEXTURE_MODE_WEBGL, mode);
  }
  if (sampler === null) texture.verified = reads;
  return true;
}

function checkTextures(state: ContextState, executable: Executable): true | undefined {
  if (!executable.samplersVerified && !samplersAgree(executable)) {
    return state.invalidOperation("samplers of different types share a texture unit");
  }
  const { samplers, ints } = executable;
  for (let i = 0; i < samplers.length; i++) {
    const use = samplers[i], unit = ints[use.offset];
    const texture = state.textures[4 * unit + use.slot], sampler = state.samplers[unit];
    state.sampledAs[4 * unit + use.slot] = sampler === null ? use.reads : -1;
    if (texture === null) continue;
    if (texture.attachments > 0 && isFeedbackLoop(state, texture, (sampler ?? texture).sampling)) {
      return state.invalidOperation(`the texture of unit ${unit} is both sampled and drawn into`);
    }
    if (texture.verified === use.reads && sampler === null) continue;
    if (!prepareTexture(state, use, unit, texture)) return;
  }
  return true;
}

/** Puts back what `checkState` changed in the driver for the sake of one draw. */
export function undoAlterations(state: ContextState): void {
  const { samplers, ints } = state.executable!;
  state.drawAltered = false;
  sendColorMasks(state, state.pipeline);
  for (let i = 0; i < samplers.length; i++) {
    const { offset, slot } = samplers[i], unit = ints[offset];
    state.bindings.texture(unit, slot, state.textures[4 * unit + slot]?.name ?? 0);
  }
}

/**
 * Checks all that does not depend on the draw's arguments. Whatever the result, the caller must call
 * `undoAlterations` at the end if `state.drawAltered` is set.
 */
export function checkState(state: ContextState): true | undefined {
  const { executable, drawFramebuffer: framebuffer } = state;
  if (executable === null) return state.invalidOperation("no linked program is in use");
  if (state.checkedAt === state.epoch) return checkAttributes(state, executable);
  const ready = framebuffer.inspectedAt === state.imageEpoch &&
    framebuffer.status === GL.FRAMEBUFFER_COMPLETE;
  const passed = (ready || isComplete(state, framebuffer)) &&
    ((state.pipeline.enabled & STENCIL_TEST) === 0 || framebuffer.stencil === null ||
      checkStencil(state)) &&
    checkAttributes(state, executable) &&
    (executable.blocks.length === 0 || checkBlocks(state, executable)) &&
    (state.feedback.bound === 0 || checkCaptureBuffers(state)) &&
    checkTextures(state, executable) &&
    checkOutputs(state, executable, framebuffer);
  // What transform feedback allows depends on the vertex array too.
  if (passed && !state.drawAltered && state.feedback.bound === 0) state.checkedAt = state.epoch;
  return passed;
}

/** What all the enabled arrays supply, which is at most what those that the program reads do. */
function supplyOf(state: ContextState, vertexArray: VertexArrayRecord): Supply {
  if (vertexArray.measuredAt === state.bufferEpoch) return vertexArray.supply;
  vertexArray.measuredAt = state.bufferEpoch;
  return vertexArray.measure(vertexArray.enabled, vertexArray.supply);
}

/** Whether every enabled array has this many vertices and instances, be it read or not. */
export function surelySupplies(state: ContextState, vertices: number, instances: number): boolean {
  const supply = supplyOf(state, state.vertexArray);
  return vertices <= supply.vertices && instances <= supply.instances;
}

const exact = new Supply();

/** Whether the arrays that the program reads have this many vertices and instances. */
export function checkSupply(
  state: ContextState,
  vertices: number,
  instances: number,
): true | undefined {
  if (surelySupplies(state, vertices, instances)) return true;
  const { vertexArray } = state;
  vertexArray.measure(vertexArray.enabled & state.executable!.inputs, exact);
  if (vertices > exact.vertices) {
    return state.invalidOperation(
      `the draw reads ${vertices} vertices, and an array has ${exact.vertices}`,
    );
  }
  return instances <= exact.instances ||
    state.invalidOperation(
      `the draw reads ${instances} instances, and an array has ${exact.instances}`,
    );
}
