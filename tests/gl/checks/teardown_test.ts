// In each of these, Mesa's llvmpipe would write to freed memory after a context is destroyed.
import { assertEquals } from "@std/assert";
import { outputOf, SPOILT_WHEN_FREED, UNMAPPED_WHEN_FREED } from "../child.ts";

const GREEN = "0,255,0,255";

for (const options of ["CORE", "ES"]) {
  const OPEN = `const open = (share) => support.open(support.${options}, { share });
    const draw = () => (gl.drawArrays(gl.TRIANGLES, 0, 3), support.takePixel().join());`;

  Deno.test(`${options}: a context can be destroyed while a query is active`, async () => {
    const body = `${OPEN}
      using other = open();
      support.scene();
      const busy = open();
      support.scene();
      support.link(
        [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
        [gl.FRAGMENT_SHADER, \`out vec4 c;
          void main() { c = gl_FragCoord; for (int i = 0; i < 60000; i++) c = sin(c); }\`],
      );
      gl.beginQuery(gl.ANY_SAMPLES_PASSED, support.generate(gl.genQueries));
      gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 20);
      other.makeCurrent();
      busy.destroy();
      console.log(draw());`;
    assertEquals(await outputOf(body, UNMAPPED_WHEN_FREED), GREEN);
  });

  /** `first` has drawn with `old` and moved on. `second` is current, and has just drawn with it. */
  const BOTH_HAVE_DRAWN = `${OPEN}
    const first = open();
    support.scene();
    const old = support.link(
      [gl.VERTEX_SHADER, \`${options === "ES" ? "" : "out gl_PerVertex { vec4 gl_Position; };"}
        layout(location = 0) in vec4 p; void main() { gl_Position = p; }\`],
      [gl.FRAGMENT_SHADER, "out vec4 c; void main() { c = vec4(1); }"],
    );
    gl.programParameteri(old, gl.PROGRAM_SEPARABLE, 1);
    gl.transformFeedbackVaryings(old, 1, ["gl_Position"], gl.INTERLEAVED_ATTRIBS);
    gl.linkProgram(old);
    draw();
    support.flatProgram();
    draw();
    using second = open(first);
    const { program } = support.scene(), feedback = support.generate(gl.genTransformFeedbacks);
    gl.useProgram(old);
    draw();`;
  const relinkInFirst = "first.makeCurrent(); gl.linkProgram(old); second.makeCurrent();";
  const capture = `gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0,
      support.buffer(gl.TRANSFORM_FEEDBACK_BUFFER, new Uint8Array(256)));
    gl.beginTransformFeedback(gl.TRIANGLES);`;

  for (
    const [holder, calls] of Object.entries({
      "its last draw": "gl.useProgram(0); gl.deleteProgram(old);",
      "the program in use": relinkInFirst,
      "a program that failed to link again":
        "gl.attachShader(old, gl.createShader(gl.COMPUTE_SHADER)); gl.linkProgram(old);",
      "a pipeline":
        `gl.useProgramStages(support.generate(gl.genProgramPipelines), gl.ALL_SHADER_BITS, old);
        gl.useProgram(program); draw(); ${relinkInFirst}`,
      "a pipeline that was deleted behind the program in use":
        `const pipeline = support.generate(gl.genProgramPipelines);
        gl.useProgramStages(pipeline, gl.ALL_SHADER_BITS, old);
        gl.useProgram(0); gl.bindProgramPipeline(pipeline); gl.useProgram(program); draw();
        gl.deleteProgramPipelines(1, Uint32Array.of(pipeline)); ${relinkInFirst}`,
      "a running capture": `${capture} ${relinkInFirst}`,
      "a paused capture": `gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
        ${capture} gl.pauseTransformFeedback(); gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, 0);
        gl.useProgram(program); draw(); gl.deleteProgram(old);`,
    })
  ) {
    Deno.test(`${options}: a context outlives a sharing one with old code in ${holder}`, async () => {
      const body = `${BOTH_HAVE_DRAWN} ${calls}
        first.destroy();
        gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
        if (support.integer(gl.TRANSFORM_FEEDBACK_ACTIVE)) gl.endTransformFeedback();
        gl.useProgram(program);
        gl.bindProgramPipeline(support.generate(gl.genProgramPipelines));
        console.log(draw(), draw(), gl.getError());`;
      assertEquals(await outputOf(body, SPOILT_WHEN_FREED), `${GREEN} ${GREEN} 0`);
    });
  }

  Deno.test(`${options}: a context outlives a sharing one with old code in its last dispatch`, async () => {
    const body = `${OPEN}
      const compute = () => support.link([gl.COMPUTE_SHADER, "layout(local_size_x = 1) in; void main() {}"]);
      const first = open(), old = compute();
      gl.dispatchCompute(1, 1, 1);
      compute();
      gl.dispatchCompute(1, 1, 1);
      using second = open(first);
      gl.useProgram(old);
      gl.dispatchCompute(1, 1, 1);
      support.scene();
      gl.deleteProgram(old);
      first.destroy();
      console.log(draw(), gl.getError());`;
    assertEquals(await outputOf(body, SPOILT_WHEN_FREED), `${GREEN} 0`);
  });

  Deno.test(`${options}: a context goes on drawing when a program ends with a sharing one`, async () => {
    const body = `${BOTH_HAVE_DRAWN}
      gl.useProgram(program);
      draw();
      first.makeCurrent();
      gl.useProgram(old);
      gl.deleteProgram(old);
      second.makeCurrent();
      first.destroy();
      const before = draw();
      gl.flush();
      console.log(before, draw(), gl.isProgram(old));`;
    assertEquals(await outputOf(body, SPOILT_WHEN_FREED), `${GREEN} ${GREEN} false`);
  });

  for (
    const [texture, name, calls] of [
      ["the texture named 0", "0", ""],
      [
        "a texture that it has deleted",
        "support.generate(gl.genTextures)",
        "gl.deleteTextures(1, Uint32Array.of(texture));",
      ],
    ]
  ) {
    Deno.test(`${options}: a context outlives a sharing one that has sampled ${texture}`, async () => {
      const body = `${OPEN}
        const first = open(), texture = ${name};
        const program = support.link(
          [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
          [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
        );
        const prepare = () => (support.scene(), gl.useProgram(program), gl.bindTexture(gl.TEXTURE_2D, texture));
        prepare();
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4));
        using second = open(first);
        prepare();
        draw();
        ${calls}
        first.makeCurrent();
        console.log(draw());
        first.destroy();
        second.makeCurrent();
        console.log(draw(), gl.getError());`;
      assertEquals(
        await outputOf(body, SPOILT_WHEN_FREED),
        `1,2,3,4\n${calls ? "0,0,0,255" : "1,2,3,4"} 0`,
      );
    });
  }
}

Deno.test("a context outlives one that has sampled a texture of its image unit, deleted by a third", async () => {
  const body = `const first = support.open(), texture = support.generate(gl.genTextures);
    support.scene();
    support.link(
      [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
      [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
    );
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1);
    using second = support.open(support.CORE, { share: first });
    gl.bindImageTexture(1, texture, 0, false, 0, gl.READ_ONLY, gl.RGBA8);
    using third = support.open(support.CORE, { share: first });
    gl.deleteTextures(1, Uint32Array.of(texture));
    first.makeCurrent();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    first.destroy();
    second.makeCurrent();
    gl.bindImageTexture(1, 0, 0, false, 0, gl.READ_ONLY, gl.RGBA8);
    console.log(gl.getError());`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "0");
});

Deno.test("a context that has made no call outlives one that has sampled the texture named 0", async () => {
  const body = `import { Window } from "./glfw/mod.ts";
    using first = new Window({ visible: false });
    const second = support.open(support.CORE, { share: first });
    support.scene();
    support.link(
      [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
      [gl.FRAGMENT_SHADER, "uniform sampler2D t; out vec4 c; void main() { c = texture(t, vec2(0)); }"],
    );
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    console.log(support.takePixel().join());
    second.destroy();`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "1,2,3,4");
});

Deno.test("a renderbuffer gets new storage after the context that gave it the old is destroyed", async () => {
  const body =
    `const first = support.open(), formats = [gl.RGBA8, gl.DEPTH_COMPONENT24, gl.STENCIL_INDEX8];
    const names = formats.map((format) => {
      gl.bindRenderbuffer(gl.RENDERBUFFER, support.generate(gl.genRenderbuffers));
      gl.renderbufferStorage(gl.RENDERBUFFER, format, 2, 2);
      return support.integer(gl.RENDERBUFFER_BINDING);
    });
    using second = support.open(support.CORE, { share: first });
    first.destroy();
    gl.enable(gl.RASTERIZER_DISCARD);
    gl.namedRenderbufferStorage(names[0], gl.RGBA8, 8, 8);
    const width = new Int32Array(1);
    for (const name of names) {
      gl.bindRenderbuffer(gl.RENDERBUFFER, name);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 0, gl.R8, 5, 5);
      gl.getRenderbufferParameteriv(gl.RENDERBUFFER, gl.RENDERBUFFER_WIDTH, width);
      console.log(width[0], gl.getError());
    }`;
  assertEquals(await outputOf(body, SPOILT_WHEN_FREED), "5 0\n5 0\n5 0");
});

Deno.test("the end of a sharing context leaves the other's state as it was", async () => {
  const body = `const first = support.open();
    using second = support.open(support.CORE, { share: first });
    const { vertexArray } = support.scene();
    const program = support.link(
      [gl.VERTEX_SHADER, "layout(location = 0) in vec4 p; void main() { gl_Position = p; }"],
      [gl.FRAGMENT_SHADER, \`subroutine vec4 Paint(); subroutine uniform Paint paint; out vec4 c;
        layout(index = 0) subroutine(Paint) vec4 red() { return vec4(1, 0, 0, 1); }
        layout(index = 1) subroutine(Paint) vec4 green() { return vec4(0, 1, 0, 1); }
        void main() { c = paint(); }\`],
    );
    gl.transformFeedbackVaryings(program, 1, ["gl_Position"], gl.INTERLEAVED_ATTRIBS);
    gl.linkProgram(program);
    gl.uniformSubroutinesuiv(gl.FRAGMENT_SHADER, 1, Uint32Array.of(1));
    gl.deleteProgram(program);
    const captured = new Float32Array(4);
    gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, support.buffer(gl.TRANSFORM_FEEDBACK_BUFFER, new Float32Array(12)));
    gl.beginTransformFeedback(gl.TRIANGLES);
    gl.enablei(gl.BLEND, 2);
    gl.activeTexture(gl.TEXTURE5);
    gl.bindTexture(gl.TRIANGLES, 0);
    first.destroy();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.endTransformFeedback();
    gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, 16, captured);
    console.log(JSON.stringify({
      pixel: support.takePixel(),
      captured: [...captured],
      blending: [0, 1, 2].map((i) => gl.isEnabledi(gl.BLEND, i)),
      unit: support.integer(gl.ACTIVE_TEXTURE) - gl.TEXTURE0,
      bound: [support.integer(gl.CURRENT_PROGRAM) === program, support.integer(gl.VERTEX_ARRAY_BINDING) === vertexArray],
      errors: [gl.getError() === gl.INVALID_ENUM, gl.getError()],
    }));`;
  assertEquals(JSON.parse(await outputOf(body)), {
    pixel: [0, 255, 0, 255],
    captured: [-1, -1, 0, 1],
    blending: [false, false, true],
    unit: 5,
    bound: [true, true],
    errors: [true, 0],
  });
});

Deno.test("a canvas can be destroyed while a WebGL query is active", async () => {
  const body = `import { Canvas } from "./webgl/mod.ts";
    const canvas = new Canvas({ headless: true, width: 4, height: 4 });
    const webgl = canvas.getContext("webgl2", { antialias: false }), program = webgl.createProgram();
    for (const [stage, text] of [
      [webgl.VERTEX_SHADER, "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.; }"],
      [webgl.FRAGMENT_SHADER, \`out highp vec4 c;
        void main() { c = gl_FragCoord; for (int i = 0; i < 60000; i++) c = sin(c); }\`],
    ]) {
      const shader = webgl.createShader(stage);
      webgl.shaderSource(shader, "#version 300 es\\n" + text);
      webgl.compileShader(shader);
      webgl.attachShader(program, shader);
    }
    webgl.linkProgram(program);
    webgl.useProgram(program);
    webgl.beginQuery(webgl.ANY_SAMPLES_PASSED, webgl.createQuery());
    webgl.drawArrays(webgl.POINTS, 0, 20);
    console.log(webgl.getError());
    canvas.destroy();`;
  assertEquals(await outputOf(body, UNMAPPED_WHEN_FREED), "0");
});
