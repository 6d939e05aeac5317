// The choice of a device, against a stand-in, since a test machine has no GPU.
import { assertEquals } from "@std/assert";
import { testWith } from "../../support/capabilities.ts";
import { compile } from "../../support/x11.ts";
import { outputOf } from "./support.ts";

testWith("a C compiler for Linux")("the first GPU that can make the context does", async () => {
  const fake = await compile("tests/gl/headless/fake_egl.c", "fake_egl.so", "-shared", "-fPIC");
  const tried = (body, LIBGL_ALWAYS_SOFTWARE = "") =>
    outputOf(
      `const { dlopen } = Deno;
       Deno.dlopen = (path, symbols) => dlopen(path.includes("EGL") ? "${fake}" : path, symbols);
       ${body}`,
      { LIBGL_ALWAYS_SOFTWARE },
    );
  assertEquals(await tried("new gl.HeadlessContext();"), "old GPU");
  assertEquals(await tried("new gl.HeadlessContext();", "1"), "surfaceless");
  assertEquals(
    await tried(`const share = new gl.HeadlessContext({ contextVersionMajor: 4 });
      new gl.HeadlessContext({ share });`),
    "old GPU\nsurfaceless\nsurfaceless",
  );
});
