import { assertEquals, assertThrows } from "@std/assert";
import { draw, gl as native, glfw } from "../../../mod.ts";
import * as t from "./support.ts";

const { BLUE, GREEN, RED } = t;

/** Clears the current context's framebuffer with plain calls, and reads it back. */
function clearNatively(color) {
  native.clearColor(...color.map((it) => it / 255));
  native.clear(native.COLOR_BUFFER_BIT);
  return readNatively();
}

function readNatively() {
  const bytes = new Uint8Array(4);
  native.readPixels(0, 0, 1, 1, native.RGBA, native.UNSIGNED_BYTE, bytes);
  return Array.from(bytes);
}

t.test("two contexts keep their own state and objects", (first, { api }) => {
  using other = t.open(api === "opengl" ? "opengl-es" : "opengl", 1);
  const second = other.gl;
  const program = t.useColor(first, "vec4(1, 0, 0, 1)");
  t.useColor(second, "vec4(0, 1, 0, 1)");
  for (let i = 0; i < 3; i++) assertEquals([t.drawn(first), t.drawn(second)], [RED, GREEN]);
  t.assertError(second, "INVALID_OPERATION", () => second.useProgram(program));
  assertEquals(second.isProgram(program), false);
});

for (const api of t.APIS) {
  Deno.test(`plain calls after WebGL's go to the program's own window (${api})`, () => {
    using win = new glfw.Window({ visible: false, width: 8, height: 8 });
    using target = new draw.Framebuffer({ width: 1, height: 1 });
    {
      using opened = t.open(api);
      const { gl } = opened;
      t.clearTo(gl, RED);
      assertEquals(clearNatively(BLUE), BLUE);
      gl.clear(gl.COLOR_BUFFER_BIT);
      target.render(() => assertEquals(clearNatively(GREEN), GREEN));
      assertEquals(t.pixel(gl), RED);
      assertEquals(glfw.currentContext(), win);
      t.clearTo(gl, GREEN);
    }
    assertEquals(readNatively(), BLUE);
  });
}

t.test("a plain call throws when the program has no context of its own", (gl) => {
  t.clearTo(gl, RED);
  assertThrows(() => native.clearColor(0, 1, 0, 1), Error, "no OpenGL context is current");
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertEquals(t.pixel(gl), RED);
});

t.test("withGl starts from OpenGL's defaults, and puts WebGL's state back", (gl, { canvas }) => {
  t.useTexture(gl);
  t.makeTexture(gl);
  t.upload(gl, 1, 1, [GREEN]);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 1, 1);
  gl.colorMask(false, true, true, true);
  canvas.withGl(() => {
    assertEquals(clearNatively(RED), RED);
    assertThrows(() => gl.flush(), Error, "plain OpenGL calls");
    native.enable(native.CULL_FACE);
    native.cullFace(native.FRONT_AND_BACK);
    native.bindTexture(native.TEXTURE_2D, 0);
    native.viewport(0, 0, 0, 0);
  });
  assertEquals([t.drawn(gl), t.pixel(gl, 1, 1)], [[255, 255, 0, 255], RED]);
});

t.test("an object of draw's from withGl cannot be used outside it", (gl, { canvas }) => {
  const target = canvas.withGl(() => new draw.Framebuffer({ width: 1, height: 1 }));
  gl.flush();
  assertThrows(() => target.render(() => {}), Error, "no OpenGL context is current");
  canvas.withGl(() => target.render(() => assertEquals(clearNatively(BLUE), BLUE)));
});
