// The path for macOS, against a stand-in. It shows that the calls and their order are as meant, and
// nothing about Apple's driver.
import { assertEquals } from "@std/assert";
import { testWith } from "../../support/capabilities.ts";
import { compile } from "../../support/x11.ts";
import { outputOf } from "./support.ts";

const test = testWith("a C compiler for Linux");

let library;

async function asMacos(body) {
  const flags = ["-shared", "-fPIC", "-Wl,--no-as-needed", "-lEGL", "-lGL"];
  library ??= await compile("tests/gl/headless/fake_cgl.c", "fake_cgl.so", ...flags);
  const pretend = `Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
    const attempt = (options) => {
      try { new gl.HeadlessContext(options); } catch (error) { console.log(error.message.split(": ")[2]); }
    };`;
  return (await outputOf(pretend + body, { GLAZIER_GL: library })).split("\n");
}

test("CGL is asked for a GPU and then for any renderer, and all is freed", async () => {
  const body =
    `using _ = new gl.HeadlessContext({ contextVersionMajor: 4, contextVersionMinor: 1 });
    gl.contextInfo();
    Deno.UnsafeFnPointer = null;
    console.log(drawn(3).join());`;
  assertEquals(await asMacos(body), [
    ...["choose 4100 accelerated offline", "choose 4100 offline", "create", "free format"],
    ...["current", "3,0,255,255", "release", "destroy"],
  ]);
});

test("a context that CGL refuses gives its reason, and the current one stays", async () => {
  const lines = await asMacos(`const share = new gl.HeadlessContext();
    attempt({ share, contextVersionMajor: 2 });
    console.log(drawn(4).join());
    share.destroy();`);
  assertEquals(lines.filter((line) => !line.includes("accelerated")), [
    ...["choose 3200 offline", "create", "free format", "current"],
    ...["choose 1000 offline", "create shared", "free format", "current"],
    ...["CGL refused (invalid share context)", "4,0,255,255", "release", "destroy"],
  ]);
});

test("what macOS lacks is refused with the reason, before CGL is asked", async () => {
  const lines = await asMacos(`attempt({ contextVersionMajor: 4, contextVersionMinor: 3 });
    attempt({ contextVersionMinor: 0 });
    attempt({ openglProfile: "compatibility" });
    attempt({ clientApi: "opengl-es" });`);
  assertEquals(lines, [
    "macOS has only OpenGL 2.1, and 3.2 to 4.1",
    "macOS has only OpenGL 2.1, and 3.2 to 4.1",
    "macOS has the compatibility functions only in OpenGL 2.1",
    "macOS has OpenGL ES only through ANGLE, with contextCreationApi",
  ]);
});
