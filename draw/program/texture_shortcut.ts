// The shortcut for giving a sampler uniform a Texture, and for binding that again.
import { activeUnit, boundSampler, columnOf, COLUMNS, SAMPLER_COLUMN } from "../../gl/bindings.ts";
import { ensureSampler } from "../../gl/ensure.ts";
import { gl } from "../../gl/namespace.js";
import type { State } from "../../gl/state.ts";
import { drawContext } from "../context.ts";
import * as shortcuts from "../shortcuts.ts";
import type { TextureBinding } from "../texture/binding.ts";
import { StorageLink } from "../texture/storage.ts";
import type { Texture } from "../texture/texture.ts";

const { stamp } = shortcuts, storageOf = StorageLink.of, { TEXTURE0 } = gl;
const { ready, bind } = shortcuts.unchecked(
  "BindTexture uu:v",
  "BindTextureUnit uu:v",
  "ActiveTexture u:v",
);

/** What the shortcut has to know of its `SlotInput`. */
interface Owner {
  readonly slot: number;
  readonly filledBy: string;
}

/** It serves a sampler uniform that holds a Texture with no Sampler. */
export class TextureShortcut {
  readonly #owner: Owner;
  readonly #binding: TextureBinding;
  readonly #program: number;
  readonly #target: number;
  readonly #code: number;
  /** While this is current, the program is usable here, and it fills `#unit` with `#texture`. */
  #stamp = shortcuts.staleStamp();
  #record: State | null = null;
  #texture = 0;
  #unit = 0;
  /** The record's table of bindings, and the places in it of the unit's texture and sampler. */
  #bound: Int32Array = stamp;
  #textureAt = 0;
  #samplerAt = 0;

  constructor(program: number, owner: Owner, binding: TextureBinding) {
    this.#owner = owner;
    this.#binding = binding;
    this.#program = program;
    this.#target = binding.target;
    this.#code = binding.code;
  }

  /** Does all that setting the uniform to `value` does and returns true, or does nothing. */
  set(value: unknown): boolean {
    const storage = storageOf(value), now = stamp[0];
    if (storage === undefined || this.#stamp !== now) return false;
    const { handle } = storage;
    if (handle.stamp !== now || storage.samplerCode !== this.#code) return false;
    if (handle.id !== this.#texture) {
      this.#binding.holdChecked(value as Texture, storage);
      this.#texture = handle.id;
    }
    return this.#record!.program !== this.#program || this.bind();
  }

  /** Binds the uniform's texture and returns true, or does nothing. */
  bind(): boolean {
    const bound = this.#bound, at = this.#textureAt, texture = this.#texture;
    if (this.#stamp !== stamp[0] || bound[this.#samplerAt] !== 0) return false;
    if (bound[at] === texture) return true;
    const record = this.#record!;
    if (record.activeUnit === this.#unit) (ready[0] ?? bind(0))(this.#target, texture);
    else this.#bindToOtherUnit(record);
    bound[at] = record.textures[at] = texture;
    return true;
  }

  #bindToOtherUnit(record: State): void {
    if (record.directAccess) return void (ready[1] ?? bind(1))(this.#unit, this.#texture);
    const active = activeUnit();
    (ready[2] ?? bind(2))(TEXTURE0 + this.#unit);
    (ready[0] ?? bind(0))(this.#target, this.#texture);
    (ready[2] ?? bind(2))(TEXTURE0 + active);
  }

  /** After the general code has set or bound the uniform. */
  renew(): void {
    this.#stamp = shortcuts.staleStamp();
    const { record } = drawContext("Program.set"), storage = this.#binding.plainStorage;
    if (record === null || storage === null || this.#owner.filledBy !== "program") return;
    const { handle } = storage, column = columnOf(this.#target), unit = this.#owner.slot;
    // The record has the textures that are known to bind without an error.
    if (handle.destroyed || record.shared.textures.get(handle.id) !== column) return;
    this.#bound = record.certainTextures;
    this.#textureAt = unit * COLUMNS + column;
    this.#samplerAt = unit * COLUMNS + SAMPLER_COLUMN;
    if (boundSampler(unit) === 0) ensureSampler(unit, 0);
    activeUnit();
    this.#record = record;
    this.#texture = handle.id;
    this.#unit = unit;
    this.#stamp = handle.stamp = stamp[0];
  }
}
