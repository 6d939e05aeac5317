// Common shapes, as data for a VertexArray.
import * as check from "../../ffi/checks.ts";

/**
 * Triangles around the origin, counter-clockwise when seen from outside. The top of an image lies
 * at v = 0, as in glTF. A {@linkcode VertexArray} takes it as it is, if the program's attributes
 * have these names.
 */
export type Shape = {
  /** x, y and z of each vertex. */
  position: Float32Array<ArrayBuffer>;
  /** x, y and z of each vertex's unit normal. */
  normal: Float32Array<ArrayBuffer>;
  /** u and v of each vertex, from 0 to 1. */
  uv: Float32Array<ArrayBuffer>;
  /** Three for each triangle. */
  indices: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
};

/** The numbers for each vertex in a shape's arrays, which hold whatever type a shader declares. */
export const componentsOf = new WeakMap<object, number>();

function vertexData(components: number, numbers: number[] | number): Float32Array<ArrayBuffer> {
  const array = new Float32Array(numbers as number[]);
  componentsOf.set(array, components);
  return array;
}

/** The most rows or columns, which keeps a shape within some hundreds of megabytes. */
const MOST_PARTS = 2048;

/** Gives the position and then the normal of the point at (u, v), with u to the right and v down. */
type Surface = (u: number, v: number) => number[];

/** Covers each surface with a grid. With `poles`, its first and last rows each meet in a point. */
function grids(surfaces: Surface[], columns: number, rows: number, poles = false): Shape {
  const vertices = surfaces.length * (columns + 1) * (rows + 1);
  const [position, normal, uv] = [3, 3, 2].map((size) => vertexData(size, size * vertices));
  // The largest index of a type is left free, since it may mean a restart.
  const indices = new (vertices <= 0xffff ? Uint16Array : Uint32Array)(
    6 * surfaces.length * columns * (poles ? rows - 1 : rows),
  );
  let vertex = 0, index = 0;
  const triangle = (...corners: number[]) => (indices.set(corners, index), index += 3);
  for (const surface of surfaces) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++, vertex++) {
        const u = column / columns, v = row / rows, point = surface(u, v);
        for (let i = 0; i < 3; i++) {
          position[3 * vertex + i] = point[i];
          normal[3 * vertex + i] = point[3 + i];
        }
        uv.set([u, v], 2 * vertex);
        if (row === rows || column === columns) continue;
        const below = vertex + columns + 1;
        if (!poles || row > 0) triangle(vertex, below, vertex + 1);
        if (!poles || row < rows - 1) triangle(vertex + 1, below, below + 1);
      }
    }
  }
  return { position, normal, uv, indices };
}

function positive(what: string, value: unknown): number {
  if (typeof value === "number" && value > 0 && Math.fround(value) < Infinity) return value;
  throw check.badNumber(what, "a finite number above 0", value);
}

/** Each face of a cube: its normal, and the directions of its u and its v. */
const FACES = [
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
];

/**
 * A cube with a whole image on each face. The faces come in the order +x, -x, +y, -y, +z, -z, with
 * four vertices each.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare const program: draw.Program;
 *
 * using mesh = new draw.VertexArray(program, draw.cube({ size: 2 }));
 * mesh.draw();
 * ```
 *
 * @param options `size` is the length of an edge; 1 by default.
 */
export function cube(options: { size?: number } = {}): Shape {
  const size = positive("draw.cube: size", check.options("draw.cube", options, ["size"]).size ?? 1);
  return grids(
    FACES.map(([normal, right, down]) => (u, v) => [
      ...normal.map((n, i) => size * (n / 2 + (u - 0.5) * right[i] + (v - 0.5) * down[i])),
      ...normal,
    ]),
    1,
    1,
  );
}

/**
 * A sphere with its poles on the y axis, for an image such as a map of the world. The middle of the
 * image faces +z.
 *
 * @param options `radius` is 1 by default. It has `columns` parts around (32), and `rows` parts from
 * pole to pole (16).
 */
export function sphere(options: { radius?: number; columns?: number; rows?: number } = {}): Shape {
  const call = "draw.sphere";
  const { radius = 1, columns = 32, rows = 16 } = check.options(call, options, [
    "radius",
    "columns",
    "rows",
  ]);
  positive(`${call}: radius`, radius);
  check.integer(`${call}: columns`, columns, 3, MOST_PARTS);
  check.integer(`${call}: rows`, rows, 2, MOST_PARTS);
  const surface: Surface = (u, v) => {
    // The two sides of the seam, and the points of each pole, must be equal to the last bit.
    const around = 2 * Math.PI * (u % 1), ring = v === 1 ? 0 : Math.sin(Math.PI * v);
    const normal = [-ring * Math.sin(around), Math.cos(Math.PI * v), -ring * Math.cos(around)];
    return [...normal.map((n) => radius * n), ...normal];
  };
  return grids([surface], columns, rows, true);
}

/**
 * A floor: a rectangle at y = 0 that faces up, with the top of its image towards -z.
 *
 * @param options `width` (along x) and `depth` (along z) are 1 by default, as are the `columns` and
 * `rows` into which it is cut.
 */
export function plane(
  options: { width?: number; depth?: number; columns?: number; rows?: number } = {},
): Shape {
  const call = "draw.plane";
  const { width = 1, depth = 1, columns = 1, rows = 1 } = check.options(call, options, [
    "width",
    "depth",
    "columns",
    "rows",
  ]);
  positive(`${call}: width`, width);
  positive(`${call}: depth`, depth);
  check.integer(`${call}: columns`, columns, 1, MOST_PARTS);
  check.integer(`${call}: rows`, rows, 1, MOST_PARTS);
  return grids([(u, v) => [(u - 0.5) * width, 0, (v - 0.5) * depth, 0, 1, 0]], columns, rows);
}

/**
 * One triangle that covers the viewport, for post-processing. `position` is x and y in clip space.
 * `uv` is (0, 0) at the bottom left and (1, 1) at the top right, as in a framebuffer's textures.
 */
export function fullScreenTriangle(): Pick<Shape, "position" | "uv"> {
  return { position: vertexData(2, [-1, -1, 3, -1, -1, 3]), uv: vertexData(2, [0, 0, 2, 0, 0, 2]) };
}
