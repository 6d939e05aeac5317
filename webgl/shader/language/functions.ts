/** The signatures of GLSL ES's built-in functions. */
import type { Stage } from "../interface.ts";
import { BUILT_IN_TYPES, type Type } from "./types.ts";

/** One form of a built-in function. */
export interface BuiltInOverload {
  result: Type;
  parameters: Type[];
  /** The position of the `out` parameter, or -1. */
  out: number;
  /** The position of the texel offset, which must be a constant in range, or -1. */
  offset: number;
}

/** A built-in function as one kind of shader sees it. */
export interface BuiltInFunction {
  /** Its name for the driver. */
  code: string;
  overloads: BuiltInOverload[];
  /** Whether a call with constant arguments is a constant. */
  pure: boolean;
}

/*
 * A signature is the result and then the parameters, and `;` separates signatures. In a type:
 *
 *   N      1 to 4, where vecN is also float      V      2 to 4
 *   C, R   a matrix's columns and rows           g      nothing, i or u, as in gvec4
 *
 * Before a type, `>` marks an `out` parameter, `@` a texel offset, and `?` a last parameter that
 * only a fragment shader may pass.
 */
const UNARY = "vecN vecN";
const BINARY = "vecN vecN vecN";
const ORDERING = "bvecV vecV vecV;bvecV ivecV ivecV";

/** Keys are lists of names. */
type Table = Record<string, string>;

const EVERY_VERSION: Table = {
  "radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt": UNARY,
  "abs sign floor ceil fract normalize": UNARY,
  "atan pow mod min max step reflect": BINARY,
  "mod min max": "vecV vecV float",
  "clamp mix smoothstep faceforward": "vecN vecN vecN vecN",
  "clamp": "vecV vecV float float",
  "mix": "vecV vecV vecV float",
  "step": "vecV float vecV",
  "smoothstep": "vecV float float vecV",
  "length": "float vecN",
  "distance dot": "float vecN vecN",
  "cross": "vec3 vec3 vec3",
  "refract": "vecN vecN vecN float",
  "matrixCompMult": "matCxR matCxR matCxR",
  "lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual": ORDERING,
  "equal notEqual": "bvecV bvecV bvecV",
  "any all": "bool bvecV",
  "not": "bvecV bvecV",
};

const VERSION_300: Table = {
  "sinh cosh tanh asinh acosh atanh trunc round roundEven": UNARY,
  "abs sign": "ivecN ivecN",
  "modf": "vecN vecN >vecN",
  "min max": "ivecN ivecN ivecN;ivecV ivecV int;uvecN uvecN uvecN;uvecV uvecV uint",
  "clamp": "ivecN ivecN ivecN ivecN;ivecV ivecV int int;" +
    "uvecN uvecN uvecN uvecN;uvecV uvecV uint uint",
  "mix": "vecN vecN vecN bvecN",
  "isnan isinf": "bvecN vecN",
  "floatBitsToInt": "ivecN vecN",
  "floatBitsToUint": "uvecN vecN",
  "intBitsToFloat": "vecN ivecN",
  "uintBitsToFloat": "vecN uvecN",
  "packSnorm2x16 packUnorm2x16 packHalf2x16": "uint vec2",
  "unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16": "vec2 uint",
  "outerProduct": "matCxR vecR vecC",
  "transpose": "matRxC matCxR",
  "determinant": "float matV",
  "inverse": "matV matV",
  "lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual": "bvecV uvecV uvecV",
  "textureSize": "ivec2 gsampler2D int;ivec3 gsampler3D int;ivec2 gsamplerCube int;" +
    "ivec3 gsampler2DArray int;ivec2 sampler2DShadow int;ivec2 samplerCubeShadow int;" +
    "ivec3 sampler2DArrayShadow int",
  "texture": "gvec4 gsampler2D vec2 ?float;gvec4 gsampler3D vec3 ?float;" +
    "gvec4 gsamplerCube vec3 ?float;gvec4 gsampler2DArray vec3 ?float;" +
    "float sampler2DShadow vec3 ?float;float samplerCubeShadow vec4 ?float;" +
    "float sampler2DArrayShadow vec4",
  "textureProj": "gvec4 gsampler2D vec3 ?float;gvec4 gsampler2D vec4 ?float;" +
    "gvec4 gsampler3D vec4 ?float;float sampler2DShadow vec4 ?float",
  "textureLod": "gvec4 gsampler2D vec2 float;gvec4 gsampler3D vec3 float;" +
    "gvec4 gsamplerCube vec3 float;gvec4 gsampler2DArray vec3 float;" +
    "float sampler2DShadow vec3 float",
  "textureOffset": "gvec4 gsampler2D vec2 @ivec2 ?float;gvec4 gsampler3D vec3 @ivec3 ?float;" +
    "gvec4 gsampler2DArray vec3 @ivec2 ?float;float sampler2DShadow vec3 @ivec2 ?float",
  "texelFetch": "gvec4 gsampler2D ivec2 int;gvec4 gsampler3D ivec3 int;" +
    "gvec4 gsampler2DArray ivec3 int",
  "texelFetchOffset": "gvec4 gsampler2D ivec2 int @ivec2;gvec4 gsampler3D ivec3 int @ivec3;" +
    "gvec4 gsampler2DArray ivec3 int @ivec2",
  "textureProjOffset": "gvec4 gsampler2D vec3 @ivec2 ?float;gvec4 gsampler2D vec4 @ivec2 ?float;" +
    "gvec4 gsampler3D vec4 @ivec3 ?float;float sampler2DShadow vec4 @ivec2 ?float",
  "textureLodOffset": "gvec4 gsampler2D vec2 float @ivec2;gvec4 gsampler3D vec3 float @ivec3;" +
    "gvec4 gsampler2DArray vec3 float @ivec2;float sampler2DShadow vec3 float @ivec2",
  "textureProjLod": "gvec4 gsampler2D vec3 float;gvec4 gsampler2D vec4 float;" +
    "gvec4 gsampler3D vec4 float;float sampler2DShadow vec4 float",
  "textureProjLodOffset": "gvec4 gsampler2D vec3 float @ivec2;gvec4 gsampler2D vec4 float @ivec2;" +
    "gvec4 gsampler3D vec4 float @ivec3;float sampler2DShadow vec4 float @ivec2",
  "textureGrad": "gvec4 gsampler2D vec2 vec2 vec2;gvec4 gsampler3D vec3 vec3 vec3;" +
    "gvec4 gsamplerCube vec3 vec3 vec3;gvec4 gsampler2DArray vec3 vec2 vec2;" +
    "float sampler2DShadow vec3 vec2 vec2;float samplerCubeShadow vec4 vec3 vec3;" +
    "float sampler2DArrayShadow vec4 vec2 vec2",
  "textureGradOffset": "gvec4 gsampler2D vec2 vec2 vec2 @ivec2;" +
    "gvec4 gsampler3D vec3 vec3 vec3 @ivec3;gvec4 gsampler2DArray vec3 vec2 vec2 @ivec2;" +
    "float sampler2DShadow vec3 vec2 vec2 @ivec2;float sampler2DArrayShadow vec4 vec2 vec2 @ivec2",
  "textureProjGrad": "gvec4 gsampler2D vec3 vec2 vec2;gvec4 gsampler2D vec4 vec2 vec2;" +
    "gvec4 gsampler3D vec4 vec3 vec3;float sampler2DShadow vec4 vec2 vec2",
  "textureProjGradOffset": "gvec4 gsampler2D vec3 vec2 vec2 @ivec2;" +
    "gvec4 gsampler2D vec4 vec2 vec2 @ivec2;gvec4 gsampler3D vec4 vec3 vec3 @ivec3;" +
    "float sampler2DShadow vec4 vec2 vec2 @ivec2",
};

const VERSION_100: Table = {
  "texture2D": "vec4 sampler2D vec2 ?float",
  "texture2DProj": "vec4 sampler2D vec3 ?float;vec4 sampler2D vec4 ?float",
  "textureCube": "vec4 samplerCube vec3 ?float",
};

/** A GLSL ES 1.00 vertex shader has these. Fragment shaders get them with `EXT` by an extension. */
const EXPLICIT_LOD: Table = {
  "texture2DLod": "vec4 sampler2D vec2 float",
  "texture2DProjLod": "vec4 sampler2D vec3 float;vec4 sampler2D vec4 float",
  "textureCubeLod": "vec4 samplerCube vec3 float",
};

const EXPLICIT_GRADIENT: Table = {
  "texture2DGradEXT": "vec4 sampler2D vec2 vec2 vec2",
  "texture2DProjGradEXT": "vec4 sampler2D vec3 vec2 vec2;vec4 sampler2D vec4 vec2 vec2",
  "textureCubeGradEXT": "vec4 samplerCube vec3 vec3 vec3",
};

const DERIVATIVES: Table = { "dFdx dFdy fwidth": UNARY };

/** The built-in functions of one kind of shader. Each is worked out when it is first called. */
export class BuiltInFunctions {
  static readonly #kinds = new Map<string, BuiltInFunctions>();
  readonly #signatures = new Map<string, string[]>();
  readonly #functions = new Map<string, BuiltInFunction>();
  readonly #stage: Stage;

  /** The functions for a shader that has switched on these extensions. */
  static of(version: number, stage: Stage, extensions: Set<string>): BuiltInFunctions {
    const derivatives = extensions.has("GL_OES_standard_derivatives");
    const lod = extensions.has("GL_EXT_shader_texture_lod");
    const key = `${version} ${stage} ${derivatives} ${lod}`;
    let kind = this.#kinds.get(key);
    if (kind) return kind;
    this.#kinds.set(key, kind = new BuiltInFunctions(stage));
    kind.#add(EVERY_VERSION);
    kind.#add(version === 300 ? VERSION_300 : VERSION_100);
    if (stage === "fragment" && (version === 300 || derivatives)) kind.#add(DERIVATIVES);
    if (stage === "vertex" && version === 100) kind.#add(EXPLICIT_LOD);
    if (stage === "fragment" && lod) kind.#add(EXPLICIT_LOD, "EXT");
    if (lod) kind.#add(EXPLICIT_GRADIENT);
    return kind;
  }

  private constructor(stage: Stage) {
    this.#stage = stage;
  }

  get(name: string): BuiltInFunction | undefined {
    let result = this.#functions.get(name);
    if (result) return result;
    const signatures = this.#signatures.get(name);
    if (!signatures) return undefined;
    result = {
      // The driver's GLSL has one name for all kinds of sampler.
      code: name.replace(/2D|Cube|EXT/g, ""),
      overloads: signatures.join(";").split(";").flatMap(spellOut).flatMap((s) => this.#parse(s)),
      pure: !/^(tex|dFd|fwidth|modf)/.test(name),
    };
    this.#functions.set(name, result);
    return result;
  }

  #add(table: Table, suffix = ""): void {
    for (const names in table) {
      for (const name of names.split(" ")) {
        const earlier = this.#signatures.get(name + suffix);
        if (earlier) earlier.push(table[names]);
        else this.#signatures.set(name + suffix, [table[names]]);
      }
    }
  }

  #parse(signature: string): BuiltInOverload[] {
    const overload = { result: undefined!, parameters: [], out: -1, offset: -1 } as BuiltInOverload;
    const { parameters } = overload;
    for (const word of signature.split(" ")) {
      const name = ">@?".includes(word[0]) ? word.slice(1) : word;
      const type = BUILT_IN_TYPES.get(SCALAR_NAMES[name] ?? name)!;
      if (word[0] === "?") {
        if (this.#stage === "vertex") break;
        return [overload, { ...overload, parameters: [...parameters, type] }];
      }
      if (word[0] === ">") overload.out = parameters.length;
      if (word[0] === "@") overload.offset = parameters.length;
      if (overload.result) parameters.push(type);
      else overload.result = type;
    }
    return [overload];
  }
}

const SCALAR_NAMES: Table = { vec1: "float", ivec1: "int", uvec1: "uint", bvec1: "bool" };

/** Every signature that one with placeholders stands for. */
function spellOut(signature: string): string[] {
  const each = (text: string, letter: string, values: string[]) =>
    values.map((value) => text.replaceAll(letter, value));
  const sizes = ["2", "3", "4"];
  if (signature.includes("vecN")) return each(signature, "N", ["1", ...sizes]);
  if (signature.includes("V")) return each(signature, "V", sizes);
  if (signature.includes("CxR")) {
    return each(signature, "C", sizes).flatMap((s) => each(s, "R", sizes));
  }
  return signature.includes("gsampler") ? each(signature, "g", ["", "i", "u"]) : [signature];
}
