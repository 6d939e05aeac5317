import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { draw, gl, glfw } from "../../../mod.ts";
import { testWith } from "../../support/capabilities.ts";
import { drawn } from "./programs/drawn.ts";
import { outputOf } from "./support.ts";

function integer(name) {
  const value = new Int32Array(1);
  gl.getIntegerv(name, value);
  return value[0];
}

/** Gives the current context a state by which `whose` knows it. */
const mark = (number) => gl.clearStencil(number);
const whose = () => integer(gl.STENCIL_CLEAR_VALUE);

Deno.test("a headless context draws with no display and no GLFW", async () => {
  const body = "using _ = new gl.HeadlessContext(); console.log(drawn(51).join());";
  assertEquals(await outputOf(body), "51,0,255,255");
});

Deno.test("by default it is a core context, in which an error waits for getError", () => {
  using _context = new gl.HeadlessContext();
  const { api, major, minor, profile, debug } = gl.contextInfo();
  assertEquals([api, profile, debug], ["opengl", "core", false]);
  assert(10 * major + minor >= 33);
  gl.enable(gl.TRIANGLES);
  assertEquals(gl.getError(), gl.INVALID_ENUM);
});

Deno.test("in a debug context an error throws", () => {
  using _context = new gl.HeadlessContext({ openglDebugContext: true });
  assertThrows(() => gl.enable(gl.TRIANGLES), gl.GlError, "INVALID_ENUM");
  assertEquals(drawn(9), [9, 0, 255, 255]);
});

testWith("OpenGL ES")("it can be OpenGL ES, which a context that shares with it inherits", () => {
  using share = new gl.HeadlessContext({ clientApi: "opengl-es", openglProfile: "core" });
  using _second = new gl.HeadlessContext({ share });
  assertEquals(gl.contextInfo().api, "opengl-es");
  assertEquals(drawn(7), [7, 0, 255, 255]);
});

testWith("EGL")("each option reaches the driver", () => {
  const flag = (bit) => () => (integer(gl.CONTEXT_FLAGS) & bit) !== 0;
  const strategy = () => integer(gl.RESET_NOTIFICATION_STRATEGY);
  const forward = flag(gl.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT);
  const robust = { contextRobustness: "lose-context-on-reset" };
  const cases = [
    [{}, forward, true],
    [{ openglForwardCompat: false }, forward, false],
    [{ openglProfile: "compatibility" }, () => gl.contextInfo().profile, "compatibility"],
    [{ contextVersionMajor: 2 }, () => gl.contextInfo().profile, "compatibility"],
    [{ contextNoError: true }, flag(gl.CONTEXT_FLAG_NO_ERROR_BIT), true],
    [robust, flag(gl.CONTEXT_FLAG_ROBUST_ACCESS_BIT), true],
    [robust, strategy, gl.LOSE_CONTEXT_ON_RESET],
    [{ ...robust, clientApi: "opengl-es" }, strategy, gl.LOSE_CONTEXT_ON_RESET],
    [{ contextRobustness: "no-reset-notification" }, strategy, gl.NO_RESET_NOTIFICATION],
  ];
  for (const [options, read, expected] of cases) {
    using _context = new gl.HeadlessContext(options);
    assertEquals(read(), expected, JSON.stringify(options));
  }
});

Deno.test("a bad option or a refusal is named, and the current context stays", () => {
  const gone = new gl.HeadlessContext();
  gone.destroy();
  using _context = new gl.HeadlessContext();
  mark(1);
  const cases = [
    [null, TypeError, "options must be an object"],
    [{ width: 4 }, TypeError, 'unknown key "width"'],
    [{ openglDebugcontext: true }, TypeError, 'Did you mean "openglDebugContext"'],
    [{ openglDebugContext: 1 }, TypeError, "openglDebugContext must be true or false, not 1"],
    [{ clientApi: "none" }, RangeError, 'clientApi must be one of "opengl", "opengl-es"'],
    [{ contextVersionMajor: 0 }, RangeError, "contextVersionMajor must be an integer from 1"],
    [{ contextVersionMinor: "3" }, TypeError, "contextVersionMinor must be an integer"],
    [{ contextVersionMajor: 2, openglProfile: "core" }, RangeError, "before OpenGL 3.2"],
    [{ contextVersionMajor: 2, openglForwardCompat: true }, RangeError, "before OpenGL 3.0"],
    [{ contextNoError: true, openglDebugContext: true }, RangeError, "false in a debug context"],
    [{ share: {} }, TypeError, "share must be a HeadlessContext or null"],
    [{ share: gone }, Error, "share has been destroyed"],
    [{ contextVersionMajor: 9 }, Error, "could not make an OpenGL 9.0 core context"],
  ];
  for (const [options, type, text] of cases) {
    const { message } = assertThrows(() => new gl.HeadlessContext(options), type, text);
    assertMatch(message, /^new HeadlessContext: /);
    assertEquals(whose(), 1);
  }
});

Deno.test("destroying one context leaves the others as they are", () => {
  const first = new gl.HeadlessContext();
  const second = new gl.HeadlessContext();
  mark(2);
  first.destroy();
  first.destroy();
  assertThrows(() => first.makeCurrent(), Error, "has been destroyed");
  assertEquals(whose(), 2);
  second.destroy();
  assertThrows(() => gl.flush(), Error, "no OpenGL context is current");
});

Deno.test("a texture is shared with those who share, and outlives its maker", () => {
  const maker = new gl.HeadlessContext();
  const data = Uint8Array.of(1, 2, 3, 4);
  using texture = new draw.Texture({ width: 1, height: 1, data });
  gl.finish();
  using sharer = new gl.HeadlessContext({ share: maker });
  maker.destroy();
  using _stranger = new gl.HeadlessContext();
  assertThrows(() => texture.read(), Error, "belongs to another context");
  sharer.makeCurrent();
  assertEquals([...texture.read()], [...data]);
});

for (const contextCreationApi of ["native", "egl", "osmesa"]) {
  const needs = { native: [], egl: ["EGL"], osmesa: ["OSMesa"] }[contextCreationApi];
  testWith(...needs)(`it takes turns with windows (${contextCreationApi})`, async () => {
    // In a child, because macOS allows windows on the main thread only.
    const body = `const options = { visible: false, contextCreationApi: "${contextCreationApi}" };
      const all = [0, 1, 2, 3].map((i) => {
        const owner = i % 2 ? new glfw.Window(options) : new gl.HeadlessContext();
        gl.clearStencil(i);
        return owner;
      });
      const seen = [], value = new Int32Array(1);
      const look = () => (gl.getIntegerv(gl.STENCIL_CLEAR_VALUE, value), seen.push(value[0]));
      for (const i of [0, 1, 0, 2, 3, 1, 2]) {
        all[i].makeCurrent();
        if (drawn(i)[0] === i) look();
      }
      new glfw.Window({ visible: false, clientApi: "none" });
      look();
      all[1].swapBuffers();
      all[0].makeCurrent();
      glfw.terminate();
      look();
      console.log(seen.join(), drawn(5)[0]);`;
    const env = { DISPLAY: "", GLAZIER_GLFW: "" };
    for (const name in env) env[name] = Deno.env.get(name) ?? "";
    assertEquals(await outputOf(body, env), "0,1,0,2,3,1,2,2,0 5");
  });
}

testWith("X11")("makeCurrent works after other native code has changed the context", () => {
  using win = new glfw.Window({ visible: false });
  using context = new gl.HeadlessContext();
  mark(3);
  const library = Deno.dlopen("libEGL.so.1", {
    eglReleaseThread: { parameters: [], result: "u32" },
  });
  const other = Deno.dlopen(Deno.env.get("GLAZIER_GLFW") ?? "libglfw.so.3", {
    glfwMakeContextCurrent: { parameters: ["pointer"], result: "void" },
  });
  library.symbols.eglReleaseThread();
  other.symbols.glfwMakeContextCurrent(win.nativeHandles.glfw);
  context.makeCurrent();
  assertEquals(whose(), 3);
  library.close();
  other.close();
});

testWith("EGL")("calls go through the library's exports, which are the fast path", async () => {
  const body = `using _ = new gl.HeadlessContext();
    gl.contextInfo();
    Deno.UnsafeFnPointer = null;
    console.log(drawn(1).join());`;
  assertEquals(await outputOf(body, { GLAZIER_GL: "" }), "1,0,255,255");
});

testWith("EGL")("with no driver or no EGL, the error names the packages", async () => {
  const attempt = "try { new gl.HeadlessContext(); } catch (error) { console.log(error.message); }";
  const noDriver = await outputOf(attempt, { __EGL_VENDOR_LIBRARY_FILENAMES: "/none.json" });
  assertMatch(noDriver, /EGL found no driver.*apt install libegl1 libopengl0 libgl1-mesa-dri/);
  const hide = `const { dlopen } = Deno;
    Deno.dlopen = (path, symbols) => dlopen(path.replace("EGL", "missing"), symbols);`;
  assertMatch(await outputOf(hide + attempt), /could not load EGL[^]*apt install libegl1/);
});

Deno.test.afterAll(glfw.terminate);
