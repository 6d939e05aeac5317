// The template of views and projections.
import {
  components,
  cross,
  declare,
  defineWithOut,
  dot,
  load,
  sinAndCos,
  store,
  sumOfSquares,
  throwUnless,
  times,
} from "./emit.ts";
import { embedded, storeMatrix } from "./grid.ts";
import { type MatrixShape, type Shape, vectorShape } from "./shape.ts";

const SIDES = ["left", "right", "bottom", "top"];

/** The members of a record that choose a projection's depth. */
export const DEPTH_OPTIONS = "depth?: ClipDepth; reversed?: boolean";

const DEPTH_DOC = `Depth runs from -1 at \`near\` to 1 at \`far\`. With \`depth: "zero-to-one"\` it
  starts at 0, and \`reversed: true\` exchanges its ends.`;

/** A parameter that is a record of numbers, with the options for depth. */
function record(...fields: string[]): string {
  const members = fields.map((field) => `${field}: number;`).join(" ");
  return `{ ${fields}, depth, reversed }: { ${members} ${DEPTH_OPTIONS} }`;
}

/** Declares `nearDepth` and `farDepth`, the depths that the near and the far plane get. */
export function depthEnds(call: string): string {
  return `const lowest = lowestDepth("${call}", depth);
    const nearDepth = reversed ? 1 : lowest, farDepth = reversed ? lowest : 1;`;
}

/** Declares `size`, the distance between two opposite sides, or throws. */
function span(call: string, size: string, from: string, to: string): string {
  return `const ${size} = ${to} - ${from};
    if (${size} === 0 || !Number.isFinite(${size})) {
      throw emptySpanError("${call}", "${from} and ${to}", ${from}, ${to});
    }`;
}

function sides(call: string): string {
  return `${span(call, "width", "left", "right")}\n${span(call, "height", "bottom", "top")}`;
}

/** Checks `near` and `far`, and declares what `DEPTH_ROWS` uses. */
function depths(call: string): string {
  return `if (!(near > 0 && far > near)) throw depthRangeError("${call}", near, far);
    ${depthEnds(call)}
    // This form has the right limit when far is infinite.
    const range = farDepth - nearDepth, stretch = range * near / (far - near);`;
}

const DEPTH_ROWS = [[0, 0, "0 - farDepth - stretch", "-near * (range + stretch)"], [0, 0, -1, 0]];

const [X, Y, Z, EYE, UP] = ["x", "y", "z", "e", "u"].map((prefix) => components(3, prefix));

/** A function of `{ eye, center, up }` that writes `rows`, which may use the camera's axes. */
function fromCameraAxes(mat: MatrixShape, name: string, text: string, rows: string[][]): string {
  const call = `${mat.name}.${name}`;
  return defineWithOut(
    mat,
    {
      text: `${text} \`up\` is the y axis by default. If it is parallel to the line of sight, the x
        axis is the world axis that is most nearly perpendicular to that line. Throws a
        \`RangeError\` if \`eye\` equals \`center\` or \`up\` is zero.`,
      example: `${call}({ eye: [0, 2, 5], center: [0, 0, 0] });`,
    },
    `${name}({ eye, center, up = Y_AXIS }: { eye: Vec3Like; center: Vec3Like; up?: Vec3Like })`,
    load(EYE, "eye"),
    load(UP, "up"),
    "// The camera's axes, x to z, each by its components in the world.",
    declare(Z, times(3, (i) => `${EYE[i]} - center[${i}]`), "let"),
    declare(X, cross(UP, Z), "let"),
    `const xSq = ${sumOfSquares(X)}, zSq = ${sumOfSquares(Z)};
    if (zSq > 1e-200 && xSq > zSq * (${sumOfSquares(UP)}) * 1e-6 + 1e-200) {
      const xk = 1 / Math.sqrt(xSq), zk = 1 / Math.sqrt(zSq);
      ${X.map((name) => `${name} *= xk`)};
      ${Z.map((name) => `${name} *= zk`)};
    } else {
      const axes = cameraAxes("${call}", eye, center, up, ROUNDING);
      ${X.map((name, i) => `${name} = axes[${i}]`)};
      ${Z.map((name, i) => `${name} = axes[${6 + i}]`)};
    }`,
    declare(Y, cross(Z, X)),
    storeMatrix(embedded(mat, rows)),
  );
}

function lookAt(mat: MatrixShape): string {
  return fromCameraAxes(
    mat,
    "lookAtMat",
    "The view matrix of a camera at `eye` that looks at `center`, down its own negative z axis.",
    [X, Y, Z].map((axis) => [...axis, `0 - (${dot(axis, EYE)})`]),
  );
}

function aim(mat: MatrixShape): string {
  return fromCameraAxes(
    mat,
    "aimMat",
    `The model matrix that puts an object at \`eye\` and points its negative z axis at \`center\`. It
    is the inverse of the view matrix of such a camera.`,
    times(3, (i) => [X[i], Y[i], Z[i], EYE[i]]),
  );
}

const X_ROW = ["2 / width", 0, "-(right + left) / width"];
const Y_ROW = [0, "2 / height", "-(top + bottom) / height"];
const EMPTY_SPAN = "Throws a `RangeError` if opposite sides are equal or not finite.";

const pixelsExample = ({ name }: Shape) =>
  `const pixels = ${name}.ortho2DMat({ left: 0, right: 640, bottom: 480, top: 0 });`;

/** `ortho2DMat` for a transform of the plane, which has no depth. */
function planeProjection(mat: MatrixShape): string {
  return defineWithOut(
    mat,
    {
      text: `The 2D transform that maps a rectangle to the square from -1 to 1. ${EMPTY_SPAN}`,
      example: pixelsExample(mat),
    },
    `ortho2DMat({ ${SIDES} }: { ${SIDES.map((side) => `${side}: number`).join("; ")} })`,
    sides(`${mat.name}.ortho2DMat`),
    storeMatrix(embedded(mat, [X_ROW, Y_ROW])),
  );
}

function orthographic(mat: MatrixShape): string[] {
  const withDepth = (scale: string, shift: string) =>
    storeMatrix(embedded(mat, [
      X_ROW.toSpliced(2, 0, 0),
      Y_ROW.toSpliced(2, 0, 0),
      [0, 0, scale, shift],
    ]));
  return [
    defineWithOut(
      mat,
      `The parallel projection of a box, whose z runs from \`-near\` to \`-far\`. ${DEPTH_DOC}
      ${EMPTY_SPAN}`,
      `orthoMat(${record(...SIDES, "near", "far")})`,
      sides(`${mat.name}.orthoMat`),
      span(`${mat.name}.orthoMat`, "thickness", "near", "far"),
      depthEnds(`${mat.name}.orthoMat`),
      withDepth(
        "(nearDepth - farDepth) / thickness",
        "(nearDepth * far - farDepth * near) / thickness",
      ),
    ),
    defineWithOut(
      mat,
      {
        text: `\`orthoMat\` with \`near\` -1 and \`far\` 1. ${EMPTY_SPAN}`,
        example: pixelsExample(mat),
      },
      `ortho2DMat(${record(...SIDES)})`,
      sides(`${mat.name}.ortho2DMat`),
      depthEnds(`${mat.name}.ortho2DMat`),
      withDepth("(nearDepth - farDepth) / 2", "(nearDepth + farDepth) / 2"),
    ),
  ];
}

function perspective(mat: Shape): string[] {
  const call = `${mat.name}.perspectiveMat`;
  const depth = `${DEPTH_DOC} \`far\` may be \`Infinity\`.`;
  return [
    defineWithOut(
      mat,
      `The perspective through a rectangle on the near plane. ${depth} Throws a \`RangeError\` if
      opposite sides are equal, and unless \`0 < near < far\`.`,
      `frustumMat(${record(...SIDES, "near", "far")})`,
      sides(`${mat.name}.frustumMat`),
      depths(`${mat.name}.frustumMat`),
      storeMatrix([
        ["2 * near / width", 0, "(right + left) / width", 0],
        [0, "2 * near / height", "(top + bottom) / height", 0],
        ...DEPTH_ROWS,
      ]),
    ),
    defineWithOut(
      mat,
      {
        text:
          `The perspective with a vertical field of view of \`fov\` degrees, and a width \`aspect\`
          times its height. ${depth} Throws a \`RangeError\` unless \`0 < fov < 180\`,
          \`0 < aspect\` and \`0 < near < far\`.`,
        example: `${call}({ fov: 60, aspect: 2, near: 0.1, far: Infinity });`,
      },
      `perspectiveMat(${record("fov", "aspect", "near", "far")})`,
      throwUnless(call, "fov > 0 && fov < 180", "fov", "between 0 and 180 degrees"),
      throwUnless(call, "aspect > 0 && aspect < Infinity", "aspect", "positive and finite"),
      depths(call),
      sinAndCos("fov / 2"),
      storeMatrix([["cos / sin / aspect", 0, 0, 0], [0, "cos / sin", 0, 0], ...DEPTH_ROWS]),
    ),
  ];
}

function projection(mat: Shape, vec3: Shape): string[] {
  const xyz = components(3);
  const terms = (m: string, row: number) => [
    ...xyz.map((x, k) => `${m}[${4 * k + row}] * ${x}`),
    `${m}[${12 + row}]`,
  ];
  const divide = (m: string) =>
    `${xyz.map((x, row) => `const r${x} = ${terms(m, row).join(" + ")};`).join("\n")}
    ${store(xyz.map((x) => `r${x} / w`))}`;
  return [
    defineWithOut(
      vec3,
      {
        text: `\`m\` times the point \`p\`, divided by w. If \`m\` is a projection, the result is in
          normalised device coordinates.`,
        returns: "`out`, or `null` if w is 0, as it is for a point in the plane of the eye.",
      },
      `project(m: ${mat.like}, p: ${vec3.like})`,
      load(xyz, "p"),
      `const w = ${terms("m", 3).join(" + ")};
      if (w === 0) return null;`,
      divide("m"),
    ),
    defineWithOut(
      vec3,
      {
        text: "The opposite of `project`: the point that `m` projects to `p`.",
        params: { p: "A point in normalised device coordinates." },
        returns: `\`out\`, or \`null\` if \`m\` is singular or the point is infinitely far away, as
          depth 1 is with \`far: Infinity\`.`,
        example:
          `const lens = ${mat.name}.perspectiveMat({ fov: 90, aspect: 1, near: 1, far: 100 });
          ${mat.name}.unproject(lens, [1, 0, -1]); // (1, 0, -1), on the near plane`,
      },
      `unproject(m: ${mat.like}, p: ${vec3.like})`,
      `const back = invert(m, 4, 4, ROUNDING);
      if (back === null) return null;`,
      load(xyz, "p"),
      `const w = ${terms("back", 3).join(" + ")};
      // The arithmetic is in double precision. A w within its error of 0 has no reliable sign.
      const size = ${terms("back", 3).map((term) => `Math.abs(${term})`).join(" + ")};
      if (Math.abs(w) <= size * 2 ** -47) return null;`,
      divide("back"),
    ),
  ];
}

export function camera(mat: MatrixShape): string[] {
  switch (mat.brand) {
    case "Mat3x2":
    case "Mat3":
      return [planeProjection(mat)];
    case "Mat4x3":
      return [aim(mat)];
    case "Mat4":
      return [
        lookAt(mat),
        aim(mat),
        ...orthographic(mat),
        ...perspective(mat),
        ...projection(mat, vectorShape(3, mat.precision)),
      ];
    default:
      return [];
  }
}
