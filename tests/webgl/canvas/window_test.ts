import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { glfw } from "@glazier/glazier";
import { Canvas } from "@glazier/glazier/webgl";
import { run } from "../../support/process.ts";
import { until } from "../../support/wait.ts";
import { findWindow, pixelAt, windowInfo, wmctrl, xdotool, xprop } from "../../support/x11.ts";
import { fill } from "./drawing.ts";
import { runPage } from "./support.ts";

const shows = (id, x, y, color) =>
  until(`the window shows ${color}`, async () => `${await pixelAt(id, x, y)}` === `${color}`);

const hasSize = (id, width, height) =>
  until(`the window is ${width} by ${height}`, async () => {
    const info = await windowInfo(id);
    return info.width === width && info.height === height;
  });

/** A focused canvas with the cursor at (10, 10), and a log of the events of the given types. */
async function listening(...types) {
  const title = crypto.randomUUID(), events = [];
  const canvas = new Canvas({ title, width: 200, height: 100, position: { x: 300, y: 300 } });
  const id = await findWindow(title);
  await xdotool("windowactivate", "--sync", id);
  let place;
  canvas.addEventListener("pointermove", ({ clientX }) => place = clientX);
  await xdotool("mousemove", "--window", id, 11, 10, "mousemove", "--window", id, 10, 10);
  await until("the canvas has the input", () => place === 10 && canvas.ownerDocument.hasFocus());
  for (const type of types) canvas.addEventListener(type, (event) => events.push(event));
  /** Waits for as many events as there are rows, and compares these fields of them. */
  const heard = async (fields, rows) => {
    await until(`${rows.length} events have come`, () => events.length >= rows.length);
    assertEquals(events.splice(0).map((event) => fields.map((field) => event[field])), rows);
  };
  return { canvas, id, events, heard, [Symbol.dispose]: () => canvas.destroy() };
}

for (const clientApi of ["opengl-es", "opengl"]) {
  Deno.test(`a picture drawn once stays, and fills a resized window, on ${clientApi}`, async () => {
    using canvas = new Canvas({ title: `Still ${clientApi}`, width: 120, height: 80, clientApi });
    const gl = fill(canvas, [0, 0, 255, 255]);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 40, 120, 40);
    fill(canvas, [255, 128, 0, 255]);
    const id = await findWindow(`Still ${clientApi}`);
    await shows(id, 60, 10, [255, 128, 0]);
    await shows(id, 60, 70, [0, 0, 255]);
    await wmctrl(id, "-e", "0,-1,-1,300,200");
    await shows(id, 290, 190, [0, 0, 255]);
    await shows(id, 290, 70, [255, 128, 0]);
  });
}

Deno.test("the style sizes the window, and only the user's resize sends an event", async () => {
  using it = await listening("resize");
  const { canvas, id } = it;
  Object.assign(canvas.style, { width: "240px", height: "160px" });
  assertEquals([canvas.clientWidth, canvas.clientHeight], [240, 160]);
  await hasSize(id, 240, 160);
  await wmctrl(id, "-e", "0,-1,-1,320,200");
  await until("the canvas hears of it", () => canvas.clientWidth === 320);
  await it.heard(["type"], [["resize"]]);
  assertEquals([canvas.getBoundingClientRect().height, canvas.width], [200, 200]);
  await hasSize(id, 320, 200);
});

Deno.test("moves, buttons and clicks arrive in a browser's order with its fields", async () => {
  using it = await listening(
    ...["pointerdown", "pointerup", "pointermove", "mousedown", "mouseup", "mousemove"],
    ...["click", "auxclick", "dblclick", "contextmenu"],
  );
  await xdotool("mousemove", "--window", it.id, 30, 15);
  await it.heard(["type", "clientX", "offsetY", "movementX", "pointerType"], [
    ["pointermove", 30, 15, 20, "mouse"],
    ["mousemove", 30, 15, 20, undefined],
  ]);
  await xdotool("mousedown", 1, "mousedown", 3, "mouseup", 3, "mouseup", 1);
  await it.heard(["type", "button", "buttons"], [
    ["pointerdown", 0, 1],
    ["mousedown", 0, 1],
    ["pointermove", 2, 3],
    ["mousedown", 2, 3],
    ["contextmenu", 2, 3],
    ["pointermove", 2, 1],
    ["mouseup", 2, 1],
    ["auxclick", 2, 1],
    ["pointerup", 0, 0],
    ["mouseup", 0, 0],
    ["click", 0, 0],
  ]);
});

Deno.test("two quick clicks are a double click, and the wheel has a browser's sign", async () => {
  using it = await listening("click", "dblclick", "wheel");
  await xdotool("click", "--repeat", 2, "--delay", 1, 1);
  await it.heard(["type", "detail"], [["click", 1], ["click", 2], ["dblclick", 2]]);
  await xdotool("click", 4, "keydown", "ctrl", "click", 5, "keyup", "ctrl", "click", 7);
  await it.heard(["deltaX", "deltaY", "ctrlKey"], [[0, -100, false], [0, 100, true], [
    100,
    0,
    false,
  ]]);
});

Deno.test("keys have their meaning, their place and their modifiers", async () => {
  using it = await listening("keydown", "keyup", "keypress");
  await xdotool("keydown", "Shift_L", "key", "10", "keyup", "Shift_L", "key", "a", "Left");
  await it.heard(["type", "key", "code", "keyCode", "shiftKey"], [
    ["keydown", "Shift", "ShiftLeft", 16, true],
    ["keydown", "!", "Digit1", 49, true],
    ["keypress", "!", "Digit1", 33, true],
    ["keyup", "!", "Digit1", 49, true],
    ["keyup", "Shift", "ShiftLeft", 16, false],
    ["keydown", "a", "KeyA", 65, false],
    ["keypress", "a", "KeyA", 97, false],
    ["keyup", "a", "KeyA", 65, false],
    ["keydown", "ArrowLeft", "ArrowLeft", 37, false],
    ["keyup", "ArrowLeft", "ArrowLeft", 37, false],
  ]);
  await xdotool("keydown", "Control_L", "key", "z", "keyup", "Control_L");
  await it.heard(["key", "ctrlKey"], [["Control", true], ["z", true], ["z", true], [
    "Control",
    false,
  ]]);
});

Deno.test("events bubble to the document and the global object, unless stopped", async () => {
  using it = await listening();
  const { canvas } = it, log = [], stop = new AbortController();
  for (const [name, target] of [["document", canvas.ownerDocument], ["window", globalThis]]) {
    const note = (event) => log.push([name, event.type, event.target === canvas]);
    target.addEventListener("keydown", note, { signal: stop.signal });
    // The canvas itself has no listener for this one.
    target.addEventListener("keyup", note, { signal: stop.signal });
  }
  canvas.onkeydown = (event) => event.stopPropagation();
  await xdotool("key", "k");
  await until("the key arrives", () => log.length >= 2);
  stop.abort();
  assertEquals(log, [["document", "keyup", true], ["window", "keyup", true]]);
});

Deno.test("a captured pointer is followed outside the window until it is released", async () => {
  using it = await listening(
    "gotpointercapture",
    "lostpointercapture",
    "pointerup",
    "pointerleave",
  );
  const { canvas } = it;
  canvas.addEventListener("pointerdown", ({ pointerId }) => canvas.setPointerCapture(pointerId));
  await xdotool("mousedown", 1, "mousemove", "--window", it.id, 260, 50);
  await it.heard(["type"], [["gotpointercapture"]]);
  assert(canvas.hasPointerCapture(1));
  await xdotool("mouseup", 1);
  await it.heard(["type", "clientX"], [
    ["pointerup", 260],
    ["lostpointercapture", 260],
    ["pointerleave", 260],
  ]);
});

Deno.test("a locked pointer reports movement alone, and Escape frees it", async () => {
  using it = await listening("mousemove", "keydown");
  const { canvas } = it, document = canvas.ownerDocument;
  const change = () =>
    new Promise((resolve) =>
      document.addEventListener("pointerlockchange", resolve, { once: true })
    );
  await Promise.all([change(), canvas.requestPointerLock()]);
  assertEquals([document.pointerLockElement === canvas, canvas.window.cursorMode], [
    true,
    "disabled",
  ]);
  await xdotool("mousemove_relative", 40, 0);
  await until(
    "it moves",
    () => it.events.reduce((sum, { movementX }) => sum + movementX, 0) === 40,
  );
  assert(it.events.splice(0).every(({ clientX }) => clientX === 10));
  await Promise.all([change(), xdotool("key", "Escape")]);
  assertEquals([document.pointerLockElement, canvas.window.cursorMode], [null, "normal"]);
  assert(it.events.every(({ type }) => type !== "keydown"));
  await Promise.all([change(), document.body.requestPointerLock()]);
  assert(document.pointerLockElement === document.body && canvas.window.cursorMode === "disabled");
});

Deno.test("the canvas hears of losing the focus, and its style sets the cursor", async () => {
  using it = await listening("blur", "focus");
  using other = new glfw.Window({ title: "Other", position: { x: 700, y: 300 } });
  await it.heard(["type"], [["blur"]]);
  other.destroy();
  await xdotool("windowactivate", "--sync", it.id);
  await until("it hears that the focus is back", () => it.events.at(-1)?.type === "focus");
  it.canvas.style.cursor = "pointer";
  await until("it has a cursor", () => it.canvas.window.cursor);
  it.canvas.style.cursor = "none";
  await until("it has none", () => it.canvas.window.cursorMode === "hidden");
});

Deno.test("a page's canvas shows when appended, and closing it ends the program", async () => {
  const page = runPage(`
    document.title = "Appended";
    const canvas = document.createElement("canvas");
    Object.assign(canvas, { width: innerWidth / 4, height: innerHeight / 4 });
    fill(canvas, [0, 255, 0, 255]);
    console.log(canvas.window.visible);
    document.body.appendChild(canvas);
    console.log(canvas.window.visible);
    setInterval(() => {}, 1000);
    window.onresize = () => document.title = innerWidth + "x" + innerHeight;`);
  const id = await findWindow("Appended");
  await hasSize(id, 200, 150);
  await shows(id, 100, 75, [0, 255, 0]);
  await wmctrl(id, "-e", "0,-1,-1,250,180");
  await until("the page hears", async () => (await xprop(id, "WM_NAME")).includes("250x180"));
  await run("wmctrl", "-i", "-c", id);
  assertEquals((await page).lines, ["false", "true"]);
});

Deno.test("a program that awaits closed goes on after its last window", async () => {
  const page = runPage(`
    const [first, second] = ["One", "Two"].map((title) => new Canvas({ title }));
    requestAnimationFrame(function frame() { requestAnimationFrame(frame); });
    await first.closed;
    await new Promise(requestAnimationFrame);
    second.window.title = "Alone";
    await second.closed;
    console.log("after");`);
  await findWindow("Two");
  await run("wmctrl", "-i", "-c", await findWindow("One"));
  await run("wmctrl", "-i", "-c", await findWindow("Alone"));
  assertEquals((await page).lines, ["after"]);
});

Deno.test("with no display an element draws, and only showing it fails", async () => {
  const { lines } = await runPage(
    `const canvas = document.createElement("canvas");
    console.log(pixel(fill(canvas, [1, 2, 3, 255])).join(), devicePixelRatio);
    try { document.body.appendChild(canvas); } catch (error) { console.log(error.message); }`,
    "{}",
    { env: { DISPLAY: "" } },
  );
  assertEquals(lines[0], "1,2,3,255 1");
  assertStringIncludes(lines.slice(1).join(" "), "display");
});

Deno.test("on a dense screen sizes and places are in CSS pixels", async () => {
  const resources = (...args) => run("xprop", "-root", ...args);
  await resources("-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192");
  try {
    const page = runPage(`
      console.log(devicePixelRatio);
      const canvas = new Canvas({ title: "Dense", width: 150, height: 100 });
      canvas.addEventListener("pointerdown", ({ clientX, clientY }) => {
        console.log([canvas.devicePixelRatio, canvas.clientWidth, clientX, clientY].join());
        canvas.window.shouldClose = true;
      });`);
    const id = await findWindow("Dense");
    await hasSize(id, 300, 200);
    await xdotool("mousemove", "--window", id, 100, 50, "click", 1);
    assertEquals((await page).lines, ["2", "2,150,50,25"]);
  } finally {
    await resources("-remove", "RESOURCE_MANAGER");
  }
});

Deno.test("three.js's TrackballControls, which measures the page, follows a drag", async () => {
  const page = runPage(`
    import { PerspectiveCamera } from "three";
    import { TrackballControls } from "three/addons/controls/TrackballControls.js";
    const canvas = new Canvas({ visible: false }), camera = new PerspectiveCamera().translateZ(5);
    const controls = new TrackballControls(camera, canvas);
    canvas.addEventListener("pointerup", () => {
      controls.update();
      console.log(camera.position.x < -1);
      canvas.destroy();
    });
    canvas.window.title = "Trackball";
    canvas.window.show();`);
  const id = await findWindow("Trackball");
  await xdotool(
    "windowactivate",
    "--sync",
    id,
    "mousemove",
    "--window",
    id,
    150,
    75,
    "mousedown",
    1,
  );
  await xdotool("mousemove", "--window", id, 220, 75, "mouseup", 1);
  assertEquals((await page).lines, ["true"]);
});
