// The template of a 4x4 matrix's views and projections.
import {
  components,
  defineWithOut,
  load,
  sinAndCos,
  store,
  sum,
  sumOfSquares,
  throwUnless,
} from "./emit.ts";
import { storeMatrix } from "./grid.ts";
import { matrixShape, type Precision, type Shape, vectorShape } from "./shape.ts";

const SIDES = ["left", "right", "bottom", "top"];

function record(type: string, ...fields: string[]): string {
  return `{ ${fields} }: { ${fields.map((field) => `${field}: ${type}`).join("; ")} }`;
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

/** Checks `near` and `far`, and declares the `stretch` that `DEPTH_ROWS` uses. */
function depths(call: string): string {
  return `if (!(near > 0 && far > near)) throw depthRangeError("${call}", near, far);
    // This form has the right limit when far is infinite.
    const stretch = 2 * near / (far - near);`;
}

const DEPTH_ROWS = [[0, 0, "-1 - stretch", "-near * (2 + stretch)"], [0, 0, -1, 0]];

function lookAt(mat: Shape): string {
  const [x, y, z, e, u] = ["x", "y", "z", "e", "u"].map((prefix) => components(3, prefix));
  const cross = (names: string[], a: string[], b: string[]) =>
    names.map((name, i) => {
      const j = (i + 1) % 3, k = (i + 2) % 3;
      return `${name} = ${a[j]} * ${b[k]} - ${a[k]} * ${b[j]}`;
    });
  const row = (axis: string[]) => [...axis, `0 - (${sum(3, (i) => `${axis[i]} * ${e[i]}`)})`];
  return defineWithOut(
    mat,
    {
      text:
        `The view matrix of a camera at \`eye\` that looks at \`center\`, down its own negative z axis.
        If \`up\` is parallel to the line of sight, the camera's right is the world axis that is most
        nearly perpendicular to that line. Throws a
        \`RangeError\` if \`eye\` equals \`center\` or \`up\` is zero.`,
      example:
        `const view = ${mat.name}.lookAtMat({ eye: [0, 2, 5], center: [0, 0, 0], up: [0, 1, 0] });`,
    },
    `lookAtMat(${record("Vec3Like", "eye", "center", "up")})`,
    load(e, "eye"),
    load(u, "up"),
    `// The camera's axes, x to z, each by its components in the world.
    let ${z.map((name, i) => `${name} = ${e[i]} - center[${i}]`)};
    let ${cross(x, u, z)};
    const xSq = ${sumOfSquares(x)}, zSq = ${sumOfSquares(z)};
    if (zSq > 1e-200 && xSq > zSq * (${sumOfSquares(u)}) * 1e-6 + 1e-200) {
      const xk = 1 / Math.sqrt(xSq), zk = 1 / Math.sqrt(zSq);
      ${x.map((name) => `${name} *= xk`)};
      ${z.map((name) => `${name} *= zk`)};
    } else {
      const axes = cameraAxes("${mat.name}.lookAtMat", eye, center, up, ROUNDING);
      ${x.map((name, i) => `${name} = axes[${i}]`)};
      ${z.map((name, i) => `${name} = axes[${3 + i}]`)};
    }
    const ${cross(y, z, x)};`,
    storeMatrix([row(x), row(y), row(z), [0, 0, 0, 1]]),
  );
}

function orthographic(mat: Shape): string[] {
  const rows = (depth: (string | number)[]) => [
    ["2 / width", 0, 0, "-(right + left) / width"],
    [0, "2 / height", 0, "-(top + bottom) / height"],
    depth,
    [0, 0, 0, 1],
  ];
  const throws = "Throws a `RangeError` if opposite sides are equal or not finite.";
  return [
    defineWithOut(
      mat,
      `The parallel projection of a box, whose z from \`-near\` to \`-far\` becomes depth from -1 to
      1. ${throws}`,
      `orthoMat(${record("number", ...SIDES, "near", "far")})`,
      sides(`${mat.name}.orthoMat`),
      span(`${mat.name}.orthoMat`, "depth", "near", "far"),
      storeMatrix(rows([0, 0, "-2 / depth", "-(far + near) / depth"])),
    ),
    defineWithOut(
      mat,
      {
        text: `\`orthoMat\` with \`near\` -1 and \`far\` 1. ${throws}`,
        example:
          `const pixels = ${mat.name}.ortho2DMat({ left: 0, right: 640, bottom: 480, top: 0 });`,
      },
      `ortho2DMat(${record("number", ...SIDES)})`,
      sides(`${mat.name}.ortho2DMat`),
      storeMatrix(rows([0, 0, -1, 0])),
    ),
  ];
}

function perspective(mat: Shape): string[] {
  const call = `${mat.name}.perspectiveMat`;
  const depth = "Depth runs from -1 at `near` to 1 at `far`, which may be `Infinity`.";
  return [
    defineWithOut(
      mat,
      `The perspective through a rectangle on the near plane. ${depth} Throws a \`RangeError\` if
      opposite sides are equal, and unless \`0 < near < far\`.`,
      `frustumMat(${record("number", ...SIDES, "near", "far")})`,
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
        example: `${mat.name}.perspectiveMat({ fov: 60, aspect: 2, near: 0.1, far: Infinity });`,
      },
      `perspectiveMat(${record("number", "fov", "aspect", "near", "far")})`,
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
          normalised device coordinates, from -1 to 1.`,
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

export function camera(precision: Precision): string[] {
  const mat = matrixShape(4, precision);
  return [
    lookAt(mat),
    ...orthographic(mat),
    ...perspective(mat),
    ...projection(mat, vectorShape(3, precision)),
  ];
}
