// The extensions that add ways to draw, or to ask about drawing.
import { assert, assertEquals } from "@std/assert";
import { until } from "../../support/wait.ts";
import {
  assertError,
  CLEAR,
  drawInto,
  drawn,
  GREEN,
  pixel,
  RED,
  testExtension,
  texture,
  use,
  useColor,
} from "./support.ts";

const FROM_VERTEX = "varying lowp vec4 color; void main() { gl_FragColor = color; }";

function addUp(gl) {
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
}

function indices(gl, values) {
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, values, gl.STATIC_DRAW);
}

testExtension("ANGLE_instanced_arrays", 1, "steps an attribute by instance", (gl, enable) => {
  const extension = enable();
  const program = use(
    gl,
    FROM_VERTEX,
    `attribute vec4 position, tint; varying vec4 color;
    void main() { gl_Position = position; color = tint; }`,
  );
  const tint = gl.getAttribLocation(program, "tint");
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, Uint8Array.of(1, 0, 0, 0, 0, 2, 0, 0), gl.STATIC_DRAW);
  gl.vertexAttribPointer(tint, 4, gl.UNSIGNED_BYTE, true, 0, 0);
  gl.enableVertexAttribArray(tint);
  extension.vertexAttribDivisorANGLE(tint, 1);
  addUp(gl);
  extension.drawArraysInstancedANGLE(gl.TRIANGLES, 0, 3, 2);
  extension.drawArraysInstancedANGLE(gl.TRIANGLES, 0, 3, 3);
  assertError(gl, "INVALID_OPERATION");
  assertEquals(pixel(gl), [1, 2, 0, 0]);
});

testExtension("OES_vertex_array_object", 1, "keeps attributes apart", (gl, enable) => {
  const extension = enable();
  const array = extension.createVertexArrayOES();
  extension.bindVertexArrayOES(array);
  useColor(gl, "vec4(0, 1, 0, 1)");
  extension.bindVertexArrayOES(null);
  assertEquals(drawn(gl), CLEAR);
  extension.bindVertexArrayOES(array);
  assertEquals(drawn(gl), GREEN);
});

testExtension("OES_element_index_uint", 1, "allows 32-bit indices", (gl, enable) => {
  useColor(gl, "vec4(0, 1, 0, 1)");
  indices(gl, Uint32Array.of(0, 1, 2));
  gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 0);
  assertError(gl, "INVALID_ENUM");
  enable();
  gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 0);
  assertEquals(pixel(gl), GREEN);
});

testExtension("EXT_blend_minmax", 1, "keeps the lesser colour", (gl, enable) => {
  useColor(gl, "vec4(0, 1, 1, 1)");
  gl.clearColor(1, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.BLEND);
  gl.blendEquation(enable().MIN_EXT);
  assertEquals(drawn(gl), GREEN);
});

testExtension("WEBGL_draw_buffers", 1, "fills two attachments", (gl, enable) => {
  const extension = enable();
  const targets = [0, 1].map(() => {
    const target = texture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    return target;
  });
  drawInto(gl, ...targets);
  extension.drawBuffersWEBGL([gl.COLOR_ATTACHMENT0, extension.COLOR_ATTACHMENT1_WEBGL]);
  use(
    gl,
    `#extension GL_EXT_draw_buffers : require
    void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[1] = vec4(0, 1, 0, 1); }`,
  );
  assertEquals(drawn(gl), RED);
  drawInto(gl, targets[1]);
  assertEquals(pixel(gl), GREEN);
});

testExtension("WEBGL_multi_draw", 2, "numbers its draws, and makes all or none", (gl, enable) => {
  const extension = enable();
  use(
    gl,
    FROM_VERTEX,
    `#extension GL_ANGLE_multi_draw : require
    attribute vec4 position; varying vec4 color;
    void main() { gl_Position = position; color = vec4(equal(ivec4(gl_DrawID), ivec4(0, 1, 2, 3))) / 255.0; }`,
  );
  indices(gl, Uint8Array.of(0, 1, 2));
  addUp(gl);
  extension.multiDrawArraysWEBGL(gl.TRIANGLES, [9, 0, 0, 0], 1, [3, 0, 3], 0, 3);
  assertEquals(pixel(gl), [1, 0, 1, 0]);
  extension.multiDrawElementsInstancedWEBGL(
    gl.TRIANGLES,
    [3, 3],
    0,
    gl.UNSIGNED_BYTE,
    [0, 0],
    0,
    [1, 5],
    0,
    2,
  );
  assertEquals(pixel(gl), [2, 5, 1, 0]);
  extension.multiDrawArraysWEBGL(gl.TRIANGLES, [0, 1], 0, [3, 3], 0, 2);
  assertError(gl, "INVALID_OPERATION");
  extension.multiDrawArraysWEBGL(gl.TRIANGLES, [0], 0, [3], 0, 2);
  assertError(gl, "INVALID_OPERATION");
  assertEquals(drawn(gl), [3, 5, 1, 0]);
});

const atDepth = (z) =>
  `attribute vec2 position; void main() { gl_Position = vec4(position, ${z}, 1); }`;

testExtension("EXT_depth_clamp", 2, "draws beyond the far plane", (gl, enable) => {
  useColor(gl, "vec4(0, 1, 0, 1)", atDepth(2));
  assertEquals(drawn(gl), CLEAR);
  gl.enable(enable().DEPTH_CLAMP_EXT);
  assertEquals(drawn(gl), GREEN);
});

testExtension("EXT_clip_control", 2, "starts depth at 0", (gl, enable) => {
  const extension = enable();
  useColor(gl, "vec4(gl_FragCoord.z)", atDepth(0.2));
  assertEquals(drawn(gl)[0], 153);
  extension.clipControlEXT(extension.LOWER_LEFT_EXT, extension.ZERO_TO_ONE_EXT);
  assertEquals(drawn(gl)[0], 51);
});

testExtension("WEBGL_polygon_mode", 2, "leaves a triangle's inside empty", (gl, enable) => {
  const extension = enable();
  useColor(gl, "vec4(0, 1, 0, 1)");
  extension.polygonModeWEBGL(gl.FRONT_AND_BACK, extension.LINE_WEBGL);
  assertEquals(drawn(gl, 2, 2), CLEAR);
  extension.polygonModeWEBGL(gl.FRONT_AND_BACK, extension.FILL_WEBGL);
  assertEquals(drawn(gl, 2, 2), GREEN);
});

testExtension("EXT_disjoint_timer_query_webgl2", 2, "times a draw", async (gl, enable) => {
  const { TIME_ELAPSED_EXT } = enable();
  const query = gl.createQuery();
  useColor(gl, "vec4(1)");
  gl.beginQuery(TIME_ELAPSED_EXT, query);
  drawn(gl);
  gl.endQuery(TIME_ELAPSED_EXT);
  assertEquals(gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE), false);
  await until("the query's result", () => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE));
  assert(gl.getQueryParameter(query, gl.QUERY_RESULT) > 0);
});

testExtension("KHR_parallel_shader_compile", 2, "says when a link is done", async (gl, enable) => {
  const program = useColor(gl, "vec4(0, 1, 0, 1)");
  gl.getProgramParameter(program, 0x91b1);
  assertError(gl, "INVALID_ENUM");
  const { COMPLETION_STATUS_KHR } = enable();
  gl.useProgram(null);
  gl.linkProgram(program);
  await until("the link", () => gl.getProgramParameter(program, COMPLETION_STATUS_KHR));
  gl.useProgram(program);
  assertEquals(drawn(gl), GREEN);
});
