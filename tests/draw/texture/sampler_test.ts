import { assert, assertEquals, assertThrows } from "@std/assert";
import { draw, gl } from "@glazier/glazier";
import {
  BLACK,
  BLUE,
  colorProgram,
  fill,
  getInteger,
  GREEN,
  pixel,
  portableTest,
  RED,
  WHITE,
  windowTest,
} from "../support.ts";
import { dot, hasExtension, image, show } from "./support.ts";

/** The same options on a texture, and on a Sampler that overrides a texture's defaults. */
const BOTH_WAYS = {
  "a texture's": (source, options, own) => new draw.Texture(source, { ...own, ...options }),
  "a Sampler's": (source, options, own) => ({
    texture: new draw.Texture(source, own),
    sampler: new draw.Sampler(options),
  }),
};

for (const [whose, make] of Object.entries(BOTH_WAYS)) {
  portableTest(`${whose} three filters act apart`, (win) => {
    const red = (options, expression) => {
      const value = make(image(2, 1, [0, 200]), options, { levels: [dot([40])] });
      return show(win, value, "sampler2D", expression)[0];
    };
    const at = (lod) => `textureLod(t, vec2(0.625, 0.5), ${lod.toFixed(2)})`;
    const both = (options) => [-1, 1].map((lod) => red({ mipFilter: "none", ...options }, at(lod)));
    assertEquals(both({ magFilter: "nearest" }), [200, 150]);
    assertEquals(both({ minFilter: "nearest" }), [150, 200]);
    const between = (mipFilter) => red({ filter: "nearest", mipFilter }, at(0.75));
    assertEquals(["linear", "nearest", "none"].map(between), [80, 40, 200]);
  });

  portableTest(`${whose} axes wrap apart, and a border lies beyond`, (win) => {
    const at = (place, options) => {
      const value = make(image(2, 2, [RED, GREEN, BLUE, WHITE]), { filter: "nearest", ...options });
      return show(win, value, "sampler2D", `texture(t, vec2(${place}))`);
    };
    assertEquals(at("1.25", { wrap: { s: "clamp" } }), GREEN);
    assertEquals(at("1.25", { wrap: { s: "repeat", t: "clamp" } }), BLUE);
    assertEquals(at("1.25", { border: [1, 0, 1, 1] }), [255, 0, 255, 255]);
    assertEquals(at("1.25", { wrap: { t: "border" } }), [0, 0, 0, 0]);
  }, { needs: "texParameterIiv" });

  portableTest(`${whose} anisotropy is what the driver offers, at most`, () => {
    const value = make(dot(RED), { anisotropy: 1000 }), answer = new Int32Array(1);
    if (!hasExtension("EXT_texture_filter_anisotropic")) return;
    if (value.sampler) {
      gl.getSamplerParameteriv(value.sampler.id, gl.TEXTURE_MAX_ANISOTROPY, answer);
    } else {
      value.bind();
      gl.getTexParameteriv(gl.TEXTURE_2D, gl.TEXTURE_MAX_ANISOTROPY, answer);
    }
    assertEquals(answer[0], getInteger(gl.MAX_TEXTURE_MAX_ANISOTROPY));
  });

  portableTest(`${whose} compare feeds a shadow sampler`, (win) => {
    const depth = { width: 1, height: 1, data: Float32Array.of(0.5) };
    const value = make(depth, { compare: true }, { format: "depth24" });
    const lit = (z) => show(win, value, "sampler2DShadow", `vec4(texture(t, vec3(uv, ${z})))`)[0];
    assertEquals([0.4, 0.6].map(lit), [255, 0]);
  });
}

portableTest("an integer texture's border is an integer", (win) => {
  const texture = new draw.Texture(dot([1]), { format: "r8ui", border: [7, 0, 0, 1] });
  assertEquals(show(win, texture, "usampler2D", "vec4(texture(t, uv + 2.0).r == 7u)"), WHITE);
}, { needs: "texParameterIiv" });

portableTest("swizzle rearranges what the shader gets", (win) => {
  const seen = (swizzle) => show(win, new draw.Texture(dot([10, 20, 30, 40]), { swizzle }));
  assertEquals(["bgra", "rrr1", "a0g1"].map(seen), [[30, 20, 10, 40], [10, 10, 10, 255], [
    40,
    0,
    20,
    255,
  ]]);
});

windowTest("a seamless cube filters across its edges", (win) => {
  const edge = (seamless) => {
    const faces = [200, 0, 0, 0, 0, 0].map((value) => image(2, 2, Array(4).fill(value)));
    const cube = new draw.Texture(faces, { kind: "cube", seamless });
    return show(win, cube, "samplerCube", "texture(t, vec3(1, 0, 0.999))")[0];
  };
  assertEquals(edge(false), 200);
  assert(Math.abs(edge(true) - 100) < 3);
});

portableTest("a Sampler leaves its unit with the next texture, and a plain one stays", (win) => {
  const texture = new draw.Texture(image(2, 1, [RED, BLUE]), { filter: "nearest" });
  const sampler = new draw.Sampler({ filter: "nearest", wrap: "clamp" });
  const program = colorProgram("uniform sampler2D t;", "texture(t, vec2(1.25))");
  const drawn = (value) => (program.set("t", value), fill(program), pixel(win));
  assertEquals([{ texture, sampler }, texture, { texture, sampler }].map(drawn), [BLUE, RED, BLUE]);
  texture.bind(0);
  assertEquals(drawn(0), RED);
  sampler.bind(0);
  assertEquals(drawn(0), BLUE);

  const plain = new Uint32Array(1);
  gl.genSamplers(1, plain);
  gl.samplerParameteri(plain[0], gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.bindSampler(0, plain[0]);
  assertEquals(drawn(texture), BLUE);
});

windowTest("bad sampling is refused by name", (win) => {
  for (
    const [options, type, text] of [
      [{ minFilter: "cubic" }, TypeError, 'minFilter must be one of "linear", "nearest"'],
      [{ mipFilter: true }, TypeError, "mipFilter"],
      [{ wrap: { u: "clamp" } }, TypeError, 'wrap has the unknown key "u"'],
      [{ wrap: { t: "edge" } }, TypeError, "wrap.t must be one of"],
      [{ anisotropy: 0 }, RangeError, "anisotropy"],
      [{ border: [1, 1, 1] }, TypeError, "border must be four numbers"],
    ]
  ) {
    assertThrows(() => new draw.Sampler(options), type, `new Sampler: ${text}`);
    assertThrows(() => new draw.Texture(dot(RED), options), type, `new Texture: ${text}`);
  }
  assertThrows(() => new draw.Texture(dot(RED), { swizzle: "rgb" }), TypeError, "swizzle");
  assertThrows(() => new draw.Texture(dot(RED), { seamless: true }), TypeError, "for cubes");
  const texture = new draw.Texture(dot(BLACK)),
    ids = new draw.Texture(dot([1]), { format: "r8ui" });
  const sampler = new draw.Sampler(), comparing = new draw.Sampler({ compare: true });
  for (
    const [value, type, text] of [
      [{ texture: ids, sampler }, "usampler2D", 'with a Sampler that has filter: "linear"'],
      [{ texture, sampler: comparing }, "sampler2D", "a Sampler made with compare: true"],
      [{ texture, sampler: {} }, "sampler2D", "sampler must be a Sampler"],
      [{ texture, level: 1 }, "sampler2D", 'unknown key "level"'],
      [sampler, "sampler2D", "must be a Texture"],
    ]
  ) assertThrows(() => show(win, value, type, "vec4(texture(t, uv))"), TypeError, text);
});
