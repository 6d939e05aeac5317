/** Variables, and those that GLSL ES has built in. */
import type { CompileOptions } from "../interface.ts";
import { DRAW_ID_UNIFORM } from "../names.ts";
import type { Value } from "./constants.ts";
import { MAX_DISTANCES } from "./extensions.ts";
import { arrayType, BOOL, FLOAT, INT, numericType, structType, type Type } from "./types.ts";

/** Where a variable lives. `local` includes parameters. */
export type Storage = "const" | "local" | "global" | "uniform" | "input" | "output";

export class VariableSymbol {
  readonly kind = "variable";
  /** The value of a constant. */
  value: Value | null = null;
  /** What it is, if that means that it cannot be assigned to: "a uniform". */
  readOnlyAs: string;
  /** Whether it counts the turns of a GLSL ES 1.00 `for` loop. */
  isLoopIndex = false;
  used = false;
  /** Where an input, output or uniform is declared. */
  line = 0;
  precision = "";
  location = -1;
  /** `flat`, `noperspective`, or empty for `smooth`. */
  interpolation = "";
  /** Whether it is a fragment output that is the second source of blending. */
  secondary = false;
  /** For a built-in array whose constant indices decide its size, the size so far. Otherwise -1. */
  impliedLength = -1;
  invariant = false;

  constructor(
    readonly name: string,
    /** Its name for the driver. */
    readonly code: string,
    public type: Type,
    readonly storage: Storage,
  ) {
    this.readOnlyAs = READ_ONLY[storage];
  }
}

const READ_ONLY: Record<Storage, string> = {
  const: "a constant",
  uniform: "a uniform",
  input: "an input",
  local: "",
  global: "",
  output: "",
};

/** The struct that `gl_DepthRange` is. */
export function depthRangeType(): Type {
  const name = "gl_DepthRangeParameters";
  const fields = ["near", "far", "diff"]
    .map((name) => ({
      name,
      code: name,
      type: FLOAT,
      precision: "highp",
      rowMajor: false,
      offset: 0,
    }));
  return structType("struct", name, name, fields);
}

function limitNamed(name: string, options: CompileOptions, version: number): number | undefined {
  const { limits, webgl, extensions } = options;
  const values: Record<string, number> = {
    gl_MaxVertexAttribs: limits.maxVertexAttribs,
    gl_MaxVertexUniformVectors: limits.maxVertexUniformVectors,
    gl_MaxFragmentUniformVectors: limits.maxFragmentUniformVectors,
    gl_MaxVertexTextureImageUnits: limits.maxVertexTextureImageUnits,
    gl_MaxCombinedTextureImageUnits: limits.maxCombinedTextureImageUnits,
    gl_MaxTextureImageUnits: limits.maxTextureImageUnits,
    gl_MaxDrawBuffers: webgl === 2 || extensions.has("WEBGL_draw_buffers")
      ? limits.maxDrawBuffers
      : 1,
    ...version === 100 ? { gl_MaxVaryingVectors: limits.maxVaryingVectors } : {
      gl_MaxVertexOutputVectors: limits.maxVertexOutputVectors,
      gl_MaxFragmentInputVectors: limits.maxFragmentInputVectors,
      gl_MinProgramTexelOffset: limits.minProgramTexelOffset,
      gl_MaxProgramTexelOffset: limits.maxProgramTexelOffset,
    },
  };
  return values[name];
}

/** The variable, or the value of the constant, that an extension with driver support adds. */
function extensionVariable(
  name: string,
  { stage, target, limits }: CompileOptions,
  version: number,
  extensions: Set<string>,
): VariableSymbol | number | undefined {
  const variable = (type: Type, storage: Storage, code = name) =>
    new VariableSymbol(name, code, type, storage);
  if (extensions.has("GL_ANGLE_clip_cull_distance")) {
    if (name === "gl_MaxClipDistances") return MAX_DISTANCES;
    if (name === "gl_MaxCullDistances" || name === "gl_MaxCombinedClipAndCullDistances") {
      return target.cullDistances ? MAX_DISTANCES : 0;
    }
    if (name === "gl_ClipDistance" || name === "gl_CullDistance") {
      const type = arrayType(FLOAT, MAX_DISTANCES);
      // Code behind `if (gl_MaxCullDistances > 0)` must compile where there are none.
      const distances = name === "gl_CullDistance" && !target.cullDistances
        ? variable(type, "global", "webgl_CullDistance")
        : variable(type, stage === "vertex" ? "output" : "input");
      distances.impliedLength = 0;
      return distances;
    }
  }
  if (extensions.has("GL_EXT_blend_func_extended")) {
    if (name === "gl_MaxDualSourceDrawBuffersEXT") return 1;
    const isData = name === "gl_SecondaryFragDataEXT";
    if (
      (isData || name === "gl_SecondaryFragColorEXT") && stage === "fragment" && version === 100
    ) {
      const vec4 = numericType("float", 4);
      const color = variable(isData ? arrayType(vec4, 1) : vec4, "output", "webgl_SecondaryColor");
      color.secondary = true;
      return color;
    }
  }
  if (!extensions.has("GL_OES_sample_variables")) return;
  if (name === "gl_MaxSamples") return limits.maxSamples;
  if (stage === "vertex") return;
  if (name === "gl_SampleID" || name === "gl_NumSamples") return variable(INT, "input");
  if (name === "gl_SamplePosition") return variable(numericType("float", 2), "input");
  if (name === "gl_SampleMaskIn") return variable(arrayType(INT, 1), "input");
  if (name === "gl_SampleMask") return variable(arrayType(INT, 1), "output");
}

/**
 * A new symbol for the built-in variable of this name, if this kind of shader has it.
 *
 * @param extensions Those that the shader has switched on.
 */
export function builtInVariable(
  name: string,
  options: CompileOptions,
  version: number,
  extensions: Set<string>,
): VariableSymbol | undefined {
  const variable = (type: Type, storage: Storage, code = name) =>
    new VariableSymbol(name, code, type, storage);
  const vec4 = numericType("float", 4);
  if (options.stage === "vertex") {
    if (name === "gl_Position") return variable(vec4, "output");
    if (name === "gl_PointSize") return variable(FLOAT, "output");
    if (version === 300 && (name === "gl_VertexID" || name === "gl_InstanceID")) {
      return variable(INT, "input");
    }
    if (name === "gl_DrawID" && extensions.has("GL_ANGLE_multi_draw")) {
      return variable(INT, "input", DRAW_ID_UNIFORM);
    }
  } else {
    if (name === "gl_FragCoord") return variable(vec4, "input");
    if (name === "gl_FrontFacing") return variable(BOOL, "input");
    if (name === "gl_PointCoord") return variable(numericType("float", 2), "input");
    if (name === "gl_FragDepth" && version === 300) return variable(FLOAT, "output");
    if (name === "gl_FragDepthEXT" && extensions.has("GL_EXT_frag_depth")) {
      return variable(FLOAT, "output", "gl_FragDepth");
    }
    if (name === "gl_FragColor" && version === 100) {
      return variable(vec4, "output", "webgl_FragColor");
    }
    if (name === "gl_FragData" && version === 100) {
      const length = extensions.has("GL_EXT_draw_buffers") ? options.limits.maxDrawBuffers : 1;
      return variable(arrayType(vec4, length), "output", "webgl_FragData");
    }
  }
  const added = extensionVariable(name, options, version, extensions);
  if (added instanceof VariableSymbol) return added;
  const limit = added ?? limitNamed(name, options, version);
  if (limit === undefined) return undefined;
  // The driver's own constant may differ from what the context reports.
  const constant = variable(INT, "const", `(${limit})`);
  constant.value = [limit];
  return constant;
}
