// The README's two ways to use Glazier, each from a folder outside the checkout.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import config from "../../deno.json" with { type: "json" };
import * as math from "../../math/mod.ts";
import { attempt, ROOT } from "../support/process.ts";

const ENTRIES = Object.keys(config.exports).map((path) => config.name + path.slice(1));

const PROGRAM = `
import { draw, gl, glfw, Vec4f } from "@glazier/glazier";
import * as compat from "@glazier/glazier/gl/compat";
import { Vec3f } from "@glazier/glazier/math";
import { Canvas } from "@glazier/glazier/webgl";
${ENTRIES.map((name) => `import "${name}";`).join("\n")}
import type * as glazier from "@glazier/glazier";

export type Types = [gl.Sync, ${Object.keys(math).map((name) => `glazier.${name}`)}];

using win = new glfw.Window({ visible: false });
const color: Vec4f = Vec3f.point([0.2, 0.4, 0.6]);
for await (const _ of win.frames()) {
  gl.clearBufferfv(gl.COLOR, 0, color);
  console.log(draw.readPixels(win, { width: 1, height: 1 }).data.join(), typeof compat.begin);
  break;
}
using canvas = new Canvas({ headless: true });
const webgl = canvas.getContext("webgl2")!;
const pixel = new Uint8Array(4);
webgl.clearColor(1, 0, 0.2, 1);
webgl.clear(webgl.COLOR_BUFFER_BIT);
webgl.readPixels(0, 0, 1, 1, webgl.RGBA, webgl.UNSIGNED_BYTE, pixel);
console.log(pixel.join());
// @ts-expect-error: the package has its types.
export const wrong = () => gl.clear("everything");
// @ts-expect-error: also those that generated declarations import.
export const unsynced = () => gl.deleteSync(1);
`;

/** A test that gets an empty folder and a function that runs a command there. */
function projectTest(name, install) {
  Deno.test(name, async () => {
    const parent = Deno.makeTempDirSync();
    const cwd = join(parent, "project");
    Deno.mkdirSync(cwd);
    const sh = async (command, ...args) => {
      const { code, stdout, stderr } = await attempt(command, args, {
        cwd,
        env: { NO_COLOR: "1" },
      });
      assertEquals(code, 0, `${command} ${args.join(" ")}: ${stderr}`);
      return stdout + stderr;
    };
    try {
      Deno.writeTextFileSync(join(cwd, "deno.json"), "{}");
      Deno.writeTextFileSync(join(cwd, "main.ts"), PROGRAM);
      await install(sh, cwd);
      const printed = await sh(
        Deno.execPath(),
        "run",
        "--quiet",
        "--check",
        "--allow-ffi",
        "main.ts",
      );
      assertEquals(printed, "51,102,153,255 function\n255,0,51,255\n");
      // The user's own tools see none of Glazier's files.
      assertStringIncludes(await sh(Deno.execPath(), "lint"), "Checked 1 file");
      assertStringIncludes(await sh(Deno.execPath(), "test", "--permit-no-files"), "0 passed");
    } finally {
      Deno.removeSync(parent, { recursive: true });
    }
  });
}

projectTest("a program draws with the package from a clone and `deno link`", async (sh) => {
  await sh("git", "clone", "--quiet", "--depth", "1", `file://${ROOT}`, "../glazier");
  await sh(Deno.execPath(), "link", "../glazier");
});

projectTest("a program draws with the package from the tarball of `deno pack`", async (sh, cwd) => {
  const args = ["pack", "--allow-dirty", "--output", join(cwd, "glazier.tgz")];
  const { code, stderr } = await attempt(Deno.execPath(), args, { cwd: ROOT });
  assertEquals(code, 0, stderr);
  for (const file of (await sh("tar", "tzf", "glazier.tgz")).trim().split("\n")) {
    assert(
      /^package\/((ffi|glfw|gl|draw|math|image|webgl)\/|mod\.|README|LICENSE|package\.json)/.test(
        file,
      ),
      file,
    );
  }
  await sh("npm", "install", "--offline", "./glazier.tgz");
});
