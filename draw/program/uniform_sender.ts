// Getting a value to a program that may not be in use, and knowing whether it is still there.
import { type Context, current } from "../../ffi/context.ts";
import { boundProgram, feedbackIsRunning, uniformCalls } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { drawContext } from "../context.ts";
import { endShortcuts } from "../shortcuts.ts";
import { ints } from "../state/borrow.ts";
import type { NumericType } from "./glsl_types.ts";
import type { Numbers } from "./numbers.ts";

/**
 * `gl` counts the calls that set uniforms, and `draw` takes its own off the counts again. So while a
 * count stays the same, what `draw` has sent or read still holds. This does that for one call.
 */
export function uncounted(call: () => void): void {
  const [values, slots] = uniformCalls;
  call();
  uniformCalls.set([values, slots]);
}

type GlFunction = (...parameters: unknown[]) => void;

/** The `gl` functions that set uniforms of one type. */
export class UniformFunctions {
  readonly #plain: GlFunction;
  readonly #direct: GlFunction;
  readonly #matrix: boolean;

  constructor({ scalar, rows, columns }: Pick<NumericType, "scalar" | "rows" | "columns">) {
    const letters = { float: "f", double: "d", int: "i", uint: "ui", bool: "i" }[scalar];
    const shape = columns === 1 ? rows : `Matrix${columns}${rows === columns ? "" : `x${rows}`}`;
    const functions = gl as unknown as Record<string, GlFunction>;
    this.#plain = functions[`uniform${shape}${letters}v`];
    this.#direct = functions[`programUniform${shape}${letters}v`];
    this.#matrix = columns > 1;
  }

  /** Sets a uniform of the program in use. */
  setInUse(location: number, count: number, values: Numbers): void {
    if (this.#matrix) this.#plain(location, count, false, values);
    else this.#plain(location, count, values);
  }

  setIn(program: number, location: number, count: number, values: Numbers): void {
    if (this.#matrix) this.#direct(program, location, count, false, values);
    else this.#direct(program, location, count, values);
  }
}

/** Sets the uniforms of one program, and leaves the program in use as it is. */
export class UniformSender {
  readonly program: number;
  /** What could not be sent at the time, by location and count, oldest first. */
  #waiting: Map<string, () => void> | null = null;

  /** The contexts from which uniforms have been set: none, the only one, or several. */
  #senders: Context | "several" | null = null;

  constructor(program: number) {
    this.program = program;
  }

  send(functions: UniformFunctions, location: number, count: number, values: Numbers): void {
    if (this.#senders !== current) this.#senders = this.#senders === null ? current : "several";
    // As in `uncounted`, whose closure a frame would allocate.
    const valueCalls = uniformCalls[0], slotCalls = uniformCalls[1];
    if (boundProgram() === this.program) {
      if (this.#waiting !== null) this.flush();
      functions.setInUse(location, count, values);
    } else this.#sendFromOutside(functions, location, count, values);
    uniformCalls[0] = valueCalls;
    uniformCalls[1] = slotCalls;
    if (this.#waiting !== null) endShortcuts();
  }

  /** Whether a uniform has ever been set from another context than the current one. */
  wasSetElsewhere(): boolean {
    return this.#senders !== null && this.#senders !== current;
  }

  isWaiting(): boolean {
    return this.#waiting !== null;
  }

  /** Sends what had to wait. The program is in use. */
  flush(): void {
    if (this.#waiting === null) return;
    const waiting = this.#waiting;
    this.#waiting = null;
    waiting.forEach(uncounted);
  }

  #sendFromOutside(
    functions: UniformFunctions,
    location: number,
    count: number,
    values: Numbers,
  ): void {
    const context = drawContext("Program.set");
    if (context.programUniforms) return functions.setIn(this.program, location, count, values);
    const before = boundProgram();
    // GL refuses a change of program during feedback, and it would end a deleted program's life.
    if (
      feedbackIsRunning() || (before !== 0 && !context.programs.has(before) && isDeleted(before))
    ) {
      return this.#postpone(functions, location, count, values.slice());
    }
    gl.useProgram(this.program);
    try {
      this.flush();
      functions.setInUse(location, count, values);
    } finally {
      gl.useProgram(before);
    }
  }

  #postpone(functions: UniformFunctions, location: number, count: number, values: Numbers): void {
    const waiting = this.#waiting ??= new Map(), key = `${location} ${count}`;
    waiting.delete(key);
    waiting.set(key, () => functions.setInUse(location, count, values));
  }
}

function isDeleted(program: number): boolean {
  gl.getProgramiv(program, gl.DELETE_STATUS, ints);
  return ints[0] !== 0;
}
