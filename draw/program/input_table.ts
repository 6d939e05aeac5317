// Finds inputs by name, as quickly as a frame needs.
import type { Handle } from "../gl_object.ts";
import { Uniform } from "./uniform_shortcut.ts";
import { DroppedInput, givenNumber, type Input, SET } from "./uniform_values.ts";

const given = givenNumber;

/** The inputs of a program, or the members of a struct. */
export interface NamedInputs {
  readonly inputs: Map<string, Input>;
  /** Whether a name that `inputs` lacks is one that the compiler dropped. */
  wasDropped(name: string): boolean;
  /** The error for a name that `inputs` lacks. */
  unknown(name: string): Error;
}

/** A frame sets the same names in the same order again and again, so this guesses each from the last. */
export class InputTable {
  readonly #handle: Handle;
  readonly #named: NamedInputs;
  readonly #uniforms = new Map<string, Uniform>();
  #last: Uniform;

  /** `handle` is the program's. */
  constructor(handle: Handle, named: NamedInputs) {
    this.#handle = handle;
    this.#named = named;
    this.#last = new Uniform(handle, "(none yet)", new DroppedInput(), true);
  }

  /** An active uniform or block. It throws for any other name. */
  find(name: string): Uniform {
    const guess = this.#last.next;
    return this.#last = guess.name === name && guess.dropped === false
      ? guess
      : this.#lookUp(name, false);
  }

  /** Sets each member of `values`, and passes over those that the compiler dropped. */
  setAll(values: Record<string, unknown>): void {
    let uniform = this.#last;
    for (const name in values) {
      if (uniform.next.name === name) uniform = uniform.next;
      else {
        this.#last = uniform;
        uniform = this.#lookUp(name, true);
      }
      if (uniform.fraction !== null && uniform.fraction.read(values, given)) {
        uniform.set(given);
        continue;
      }
      const value = values[name];
      if (typeof value === "number") given[0] = value;
      uniform.set(typeof value === "number" ? given : value);
    }
    this.#last = uniform;
  }

  #lookUp(name: string, mayBeDropped: boolean): Uniform {
    let uniform = this.#uniforms.get(name);
    if (uniform === undefined || (uniform.dropped && !mayBeDropped)) {
      this.#handle.idFor(SET);
      const input = this.#named.inputs.get(name);
      if (input === undefined && !(mayBeDropped && this.#named.wasDropped(name))) {
        throw this.#named.unknown(name);
      }
      uniform = new Uniform(this.#handle, name, input ?? new DroppedInput(), input === undefined);
      this.#uniforms.set(name, uniform);
    }
    return this.#last.next = uniform;
  }
}
