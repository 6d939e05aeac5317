import { assertAlmostEquals, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  colorProgram,
  fill,
  GREEN,
  pixel,
  portableTest,
  RED,
  screenProgram,
  WHITE,
  windowTest,
} from "../support.ts";
import { atLeast } from "../texture/support.ts";

/** Gives a function that fills the viewport with a colour at a depth, under some state. */
function painter() {
  const program = screenProgram(`uniform vec4 paint; uniform float depth; out vec4 color;
    void main() { color = paint; gl_FragDepth = depth; }`);
  return (state, color, depth = 0.5) => {
    program.set("paint", color.map((byte) => byte / 255));
    program.set("depth", depth);
    draw.withState(state, () => fill(program));
  };
}

/** All that withState can change, as the driver reports it. */
function driverState() {
  const names = `BLEND DEPTH_TEST CULL_FACE STENCIL_TEST SCISSOR_TEST POLYGON_OFFSET_FILL VIEWPORT
    SAMPLE_ALPHA_TO_COVERAGE SCISSOR_BOX COLOR_WRITEMASK DEPTH_WRITEMASK DEPTH_FUNC CULL_FACE_MODE
    FRONT_FACE BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA BLEND_EQUATION_RGB
    BLEND_EQUATION_ALPHA BLEND_COLOR POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS`.split(/\s+/);
  for (
    const part of "FUNC REF VALUE_MASK WRITEMASK FAIL PASS_DEPTH_FAIL PASS_DEPTH_PASS".split(" ")
  ) {
    names.push(`STENCIL_${part}`, `STENCIL_BACK_${part}`);
  }
  return Object.fromEntries(names.map((name) => {
    const values = new Float32Array(4);
    gl.getFloatv(gl[name], values);
    // Only the low bits of a stencil mask count, and drivers report the others differently.
    if (/STENCIL.*MASK/.test(name)) {
      return [name, values[0] < 0 || values[0] > 255 ? 255 : values[0]];
    }
    return [name, values.join()];
  }));
}

const EVERYTHING = {
  depthTest: "greater",
  depthWrite: false,
  cull: "front",
  frontFace: "cw",
  blend: {
    src: "constant",
    dst: "dst",
    equation: "min",
    equationAlpha: "max",
    constant: [0.1, 0, 0, 1],
  },
  colorWrite: [true, false, true, false],
  stencil: {
    compare: "equal",
    ref: 3,
    readMask: 7,
    writeMask: 9,
    fail: "zero",
    depthFail: "invert",
    pass: "replace",
  },
  scissor: { x: 1, y: 2, width: 3, height: 4 },
  viewport: { x: -1, width: 5, height: 6 },
  polygonOffset: { factor: 1.5, units: 2 },
  alphaToCoverage: true,
};

portableTest(
  "all state is changed and comes back, when nested, mixed with gl or thrown out of",
  () => {
    const start = driverState();
    const result = draw.withState(EVERYTHING, () => {
      const inside = driverState();
      for (const name in start) assertNotEquals(inside[name], start[name], name);
      const off = { depthTest: false, cull: false, blend: false, stencil: false, scissor: false };
      assertThrows(() => draw.withState(off, () => JSON.parse("{")), SyntaxError);
      assertEquals(driverState(), inside);
      gl.depthFunc(gl.NEVER);
      gl.viewport(0, 0, 1, 1);
      return "done";
    });
    assertEquals([result, driverState()], ["done", start]);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.DST_ALPHA, gl.SRC_COLOR);
    const changed = driverState();
    draw.withState({ blend: "alpha" }, () => {});
    assertEquals(driverState(), changed);
    const nest = (depth) => depth > 0 && draw.withState(EVERYTHING, () => nest(depth - 1));
    nest(20);
    assertEquals(driverState(), changed);
  },
);

portableTest("what was set for one draw buffer alone comes back for it alone", () => {
  gl.enablei(gl.BLEND, 1);
  gl.colorMaski(1, false, true, true, true);
  if (atLeast(40, 32)) gl.blendFunci(1, gl.ZERO, gl.ONE);
  const at = (name) => (index) => {
    const values = new Int32Array(4);
    gl.getIntegeri_v(name, index, values);
    return values[0];
  };
  const both = () =>
    [(i) => +gl.isEnabledi(gl.BLEND, i), at(gl.COLOR_WRITEMASK)].flatMap((read) =>
      [0, 1].map(read)
    );
  draw.withState({ blend: false, colorWrite: true }, () => assertEquals(both(), [0, 0, 1, 1]));
  draw.withState({ blend: "add" }, () => draw.clear());
  assertEquals(both(), [0, 1, 1, 0]);
  if (atLeast(40, 32)) assertEquals([0, 1].map(at(gl.BLEND_SRC_RGB)), [gl.ONE, gl.ZERO]);
}, { needs: "enablei" });

portableTest("each blend mixes as its name says", (win) => {
  const paint = painter();
  for (
    const [blend, expected] of [
      ["alpha", [120, 80, 160, 255]],
      ["premultiplied", [255, 80, 160, 255]],
      ["add", [255, 100, 200, 255]],
      ["multiply", [78, 0, 0, 51]],
      [{ dst: "one", equation: "reverse-subtract", equationAlpha: "max" }, [0, 100, 200, 255]],
      ["none", [200, 0, 0, 51]],
    ]
  ) {
    paint({}, [100, 100, 200, 255]);
    paint({ blend }, [200, 0, 0, 51]);
    pixel(win).forEach((value, i) => assertAlmostEquals(value, expected[i], 1, String(blend)));
  }
});

portableTest("depth, culling, stencil and scissor decide what is drawn", (win) => {
  const paint = painter(), after = (...args) => (paint(...args), pixel(win));
  assertEquals(after({ depthTest: true }, RED, 0.5), RED);
  assertEquals(after({ depthTest: true }, GREEN, 0.6), RED);
  assertEquals(after({ depthTest: "greater", depthWrite: false }, GREEN, 0.9), GREEN);
  assertEquals(after({ depthTest: "greater" }, BLUE, 0.6), BLUE);
  assertEquals(after({ cull: "front" }, RED), BLUE);
  assertEquals(after({ cull: "back", frontFace: "cw" }, RED), BLUE);
  assertEquals(after({ cull: "back" }, RED), RED);

  draw.clear();
  const mark = { ref: 1, pass: "replace", back: { ref: 2 } };
  paint({ stencil: mark, colorWrite: false, scissor: { width: 8, height: 8 } }, WHITE);
  paint({
    stencil: mark,
    colorWrite: false,
    frontFace: "cw",
    viewport: { x: 24, width: 8, height: 8 },
  }, WHITE);
  paint({ stencil: { compare: "equal", ref: 1 } }, RED);
  paint({ stencil: { compare: "equal", ref: 2 } }, BLUE);
  assertEquals([pixel(win, 0, 31), pixel(win, 31, 31), pixel(win, 0, 0)], [RED, BLUE, BLACK]);
});

windowTest("srgb turns encoding on and off", () => {
  const target = new draw.Framebuffer({ width: 1, height: 1, color: "srgba8" });
  const stored = (srgb) => {
    target.render(() => draw.withState({ srgb }, () => fill(colorProgram("", "vec4(0.2)"))));
    return target.read()[0];
  };
  assertAlmostEquals(stored(true), 124, 1);
  assertEquals(stored(false), 51);
});

windowTest("bad state is refused by name, and changes nothing", () => {
  const start = driverState(), fail = () => JSON.parse("{");
  for (
    const [state, type, text] of [
      [{ depthtest: true }, TypeError, 'Did you mean "depthTest"'],
      [{ depthTest: "lequal" }, TypeError, "depthTest must be one of"],
      [{ cull: true }, TypeError, 'cull must be one of "back"'],
      [{ blend: true }, TypeError, 'blend must be one of "alpha"'],
      [{ blend: { dst: gl.ONE } }, TypeError, "blend.dst"],
      [{ blend: { constant: [1] } }, TypeError, "blend.constant"],
      [{ colorWrite: [true] }, TypeError, "colorWrite"],
      [{ stencil: { back: { ref: 256 } } }, RangeError, "stencil.ref"],
      [{ scissor: [0, 0, 1, 1] }, TypeError, "scissor must be { x, y, width, height }"],
      [{ viewport: { width: -1, height: 1 } }, RangeError, "viewport.width"],
      [{ polygonOffset: { units: NaN } }, RangeError, "polygonOffset.units"],
    ]
  ) assertThrows(() => draw.withState({ ...EVERYTHING, ...state }, fail), type, text);
  assertThrows(() => draw.withState({}), TypeError, "drawing must be a function");
  assertThrows(() => draw.withState({}, async () => {}), TypeError, "must not be async");
  assertEquals(driverState(), start);
});
