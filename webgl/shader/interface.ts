/** What a context gives to the shader pass, and what it gets back. */

/** The two kinds of shader. */
export type Stage = "vertex" | "fragment";

/** The limits that the context reports through `getParameter`. */
export interface ShaderLimits {
  maxVertexAttribs: number;
  maxVertexUniformVectors: number;
  maxFragmentUniformVectors: number;
  maxVaryingVectors: number;
  maxVertexTextureImageUnits: number;
  maxTextureImageUnits: number;
  maxCombinedTextureImageUnits: number;
  /** The driver's value. A WebGL 1 shader sees 1 until WEBGL_draw_buffers is enabled. */
  maxDrawBuffers: number;
  maxVertexOutputVectors: number;
  maxFragmentInputVectors: number;
  minProgramTexelOffset: number;
  maxProgramTexelOffset: number;
  maxSamples: number;
}

/** The context that a shader is compiled for. */
export interface CompileOptions {
  stage: Stage;
  webgl: 1 | 2;
  /** The driver's kind, its GLSL version as `#version` spells it, and whether it can cull. */
  target: { es: boolean; version: number; cullDistances?: boolean };
  /** The extensions that the program has enabled, by their WebGL names. */
  extensions: { has(name: string): boolean };
  limits: ShaderLimits;
}

/** An input, output or uniform of a shader, or a member of a struct or block. */
export interface Variable {
  /** The name in the user's source. */
  name: string;
  /** OpenGL's constant for the type, or for an array's elements. 0 for a struct. */
  type: number;
  /** The type as GLSL spells it, without an array's size. "struct" for one with no name. */
  typeName: string;
  base: "float" | "int" | "uint" | "bool" | "sampler" | "struct";
  /** A matrix's columns, each of which takes one location. Otherwise 1. */
  columns: number;
  /** The components of a vector or of a matrix's column. Otherwise 1. */
  rows: number;
  /** 0 for what is not an array. */
  arraySize: number;
  fields: readonly Variable[];
  /** Whether the source mentions it anywhere, even in code that never runs. */
  used: boolean;
  /** From `layout(location = n)`, or -1. A fragment output always has one. */
  location: number;
  /** Empty for a type that has no precision. */
  precision: string;
  /** `flat`, `noperspective`, or empty for `smooth`. */
  interpolation: string;
  /** Whether it is a fragment output that is the second source of blending. */
  secondary: boolean;
  invariant: boolean;
  rowMajor: boolean;
}

/** A uniform block. */
export interface Block {
  name: string;
  /** Empty when the members are global names. */
  instanceName: string;
  /** 0 for what is not an array. */
  arraySize: number;
  rowMajor: boolean;
  fields: readonly Variable[];
}

/** The result of `compileShader`. The lists are empty when it failed. */
export interface CompiledShader {
  ok: boolean;
  /** Any warnings and then the first error, as lines of the form `ERROR: 0:12: ...`. */
  log: string;
  /** ASCII source for the driver, or nothing when it failed. */
  code: string;
  stage: Stage;
  version: 100 | 300;
  /** Attributes, or a fragment shader's varyings. */
  inputs: Variable[];
  /** A vertex shader's varyings, or fragment outputs, with gl_FragColor or gl_FragData if used. */
  outputs: Variable[];
  uniforms: Variable[];
  blocks: Block[];
  /** The built-in variables that are declared invariant. */
  invariantBuiltIns: string[];
  /** Whether it reads gl_DrawID, which the context must then set through `DRAW_ID_UNIFORM`. */
  usesDrawId: boolean;
}
