// The `uniform` methods. They differ only in the type that they set; uniform_values.ts does the work.
import type { LocationRecord } from "../../objects/uniform.ts";
import { GL } from "../generated/constants.ts";
import type { ContextState } from "../state.ts";
import type {
  Float32List,
  GLfloat,
  GLint,
  GLuint,
  GLuint64,
  Int32List,
  Uint32List,
} from "../types.ts";
import { setList, setStaged, staged } from "../uniform_values.ts";

// V8 reads an import afresh at each use, but folds a constant.
const { floats, ints } = staged;

/**
 * Sets a `float` or a `bool`.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform1f(state: ContextState, location: LocationRecord | null, x: GLfloat): void {
  floats[0] = x;
  setStaged(state, location, GL.FLOAT);
}

/**
 * The same as `uniform1f` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform1fv(
  state: ContextState,
  location: LocationRecord | null,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.FLOAT, data, srcOffset, srcLength);
}

/**
 * Sets a `vec2` or a `bvec2`.
 * @webgl 1
 * @keepsChecks
 */
export function uniform2f(
  state: ContextState,
  location: LocationRecord | null,
  x: GLfloat,
  y: GLfloat,
): void {
  floats[0] = x;
  floats[1] = y;
  setStaged(state, location, GL.FLOAT_VEC2);
}

/**
 * The same as `uniform2f` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform2fv(
  state: ContextState,
  location: LocationRecord | null,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.FLOAT_VEC2, data, srcOffset, srcLength);
}

/**
 * Sets a `vec3` or a `bvec3`.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform3f(
  state: ContextState,
  location: LocationRecord | null,
  x: GLfloat,
  y: GLfloat,
  z: GLfloat,
): void {
  floats[0] = x;
  floats[1] = y;
  floats[2] = z;
  setStaged(state, location, GL.FLOAT_VEC3);
}

/**
 * The same as `uniform3f` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform3fv(
  state: ContextState,
  location: LocationRecord | null,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.FLOAT_VEC3, data, srcOffset, srcLength);
}

/**
 * Sets a `vec4` or a `bvec4`.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform4f(
  state: ContextState,
  location: LocationRecord | null,
  x: GLfloat,
  y: GLfloat,
  z: GLfloat,
  w: GLfloat,
): void {
  floats[0] = x;
  floats[1] = y;
  floats[2] = z;
  floats[3] = w;
  setStaged(state, location, GL.FLOAT_VEC4);
}

/**
 * The same as `uniform4f` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform4fv(
  state: ContextState,
  location: LocationRecord | null,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.FLOAT_VEC4, data, srcOffset, srcLength);
}

/**
 * Sets an `int` or a `bool`, or a sampler's texture unit.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniform1i(state: ContextState, location: LocationRecord | null, x: GLint): void {
  ints[0] = x;
  setStaged(state, location, GL.INT);
}

/**
 * The same as `uniform1i` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform1iv(
  state: ContextState,
  location: LocationRecord | null,
  data: Int32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.INT, data, srcOffset, srcLength);
}

/**
 * Sets an `ivec2` or a `bvec2`.
 * @webgl 1
 * @keepsChecks
 */
export function uniform2i(
  state: ContextState,
  location: LocationRecord | null,
  x: GLint,
  y: GLint,
): void {
  ints[0] = x;
  ints[1] = y;
  setStaged(state, location, GL.INT_VEC2);
}

/**
 * The same as `uniform2i` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform2iv(
  state: ContextState,
  location: LocationRecord | null,
  data: Int32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.INT_VEC2, data, srcOffset, srcLength);
}

/**
 * Sets an `ivec3` or a `bvec3`.
 * @webgl 1
 * @keepsChecks
 */
export function uniform3i(
  state: ContextState,
  location: LocationRecord | null,
  x: GLint,
  y: GLint,
  z: GLint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  setStaged(state, location, GL.INT_VEC3);
}

/**
 * The same as `uniform3i` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform3iv(
  state: ContextState,
  location: LocationRecord | null,
  data: Int32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.INT_VEC3, data, srcOffset, srcLength);
}

/**
 * Sets an `ivec4` or a `bvec4`.
 * @webgl 1
 * @keepsChecks
 */
export function uniform4i(
  state: ContextState,
  location: LocationRecord | null,
  x: GLint,
  y: GLint,
  z: GLint,
  w: GLint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  ints[3] = w;
  setStaged(state, location, GL.INT_VEC4);
}

/**
 * The same as `uniform4i` from an array, for one element or several.
 * @webgl 1
 * @keepsChecks
 */
export function uniform4iv(
  state: ContextState,
  location: LocationRecord | null,
  data: Int32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.INT_VEC4, data, srcOffset, srcLength);
}

/**
 * Sets a `uint` or a `bool`.
 * @webgl 2
 * @keepsChecks
 */
export function uniform1ui(state: ContextState, location: LocationRecord | null, x: GLuint): void {
  ints[0] = x;
  setStaged(state, location, GL.UNSIGNED_INT);
}

/**
 * The same as `uniform1ui` from an array, for one element or several.
 * @webgl 2
 * @keepsChecks
 */
export function uniform1uiv(
  state: ContextState,
  location: LocationRecord | null,
  data: Uint32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.UNSIGNED_INT, data, srcOffset, srcLength);
}

/**
 * Sets a `uvec2` or a `bvec2`.
 * @webgl 2
 * @keepsChecks
 */
export function uniform2ui(
  state: ContextState,
  location: LocationRecord | null,
  x: GLuint,
  y: GLuint,
): void {
  ints[0] = x;
  ints[1] = y;
  setStaged(state, location, GL.UNSIGNED_INT_VEC2);
}

/**
 * The same as `uniform2ui` from an array, for one element or several.
 * @webgl 2
 * @keepsChecks
 */
export function uniform2uiv(
  state: ContextState,
  location: LocationRecord | null,
  data: Uint32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.UNSIGNED_INT_VEC2, data, srcOffset, srcLength);
}

/**
 * Sets a `uvec3` or a `bvec3`.
 * @webgl 2
 * @keepsChecks
 */
export function uniform3ui(
  state: ContextState,
  location: LocationRecord | null,
  x: GLuint,
  y: GLuint,
  z: GLuint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  setStaged(state, location, GL.UNSIGNED_INT_VEC3);
}

/**
 * The same as `uniform3ui` from an array, for one element or several.
 * @webgl 2
 * @keepsChecks
 */
export function uniform3uiv(
  state: ContextState,
  location: LocationRecord | null,
  data: Uint32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.UNSIGNED_INT_VEC3, data, srcOffset, srcLength);
}

/**
 * Sets a `uvec4` or a `bvec4`.
 * @webgl 2
 * @keepsChecks
 */
export function uniform4ui(
  state: ContextState,
  location: LocationRecord | null,
  x: GLuint,
  y: GLuint,
  z: GLuint,
  w: GLuint,
): void {
  ints[0] = x;
  ints[1] = y;
  ints[2] = z;
  ints[3] = w;
  setStaged(state, location, GL.UNSIGNED_INT_VEC4);
}

/**
 * The same as `uniform4ui` from an array, for one element or several.
 * @webgl 2
 * @keepsChecks
 */
export function uniform4uiv(
  state: ContextState,
  location: LocationRecord | null,
  data: Uint32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setList(state, location, GL.UNSIGNED_INT_VEC4, data, srcOffset, srcLength);
}
