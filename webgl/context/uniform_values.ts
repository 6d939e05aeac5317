// Sets uniforms. Values go into the executable's own memory, and from there to the driver if that
// has changed any bit of them.
import type { LocationRecord } from "../objects/uniform.ts";
import { shapeOf } from "../objects/uniform.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { type ContextState, hex } from "./state.ts";

type List = Float32Array | Int32Array | Uint32Array | number[];

const ints = new Int32Array(4);
const floats = new Float32Array(ints.buffer);

/** Where a method puts up to four values before it calls `setStaged`. Both views share them. */
export const staged: { ints: Int32Array; floats: Float32Array } = { ints, floats };

/** Gives the driver `count` elements from the executable's memory. */
function send({ location, pointer, type, shape }: LocationRecord, count: number): void {
  switch (type) {
    case GL.FLOAT_MAT4:
      return driver.uniformMatrix4fv(location, count, false, pointer);
    case GL.FLOAT_VEC4:
      return driver.uniform4fv(location, count, pointer);
    case GL.FLOAT:
      return driver.uniform1fv(location, count, pointer);
    case GL.FLOAT_VEC3:
      return driver.uniform3fv(location, count, pointer);
    case GL.FLOAT_MAT3:
      return driver.uniformMatrix3fv(location, count, false, pointer);
    case GL.FLOAT_VEC2:
      return driver.uniform2fv(location, count, pointer);
    case GL.FLOAT_MAT2:
      return driver.uniformMatrix2fv(location, count, false, pointer);
    case GL.FLOAT_MAT2x3:
      return driver.uniformMatrix2x3fv(location, count, false, pointer);
    case GL.FLOAT_MAT2x4:
      return driver.uniformMatrix2x4fv(location, count, false, pointer);
    case GL.FLOAT_MAT3x2:
      return driver.uniformMatrix3x2fv(location, count, false, pointer);
    case GL.FLOAT_MAT3x4:
      return driver.uniformMatrix3x4fv(location, count, false, pointer);
    case GL.FLOAT_MAT4x2:
      return driver.uniformMatrix4x2fv(location, count, false, pointer);
    case GL.FLOAT_MAT4x3:
      return driver.uniformMatrix4x3fv(location, count, false, pointer);
    case GL.UNSIGNED_INT:
      return driver.uniform1uiv(location, count, pointer);
    case GL.UNSIGNED_INT_VEC2:
      return driver.uniform2uiv(location, count, pointer);
    case GL.UNSIGNED_INT_VEC3:
      return driver.uniform3uiv(location, count, pointer);
    case GL.UNSIGNED_INT_VEC4:
      return driver.uniform4uiv(location, count, pointer);
  }
  if (shape.rows === 1) driver.uniform1iv(location, count, pointer);
  else if (shape.rows === 2) driver.uniform2iv(location, count, pointer);
  else if (shape.rows === 3) driver.uniform3iv(location, count, pointer);
  else driver.uniform4iv(location, count, pointer);
}

/** The error for a location that is not of the executable in use. */
function wrongProgram(state: ContextState): undefined {
  return state.invalidOperation("the location is not from the last link of the program in use");
}

/** Whether a call that sets `type` can set a uniform of another type: a boolean or a sampler. */
function converts(
  state: ContextState,
  { shape, type: actual }: LocationRecord,
  type: number,
): true | undefined {
  const given = shapeOf(type);
  return (shape.scalar === "sampler" && type === GL.INT) ||
    (shape.scalar === "bool" && given.columns === 1 && given.rows === shape.rows) ||
    state.invalidOperation(`this method cannot set a uniform of the type ${hex(actual)}`);
}

/** Sets booleans or samplers from `length` values of `type`. */
function setConverted(
  state: ContextState,
  at: LocationRecord,
  type: number,
  data: List,
  from: number,
  length: number,
): void {
  const { executable, offset } = at, values = executable.ints;
  const isSampler = at.shape.scalar === "sampler",
    isFloat = !isSampler && shapeOf(type).scalar === "float";
  for (let i = 0; isSampler && i < length; i++) {
    if (data[from + i] >>> 0 >= state.samplers.length) {
      return state.invalidValue(`there is no texture unit ${data[from + i]}`);
    }
  }
  let changed = 0;
  for (let i = 0; i < length; i++) {
    const value = isFloat ? Math.fround(data[from + i]) : data[from + i] | 0;
    const stored = isSampler ? value : value === 0 ? 0 : 1;
    changed |= values[offset + i] ^ stored;
    values[offset + i] = stored;
  }
  if (changed === 0) return;
  if (isSampler) {
    executable.samplersVerified = false;
    state.epoch++;
  }
  send(at, length / at.components);
}

/** Sets a scalar or a vector of `type` from `staged`. */
export function setStaged(state: ContextState, at: LocationRecord | null, type: number): void {
  if (at === null) return;
  const { executable, offset, components } = at, values = executable.ints;
  if (executable !== state.executable) return wrongProgram(state);
  if (at.type !== type) {
    // Programs tell a sampler its unit again for every object.
    if (type === GL.INT && values[offset] === ints[0] && at.shape.scalar === "sampler") return;
    if (!converts(state, at, type)) return;
    return setConverted(
      state,
      at,
      type,
      shapeOf(type).scalar === "float" ? floats : ints,
      0,
      components,
    );
  }
  let changed = 0;
  for (let i = 0; i < components; i++) {
    changed |= values[offset + i] ^ ints[i];
    values[offset + i] = ints[i];
  }
  if (changed !== 0) send(at, 1);
}

/** How many elements a call sets, if it is valid. Values beyond the end of an array are ignored. */
function countElements(
  state: ContextState,
  at: LocationRecord,
  type: number,
  available: number,
  from: number,
  length: number,
): number | undefined {
  if (at.executable !== state.executable) return wrongProgram(state);
  const { columns, rows } = at.type === type ? at.shape : shapeOf(type),
    components = columns * rows;
  if (from + length > available) {
    return state.invalidValue(
      `the array has ${available} elements, and the call needs ${from + length}`,
    );
  }
  const count = (length || available - from) / components;
  if (count < 1 || !Number.isInteger(count)) {
    return state.invalidValue(
      `the number of values must be a multiple of ${components}, and not 0`,
    );
  }
  if (at.type !== type && !converts(state, at, type)) return;
  if (count > 1 && !at.isArray) return state.invalidOperation("the uniform is not an array");
  return Math.min(count, at.elements);
}

// The three ways to store have a loop each, so that V8 sees few kinds of array in any one.

function storeFloats(at: LocationRecord, data: Float32Array, from: number, length: number): number {
  const { executable: { floats, ints }, offset } = at;
  let changed = 0;
  for (let i = 0; i < length; i++) {
    const before = ints[offset + i];
    floats[offset + i] = data[from + i];
    changed |= before ^ ints[offset + i];
  }
  return changed;
}

function storeNumbers(at: LocationRecord, data: number[], from: number, length: number): number {
  const { executable: { floats, ints }, offset } = at;
  let changed = 0;
  for (let i = 0; i < length; i++) {
    const before = ints[offset + i];
    floats[offset + i] = data[from + i];
    changed |= before ^ ints[offset + i];
  }
  return changed;
}

function storeInts(at: LocationRecord, data: List, from: number, length: number): number {
  const { executable: { ints }, offset } = at;
  let changed = 0;
  for (let i = 0; i < length; i++) {
    changed |= ints[offset + i] ^ data[from + i];
    ints[offset + i] = data[from + i];
  }
  return changed;
}

/** Sets elements of `type` from `length` values of `data`, or for 0 from all after `from`. */
export function setList(
  state: ContextState,
  at: LocationRecord | null,
  type: number,
  data: List,
  from: number,
  length: number,
): void {
  if (at === null) return;
  const { components } = at, available = data.length;
  const isOne = at.type === type && at.executable === state.executable &&
    available === components && from === 0 && length === 0;
  const count = isOne ? 1 : countElements(state, at, type, available, from, length);
  if (count === undefined) return;
  if (at.type !== type) return setConverted(state, at, type, data, from, count * components);
  const changed = at.shape.scalar !== "float"
    ? storeInts(at, data, from, count * components)
    : Array.isArray(data)
    ? storeNumbers(at, data, from, count * components)
    : storeFloats(at, data as Float32Array, from, count * components);
  if (changed !== 0) send(at, count);
}

/** The same as `setList` for matrices, which may be given row by row. */
export function setMatrices(
  state: ContextState,
  at: LocationRecord | null,
  type: number,
  transpose: boolean,
  data: List,
  from: number,
  length: number,
): void {
  if (!transpose) setList(state, at, type, data, from, length);
  else if (at !== null) setTransposed(state, at, type, data, from, length);
}

function setTransposed(
  state: ContextState,
  at: LocationRecord,
  type: number,
  data: List,
  from: number,
  length: number,
): void {
  if (state.version === 1) return state.invalidValue("transpose must be false in WebGL 1");
  const count = countElements(state, at, type, data.length, from, length);
  if (count === undefined) return;
  const { executable: { floats }, offset, components, shape: { columns, rows } } = at;
  for (let start = 0; start < count * components; start += components) {
    for (let i = 0; i < components; i++) {
      floats[offset + start + i] = data[from + start + i % rows * columns + Math.floor(i / rows)];
    }
  }
  send(at, count);
}
