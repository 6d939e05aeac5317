// Compiles shaders with the pass alone.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { compileShader } from "../../../webgl/shader/mod.ts";

export const LIMITS = {
  maxVertexAttribs: 16,
  maxVertexUniformVectors: 256,
  maxFragmentUniformVectors: 224,
  maxVaryingVectors: 15,
  maxVertexTextureImageUnits: 16,
  maxTextureImageUnits: 16,
  maxCombinedTextureImageUnits: 32,
  maxDrawBuffers: 4,
  maxVertexOutputVectors: 16,
  maxFragmentInputVectors: 15,
  minProgramTexelOffset: -8,
  maxProgramTexelOffset: 7,
  maxSamples: 4,
};

/** The first line of a shader of each version. It ends no line in 1.00, and one in 3.00. */
export const V100 = "precision mediump float; ";
export const V300 = "#version 300 es\nprecision highp float; ";

/** By default a fragment shader, for WebGL 2 on OpenGL ES with no extension enabled. */
export function compile(source, { extensions = [], ...options } = {}) {
  return compileShader(source, {
    stage: "fragment",
    webgl: 2,
    target: { es: true, version: 300 },
    limits: LIMITS,
    extensions: new Set(extensions),
    ...options,
  });
}

export function assertAccepted(source, options) {
  const shader = compile(source, options);
  assert(shader.ok, `${shader.log}in:\n${source.slice(0, 2000)}`);
  return shader;
}

export function assertRefused(source, reason, options) {
  const { ok, log, code } = compile(source, options);
  const shown = source.slice(0, 2000);
  assertEquals([ok, code], [false, ""], `accepted:\n${shown}`);
  assertStringIncludes(log, reason, `${log}does not say "${reason}", for:\n${shown}`);
}
