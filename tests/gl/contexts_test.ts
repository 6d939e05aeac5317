import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as gl from "../../gl/mod.ts";
import { makeCurrent } from "../../glfw/mod.ts";
import { runSource } from "../support/process.ts";
import { outputOf } from "./child.ts";
import {
  COMPAT,
  CORE,
  DEBUG,
  ES,
  GREEN,
  integer,
  open,
  OSMESA,
  scene,
  takePixel,
} from "./support.ts";
import { need } from "../support/capabilities.ts";

Deno.test("with no context a call says what is needed, even one that has worked before", () => {
  const message = "gl.clear: no OpenGL context is current";
  assertThrows(() => gl.clear(0), Error, message);
  using own = open();
  makeCurrent(null);
  assertThrows(() => gl.clear(0), Error, message);
  own.makeCurrent();
  gl.clear(0);
  own.destroy();
  assertThrows(() => gl.clear(0), Error, message);
  assertThrows(gl.contextInfo, Error, "gl.contextInfo: no OpenGL context");
});

Deno.test("contextInfo tells contexts apart, and reads each once", () => {
  const facts = (...options) => {
    using _win = open(...options);
    const { api, profile, debug, major, minor, extensions } = gl.contextInfo();
    assertStrictEquals(gl.contextInfo(), gl.contextInfo());
    assertEquals([major, minor], [integer(gl.MAJOR_VERSION), integer(gl.MINOR_VERSION)]);
    assertEquals(extensions.size, integer(gl.NUM_EXTENSIONS));
    return [api, profile, debug];
  };
  assertEquals(facts(CORE), ["opengl", "core", false]);
  assertEquals(facts(COMPAT, DEBUG), ["opengl", "compatibility", true]);
  assertEquals(facts(ES), ["opengl-es", null, false]);
});

Deno.test("what is available follows the context, as different ones take turns", () => {
  const windows = [CORE, ES, OSMESA].map((options) => {
    const own = open(options);
    scene();
    return own;
  });
  for (const own of [...windows, ...windows]) {
    own.makeCurrent();
    const desktop = own !== windows[1];
    assertEquals([gl.supports("pointSize"), gl.supports("blendBarrier")], [desktop, true]);
    if (desktop) gl.pointSize(2);
    else {assertThrows(
        () => gl.pointSize(2),
        Error,
        "gl.pointSize needs OpenGL 1.0, but the context is OpenGL ES 3.2.",
      );}
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    assertEquals(takePixel(), GREEN);
  }
  assertThrows(() => gl.supports("glClear"), TypeError, 'not "glClear"');
  for (const own of windows) own.destroy();
});

Deno.test("an extension provides a function that the version lacks, under its own name", async () => {
  const body = `using _win = support.open();
    console.log(gl.contextInfo().major, gl.supports("dispatchCompute"), gl.supports("polygonOffsetClamp"));
    gl.polygonOffsetClamp(0, 0, 3);
    console.log(support.integer(gl.POLYGON_OFFSET_CLAMP));
    try { gl.dispatchCompute(1, 1, 1); } catch (error) { console.log(error.message); }`;
  const env = {
    MESA_GL_VERSION_OVERRIDE: "3.3",
    MESA_EXTENSION_OVERRIDE: "-GL_ARB_compute_shader",
  };
  assertEquals((await outputOf(body, { env })).split("\n"), [
    "3 false true",
    "3",
    "gl.dispatchCompute needs OpenGL 4.3 or OpenGL ES 3.1 or GL_ARB_compute_shader, but the context is OpenGL 3.3 core.",
  ]);
  using _win = open(ES);
  gl.polygonOffsetClamp(0, 0, 5);
  assertEquals(integer(gl.POLYGON_OFFSET_CLAMP), 5);
});

Deno.test("the checks raise no error of their own in OpenGL 2.1 or OpenGL ES 2.0", async () => {
  const body = `import { Window } from "./glfw/mod.ts";
    for (const clientApi of ["opengl", "opengl-es"]) {
      const contextVersionMinor = clientApi === "opengl" ? 1 : 0;
      using _win = new Window({ visible: false, clientApi, contextVersionMajor: 2, contextVersionMinor });
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 0, support.triangle());
      gl.enableVertexAttribArray(1);
      gl.drawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, Uint8Array.of(2));
      console.log(gl.contextInfo().major, gl.getError());
    }`;
  const env = { MESA_GL_VERSION_OVERRIDE: "2.1", MESA_GLES_VERSION_OVERRIDE: "2.0" };
  assertEquals(await outputOf(body, { env }), "2 0\n2 0");
});

Deno.test("an extension function is bound by name and signature, where its extension is", () => {
  const windowPos = gl.extensionFunction("GL_ARB_window_pos", "glWindowPos2ivARB", {
    parameters: ["buffer"],
    result: "void",
  });
  using _compat = open(COMPAT);
  windowPos(Int32Array.of(3, 2));
  const [CURRENT_RASTER_POSITION, position] = [0x0b07, new Int32Array(4)];
  gl.getIntegerv(CURRENT_RASTER_POSITION, position);
  assertEquals([...position], [3, 2, 0, 1]);
  assertThrows(() => windowPos(), TypeError, "takes 1 argument, not 0");
  using _es = open(ES);
  assertThrows(() => windowPos(position), Error, "gl.windowPos2ivARB needs GL_ARB_window_pos");
  assertThrows(() => gl.extensionFunction("GL_X", "windowPos", {}), TypeError, 'not "windowPos"');
});

Deno.test("an extension function that changes a binding is not missed", () => {
  using _win = open(COMPAT);
  scene();
  gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
  const signature = { parameters: ["u32", "u32"], result: "void" };
  gl.extensionFunction("GL_ARB_vertex_buffer_object", "glBindBufferARB", signature)(
    gl.ELEMENT_ARRAY_BUFFER,
    0,
  );
  assertThrows(() => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0), Error, "no buffer");
});

Deno.test("another library's context is adopted by its proc-address function", async () => {
  need("Linux");
  // Bare GLFW stands for a library that the system's GL reaches, and OSMesa for one that it does not.
  const makers = [
    `const { symbols: c } = Deno.dlopen("libglfw.so.3", {
      glfwInit: { parameters: [], result: "i32" },
      glfwCreateWindow: { parameters: ["i32", "i32", "buffer", "pointer", "pointer"], result: "pointer" },
      glfwMakeContextCurrent: { parameters: ["pointer"], result: "void" },
      address: { name: "glfwGetProcAddress", parameters: ["buffer"], result: "pointer" },
    });
    c.glfwInit();
    c.glfwMakeContextCurrent(c.glfwCreateWindow(4, 4, new Uint8Array(1), null, null));`,
    `const { symbols: c } = Deno.dlopen("libOSMesa.so.8", {
      OSMesaCreateContext: { parameters: ["u32", "pointer"], result: "pointer" },
      OSMesaMakeCurrent: { parameters: ["pointer", "buffer", "u32", "i32", "i32"], result: "u8" },
      address: { name: "OSMesaGetProcAddress", parameters: ["buffer"], result: "pointer" },
    });
    globalThis.image = new Uint8Array(64);
    c.OSMesaMakeCurrent(c.OSMesaCreateContext(gl.RGBA, null), image, gl.UNSIGNED_BYTE, 4, 4);`,
  ];
  for (const make of makers) {
    const output = await outputOf(`${make}
      const context = gl.adoptContext((name) => c.address(new TextEncoder().encode(name + "\\0")));
      gl.clearColor(0, 1, 0, 1);
      context.markCurrent();
      gl.clear(gl.COLOR_BUFFER_BIT);
      console.log(support.takePixel().join());
      context.release();
      for (const use of [gl.flush, context.markCurrent]) try { use(); } catch (error) { console.log(error.message); }`);
    assert(/^0,255,0,255\n.*no OpenGL context.*\n.*released/.test(output), output);
  }
  assertThrows(() => gl.adoptContext(() => 7), TypeError, "a pointer or null, not 7");
  assertThrows(() => gl.adoptContext(() => null), Error, "has no glGetString");
});

Deno.test("GLAZIER_GL forces proc addresses, or names a library that must load", async () => {
  const body = `const opened = [];
    const dlopen = Deno.dlopen;
    Deno.dlopen = (path, symbols) => (opened.push(...Object.keys(symbols)), dlopen(path, symbols));
    try {
      using _win = support.open();
      support.scene();
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
      console.log(support.takePixel().join(), opened.includes("glDrawElements"));
    } catch (error) { console.log(error.message.split(".")[0]); }`;
  const run = (GLAZIER_GL) =>
    outputOf(body, { flags: ["--allow-ffi", "--allow-env"], env: { GLAZIER_GL } });
  assertEquals(await run(""), "0,255,0,255 true");
  assertEquals(await run("proc-address"), "0,255,0,255 false");
  assertEquals(await run("/no/such/libGL"), "Glazier could not load OpenGL");
});

Deno.test("contexts that come and go leave no library handle, callback or record behind", async () => {
  const body = `import { current } from "./ffi/context.ts";
    let opened = 0;
    const { dlopen, UnsafeCallback } = Deno;
    Deno.dlopen = (...parameters) => (opened++, dlopen(...parameters));
    const { close } = UnsafeCallback.prototype;
    UnsafeCallback.prototype.close = function () { opened--; close.call(this); };
    Deno.UnsafeCallback = new Proxy(UnsafeCallback, { construct: (it, parameters) => (opened++, new it(...parameters)) });
    const records = [];
    function live() {
      for (const options of [support.CORE, support.DEBUG]) {
        using _win = support.open(options);
        gl.debugMessageCallback(() => {});
        support.buffer(gl.ARRAY_BUFFER, new Uint8Array(4));
        gl.mapBuffer(gl.ARRAY_BUFFER, gl.READ_ONLY);
        support.takePixel();
        records.push(new WeakRef(current));
      }
    }
    live();
    opened = 0;
    for (let i = 0; i < 5; i++) live();
    await new Promise(setTimeout);
    gc();
    console.log(opened, records.slice(0, -1).filter((it) => it.deref()).length);`;
  assertEquals(await outputOf(body, { flags: ["--allow-ffi", "--v8-flags=--expose-gc"] }), "0 0");
});

Deno.test("importing needs no permission and opens nothing", async () => {
  const source =
    `import * as gl from "./gl/compat/mod.ts"; import "./gl/namespace.js"; console.log(gl.ONE);`;
  assertEquals((await runSource(source, { flags: [] })).stdout, "1\n");
});
