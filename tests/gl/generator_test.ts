import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { emitModules } from "../../scripts/gl/modules.ts";
import { referencePage } from "../../scripts/gl/reference.ts";
import { formatRegistry, parseRegistry, PINNED } from "../../scripts/gl/registry.ts";
import { readXml, SYSTEM_XML } from "../../scripts/gl/xml.ts";
import * as compat from "../../gl/compat/mod.ts";
import * as gl from "../../gl/mod.ts";

const pinned = Deno.readTextFileSync(PINNED);
const registry = parseRegistry(pinned);
const command = (name) => registry.commands.find((it) => it.name === name);

Deno.test("the pinned registry agrees with the system's gl.xml on all that core versions fix", () => {
  const system = readXml(Deno.readTextFileSync(SYSTEM_XML));
  // Revisions rename parameters, mend lengths, and swap one 32-bit type for another.
  const shape = (type) =>
    type.replace(/GL(enum|bitfield|u?int|sizei)\b/, "32").replace(/const|\s/g, "");
  const facts = ({ commands }) =>
    commands.filter(({ legacy }) => !legacy).map(({ name, gl, es, result, parameters }) =>
      [name, gl, es, shape(result), ...parameters.map(({ type }) => shape(type))].join(" ")
    );
  assertEquals(facts(registry), facts(system));
  const values = new Map(system.constants.map(({ name, value }) => [name, BigInt(value)]));
  const common = registry.constants.filter(({ name }) => values.has(name));
  assert(common.length > 1800);
  assertEquals(common.filter(({ name, value }) => values.get(name) !== BigInt(value)), []);
});

Deno.test("the registry's text form loses nothing", () => {
  assertEquals(formatRegistry(registry), pinned);
});

Deno.test("gl has the 657 commands of OpenGL 4.6 core and the 358 of ES 3.2, and compat the rest", () => {
  const count = (module, which) =>
    registry.commands.filter(which)
      .filter(({ name }) => typeof module[name[0].toLowerCase() + name.slice(1)] === "function")
      .length;
  assertEquals(count(gl, (it) => it.gl !== ""), 657);
  assertEquals(count(gl, (it) => it.es !== ""), 358);
  assertEquals(count(compat, (it) => it.gl !== ""), 1048);
  assertEquals([gl.TRIANGLES, gl.INVALID_INDEX, gl.TIMEOUT_IGNORED], [
    4,
    2 ** 32 - 1,
    2n ** 64n - 1n,
  ]);
  assertEquals([compat.MODELVIEW, compat.GL_2D, "MODELVIEW" in gl], [0x1700, 0x600, false]);
});

Deno.test("the generator fails on a pointer that no rule covers", () => {
  for (const length of ["", "COMPSIZE(mood)", "nowhere"]) {
    const parameters = [{ name: "things", type: "const GLfloat *", length }];
    const commands = [{ ...command("Flush"), name: "Novelty", parameters }];
    assertThrows(
      () => emitModules({ ...registry, commands }),
      Error,
      "the pointer things of glNovelty",
    );
  }
});

Deno.test("each function's documentation gives its version and reference", () => {
  const types = Deno.readTextFileSync(
    new URL("../../gl/generated/functions.d.ts", import.meta.url),
  );
  const documented = types.match(/since OpenGL [^]*?@see https:\S+\n \*\/\nexport function/g);
  assertEquals(documented.length, types.match(/^export function (?!supports)/gm).length);
  assertStringIncludes(types, "`glDispatchCompute`, since OpenGL 4.3, OpenGL ES 3.1.");
});

Deno.test("a function links to the page of its family", () => {
  const pages = {
    Clear: "gl4/html/glClear.xhtml",
    UniformMatrix4fv: "gl4/html/glUniform.xhtml",
    GetInteger64i_v: "gl4/html/glGet.xhtml",
    TextureParameterIuiv: "gl4/html/glTexParameter.xhtml",
    NamedBufferSubData: "gl4/html/glBufferSubData.xhtml",
    EndQuery: "gl4/html/glBeginQuery.xhtml",
    GetQueryiv: "gl4/html/glGetQueryiv.xhtml",
    BlendBarrier: "es3/html/glBlendBarrier.xhtml",
    Vertex3fv: "gl2.1/xhtml/glVertex.xml",
  };
  for (const [name, page] of Object.entries(pages)) {
    assertEquals(
      referencePage(command(name)),
      `https://registry.khronos.org/OpenGL-Refpages/${page}`,
    );
  }
  assertMatch(referencePage(command("SpecializeShader")), /glspec46\.core\.pdf$/);
});
