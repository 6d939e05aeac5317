// What `draw` keeps for each context.
import { type Context, current, type ShareGroup } from "../ffi/context.ts";
import { gl } from "../gl/namespace.js";
import { needContext } from "./gl_object.ts";
import type { LinkedProgram } from "./program/linked.ts";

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
  /** The primitive that draws must make during `Program.capture`, or null if any will do. */
  captureMode: number | null = null;

  constructor(readonly context: Context) {
    const { api, debug, profile } = gl.contextInfo();
    this.es = api === "opengl-es";
    this.debug = debug;
    this.compatibility = profile === "compatibility";
    this.programUniforms = gl.supports("programUniform1iv");
    this.barriers = gl.supports("memoryBarrier");
    this.indirect = gl.supports("drawElementsIndirect");
    this.multiIndirect = gl.supports("multiDrawElementsIndirect");
    this.programs = programsByGroup.get(context.group) ?? new Map();
    programsByGroup.set(context.group, this.programs);
  }
}

const records = new WeakMap<Context, DrawContext>();
let latest: DrawContext | undefined;

/** The current context's record. Without a context it throws an error that names `call`. */
export function drawContext(call: string): DrawContext {
  return latest !== undefined && latest.context === current ? latest : lookUp(call);
}

function lookUp(call: string): DrawContext {
  const context = needContext(call);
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
