import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as glfw from "../../../glfw/mod.ts";
import { folderWith } from "../../support/folder.ts";
import { hiddenWindow, inChild, needsGlfw, needsX11, test } from "../support.ts";

test("the version agrees with the version string and versionAtLeast", () => {
  const { major, minor, rev } = glfw.version();
  assert(glfw.versionString().startsWith(`${major}.${minor}.${rev} `));
  assert(glfw.versionAtLeast(3, minor) && glfw.versionAtLeast(2, 9));
  assertFalse(glfw.versionAtLeast(3, minor + 1) || glfw.versionAtLeast(4, 0));
});

test("the platform can be asked for, and asked about", () => {
  assert(glfw.platformSupported("x11"));
  assertFalse(glfw.platformSupported("cocoa"));
  assertThrows(() => glfw.init({ platform: "cocoa" }), glfw.GlfwError);
  glfw.init({ platform: "x11" });
  assertEquals(glfw.platform(), "x11");
}, needsX11);

test("options after initialisation throw, and a bare init does not", () => {
  const win = hiddenWindow();
  glfw.init();
  assertThrows(() => glfw.init({ joystickHatButtons: false }), Error, "initialised already");
  assertFalse(win.destroyed);
});

test("terminate ends every object, and the next use starts afresh", () => {
  for (let round = 0; round < 3; round++) {
    const [win, cursor] = [hiddenWindow(), new glfw.Cursor("ibeam")];
    const monitor = glfw.Monitor.primary();
    glfw.terminate();
    glfw.terminate();
    assertEquals([win.destroyed, cursor.destroyed, monitor.connected], [true, true, false]);
    assertEquals(glfw.currentContext(), null);
    assert(glfw.Monitor.primary() !== monitor);
  }
});

test("rounds of init and terminate leave no file open", async () => {
  await inChild(
    `
    function round() {
      new glfw.Window({ visible: false, clientApi: "none" }).on("key", () => {});
      glfw.Joystick.all();
      glfw.terminate();
    }
    const open = () => [...Deno.readDirSync("/proc/self/fd")].length;
    round();
    const before = open();
    for (let i = 0; i < 10; i++) round();
    assert.equal(open(), before);
  `,
    { flags: ["--allow-all"] },
  );
}, needsX11);

test("the null platform renders with no display, and its hint does not outlive it", async () => {
  await inChild(
    `
    import * as gl from "@glazier/glazier/gl";
    glfw.init({ platform: "null" });
    const window = new glfw.Window({ width: 4, height: 4 });
    assert.equal(window.nativeHandles.platform, "null");
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    const pixel = new Uint8Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    assert.deepEqual([...pixel], [0, 255, 0, 255]);
    glfw.terminate();
    assert.throws(() => glfw.init(), /no display/);
  `,
    { env: { DISPLAY: "" } },
  );
}, needsGlfw(4));

test("a custom allocator gets back all that it gave", () => {
  const libc = Deno.dlopen("libc.so.6", {
    malloc: { parameters: ["usize"], result: "pointer" },
    realloc: { parameters: ["pointer", "usize"], result: "pointer" },
    free: { parameters: ["pointer"], result: "void" },
  }).symbols;
  let blocks = 0;
  const users = new Set();
  const callback = (parameters, result, body) =>
    new Deno.UnsafeCallback({ parameters, result }, body).pointer;
  const allocator = {
    allocate: callback(["usize", "usize"], "pointer", (size, user) => {
      blocks++;
      users.add(user);
      return libc.malloc(size);
    }),
    reallocate: callback(["pointer", "usize"], "pointer", libc.realloc),
    deallocate: callback(["pointer"], "void", (block) => {
      blocks--;
      libc.free(block);
    }),
    user: Deno.UnsafePointer.create(42n),
  };
  glfw.init({ allocator });
  hiddenWindow();
  assert(blocks > 0);
  glfw.terminate();
  assertEquals([blocks, [...users]], [0, [42n]]);
  hiddenWindow();
  assertEquals(blocks, 0);
}, needsGlfw(4));

test("what a later GLFW added works, or names the version that it needs", () => {
  const win = hiddenWindow();
  const afresh = (options) => () => (glfw.terminate(), glfw.init(options));
  const features = [
    [4, () => win.cursorMode = "captured"],
    [4, () => win.mousePassthrough = true],
    [4, () => new glfw.Cursor("resize-all")],
    [4, () => hiddenWindow({ waylandAppId: "app", win32KeyboardMenu: true })],
    [5, () => win.unlimitedMouseButtons = true],
    [4, afresh({ platform: "null" })],
    [4, afresh({ anglePlatformType: "vulkan", waylandLibdecor: "disable" })],
  ];
  for (const [minor, use] of features) {
    if (glfw.versionAtLeast(3, minor)) use();
    else assertThrows(use, glfw.GlfwError, `needs GLFW 3.${minor}`);
  }
});

test("the clock can be set, and runs on with the raw timer", () => {
  const ticks = glfw.getTimerValue();
  glfw.setTime(1000);
  const time = glfw.getTime();
  const elapsed = Number(glfw.getTimerValue() - ticks) / Number(glfw.getTimerFrequency());
  assert(time >= 1000 && time <= 1000 + elapsed + 1e-6, `${time} after ${elapsed}`);
});

test("waitEvents returns after its timeout, and after an empty event", () => {
  const win = hiddenWindow({ clientApi: "none" });
  const start = glfw.getTime();
  let waits = 0;
  for (; glfw.getTime() - start < 0.05; waits++) glfw.waitEvents(0.05);
  assert(waits < 20, `it returned ${waits} times`);
  glfw.postEmptyEvent();
  glfw.waitEvents();
  assertFalse(win.destroyed);
});

test("GLFW's errors carry its code and description", () => {
  const error = assertThrows(() => hiddenWindow({ contextVersionMajor: 9 }), glfw.GlfwError);
  assertEquals([error.name, error.code], ["GlfwError", "version-unavailable"]);
  assertEquals(error.message, `new Window: ${error.description}`);
  assertStringIncludes(error.description, "no OpenGL 9.0 core context (");
});

test("an error action takes the place of the exception", () => {
  const badMapping = () => glfw.updateGamepadMappings(`${"0".repeat(32)},${"n".repeat(200)},a:b0`);
  const codes = [];
  glfw.setErrorAction((error) => codes.push(error.code));
  badMapping();
  assertThrows(() => hiddenWindow({ contextVersionMajor: 9 }), glfw.GlfwError);
  assertEquals(codes, ["invalid-value", "version-unavailable"]);
  glfw.setErrorAction(() => glfw.setErrorAction(null));
  badMapping();
  assertThrows(badMapping, glfw.GlfwError);
});

test("a second copy of Glazier is refused while the first has GLFW", async () => {
  hiddenWindow();
  const copy = await import("../../../glfw/library/init.ts?copy");
  assertThrows(() => copy.init(), Error, "another copy");
  glfw.terminate();
  copy.init();
  copy.terminate();
});

test("with no display the error offers a headless context first", async () => {
  const { stdout } = await inChild(
    `try { glfw.init(); } catch (error) { console.log(error.message); }`,
    {
      env: { DISPLAY: "", WAYLAND_DISPLAY: "", XDG_RUNTIME_DIR: "" },
    },
  );
  assertMatch(stdout, /no display.*new gl\.HeadlessContext\(\).*xvfb-run/);
}, needsX11);

test(
  "Wayland's variables from a session that has ended do not hide the X server",
  async () => {
    using folder = folderWith({});
    await inChild(
      `
    assert.equal(glfw.platform(), "x11");
    glfw.terminate();
    assert.throws(() => glfw.init({ platform: "wayland" }), /no display/);
  `,
      {
        env: { XDG_RUNTIME_DIR: folder.path, XDG_SESSION_TYPE: "wayland", WAYLAND_DISPLAY: "gone" },
      },
    );
  },
  needsX11 ||
    (!["x11", "wayland"].every(glfw.platformSupported) && "a GLFW built for both X11 and Wayland"),
);
