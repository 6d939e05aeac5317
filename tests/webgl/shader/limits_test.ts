// Sources that are deep, huge, or small and explosive. Without its limit, each would overflow a
// stack, exhaust memory or outlast the test's deadline.
import { assertAccepted, assertRefused, V100, V300 } from "./support.ts";
import { testOnEachTarget } from "./driver.ts";

const inMain = (body) => `${V300} uniform float u; void main() { ${body} }`;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n") + "\n";
const nest = (depth, open, middle, close) => open.repeat(depth) + middle + close.repeat(depth);
const chain = (depth, calls) =>
  "void f0() {}\n" + lines(depth, (i) => `void f${i + 1}() { ${`f${i}();`.repeat(calls)} }`) +
  `void main() { f${depth}(); }`;

const NESTINGS = [
  (n) => inMain(nest(n, "(", "u", ")") + ";"),
  (n) => inMain(nest(n, "sin(", "u", ")") + ";"),
  (n) => inMain("int a[1];" + nest(n, "a[", "0", "]") + ";"),
  (n) => inMain(nest(n, "- ", "u", "") + ";"),
  (n) => inMain("float x;" + nest(n, "x = ", "u", "") + ";"),
  (n) => inMain(nest(n, "u > 0.0 ? u : ", "u", "") + ";"),
  (n) => inMain(nest(n, "{", "", "}")),
  (n) => inMain(nest(n, "if (u > 0.0) {} else ", "{}", "")),
  (n) => `#if ${nest(n, "(", "1", ")")}\n#endif\nvoid main() {}`,
  (n) => `#define F(x) x\nint a = ${nest(Math.min(n, 500), "F(", "1", ")")}; void main() {}`,
  (n) => chain(n, 1),
];

Deno.test("nesting is refused beyond 256 levels", () => {
  for (const source of NESTINGS) {
    assertRefused(source(260), "more than 256 deep");
    assertRefused(source(20_000), "more than 256 deep");
  }
  assertRefused(inMain(nest(20_000, "int[", "1", "](1)[0]") + ";"), "more than 256 deep");
});

testOnEachTarget("the driver takes nesting and sums that are just within the limits", (driver) => {
  for (const source of NESTINGS) driver.compile(source(250));
  driver.compile(inMain("u" + " + u".repeat(1024) + ";"));
});

Deno.test("an expression is refused beyond 1024 operators in a row", () => {
  for (const tail of [" + u", ", u"]) {
    assertRefused(inMain("u" + tail.repeat(1025) + ";"), "more than 1024 operators");
  }
  assertRefused(inMain("vec2(u)" + ".yx".repeat(100_000) + ";"), "more than 1024 operators");
});

Deno.test("a huge source is refused", () => {
  assertAccepted("void main() {}".padEnd(4_000_000));
  assertRefused("void main() {}".padEnd(4_000_001), "may have 4000000 characters");
  assertRefused(";".repeat(1_000_001), "more than 1000000 tokens");
});

Deno.test("macros that multiply are refused, even if they come to nothing", () => {
  const doubling = lines(60, (i) => `#define M${i + 1} M${i} M${i}`);
  assertRefused(`#define M0 x\n${doubling}M60`, "more than 1000000 tokens");
  assertRefused(`#define M0\n${doubling}#if M60\n#endif`, "more than 1000000 tokens");
  assertRefused(`#define F(x) x x\n${nest(60, "F(", "1", ")")}`, "more than 1000000 tokens");
});

Deno.test("calls that multiply when they are inlined are refused", () => {
  assertRefused(chain(60, 2), "once its calls are inlined");
});

Deno.test("huge variables and constants are refused", () => {
  assertAccepted(inMain("vec4 a[65536];"));
  assertRefused(inMain("float a[65537];"), "may have 65536 elements");
  assertRefused(inMain("mat4 a[65536];"), "may hold 262144 numbers");
  assertRefused(inMain("struct S { vec4 a[65536], b; };"), "may hold 262144 numbers");
  const list = (value) => Array(100).fill(value).join();
  const big = `struct S { mat4 m[100]; }; const S s = S(mat4[](${list("mat4(1)")}));
    const S all[] = S[](${list("s")});`;
  assertRefused(inMain(big + "all == all;".repeat(50_000)), "over 4000000 numbers");
});

Deno.test("sampler choices that multiply are refused", () => {
  const lookups = nest(30, "texture2D(s[i], ", "vec2(0)", ").xy");
  const loop = `for (int i = 0; i < 8; i++) ${lookups};`;
  assertRefused(
    `${V100} uniform sampler2D s[8]; void main() { ${loop} }`,
    "the translation is over",
  );
});

Deno.test("long names that multiply are refused before they outgrow a string", () => {
  const long = (letter) => letter.repeat(1000);
  const fields = (count, letter) => lines(count, (i) => `${i > 0 ? "," : ""}${long(letter)}${i}`);
  const structs = `struct A { float ${fields(65, "a")}; }; struct B { A ${fields(63, "b")}; };
    struct C { B ${fields(63, "c")}; }; C c;`;
  assertRefused(inMain(structs), "the translation is over");
  const many = `struct ${long("S")} { int n; } s; void f() { f(${Array(400_000).fill("s")}); }`;
  assertRefused(many, "at most 256 arguments");
});
