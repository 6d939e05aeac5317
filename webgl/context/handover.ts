// Switches the driver between WebGL's state and OpenGL's default state.
import type { BufferRange } from "../objects/buffer.ts";
import { GL } from "./generated/constants.ts";
import * as driver from "./generated/driver.ts";
import { Pipeline, sendCapability, sendPipeline } from "./pipeline.ts";
import { PixelStore } from "./pixel_layout.ts";
import type { ContextState } from "./state.ts";

/** Turns on or off what WebGL always has, and OpenGL only on request. */
function sendFixedCapabilities(state: ContextState, on: boolean): void {
  if (state.version === 2) {
    sendCapability(
      state.setsRestartIndex ? GL.PRIMITIVE_RESTART : GL.PRIMITIVE_RESTART_FIXED_INDEX,
      on,
    );
  }
  if (state.es) return;
  sendCapability(GL.PROGRAM_POINT_SIZE, on);
  sendCapability(GL.FRAMEBUFFER_SRGB, on);
  sendCapability(GL.TEXTURE_CUBE_MAP_SEAMLESS, on);
}

/** Gives the driver an indexed binding. */
export function sendRange(
  target: number,
  index: number,
  { buffer, offset, size }: BufferRange,
): void {
  if (buffer === null || size === 0) driver.bindBufferBase(target, index, buffer?.name ?? 0);
  else driver.bindBufferRange(target, index, buffer.name, offset, size);
}

const value = new Int32Array(4);

/** Gives the driver the value that an attribute has while its array is disabled. */
export function sendAttributeValue(state: ContextState, index: number): void {
  for (let i = 0; i < 4; i++) value[i] = state.attributeValues[4 * index + i];
  if (state.signedValues >> index & 1) driver.vertexAttribI4iv(index, value);
  else if (state.unsignedValues >> index & 1) driver.vertexAttribI4uiv(index, value);
  else driver.vertexAttrib4fv(index, value);
}

/** Gives the driver all of WebGL's state, whatever it has now. */
export function sendState(state: ContextState): void {
  const { bindings, textures, samplers, uniformRanges, feedback } = state;
  bindings.forget();
  sendFixedCapabilities(state, true);
  sendPipeline(state, state.pipeline);
  for (let i = 0; i < textures.length; i++) bindings.texture(i >> 2, i & 3, textures[i]?.name ?? 0);
  for (let i = 0; i < samplers.length; i++) driver.bindSampler(i, samplers[i]?.name ?? 0);
  for (let i = 0; i < uniformRanges.length; i++) sendRange(GL.UNIFORM_BUFFER, i, uniformRanges[i]);
  for (let i = 0; i < state.limits.maxVertexAttribs; i++) sendAttributeValue(state, i);
  driver.bindVertexArray(state.vertexArray.name);
  driver.useProgram(state.executable?.name ?? 0);
  if (state.version === 1) return;
  driver.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, feedback.name);
  if (feedback.running) driver.resumeTransformFeedback();
}

/** Gives WebGL 2 a default transform feedback object that plain OpenGL calls cannot disturb. */
export function setUp(state: ContextState): void {
  if (state.version === 2) {
    state.objects.generate(
      state.defaultFeedback,
      driver.genTransformFeedbacks,
      driver.deleteTransformFeedbacks,
    );
  }
  state.pipeline.cover(state.drawingBuffer.width, state.drawingBuffer.height);
  sendState(state);
}

const DEFAULT_STORE = new PixelStore();
const DEFAULT_VALUE = Float32Array.of(0, 0, 0, 1);
let defaults: Pipeline | undefined;

/** Takes WebGL's state out of the driver, and leaves it as a new context with `framebuffer` bound. */
export function sendDefaults(state: ContextState, framebuffer: number): void {
  const { bindings, textures, samplers, uniformRanges, drawingBuffer } = state;
  if (state.feedback.running) driver.pauseTransformFeedback();
  if (state.version === 2) driver.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, 0);
  driver.useProgram(0);
  driver.bindVertexArray(0);
  sendFixedCapabilities(state, false);
  sendPipeline(
    state,
    (defaults ??= new Pipeline()).cover(drawingBuffer.width, drawingBuffer.height),
  );
  for (let i = 0; i < textures.length; i++) if (textures[i]) bindings.texture(i >> 2, i & 3, 0);
  for (let i = 0; i < samplers.length; i++) if (samplers[i]) driver.bindSampler(i, 0);
  for (let i = 0; i < uniformRanges.length; i++) {
    if (uniformRanges[i].buffer) driver.bindBufferBase(GL.UNIFORM_BUFFER, i, 0);
  }
  for (let i = 0; i < state.limits.maxVertexAttribs; i++) driver.vertexAttrib4fv(i, DEFAULT_VALUE);
  driver.bindRenderbuffer(GL.RENDERBUFFER, 0);
  bindings.unit(0);
  bindings.arrayBuffer(0);
  bindings.pack(DEFAULT_STORE, 0);
  bindings.unpack(DEFAULT_STORE, 0);
  bindings.drawFramebuffer(framebuffer);
  bindings.readFramebuffer(framebuffer);
}
