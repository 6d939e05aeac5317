// The GLSL types that reflection reports.
import { gl } from "../../gl/namespace.js";

export type Scalar = "float" | "double" | "int" | "uint" | "bool";

/** A scalar, vector or matrix. */
export interface NumericType {
  kind: "numeric";
  name: string;
  scalar: Scalar;
  rows: number;
  columns: number;
}

/** A sampler or an image. `shape` is what follows that word in its name, less "Shadow". */
export interface TextureType {
  kind: "sampler" | "image";
  name: string;
  scalar: Scalar;
  shape: string;
  shadow: boolean;
}

export type GlslType = NumericType | TextureType;

const SCALARS: [Scalar, glName: string, prefix: string][] = [
  ["float", "FLOAT", ""],
  ["double", "DOUBLE", "d"],
  ["int", "INT", "i"],
  ["uint", "UNSIGNED_INT", "u"],
  ["bool", "BOOL", "b"],
];

const SHAPES = {
  "1D": "1D",
  "2D": "2D",
  "3D": "3D",
  Cube: "CUBE",
  "2DRect": "2D_RECT",
  "1DArray": "1D_ARRAY",
  "2DArray": "2D_ARRAY",
  CubeArray: "CUBE_MAP_ARRAY",
  Buffer: "BUFFER",
  "2DMS": "2D_MULTISAMPLE",
  "2DMSArray": "2D_MULTISAMPLE_ARRAY",
};

/** Spells out every combination, and keeps those for which GL has a constant. */
function tabulate(): Map<unknown, GlslType> {
  const table = new Map<unknown, GlslType>();
  const add = (constant: string, type: GlslType) => {
    if (constant in gl) table.set(gl[constant as keyof typeof gl], type);
  };
  for (const [scalar, glName, prefix] of SCALARS) {
    const numeric = (name: string, rows: number, columns: number): NumericType => (
      { kind: "numeric", name, scalar, rows, columns }
    );
    add(glName, numeric(scalar, 1, 1));
    for (const rows of [2, 3, 4]) {
      add(`${glName}_VEC${rows}`, numeric(`${prefix}vec${rows}`, rows, 1));
      for (const columns of [2, 3, 4]) {
        const size = rows === columns ? rows : `${columns}x${rows}`;
        add(`${glName}_MAT${size}`, numeric(`${prefix}mat${size}`, rows, columns));
      }
    }
    for (const kind of ["sampler", "image"] as const) {
      for (const [shape, glShape] of Object.entries(SHAPES)) {
        const constant = `${prefix && `${glName}_`}${kind.toUpperCase()}_${glShape}`;
        const name = prefix + kind + shape;
        add(constant, { kind, name, scalar, shape, shadow: false });
        add(`${constant}_SHADOW`, { kind, name: `${name}Shadow`, scalar, shape, shadow: true });
      }
    }
  }
  return table;
}

let types: Map<unknown, GlslType> | undefined;

/** The type with that GL constant, or `undefined` for one that only an extension has. */
export function glslType(constant: number): GlslType | undefined {
  return (types ??= tabulate()).get(constant);
}
