import { assertEquals, assertStringIncludes } from "@std/assert";
import { folderWith } from "../../support/folder.ts";
import { attempt } from "../../support/process.ts";
import { BARE, outputOf } from "./support.ts";

Deno.test("Workers draw at the same time, and may end while their contexts live", async () => {
  const body = `const inWorker = (red) => new Promise((resolve) => {
      const worker = new Worker("${
    import.meta.resolve("./programs/worker.ts")
  }", { type: "module" });
      worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
      worker.postMessage(red);
    });
    const reds = [];
    for (const round of [0, 10]) reds.push(...await Promise.all([1, 2, 3].map((i) => inWorker(round + i))));
    using _ = new gl.HeadlessContext();
    console.log(reds.join(), drawn(99)[0]);`;
  assertEquals(await outputOf(body), "1,2,3,11,12,13 99");
});

/** Runs four test files that each draw, with the sanitizers on. */
async function runFiles(make, ...flags) {
  const source = (red) =>
    `import { gl } from "${import.meta.resolve("../../../mod.ts")}";
     import { drawn } from "${import.meta.resolve("./programs/drawn.ts")}";
     Deno.test("draws", () => { ${make}; if (drawn(${red})[0] !== ${red}) throw new Error("wrong"); });`;
  using folder = folderWith(
    Object.fromEntries([1, 2, 3, 4].map((red) => [`${red}_test.ts`, source(red)])),
  );
  const args = ["test", "--allow-ffi", "--no-check", "--sanitize-resources", ...flags];
  const env = { ...BARE, DENO_JOBS: "4", NO_COLOR: "1" };
  const { code, stdout, stderr } = await attempt(Deno.execPath(), args, { cwd: folder.path, env });
  assertEquals(code, 0, stdout + stderr);
  assertStringIncludes(stdout, "4 passed");
}

Deno.test("deno test --parallel runs files that each make a context, and finds no leak", () =>
  runFiles("using _ = new gl.HeadlessContext({ openglDebugContext: true })", "--parallel"));

Deno.test("a test file that never destroys its context does not harm the next", () =>
  runFiles("new gl.HeadlessContext()"));
