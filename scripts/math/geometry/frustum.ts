// The template of Frustumf and Frustumd.
import { DEPTH_OPTIONS } from "../camera.ts";
import {
  after,
  declare,
  declareLength,
  define,
  defineWithOut,
  dot,
  load,
  store,
  times,
} from "../emit.ts";
import { type FloatShape, geometryShape } from "../shape.ts";
import { basics, BOX_HAS_POINTS, CENTER, MAX, MIN, NORMAL, XYZ } from "./parts.ts";

const PLANE = [...NORMAL, "constant"];

/** Something that can be tested against a frustum. */
interface Volume {
  readonly name: string;
  readonly plural: string;
  readonly type: string;
  /** The local names of its elements. */
  readonly elements: readonly string[];
  /** The condition that it is not empty. */
  readonly hasPoints: string;
  /** The condition that all of it is behind the plane with the given local names. */
  behind(plane: readonly string[]): string;
}

const SPHERE: Volume = {
  name: "sphere",
  plural: "spheres",
  type: "Sphere",
  elements: [...CENTER, "radius"],
  hasPoints: "radius >= 0",
  behind: (plane) => `${dot(CENTER, plane)} + ${plane[3]} < -radius`,
};

const BOX: Volume = {
  name: "box",
  plural: "boxes",
  type: "Box",
  elements: [...MIN, ...MAX],
  hasPoints: BOX_HAS_POINTS,
  behind(plane) {
    const foremost = times(3, (i) => `(${plane[i]} > 0 ? ${MAX[i]} : ${MIN[i]})`);
    return `${dot(foremost, plane)} + ${plane[3]} < 0`;
  },
};

/** Returns false if `outside` holds for one of the planes, and otherwise true. */
function noPlaneRejects(outside: string): string {
  return `for (let i = 0; i < 24; i += 4) {
      const ${PLANE.map((name, k) => `${name} = frustum[${after(k)}]`)};
      if (${outside}) return false;
    }
    return true;`;
}

function volumeTests(frustum: FloatShape, volume: Volume): string[] {
  const { name, plural, type, elements, hasPoints, behind } = volume;
  const planes = times(6, (i) => [..."abcd"].map((letter) => `${letter}${i}`));
  const call = `${frustum.name}.intersects${type}Batch`;
  return [
    define(
      `Whether \`${name}\` may be visible. It is false if the ${name} is empty, or entirely behind one
      of the planes. So it is never false for a visible ${name}, but can be true for one that lies
      just outside an edge of the frustum.`,
      `intersects${type}(frustum: ${frustum.like}, ${name}: ${type}Like): boolean`,
      `${load(elements, name)}
      if (!(${hasPoints})) return false;
      ${noPlaneRejects(behind(PLANE))}`,
    ),
    define(
      {
        text: `\`intersects${type}\` for each of the ${plural} in a flat array, ${elements.length}
          numbers each. Throws a \`RangeError\` unless the array holds a whole number of ${plural},
          and \`out\` has one element for each.`,
        params: {
          out:
            `Receives 1 for each ${name} that may be visible, and 0 for the others. The default is
            a new array.`,
        },
      },
      `intersects${type}Batch(frustum: ${frustum.like}, ${plural}: ArrayLike<number>,
        out: Uint8Array = new Uint8Array(${plural}.length / ${elements.length})): Uint8Array<AnyBuffer>`,
      `checkItems("${call}", "${plural}", ${plural}, ${elements.length});
      checkLength("${call}", "out", out, ${plural}.length / ${elements.length});
      ${planes.map((plane, i) => load(plane, "frustum", 4 * i)).join("\n")}
      for (let item = 0, i = 0; item < out.length; item++, i += ${elements.length}) {
        const ${elements.map((element, k) => `${element} = ${plural}[${after(k)}]`)};
        const culled = !(${hasPoints}) || ${planes.map(behind).join(" || ")};
        out[item] = culled ? 0 : 1;
      }
      return out;`,
    ),
  ];
}

function fromMatrix(frustum: FloatShape): string {
  return defineWithOut(
    frustum,
    `What a camera sees. \`matrix\` is the projection times the view, and \`depth\` and \`reversed\`
    must be as the projection had them. An infinitely far plane becomes (0, 0, 0, 1), which every
    point is in front of.`,
    `fromMatrix({ matrix, depth, reversed }: { matrix: Mat4Like; ${DEPTH_OPTIONS} })`,
    `const lowest = lowestDepth("${frustum.name}.fromMatrix", depth);
    for (let side = 0; side < 6; side++) {
      // In clip space, the plane is where the coordinate on this axis equals limit * w.
      const axis = side >> 1, upper = (side % 2 === 1) !== (axis === 2 && Boolean(reversed));
      const limit = upper ? 1 : axis === 2 ? lowest : -1, sign = upper ? -1 : 1;
      ${
      declare(
        PLANE,
        times(4, (j) =>
          `sign * (matrix[${after(4 * j, "axis")}] - limit * matrix[${4 * j + 3}]) + 0`),
      )
    }
      ${declareLength("size", NORMAL)}
      if (size === 0) size = Math.abs(constant);
      ${PLANE.map((name, k) => `out[${after(k, "4 * side")}] = ${name} / size;`).join("\n")}
    }`,
  );
}

export function frustumExample({ name, precision }: FloatShape): string {
  const lens = "{ fov: 60, aspect: 1, near: 0.1, far: 100 }";
  return `const matrix = Mat4${precision.suffix}.perspectiveMat(${lens});
    const spheres = [0, 0, -5, 1, 0, 0, 5, 1]; // one ahead of the camera, one behind it
    ${name}.intersectsSphereBatch(${name}.fromMatrix({ matrix }), spheres); // 1, 0`;
}

export function frustumModule(frustum: FloatShape): string[] {
  return [
    fromMatrix(frustum),
    ...basics(frustum),
    defineWithOut(
      geometryShape("Plane", frustum.precision),
      {
        text: `One of the six planes, which all face inwards. Throws a \`RangeError\` if there is no
          such plane.`,
        params: { i: "From 0 to 5: left, right, bottom, top, near and far." },
      },
      `plane(frustum: ${frustum.like}, i: number)`,
      `checkInteger("${frustum.name}.plane", "i", i, 0, 5);`,
      declare(PLANE, times(4, (k) => `frustum[${after(k, "4 * i")}]`)),
      store(PLANE),
    ),
    define(
      "Whether `point` is inside `frustum` or on one of its sides.",
      `containsPoint(frustum: ${frustum.like}, point: Vec3Like): boolean`,
      `${load(XYZ, "point")}\n${noPlaneRejects(`!(${dot(NORMAL, XYZ)} + constant >= 0)`)}`,
    ),
    ...volumeTests(frustum, SPHERE),
    ...volumeTests(frustum, BOX),
  ];
}
