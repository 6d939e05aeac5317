import { draw, gl } from "../../../../mod.ts";

/** The colour that a triangle of `[red, 0, 255]` leaves in a new framebuffer of the current context. */
export function drawn(red) {
  const version = gl.contextInfo().api === "opengl" ? "330" : "300 es\nprecision highp float;";
  using program = new draw.Program({
    vertex: `#version ${version}
      void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`,
    fragment: `#version ${version}
      uniform float red; out vec4 pixel; void main() { pixel = vec4(red, 0, 1, 1); }`,
  });
  using nothing = new draw.VertexArray(program);
  using target = new draw.Framebuffer({ width: 4, height: 4 });
  target.render(() => {
    program.set("red", red / 255);
    program.use();
    nothing.bind();
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    draw.arrays(gl.TRIANGLES, { count: 3 });
  });
  return [...draw.readPixels(target, { width: 1, height: 1 }).data];
}
