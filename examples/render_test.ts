// A test of a rendering, to copy into your own project. It needs no display.
//   deno test --allow-ffi examples/render_test.ts
import { assertEquals } from "@std/assert";
import { draw, gl } from "@glazier/glazier";

/** Stands for your own drawing code: an orange triangle on blue, pointing up. */
function drawScene(): void {
  using program = new draw.Program({
    vertex: `#version 330 core
      in vec2 position;
      void main() { gl_Position = vec4(position, 0, 1); }`,
    fragment: `#version 330 core
      out vec4 pixel;
      void main() { pixel = vec4(1, 0.6, 0, 1); }`,
  });
  using position = new draw.DataBuffer(new Float32Array([-1, -1, 1, -1, 0, 1]));
  using triangle = new draw.VertexArray(program, { position });
  draw.clear({ color: [0, 0.2, 0.4, 1], depth: 1 });
  triangle.draw();
}

Deno.test("the triangle points up", () => {
  // In a debug context any GL error throws, and so fails the test.
  using _context = new gl.HeadlessContext({ openglDebugContext: true });
  using target = new draw.Framebuffer({ width: 64, height: 64 });
  target.render(drawScene);

  const at = (
    x: number,
    y: number,
  ) => [...draw.readPixels(target, { x, y, width: 1, height: 1 }).data];
  assertEquals(at(4, 60), [255, 153, 0, 255]);
  assertEquals(at(4, 4), [0, 51, 102, 255]);
});
