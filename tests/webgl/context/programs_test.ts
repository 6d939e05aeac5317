// Shaders, programs, and what a linked program says of itself.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertError, CLEAR, drawn, GREEN, link, RED, test, useColor } from "./support.ts";

const V300 = "#version 300 es\nprecision highp float;\n";
const NOTHING = "void main() {}";

function recompile(gl, shader, source) {
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
}

const fragmentOf = (gl, program) =>
  gl.getAttachedShaders(program)
    .find((shader) => gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.FRAGMENT_SHADER);

function activeUniforms(gl, program) {
  const length = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
  return Array.from({ length }, (_, i) => gl.getActiveUniform(program, i))
    .map(({ name, size }) => `${name} ${size}`).sort();
}

test("a shader keeps its source as given, and its log has the line of the error", (gl) => {
  const shader = gl.createShader(gl.FRAGMENT_SHADER);
  const source = "// naïve\nvoid main() {\n  gl_FragColor = 1;\n}";
  recompile(gl, shader, source);
  assertEquals(gl.getShaderParameter(shader, gl.COMPILE_STATUS), false);
  assertMatch(gl.getShaderInfoLog(shader), /^ERROR: 0:3: /);
  assertEquals(gl.getShaderSource(shader), source);
  recompile(gl, shader, NOTHING);
  assertEquals([gl.getShaderParameter(shader, gl.COMPILE_STATUS), gl.getShaderInfoLog(shader)], [
    true,
    "",
  ]);
});

test("a program changes only when it is linked again, which ends its locations", (gl) => {
  const program = useColor(gl, "tint", "uniform vec4 tint;");
  const tint = gl.getUniformLocation(program, "tint");
  gl.uniform4f(tint, 0, 1, 0, 1);
  recompile(gl, fragmentOf(gl, program), "void main() { gl_FragColor = vec4(1, 0, 0, 1); }");
  assertEquals(drawn(gl), GREEN);
  gl.linkProgram(program);
  assertEquals(drawn(gl), RED);
  assertError(gl, "INVALID_OPERATION", () => gl.uniform4f(tint, 0, 0, 0, 0));
});

test("a program whose link fails says why, and cannot draw", (gl) => {
  const program = useColor(gl, "vec4(1)");
  recompile(
    gl,
    fragmentOf(gl, program),
    "varying lowp vec4 absent; void main() { gl_FragColor = absent; }",
  );
  gl.linkProgram(program);
  assertEquals(gl.getProgramParameter(program, gl.LINK_STATUS), false);
  assertStringIncludes(gl.getProgramInfoLog(program), "'absent' is not declared");
  assertError(gl, "INVALID_OPERATION", () => assertEquals(drawn(gl), CLEAR));
  assertError(gl, "INVALID_OPERATION", () => gl.useProgram(program));
});

test("a link that only the driver refuses has the user's names in its log", (gl) => {
  const program = useColor(gl, "vec4(1)");
  gl.transformFeedbackVaryings(program, ["nowhere"], gl.SEPARATE_ATTRIBS);
  gl.linkProgram(program);
  assertEquals(gl.getProgramParameter(program, gl.LINK_STATUS), false);
  assertMatch(gl.getProgramInfoLog(program), /\bnowhere\b/);
});

test("a deleted program and its shaders last for as long as it is in use", (gl) => {
  const program = useColor(gl, "vec4(0, 1, 0, 1)");
  const shader = fragmentOf(gl, program);
  gl.deleteShader(shader);
  gl.deleteProgram(program);
  assertEquals([drawn(gl), gl.isProgram(program), gl.isShader(shader)], [GREEN, true, true]);
  gl.useProgram(null);
  assertEquals([gl.isProgram(program), gl.isShader(shader)], [false, false]);
});

test("uniforms are listed and found by the user's names", (gl) => {
  const program = useColor(
    gl,
    "lights[1].tints[2] * texture + gl_DepthRange.far",
    "struct Light { vec4 tints[3]; }; uniform Light lights[2]; uniform float texture, unused;",
  );
  const listed = activeUniforms(gl, program);
  for (const entry of ["lights[1].tints[0] 3", "texture 1", "gl_DepthRange.far 1"]) {
    assert(listed.includes(entry), `${entry} is not among ${listed}`);
  }
  const found = (name) => gl.getUniformLocation(program, name) !== null;
  assertEquals(["lights[1].tints", "lights[1].tints[2]", "texture"].filter(found).length, 3);
  const absent = [
    "lights[1].tints[3]",
    "lights",
    "texture[0]",
    "unused",
    "gl_DepthRange.far",
    "webgl_utexture",
  ];
  assertEquals(absent.filter(found), []);
  assertError(gl, "INVALID_VALUE", () => found("tëxture"));
  assertError(gl, "INVALID_VALUE", () => found("t".repeat(1025)));
});

test("attributes go where they are bound, and an unused one may share a place", (gl) => {
  const vertex = `attribute vec4 position, spare; attribute mat2 turn;
    void main() { gl_Position = vec4(turn * position.xy, 0, 1); }`;
  const program = link(gl, vertex, NOTHING, (program) => {
    gl.bindAttribLocation(program, 5, "turn");
    gl.bindAttribLocation(program, 6, "spare");
  });
  const names = ["position", "turn", "spare"];
  assertEquals(names.map((name) => gl.getAttribLocation(program, name)), [0, 5, -1]);
  assertError(gl, "INVALID_OPERATION", () => gl.bindAttribLocation(program, 1, "webgl_x"));
  gl.bindAttribLocation(program, 6, "position");
  gl.linkProgram(program);
  assertStringIncludes(gl.getProgramInfoLog(program), "both have location 6");
});

test("blocks and outputs are described by the user's names", (gl) => {
  const program = link(
    gl,
    V300 + NOTHING,
    `${V300}
    uniform Scene { float exposure; vec3 sun; } scenes[2]; layout(location = 1) out vec4 colors[2];
    void main() { colors[1] = vec4(scenes[1].sun, scenes[0].exposure); }`,
  );
  const block = gl.getUniformBlockIndex(program, "Scene[1]");
  assertEquals(gl.getActiveUniformBlockName(program, block), "Scene[1]");
  assertEquals(gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_DATA_SIZE), 32);
  const indices = gl.getUniformIndices(program, ["Scene.exposure", "Scene.sun"]);
  assertEquals(gl.getActiveUniforms(program, indices, gl.UNIFORM_OFFSET), [0, 16]);
  const outputs = ["colors", "colors[1]", "colors[2]"];
  assertEquals(outputs.map((name) => gl.getFragDataLocation(program, name)), [1, 2, -1]);
});
