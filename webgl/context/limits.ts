// What the driver can do, as far as WebGL offers it.
import { atLeast, type ContextInfo } from "../../gl/info.ts";
import { MAX_COLORS } from "../objects/framebuffer.ts";
import { MAX_ATTRIBUTES } from "../objects/vertex_array.ts";
import type { ShaderLimits } from "../shader/mod.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";

/** Room for the answer to a query of the driver. */
export const answer: Int32Array = new Int32Array(16);

export function askInteger(pname: number): number {
  answer[0] = 0;
  driver.getIntegerv(pname, answer);
  return answer[0];
}

export function askInteger64(pname: number): number {
  const value = new BigInt64Array(1);
  driver.getInteger64v(pname, value);
  return Number(value[0]);
}

export function askFloats(pname: number, count: number): Float32Array {
  const values = new Float32Array(count);
  driver.getFloatv(pname, values);
  return values;
}

/** Whether the context is at least these versions, as `atLeast` takes them, or has an extension. */
export function has(info: ContextInfo, gl: number, es: number, ...extensions: string[]): boolean {
  return atLeast(info, gl, es) || extensions.some((name) => info.extensions.has(`GL_${name}`));
}

/** Throws unless the context can back this version of WebGL. */
export function checkDriver(info: ContextInfo, version: number): void {
  const enough = has(info, 33, 30) && (version === 1 ||
    (has(info, 42, 30, "ARB_texture_storage") && has(info, 40, 30, "ARB_transform_feedback2")));
  if (enough) return;
  const more = version === 1 ? "" : " with ARB_texture_storage and ARB_transform_feedback2";
  throw new Error(
    `WebGL ${version} needs OpenGL ES 3.0, or OpenGL 3.3${more}, but the driver has ${info.version}`,
  );
}

/** The most texture units that are offered to one stage. */
const STAGE_UNITS = 32;

/** The limits that validation needs. They are read once. */
export class Limits implements ShaderLimits {
  readonly maxVertexAttribs: number = Math.min(askInteger(GL.MAX_VERTEX_ATTRIBS), MAX_ATTRIBUTES);
  readonly maxVertexUniformVectors: number = askInteger(GL.MAX_VERTEX_UNIFORM_COMPONENTS) >> 2;
  readonly maxFragmentUniformVectors: number = askInteger(GL.MAX_FRAGMENT_UNIFORM_COMPONENTS) >> 2;
  readonly maxVertexOutputVectors: number = askInteger(GL.MAX_VERTEX_OUTPUT_COMPONENTS) >> 2;
  readonly maxFragmentInputVectors: number = askInteger(GL.MAX_FRAGMENT_INPUT_COMPONENTS) >> 2;
  /** One of the outputs is `gl_Position`. */
  readonly maxVaryingVectors: number = Math.min(
    this.maxVertexOutputVectors - 1,
    this.maxFragmentInputVectors,
  );
  readonly maxVertexTextureImageUnits: number = Math.min(
    askInteger(GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS),
    STAGE_UNITS,
  );
  readonly maxTextureImageUnits: number = Math.min(
    askInteger(GL.MAX_TEXTURE_IMAGE_UNITS),
    STAGE_UNITS,
  );
  readonly maxCombinedTextureImageUnits: number = Math.min(
    askInteger(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS),
    2 * STAGE_UNITS,
  );
  readonly maxDrawBuffers: number = Math.min(
    askInteger(GL.MAX_DRAW_BUFFERS),
    askInteger(GL.MAX_COLOR_ATTACHMENTS),
    MAX_COLORS,
  );
  readonly minProgramTexelOffset: number = askInteger(GL.MIN_PROGRAM_TEXEL_OFFSET);
  readonly maxProgramTexelOffset: number = askInteger(GL.MAX_PROGRAM_TEXEL_OFFSET);
  readonly maxTextureSize: number = askInteger(GL.MAX_TEXTURE_SIZE);
  readonly maxCubeMapSize: number = askInteger(GL.MAX_CUBE_MAP_TEXTURE_SIZE);
  readonly max3dTextureSize: number = askInteger(GL.MAX_3D_TEXTURE_SIZE);
  readonly maxArrayLayers: number = askInteger(GL.MAX_ARRAY_TEXTURE_LAYERS);
  readonly maxRenderbufferSize: number = askInteger(GL.MAX_RENDERBUFFER_SIZE);
  readonly maxSamples: number = askInteger(GL.MAX_SAMPLES);
  readonly maxUniformBufferBindings: number = Math.min(
    askInteger(GL.MAX_UNIFORM_BUFFER_BINDINGS),
    72,
  );
  readonly uniformBufferAlignment: number = Math.max(
    askInteger(GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT),
    4,
  );
}
