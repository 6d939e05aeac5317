import { assertEquals } from "@std/assert";
import { gl as native } from "../../../mod.ts";
import { startDeno } from "../../support/process.ts";
import * as t from "./support.ts";

const nextEvent = (canvas, type, listener = () => {}) =>
  new Promise((resolve) =>
    canvas.addEventListener(type, (event) => resolve(listener(event)), { once: true })
  );

/** The number of the driver's textures, among the first names that it gives out. */
const driverTextures = (canvas) =>
  canvas.withGl(() =>
    Array.from({ length: 50 }, (_, name) => native.isTexture(name)).filter(Boolean).length
  );

t.test("a lost context does nothing, and a restored one starts afresh", async (gl, { canvas }) => {
  const extension = gl.getExtension("WEBGL_lose_context");
  gl.getExtension("EXT_color_buffer_float");
  const texture = t.makeTexture(gl);
  gl.enable(gl.CULL_FACE);
  gl.cullFace(gl.FRONT_AND_BACK);
  t.clearTo(gl, t.RED);
  assertEquals(driverTextures(canvas), 1);

  extension.loseContext();
  assertEquals([gl.isContextLost(), gl.getError(), gl.getError()], [
    true,
    gl.CONTEXT_LOST_WEBGL,
    0,
  ]);
  assertEquals([gl.getParameter(gl.VIEWPORT), gl.isTexture(texture), gl.enable(0)], [
    null,
    false,
    undefined,
  ]);
  await nextEvent(canvas, "webglcontextlost", (event) => event.preventDefault());
  await new Promise((resolve) => setTimeout(resolve));
  extension.restoreContext();
  await nextEvent(canvas, "webglcontextrestored");

  assertEquals([gl.isContextLost(), t.pixel(gl), driverTextures(canvas)], [false, t.CLEAR, 0]);
  assertEquals(gl.getExtension("WEBGL_lose_context"), extension);
  t.assertError(gl, "INVALID_OPERATION", () => gl.bindTexture(gl.TEXTURE_2D, texture));
  t.assertError(
    gl,
    "INVALID_ENUM",
    () => gl.getInternalformatParameter(gl.RENDERBUFFER, gl.R32F, gl.SAMPLES),
  );
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  assertEquals(t.drawn(gl), t.GREEN);
});

t.test("a context is not restored unless its loss was cancelled", async (gl, { canvas }) => {
  const extension = gl.getExtension("WEBGL_lose_context");
  extension.loseContext();
  gl.getError();
  await nextEvent(canvas, "webglcontextlost");
  t.assertError(gl, "INVALID_OPERATION", () => extension.restoreContext());
});

t.test("the context of a destroyed canvas is lost", (gl, { canvas }) => {
  canvas.destroy();
  t.clearTo(gl, t.RED);
  assertEquals([gl.isContextLost(), gl.getError()], [true, gl.CONTEXT_LOST_WEBGL]);
});

t.test(
  "a deleted texture lives on in a framebuffer that is not bound, and no longer",
  (gl, { canvas }) => {
    const texture = t.makeTexture(gl);
    t.upload(gl, 1, 1, [t.GREEN]);
    const framebuffer = t.makeFramebuffer(gl, texture);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.deleteTexture(texture);
    assertEquals([gl.isTexture(texture), gl.getParameter(gl.TEXTURE_BINDING_2D)], [false, null]);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    assertEquals(t.pixel(gl), t.GREEN);
    gl.deleteFramebuffer(framebuffer);
    assertEquals(driverTextures(canvas), 0);
  },
);

t.test("a deleted program and a deleted buffer draw for as long as they are in use", (gl) => {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  const program = t.useColor(gl, "vec4(0, 1, 0, 1)");
  gl.bindVertexArray(null);
  gl.deleteBuffer(gl.getParameter(gl.ARRAY_BUFFER_BINDING));
  gl.deleteProgram(program);
  gl.bindVertexArray(array);
  assertEquals([t.drawn(gl), gl.isProgram(program)], [t.GREEN, true]);
  gl.useProgram(null);
  assertEquals(gl.isProgram(program), false);
});

Deno.test("objects that are collected are freed, and those that are bound are not", async () => {
  const program = new URL("programs/collect.ts", import.meta.url);
  const { code, stdout, stderr } = await startDeno(program, {
    flags: ["--allow-ffi", "--v8-flags=--expose-gc"],
  })
    .finished;
  assertEquals(code, 0, stderr);
  assertEquals(JSON.parse(stdout), { before: 40, after: 1, color: t.GREEN });
});
