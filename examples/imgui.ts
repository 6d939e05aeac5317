// A Dear ImGui panel, drawn by WebGL, over a scene drawn by `draw`.
//   deno run --allow-ffi examples/imgui.ts
import { draw, Mat4f } from "@glazier/glazier";
import { Canvas, installGlobals, requestAnimationFrame } from "@glazier/glazier/webgl";
import { ImGui, ImGuiCond, ImGuiImplWeb, ImVec2 } from "@mori2003/jsimgui";

installGlobals();
// The scene's shaders are desktop GLSL, so the canvas must not choose OpenGL ES.
using canvas = new Canvas({ title: "Dear ImGui", width: 640, height: 480, clientApi: "opengl" });

// This build of Dear ImGui refuses to start where it sees Node's `process`, which Deno has too.
const node = Object.getOwnPropertyDescriptor(globalThis, "process")!;
Reflect.deleteProperty(globalThis, "process");
await ImGuiImplWeb.Init({ canvas });
Object.defineProperty(globalThis, "process", node);

const { program, cube } = canvas.withGl(() => {
  const program = new draw.Program({
    vertex: `#version 330 core
      uniform mat4 camera, model;
      in vec3 position, normal;
      out vec3 facing;
      void main() {
        gl_Position = camera * model * vec4(position, 1);
        facing = mat3(model) * normal;
      }`,
    fragment: `#version 330 core
      uniform vec3 color;
      in vec3 facing;
      out vec4 pixel;
      void main() { pixel = vec4(color * (0.6 + 0.4 * dot(facing, vec3(0.3, 0.6, 0.7))), 1); }`,
  });
  const { indices, position, normal } = draw.cube();
  return { program, cube: new draw.VertexArray(program, { position, normal }, { indices }) };
});

const color: [number, number, number] = [1, 0.4, 0.1];
const speed: [number] = [40];
const shown: [boolean] = [true];
let angle = 30;

requestAnimationFrame(function frame() {
  const width = Math.round(canvas.clientWidth * canvas.devicePixelRatio);
  const height = Math.round(canvas.clientHeight * canvas.devicePixelRatio);
  if (width !== canvas.width || height !== canvas.height) Object.assign(canvas, { width, height });

  ImGuiImplWeb.BeginRender();
  ImGui.SetNextWindowPos(new ImVec2(10, 10), ImGuiCond.Once);
  ImGui.SetNextWindowSize(new ImVec2(240, 110), ImGuiCond.Once);
  ImGui.Begin("Cube");
  ImGui.Checkbox("Shown", shown);
  ImGui.SliderFloat("Speed", speed, 0, 180);
  ImGui.ColorEdit3("Colour", color);
  ImGui.End();
  angle += speed[0] * ImGui.GetIO().DeltaTime;

  canvas.withGl(() => {
    draw.clear({ color: [0.06, 0.09, 0.12, 1], depth: 1 });
    const lens = Mat4f.perspectiveMat({ fov: 40, aspect: width / height, near: 0.1, far: 20 });
    const camera = Mat4f.mxm(lens, Mat4f.lookAtMat({ eye: [0, 2, 3], center: [0, 0, 0] }));
    program.set({ camera, model: Mat4f.rotateYMat(angle), color });
    if (shown[0]) draw.withState({ depthTest: true }, () => cube.draw());
  });
  ImGuiImplWeb.EndRender();
  requestAnimationFrame(frame);
});
await canvas.closed;
