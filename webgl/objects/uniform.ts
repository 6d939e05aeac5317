// Uniforms, their locations, and the types that GLSL variables can have.
import { GL } from "../context/generated/constants.ts";
import { illegalConstructor, makeHandle } from "./object.ts";
import type { Executable, Variable } from "./program.ts";
import { Reads } from "./texture.ts";

/** Says which uniform to set or read. `getUniformLocation` makes one. */
export class WebGLUniformLocation {
  /** Only a context makes these. */
  private constructor() {
    throw illegalConstructor("WebGLUniformLocation");
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return "WebGLUniformLocation";
  }
}

/** The make-up of a GLSL type. */
export interface Shape {
  readonly scalar: "float" | "int" | "uint" | "bool" | "sampler";
  readonly columns: number;
  readonly rows: number;
  /** For a sampler, its target's index in `TEXTURE_TARGETS`, and one of `Reads`. */
  readonly slot: number;
  readonly reads: number;
}

function makeShapes(): Map<number, Shape> {
  const shapes = new Map<number, Shape>();
  const add = (type: number, scalar: Shape["scalar"], columns = 1, rows = 1, slot = 0, reads = 0) =>
    shapes.set(type, { scalar, columns, rows, slot, reads });
  const vectors = (scalar: Shape["scalar"], ...types: number[]) =>
    types.forEach((type, i) => add(type, scalar, 1, i + 1));
  const matrices = (columns: number, ...types: number[]) =>
    types.forEach((type, i) => add(type, "float", columns, i + 2));
  const samplers = (reads: number, ...types: number[]) =>
    types.forEach((type, slot) => type && add(type, "sampler", 1, 1, slot, reads));

  vectors("float", GL.FLOAT, GL.FLOAT_VEC2, GL.FLOAT_VEC3, GL.FLOAT_VEC4);
  vectors("int", GL.INT, GL.INT_VEC2, GL.INT_VEC3, GL.INT_VEC4);
  vectors(
    "uint",
    GL.UNSIGNED_INT,
    GL.UNSIGNED_INT_VEC2,
    GL.UNSIGNED_INT_VEC3,
    GL.UNSIGNED_INT_VEC4,
  );
  vectors("bool", GL.BOOL, GL.BOOL_VEC2, GL.BOOL_VEC3, GL.BOOL_VEC4);
  matrices(2, GL.FLOAT_MAT2, GL.FLOAT_MAT2x3, GL.FLOAT_MAT2x4);
  matrices(3, GL.FLOAT_MAT3x2, GL.FLOAT_MAT3, GL.FLOAT_MAT3x4);
  matrices(4, GL.FLOAT_MAT4x2, GL.FLOAT_MAT4x3, GL.FLOAT_MAT4);
  samplers(Reads.floats, GL.SAMPLER_2D, GL.SAMPLER_CUBE, GL.SAMPLER_3D, GL.SAMPLER_2D_ARRAY);
  samplers(
    Reads.ints,
    GL.INT_SAMPLER_2D,
    GL.INT_SAMPLER_CUBE,
    GL.INT_SAMPLER_3D,
    GL.INT_SAMPLER_2D_ARRAY,
  );
  samplers(
    Reads.uints,
    GL.UNSIGNED_INT_SAMPLER_2D,
    GL.UNSIGNED_INT_SAMPLER_CUBE,
    GL.UNSIGNED_INT_SAMPLER_3D,
    GL.UNSIGNED_INT_SAMPLER_2D_ARRAY,
  );
  samplers(
    Reads.comparisons,
    GL.SAMPLER_2D_SHADOW,
    GL.SAMPLER_CUBE_SHADOW,
    0,
    GL.SAMPLER_2D_ARRAY_SHADOW,
  );
  return shapes;
}

let shapes: Map<number, Shape> | undefined;

/** The shape of a type such as `FLOAT_VEC3`. */
export function shapeOf(type: number): Shape {
  return (shapes ??= makeShapes()).get(type)!;
}

/** An active uniform. */
export interface Uniform extends Variable {
  /** Its index among the driver's active uniforms, which include some of our own. */
  driverIndex: number;
  /** Where its values start in the executable's memory. A member of a block has none there. */
  offset: number;
}

/** What is behind a location: a uniform, or an array of them from one element on. */
export class LocationRecord {
  readonly handle: WebGLUniformLocation = makeHandle(WebGLUniformLocation, this);
  readonly type: number;
  readonly shape: Shape;
  /** The number of values in one element. */
  readonly components: number;
  /** The number of elements from this one to the end of the array. */
  readonly elements: number;
  readonly isArray: boolean;
  /** Where this element is in the executable's memory, as an index and as an address. */
  readonly offset: number;
  readonly pointer: Deno.PointerValue;
  /** The same memory, from this element on. */
  readonly floats: Float32Array;

  /** @param location The driver's location of the element. */
  constructor(
    readonly executable: Executable,
    uniform: Uniform,
    element: number,
    readonly location: number,
  ) {
    this.type = uniform.type;
    this.shape = shapeOf(uniform.type);
    this.components = this.shape.columns * this.shape.rows;
    this.elements = uniform.size - element;
    this.isArray = uniform.name.endsWith("]");
    this.offset = uniform.offset + element * this.components;
    this.floats = executable.floats.subarray(this.offset);
    this.pointer = Deno.UnsafePointer.of(this.floats as Float32Array<ArrayBuffer>);
  }

  get kind(): "WebGLUniformLocation" {
    return "WebGLUniformLocation";
  }
}
