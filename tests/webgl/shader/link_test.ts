import { assertEquals, assertStringIncludes } from "@std/assert";
import { checkLink } from "../../../webgl/shader/mod.ts";
import { assertAccepted, compile, LIMITS, V100, V300 } from "./support.ts";

/** A shader that uses every variable whose name starts with `used`. */
function shader(version, globals, stage) {
  const uses = [...globals.matchAll(/\bused\w*/g)].map(([name]) => name + ";").join(" ");
  return assertAccepted(`${version} ${globals} void main() { ${uses} }`, { stage });
}

function link(version, vertex, fragment, bindings = {}, limits = {}) {
  return checkLink(shader(version, vertex, "vertex"), shader(version, fragment, "fragment"), {
    limits: { ...LIMITS, ...limits },
    bindings: new Map(Object.entries(bindings)),
  });
}

/** An empty `reason` means that the shaders link. */
function assertLink(log, reason) {
  if (reason) assertStringIncludes(log, reason);
  else assertEquals(log, "");
}

Deno.test("both shaders must have compiled, in one version", () => {
  const options = { limits: LIMITS, bindings: new Map() };
  const vertex = shader(V100, "", "vertex");
  assertLink(checkLink(vertex, compile("?"), options), "the fragment shader did not compile");
  assertLink(checkLink(vertex, shader(V300, "", "fragment"), options), "version 100");
});

Deno.test("varyings must agree", () => {
  for (
    const [version, vertex, fragment, reason] of [
      [V100, "", "varying vec2 spare;", ""],
      [V100, "", "varying vec2 used;", "'used' is not declared"],
      [V100, "varying highp vec2 used;", "varying lowp vec2 used;", ""],
      [V100, "varying vec3 v;", "varying vec2 v;", "type (vec3 and vec2)"],
      [V100, "varying vec2 v[2];", "varying vec2 v[3];", "array size (2 and 3)"],
      [V100, "invariant varying vec2 v;", "varying vec2 v;", "invariance"],
      [V100, "", "invariant gl_FragCoord;", "only if gl_Position is"],
      [V100, "invariant gl_Position;", "invariant gl_FragCoord;", ""],
      [V300, "invariant out vec2 v;", "in vec2 v;", ""],
      [V300, "flat out vec2 v;", "in vec2 v;", "interpolation"],
    ]
  ) assertLink(link(version, vertex, fragment), reason);
});

Deno.test("uniforms and blocks must agree", () => {
  const struct = (member) => `struct S { ${member}; }; uniform S used;`;
  for (
    const [vertex, fragment, reason] of [
      ["uniform vec2 u;", "uniform vec3 u;", "type (vec2 and vec3)"],
      ["uniform int used;", "uniform int used;", "precision (highp and mediump)"],
      ["uniform int u;", "uniform int u;", ""],
      ["in vec2 used;", "uniform vec3 used;", ""],
      [struct("vec2 a"), struct("vec2 a"), ""],
      [struct("vec2 a"), struct("vec2 b"), "members ('a' and 'b')"],
      [struct("vec2 a"), struct("lowp vec2 a"), "member 'a', in its precision"],
      ["uniform B { mat2 m; } one;", "uniform B { mat2 m; } other;", ""],
      ["uniform B { mat2 m; };", "uniform B { layout(row_major) mat2 m; };", "matrix order"],
      ["uniform B { mat2 m; };", "uniform B { mat2 m, n; };", "number of members"],
      ["uniform B { mat2 m; };", "uniform mat2 m;", "not in the same block"],
    ]
  ) assertLink(link(V300, vertex, fragment), reason);
});

Deno.test("attributes must not overlap or pass the limit", () => {
  const two = "attribute mat2 usedA; attribute vec2 usedB, spare;";
  assertLink(link(V100, two, "", { usedA: 0, usedB: 2, spare: 0 }), "");
  assertLink(link(V100, two, "", { usedA: 0, usedB: 1 }), "both have location 1");
  assertLink(link(V100, two, "", { usedA: 15 }), "needs location 16");
  assertLink(link(V100, two, "", {}, { maxVertexAttribs: 2 }), "need 3 locations");
  const placed = "layout(location = 1) in vec2 a; in vec2 b;";
  assertLink(link(V300, placed, "", { a: 0, b: 0 }), "");
  assertLink(link(V300, placed, "", { b: 1 }), "both have location 1");
});

Deno.test("uniforms and varyings must fit by the packing rule", () => {
  for (
    const [declarations, rows] of [
      ["vec4 usedA[3]; mat3 usedB; float usedC[3]", 6],
      ["vec3 usedA[4]; vec2 usedB", 5],
      ["mat2 usedA; float usedB", 3],
      ["vec2 usedA[3]; vec2 usedB[2]; vec2 usedC; vec4 spare[9]", 3],
      ["float usedA[5]; float usedB", 5],
      ["vec2 usedA[2]; float usedB[3]; float usedC[3]; float usedD; float usedE", 3],
    ]
  ) {
    const as = (storage) => declarations.split("; ").map((d) => `${storage} ${d};`).join(" ");
    for (const [limit, reason] of [[rows, ""], [rows - 1, "do not fit"]]) {
      assertLink(link(V100, as("uniform"), "", {}, { maxVertexUniformVectors: limit }), reason);
      assertLink(link(V100, "", as("uniform"), {}, { maxFragmentUniformVectors: limit }), reason);
      assertLink(
        link(V100, as("varying"), as("varying"), {}, { maxVaryingVectors: limit }),
        reason,
      );
    }
  }
  const lights = "struct Light { vec3 color; float power; }; uniform Light used[8];";
  assertLink(link(V100, lights, "", {}, { maxVertexUniformVectors: 8 }), "");
  assertLink(link(V100, lights, "", {}, { maxVertexUniformVectors: 7 }), "do not fit");
});
