import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { current, windowContexts } from "../../../ffi/context.ts";
import * as gl from "../../../gl/mod.ts";
import * as glfw from "../../../glfw/mod.ts";
import { lacking } from "../../support/capabilities.ts";
import { pixelAt } from "../../support/x11.ts";
import {
  becomes,
  glfwWith,
  hiddenWindow,
  idOf,
  inChild,
  needsCompiler,
  needsX11,
  openWindow,
  runProgram,
  test,
} from "../support.ts";

const { offersSamples } = needsX11 ? {} : await import("../../support/xlib.ts");

/** The ways to make a context that this machine has. */
const CREATION_APIS = lacking("EGL", "OSMesa") ? ["native"] : ["native", "egl", "osmesa"];

/** What the machine lacks for a context with these options. */
const lackingFor = ({ clientApi, contextCreationApi }) =>
  lacking(
    ...clientApi === "opengl-es" ? ["OpenGL ES"] : [],
    ...{ egl: ["EGL"], osmesa: ["OSMesa"] }[contextCreationApi] ?? [],
  );

function integer(name) {
  const value = new Int32Array(1);
  gl.getIntegerv(name, value);
  return value[0];
}

function clearsTo(red, green, blue) {
  gl.clearColor(red, green, blue, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return [...pixel];
}

const pick = (object, like) =>
  Object.fromEntries(Object.keys(like).map((key) => [key, object[key]]));

const KINDS = {
  default: [{}, { clientApi: "opengl", openglProfile: "core", openglForwardCompat: true }],
  compatibility: [{ openglProfile: "compatibility" }, { openglForwardCompat: false }],
  "OpenGL 2": [{ contextVersionMajor: 2 }, { openglForwardCompat: false, contextVersionMajor: 4 }],
  "OpenGL ES": [{ clientApi: "opengl-es" }, { openglProfile: "any", contextVersionMajor: 3 }],
  EGL: [{ contextCreationApi: "egl" }, { openglProfile: "core" }],
  "EGL and ES": [{ contextCreationApi: "egl", clientApi: "opengl-es" }, {}],
  OSMesa: [{ contextCreationApi: "osmesa" }, { openglProfile: "core", doublebuffer: false }],
  debug: [{ openglDebugContext: true }, {}],
  robust: [{ contextCreationApi: "egl", contextRobustness: "lose-context-on-reset" }, {}],
  "single-buffered": [{ doublebuffer: false }, {}],
  shallow: [{ depthBits: 16, stencilBits: 0 }, {}],
  depthless: [{ depthBits: 0, stencilBits: 0 }, {}],
  accumulating: [
    { contextCreationApi: "osmesa", openglProfile: "compatibility", accumRedBits: 16 },
    {},
  ],
};

for (const [kind, [options, implied]] of Object.entries(KINDS)) {
  test(`a context is what it says, and draws: ${kind}`, () => {
    const { attributes } = hiddenWindow(options);
    const expected = { redBits: 8, depthBits: 24, ...options, ...implied };
    assertEquals(pick(attributes, expected), expected);
    assertEquals(gl.getError(), gl.NO_ERROR);
    assertEquals(integer(gl.MINOR_VERSION), attributes.contextVersionMinor);
    assertEquals(clearsTo(1, 0, 1), [255, 0, 255, 255]);
  }, lackingFor(options));
}

test("a swap puts the picture on the screen", async () => {
  const win = await openWindow({ clientApi: "opengl" });
  await becomes(async () => {
    clearsTo(0, 1, 1);
    win.swapBuffers();
    return await pixelAt(idOf(win), 10, 10);
  }, [0, 255, 255]);
}, needsX11);

test("a window gets the samples that it asks for, and the next has none", () => {
  const [first, second] = [hiddenWindow({ samples: 4 }), hiddenWindow()];
  assertEquals([first.attributes.samples, second.attributes.samples], [4, 0]);
}, needsX11 || (!offersSamples(4) && "multisampled visuals"));

test("reading attributes changes neither the context nor the framebuffer in use", () => {
  const [first, second] = [hiddenWindow({ samples: 4 }), hiddenWindow()];
  first.makeCurrent();
  // 4, or 0 on an X server with no multisampled visuals, such as Debian 13's Xvfb.
  const samples = integer(gl.SAMPLES);
  const names = new Uint32Array(1);
  gl.genFramebuffers(1, names);
  gl.bindFramebuffer(gl.FRAMEBUFFER, names[0]);
  second.makeCurrent();
  assertEquals([first.attributes.samples, first.attributes.stencilBits], [samples, 8]);
  assert(glfw.currentContext() === second);
  first.makeCurrent();
  assertEquals(integer(gl.DRAW_FRAMEBUFFER_BINDING), names[0]);
  glfw.makeCurrent(null);
  assertEquals([second.attributes.samples, glfw.currentContext()], [0, null]);
});

test("the current context follows creation, switching, failure and destruction", () => {
  const first = hiddenWindow();
  gl.viewport(7, 0, 1, 1);
  const viewportX = () => {
    const viewport = new Int32Array(4);
    gl.getIntegerv(gl.VIEWPORT, viewport);
    return viewport[0];
  };
  for (const contextCreationApi of CREATION_APIS) {
    const second = hiddenWindow({ contextCreationApi });
    assert(glfw.currentContext() === second && current === windowContexts.get(second));
    assertEquals(viewportX(), 0);
    glfw.makeCurrent(first);
    hiddenWindow({ clientApi: "none" });
    assertThrows(
      () => hiddenWindow({ contextCreationApi, contextVersionMajor: 9 }),
      glfw.GlfwError,
    );
    second.destroy();
    assert(glfw.currentContext() === first);
    assertEquals(viewportX(), 7);
  }
  const record = current;
  first.destroy();
  assertEquals([glfw.currentContext(), current, record.alive], [null, null, false]);
});

test("shared contexts see one another's buffers, and others do not", () => {
  const contextCreationApi = lacking("EGL") ? "native" : "egl";
  const first = hiddenWindow({ contextCreationApi });
  const names = new Uint32Array(1);
  gl.genBuffers(1, names);
  gl.bindBuffer(gl.ARRAY_BUFFER, names[0]);
  hiddenWindow({ contextCreationApi });
  assertFalse(gl.isBuffer(names[0]));
  hiddenWindow({ share: first });
  assert(current.group === windowContexts.get(first).group);
  first.destroy();
  assert(gl.isBuffer(names[0]));
});

test("a window without a context says so", () => {
  const win = hiddenWindow({ clientApi: "none" });
  assertEquals([win.attributes.clientApi, win.attributes.redBits], ["none", 0]);
  const uses = [
    () => win.swapBuffers(),
    () => win.makeCurrent(),
    () => win.transferContext(),
    () => hiddenWindow({ share: win }),
  ];
  for (const use of uses) assertEquals(assertThrows(use, glfw.GlfwError).code, "no-window-context");
  for (const use of [() => glfw.swapInterval(1), () => glfw.getProcAddress("glClear")]) {
    assertEquals(assertThrows(use, glfw.GlfwError).code, "no-current-context");
  }
});

test("extensions and functions can be looked up", () => {
  hiddenWindow();
  assert(glfw.extensionSupported("GL_KHR_debug"));
  assert(glfw.extensionSupported(needsX11 ? "WGL_ARB_pixel_format" : "GLX_ARB_multisample"));
  assertFalse(glfw.extensionSupported("GL_no_such_thing"));
  const signature = { parameters: ["u32"], result: "void" };
  new Deno.UnsafeFnPointer(glfw.getProcAddress("glDepthFunc"), signature).call(gl.GREATER);
  assertEquals(integer(gl.DEPTH_FUNC), gl.GREATER);
});

test("a window can be swapped whatever context is current", async () => {
  await inChild(`
    const windows = ${JSON.stringify(CREATION_APIS)}
      .map((contextCreationApi) => new glfw.Window({ contextCreationApi }));
    for (const current of [...windows, null]) {
      glfw.makeCurrent(current);
      for (const window of windows) window.swapBuffers();
      assert(glfw.currentContext() === current);
    }
  `);
});

test("any swap interval is safe, whatever the driver supports", async () => {
  await inChild(`
    for (const contextCreationApi of ${JSON.stringify(CREATION_APIS)}) {
      using window = new glfw.Window({ contextCreationApi });
      for (const interval of [0, 2, -1, 1]) {
        glfw.swapInterval(interval);
        window.swapBuffers();
        glfw.pollEvents();
      }
    }
  `);
});

test(
  "vsync is on unless the option turns it off, and swapInterval passes its number on",
  async () => {
    const env = { GLAZIER_GLFW: await glfwWith("context/swap_interval_spy.c") };
    const { stdout } = await inChild(
      `
    for (const vsync of [undefined, false, true]) new glfw.Window({ visible: false, vsync });
    glfw.swapInterval(2);
  `,
      { env },
    );
    assertEquals(stdout, "1\n0\n1\n2\n");
  },
  needsCompiler,
);

test("a window's context comes back whatever other native code has made current", async () => {
  await runProgram("foreign_contexts.ts");
}, needsX11);
