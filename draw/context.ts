// What `draw` keeps for each context.
import { type Context, current, onSwitch, type ShareGroup } from "../ffi/context.ts";
import { gl } from "../gl/namespace.js";
import { currentState, type State } from "../gl/state.ts";
import { changes, needContext } from "./gl_object.ts";
import type { LinkedProgram } from "./program/linked.ts";
import * as shortcuts from "./shortcuts.ts";

const { stamp } = shortcuts;

const programsByGroup = new WeakMap<ShareGroup, Map<number, LinkedProgram>>();

/** What a context can do, asked once, and what `draw` has going on in it. */
export class DrawContext {
  readonly es: boolean;
  readonly debug: boolean;
  readonly compatibility: boolean;
  /** Whether a uniform can be set on a program that is not in use. */
  readonly programUniforms: boolean;
  /** Whether shaders can write to memory, so that reading it needs a barrier. */
  readonly barriers: boolean;
  /** Whether it has indirect draws, and whether it has several in one call. */
  readonly indirect: boolean;
  readonly multiIndirect: boolean;
  /** The living `Program`s of the share group, by GL name. */
  readonly programs: Map<number, LinkedProgram>;
  /** In a debug context, what each living `VertexArray` was made for, by GL name. */
  readonly vertexArrays = new Map<number, {
    /** The location of each attribute that it feeds. */
    locations: Map<string, number>;
    /** The locations of the attributes that were given as null. */
    unconnected: Set<number>;
  }>();
  /** `gl`'s record of the context, or null if the context takes no shortcuts. */
  readonly record: State | null;
  /** Whether `Program.capture` is running. */
  capturing = false;
  /** The primitive that draws must make during `Program.capture`, or null if any will do. */
  captureMode: number | null = null;
  #lastProgram: LinkedProgram | undefined;

  constructor(readonly context: Context) {
    const { api, debug, profile } = gl.contextInfo();
    this.es = api === "opengl-es";
    this.debug = debug;
    this.compatibility = profile === "compatibility";
    this.record = debug || this.compatibility ? null : currentState("contextInfo");
    this.programUniforms = gl.supports("programUniform1iv");
    this.barriers = gl.supports("memoryBarrier");
    this.indirect = gl.supports("drawElementsIndirect");
    this.multiIndirect = gl.supports("multiDrawElementsIndirect");
    this.programs = programsByGroup.get(context.group) ?? new Map();
    programsByGroup.set(context.group, this.programs);
  }

  /** The `Program` with that GL name, if there is one. */
  programNamed(id: number): LinkedProgram | undefined {
    const last = this.#lastProgram;
    if (last !== undefined && last.handle.id === id && !last.handle.destroyed) return last;
    return this.#lastProgram = this.programs.get(id);
  }

  /** Whether that is the name of a `Program` that can draw with no check. */
  isReady(id: number): boolean {
    const last = this.#lastProgram;
    const program = last !== undefined && last.handle.id === id ? last : this.programNamed(id);
    return program !== undefined && program.stamp === stamp[0];
  }
}

const records = new WeakMap<Context, DrawContext>();
let latest: DrawContext | undefined;

/** The current context's record. Without a context it throws an error that names `call`. */
export function drawContext(call: string): DrawContext {
  return latest !== undefined && latest.context === current ? latest : lookUp(call);
}

function noteSwitch(): void {
  changes.switches = (changes.switches + 1) & 0x3fffffff;
  shortcuts.endShortcuts();
}

function lookUp(call: string): DrawContext {
  const context = needContext(call);
  if (latest === undefined) onSwitch(noteSwitch);
  if (!records.has(context)) records.set(context, new DrawContext(context));
  return latest = records.get(context)!;
}

/**
 * The error for a call that GL would refuse with `INVALID_OPERATION`. It has the class that a debug
 * context gives that refusal, and says `why` in place of the driver's words.
 */
export function invalidOperation(call: string, why: string): Error {
  const error = new gl.GlError(call, gl.INVALID_OPERATION), message = `${call}: ${why}`;
  error.stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, { message });
}
