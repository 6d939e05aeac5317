// The built-in functions and the constant folder, with the real driver as the authority.
import { assert, assertEquals } from "@std/assert";
import * as gl from "../../../gl/mod.ts";
import { BuiltInFunctions } from "../../../webgl/shader/language/functions.ts";
import { BUILT_IN_TYPES, SAMPLERS } from "../../../webgl/shader/language/types.ts";
import { Driver, TARGETS, testOnEachTarget } from "./driver.ts";
import { V300 } from "./support.ts";

const PURE = `radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp
  log exp2 log2 sqrt inversesqrt abs sign floor trunc round roundEven ceil fract mod min max clamp
  mix step smoothstep isnan isinf floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat
  packSnorm2x16 unpackSnorm2x16 packUnorm2x16 unpackUnorm2x16 packHalf2x16 unpackHalf2x16 length
  distance dot cross normalize faceforward reflect refract matrixCompMult outerProduct transpose
  determinant inverse lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual any all
  not`.split(/\s+/);
const IMPURE = `modf dFdx dFdy fwidth textureSize texture textureProj textureLod textureOffset
  texelFetch texelFetchOffset textureProjOffset textureLodOffset textureProjLod
  textureProjLodOffset textureGrad textureGradOffset textureProjGrad
  textureProjGradOffset`.split(/\s+/);

const overloadsOf = (name) => BuiltInFunctions.of(300, "fragment", new Set()).get(name).overloads;

testOnEachTarget("the driver has every form of every built-in, with the same result", (driver) => {
  const uniforms = SAMPLERS.map(({ name }) => `uniform highp ${name} a_${name};`);
  const calls = [...PURE, ...IMPURE].flatMap((name) =>
    overloadsOf(name).map(({ result, parameters, offset }) => {
      const locals = parameters.map((type, i) => type.hasSampler ? "" : `${type.name} p${i};`);
      const values = parameters.map((type, i) =>
        type.hasSampler ? `a_${type.name}` : i === offset ? `${type.name}(1)` : `p${i}`
      );
      return `{ ${locals.join("")} ${result.name} r = ${name}(${values}); }`;
    })
  );
  driver.compile(`${V300} ${uniforms.join("")} void main() { ${calls.join("\n")} }`);
});

/** A constant of the type, inside the domain of the function, and unlike the other arguments. */
function argumentFor(name, { base, size, name: typeName }, position) {
  const scalars = Array.from({ length: size }, (_, i) => {
    const n = (i * i * 5 + i * 2 + position * 3 + 1) % 17;
    if (base === "bool") return n % 2 === 1;
    if (base !== "float") return /Bits|unpack/.test(name) ? 0x3fc0b455 + n : n - 3;
    if (/smoothstep|clamp/.test(name)) {
      const order = name === "clamp" ? [0.4, 0.1, 0.5] : [0.1, 0.5, 0.4];
      return order[position] + n / 50;
    }
    if (/^(acosh|pow|log|sqrt|inversesqrt)/.test(name)) return 1.1 + n / 4;
    return /^(floor|ceil|trunc|round|fract|mod)/.test(name) ? n * 0.61 - 3.3 : n / 10 - 0.83;
  });
  return `${typeName}(${scalars})`;
}

/** Requires each constant expression to have the value that the driver works out for it. */
function assertFoldedLikeDriver(cases) {
  using driver = new Driver(TARGETS["OpenGL ES"]);
  driver.drawTo(gl.RGBA32UI, 1);
  const checks = cases.map(([{ name, size, rows, columns, base }, types, values, spell], n) => {
    const locals = values.map((value, i) => `${types[i].name} p${i} = ${value};`).join(" ");
    const tests = Array.from({ length: size }, (_, i) => {
      const at = columns > 1 ? `[${Math.floor(i / rows)}][${i % rows}]` : size > 1 ? `[${i}]` : "";
      if (base !== "float") return `folded${at} != real${at}`;
      return `!(abs(folded${at} - real${at}) <= 1e-3 * (1.0 + abs(real${at})))`;
    });
    // A call of `min` is always replaced by its value, so the driver cannot fold this side itself.
    const folded = base === "bool" || columns > 1
      ? spell(values)
      : `min(${spell(values)}, ${spell(values)})`;
    return `{ ${locals} ${name} real = ${spell(values.map((_, i) => `p${i}`))};
      const ${name} folded = ${columns > 1 ? `transpose(transpose(${folded}))` : folded};
      if (${tests.join(" || ")}) wrong.x = ${n + 1}u; wrong.y++; }`;
  });
  driver.use(`${V300} precision highp int; out uvec4 wrong; void main() { ${checks.join("\n")} }`);
  const [wrong, checked] = driver.drawIntegers();
  assert(wrong === 0, checks[wrong - 1]);
  assertEquals(checked, cases.length);
}

Deno.test("built-in functions of constants have the values that the driver gives them", () => {
  assertFoldedLikeDriver(PURE.flatMap((name) =>
    overloadsOf(name).map(({ result, parameters }) => [
      result,
      parameters,
      parameters.map((type, i) => argumentFor(name, type, i)),
      (values) => `${name}(${values})`,
    ])
  ));
});

Deno.test("operators and constructors of constants have the driver's values", () => {
  const rows = [
    ...["+", "-", "*", "/"].flatMap((op) => [
      `vec3: vec3 ${op} float`,
      `mat2: float ${op} mat2`,
      `uvec2: uvec2 ${op} uvec2`,
      `ivec4: ivec4 ${op} int`,
    ]),
    ...["%", "&", "|", "^", "<<", ">>"].map((op) => `uint: uint ${op} 3u`),
    "int: int >> 1",
    "ivec3: ~ ivec3",
    "uvec2: - uvec2",
    "vec2: mat3x2 * vec3",
    "vec3: vec2 * mat3x2",
    "mat4x2: mat3x2 * mat4x3",
    "vec3: vec4 .wzx",
    "vec3: mat2x3 [1]",
    "mat3: mat3( float )",
    "mat4x2: mat4x2( mat3 )",
    "mat2: mat2( vec3 , int )",
    "ivec3: ivec3( mat2 *9.0)",
    "vec4: vec4( bvec2 , uvec3 )",
    "int: int( vec2 == vec2 )+2*int( float < float )+4*int( bool ^^ bool )",
    "vec2: ( bool ? vec2 : vec2 )",
  ];
  assertFoldedLikeDriver(rows.map((row) => {
    const [result, ...words] = row.replace(":", "").split(" ");
    const types = words.map((word) => BUILT_IN_TYPES.get(word)).filter(Boolean);
    const spell = (values) => {
      let next = 0;
      return words.map((word) => BUILT_IN_TYPES.has(word) ? values[next++] : word).join(" ");
    };
    return [BUILT_IN_TYPES.get(result), types, types.map((t, i) => argumentFor("", t, i)), spell];
  }));
});

testOnEachTarget("the packing functions are exact", (driver) => {
  driver.drawTo(gl.RGBA32UI, 1);
  driver.use(`${V300} precision highp int; uniform vec2 v; out uvec4 bits;
    void main() { bits = uvec4(packHalf2x16(v), packSnorm2x16(v), packUnorm2x16(v), 0); }`);
  const join = (halves) => new Uint32Array(halves.buffer)[0];
  for (
    const v of [[0, -0], [1, -1], [0.31, -0.7], [65504, -1e9], [2 ** -24, 3e-5], [Infinity, 6.2e-5]]
  ) {
    gl.uniform2f(driver.uniform("v"), ...v);
    const scaled = (low, scale) => v.map((x) => Math.round(Math.min(Math.max(x, low), 1) * scale));
    const expected = [
      Float16Array.from(v),
      Int16Array.from(scaled(-1, 32767)),
      Uint16Array.from(scaled(0, 65535)),
    ];
    assertEquals([...driver.drawIntegers()], [...expected.map(join), 0], `${v}`);
  }

  // Every half that is not a NaN, and every 16-bit fraction, comes back as it went in.
  driver.use(`${V300} precision highp int; uniform uint first; out uvec4 wrong;
    void main() {
      for (uint i = first; i < first + 4096u; i++) {
        uint bits = i | (i << 16);
        if ((i & 0x7fffu) <= 0x7c00u && packHalf2x16(unpackHalf2x16(bits)) != bits) wrong.x++;
        if (i != 0x8000u && packSnorm2x16(unpackSnorm2x16(bits)) != bits) wrong.y++;
        if (packUnorm2x16(unpackUnorm2x16(bits)) != bits) wrong.z++;
        wrong.w++;
      }
    }`);
  for (let first = 0; first < 0x10000; first += 4096) {
    gl.uniform1ui(driver.uniform("first"), first);
    assertEquals([...driver.drawIntegers()], [0, 0, 0, 4096], `from ${first}`);
  }
});
