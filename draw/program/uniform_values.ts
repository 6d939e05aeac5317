// Setting uniforms that hold numbers.
import * as check from "../../ffi/checks.ts";
import { describe } from "../../ffi/describe.ts";
import { gl } from "../../gl/namespace.js";
import { elementOf } from "../element_types.ts";
import type { NumericType } from "./glsl_types.ts";

/** Something of a program that can be set by name. */
export interface Input {
  /** The program is bound during the call; `inUse` says whether it will stay so. */
  set(value: unknown, inUse: boolean): void;
}

export const SET = "Program.set";

type Storage = Float32Array | Float64Array | Int32Array | Uint32Array;
type Upload = (location: number, count: number, values: never) => void;

// Each entry reads its function at the time of the call, because `gl` binds them late.
const UPLOADS: Record<string, Upload> = {
  float: (l, n, v) => gl.uniform1fv(l, n, v),
  vec2: (l, n, v) => gl.uniform2fv(l, n, v),
  vec3: (l, n, v) => gl.uniform3fv(l, n, v),
  vec4: (l, n, v) => gl.uniform4fv(l, n, v),
  double: (l, n, v) => gl.uniform1dv(l, n, v),
  dvec2: (l, n, v) => gl.uniform2dv(l, n, v),
  dvec3: (l, n, v) => gl.uniform3dv(l, n, v),
  dvec4: (l, n, v) => gl.uniform4dv(l, n, v),
  int: (l, n, v) => gl.uniform1iv(l, n, v),
  ivec2: (l, n, v) => gl.uniform2iv(l, n, v),
  ivec3: (l, n, v) => gl.uniform3iv(l, n, v),
  ivec4: (l, n, v) => gl.uniform4iv(l, n, v),
  uint: (l, n, v) => gl.uniform1uiv(l, n, v),
  uvec2: (l, n, v) => gl.uniform2uiv(l, n, v),
  uvec3: (l, n, v) => gl.uniform3uiv(l, n, v),
  uvec4: (l, n, v) => gl.uniform4uiv(l, n, v),
  mat2: (l, n, v) => gl.uniformMatrix2fv(l, n, false, v),
  mat3: (l, n, v) => gl.uniformMatrix3fv(l, n, false, v),
  mat4: (l, n, v) => gl.uniformMatrix4fv(l, n, false, v),
  mat2x3: (l, n, v) => gl.uniformMatrix2x3fv(l, n, false, v),
  mat2x4: (l, n, v) => gl.uniformMatrix2x4fv(l, n, false, v),
  mat3x2: (l, n, v) => gl.uniformMatrix3x2fv(l, n, false, v),
  mat3x4: (l, n, v) => gl.uniformMatrix3x4fv(l, n, false, v),
  mat4x2: (l, n, v) => gl.uniformMatrix4x2fv(l, n, false, v),
  mat4x3: (l, n, v) => gl.uniformMatrix4x3fv(l, n, false, v),
  dmat2: (l, n, v) => gl.uniformMatrix2dv(l, n, false, v),
  dmat3: (l, n, v) => gl.uniformMatrix3dv(l, n, false, v),
  dmat4: (l, n, v) => gl.uniformMatrix4dv(l, n, false, v),
  dmat2x3: (l, n, v) => gl.uniformMatrix2x3dv(l, n, false, v),
  dmat2x4: (l, n, v) => gl.uniformMatrix2x4dv(l, n, false, v),
  dmat3x2: (l, n, v) => gl.uniformMatrix3x2dv(l, n, false, v),
  dmat3x4: (l, n, v) => gl.uniformMatrix3x4dv(l, n, false, v),
  dmat4x2: (l, n, v) => gl.uniformMatrix4x2dv(l, n, false, v),
  dmat4x3: (l, n, v) => gl.uniformMatrix4x3dv(l, n, false, v),
};

const STORAGE = {
  float: Float32Array,
  double: Float64Array,
  int: Int32Array,
  uint: Uint32Array,
  bool: Int32Array,
};

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || elementOf(value) !== undefined;
}

/** A scalar, vector or matrix, or an array of up to `capacity` of them. */
export class ValueInput implements Input {
  /** How an error about this uniform starts. */
  readonly #what: string;
  readonly #type: NumericType;
  readonly #location: number;
  readonly #capacity: number;
  readonly #size: number;
  readonly #storage: new (length: number) => Storage;
  readonly #upload: Upload;
  #converted: Storage | undefined;

  constructor(name: string, type: NumericType, location: number, capacity = 1) {
    const brackets = capacity === 1 ? "" : `[${capacity < Infinity ? capacity : ""}]`;
    this.#what = `${SET}: ${type.name} ${name}${brackets}`;
    this.#type = type;
    this.#location = location;
    this.#capacity = capacity;
    this.#size = type.rows * type.columns;
    this.#storage = STORAGE[type.scalar];
    this.#upload = UPLOADS[type.name.replace("bool", "int").replace("bvec", "ivec")];
  }

  set(value: unknown): void {
    if (value instanceof this.#storage && value.length === this.#size) {
      this.#upload(this.#location, 1, value as never);
    } else this.#convert(value);
  }

  #convert(value: unknown): void {
    const size = this.#size, list = isList(value);
    const nested = list && this.#capacity > 1 && size > 1 && isList(value[0]);
    const count = nested ? value.length : (list ? value.length : 1) / size;
    if (!Number.isInteger(count) || count < 1 || count > this.#capacity) throw this.#misfit(value);
    if (value instanceof this.#storage) return this.#upload(this.#location, count, value as never);
    if (!this.#converted || this.#converted.length < count * size) {
      this.#converted = new this.#storage(count * size);
    }
    const into = this.#converted;
    if (!list) into[0] = this.#number(value);
    else if (!nested) {
      for (let i = 0; i < value.length; i++) into[i] = this.#number(value[i]);
    } else {
      for (let i = 0; i < count; i++) {
        const item = value[i];
        if (!isList(item) || item.length !== size) throw this.#misfit(item);
        for (let j = 0; j < size; j++) into[i * size + j] = this.#number(item[j]);
      }
    }
    this.#upload(this.#location, count, into as never);
  }

  #number(value: unknown): number {
    switch (this.#type.scalar) {
      case "int":
        return check.integer(this.#what, value, -check.MAX_INT - 1);
      case "uint":
        return check.integer(this.#what, value, 0, 0xffffffff);
      case "bool":
        if (typeof value === "boolean" || value === 0 || value === 1) return Number(value);
        throw check.wrongType(this.#what, "true or false", value);
      default:
        if (typeof value === "number") return value;
        throw check.wrongType(this.#what, this.#size > 1 ? "numbers" : "a number", value);
    }
  }

  #misfit(value: unknown): Error {
    const values = this.#size === 1 ? "1 value" : `${this.#size} values`;
    const each = this.#capacity > 1 ? " for each element" : "";
    return new TypeError(`${this.#what} takes ${values}${each}, not ${describe(value)}`);
  }
}
