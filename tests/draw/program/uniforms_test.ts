import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { draw, gl, Mat3f, Mat4d } from "@glazier/glazier";
import {
  BLUE,
  colorProgram,
  fill,
  glsl,
  holds,
  pixel,
  portableTest,
  verdictProgram as verdict,
  watchDriver,
  windowTest,
} from "../support.ts";

const SCALARS = [
  ["float", "", Float32Array, (i) => i + 0.5],
  ["double", "d", Float64Array, (i) => i + 1 + 2 ** -40],
  ["int", "i", Int32Array, (i) => -i - 1],
  ["uint", "u", Uint32Array, (i) => 2 ** 31 + i],
  ["bool", "b", Int32Array, (i) => i % 3 !== 1],
];
const SUFFIXES = { double: "lf", uint: "u" };

for (const [scalar, prefix, storage, sample] of SCALARS) {
  const test = scalar === "double" ? windowTest : portableTest;
  test(`every ${scalar} type is set, alone and in an array`, (win) => {
    const types = [[scalar, 1], ...[2, 3, 4].map((n) => [`${prefix}vec${n}`, n])];
    for (const columns of scalar === "float" || scalar === "double" ? [2, 3, 4] : []) {
      for (const rows of [2, 3, 4]) types.push([`${prefix}mat${columns}x${rows}`, columns * rows]);
    }
    for (const [type, size] of types) {
      const [a, b] = [0, size].map((start) =>
        Array.from({ length: size }, (_, i) => sample(start + i))
      );
      const literal = (values) => `${type}(${values.map((v) => v + (SUFFIXES[scalar] ?? ""))})`;
      const declarations = `uniform ${type} one, two[2];`;
      const condition = `one == ${literal(a)} && two[0] == ${literal(a)} && two[1] == ${
        literal(b)
      }`;
      const single = (values) => size === 1 ? values[0] : values;
      for (
        const values of [
          { one: single(a), two: [single(a), single(b)] },
          { one: storage.from(a), two: storage.from([...a, ...b]) },
          { one: a, "two[0]": a, "two[1]": single(b) },
        ]
      ) {
        using program = verdict(declarations, condition, scalar === "double" ? 400 : 330);
        assertFalse(holds(win, program), type);
        for (const [name, value] of Object.entries(values)) program.set(name, value);
        assert(holds(win, program), `${type} from ${JSON.stringify(values)}`);
      }
    }
  }, scalar === "double" ? { needs: "uniform1dv" } : {});
}

portableTest("a Mat4d given to a mat4 is converted", (win) => {
  const program = colorProgram("uniform mat4 m;", "m * vec4(0, 0, 0, 1)");
  program.set("m", Mat4d.translate(Mat4d.identity(), [0, 0, 1]));
  fill(program);
  assertEquals(pixel(win), BLUE);
});

portableTest("structs and their arrays are set whole or by member", (win) => {
  const program = verdict(
    `struct Light { vec3 color; float weights[2]; float unused; };
    uniform Light sun, lamps[3];`,
    "sun.color.g == 1.0 && sun.weights[1] == 2.0 && lamps[0].weights[0] == 3.0 && lamps[1].color.b == 4.0",
  );
  program.set("sun", { color: [0, 1, 0], weights: [0, 2], unused: 9 });
  program.set("lamps", [{ weights: [3] }, { color: [0, 0, 4] }, { color: [0, 0, 0] }]);
  assert(holds(win, program));
  program.set("lamps[1].color", [0, 0, 5]);
  assertFalse(holds(win, program));
  program.set("lamps[1]", { color: [0, 0, 4] });
  assert(holds(win, program));
  assertThrows(() => program.set("sun", { colour: [0, 0, 0] }), TypeError, 'no member "colour"');
  assertThrows(() => program.set("sun", 1), TypeError, "the struct sun must be an object");
  assertThrows(() => program.set("lamps", [{}, {}, {}, {}]), TypeError, "at most 3");
});

portableTest(
  "an array takes as many values as it declares, though the driver uses fewer",
  (win) => {
    const program = verdict("#define N 4\nuniform float a[N], b[3];", "a[1] == 2.0 && b[0] == 5.0");
    program.set("a", [1, 2, 3, 4]);
    program.set("b", [5, 6, 7]);
    assert(holds(win, program));
    assertThrows(() => program.set("a", [1, 2, 3, 4, 5]), TypeError, "float a[4]");
    assertThrows(() => program.set("b", [1, 2, 3, 4]), TypeError, "not Array(4)");
  },
);

portableTest("an array's length is the compiler's, however the source spells it", (win) => {
  for (
    const declaration of [
      "uniform float[5] w;",
      "#ifdef LOW\nuniform float w[2];\n#else\nuniform float w[5];\n#endif",
      "const int N = 2; uniform float w[2 * N + 1];",
      "#define TWICE(n) (2 * n)\nuniform float w[TWICE(3) - 1];",
      "float first(float w[2]) { return w[0]; } uniform float w[5];",
    ]
  ) {
    using program = verdict(declaration, "w[1] == 2.0");
    program.set("w", [1, 2, 3, 4, 5]);
    assert(holds(win, program), declaration);
    assertThrows(
      () => program.set("w", new Float32Array(6)),
      TypeError,
      "float w[5] takes at most",
    );
  }
});

portableTest("an array of one takes a nested list, and any array an empty one", (win) => {
  const program = verdict("uniform vec2 u[1];", "u[0] == vec2(1, 2)");
  program.set("u", [[1, 2]]);
  program.set("u", []);
  const detached = new Uint8Array(2);
  detached.buffer.transfer();
  program.set("u", detached);
  assert(holds(win, program));
});

portableTest("arrays of arrays are set nested or flat", (win) => {
  for (
    const value of [[[1, 2, 0], [3, 4, 0]], [1, 2, 0, 3, 4, 0], Int32Array.of(1, 2, 0, 3, 4, 0)]
  ) {
    using program = verdict("uniform int grid[2][3];", "grid[0][1] == 2 && grid[1][0] == 3", 430);
    program.set("grid", value);
    assert(holds(win, program), JSON.stringify(value));
    assertThrows(() => program.set("grid", [1, 2, 3, 4]), TypeError, "3 values for each element");
  }
}, { needs: "dispatchCompute" });

portableTest("a value that does not fit its uniform is refused, and changes nothing", (win) => {
  const program = verdict(
    "uniform mat4 m; uniform vec2 v; uniform int i; uniform uint u; uniform bool b; uniform float idle;",
    "m == mat4(0) && v == vec2(0) && i == 0 && u == 0u && !b",
  );
  for (
    const [name, value, type, text] of [
      [
        "m",
        Mat3f.identity(),
        TypeError,
        "Program.set: mat4 m takes 16 values, not Float32Array(9)",
      ],
      ["v", 1, TypeError, "vec2 v takes 2 values, not 1"],
      ["v", [1, 2, 3, 4], TypeError, "not Array(4)"],
      ["v", [1, undefined], TypeError, "must be numbers, not undefined"],
      ["v", "12", TypeError, 'not "12"'],
      ["i", 1.5, RangeError, "int i must be an integer"],
      ["i", Float32Array.of(1.5), RangeError, "not 1.5"],
      ["u", -1, RangeError, "uint u"],
      ["b", "yes", TypeError, "true or false"],
      ["mvp", 1, RangeError, 'no active uniform or block "mvp". The active ones: "m", "v"'],
      ["idle", 1, RangeError, "The compiler drops"],
      [7, 1, TypeError, "name must be a string"],
    ]
  ) assertThrows(() => program.set(name, value), type, text);
  assertEquals([program.has("m"), program.has("idle")], [true, false]);
  assert(holds(win, program));
});

portableTest("one object sets several uniforms, and passes over those that were dropped", (win) => {
  const program = verdict(
    `struct S { float x, idle; }; uniform S s, lamps[4]; uniform float k, unused; uniform vec2 v;
    #ifdef FOG
    uniform float fog;
    #endif
    uniform B { float member; };`,
    "k == 0.5 && v == vec2(1, 2) && s.x == 3.0 && lamps[0].x == 4.0",
  );
  program.set({
    k: 0.5,
    v: [1, 2],
    s: { x: 3 },
    "lamps[0].x": 4,
    "lamps[3].x": 5,
    unused: 1,
    fog: 1,
  });
  assert(holds(win, program));
  for (
    const [values, type, text] of [
      [{ unusde: 1 }, RangeError, 'no active uniform or block "unusde"'],
      [{ color: 1 }, RangeError, 'no active uniform or block "color"'],
      [{ "lamps[4].x": 1 }, RangeError, '"lamps[4].x"'],
      [{ "k.x": 1 }, RangeError, '"k.x"'],
      [{ k: undefined }, TypeError, "float k must be a number, not undefined"],
      [new Map([["k", 1]]), TypeError, "not a Map"],
      [[1], TypeError, "or an object of values by name"],
    ]
  ) assertThrows(() => program.set(values), type, text);
  assert(holds(win, program));
});

portableTest("a number in an object stays right however often it is set", (win) => {
  const program = verdict("uniform float k; uniform int n;", "k == 999.5 && n == 999");
  for (let i = 0; i < 1000; i++) program.set({ k: i + 0.5, n: i });
  assert(holds(win, program));
  assertThrows(() => program.set({ n: 0.5 }), RangeError, "int n must be an integer");
  assertThrows(() => program.set({ k: "1" }), TypeError, "float k must be a number");
  program.set({ k: [999.5] });
  assert(holds(win, program));
});

windowTest("a value that the program has already is not sent again", () => {
  watchDriver(/^gl(Program)?Uniform/, (calls) => {
    const program = verdict(
      "uniform float k; uniform vec2 v; uniform mat3 m; uniform int n;",
      "k + v.x + m[0][0] == float(n)",
    );
    const values = { k: 0.1, v: [0.1, 0.2], m: Mat3f.identity(), n: 3 };
    program.set(values);
    assertEquals(calls.splice(0).length, 4);
    program.set(values);
    program.set("k", 0.1);
    assertEquals(calls, []);
    values.v[1] = 7;
    values.m[8] = 7;
    program.set(values);
    assertEquals(calls.length, 2);
  });
}, { openglDebugContext: false });

portableTest("a repeated value is sent after anything else may have changed it", (win) => {
  const program = verdict("uniform vec2 v; uniform float w[2];", "v == vec2(1, 2) && w[1] == 3.0");
  const location = gl.getUniformLocation(program.id, "v");
  for (
    const disturb of [
      () => gl.uniform2f(location, 9, 9),
      () => program.set("w", [0, 9]),
      () => assertThrows(() => program.set("v", [9, "x"]), TypeError),
      () => program.set("v", Float64Array.of(9, 9)),
    ]
  ) {
    program.use();
    program.set({ v: [1, 2], "w[1]": 3 });
    disturb();
    program.set({ v: [1, 2], "w[1]": 3 });
    assert(holds(win, program), String(disturb));
  }
  assertThrows(() => program.set("v", [9, "x"]), TypeError);
  program.set("v", [9, 2]);
  assertFalse(holds(win, program));
});

portableTest("minus zero is sent after zero", () => {
  const program = verdict("uniform vec2 v;", "v.x > 0.0"), value = new Float32Array(2);
  program.set("v", [0, 1]);
  program.set("v", [-0, 1]);
  gl.getUniformfv(program.id, program.uniforms.v.location, value);
  assertEquals(value, Float32Array.of(-0, 1));
});

portableTest("a program lists its uniforms, attributes and blocks", () => {
  const program = new draw.Program({
    vertex: glsl(`layout(location = 2) in mat2x3 m; uniform float w[3];
      struct S { vec2 a; }; uniform S s; uniform sampler2D t;
      layout(std140) uniform B { float f; layout(row_major) mat2 r; vec3 list[2]; } b;
      void main() {
        gl_Position = texture(t, s.a * b.r) * w[2] + vec4(m[1] + b.list[1], b.f + float(gl_VertexID));
      }`),
  });
  const location = (name) => gl.getUniformLocation(program.id, name);
  assertEquals({ ...program.attributes }, {
    m: { name: "m", type: "mat2x3", length: 1, location: 2 },
  });
  assertEquals({ ...program.uniforms }, {
    "w": { name: "w", type: "float", length: 3, location: location("w") },
    "s.a": { name: "s.a", type: "vec2", length: 1, location: location("s.a") },
    "t": { name: "t", type: "sampler2D", length: 1, location: location("t") },
  });
  const { kind, byteLength, members } = program.blocks.B;
  assertEquals([kind, byteLength], ["uniform", 80]);
  assertEquals(
    Object.values(members).map((it) =>
      [it.name, it.type, it.length, it.offset, it.arrayStride, it.matrixStride, it.rowMajor].join()
    ),
    ["f,float,1,0,0,0,false", "r,mat2,1,16,0,16,true", "list,vec3,2,48,16,0,false"],
  );
});
