// The `uniformMatrix` methods.
import type { LocationRecord } from "../../objects/uniform.ts";
import { GL } from "../generated/constants.ts";
import type { ContextState } from "../state.ts";
import type { Float32List, GLboolean, GLuint, GLuint64 } from "../types.ts";
import { setMatrices } from "../uniform_values.ts";

/**
 * Sets one `mat2` or several, column by column unless `transpose` is true.
 * @webgl 1
 * @keepsChecks
 */
export function uniformMatrix2fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT2, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat3` or several, column by column unless `transpose` is true.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniformMatrix3fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT3, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat4` or several, column by column unless `transpose` is true.
 * @webgl 1
 * @keepsChecks
 * @shortcut
 */
export function uniformMatrix4fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT4, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat2x3` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix2x3fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT2x3, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat2x4` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix2x4fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT2x4, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat3x2` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix3x2fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT3x2, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat3x4` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix3x4fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT3x4, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat4x2` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix4x2fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT4x2, transpose, data, srcOffset, srcLength);
}

/**
 * Sets one `mat4x3` or several, column by column unless `transpose` is true.
 * @webgl 2
 * @keepsChecks
 */
export function uniformMatrix4x3fv(
  state: ContextState,
  location: LocationRecord | null,
  transpose: GLboolean,
  data: Float32List,
  srcOffset: GLuint64 = 0,
  srcLength: GLuint = 0,
): void {
  setMatrices(state, location, GL.FLOAT_MAT4x3, transpose, data, srcOffset, srcLength);
}
