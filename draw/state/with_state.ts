// draw.withState: blending, depth, culling, stencil and scissor by name.
import * as check from "../../ffi/checks.ts";
import { gl } from "../../gl/namespace.js";
import { needContext } from "../gl_object.ts";
import { isEs } from "./borrow.ts";
import { limitedInEs, needFeature } from "./features.ts";
import * as stack from "./stack.ts";
import { capability, change, type Setting } from "./stack.ts";

/** When a test passes: `"less"` if the new value is less than the stored one, and so on. */
export type Comparison =
  | "never"
  | "less"
  | "equal"
  | "less-equal"
  | "greater"
  | "not-equal"
  | "greater-equal"
  | "always";

/** What a colour is multiplied by. `src` is the colour being drawn, and `dst` the stored one. */
export type BlendFactor =
  | "zero"
  | "one"
  | "src-alpha-saturated"
  | `${"" | "one-minus-"}${"src" | "dst" | "constant"}${"" | "-alpha"}`;

/** How the two products are combined. `"subtract"` takes the stored one from the new one. */
export type BlendEquation = "add" | "subtract" | "reverse-subtract" | "min" | "max";

/** Blending, spelled out. */
export interface BlendState {
  /** The factor for the colour being drawn; `"one"` by default. */
  src?: BlendFactor;
  /** The factor for the stored colour; `"zero"` by default. */
  dst?: BlendFactor;
  /** `"add"` by default. */
  equation?: BlendEquation;
  /** `src` for alpha, if that differs. */
  srcAlpha?: BlendFactor;
  /** `dst` for alpha, if that differs. */
  dstAlpha?: BlendFactor;
  /** `equation` for alpha, if that differs. */
  equationAlpha?: BlendEquation;
  /** Red, green, blue and alpha for the `"constant"` factors. */
  constant?: ArrayLike<number>;
}

/** What happens to the stored stencil value. `"replace"` stores `ref`. */
export type StencilAction =
  | "keep"
  | "zero"
  | "replace"
  | "invert"
  | `${"increment" | "decrement"}${"" | "-wrap"}`;

/** The stencil test. Values and masks go from 0 to 255. */
export interface StencilState {
  /** How `ref` must compare with the stored value; `"always"` by default. */
  compare?: Comparison;
  /** 0 by default. */
  ref?: number;
  /** The bits that are compared; all by default. */
  readMask?: number;
  /** The bits that are written; all by default. */
  writeMask?: number;
  /** Where the stencil test fails; `"keep"` by default. */
  fail?: StencilAction;
  /** Where it passes and the depth test fails; `"keep"` by default. */
  depthFail?: StencilAction;
  /** Where both pass; `"keep"` by default. */
  pass?: StencilAction;
  /** What is different for back faces. */
  back?: Omit<StencilState, "back">;
}

/** Pixels counted from the bottom left, as `gl.viewport` counts them. Other members are ignored. */
export interface Rectangle {
  /** The first column; 0 by default. */
  readonly x?: number;
  /** The first row, counted from the bottom; 0 by default. */
  readonly y?: number;
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
}

/** What {@linkcode withState} changes. Whatever is left out stays as it is. */
export interface DrawState {
  /** Whether depth is tested, or how. `true` keeps the comparison, which starts as `"less"`. */
  depthTest?: boolean | Comparison;
  /** Whether depth is stored. GL stores it only while `depthTest` is on. */
  depthWrite?: boolean;
  /** The faces that are not drawn. */
  cull?: "back" | "front" | "none" | false;
  /** Whether a front face's corners run counter-clockwise, as they do at first, or clockwise. */
  frontFace?: "ccw" | "cw";
  /**
   * `"alpha"` lays a colour over what is there, and `"premultiplied"` does so for one that has been
   * multiplied by its alpha. `"add"` and `"multiply"` ignore alpha.
   */
  blend?: "alpha" | "premultiplied" | "add" | "multiply" | "none" | false | BlendState;
  /** Whether colour is stored: all of it, or each of red, green, blue and alpha. */
  colorWrite?: boolean | readonly boolean[];
  /** The stencil test, or `false` for none. */
  stencil?: StencilState | false;
  /** The part outside which nothing is drawn or cleared, or `false` for none. */
  scissor?: Rectangle | false;
  /** The part that clip space is stretched over. A frame of `win.frames()` will do. */
  viewport?: Rectangle;
  /** Moves the depth of triangles by `factor` times their slope, plus `units` smallest steps. */
  polygonOffset?: { factor?: number; units?: number } | false;
  /** Whether linear colours are encoded as they go into an sRGB target or `srgbCapable` window. */
  srgb?: boolean;
  /** Whether alpha decides how many of a pixel's samples are drawn. */
  alphaToCoverage?: boolean;
}

const COMPARISONS: Record<Comparison, number> = {
  never: gl.NEVER,
  less: gl.LESS,
  equal: gl.EQUAL,
  "less-equal": gl.LEQUAL,
  greater: gl.GREATER,
  "not-equal": gl.NOTEQUAL,
  "greater-equal": gl.GEQUAL,
  always: gl.ALWAYS,
};
const FACTORS: Record<BlendFactor, number> = {
  zero: gl.ZERO,
  one: gl.ONE,
  src: gl.SRC_COLOR,
  "one-minus-src": gl.ONE_MINUS_SRC_COLOR,
  "src-alpha": gl.SRC_ALPHA,
  "one-minus-src-alpha": gl.ONE_MINUS_SRC_ALPHA,
  dst: gl.DST_COLOR,
  "one-minus-dst": gl.ONE_MINUS_DST_COLOR,
  "dst-alpha": gl.DST_ALPHA,
  "one-minus-dst-alpha": gl.ONE_MINUS_DST_ALPHA,
  constant: gl.CONSTANT_COLOR,
  "one-minus-constant": gl.ONE_MINUS_CONSTANT_COLOR,
  "constant-alpha": gl.CONSTANT_ALPHA,
  "one-minus-constant-alpha": gl.ONE_MINUS_CONSTANT_ALPHA,
  "src-alpha-saturated": gl.SRC_ALPHA_SATURATE,
};
const EQUATIONS: Record<BlendEquation, number> = {
  add: gl.FUNC_ADD,
  subtract: gl.FUNC_SUBTRACT,
  "reverse-subtract": gl.FUNC_REVERSE_SUBTRACT,
  min: gl.MIN,
  max: gl.MAX,
};
const BLENDS: Record<string, BlendState | null> = {
  alpha: { src: "src-alpha", dst: "one-minus-src-alpha", srcAlpha: "one" },
  premultiplied: { dst: "one-minus-src-alpha" },
  add: { dst: "one" },
  multiply: { src: "dst" },
  none: null,
};
const ACTIONS: Record<StencilAction, number> = {
  keep: gl.KEEP,
  zero: gl.ZERO,
  replace: gl.REPLACE,
  invert: gl.INVERT,
  increment: gl.INCR,
  decrement: gl.DECR,
  "increment-wrap": gl.INCR_WRAP,
  "decrement-wrap": gl.DECR_WRAP,
};
const CULLED = { back: gl.BACK, front: gl.FRONT, none: gl.NONE };
const WINDINGS = { ccw: gl.CCW, cw: gl.CW };

const STATE_KEYS = [
  "depthTest",
  "depthWrite",
  "cull",
  "frontFace",
  "blend",
  "colorWrite",
  "stencil",
  "scissor",
  "viewport",
  "polygonOffset",
  "srgb",
  "alphaToCoverage",
];
const BLEND_KEYS = ["src", "dst", "equation", "srcAlpha", "dstAlpha", "equationAlpha", "constant"];
const FACE_KEYS = ["compare", "ref", "readMask", "writeMask", "fail", "depthFail", "pass"];
const STENCIL_KEYS = [...FACE_KEYS, "back"];
const OFFSET_KEYS = ["factor", "units"];

const DEPTH_TEST = capability(gl.DEPTH_TEST);
const CULL = capability(gl.CULL_FACE);
const STENCIL_TEST = capability(gl.STENCIL_TEST);
const OFFSET_FILL = capability(gl.POLYGON_OFFSET_FILL);
const ALPHA_TO_COVERAGE = capability(gl.SAMPLE_ALPHA_TO_COVERAGE);
const SRGB_SWITCH = limitedInEs(Infinity, "EXT_sRGB_write_control");
const LARGEST_FLOAT = 3e38;

/**
 * Changes how things are drawn, calls `drawing`, and changes it back, even if `drawing` throws.
 * Calls may be nested, and mix with plain `gl.enable` and the like.
 *
 * ```ts
 * import { draw } from "@glazier/glazier";
 *
 * declare function drawGlass(): void;
 *
 * draw.withState({ depthTest: true, depthWrite: false, blend: "alpha" }, drawGlass);
 * ```
 *
 * @param drawing Must not be async: the state would be gone at its first `await`.
 * @returns What `drawing` returns.
 */
export function withState<T>(state: DrawState, drawing: () => T): T {
  const context = needContext("draw.withState");
  check.keys("draw.withState: state", state, STATE_KEYS);
  checkSynchronous("draw.withState: drawing", drawing);
  const mark = stack.changeMark();
  try {
    apply(state);
    return drawing();
  } finally {
    stack.undoChanges(mark, context);
  }
}

/** Throws unless `value` is a function that has done its work when it returns. */
export function checkSynchronous(what: string, value: unknown): void {
  check.callable(what, value);
  if ((value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction") {
    throw new TypeError(`${what} must not be async, because the call ends at its first await`);
  }
}

// Each message is one literal, because joining strings would allocate in every frame.
function apply(state: DrawState): void {
  const { depthTest, depthWrite, cull, frontFace, blend, colorWrite, stencil } = state;
  const { scissor, viewport, polygonOffset, srgb, alphaToCoverage } = state;
  if (typeof depthTest === "string") {
    change(stack.DEPTH_FUNC, check.choice("draw.withState: depthTest", depthTest, COMPARISONS));
    change(DEPTH_TEST, 1);
  } else toggle("draw.withState: depthTest", DEPTH_TEST, depthTest);
  toggle("draw.withState: depthWrite", stack.DEPTH_WRITE, depthWrite);
  if (cull !== undefined) {
    const face = cull === false ? gl.NONE : check.choice("draw.withState: cull", cull, CULLED);
    if (face !== gl.NONE) change(stack.CULL_MODE, face);
    change(CULL, face === gl.NONE ? 0 : 1);
  }
  if (frontFace !== undefined) {
    change(stack.FRONT_FACE, check.choice("draw.withState: frontFace", frontFace, WINDINGS));
  }
  if (blend !== undefined) applyBlend(blend);
  if (colorWrite !== undefined) applyColorWrite(colorWrite);
  if (stencil !== undefined) applyStencil(stencil);
  if (scissor !== undefined) {
    if (scissor !== false) applyRectangle("draw.withState: scissor", stack.SCISSOR_BOX, scissor);
    change(stack.SCISSOR_TEST, scissor === false ? 0 : 1);
  }
  if (viewport !== undefined) applyRectangle("draw.withState: viewport", stack.VIEWPORT, viewport);
  if (polygonOffset !== undefined) applyOffset(polygonOffset);
  if (srgb !== undefined) encodeSrgb(check.boolean("draw.withState: srgb", srgb));
  toggle("draw.withState: alphaToCoverage", ALPHA_TO_COVERAGE, alphaToCoverage);
}

function toggle(what: string, setting: Setting, value: unknown): void {
  if (value !== undefined) change(setting, check.boolean(what, value) ? 1 : 0);
}

/** Changes whether colours are encoded for sRGB targets, until the changes are undone. */
export function encodeSrgb(on: boolean): void {
  // OpenGL ES always encodes, unless an extension gives it the switch.
  if (isEs() && !gl.contextInfo().extensions.has("GL_EXT_sRGB_write_control")) {
    if (!on) needFeature("draw.withState: srgb: false", SRGB_SWITCH);
  } else change(stack.SRGB, on ? 1 : 0);
}

function applyBlend(given: Required<DrawState>["blend"]): void {
  const blend = given === false
    ? null
    : check.isRecord(given as unknown)
    ? given as BlendState
    : check.choice("draw.withState: blend", given, BLENDS);
  change(stack.BLEND, blend === null ? 0 : 1);
  if (blend === null) return;
  check.keys("draw.withState: blend", blend, BLEND_KEYS);
  const { src = "one", dst = "zero", equation = "add", constant } = blend;
  const { srcAlpha = src, dstAlpha = dst, equationAlpha = equation } = blend;
  change(
    stack.BLEND_FACTORS,
    check.choice("draw.withState: blend.src", src, FACTORS),
    check.choice("draw.withState: blend.dst", dst, FACTORS),
    check.choice("draw.withState: blend.srcAlpha", srcAlpha, FACTORS),
    check.choice("draw.withState: blend.dstAlpha", dstAlpha, FACTORS),
  );
  change(
    stack.BLEND_EQUATIONS,
    check.choice("draw.withState: blend.equation", equation, EQUATIONS),
    check.choice("draw.withState: blend.equationAlpha", equationAlpha, EQUATIONS),
  );
  if (constant === undefined) return;
  const what = "draw.withState: blend.constant";
  if (constant?.length !== 4) throw check.wrongType(what, "four numbers", constant);
  const red = finite(what, constant[0]), green = finite(what, constant[1]);
  change(stack.BLEND_COLOR, red, green, finite(what, constant[2]), finite(what, constant[3]));
}

function finite(what: string, value: unknown): number {
  return check.number(what, value, -LARGEST_FLOAT, LARGEST_FLOAT);
}

function applyColorWrite(write: boolean | readonly boolean[]): void {
  const what = "draw.withState: colorWrite";
  if (typeof write === "boolean") return change(stack.COLOR_WRITE, +write, +write, +write, +write);
  if (!Array.isArray(write) || write.length !== 4) {
    throw check.wrongType(what, "true, false or a list of four of those", write);
  }
  for (let i = 0; i < 4; i++) check.boolean(what, write[i]);
  change(stack.COLOR_WRITE, +write[0], +write[1], +write[2], +write[3]);
}

function applyStencil(stencil: StencilState | false): void {
  change(STENCIL_TEST, stencil === false ? 0 : 1);
  if (stencil === false) return;
  check.keys("draw.withState: stencil", stencil, STENCIL_KEYS);
  const { back } = stencil;
  if (back !== undefined) check.keys("draw.withState: stencil.back", back, FACE_KEYS);
  applyFace(stack.FRONT_STENCIL, stencil, stencil);
  applyFace(stack.BACK_STENCIL, back ?? stencil, stencil);
}

function applyFace(face: typeof stack.FRONT_STENCIL, own: StencilState, both: StencilState): void {
  const compare = own.compare ?? both.compare ?? "always", ref = own.ref ?? both.ref ?? 0;
  const readMask = own.readMask ?? both.readMask ?? 255;
  change(
    face.test,
    check.choice("draw.withState: stencil.compare", compare, COMPARISONS),
    check.integer("draw.withState: stencil.ref", ref, 0, 255),
    check.integer("draw.withState: stencil.readMask", readMask, 0, 255),
  );
  const fail = own.fail ?? both.fail ?? "keep", pass = own.pass ?? both.pass ?? "keep";
  const depthFail = own.depthFail ?? both.depthFail ?? "keep";
  change(
    face.actions,
    check.choice("draw.withState: stencil.fail", fail, ACTIONS),
    check.choice("draw.withState: stencil.depthFail", depthFail, ACTIONS),
    check.choice("draw.withState: stencil.pass", pass, ACTIONS),
  );
  const writeMask = own.writeMask ?? both.writeMask ?? 255;
  change(face.mask, check.integer("draw.withState: stencil.writeMask", writeMask, 0, 255));
}

function applyRectangle(what: string, setting: Setting, rectangle: Rectangle): void {
  const { x = 0, y = 0, width, height } = check.object(what, rectangle, "{ x, y, width, height }");
  const min = -check.MAX_INT;
  if (!check.isIntegerIn(x, min)) check.integer(`${what}.x`, x, min);
  if (!check.isIntegerIn(y, min)) check.integer(`${what}.y`, y, min);
  if (!check.isIntegerIn(width)) check.integer(`${what}.width`, width);
  if (!check.isIntegerIn(height)) check.integer(`${what}.height`, height);
  change(setting, x, y, width, height);
}

function applyOffset(offset: Required<DrawState>["polygonOffset"]): void {
  change(OFFSET_FILL, offset === false ? 0 : 1);
  if (offset === false) return;
  check.keys("draw.withState: polygonOffset", offset, OFFSET_KEYS);
  change(
    stack.POLYGON_OFFSET,
    finite("draw.withState: polygonOffset.factor", offset.factor ?? 0),
    finite("draw.withState: polygonOffset.units", offset.units ?? 0),
  );
}
