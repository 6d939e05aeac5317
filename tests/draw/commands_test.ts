import { assert, assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { columns, plotted, plotter } from "./plot.ts";
import {
  clear,
  getInteger,
  glsl,
  pixel,
  portableTest,
  reusedNamesTest,
  SIZE,
  windowTest,
} from "./support.ts";

/** Uses a program that puts vertex v of instance i on the pixel (v, i). */
function usePlotter() {
  const program = plotter();
  program.use();
  new draw.VertexArray(program, { column: columns(SIZE) }).bind();
}

portableTest("arrays draws a run of vertices, once or for each instance", (win) => {
  usePlotter();
  draw.arrays(gl.POINTS, { count: 2 });
  assertEquals(plotted(win), [[0, 1]]);
  draw.arrays(gl.POINTS, { first: 5, count: 3 });
  assertEquals(plotted(win), [[5, 6, 7]]);
  draw.arrays(gl.POINTS, { first: 5, count: 2, instances: 3 });
  assertEquals(plotted(win), [[5, 6], [5, 6], [5, 6]]);
  draw.arrays(gl.POINTS, { count: 2, instances: 0 });
  assertEquals(plotted(win), []);
});

portableTest("multiArrays draws each run", (win) => {
  usePlotter();
  draw.multiArrays(gl.POINTS, [{ count: 1 }, { first: 4, count: 2 }, { first: 9, count: 1 }]);
  assertEquals(plotted(win), [[0, 4, 5, 9]]);
  draw.multiArrays(gl.POINTS, [{ first: 3, count: 1 }]);
  draw.multiArrays(gl.POINTS, []);
  assertEquals(plotted(win), [[3]]);
  draw.multiArrays(gl.POINTS, [{ count: 0 }, { first: 7, count: 2 }]);
  assertEquals(plotted(win), [[7, 8]]);
});

const INDICES = [1, 3, 6, 10];
const range = { min: 1, max: 10 };
const FORMS = [
  [undefined, [[1, 3, 6, 10]]],
  [{ count: 2 }, [[1, 3]]],
  [{ first: 1 }, [[3, 6, 10]]],
  [{ first: 1, count: 2 }, [[3, 6]]],
  [{ first: 4 }, []],
  [{ baseVertex: 5, count: 3 }, [[6, 8, 11]]],
  [{ baseVertex: -1 }, [[0, 2, 5, 9]]],
  [{ range, first: 2 }, [[6, 10]]],
  [{ range, baseVertex: 2 }, [[3, 5, 8, 12]]],
  [{ instances: 2, count: 2 }, [[1, 3], [1, 3]]],
  [{ instances: 2, baseVertex: 1, first: 3 }, [[11], [11]]],
  [{ instances: 2, range, count: 1 }, [[1], [1]]],
];
const SOURCES = {
  // A view with an offset, which must be honoured.
  "a typed array": (type, values) => type.from([0, ...values]).subarray(1),
  "a DataBuffer": (type, values) => new draw.DataBuffer(type.from(values)),
};

for (const type of [Uint8Array, Uint16Array, Uint32Array]) {
  for (const [kind, source] of Object.entries(SOURCES)) {
    portableTest(`elements draws each form from ${kind} of ${type.name}`, (win) => {
      usePlotter();
      const indices = source(type, INDICES);
      for (const [options, expected] of FORMS) {
        const drawForm = () => draw.elements(gl.POINTS, indices, options);
        if (options?.baseVertex && !gl.supports("drawElementsBaseVertex")) {
          assertThrows(drawForm, Error, "needs OpenGL 3.2 or OpenGL ES 3.2");
          continue;
        }
        drawForm();
        assertEquals(plotted(win), expected, JSON.stringify(options));
      }
    });

    windowTest(`restart breaks a strip from ${kind} of ${type.name}`, (win) => {
      usePlotter();
      const indices = source(type, [0, 3, 6, 9, 12]);
      const gap = () => (draw.elements(gl.LINE_STRIP, indices), !plotted(win)[0].includes(5));
      draw.restartIndex(6);
      assertEquals(gap(), false);
      draw.enableRestart(true);
      assertEquals(gap(), true);
      draw.enableRestart(false);
      assertEquals(gap(), false);
    });
  }
}

portableTest("the largest index restarts where that is the restart index", (win) => {
  usePlotter();
  if (gl.contextInfo().api === "opengl") draw.restartIndex(255);
  draw.enableRestart(true);
  draw.elements(gl.LINE_STRIP, Uint8Array.of(0, 3, 255, 9, 12));
  const [row] = plotted(win);
  assertEquals([1, 5, 10, 20].map((x) => row.includes(x)), [true, false, true, false]);
});

/** Uses a program with six vertices round a hexagon, each with its own flat red. */
function useHexagon() {
  const program = new draw.Program({
    vertex: glsl(`flat out float red;
      void main() {
        float angle = radians(60.0 * gl_VertexID + 10.0);
        gl_Position = vec4(0.9 * cos(angle), 0.9 * sin(angle), 0, 1);
        red = (gl_VertexID + 1) * 10.0 / 255.0;
      }`),
    fragment: glsl(
      "flat in float red; out vec4 color; void main() { color = vec4(red, 1, 0, 1); }",
    ),
  });
  program.use();
  new draw.VertexArray(program).bind();
}

/** The vertices that provoked a visible primitive. It clears the window. */
function provokers(win) {
  const { data } = draw.readPixels(win);
  clear();
  const reds = data.filter((_, i) => i % 4 === 0 && data[i + 1]);
  return [...new Set(reds)].map((red) => red / 10 - 1).sort();
}

windowTest("each of the eleven modes makes its own primitives, by every command", (win) => {
  useHexagon();
  // The last vertex of each primitive that six vertices make.
  const modes = {
    POINTS: [0, 1, 2, 3, 4, 5],
    LINES: [1, 3, 5],
    LINE_LOOP: [0, 1, 2, 3, 4, 5],
    LINE_STRIP: [1, 2, 3, 4, 5],
    TRIANGLES: [2, 5],
    TRIANGLE_STRIP: [2, 3, 4, 5],
    TRIANGLE_FAN: [2, 3, 4, 5],
    LINES_ADJACENCY: [2],
    LINE_STRIP_ADJACENCY: [2, 3, 4],
    TRIANGLES_ADJACENCY: [4],
    TRIANGLE_STRIP_ADJACENCY: [4],
  };
  const commands = [
    (mode) => draw.arrays(mode, { count: 6 }),
    (mode) => draw.multiArrays(mode, [{ count: 6 }]),
    (mode) => draw.elements(mode, Uint8Array.of(0, 1, 2, 3, 4, 5)),
  ];
  for (const [name, expected] of Object.entries(modes)) {
    for (const command of commands) {
      command(gl[name]);
      assertEquals(provokers(win), expected, name);
    }
  }
  // A fan covers the hexagon's middle, and a strip round its rim does not.
  draw.arrays(gl.TRIANGLE_STRIP, { count: 6 });
  assertEquals(pixel(win)[1], 0);
  draw.arrays(gl.TRIANGLE_FAN, { count: 6 });
  assertEquals(pixel(win)[1], 255);
});

windowTest("the provoking vertex gives a triangle its flat colour", (win) => {
  useHexagon();
  assertEquals(draw.getProvokingVertex(), gl.LAST_VERTEX_CONVENTION);
  for (const [name, vertex] of [["FIRST_VERTEX_CONVENTION", 0], ["LAST_VERTEX_CONVENTION", 2]]) {
    draw.provokingVertex(gl[name]);
    assertEquals(draw.getProvokingVertex(), gl[name]);
    draw.arrays(gl.TRIANGLES, { count: 3 });
    assertEquals(provokers(win), [vertex]);
  }
});

portableTest("elements leaves a vertex array's own element buffer as it was", (win) => {
  usePlotter();
  draw.elements(gl.POINTS, Uint8Array.of(2));
  assertEquals(getInteger(gl.ELEMENT_ARRAY_BUFFER_BINDING), 0);
  const own = new draw.DataBuffer(Uint8Array.of(7));
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, own.id);
  draw.elements(gl.POINTS, Uint8Array.of(3));
  draw.elements(gl.POINTS, new draw.DataBuffer(Uint16Array.of(4)));
  assertThrows(() => draw.elements(gl.POINTS, Uint8Array.of(5), { instances: -1 }), RangeError);
  gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, 0);
  assertEquals(plotted(win), [[2, 3, 4, 7]]);
});

portableTest("one index buffer serves several vertex arrays, also after a plain rebind", (win) => {
  const indices = new draw.DataBuffer(Uint8Array.of(4));
  for (const disturb of [usePlotter, usePlotter, () => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 0)]) {
    disturb();
    draw.elements(gl.POINTS, indices);
    assertEquals(plotted(win), [[4]]);
  }
});

reusedNamesTest("a new index buffer is drawn though it has the name of a deleted one", (win) => {
  usePlotter();
  const vertexArray = getInteger(gl.VERTEX_ARRAY_BINDING);
  const old = new draw.DataBuffer(Uint8Array.of(4)), { id } = old;
  draw.elements(gl.POINTS, old);
  assertEquals(plotted(win), [[4]]);
  // A vertex array that is not bound holds on to a deleted buffer.
  gl.bindVertexArray(0);
  old.destroy();
  const successor = new draw.DataBuffer(Uint8Array.of(9));
  assertEquals(successor.id, id);
  gl.bindVertexArray(vertexArray);
  draw.elements(gl.POINTS, successor);
  assertEquals(plotted(win), [[9]]);
});

reusedNamesTest(
  "an element buffer that was deleted but is still held outlasts other indices",
  (win) => {
    usePlotter();
    const vertexArray = getInteger(gl.VERTEX_ARRAY_BINDING),
      own = new draw.DataBuffer(Uint8Array.of(7));
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, own.id);
    gl.bindVertexArray(0);
    own.destroy();
    const namesake = new draw.DataBuffer(Uint8Array.of(2));
    gl.bindVertexArray(vertexArray);
    for (const [indices, column] of [[namesake, 2], [Uint8Array.of(3), 3], [namesake, 2]]) {
      draw.elements(gl.POINTS, indices);
      gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, 0);
      assertEquals(plotted(win), [[column, 7]]);
    }
    assert(
      !gl.isBuffer(getInteger(gl.ELEMENT_ARRAY_BUFFER_BINDING)),
      "its copy is not left behind",
    );
  },
);

portableTest("a bad drawing command names the argument, and draws nothing", (win) => {
  usePlotter();
  const floats = new draw.DataBuffer(new Float32Array(3));
  for (const source of Object.values(SOURCES)) {
    const three = source(Uint16Array, [0, 1, 2]);
    for (
      const [options, type, text] of [
        [{ count: 4 }, RangeError, "draw.elements: count must be an integer from 0 to 3, not 4"],
        [{ first: 4 }, RangeError, "first must be an integer from 0 to 3, not 4"],
        [{ first: 2, count: 2 }, RangeError, "count must be an integer from 0 to 1, not 2"],
        [{ count: NaN }, RangeError, "not NaN"],
        [{ baseVertex: 0.5 }, RangeError, "baseVertex"],
        [{ range: { min: 2, max: 1 } }, RangeError, "range.max"],
        [{ instance: 2 }, TypeError, 'unknown key "instance"'],
        [3, TypeError, "options must be an object, not 3"],
      ]
    ) assertThrows(() => draw.elements(gl.POINTS, three, options), type, text);
  }
  assertThrows(() => draw.elements(gl.POINTS, [0, 1]), TypeError, "not Array(2)");
  assertThrows(() => draw.elements(gl.POINTS, floats), TypeError, "a DataBuffer of float32");
  assertThrows(() => draw.arrays(7, { count: 4 }), RangeError, "mode");
  assertThrows(() => draw.arrays("points", { count: 4 }), RangeError, 'not "points"');
  assertThrows(() => draw.arrays(gl.POINTS, {}), TypeError, "count");
  assertThrows(() => draw.arrays(gl.POINTS, { first: -1, count: 1 }), RangeError, "first");
  assertThrows(() => draw.multiArrays(gl.POINTS, [{ count: 1 }, { count: -1 }]), RangeError, "-1");
  assertThrows(() => draw.provokingVertex(0), RangeError, "convention");
  assertThrows(() => draw.enableRestart(1), TypeError, "enabled");
  assertThrows(() => draw.restartIndex(-1), RangeError, "index");
  assertEquals(plotted(win), []);
});

windowTest("drawing with no program, vertex array or context says what is missing", (win) => {
  const drawOne = () => draw.arrays(gl.POINTS, { count: 1 });
  assertThrows(drawOne, Error, "program.use()");
  usePlotter();
  gl.bindVertexArray(0);
  assertThrows(drawOne, Error, "vertexArray.bind()");
  win.destroy();
  assertThrows(drawOne, Error, "draw.arrays: no OpenGL context is current");
});

for (const contextCreationApi of ["egl", "osmesa"]) {
  windowTest(`an ${contextCreationApi} context draws`, (win) => {
    usePlotter();
    draw.elements(gl.POINTS, Uint16Array.of(2, 9));
    assertEquals(plotted(win), [[2, 9]]);
  }, { contextCreationApi, openglDebugContext: false });
}

windowTest("a compatibility context draws quads", (win) => {
  useHexagon();
  draw.arrays(7, { count: 4 });
  assert(provokers(win).length > 0);
}, { openglProfile: "compatibility" });
