import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as gl from "../../gl/compat/mod.ts";
import { outputOf } from "./child.ts";
import { COMPAT, CORE, DEBUG, ES, GREEN, open, scene, takePixel } from "./support.ts";

const say = (text) =>
  gl.debugMessageInsert(
    gl.DEBUG_SOURCE_APPLICATION,
    gl.DEBUG_TYPE_OTHER,
    7,
    gl.DEBUG_SEVERITY_HIGH,
    -1,
    text,
  );

for (const [name, options] of Object.entries({ CORE, COMPAT, ES })) {
  Deno.test(`${name}: in a debug context an error throws from its call, with the driver's message`, () => {
    using _window = open(options, DEBUG);
    const error = assertThrows(function culprit() {
      gl.bindTexture(gl.TRIANGLES, 0);
    }, gl.GlError);
    assertEquals([error.name, error.call, error.code], ["GlError", "bindTexture", gl.INVALID_ENUM]);
    assertMatch(error.message, /^gl\.bindTexture failed with INVALID_ENUM: .*glBindTexture/);
    assertMatch(error.stack.split("\n")[2], /culprit .*debug_test\.ts/);
    scene();
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    assertEquals([takePixel(), gl.getError()], [GREEN, gl.NO_ERROR]);
  });
}

Deno.test("only the debug context throws, as contexts take turns", () => {
  using plain = open();
  using debug = open(DEBUG);
  for (let turn = 0; turn < 2; turn++) {
    plain.makeCurrent();
    gl.enable(0);
    assertEquals(gl.getError(), gl.INVALID_ENUM);
    debug.makeCurrent();
    assertThrows(() => gl.enable(0), gl.GlError);
  }
});

Deno.test("errors throw with messages off, and a shader that does not compile is no error", () => {
  using _window = open(DEBUG);
  const shader = gl.createShader(gl.VERTEX_SHADER);
  gl.shaderSource(shader, 1, ["nonsense"], null);
  gl.compileShader(shader);
  gl.disable(gl.DEBUG_OUTPUT);
  assertThrows(() => gl.enable(0), gl.GlError, "gl.enable failed with INVALID_ENUM.");
});

Deno.test("an error between begin and end throws from end, and a failed begin from itself", () => {
  using _window = open(COMPAT, DEBUG);
  assertThrows(() => gl.begin(999), gl.GlError, "gl.begin failed");
  assertThrows(() => gl.enable(0), gl.GlError, "gl.enable failed");
  gl.begin(gl.POINTS);
  gl.enable(gl.BLEND);
  assertThrows(gl.end, gl.GlError, "INVALID_OPERATION");
});

Deno.test("a debug callback gets its own context's messages, in any context", () => {
  for (const options of [CORE, DEBUG]) {
    using own = open(options);
    gl.enable(gl.DEBUG_OUTPUT);
    const heard = [];
    say("before");
    gl.debugMessageCallback((...message) => heard.push(message), { any: "value" });
    gl.disable(gl.DEBUG_OUTPUT_SYNCHRONOUS);
    assert(gl.isEnabled(gl.DEBUG_OUTPUT_SYNCHRONOUS));
    say("é");
    using _other = open(options);
    say("elsewhere");
    own.makeCurrent();
    gl.debugMessageCallback(null);
    say("after");
    assertEquals(heard, [
      [gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_OTHER, 7, gl.DEBUG_SEVERITY_HIGH, 2, "é", {
        any: "value",
      }],
    ]);
  }
});

Deno.test("a debug callback may call gl, and what it throws comes out of the call", () => {
  using _window = open(DEBUG);
  gl.debugMessageCallback((...message) => {
    say("again");
    throw new SyntaxError(message[5]);
  });
  assertThrows(() => say("first"), SyntaxError, "first");
  assertThrows(() => say("second"), SyntaxError, "second");
  assertThrows(() => gl.debugMessageCallback("log"), TypeError, 'not "log"');
});

Deno.test("errors throw in a debug context of OpenGL 3.3 too", async () => {
  const body = `using _window = support.open(support.DEBUG);
    try { gl.enable(0); } catch (error) { console.log(gl.contextInfo().major, error.message); }`;
  const output = await outputOf(body, { env: { MESA_GL_VERSION_OVERRIDE: "3.3" } });
  assertMatch(output, /^3 gl.enable failed with INVALID_ENUM: .*glEnable/);
});
