// The calls of draw's textures, targets and state, in the form of glfw_calls.ts.
import fc from "fast-check";
import { allFormats } from "../../draw/texture/formats.ts";
import { encodePng } from "../../image/png.ts";
import { flag, image, one, orNull, side, size, some, someOf, upTo } from "./values.ts";

const few = upTo(6);
const formats = Object.values(allFormats());
const format = fc.oneof(
  one("rgba8"),
  one(...formats.filter(({ block }) => !block).map(({ name }) => name)),
  one(...formats.map(({ name }) => name)),
);
const texture = some("Texture"), listener = some("listener");
const target = fc.oneof(format, texture, fc.record({ texture, layer: upTo(2), level: upTo(1) }));
const filter = one("linear", "nearest"), wrap = one("repeat", "clamp", "mirror", "border");
const color = one([0, 1, 0, 1], [-5, 0.5, 1e10, 1]);
const file = image.map(encodePng);
const block = one(8, 16).map((bytes) => ({ width: 4, height: 4, data: new Uint8Array(bytes) }));

const sampling = {
  filter,
  minFilter: filter,
  magFilter: filter,
  mipFilter: one("linear", "nearest", "none"),
  wrap: fc.oneof(wrap, someOf({ s: wrap, t: wrap, r: wrap })),
  border: color,
  anisotropy: one(1, 4, 100),
  compare: flag,
};
const textureOptions = fc.tuple(
  someOf({
    kind: one("2d", "3d", "array", "cube", "cube-array"),
    layers: one(1, 6),
    format,
    mipmaps: flag,
    levels: fc.oneof(upTo(3, 1), fc.array(image, { maxLength: 1 })),
    samples: one(0, 4),
  }),
  fc.oneof(one({}), someOf({ ...sampling, swizzle: one("bgr1"), seamless: flag, flipY: flag })),
).map(([shape, rest]) => ({ ...shape, ...rest }));

const comparison = one("less", "always", "not-equal"), action = one("keep", "replace", "invert");
const factor = one("one", "src-alpha", "constant", "src-alpha-saturated");
const face = { compare: comparison, ref: few, writeMask: few, fail: action, pass: action };
const rectangle = fc.record({ x: upTo(6, -6), y: few, width: side, height: few });
const state = someOf({
  depthTest: fc.oneof(flag, comparison),
  depthWrite: flag,
  cull: one("back", "front", false),
  frontFace: one("cw", "ccw"),
  blend: fc.oneof(
    one("alpha", "add", false),
    someOf({ src: factor, dst: factor, equation: one("min", "subtract"), constant: color }),
  ),
  colorWrite: one(true, false, [true, false, true, false]),
  stencil: fc.oneof(one(false), someOf({ ...face, back: someOf(face) })),
  scissor: fc.oneof(one(false), rectangle),
  viewport: rectangle,
  polygonOffset: one(false, { factor: 1.5, units: -2 }),
  srgb: flag,
  alphaToCoverage: flag,
});

export const TEXTURE_CALLS = {
  clear: [
    40,
    someOf({ color: one([1], [0, 0, 1, 1], [null, [7]]), depth: one(0, 1), stencil: few }),
  ],
  withState: [60, state, listener],
  readPixels: [
    40,
    fc.oneof(some("Window"), some("Framebuffer")),
    someOf({ x: few, y: few, width: few, target: upTo(1) }),
  ],
  toPng: [2, image],

  "new Texture": [
    80,
    fc.oneof(
      image,
      one({ width: 4, height: 4 }),
      one({ width: 2, height: 2 }),
      image.map((face) => Array(6).fill(face)),
      block,
      some("DataBuffer"),
    ),
    textureOptions,
  ],
  "static Texture.load": [3, fc.oneof(file, file.map((it) => Array(6).fill(it))), textureOptions],
  "static Texture.supports": [3, format],
  "Texture.bind": [20, few],
  "Texture.write": [
    40,
    fc.oneof(image, image, block),
    someOf({ x: upTo(2), y: upTo(2), layer: upTo(2), level: upTo(2) }),
  ],
  "Texture.read": [30, upTo(1)],
  "Texture.resize": [10, one(2, 4), one(2, 4)],
  "Texture.generateMipmaps": [10],
  "Texture.destroy": [20],

  "new Sampler": [10, someOf(sampling)],
  "Sampler.bind": [10, few],
  "Sampler.destroy": [5],

  "new Framebuffer": [
    30,
    fc.tuple(
      fc.oneof(size, one({})),
      someOf({
        color: fc.oneof(target, fc.array(target, { maxLength: 3 })),
        depth: orNull(fc.oneof(one("depth16", "depth24stencil8"), target)),
        samples: upTo(4),
        layers: one(1, 6),
        srgb: flag,
      }),
    ).map(([size, rest]) => ({ ...size, ...rest })),
  ],
  "Framebuffer.bind": [10],
  "Framebuffer.render": [30, listener],
  "Framebuffer.resolve": [10],
  "Framebuffer.resize": [15, one(2, 4, 40), one(2, 4)],
  "Framebuffer.read": [
    30,
    someOf({ x: few, y: few, height: few, target: one(0, 1, "depth", "stencil"), layer: upTo(2) }),
  ],
  "Framebuffer.destroy": [10],

  "new Query": [8, one("time", "samples", "any-samples", "primitives", "captured")],
  "Query.measure": [20, listener],
  "Query.wait": [10],
  "Query.destroy": [4],
};
