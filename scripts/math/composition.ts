// The template of the functions that build a transform from a translation, a rotation and a scale,
// and that read those parts back.
import {
  components,
  declareLength,
  define,
  defineWithOut,
  load,
  sinAndCos,
  store,
  times,
} from "./emit.ts";
import {
  element,
  embedded,
  type Grid,
  loadMatrix,
  named,
  quaternionRotation,
  square,
  storeMatrix,
} from "./grid.ts";
import { determinant } from "./inverse.ts";
import { isAffine, type MatrixShape, quaternionShape, vectorShape } from "./shape.ts";

const DOES = "The matrix that scales, then rotates, then translates. Each part may be left out.";
const MIRROR = "A mirror gives a negative x scale";

/** Writes `rotation` with its columns scaled by `scale`, and `translation` beside it. */
function storeComposed(mat: MatrixShape, rotation: Grid): string {
  const n = rotation.length, t = components(n, "t"), s = components(n, "s");
  const rows = rotation.map((cells, row) => [...cells.map((x, j) => `${x} * ${s[j]}`), t[row]]);
  return `${load(t, "translation")}\n${load(s, "scale")}\n${storeMatrix(embedded(mat, rows))}`;
}

function translationAndScale(mat: MatrixShape): string[] {
  const n = mat.columns - 1, vec = vectorShape(n, mat.precision), s = components(n, "s");
  const [setup, det] = determinant(n);
  return [
    defineWithOut(
      vec,
      "The translation in `m`: where it takes the origin.",
      `getTranslation(m: ${mat.like})`,
      load(components(n), "m", n * mat.rows),
      store(components(n)),
    ),
    defineWithOut(
      vec,
      `The scale in \`m\`: the length that it gives to each axis, which may be 0. ${MIRROR}.`,
      `getScale(m: ${mat.like})`,
      loadMatrix("m", mat, square(n)),
      ...s.map((size, j) => declareLength(size, times(n, (row) => element("m", row, j)))),
      setup,
      `if (${det} < 0) sx = -sx;`,
      store(s),
    ),
  ];
}

function inPlane(mat: MatrixShape): string[] {
  return [
    defineWithOut(
      mat,
      `${DOES} \`rotation\` is in degrees, counterclockwise.`,
      `compose({ translation = ZEROS, rotation, scale = ONES }: {
        translation?: Vec2Like; rotation?: number; scale?: Vec2Like })`,
      "sinCos[0] = 0;\nif (rotation !== undefined) sinCos[0] = rotation;",
      sinAndCos(),
      storeComposed(mat, [["cos", "(0 - sin)"], ["sin", "cos"]]),
    ),
    define(
      {
        text: `The rotation in \`m\`. ${MIRROR}, as in \`getScale\`.`,
        returns: "Degrees counterclockwise, from -180 to 180. It is 0 if the x scale is 0.",
      },
      `getRotation(m: ${mat.like}): number`,
      `${loadMatrix("m", mat, square(2))}
      const sign = ${determinant(2)[1]} < 0 ? -1 : 1;
      // Adding zero turns -0 into 0.
      return Math.atan2(sign * m21 + 0, sign * m11 + 0) * (180 / Math.PI);`,
    ),
  ];
}

function inSpace(mat: MatrixShape): string[] {
  const vec3 = vectorShape(3, mat.precision), quat = quaternionShape(mat.precision);
  const parts = `{ translation: ${vec3.name}; rotation: ${quat.name}; scale: ${vec3.name} }`;
  const split = `splitBasis(m, ${mat.rows})`;
  const singular = "`out`, or `null` if `m` has a zero scale or is otherwise singular";
  return [
    defineWithOut(
      mat,
      {
        text: `${DOES} \`rotation\` need not have length 1; a zero one throws a \`RangeError\`.`,
        example: `const rotation = ${quat.name}.fromAxisAngle([0, 1, 0], 90);
          ${mat.name}.compose({ translation: [0, 0, -5], rotation, scale: [2, 2, 2] });`,
      },
      `compose({ translation = ZEROS, rotation = NO_ROTATION, scale = ONES }: {
        translation?: Vec3Like; rotation?: QuatLike; scale?: Vec3Like })`,
      quaternionRotation(`${mat.name}.compose`, "rotation"),
      storeComposed(mat, named(square(3), "r")),
    ),
    define(
      {
        text: `Splits \`m\` into the parts that \`compose\` takes. ${MIRROR}, and shear is lost.`,
        params: { out: "Receives the three parts. The default is a record of new values." },
        returns: `${singular}${isAffine(mat) ? "" : ", or if its last row is not (0, 0, 0, 1)"}.
          Then \`out\` is unchanged.`,
      },
      `decompose(m: ${mat.like}, out: ${parts} = {
        translation: ${vec3.newValue}, rotation: ${quat.newValue}, scale: ${vec3.newValue}
      }): ${parts} | null`,
      `const parts = ${isAffine(mat) ? split : `isAffine(m) ? ${split} : null`};
      if (parts === null) return null;
      const { translation, rotation, scale } = out;
      ${store(times(3, (i) => `m[${3 * mat.rows + i}]`), 0, "translation")}
      ${store(times(4, (i) => `parts[${i}]`), 0, "rotation")}
      ${store(times(3, (i) => `parts[${4 + i}]`), 0, "scale")}
      return out;`,
    ),
    defineWithOut(
      quat,
      { text: `The rotation in \`m\`. ${MIRROR}, as in \`getScale\`.`, returns: `${singular}.` },
      `getRotation(m: ${mat.like})`,
      `const parts = ${split};\nif (parts === null) return null;`,
      store(times(4, (i) => `parts[${i}]`)),
    ),
  ];
}

export function composition(mat: MatrixShape): string[] {
  if (!isAffine(mat) && mat.brand !== "Mat4") return [];
  return [...(mat.rows === 2 ? inPlane(mat) : inSpace(mat)), ...translationAndScale(mat)];
}
