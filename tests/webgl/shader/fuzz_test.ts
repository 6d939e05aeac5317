// Damages valid shaders at random. The pass must never throw, and the driver must take whatever it
// accepts. GLAZIER_FUZZ_RUNS and GLAZIER_FUZZ_SEED give a longer run, or another one.
import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { testOnEachTarget } from "./driver.ts";
import { compile } from "./support.ts";

const numRuns = Number(Deno.env.get("GLAZIER_FUZZ_RUNS") ?? 2000);
const seed = Number(Deno.env.get("GLAZIER_FUZZ_SEED") ?? 15);

const extensions = ["OES_standard_derivatives", "WEBGL_draw_buffers", "WEBGL_multi_draw"];

const SEEDS = [{
  stage: "vertex",
  webgl: 1,
  source: `#define SCALE(v, k) ((v) * (k))
    attribute vec4 p; uniform mat4 m[2]; uniform int n; invariant varying vec2 uv;
    struct S { float a[2]; ivec2 b; }; const int N = 1 + 1; float g = float(n);
    void set(out S s, const in float x) { s.a[1] = x; }
    void main() { S s; set(s, g); uv = SCALE(p.xy, s.a[N - 1]); gl_Position = m[n] * p; }`,
}, {
  stage: "fragment",
  webgl: 1,
  source: `#extension GL_EXT_draw_buffers : enable
    precision mediump float; uniform sampler2D t[2]; varying vec2 uv;
    #if defined(GL_ES) && __VERSION__ < 300
    vec4 look(sampler2D s) { return texture2D(s, uv, 1.0); }
    #endif
    void main() { for (int i = 0; i < 2; i++) { if (uv.x > .5) discard; else gl_FragData[i] = look(t[i]); } }`,
}, {
  stage: "vertex",
  webgl: 2,
  source: `#version 300 es
    layout(location = 1) in uvec2 id; flat out int k; centroid out vec3 v[2];
    layout(std140, row_major) uniform B { mat2x3 m; float w[2]; } b[2];
    int[2] pair(int x); const float c[] = float[](1., sin(2.));
    void main() { k = pair(gl_VertexID)[id.x >> 1u] % 3; v[k] = b[1].m * vec2(c[k], c.length()); }
    int[2] pair(int x) { return int[2](x, ~x); }`,
}, {
  stage: "fragment",
  webgl: 2,
  source: `#version 300 es
    precision highp float; uniform lowp sampler2DShadow s; flat in int k; out vec4 color;
    struct P { vec2 at; bool on; }; uniform P ps[2];
    void main() {
      P p = k > 0 ? ps[k] : P(unpackHalf2x16(uint(k)), true); int n = 0; float w;
      switch (k) { case 1: n++; break; default: do { n += 2; } while (n < 9 && p != ps[0]); }
      while (bool go = n-- > 0) color.zx += modf(textureOffset(s, vec3(p.at, n), ivec2(1)), w), w;
    }`,
}];

const split = (source) => source.match(/#version.*\n|[\w.]*\d[\w.]*|#?\w+|[-+*/<>=!&|^%]+|[\S\n]/g);
const WORDS = [...new Set(SEEDS.flatMap(({ source }) => split(source)))]
  .concat(
    split("\\ /* // é $ 0 -1 1e99 0x80000000 4294967295u void struct inout continue #else #undef"),
  );

const place = fc.noBias(fc.nat(9999));
const edit = fc.record({
  kind: fc.constantFrom("replace", "swap", "swap", "insert", "delete", "copy"),
  at: place,
  from: place,
  length: fc.integer({ min: 1, max: 8 }),
});

function damage(source, edits) {
  const tokens = split(source);
  const classOf = (token) => /^\.?\d/.test(token) ? "number" : /^\w/.test(token) ? "word" : "sign";
  for (const { kind, at, from, length } of edits) {
    const i = at % tokens.length;
    const alike = (kind === "swap" ? tokens : WORDS).filter((t) =>
      classOf(t) === classOf(tokens[i])
    );
    if (kind === "delete") tokens.splice(i, length);
    else if (kind === "insert") tokens.splice(i, 0, WORDS[from % WORDS.length]);
    else if (kind === "copy") {
      tokens.splice(i, 0, ...tokens.slice(from % tokens.length).slice(0, length));
    } else tokens[i] = alike[from % alike.length];
  }
  // Joining with spaces would turn a macro's parameters into its body.
  return tokens.join(" ").replace(/(#define \w+) \(/g, "$1(");
}

testOnEachTarget(
  "a damaged shader is refused with a line number, or suits the driver",
  (driver) => {
    for (const { source, ...options } of SEEDS) {
      driver.compile(damage(source, []), { ...options, extensions });
    }
    let accepted = 0;
    const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
    const property = fc.property(
      fc.constantFrom(...SEEDS),
      edits,
      ({ source, ...options }, edits) => {
        const damaged = damage(source, edits);
        const shader = compile(damaged, { ...options, extensions, target: driver.target });
        if (!shader.ok) return assertMatch(shader.log, /^ERROR: 0:\d+: .+\n$/m);
        accepted++;
        const complaint = driver.complaint(shader.stage, shader.code);
        assertEquals(complaint, "", `${complaint}\n${damaged}\n${shader.code}`);
      },
    );
    fc.assert(property, { seed, numRuns });
    assert(accepted > numRuns / 50, `only ${accepted} damaged shaders reached the driver`);
  },
);

Deno.test("any text at all is refused with a line number", () => {
  const text = fc.array(fc.oneof(fc.constantFrom(...WORDS, " "), fc.string({ unit: "binary" })));
  const property = fc.property(text, (pieces) => {
    assertMatch(compile(pieces.join("")).log, /^ERROR: 0:\d+: /m);
  });
  fc.assert(property, { seed, numRuns });
});
