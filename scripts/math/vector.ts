// The template of Vec2f to Vec4d.
import { additive, approxEqual, ARC_WEIGHTS, euclidean, storage } from "./common.ts";
import { bezier, hermite } from "./curve.ts";
import {
  components,
  cross,
  declareLength,
  define,
  defineWithOut,
  dot,
  load,
  sinAndCos,
  store,
  sum,
  sumOfSquares,
  throwUnless,
  times,
} from "./emit.ts";
import { type FloatShape, type Precision, type Shape, vectorShape } from "./shape.ts";

function construction(shape: Shape): string[] {
  const n = shape.length;
  const xyz = components(n);
  return [
    `/** The number of components. */\nexport const arity = ${n};`,
    defineWithOut(
      shape,
      "The vector with the given components.",
      `vec(${xyz.map((x) => `${x}: number`)})`,
      store(xyz),
    ),
    defineWithOut(shape, "The zero vector.", "zero()", store(times(n, () => 0))),
    ...xyz.map((axis, i) =>
      defineWithOut(
        shape,
        `The unit vector along ${axis}.`,
        `e${i + 1}()`,
        store(times(n, (j) => Number(i === j))),
      )
    ),
  ];
}

function resizing(shape: Shape, precision: Precision): string[] {
  const n = shape.length;
  const padded = (from: number, to: number, pad: number) =>
    store(times(to, (i) => i < from ? `v[${i}]` : pad));
  const conversions = [2, 3, 4].filter((from) => from !== n).map((from) =>
    defineWithOut(
      shape,
      from < n ? "`v` extended with zeros." : `The first ${n} components of \`v\`.`,
      `fromVec${from}(v: Vec${from}Like)`,
      padded(from, n, 0),
    )
  );
  if (n === 4) return conversions;
  const lifts = ["vector", "point"].map((kind, last) =>
    defineWithOut(
      vectorShape(n + 1, precision),
      `\`v\` as a ${kind} in homogeneous coordinates, with ${last} as its last component.`,
      `${kind}(v: ${shape.like})`,
      padded(n, n + 1, last),
    )
  );
  return [...conversions, ...lifts];
}

function access(shape: Shape): string[] {
  const { name, like, length: n } = shape;
  const checkIndex = (call: string) => `checkInteger("${name}.${call}", "i", i, 0, ${n - 1});`;
  const throws = "Throws a `RangeError` if there is no such component.";
  return [
    define(
      `Component \`i\` of \`v\`, counting from 0. ${throws}`,
      `nth(v: ${like}, i: number): number`,
      `${checkIndex("nth")}\nreturn v[i];`,
    ),
    defineWithOut(
      shape,
      `\`v\` with component \`i\`, counting from 0, replaced by \`x\`. ${throws}`,
      `setNth(v: ${like}, i: number, x: number)`,
      checkIndex("setNth"),
      store(times(n, (i) => `v[${i}]`)),
      "out[i] = x;",
    ),
    ...components(n).flatMap((x, i) => [
      define(
        `The ${x} component of \`v\`.`,
        `get${x.toUpperCase()}(v: ${like}): number`,
        `return v[${i}];`,
      ),
      defineWithOut(
        shape,
        `\`v\` with its ${x} component replaced.`,
        `set${x.toUpperCase()}(v: ${like}, ${x}: number)`,
        store(times(n, (j) => i === j ? x : `v[${j}]`)),
      ),
    ]),
  ];
}

function componentwise(shape: Shape): string[] {
  const one = `v: ${shape.like}`, two = `u: ${shape.like}, ${one}`;
  const around = (scalar: string) => `u: ${shape.like}, ${scalar}: number, ${one}`;
  const table = [
    ["The product of each pair of components.", `mul(${two})`, "u[i] * v[i]"],
    [
      "The quotient of each pair of components. Dividing by zero gives an infinity or NaN.",
      `div(${two})`,
      "u[i] / v[i]",
    ],
    ["`s * v`.", `scale(s: number, ${one})`, "s * v[i]"],
    ["`u + s * v`.", `adds(${around("s")})`, "u[i] + s * v[i]"],
    ["The absolute value of each component.", `abs(${one})`, "Math.abs(v[i])"],
    ["Each component rounded down.", `floor(${one})`, "Math.floor(v[i])"],
    ["Each component rounded up.", `ceil(${one})`, "Math.ceil(v[i])"],
    [
      "Each component rounded to the nearest integer. Halves go away from zero.",
      `round(${one})`,
      "Math.sign(v[i]) * Math.round(Math.abs(v[i]))",
    ],
    ["The lesser of each pair of components.", `min(${two})`, "Math.min(u[i], v[i])"],
    ["The greater of each pair of components.", `max(${two})`, "Math.max(u[i], v[i])"],
    ["Each component limited to 0..1.", `clamp(${one})`, "Math.min(Math.max(v[i], 0), 1)"],
    [
      "`(1 - t) * u + t * v`: exactly `u` at 0 and `v` at 1. Other values of `t` extrapolate.",
      `lerp(${around("t")})`,
      "(1 - t) * u[i] + t * v[i]",
    ],
  ];
  return table.map(([doc, call, element]) =>
    defineWithOut(
      shape,
      doc,
      call,
      store(times(shape.length, (i) => element.replaceAll("[i]", `[${i}]`))),
    )
  );
}

function lengths(shape: Shape): string[] {
  const { name, like, length: n } = shape;
  const xyz = components(n);
  const difference = `const ${xyz.map((x, i) => `${x} = p[${i}] - q[${i}]`)};`;
  return [
    define(
      "The length of `v` and the unit vector along it. Zero gives 0 and the zero vector.",
      `lengthAndDir(v: ${like}): [length: number, direction: ${name}]`,
      "return [length(v), normalize(v)];",
    ),
    define(
      "The distance between two points.",
      `distance(p: ${like}, q: ${like}): number`,
      `${difference}\n${declareLength("size", xyz)}\nreturn size;`,
    ),
    define(
      "The square of the distance between two points.",
      `distanceSq(p: ${like}, q: ${like}): number`,
      `${difference}\nreturn ${sumOfSquares(xyz)};`,
    ),
    defineWithOut(
      shape,
      "`v`, shortened to `limit` if it is longer. A negative limit throws a `RangeError`.",
      `clipLength(v: ${like}, limit: number)`,
      throwUnless(`${name}.clipLength`, "limit >= 0", "limit", "at least 0"),
      load(xyz, "v"),
      declareLength("size", xyz),
      "const k = size > limit ? limit / size : 1;",
      store(xyz.map((x) => `${x} * k`)),
    ),
  ];
}

function directions(shape: Shape): string[] {
  const { like, length: n } = shape;
  const [u, v, b, normal] = ["u", "v", "b", "n"].map((prefix) => components(n, prefix));
  const record = `{ basis, v }: { basis: ${like}; v: ${like} }`;
  const split = `${load(b, "basis")}
    ${load(v, "v")}
    ${declareLength("size", b)}
    const along = size === 0 ? 0 : (${sum(n, (i) => `${b[i]} * ${v[i]}`)}) / size;`;
  const scaled = "If `basis` has another length, the result is multiplied by that length.";
  const unitNormal = `${load(normal, "normal", 0, "let")}
    ${declareLength("size", normal)}
    if (size !== 0) { ${normal.map((x) => `${x} /= size;`).join("\n")} }`;
  const chord = (sign: string) =>
    `Math.sqrt(${sum(n, (i) => `(${u[i]} / uSize ${sign} ${v[i]} / vSize) ** 2`)})`;
  return [
    defineWithOut(
      shape,
      `The part of \`v\` along the unit vector \`basis\`. ${scaled}`,
      `parallelComponent(${record})`,
      split,
      store(b.map((x) => `along * ${x}`)),
    ),
    defineWithOut(
      shape,
      `The part of \`v\` at right angles to the unit vector \`basis\`. ${scaled}`,
      `perpendicularComponent(${record})`,
      split,
      store(times(n, (i) => `size * ${v[i]} - along * ${b[i]}`)),
    ),
    defineWithOut(
      shape,
      `\`v\` as it bounces off a surface. \`normal\` need not be a unit vector; a zero one leaves
      \`v\` as it is.`,
      `reflect(v: ${like}, normal: ${like})`,
      load(v, "v"),
      unitNormal,
      `const twice = 2 * (${dot(v, normal)});`,
      store(times(n, (i) => `${v[i]} - twice * ${normal[i]}`)),
    ),
    defineWithOut(
      shape,
      {
        text:
          `\`v\` as it bends on entering a surface, with its length kept. \`normal\` points against
          \`v\`. It need not be a unit vector; a zero one leaves \`v\` as it is. Total internal
          reflection gives the zero vector, as it does in GLSL.`,
        params: { eta: "The refractive index before the surface, divided by the one behind it." },
      },
      `refract(v: ${like}, normal: ${like}, eta: number)`,
      load(v, "v"),
      unitNormal,
      `const along = ${dot(v, normal)}, squared = ${sumOfSquares(v)};
      const rest = squared - eta * eta * (squared - along * along);
      if (size === 0 || rest < 0) {
        ${store(v.map((x) => `size === 0 ? ${x} : 0`))}
        return out;
      }
      const bend = eta * along + Math.sqrt(rest);`,
      store(times(n, (i) => `eta * ${v[i]} - bend * ${normal[i]}`)),
    ),
    define(
      {
        text: "The angle between `u` and `v`, which need not be unit vectors.",
        returns: "Degrees from 0 to 180, or 0 if either vector is zero.",
      },
      `angle(u: ${like}, v: ${like}): number`,
      `const uSize = length(u), vSize = length(v);
      if (uSize === 0 || vSize === 0) return 0;
      ${load(u, "u")}
      ${load(v, "v")}
      // An arccosine would lose half the digits near 0 and 180 degrees.
      const apart = ${chord("-")};
      const together = ${chord("+")};
      return Math.atan2(apart, together) * (360 / Math.PI);`,
    ),
  ];
}

function crossProduct(shape: Shape): string {
  return defineWithOut(
    shape,
    {
      text: "The cross product, by the right-hand rule.",
      example: `${shape.name}.cross([1, 0, 0], [0, 1, 0]); // (0, 0, 1)`,
    },
    `cross(u: ${shape.like}, v: ${shape.like})`,
    load(components(3, "u"), "u"),
    load(components(3, "v"), "v"),
    store(cross(components(3, "u"), components(3, "v"))),
  );
}

function inPlane(shape: Shape): string[] {
  const { like } = shape;
  const shrunk = (v: string) =>
    `const ${v}Size = Math.max(Math.abs(${v}[0]), Math.abs(${v}[1]));
    const ${v}x = ${v}[0] / ${v}Size, ${v}y = ${v}[1] / ${v}Size;`;
  return [
    define(
      `The z component of the 3D cross product. It is positive if \`v\` lies counterclockwise from
      \`u\`, and 0 if they are parallel.`,
      `cross(u: ${like}, v: ${like}): number`,
      "return u[0] * v[1] - u[1] * v[0];",
    ),
    defineWithOut(
      shape,
      "`v` rotated counterclockwise about the origin. Multiples of 90 degrees are exact.",
      `rotate(v: ${like}, degrees: number)`,
      load(components(2), "v"),
      sinAndCos("degrees"),
      store(["x * cos - y * sin", "x * sin + y * cos"]),
    ),
    define(
      {
        text: "The angle by which `u` must turn counterclockwise to point along `v`.",
        returns:
          "Degrees from -180 to 180. It is 180 for opposite vectors, and 0 if either is zero.",
      },
      `signedAngle(u: ${like}, v: ${like}): number`,
      `${shrunk("u")}
      ${shrunk("v")}
      if (uSize === 0 || vSize === 0) return 0;
      // Adding zero turns -0 into 0.
      return Math.atan2(ux * vy - uy * vx + 0, ux * vx + uy * vy) * (180 / Math.PI);`,
    ),
  ];
}

function slerp(shape: Shape): string {
  const { like, length: n } = shape;
  const u = components(n, "u"), v = components(n, "v");
  return defineWithOut(
    shape,
    `The unit vector a fraction \`t\` along the arc between the unit vectors \`u\` and \`v\`.
      Between opposite vectors it follows one of the half circles, always the same one.`,
    `slerp(u: ${like}, t: number, v: ${like})`,
    load(u, "u"),
    load(v, "v"),
    `const cos = ${sum(n, (i) => `${u[i]} * ${v[i]}`)};
      if (cos < -0.9) {
        const arc = longArc(u, v, ${n});
        const a = Math.cos(t * arc[3]), b = Math.sin(t * arc[3]);
        ${store(times(n, (i) => `a * ${u[i]} + b * arc[${i}]`))}
        return out;
      }`,
    ARC_WEIGHTS,
    store(times(n, (i) => `a * ${u[i]} + b * ${v[i]}`)),
  );
}

function iteration({ like, length: n }: Shape): string[] {
  const tuple = `[${times(n, () => "T")}]`;
  return [
    define(
      "Calls `f` with each component in turn.",
      `app(f: (x: number) => void, v: ${like}): void`,
      times(n, (i) => `f(v[${i}]);`).join("\n"),
    ),
    define(
      "The results of `f` for each component, as a tuple.",
      `map<T>(f: (x: number) => T, v: ${like}): ${tuple}`,
      `return [${times(n, (i) => `f(v[${i}])`)}];`,
    ),
    define(
      "The results of `f` for each pair of components, as a tuple.",
      `map2<T>(f: (x: number, y: number) => T, u: ${like}, v: ${like}): ${tuple}`,
      `return [${times(n, (i) => `f(u[${i}], v[${i}])`)}];`,
    ),
  ];
}

export function vectorExample({ name, length: n }: Shape): string {
  const literal = (...head: number[]) => times(n, (i) => head[i] ?? 0).join(", ");
  return `const position = ${name}.vec(${literal(1, 2)});
    const heading = ${name}.normalize([${literal(3, 4)}]);
    ${name}.adds(position, 5, heading, position); // in place: now (${literal(4, 6)})`;
}

export function vectorModule(shape: FloatShape): string[] {
  const { length: n, precision } = shape;
  return [
    ...construction(shape),
    ...storage(shape, "v"),
    ...resizing(shape, precision),
    ...access(shape),
    ...additive(shape, "u", "v"),
    ...componentwise(shape),
    ...euclidean(shape, precision, "u", "v"),
    ...lengths(shape),
    ...directions(shape),
    ...(n === 2 ? inPlane(shape) : []),
    ...(n === 3 ? [crossProduct(shape)] : []),
    ...(n < 4 ? [slerp(shape)] : []),
    hermite(shape, "u", "v"),
    bezier(shape),
    approxEqual(shape, precision),
    ...iteration(shape),
  ];
}
