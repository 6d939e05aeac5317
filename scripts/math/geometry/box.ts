// The template of Boxf and Boxd.
import {
  after,
  components,
  declare,
  define,
  defineWithOut,
  load,
  store,
  sum,
  times,
} from "../emit.ts";
import { loadMatrix, square } from "../grid.ts";
import { type FloatShape, vectorShape } from "../shape.ts";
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

/** Declares `minX` to `maxZ`, the bounds of the points in `data`. It passes over NaN. */
export function declareBounds(data: string, start: string | number, stride: string | number) {
  return `let ${MIN.map((name) => `${name} = Infinity`)};
    let ${MAX.map((name) => `${name} = -Infinity`)};
    for (let i = ${start}, end = ${data}.length - 2; i < end; i += ${stride}) {
      const ${XYZ.map((x, k) => `${x} = ${data}[${after(k)}]`)};
      ${
    XYZ.map((x, k) =>
      `if (${x} < ${MIN[k]}) ${MIN[k]} = ${x};\nif (${x} > ${MAX[k]}) ${MAX[k]} = ${x};`
    ).join("\n")
  }
    }`;
}

function construction(box: FloatShape): string[] {
  const { name } = box;
  const noPoints = "With no points it is empty. A NaN coordinate is passed over.";
  return [
    defineWithOut(
      box,
      "The box between two corners. It is empty if `min` is greater than `max` on any axis.",
      "box(min: Vec3Like, max: Vec3Like)",
      load(MIN, "min"),
      load(MAX, "max"),
      store([...MIN, ...MAX]),
    ),
    defineWithOut(
      box,
      "A box that holds no point, as a start for `addPoint` and `union`.",
      "empty()",
      store(times(6, (i) => i < 3 ? "Infinity" : "-Infinity")),
    ),
    defineWithOut(
      box,
      `The smallest box around the points in a flat array, 3 numbers each. ${noPoints} Throws a
      \`RangeError\` unless the array holds a whole number of points.`,
      "fromPoints(points: ArrayLike<number>)",
      `checkItems("${name}.fromPoints", "points", points, 3);`,
      declareBounds("points", 0, 3),
      store([...MIN, ...MAX]),
    ),
    defineWithOut(
      box,
      {
        text: `The smallest box around the positions in an interleaved vertex array. ${noPoints}
          Throws a \`RangeError\` unless \`stride\` is an integer of at least 3, and \`offset\` one of
          at least 0.`,
        params: {
          stride: "The distance from one position to the next, counted in elements.",
          offset: "Where the first position starts, counted in elements. The default is 0.",
        },
        example: `const positionsAndUvs = [1, 2, 3, 0, 0, 4, 5, 6, 1, 1];
          ${name}.fromVertices({ data: positionsAndUvs, stride: 5 }); // (1, 2, 3) to (4, 5, 6)`,
      },
      `fromVertices({ data, stride, offset = 0 }: {
        data: ArrayLike<number>; stride: number; offset?: number })`,
      `checkInteger("${name}.fromVertices", "stride", stride, 3, 0x3fffffff);
      checkInteger("${name}.fromVertices", "offset", offset, 0, 0x3fffffff);`,
      declareBounds("data", "offset", "stride"),
      store([...MIN, ...MAX]),
    ),
  ];
}

function measures(box: FloatShape): string[] {
  const measure = (name: string, doc: string, value: (i: number) => string) =>
    defineWithOut(
      vectorShape(3, box.precision),
      `${doc} It is zero for an empty box.`,
      `${name}(box: ${box.like})`,
      LOAD_BOX,
      `const hasPoints = ${BOX_HAS_POINTS};`,
      store(times(3, (i) => `hasPoints ? ${value(i)} : 0`)),
    );
  return [
    vectorPart(box, "min", "The corner of `box` with the least coordinates.", 0),
    vectorPart(box, "max", "The corner of `box` with the greatest coordinates.", 3),
    measure("center", "The middle of `box`.", (i) => `(${MIN[i]} + ${MAX[i]}) / 2`),
    measure("size", "The width, height and depth of `box`.", (i) => `${MAX[i]} - ${MIN[i]}`),
  ];
}

function combinations(box: FloatShape): string[] {
  const { like } = box;
  /** Writes `low` of the two least corners, and `high` of the two greatest. */
  const corners = (low: string, high: string) =>
    store(times(6, (i) => `Math.${i < 3 ? low : high}(a[${i}], b[${i}])`));
  return [
    defineWithOut(
      box,
      "The smallest box around `box` and `point`.",
      `addPoint(box: ${like}, point: Vec3Like)`,
      LOAD_BOX,
      load(XYZ, "point"),
      `const hasPoints = ${BOX_HAS_POINTS};`,
      store([
        ...XYZ.map((x, i) => `hasPoints ? Math.min(${MIN[i]}, ${x}) : ${x}`),
        ...XYZ.map((x, i) => `hasPoints ? Math.max(${MAX[i]}, ${x}) : ${x}`),
      ]),
    ),
    defineWithOut(
      box,
      "The smallest box around `a` and `b`. An empty box adds nothing.",
      `union(a: ${like}, b: ${like})`,
      "if (isEmpty(a)) return from(b, out);\nif (isEmpty(b)) return from(a, out);",
      corners("min", "max"),
    ),
    defineWithOut(
      box,
      "The box that `a` and `b` have in common, which may be empty.",
      `intersection(a: ${like}, b: ${like})`,
      corners("max", "min"),
    ),
  ];
}

function transform(box: FloatShape): string {
  const extreme = (row: number, ifPositive: string[], ifNegative: string[]) =>
    `m${row + 1}4 + ` + sum(3, (k) => {
      const m = `m${row + 1}${k + 1}`;
      return `(${m} === 0 ? 0 : ${m} * (${m} > 0 ? ${ifPositive[k]} : ${ifNegative[k]}))`;
    });
  return defineWithOut(
    box,
    `The smallest axis-aligned box around \`box\` as \`m\` transforms it. An empty box stays empty.
    ${AFFINE_ONLY}`,
    `transform(m: Mat4Like, box: ${box.like})`,
    LOAD_BOX,
    `if (!(${BOX_HAS_POINTS})) return empty(out);`,
    loadMatrix("m", square(4), { rows: 3, columns: 4 }),
    "// Testing for 0 keeps an infinite side from giving NaN.",
    store([
      ...times(3, (row) => extreme(row, MIN, MAX)),
      ...times(3, (row) => extreme(row, MAX, MIN)),
    ]),
  );
}

function tests({ like }: FloatShape): string[] {
  const all = (condition: (i: number) => string) => times(3, condition).join(" && ");
  const gap = components(3, "g");
  return [
    define(
      "Whether `box` holds no point. A box that is flat, or a single point, is not empty.",
      `isEmpty(box: ${like}): boolean`,
      `return !(${all((i) => `box[${i}] <= box[${3 + i}]`)});`,
    ),
    define(
      "Whether `point` is inside `box` or on a face.",
      `containsPoint(box: ${like}, point: Vec3Like): boolean`,
      `${load(XYZ, "point")}
      return ${all((i) => `${XYZ[i]} >= box[${i}] && ${XYZ[i]} <= box[${3 + i}]`)};`,
    ),
    define(
      "Whether `a` and `b` overlap or touch. It is false if either is empty.",
      `intersectsBox(a: ${like}, b: ${like}): boolean`,
      `return ${all((i) => `Math.max(a[${i}], b[${i}]) <= Math.min(a[${3 + i}], b[${3 + i}])`)};`,
    ),
    define(
      "Whether `box` and `sphere` overlap or touch. It is false if either is empty.",
      `intersectsSphere(box: ${like}, sphere: SphereLike): boolean`,
      `${LOAD_BOX}
      ${LOAD_SPHERE}
      ${declare(gap, CENTER.map((c, i) => `Math.max(${MIN[i]} - ${c}, 0, ${c} - ${MAX[i]})`))}
      return ${BOX_HAS_POINTS} && radius >= 0 &&
        ${sum(3, (i) => `${gap[i]} * ${gap[i]}`)} <= radius * radius;`,
    ),
  ];
}

export function boxExample({ name, precision }: FloatShape): string {
  return `const bounds = ${name}.fromPoints([0, 0, 0, 1, 2, 3]);
    const placed = ${name}.transform(Mat4${precision.suffix}.translateMat([5, 0, 0]), bounds);
    ${name}.center(placed); // (5.5, 1, 1.5)`;
}

export function boxModule(box: FloatShape): string[] {
  return [
    ...construction(box),
    ...basics(box),
    ...measures(box),
    ...combinations(box),
    transform(box),
    ...tests(box),
  ];
}
