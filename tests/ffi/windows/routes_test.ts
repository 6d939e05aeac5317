// The two fast ways to call an address on Windows, and the choice between them.
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { stubLibrary } from "../../../ffi/windows/stubs.ts";
import { folderWith } from "../../support/folder.ts";
import { COUNTING } from "../../support/allocation.ts";
import { testWith } from "../../support/capabilities.ts";
import { runSource, startDeno } from "../../support/process.ts";

const test = testWith("Windows");
const DLL = "glazier/call-stubs-1.dll";

/** The options of a child whose cache folder is `cache`, where it may write or not. */
const optionsFor = (cache, mayWrite, ...flags) => ({
  env: { LOCALAPPDATA: cache.path },
  flags: ["--allow-ffi", "--allow-env=LOCALAPPDATA", ...flags]
    .concat(mayWrite ? `--allow-write=${join(cache.path, "glazier")}` : []),
});

function printed({ code, stdout, stderr }) {
  assertEquals(code, 0, stderr);
  return JSON.parse(stdout);
}

const namesIn = (...path) => Array.from(Deno.readDirSync(join(...path)), ({ name }) => name);

for (const stubs of [false, true]) {
  const route = stubs ? "the stubs" : "DispCallFunc";

  test(`every signature of gl crosses intact through ${route}`, async () => {
    using cache = folderWith({});
    const options = optionsFor(
      cache,
      stubs,
      "--allow-read=gl",
      "--v8-flags=--allow-natives-syntax",
    );
    const result = printed(
      await startDeno("tests/ffi/windows/programs/signatures.ts", options).finished,
    );
    assert(result.count > 150, `Only ${result.count} signatures were found`);
    assertEquals(result.stubs, stubs);
    assertEquals(namesIn(cache.path), stubs ? ["glazier"] : []);
  });

  test(`a warm frame allocates nothing through ${route}`, async () => {
    using cache = folderWith({});
    const options = optionsFor(cache, stubs, COUNTING);
    const { frame, fractions, control } = printed(
      await startDeno("tests/ffi/windows/programs/frame.ts", options).finished,
    );
    assert(control > 16 && frame < 1 && fractions < 1, `Bytes: ${[frame, fractions, control]}`);
  });
}

/** Draws, and prints whether the picture is right and whether the stubs were loaded. */
const DRAW = `import { gl } from "./mod.ts";
  import { keepIfLoaded } from "./ffi/system.ts";
  import { drawn } from "./tests/gl/headless/programs/drawn.ts";
  using _ = new gl.HeadlessContext();
  console.log(JSON.stringify([drawn(8)[0] === 8, keepIfLoaded("call-stubs-1.dll")]));`;

test("a wrong file in the cache is replaced, and a right one is left alone", async () => {
  using cache = folderWith({ [DLL]: "" });
  const path = join(cache.path, DLL);
  const changed = stubLibrary();
  changed[0x1000] = 0xcc;
  Deno.writeFileSync(path, changed);
  assertEquals(printed(await runSource(DRAW, optionsFor(cache, true))), [true, true]);
  assertEquals(Deno.readFileSync(path), stubLibrary());
  Deno.utimeSync(path, 1000, 1000);
  assertEquals(printed(await runSource(DRAW, optionsFor(cache, true))), [true, true]);
  assertEquals(Deno.statSync(path).mtime.getTime(), 1_000_000);
  // Without the permission it is not used, though it is there.
  assertEquals(printed(await runSource(DRAW, optionsFor(cache, false))), [true, false]);
});

test("where the file cannot be put in place, the other route serves and nothing is left", async () => {
  using cache = folderWith({ [`${DLL}/in the way`]: "" });
  assertEquals(printed(await runSource(DRAW, optionsFor(cache, true))), [true, false]);
  assertEquals(namesIn(cache.path, "glazier"), ["call-stubs-1.dll"]);
});

test("programs that start together all draw, and leave one whole file", async () => {
  using cache = folderWith({});
  const results = await Promise.all([1, 2, 3].map(() => runSource(DRAW, optionsFor(cache, true))));
  assertEquals(results.map((result) => printed(result)[0]), [true, true, true]);
  assertEquals(namesIn(cache.path, "glazier"), ["call-stubs-1.dll"]);
  assertEquals(Deno.readFileSync(join(cache.path, DLL)), stubLibrary());
});

test("calls still work where V8 may not make code from strings", async () => {
  using cache = folderWith({});
  const options = optionsFor(cache, false, "--v8-flags=--disallow-code-generation-from-strings");
  assertEquals(printed(await runSource(DRAW, options)), [true, false]);
});

test("adoptContext needs no more than plain wglGetProcAddress", async () => {
  const source = `import { gl, glfw } from "./mod.ts";
    import { drawn } from "./tests/gl/headless/programs/drawn.ts";
    const { symbols } = Deno.dlopen("opengl32.dll", {
      wglGetProcAddress: { parameters: ["buffer"], result: "pointer" },
    });
    const address = (name) => symbols.wglGetProcAddress(new TextEncoder().encode(name + "\\0"));
    using _win = new glfw.Window({ visible: false });
    const reds = [address, (name) => address(name) ?? Deno.UnsafePointer.create(2n)].map((loader) => {
      using _ = gl.adoptContext(loader);
      return drawn(6)[0];
    });
    console.log(JSON.stringify([address("glClear"), ...reds]));`;
  for (const GLAZIER_GL of ["", "proc-address"]) {
    const options = { flags: ["--allow-ffi", "--allow-env"], env: { GLAZIER_GL } };
    assertEquals(printed(await runSource(source, options)), [null, 6, 6]);
  }
});
