// The types that the templates are written for.

/** One of the two floating-point formats. */
export interface Precision {
  readonly suffix: "f" | "d";
  readonly word: string;
  readonly array: string;
  /** The function of math/internal/storage.ts that allocates a value. */
  readonly allocate: string;
  /** The relative error that a few roundings leave in an element, as source text. */
  readonly rounding: string;
  /** The default of `approxEqual`, as source text. */
  readonly tolerance: string;
  /** The function that prints an element. */
  readonly format: string;
}

export const SINGLE: Precision = {
  suffix: "f",
  word: "single",
  array: "Float32Array",
  allocate: "newFloat32",
  rounding: "2 ** -21",
  tolerance: "1e-5",
  format: "formatSingle",
};

export const DOUBLE: Precision = {
  suffix: "d",
  word: "double",
  array: "Float64Array",
  allocate: "newFloat64",
  rounding: "2 ** -47",
  tolerance: "1e-12",
  format: "String",
};

/** A public type whose values are typed arrays of one length. */
export interface Shape {
  /** The type and its module: `Vec3f`. */
  readonly name: string;
  /** The tag by which the type checker tells shapes apart: `Vec3`. */
  readonly brand: string;
  /** The type of arguments: `Vec3Like`. */
  readonly like: string;
  readonly length: number;
  readonly array: string;
  /** An expression that allocates a value. */
  readonly newValue: string;
  /** What a value is, for documentation: "A 3D vector in single precision". */
  readonly summary: string;
}

function floats(brand: string, length: number, what: string, precision: Precision): Shape {
  return {
    name: brand + precision.suffix,
    brand,
    like: `${brand}Like`,
    length,
    array: precision.array,
    newValue: `${precision.allocate}(${length})`,
    summary: `${what} in ${precision.word} precision`,
  };
}

export function vectorShape(n: number, precision: Precision): Shape {
  return floats(`Vec${n}`, n, `A ${n}D vector`, precision);
}

export function matrixShape(n: number, precision: Precision): Shape {
  return floats(`Mat${n}`, n * n, `A column-major ${n}x${n} matrix`, precision);
}

export function quaternionShape(precision: Precision): Shape {
  return floats("Quat", 4, "A quaternion (x, y, z, w)", precision);
}

/** An integer vector, which is also an argument for the float vector of its size. */
export function integerShape(n: number, suffix: string, array: string, what: string): Shape {
  return {
    ...vectorShape(n, SINGLE),
    name: `Vec${n}${suffix}`,
    array,
    newValue: `newIntegers(${array}, ${n})`,
    summary: `A ${n}D vector of ${what}`,
  };
}

const colorModel = (n: number) => "RGBA".slice(0, n);

/** A float colour also counts as a vector, so that `Vec3f.lerp` can blend two colours. */
export function floatColorShape(n: number): Shape {
  const summary = `An ${colorModel(n)} colour with channels from 0 to 1`;
  return { ...vectorShape(n, SINGLE), name: `Color${n}f`, summary };
}

/** A byte colour does not count as a vector, so it cannot be mistaken for a float colour. */
export function byteColorShape(n: number): Shape {
  const name = `Color${n}ub`;
  return {
    ...integerShape(n, "ub", "Uint8Array", "bytes"),
    name,
    brand: name,
    like: `${name}Like`,
    summary: `An ${colorModel(n)} colour with channels from 0 to 255`,
  };
}
