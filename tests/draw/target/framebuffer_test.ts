import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { draw, gl, glfw } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  clear,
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
  SIZE,
  WHITE,
  windowTest,
} from "../support.ts";

const size = { width: SIZE, height: SIZE };

/** Fills the viewport with a colour at a depth. */
function layer(color, depth) {
  fill(
    screenProgram(
      `out vec4 color; void main() { color = vec4(${color}); gl_FragDepth = ${depth}; }`,
    ),
  );
}

for (const samples of [0, 4]) {
  portableTest(
    `each output reaches its target with ${samples} samples, frame after frame`,
    (win) => {
      const target = new draw.Framebuffer({ ...size, color: ["rgba8", "rgba16f"], samples });
      const program = screenProgram(`uniform vec4 a, b;
      layout(location = 0) out vec4 first; layout(location = 1) out vec4 second;
      void main() { first = a; second = b; }`);
      for (const colors of [[RED, BLUE], [GREEN, WHITE]]) {
        program.set("a", colors[0].map((byte) => byte / 255));
        program.set("b", colors[1].map((byte) => byte / 255));
        target.render(() => fill(program));
        assertEquals([0, 1].map((index) => pixel(target, 1, 1, index)), colors);
      }
      assertEquals(pixel(win), BLACK);
    },
  );

  windowTest(`depth hides what is behind with ${samples} samples, and is read back`, () => {
    const target = new draw.Framebuffer({ ...size, depth: "depth32f", samples });
    gl.enable(gl.DEPTH_TEST);
    target.render(() => {
      clear();
      layer("0, 1, 0, 1", 0.25);
      layer("1, 0, 0, 1", 0.75);
    });
    assertEquals([pixel(target), target.depth.read()[0]], [GREEN, 0.25]);
  });
}

windowTest("resolving blends an edge's samples, whatever the scissor", () => {
  const wedge = new draw.Program({
    vertex: glsl("void main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 1); }"),
    fragment: glsl("out vec4 color; void main() { color = vec4(1); }"),
  });
  const greys = (samples) => {
    const target = new draw.Framebuffer({ ...size, samples });
    target.bind();
    clear();
    fill(wedge);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 0, 1, 1);
    target.resolve();
    assert(gl.isEnabled(gl.SCISSOR_TEST));
    gl.disable(gl.SCISSOR_TEST);
    return target.color[0].read().filter((value) => value > 0 && value < 255).length;
  };
  assertEquals(greys(0), 0);
  assert(greys(4) >= SIZE);
});

portableTest("a depth-only framebuffer feeds a shadow sampler", (win) => {
  const depth = new draw.Texture({ width: 4, height: 4 }, { format: "depth24", compare: true });
  gl.enable(gl.DEPTH_TEST);
  new draw.Framebuffer({ color: [], depth }).render(() => (clear(), layer("1", 0.5)));
  const program = colorProgram("uniform sampler2DShadow t;", "vec4(vec3(texture(t, uv.xyx)), 1)");
  program.set("t", depth);
  fill(program);
  assertEquals([pixel(win, 4, 4), pixel(win, 28, 4)], [WHITE, BLACK]);
});

windowTest("a layer, a face or a level of a texture can be the target", () => {
  for (const [kind, layers] of [["array", 3], ["3d", 4], ["cube", 6]]) {
    const data = new Uint8Array(4 * layers);
    const texture = new draw.Texture({ width: 2, height: 2, data }, {
      kind,
      layers,
      mipmaps: true,
    });
    const target = new draw.Framebuffer({ color: { texture, layer: 1, level: 1 } });
    target.render(() => layer("1", 0.5));
    assertEquals([target.width, ...texture.read(1).subarray(0, 2)], [1, 0, 255]);
  }
});

windowTest("render puts the framebuffer and viewport back, also after an exception", () => {
  const [outer, inner] = [8, 4].map((width) => new draw.Framebuffer({ width, height: 2 }));
  const state = () => {
    const viewport = new Int32Array(4);
    gl.getIntegerv(gl.VIEWPORT, viewport);
    return [getInteger(gl.DRAW_FRAMEBUFFER_BINDING), viewport[2]];
  };
  outer.render(() => {
    inner.render(() => assertEquals(state(), [inner.id, 4]));
    assertThrows(() => inner.render(() => JSON.parse("{")), SyntaxError);
    draw.readPixels(inner);
    assertEquals(state(), [outer.id, 8]);
  });
  assertEquals(state(), [0, SIZE]);
});

windowTest("a framebuffer destroys the textures that it made, and no others", () => {
  const given = new draw.Texture(size);
  const target = new draw.Framebuffer({ color: [given, "r8"] });
  const ids = [...target.color, target.depth].map(({ id }) => id);
  target.destroy();
  assertEquals(ids.map((id) => gl.isTexture(id)), [true, false, false]);
  const second = new draw.Framebuffer({ color: given });
  given.destroy();
  assertThrows(() => second.bind(), Error, "Framebuffer.bind: the Texture has been destroyed");
});

windowTest("a framebuffer that could not be drawn into says why", () => {
  const cube = new draw.Texture(size, { kind: "cube" });
  const small = new draw.Texture({ width: 2, height: 2 });
  for (
    const [options, text] of [
      [
        { ...size, color: [], depth: null },
        "incomplete: it has neither a colour nor a depth target",
      ],
      [{ color: cube }, "some targets have layers and some do not"],
      [{ ...size, color: small }, "color[0] is 2x2, but the framebuffer is 32x32"],
      [{ ...size, color: "depth24" }, 'color[0] needs a colour format, not "depth24"'],
      [{ depth: small }, 'depth needs a depth format, not "rgba8"'],
      [{ color: { texture: cube, layer: 6 } }, "color[0].layer"],
      [{ ...size, samples: 1000 }, "samples"],
      [{ ...size, color: Array(100).fill("r8") }, "the number of colour targets"],
      [{}, "width"],
    ]
  ) assertThrows(() => new draw.Framebuffer(options), Error, text);
  assertEquals(getInteger(gl.DRAW_FRAMEBUFFER_BINDING), 0);
});

portableTest("readPixels gives a top-down picture of a window or a framebuffer", (win) => {
  const program = colorProgram("", "vec4(uv.x > 0.5, uv.y > 0.5, 0, 1)");
  const target = new draw.Framebuffer({ width: 3, height: 2 });
  fill(program);
  target.render(() => fill(program));
  gl.pixelStorei(gl.PACK_SKIP_ROWS, 3);
  target.bind();
  for (const source of [win, target]) {
    const { width, height, data } = draw.readPixels(source);
    assertEquals([...new ImageData(data, width, height).data.subarray(0, 4)], GREEN);
    assertEquals([...data.subarray(-4)], RED);
  }
  const part = draw.readPixels(win, { x: 15, y: 15, width: 1, height: 2 });
  assertEquals(part, { width: 1, height: 2, data: Uint8ClampedArray.of(...GREEN, ...BLACK) });
  assertEquals(getInteger(gl.PACK_SKIP_ROWS), 3);
});

windowTest("readPixels reads a window that is not current, and leaves it so", (first) => {
  layer("0, 0, 1, 1", 0.5);
  const second = openWindow({ samples: 4 });
  layer("1, 0, 0, 1", 0.5);
  assertEquals([pixel(first), pixel(second)], [BLUE, RED]);
  assertStrictEquals(glfw.currentContext(), second);
});

windowTest("readPixels refuses what is no picture", (win) => {
  const integers = new draw.Framebuffer({ ...size, color: "r8ui" });
  const depth = new draw.Framebuffer({ ...size, color: [] });
  assertThrows(() => draw.readPixels(integers), TypeError, '"r8ui" is no picture');
  assertThrows(() => draw.readPixels(depth), TypeError, "no colour target");
  assertThrows(() => draw.readPixels(), TypeError, "source must be a Framebuffer or a Window");
  assertThrows(() => draw.readPixels(win, { x: 30, width: 3 }), RangeError, "width");
  win.destroy();
  assertThrows(() => draw.readPixels(win), Error, "draw.readPixels");
});
