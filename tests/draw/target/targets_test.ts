// Resizing, reading and clearing, and the targets that are more than a flat image.
import { assertAlmostEquals, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { draw, gl, glfw } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  colorProgram,
  fill,
  getInteger,
  glsl,
  GREEN,
  openWindow,
  pixel,
  portableTest,
  RED,
  screenProgram,
  WHITE,
  windowTest,
} from "../support.ts";
import { hasExtension, isEs, show } from "../texture/support.ts";

const size = { width: 4, height: 4 };

/** Whether the context can read depth back. Where it cannot, this checks that it says why. */
function readsDepth(target) {
  if (!isEs() || hasExtension("NV_read_depth")) return true;
  assertThrows(() => target.read({ target: "depth" }), Error, "needs GL_NV_read_depth");
  return false;
}

for (const samples of [0, 4]) {
  portableTest(`a target with ${samples} samples is resized, and keeps its textures`, (win) => {
    const target = new draw.Framebuffer({ ...size, color: ["rgba16f", "rgba8"], samples });
    const [texture] = target.color, { id } = texture;
    const viewer = colorProgram(
      "uniform sampler2D t;",
      "vec4(textureSize(t, 0), 0, 0) / 255.0 + texture(t, uv)",
    );
    viewer.set("t", texture);
    for (const [width, height] of [[9, 2], [3, 50]]) {
      target.resize(width, height);
      target.render(() => draw.clear({ color: [0, 0, 1, 1], depth: 0.5 }));
      assertEquals([target.width, texture.width, target.depth.height], [width, width, height]);
      assertEquals(pixel(target, width - 1, height - 1, 1), BLUE);
      fill(viewer);
      assertEquals(pixel(win), [width, height, 255, 255]);
    }
    assertStrictEquals(target.color[0], texture);
    assertEquals(texture.id, id);
    assertThrows(() => target.resize(0, 1), RangeError, "Framebuffer.resize: width");
    assertThrows(() => target.resize(1, 1e6), RangeError, "Framebuffer.resize: height");
    target.resize(3, 50);
    assertEquals(pixel(target, 0, 0), BLUE);
  });

  portableTest(`read gives a region of each target with ${samples} samples, top row first`, () => {
    const target = new draw.Framebuffer({
      ...size,
      color: "rg32f",
      depth: "depth24stencil8",
      samples,
    });
    const program = screenProgram(`out vec2 place;
      void main() { place = floor(gl_FragCoord.xy) - 10.0; gl_FragDepth = floor(gl_FragCoord.y) / 4.0; }`);
    target.render(() => {
      draw.clear();
      draw.withState(
        { depthTest: true, stencil: { ref: 7, pass: "replace" } },
        () => fill(program),
      );
    });
    assertEquals(target.read({ x: 1, y: 2, width: 1 }), Float32Array.of(-9, -9, -9, -10));
    if (!readsDepth(target)) return;
    target.read({ target: "depth", width: 1 })
      .forEach((depth, row) => assertAlmostEquals(depth, (3 - row) / 4, 1e-6));
    assertEquals(target.read({ target: "stencil", x: 3, y: 3 }), Uint8Array.of(7));
  });
}

windowTest("a texture that two framebuffers share is resized by its owner first", () => {
  const owner = new draw.Framebuffer(size);
  const other = new draw.Framebuffer({ color: "r8", depth: owner.depth });
  assertThrows(() => other.resize(8, 8), RangeError, "depth is 4x4, but the framebuffer is 8x8");
  owner.resize(8, 8);
  assertThrows(() => other.bind(), RangeError, "Framebuffer.bind: depth is 8x8");
  other.resize(8, 8);
  other.render(() => draw.clear({ depth: 0 }));
  assertEquals([...owner.read({ target: "depth", x: 7, y: 7 })], [0]);
});

windowTest("read refuses what is not there", () => {
  const target = new draw.Framebuffer(size), flat = new draw.Framebuffer({ ...size, depth: null });
  assertThrows(() => target.read({ target: 1 }), RangeError, "Framebuffer.read: target");
  assertThrows(() => target.read({ target: "color" }), TypeError, '"depth", "stencil"');
  assertThrows(() => target.read({ target: "stencil" }), TypeError, '"depth24stencil8"');
  assertThrows(() => flat.read({ target: "depth" }), TypeError, "has no depth target");
  assertThrows(() => target.read({ y: 4 }), RangeError, "y must be an integer from 0 to 3");
  assertThrows(() => target.read({ layer: 1 }), RangeError, "layer");
});

portableTest("clear gives each kind of target its own kind of number", () => {
  const target = new draw.Framebuffer({
    width: 1,
    height: 1,
    color: ["rgba16f", "r32ui", "rg16i"],
  });
  const values = () => [0, 1, 2].map((index) => [...target.read({ target: index })]);
  target.render(() => draw.clear({ color: [2.5, -3, 0] }));
  assertEquals(values(), [[2.5, -3, 0, 1], [2], [2, -3]]);
  target.render(() => draw.clear({ color: [null, [4000000001]] }));
  assertEquals(values(), [[2.5, -3, 0, 1], [4000000001], [2, -3]]);

  const plain = new Uint32Array(1), attachment = gl.COLOR_ATTACHMENT0;
  gl.genFramebuffers(1, plain);
  gl.bindFramebuffer(gl.FRAMEBUFFER, plain[0]);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, target.color[1].id, 0);
  draw.clear({ color: [9] });
  assertEquals(values()[1], [9]);
});

portableTest("clear passes the write masks, keeps them, and clears only what it is given", () => {
  const target = new draw.Framebuffer({ width: 1, height: 1, depth: "depth24stencil8" });
  if (!readsDepth(target)) return;
  const values = () =>
    [0, "depth", "stencil"].flatMap((part) => [...target.read({ target: part })]);
  target.bind();
  gl.enable(gl.RASTERIZER_DISCARD);
  draw.withState({ colorWrite: false, depthWrite: false, stencil: { writeMask: 1 } }, () => {
    draw.clear({ color: [1, 0, 0, 1], depth: 0, stencil: 6 });
    const masks = [gl.COLOR_WRITEMASK, gl.DEPTH_WRITEMASK, gl.STENCIL_WRITEMASK];
    assertEquals([...masks, gl.RASTERIZER_DISCARD].map(getInteger), [0, 0, 1, 1]);
  });
  assertEquals(values(), [...RED, 0, 6]);
  draw.clear({ depth: 1 });
  assertEquals(values(), [...RED, 1, 6]);
  draw.clear({ stencil: 3 });
  assertEquals(values(), [...RED, 1, 3]);
  for (
    const [options, type, text] of [
      [{ color: "red" }, TypeError, "draw.clear: color must be one to four numbers"],
      [{ color: [0, NaN, 0] }, TypeError, "color"],
      [{ color: [[0], [0]] }, RangeError, "color lists 2 colours"],
      [{ color: [0], depth: true }, TypeError, "depth must be a number from 0 to 1"],
      [{ colour: [0] }, TypeError, 'Did you mean "color"'],
    ]
  ) assertThrows(() => draw.clear(options), type, text);
  assertEquals(values(), [...RED, 1, 3]);
  draw.clear();
  assertEquals(values(), [...BLACK, 1, 0]);
});

portableTest("an sRGB target stores encoded colours, and gives linear ones to a shader", (win) => {
  const target = new draw.Framebuffer({ ...size, srgb: true }),
    before = isEs() || gl.isEnabled(gl.FRAMEBUFFER_SRGB);
  target.render(() => fill(colorProgram("", "vec4(0.5)")));
  assertAlmostEquals(pixel(target, 0, 0)[0], 188, 1);
  assertAlmostEquals(show(win, target.color[0])[0], 128, 1);
  assertEquals(isEs() || gl.isEnabled(gl.FRAMEBUFFER_SRGB), before);
  const linear = () => new draw.Framebuffer({ ...size, color: "rgba8", srgb: true });
  assertThrows(linear, TypeError, '"srgba8"');
});

portableTest("a multisample texture is drawn into, and read sample by sample", (win) => {
  const color = new draw.Texture({ width: 2, height: 2 }, { samples: 4 });
  const target = new draw.Framebuffer({ color });
  assertEquals([target.samples, target.depth.samples], [4, 4]);
  color.resize(1, 1);
  target.resize(1, 1);
  target.render(() => {
    draw.clear();
    gl.enable(gl.SAMPLE_MASK);
    gl.sampleMaski(0, 0b0101);
    fill(colorProgram("", "vec4(1)"));
    gl.disable(gl.SAMPLE_MASK);
  });
  const sample = (i) => show(win, color, "sampler2DMS", `texelFetch(t, ivec2(0), ${i})`);
  assertEquals([0, 1, 2, 3].map(sample), [WHITE, BLACK, WHITE, BLACK]);
  for (const values of [color.read(), target.read(), draw.readPixels(target).data]) {
    assertAlmostEquals(values[0], 128, 1);
  }
  if (readsDepth(target)) assertEquals([...target.read({ target: "depth" })], [1]);
  assertThrows(() => show(win, color), TypeError, "with samples");
  assertThrows(() => color.write({ width: 1, height: 1 }), TypeError, "only be drawn into");
  assertThrows(
    () => new draw.Framebuffer({ color, samples: 0 }),
    TypeError,
    "color[0] has 4 samples",
  );
  assertThrows(() => new draw.Texture(size, { samples: 1000 }), RangeError, "samples");
  assertThrows(() => new draw.Texture(size, { samples: 4, kind: "cube" }), TypeError, "samples");
}, { needs: "sampleMaski" });

portableTest("a geometry shader chooses among a target's layers", () => {
  const program = new draw.Program({
    vertex: glsl(
      "void main() { gl_Position = vec4(ivec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1); }",
    ),
    geometry: glsl(`layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;
      void main() {
        for (int i = 0; i < 3; i++) { gl_Layer = 2; gl_Position = gl_in[i].gl_Position; EmitVertex(); }
      }`),
    fragment: glsl("out vec4 color; void main() { color = vec4(0, 1, 0, 1); }"),
  });
  const dot = { width: 1, height: 1 }, cube = new draw.Texture(dot, { kind: "cube" });
  const sampled = new draw.Texture(dot, { kind: "array", layers: 3, samples: 4 });
  for (
    const options of [{ ...dot, layers: 3 }, { color: cube, layers: 6 }, {
      color: sampled,
      layers: 3,
    }]
  ) {
    const target = new draw.Framebuffer(options);
    target.render(() => (draw.clear(), draw.withState({ depthTest: true }, () => fill(program))));
    assertEquals([0, 1, 2].map((layer) => [...target.read({ layer })]), [BLACK, BLACK, GREEN]);
    if (readsDepth(target)) {
      assertAlmostEquals(target.read({ target: "depth", layer: 2 })[0], 0.5, 1e-6);
    }
  }
  assertThrows(() => new draw.Framebuffer({ color: cube, layers: 2 }), RangeError, "has 6 layers");
}, { needs: "framebufferTexture" });

windowTest(
  "render puts its context's state back, though drawing has switched to another",
  (first) => {
    const target = new draw.Framebuffer(size);
    assertThrows(() => target.render(() => openWindow()), Error, "belongs to another context");
    first.makeCurrent();
    assertEquals(getInteger(gl.DRAW_FRAMEBUFFER_BINDING), 0);
  },
);

windowTest("readPixels leaves no context current if none was", (win) => {
  glfw.makeCurrent(null);
  assertEquals(pixel(win), BLACK);
  assertStrictEquals(glfw.currentContext(), null);
});

windowTest("readPixels says why a window of no size cannot be read", (win) => {
  // X keeps the size of a minimised window. This is what GLFW reports on Windows.
  Object.defineProperty(win, "framebufferSize", { value: { width: 0, height: 0 } });
  assertThrows(() => draw.readPixels(win), RangeError, "no pixels (0x0), as when it is minimised");
});

portableTest("the samples of an sRGB target are averaged as light, however they are read", () => {
  const one = { width: 1, height: 1 };
  const color = new draw.Texture(one, { samples: 4, format: "srgba8" });
  for (const options of [{ ...one, samples: 4 }, { color }]) {
    const target = new draw.Framebuffer({ ...options, srgb: true });
    target.render(() => {
      draw.clear();
      gl.enable(gl.SAMPLE_MASK);
      gl.sampleMaski(0, 0b0101);
      fill(colorProgram("", "vec4(1)"));
      gl.disable(gl.SAMPLE_MASK);
    });
    for (const values of [target.read(), draw.readPixels(target).data, target.color[0].read()]) {
      assertAlmostEquals(values[0], 188, 1);
    }
  }
}, { needs: "sampleMaski" });

portableTest("a viewport over all of the bound target follows its resize", () => {
  const target = new draw.Framebuffer(size), program = colorProgram("", "vec4(1)");
  target.render(() => {
    target.resize(50, 40);
    fill(program);
  });
  assertEquals(pixel(target, 49, 0), WHITE);
  target.bind();
  gl.viewport(0, 0, 10, 10);
  target.resize(60, 60);
  draw.clear();
  fill(program);
  assertEquals([pixel(target, 9, 59), pixel(target, 10, 59)], [WHITE, BLACK]);
});

Deno.test("a headless context says that it has no window to clear or read", () => {
  using context = new gl.HeadlessContext();
  assertThrows(() => draw.clear(), Error, "no window to draw into");
  assertThrows(() => draw.readPixels(context), TypeError, "Pass the Framebuffer");
});
