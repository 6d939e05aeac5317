// Getting a value to a program that may not be in use, and knowing whether it is still there.
import { boundProgram, feedbackIsRunning, uniformCalls } from "../../gl/bindings.ts";
import { gl } from "../../gl/namespace.js";
import { drawContext } from "../context.ts";
import { ints } from "../state/borrow.ts";
import type { NumericType } from "./glsl_types.ts";
import type { Numbers } from "./numbers.ts";

/**
 * `gl` counts the calls that set uniforms. A count that `draw` did not cause means that plain `gl`
 * code may have set any uniform of any program, and starts a new period. What `draw` has sent or
 * read in an earlier period is no longer known to hold.
 */
const periods = { values: 0, slots: 0, valueCalls: 0, slotCalls: 0 };

/** The current period for the values of uniforms. */
export function valuePeriod(): number {
  if (uniformCalls[0] !== periods.valueCalls) startPeriod();
  return periods.values;
}

/** The current period for the units of samplers and the binding points of blocks. */
export function slotPeriod(): number {
  if (uniformCalls[0] !== periods.valueCalls) startPeriod();
  return periods.slots;
}

function startPeriod(): void {
  periods.values = (periods.values + 1) & 0x3fffffff;
  if (uniformCalls[1] !== periods.slotCalls) periods.slots = (periods.slots + 1) & 0x3fffffff;
  claimCalls();
}

/** Says that the calls since the last question about a period were made by `draw`. */
export function claimCalls(): void {
  periods.valueCalls = uniformCalls[0];
  periods.slotCalls = uniformCalls[1];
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

  constructor(program: number) {
    this.program = program;
  }

  /** The caller must have asked for a period just before, so that no plain call is overlooked. */
  send(functions: UniformFunctions, location: number, count: number, values: Numbers): void {
    if (boundProgram() === this.program) {
      if (this.#waiting !== null) this.flush();
      functions.setInUse(location, count, values);
    } else this.#sendFromOutside(functions, location, count, values);
    claimCalls();
  }

  isWaiting(): boolean {
    return this.#waiting !== null;
  }

  /** Sends what had to wait. The program is in use. */
  flush(): void {
    const waiting = this.#waiting;
    if (waiting === null) return;
    this.#waiting = null;
    valuePeriod();
    for (const send of waiting.values()) send();
    claimCalls();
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
