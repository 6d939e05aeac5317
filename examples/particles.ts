// 100,000 instanced particles, moved by a compute shader. It needs OpenGL 4.3, which macOS lacks.
//   deno run --allow-ffi examples/particles.ts
import { draw, gl, glfw, Mat4f } from "@glazier/glazier";

const COUNT = 100_000;

// Each particle follows the flow of Thomas's attractor, and keeps its speed in w.
const compute = `#version 430 core
  layout(local_size_x = 100) in;
  layout(std430) buffer Particles { vec4 particles[]; };
  uniform float seconds;
  void main() {
    vec3 place = particles[gl_GlobalInvocationID.x].xyz;
    vec3 velocity = sin(place.yzx) - 0.19 * place;
    particles[gl_GlobalInvocationID.x] = vec4(place + velocity * seconds, length(velocity));
  }`;

const vertex = `#version 430 core
  uniform mat4 lens, view;
  in vec4 particle;
  out vec2 offset;
  out vec3 tint;
  void main() {
    offset = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    tint = mix(vec3(0.05, 0.25, 1), vec3(1, 0.35, 0.05), smoothstep(0.4, 1.2, particle.w));
    gl_Position = lens * (view * vec4(particle.xyz, 1) + vec4(0.03 * offset, 0, 0));
  }`;

const fragment = `#version 430 core
  in vec2 offset;
  in vec3 tint;
  out vec4 pixel;
  void main() { pixel = vec4(0.3 * tint * max(1.0 - dot(offset, offset), 0.0), 1); }`;

using win = new glfw.Window({
  title: "Particles",
  width: 800,
  height: 600,
  contextVersionMajor: 4,
  contextVersionMinor: 3,
});
using motion = new draw.Program({ compute });
using sparks = new draw.Program({ vertex, fragment });
using particles = new draw.DataBuffer(
  Float32Array.from({ length: 4 * COUNT }, () => 8 * Math.random() - 4),
);
using quads = new draw.VertexArray(sparks, { particle: { buffer: particles, divisor: 1 } }, {
  mode: gl.TRIANGLE_STRIP,
  count: 4,
});

// Let the cloud find its shape before the first frame.
motion.set({ Particles: particles, seconds: 0.1 });
for (let step = 0; step < 200; step++) motion.dispatch(COUNT / 100);

for await (const { time, delta, width, height } of win.frames()) {
  motion.set("seconds", Math.min(2 * delta, 0.1));
  motion.dispatch(COUNT / 100);

  const view = Mat4f.rotateY(Mat4f.lookAtMat({ eye: [9, 9, 9], center: [0, 0, 0] }), 6 * time);
  const lens = Mat4f.perspectiveMat({ fov: 38, aspect: width / height, near: 1, far: 50 });
  sparks.set({ view, lens });
  draw.clear({ color: [0, 0, 0, 1] });
  draw.withState({ viewport: { width, height }, blend: "add" }, () => quads.draw());
}
