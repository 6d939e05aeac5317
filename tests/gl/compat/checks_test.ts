import { assertEquals, assertThrows } from "@std/assert";
import * as gl from "../../../gl/compat/mod.ts";
import { COMPAT, DEBUG, GREEN, open, takePixel } from "../support.ts";

function immediateTriangle() {
  gl.begin(gl.TRIANGLES);
  gl.color3ub(0, 255, 0);
  gl.vertex2f(-1, -1);
  gl.vertex2sv(Int16Array.of(3, -1));
  gl.vertex2d(-1, 3);
  gl.end();
}

Deno.test("immediate mode and display lists draw, in a debug context too", () => {
  for (const options of [{}, DEBUG]) {
    using _win = open(COMPAT, options);
    immediateTriangle();
    assertEquals(takePixel(), GREEN);
    gl.newList(0x0102, gl.COMPILE);
    immediateTriangle();
    gl.endList();
    gl.callLists(1, gl.GL_2_BYTES, Uint8Array.of(1, 2));
    assertEquals(takePixel(), GREEN);
    assertThrows(
      () => gl.callLists(1, gl.GL_3_BYTES, Uint8Array.of(1, 2)),
      RangeError,
      "needs 3 bytes",
    );
    assertEquals(gl.getError(), gl.NO_ERROR);
  }
});

Deno.test("a core context says that it lacks the compatibility profile", () => {
  using _win = open();
  assertEquals([gl.supports("begin"), gl.supports("clear")], [false, true]);
  assertThrows(
    immediateTriangle,
    Error,
    'gl.begin needs OpenGL 1.0 with openglProfile: "compatibility"',
  );
});

Deno.test("feedback and selection fill their arrays when the mode ends", () => {
  using _win = open(COMPAT);
  const feedback = new Float32Array(4);
  gl.feedbackBuffer(4, gl.GL_2D, feedback);
  gl.renderMode(gl.FEEDBACK);
  // This fails, so GL goes on writing for the first array.
  gl.feedbackBuffer(4, gl.GL_2D, new Float32Array(4));
  gl.passThrough(7.5);
  assertEquals(gl.renderMode(gl.RENDER), 2);
  assertEquals([...feedback], [gl.PASS_THROUGH_TOKEN, 7.5, 0, 0]);

  const hits = new Uint32Array(4);
  gl.selectBuffer(4, hits);
  gl.renderMode(gl.SELECT);
  gl.pushName(42);
  immediateTriangle();
  assertEquals(gl.renderMode(gl.RENDER), 1);
  assertEquals([hits[0], hits[3]], [1, 42]);
});

Deno.test("evaluators, pixel maps, bitmaps and lights are measured", () => {
  using _win = open(COMPAT);
  const points = Float32Array.from({ length: 18 }, (_, i) => i);
  const map = (points) => gl.map2f(gl.MAP2_VERTEX_3, 0, 1, 9, 2, 0, 1, 3, 3, points);
  assertThrows(() => map(points.subarray(1)), RangeError, "needs 18");
  map(points);
  const answer = new Float32Array(18);
  assertThrows(
    () => gl.getMapfv(gl.MAP2_VERTEX_3, gl.COEFF, answer.subarray(1)),
    RangeError,
    "needs 18",
  );
  gl.getMapfv(gl.MAP2_VERTEX_3, gl.COEFF, answer);
  assertEquals(answer, points);

  gl.pixelMapusv(gl.PIXEL_MAP_R_TO_R, 4, Uint16Array.of(0, 1, 2, 65535));
  assertThrows(
    () => gl.getPixelMapfv(gl.PIXEL_MAP_R_TO_R, new Float32Array(3)),
    RangeError,
    "needs 16 bytes",
  );
  assertThrows(() => gl.polygonStipple(new Uint8Array(127)), RangeError, "needs 128 bytes");
  assertThrows(
    () => gl.lightfv(gl.LIGHT0, gl.SPOT_DIRECTION, new Float32Array(2)),
    RangeError,
    "needs 3",
  );

  gl.color3f(0, 1, 0);
  gl.windowPos2i(0, 0);
  assertThrows(() => gl.bitmap(9, 2, 0, 0, 0, 0, new Uint8Array(5)), RangeError, "needs 6 bytes");
  gl.bitmap(9, 2, 0, 0, 0, 0, new Uint8Array(6).fill(255));
  assertEquals(takePixel(), GREEN);
});
