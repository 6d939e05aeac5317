// Who owns a GL name. A name means something only in its own context or share group: anywhere
// else the same number is another object.
import { type Context, current, onSwitch, resume, type ShareGroup } from "../ffi/context.ts";
import { endShortcuts, staleStamp } from "./shortcuts.ts";

/** How one class of object is made and deleted. */
export interface ObjectKind {
  /** The class's name, for messages. */
  name: string;
  /** GL shares objects that hold data between contexts, but not those that refer to others. */
  shared: boolean;
  create(): number;
  delete(id: number): void;
}

/**
 * Counts events that can spoil what an object has checked about the objects that it refers to. It
 * keeps the count from the time of its check, and checks again only when that differs.
 */
export const changes = {
  /** An object was destroyed, a buffer was resized, or a handle was renewed. */
  any: 0,
  /** A handle was renewed. */
  renewals: 0,
  /** Another context became current. */
  switches: 0,
};

/** A value that `changes.any` never has. V8 compares two integers faster than one and a null. */
export const NEVER = -1;

/** Adds one to `changes.any`, which stays an integer that V8 stores without allocating. */
export function noteChange(): void {
  changes.any = (changes.any + 1) & 0x3fffffff;
  endShortcuts();
}

/** The current context; without one, an error that names `call`. */
export function needContext(call: string): Context {
  const context = current ?? resume();
  if (context !== null) return context;
  throw new Error(
    `${call}: no OpenGL context is current. Make a glfw.Window first, or call window.makeCurrent().`,
  );
}

/** Runs `build`, and destroys the half-made `object` if that throws. */
export function buildOrDestroy<T>(object: { destroy(): void }, build: () => T): T {
  try {
    return build();
  } catch (error) {
    object.destroy();
    throw error;
  }
}

/** Deletions that wait for their context, or one of their group, to be current again. */
const postponed = new WeakMap<Context | ShareGroup, (() => void)[]>();
let listening = false;

function postpone(owner: Context | ShareGroup, deletion: () => void): void {
  if (!listening) onSwitch(deletePostponed);
  listening = true;
  postponed.set(owner, postponed.get(owner) ?? []);
  postponed.get(owner)!.push(deletion);
}

function deletePostponed(): void {
  if (current === null) return;
  for (const owner of [current, current.group]) {
    for (const deletion of postponed.get(owner)?.splice(0) ?? []) deletion();
  }
}

/**
 * The name and lifetime of one object, out of users' reach. Code that runs in every frame keeps the
 * handle, which is quicker than going through `idFor`.
 */
export class Handle {
  readonly kind: ObjectKind;
  /** The GL name, with no check. */
  id: number;
  destroyed = false;
  /** While this is current, a shortcut may use the object. See shortcuts.ts. */
  stamp = staleStamp();
  readonly #home: Context;
  /** The last context that passed the check, so that the usual use costs one comparison. */
  #usableIn: Context | undefined;

  constructor(kind: ObjectKind) {
    this.kind = kind;
    this.#home = this.#usableIn = needContext(`new ${kind.name}`);
    this.id = kind.create();
  }

  /** The GL name. It throws, naming `call`, if the object cannot be used here and now. */
  idFor(call: string): number {
    if (this.#usableIn !== current) this.#check(call);
    return this.id;
  }

  /** Swaps the GL object for a new, empty one. The object must be usable in the current context. */
  renew(): void {
    this.kind.delete(this.id);
    this.id = this.kind.create();
    changes.renewals++;
    noteChange();
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.#usableIn = undefined;
    noteChange();
    const { kind, id } = this;
    if (this.#reachable()) kind.delete(id);
    else if (this.#exists()) {
      postpone(kind.shared ? this.#home.group : this.#home, () => kind.delete(id));
    }
  }

  #reachable(): boolean {
    return this.kind.shared ? current?.group === this.#home.group : current === this.#home;
  }

  #exists(): boolean {
    return this.kind.shared ? this.#home.group.contexts.size > 0 : this.#home.alive;
  }

  #check(call: string): void {
    const { name, shared } = this.kind;
    if (this.destroyed) throw new Error(`${call}: the ${name} has been destroyed`);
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
    this.#usableIn = context;
  }
}

/**
 * A constructor that returns an object makes that object the `this` of its subclass. The subclass
 * can then add a private field to it, which does the job of a WeakMap several times as fast.
 */
export class Existing {
  constructor(object: object) {
    return object;
  }
}

const handles = new WeakMap<GlObject, Handle>();

export function handleOf(object: GlObject): Handle {
  return handles.get(object)!;
}

/** The object's GL name. It throws, naming `call`, if the object cannot be used here and now. */
export function idFor(call: string, object: GlObject): number {
  return handleOf(object).idFor(call);
}

/** What all `draw` objects have: a GL name, and a lifetime that is checked on each use. */
export abstract class GlObject implements Disposable {
  readonly #handle: Handle;
  readonly #idCall: string;

  /** @ignore */
  protected constructor(kind: ObjectKind) {
    this.#handle = new Handle(kind);
    this.#idCall = `${kind.name}.id`;
    handles.set(this, this.#handle);
  }

  /** The object's name in plain `gl` calls. Like any other use, it throws where that is not valid. */
  get id(): number {
    return this.#handle.idFor(this.#idCall);
  }

  /**
   * Deletes the object: at once if its context is current, else when it next is. It does nothing
   * the second time, or once the context is gone.
   */
  destroy(): void {
    this.#handle.destroy();
  }

  /** The same as `destroy`, for `using`. */
  [Symbol.dispose](): void {
    this.destroy();
  }
}
