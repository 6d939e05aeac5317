// Calls that should be harmless or plain GL errors, but crash Mesa.
import { MAX_INT, outOfRange } from "../../ffi/checks.ts";
import { boundFramebuffer, boundProgram, limit } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import {
  activeVariables,
  getEnabled,
  getInteger,
  getProgramInteger,
  has,
  holdErrors,
} from "../queries.ts";
import { pixelSetting } from "../settings.ts";
import { state } from "../state.ts";
import { addressOf, asStrings } from "./arguments.ts";

const answer = new Int32Array(1);

/** Whether the driver is one of Mesa's. */
export const isMesa = (): boolean => state!.info.version.includes("Mesa");

/**
 * Whether the image of an `invalidateTexSubImage` exists. Mesa follows a null pointer if it does
 * not. That throws, unless the call names an `empty` part of a level that a texture could have.
 */
export function imageExists(texture: number, level: number, empty: boolean, call: string): boolean {
  if (driver.isTexture(texture) === 0) {
    throw outOfRange(`gl.${call}: texture`, "the name of a texture", texture);
  }
  if (level >= 0 && level < levelLimit()) {
    if (!state!.directAccess) return true;
    answer[0] = 0;
    driver.getTextureLevelParameteriv(texture, level, GL.TEXTURE_WIDTH, answer);
    if (answer[0] !== 0 || empty) return answer[0] !== 0;
  }
  throw new RangeError(`gl.${call}: texture ${texture} has no level ${level}.`);
}

/** Whether a side is so long that Mesa overruns its stack, laying out mipmaps before it checks. */
export function isHuge(side: number): boolean {
  return side > 2 ** 15 && side > limit(GL.MAX_TEXTURE_SIZE) + 8;
}

/** For a new texture image. */
export function checkImageSize(longest: number, call: string): void {
  if (!isHuge(longest)) return;
  const most = limit(GL.MAX_TEXTURE_SIZE);
  throw new RangeError(`gl.${call}: a side of ${longest} is beyond MAX_TEXTURE_SIZE, ${most}.`);
}

/** For a part of an image. Mesa adds these in 32 bits, and takes a sum that overflows for a small one. */
export function checkExtent(offset: number, size: number, what: string): void {
  if (offset + size > MAX_INT) throw outOfRange(what, `at most ${MAX_INT}`, offset + size);
}

/** The first level that no texture can have. */
export function levelLimit(): number {
  return Math.floor(Math.log2(limit(GL.MAX_TEXTURE_SIZE))) + 1;
}

/** Whether Mesa would look for this base level beyond the end of its list of images. */
export function isWildBaseLevel(pname: number, value: number): boolean {
  return pname === GL.TEXTURE_BASE_LEVEL && value > levelLimit() && isMesa();
}

/** For `textureView`. Mesa follows a null pointer if the view has no level. */
export function checkViewLevels(levels: number): void {
  if (levels === 0) throw outOfRange("gl.textureView: numlevels", "1 or more", levels);
}

/**
 * For one side of `copyImageSubData`. Mesa looks up the faces of a cube map before it checks that
 * they are among the six.
 *
 * @returns The `z` to pass on, which for a copy of no faces must still be that of a face.
 */
export function firstFace(target: number, z: number, depth: number, what: string): number {
  if (target !== GL.TEXTURE_CUBE_MAP) return z;
  if (z < 0) throw outOfRange(what, "0 or more", z);
  if (z + depth > 6) throw outOfRange(`${what} + srcDepth`, "at most 6 for a cube map", z + depth);
  return Math.min(z, 5);
}

const PROXIES: number[] = [
  GL.PROXY_TEXTURE_1D,
  GL.PROXY_TEXTURE_1D_ARRAY,
  GL.PROXY_TEXTURE_2D,
  GL.PROXY_TEXTURE_2D_ARRAY,
  GL.PROXY_TEXTURE_2D_MULTISAMPLE,
  GL.PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
  GL.PROXY_TEXTURE_3D,
  GL.PROXY_TEXTURE_CUBE_MAP,
  GL.PROXY_TEXTURE_CUBE_MAP_ARRAY,
  GL.PROXY_TEXTURE_RECTANGLE,
];

/** Whether a call with this target only asks whether an image would fit. */
export function isProxy(target: number): boolean {
  return PROXIES.includes(target);
}

/**
 * The side to ask a proxy about. A huge one becomes one that is just too long, even with a border,
 * and is a multiple of 6 as the depth of a cube map array must be.
 */
export function proxySide(side: number): number {
  return isHuge(side) ? 6 * Math.ceil((limit(GL.MAX_TEXTURE_SIZE) + 3) / 6) : side;
}

/** The levels to ask a proxy about, once `proxySide` has shortened its `longest` side. */
export function proxyLevels(levels: number, longest: number): number {
  const levelsOf = (side: number) => Math.floor(Math.log2(side)) + 1;
  return levels > levelsOf(longest) ? levels : Math.min(levels, levelsOf(proxySide(longest)));
}

/**
 * Whether `uniformSubroutinesuiv` with no indices is valid, and so has nothing to do. Mesa crashes on
 * exactly that call. Asking for location 0 is INVALID_VALUE in that case and in no other.
 */
export function hasNoSubroutines(stage: number): boolean {
  if (getInteger(GL.CONTEXT_FLAGS) & GL.CONTEXT_FLAG_NO_ERROR_BIT) return true;
  holdErrors();
  driver.getUniformSubroutineuiv(stage, 0, answer);
  return driver.getError() === GL.INVALID_VALUE;
}

/** Whether Mesa would look for the value of a `clearBufferData` at some distance into its array. */
export function unpackSkips(): boolean {
  return pixelSetting(GL.UNPACK_SKIP_PIXELS) + pixelSetting(GL.UNPACK_SKIP_ROWS) > 0;
}

/** Calls `clear` as the specification has it, with no pixels or rows skipped. */
export function withoutSkips(clear: (...all: unknown[]) => void, ...parameters: unknown[]): void {
  const { settings, pixelSlots } = state!;
  const names = [GL.UNPACK_SKIP_PIXELS, GL.UNPACK_SKIP_ROWS], before = names.map(pixelSetting);
  const set = (name: number, value: number) =>
    driver.pixelStorei(name, settings[pixelSlots[name]] = value);
  for (const name of names) set(name, 0);
  try {
    clear(...parameters);
  } finally {
    for (const [i, name] of names.entries()) set(name, before[i]);
  }
}

export const STAGES: number[] = [
  GL.VERTEX_SHADER,
  GL.TESS_CONTROL_SHADER,
  GL.TESS_EVALUATION_SHADER,
  GL.GEOMETRY_SHADER,
  GL.FRAGMENT_SHADER,
  GL.COMPUTE_SHADER,
];

/**
 * Spaces to put at the end of a shader's source, as many as its stage has. Mesa's disk cache knows a
 * shader by its source alone. It takes text that once compiled as one stage to be good as any other,
 * and may crash when it links that.
 */
const markOf = (stage: number) => " ".repeat(STAGES.indexOf(stage) + 1);

/** The sources of `createShaderProgramv`, as C's array, with the last one marked by `markOf`. */
export function asMarkedStrings(
  value: unknown,
  count: number,
  stage: number,
  what: string,
): BigUint64Array {
  const last = Array.isArray(value) ? value[count - 1] : undefined;
  if (typeof last === "string") value = (value as string[]).with(count - 1, last + markOf(stage));
  return asStrings(value, count, null, what);
}

/** Gives a shader a source, unless that is null. */
export function setSource(shader: number, source: Uint8Array | null): void {
  if (source === null) return;
  // The text follows the pointer to it, so that one array keeps both alive.
  const block = new Uint8Array(8 + source.length),
    pointers = new BigUint64Array(block.buffer, 0, 1);
  block.set(source, 8);
  pointers[0] = addressOf(block) + 8n;
  driver.shaderSource(shader, 1, pointers, Int32Array.of(source.length));
}

/** Before `compileShader` on Mesa: marks the source by `markOf`, and gives the one to put back. */
export function markSource(shader: number): Uint8Array | null {
  if (!isMesa() || !driver.isShader(shader)) return null;
  driver.getShaderiv(shader, GL.SHADER_SOURCE_LENGTH, answer);
  const length = answer[0] - 1;
  if (length <= 0) return null;
  driver.getShaderiv(shader, GL.SHADER_TYPE, answer);
  const marked = new Uint8Array(length + Math.max(markOf(answer[0]).length, 1));
  driver.getShaderSource(shader, length + 1, answer, marked);
  setSource(shader, marked.fill(" ".charCodeAt(0), length));
  return marked.subarray(0, length);
}

/** A location that no program has, which makes the driver raise its own error. */
const NO_LOCATION = 0x7fffffff;

/**
 * The location to give `getUniform...`. Mesa keeps secret locations for the members of uniform
 * blocks, and follows a null pointer if it is asked for one.
 */
export function readableLocation(program: number, location: number): number {
  const { shared } = state!;
  if (!isMesa() || !has(31, 30)) return location;
  if (!shared.locations.has(program)) {
    if (!driver.isProgram(program) || !getProgramInteger(program, GL.LINK_STATUS)) return location;
    const blocks = getProgramInteger(program, GL.ACTIVE_UNIFORM_BLOCKS);
    shared.locations.set(program, blocks > 0 ? activeVariables(program, "uniform") : null);
  }
  return shared.locations.get(program)?.has(location) === false ? NO_LOCATION : location;
}

/** The program whose vertex shader would run, from `useProgram` or a pipeline; 0 if there is none. */
export function vertexProgram(): number {
  if (boundProgram() !== 0 || !has(41, 31, "GL_ARB_separate_shader_objects")) return boundProgram();
  const pipeline = getInteger(GL.PROGRAM_PIPELINE_BINDING);
  answer[0] = 0;
  if (pipeline !== 0) driver.getProgramPipelineiv(pipeline, GL.VERTEX_SHADER, answer);
  return answer[0];
}

const NOT_COLOR: number[] = [
  GL.DEPTH_COMPONENT,
  GL.DEPTH_COMPONENT16,
  GL.DEPTH_COMPONENT24,
  GL.DEPTH_COMPONENT32,
  GL.DEPTH_COMPONENT32F,
  GL.DEPTH_STENCIL,
  GL.DEPTH24_STENCIL8,
  GL.DEPTH32F_STENCIL8,
  GL.STENCIL_INDEX,
  GL.STENCIL_INDEX8,
];

/** For reads of colour, which follow a null pointer if there is nothing to read. */
export function checkReadBuffer(format: number, call: string): void {
  if (!has(10, 30) || getInteger(GL.READ_BUFFER) !== GL.NONE || NOT_COLOR.includes(format)) return;
  throw new Error(`gl.${call} has nothing to read: the read buffer is NONE.`);
}

/**
 * For `readPixels`. Mesa clips to the size that the window last had, and only then finds that it has
 * shrunk. A clear with an empty mask makes it update the size first.
 */
export function settleWindowSize(): void {
  if (!has(30, 30) || boundFramebuffer(GL.READ_FRAMEBUFFER) !== 0) return;
  const drawn = boundFramebuffer(GL.DRAW_FRAMEBUFFER);
  // One that a sharing context has deleted could not be bound again.
  if (drawn !== 0 && !driver.isFramebuffer(drawn)) return;
  if (drawn !== 0) driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, 0);
  driver.clear(0);
  if (drawn !== 0) driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, drawn);
}

/** For a draw that takes attribute 0 from the program's memory, which Mesa 25 can only with shaders. */
export function checkGenericPosition(call: string): void {
  if (state!.info.profile !== "compatibility" || !isMesa() || vertexProgram() !== 0) return;
  if (has(0, 0, "GL_ARB_vertex_program") && getEnabled(GL.VERTEX_PROGRAM_ARB)) return;
  throw new Error(
    `gl.${call}: with no program in use, Mesa cannot draw attribute 0 from an array. Use ` +
      "vertexPointer, or a buffer.",
  );
}

/** Passed in place of a name's array when `bufSize` is 0. Mesa reads its first byte even then. */
export const SPARE_BYTES: Uint8Array = new Uint8Array(8);
