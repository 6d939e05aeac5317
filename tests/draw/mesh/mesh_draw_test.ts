import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { columns, plotted, plotter } from "../plot.ts";
import {
  clear,
  colorProgram,
  COMPUTE,
  computeProgram,
  getInteger,
  glsl,
  GREEN,
  pixel,
  portableTest,
  RED,
  solid,
  windowTest,
} from "../support.ts";

const points = (program, options, more = {}) =>
  new draw.VertexArray(program, { column: columns(8), ...more }, { mode: gl.POINTS, ...options });

portableTest("a mesh draws all of itself as triangles, with its program's textures", (win) => {
  const [red, green] = [RED, GREEN].map((color) => {
    const program = new draw.Program({
      vertex: glsl("in vec4 position; void main() { gl_Position = position; }"),
      fragment: glsl("uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"),
    });
    program.set({ t: solid(color) });
    return new draw.VertexArray(program, draw.fullScreenTriangle());
  });
  for (const [mesh, color] of [[red, RED], [green, GREEN], [red, RED]]) {
    mesh.draw();
    assertEquals([pixel(win, 0, 0), pixel(win, 31, 31)], [color, color]);
  }
});

portableTest("a mesh with no indices draws a part, and instances", (win) => {
  const mesh = points(plotter());
  for (
    const [options, expected] of [
      [undefined, [[0, 1, 2, 3, 4, 5, 6, 7]]],
      [{ first: 6 }, [[6, 7]]],
      [{ first: 2, count: 2, instances: 2 }, [[2, 3], [2, 3]]],
      [{ first: 8 }, []],
      [{ instances: 0 }, []],
    ]
  ) {
    mesh.draw(options);
    assertEquals(plotted(win), expected, JSON.stringify(options));
  }
  assertEquals([mesh.vertexCount, mesh.indexCount, mesh.instanceCount], [8, 0, 1]);
});

portableTest("a mesh takes its indices in every form", (win) => {
  const program = plotter(), bytes = new draw.DataBuffer(Uint16Array.of(9, 9, 1, 4, 6, 9).buffer);
  for (
    const indices of [
      [1, 4, 6],
      Uint8Array.of(1, 4, 6),
      Uint16Array.of(0, 1, 4, 6).subarray(1),
      new draw.DataBuffer(Uint32Array.of(1, 4, 6)),
      { buffer: bytes, type: "uint16", offset: 4, count: 3 },
    ]
  ) {
    using mesh = points(program, { indices });
    assertEquals(mesh.indexCount, 3);
    mesh.draw();
    assertEquals(plotted(win), [[1, 4, 6]]);
    mesh.draw({ first: 1, count: 1, instances: 2 });
    assertEquals(plotted(win), [[4], [4]]);
  }
});

portableTest("a base vertex is added to each index", (win) => {
  points(plotter(), { indices: [1, 4] }).draw({ baseVertex: 2 });
  assertEquals(plotted(win), [[3, 6]]);
}, { needs: "drawElementsBaseVertex" });

portableTest("a mesh draws every instance that it has data for, and follows a resize", (win) => {
  const shift = new draw.DataBuffer(Float32Array.of(10, 20)),
    indices = new draw.DataBuffer(Uint8Array.of(1));
  const mesh = points(plotter("in float shift;", "column + shift"), { indices }, {
    shift: { buffer: shift, divisor: 2 },
  });
  mesh.draw();
  assertEquals([mesh.instanceCount, plotted(win)], [4, [[11], [11], [21], [21]]]);
  shift.resize(1);
  indices.resize(2);
  mesh.draw();
  assertEquals(plotted(win), [[10, 11], [10, 11]]);
  assertThrows(
    () => mesh.draw({ instances: 3 }),
    RangeError,
    "instances must be an integer from 0 to 2",
  );
});

portableTest("a mesh with no attributes draws the count that it is given", (win) => {
  const program = colorProgram("", "vec4(0, 1, 0, 1)");
  assertThrows(() => new draw.VertexArray(program).draw(), TypeError, "needs a count");
  new draw.VertexArray(program, {}, { count: 3 }).draw();
  assertEquals(pixel(win), GREEN);
  clear();
  new draw.VertexArray(program).draw({ count: 3 });
  assertEquals(pixel(win), GREEN);
});

portableTest("another program gets the attributes by name, wherever it has them", (win) => {
  const at = (a, b, place) =>
    plotter(
      `layout(location = ${a}) in float column; layout(location = ${b}) in float shift;`,
      place,
      false,
    );
  const buffer = new draw.DataBuffer(Float32Array.of(1, 10, 2, 20));
  const mesh = new draw.VertexArray(at(0, 1, "column"), {
    column: buffer,
    shift: buffer,
    extra: Float32Array.of(5, 6),
  }, { indices: [1], mode: gl.POINTS });
  for (
    const [program, expected] of [
      [at(1, 0, "shift - column"), 18],
      [undefined, 2],
      [at(0, 1, "shift - 2.0 * column"), 16],
      [at(3, 0, "column"), 2],
      [plotter("in float extra;", "column + extra"), 8],
      [plotter("layout(location = 0) in float renamed;", "renamed + 1.0", false), 3],
    ]
  ) {
    mesh.draw({ program });
    assertEquals(plotted(win), [[expected]]);
  }
  const hungry = plotter("in float more;", "column + more");
  assertThrows(() => mesh.draw({ program: hungry }), TypeError, 'the VertexArray lacks "more"');
  const whole = plotter("in int column;", "float(column)", false);
  assertThrows(() => mesh.draw({ program: whole }), TypeError, "int column cannot take float32");
});

portableTest("a mesh keeps its indices through other draws and plain gl calls", (win) => {
  const mesh = points(plotter(), { indices: [3] });
  mesh.draw();
  draw.elements(gl.POINTS, Uint8Array.of(5));
  gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_INT, 0);
  assertEquals(plotted(win), [[3, 5]]);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, new draw.DataBuffer(Uint32Array.of(7)).id);
  mesh.draw();
  assertEquals(plotted(win), [[3]]);
});

portableTest("a mesh destroys the buffers and vertex arrays that it made, and no others", () => {
  const shift = new draw.DataBuffer(new Float32Array(8));
  const mesh = points(plotter("in float shift;", "column + shift"), { indices: [1] }, { shift });
  mesh.draw({ program: plotter("layout(location = 5) in float column;", "column", false) });
  const [indices, second] = [gl.ELEMENT_ARRAY_BUFFER_BINDING, gl.VERTEX_ARRAY_BINDING].map(
    getInteger,
  );
  assert(second !== mesh.id && gl.isBuffer(indices));
  mesh[Symbol.dispose]();
  assertFalse(gl.isBuffer(indices) || gl.isVertexArray(second));
  assert(gl.isBuffer(shift.id));
});

portableTest("a bad mesh or draw names the argument, and draws nothing", (win) => {
  const program = plotter(), indices = new draw.DataBuffer(Uint16Array.of(0, 1, 2));
  const mesh = points(program, { indices }), bytes = new draw.DataBuffer(8);
  for (
    const [action, type, text] of [
      [
        () => mesh.draw({ count: 4 }),
        RangeError,
        "VertexArray.draw: count must be an integer from 0 to 3",
      ],
      [() => mesh.draw({ first: 2, count: 2 }), RangeError, "from 0 to 1"],
      [() => points(program).draw({ count: 9 }), RangeError, "from 0 to 8"],
      [() => points(program).draw({ baseVertex: 1 }), TypeError, "baseVertex"],
      [() => mesh.draw({ instance: 2 }), TypeError, 'Did you mean "instances"?'],
      [() => mesh.draw(gl.POINTS), TypeError, "options must be an object"],
      [() => mesh.draw({ mode: 99 }), RangeError, "mode"],
      [() => mesh.draw({ program: mesh }), TypeError, "program must be a Program"],
      [() => points(program, { mode: "points" }), RangeError, "new VertexArray: mode"],
      [() => points(program, { count: 9 }), RangeError, "count"],
      [() => points(program, { indices: [0, -1] }), RangeError, "indices[1]"],
      [() => points(program, { indices: new Float32Array(3) }), TypeError, "indices must be"],
      [() => points(program, { indices: bytes }), TypeError, "needs a type"],
      [
        () => points(program, { indices: { buffer: indices, offset: 1 } }),
        RangeError,
        "multiple of 2",
      ],
      [
        () => points(program, { indices: { buffer: indices, count: 4 } }),
        RangeError,
        "indices.count",
      ],
    ]
  ) assertThrows(action, type, text);
  indices.destroy();
  assertThrows(() => mesh.draw(), Error, "VertexArray.draw: the DataBuffer has been destroyed");
  const orphan = points(program);
  program.destroy();
  assertThrows(() => orphan.draw(), Error, "VertexArray.draw: the Program has been destroyed");
  assertEquals(plotted(win), []);
});

const commands = (...numbers) => new draw.DataBuffer(Uint32Array.from(numbers));

portableTest("indirect commands are drawn, all or some", (win) => {
  const program = plotter(),
    plain = points(program),
    indexed = points(program, { indices: [1, 3, 5] });
  plain.drawIndirect(commands(2, 1, 0, 0, 1, 2, 6, 0));
  assertEquals(plotted(win), [[0, 1, 6], [6]]);
  const three = commands(1, 1, 0, 0, 0, 1, 1, 1, 1, 0, 1, 1, 2, 0, 0);
  indexed.drawIndirect(three);
  assertEquals(plotted(win), [[1, 4, 5]]);
  indexed.drawIndirect(three, { first: 1, count: 1 });
  assertEquals([plotted(win), getInteger(gl.DRAW_INDIRECT_BUFFER_BINDING)], [[[4]], 0]);
  assertThrows(() => plain.drawIndirect(three), RangeError, "without indices is 4 integers");
  assertThrows(() => indexed.drawIndirect(three, { count: 4 }), RangeError, "count");
  assertThrows(
    () => plain.drawIndirect(new draw.DataBuffer(new Float32Array(4))),
    TypeError,
    "uint32",
  );
}, { needs: "drawElementsIndirect" });

portableTest("a compute shader writes the command that is drawn", (win) => {
  const writer = computeProgram(
    "layout(std430, binding = 0) buffer Out { uvec4 command; };",
    "command = uvec4(2, 1, 3, 0);",
  );
  const Out = new draw.DataBuffer(16), mesh = points(plotter());
  writer.set({ Out });
  writer.dispatch(1);
  mesh.drawIndirect(Out);
  assertEquals(plotted(win), [[3, 4]]);
  assertThrows(() => mesh.draw({ program: writer }), TypeError, "a compute program cannot draw");
}, COMPUTE);

windowTest("in a debug context a command that runs past its buffers throws", () => {
  const program = plotter();
  program.use();
  points(program).bind();
  assertThrows(() => draw.arrays(gl.POINTS, { first: 4, count: 5 }), RangeError);
  assertThrows(() => draw.multiArrays(gl.POINTS, [{ count: 9 }]), RangeError);
}, { openglDebugContext: true });
