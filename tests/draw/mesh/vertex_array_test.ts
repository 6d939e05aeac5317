import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  getInteger,
  glsl,
  GREEN,
  pixel,
  portableTest,
  RED,
  windowTest,
} from "../support.ts";

const CORNERS = [[-1, -1], [3, -1], [-1, 3]];
const floats = (values) => new draw.DataBuffer(Float32Array.from(values.flat()));

/** A program that places `vec2 position` by `place`, and colours it with `tint`. */
function tinted(declarations, tint, { place = "vec4(position, 0, 1)", version = 330 } = {}) {
  return new draw.Program({
    vertex: glsl(
      `in vec2 position; ${declarations} flat out vec4 v;
      void main() { gl_Position = ${place}; v = ${tint}; }`,
      version,
    ),
    fragment: glsl("flat in vec4 v; out vec4 color; void main() { color = v; }", version),
  });
}

function paint(win, program, attributes, instances = 1) {
  const mesh = new draw.VertexArray(program, attributes);
  assertEquals(mesh.vertexCount, 3);
  program.use();
  mesh.bind();
  draw.arrays(gl.TRIANGLES, { count: mesh.vertexCount, instances });
  return pixel(win, 0, 0);
}

portableTest("attributes of one buffer interleave in the order written", (win) => {
  const program = tinted("in vec4 tint;", "tint");
  const after = floats(CORNERS.map((corner) => [...corner, 1, 0, 0, 1]));
  assertEquals(paint(win, program, { position: after, tint: after }), RED);
  const buffer = floats(CORNERS.map((corner) => [0, 1, 0, ...corner]));
  assertEquals(paint(win, program, { tint: { buffer, size: 3 }, position: buffer }), GREEN);
});

portableTest("offset and stride reach padded and planar data", (win) => {
  const buffer = floats([...CORNERS, ...CORNERS.map(() => [0, 0, 1, 1, 99])]);
  const attributes = { position: { buffer, stride: 8 }, tint: { buffer, offset: 24, stride: 20 } };
  assertEquals(paint(win, tinted("in vec4 tint;", "tint"), attributes), BLUE);
});

portableTest("normalised bytes lie beside floats in one buffer", (win) => {
  const data = Float32Array.from(CORNERS.flatMap((corner) => [...corner, 0]));
  for (const vertex of [0, 1, 2]) {
    new Uint8Array(data.buffer).set([10, 20, 30, 255], 12 * vertex + 8);
  }
  const buffer = new draw.DataBuffer(data);
  const attributes = { position: buffer, tint: { buffer, type: "uint8", normalized: true } };
  assertEquals(paint(win, tinted("in vec4 tint;", "tint"), attributes), [10, 20, 30, 255]);
});

portableTest("integer attributes keep every bit", (win) => {
  const program = tinted(
    "in uint big; in ivec2 small;",
    "vec4(big == 0xfffffffdu, small == ivec2(-3, 4), 0, 1)",
  );
  const attributes = {
    position: floats(CORNERS),
    big: new draw.DataBuffer(new Uint32Array(3).fill(0xfffffffd)),
    small: new draw.DataBuffer(Int8Array.of(-3, 4, -3, 4, -3, 4)),
  };
  assertEquals(paint(win, program, attributes), [255, 255, 0, 255]);
});

windowTest("double and array attributes arrive whole", (win) => {
  const exact = 1 + 2 ** -40;
  const program = tinted(
    "in dvec3 fine; in float pair[2];",
    `vec4(fine.z == ${exact}lf, pair[0] == 5.0 && pair[1] == 6.0, 0, 1)`,
    { version: 410 },
  );
  const attributes = {
    position: floats(CORNERS),
    fine: new draw.DataBuffer(new Float64Array(9).fill(exact)),
    pair: floats([5, 6, 5, 6, 5, 6]),
  };
  assertEquals(paint(win, program, attributes), [255, 255, 0, 255]);
}, { needs: "vertexAttribLPointer" });

portableTest("a matrix and a colour advance with each instance", (win) => {
  const program = tinted("in mat3 model; in vec4 tint;", "tint", {
    place: "vec4((model * vec3(position, 1)).xy, 0, 1)",
  });
  const at = (x, y) => [0.1, 0, 0, 0, 0.1, 0, x, y, 1];
  const buffer = floats([at(-0.5, 0.5), [1, 0, 0, 1], at(0.5, -0.5), [0, 0, 1, 1]]);
  const perInstance = { buffer, divisor: 1 };
  paint(win, program, { position: floats(CORNERS), model: perInstance, tint: perInstance }, 2);
  assertEquals([pixel(win, 8, 8), pixel(win, 24, 24), pixel(win)], [RED, BLUE, BLACK]);
});

portableTest("a null attribute has the value that gl gave it", (win) => {
  const program = tinted("in vec4 tint;", "tint");
  gl.vertexAttrib4f(gl.getAttribLocation(program.id, "tint"), 0, 1, 0, 1);
  assertEquals(paint(win, program, { position: floats(CORNERS), tint: null }), GREEN);
});

portableTest("a vertex array follows its buffer's size, and disturbs no binding", () => {
  const program = tinted("", "vec4(1)"), position = floats(CORNERS);
  const first = new draw.VertexArray(program, { position });
  first.bind();
  new draw.VertexArray(program, { position });
  assertEquals(getInteger(gl.VERTEX_ARRAY_BINDING), first.id);
  assertEquals(getInteger(gl.ARRAY_BUFFER_BINDING), 0);
  position.resize(11);
  assertEquals(first.vertexCount, 5);
  position.destroy();
  assertThrows(() => first.bind(), Error, "VertexArray.bind: the DataBuffer has been destroyed");
});

portableTest("attributes that do not suit the program are refused by name", () => {
  const program = tinted("in int n;", "vec4(n)"), position = floats(CORNERS);
  const n = new draw.DataBuffer(new Int32Array(3));
  for (
    const [attributes, type, text] of [
      [{ position, n, colour: n }, RangeError, 'no active attribute "colour". The active ones: "'],
      [{ position }, TypeError, 'attributes lacks "n"'],
      [{ position, n: floats([0]) }, TypeError, "int n cannot take float32 data"],
      [{ position, n: { buffer: n, normalized: true } }, TypeError, "normalized int32"],
      [{ position: [1, 2], n }, TypeError, "position must be a DataBuffer"],
      [{ position: floats([1, 2, 3]), n }, RangeError, "no whole number of vertices of 8 bytes"],
      [{ position: { buffer: position, size: 5 }, n }, RangeError, "position.size"],
      [{ position: { buffer: position, normalised: true }, n }, TypeError, '"normalised"'],
      [{ position: n, n: { buffer: n, offset: 12 } }, RangeError, "Give its stride"],
    ]
  ) assertThrows(() => new draw.VertexArray(program, attributes), type, text);
  assertThrows(() => new draw.VertexArray({ position }), TypeError, "program must be a Program");
});

portableTest("a matrix that is not square has a location for each column", (win) => {
  for (const [columns, rows] of [[2, 3], [2, 4], [3, 2], [3, 4], [4, 2], [4, 3]]) {
    const type = `mat${columns}x${rows}`,
      values = Array.from({ length: columns * rows }, (_, i) => i);
    const program = tinted(`in ${type} m;`, `vec4(0, m == ${type}(${values}), 0, 1)`);
    const m = { buffer: floats(values), divisor: 1 };
    assertEquals(paint(win, program, { position: floats(CORNERS), m }), GREEN, type);
  }
});

portableTest("an attribute that the compiler drops keeps its room in the buffer", (win) => {
  for (
    const [declaration, size] of [
      ["in vec3 idle;", 3],
      ["in mat2x3 idle;", 6],
      ["#define KIND vec2\n#if 0\nin vec4 idle;\n#else\nin KIND other, idle;\n#endif\n", 2],
    ]
  ) {
    const program = tinted(`\n${declaration} in vec4 tint;`, "tint");
    const buffer = floats(CORNERS.map((corner) => [...corner, ...Array(size).fill(9), 0, 0, 1, 1]));
    assertEquals(Object.keys(program.attributes).sort(), ["position", "tint"]);
    assertEquals(paint(win, program, { position: buffer, idle: buffer, tint: buffer }), BLUE);
  }
});

portableTest(
  "an attribute that an #if takes out needs a size only if it shares a buffer",
  (win) => {
    const program = tinted("\n#ifdef SKIN\nin vec3 joints;\n#endif\n", "vec4(1, 0, 0, 1)");
    assertEquals(paint(win, program, { position: floats(CORNERS), joints: floats([1]) }), RED);
    const buffer = floats(CORNERS.map((corner) => [9, 9, 9, ...corner]));
    assertThrows(
      () => paint(win, program, { joints: buffer, position: buffer }),
      RangeError,
      "Give its size",
    );
    assertEquals(paint(win, program, { joints: { buffer, size: 3 }, position: buffer }), RED);
  },
);

portableTest("a buffer of plain bytes is read as each attribute's own type", (win) => {
  const bytes = new DataView(new ArrayBuffer(4 + 3 * 16));
  for (const [i, [x, y]] of CORNERS.entries()) {
    bytes.setFloat32(4 + 16 * i, x, true);
    bytes.setFloat32(8 + 16 * i, y, true);
    bytes.setInt32(12 + 16 * i, -3, true);
    bytes.setUint32(16 + 16 * i, 0x0a141eff);
  }
  const buffer = new draw.DataBuffer(bytes.buffer),
    view = (offset) => ({ buffer, offset, stride: 16 });
  const program = tinted("in int n; in vec4 tint;", "n == -3 ? tint : vec4(0)");
  const attributes = { position: view(4), n: view(12), tint: { ...view(16), normalized: true } };
  assertEquals(paint(win, program, attributes), [10, 20, 30, 255]);
});
