// The kinds of number that buffers and textures hold.
import { gl } from "../gl/namespace.js";

/** A typed array of numbers. */
export type NumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float16Array
  | Float32Array
  | Float64Array;

/** The kind of number in a typed array: `"float32"` for a `Float32Array`, and so on. */
export type ElementType =
  | "int8"
  | "uint8"
  | "int16"
  | "uint16"
  | "int32"
  | "uint32"
  | "float16"
  | "float32"
  | "float64";

export interface Element {
  name: ElementType;
  glType: number;
  bytes: number;
  integer: boolean;
  array: new (length: number) => NumberArray;
}

function element(
  name: ElementType,
  glType: number,
  array: Element["array"] & { BYTES_PER_ELEMENT: number },
): Element {
  return { name, glType, bytes: array.BYTES_PER_ELEMENT, integer: name.includes("int"), array };
}

export const ELEMENTS: Record<ElementType, Element> = {
  int8: element("int8", gl.BYTE, Int8Array),
  uint8: element("uint8", gl.UNSIGNED_BYTE, Uint8Array),
  int16: element("int16", gl.SHORT, Int16Array),
  uint16: element("uint16", gl.UNSIGNED_SHORT, Uint16Array),
  int32: element("int32", gl.INT, Int32Array),
  uint32: element("uint32", gl.UNSIGNED_INT, Uint32Array),
  float16: element("float16", gl.HALF_FLOAT, Float16Array),
  float32: element("float32", gl.FLOAT, Float32Array),
  float64: element("float64", gl.DOUBLE, Float64Array),
};

const ALL = Object.values(ELEMENTS);

/** What `value` holds, or `undefined` if it is no typed array of numbers. */
export function elementOf(value: unknown): Element | undefined {
  for (let i = 0; i < ALL.length; i++) if (value instanceof ALL[i].array) return ALL[i];
  return value instanceof Uint8ClampedArray ? ELEMENTS.uint8 : undefined;
}
