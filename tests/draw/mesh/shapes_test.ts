import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { draw, gl, Vec3d } from "@glazier/glazier";
import { BLACK, glsl, pixel, portableTest } from "../support.ts";

function* triangles({ position, normal, indices }) {
  const at = (array, i) => Array.from(array.subarray(3 * indices[i], 3 * indices[i] + 3));
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [i, i + 1, i + 2].map((corner) => at(position, corner));
    yield { a, b, c, normal: at(normal, i), cross: Vec3d.cross(Vec3d.sub(b, a), Vec3d.sub(c, a)) };
  }
}

for (
  const [name, shape, area, tolerance, closed] of [
    ["cube", draw.cube({ size: 2 }), 24, 1e-6, true],
    ["sphere", draw.sphere({ radius: 2, columns: 300, rows: 250 }), 16 * Math.PI, 0.01, true],
    ["plane", draw.plane({ width: 2, depth: 3, columns: 4, rows: 5 }), 6, 1e-6, false],
  ]
) {
  Deno.test(`a ${name} has its area, and each triangle faces the way of its normals`, () => {
    let sum = 0;
    const edges = new Set();
    for (const { a, b, c, normal, cross } of triangles(shape)) {
      assert(Vec3d.dot(cross, normal) > 0);
      assertAlmostEquals(Math.hypot(...normal), 1, 1e-6);
      sum += Math.hypot(...cross) / 2;
      for (const edge of [[a, b], [b, c], [c, a]]) edges.add(edge.join(" "));
    }
    assertAlmostEquals(sum, area, tolerance);
    assertEquals(
      [...edges].every((edge) => edges.has(edge.split(" ").reverse().join(" "))),
      closed,
    );
  });
}

portableTest("a shape is drawn as it is, with its image upright", (win) => {
  const program = new draw.Program({
    vertex: glsl(`in vec4 position; in vec2 uv; uniform bool fromAbove; out vec2 v;
      void main() { v = uv; gl_Position = vec4(position.x, fromAbove ? -position.z : position.y, 0, 1); }`),
    fragment: glsl("in vec2 v; out vec4 c; void main() { c = vec4(step(0.5, v), 1, 1); }"),
  });
  gl.enable(gl.CULL_FACE);
  for (
    const [shape, fromAbove] of [[draw.cube(), false], [draw.plane(), true], [
      draw.sphere({ radius: 0.5 }),
      false,
    ]]
  ) {
    gl.clear(gl.COLOR_BUFFER_BIT);
    program.set({ fromAbove });
    new draw.VertexArray(program, shape).draw();
    assertEquals([pixel(win, 12, 12), pixel(win, 19, 12), pixel(win, 12, 19), pixel(win, 4, 4)], [
      [0, 0, 255, 255],
      [255, 0, 255, 255],
      [0, 255, 255, 255],
      BLACK,
    ]);
  }
  program.set({ fromAbove: false });
  new draw.VertexArray(program, draw.fullScreenTriangle()).draw();
  assertEquals([pixel(win, 0, 31), pixel(win, 31, 0)], [[0, 0, 255, 255], [255, 255, 255, 255]]);
});

Deno.test("a shape refuses sizes that make none", () => {
  assertThrows(() => draw.cube({ size: 0 }), RangeError, "draw.cube: size");
  assertThrows(() => draw.cube(2), TypeError, "options must be an object");
  assertThrows(() => draw.sphere({ columns: 2 }), RangeError, "columns");
  assertThrows(() => draw.plane({ height: 2 }), TypeError, 'unknown key "height"');
});

portableTest("a shape's indices may be replaced by a buffer", () => {
  const program = new draw.Program({
    vertex: glsl("in vec4 position; void main() { gl_Position = position; }"),
  });
  const indices = new draw.DataBuffer(draw.cube().indices.subarray(0, 6));
  assertEquals(new draw.VertexArray(program, { ...draw.cube(), indices }).indexCount, 6);
});
