// Short runs of `gl` calls that reach states which single random calls would seldom find.
import * as bindings from "../../gl/bindings.ts";
import * as gl from "../../gl/compat/mod.ts";
import * as ensure from "../../gl/ensure.ts";
import { CAPABILITIES, OTHER_SETTINGS, PIXEL_SETTINGS } from "../../gl/generated/tables.js";
import { setting } from "../../gl/settings.ts";
import { state } from "../../gl/state.ts";
import { buffer, generate } from "../gl/support.ts";
import {
  argument,
  array,
  below,
  chance,
  COMPUTE,
  objectOf,
  pick,
  remember,
  shaderText,
  STAGES,
} from "./gl_values.ts";

/** The last views of mapped buffers. */
export const views = [];
const TEXTURES = [gl.TEXTURE_2D, gl.TEXTURE_2D, gl.TEXTURE_2D_ARRAY, gl.TEXTURE_CUBE_MAP];
const BUFFERS = [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER, gl.UNIFORM_BUFFER, gl.COPY_READ_BUFFER];
const FRAMEBUFFERS = [gl.FRAMEBUFFER, gl.READ_FRAMEBUFFER, gl.DRAW_FRAMEBUFFER];
const PIXELS = [
  [gl.UNSIGNED_BYTE, "Uint8Array"],
  [gl.UNSIGNED_SHORT_4_4_4_4, "Uint16Array"],
  [gl.FLOAT, "Float32Array"],
];

export const RECIPES = {
  program() {
    const program = gl.createProgram();
    for (const [stage, bodies] of STAGES) {
      const shader = gl.createShader(stage);
      gl.shaderSource(shader, 1, [shaderText(pick(bodies))], null);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      remember("shader", shader);
    }
    if (chance(0.5)) gl.transformFeedbackVaryings(program, 1, ["v"], gl.INTERLEAVED_ATTRIBS);
    gl.programParameteri(program, gl.PROGRAM_SEPARABLE, below(2));
    gl.linkProgram(program);
    remember("program", program);
    gl.useProgram(program);
  },
  compute() {
    const program = gl.createShaderProgramv(gl.COMPUTE_SHADER, 1, [shaderText(COMPUTE)]);
    remember("program", program);
    gl.useProgram(program);
    gl.bindBufferBase(gl.SHADER_STORAGE_BUFFER, 0, objectOf("buffer"));
    gl.dispatchCompute(1, 1, 1);
  },
  pipeline() {
    const name = generate(gl.genProgramPipelines);
    remember("program pipeline", name);
    gl.useProgramStages(name, gl.ALL_SHADER_BITS, objectOf("program"));
    gl.useProgram(0);
    gl.bindProgramPipeline(name);
  },
  /** Links the program in use again. With another shader attached, that is likely to fail. */
  relink() {
    if (chance(0.3)) gl.attachShader(bindings.boundProgram(), objectOf("shader"));
    gl.linkProgram(bindings.boundProgram());
  },
  draw() {
    gl.drawArrays(pick([gl.POINTS, gl.TRIANGLES]), 0, 3);
  },
  range() {
    const name = chance(0.5) ? buffer(gl.UNIFORM_BUFFER, new Uint8Array(256)) : objectOf("buffer");
    remember("buffer", name);
    const target = pick([gl.UNIFORM_BUFFER, gl.UNIFORM_BUFFER, gl.SHADER_STORAGE_BUFFER]);
    gl.bindBufferRange(target, 0, name, pick([0, 64, 192, 256, 1024, 2 ** 30]), pick([16, 1024]));
  },
  query() {
    const name = generate(gl.genQueries);
    remember("query", name);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, name);
    RECIPES.draw();
    if (chance(0.1)) return;
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    if (!gl.supports("beginConditionalRender") || chance(0.7)) return;
    gl.beginConditionalRender(name, gl.QUERY_WAIT);
  },
  framebuffer() {
    const name = generate(gl.genFramebuffers);
    remember("framebuffer", name);
    gl.bindFramebuffer(pick(FRAMEBUFFERS), name);
    const attachment = chance(0.8) ? gl.COLOR_ATTACHMENT0 : gl.DEPTH_STENCIL_ATTACHMENT;
    gl.framebufferTexture(gl.FRAMEBUFFER, attachment, objectOf("texture"), below(2));
  },
  /** Moves a small image that lies inside a larger one. */
  transfer() {
    const [pname] = pick(PIXEL_SETTINGS), [type, kind] = pick(PIXELS);
    gl.pixelStorei(pname, pick([1, 1, 2, 4, 8]));
    const [width, height] = [1 + below(4), 1 + below(4)], pixels = array(kind, () => below(2));
    if (chance(0.3)) gl.readPixels(0, 0, width, height, gl.RGBA, type, pixels);
    else gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, type, pixels);
  },
  mesh() {
    const name = chance(0.8) ? generate(gl.genVertexArrays) : 0;
    remember("vertex array", name);
    gl.bindVertexArray(name);
    remember(
      "buffer",
      buffer(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.from({ length: 32 }, () => below(6))),
    );
    remember(
      "buffer",
      buffer(gl.ARRAY_BUFFER, Float32Array.from({ length: 64 }, () => below(3) - 1)),
    );
    for (let i = 0; i < 16; i++) gl.disableVertexAttribArray(i);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
  },
  clientArrays() {
    gl.bindVertexArray(0);
    gl.bindBuffer(gl.ARRAY_BUFFER, 0);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0);
    for (let i = 0; i < 16; i++) gl.disableVertexAttribArray(i);
    const pointer = argument({ name: "", type: "void *" }, {}, "ArrayBufferView", {});
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, pointer);
    gl.enableVertexAttribArray(0);
  },
  texture() {
    const name = generate(gl.genTextures), target = pick(TEXTURES);
    remember("texture", name);
    gl.bindTexture(target, name);
    if (target === gl.TEXTURE_2D_ARRAY) gl.texStorage3D(target, 2, gl.RGBA8, 8, 8, 4);
    else gl.texStorage2D(target, 2, pick([gl.RGBA8, gl.RGBA8, gl.DEPTH24_STENCIL8]), 8, 8);
  },
  feedback() {
    const name = buffer(gl.TRANSFORM_FEEDBACK_BUFFER, new Uint8Array(256));
    remember("buffer", name);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, name);
    gl.beginTransformFeedback(gl.POINTS);
  },
  /** Undoes what makes most other calls fail. */
  tidy() {
    for (const [pname] of PIXEL_SETTINGS) {
      if (state.pixelSlots[pname] === 0) continue;
      gl.pixelStorei(pname, pname === gl.PACK_ALIGNMENT || pname === gl.UNPACK_ALIGNMENT ? 4 : 0);
    }
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, 0);
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, 0);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, 0);
  },
  readMappings() {
    views.splice(0, views.length - 8);
    return views.map((view) => view[view.length - 1]);
  },
  /** Fills the record, which gives later calls something to leave stale. */
  readRecord() {
    bindings.boundProgram();
    bindings.boundBufferSize(pick(BUFFERS));
    bindings.boundTexture(pick(TEXTURES), below(3));
    bindings.boundSampler(below(3));
    bindings.boundFramebuffer(pick(FRAMEBUFFERS.slice(1)));
    for (const [pname] of [...CAPABILITIES, ...PIXEL_SETTINGS, ...OTHER_SETTINGS]) {
      if (state.settingSlots[pname] > 0 && chance(0.3)) setting(pname);
    }
  },
  ensureProgram: () => ensure.ensureProgram(objectOf("program")),
  ensureVertexArray: () => ensure.ensureVertexArray(objectOf("vertex array")),
  ensureBuffer: () => ensure.ensureBuffer(pick(BUFFERS), objectOf("buffer")),
  ensureIndexedBuffer: () =>
    ensure.ensureIndexedBuffer(
      gl.UNIFORM_BUFFER,
      below(3),
      objectOf("buffer"),
      pick([0, 0, 1]),
      below(2),
    ),
  ensureTexture: () => ensure.ensureTexture(below(3), pick(TEXTURES), objectOf("texture")),
  ensureSampler: () => ensure.ensureSampler(below(3), objectOf("sampler")),
  ensureFramebuffer: () => ensure.ensureFramebuffer(pick(FRAMEBUFFERS), objectOf("framebuffer")),
};
