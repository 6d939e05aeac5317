// The template of Planef and Planed.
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
import { basics, LOAD_PLANE, NORMAL, vectorPart, XYZ } from "./parts.ts";

const HAS_DIRECTION = "size > 0 && size < Infinity";
const ANY_NORMAL = "`normal` need not be a unit vector; a zero one throws a `RangeError`.";

/** Writes the plane with the loaded normal, whose length is `size`, and the given constant. */
const storePlane = (constant: string) => store([...NORMAL, constant].map((x) => `${x} / size`));

function construction(plane: FloatShape): string[] {
  const loadNormal = (call: string) =>
    `${load(NORMAL, "normal")}
    ${declareLength("size", NORMAL)}
    ${throwUnless(`${plane.name}.${call}`, HAS_DIRECTION, "normal", "finite and not zero")}`;
  const e = components(3, "e"), f = components(3, "f");
  return [
    defineWithOut(
      plane,
      `The plane of the points p with \`dot(normal, p) + constant = 0\`. ${ANY_NORMAL}`,
      "plane(normal: Vec3Like, constant: number)",
      loadNormal("plane"),
      storePlane("constant"),
    ),
    defineWithOut(
      plane,
      `The plane through \`point\` that faces along \`normal\`. ${ANY_NORMAL}`,
      "fromPointNormal(point: Vec3Like, normal: Vec3Like)",
      load(XYZ, "point"),
      loadNormal("fromPointNormal"),
      storePlane(`(0 - (${dot(NORMAL, XYZ)}))`),
    ),
    defineWithOut(
      plane,
      {
        text: "The plane of a triangle. Seen from its front, the corners run counterclockwise.",
        returns: "`out`, or `null` if the corners lie on one line or are not finite.",
      },
      "fromTriangle(a: Vec3Like, b: Vec3Like, c: Vec3Like)",
      load(XYZ, "a"),
      declare(e, XYZ.map((x, i) => `b[${i}] - ${x}`)),
      declare(f, XYZ.map((x, i) => `c[${i}] - ${x}`)),
      declare(NORMAL, cross(e, f)),
      `const size = Math.sqrt(${sumOfSquares(NORMAL)});
      const edges = Math.sqrt((${sumOfSquares(e)}) * (${sumOfSquares(f)}));
      if (!(size > edges * ROUNDING)) return null;`,
      storePlane(`(0 - (${dot(NORMAL, XYZ)}))`),
    ),
  ];
}

export function planeExample({ name }: FloatShape): string {
  return `const floor = ${name}.fromPointNormal([0, 2, 0], [0, 1, 0]);
    ${name}.distance(floor, [7, 5, 7]); // 3`;
}

export function planeModule(plane: FloatShape): string[] {
  const { like } = plane;
  const old = components(4, "p");
  return [
    ...construction(plane),
    ...basics(plane),
    vectorPart(plane, "normal", "The unit vector that points to the front of `plane`.", 0),
    define(
      "How far `point` is from `plane`: positive in front of it, and negative behind it.",
      `distance(plane: ${like}, point: Vec3Like): number`,
      `return ${times(3, (i) => `plane[${i}] * point[${i}]`).join(" + ")} + plane[3];`,
    ),
    defineWithOut(
      vectorShape(3, plane.precision),
      "The point of `plane` that is nearest to `point`.",
      `closestPoint(plane: ${like}, point: Vec3Like)`,
      LOAD_PLANE,
      load(XYZ, "point"),
      `const height = ${dot(NORMAL, XYZ)} + constant;`,
      store(XYZ.map((x, i) => `${x} - height * ${NORMAL[i]}`)),
    ),
    defineWithOut(
      plane,
      {
        text: "`plane` transformed by `m`. Points that were in front of it stay in front.",
        returns: "`out`, or `null` if `m` is singular or takes the plane to infinity.",
      },
      `transform(m: Mat4Like, plane: ${like})`,
      "const back = invert(m, 4, 4, ROUNDING);\nif (back === null) return null;",
      load(old, "plane"),
      declare(
        [...NORMAL, "constant"],
        times(4, (column) => dot(old, times(4, (row) => `back[${4 * column + row}]`))),
      ),
      declareLength("size", NORMAL),
      `if (!(${HAS_DIRECTION})) return null;`,
      storePlane("constant"),
    ),
  ];
}
