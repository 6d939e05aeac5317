// In a debug context, looks at each draw for the mistakes that GL answers with a blank window.
import { boundFramebuffer, boundProgram } from "../../gl/bindings.ts";
import { observeCalls } from "../../gl/debug.ts";
import { gl } from "../../gl/namespace.js";
import { hasIndexedSettings, setting } from "../../gl/settings.ts";
import { drawContext } from "../context.ts";
import type { Draw } from "../mesh/submit.ts";
import type { LinkedProgram } from "../program/linked.ts";
import { getInteger } from "../state/borrow.ts";
import { viewportIsStacked } from "../state/stack.ts";
import {
  callersLine,
  currentHistory,
  type History,
  printWarning,
  type ProgramHistory,
  type Warn,
} from "./history.ts";
import { inspectAttributes, inspectValues } from "./inputs.ts";
import { canProbe, type Finding, Probe, wouldDisturb } from "./outside_view.ts";
import { inspectSlots, inspectTextures } from "./textures.ts";

// Clears and uniforms come before the first draw, so this cannot wait for one. Only debug contexts
// call it.
observeCalls((call, args) => {
  const history = currentHistory();
  if (history.busy || history.isTooOld || /^(get|is)/.test(call)) return;
  history.note(call, args);
  if (/^(clear(Buffer\w\w\w?)?|readn?Pixels|finish)$/.test(call)) frames.get(history)?.note(call);
});

/** A constant of the compatibility profile, which `gl` does not export. */
const LIST_INDEX = 0x0b33;

/** Looks at a draw that GL has just accepted. Its program, vertex array and indices are still bound. */
export function inspectDraw(draw: Draw): void {
  const history = currentHistory(), { call, run } = draw;
  if (history.busy || history.isTooOld || run?.count === 0 || run?.instances === 0) return;
  const warn: Warn = ({ warned }, subject, message) => {
    if (warned.has(subject)) return;
    warned.add(subject);
    printWarning(call, message, callersLine());
  };
  const context = drawContext(call), id = boundProgram(), shows = !setting(gl.RASTERIZER_DISCARD);
  // The calls made here would end up in a display list that is being compiled.
  if (context.compatibility && getInteger(LIST_INDEX) !== 0) return;
  history.busy = true;
  try {
    if (shows) {
      inspectViewport(history, warn);
      inspectDepth(history, warn);
    }
    if (id === 0) return;
    const program = history.program(id), linked = context.programs.get(id);
    inspectValues(program, linked, warn);
    if (linked) inspectSlots(context, program, linked, warn);
    inspectTextures(history, program, warn);
    // VertexArray.draw connects the attributes itself, and throws if it cannot.
    if (linked && call.startsWith("draw.")) {
      inspectAttributes(history, context, program, linked, warn);
    }
    if (shows) frameOf(history).add(draw, program, linked);
    program.draws++;
  } catch (error) {
    // The draw itself was valid, so a driver that refuses one of these questions must not stop it.
    if (!(error instanceof gl.GlError)) throw error;
    warn(history, "refused", `it could not be checked for mistakes, because ${error.message}`);
  } finally {
    history.busy = false;
  }
}

function inspectViewport(history: History, warn: Warn): void {
  const [x, y, width, height] = [0, 1, 2, 3].map((i) => setting(gl.VIEWPORT, i));
  const size = history.targetSize(), isWindow = boundFramebuffer(gl.DRAW_FRAMEBUFFER) === 0;
  history.useViewport();
  // A minimised window has no size, and rightly an empty viewport.
  if (size?.width === 0 || size?.height === 0) return;
  const target = size &&
    `the ${isWindow ? "window" : "framebuffer"} is ${size.width}x${size.height}`;
  const advice = isWindow
    ? "Draw inside draw.withState({ viewport: { width, height } }, ...), or call gl.viewport."
    : "Draw inside framebuffer.render(), or call gl.viewport.";
  if (width === 0 || height === 0) {
    return warn(history, "empty viewport", `the viewport is empty (${width}x${height}). ${advice}`);
  }
  // With several viewports, the first need not be the one in use.
  if (size === null || hasIndexedSettings()) return;
  if (x >= size.width || y >= size.height || x + width <= 0 || y + height <= 0) {
    const message = `the viewport of ${width}x${height} at ${x}, ${y} covers nothing: ${target}.`;
    return warn(history, "viewport outside", message);
  }
  const usedOn = history.viewportUsedOn;
  const wasWhole = usedOn === "initial" ||
    (typeof usedOn === "object" && usedOn?.width === width && usedOn.height === height);
  const isWhole = width === size.width && height === size.height;
  if (x === 0 && y === 0 && wasWhole && !isWhole && !viewportIsStacked()) {
    const message = `the viewport is still ${width}x${height}, but ${target}. ${advice}`;
    warn(history, "stale viewport", message);
  }
}

function inspectDepth(history: History, warn: Warn): void {
  // Another library may clear the context that it made, by calls that do not come through here.
  if (!setting(gl.DEPTH_TEST) || history.context.activate === null) return;
  if (setting(gl.DEPTH_FUNC) === gl.ALWAYS) {
    if (setting(gl.DEPTH_WRITEMASK)) history.fillDepth();
  } else if (history.depthIsFilled() === false) {
    const why = history.maskedClear
      ? " gl.clear leaves depth alone while gl.depthMask is off."
      : "";
    warn(
      history,
      "uncleared depth",
      `the depth test is on, but depth has never been cleared, so what passes is left to chance.${why} ` +
        "Call draw.clear({ depth: 1 }) at the start of each frame.",
    );
  }
}

/** After so many draws outside the view, a program is not repeated any more. */
const MOST_MISSES = 2000;
/** A program that draws to no window may never yield, so its frame also ends after so many clears. */
const MOST_CLEARS = 16;

interface Suspect extends Finding {
  call: string;
  line: string;
  targets: Set<number>;
}

/**
 * One thing outside the view is no mistake, so the verdict waits until the frame has been drawn. A
 * program is followed until something that it draws is in view, or its first frame ends.
 */
class Frame {
  /** The programs whose draws have all been outside the view. */
  readonly #suspects = new Map<ProgramHistory, Suspect>();
  /** The framebuffers that may have had something drawn in view. */
  readonly #shown = new Set<number>();
  #clears = 0;
  #endQueued = false;

  add(draw: Draw, program: ProgramHistory, linked: LinkedProgram | undefined): void {
    if (!this.#endQueued) queueMicrotask(() => (this.#endQueued = false, this.#end()));
    this.#endQueued = true;
    const target = boundFramebuffer(gl.DRAW_FRAMEBUFFER);
    const finding = this.#examine(draw, program, linked);
    if (finding === null) {
      this.#shown.add(target);
      this.#suspects.delete(program);
      settle(program);
    } else if (finding !== undefined) {
      const known = this.#suspects.get(program), targets = known?.targets ?? new Set();
      targets.add(target);
      if (known && (known.isMistake || !finding.isMistake)) return;
      this.#suspects.set(program, { ...finding, call: draw.call, line: callersLine(), targets });
    }
  }

  /** After a clear, or a call that waits for the picture. */
  note(call: string): void {
    const startsOver = boundFramebuffer(gl.DRAW_FRAMEBUFFER) === 0 && !setting(gl.SCISSOR_TEST);
    if (!call.startsWith("clear") || startsOver || ++this.#clears > MOST_CLEARS) this.#end();
  }

  #examine(
    draw: Draw,
    program: ProgramHistory,
    linked?: LinkedProgram,
  ): Finding | null | undefined {
    // A warning that it has had already explains more. A tiny viewport is for picking, and may miss.
    const isTiny = setting(gl.VIEWPORT, 2) * setting(gl.VIEWPORT, 3) <= 4;
    if (program.probe === "settled" || program.warned.size > 0 || !linked || isTiny) return null;
    if ((program.probe === undefined && !canProbe(linked)) || wouldDisturb()) return null;
    try {
      program.probe ??= new Probe(program, linked);
    } catch {
      // The driver would not link the copy. The program's own draw is none the worse.
      return null;
    }
    if (program.probe.misses++ < MOST_MISSES) return program.probe.examine(draw);
    return this.#suspects.get(program)?.isMistake ? undefined : null;
  }

  #end(): void {
    for (const [program, { call, message, line, targets, isMistake }] of this.#suspects) {
      if (isMistake || targets.isDisjointFrom(this.#shown)) printWarning(call, message, line);
      settle(program);
    }
    this.#suspects.clear();
    this.#shown.clear();
    this.#clears = 0;
  }
}

function settle(program: ProgramHistory): void {
  if (program.probe instanceof Probe) program.probe.destroy();
  program.probe = "settled";
}

const frames = new WeakMap<History, Frame>();

function frameOf(history: History): Frame {
  if (!frames.has(history)) frames.set(history, new Frame());
  return frames.get(history)!;
}
