// The usual cases of the calls that a frame makes for every object.
//
// Each function gets its method's arguments unconverted. It does all of the method's work and gives
// true, or does nothing and gives false, and the full method then runs. So none reports an error.
// Each is written out flat, because a loop or a shared helper here costs as much as the call itself.
// Floats are compared as numbers, so a change from 0 to -0 is lost, which GLSL ES allows.
import { RECORD as recordKey } from "../objects/object.ts";
import { Reads, type TextureRecord } from "../objects/texture.ts";
import type { LocationRecord } from "../objects/uniform.ts";
import type { VertexArrayRecord } from "../objects/vertex_array.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { active as activeId, type ContextState } from "./state.ts";

// V8 reads an import afresh at each use, but folds a constant.
const RECORD: typeof recordKey = recordKey, active = activeId, NOTHING = Reads.nothing;
const { FLOAT, FLOAT_VEC3, FLOAT_VEC4, FLOAT_MAT3, FLOAT_MAT4, TRIANGLE_FAN, UNSIGNED_BYTE } = GL;
const { bindTexture, bindVertexArray, drawArrays, drawElements } = driver;
const { uniform1f, uniform3f, uniform4f, uniformMatrix3fv, uniformMatrix4fv } = driver;

/** What should be a handle. It may be anything, and a record of another kind lacks the fields. */
type Handle<T> = { [RECORD]?: T } | null | undefined;

const given = new Float64Array(4);

/** Where a method leaves its floats. Passing them on as arguments would allocate them. */
export const floats: Float64Array = given;

function canSet(
  state: ContextState,
  at: LocationRecord | undefined,
  type: number,
): at is LocationRecord {
  return at !== undefined && at.type === type && at.executable === state.executable &&
    state.id === active[0];
}

const isList = (data: number[], length: number) =>
  (Array.isArray(data) || ArrayBuffer.isView(data)) && data.length === length;

const isCount = (value: number) => typeof value === "number" && (value & 0x7fffffff) === value;

export function quickUniform1f(state: ContextState, location: Handle<LocationRecord>): boolean {
  const at = location?.[RECORD];
  if (!canSet(state, at, FLOAT)) return false;
  const to = at.floats, x = Math.fround(given[0]);
  if (to[0] === x) return true;
  uniform1f(at.location, to[0] = x);
  return true;
}

export function quickUniform3f(state: ContextState, location: Handle<LocationRecord>): boolean {
  const at = location?.[RECORD];
  if (!canSet(state, at, FLOAT_VEC3)) return false;
  const to = at.floats,
    x = Math.fround(given[0]),
    y = Math.fround(given[1]),
    z = Math.fround(given[2]);
  if (to[0] === x && to[1] === y && to[2] === z) return true;
  uniform3f(at.location, to[0] = x, to[1] = y, to[2] = z);
  return true;
}

export function quickUniform3fv(
  state: ContextState,
  location: Handle<LocationRecord>,
  data: number[],
): boolean {
  const at = location?.[RECORD];
  if (!canSet(state, at, FLOAT_VEC3) || !isList(data, 3)) return false;
  const to = at.floats,
    x = Math.fround(data[0]),
    y = Math.fround(data[1]),
    z = Math.fround(data[2]);
  if (to[0] === x && to[1] === y && to[2] === z) return true;
  uniform3f(at.location, to[0] = x, to[1] = y, to[2] = z);
  return true;
}

export function quickUniform4f(state: ContextState, location: Handle<LocationRecord>): boolean {
  const at = location?.[RECORD];
  if (!canSet(state, at, FLOAT_VEC4)) return false;
  const to = at.floats,
    x = Math.fround(given[0]),
    y = Math.fround(given[1]),
    z = Math.fround(given[2]),
    w = Math.fround(given[3]);
  if (to[0] === x && to[1] === y && to[2] === z && to[3] === w) return true;
  uniform4f(at.location, to[0] = x, to[1] = y, to[2] = z, to[3] = w);
  return true;
}

export function quickUniform4fv(
  state: ContextState,
  location: Handle<LocationRecord>,
  data: number[],
): boolean {
  const at = location?.[RECORD];
  if (!canSet(state, at, FLOAT_VEC4) || !isList(data, 4)) return false;
  const to = at.floats,
    x = Math.fround(data[0]),
    y = Math.fround(data[1]),
    z = Math.fround(data[2]),
    w = Math.fround(data[3]);
  if (to[0] === x && to[1] === y && to[2] === z && to[3] === w) return true;
  uniform4f(at.location, to[0] = x, to[1] = y, to[2] = z, to[3] = w);
  return true;
}

export function quickUniformMatrix3fv(
  state: ContextState,
  location: Handle<LocationRecord>,
  transpose: unknown,
  data: number[],
): boolean {
  const at = location?.[RECORD];
  if (transpose !== false || !canSet(state, at, FLOAT_MAT3) || !isList(data, 9)) return false;
  const to = at.floats;
  // If this element is as it was, the rest may be too. The full method finds out.
  if (to[0] === Math.fround(data[0])) return false;
  to[0] = data[0];
  to[1] = data[1];
  to[2] = data[2];
  to[3] = data[3];
  to[4] = data[4];
  to[5] = data[5];
  to[6] = data[6];
  to[7] = data[7];
  to[8] = data[8];
  uniformMatrix3fv(at.location, 1, false, at.pointer);
  return true;
}

export function quickUniformMatrix4fv(
  state: ContextState,
  location: Handle<LocationRecord>,
  transpose: unknown,
  data: number[],
): boolean {
  const at = location?.[RECORD];
  if (transpose !== false || !canSet(state, at, FLOAT_MAT4) || !isList(data, 16)) return false;
  const to = at.floats;
  // If the translation is as it was, the rest may be too. The full method finds out.
  if (to[12] === Math.fround(data[12])) return false;
  to[0] = data[0];
  to[1] = data[1];
  to[2] = data[2];
  to[3] = data[3];
  to[4] = data[4];
  to[5] = data[5];
  to[6] = data[6];
  to[7] = data[7];
  to[8] = data[8];
  to[9] = data[9];
  to[10] = data[10];
  to[11] = data[11];
  to[12] = data[12];
  to[13] = data[13];
  to[14] = data[14];
  to[15] = data[15];
  uniformMatrix4fv(at.location, 1, false, at.pointer);
  return true;
}

/** Programs tell a sampler its unit again for every object. */
export function quickUniform1i(
  state: ContextState,
  location: Handle<LocationRecord>,
  x: unknown,
): boolean {
  const at = location?.[RECORD];
  return at?.kind === "WebGLUniformLocation" && at.shape.reads !== NOTHING &&
    at.executable === state.executable && at.executable.ints[at.offset] === x &&
    state.id === active[0];
}

export function quickBindTexture(
  state: ContextState,
  target: unknown,
  handle: Handle<TextureRecord>,
): boolean {
  const texture = handle?.[RECORD], { id, activeUnit, textures } = state;
  if (
    texture === undefined || texture.bindsIn !== id || id !== active[0] || texture.target !== target
  ) return false;
  const index = (activeUnit << 2) + texture.slot;
  if (textures[index] === texture) return true;
  // The last draw's checks still hold if this texture does as well for its sampler as the last one.
  const needed = state.sampledAs[index];
  if (needed !== NOTHING && (texture.verified !== needed || texture.attachments > 0)) state.epoch++;
  textures[index] = texture;
  state.bindings.unit(activeUnit);
  bindTexture(texture.target, texture.name);
  return true;
}

export function quickBindVertexArray(
  state: ContextState,
  handle: Handle<VertexArrayRecord>,
): boolean {
  const array = handle?.[RECORD], { id } = state;
  if (array === undefined || array.usableIn !== id || id !== active[0]) return false;
  if (array === state.vertexArray) return true;
  state.vertexArray = array;
  bindVertexArray(array.name);
  return true;
}

export function quickDrawArrays(
  state: ContextState,
  mode: number,
  first: number,
  count: number,
): boolean {
  const { checkedAt, checkedType, checkedEnd } = state.vertexArray;
  if (checkedAt !== state.epoch || checkedType !== 0 || state.id !== active[0]) return false;
  if (!isCount(mode) || mode > TRIANGLE_FAN || !isCount(first) || !isCount(count)) return false;
  if (count > checkedEnd - first) return false;
  drawArrays(mode, first, count);
  return true;
}

export function quickDrawElements(
  state: ContextState,
  mode: number,
  count: number,
  type: number,
  offset: number,
): boolean {
  const { checkedAt, checkedType, checkedEnd } = state.vertexArray;
  if (checkedAt !== state.epoch || checkedType !== type || type === 0 || state.id !== active[0]) {
    return false;
  }
  if (!isCount(mode) || mode > TRIANGLE_FAN || !isCount(count) || !isCount(offset)) return false;
  // The three types of index are numbered two apart.
  const shift = type - UNSIGNED_BYTE >> 1;
  if (offset >> shift << shift !== offset || count > checkedEnd - offset >> shift) return false;
  if (state.setsRestartIndex) state.bindings.restartIndex(shift);
  drawElements(mode, count, type, offset);
  return true;
}
