// The types that the templates are written for.

/** One of the two floating-point formats. */
export interface Precision {
  readonly suffix: "f" | "d";
  readonly word: string;
  readonly array: string;
  /** The function of helpers/storage.ts that allocates a value. */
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

/** A shape that exists in both precisions. */
export interface FloatShape extends Shape {
  readonly precision: Precision;
}

export interface MatrixShape extends FloatShape {
  readonly columns: number;
  readonly rows: number;
}

function floats(brand: string, length: number, what: string, precision: Precision): FloatShape {
  return {
    name: brand + precision.suffix,
    brand,
    like: `${brand}Like`,
    length,
    array: precision.array,
    newValue: `${precision.allocate}(${length})`,
    summary: `${what} in ${precision.word} precision`,
    precision,
  };
}

export function vectorShape(n: number, precision: Precision): FloatShape {
  return floats(`Vec${n}`, n, `A ${n}D vector`, precision);
}

export function matrixShape(columns: number, rows: number, precision: Precision): MatrixShape {
  const [brand, what] = columns === rows
    ? [`Mat${rows}`, `${rows}x${rows} matrix`]
    : [`Mat${columns}x${rows}`, `matrix of ${columns} columns and ${rows} rows`];
  return { ...floats(brand, columns * rows, `A column-major ${what}`, precision), columns, rows };
}

/** All nine shapes of matrix. */
export function matrixShapes(precision: Precision): MatrixShape[] {
  return [2, 3, 4].flatMap((c) => [2, 3, 4].map((r) => matrixShape(c, r, precision)));
}

export const isSquare = ({ columns, rows }: MatrixShape) => columns === rows;

/** Whether it is an affine transform whose constant last row is left out: 3x2 or 4x3. */
export const isAffine = ({ columns, rows }: MatrixShape) => columns === rows + 1;

/** Whether its last column can be a translation. */
export const transformsPoints = (mat: MatrixShape) =>
  isAffine(mat) || (isSquare(mat) && mat.rows > 2);

export function quaternionShape(precision: Precision): FloatShape {
  return floats("Quat", 4, "A quaternion (x, y, z, w)", precision);
}

const GEOMETRY = {
  Ray: [6, "A ray (its origin, then its direction)"],
  Plane: [4, "A plane (its unit normal n, then the constant c of dot(n, p) + c = 0)"],
  Box: [6, "An axis-aligned box (its least corner, then its greatest)"],
  Sphere: [4, "A sphere (its centre, then its radius)"],
  Frustum: [24, "A viewing volume (six planes that face inwards)"],
} as const;

export function geometryShape(brand: keyof typeof GEOMETRY, precision: Precision): FloatShape {
  const [length, what] = GEOMETRY[brand];
  return floats(brand, length, what, precision);
}

/** An integer vector, which is also an argument for the float vector of its size. */
export function integerShape(n: number, suffix: string, array: string, what: string): Shape {
  return {
    ...vectorShape(n, SINGLE),
    name: `Vec${n}${suffix}`,
    array,
    // A byte stream takes over the whole buffer of a Uint8Array, so those must not share one.
    newValue: array === "Uint8Array" ? `new Uint8Array(${n})` : `newIntegers(${array}, ${n})`,
    summary: `A ${n}D vector of ${what}`,
  };
}

const colorModel = (n: number) => "RGBA".slice(0, n);

/** A float colour also counts as a vector, so that `Vec3f.lerp` can blend two colours. */
export function floatColorShape(n: number): Shape {
  const summary = `An ${colorModel(n)} colour with channels from 0 to 1`;
  return { ...vectorShape(n, SINGLE), name: `Color${n}f`, newValue: `newColor(${n})`, summary };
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
