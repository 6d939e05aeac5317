import { assertEquals } from "@std/assert";
import { basename, dirname } from "node:path";
import * as glfw from "../../glfw/mod.ts";
import { load } from "../../glfw/library/load.ts";
import { lacking } from "../support/capabilities.ts";
import { runSource, startDeno } from "../support/process.ts";
import { until } from "../support/wait.ts";
import { compile, windowInfo, xdotool } from "../support/x11.ts";

/** Declares a test that leaves GLFW terminated. With `missing`, it is skipped for that reason. */
export function test(name, body, missing = null) {
  Deno.test({
    name: missing ? `${name} (needs ${missing})` : name,
    ignore: Boolean(missing),
    async fn() {
      try {
        await body();
      } finally {
        glfw.setErrorAction(null);
        glfw.terminate();
      }
    },
  });
}

/** For `test`: what is lacking if the library is older than 3.`minor`. */
export const needsGlfw = (minor) => glfw.versionAtLeast(3, minor) ? null : `GLFW 3.${minor}`;

/** For `test`: what is lacking where windows cannot be driven and inspected from outside. */
export const needsX11 = lacking("X11");

/** For `test`: what is lacking where a stand-in library cannot be built. */
export const needsCompiler = lacking("a C compiler for Linux");

/** Functions of the GLFW library that Glazier uses, as other native code would call them. */
export const rawGlfw = (symbols) => Deno.dlopen(load().path, symbols);

export const idOf = (win) => win.nativeHandles.window;

/** Processes events until `probe` gives something. */
export function pollUntil(what, probe) {
  return until(what, () => {
    glfw.pollEvents();
    return probe();
  });
}

/** Processes events until `probe` gives `expected`. */
export async function becomes(probe, expected) {
  let last;
  const matches = async () => JSON.stringify(last = await probe()) === JSON.stringify(expected);
  await pollUntil(`${probe} is ${JSON.stringify(expected)}`, matches).catch((error) => {
    throw new Error(`${error.message}; it was ${JSON.stringify(last)}`, { cause: error });
  });
}

/** Processes events until `promise` settles, for tools that wait for this process's answer. */
export async function pollDuring(promise) {
  let settled = false;
  promise.catch(() => {}).finally(() => settled = true);
  await pollUntil("a tool has finished", () => settled);
  return await promise;
}

/** Opens a window away from the pointer, and waits until it is shown and has the focus. */
export async function openWindow(options = {}) {
  if (!needsX11) await xdotool("mousemove", 1270, 1000);
  const defaults = { width: 200, height: 150, position: { x: 100, y: 100 }, clientApi: "none" };
  const win = new glfw.Window({ ...defaults, ...options });
  const shows = async () => needsX11 ? win.visible : (await windowInfo(idOf(win))).viewable;
  await pollUntil("the window shows", shows);
  await pollUntil("the window has the focus", () => win.focused);
  glfw.pollEvents();
  return win;
}

/** A small hidden window with a context. */
export const hiddenWindow = (options = {}) =>
  new glfw.Window({ width: 16, height: 16, visible: false, vsync: false, ...options });

/** An array that collects the window's events of a type. */
export function record(win, type) {
  const events = [];
  win.on(type, (event) => events.push(event));
  return events;
}

export function pointAt(win, x, y) {
  return xdotool("mousemove", "--window", idOf(win), x, y);
}

/** An image of one colour. */
export function solid(width, height, rgba) {
  const data = Uint8ClampedArray.from({ length: width * height * 4 }, (_, i) => rgba[i % 4]);
  return { width, height, data };
}

/** Compiles a C file of tests/glfw/ into a library that is GLFW, but for the functions in that file. */
export function glfwWith(source) {
  const real = Deno.env.get("GLAZIER_GLFW");
  const link = real ? [real, `-Wl,-rpath,${dirname(real)}`] : ["-lglfw"];
  const output = `${basename(source, ".c")}.so`;
  return compile(`tests/glfw/${source}`, output, "-shared", "-fPIC", "-Wl,--no-as-needed", ...link);
}

const FLAGS = ["--allow-ffi", "--allow-env=GLAZIER_GLFW"];
const PRELUDE = `
  import assert from "node:assert/strict";
  import * as glfw from "@glazier/glazier/glfw";
`;

function succeeded(result) {
  assertEquals([result.code, result.signal], [0, null], result.stderr);
  return result;
}

/** Runs source that has `glfw` and Node's `assert` in a child process, which must end well. */
export async function inChild(source, options = {}) {
  return succeeded(await runSource(PRELUDE + source, { flags: FLAGS, ...options }));
}

/** Runs a file of programs/, which makes its own assertions and must end well. */
export async function runProgram(name, { flags = [], ...options } = {}) {
  const file = `tests/glfw/programs/${name}`;
  return succeeded(
    await startDeno(file, { flags: ["--allow-all", ...flags], ...options }).finished,
  );
}
