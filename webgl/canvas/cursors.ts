// CSS's cursors as GLFW's.
import { Cursor, type CursorShape, versionAtLeast } from "../../glfw/mod.ts";

const SHAPES: Record<string, CursorShape> = {
  text: "ibeam",
  crosshair: "crosshair",
  pointer: "pointing-hand",
  grab: "pointing-hand",
  grabbing: "pointing-hand",
  "ew-resize": "resize-ew",
  "col-resize": "resize-ew",
  "ns-resize": "resize-ns",
  "row-resize": "resize-ns",
};

const SINCE_3_4: Record<string, CursorShape> = {
  "nwse-resize": "resize-nwse",
  "nesw-resize": "resize-nesw",
  move: "resize-all",
  "all-scroll": "resize-all",
  "not-allowed": "not-allowed",
};

const cursors = new Map<CursorShape, Cursor>();

/** The cursor for a value of CSS's `cursor`; `null`, the arrow, where GLFW has nothing like it. */
export function cursorFor(name: string): Cursor | null {
  const shapes = versionAtLeast(3, 4) ? { ...SHAPES, ...SINCE_3_4 } : SHAPES;
  if (!Object.hasOwn(shapes, name)) return null;
  const shape = shapes[name];
  if (cursors.get(shape)?.destroyed !== false) cursors.set(shape, new Cursor(shape));
  return cursors.get(shape)!;
}
