// The template of Spheref and Sphered.
import { after, declare, define, defineWithOut, dot, load, store, sum, times } from "../emit.ts";
import { element, loadMatrix } from "../grid.ts";
import type { FloatShape } from "../shape.ts";
import { declareBounds } from "./box.ts";
import {
  AFFINE_ONLY,
  basics,
  BOX_HAS_POINTS,
  CENTER,
  LOAD_BOX,
  LOAD_SPHERE,
  MAX,
  MIN,
  vectorPart,
  XYZ,
} from "./parts.ts";

/** Writes the middle of the declared bounds as the centre, and reads it back as it was rounded. */
const CENTER_ON_BOUNDS = `if (!(${BOX_HAS_POINTS})) return empty(out);
  ${store(times(3, (i) => `(${MIN[i]} + ${MAX[i]}) / 2`))}
  ${load(CENTER, "out")}`;

/** Writes the root of `squared` as the radius, rounded up so that no point falls outside. */
const STORE_RADIUS = `out[3] = Math.sqrt(squared);
  if (out[3] * out[3] < squared) out[3] *= 1 + ROUNDING / 4;`;

function construction(sphere: FloatShape): string[] {
  return [
    defineWithOut(
      sphere,
      "The sphere with the given centre and radius. It is empty if `radius` is negative.",
      "sphere(center: Vec3Like, radius: number)",
      load(CENTER, "center"),
      store([...CENTER, "radius"]),
    ),
    defineWithOut(sphere, "A sphere that holds no point.", "empty()", store([0, 0, 0, -1])),
    defineWithOut(
      sphere,
      "The smallest sphere around `box`. It is empty if `box` is.",
      "fromBox(box: BoxLike)",
      LOAD_BOX,
      CENTER_ON_BOUNDS,
      `const squared = ${
        sum(3, (i) => `Math.max(${MAX[i]} - ${CENTER[i]}, ${CENTER[i]} - ${MIN[i]}) ** 2`)
      };`,
      STORE_RADIUS,
    ),
    defineWithOut(
      sphere,
      `A sphere around the points in a flat array, 3 numbers each. Its centre is that of their box,
      so it need not be the smallest. With no points it is empty. Throws a \`RangeError\` unless the
      array holds a whole number of points.`,
      "fromPoints(points: ArrayLike<number>)",
      `checkItems("${sphere.name}.fromPoints", "points", points, 3);`,
      declareBounds("points", 0, 3),
      CENTER_ON_BOUNDS,
      `let squared = 0;
      for (let i = 0; i < points.length; i += 3) {
        const next = ${sum(3, (k) => `(points[${after(k)}] - ${CENTER[k]}) ** 2`)};
        if (next > squared) squared = next;
      }`,
      STORE_RADIUS,
    ),
  ];
}

function transform(sphere: FloatShape): string {
  const column = (j: number) => times(3, (row) => element("m", row, j));
  const skew = (i: number, j: number) => `Math.abs(${dot(column(i), column(j))})`;
  const row = (i: number) => times(3, (j) => element("m", i, j));
  return defineWithOut(
    sphere,
    `A sphere around \`sphere\` as \`m\` transforms it. It is the smallest unless \`m\` shears. An
    empty sphere stays empty. ${AFFINE_ONLY}`,
    `transform(m: Mat4Like, sphere: ${sphere.like})`,
    LOAD_SPHERE,
    "if (!(radius >= 0)) return empty(out);",
    loadMatrix("m", { rows: 4, columns: 4 }, { rows: 3, columns: 4 }),
    "// Gershgorin's bound on how far m stretches. Unlike the longest axis, it holds under shear.",
    declare(["xy", "xz", "yz"], [skew(0, 1), skew(0, 2), skew(1, 2)]),
    `const stretch = Math.sqrt(Math.max(${
      ["xy + xz", "xy + yz", "xz + yz"].map((rest, j) => `${dot(column(j), column(j))} + ${rest}`)
    }));`,
    store([...times(3, (i) => `${dot(row(i), CENTER)} + m${i + 1}4`), "radius * stretch"]),
  );
}

export function sphereExample({ name }: FloatShape): string {
  return `const bounds = ${name}.fromPoints([-1, 0, 0, 3, 0, 0]); // radius 2, around (1, 0, 0)
    ${name}.containsPoint(bounds, [1, 2, 0]); // true`;
}

export function sphereModule(sphere: FloatShape): string[] {
  const { like } = sphere;
  const within = (a: string, b: string, reach: string) =>
    `${sum(XYZ.length, (i) => `(${a}[${i}] - ${b}[${i}]) ** 2`)} <= ${reach} ** 2`;
  return [
    ...construction(sphere),
    ...basics(sphere),
    vectorPart(sphere, "center", "The centre of `sphere`.", 0),
    define(
      "The radius of `sphere`, which is negative if it is empty.",
      `radius(sphere: ${like}): number`,
      "return sphere[3];",
    ),
    transform(sphere),
    define(
      "Whether `point` is inside `sphere` or on it.",
      `containsPoint(sphere: ${like}, point: Vec3Like): boolean`,
      `return sphere[3] >= 0 && ${within("point", "sphere", "sphere[3]")};`,
    ),
    define(
      "Whether `a` and `b` overlap or touch. It is false if either is empty.",
      `intersectsSphere(a: ${like}, b: ${like}): boolean`,
      `return a[3] >= 0 && b[3] >= 0 && ${within("a", "b", "(a[3] + b[3])")};`,
    ),
  ];
}
