// Shows which vertices and instances a draw has read, as lit pixels.
import { draw } from "@glazier/glazier";
import { clear, glsl, SIZE } from "./support.ts";

/** A program that puts a point of instance i on the pixel (`place`, i). */
export const plotter = (declarations = "", place = "column", declaresColumn = true) =>
  new draw.Program({
    vertex: glsl(`${declaresColumn ? "in float column;" : ""} ${declarations}
      void main() {
        vec2 centre = vec2(${place}, gl_InstanceID) + 0.5;
        gl_Position = vec4((centre / ${SIZE}.0 * 2.0 - 1.0) * vec2(1, -1), 0, 1);
        gl_PointSize = 1.0;
      }`),
    fragment: glsl("out vec4 color; void main() { color = vec4(1); }"),
  });

/** Data that puts vertex v in column v. */
export const columns = (length) => Float32Array.from({ length }, (_, i) => i);

/** The lit columns of each row that has any. It clears the window. */
export function plotted(win) {
  const { data } = draw.readPixels(win);
  const all = [...Array(SIZE).keys()];
  clear();
  return all.map((y) => all.filter((x) => data[4 * (y * SIZE + x)])).filter((row) => row.length);
}
