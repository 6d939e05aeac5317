// Each of these ends a C program on Mesa, or would read freed memory. They run in a child process.
import { assertEquals } from "@std/assert";
import { lacking, need } from "../../support/capabilities.ts";
import { outputOf, SPOILT_WHEN_FREED } from "../child.ts";

const TEXTURE = `const texture = support.generate(gl.genTextures);
  gl.bindTexture(gl.TEXTURE_2D, texture);`;

/** The context, the calls, and a part of the error; "" where they must simply work. */
const CASES = [
  [
    "COMPAT",
    `gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, support.triangle());
    gl.enableVertexAttribArray(0);
    gl.drawArrays(gl.POINTS, 0, 3);`,
    "Use vertexPointer",
  ],
  ...["", "gl.enable(gl.RASTERIZER_DISCARD);"].map((setting) => [
    "CORE, { width: 600, height: 600 }",
    `${setting} gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    _win.swapBuffers();
    _win.size = { width: 1, height: 2 };
    while (_win.framebufferSize.width !== 1);
    gl.readPixels(0, 0, 600, 600, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(600 * 600 * 4));`,
    "",
  ]),
  [
    "CORE",
    `// The parameters of EXT_memory_object and EXT_memory_object_win32 that identify the device.
    for (let pname = 0x9597; pname <= 0x959a; pname++) {
      gl.getIntegerv(pname, new Int32Array(4));
      gl.getFloati_v(pname, 0, new Float32Array(4));
    }`,
    "",
  ],
  ...["CORE", "ES"].map((context) => [
    context,
    `support.scene();
    gl.vertexAttribPointer(0, 1, gl.UNSIGNED_BYTE, true, 0, 0);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.bufferData(gl.ARRAY_BUFFER, 0, null, gl.STATIC_DRAW);
    gl.drawArrays(gl.POINTS, 0, 0);
    gl.drawArrays(gl.POINTS, 2, 1);`,
    "element 2 of attribute 0, whose array has 0",
  ]),
  [
    "CORE",
    "support.scene(); gl.drawRangeElementsBaseVertex(gl.TRIANGLES, 9, 9, 3, gl.UNSIGNED_SHORT, 0, 0);",
    "",
  ],
  [
    "CORE",
    "gl.readBuffer(gl.NONE); gl.copyTexImage1D(gl.TEXTURE_1D, 0, gl.R8I, 0, 0, 1, 0);",
    "NONE",
  ],
  [
    "COMPAT",
    `const { vertices } = support.scene();
    gl.bindVertexBuffer(0, vertices, 2 ** 30, 8);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.selectBuffer(4, new Uint32Array(4));
    gl.renderMode(gl.SELECT);
    gl.drawArrays(gl.POINTS, 0, 1);`,
    "whose array has 0",
  ],
  [
    "CORE",
    `const program = support.link([gl.VERTEX_SHADER, "uniform B { vec4 b; }; void main() { gl_Position = b; }"]);
    gl.getUniformfv(program, 0, new Float32Array(4));
    if (gl.getError() !== gl.INVALID_OPERATION) throw new Error("no GL error");`,
    "",
  ],
  ...[[3, "reaches byte 6"], [0, ""]].map(([count, error]) => [
    "CORE",
    `support.scene();
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 0, null, gl.STATIC_DRAW);
    support.buffer(gl.DRAW_INDIRECT_BUFFER, Uint32Array.of(${count}, 1, 0, 0, 0));
    gl.drawElementsIndirect(gl.POINTS, gl.UNSIGNED_SHORT, 0);`,
    error,
  ]),
  [
    "CORE",
    `${TEXTURE} gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4, 4);
    gl.clearTexSubImage(texture, 0, 0, 2, 0, 4, 2 ** 31 - 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, null);`,
    "yoffset + height must be at most",
  ],
  ...[
    [
      "readPixels(0, 2 ** 31 - 1, 2, 4, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(32))",
      "y + height",
    ],
    ["copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2 ** 31 - 2, 0, 4, 4, 0)", "x + width"],
    ["scissor(1, 1, 2 ** 31 - 1, 2 ** 31 - 1)", ""],
  ].map(([call, sum]) => ["CORE", `gl.${call};`, sum && `${sum} must be at most`]),
  ...[
    "i(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 2 ** 28)",
    "Iiv(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, Int32Array.of(2 ** 28))",
  ]
    .map((call) => [
      "CORE",
      `support.scene();
      support.link(
        [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(0, 0, 0, 1); }"],
        [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
      );
      gl.texParameter${call};
      gl.drawArrays(gl.POINTS, 0, 1);`,
      "",
    ]),
  [
    "ES",
    `const program = support.flatProgram(), pipeline = support.generate(gl.genProgramPipelines);
    gl.useProgram(0);
    gl.programParameteri(program, gl.PROGRAM_SEPARABLE, 1);
    gl.linkProgram(program);
    gl.useProgramStages(pipeline, gl.ALL_SHADER_BITS, program);
    const shaders = new Uint32Array(2), stages = new Int32Array(2);
    gl.getAttachedShaders(program, 2, null, shaders);
    gl.detachShader(program, shaders[0]);
    gl.linkProgram(program);
    gl.getProgramPipelineiv(pipeline, gl.VERTEX_SHADER, stages);
    gl.getProgramPipelineiv(pipeline, gl.FRAGMENT_SHADER, stages.subarray(1));
    if (stages[0] !== 0 || stages[1] !== program || gl.getError()) throw new Error("wrong stages");`,
    "",
  ],
  [
    "ES",
    `support.scene();
    const program = support.link(
      [gl.VERTEX_SHADER, "void main() { gl_Position = vec4(0, 0, 0, 1); }"],
      [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
    );
    gl.useProgram(0);
    gl.programParameteri(program, gl.PROGRAM_SEPARABLE, 1);
    gl.transformFeedbackVaryings(program, 1, ["gl_Position"], gl.INTERLEAVED_ATTRIBS);
    gl.linkProgram(program);
    const pipeline = support.generate(gl.genProgramPipelines);
    gl.useProgramStages(pipeline, gl.ALL_SHADER_BITS, program);
    gl.bindProgramPipeline(pipeline);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, support.buffer(gl.COPY_READ_BUFFER, new Uint8Array(64)));
    gl.beginTransformFeedback(gl.POINTS);
    gl.drawArrays(gl.POINTS, 0, 1);
    gl.deleteProgramPipelines(1, Uint32Array.of(pipeline));
    if (gl.getError() !== gl.INVALID_OPERATION) throw new Error("no GL error");
    gl.endTransformFeedback();
    gl.useProgram(0);
    gl.bindTexture(gl.TEXTURE_2D, support.generate(gl.genTextures));
    gl.drawArrays(gl.POINTS, 0, 1);`,
    "",
  ],
  [
    "CORE",
    `${TEXTURE} gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4, 4);
    gl.textureView(support.generate(gl.genTextures), gl.TEXTURE_2D, texture, gl.RGBA8, 0, 0, 0, 1);`,
    "numlevels must be 1 or more",
  ],
  ...[
    [-1, 0, 1, "srcZ must be 0 or more"],
    [0, -(2 ** 31), 0, "dstZ must be 0 or more"],
    [2 ** 30, 0, 1, "srcZ + srcDepth must be at most 6"],
    [0, 4, 3, "dstZ + srcDepth must be at most 6"],
    [0, 3, 3, ""],
    [6, 6, 0, ""],
  ].map(([from, to, depth, error]) => [
    "CORE",
    `const cube = support.generate(gl.genTextures), target = gl.TEXTURE_CUBE_MAP;
    gl.bindTexture(target, cube);
    gl.texStorage2D(target, 1, gl.RGBA8, 4, 4);
    gl.copyImageSubData(cube, target, 0, 0, 0, ${from}, cube, target, 0, 0, 0, ${to}, 4, 4, ${depth});
    if (gl.getError()) throw new Error("a GL error");`,
    error,
  ]),
  ...["gl.drawBuffer(gl.FRONT_AND_BACK); MAX", "MAX gl.drawBuffer(gl.FRONT_AND_BACK);"].map((
    calls,
  ) => [
    "CORE",
    `support.scene();
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.SRC1_COLOR);
    ${calls.replace("MAX", "gl.blendEquationi(0, gl.MAX);")}
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    if (gl.getError() !== gl.INVALID_OPERATION) throw new Error("no GL error");`,
    "",
  ]),
  ["CORE", "support.flatProgram(); gl.uniformSubroutinesuiv(gl.VERTEX_SHADER, 0, null);", ""],
  [
    "CORE",
    `${TEXTURE} gl.invalidateTexSubImage(texture, -(2 ** 31), 0, 0, 0, 0, 0, 0);`,
    "no level",
  ],
  ["CORE", "gl.invalidateTexSubImage(99, 0, 0, 0, 0, 1, 1, 1);", "the name of a texture, not 99"],
  ["CORE", `${TEXTURE} gl.invalidateTexSubImage(texture, 2, 0, 0, 0, 1, 1, 1);`, "no level 2"],
  ["CORE", `${TEXTURE} gl.invalidateTexSubImage(texture, 2, 0, 0, 0, 0, 0, 0);`, ""],
  [
    "CORE",
    `${TEXTURE} gl.texStorage2D(gl.TEXTURE_2D, 3, gl.RGBA8, 4, 4);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 1);
    gl.invalidateTexSubImage(texture, 2, 0, 0, 0, 1, 1, 1);
    if (gl.getError()) throw new Error("a GL error");`,
    "",
  ],
  ...[["PROXY_TEXTURE_3D", ""], ["TEXTURE_3D", "MAX_TEXTURE_SIZE"]].map(([target, error]) => [
    "CORE",
    `gl.texImage3D(gl.${target}, 0, gl.R8, 1, 2, 2 ** 30, 0, gl.RED, gl.BYTE, null);`,
    error,
  ]),
  [
    "CORE",
    "gl.getActiveUniform(support.flatProgram(), 0, 0, null, new Int32Array(1), new Uint32Array(1), new Uint8Array(0));",
    "",
  ],
  [
    "CORE",
    `support.buffer(gl.ARRAY_BUFFER, new Uint8Array(4));
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 2 ** 28);
    gl.clearBufferData(gl.ARRAY_BUFFER, gl.R32F, gl.RED, gl.INT, new Int32Array(1));`,
    "",
  ],
  [
    "ES",
    "for (let i = 0; i < 100; i++) gl.genBuffers(1, new Uint32Array(1)), gl.genBuffers(0, null);",
    "",
  ],
  [
    "ES",
    "gl.readBuffer(gl.NONE); gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 1, 1, 0);",
    "NONE",
  ],
  ["ES", "gl.readBuffer(gl.NONE); support.takePixel();", "NONE"],
  [
    "COMPAT",
    "gl.drawArrays(gl.POINTS, 0, 1); gl.enable(gl.VERTEX_ARRAY); gl.drawArrays(gl.POINTS, 0, 1);",
    "no buffer or array",
  ],
  [
    "COMPAT",
    `support.scene();
    gl.drawArrays(gl.POINTS, 0, 3);
    gl.newList(1, gl.COMPILE);
    gl.drawArrays(gl.POINTS, 2 ** 28, 1);`,
    "whose array has 3",
  ],
];

Deno.test("calls that crash the driver throw, or are made safe", async () => {
  const cases = CASES.filter(([context]) => context !== "ES" || !lacking("OpenGL ES"));
  const programs = cases.map(([context, calls]) =>
    `try { using _win = support.open(support.${context}); ${calls} console.log("worked"); }
    catch (error) { console.log(error.message); }`
  );
  const lines = (await outputOf(programs.join("\n"))).split("\n");
  assertEquals(cases.filter(([, , error], i) => !lines[i].includes(error || "worked")), []);
  need("OpenGL ES");
});

Deno.test("vertex arrays that only GL still refers to are kept alive", async () => {
  const body = `using _win = support.open(support.COMPAT);
    // So large that its pages go back to the system when it is freed.
    const large = () => { const it = new Float32Array(2 ** 24); it.set(support.triangle()); return it; };
    gl.color3f(0, 1, 0);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.vertexPointer(2, gl.FLOAT, 0, large());
    gl.pushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT);
    gl.vertexPointer(2, gl.FLOAT, 0, new Float32Array(6));
    gc();
    gl.popClientAttrib();
    gc();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    console.log(support.takePixel().join());`;
  assertEquals(
    await outputOf(body, { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] }),
    "0,255,0,255",
  );
});

Deno.test("source that compiled as one stage still fails as another, and reads back unchanged", async () => {
  const body = `using _win = support.open();
    const source = "#version 430\\nlayout(location = 0) in vec4 p; out vec4 v; " +
      "void main() { gl_Position = v = p; gl_PointSize = 1.; } // é";
    for (const stage of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = gl.createShader(stage), [compiled, linked] = [0, 0].map(() => new Int32Array(1));
      gl.shaderSource(shader, 1, [source], null);
      gl.compileShader(shader);
      gl.getShaderiv(shader, gl.COMPILE_STATUS, compiled);
      gl.getProgramiv(gl.createShaderProgramv(stage, 1, [source]), gl.LINK_STATUS, linked);
      const text = new Uint8Array(200), length = new Int32Array(1);
      gl.getShaderSource(shader, 200, length, text);
      console.log(compiled[0], linked[0], new TextDecoder().decode(text.subarray(0, length[0])) === source);
    }`;
  const cache = await Deno.makeTempDir();
  try {
    // The second run finds what the first has cached.
    for (let run = 0; run < 2; run++) {
      const env = { MESA_SHADER_CACHE_DIR: cache, MESA_SHADER_CACHE_DISABLE: "false" };
      assertEquals(await outputOf(body, { env }), "1 1 true\n0 0 true");
    }
  } finally {
    await Deno.remove(cache, { recursive: true });
  }
});

for (
  const [failure, calls] of [
    [
      "fails to link again",
      "gl.attachShader(program, gl.createShader(gl.FRAGMENT_SHADER)); gl.linkProgram(program);",
    ],
    ["is given a bad binary", "gl.programBinary(program, 0, new Uint8Array(64), 64);"],
  ]
) {
  Deno.test(`a draw is safe after a program in use, which has a block, ${failure}`, async () => {
    const body = `using _win = support.open();
    support.scene();
    const program = support.link([gl.VERTEX_SHADER, "uniform B { vec4 b; }; void main() { gl_Position = b; }"]);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, support.buffer(gl.UNIFORM_BUFFER, new Float32Array(4)));
    ${calls}
    gl.getError();
    gl.drawArrays(gl.POINTS, 0, 1);
    // The freed memory may be in use again already, so that reading it does not crash.
    const faulty = /Mesa (1\\d|2[012])\\./.test(gl.contextInfo().version);
    console.log(gl.getError(), support.integer(gl.CURRENT_PROGRAM) === (faulty ? 0 : program));`;
    assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "0 true");
  });
}

Deno.test("a program that has no vertex code any more captures no outputs", async () => {
  const body = `using _win = support.open();
    const count = (program) => {
      const answer = Int32Array.of(-1);
      gl.getProgramiv(program, gl.TRANSFORM_FEEDBACK_VARYINGS, answer);
      return answer[0];
    };
    for (const spoil of [
      (program) => gl.transformFeedbackVaryings(program, 1, ["missing"], gl.INTERLEAVED_ATTRIBS),
      (program) => gl.attachShader(program, gl.createShader(gl.FRAGMENT_SHADER)),
    ]) {
      const program = support.flatProgram();
      gl.useProgram(0);
      gl.transformFeedbackVaryings(program, 1, ["gl_Position"], gl.INTERLEAVED_ATTRIBS);
      gl.linkProgram(program);
      const before = count(program);
      spoil(program);
      gl.linkProgram(program);
      console.log(before, count(program), gl.getError());
    }`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "1 0 0\n1 0 0");
});

Deno.test("a deleted query goes on deciding conditional rendering until that ends", async () => {
  const body = `using _win = support.open();
    support.scene();
    for (const vertices of [3, 0]) {
      const queries = new Uint32Array(2);
      gl.genQueries(2, queries);
      for (const query of queries) {
        gl.beginQuery(gl.SAMPLES_PASSED, query);
        gl.drawArrays(gl.TRIANGLES, 0, vertices);
        gl.endQuery(gl.SAMPLES_PASSED);
      }
      support.takePixel();
      gl.beginConditionalRender(queries[1], gl.QUERY_WAIT);
      // This fails, and so changes nothing.
      gl.beginConditionalRender(queries[0], gl.QUERY_WAIT);
      gl.deleteQueries(2, queries);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      gl.endConditionalRender();
      console.log(support.takePixel()[1], queries.some((it) => gl.isQuery(it)), gl.getError() === gl.INVALID_OPERATION);
    }`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "255 false true\n0 false true");
});

Deno.test("depth is read only where a depth buffer smaller than the colour has it", async () => {
  const body = `using _win = support.open();
    const side = 2048, depths = new Float32Array(side * side), form = [gl.DEPTH_COMPONENT, gl.FLOAT];
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, side, side);
    gl.bindRenderbuffer(gl.RENDERBUFFER, support.generate(gl.genRenderbuffers));
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT32F, side, 1);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, support.integer(gl.RENDERBUFFER_BINDING));
    gl.clearBufferfv(gl.DEPTH, 0, Float32Array.of(0.25));
    gl.readPixels(0, 0, side, side, ...form, depths);
    console.log(depths.filter((it) => it === 0.25).length, depths.findLastIndex((it) => it !== 0));
    console.log(support.integer(gl.READ_BUFFER) === gl.COLOR_ATTACHMENT0, gl.getError());`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "2048 2047\ntrue 0");
});
