import { assertEquals } from "@std/assert";
import { assertNoAllocation } from "../../support/allocation_check.ts";
import { startDeno } from "../../support/process.ts";
import * as t from "./support.ts";

const { BLUE, CLEAR, GREEN, RED } = t;
const refused = (gl, call) => t.assertError(gl, "INVALID_OPERATION", call);

for (const version of [1, 2]) {
  t.test(`WebGL ${version} never draws beyond an array, however it came to be short`, (gl) => {
    t.useColor(gl, "vec4(0, 1, 0, 1)");
    const elements = (offset) => () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, offset);
    refused(gl, elements(0));
    t.makeBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2, 3));
    refused(gl, () => gl.drawArrays(gl.TRIANGLES, 1, 3));
    refused(gl, () => gl.drawArrays(gl.TRIANGLES, 2 ** 31 - 1, 3));
    for (const offset of [1, 2, 4]) refused(gl, elements(offset));
    assertEquals(t.pixel(gl), CLEAR);
    elements(0)();
    assertEquals(t.pixel(gl), GREEN);

    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 6, Uint16Array.of(0));
    elements(2)();
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 0, Uint16Array.of(500));
    refused(gl, elements(0));
    gl.bufferData(gl.ARRAY_BUFFER, 20, gl.STATIC_DRAW);
    refused(gl, elements(2));
  }, { version });
}

t.test("a draw that has passed does not let a wrong one through after it", (gl) => {
  const program = t.useTexture(gl);
  const short = gl.createVertexArray();
  gl.bindVertexArray(short);
  t.makeBuffer(gl, gl.ARRAY_BUFFER, 8);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  gl.bindVertexArray(null);
  t.makeBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2, 1));
  const [integers, target, blank, good] = [gl.RGBA8UI, gl.RGBA8, gl.RGBA8, gl.RGBA8].map(
    (format) => {
      const texture = t.makeTexture(gl);
      gl.texStorage2D(gl.TEXTURE_2D, 1, format, 1, 1);
      return texture;
    },
  );
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(GREEN));
  gl.activeTexture(gl.TEXTURE1);
  gl.bindTexture(gl.TEXTURE_2D, integers);
  gl.activeTexture(gl.TEXTURE0);
  t.makeFramebuffer(gl, target);
  const image = gl.getUniformLocation(program, "image");
  const elements = (count = 3, type = gl.UNSIGNED_SHORT, offset = 0) =>
    gl.drawElements(gl.TRIANGLES, count, type, offset);
  const arrays = (first = 0) => gl.drawArrays(gl.TRIANGLES, first, 3);
  const mistakes = [
    () => arrays(1),
    () => elements(5),
    () => elements(2, gl.UNSIGNED_SHORT, 1),
    () => elements(3, gl.UNSIGNED_SHORT, 4),
    () => elements(2, gl.UNSIGNED_INT),
    (draw) => draw(gl.bindTexture(gl.TEXTURE_2D, integers)),
    (draw) => draw(gl.bindTexture(gl.TEXTURE_2D, target)),
    (draw) => draw(gl.uniform1i(image, 1)),
    (draw) => draw(gl.bindVertexArray(short)),
    (draw) => draw(gl.useProgram(null)),
  ];
  for (const draw of [arrays, elements]) {
    for (const mistake of mistakes) {
      // Nothing but the mistake comes between the two draws.
      refused(gl, () => (draw(), mistake(draw)));
      gl.useProgram(program);
      gl.uniform1i(image, 0);
      gl.bindTexture(gl.TEXTURE_2D, good);
      gl.bindVertexArray(null);
      assertEquals(t.drawn(gl), GREEN);
    }
  }
  arrays();
  gl.bindTexture(gl.TEXTURE_2D, blank);
  assertEquals(t.drawn(gl), CLEAR);
});

t.test("vectors and matrices that change in any one element reach the shader", (gl) => {
  const program = t.useColor(
    gl,
    "m * v + vec4(w, f)",
    "uniform mat4 m; uniform vec4 v; uniform vec3 w; uniform float f;",
  );
  const [m, v, w, f] = ["m", "v", "w", "f"].map((name) => gl.getUniformLocation(program, name));
  const unit = (length, i) => Array.from({ length }, (_, j) => i === j ? 1 : 0);
  for (let i = 0; i < 16; i++) {
    gl.uniformMatrix4fv(m, false, i % 2 ? unit(16, i) : Float32Array.from(unit(16, i)));
    gl.uniform4fv(v, unit(4, i >> 2));
    assertEquals(t.drawn(gl), unit(4, i % 4).map((it) => 255 * it));
  }
  gl.uniform4f(v, 0, 0, 0, 0);
  for (const i of [0, 4, 1, 4, 2, 4, 3]) {
    gl.uniform3fv(w, unit(3, i));
    gl.uniform1f(f, i === 3 ? 1 : 0);
    assertEquals(t.drawn(gl), unit(4, i).map((it) => 255 * it));
  }
});

t.test("an enabled array needs a buffer, but only one that is read needs to be long", (gl) => {
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  gl.enableVertexAttribArray(5);
  refused(gl, () => t.drawn(gl));
  t.makeBuffer(gl, gl.ARRAY_BUFFER, 4);
  gl.vertexAttribPointer(5, 4, gl.FLOAT, false, 0, 0);
  assertEquals(t.drawn(gl), GREEN);
});

t.test("the largest index restarts the primitive in WebGL 2", (gl) => {
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  for (
    const [Kind, type] of [[Uint8Array, gl.UNSIGNED_BYTE], [Uint16Array, gl.UNSIGNED_SHORT], [
      Uint32Array,
      gl.UNSIGNED_INT,
    ]]
  ) {
    t.clearTo(gl, RED);
    t.makeBuffer(gl, gl.ELEMENT_ARRAY_BUFFER, Kind.of(0, -1, 0, 1, 2));
    gl.drawElements(gl.TRIANGLES, 5, type, 0);
    assertEquals(t.pixel(gl), GREEN);
  }
});

t.test("instances are counted against their arrays, and attributes must have the shader's type", (gl) => {
  t.useColor(gl, "vec4(0)");
  t.link(
    gl,
    `#version 300 es
    in vec2 position; layout(location = 1) in int channel; out vec4 tint;
    void main() { tint = vec4(0, 0, 0, 1); tint[channel] = 1.0; gl_Position = vec4(position, 0, 1); }`,
    "#version 300 es\nin lowp vec4 tint; out lowp vec4 color; void main() { color = tint; }",
  );
  refused(gl, () => t.drawn(gl));
  gl.vertexAttribI4i(1, 1, 0, 0, 0);
  assertEquals(t.drawn(gl), GREEN);
  t.makeBuffer(gl, gl.ARRAY_BUFFER, Int32Array.of(0, 2));
  gl.enableVertexAttribArray(1);
  gl.vertexAttribDivisor(1, 2);
  gl.vertexAttribIPointer(1, 1, gl.UNSIGNED_INT, 0, 0);
  refused(gl, () => t.drawn(gl));
  gl.vertexAttribIPointer(1, 1, gl.INT, 0, 0);
  refused(gl, () => gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 5));
  gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 4);
  assertEquals(t.pixel(gl), BLUE);
});

t.test("a uniform reaches the shader through every form of its setter", (gl) => {
  const program = t.useColor(
    gl,
    "on ? vec4(turn * pair[1], 1) : vec4(0)",
    "out vec4 color; uniform bool on; uniform vec2 pair[2]; uniform mat2x3 turn;",
  );
  const at = (name) => gl.getUniformLocation(program, name);
  gl.uniform1f(at("on"), 0.5);
  gl.uniformMatrix2x3fv(at("turn"), false, [1, 0, 0, 0, 1, 0]);
  gl.uniform2fv(at("pair"), Float32Array.of(9, 0, 0, 1, 0, 9, 9), 1);
  assertEquals(t.drawn(gl), RED);
  gl.uniform2f(at("pair[1]"), 0, 1);
  assertEquals(t.drawn(gl), GREEN);
  gl.uniformMatrix2x3fv(at("turn"), true, [0, 0, 0, 0, 0, 1]);
  assertEquals(t.drawn(gl), BLUE);
  refused(gl, () => gl.uniform2i(at("pair"), 1, 1));
  t.assertError(gl, "INVALID_VALUE", () => gl.uniform2fv(at("pair"), [1, 1, 1]));
  gl.uniform1iv(at("on"), [0]);
  assertEquals([t.drawn(gl), gl.getUniform(program, at("on"))], [CLEAR, false]);
});

t.test("a link resets the uniforms, and ends their old locations", (gl) => {
  const program = t.useColor(gl, "tint", "uniform vec4 tint;");
  const old = gl.getUniformLocation(program, "tint");
  gl.uniform4f(old, 1, 0, 0, 1);
  gl.linkProgram(program);
  assertEquals(t.drawn(gl), CLEAR);
  refused(gl, () => gl.uniform4f(old, 1, 0, 0, 1));
  gl.uniform4f(gl.getUniformLocation(program, "tint"), 1, 0, 0, 1);
  assertEquals(t.drawn(gl), RED);
});

t.test("in WebGL 1 a shader that writes no color leaves the color alone", (gl, { canvas }) => {
  t.useColor(gl, "vec4(0)");
  t.link(gl, "attribute vec4 position; void main() { gl_Position = position; }", "void main() {}");
  t.clearTo(gl, RED);
  assertEquals(t.drawn(gl), RED);
  t.clearTo(gl, BLUE);
  assertEquals(t.pixel(gl), BLUE);
  canvas.width = 5;
  assertEquals(t.drawn(gl), CLEAR);
}, { version: 1 });

t.test("front and back faces must agree on the stencil's masks while it is tested", (gl) => {
  t.useColor(gl, "vec4(0, 1, 0, 1)");
  gl.stencilMaskSeparate(gl.BACK, 1);
  assertEquals(t.drawn(gl), GREEN);
  gl.enable(gl.STENCIL_TEST);
  refused(gl, () => t.drawn(gl));
}, { stencil: true });

t.test("results of queries and syncs come only after a return to the event loop", async (gl) => {
  const query = gl.createQuery();
  t.useColor(gl, "vec4(1)");
  gl.beginQuery(gl.ANY_SAMPLES_PASSED_CONSERVATIVE, query);
  t.drawn(gl);
  gl.endQuery(gl.ANY_SAMPLES_PASSED_CONSERVATIVE);
  const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.finish();
  const available = () => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE);
  assertEquals([available(), gl.clientWaitSync(sync, 0, 0)], [false, gl.TIMEOUT_EXPIRED]);
  await t.until(() => available() && gl.getSyncParameter(sync, gl.SYNC_STATUS) === gl.SIGNALED);
  assertEquals(gl.getQueryParameter(query, gl.QUERY_RESULT), 1);
});

Deno.test("the calls of a warm frame allocate nothing", async () => {
  await assertNoAllocation(new URL("programs/allocation.ts", import.meta.url), "getParameter");
});

Deno.test("a warm frame asks the driver nothing, and sends it only what has changed", async () => {
  const program = new URL("programs/driver_calls.ts", import.meta.url);
  const { code, stdout, stderr } = await startDeno(program).finished;
  assertEquals(code, 0, stderr);
  const { changing, repeating } = JSON.parse(stdout);
  assertEquals(changing.filter((name) => /^gl(Get|Check|Is)/.test(name)), []);
  assertEquals(changing.includes("glUseProgram") && changing.includes("glBufferData"), true);
  assertEquals(repeating, ["glDrawElements"]);
});
