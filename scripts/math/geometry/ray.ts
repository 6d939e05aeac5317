// The template of Rayf and Rayd.
import { DEPTH_OPTIONS, depthEnds } from "../camera.ts";
import {
  components,
  cross,
  declare,
  declareLength,
  define,
  defineWithOut,
  dot,
  load,
  store,
  sumOfSquares,
  throwUnless,
  times,
} from "../emit.ts";
import { type FloatShape, vectorShape } from "../shape.ts";
import {
  AFFINE_ONLY,
  basics,
  BOX_HAS_POINTS,
  CENTER,
  DIRECTION,
  linearRow,
  LOAD_BOX,
  LOAD_PLANE,
  LOAD_RAY,
  LOAD_SPHERE,
  MAX,
  MIN,
  NORMAL,
  ORIGIN,
  vectorPart,
  XYZ,
} from "./parts.ts";

function fromPixel(ray: FloatShape): string {
  const call = `${ray.name}.fromPixel`, suffix = ray.precision.suffix;
  const [near, far] = ["n", "f"].map((prefix) => components(4, prefix));
  const unproject = (depth: string) =>
    times(
      4,
      (i) =>
        `back[${i}] * clipX + back[${4 + i}] * clipY + back[${8 + i}] * ${depth} + back[${12 + i}]`,
    );
  return defineWithOut(
    ray,
    {
      text:
        `The ray that a camera sees at the position (\`x\`, \`y\`) of a viewport, measured from its
        top left as a cursor's position is. It starts on the near plane and its direction has length
        1. \`matrix\` is the projection times the view, and \`depth\` and \`reversed\` must be as the
        projection had them. The far plane may be infinitely far. Throws a \`RangeError\` unless
        \`width\` and \`height\` are positive and finite.`,
      returns: "`out`, or `null` if `matrix` is singular or the position is not finite.",
      example:
        `const matrix = Mat4${suffix}.perspectiveMat({ fov: 60, aspect: 2, near: 1, far: Infinity });
        const ray = ${call}({ matrix, x: 400, y: 200, width: 800, height: 400 })!;
        ${ray.name}.hitSphere(ray, Sphere${suffix}.sphere([0, 0, -10], 2)); // 7`,
    },
    `fromPixel({ matrix, x, y, width, height, depth, reversed }: {
      matrix: Mat4Like; x: number; y: number; width: number; height: number; ${DEPTH_OPTIONS} })`,
    ...["width", "height"].map((size) =>
      throwUnless(call, `${size} > 0 && ${size} < Infinity`, size, "positive and finite")
    ),
    depthEnds(call),
    `const back = invert(matrix, 4, 4, ROUNDING);
    if (back === null) return null;
    const clipX = 2 * x / width - 1, clipY = 1 - 2 * y / height;`,
    declare(near, unproject("nearDepth")),
    declare(far, unproject("farDepth")),
    "// This is far / fw - near / nw, times both ws. It stays finite when fw is 0.",
    declare(DIRECTION, times(3, (i) => `${far[i]} * nw - ${near[i]} * fw`)),
    declareLength("size", DIRECTION),
    "if (nw === 0 || !(size > 0 && size < Infinity)) return null;",
    store([...times(3, (i) => `${near[i]} / nw`), ...DIRECTION.map((d) => `${d} / size`)]),
  );
}

function hit(name: string, parameters: string, text: string, ...body: string[]): string {
  const returns = `The \`distance\` at which \`at\` gives that point, or \`null\` if the ray misses.
    It is never negative.`;
  return define(
    { text, returns },
    `${name}(ray: RayLike, ${parameters}): number | null`,
    [LOAD_RAY, ...body].join("\n"),
  );
}

const HIT_PLANE = hit(
  "hitPlane",
  "plane: PlaneLike",
  `Where \`ray\` meets \`plane\`, from either side. A ray that starts on the plane hits it at 0, also
  if it runs along the plane. Any other parallel ray misses.`,
  LOAD_PLANE,
  `const height = ${dot(NORMAL, ORIGIN)} + constant;
  if (height === 0) return 0;
  const distance = -height / (${dot(NORMAL, DIRECTION)});
  return distance > 0 && distance < Infinity ? distance : null;`,
);

const HIT_BOX = hit(
  "hitBox",
  "box: BoxLike",
  `Where \`ray\` enters \`box\`. A ray that starts inside hits at 0. The faces belong to the box, so
  a ray along a face hits. Nothing hits an empty box.`,
  LOAD_BOX,
  `if (!(${BOX_HAS_POINTS})) return null;\nlet enter = 0, exit = Infinity;`,
  ...times(3, (i) => {
    const [o, d, min, max] = [ORIGIN, DIRECTION, MIN, MAX].map((names) => names[i]);
    return `if (${d} !== 0) {
      enter = Math.max(enter, ((${d} > 0 ? ${min} : ${max}) - ${o}) / ${d});
      exit = Math.min(exit, ((${d} > 0 ? ${max} : ${min}) - ${o}) / ${d});
    } else if (!(${o} >= ${min} && ${o} <= ${max})) return null;`;
  }),
  "return enter <= exit ? enter : null;",
);

const HIT_SPHERE = hit(
  "hitSphere",
  "sphere: SphereLike",
  `Where \`ray\` enters \`sphere\`. A ray that starts inside hits at 0, and one that only touches the
  sphere hits. Nothing hits an empty sphere.`,
  LOAD_SPHERE,
  "if (!(radius >= 0)) return null;",
  declare(XYZ, times(3, (i) => `${CENTER[i]} - ${ORIGIN[i]}`)),
  `const outside = ${sumOfSquares(XYZ)} - radius * radius;
  if (outside <= 0) return 0;
  const ahead = ${dot(XYZ, DIRECTION)}, squared = ${sumOfSquares(DIRECTION)};
  // The usual discriminant loses its digits for a small, distant sphere. This form does not.
  const nearest = ahead / squared;
  const inside = radius * radius - (${
    times(3, (i) => `(${XYZ[i]} - nearest * ${DIRECTION[i]}) ** 2`).join(" + ")
  });
  return ahead > 0 && inside >= 0 ? outside / (ahead + Math.sqrt(squared * inside)) : null;`,
);

function hitTriangle(): string {
  const [e, f, p, q, s] = [..."efpqs"].map((prefix) => components(3, prefix));
  const fromA = (names: string[], end: (i: number) => string) =>
    declare(names, times(3, (i) => `${end(i)} - a[${i}]`));
  return hit(
    "hitTriangle",
    "a: Vec3Like, b: Vec3Like, c: Vec3Like",
    `Where \`ray\` meets the triangle with the given corners, from either side. The edges belong to
    the triangle. A ray in the triangle's plane misses, and nothing hits a triangle with no area.`,
    "// The Moeller-Trumbore method. u and v are the weights of b and c, times det.",
    fromA(e, (i) => `b[${i}]`),
    fromA(f, (i) => `c[${i}]`),
    fromA(s, (i) => ORIGIN[i]),
    declare(p, cross(DIRECTION, f)),
    declare(q, cross(s, e)),
    `const signed = ${dot(e, p)}, det = Math.abs(signed), sign = signed < 0 ? -1 : 1;
    const sizes = ${[DIRECTION, e, f].map((v) => `(${sumOfSquares(v)})`).join(" * ")};
    if (!(det * det > sizes * 1e-28)) return null;
    const u = sign * (${dot(s, p)}), v = sign * (${dot(DIRECTION, q)});
    // The margin keeps rounding from opening a crack between two triangles that share an edge.
    const margin = det * 1e-10;
    if (!(u >= -margin && v >= -margin && u + v <= det + margin)) return null;
    const distance = (${dot(f, q)}) / signed + 0;
    return distance >= 0 ? distance : null;`,
  );
}

export function rayExample({ name }: FloatShape): string {
  return `const ray = ${name}.ray([0, 5, 0], [0, -1, 0]);
    const distance = ${name}.hitPlane(ray, [0, 1, 0, 0]); // 5
    if (distance !== null) ${name}.at(ray, distance); // (0, 0, 0)`;
}

export function rayModule(ray: FloatShape): string[] {
  const moved = components(3, "p"), turned = components(3, "v");
  return [
    defineWithOut(
      ray,
      `The ray from \`origin\` along \`direction\`. Distances on it are in multiples of \`direction\`,
      which is not normalised. With a zero \`direction\` the ray is a single point.`,
      "ray(origin: Vec3Like, direction: Vec3Like)",
      load(ORIGIN, "origin"),
      load(DIRECTION, "direction"),
      store([...ORIGIN, ...DIRECTION]),
    ),
    fromPixel(ray),
    ...basics(ray),
    vectorPart(ray, "origin", "The point where `ray` starts.", 0),
    vectorPart(ray, "direction", "The direction of `ray`.", 3),
    defineWithOut(
      vectorShape(3, ray.precision),
      "The point `origin + distance * direction`.",
      `at(ray: ${ray.like}, distance: number)`,
      LOAD_RAY,
      store(times(3, (i) => `${ORIGIN[i]} + distance * ${DIRECTION[i]}`)),
    ),
    defineWithOut(
      ray,
      `\`ray\` transformed by \`m\`. The direction is scaled too, so the distance of a hit in an
      object's own space is also its distance on \`ray\`. ${AFFINE_ONLY}`,
      `transform(m: Mat4Like, ray: ${ray.like})`,
      LOAD_RAY,
      declare(moved, times(3, (row) => `${linearRow(row, ORIGIN)} + m[${12 + row}]`)),
      declare(turned, times(3, (row) => linearRow(row, DIRECTION))),
      store([...moved, ...turned]),
    ),
    HIT_PLANE,
    HIT_BOX,
    HIT_SPHERE,
    hitTriangle(),
  ];
}
