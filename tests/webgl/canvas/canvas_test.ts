import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { decode } from "fast-png";
import { draw, gl as native, glfw } from "@glazier/glazier";
import { cancelAnimationFrame, Canvas, requestAnimationFrame } from "@glazier/glazier/webgl";
import { fill, pixel } from "./drawing.ts";
import { runPage } from "./support.ts";

const headless = (options) => new Canvas({ headless: true, width: 4, height: 2, ...options });
const nextFrame = () => new Promise(requestAnimationFrame);
const blobOf = (canvas, ...rest) => new Promise((resolve) => canvas.toBlob(resolve, ...rest));

Deno.test("a canvas is 300 by 150, takes sizes as HTML does, and keeps one type of context", () => {
  using canvas = new Canvas({ headless: true });
  const gl = canvas.getContext("webgl2");
  assertEquals([gl.drawingBufferWidth, gl.drawingBufferHeight, canvas.window], [300, 150, null]);
  assert(gl.canvas === canvas && canvas.getContext("webgl2") === gl);
  assertEquals(["webgl", "2d", "webgpu"].map((type) => canvas.getContext(type)), [
    null,
    null,
    null,
  ]);
  Object.assign(canvas, { width: "20", height: 10.9 });
  assertEquals([gl.drawingBufferWidth, gl.drawingBufferHeight, canvas.clientWidth], [20, 10, 20]);
  canvas.width = -1;
  canvas.style.height = "64px";
  assertEquals([canvas.width, canvas.height, canvas.clientHeight], [300, 10, 64]);
});

Deno.test("a bad option or argument names the call and the value", async () => {
  for (
    const [options, kind, message] of [
      [{ widht: 1 }, TypeError, 'new Canvas: options has the unknown key "widht"'],
      [{ width: 0 }, RangeError, "new Canvas: width must be an integer from 1 to 16384, not 0"],
      [{ headless: 1 }, TypeError, "new Canvas: headless must be true or false, not 1"],
      [{ clientApi: "none" }, RangeError, 'new Canvas: clientApi must be one of "opengl"'],
    ]
  ) assertThrows(() => new Canvas(options), kind, message);
  const canvas = headless();
  assertThrows(() => canvas.toBlob(), TypeError, "canvas.toBlob: callback must be a function");
  assertThrows(() => requestAnimationFrame(1), TypeError, "callback must be a function, not 1");
  assertThrows(() => canvas.setPointerCapture(7), DOMException, "there is no pointer 7");
  await assertRejects(() => canvas.requestPointerLock(), DOMException, "has no window");
  canvas.destroy();
  assertThrows(() => canvas.getContext("webgl"), Error, "the canvas has been destroyed");
});

Deno.test("the context is OpenGL ES where there is one, and clientApi forces either", async () => {
  for (const [clientApi, api] of [[undefined, "opengl-es"], ["opengl", "opengl"]]) {
    for (const options of [{ headless: true }, { visible: false }]) {
      using canvas = new Canvas({ ...options, clientApi });
      assertEquals(canvas.withGl(() => native.contextInfo().api), api);
    }
  }
  const { lines } = await runPage(
    `import { gl } from "@glazier/glazier";
    for (const options of [{ headless: true }, { visible: false }]) {
      using canvas = new Canvas(options);
      console.log(canvas.withGl(() => gl.contextInfo().api));
    }`,
    "{}",
    { env: { MESA_GLES_VERSION_OVERRIDE: "2.0" } },
  );
  assertEquals(lines, ["opengl", "opengl"]);
});

Deno.test("toDataURL and toBlob give the picture top row first, with straight alpha", async () => {
  using canvas = headless({ width: 1 });
  const gl = fill(canvas, [0, 0, 255, 255]);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 1, 1, 1);
  fill(canvas, [51, 0, 0, 51]);
  const expected = [255, 0, 0, 51, 0, 0, 255, 255];
  const [start, base64] = canvas.toDataURL("image/webp").split(",");
  assertEquals(start, "data:image/png;base64");
  assertEquals([...decode(Uint8Array.fromBase64(base64)).data], expected);
  const [png, jpeg] = await Promise.all([blobOf(canvas), blobOf(canvas, "image/jpeg", 0.9)]);
  assertEquals([png.type, ...decode(await png.bytes()).data], ["image/png", ...expected]);
  assertEquals([jpeg.type, (await createImageBitmap(jpeg)).height], ["image/jpeg", 2]);
  canvas.width = 0;
  assertEquals([canvas.toDataURL(), await blobOf(canvas)], ["data:,", null]);
});

Deno.test("a round of frame callbacks shares a time, and skips those taken back", async () => {
  const calls = [];
  requestAnimationFrame((time) => {
    calls.push(["first", time]);
    cancelAnimationFrame(second);
    requestAnimationFrame((time) => calls.push(["next", time]));
  });
  const second = requestAnimationFrame(() => calls.push(["second"]));
  const time = await nextFrame(), later = await nextFrame();
  assertEquals(calls, [["first", time], ["next", later]]);
  assert(later > time);
});

Deno.test("the picture is cleared between frames, unless it is preserved", async () => {
  using cleared = headless(), kept = headless();
  await nextFrame();
  const contexts = [cleared, kept].map((canvas) =>
    fill(canvas, [255, 0, 0, 255], { preserveDrawingBuffer: canvas === kept })
  );
  await Promise.resolve();
  assertEquals(contexts.map(pixel), [[255, 0, 0, 255], [255, 0, 0, 255]]);
  await nextFrame();
  assertEquals(contexts.map(pixel), [[0, 0, 0, 0], [255, 0, 0, 255]]);
});

Deno.test("a canvas and a program's own context do not disturb each other", async () => {
  using win = new glfw.Window({ visible: false, width: 8, height: 8 });
  using canvas = new Canvas({ visible: false });
  assert(glfw.currentContext() === win);
  const gl = fill(canvas, [0, 255, 0, 255], { preserveDrawingBuffer: true });
  win.makeCurrent();
  native.clearColor(1, 0, 0, 1);
  native.clear(native.COLOR_BUFFER_BIT);
  await nextFrame();
  await nextFrame();
  assert(glfw.currentContext() === win);
  assertEquals(pixel(gl), [0, 255, 0, 255]);
  assertEquals([...draw.readPixels(win, { width: 1, height: 1 }).data], [255, 0, 0, 255]);
});

for (const clientApi of ["opengl-es", "opengl"]) {
  Deno.test(`withGl draws into the picture and leaves WebGL's state on ${clientApi}`, () => {
    using canvas = headless({ clientApi });
    const gl = fill(canvas, [0, 0, 255, 255]);
    gl.colorMask(false, true, false, false);
    canvas.withGl(() => draw.clear({ color: [1, 0, 0, 1] }));
    assertEquals(pixel(gl), [255, 0, 0, 255]);
    fill(canvas, [0, 255, 255, 255]);
    assertEquals(pixel(gl), [255, 255, 0, 255]);
  });
}

Deno.test("destroying the window loses the context and settles closed", async () => {
  const canvas = new Canvas({ visible: false }), gl = fill(canvas, [0, 0, 0, 255]);
  canvas.window.destroy();
  await canvas.closed;
  assert(gl.isContextLost());
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertEquals(canvas.isConnected, false);
});

Deno.test("an endless animation lets files load, and ends with the last canvas", async () => {
  const { lines } = await runPage(`{
    using canvas = new Canvas({ headless: true, vsync: false });
    requestAnimationFrame(function frame() {
      fill(canvas, [0, 0, 0, 255]);
      requestAnimationFrame(frame);
    });
    await new Promise(requestAnimationFrame);
    console.log((await Deno.readTextFile("LICENSE")).slice(0, 3));
  }`);
  assertEquals(lines, ["MIT"]);
});

Deno.test("a canvas that is dropped gives back its context", async () => {
  const { lines } = await runPage(
    `import { borrowed } from "${import.meta.resolve("../../../ffi/context.ts")}";
    const natives = [{ headless: true }, {}].flatMap((canvas) => {
      installGlobals({ canvas });
      fill(document.createElement("canvas"), [0, 0, 0, 255]);
      return borrowed;
    });
    using other = new Canvas({ headless: true });
    fill(other, [0, 0, 0, 255]);
    for (let i = 0; i < 200 && natives.some((it) => it.alive); i++) {
      await new Promise(requestAnimationFrame);
      gc();
    }
    console.log(natives.map((it) => it.alive).join());`,
    "{}",
    { flags: ["--allow-all", "--v8-flags=--expose-gc"] },
  );
  assertEquals(lines, ["false,false"]);
});
