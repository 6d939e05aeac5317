import { assertEquals } from "@std/assert";
import { startDeno } from "../support/process.ts";
import { folderWith } from "../support/folder.ts";

async function check(files) {
  using folder = folderWith(files);
  const options = { flags: ["--allow-read", "--allow-env"], args: [folder.path] };
  const { code, stderr } = await startDeno("scripts/layers.ts", options).finished;
  return [code, ...stderr.split("\n").filter(Boolean)];
}

Deno.test("the layer check accepts imports that point down, and circles that do not run", async () => {
  const files = {
    "mod.ts": `export * as draw from "./draw/a.ts";`,
    "draw/a.ts": `import "../image/png.ts"; import { b } from "./b.ts"; import "node:timers";`,
    "draw/b.ts": `import type { A } from "./a.ts"; export { type B } from "./a.ts";
      export const b = () => import("./a.ts"); // import "../glfw/mod.ts";`,
  };
  assertEquals(await check(files), [0]);
});

Deno.test("the layer check names each wrong import and each circle", async () => {
  const files = {
    "mod.ts": `export const load = () => import("./webgl/mod.ts");`,
    "ffi/a.ts": `import type { Window } from "../glfw/mod.ts";`,
    "gl/a.ts": `import { b, type B } from "./deep/b.js";`,
    "gl/c.ts": `import "./a.ts"; import "fast-png";`,
    "gl/deep/b.js": `export * as c from "../c.ts";`,
    "math/a.ts": `import "node:fs";`,
  };
  assertEquals(await check(files), [
    1,
    "ffi/a.ts imports glfw/mod.ts, but ffi may import no other layer",
    "gl/c.ts imports fast-png, but the package has no dependencies",
    "math/a.ts imports node:fs, but the package has no dependencies",
    "mod.ts imports webgl/mod.ts, but mod.ts may import glfw, gl, draw, math",
    "Circle of imports: gl/a.ts -> gl/deep/b.js -> gl/c.ts -> gl/a.ts",
  ]);
});
