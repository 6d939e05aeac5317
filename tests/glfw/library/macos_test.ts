import { assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { folderWith } from "../../support/folder.ts";
import { attempt } from "../../support/process.ts";
import { glfwWith, needsCompiler, test } from "../support.ts";

test("macOS off the main thread throws and offers HeadlessContext, and on it starts", async () => {
  const library = JSON.stringify(await glfwWith("library/fake_macos.c"));
  using folder = folderWith({});
  const file = join(folder.path, "open.ts");
  await Deno.writeTextFile(
    file,
    `
    Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
    const { dlopen } = Deno;
    Deno.dlopen = (path, symbols) => dlopen(/libSystem|glfw/.test(path) ? ${library} : path, symbols);
    const glfw = await import("${import.meta.resolve("../../../glfw/mod.ts")}");
    try {
      if (Deno.args.length > 0) console.log(glfw.platform());
      else new glfw.Window();
    } catch (error) {
      console.log(String(error));
    }`,
  );
  const deno = async (command, ...args) =>
    (await attempt(Deno.execPath(), [command, "-A", "--no-check", "--no-config", file, ...args]))
      .stdout;
  for (const command of ["test", "bench"]) {
    const output = await deno(command);
    assertStringIncludes(output, "new Window: macOS allows windows only on the process's main");
    assertStringIncludes(output, "new gl.HeadlessContext()");
  }
  assertStringIncludes(await deno("run", "start"), "cocoa\n");
}, needsCompiler);
