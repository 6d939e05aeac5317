import type { ContextState } from "../context/state.ts";
import type { CompiledShader } from "../shader/mod.ts";
import { illegalConstructor, ObjectRecord, recordOf, WebGLObject } from "./object.ts";

/** The source of one stage of a program. `createShader` makes one. */
export class WebGLShader extends WebGLObject {}

/** What is known of a shader. The driver sees it only when a program is linked. */
export class ShaderRecord extends ObjectRecord<WebGLShader> {
  source = "";
  compiled: CompiledShader | null = null;
  /** The number of programs that it is attached to. Until that is 0, it outlives its deletion. */
  attachments = 0;

  constructor(owner: ContextState, readonly type: number) {
    super(owner, WebGLShader);
  }

  get kind(): "WebGLShader" {
    return "WebGLShader";
  }
}

/** The range and precision of one of a shader's types, from `getShaderPrecisionFormat`. */
export class WebGLShaderPrecisionFormat {
  /** Only a context makes these. */
  private constructor() {
    throw illegalConstructor("WebGLShaderPrecisionFormat");
  }

  /** The base-2 logarithm of the magnitude of the lowest value. */
  get rangeMin(): number {
    return recordOf<this>(this).rangeMin;
  }

  /** The base-2 logarithm of the highest value. */
  get rangeMax(): number {
    return recordOf<this>(this).rangeMax;
  }

  /** The number of bits after the binary point, which is 0 for integers. */
  get precision(): number {
    return recordOf<this>(this).precision;
  }

  /** The name of the class. */
  get [Symbol.toStringTag](): string {
    return "WebGLShaderPrecisionFormat";
  }
}
