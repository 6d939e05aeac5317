import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { draw, gl, Mat3f, Mat4d } from "@glazier/glazier";
import {
  BLUE,
  colorProgram,
  fill,
  getInteger,
  glsl,
  GREEN,
  pixel,
  portableTest,
  RED,
  windowTest,
} from "../support.ts";

/** A program that is green where `condition` holds, and red where not. */
const verdict = (declarations, condition, version = 330) =>
  colorProgram(declarations, `(${condition}) ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1)`, version);

function holds(win, program) {
  fill(program);
  return pixel(win)[1] === 255;
}

const solid = (color) => new draw.Texture({ width: 1, height: 1, data: Uint8Array.from(color) });

const SCALARS = [
  ["float", "", Float32Array, (i) => i + 0.5],
  ["double", "d", Float64Array, (i) => i + 1 + 2 ** -40],
  ["int", "i", Int32Array, (i) => -i - 1],
  ["uint", "u", Uint32Array, (i) => 2 ** 31 + i],
  ["bool", "b", Int32Array, (i) => i % 3 !== 1],
];
const SUFFIXES = { double: "lf", uint: "u" };

for (const [scalar, prefix, storage, sample] of SCALARS) {
  windowTest(`every ${scalar} type is set, alone and in an array`, (win) => {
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
        using program = verdict(declarations, condition, 400);
        assertFalse(holds(win, program), type);
        for (const [name, value] of Object.entries(values)) program.set(name, value);
        assert(holds(win, program), `${type} from ${JSON.stringify(values)}`);
      }
    }
  });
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

windowTest(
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

windowTest("arrays of arrays are set whole", (win) => {
  const program = verdict("uniform int grid[2][2];", "grid[0][1] == 2 && grid[1][0] == 3", 430);
  program.set("grid", [[1, 2], [3, 4]]);
  assert(holds(win, program));
});

windowTest("a value that does not fit its uniform is refused, and changes nothing", (win) => {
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

windowTest("setting one program leaves another in use, with its textures", (win) => {
  const [first, second] = [0, 1].map(() => colorProgram("uniform sampler2D t;", "texture(t, uv)"));
  first.set("t", solid(RED));
  gl.useProgram(0);
  first.use();
  new draw.VertexArray(first).bind();
  second.set("t", solid(BLUE));
  assertThrows(() => second.set("t", "blue"), TypeError);
  assertEquals(getInteger(gl.CURRENT_PROGRAM), first.id);
  draw.arrays(gl.TRIANGLES, { count: 3 });
  assertEquals(pixel(win), RED);
  fill(second);
  assertEquals(pixel(win), BLUE);
  second.set("t", solid(GREEN));
  fill(first);
  assertEquals(pixel(win), RED);
});

portableTest("samplers get units of their own, beside one that is chosen by number", (win) => {
  const program = colorProgram(
    "uniform sampler2D a, more[2];",
    "vec4(texture(a, uv).r, texture(more[0], uv).g, texture(more[1], uv).b, 1)",
  );
  program.set("a", 1);
  solid([10, 0, 0, 255]).bind(1);
  program.set("more", [solid([0, 20, 0, 255]), solid([0, 0, 30, 255])]);
  fill(program);
  assertEquals(pixel(win), [10, 20, 30, 255]);
  assertEquals(getInteger(gl.ACTIVE_TEXTURE), gl.TEXTURE0);
});

windowTest("a texture that its sampler could not read is refused", () => {
  const program = colorProgram("uniform sampler2D t;", "texture(t, uv)");
  for (
    const [options, text] of [
      [{ kind: "cube" }, 'sampler2D t cannot take a Texture of kind "cube"'],
      [{ format: "r8ui" }, 'of format "r8ui"'],
      [{ format: "depth24", compare: true }, "compare: true"],
    ]
  ) {
    const texture = new draw.Texture({ width: 1, height: 1 }, options);
    assertThrows(() => program.set("t", texture), TypeError, text);
  }
  assertThrows(() => program.set("t", 10000), RangeError, "not 10000");
  const texture = solid(RED);
  program.set("t", texture);
  texture.destroy();
  assertThrows(() => program.use(), Error, "Program.use: the Texture has been destroyed");
});

portableTest("uniform blocks bind by name", (win) => {
  const program = colorProgram(
    "layout(std140) uniform A { vec4 a; }; layout(std140) uniform B { vec4 value; } b;",
    "vec4(a.x, b.value.y, 0, 1)",
  );
  program.set("A", new draw.DataBuffer(Float32Array.of(0.2, 0, 0, 0)));
  program.set("B", new draw.DataBuffer(Float32Array.of(0, 0.4, 0, 0)));
  fill(program);
  assertEquals(pixel(win), [51, 102, 0, 255]);
  const short = new draw.DataBuffer(new Float32Array(3));
  assertThrows(() => program.set("A", short), RangeError, "uniform block A needs 16 bytes");
  assertThrows(() => program.set("A", [0, 0, 0, 0]), TypeError, "a DataBuffer");
  assertThrows(() => program.set("a", [0, 0, 0, 0]), RangeError, "through its buffer");
});

windowTest("storage blocks and images with no layout binding bind by name", () => {
  const program = new draw.Program({
    compute: glsl(
      `layout(local_size_x = 1) in;
      layout(std430) buffer A { float a; };
      layout(std430) buffer B { float b; };
      layout(r32f) uniform image2D first, second;
      void main() {
        imageStore(first, ivec2(0), vec4(a));
        imageStore(second, ivec2(0), vec4(b));
      }`,
      430,
    ),
  });
  const images = [0, 1].map(() => new draw.Texture({ width: 1, height: 1 }, { format: "r32f" }));
  program.set("A", new draw.DataBuffer(Float32Array.of(3, 0, 0, 0)));
  program.set("B", new draw.DataBuffer(Float32Array.of(4, 0, 0, 0)));
  program.set("first", images[0]);
  program.set("second", images[1]);
  program.dispatch(1);
  assertEquals(images.map((image) => image.read()[0]), [3, 4]);
});
