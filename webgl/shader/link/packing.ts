/**
 * The packing rule of GLSL ES 1.00's Appendix A.7. WebGL refuses what this rule cannot fit into a
 * grid four components wide, even where the driver could, so that a program links everywhere.
 */
import type { Variable } from "../interface.ts";

/** Whether the variables fit in `rows` vectors. A sampler counts as a scalar, as in browsers. */
export function fitsInVectors(variables: readonly Variable[], rows: number): boolean {
  /** The heights of the pieces to place, by their width. An array is one piece. */
  const pieces: number[][] = [[], [], [], [], []];
  let room = rows * 4;

  /** False as soon as the grid is overfull, so that a huge array of structs costs little. */
  function add({ base, typeName, fields, arraySize, columns, rows }: Variable): boolean {
    const count = arraySize || 1;
    if (base === "struct") {
      for (let i = 0; i < count; i++) if (!fields.every(add)) return false;
    } else {
      const width = typeName === "mat2" ? 4 : rows;
      pieces[width].push(columns * count);
      room -= width * columns * count;
    }
    return room >= 0;
  }
  if (!variables.every(add)) return false;

  const total = (heights: number[]) => heights.reduce((sum, height) => sum + height, 0);
  const tallestFirst = (heights: number[]) => heights.sort((a, b) => b - a);
  const belowFours = rows - total(pieces[4]);
  const belowThrees = belowFours - total(pieces[3]);
  if (belowThrees < 0) return false;

  // What is free in a column is always one run of rows, so its length is all that matters.
  const free = [belowThrees, belowThrees, belowThrees, belowFours];
  for (const height of tallestFirst(pieces[2])) {
    const column = height <= free[0] ? 0 : 2;
    if (height > free[column]) return false;
    free[column] -= height;
    free[column + 1] -= height;
  }
  for (const height of tallestFirst(pieces[1])) {
    const tightest = Math.min(...free.filter((length) => length >= height));
    if (tightest === Infinity) return false;
    free[free.indexOf(tightest)] -= height;
  }
  return true;
}
