// Transform feedback: keeping what a program's last vertex stage puts out.
import * as check from "../../ffi/checks.ts";
import { type Context, current, withContext } from "../../ffi/context.ts";
import { boundFramebuffer, feedbackIsRunning } from "../../gl/bindings.ts";
import { ensureFramebuffer } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import { limit, setting } from "../../gl/settings.ts";
import { drawContext } from "../context.ts";
import { BufferBinding } from "../mesh/buffer_range.ts";
import { endShortcuts } from "../shortcuts.ts";
import { genName, getInteger } from "../state/borrow.ts";
import { checkSynchronous } from "../state/with_state.ts";
import type { LinkedProgram } from "./linked.ts";

/** Options of a {@linkcode Program}. */
export interface ProgramOptions {
  /** The outputs that {@linkcode Program.capture} keeps, in the order in which they are to lie. */
  capture?: readonly string[];
  /** Puts each of them into a buffer of its own, rather than side by side into one. */
  separate?: boolean;
}

/** Options of {@linkcode Program.capture}. */
export interface CaptureOptions {
  /** What the program makes: `gl.POINTS` (the default), `gl.LINES` or `gl.TRIANGLES`. */
  mode?: number;
  /** Draws the primitives as well. By default they are only captured. */
  rasterize?: boolean;
}

const NEW = "new Program";
const CALL = "Program.capture";
const KEYS = ["mode", "rasterize"];
const TARGET = { target: gl.TRANSFORM_FEEDBACK_BUFFER, alignment: null };

/** Which outputs a program captures. */
export class Capture {
  readonly #outputs: string[];
  readonly #separate: boolean;
  readonly #bindings: BufferBinding[];

  constructor(options: ProgramOptions) {
    check.keys(`${NEW}: options`, options, ["capture", "separate"]);
    const { capture = [], separate = false } = options;
    if (!Array.isArray(capture)) throw check.wrongType(`${NEW}: capture`, "an array", capture);
    this.#outputs = Array.from(capture, (name, i) => {
      check.cString(`${NEW}: capture[${i}]`, name);
      return name;
    });
    this.#separate = check.boolean(`${NEW}: separate`, separate);
    const buffers = separate
      ? capture.length
      : this.#outputs.filter((name) => name === "gl_NextBuffer").length + 1;
    this.#bindings = Array.from(
      { length: capture.length === 0 ? 0 : buffers },
      (_, i) => new BufferBinding(CALL, buffers > 1 ? `into[${i}]` : "into", TARGET, 4),
    );
  }

  /** Names the outputs to a program that has yet to be linked. */
  declare(program: number): void {
    const outputs = this.#outputs;
    if (outputs.length === 0) return;
    if (this.#separate) {
      const most = limit(gl.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS);
      check.integer(`${NEW}: the number of separate outputs`, outputs.length, 1, most);
    }
    const mode = this.#separate ? gl.SEPARATE_ATTRIBS : gl.INTERLEAVED_ATTRIBS;
    gl.transformFeedbackVaryings(program, outputs.length, outputs, mode);
  }

  run<T>(program: LinkedProgram, into: unknown, draw: () => T, options?: CaptureOptions): T {
    program.handle.idFor(CALL);
    const context = drawContext(CALL), bindings = this.#bindings;
    checkSynchronous("Program.capture: draw", draw);
    if (options !== undefined) check.keys("Program.capture: options", options, KEYS);
    const mode = options?.mode ?? gl.POINTS;
    if (mode !== gl.POINTS && mode !== gl.LINES && mode !== gl.TRIANGLES) {
      throw check.badNumber(`${CALL}: mode`, "gl.POINTS, gl.LINES or gl.TRIANGLES", mode);
    }
    const rasterize = check.boolean("Program.capture: rasterize", options?.rasterize ?? false);
    if (feedbackIsRunning()) throw new Error(`${CALL}: transform feedback is running already`);
    this.#hold(into);
    program.use(CALL);

    const discard = !rasterize && !setting(gl.RASTERIZER_DISCARD);
    // With more stages, what is captured is not what the draw names.
    const direct = !program.stages.has("geometry") && !program.stages.has("tessEvaluation");
    for (let i = 0; i < bindings.length; i++) bindings[i].bind(i);
    const standIn = rasterize ? 0 : standInFramebuffer(context.context);
    try {
      if (standIn !== 0) ensureFramebuffer(gl.DRAW_FRAMEBUFFER, standIn);
      gl.beginTransformFeedback(mode);
      if (discard) gl.enable(gl.RASTERIZER_DISCARD);
      endShortcuts();
      context.capturing = true;
      context.captureMode = direct ? mode : null;
      return draw();
    } finally {
      context.capturing = false;
      context.captureMode = null;
      this.#endIn(context.context, discard, standIn);
    }
  }

  /** Ends feedback where it began, even if the caller's function has left that context. */
  #endIn(home: Context, discarded: boolean, standIn: number): void {
    if (current === home) return this.#end(discarded, standIn);
    if (home.alive && home.activate !== null) {
      withContext(home, this.#end.bind(this, discarded, standIn));
    }
  }

  #end(discarded: boolean, standIn: number): void {
    if (discarded) gl.disable(gl.RASTERIZER_DISCARD);
    if (feedbackIsRunning()) gl.endTransformFeedback();
    if (standIn !== 0 && boundFramebuffer(gl.DRAW_FRAMEBUFFER) === standIn) {
      ensureFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
    }
    // OpenGL ES leaves the use of a buffer undefined while it is also bound for feedback.
    for (let i = 0; i < this.#bindings.length; i++) {
      this.#bindings[i].clear();
      this.#bindings[i].bind(i);
    }
  }

  #hold(into: unknown): void {
    const bindings = this.#bindings, { length } = bindings, list = Array.isArray(into);
    if (length === 0) {
      throw new TypeError(`${CALL}: the program was made without the option capture: [...]`);
    }
    if ((list ? into.length : 1) !== length) {
      const expected = length === 1 ? "one buffer" : `an array of ${length} buffers`;
      throw check.wrongType(`${CALL}: into`, expected, into);
    }
    for (let i = 0; i < length; i++) {
      const value = list ? into[i] : into;
      if (!bindings[i].assign(value)) {
        throw check.wrongType(`${CALL}: into`, "a DataBuffer or { buffer, offset, size }", value);
      }
      bindings[i].trimToWords();
    }
  }
}

const standIns = new WeakMap<Context, number>();

/**
 * GL draws nothing without a framebuffer, even if no pixel is to be written, and a headless context
 * has none of its own. This gives one of a single pixel to bind then, and otherwise 0.
 */
function standInFramebuffer(context: Context): number {
  const target = gl.DRAW_FRAMEBUFFER;
  if (boundFramebuffer(target) !== 0) return 0;
  if (standIns.has(context)) return standIns.get(context)!;
  let framebuffer = 0;
  if (gl.checkFramebufferStatus(target) === gl.FRAMEBUFFER_UNDEFINED) {
    const before = getInteger(gl.RENDERBUFFER_BINDING), pixel = genName(gl.genRenderbuffers);
    gl.bindRenderbuffer(gl.RENDERBUFFER, pixel);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 1, 1);
    gl.bindRenderbuffer(gl.RENDERBUFFER, before);
    ensureFramebuffer(target, framebuffer = genName(gl.genFramebuffers));
    gl.framebufferRenderbuffer(target, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, pixel);
    ensureFramebuffer(target, 0);
  }
  standIns.set(context, framebuffer);
  return framebuffer;
}
