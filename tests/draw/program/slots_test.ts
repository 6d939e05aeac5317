import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  colorProgram,
  COMPUTE,
  computeProgram,
  ES,
  fill,
  getInteger,
  glsl,
  GREEN,
  pixel,
  portableTest,
  RED,
  solid,
  WHITE,
  windowTest,
} from "../support.ts";

const YELLOW = [255, 255, 0, 255];
const floats = (...values) => new draw.DataBuffer(Float32Array.from(values));
const drawThree = () => draw.arrays(gl.TRIANGLES, { count: 3 });

function unitOf(program, name) {
  const unit = new Int32Array(1);
  gl.getUniformiv(program.id, gl.getUniformLocation(program.id, name), unit);
  return unit[0];
}

portableTest("setting one program leaves another in use, with its textures", (win) => {
  const [first, second] = [0, 1].map(() => colorProgram("uniform sampler2D t;", "texture(t, uv)"));
  first.set("t", solid(RED));
  gl.useProgram(0);
  first.use();
  new draw.VertexArray(first).bind();
  second.set("t", solid(BLUE));
  assertThrows(() => second.set("t", "blue"), TypeError);
  assertEquals(getInteger(gl.CURRENT_PROGRAM), first.id);
  draw.arrays(gl.TRIANGLES, { count: 3 });
  assertEquals(pixel(win), RED);
  fill(second);
  assertEquals(pixel(win), BLUE);
  second.set("t", solid(GREEN));
  fill(first);
  assertEquals(pixel(win), RED);
});

portableTest("samplers get units of their own, beside one that is chosen by number", (win) => {
  const program = colorProgram(
    "uniform sampler2D a, more[2];",
    "vec4(texture(a, uv).r, texture(more[0], uv).g, texture(more[1], uv).b, 1)",
  );
  program.set("a", 1);
  solid([10, 0, 0, 255]).bind(1);
  program.set("more", [solid([0, 20, 0, 255]), solid([0, 0, 30, 255])]);
  fill(program);
  assertEquals(pixel(win), [10, 20, 30, 255]);
  assertEquals(getInteger(gl.ACTIVE_TEXTURE), gl.TEXTURE0);
});

portableTest("a texture that its sampler could not read is refused", () => {
  const program = colorProgram("uniform sampler2D t;", "texture(t, uv)");
  for (
    const [options, text] of [
      [{ kind: "cube" }, 'sampler2D t cannot take a Texture of kind "cube"'],
      [{ format: "r8ui" }, 'of format "r8ui"'],
      [{ format: "depth24", compare: true }, "compare: true"],
    ]
  ) {
    const texture = new draw.Texture({ width: 1, height: 1 }, options);
    assertThrows(() => program.set("t", texture), TypeError, text);
  }
  assertThrows(() => program.set("t", 10000), RangeError, "not 10000");
});

portableTest("uniform blocks bind by name", (win) => {
  const program = colorProgram(
    "layout(std140) uniform A { vec4 a; }; layout(std140) uniform B { vec4 value; } b;",
    "vec4(a.x, b.value.y, 0, 1)",
  );
  program.set("A", new draw.DataBuffer(Float32Array.of(0.2, 0, 0, 0)));
  program.set("B", new draw.DataBuffer(Float32Array.of(0, 0.4, 0, 0)));
  fill(program);
  assertEquals(pixel(win), [51, 102, 0, 255]);
  const short = new draw.DataBuffer(new Float32Array(3));
  assertThrows(() => program.set("A", short), RangeError, "uniform block A needs 16 bytes");
  assertThrows(() => program.set("A", [0, 0, 0, 0]), TypeError, "a DataBuffer");
  assertThrows(() => program.set("a", [0, 0, 0, 0]), RangeError, "through its buffer");
});

windowTest("storage blocks and images with no layout binding bind by name", () => {
  const program = new draw.Program({
    compute: glsl(
      `layout(local_size_x = 1) in;
      layout(std430) buffer A { float a; };
      layout(std430) buffer B { float b; };
      layout(r32f) uniform image2D first, second;
      void main() {
        imageStore(first, ivec2(0), vec4(a));
        imageStore(second, ivec2(0), vec4(b));
      }`,
      430,
    ),
  });
  const images = [0, 1].map(() => new draw.Texture({ width: 1, height: 1 }, { format: "r32f" }));
  program.set("A", new draw.DataBuffer(Float32Array.of(3)));
  program.set("B", new draw.DataBuffer(Float32Array.of(4, 0, 0, 0)));
  program.set("first", images[0]);
  program.set("second", images[1]);
  program.dispatch(1);
  assertEquals(images.map((image) => image.read()[0]), [3, 4]);
}, COMPUTE);

const twoSamplers = () =>
  colorProgram("uniform sampler2D a, b;", "vec4(texture(a, uv).r, texture(b, uv).g, 0, 1)");

portableTest("a texture makes way for a sampler that is given its unit", (win) => {
  for (const inUse of [false, true]) {
    for (
      const choose of [
        (program, unit) => program.set("b", unit),
        (
          program,
          unit,
        ) => (gl.useProgram(program.id), gl.uniform1i(program.uniforms.b.location, unit)),
      ]
    ) {
      const program = twoSamplers();
      if (inUse) program.use();
      program.set("a", solid(RED));
      const unit = unitOf(program, "a");
      solid(GREEN).bind(unit);
      choose(program, unit);
      fill(program);
      assertEquals(pixel(win), YELLOW);
    }
  }
});

portableTest("a sampler that plain gl has moved stays there, and takes textures there", (win) => {
  const program = colorProgram("uniform sampler2D t;", "texture(t, uv)");
  program.use();
  program.set("t", solid(RED));
  gl.uniform1i(program.uniforms.t.location, 5);
  solid(GREEN).bind(5);
  fill(program);
  assertEquals(pixel(win), GREEN);
  program.set("t", solid(BLUE));
  fill(program);
  assertEquals(pixel(win), BLUE);
  solid(WHITE).bind(0);
  program.set("t", 0);
  gl.uniform1i(program.uniforms.t.location, 5);
  program.set("t", 0);
  fill(program);
  assertEquals(pixel(win), WHITE);
});

portableTest("a block that plain gl has moved takes buffers there", (win) => {
  const program = colorProgram("layout(std140) uniform B { vec4 k; };", "k");
  program.set("B", floats(1, 0, 0, 1));
  fill(program);
  gl.uniformBlockBinding(program.id, 0, 3);
  program.set("B", floats(0, 1, 0, 1));
  fill(program);
  assertEquals(pixel(win), GREEN);
});

const mixedSamplers = () =>
  colorProgram(
    "uniform int pick; uniform samplerCube sky; uniform sampler2D flat2; uniform sampler3D volume;",
    "pick == 1 ? texture(flat2, uv) : pick == 2 ? texture(sky, vec3(1)) : pick == 3 ? texture(volume, vec3(0)) : vec4(1)",
  );
const cubeOf = (color) =>
  new draw.Texture(Array(6).fill({ width: 1, height: 1, data: Uint8Array.from(color) }), {
    kind: "cube",
  });

portableTest("unset samplers of different types do not stop a draw", (win) => {
  fill(mixedSamplers());
  assertEquals(pixel(win), WHITE);
});

portableTest("of the unset samplers, the one whose texture is on unit 0 stays there", (win) => {
  const program = mixedSamplers();
  cubeOf(BLUE).bind(0);
  program.set("pick", 2);
  fill(program);
  assertEquals(pixel(win), BLUE);
});

portableTest("a sampler that is left on unit 0 is there when the others have been set", (win) => {
  for (const drawnBefore of [false, true]) {
    const program = mixedSamplers();
    program.use();
    if (drawnBefore) fill(program);
    gl.uniform1i(program.uniforms.flat2.location, 1);
    program.set({ volume: 2, pick: 2 });
    cubeOf(GREEN).bind(0);
    fill(program);
    assertEquals([pixel(win), unitOf(program, "sky")], [GREEN, 0]);
  }
});

portableTest("samplers of two types that were given one unit are named by the draw", (win) => {
  const program = mixedSamplers();
  program.set({ sky: 2, flat2: 2 });
  assertThrows(() => fill(program), gl.GlError, "were both given unit 2");
  program.set("sky", 3);
  fill(program);
  assertEquals(pixel(win), WHITE);
});

portableTest(
  "a destroyed texture throws only in a draw that needs it, by the uniform's name",
  (win) => {
    const program = colorProgram("uniform sampler2D t;", "texture(t, uv)"), old = solid(RED);
    const mesh = new draw.VertexArray(program);
    program.set("t", old);
    fill(program);
    old.destroy();
    solid(BLUE).bind(0);
    program.use();
    mesh.bind();
    const text = "the Texture of sampler2D t has been destroyed";
    assertThrows(drawThree, Error, `draw.arrays: ${text}`);
    assertThrows(() => mesh.draw({ count: 3 }), Error, `VertexArray.draw: ${text}`);
    solid(WHITE).bind(0);
    drawThree();
    assertEquals(pixel(win), WHITE);
    program.set("t", solid(GREEN));
    drawThree();
    assertEquals(pixel(win), GREEN);
  },
);

portableTest("null empties a sampler's unit, and forgets a destroyed texture", (win) => {
  const program = twoSamplers(), red = solid(RED);
  program.set({ a: red, b: solid(WHITE) });
  fill(program);
  assertEquals(pixel(win), YELLOW);
  program.set("a", null);
  fill(program);
  assertEquals(pixel(win), GREEN);
  red.destroy();
  program.set("b", null);
  fill(program);
  assertEquals(pixel(win), BLACK);
});

portableTest("an array of samplers takes units in a typed array", (win) => {
  const program = colorProgram("uniform sampler2D u[2];", "texture(u[0], uv) + texture(u[1], uv)");
  solid(RED).bind(3);
  solid(GREEN).bind(4);
  program.set("u", Int32Array.of(3, 4));
  fill(program);
  assertEquals(pixel(win), YELLOW);
});

portableTest("binding a block leaves the general binding as it was", () => {
  const program = colorProgram("layout(std140) uniform B { vec4 k; };", "k"), mine = floats(0);
  gl.bindBuffer(gl.UNIFORM_BUFFER, mine.id);
  program.set("B", floats(1, 1, 1, 1));
  program.use();
  program.set("B", { buffer: floats(1, 1, 1, 1), size: 16 });
  program.set("B", null);
  assertEquals(getInteger(gl.UNIFORM_BUFFER_BINDING), mine.id);
});

portableTest("a block needs only the bytes of its members", (win) => {
  const program = colorProgram("layout(std140) uniform B { float k; };", "vec4(0, k, 0, 1)");
  program.set("B", floats(1));
  fill(program);
  assertEquals(pixel(win), GREEN);
  assertThrows(() => program.set("B", new draw.DataBuffer(3)), RangeError, "needs 4 bytes");
});

portableTest("a block takes a range of a buffer", (win) => {
  const program = colorProgram("layout(std140) uniform B { vec4 k; };", "k");
  const buffer = new draw.DataBuffer(512 + 16);
  for (const [i, color] of [RED, GREEN, BLUE].entries()) {
    buffer.write(Float32Array.from(color, (it) => it / 255), 256 * i);
  }
  for (
    const [range, color] of [[{}, RED], [{ offset: 256, size: 16 }, GREEN], [{ offset: 512 }, BLUE]]
  ) {
    program.set("B", { buffer, ...range });
    fill(program);
    assertEquals(pixel(win), color);
  }
  for (
    const [range, type, text] of [
      [{ offset: 2 }, RangeError, "uniform block B: offset must be a multiple of"],
      [{ offset: 768 }, RangeError, "from 0 to 527, not 768"],
      [{ offset: 512, size: 32 }, RangeError, "size must be an integer from 1 to 16"],
      [{ size: 12 }, RangeError, "needs 16 bytes, and its range has 12"],
      [{ length: 16 }, TypeError, 'unknown key "length"'],
    ]
  ) assertThrows(() => program.set("B", { buffer, ...range }), type, text);
  fill(program);
  assertEquals(pixel(win), BLUE);
});

portableTest("a draw names the block whose buffer has shrunk or been destroyed", () => {
  const program = colorProgram("layout(std140) uniform B { vec4 k; };", "k"),
    buffer = floats(0, 0, 0, 0);
  program.set("B", buffer);
  fill(program);
  buffer.resize(2);
  assertThrows(() => fill(program), RangeError, "draw.arrays: uniform block B needs 16 bytes");
  buffer.destroy();
  program.use();
  assertThrows(() => fill(program), Error, "the DataBuffer of uniform block B has been destroyed");
});

portableTest("an image uniform writes to its texture", () => {
  const program = computeProgram(
    "layout(rgba8, binding = 1) writeonly uniform highp image2D picture;",
    "imageStore(picture, ivec2(0), vec4(1, 0, 0, 1));",
  );
  const picture = solid(BLACK);
  program.set({ picture });
  program.dispatch(1);
  assertEquals(pixel(new draw.Framebuffer({ color: picture }), 0, 0), RED);
}, COMPUTE);

windowTest("OpenGL ES says that it cannot move storage blocks and images", () => {
  const program = computeProgram(
    `layout(std430) buffer A { float a; }; layout(std430) buffer B { float b; };
    layout(rgba8) writeonly uniform highp image2D picture;`,
    "a = b; imageStore(picture, ivec2(0), vec4(1));",
  );
  assertThrows(() => program.set("A", 1), RangeError, "storage block A is fixed at binding 0");
  assertThrows(() => program.set("picture", 1), RangeError, "layout(binding)");
  program.set({ A: floats(1), B: floats(2) });
  assertThrows(() => program.dispatch(1), Error, "Give each a layout(binding) of its own");
}, { ...ES, ...COMPUTE });
