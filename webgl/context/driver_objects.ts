// Makes and frees the driver's objects for one context.
import type { ObjectRecord } from "../objects/object.ts";
import type { DriverBindings } from "./driver_bindings.ts";

type Free = () => void;
/** One of the driver's `gen` or `delete` functions. */
type NamesFunction = (count: number, names: Uint32Array) => void;

const names = new Uint32Array(1);

/** Made apart from any record, so that the closure cannot keep one alive. */
function freeName(remove: NamesFunction, name: number): Free {
  return () => {
    names[0] = name;
    remove(1, names);
  };
}

/** The same for an object that the driver deletes singly. */
export function freeOne<T>(remove: (name: T) => void, name: T): Free {
  return () => remove(name);
}

/** Frees each object when it is deleted, when it is collected, or when the context is lost. */
export class DriverObjects {
  readonly #live = new Set<Free>();
  /** Those that were collected while another context was current. */
  readonly #garbage: Free[] = [];
  readonly #registry: FinalizationRegistry<Free>;

  /** @param isCurrent Whether the driver can be called for this context now. */
  constructor(readonly bindings: DriverBindings, isCurrent: () => boolean) {
    this.#registry = new FinalizationRegistry((free) => {
      if (isCurrent()) this.#free(free);
      else this.#garbage.push(free);
    });
  }

  /** Gives `record` a new object of the driver's. One made while the context is lost gets none. */
  generate<T extends ObjectRecord>(record: T, generate: NamesFunction, remove: NamesFunction): T {
    if (record.owner.lost) return record;
    generate(1, names);
    record.name = names[0] | 0;
    this.adopt(record, freeName(remove, record.name));
    return record;
  }

  /** Says that `record` has an object of the driver's, which `free` deletes. */
  adopt(record: ObjectRecord, free: Free): void {
    record.free = free;
    this.#live.add(free);
    this.#registry.register(record, free, free);
  }

  /** Frees the driver's object of `record`, if it has one. */
  release(record: ObjectRecord): void {
    if (record.free === null) return;
    this.#registry.unregister(record.free);
    this.#free(record.free);
    record.free = null;
    record.name = 0;
  }

  /** Call when the context has become current. */
  sweep(): void {
    for (let free; (free = this.#garbage.pop());) this.#free(free);
  }

  releaseAll(): void {
    for (const free of this.#live) this.#free(free);
  }

  #free(free: Free): void {
    if (!this.#live.delete(free)) return;
    free();
    this.bindings.forget();
  }
}
