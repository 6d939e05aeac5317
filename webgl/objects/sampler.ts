import { GL } from "../context/generated/constants.ts";
import type { ContextState } from "../context/state.ts";
import { ObjectRecord, WebGLObject } from "./object.ts";

/** A way to sample textures, which overrides their own. `createSampler` makes one. */
export class WebGLSampler extends WebGLObject {}

/** The parameters that both textures and samplers have. */
export class Sampling {
  minFilter: number = GL.NEAREST_MIPMAP_LINEAR;
  magFilter: number = GL.LINEAR;
  wrapS: number = GL.REPEAT;
  wrapT: number = GL.REPEAT;
  wrapR: number = GL.REPEAT;
  compareMode: number = GL.NONE;
  compareFunc: number = GL.LEQUAL;
  minLod = -1000;
  maxLod = 1000;
  anisotropy = 1;
}

/** Whether levels other than the base level are sampled. */
export function usesMipmaps({ minFilter }: Sampling): boolean {
  return minFilter !== GL.NEAREST && minFilter !== GL.LINEAR;
}

/** Whether texels or levels are ever blended. */
export function isFiltered({ minFilter, magFilter }: Sampling): boolean {
  return magFilter !== GL.NEAREST ||
    (minFilter !== GL.NEAREST && minFilter !== GL.NEAREST_MIPMAP_NEAREST);
}

/** What is known of a sampler. */
export class SamplerRecord extends ObjectRecord<WebGLSampler> {
  readonly sampling: Sampling = new Sampling();

  constructor(owner: ContextState) {
    super(owner, WebGLSampler);
    this.everBound = true;
  }

  get kind(): "WebGLSampler" {
    return "WebGLSampler";
  }
}
