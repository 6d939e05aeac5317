import { assert, assertEquals } from "@std/assert";
import { requestAnimationFrame } from "../../../webgl/mod.ts";
import * as t from "./support.ts";

const { CLEAR, GREEN, RED } = t;

const bits = (gl) =>
  ["ALPHA_BITS", "DEPTH_BITS", "STENCIL_BITS", "SAMPLES"].map((name) => gl.getParameter(gl[name]));

t.test("the drawing buffer has only the parts that were asked for", (gl) => {
  assertEquals(bits(gl), [0, 0, 8, 0]);
  t.clearTo(gl, CLEAR);
  assertEquals(t.pixel(gl), t.BLACK);
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.NEVER);
  assertEquals(t.drawn(gl), GREEN);
}, { alpha: false, depth: false, stencil: true });

t.test("an antialiased drawing buffer blends edges, and can be read and copied from", (gl) => {
  assertEquals(bits(gl), [8, 24, 0, 4]);
  t.useColor(gl, "vec4(1, 0, 0, 1)");
  gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(-1, -1, 1, -1, -1, 1), gl.STATIC_DRAW);
  const [edge] = t.drawn(gl, 1, 2);
  assert(edge > 0 && edge < 255, `the edge is ${edge}`);
  const texture = t.makeTexture(gl);
  gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 4, 4, 0);
  t.makeFramebuffer(gl, texture);
  assertEquals([t.pixel(gl), t.pixel(gl, 1, 2)[0], t.pixel(gl, 3, 3)], [RED, edge, CLEAR]);
}, { antialias: true });

t.test(
  "resizing clears the drawing buffer whatever the masks are, and keeps the viewport",
  (gl, { canvas }) => {
    t.clearTo(gl, RED);
    gl.colorMask(false, true, false, true);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 1);
    canvas.height = 4;
    assertEquals(t.pixel(gl, 3, 3), RED);
    canvas.height = 5;
    assertEquals(t.pixel(gl, 3, 3), CLEAR);
    canvas.width = 0;
    assertEquals([gl.drawingBufferWidth, ...gl.getParameter(gl.VIEWPORT)], [1, 0, 0, 4, 4]);
    t.clearTo(gl, [255, 255, 255, 255]);
    assertEquals([t.pixel(gl), t.pixel(gl, 0, 1)], [GREEN, CLEAR]);
  },
);

t.test("a canvas that is too large gets a smaller drawing buffer", (gl, { canvas }) => {
  canvas.width = 1 << 20;
  assertEquals(gl.drawingBufferWidth, gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  t.clearTo(gl, RED);
  assertEquals(t.pixel(gl, gl.drawingBufferWidth - 1, 3), RED);
});

for (const preserveDrawingBuffer of [false, true]) {
  t.test(
    `with preserveDrawingBuffer ${preserveDrawingBuffer}, a frame's end decides what is read`,
    async (gl, { canvas }) => {
      await new Promise((resolve) => requestAnimationFrame(() => resolve(t.clearTo(gl, RED))));
      const picture = canvas.toDataURL();
      await new Promise((resolve) => requestAnimationFrame(resolve));
      assertEquals(t.pixel(gl), preserveDrawingBuffer ? RED : CLEAR);
      assertEquals(canvas.toDataURL(), picture);
    },
    { preserveDrawingBuffer },
  );
}

t.test("drawingBufferStorage gives the drawing buffer floats", (gl) => {
  t.assertError(gl, "INVALID_ENUM", () => gl.drawingBufferStorage(gl.RGBA16F, 2, 2));
  gl.getExtension("EXT_color_buffer_float");
  gl.drawingBufferStorage(gl.RGBA16F, 2, 2);
  gl.clearBufferfv(gl.COLOR, 0, [2, -1, 0.5, 1]);
  const values = new Float32Array(4);
  gl.readPixels(1, 1, 1, 1, gl.RGBA, gl.FLOAT, values);
  assertEquals([...values, gl.drawingBufferFormat], [2, -1, 0.5, 1, gl.RGBA16F]);
});
