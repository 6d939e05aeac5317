// Vertex array objects, attribute arrays, and the values of attributes that have no array.
import { VertexArrayRecord, type WebGLVertexArrayObject } from "../../objects/vertex_array.ts";
import { GL } from "../generated/constants.ts";
import * as driver from "../generated/driver.ts";
import { sendAttributeValue } from "../handover.ts";
import { typeSize } from "../pixel_layout.ts";
import type { ContextState } from "../state.ts";
import type {
  Float32List,
  GLboolean,
  GLenum,
  GLfloat,
  GLint,
  GLintptr,
  GLsizei,
  GLuint,
  Int32List,
  Uint32List,
} from "../types.ts";

/**
 * Makes a vertex array object.
 * @webgl 2
 * @extension OES_vertex_array_object createVertexArrayOES
 * @lost runs
 */
export function createVertexArray(state: ContextState): WebGLVertexArrayObject {
  const record = new VertexArrayRecord(state);
  return state.objects.generate(record, driver.genVertexArrays, driver.deleteVertexArrays).handle;
}

/**
 * Deletes a vertex array object. If it is bound, the default one takes its place.
 * @webgl 2
 * @extension OES_vertex_array_object deleteVertexArrayOES
 */
export function deleteVertexArray(
  state: ContextState,
  vertexArray: VertexArrayRecord | null,
): void {
  if (!state.beginDelete(vertexArray)) return;
  vertexArray.usableIn = 0;
  if (state.vertexArray === vertexArray) bindVertexArray(state, null);
  state.objects.release(vertexArray);
}

/**
 * Whether this is a vertex array object of this context that has been bound and not deleted.
 * @webgl 2
 * @extension OES_vertex_array_object isVertexArrayOES
 */
export function isVertexArray(state: ContextState, vertexArray: VertexArrayRecord | null): boolean {
  return state.exists(vertexArray);
}

/**
 * Binds a vertex array object, or for null the default one.
 * @webgl 2
 * @extension OES_vertex_array_object bindVertexArrayOES
 * @keepsChecks
 * @shortcut
 */
export function bindVertexArray(state: ContextState, array: VertexArrayRecord | null): void {
  array ??= state.defaultVertexArray;
  if (array === state.vertexArray || !state.canUse(array)) return;
  array.everBound = true;
  array.usableIn = state.id;
  state.vertexArray = array;
  driver.bindVertexArray(array.name);
}

function isIndex(state: ContextState, index: number): true | undefined {
  const most = state.limits.maxVertexAttribs;
  return index < most || state.invalidValue(`index must be below ${most}, not ${index}`);
}

/** The set `bits` with the member `index` put in or taken out. */
export function withBit(bits: number, index: number, on: boolean): number {
  return on ? bits | 1 << index : bits & ~(1 << index);
}

function setEnabled(state: ContextState, index: number, on: boolean): void {
  const { vertexArray } = state;
  if (!isIndex(state, index) || (vertexArray.enabled >> index & 1) === (on ? 1 : 0)) return;
  vertexArray.enabled ^= 1 << index;
  vertexArray.measuredAt = -1;
  if (on) driver.enableVertexAttribArray(index);
  else driver.disableVertexAttribArray(index);
}

/**
 * Makes an attribute read from its array.
 * @webgl 1
 */
export function enableVertexAttribArray(state: ContextState, index: GLuint): void {
  setEnabled(state, index, true);
}

/**
 * Makes an attribute take the value that `vertexAttrib4f` or one of its kin gave it.
 * @webgl 1
 */
export function disableVertexAttribArray(state: ContextState, index: GLuint): void {
  setEnabled(state, index, false);
}

function isAttributeType(version: number, type: number, integers: boolean): boolean {
  if (type >= GL.BYTE && type <= GL.UNSIGNED_SHORT) return true;
  if (type === GL.FLOAT) return !integers;
  if (version === 1) return false;
  return type === GL.INT || type === GL.UNSIGNED_INT || (!integers &&
    (type === GL.HALF_FLOAT || type === GL.INT_2_10_10_10_REV ||
      type === GL.UNSIGNED_INT_2_10_10_10_REV));
}

function point(
  state: ContextState,
  index: number,
  size: number,
  type: number,
  normalized: boolean,
  stride: number,
  offset: number,
  integers: boolean,
): void {
  const { arrayBuffer: buffer, vertexArray } = state;
  if (!isIndex(state, index)) return;
  if (size < 1 || size > 4) return state.invalidValue(`size must be from 1 to 4, not ${size}`);
  if (!isAttributeType(state.version, type, integers)) return state.invalidEnum("type", type);
  if (stride < 0 || stride > 255) {
    return state.invalidValue(`stride must be from 0 to 255, not ${stride}`);
  }
  if (offset < 0 || offset > 0x7fffffff) return state.invalidValue(`offset cannot be ${offset}`);
  const unit = typeSize(type), packed = type > GL.HALF_FLOAT;
  if (packed && size !== 4) {
    return state.invalidOperation(`size must be 4 for this type, not ${size}`);
  }
  if (stride % unit !== 0 || offset % unit !== 0) {
    return state.invalidOperation(`stride and offset must be multiples of ${unit}`);
  }
  if (buffer === null && offset !== 0) return state.invalidOperation("no ARRAY_BUFFER is bound");

  const array = vertexArray.array(index);
  const wasIntegers = ((vertexArray.signed | vertexArray.unsigned) >> index & 1) === 1;
  if (
    array.buffer === buffer && array.offset === offset && array.stride === stride &&
    array.size === size && array.type === type && array.normalized === normalized &&
    wasIntegers === integers
  ) return;
  array.buffer = buffer;
  array.size = size;
  array.type = type;
  array.normalized = normalized;
  array.stride = stride;
  array.offset = offset;
  array.bytes = packed ? unit : unit * size;
  const signed = type === GL.BYTE || type === GL.SHORT || type === GL.INT;
  vertexArray.buffered = withBit(vertexArray.buffered, index, buffer !== null);
  vertexArray.signed = withBit(vertexArray.signed, index, integers && signed);
  vertexArray.unsigned = withBit(vertexArray.unsigned, index, integers && !signed);
  vertexArray.measuredAt = -1;
  state.bindings.arrayBuffer(buffer === null ? 0 : buffer.name);
  if (integers) driver.vertexAttribIPointer(index, size, type, stride, offset);
  else driver.vertexAttribPointer(index, size, type, normalized, stride, offset);
}

/**
 * Says that an attribute's array is in the bound `ARRAY_BUFFER`. `stride` and `offset` are in bytes.
 * @webgl 1
 */
export function vertexAttribPointer(
  state: ContextState,
  index: GLuint,
  size: GLint,
  type: GLenum,
  normalized: GLboolean,
  stride: GLsizei,
  offset: GLintptr,
): void {
  point(state, index, size, type, normalized, stride, offset, false);
}

/**
 * The same as `vertexAttribPointer` for an attribute that takes integers.
 * @webgl 2
 */
export function vertexAttribIPointer(
  state: ContextState,
  index: GLuint,
  size: GLint,
  type: GLenum,
  stride: GLsizei,
  offset: GLintptr,
): void {
  point(state, index, size, type, false, stride, offset, true);
}

/**
 * Makes an attribute advance once for every `divisor` instances, or for 0 once for every vertex.
 * @webgl 2
 * @extension ANGLE_instanced_arrays vertexAttribDivisorANGLE
 */
export function vertexAttribDivisor(state: ContextState, index: GLuint, divisor: GLuint): void {
  const { vertexArray } = state;
  if (!isIndex(state, index) || vertexArray.array(index).divisor === divisor) return;
  vertexArray.array(index).divisor = divisor;
  vertexArray.instanced = withBit(vertexArray.instanced, index, divisor !== 0);
  vertexArray.measuredAt = -1;
  driver.vertexAttribDivisor(index, divisor);
}

const ints = new Int32Array(4);
const floats = new Float32Array(ints.buffer);

/** Gives an attribute the value in `ints`, whose components have this type. */
function setValue(state: ContextState, index: number, type: number): void {
  if (!isIndex(state, index)) return;
  for (let i = 0; i < 4; i++) state.attributeValues[4 * index + i] = ints[i];
  state.signedValues = withBit(state.signedValues, index, type === GL.INT);
  state.unsignedValues = withBit(state.unsignedValues, index, type === GL.UNSIGNED_INT);
  sendAttributeValue(state, index);
}

function setList(
  state: ContextState,
  index: number,
  values: ArrayLike<number>,
  count: number,
  type: number,
): void {
  if (values.length < count) {
    return state.invalidValue(`values needs ${count} elements, not ${values.length}`);
  }
  for (let i = 0; i < 4; i++) {
    if (type === GL.FLOAT) floats[i] = i < count ? values[i] : i === 3 ? 1 : 0;
    else ints[i] = values[i];
  }
  setValue(state, index, type);
}

/**
 * Makes (x, 0, 0, 1) the value of an attribute while its array is disabled.
 * @webgl 1
 */
export function vertexAttrib1f(state: ContextState, index: GLuint, x: GLfloat): void {
  vertexAttrib4f(state, index, x, 0, 0, 1);
}

/**
 * The same as `vertexAttrib1f`, from an array.
 * @webgl 1
 */
export function vertexAttrib1fv(state: ContextState, index: GLuint, values: Float32List): void {
  setList(state, index, values, 1, GL.FLOAT);
}

/**
 * Makes (x, y, 0, 1) the value of an attribute while its array is disabled.
 * @webgl 1
 */
export function vertexAttrib2f(state: ContextState, index: GLuint, x: GLfloat, y: GLfloat): void {
  vertexAttrib4f(state, index, x, y, 0, 1);
}

/**
 * The same as `vertexAttrib2f`, from an array.
 * @webgl 1
 */
export function vertexAttrib2fv(state: ContextState, index: GLuint, values: Float32List): void {
  setList(state, index, values, 2, GL.FLOAT);
}

/**
 * Makes (x, y, z, 1) the value of an attribute while its array is disabled.
 * @webgl 1
 */
export function vertexAttrib3f(
  state: ContextState,
  index: GLuint,
  x: GLfloat,
  y: GLfloat,
  z: GLfloat,
): void {
  vertexAttrib4f(state, index, x, y, z, 1);
}

/**
 * The same as `vertexAttrib3f`, from an array.
 * @webgl 1
 */
export function vertexAttrib3fv(state: ContextState, index: GLuint, values: Float32List): void {
  setList(state, index, values, 3, GL.FLOAT);
}

/**
 * Makes (x, y, z, w) the value of an attribute while its array is disabled.
 * @webgl 1
 */
export function vertexAttrib4f(
  state: ContextState,
  index: GLuint,
  x: GLfloat,
  y: GLfloat,
  z: GLfloat,
  w: GLfloat,
): void {
  floats[0] = x;
  floats[1] = y;
  floats[2] = z;
  floats[3] = w;
  setValue(state, index, GL.FLOAT);
}

/**
 * The same as `vertexAttrib4f`, from an array.
 * @webgl 1
 */
export function vertexAttrib4fv(state: ContextState, index: GLuint, values: Float32List): void {
  setList(state, index, values, 4, GL.FLOAT);
}

/**
 * The same as `vertexAttrib4f` for an attribute that takes signed integers.
 * @webgl 2
 */
export function vertexAttribI4i(
  state: ContextState,
  index: GLuint,
  x: GLint,
  y: GLint,
  z: GLint,
  w: GLint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  ints[3] = w;
  setValue(state, index, GL.INT);
}

/**
 * The same as `vertexAttribI4i`, from an array.
 * @webgl 2
 */
export function vertexAttribI4iv(state: ContextState, index: GLuint, values: Int32List): void {
  setList(state, index, values, 4, GL.INT);
}

/**
 * The same as `vertexAttrib4f` for an attribute that takes unsigned integers.
 * @webgl 2
 */
export function vertexAttribI4ui(
  state: ContextState,
  index: GLuint,
  x: GLuint,
  y: GLuint,
  z: GLuint,
  w: GLuint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  ints[3] = w;
  setValue(state, index, GL.UNSIGNED_INT);
}

/**
 * The same as `vertexAttribI4ui`, from an array.
 * @webgl 2
 */
export function vertexAttribI4uiv(state: ContextState, index: GLuint, values: Uint32List): void {
  setList(state, index, values, 4, GL.UNSIGNED_INT);
}

/**
 * One of the settings of an attribute.
 * @webgl 1
 * @gives WebGLBuffer | null for VERTEX_ATTRIB_ARRAY_BUFFER_BINDING
 * @gives boolean for VERTEX_ATTRIB_ARRAY_ENABLED VERTEX_ATTRIB_ARRAY_NORMALIZED
 * VERTEX_ATTRIB_ARRAY_INTEGER
 * @gives Float32Array | Int32Array | Uint32Array for CURRENT_VERTEX_ATTRIB
 * @gives number
 */
export function getVertexAttrib(state: ContextState, index: GLuint, pname: GLenum): unknown {
  if (!isIndex(state, index)) return;
  const { vertexArray } = state, array = vertexArray.array(index);
  const has = (bits: number) => (bits >> index & 1) === 1;
  switch (pname) {
    case GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
      return array.buffer?.handle;
    case GL.VERTEX_ATTRIB_ARRAY_ENABLED:
      return has(vertexArray.enabled);
    case GL.VERTEX_ATTRIB_ARRAY_SIZE:
      return array.size;
    case GL.VERTEX_ATTRIB_ARRAY_STRIDE:
      return array.stride;
    case GL.VERTEX_ATTRIB_ARRAY_TYPE:
      return array.type;
    case GL.VERTEX_ATTRIB_ARRAY_NORMALIZED:
      return array.normalized;
    case GL.CURRENT_VERTEX_ATTRIB: {
      const value = state.attributeValues.slice(4 * index, 4 * index + 4);
      if (has(state.signedValues)) return value;
      return new (has(state.unsignedValues) ? Uint32Array : Float32Array)(value.buffer);
    }
    case GL.VERTEX_ATTRIB_ARRAY_INTEGER:
      if (state.version === 2) return has(vertexArray.signed | vertexArray.unsigned);
      break;
    case GL.VERTEX_ATTRIB_ARRAY_DIVISOR:
      if (state.version === 2 || state.extensions.has("ANGLE_instanced_arrays")) {
        return array.divisor;
      }
  }
  return state.invalidEnum("pname", pname);
}

/**
 * The byte offset of an attribute's array. `pname` is `VERTEX_ATTRIB_ARRAY_POINTER`.
 * @webgl 1
 * @lost 0
 */
export function getVertexAttribOffset(
  state: ContextState,
  index: GLuint,
  pname: GLenum,
): number | undefined {
  if (pname !== GL.VERTEX_ATTRIB_ARRAY_POINTER) return state.invalidEnum("pname", pname);
  return isIndex(state, index) && state.vertexArray.array(index).offset;
}
