// Renderbuffer objects.
import { RenderbufferRecord, type WebGLRenderbuffer } from "../../objects/renderbuffer.ts";
import { Image } from "../../objects/texture.ts";
import { storedAs, storeRenderbuffer } from "../drawing_buffer.ts";
import { type Format, isInteger } from "../formats.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { answer, has } from "../limits.ts";
import type { ContextState } from "../state.ts";
import type { GLenum, GLsizei } from "../types.ts";
import { deleteAttachable } from "./framebuffers.ts";

/**
 * Makes a renderbuffer, which has no storage yet.
 * @webgl 1
 * @lost runs
 */
export function createRenderbuffer(state: ContextState): WebGLRenderbuffer {
  const record = new RenderbufferRecord(state);
  return state.objects.generate(record, driver.genRenderbuffers, driver.deleteRenderbuffers).handle;
}

/**
 * Deletes a renderbuffer, and detaches it from the bound framebuffers.
 * @webgl 1
 */
export function deleteRenderbuffer(
  state: ContextState,
  renderbuffer: RenderbufferRecord | null,
): void {
  if (!state.beginDelete(renderbuffer)) return;
  if (state.renderbuffer === renderbuffer) state.renderbuffer = null;
  deleteAttachable(state, renderbuffer);
}

/**
 * Whether this is a renderbuffer of this context that has been bound and not deleted.
 * @webgl 1
 */
export function isRenderbuffer(
  state: ContextState,
  renderbuffer: RenderbufferRecord | null,
): boolean {
  return state.exists(renderbuffer);
}

/**
 * Binds a renderbuffer to `RENDERBUFFER`.
 * @webgl 1
 */
export function bindRenderbuffer(
  state: ContextState,
  target: GLenum,
  renderbuffer: RenderbufferRecord | null,
): void {
  if (target !== GL.RENDERBUFFER) return state.invalidEnum("target", target);
  if (renderbuffer !== null && !state.canUse(renderbuffer)) return;
  state.renderbuffer = renderbuffer;
  if (renderbuffer === null || renderbuffer.everBound) return;
  renderbuffer.everBound = true;
  driver.bindRenderbuffer(target, renderbuffer.name);
}

function boundRenderbuffer(state: ContextState, target: number): RenderbufferRecord | undefined {
  if (target !== GL.RENDERBUFFER) return state.invalidEnum("target", target);
  return state.renderbuffer ?? state.invalidOperation("no renderbuffer is bound");
}

/** The numbers of samples that a format can have, from the most down. */
function sampleCounts(state: ContextState, format: Format): number[] {
  if (isInteger(format)) return [];
  if (!has(state.info, 42, 30, "ARB_internalformat_query")) return [state.limits.maxSamples];
  const stored = storedAs(state, format);
  driver.getInternalformativ(GL.RENDERBUFFER, stored, GL.NUM_SAMPLE_COUNTS, 1, answer);
  const count = Math.min(answer[0], answer.length);
  driver.getInternalformativ(GL.RENDERBUFFER, stored, GL.SAMPLES, count, answer);
  return Array.from(answer.subarray(0, count));
}

/**
 * The same as `renderbufferStorage` with at least `samples` samples for each pixel.
 * @webgl 2
 */
export function renderbufferStorageMultisample(
  state: ContextState,
  target: GLenum,
  samples: GLsizei,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
): void {
  const renderbuffer = boundRenderbuffer(state, target);
  if (renderbuffer === undefined) return;
  const format = state.formats.renderbuffers.get(internalformat);
  if (format === undefined) return state.invalidEnum("internalformat", internalformat);
  if (samples < 0) return state.invalidValue(`samples cannot be ${samples}`);
  const most = state.limits.maxRenderbufferSize;
  if (width < 0 || height < 0 || width > most || height > most) {
    return state.invalidValue(`each side must be from 0 to ${most}, not ${width} by ${height}`);
  }
  if (
    samples > 0 &&
    (internalformat === GL.DEPTH_STENCIL || samples > (sampleCounts(state, format)[0] ?? 0))
  ) {
    return state.invalidOperation(`the format cannot have ${samples} samples`);
  }
  const named = state.version === 1 ? internalformat : format.sized;
  storeRenderbuffer(renderbuffer, new Image(width, height, 1, named, format), samples);
  if (renderbuffer.attachments > 0) state.imageEpoch++;
}

/**
 * Gives the bound renderbuffer a format and a size. It starts as zeros, or with a depth of 1.
 * @webgl 1
 */
export function renderbufferStorage(
  state: ContextState,
  target: GLenum,
  internalformat: GLenum,
  width: GLsizei,
  height: GLsizei,
): void {
  renderbufferStorageMultisample(state, target, 0, internalformat, width, height);
}

const COMPONENTS = ["red", "green", "blue", "alpha", "depth", "stencil"] as const;

/**
 * The size, the format or a component's bits of the bound renderbuffer.
 * @webgl 1
 */
export function getRenderbufferParameter(
  state: ContextState,
  target: GLenum,
  pname: GLenum,
): number | undefined {
  const renderbuffer = boundRenderbuffer(state, target);
  if (renderbuffer === undefined) return;
  const image = renderbuffer.storage, component = COMPONENTS[pname - GL.RENDERBUFFER_RED_SIZE];
  if (component !== undefined) return image?.format[component] ?? 0;
  if (pname === GL.RENDERBUFFER_WIDTH) return image?.width ?? 0;
  if (pname === GL.RENDERBUFFER_HEIGHT) return image?.height ?? 0;
  if (pname === GL.RENDERBUFFER_INTERNAL_FORMAT) return image?.internalFormat ?? GL.RGBA4;
  if (pname === GL.RENDERBUFFER_SAMPLES && state.version === 2) return renderbuffer.samples;
  return state.invalidEnum("pname", pname);
}

/**
 * The numbers of `SAMPLES` that a renderbuffer of this format can have, from the most down.
 * @webgl 2
 */
export function getInternalformatParameter(
  state: ContextState,
  target: GLenum,
  internalformat: GLenum,
  pname: GLenum,
): Int32Array | undefined {
  if (target !== GL.RENDERBUFFER) return state.invalidEnum("target", target);
  const sized = internalformat === GL.RGB
    ? GL.RGB8
    : internalformat === GL.RGBA
    ? GL.RGBA8
    : internalformat;
  const format = state.formats.renderbuffers.get(sized);
  if (format?.sized !== sized) return state.invalidEnum("internalformat", internalformat);
  if (pname !== GL.SAMPLES) return state.invalidEnum("pname", pname);
  return Int32Array.from(sampleCounts(state, format));
}
