// The template of the matrices that scale, rotate, reflect and translate.
import {
  components,
  declareLength,
  defineWithOut,
  load,
  sinAndCos,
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
  square,
  storeMatrix,
} from "./grid.ts";
import type { MatrixShape } from "./shape.ts";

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
    matrix: grid(square(n), (row, column) => row === column ? "s" : 0),
  }, {
    name: "scale",
    parameters: `v: Vec${n}Like`,
    does: "scales each axis by that component of `v`.",
    setup: () => load(xyz, "v"),
    matrix: grid(square(n), (row, column) => row === column ? xyz[row] : 0),
  }];
}

/** The rotation that turns axis `from` towards axis `to`. */
function planeRotation(n: number, from: number, to: number): Grid {
  return grid(square(n), (row, column) => {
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
    matrix: named(square(3), "r"),
  },
];

function translation(n: number): Transform {
  const xyz = components(n);
  return {
    name: "translate",
    parameters: `v: Vec${n}Like`,
    does: `moves ${n}D points by \`v\`.`,
    setup: () => load(xyz, "v"),
    matrix: xyz.map((x, row) => [...times(n, (column) => Number(row === column)), x]),
  };
}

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
function standaloneMatrix(mat: MatrixShape, { name, parameters, does, setup, matrix }: Transform) {
  return defineWithOut(
    mat,
    `The matrix that ${does}`,
    `${name}Mat(${parameters})`,
    setup(`${mat.name}.${name}Mat`),
    // Subtracting from zero negates without making -0.
    storeMatrix(embedded(mat, matrix).map((row) => row.map((x) => x === "-sin" ? "0 - sin" : x))),
  );
}

/** `name(m, ...)`: the product with `m` on the left, without the terms that are zero. */
function appliedToMatrix(mat: MatrixShape, { name, parameters, does, setup, matrix }: Transform) {
  const full = embedded(square(mat.columns), matrix);
  const product = grid(
    mat,
    (row, column) =>
      times(mat.columns, (k) => k).filter((k) => full[k][column] !== 0).map((k) => {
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
    loadMatrix("m", mat),
    storeMatrix(product),
  );
}

const IN_PLANE = [...scalings(2), PLANE_ROTATION];
const IN_SPACE = [...scalings(3), ...SPACE_ROTATIONS];

/** A 3x3 matrix is a linear transform of space, or an affine one of the plane. */
const TRANSFORMS: Record<string, readonly Transform[]> = {
  Mat2: IN_PLANE,
  Mat3x2: [...IN_PLANE, translation(2)],
  Mat3: [...IN_SPACE, translation(2)],
  Mat4x3: [...IN_SPACE, translation(3)],
  Mat4: [...IN_SPACE, translation(3)],
};

export function transforms(mat: MatrixShape): string[] {
  const standaloneOnly = mat.brand === "Mat2" ? [REFLECTION, ...PLANE_CONSTANTS] : [];
  return [
    ...(TRANSFORMS[mat.brand] ?? [])
      .flatMap((transform) => [standaloneMatrix(mat, transform), appliedToMatrix(mat, transform)]),
    ...standaloneOnly.map((transform) => standaloneMatrix(mat, transform)),
  ];
}
