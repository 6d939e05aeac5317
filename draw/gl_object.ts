// Who owns a GL name. A name means something only in its own context or share group: anywhere
// else the same number is another object.
import { type Context, current, onSwitch, type ShareGroup } from "../ffi/context.ts";

/** How one class of object is made and deleted. */
export interface Species {
  name: string;
  /** GL shares objects that hold data between contexts, but not those that refer to others. */
  shared: boolean;
  create(): number;
  delete(id: number): void;
}

/** The current context; without one, an error that names `call`. */
export function needContext(call: string): Context {
  if (current !== null) return current;
  throw new Error(
    `${call}: no OpenGL context is current. Make a glfw.Window first, or call window.makeCurrent().`,
  );
}

/** The object's GL name, once it is certain that `call` may use it now. */
export let idFor: (call: string, object: GlObject) => number;

/** Runs `build`, and destroys the half-made `object` if that throws. */
export function finish<T>(object: { destroy(): void }, build: () => T): T {
  try {
    return build();
  } catch (error) {
    object.destroy();
    throw error;
  }
}

/** Deletions that wait for their context, or one of their group, to be current again. */
let postponed: WeakMap<Context | ShareGroup, (() => void)[]> | undefined;

function postpone(owner: Context | ShareGroup, deletion: () => void): void {
  if (postponed === undefined) {
    postponed = new WeakMap();
    onSwitch(deletePostponed);
  }
  if (!postponed.get(owner)?.push(deletion)) postponed.set(owner, [deletion]);
}

function deletePostponed(): void {
  if (current === null) return;
  for (const owner of [current, current.group]) {
    for (const deletion of postponed!.get(owner)?.splice(0) ?? []) deletion();
  }
}

/** What all `draw` objects have: a GL name, and a lifetime that is checked on each use. */
export abstract class GlObject implements Disposable {
  readonly #species: Species;
  readonly #home: Context;
  readonly #id: number;
  /** The last context that passed the check, so that the usual use costs one comparison. */
  #cleared: Context | "destroyed";

  static {
    idFor = (call, object) => {
      if (object.#cleared !== current) object.#check(call);
      return object.#id;
    };
  }

  /** @ignore */
  protected constructor(species: Species) {
    this.#species = species;
    this.#home = this.#cleared = needContext(`new ${species.name}`);
    this.#id = species.create();
  }

  /** The object's name in plain `gl` calls. Like any other use, it throws where that is not valid. */
  get id(): number {
    return idFor(`${this.#species.name}.id`, this);
  }

  /**
   * Deletes the object: at once if its context is current, else when it next is. It does nothing
   * the second time, or once the context is gone.
   */
  destroy(): void {
    if (this.#cleared === "destroyed") return;
    this.#cleared = "destroyed";
    const species = this.#species, id = this.#id;
    if (this.#reachable()) species.delete(id);
    else if (this.#exists()) {
      postpone(species.shared ? this.#home.group : this.#home, () => species.delete(id));
    }
  }

  /** The same as `destroy`, for `using`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  #reachable(): boolean {
    return this.#species.shared ? current?.group === this.#home.group : current === this.#home;
  }

  #exists(): boolean {
    return this.#species.shared ? this.#home.group.contexts.size > 0 : this.#home.alive;
  }

  #check(call: string): void {
    const { name, shared } = this.#species;
    if (this.#cleared === "destroyed") throw new Error(`${call}: the ${name} has been destroyed`);
    if (!this.#exists()) throw new Error(`${call}: the context of the ${name} is gone`);
    const context = needContext(call);
    if (!this.#reachable()) {
      throw new Error(
        `${call}: the ${name} belongs to another context` +
          (shared
            ? ", which the current one does not share with. Make its window current, or create " +
              "this window with { share }."
            : `, and OpenGL never shares a ${name}. Make its window current, or create one here.`),
      );
    }
    this.#cleared = context;
  }
}
