import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import type { CompiledShader } from "../shader/mod.ts";
import { illegalConstructor, ObjectRecord, recordOf, WebGLObject } from "./object.ts";
import type { ShaderRecord } from "./shader.ts";
import type { Uniform } from "./uniform.ts";

/** A vertex shader and a fragment shader, linked together. `createProgram` makes one. */
export class WebGLProgram extends WebGLObject {}

/** An attribute, uniform or captured output of a linked program. */
export class WebGLActiveInfo {
  /** Only a context makes these. */
  private constructor() {
    throw illegalConstructor("WebGLActiveInfo");
  }

  /** The number of elements of an array, and otherwise 1. */
  get size(): number {
    return recordOf<Variable>(this).size;
  }

  /** Its type, such as `FLOAT_VEC3`. */
  get type(): number {
    return recordOf<Variable>(this).type;
  }

  /** Its name, which for an array of uniforms ends in `[0]`. */
  get name(): string {
    return recordOf<Variable>(this).name;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return "WebGLActiveInfo";
  }
}

/** What is behind a WebGLActiveInfo. */
export interface Variable {
  name: string;
  type: number;
  size: number;
}

/** An active attribute. A built-in one has the location -1. */
export interface Attribute extends Variable {
  location: number;
}

/** An active uniform block. */
export interface Block {
  name: string;
  bytes: number;
  binding: number;
}

/** One sampler, or one element of an array of them. */
export interface SamplerUse {
  /** Where its texture unit is in the executable's `ints`. */
  readonly offset: number;
  readonly type: number;
  /** The index of its target in `TEXTURE_TARGETS`. */
  readonly slot: number;
  /** One of `Reads`. */
  readonly reads: number;
}

/** The result of a link that succeeded. */
export class Executable {
  readonly attributes: Attribute[] = [];
  /** A bit for each attribute location that is read, and for those that take integers. */
  inputs = 0;
  signedInputs = 0;
  unsignedInputs = 0;
  /** A bit for each draw buffer that is written, and for those that are given integers. */
  outputs = 0;
  signedOutputs = 0;
  unsignedOutputs = 0;
  /** Whether it gives the second color of dual-source blending. */
  hasSecondaryOutput = false;

  readonly uniforms: Uniform[] = [];
  /** The uniforms outside blocks, by their names without a last `[0]`. */
  readonly uniformsByName: Map<string, Uniform> = new Map();
  /** The values of those uniforms, as the driver has them. All three are views of one memory. */
  ints: Int32Array = new Int32Array(0);
  uints: Uint32Array = new Uint32Array(0);
  floats: Float32Array = new Float32Array(0);
  readonly samplers: SamplerUse[] = [];
  /** Whether it is known that no two types of sampler share a texture unit. */
  samplersVerified = false;
  /** The driver's location of the uniform that stands for `gl_DrawID`, or -1. */
  drawId = -1;
  readonly blocks: Block[] = [];

  readonly captured: Variable[] = [];
  /** The bytes that a vertex adds to each transform feedback buffer. */
  readonly captureStrides: number[] = [];

  constructor(
    readonly name: number,
    readonly fragment: CompiledShader,
    readonly captureMode: number,
  ) {}
}

/** A link that the driver has been given, and has not yet been asked about. */
export interface PendingLink {
  fragment: CompiledShader;
  /** The driver's names of the two shaders. */
  shaders: number[];
  captureMode: number;
}

/** What is known of a program. Each link makes a new program in the driver. */
export class ProgramRecord extends ObjectRecord<WebGLProgram> {
  readonly shaders: ShaderRecord[] = [];
  /** What `bindAttribLocation` and `transformFeedbackVaryings` have said, for the next link. */
  readonly bindings: Map<string, number> = new Map();
  captureNames: string[] = [];
  captureMode: number = GL.INTERLEAVED_ATTRIBS;

  pending: PendingLink | null = null;
  executable: Executable | null = null;
  log = "";
  validated = false;
  /** The number of active transform feedbacks that use it. */
  captures = 0;
  /** Whether it has been deleted and is no longer in use. */
  gone = false;

  constructor(owner: ContextState) {
    super(owner, WebGLProgram);
  }

  get kind(): "WebGLProgram" {
    return "WebGLProgram";
  }
}
