import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { runSource } from "../../support/process.ts";
import {
  BLACK,
  getInteger,
  glsl,
  openWindow,
  pixel,
  portableTest,
  WHITE,
  windowTest,
} from "../support.ts";

const vertex = () =>
  glsl(`in vec2 position; uniform float k; out float x; flat out int n;
    void main() { x = k * position.x; n = gl_VertexID; gl_Position = vec4(position, 0, 1); }`);

function scene(options, mode = gl.POINTS) {
  const fragment = glsl("out vec4 color; void main() { color = vec4(1); }");
  const program = new draw.Program({ vertex: vertex(), fragment }, options);
  program.set({ k: 2 });
  return [program, new draw.VertexArray(program, draw.fullScreenTriangle(), { mode })];
}

portableTest("outputs are captured side by side, and nothing is drawn", (win) => {
  const [program, mesh] = scene({ capture: ["n", "x"] }, gl.TRIANGLES),
    into = new draw.DataBuffer(24);
  const result = program.capture(into, () => (mesh.draw(), "done"), { mode: gl.TRIANGLES });
  const { buffer } = into.read();
  assertEquals(new Int32Array(buffer).filter((_, i) => i % 2 === 0), Int32Array.of(0, 1, 2));
  assertEquals(new Float32Array(buffer).filter((_, i) => i % 2 === 1), Float32Array.of(-2, 6, -2));
  assertEquals([result, pixel(win), gl.isEnabled(gl.RASTERIZER_DISCARD)], ["done", BLACK, false]);
  assertEquals(getInteger(gl.TRANSFORM_FEEDBACK_BUFFER_BINDING), 0);
  program.capture(into, () => mesh.draw(), { mode: gl.TRIANGLES, rasterize: true });
  assertEquals(pixel(win), WHITE);
});

portableTest("separate outputs go to their own buffers or ranges, draw after draw", () => {
  const [program, mesh] = scene({ capture: ["x", "n"], separate: true });
  const xs = new draw.DataBuffer(new Float32Array(5)), ns = new draw.DataBuffer(new Int32Array(4));
  program.capture([{ buffer: xs, offset: 4 }, ns], () => {
    mesh.draw();
    program.set({ k: 10 });
    mesh.draw({ first: 1, count: 1 });
  });
  assertEquals([xs.read(), ns.read()], [
    Float32Array.of(0, -2, 6, -2, 30),
    Int32Array.of(0, 1, 2, 1),
  ]);
});

portableTest("a program with only a vertex shader steps a simulation between two buffers", () => {
  const step = new draw.Program(
    { vertex: glsl("in float x; out float y; void main() { y = 2.0 * x; }") },
    { capture: ["y"] },
  );
  const buffers = [0, 1].map(() => new draw.DataBuffer(Float32Array.of(1, 3)));
  const meshes = buffers.map((x) => new draw.VertexArray(step, { x }, { mode: gl.POINTS }));
  for (let i = 0; i < 4; i++) step.capture(buffers[1 - i % 2], () => meshes[i % 2].draw());
  assertEquals(buffers[0].read(), Float32Array.of(16, 48));
});

portableTest("mistakes in a capture are named, and it ends all the same", (win) => {
  const [program, mesh] = scene({ capture: ["x"] }, gl.TRIANGLES), [other] = scene();
  const into = new draw.DataBuffer(new Float32Array(3)), nothing = () => {};
  for (
    const [action, type, text] of [
      [() => program.capture(into, () => mesh.draw()), Error, "needs { mode: gl.TRIANGLES }"],
      [
        () => program.capture(into, () => other.use()),
        Error,
        "cannot change during transform feedback",
      ],
      [() => program.capture(into, () => program.capture(into, nothing)), Error, "running already"],
      [() => program.capture([into, into], nothing), TypeError, "into must be one buffer"],
      [() => program.capture(new Float32Array(3), nothing), TypeError, "must be a DataBuffer"],
      [() => program.capture({ buffer: into, offset: 2 }, nothing), RangeError, "multiple of 4"],
      [() => program.capture(into, nothing, { mode: gl.LINE_STRIP }), RangeError, "mode"],
      [() => program.capture(into), TypeError, "draw must be a function"],
      [() => program.capture(into, async () => {}), TypeError, "must not be async"],
      [() => other.capture(into, nothing), TypeError, "without the option capture"],
      [() => scene({ capture: ["absent"] }), draw.ShaderError, "absent"],
      [() => scene({ capture: "x" }), TypeError, "capture must be an array"],
    ]
  ) assertThrows(action, type, text);
  mesh.draw();
  assertEquals(pixel(win), WHITE);
});

windowTest("a capture ends in its own context if its function leaves that", (home) => {
  const [program, mesh] = scene({ capture: ["x"] }, gl.TRIANGLES);
  program.capture(new draw.DataBuffer(4), () => openWindow());
  home.makeCurrent();
  mesh.draw();
  assertEquals(pixel(home), WHITE);
});

for (const override of ["", "-GL_ARB_separate_shader_objects -GL_EXT_direct_state_access"]) {
  const kind = override ? "without" : "with";
  Deno.test(`setting one program disturbs no other, on 3.3 ${kind} programUniform`, async () => {
    const { code, stdout, stderr } = await runSource(
      `import { draw, gl, glfw } from "@glazier/glazier";
      using _win = new glfw.Window({ visible: false, openglDebugContext: true });
      const vertex = "#version 330\\nuniform float k; out float y; void main() { y = k; }";
      const [a, b] = [0, 1].map(() => new draw.Program({ vertex }, { capture: ["y"] }));
      const point = new draw.VertexArray(a, {}, { mode: gl.POINTS, count: 1 });
      const out = new draw.DataBuffer(new Float32Array(1));
      const run = (program, before) =>
        (program.capture(out, () => (before?.(), point.draw({ program }))), out.read()[0]);
      a.set("k", 1);
      const results = [gl.supports("programUniform1f"), run(a, () => b.set("k", 2)), run(b)];

      // A program that is deleted while in use lives until another is used.
      const shader = gl.createShader(gl.VERTEX_SHADER), plain = gl.createProgram();
      gl.shaderSource(shader, 1, [vertex], null);
      gl.compileShader(shader);
      gl.attachShader(plain, shader);
      gl.linkProgram(plain);
      gl.useProgram(plain);
      gl.deleteProgram(plain);
      a.set("k", 3);
      console.log([...results, gl.isProgram(plain), run(a)].join());`,
      { env: { MESA_GL_VERSION_OVERRIDE: "3.3", MESA_EXTENSION_OVERRIDE: override } },
    );
    assertEquals(code, 0, stderr);
    // Mesa adds warnings about the override.
    assertEquals(stdout.split("\n")[0], `${!override},1,2,true,3`);
  });
}

Deno.test("a headless context captures though it has no framebuffer", () => {
  using _context = new gl.HeadlessContext({ openglDebugContext: true });
  const [program, mesh] = scene({ capture: ["x"] }),
    into = new draw.DataBuffer(new Float32Array(3));
  for (const k of [1, 2]) {
    program.set({ k });
    program.capture(into, () => mesh.draw());
    assertEquals(into.read(), Float32Array.of(-k, 3 * k, -k));
  }
  assertEquals(getInteger(gl.DRAW_FRAMEBUFFER_BINDING), 0);
});
