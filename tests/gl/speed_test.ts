// What keeps calls fast, checked without a clock.
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { join } from "@std/path";
import * as exported from "../../gl/mod.ts";
import { gl } from "../../gl/namespace.js";
import { run, startDeno } from "../support/process.ts";
import { outputOf } from "./child.ts";
import { commands } from "./samples.ts";

Deno.test("the root's gl has exactly what gl/mod.ts exports", () => {
  const names = [];
  for (const name in gl) names.push(name);
  assertEquals(names.sort(), Object.keys(exported).sort());
  for (const name of names) assertStrictEquals(gl[name], exported[name]);
});

Deno.test("V8 gives the root's gl and its prototypes a fixed layout", async () => {
  const body = `import { gl as root } from "./gl/namespace.js";
    const fixed = new Function("it", "return %HasFastProperties(it)");
    for (let it = root; it !== null; it = Object.getPrototypeOf(it)) console.log(fixed(it));`;
  assertEquals(
    await outputOf(body, { flags: ["--v8-flags=--allow-natives-syntax"] }),
    "true\ntrue\ntrue",
  );
});

/** The functions that the checks and the tests' set-up need to be the driver's own. */
const REAL =
  /^(Get(Integeri?_?v|Stringi?|(Named)?BufferParameter\w+|VertexAttrib(iv|Pointerv)|Tex(ture)?LevelParameteriv|Pointerv)|Is(Enabled|Texture)|GenBuffers|BindBuffer|BufferData|FenceSync|InvalidateTexSubImage)$/;

/** What a check may call after the call that is being measured, which must not be taken for it. */
const FOLLOWING = /^gl(GetError|Enablei?|Disable|IsEnabledi)$/;

Deno.test("every function stays on V8's fast path, with floats, offsets, 64 bits and null", async () => {
  const stubbed = commands.filter(({ name, legacy }) => !legacy && !REAL.test(name));
  const symbols = stubbed.flatMap(({ name, extensions }) =>
    [...new Set(["", ...extensions.map((it) => it.split(":")[2])])].map((suffix) =>
      `gl${name}${suffix}`
    )
  );
  const stubOf = (symbol) => FOLLOWING.test(symbol) ? "following" : "stub";
  const folder = await Deno.makeTempDir();
  try {
    // The slow path calls from libffi, inside Deno's executable; the fast one from generated code.
    const source = `#define _GNU_SOURCE
      #include <dlfcn.h>
      static void *caller;
      void *stub(void) { caller = __builtin_return_address(0); return 0; }
      void *following(void) { if (caller == stub) caller = __builtin_return_address(0); return 0; }
      _Bool came_fast(void) { Dl_info info; void *it = caller; caller = stub; return !dladdr(it, &info); }
      ${
      symbols.map((name) => `void *${name}(void) __attribute__((alias("${stubOf(name)}")));`).join(
        "\n",
      )
    }`;
    const [file, library] = [join(folder, "probe.c"), join(folder, "probe.so")];
    await Deno.writeTextFile(file, source);
    await run("cc", "-shared", "-fPIC", "-o", library, file);
    const { stdout, stderr } = await startDeno("tests/gl/programs/fast_calls.ts", {
      flags: ["--allow-ffi", "--allow-env", "--allow-read", "--v8-flags=--allow-natives-syntax"],
      args: [library, ...stubbed.map(({ name }) => name)],
      env: { GLAZIER_GL: library },
    }).finished;
    assertEquals(stderr, "");
    const { slow, reached } = JSON.parse(stdout);
    assertEquals(slow, []);
    assertEquals(stubbed.map(({ call }) => call).filter((it) => !reached.includes(it)), []);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a warm frame allocates nothing", async () => {
  const body = `using _win = support.open();
    const { program, vertexArray, vertices } = support.scene();
    const [data, color, texel, box] = [support.triangle(), new Float32Array(4), new Uint8Array(4), new Int32Array(4)];
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
    gl.enable(gl.RASTERIZER_DISCARD);
    function frame() {
      gl.getIntegerv(gl.VIEWPORT, box);
      gl.clearColor(0.5, 0.25, 0, 1);
      gl.blendColor(0.5, 0.25, 0, 1);
      gl.polygonOffset(0.5, 1);
      gl.useProgram(program);
      gl.bindVertexArray(vertexArray);
      gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
      gl.bufferData(gl.ARRAY_BUFFER, 32, null, gl.STREAM_DRAW);
      gl.bufferSubData(gl.ARRAY_BUFFER, 8, 24, data);
      gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 8);
      gl.enableVertexAttribArray(0);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, texel);
      gl.uniform4fv(0, 1, color);
      gl.drawElements(gl.POINTS, 0, gl.UNSIGNED_SHORT, 2);
      gl.drawArrays(gl.POINTS, 0, 0);
    }
    const frames = () => { for (let i = 0; i < 10_000; i++) frame(); };
    for (let i = 0; i < 8; i++) frames();
    gc();
    const before = Deno.memoryUsage().heapUsed;
    frames();
    console.log(Deno.memoryUsage().heapUsed - before);`;
  const v8 =
    "--expose-gc,--no-concurrent-recompilation,--no-concurrent-osr,--min-semi-space-size=64";
  const bytes = Number(await outputOf(body, { flags: ["--allow-ffi", `--v8-flags=${v8}`] }));
  assert(bytes >= 0 && bytes < 10_000, `${bytes} bytes in 10,000 frames`);
});
