import { assertEquals } from "@std/assert";
import * as t from "./support.ts";

const { BLUE, CLEAR, GREEN, RED } = t;
const status = (gl) => gl.checkFramebufferStatus(gl.FRAMEBUFFER);

t.test("a framebuffer's status follows its attachments and their images", (gl) => {
  t.makeFramebuffer(gl);
  assertEquals(status(gl), gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
  t.assertError(gl, "INVALID_FRAMEBUFFER_OPERATION", () => t.clearTo(gl, RED));
  t.makeFramebuffer(gl, t.makeTexture(gl));
  assertEquals(status(gl), gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
  t.upload(gl, 2, 2, null);
  assertEquals(status(gl), gl.FRAMEBUFFER_COMPLETE);
  t.attachRenderbuffer(gl, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16);
  assertEquals(status(gl), gl.FRAMEBUFFER_INCOMPLETE_DIMENSIONS);
  t.upload(gl, 4, 4, null);
  assertEquals(status(gl), gl.FRAMEBUFFER_COMPLETE);
  t.attachRenderbuffer(gl, gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH_STENCIL);
  assertEquals(status(gl), gl.FRAMEBUFFER_UNSUPPORTED);
}, { version: 1 });

t.test("new renderbuffers are zeros with a depth of 1, whatever the masks are", (gl) => {
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  gl.enable(gl.DEPTH_TEST);
  gl.depthMask(false);
  t.makeFramebuffer(gl);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, gl.RGBA8);
  t.clearTo(gl, RED);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 1, 1);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 4, 4);
  t.attachRenderbuffer(gl, gl.DEPTH_ATTACHMENT, gl.DEPTH24_STENCIL8);
  assertEquals([t.drawn(gl), t.pixel(gl, 3, 3)], [GREEN, CLEAR]);
});

t.test("readPixels leaves alone what is outside the framebuffer, and never overruns its array", (gl) => {
  t.clearTo(gl, BLUE);
  const bytes = new Uint8Array(20).fill(7), untouched = [7, 7, 7, 7];
  const read = (...to) => gl.readPixels(-1, 3, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, ...to);
  read(bytes, 4);
  assertEquals([...bytes], [untouched, untouched, BLUE, untouched, untouched].flat());
  t.assertError(gl, "INVALID_OPERATION", () => read(bytes, 5));
  gl.pixelStorei(gl.PACK_ROW_LENGTH, 4);
  t.assertError(gl, "INVALID_OPERATION", () => read(bytes));
  t.makeBuffer(gl, gl.PIXEL_PACK_BUFFER, 24);
  t.assertError(gl, "INVALID_OPERATION", () => read(4));
  read(0);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, bytes);
  assertEquals([...bytes.subarray(0, 8)], [...CLEAR, ...BLUE]);
});

t.test("each draw buffer needs an output, and a clear, of its own type", (gl) => {
  t.useColor(gl, "vec4(0, 1, 0, 1)", "out vec4 color;");
  t.makeFramebuffer(gl);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, gl.RGBA8);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT1, gl.R32I);
  assertEquals(t.drawn(gl), GREEN);
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
  for (
    const call of [
      () => t.drawn(gl),
      () => t.clearTo(gl, RED),
      () => gl.clearBufferuiv(gl.COLOR, 1, RED),
    ]
  ) {
    t.assertError(gl, "INVALID_OPERATION", call);
  }
  gl.clearBufferiv(gl.COLOR, 1, [0, -5, 0, 0, 0], 1);
  gl.readBuffer(gl.COLOR_ATTACHMENT1);
  const values = new Int32Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.INT, values);
  assertEquals([...values], [-5, 0, 0, 1]);
});

t.test("a multisampled framebuffer is read by blitting it", (gl) => {
  t.makeFramebuffer(gl);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, gl.RGBA8, 4);
  t.clearTo(gl, GREEN);
  t.assertError(gl, "INVALID_OPERATION", () => t.pixel(gl));
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  const blit = (size) =>
    gl.blitFramebuffer(0, 0, 2, 2, 0, 0, size, size, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  t.assertError(gl, "INVALID_OPERATION", () => blit(4));
  blit(2);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assertEquals([t.pixel(gl, 1, 1), t.pixel(gl, 2, 2)], [GREEN, CLEAR]);
});

t.test("an sRGB attachment encodes what is drawn into it", (gl) => {
  t.useColor(gl, "vec4(0.25, 0, 1, 1)");
  t.makeFramebuffer(gl);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8);
  assertEquals(t.drawn(gl), [137, 0, 255, 255]);
});

t.test("a blit leaves alone the pixels that would come from outside its source", (gl) => {
  t.makeFramebuffer(gl);
  t.attachRenderbuffer(gl, gl.COLOR_ATTACHMENT0, gl.RGBA8);
  t.clearTo(gl, GREEN);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  gl.blitFramebuffer(-2, 0, 4, 4, -1, 0, 7, 4, gl.COLOR_BUFFER_BIT, gl.LINEAR);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assertEquals([t.pixel(gl, 1, 0), t.pixel(gl, 2, 0)], [CLEAR, GREEN]);
  t.clearTo(gl, RED);
  assertEquals(t.pixel(gl), RED);
});
