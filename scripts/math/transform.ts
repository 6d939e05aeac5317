// The template of the matrices that scale, rotate, reflect and translate.
import {
  components,
  declareLength,
  define,
  defineWithOut,
  load,
  sinAndCos,
  store,
  sum,
  throwUnless,
  times,
} from "./emit.ts";
import {
  declareRotation,
  element,
  embedded,
  type Grid,
  grid,
  loadMatrix,
  named,
  quaternionRotation,
  storeMatrix,
} from "./grid.ts";
import { matrixShape, type Precision, quaternionShape, type Shape, vectorShape } from "./shape.ts";

/** Describes a transform. Both `nameMat(...)` and `name(m, ...)` are generated from it. */
interface Transform {
  readonly name: string;
  readonly parameters: string;
  /** Completes "The matrix that ...". */
  readonly does: string;
  /** The statements that `matrix` needs, for the function of the given public name. */
  setup(call: string): string;
  /** The upper left of the matrix. */
  readonly matrix: Grid;
}

const EXACT = "Multiples of 90 degrees are exact.";
const ANY_AXIS = "`axis` need not be a unit vector; a zero one throws a `RangeError`.";

/** Declares the components of the unit vector along `axis`. */
export function unitAxis(call: string, n: number): string {
  const xyz = components(n);
  return `${load(xyz, "axis", 0, "let")}
    ${declareLength("size", xyz)}
    ${throwUnless(call, "size > 0 && size < Infinity", "axis", "finite and not zero")}
    ${xyz.map((x) => `${x} /= size;`).join("\n")}`;
}

function scalings(n: number): Transform[] {
  const xyz = components(n);
  return [{
    name: "isoscale",
    parameters: "s: number",
    does: `scales ${n === 2 ? "x and y" : "x, y and z"} by \`s\`.`,
    setup: () => "",
    matrix: grid(n, (row, column) => row === column ? "s" : 0),
  }, {
    name: "scale",
    parameters: `v: Vec${n}Like`,
    does: "scales each axis by that component of `v`.",
    setup: () => load(xyz, "v"),
    matrix: grid(n, (row, column) => row === column ? xyz[row] : 0),
  }];
}

/** The rotation that turns axis `from` towards axis `to`. */
function planeRotation(n: number, from: number, to: number): Grid {
  return grid(n, (row, column) => {
    if (row === column) return row === from || row === to ? "cos" : 1;
    if (row === to && column === from) return "sin";
    return row === from && column === to ? "-sin" : 0;
  });
}

const PLANE_ROTATION: Transform = {
  name: "rotate",
  parameters: "degrees: number",
  does: `rotates counterclockwise about the origin. ${EXACT}`,
  setup: () => sinAndCos("degrees"),
  matrix: planeRotation(2, 0, 1),
};

const SPACE_ROTATIONS: Transform[] = [
  ...components(3).map((axis, i) => ({
    ...PLANE_ROTATION,
    name: `rotate${axis.toUpperCase()}`,
    does: `rotates about the ${axis} axis, by the right-hand rule. ${EXACT}`,
    matrix: planeRotation(3, (i + 1) % 3, (i + 2) % 3),
  })),
  {
    name: "rotate",
    parameters: "degrees: number, axis: Vec3Like",
    does: `rotates about \`axis\`, by the right-hand rule. ${ANY_AXIS}`,
    setup: (call) =>
      `${unitAxis(call, 3)}
      ${sinAndCos("degrees")}
      const t = 1 - cos;
      ${
        declareRotation([
          ["t * x * x + cos", "t * x * y - sin * z", "t * x * z + sin * y"],
          ["t * x * y + sin * z", "t * y * y + cos", "t * y * z - sin * x"],
          ["t * x * z - sin * y", "t * y * z + sin * x", "t * z * z + cos"],
        ])
      }`,
    matrix: named(3, "r"),
  },
];

const TRANSLATION: Transform = {
  name: "translate",
  parameters: "v: Vec3Like",
  does: "moves points by `v`.",
  setup: () => load(components(3), "v"),
  matrix: [[1, 0, 0, "x"], [0, 1, 0, "y"], [0, 0, 1, "z"]],
};

const REFLECTION: Transform = {
  name: "reflect",
  parameters: "axis: Vec2Like",
  does: `reflects across the line along \`axis\`. ${ANY_AXIS}`,
  setup: (call) => unitAxis(call, 2),
  matrix: [["x * x - y * y", "2 * x * y"], ["2 * x * y", "y * y - x * x"]],
};

function constant(name: string, does: string, matrix: Grid): Transform {
  return { name, parameters: "", does, setup: () => "", matrix };
}

const PLANE_CONSTANTS = [
  constant("reflectX", "reflects across the x axis, and so negates y.", [[1, 0], [0, -1]]),
  constant("reflectY", "reflects across the y axis, and so negates x.", [[-1, 0], [0, 1]]),
  constant("perp", "turns a vector counterclockwise by a right angle.", [[0, -1], [1, 0]]),
];

/** `nameMat(...)`. */
function standaloneMatrix(
  n: number,
  mat: Shape,
  { name, parameters, does, setup, matrix }: Transform,
) {
  const full = embedded(n, matrix);
  return defineWithOut(
    mat,
    `The matrix that ${does}`,
    `${name}Mat(${parameters})`,
    setup(`${mat.name}.${name}Mat`),
    // Subtracting from zero negates without making -0.
    storeMatrix(
      grid(n, (row, column) => full[row][column] === "-sin" ? "0 - sin" : full[row][column]),
    ),
  );
}

/** `name(m, ...)`: the product with `m` on the left, without the terms that are zero. */
function appliedToMatrix(
  n: number,
  mat: Shape,
  { name, parameters, does, setup, matrix }: Transform,
) {
  const full = embedded(n, matrix);
  const product = grid(
    n,
    (row, column) =>
      times(n, (k) => k).filter((k) => full[k][column] !== 0).map((k) => {
        const factor = full[k][column], m = element("m", row, k);
        if (factor === "-sin") return `- ${m} * sin`;
        return factor === 1 ? `+ ${m}` : `+ ${m} * ${factor}`;
      }).sort((a, b) => Number(a[0] === "-") - Number(b[0] === "-")).join(" ").slice(2),
  );
  const names = parameters.replace(/: \w+/g, "");
  return defineWithOut(
    mat,
    `\`m\` times \`${name}Mat(${names})\`: it first ${does}`,
    `${name}(m: ${mat.like}, ${parameters})`,
    setup(`${mat.name}.${name}`),
    loadMatrix("m", n),
    storeMatrix(product),
  );
}

function homogeneous(mat: Shape, vec3: Shape): string[] {
  const xyz = components(3);
  return ["pt", "vec"].map((kind) =>
    defineWithOut(
      vec3,
      kind === "pt"
        ? "`m` times the point `v`, taken with w = 1. It does not divide by w; `project` does."
        : "`m` times the direction `v`, taken with w = 0, which no translation affects.",
      `mx${kind}(m: ${mat.like}, v: ${vec3.like})`,
      load(xyz, "v"),
      ...xyz.map((x, row) =>
        `const r${x} = ${sum(3, (k) => `m[${4 * k + row}] * ${xyz[k]}`)}${
          kind === "pt" ? ` + m[${12 + row}]` : ""
        };`
      ),
      store(components(3, "r")),
    )
  );
}

function composition(mat: Shape, vec3: Shape, quat: Shape): string[] {
  const parts = `{ translation: ${vec3.name}; rotation: ${quat.name}; scale: ${vec3.name} }`;
  const t = components(3, "t"), s = components(3, "s");
  const rows = times(3, (row) => [...times(3, (j) => `${element("r", row, j)} * ${s[j]}`), t[row]]);
  return [
    defineWithOut(
      mat,
      {
        text:
          `The matrix that scales, then rotates, then translates. \`rotation\` need not have length
          1; a zero one throws a \`RangeError\`.`,
        example: `const rotation = ${quat.name}.fromAxisAngle([0, 1, 0], 90);
          ${mat.name}.compose({ translation: [0, 0, -5], rotation, scale: [2, 2, 2] });`,
      },
      `compose({ translation, rotation, scale }: {
        translation: Vec3Like; rotation: QuatLike; scale: Vec3Like })`,
      quaternionRotation(`${mat.name}.compose`, "rotation"),
      load(t, "translation"),
      load(s, "scale"),
      storeMatrix(embedded(4, rows)),
    ),
    define(
      {
        text:
          `Splits \`m\` into the parts that \`compose\` takes. A mirror gives a negative x scale,
          and shear is lost.`,
        params: { out: "Receives the three parts. The default is a record of new values." },
        returns:
          `\`out\`, or \`null\` if \`m\` has a zero scale, is otherwise singular, or has a last
          row other than (0, 0, 0, 1). Then \`out\` is unchanged.`,
      },
      `decompose(m: ${mat.like}, out: ${parts} = {
        translation: ${vec3.newValue}, rotation: ${quat.newValue}, scale: ${vec3.newValue}
      }): ${parts} | null`,
      `const parts = isAffine(m) ? splitBasis(m, 4) : null;
      if (parts === null) return null;
      const { translation, rotation, scale } = out;
      ${store(times(3, (i) => `m[${12 + i}]`), 0, "translation")}
      ${store(times(4, (i) => `parts[${i}]`), 0, "rotation")}
      ${store(times(3, (i) => `parts[${4 + i}]`), 0, "scale")}
      return out;`,
    ),
  ];
}

export function transforms(n: number, precision: Precision): string[] {
  const mat = matrixShape(n, precision), vec3 = vectorShape(3, precision);
  if (n === 2) {
    return [...scalings(2), PLANE_ROTATION, REFLECTION, ...PLANE_CONSTANTS]
      .map((transform) => standaloneMatrix(2, mat, transform));
  }
  const both = [...scalings(3), ...SPACE_ROTATIONS, ...(n === 4 ? [TRANSLATION] : [])]
    .flatMap((
      transform,
    ) => [standaloneMatrix(n, mat, transform), appliedToMatrix(n, mat, transform)]);
  if (n === 3) return both;
  return [
    ...both,
    ...homogeneous(mat, vec3),
    ...composition(mat, vec3, quaternionShape(precision)),
  ];
}
