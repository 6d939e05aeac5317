import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as gl from "../../gl/compat/mod.ts";
import { getProcAddress } from "../../glfw/mod.ts";
import { outputOf } from "./child.ts";
import { COMPAT, CORE, DEBUG, ES, GREEN, open, scene, takePixel } from "./support.ts";
import { need } from "../support/capabilities.ts";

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
    using _win = open(options, DEBUG);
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
  using _win = open(DEBUG);
  const shader = gl.createShader(gl.VERTEX_SHADER);
  gl.shaderSource(shader, 1, ["nonsense"], null);
  gl.compileShader(shader);
  gl.disable(gl.DEBUG_OUTPUT);
  assertThrows(() => gl.enable(0), gl.GlError, "gl.enable failed with INVALID_ENUM.");
});

Deno.test("an error between begin and end throws from end, and a failed begin from itself", () => {
  using _win = open(COMPAT, DEBUG);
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
  using _win = open(DEBUG);
  gl.debugMessageCallback((...message) => {
    say("again");
    throw new SyntaxError(message[5]);
  });
  assertThrows(() => say("first"), SyntaxError, "first");
  assertThrows(() => say("second"), SyntaxError, "second");
  assertThrows(() => gl.debugMessageCallback("log"), TypeError, 'not "log"');
});

Deno.test("errors throw in a debug context of OpenGL 3.3 too", async () => {
  const body = `using _win = support.open(support.DEBUG);
    try { gl.enable(0); } catch (error) { console.log(gl.contextInfo().major, error.message); }`;
  const output = await outputOf(body, { env: { MESA_GL_VERSION_OVERRIDE: "3.3" } });
  assertMatch(output, /^3 gl.enable failed with INVALID_ENUM: .*glEnable/);
});

Deno.test("errors throw where the driver has no debug flag, with its message if it has one", async () => {
  const body = (options) =>
    `using _win = support.open(${options}, support.DEBUG);
    try { gl.enable(0); } catch (error) { console.log(gl.contextInfo().debug, error.message); }`;
  const es = await outputOf(body('{ clientApi: "opengl-es" }'), {
    env: { MESA_GLES_VERSION_OVERRIDE: "3.1" },
  });
  assertMatch(es, /^true gl.enable failed with INVALID_ENUM: .*glEnable/);
  const old = await outputOf(body("{ contextVersionMajor: 2, contextVersionMinor: 1 }"), {
    env: { MESA_GL_VERSION_OVERRIDE: "2.1", MESA_EXTENSION_OVERRIDE: "" },
  });
  assertMatch(old, /^true gl.enable failed with INVALID_ENUM/);
});

Deno.test("a context that leaves a thread keeps neither its debug callback nor its memory", async () => {
  need("Linux");
  const worker = `import * as gl from "${import.meta.resolve("../../gl/compat/mod.ts")}";
    import { WorkerContext } from "${import.meta.resolve("../../glfw/mod.ts")}";
    onmessage = ({ data }) => {
      const context = new WorkerContext(data);
      const address = new BigUint64Array(1);
      gl.getPointerv(gl.DEBUG_CALLBACK_FUNCTION, address);
      gl.debugMessageCallback(() => {});
      gl.selectBuffer(4, new Uint32Array(4));
      gl.renderMode(gl.SELECT);
      context.release();
      postMessage(address[0]);
    };`;
  const body = `using win = support.open(support.COMPAT);
    gl.enable(gl.DEBUG_OUTPUT);
    gl.debugMessageCallback(() => {});
    const source = ${JSON.stringify(worker)};
    const worker = new Worker("data:text/javascript," + encodeURIComponent(source), { type: "module" });
    worker.postMessage(win.transferContext());
    const { data } = await new Promise((resolve) => worker.onmessage = resolve);
    worker.terminate();
    win.makeCurrent();
    const address = new BigUint64Array(1);
    gl.getPointerv(gl.DEBUG_CALLBACK_FUNCTION, address);
    gl.enable(0);
    console.log(data, address[0], gl.getError() === gl.INVALID_ENUM);
    console.log(support.integer(gl.RENDER_MODE) === gl.RENDER, support.integer(gl.SELECTION_BUFFER_SIZE));`;
  assertEquals(await outputOf(body, { flags: ["-A"] }), "0n 0n true\ntrue 0");
});

Deno.test("an adopted context gives its messages, but holds our callback only during a call", () => {
  need("Linux");
  using _win = open(DEBUG);
  const getPointerv = new Deno.UnsafeFnPointer(getProcAddress("glGetPointerv"), {
    parameters: ["u32", "buffer"],
    result: "void",
  });
  const addresses = new Map(
    [
      "glGetString",
      "glGetStringi",
      "glGetIntegerv",
      "glGetError",
      "glEnable",
      "glDebugMessageCallback",
    ]
      .map((name) => [name, getProcAddress(name)]),
  );
  using _adopted = gl.adoptContext((name) => addresses.get(name) ?? null);
  assertMatch(assertThrows(() => gl.enable(0), gl.GlError).message, /glEnable/);
  const address = BigUint64Array.of(1n);
  getPointerv.call(gl.DEBUG_CALLBACK_FUNCTION, address);
  assertEquals(address[0], 0n);
});
