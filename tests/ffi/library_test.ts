import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { basename, dirname, join } from "@std/path";
import { existsSync } from "node:fs";
import { openGlfw } from "../../ffi/glfw.ts";
import { howToInstall, openLibrary, usualPlaces } from "../../ffi/library.ts";
import { folderWith } from "../support/folder.ts";
import { testWith } from "../support/capabilities.ts";
import { runSource, startDeno } from "../support/process.ts";
import { compile } from "../support/x11.ts";

const IMPORT = 'import * as glfw from "@glazier/glazier/glfw";';
const WITH_ENV = ["--allow-ffi", "--allow-env=GLAZIER_GLFW"];

/** Runs a program that must end in an exception whose message has each of `parts`. */
async function fails(source, options, ...parts) {
  const { code, stderr } = await runSource(IMPORT + source, options);
  assertEquals(code, 1, stderr);
  for (const part of parts) assertStringIncludes(stderr, part);
}

Deno.test("importing needs no permission and no display", async () => {
  const source = `${IMPORT} console.log(glfw.Key.A);`;
  const { stdout, stderr } = await runSource(source, { flags: [], env: { DISPLAY: "" } });
  assertEquals([stdout, stderr], ["65\n", ""]);
});

Deno.test("without --allow-ffi the error says what to type", async () => {
  await fails("new glfw.Window();", { flags: [] }, "NotCapable", "deno run --allow-ffi main.ts");
});

testWith("X11")("without a display the error says what to type", async () => {
  const env = { DISPLAY: "", XDG_RUNTIME_DIR: "/nonexistent" };
  await fails(
    "new glfw.Window();",
    { flags: WITH_ENV, env },
    "new Window: there is no display",
    "xvfb-run",
  );
});

testWith("a C compiler for Linux")(
  "a GLFW that is too old is named, with its version",
  async () => {
    const oldGlfw = await compile("tests/ffi/old_glfw.c", "old_glfw.so", "-shared", "-fPIC");
    const options = { flags: WITH_ENV, env: { GLAZIER_GLFW: oldGlfw } };
    await fails("glfw.init();", options, "needs GLFW 3.3", `${oldGlfw} is 3.2.1`, "Upgrade");
  },
);

Deno.test("an override that is wrong is not passed over", async () => {
  const options = { flags: WITH_ENV, env: { GLAZIER_GLFW: "/nonexistent/glfw.so" } };
  await fails("glfw.init();", options, "/nonexistent/glfw.so", "Correct GLAZIER_GLFW");
  await fails('glfw.init({ library: "/other.so" });', options, "/other.so", "Correct the path");
});

Deno.test("an override that may not be read is ignored, and never asked for", async () => {
  // The audit log has a line for each permission that is checked, as any prompt would be.
  const log = await Deno.makeTempFile();
  const env = { GLAZIER_GLFW: "/nonexistent/glfw.so", DENO_AUDIT_PERMISSIONS: log };
  const source = `${IMPORT} for await (const _ of new glfw.Window().frames()) break;`;
  const { code, stderr } = await runSource(source, { env });
  const lines = (await Deno.readTextFile(log)).trim().split("\n");
  await Deno.remove(log);
  assertEquals(code, 0, stderr);
  assertEquals(new Set(lines.map((line) => JSON.parse(line).permission)), new Set(["ffi"]));
});

Deno.test("a missing library lists each place tried, and how to install it", () => {
  const symbols = { noLibraryHasThis: { parameters: [], result: "void" } };
  const error = assertThrows(() => openLibrary("gl", symbols), Error, "could not load OpenGL");
  for (const part of [...usualPlaces("gl"), howToInstall("gl"), "GLAZIER_GL"]) {
    assertStringIncludes(error.message, part);
  }
  if (Deno.build.os === "linux") assertStringIncludes(error.message, "apt install libgl1");
  assertInstanceOf(error.cause, Error);
});

Deno.test("each system has its usual places", () => {
  for (const prefix of ["/opt/homebrew", "/usr/local"]) {
    assert(usualPlaces("glfw", "darwin").includes(`${prefix}/lib/libglfw.3.dylib`));
  }
  assertStringIncludes(usualPlaces("gl", "darwin")[0], "OpenGL.framework");
  assert(usualPlaces("glfw", "windows").includes("glfw3.dll"));
  assertEquals(usualPlaces("glfw", "freebsd"), usualPlaces("glfw", "linux"));
});

Deno.test("functions are bound once, on first use, and another platform's are null", () => {
  const { functions } = openGlfw();
  assertEquals(Object.hasOwn(functions, "glfwGetTime"), false);
  assert(functions.glfwGetTime === functions.glfwGetTime);
  const foreign = Deno.build.os === "windows" ? "glfwGetCocoaWindow" : "glfwGetWin32Window";
  assertEquals([typeof functions.glfwGetTime, functions[foreign]], ["function", null]);
});

Deno.test("a GLFW beside the main module is found first, from any working folder", async () => {
  const [file] = usualPlaces("glfw");
  const program = `import { openLibrary } from "${import.meta.resolve("../../ffi/library.ts")}";
    import { versionString } from "${import.meta.resolve("../../glfw/mod.ts")}";
    console.log(openLibrary("glfw", {}).path, versionString()[0]);`;
  using folder = folderWith({ "a b é/main.ts": program });
  const copy = join(folder.path, "a b é", file);
  const folders = Deno.build.os === "windows"
    ? [dirname(Deno.execPath()), ...Deno.env.get("PATH").split(";")]
    : [`/usr/lib/${Deno.build.arch}-linux-gnu`, "/usr/lib64", "/usr/lib", "/opt/homebrew/lib"];
  Deno.copyFileSync(folders.map((it) => join(it, file)).find(existsSync), copy);
  const { stdout, stderr } = await startDeno(join(dirname(copy), "main.ts")).finished;
  assertStringIncludes(stdout, `${join(basename(folder.path), "a b é", file)} 3`, stderr);
});

Deno.test("with a list after --allow-ffi the error blames the list, not a missing GLFW", async () => {
  const flags = [`--allow-ffi=${usualPlaces("egl")}`];
  const source = `import { openLibrary } from "./ffi/library.ts"; openLibrary("egl", {});`;
  await fails(source, { flags }, "may not open EGL", "with no list");
});

testWith("Linux")("answering Deno's one question with yes lets the program run", async () => {
  using folder = folderWith({
    "main.ts": `import { versionString } from "${import.meta.resolve("../../glfw/mod.ts")}";
      console.log("loaded", versionString());`,
  });
  // script(1) gives Deno a terminal. Deno ignores what is typed before it has asked.
  const child = new Deno.Command("script", {
    args: ["-qec", `'${Deno.execPath()}' run main.ts`, "/dev/null"],
    cwd: folder.path,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const keyboard = child.stdin.getWriter();
  const typing = setInterval(() => keyboard.write(Uint8Array.of(121, 10)).catch(() => {}), 300);
  const screen = await child.stdout.text().finally(() => clearInterval(typing));
  assertStringIncludes(screen, "loaded 3.");
  assertEquals(screen.match(/Granted/g).length, 1);
});
