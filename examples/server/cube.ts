// Draws a cube into a PNG, with no window and no display.
import { draw, gl, Mat4f, Vec3f } from "@glazier/glazier";

const vertex = `#version 330 core
  uniform mat4 camera, model;
  in vec3 position, normal, color;
  out vec3 paint;
  void main() {
    gl_Position = camera * model * vec4(position, 1);
    paint = color * (0.55 + 0.45 * dot(mat3(model) * normal, normalize(vec3(0.3, 0.8, 0.6))));
  }`;

const fragment = `#version 330 core
  in vec3 paint;
  out vec4 pixel;
  void main() { pixel = vec4(paint, 1); }`;

const faces = [
  { normal: [0, 0, 1], up: [0, 1, 0], color: [1, 0.3, 0.25] },
  { normal: [0, 0, -1], up: [0, 1, 0], color: [0.2, 0.85, 0.9] },
  { normal: [1, 0, 0], up: [0, 1, 0], color: [0.3, 0.9, 0.35] },
  { normal: [-1, 0, 0], up: [0, 1, 0], color: [0.25, 0.4, 1] },
  { normal: [0, 1, 0], up: [0, 0, 1], color: [1, 0.85, 0.25] },
] as const;

const corners = faces.flatMap(({ normal, up, color }) =>
  [[-1, -1], [1, -1], [1, 1], [1, 1], [-1, 1], [-1, -1]].flatMap(([x, y]) => {
    const position = Vec3f.adds(Vec3f.adds(normal, y, up), x, Vec3f.cross(up, normal));
    return [...position, ...normal, ...color];
  })
);

// One context serves all the requests of this thread, and ends with it.
new gl.HeadlessContext();
const program = new draw.Program({ vertex, fragment });
const vertices = new draw.DataBuffer(new Float32Array(corners));
const cube = new draw.VertexArray(program, {
  position: vertices,
  normal: vertices,
  color: vertices,
});
const view = Mat4f.lookAtMat({ eye: [0, 3, 5.8], center: [0, 0, 0], up: [0, 1, 0] });
gl.enable(gl.DEPTH_TEST);

/** It has no `await` between drawing and reading, so requests cannot get into each other's way. */
export function drawCube(
  { width, height, angle }: { width: number; height: number; angle: number },
): Promise<Uint8Array<ArrayBuffer>> {
  using target = new draw.Framebuffer({ width, height, samples: 4 });
  const lens = Mat4f.perspectiveMat({ fov: 40, aspect: width / height, near: 1, far: 20 });
  target.render(() => {
    draw.clear({ color: [0.08, 0.09, 0.12, 1], depth: 1 });
    program.set({ camera: Mat4f.mxm(lens, view), model: Mat4f.rotateYMat(angle) });
    cube.draw();
  });
  return draw.toPng(draw.readPixels(target));
}
