// What GLSL ES and WebGL forbid. A desktop compiler would let most of it pass.
import { assertEquals } from "@std/assert";
import { isReservedName, isValidName } from "../../../webgl/shader/mod.ts";
import { testOnEachTarget } from "./driver.ts";
import { assertAccepted, assertRefused, V100, V300 } from "./support.ts";

const VERTEX = { stage: "vertex" };
const inMain = (body) => `void main() { ${body} }`;
const withMain = (globals) => `${globals} void main() {}`;

Deno.test("expressions are typed strictly, with no implicit conversion", () => {
  const cases = [
    ["float x = 1;", "cannot convert from int to float"],
    ["vec2(1) + ivec2(1);", "wrong operand types: vec2 and ivec2"],
    ["vec2(1) * mat3(1);", "wrong operand types"],
    ["vec2 v; v *= mat2(1) * v.x; v.x *= v;", "'*=' : wrong operand types"],
    ["true + true;", "wrong operand types"],
    ["vec2(1) < vec2(2);", "wrong operand types"],
    ["!1;", "wrong operand type"],
    ["pow(2.0, 2);", "no matching overloaded function takes (float, int)"],
    ["if (1) {}", "must be a bool"],
    ["true ? 1 : 1.0;", "wrong operand types"],
    ["vec3(1, 2);", "not enough components"],
    ["vec2(1, 2, 3);", "too many arguments"],
    ["mat2(mat2(1), 1);", "a matrix must be the only argument"],
    ["vec2(1).z;", "not a swizzle"],
    ["vec2(1).xg;", "not a swizzle"],
    ["float x; x.x;", "has no fields"],
    ["vec2 v; v.xx = v;", "the swizzle repeats"],
    ["1 = 2;", "l-value required"],
    ["const int n = 1; n++;", "'n' is a constant"],
    ["gl_FragCoord.x = 1.0;", "is an input"],
    ["float a[2]; a[2];", "index 2 is out of range"],
    ["vec4(1)[int(cos(0.0)) - 2];", "index -1 is out of range"],
    ["int n = 2; float a[n];", "constant integer expression"],
    ["float a[0];", "at least 1"],
    ["float a[2][2];", "syntax error"],
    ["float x; const float y = x;", "needs a constant value"],
    ["int a; int a;", "redefinition"],
    ["for (int i = 0; i < 2; i++) { int i; }", "redefinition"],
    ["{ int a; } a;", "undeclared identifier"],
    ["break;", "only in a loop"],
    ["return 1;", "returns no value"],
    ["09;", "not a valid number"],
    ["4294967296;", "does not fit"],
    ["uniform float u;", "only outside functions"],
    ["gl_ModelViewMatrix;", "undeclared identifier"],
    ["double d;", "reserved word"],
  ];
  for (const version of [V100, V300]) {
    for (const [body, reason] of cases) assertRefused(version + inMain(body), reason);
  }
});

Deno.test("declarations follow GLSL ES and WebGL", () => {
  const nested = "struct A { int a; }; struct B { A a; }; struct C { B b; }; struct D { C c; };";
  const cases = [
    ["float webgl_x;", "reserved"],
    ["struct S { int _webgl_x; };", "reserved"],
    ["void gl_f() {}", "reserved"],
    ["int class;", "reserved word"],
    [nested + "struct E { D d; };", "nest more than 4"],
    ["struct A { struct B { int b; } b; };", "cannot be defined inside"],
    ["sampler2D s;", "must be a uniform or a parameter"],
    ["uniform float u = 1.0;", "cannot have an initialiser"],
    ["uniform sampler2D s; void f() { s == s; }", "wrong operand types"],
    ["void f(out sampler2D s) {}", "cannot be 'out'"],
    ["void f(out int n) { f(1); }", "l-value required"],
    ["void f(const int n) { n = 1; }", "const parameter"],
    ["void f(int n) { int n; }", "redefinition"],
    ["void g(); void f() { g(); } void g() { f(); }", "no recursion"],
    ["void f() {} void f() {}", "already has a body"],
    ["int f(); float f() { return 1.0; }", "differs from its declaration"],
    ["int f() {}", "never returns"],
    ["float sin(float x) { return x; }", "cannot be redefined"],
    ["int f() { return 1; } int n = f();", "constant expression"],
    ["highp bool b;", "has no precision"],
    ["precision highp vec2;", "default precision"],
  ];
  for (const version of [V100, V300]) {
    assertAccepted(version + withMain(nested));
    for (const [globals, reason] of cases) assertRefused(version + withMain(globals), reason);
  }
  assertRefused("", "'main' : the shader has no such function");
  assertRefused("int main() { return 0; }", "return void");
  assertRefused("void f(); void main() { f(); }", "has no body");
  assertRefused(withMain("vec2 v;"), "no precision specified for float");
  assertRefused(inMain("{ precision highp float; } float x;"), "no precision specified");
  assertRefused(inMain("discard;"), "only in a fragment shader", VERTEX);
});

Deno.test("GLSL ES 1.00 has none of 3.00's additions, and only Appendix A's loops and indices", () => {
  for (
    const [body, reason] of [
      ["1 % 2;", "no such operator"],
      ["1.0f;", "no suffixes"],
      ["uint n;", "undeclared identifier"],
      ["float[2] a;", "array types"],
      ["float a[2], b[2]; a = b;", "wrong operand types"],
      ["float a[2]; a.length();", "no methods"],
      ["round(1.0);", "no such function"],
      ["int a__b;", "two underscores"],
      ["while (true) {}", "no loop but 'for'"],
      ["do {} while (true);", "no loop but 'for'"],
      ["int i; for (i = 0; i < 2; i++) {}", "must start by declaring"],
      ["for (int i = 0, j = 0; i < 2; i++) {}", "must start by declaring"],
      ["int n = 2; for (int i = 0; i < n; i++) {}", "compare 'i' with a constant"],
      ["for (int i = 1; i < 9; i *= 2) {}", "the step"],
      ["for (int i = 0; i < 2; i++) i = 3;", "the index of this loop"],
      ["int n = 0; vec2(1)[n];", "constants and loop indices"],
      ["gl_FragData[1];", "out of range"],
      ["gl_FragColor = gl_FragData[0];", "both gl_FragColor and gl_FragData"],
    ]
  ) assertRefused(V100 + inMain(body), reason);
  const indexed = `uniform vec4 u[2]; uniform int n; ${inMain("u[n];")}`;
  assertAccepted(indexed, VERTEX);
  assertRefused(V100 + indexed, "constants and loop indices");
  assertRefused(withMain("varying int n;"), "a varying cannot be int");
  assertRefused(withMain("attribute vec2 a[2];"), "an attribute cannot be", VERTEX);
  assertRefused(V100 + withMain("attribute vec2 a;"), "only a vertex shader");
  assertRefused(V100 + withMain("varying float v; float g = v;"), "constant expression");
});

Deno.test("GLSL ES 3.00 has rules of its own", () => {
  for (
    const [globals, reason] of [
      ["varying float v;", "expected a type"],
      ["in int n;", "must be flat"],
      ["in bool b;", "cannot hold a bool"],
      ["invariant in float v;", "cannot be invariant"],
      ["layout(location = 0) in float v;", "only attributes and fragment outputs"],
      ["out mat2 m;", "a fragment output cannot be mat2"],
      ["out vec4 a, b;", "each needs layout"],
      ["layout(location = 0) out vec4 a[2]; layout(location = 1) out vec4 b;", "belongs to 'a'"],
      ["layout(location = 4) out vec4 a;", "there are 4 draw buffers"],
      ["layout(packed) uniform B { int n; };", "only the std140"],
      ["layout(binding = 0) uniform sampler2D s;", "no such layout qualifier"],
      ["uniform B { sampler2D s; };", "cannot hold a sampler"],
      ["uniform B { int n; } b; void f() { b; }", "a block is not a value"],
      ["uniform sampler3D s;", "no precision specified for sampler3D"],
      ["uniform float u; float g = u;", "constant expression"],
      ["int sin(int x) { return x; }", "cannot be redefined"],
      ["float a[];", "needs a size"],
      ["const int n = (1, 2);", "needs a constant value"],
      ["uniform sampler2D s[2]; void f(int i) { textureSize(s[i], 0); }", "constant index"],
      ["uniform B { int n; } b[2]; void f(int i) { b[i].n; }", "constant index"],
      ["uniform sampler2D s; void f() { textureOffset(s, vec2(0), ivec2(8)); }", "from -8 to 7"],
      ["uniform sampler2D s; void f(ivec2 o) { textureOffset(s, vec2(0), o); }", "a constant"],
      ["void f(int a[2]) { true ? a : a; }", "wrong operand types"],
      ["void g() {} void f() { g(), g(); }", "wrong operand types"],
      ["void f() { 1 + 1u; }", "wrong operand types"],
      ["void f() { gl_FragColor; }", "undeclared identifier"],
      ["void f() { switch (1) { case 1: case 2 - 1: break; } }", "has this label already"],
      ["void f() { switch (1) { case 1u: break; } }", "constant int"],
      ["void f() { switch (1) { case 1: } }", "must follow the last label"],
      ["void f() { switch (1) { case 1: { case 2: break; } } }", "reserved word"],
    ]
  ) assertRefused(V300 + withMain(globals), reason);
});

testOnEachTarget(
  "unusual but valid source reaches the driver in a form that it takes",
  (driver) => {
    for (
      const source of [
        V100 + inMain("float; float, a = 1.0; struct S { int n; }, s; if (true); else;"),
        V100 + inMain("const float a = (0.0, 1.0); float b[(2, 3)]; b[2] = a;"),
        V100 + "void f() {} int sin(int x) { return x; };" +
        inMain("true ? f() : f(); sin(1); sin(1.0);"),
        V100 + "struct S { int n; } f(void) { return S(1); }" + inMain("f().n;"),
        V100 + "uniform sampler2D s; void f(sampler2D, float[2]) {}" +
        inMain("s; float a[2]; f(s, a);"),
        V100 + "invariant gl_FragColor, gl_FragData;" +
        inMain("gl_FragColor.x = gl_DepthRange.far;"),
        V300 + inMain("float[] a = float[](1.0, 2.0), b = float[1](1.0); int c[a.length()]; c[1];"),
        V300 + inMain("switch (1) {} switch (1u) { default: float; } for (;;) break;"),
        V300 + inMain("const uint n = packHalf2x16(vec2(1)); float a[n >> 28]; a[2];"),
        V300 + "struct S { vec2 v; }; centroid in S s; int a__b;" + inMain("gl_FragDepth = s.v.x;"),
      ]
    ) driver.compile(source, { webgl: source.startsWith(V300) ? 2 : 1 });
  },
);

Deno.test("a function that nothing calls is checked, and left out of the driver's code", () => {
  const { code } = assertAccepted(`void spare() {} void wanted() {} ${inMain("wanted();")}`);
  assertEquals([code.includes("spare"), code.includes("wanted")], [false, true]);
  assertRefused(withMain("void spare() { 1 + 1.0; }"), "wrong operand types");
});

Deno.test("reflection gives the user's names, with types, locations and static use", () => {
  const summary = (list) => list.map((v) => [v.name, v.type, v.arraySize, v.location, v.used]);
  const shader = assertAccepted(`${V300} in vec2 uv; uniform mat3 m[2]; uniform B { int n; } b[3];
    layout(location = 1) out uvec4 id[2]; ${inMain("id[0].x = uint(uv.x);")}`);
  assertEquals(summary(shader.inputs), [["uv", 0x8b50, 0, -1, true]]);
  assertEquals(summary(shader.uniforms), [["m", 0x8b5b, 2, -1, false]]);
  assertEquals(summary(shader.outputs), [["id", 0x8dc8, 2, 1, true]]);
  assertEquals(shader.blocks.map((b) => [b.name, b.arraySize, b.fields[0].name]), [["B", 3, "n"]]);
  const old = assertAccepted(inMain("gl_FragColor = vec4(1);"));
  assertEquals(summary(old.outputs), [["gl_FragColor", 0x8b52, 0, 0, true]]);
  assertEquals(assertAccepted(inMain("")).outputs, []);
});

Deno.test("the names that the API takes are checked for their characters and prefixes", () => {
  assertEquals(["a[0].b", "", "a b\n", "a$", "é", '"', "\0"].map(isValidName), [
    ...[true, true, true],
    ...[false, false, false, false],
  ]);
  assertEquals(["gl_a", "webgl_a", "_webgl_a", "glow"].map(isReservedName), [
    true,
    true,
    true,
    false,
  ]);
});
