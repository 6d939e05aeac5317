import { assertEquals, assertMatch } from "@std/assert";
import { Preprocessor } from "../../../webgl/shader/source/preprocessor.ts";
import { assertAccepted, assertRefused, compile, V100, V300 } from "./support.ts";

const MAIN = "\nvoid main() {}";

/** What the parser is given, with a space between tokens. */
function preprocess(source) {
  const tokens = new Preprocessor(source, { webgl: 2, extensions: new Set() }).run();
  return tokens.map(({ text }) => text).join(" ").trim();
}

Deno.test("tokens are the longest that fit, and comments and continuations vanish", () => {
  assertEquals(preprocess("a<<=b+++1.e-3-.5 0xe+1 x^^y"), "a <<= b ++ + 1.e-3 - .5 0xe + 1 x ^^ y");
  assertEquals(preprocess("a/* \n # é */b// $ \\\n c\r\nd\\\r\ne\rf"), "a b de f");
});

Deno.test("macros expand as in C", () => {
  for (
    const [source, expected] of [
      ["#define A B + 1\n#define B 2\nA", "2 + 1"],
      ["#define A A B\n#define B A\nA", "A A"],
      ["#define F(x, y) y x\nF((1, 2), F(3, 4))", "4 3 ( 1 , 2 )"],
      ["#define F (x) x\nF", "( x ) x"],
      ["#define F(x) [x]\nF + F\n() F", "F + [ ] F"],
      ["#define F(x) x\n#define G F\nG(G)(1)", "F ( 1 )"],
      ["#define F() 1\n#define F() 1\nF()\n#undef F\nF()", "1 F ( )"],
      ["#define F(x) x\nF(\n#ifdef F\n1\n#else\n2\n#endif\n)", "1"],
      ["#define A 1 /*\n*/ 2\nA", "1 2"],
      [
        "#define L __LINE__\n\nL __FILE__ __VERSION__ GL_ES\n#line 20 3\nL __FILE__",
        "3 0 100 1 20 3",
      ],
      ["#version 300 es\n__VERSION__", "300"],
    ]
  ) assertEquals(preprocess(source), expected, source);
});

Deno.test("conditionals choose one branch, and what they skip may hold anything", () => {
  for (
    const [source, expected] of [
      ["#if 0\na\n#elif 2 > 1\nb\n#elif 1 / 0\nc\n#else\nd\n#endif", "b"],
      ['#if 0\n#if $\n#else $\n#endif\n"é\n#what\n#else\na\n#endif', "a"],
      ["#if 0\n/*\n#else\n*/\n#endif\na", "a"],
      ["#if 0\n// /*\n/**/ # else\na\n#endif", "a"],
      ["#define A\n#if defined A && !defined(B) || UNSET\na\n#endif", "a"],
      ["#if (1 + 2 * 3 << 1) == 14 && -7 / 2 == -3 && (~0 & 0x10 | 010) == 24\na\n#endif", "a"],
    ]
  ) assertEquals(preprocess(source), expected, source);
});

Deno.test("a wrong directive is refused", () => {
  for (
    const [source, reason] of [
      ["#if 1", "no #endif"],
      ["#endif", "no #if"],
      ["#if 1\n#else\n#elif 1\n#endif", "cannot follow #else"],
      ["#if UNSET\n#endif", "'UNSET' : no such macro"],
      ["#if 1 % 0\n#endif", "division by zero"],
      ["#if 1.0\n#endif", "not a 32-bit integer"],
      ["#if 1 1\n#endif", "unexpected"],
      ["#define D defined(A)\n#if D\n#endif", "must not produce"],
      ["#define defined 1", "reserved"],
      ["#define GL_MINE 1", "reserved"],
      ["#undef GL_ES", "predefined"],
      ["#define A 1\n#define A 2", "redefined"],
      ["#define F(a, a) a", "a name of its own"],
      ["#define F(a) a\nF(1, 2)", "takes 1 arguments, not 2"],
      ["#define F(a) a\nF(", "never closed"],
      ["#include <common>", "no such directive"],
      ["#error not  on this GPU", "not on this GPU"],
      ["#version 330", "not '330'"],
      ["\n#version 300 es", "very first line"],
      ["#define A\n#version 100", "before everything"],
      ["/*", "never closed"],
      ["float é;", "U+00E9"],
    ]
  ) assertRefused(source + MAIN, reason);
  assertRefused(V300 + MAIN, "WebGL 1 takes '100'", { webgl: 1 });
});

Deno.test("an error has the user's line number", () => {
  const line = (source) => Number(/^ERROR: 0:(\d+): /.exec(compile(source).log)[1]);
  assertEquals(line("/*\n\n*/ // \\\n\r\n#if 0\n\nskipped\\\n\n#endif\rint a = b;"), 10);
  assertEquals(line("#define BAD \\\n b\n\nint a =\n BAD;"), 5);
  assertEquals(line("#line 100\n\nint a = b;"), 101);
});

Deno.test("a token may have 256 characters in WebGL 1 and 1024 in WebGL 2", () => {
  for (const [webgl, length] of [[1, 256], [2, 1024]]) {
    assertAccepted(`int ${"a".repeat(length)};${MAIN}`, { webgl });
    assertRefused(`int ${"a".repeat(length + 1)};${MAIN}`, "longer than", { webgl });
    assertRefused(`#define ${"A".repeat(length + 1)}${MAIN}`, "longer than", { webgl });
  }
});

Deno.test("an extension needs both getExtension and #extension", () => {
  const enabled = { webgl: 1, extensions: ["OES_standard_derivatives"] };
  const directive = (behavior) => `\n#extension GL_OES_standard_derivatives : ${behavior}\n`;
  const use = `${V100} void main() { gl_FragColor = vec4(dFdx(1.0)); }`;
  const probe = `#ifndef GL_OES_standard_derivatives\n#error absent\n#endif${MAIN}`;
  assertAccepted(directive("require") + use, enabled);
  assertAccepted(use + directive("enable"), enabled);
  assertAccepted(probe, enabled);
  assertRefused(probe, "absent", { webgl: 1 });
  assertRefused(use, "no such function", enabled);
  assertRefused(directive("enable") + directive("disable") + use, "no such function", enabled);
  assertRefused(directive("require") + use, "getExtension was not called", { webgl: 1 });
  assertRefused(directive("enable") + use, "no such function", { webgl: 1 });
  assertMatch(assertAccepted(directive("enable") + MAIN).log, /^WARNING: 0:2: /);
  assertRefused(V300 + directive("enable") + MAIN, "before any code");
});
