// A context on loan to a Worker: the memory through which the two threads agree on who has it.
import type { Size } from "../types.ts";

// The cells.
const STATUS = 0;
const DESTROYED = 1;
const SIZE = 2;
const INTERVAL = 3;
const CELLS = 4;

// The values of STATUS, in the only order in which they occur.
const OFFERED = 0;
const HELD = 1;
const RETURNED = 2;

export class ContextLoan {
  readonly #cells: Int32Array;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(CELLS * 4)) {
    this.#cells = new Int32Array(memory);
  }

  /** Takes the context for the calling thread. It fails if another has, or the window has gone. */
  take(): boolean {
    return Atomics.compareExchange(this.#cells, STATUS, OFFERED, HELD) === OFFERED;
  }

  giveBack(): void {
    Atomics.store(this.#cells, STATUS, RETURNED);
    Atomics.notify(this.#cells, STATUS);
  }

  /** Tells the Worker that the window is destroyed. Gives whether no Worker has the context. */
  revoke(): boolean {
    Atomics.store(this.#cells, DESTROYED, 1);
    return Atomics.compareExchange(this.#cells, STATUS, OFFERED, RETURNED) !== HELD;
  }

  waitForReturn(milliseconds: number): boolean {
    Atomics.wait(this.#cells, STATUS, HELD, milliseconds);
    return this.returned;
  }

  get returned(): boolean {
    return Atomics.load(this.#cells, STATUS) === RETURNED;
  }

  get destroyed(): boolean {
    return Atomics.load(this.#cells, DESTROYED) !== 0;
  }

  /** The swap interval, as the last thread to have the context left it. */
  get interval(): number {
    return Atomics.load(this.#cells, INTERVAL);
  }

  set interval(value: number) {
    Atomics.store(this.#cells, INTERVAL, value);
  }

  // Both sides of the size share a cell, so that no reader sees half of a change.
  get size(): Size {
    const packed = Atomics.load(this.#cells, SIZE);
    return { width: packed >>> 16, height: packed & 0xffff };
  }

  set size({ width, height }: Size) {
    Atomics.store(this.#cells, SIZE, width << 16 | height);
  }
}
