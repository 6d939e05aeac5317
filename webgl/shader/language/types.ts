/** GLSL ES's types and reserved words. */

/** The kinds of number. */
export type Scalar = "float" | "int" | "uint" | "bool";

/** A member of a struct or of a uniform block. */
export interface Field {
  name: string;
  /** Its name for the driver. */
  code: string;
  type: Type;
  precision: string;
  rowMajor: boolean;
  /** How many scalars come before it in a constant's value. */
  offset: number;
}

/** A type. There is one object for each, but for arrays, so compare with `sameType`. */
export class Type {
  /** The components of a vector or of a matrix's column. Otherwise 1. */
  rows = 1;
  /** A matrix's columns. Otherwise 1. */
  columns = 1;
  /** How many scalars it holds. */
  size = 1;
  /** What an array holds. */
  element: Type | null = null;
  /** An array's length, which is 0 for `[]` until an initialiser gives it. */
  length = 0;
  fields: Map<string, Field> | null = null;
  /** Whether it is an array or holds one. */
  hasArray = false;
  /** Whether it is a sampler or holds one. */
  hasSampler = false;
  /** Levels of struct. */
  nesting = 0;
  /** OpenGL's constant for it. */
  glType = 0;
  /** The first version of GLSL ES that has it. */
  since = 100;

  constructor(
    readonly base: Scalar | "void" | "sampler" | "struct" | "block" | "array",
    /** How the user spells it. */
    readonly name: string,
    /** How the driver's code spells it. */
    readonly code: string = name,
  ) {}
}

/** The types that have a keyword. */
export const BUILT_IN_TYPES: Map<string, Type> = new Map();

function builtIn(base: Type["base"], name: string, glType: number, since: number): Type {
  const type = new Type(base, name);
  type.glType = glType;
  type.since = since;
  type.hasSampler = base === "sampler";
  BUILT_IN_TYPES.set(name, type);
  return type;
}

/** A scalar and its three vectors. */
function family(base: Scalar, prefix: string, glScalar: number, glVec2: number): Type[] {
  const since = base === "uint" ? 300 : 100;
  return [1, 2, 3, 4].map((rows) => {
    if (rows === 1) return builtIn(base, base, glScalar, since);
    const type = builtIn(base, `${prefix}vec${rows}`, glVec2 + rows - 2, since);
    type.rows = type.size = rows;
    return type;
  });
}

const VECTORS = {
  float: family("float", "", 0x1406, 0x8b50),
  int: family("int", "i", 0x1404, 0x8b53),
  uint: family("uint", "u", 0x1405, 0x8dc6),
  bool: family("bool", "b", 0x8b56, 0x8b57),
};

const MATRICES = [[0x8b5a, 0x8b65, 0x8b66], [0x8b67, 0x8b5b, 0x8b68], [0x8b69, 0x8b6a, 0x8b5c]]
  .map((glTypes, c) =>
    glTypes.map((glType, r) => {
      const longName = `mat${c + 2}x${r + 2}`;
      const type = builtIn(
        "float",
        c === r ? `mat${c + 2}` : longName,
        glType,
        c === r ? 100 : 300,
      );
      BUILT_IN_TYPES.set(longName, type);
      type.columns = c + 2;
      type.rows = r + 2;
      type.size = type.columns * type.rows;
      return type;
    })
  );

/** Every sampler type. */
export const SAMPLERS: Type[] = Object.entries({
  sampler2D: 0x8b5e,
  samplerCube: 0x8b60,
  sampler3D: 0x8b5f,
  sampler2DArray: 0x8dc1,
  sampler2DShadow: 0x8b62,
  sampler2DArrayShadow: 0x8dc4,
  samplerCubeShadow: 0x8dc5,
  isampler2D: 0x8dca,
  isampler3D: 0x8dcb,
  isamplerCube: 0x8dcc,
  isampler2DArray: 0x8dcf,
  usampler2D: 0x8dd2,
  usampler3D: 0x8dd3,
  usamplerCube: 0x8dd4,
  usampler2DArray: 0x8dd7,
}).map(([name, glType], i) => builtIn("sampler", name, glType, i < 2 ? 100 : 300));

export const VOID: Type = builtIn("void", "void", 0, 100);
export const FLOAT: Type = VECTORS.float[0];
export const INT: Type = VECTORS.int[0];
export const UINT: Type = VECTORS.uint[0];
export const BOOL: Type = VECTORS.bool[0];

/** The type that a keyword names in this version, if any. */
export function builtInType(name: string, version: number): Type | undefined {
  const type = BUILT_IN_TYPES.get(name);
  // mat2x2 and its kin are later names for old types.
  return version === 300 || (type?.since === 100 && type.name === name) ? type : undefined;
}

/** The scalar, vector or matrix type of this shape. */
export function numericType(base: Type["base"], rows: number, columns = 1): Type {
  return columns > 1 ? MATRICES[columns - 2][rows - 2] : VECTORS[base as Scalar][rows - 1];
}

export function arrayType(element: Type, length: number): Type {
  const type = new Type("array", `${element.name}[${length || ""}]`, `${element.code}[${length}]`);
  type.element = element;
  type.length = length;
  type.size = element.size * length;
  type.hasArray = true;
  type.hasSampler = element.hasSampler;
  type.nesting = element.nesting;
  return type;
}

/** A struct, or a block's instance. It fills in each field's offset. */
export function structType(
  base: "struct" | "block",
  name: string,
  code: string,
  fields: Field[],
): Type {
  const type = new Type(base, name, code);
  type.fields = new Map();
  type.size = 0;
  for (const field of fields) {
    type.fields.set(field.name, field);
    field.offset = type.size;
    type.size += field.type.size;
    type.hasArray ||= field.type.hasArray;
    type.hasSampler ||= field.type.hasSampler;
    type.nesting = Math.max(type.nesting, field.type.nesting + 1);
  }
  return type;
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.element !== null && a.element === b.element && a.length === b.length);
}

/** Whether it is a scalar, vector or matrix, of booleans too. */
export function isBasic({ base }: Type): boolean {
  return base === "float" || base === "int" || base === "bool" || base === "uint";
}

/** Whether it is a scalar or vector of either kind of integer. */
export function isIntegral({ base }: Type): boolean {
  return base === "int" || base === "uint";
}

/** `type name`, with an array's size after the name. */
export function declarator(type: Type, name: string): string {
  return type.element ? `${type.element.code} ${name}[${type.length}]` : `${type.code} ${name}`;
}

const WORDS = "attribute const uniform varying break continue do for while if else in out inout " +
  "true false lowp mediump highp precision invariant discard return struct asm class union enum " +
  "typedef template this goto switch default inline noinline volatile public static extern " +
  "external interface flat long short double half fixed unsigned superp input output hvec2 hvec3 " +
  "hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D sampler1DShadow sampler2DShadow " +
  "sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast namespace using";
const WORDS_OF_300 = "layout centroid smooth case coherent restrict readonly writeonly resource " +
  "atomic_uint noperspective patch sample subroutine common partition active filter image1D " +
  "image2D image3D imageCube iimage1D iimage2D iimage3D iimageCube uimage1D uimage2D uimage3D " +
  "uimageCube image1DArray image2DArray iimage1DArray iimage2DArray uimage1DArray uimage2DArray " +
  "imageBuffer iimageBuffer uimageBuffer sampler1DArray sampler1DArrayShadow isampler1D " +
  "isampler1DArray usampler1D usampler1DArray isampler2DRect usampler2DRect samplerBuffer " +
  "isamplerBuffer usamplerBuffer sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray " +
  "isampler2DMSArray usampler2DMSArray image1DShadow image2DShadow image1DArrayShadow " +
  "image2DArrayShadow";
const keywords: Record<number, Set<string>> = {};

/** Whether a word is a keyword of this version, or is kept for a later one. */
export function isKeyword(word: string, version: number): boolean {
  keywords[version] ??= new Set(`${WORDS} ${version === 300 ? WORDS_OF_300 : "packed"}`.split(" "));
  return keywords[version].has(word) || builtInType(word, version) !== undefined;
}
