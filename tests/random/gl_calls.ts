// Random steps of plain `gl`: any function with random arguments, and a few valid runs of calls that
// chance would seldom find. A step is a name and a function that gives [the callee, its arguments].
import * as bindings from "../../gl/bindings.ts";
import * as gl from "../../gl/compat/mod.ts";
import * as ensure from "../../gl/ensure.ts";
import { CAPABILITIES, OTHER_SETTINGS, PIXEL_SETTINGS } from "../../gl/generated/tables.js";
import { setting } from "../../gl/settings.ts";
import { state } from "../../gl/state.ts";
import { commands } from "../gl/samples.ts";
import { buffer, generate } from "../gl/support.ts";
import {
  argument,
  below,
  chance,
  HINTS,
  objectOf,
  pick,
  remember,
  shaderText,
  STAGES,
} from "./gl_values.ts";

/** The functions that change what is on record, or that rely on it, come up more often. */
const OFTEN =
  /^(Bind|Delete|Gen[A-Z]|Use|Active|Enable$|Disable$|PixelStore|Draw(Arrays|Elements)$|(Named)?Buffer|VertexAttribI?Pointer|EnableVertex|Tex(Sub)?Image2D$|ReadPixels|Map\w*Buffer|Unmap|\w+TransformFeedback$|Link|Viewport$|Blend|Stencil|(New|End|Call)List$|End$|P(ush|op)\w*Attrib)/;

/** What the contents of these must be cannot be checked; docs/opengl.md says so. */
const UNCHECKED = /^(ProgramBinary|ShaderBinary)$/;

/**
 * An indirect command takes its counts from a buffer. Small ones are put there first, since a billion
 * vertices are valid but take minutes.
 */
function prepareIndirect(name) {
  const target = name.startsWith("Dispatch")
    ? gl.DISPATCH_INDIRECT_BUFFER
    : gl.DRAW_INDIRECT_BUFFER;
  const words = Uint32Array.from({ length: pick([4, 16, 64]) }, () => below(4));
  remember("buffer", buffer(target, words));
}

/** llvmpipe lets a shader follow a range that starts past its buffer, as docs/opengl.md says. */
function keepRangesNear(args) {
  if (typeof args[3] === "number") args[3] = Math.min(args[3], 16);
  else args[4]?.forEach((offset, i) => args[4][i] = offset > 16n ? 16n : offset);
}

function anyCall({ name, call, parameters, declared }) {
  const hints = HINTS.get(name), given = {};
  const args = parameters.map((parameter, i) =>
    given[parameter.name] = argument(parameter, hints[i], declared[i].type, given)
  );
  if (/^BindBuffers?Range$/.test(name)) keepRangesNear(args);
  const made = /^(Gen|Create)[A-Z]\w+s$/.test(name) ? hints.at(-1).kind : undefined;
  return {
    name: `gl.${call}`,
    args,
    run() {
      if (name.includes("Indirect")) prepareIndirect(name);
      const result = gl[call](...args);
      if (made && args.at(-2) > 0) remember(made, args.at(-1)[0]);
      if (/^Create(Shader)?Program|^CreateShader$|^FenceSync$/.test(name)) {
        remember(
          name === "FenceSync" ? "sync" : /Program/.test(name) ? "program" : "shader",
          result,
        );
      }
      // A view that outlived its mapping would crash here, sooner or later.
      if (result instanceof Uint8Array) views.push(result);
    },
  };
}

const views = [];
const TEXTURES = [gl.TEXTURE_2D, gl.TEXTURE_2D, gl.TEXTURE_2D_ARRAY, gl.TEXTURE_CUBE_MAP];
const BUFFERS = [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER, gl.UNIFORM_BUFFER, gl.COPY_READ_BUFFER];
const FRAMEBUFFERS = [gl.FRAMEBUFFER, gl.READ_FRAMEBUFFER, gl.DRAW_FRAMEBUFFER];

const RECIPES = {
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

// Linking takes as long as a thousand other calls.
const recipes = Object.keys(RECIPES).flatMap((name) =>
  Array(name === "program" ? 1 : 6).fill(name)
);

/** A step that makes a program, or the like. */
export const recipe = (name) => ({ name: `recipe ${name}`, args: [], run: RECIPES[name] });

/** Gives a function that makes a random step for the current context, of the commands that suit. */
export function glSteps(suits) {
  const available = commands.filter(suits).filter(({ name, call }) =>
    gl.supports(call) && !UNCHECKED.test(name)
  );
  const weighted = available.flatMap((it) => Array(OFTEN.test(it.name) ? 6 : 1).fill(it));
  return () => chance(0.08) ? recipe(pick(recipes)) : anyCall(pick(weighted));
}
