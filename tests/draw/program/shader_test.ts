import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import { errorLines } from "../../../draw/program/shader_error.ts";
import {
  COMPUTE,
  fill,
  glsl,
  GREEN,
  pixel,
  portableTest,
  RED,
  watchDriver,
  windowTest,
} from "../support.ts";

const VERTEX = `void main() {
  gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0, 1);
}`;
const fragment = (color) => glsl(`out vec4 color;\nvoid main() {\n  color = ${color};\n}`);

const SAVED_AS = {
  "a byte-order mark": (source) => `\uFEFF${source}`,
  "CRLF": (source) => source.replaceAll("\n", "\r\n"),
  "CR": (source) => source.replaceAll("\n", "\r"),
  "blank lines first": (source) => `\n\n  \t${source}`,
  "comments first": (source) => `// #version 100\n/* two\n lines */ ${source}`,
  "non-ASCII comments": (source) => source.replace("{", "{ // café 立方体 🎲\n/* ü */"),
  "no-break spaces": (source) => source.replaceAll("  ", "\u00a0\u00a0"),
  "everything": (source) => `\uFEFF\r\n// é\r\n${source.replaceAll("\n", "\r\n")}`,
};

for (const [name, save] of Object.entries(SAVED_AS)) {
  portableTest(`a source with ${name} compiles, and its errors keep their lines`, (win) => {
    fill(
      new draw.Program({
        vertex: save(glsl(VERTEX)),
        fragment: save(fragment("vec4(0, 1, 0, 1)")),
      }),
    );
    assertEquals(pixel(win), GREEN);

    const broken = save(fragment("oops"));
    const line = broken.split(/\r\n|\r|\n/).findIndex((text) => text.includes("oops")) + 1;
    const build = () => new draw.Program({ vertex: glsl(VERTEX), fragment: broken });
    const error = assertThrows(build, draw.ShaderError, `fragment:${line} | color = oops;`);
    assertEquals([error.stage, error.line], ["fragment", line]);
  });
}

for (const openglDebugContext of [true, false]) {
  const where = openglDebugContext ? "a debug context" : "a plain context";

  portableTest(`a compile error in ${where} shows stage and log, and leaks nothing`, () => {
    const build = () => new draw.Program({ vertex: glsl("void main() { nope(); }") });
    const error = assertThrows(build, draw.ShaderError, "the vertex shader did not compile");
    assertStringIncludes(error.log, "nope");
    assertStringIncludes(error.message, error.log);
    for (let id = 1; id < 8; id++) assert(!gl.isProgram(id) && !gl.isShader(id));
  }, { openglDebugContext });

  portableTest(`a link error in ${where} quotes the lines that disagree`, () => {
    const error = assertThrows(() =>
      new draw.Program({
        vertex: glsl("\nout vec2 tint;\nvoid main() { tint = vec2(1); gl_Position = vec4(0); }"),
        fragment: glsl("out vec4 color;\nin vec4 tint;\nvoid main() { color = tint; }"),
      }), draw.ShaderError);
    assertEquals([error.stage, error.line], ["link", null]);
    for (const part of [error.log, "vertex:3 | out vec2 tint;", "fragment:3 | in vec4 tint;"]) {
      assertStringIncludes(error.message, part);
    }
  }, { openglDebugContext });
}

Deno.test("error lines are found in the log formats of the common drivers", () => {
  assertEquals(errorLines("0:2(1): warning: x\n0:7(3): error: y\n0:7(9): error: z"), [7, 7]);
  assertEquals(errorLines('0(12) : error C1008: undefined variable "x"'), [12]);
  assertEquals(errorLines("ERROR: 0:5: 'x' : undeclared\nERROR: 1 compilation errors."), [5, 0]);
});

portableTest("sources that make no program are refused by name", () => {
  const vertex = glsl(VERTEX);
  for (
    const [sources, text] of [
      [{ vertex, frag: "" }, 'unknown key "frag"'],
      [{ fragment: "" }, 'must have "vertex"'],
      [{ vertex, compute: "" }, '"compute" alone'],
      [{ vertex: new Uint8Array(3) }, "vertex must be GLSL source in a string, not Uint8Array(3)"],
      [{ vertex: "#\0v\0" }, "UTF-16"],
      [vertex, "sources must be an object"],
    ]
  ) assertThrows(() => new draw.Program(sources), TypeError, text);
});

portableTest("a geometry stage turns a point into a triangle", (win) => {
  fill(
    new draw.Program({
      vertex: glsl("void main() { gl_Position = vec4(0); }"),
      geometry: glsl(`layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;
        void main() {
          for (int i = 0; i < 3; i++) {
            gl_Position = vec4(vec2(i & 1, i >> 1) * 4.0 - 1.0, 0, 1);
            EmitVertex();
          }
        }`),
      fragment: fragment("vec4(1, 0, 0, 1)"),
    }),
  );
  assertEquals(pixel(win), RED);
}, { needs: "framebufferTexture" });

portableTest("the tessellation stages turn a patch into a quad", (win) => {
  const program = new draw.Program({
    vertex: glsl("void main() {}", 400),
    tessControl: glsl(
      `layout(vertices = 1) out;
      void main() {
        for (int i = 0; i < 4; i++) gl_TessLevelOuter[i] = 2.0;
        gl_TessLevelInner[0] = gl_TessLevelInner[1] = 2.0;
      }`,
      400,
    ),
    tessEvaluation: glsl(
      "layout(quads) in; void main() { gl_Position = vec4(gl_TessCoord.xy * 2.0 - 1.0, 0, 1); }",
      400,
    ),
    fragment: fragment("vec4(1, 0, 0, 1)"),
  });
  program.use();
  new draw.VertexArray(program).bind();
  draw.arrays(gl.PATCHES, { count: 3 });
  assertEquals(pixel(win, 1, 1), RED);
}, { needs: "patchParameteri" });

portableTest("a compute shader's result is read back", () => {
  const program = new draw.Program({
    compute: glsl(
      `layout(local_size_x = 2) in;
      layout(std430, binding = 0) buffer Source { float source[]; };
      layout(std430, binding = 1) buffer Result { float result[]; };
      layout(binding = 0) uniform atomic_uint runs;
      uniform float factor;
      void main() {
        uint i = gl_GlobalInvocationID.x;
        result[i] = source[i] * factor;
        atomicCounterIncrement(runs);
      }`,
      430,
    ),
  });
  const result = new draw.DataBuffer(new Float32Array(4));
  const runs = new draw.DataBuffer(new Uint32Array(1));
  program.set("Source", new draw.DataBuffer(Float32Array.of(1, 2, 3, 4)));
  program.set("Result", result);
  program.set("runs", runs);
  program.set("factor", 10);
  program.dispatch(2);
  assertEquals(result.read(), Float32Array.of(10, 20, 30, 40));
  assertEquals(runs.read(), Uint32Array.of(4));
  assertThrows(() => program.dispatch(1, 2 ** 31 - 1), RangeError, "Program.dispatch: y");
  const drawing = new draw.Program({ vertex: glsl(VERTEX), fragment: fragment("vec4(1)") });
  assertThrows(() => drawing.dispatch(1), TypeError, "no compute stage");
}, COMPUTE);

// A software driver finishes each dispatch at once, so no picture would show a missing barrier.
windowTest("a dispatch is followed by a barrier for every kind of reader", () => {
  watchDriver(/^gl(DispatchCompute|MemoryBarrier)$/, (calls) => {
    const compute = glsl("layout(local_size_x = 1) in; void main() {}", 430);
    new draw.Program({ compute }).dispatch(3);
    assertEquals(calls, [["glDispatchCompute", 3], ["glMemoryBarrier", gl.ALL_BARRIER_BITS]]);
  });
}, { openglDebugContext: false, ...COMPUTE });

const failure = (fragment) =>
  assertThrows(() => new draw.Program({ vertex: glsl(VERTEX), fragment }), draw.ShaderError);

portableTest("a stage is joined from sources, wherever the #version line is", (win) => {
  const main = glsl("out vec4 color;\nvoid main() { color = TINT; }");
  for (
    const fragment of [["#define TINT vec4(0, 1, 0, 1)", main], [
      glsl("\n#define TINT vec4(0, 1, 0, 1) // no end of line"),
      { name: "main.frag", source: main },
    ]]
  ) {
    fill(new draw.Program({ vertex: [glsl(VERTEX)], fragment }));
    assertEquals(pixel(win), GREEN);
  }
});

portableTest("an error names the source that it is in, and the line in that source", () => {
  const library = { name: "light.glsl", source: "\n\nfloat light() {\r\n  return oops;\r\n}" };
  const named = failure(["#define N 2\n", glsl(""), library, "void main() {}"]);
  assertEquals([named.stage, named.source, named.line], ["fragment", "light.glsl", 4]);
  assertStringIncludes(named.message, "light.glsl:4 | return oops;");
  assertStringIncludes(named.message, "\nlight.glsl:4(");
  const unnamed = failure([glsl("out vec4 color;"), "void main() {\n  color = oops;\n}"]);
  assertEquals([unnamed.source, unnamed.line], ["fragment[1]", 2]);
  for (
    const [fragment, text] of [[[], "at least one"], [[glsl(""), 3], "fragment[1] must be GLSL"], [{
      source: "",
    }, "fragment.name"]]
  ) {
    assertThrows(() => new draw.Program({ vertex: glsl(VERTEX), fragment }), TypeError, text);
  }
});

portableTest("after #line an error has the line's new number, and quotes its own text", () => {
  for (
    const [directive, line] of [["#line 1", 2], ["#line 100 7", 101], [
      "#define AT 40\n# line AT",
      41,
    ]]
  ) {
    const error = failure(glsl(`out vec4 color;\n${directive}\nvoid main() {\n  color = oops;\n}`));
    assertEquals(error.line, line);
    assertEquals(error.message.match(/^ {2}\S+ \| .*/gm), [`  fragment:${line} | color = oops;`]);
  }
});

portableTest("a message names the cause that the driver's log hides", () => {
  for (
    const [source, text] of [
      ["out vec4 c;\nvoid main() { c = vec4(1u); }", "fragment shader has no #version line"],
      [`#define A\n${fragment("vec4(1)")}`, "must come before all else"],
      [glsl("// é\n\u200bout vec4 c; void main() {}"), "fragment:3 has the character U+200B"],
      [fragment("vec4(\u22121)"), "fragment:4 has the character U+2212"],
      [fragment("vec4(1) \ufffd"), "Save the file as UTF-8"],
      [
        glsl("void mainImage(out vec4 c) { c = vec4(1); }"),
        "fragment shader has no function called main",
      ],
    ]
  ) {
    const { message } = failure(source);
    assertStringIncludes(message, text);
    assert(!message.includes("vertex:"), message);
  }
});
