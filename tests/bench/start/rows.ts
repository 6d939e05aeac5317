// From launch to the first frame, with Deno's cache warm.
import { join, resolve } from "@std/path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "../../support/process.ts";
import { script } from "../race.ts";

const OUT = join(ROOT, "out/bench");
const against = Deno.args.find((it) => it.startsWith("--against="))?.replace(/.*?=/, "");

const FIRST_FRAME = `
using win = new glfw.Window({ width: 256, height: 256, visible: false });
glfw.pollEvents();
gl.clearColor(0, 0, 1, 1);
gl.clear(gl.COLOR_BUFFER_BIT);
win.swapBuffers();
console.log("drawn");
`;

const wholePackage = (url) => `import { gl, glfw } from "${url}/mod.ts";`;
const glfwAndGl = (url) =>
  `import * as glfw from "${url}/glfw/mod.ts";\nimport * as gl from "${url}/gl/mod.ts";`;

/** The folder of the other version. A revision is unpacked from this repository. */
async function otherCheckout() {
  if ((await Deno.stat(against).catch(() => null))?.isDirectory) return resolve(against);
  const commit = (await run("git", "-C", ROOT, "rev-parse", `${against}^{commit}`)).trim();
  const folder = join(OUT, commit), archive = `${folder}.tar`;
  await Deno.mkdir(folder, { recursive: true });
  await run("git", "-C", ROOT, "archive", "--output", archive, commit);
  // Its tests would be picked up with ours.
  await run("tar", "-xf", archive, "-C", folder, "--exclude=tests");
  await Deno.remove(archive);
  return folder;
}

/** A contender that launches the first frame, with `imports` from the checkout that `find` gives. */
const firstFrame = (name, imports, find) => async () => {
  const program = join(OUT, `${name}.ts`);
  await Deno.mkdir(OUT, { recursive: true });
  const url = pathToFileURL(await find()).href.replace(/\/$/, "");
  await Deno.writeTextFile(program, imports(url) + FIRST_FRAME);
  return script("start/launch.ts", program)();
};

const lines = (label, name, find) => ({
  [`the whole package${label}`]: firstFrame(`${name}_whole`, wholePackage, find),
  [`only \`glfw\` and \`gl\`${label}`]: firstFrame(`${name}_parts`, glfwAndGl, find),
});

export const rows = [{
  name: "Import to first frame",
  ours: {
    ...lines("", "this", () => ROOT),
    ...against && lines(`, at ${against}`, "other", otherCheckout),
  },
  beside: { "bare Deno": script("start/launch.ts", join(ROOT, "tests/bench/start/bare.ts")) },
  difference: true,
  effort: { launches: 1, rounds: 25 },
}];
