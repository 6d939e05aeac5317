// What translated shaders draw on the real driver.
import { assert, assertEquals } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { DRAW_ID_UNIFORM, toUserLog, toUserName } from "../../../webgl/shader/mod.ts";
import { GREEN, testOnEachTarget } from "./driver.ts";
import { V100, V300 } from "./support.ts";

/** A shader that is green if `body` leaves `ok` true. `zero` is a 0 that the driver cannot see. */
function greenIf(version, globals, body) {
  const color = version === V300 ? "color" : "gl_FragColor";
  return `${version} ${version === V300 ? "out vec4 color;" : ""} uniform int zero;
    ${globals}
    void main() { bool ok = true; ${body} ${color} = vec4(!ok, ok, 0, 1); }`;
}

function assertGreen(driver, source, options) {
  driver.use(source, options);
  assertEquals(driver.draw(), GREEN, source);
}

testOnEachTarget("variables start as zeros, each time that they are declared", (driver) => {
  const types = "struct Inner { vec2 v; bool b; }; struct Big { Inner items[40]; mat2 m; };";
  for (const version of [V100, V300]) {
    const source = greenIf(
      version,
      `${types} Big global; float list[100]; ivec2 pair;`,
      `ok = global.items[39].v == vec2(0) && list[99] == 0.0 && pair == ivec2(0);
       for (int i = 0; i < 3; i++) {
         float x, few[3]; mat3 m; Big big; struct { int n; } nameless;
         ok = ok && x == 0.0 && few[2] == 0.0 && m[1][1] == 0.0 && nameless.n == 0;
         ok = ok && !big.items[39].b && big.m[1][1] == 0.0;
         x = few[2] = m[1][1] = big.m[1][1] = 1.0; big.items[39].b = true; nameless.n = 1;
       }`,
    );
    assertGreen(driver, source);
  }
});

testOnEachTarget("out parameters and missing results are zeros", (driver) => {
  const functions = `void some(out vec2 v) { v.x = 1.0; }
    float maybe() { if (zero == 1) return 7.0; }`;
  const body = "vec2 v = vec2(5); some(v); ok = v == vec2(1, 0) && maybe() == 0.0;";
  assertGreen(driver, greenIf(V100, functions, body));
});

testOnEachTarget("outputs and varyings that are never written are zeros", (driver) => {
  const vertex = `${V300} in vec4 position; out vec4 unset; flat out int count;
    void main() { gl_Position += position; }`;
  const fragment = `${V300} in vec4 unset; flat in int count; out vec4 color;
    void main() { color.g += 1.0 - unset.x; color.a += float(1 - count); }`;
  assertGreen(driver, fragment, { vertex });
});

testOnEachTarget("an index out of range is clamped, for reads and writes", (driver) => {
  const source = greenIf(
    V300,
    "uniform vec4 table[3];",
    `int before = 1, list[3] = int[](2, 3, 4), after = 5;
     vec3 v = vec3(1, 2, 3); mat2 m = mat2(1, 2, 3, 4);
     ok = list[zero + 1000000] == 4 && list[zero - 7] == 2 && list[uint(zero) - 1u] == 4;
     ok = ok && v[zero + 3] == 3.0 && m[zero + 9][zero - 9] == 3.0 && table[zero + 5000].x == 8.0;
     int once = zero + 2;
     list[++once] = 9;
     ok = ok && once == 3 && list[2] == 9 && before == 1 && after == 5;`,
  );
  driver.use(source);
  gl.uniform4f(driver.uniform("table[2]"), 8, 0, 0, 0);
  assertEquals(driver.draw(), GREEN);
});

testOnEachTarget("names that the driver's GLSL has taken are free to use", (driver) => {
  const source = greenIf(
    V100,
    `uniform float sample, texture, layout, buffer, shared, precise, ${"n".repeat(256)};
     struct uint { float smooth; }; float round(float clamp) { return clamp + 1.0; }
     float inverse(uint uvec2) { return uvec2.smooth; }`,
    `ok = round(sample) + inverse(uint(texture)) == 6.0;
     ok = ok && layout + buffer + shared + precise + ${"n".repeat(256)} == 4.0;`,
  );
  driver.use(source);
  gl.uniform1f(driver.uniform("sample"), 2);
  gl.uniform1f(driver.uniform("texture"), 3);
  gl.uniform1f(driver.uniform("n".repeat(256)), 4);
  assertEquals(driver.draw(), GREEN);
});

testOnEachTarget("the driver's names lead back to the user's", (driver) => {
  const longest = "w".repeat(1024);
  const program = driver.use(`${V300}
    struct Light { vec4 color[2]; }; uniform Light lights[1]; uniform vec4 ${longest};
    uniform Scene { vec4 _fog; } scene; out vec4 color;
    void main() { color = lights[0].color[1] + scene._fog + ${longest}; }`);
  const names = [0, 1, 2].map((index) => {
    const [length, size, name] = [new Int32Array(1), new Int32Array(1), new Uint8Array(2000)];
    gl.getActiveUniform(program, index, name.length, length, size, new Uint32Array(1), name);
    return toUserName(new TextDecoder().decode(name.subarray(0, length[0])));
  });
  assertEquals(names.sort(), ["Scene._fog", "lights[0].color[0]", longest]);
  assertEquals(toUserName(DRAW_ID_UNIFORM), null);
});

testOnEachTarget("the driver's own errors have the user's lines and names", (driver) => {
  const { code } = driver.compile(`${V100}
    float unused() {
      return 1.0;
    }
    #define TWO \\
      2.0
    ${"\n".repeat(20)}
    void main() {
      float depth = 1.0;
      depth += TWO;
    }`);
  const log = toUserLog(driver.complaint("fragment", code.replace("depth +=", "deph +=")));
  assert(/^0:30\b.*\Wdeph\W/.test(log), log);
});

testOnEachTarget("scopes follow GLSL ES", (driver) => {
  const source = greenIf(
    V100,
    "struct S { float f; }; struct T { S s; }; float half_(float x) { return x / 2.0; }",
    `int x = 1; { int x = x + 1; ok = x == 2; }
     float half_ = half_(4.0); S S = S(3.0); T t;
     ok = ok && half_ == 2.0 && S.f == 3.0 && t.s.f == 0.0;`,
  );
  assertGreen(driver, source);
});

testOnEachTarget("a GLSL ES 1.00 global may be initialised from a uniform", (driver) => {
  const globals = "uniform float scale; float twice = scale * 2.0; float more = twice + 1.0;";
  driver.use(greenIf(V100, globals, "ok = more == 7.0;"));
  gl.uniform1f(driver.uniform("scale"), 3);
  assertEquals(driver.draw(), GREEN);
});

testOnEachTarget("a loop index picks a sampler in GLSL ES 1.00", (driver) => {
  driver.use(`${V100}
    struct Layer { sampler2D image; float weight; };
    uniform sampler2D images[2]; uniform Layer layers[2];
    void add(sampler2D image) { gl_FragColor.a += texture2D(image, vec2(0)).a; }
    void main() {
      for (int i = 0; i < 2; i++) {
        gl_FragColor[i] = texture2D(images[i], vec2(0)).r;
        gl_FragColor.b += texture2D(layers[1 - i].image, vec2(0)).b * layers[i].weight;
        add(images[i]);
      }
    }`);
  driver.texture(0, [10, 0, 30, 1]);
  driver.texture(1, [20, 0, 40, 2]);
  gl.uniform1i(driver.uniform("images[1]"), 1);
  gl.uniform1i(driver.uniform("layers[1].image"), 1);
  gl.uniform1f(driver.uniform("layers[0].weight"), 1);
  assertEquals(driver.draw(), [10, 20, 40, 3]);
});

testOnEachTarget("WEBGL_draw_buffers broadcasts gl_FragColor and indexes gl_FragData", (driver) => {
  const options = { webgl: 1, extensions: ["WEBGL_draw_buffers"] };
  const start = `#extension GL_EXT_draw_buffers : require\n${V100}`;
  driver.drawTo(gl.RGBA8, 4);
  driver.use(`${start} void main() { gl_FragColor = vec4(0, 1, 0, 1); return; }`, options);
  assertEquals([driver.draw(0), driver.draw(3)], [GREEN, GREEN]);
  const loop = "for (int i = 0; i < gl_MaxDrawBuffers; i++) gl_FragData[i].r = float(i) / 255.0;";
  driver.use(`${start} void main() { ${loop} }`, options);
  assertEquals([driver.draw(1), driver.draw(3)], [[1, 0, 0, 0], [3, 0, 0, 0]]);
});

testOnEachTarget("WebGL 1's shader extensions work with no extension of the driver's", (driver) => {
  const extensions = ["OES_standard_derivatives", "EXT_shader_texture_lod", "EXT_frag_depth"];
  const source = extensions.map((name) => `#extension GL_${name} : enable\n`).join("") + greenIf(
    V100,
    "uniform sampler2D image;",
    `gl_FragDepthEXT = 0.5;
     ok = dFdx(gl_FragCoord.x) == 1.0 && texture2DLodEXT(image, vec2(0), 0.0).g == 1.0 &&
       texture2DProjGradEXT(image, vec3(1), vec2(0), vec2(0)).g == 1.0;`,
  );
  driver.texture(0, GREEN);
  assertGreen(driver, source, { webgl: 1, extensions });
});

testOnEachTarget("gl_DrawID is a uniform that the context sets", (driver) => {
  const vertex = `#extension GL_ANGLE_multi_draw : require
    attribute vec4 position; varying float id;
    void main() { gl_Position = position; id = float(gl_DrawID); }`;
  const fragment = greenIf(V100, "varying float id;", "ok = abs(id - 3.0) < 0.01;");
  const program = driver.use(fragment, { vertex, extensions: ["WEBGL_multi_draw"] });
  gl.uniform1i(gl.getUniformLocation(program, DRAW_ID_UNIFORM), 3);
  assertEquals(driver.draw(), GREEN);
});

testOnEachTarget("invariant varyings link", (driver) => {
  const main = "void main() { gl_Position = position; v = 1.0; }";
  const body = "ok = v > 0.9;";
  assertGreen(driver, greenIf(V100, "invariant varying float v;", body), {
    vertex: `#pragma STDGL invariant(all)\nattribute vec4 position; varying float v; ${main}`,
  });
  assertGreen(driver, greenIf(V300, "in float v;", body), {
    vertex: `${V300} in vec4 position; invariant out float v; invariant gl_Position; ${main}`,
  });
});

testOnEachTarget("blocks are std140, and keep their matrix order", (driver) => {
  const blocks = `layout(row_major) uniform;
    uniform Data { float first; mat2 byRow; layout(column_major) mat2 byColumn; };`;
  driver.use(greenIf(V300, blocks, "ok = byRow[0] == vec2(4, 8) && byColumn[0] == vec2(12, 13);"));
  const name = new Uint32Array(1);
  gl.genBuffers(1, name);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, name[0]);
  const data = Float32Array.from({ length: 20 }, (_, i) => i);
  gl.bufferData(gl.UNIFORM_BUFFER, data.byteLength, data, gl.STATIC_DRAW);
  assertEquals(driver.draw(), GREEN);
});

testOnEachTarget("statements and operators keep their meaning", (driver) => {
  const source = greenIf(
    V300,
    "int calls; int[2] pair() { calls++; return int[](1, 2); }",
    `int n = zero;
     for (int i = 0, j = 4; i < j; i++, j--) { if (i == 1) continue; n += 1; }
     while (bool more = n < 3) n++;
     do n *= 2; while (n < 10);
     switch (n) { case 12: n++; case -1: n++; break; default: ; }
     if (n == 14) if (zero == 1) n = 0; else n = - -n;
     ok = n == 14 && (zero + 1) * 2 == 2 && pair().length() == 2 && calls == 1;
     ok = ok && 0xffffffff == zero - 1 && 010 == zero + 8 && -2147483648 < zero;
     ok = ok && 1e40 > float(zero) + 3e38 && 1.5f == float(zero) + 15e-1;`,
  );
  assertGreen(driver, source);
});
