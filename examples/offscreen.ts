// Renders to a PNG with no window and no display.
//   deno run --allow-ffi --allow-write examples/offscreen.ts [picture.png]
import { draw, gl } from "@glazier/glazier";

const vertex = `#version 330 core
  out vec2 point;
  void main() {
    point = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    gl_Position = vec4(point, 0, 1);
  }`;

const julia = `#version 330 core
  in vec2 point;
  out vec4 pixel;
  void main() {
    vec2 z = point * vec2(1.6, 1.2);
    float steps = 0.0;
    for (; steps < 200.0 && dot(z, z) < 64.0; steps++) {
      z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + vec2(-0.8, 0.156);
    }
    float heat = max(steps + 2.0 - log2(log2(max(dot(z, z), 2.0))), 0.0) / 200.0;
    pixel = vec4(pow(vec3(heat), vec3(1.1, 0.75, 0.45)), 1);
  }`;

using _context = new gl.HeadlessContext();
using target = new draw.Framebuffer({ width: 1280, height: 960 });
using program = new draw.Program({ vertex, fragment: julia });
using screen = new draw.VertexArray(program);

target.render(() => screen.draw({ count: 3 }));

const path = Deno.args[0] ?? "julia.png";
await Deno.writeFile(path, await draw.toPng(draw.readPixels(target)));
console.log(path);
