// Calls that should be harmless or plain GL errors, but crash Mesa.
import { MAX_INT, outOfRange } from "../../ffi/checks.ts";
import { boundFramebuffer, boundProgram, feedbackIsRunning, limit } from "../bindings.ts";
import * as driver from "../generated/driver.js";
import { GL } from "../generated/tables.js";
import {
  activeVariables,
  getEnabled,
  getInteger,
  getProgramInteger,
  has,
  holdErrors,
  takeError,
} from "../queries.ts";
import { setting } from "../settings.ts";
import { stageProgram, STAGES } from "../stages.ts";
import { state } from "../state.ts";
import { addressOf, asStrings } from "./arguments.ts";

const answer = new Int32Array(1);

/** Whether the driver is one of Mesa's. */
export const isMesa = (): boolean => state!.info.version.includes("Mesa");

/**
 * Whether to pass an `invalidateTexSubImage` on. Mesa follows a null pointer if the image does not
 * exist. That throws, unless the call names an `empty` part of a level that a texture could have.
 * Mesa does the same for an image above TEXTURE_MAX_LEVEL, for which the hint is dropped.
 */
export function mayInvalidate(
  texture: number,
  level: number,
  empty: boolean,
  call: string,
): boolean {
  if (driver.isTexture(texture) === 0) {
    throw outOfRange(`gl.${call}: texture`, "the name of a texture", texture);
  }
  if (level >= 0 && level < levelLimit()) {
    if (!state!.directAccess) return true;
    answer[0] = 0;
    driver.getTextureLevelParameteriv(texture, level, GL.TEXTURE_WIDTH, answer);
    if (answer[0] !== 0) return level === 0 || !isMesa() || level <= maxLevelOf(texture);
    if (empty) return false;
  }
  throw new RangeError(`gl.${call}: texture ${texture} has no level ${level}.`);
}

function maxLevelOf(texture: number): number {
  driver.getTextureParameteriv(texture, GL.TEXTURE_MAX_LEVEL, answer);
  return answer[0];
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

/**
 * Whether to count a program's captured outputs with `getProgramInterfaceiv`. Mesa's `getProgramiv`
 * looks in the vertex code of an earlier link if the last one has left none.
 */
export function countsCapturesWrongly(program: number): boolean {
  return isMesa() && has(43, 31, "GL_ARB_program_interface_query") &&
    driver.isProgram(program) !== 0;
}

/** A parameter that does not exist, which makes the driver raise its own error. */
const NO_PARAMETER = 0xffff;
// The first two of the four are EXT_memory_object's, and the others its win32 twin's.
const [DEVICE_UUID, DEVICE_LUID, DEVICE_NODE_MASK] = [0x9597, 0x9599, 0x959a];

/**
 * The parameter to give `getIntegerv` and its kin. Mesa answers those that identify the device even
 * where it lacks their extension, by calling a null pointer.
 */
export function askableParameter(pname: number): number {
  if (pname < DEVICE_UUID || pname > DEVICE_NODE_MASK || !isMesa()) return pname;
  const suffix = pname >= DEVICE_LUID ? "_win32" : "";
  const known = has(0, 0, `GL_EXT_memory_object${suffix}`) ||
    has(0, 0, `GL_EXT_semaphore${suffix}`);
  return known ? pname : NO_PARAMETER;
}

/** Before `beginConditionalRender`, so that `noteCondition` can tell whether it has worked. */
export function prepareCondition(): void {
  if (isMesa()) holdErrors();
}

/** After `beginConditionalRender`. */
export function noteCondition(query: number): void {
  const known = state!;
  if (isMesa() && !known.compiling && takeError(GL.NO_ERROR)) known.condition = query;
}

/**
 * The names to pass to `deleteQueries`. Mesa would free the query that conditional rendering depends
 * on, and then read it at every draw. So that one is deleted only when conditional rendering ends.
 */
export function spareCondition(count: number, queries: Uint32Array): Uint32Array {
  const others = without(state!.condition, count, queries);
  if (others !== queries) state!.conditionDeleted = true;
  return others;
}

/** After `endConditionalRender`. */
export function endCondition(): void {
  const known = state!;
  if (known.compiling) return;
  if (known.conditionDeleted) driver.deleteQueries(1, Uint32Array.of(known.condition));
  known.condition = 0;
  known.conditionDeleted = false;
}

/** A copy of `count` names with `name` as 0, which GL passes over; or `names` if it is not there. */
function without(name: number, count: number, names: Uint32Array): Uint32Array {
  if (name === 0 || count === 0 || !names.subarray(0, count).includes(name)) return names;
  return names.slice(0, count).map((it) => it === name ? 0 : it);
}

/**
 * The names to pass to `deleteProgramPipelines`. Mesa does not always unbind the bound pipeline. Behind
 * a program in use it lingers with its programs' code, so this empties it. While it feeds transform
 * feedback it stays in use and a later draw may crash, so this keeps it.
 */
export function spareBoundPipeline(count: number, pipelines: Uint32Array): Uint32Array {
  if (!isMesa()) return pipelines;
  const bound = getInteger(GL.PROGRAM_PIPELINE_BINDING), others = without(bound, count, pipelines);
  if (others === pipelines || !driver.isProgramPipeline(bound)) return pipelines;
  if (boundProgram() !== 0) driver.useProgramStages(bound, GL.ALL_SHADER_BITS, 0);
  else if (feedbackIsRunning()) {
    // This raises Mesa's error.
    driver.bindProgramPipeline(0);
    return others;
  }
  return pipelines;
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

/** Whether Mesa would clip a read of depth or stencil to a colour attachment, which may be larger. */
export function readsPastDepth(format: number): boolean {
  return NOT_COLOR.includes(format) && isMesa() && has(30, 30) &&
    boundFramebuffer(GL.READ_FRAMEBUFFER) !== 0 && getInteger(GL.READ_BUFFER) !== GL.NONE;
}

/** Makes a call with no colour to read, so that Mesa clips it to the smallest attachment. */
export function withoutReadBuffer(
  read: (...all: unknown[]) => void,
  ...parameters: unknown[]
): void {
  const before = getInteger(GL.READ_BUFFER);
  driver.readBuffer(GL.NONE);
  try {
    read(...parameters);
  } finally {
    driver.readBuffer(before);
  }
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
  forceClear(0);
  if (drawn !== 0) driver.bindFramebuffer(GL.DRAW_FRAMEBUFFER, drawn);
}

/** A `clear` that reaches the driver's back end even while RASTERIZER_DISCARD is on. */
export function forceClear(mask: number): void {
  const discard = getEnabled(GL.RASTERIZER_DISCARD);
  if (discard) driver.disable(GL.RASTERIZER_DISCARD);
  driver.clear(mask);
  if (discard) driver.enable(GL.RASTERIZER_DISCARD);
}

/** Runs `action` with blending off for every draw buffer. */
export function withoutBlending(action: () => void): void {
  const indexed = has(30, 32, "GL_OES_draw_buffers_indexed");
  const blended = Array.from(
    { length: indexed ? limit(GL.MAX_DRAW_BUFFERS) : 1 },
    (_, i) => indexed ? driver.isEnabledi(GL.BLEND, i) !== 0 : getEnabled(GL.BLEND),
  );
  driver.disable(GL.BLEND);
  action();
  if (!blended.includes(false)) driver.enable(GL.BLEND);
  else blended.forEach((on, i) => on && driver.enablei(GL.BLEND, i));
}

/** Has Mesa work out again whether a draw would be an error, as it does when blending changes. */
export function recheckDrawing(): void {
  withoutBlending(() => {
    driver.enable(GL.BLEND);
    driver.disable(GL.BLEND);
  });
}

const FACTORS: number[] = [
  GL.BLEND_SRC_RGB,
  GL.BLEND_DST_RGB,
  GL.BLEND_SRC_ALPHA,
  GL.BLEND_DST_ALPHA,
];
const SECOND_SOURCE: number[] = [
  GL.SRC1_COLOR,
  GL.ONE_MINUS_SRC1_COLOR,
  GL.SRC1_ALPHA,
  GL.ONE_MINUS_SRC1_ALPHA,
];
const usesSecondSource = (pname: number) => SECOND_SOURCE.includes(setting(pname));

/**
 * After a call that chooses draw buffers. Blending from a second source into several of them is an
 * error, which Mesa does not notice if they were chosen last. The draw may then crash.
 */
export function recheckSecondSource(): void {
  if (!isMesa() || state!.compiling) return;
  if (!state!.indexedSettings && !FACTORS.some(usesSecondSource)) return;
  recheckDrawing();
}

/** For a draw that takes attribute 0 from the program's memory, which Mesa 25 can only with shaders. */
export function checkGenericPosition(call: string): void {
  if (
    state!.info.profile !== "compatibility" || !isMesa() || stageProgram(GL.VERTEX_SHADER) !== 0
  ) return;
  if (has(0, 0, "GL_ARB_vertex_program") && getEnabled(GL.VERTEX_PROGRAM_ARB)) return;
  throw new Error(
    `gl.${call}: with no program in use, Mesa cannot draw attribute 0 from an array. Use ` +
      "vertexPointer, or a buffer.",
  );
}

/** Passed in place of a name's array when `bufSize` is 0. Mesa reads its first byte even then. */
export const SPARE_BYTES: Uint8Array = new Uint8Array(8);
