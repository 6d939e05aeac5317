// The calls of `draw`, in the form of glfw_calls.ts.
import fc from "fast-check";
import { gl } from "@glazier/glazier";
import { TEXTURE_CALLS } from "./texture_calls.ts";
import { flag, one, some, someOf, upTo } from "./values.ts";

const VERTEX = `#version 330 core
  uniform mat4 m; in vec2 p; in vec4 q; out vec4 v;
  void main() { v = q; gl_Position = m * vec4(p, 0, 1); }`;
const FRAGMENT = `#version 330 core
  uniform sampler2D t; uniform samplerCube u; uniform float w[3]; uniform B { vec4 b; };
  struct S { ivec2 i; bool on; }; uniform S s; in vec4 v; out vec4 c;
  void main() { c = s.on ? texture(t, s.i) + texture(u, v.xyz) : b * w[2] + v; }`;
const COMPUTE = `#version 430 core
  layout(local_size_x = 1) in; buffer B { vec4 b; }; layout(rgba8) uniform image2D t;
  void main() { imageStore(t, ivec2(0), b); }`;

/** A program that the other calls here fit. */
export const SOURCES = { vertex: VERTEX, fragment: FRAGMENT };

const few = upTo(6);
const mode = one(0, 1, 2, 3, 4, 5, 6, 10, 11, 12, 13, 14);
const filled = (...types) =>
  fc.tuple(one(...types), one(0, 6, 24, 48), one(1, 1, 1000))
    .map(([type, length, step]) => type.from({ length }, (_, i) => i * step));
const numbers = filled(
  Float32Array,
  Float32Array,
  Uint8Array,
  Uint16Array,
  Uint32Array,
  Int16Array,
  Float64Array,
);
const buffer = some("DataBuffer"), texture = some("Texture");
const attribute = fc.oneof(
  buffer,
  one(null),
  fc.tuple(
    buffer,
    someOf({
      size: upTo(4, 1),
      type: one("uint8", "float16"),
      normalized: flag,
      offset: few,
      stride: one(1, 8, 24),
      divisor: few,
    }),
  ).map(([buffer, rest]) => ({ buffer, ...rest })),
);

export const DRAW_CALLS = {
  arrays: [
    150,
    mode,
    fc.record({ count: few, first: few, instances: few }, { requiredKeys: ["count"] }),
  ],
  multiArrays: [50, mode, fc.array(fc.record({ first: few, count: few }), { maxLength: 3 })],
  elements: [
    200,
    mode,
    fc.oneof(buffer, filled(Uint8Array, Uint16Array, Uint32Array)),
    someOf({
      first: few,
      count: few,
      baseVertex: upTo(6, -6),
      instances: few,
      range: fc.record({ min: few, max: few }),
    }),
  ],
  provokingVertex: [10, one(gl.FIRST_VERTEX_CONVENTION, gl.LAST_VERTEX_CONVENTION)],
  getProvokingVertex: [10],
  enableRestart: [10, flag],
  restartIndex: [10, few],

  "new Program": [
    4,
    one(SOURCES, SOURCES, SOURCES, { compute: COMPUTE }, { vertex: FRAGMENT }, { vertex: VERTEX }),
  ],
  "Program.use": [80],
  "Program.has": [10, one("m", "none")],
  "Program.set": [
    200,
    one("m", "t", "t", "u", "w", "w[1]", "B", "B", "s", "s.on"),
    fc.oneof(
      texture,
      buffer,
      few,
      flag,
      one(new Float32Array(16).fill(1), [1, 2, 3], { i: [1, 2], on: true }),
    ),
  ],
  "Program.dispatch": [10, few, upTo(2)],
  "Program.destroy": [2],

  "new DataBuffer": [60, numbers, someOf({ usage: one("static", "dynamic", "stream") })],
  "DataBuffer.write": [40, numbers, few],
  "DataBuffer.read": [40, few, few],
  "DataBuffer.resize": [20, one(0, 6, 24)],
  "DataBuffer.destroy": [20],

  "new VertexArray": [30, some("Program"), fc.record({ p: attribute, q: attribute })],
  "VertexArray.bind": [80],
  "VertexArray.destroy": [5],
  ...TEXTURE_CALLS,
};
