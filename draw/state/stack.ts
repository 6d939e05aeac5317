// Changes GL's settings for a while, and puts them back. Once warm it allocates nothing, asks GL
// nothing, and sends only what differs.
import { type Context, current, withContext } from "../../ffi/context.ts";
import { boundFramebuffer } from "../../gl/bindings.ts";
import { ensureFramebuffer, restoreFramebuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { hasIndexedSettings, limit, maySkipSettings, setting } from "../../gl/settings.ts";

/** Up to four numbers that one GL call sets together. */
export interface Setting {
  size: number;
  read(index: number): number;
  /** Sets it to what `values` holds from `at` on. */
  write(values: Float64Array, at: number): void;
  /** The same for a value that it had before, which may name an object that has been deleted. */
  restore(values: Float64Array, at: number): void;
  /** Where GL has a value for each draw buffer or viewport: gives a function that restores all. */
  saveEach: (() => () => void) | null;
}

type Write = Setting["write"];

/** A setting whose numbers GL reports under these names. A repeated name is a vector. */
function settingOf(names: number[], write: Write, saveEach: Setting["saveEach"] = null): Setting {
  const isVector = names[0] === names[1];
  const read = (i: number) => setting(names[i], isVector ? i : 0);
  return { size: names.length, read, write, restore: write, saveEach };
}

const four = (name: number) => [name, name, name, name];

/** Reads a value for each index up to a limit, if the context has the function `needs`. */
function each<T>(
  needs: "enablei" | "colorMaski" | "blendFunci" | "viewportIndexedf",
  read: (index: number) => T,
  write: (index: number, value: T) => void,
): () => () => void {
  return () => {
    const most = needs === "viewportIndexedf" ? gl.MAX_VIEWPORTS : gl.MAX_DRAW_BUFFERS;
    const values = Array.from({ length: gl.supports(needs) ? limit(most) : 0 }, (_, i) => read(i));
    return () => values.forEach((value, i) => write(i, value));
  };
}

function integersAt(name: number, index: number): Int32Array {
  const values = new Int32Array(4);
  gl.getIntegeri_v(name, index, values);
  return values;
}

/** The setting that `gl.enable(name)` turns on. */
export function capability(name: number, indexedBy?: "enablei" | "viewportIndexedf"): Setting {
  return settingOf(
    [name],
    (values, at) => values[at] === 0 ? gl.disable(name) : gl.enable(name),
    indexedBy &&
      each(
        indexedBy,
        (i) => gl.isEnabledi(name, i),
        (i, on) => (on ? gl.enablei : gl.disablei)(name, i),
      ),
  );
}

function stencilFace(face: number, names: number[]): Record<"test" | "actions" | "mask", Setting> {
  // GL reports a mask as a signed integer.
  return {
    test: settingOf(
      names.slice(0, 3),
      (v, at) => gl.stencilFuncSeparate(face, v[at], v[at + 1], v[at + 2] >>> 0),
    ),
    actions: settingOf(
      names.slice(3, 6),
      (v, at) => gl.stencilOpSeparate(face, v[at], v[at + 1], v[at + 2]),
    ),
    mask: settingOf(names.slice(6), (v, at) => gl.stencilMaskSeparate(face, v[at] >>> 0)),
  };
}

export const BLEND: Setting = capability(gl.BLEND, "enablei");
export const SCISSOR_TEST: Setting = capability(gl.SCISSOR_TEST, "viewportIndexedf");
export const DISCARD: Setting = capability(gl.RASTERIZER_DISCARD);
export const SRGB: Setting = capability(gl.FRAMEBUFFER_SRGB);

const FACTOR_NAMES = [gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB, gl.BLEND_SRC_ALPHA, gl.BLEND_DST_ALPHA];
export const BLEND_FACTORS: Setting = settingOf(
  FACTOR_NAMES,
  (v, at) => gl.blendFuncSeparate(v[at], v[at + 1], v[at + 2], v[at + 3]),
  each(
    "blendFunci",
    (i) => FACTOR_NAMES.map((name) => integersAt(name, i)[0]),
    (i, v) => gl.blendFuncSeparatei(i, v[0], v[1], v[2], v[3]),
  ),
);
const EQUATION_NAMES = [gl.BLEND_EQUATION_RGB, gl.BLEND_EQUATION_ALPHA];
export const BLEND_EQUATIONS: Setting = settingOf(
  EQUATION_NAMES,
  (v, at) => gl.blendEquationSeparate(v[at], v[at + 1]),
  each(
    "blendFunci",
    (i) => EQUATION_NAMES.map((name) => integersAt(name, i)[0]),
    (i, v) => gl.blendEquationSeparatei(i, v[0], v[1]),
  ),
);
export const BLEND_COLOR: Setting = settingOf(
  four(gl.BLEND_COLOR),
  (v, at) => gl.blendColor(v[at], v[at + 1], v[at + 2], v[at + 3]),
);
export const COLOR_WRITE: Setting = settingOf(
  four(gl.COLOR_WRITEMASK),
  (v, at) => gl.colorMask(v[at] > 0, v[at + 1] > 0, v[at + 2] > 0, v[at + 3] > 0),
  each(
    "colorMaski",
    (i) => integersAt(gl.COLOR_WRITEMASK, i),
    (i, v) => gl.colorMaski(i, v[0] > 0, v[1] > 0, v[2] > 0, v[3] > 0),
  ),
);
export const DEPTH_WRITE: Setting = settingOf(
  [gl.DEPTH_WRITEMASK],
  (v, at) => gl.depthMask(v[at] > 0),
);
export const DEPTH_FUNC: Setting = settingOf([gl.DEPTH_FUNC], (v, at) => gl.depthFunc(v[at]));
export const CULL_MODE: Setting = settingOf([gl.CULL_FACE_MODE], (v, at) => gl.cullFace(v[at]));
export const FRONT_FACE: Setting = settingOf([gl.FRONT_FACE], (v, at) => gl.frontFace(v[at]));
export const POLYGON_OFFSET: Setting = settingOf(
  [gl.POLYGON_OFFSET_FACTOR, gl.POLYGON_OFFSET_UNITS],
  (v, at) => gl.polygonOffset(v[at], v[at + 1]),
);
export const FRONT_STENCIL: ReturnType<typeof stencilFace> = stencilFace(gl.FRONT, [
  gl.STENCIL_FUNC,
  gl.STENCIL_REF,
  gl.STENCIL_VALUE_MASK,
  gl.STENCIL_FAIL,
  gl.STENCIL_PASS_DEPTH_FAIL,
  gl.STENCIL_PASS_DEPTH_PASS,
  gl.STENCIL_WRITEMASK,
]);
export const BACK_STENCIL: ReturnType<typeof stencilFace> = stencilFace(gl.BACK, [
  gl.STENCIL_BACK_FUNC,
  gl.STENCIL_BACK_REF,
  gl.STENCIL_BACK_VALUE_MASK,
  gl.STENCIL_BACK_FAIL,
  gl.STENCIL_BACK_PASS_DEPTH_FAIL,
  gl.STENCIL_BACK_PASS_DEPTH_PASS,
  gl.STENCIL_BACK_WRITEMASK,
]);
export const SCISSOR_BOX: Setting = settingOf(
  four(gl.SCISSOR_BOX),
  (v, at) => gl.scissor(v[at], v[at + 1], v[at + 2], v[at + 3]),
  each(
    "viewportIndexedf",
    (i) => integersAt(gl.SCISSOR_BOX, i),
    (i, v) => gl.scissorIndexedv(i, v),
  ),
);
export const VIEWPORT: Setting = settingOf(
  four(gl.VIEWPORT),
  (v, at) => gl.viewport(v[at], v[at + 1], v[at + 2], v[at + 3]),
  each("viewportIndexedf", (i) => {
    const values = new Float32Array(4);
    gl.getFloati_v(gl.VIEWPORT, i, values);
    return values;
  }, (i, values) => gl.viewportIndexedfv(i, values)),
);

function bindBoth(bind: typeof ensureFramebuffer, read: number, draw: number): void {
  if (read === draw) return bind(gl.FRAMEBUFFER, read);
  bind(gl.READ_FRAMEBUFFER, read);
  bind(gl.DRAW_FRAMEBUFFER, draw);
}

/** The framebuffer that is read, then the one that is drawn into. */
export const FRAMEBUFFERS: Setting = {
  size: 2,
  read: (i) => boundFramebuffer(i === 0 ? gl.READ_FRAMEBUFFER : gl.DRAW_FRAMEBUFFER),
  write: (v, at) => bindBoth(ensureFramebuffer, v[at], v[at + 1]),
  restore: (v, at) => bindBoth(restoreFramebuffer, v[at], v[at + 1]),
  saveEach: null,
};

/** The changes that are in force, oldest first, with four numbers in `before` for each. */
const changed: Setting[] = [], restoreEach: ((() => void) | null)[] = [];
let before = new Float64Array(256), count = 0;
const wanted = new Float64Array(4);

/** The point for `undoChanges` to go back to. */
export function changeMark(): number {
  return count;
}

/** Whether the viewport is one that `withState` or `render` chose, or they are putting one back. */
export function viewportIsStacked(): boolean {
  return count > 0 && changed.lastIndexOf(VIEWPORT, count - 1) >= 0;
}

/** Changes a setting until `undoChanges`. */
export function change(it: Setting, a: number, b = 0, c = 0, d = 0): void {
  const at = 4 * count;
  if (at === before.length) before = new Float64Array(before.buffer.transfer(16 * at));
  for (let i = 0; i < it.size; i++) before[at + i] = it.read(i);
  restoreEach[count] = it.saveEach !== null && hasIndexedSettings() ? it.saveEach() : null;
  changed[count++] = it;
  wanted[0] = a;
  wanted[1] = b;
  wanted[2] = c;
  wanted[3] = d;
  if (!holds(it, wanted, 0)) it.write(wanted, 0);
}

/** Whether GL certainly has these values already. */
function holds(it: Setting, values: Float64Array, at: number): boolean {
  let same = maySkipSettings();
  for (let i = 0; same && i < it.size; i++) same = it.read(i) === values[at + i];
  return same;
}

/** Undoes the changes since `mark`. They were made in `context`, which need not be current now. */
export function undoChanges(mark: number, context: Context): void {
  try {
    if (current !== context) return undoElsewhere(mark, context);
    for (; count > mark; count--) {
      const it = changed[count - 1], at = 4 * (count - 1);
      if (!holds(it, before, at)) it.restore(before, at);
      restoreEach[count - 1]?.();
    }
  } finally {
    count = mark;
  }
}

function undoElsewhere(mark: number, context: Context): void {
  if (context.alive && context.activate) withContext(context, () => undoChanges(mark, context));
}

/** Copies from the framebuffer that is read to the one that is drawn into, whatever the scissor. */
export function blit(width: number, height: number, mask: number): void {
  const mark = changeMark(), context = current!;
  try {
    change(SCISSOR_TEST, 0);
    change(DISCARD, 0);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, gl.NEAREST);
  } finally {
    undoChanges(mark, context);
  }
}
