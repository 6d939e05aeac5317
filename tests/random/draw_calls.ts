// The calls of `draw`, in the form of glfw_calls.ts.
import fc from "fast-check";
import { draw, gl } from "@glazier/glazier";
import { TEXTURE_CALLS } from "./texture_calls.ts";
import { flag, one, some, someOf, upTo } from "./values.ts";

const VERTEX = `#version 330 core
  uniform mat4 m; in vec2 p; in vec4 q; out vec4 v;
  void main() { v = q; gl_Position = m * vec4(p, 0, 1); }`;
/** The same attributes at other locations. */
const MOVED = VERTEX.replace("in vec2 p", "layout(location = 3) in vec2 p");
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
const indices = filled(Uint8Array, Uint16Array, Uint32Array);
const usage = one("static", "dynamic", "stream");
const range = fc.record({ buffer, offset: one(0, 4, 16, 256), size: one(4, 16, 32) }, {
  requiredKeys: ["buffer"],
});
const block = fc.oneof(buffer, some("BlockBuffer"), range, few, one(null));
const sampled = fc.oneof(
  texture,
  texture,
  fc.record({ texture, sampler: some("Sampler") }),
  fc.record({ texture, level: upTo(1), layer: upTo(1) }),
  few,
  one(null),
);
const MATRIX = new Float32Array(16).fill(1);
const attribute = fc.oneof(
  buffer,
  numbers,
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
    fc.oneof(buffer, indices),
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

  cube: [2, someOf({ size: few })],
  sphere: [2, someOf({ radius: few, columns: few, rows: few })],
  plane: [2, someOf({ width: few, depth: few, columns: few, rows: few })],
  fullScreenTriangle: [1],

  "new Program": [
    4,
    one(
      SOURCES,
      SOURCES,
      { vertex: MOVED, fragment: [{ name: "scene.frag", source: FRAGMENT }, "// more"] },
      { compute: COMPUTE },
      { vertex: FRAGMENT },
      { vertex: VERTEX },
    ),
    one({}, { capture: ["v"] }, { capture: ["v", "gl_Position"], separate: true }),
  ],
  "Program.use": [80],
  "Program.has": [10, one("m", "none")],
  "Program.set": [
    250,
    fc.oneof(
      { weight: 4, arbitrary: one("m", "t", "t", "u", "w", "w[1]", "B", "B", "s", "s.on") },
      someOf({ m: one(MATRIX), t: sampled, u: sampled, w: one([1, 2]), B: block, "s.on": flag }),
    ),
    fc.oneof(
      sampled,
      block,
      flag,
      one(undefined, undefined, MATRIX, [1, 2, 3], { i: [1, 2], on: true }),
    ),
  ],
  "Program.dispatch": [10, few, upTo(2)],
  "Program.capture": [
    20,
    fc.oneof(buffer, range, fc.tuple(buffer, range)),
    some("listener"),
    someOf({ mode: one(gl.POINTS, gl.LINES, gl.TRIANGLES), rasterize: flag }),
  ],
  "Program.destroy": [2],

  "new DataBuffer": [
    60,
    fc.oneof(numbers, numbers, one(0, 24, 288, new ArrayBuffer(96))),
    someOf({ usage, type: one(undefined, undefined, "uint32", "float32") }),
  ],
  "DataBuffer.write": [40, numbers, few],
  "DataBuffer.read": [40, few, few],
  "DataBuffer.resize": [20, one(0, 6, 24)],
  "DataBuffer.destroy": [20],

  "new BlockBuffer": [10, some("Program"), one("B"), someOf({ usage, length: one(undefined, 2) })],
  "BlockBuffer.set": [30, one("b", "b", { b: [1, 2, 3, 4] }, { c: 1 }), one([1, 2, 3, 4], 1)],
  "BlockBuffer.get": [10, one("b", "b[1]", undefined)],
  "BlockBuffer.write": [5, numbers, few],
  "BlockBuffer.read": [5, few, few],
  "BlockBuffer.resize": [5, one(0, 6, 24)],
  "BlockBuffer.destroy": [5],

  "new VertexArray": [
    30,
    some("Program"),
    fc.record({ p: attribute, q: attribute }),
    someOf({
      indices: fc.oneof(buffer, indices, fc.record({ buffer, type: one("uint16"), offset: few })),
      mode,
      count: few,
    }),
  ],
  "VertexArray.bind": [80],
  "VertexArray.draw": [
    150,
    fc.oneof(
      one(undefined),
      someOf({
        program: some("Program"),
        mode,
        first: few,
        count: few,
        instances: few,
        baseVertex: upTo(6, -6),
      }),
    ),
  ],
  "VertexArray.drawIndirect": [
    20,
    buffer,
    someOf({ program: some("Program"), first: upTo(1), count: upTo(2) }),
  ],
  "VertexArray.destroy": [5],
  ...TEXTURE_CALLS,
};

/**
 * Before `drawIndirect`. A buffer may hold any bytes, and drawing a billion instances would be no
 * fault of the library's, so this makes its numbers small.
 */
export function shrinkCommands(commands) {
  if (!(commands instanceof draw.DataBuffer)) return;
  const contents = commands.read(), bytes = new Uint8Array(contents.buffer);
  for (let i = 0; i < bytes.length; i++) bytes[i] = i % 4 === 0 ? bytes[i] % 7 : 0;
  commands.write(contents);
}
