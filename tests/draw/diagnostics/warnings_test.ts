import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { draw, gl, glfw, Mat4f } from "@glazier/glazier";
import { until } from "../../support/wait.ts";
import {
  colorProgram,
  COMPUTE,
  ES,
  fill,
  getInteger,
  glsl,
  openWindow,
  pixel,
  portableTest,
  RED,
  SIZE,
  WHITE,
  windowTest,
} from "../support.ts";
import { dot } from "../texture/support.ts";

const DEBUG = { openglDebugContext: true };
const size = { width: 8, height: 8 };

/** Runs `action` as two frames, and gives the warnings. */
async function warningsOf(action) {
  const heard = [], { warn } = console;
  console.warn = (text) => heard.push(text);
  try {
    for (let frame = 0; frame < 2; frame++) await action();
  } finally {
    console.warn = warn;
  }
  return heard;
}

async function assertWarnsOnce(text, action) {
  const heard = await warningsOf(action);
  assertEquals(heard.length, 1, `wanted "${text}", heard: ${heard.join("\n")}`);
  assertStringIncludes(heard[0], text);
  return heard[0];
}

const assertSilent = async (action) => assertEquals(await warningsOf(action), []);

const lens = (fov = 60, far = 100) => Mat4f.perspectiveMat({ fov, aspect: 1, near: 0.1, far });
const moved = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
const transposed = (m) => Array.from(m, (_, i) => m[i % 4 * 4 + (i >> 2)]);

/** A white cube, with whichever of its two matrices are given. */
function cubeScene(uniforms, position = "projection * model * vec4(position, 1)") {
  const program = new draw.Program({
    vertex: glsl(
      `uniform mat4 projection, model; in vec3 position; void main() { gl_Position = ${position}; }`,
    ),
    fragment: glsl("out vec4 color; void main() { color = vec4(1); }"),
  });
  program.set(uniforms);
  const mesh = new draw.VertexArray(program, draw.cube());
  return { program, drawIt: () => mesh.draw() };
}

windowTest(
  "a warning comes once, with the line of the draw, and only in a debug context",
  async () => {
    const { drawIt } = cubeScene({ projection: lens() });
    if (!gl.contextInfo().debug) return await assertSilent(drawIt);
    const warning = await assertWarnsOnce(
      "VertexArray.draw: the uniform mat4 model was never set",
      drawIt,
    );
    const line = /\n\s+at .*warnings_test\.ts:(\d+)/.exec(warning)[1];
    assertMatch(
      Deno.readTextFileSync(import.meta.filename).split("\n")[line - 1],
      /mesh\.draw\(\)/,
    );
  },
);

portableTest("NaN is found in a uniform, whenever it comes, and in a block", async () => {
  const program = colorProgram(
    "uniform vec2 tints[3]; uniform mat2 zero; uniform B { float a; vec3 glow; };",
    "vec4(zero * tints[2], glow.y, a)",
  );
  const block = new draw.BlockBuffer(program, "B");
  program.set({ B: block, zero: [0, 0, 0, 0], tints: [[0, 0], [0, 0], [Infinity, 1]] });
  await assertSilent(() => fill(program));
  program.set("tints[2]", [0, NaN]);
  await assertWarnsOnce("vec2 tints[2] holds NaN", () => fill(program));
  block.set({ glow: [0, NaN, 0] });
  await assertWarnsOnce("vec3 glow of the block B holds NaN", () => fill(program));
  gl.uniformMatrix2fv(program.uniforms.zero.location, 1, false, Float32Array.of(Infinity, 0, 0, 1));
  await assertWarnsOnce("mat2 zero holds Infinity", () => fill(program));
}, DEBUG);

portableTest(
  "a sampler that was never set is told apart from one that is fed by hand",
  async () => {
    const one = () => colorProgram("uniform sampler2D t;", "texture(t, uv)");
    const [empty, stale, other, byHand, unused] = Array.from({ length: 5 }, one);
    const texture = new draw.Texture(dot(RED));
    await assertWarnsOnce("the sampler2D t was never set. ", () => fill(empty));
    unused.set("t", null);
    await assertSilent(() => fill(unused));
    other.set("t", texture);
    await assertWarnsOnce("another program left behind", () => (fill(other), fill(stale)));
    await assertSilent(() => (texture.bind(0), fill(byHand)));
    const two = colorProgram("uniform sampler2D a, b;", "texture(a, uv) + texture(b, uv)");
    await assertWarnsOnce("reads the same texture as sampler2D", () => fill(two));
  },
  DEBUG,
);

portableTest("an incomplete texture is reported with its reason", async () => {
  const name = new Uint32Array(1),
    sampling = (type = "sampler2D", place = "uv") =>
      colorProgram(`uniform highp ${type} t;`, `vec4(texture(t, ${place}))`);
  const image = (target, level, side) =>
    gl.texImage2D(target, level, gl.RGBA8, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const expect = (text, program = sampling()) => assertWarnsOnce(text, () => fill(program));
  new draw.Texture(dot([1]), { format: "r8ui" }).bind();
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
  await expect("integers need gl.NEAREST", sampling("usampler2D"));
  gl.genTextures(1, name);
  gl.bindTexture(gl.TEXTURE_2D, name[0]);
  await expect("its level 0 has no image");
  image(gl.TEXTURE_2D, 0, 4);
  await expect("uses mipmaps, and level 1 has no image");
  image(gl.TEXTURE_2D, 1, 3);
  await expect("level 1 must be 2x2");
  gl.generateMipmap(gl.TEXTURE_2D);
  await assertSilent(() => fill(sampling()));
  gl.genTextures(1, name);
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, name[0]);
  image(gl.TEXTURE_CUBE_MAP_POSITIVE_X, 0, 1);
  await expect("a face of the cube has no image", sampling("samplerCube", "uv.xyx"));
}, { ...DEBUG, needs: "getTexLevelParameteriv" });

portableTest("sampling what is drawn into is reported, unless the two can be apart", async () => {
  const program = colorProgram("uniform sampler2D t;", "textureLod(t, uv, 0.0)");
  const pass = (target, texture, state = {}) => () => {
    program.set("t", texture);
    target.render(() => (draw.clear(), draw.withState(state, () => fill(program))));
  };
  const [a, b] = [0, 1].map(() => new draw.Framebuffer(size));
  const chain = new draw.Texture(size, { levels: 2 });
  await assertSilent(pass(a, b.color[0]));
  await assertSilent(pass(a, a.depth, { depthTest: true, depthWrite: false }));
  await assertSilent(pass(new draw.Framebuffer({ color: { texture: chain, level: 1 } }), chain));
  await assertWarnsOnce(
    "sampler2D t reads the texture that is being drawn into",
    pass(a, a.color[0]),
  );
}, DEBUG);

portableTest("an index past the vertices is an error", () => {
  const { program } = cubeScene({ projection: lens(), model: moved(0, 0, -3) });
  const mesh = new draw.VertexArray(program, { position: new Float32Array(9) });
  program.use();
  mesh.bind();
  assertThrows(() => draw.elements(gl.TRIANGLES, Uint8Array.of(0, 1, 3)), Error, "position");
}, DEBUG);

portableTest("a vertex array that does not feed the program is reported", async () => {
  const reading = (declarations) =>
    new draw.Program({
      vertex: glsl(`${declarations} void main() { gl_Position = vec4(p + vec2(q), 0, 1); }`),
      fragment: glsl("void main() {}"),
    });
  const at = (location, variable) => `layout(location = ${location}) in ${variable};`;
  const own = reading(at(0, "vec2 p") + at(1, "float q")), p = new Float32Array(6);
  const full = new draw.VertexArray(own, { p, q: new Float32Array(3) });
  const drawing = (program, mesh) => () => {
    program.use();
    mesh.bind();
    draw.arrays(gl.TRIANGLES, { count: 3 });
  };
  await assertSilent(drawing(own, full));
  await assertSilent(drawing(own, new draw.VertexArray(own, { p, q: null })));
  const elsewhere = reading(at(0, "vec2 p") + at(2, "float q"));
  await assertWarnsOnce(
    "q at location 2, but the bound vertex array has it at location 1",
    drawing(elsewhere, full),
  );
  await assertWarnsOnce(
    "gives floats there",
    drawing(reading(at(0, "vec2 p") + at(1, "int q")), full),
  );
  const extra = () => reading(at(0, "vec2 p") + at(3, "float r") + "\n#define q r\n");
  await assertWarnsOnce(
    "float r at location 3, but the bound vertex array has nothing",
    drawing(extra(), full),
  );
  gl.vertexAttrib1f(3, 0.5);
  await assertSilent(drawing(extra(), full));
}, DEBUG);

windowTest("an empty or stale viewport is reported, and a chosen one is not", async () => {
  const program = colorProgram("", "vec4(1)"), target = new draw.Framebuffer(size);
  await assertSilent(() => {
    target.render(() => fill(program));
    fill(program);
    draw.withState({ viewport: size }, () => fill(program));
  });
  await assertSilent(() => {
    target.bind();
    fill(program);
    gl.viewport(0, 0, 8, 8);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    fill(program);
  });
  await assertWarnsOnce("the viewport is still 8x8, but the window is 32x32", () => {
    target.bind();
    fill(program);
    gl.bindFramebuffer(gl.FRAMEBUFFER, 0);
    fill(program);
  });
  await assertWarnsOnce("empty (0x32)", () => (gl.viewport(0, 0, 0, SIZE), fill(program)));
  await assertWarnsOnce("covers nothing", () => (gl.viewport(SIZE, 0, 8, 8), fill(program)));
}, DEBUG);

windowTest("a viewport that a resize has left behind is reported", async (win) => {
  const program = colorProgram("", "vec4(1)"), target = new draw.Framebuffer(size);
  let resized = false;
  win.on("framebufferSize", () => resized = true);
  win.size = { width: 200, height: 100 };
  await until("the resize arrives", () => (glfw.pollEvents(), resized));
  await assertSilent(() => draw.withState({ viewport: win.framebufferSize }, () => fill(program)));
  await assertWarnsOnce("still 32x32, but the window is 200x100", () => {
    target.render(() => fill(program));
    fill(program);
  });
}, DEBUG);

portableTest("a depth test on depth that was never cleared is reported", async () => {
  const program = colorProgram("", "vec4(1)");
  const tested = (depthTest = true) => draw.withState({ depthTest }, () => fill(program));
  const [cleared, primed, forgotten] = [0, 1, 2].map(() => new draw.Framebuffer(size));
  await assertSilent(() => {
    tested();
    cleared.render(() => (draw.clear({ depth: 1 }), tested()));
    new draw.Framebuffer({ depth: cleared.depth }).render(() => tested());
    new draw.Framebuffer({ ...size, depth: null }).render(() => tested());
    primed.render(() => (tested("always"), tested()));
  });
  await assertWarnsOnce("gl.clear leaves depth alone while gl.depthMask is off", () => {
    gl.depthMask(false);
    forgotten.render(() => (gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT), tested()));
  });
  const fresh = new glfw.Window({ ...size, visible: false, ...DEBUG });
  const other = colorProgram("", "vec4(1)");
  await assertWarnsOnce("depth has never been cleared", () => {
    draw.clear({ color: [0] });
    draw.withState({ depthTest: true }, () => fill(other));
  });
  fresh.destroy();
}, DEBUG);

portableTest("a scene that is all outside the view is reported with its likely cause", async () => {
  const ahead = moved(0, 0, -3);
  for (
    const [text, projection, model, position] of [
      [
        "was it given in radians? Angles are in degrees, so that would be 45",
        lens(Math.PI / 4),
        ahead,
      ],
      ["the mat4 model is transposed", lens(), transposed(moved(0, 0, -3))],
      ["the mat4 projection is transposed", transposed(lens()), moved(3, 0, -10)],
      ["behind the camera", lens(), moved(0, 0, 3)],
      ["beyond the far plane", lens(60, 2), ahead],
      ["right of it", lens(), moved(9, 0, -3)],
      [
        "the w of gl_Position is 0",
        moved(0, 0, 0),
        ahead,
        "projection * model * vec4(position, 0)",
      ],
    ]
  ) await assertWarnsOnce(text, cubeScene({ projection, model }, position).drawIt);
}, { ...DEBUG, needs: "framebufferTexture" });

portableTest(
  "one thing outside the view is no mistake, and looking changes nothing",
  async (win) => {
    const { program, drawIt } = cubeScene({ projection: lens() });
    const bystander = cubeScene({ projection: lens(), model: moved(0, 0, 9) });
    const [feedback, general] = [0, 1].map(() => new draw.DataBuffer(new Float32Array(8)));
    gl.bindBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, 0, feedback.id, 16, 16);
    gl.bindBuffer(gl.TRANSFORM_FEEDBACK_BUFFER, general.id);
    await assertSilent(() => {
      draw.clear();
      bystander.drawIt();
      for (const x of [50, -50, 0]) {
        program.set("model", moved(x, 0, -3));
        drawIt();
      }
    });
    assertEquals(pixel(win), WHITE);
    const start = new Int32Array(1);
    gl.getIntegeri_v(gl.TRANSFORM_FEEDBACK_BUFFER_START, 0, start);
    const names = [gl.CURRENT_PROGRAM, gl.TRANSFORM_FEEDBACK_BUFFER_BINDING, gl.RASTERIZER_DISCARD];
    assertEquals([start[0], ...names.map(getInteger)], [16, program.id, general.id, 0]);

    // No vertex of a sky is in view. A query must not count the repeated draw.
    await assertSilent(cubeScene({ projection: lens(), model: moved(0, 0, 0) }).drawIt);
    const query = new draw.Query("captured");
    query.measure(cubeScene({ projection: lens(), model: moved(0, 0, -3) }).drawIt);
    assertEquals(query.wait(), 0);
  },
  DEBUG,
);

/** A white cube that one matrix takes all the way to clip space. */
const productScene = (...factors) =>
  cubeScene(
    { model: factors.reduce((product, factor) => Mat4f.mxm(product, factor)) },
    "model * vec4(position, 1)",
  );
const aslant = Mat4f.lookAtMat({ eye: [1, 1, 3], center: [0, 0, 0] });

windowTest("a product of right matrices is not blamed for what is out of view", async () => {
  const backdrop = colorProgram("", "vec4(1)");
  const perspective = { fov: 60, aspect: 1.5, near: 0.1, far: 100 };
  for (const options of [{}, { depth: "zero-to-one", reversed: true }]) {
    const projection = Mat4f.perspectiveMat({ ...perspective, ...options });
    for (const view of [aslant, moved(0, 0, -3)]) {
      for (const place of [[9, 0, 0], [0, 4, 0], [0, 0, -300]]) {
        const { drawIt } = productScene(projection, view, moved(...place));
        await assertSilent(() => (draw.clear(), fill(backdrop), drawIt()));
      }
    }
  }
  // By its matrix, a wall that fills the view is a small square under a telescope.
  await assertSilent(productScene(lens(), moved(0, 0, -3), Mat4f.scaleMat([50, 50, 1])).drawIt);
}, DEBUG);

windowTest("a product is still seen to be transposed, or to have radians in it", async () => {
  await assertWarnsOnce("that would be 45", productScene(lens(Math.PI / 4), aslant).drawIt);
  const model = transposed(Mat4f.mxm(lens(), aslant));
  const { drawIt } = cubeScene({ model }, "model * vec4(position - vec3(0, 0, 5), 1)");
  await assertWarnsOnce("the mat4 model is transposed", drawIt);
}, DEBUG);

portableTest("depth that a resize has dropped counts as never cleared", async (win) => {
  for (const samples of [0, 4]) {
    const own = openWindow(win.attributes.clientApi === "opengl" ? {} : ES);
    const program = colorProgram("", "vec4(1)");
    const target = new draw.Framebuffer({ ...size, samples });
    const tested = () => draw.withState({ depthTest: true }, () => fill(program));
    await assertSilent(() => target.render(() => (draw.clear(), tested())));
    target.resize(9, 9);
    await assertWarnsOnce("depth has never been cleared", () => target.render(tested));
    own.destroy();
  }
}, DEBUG);

windowTest("two samplers may share the unit that their layout gives them", async () => {
  const declarations = "layout(binding = 2) uniform sampler2D a, b;";
  const program = colorProgram(declarations, "texture(a, uv) + texture(b, uv)", 430);
  new draw.Texture(dot(RED)).bind(2);
  await assertSilent(() => fill(program));
}, { ...DEBUG, ...COMPUTE });

windowTest(
  "a draw with a compute program in use draws nothing, and does not trip the warnings",
  () => {
    using program = new draw.Program({
      compute: "#version 430\nlayout(local_size_x = 1) in; void main() {}",
    });
    using empty = new draw.VertexArray(program);
    using target = new draw.Framebuffer(size);
    target.render(() => {
      draw.clear({ color: [1, 0, 0, 1] });
      program.use();
      empty.bind();
      draw.arrays(gl.TRIANGLES, { count: 3 });
    });
    assertEquals([...draw.readPixels(target, { width: 1, height: 1 }).data], RED);
  },
  COMPUTE,
);
