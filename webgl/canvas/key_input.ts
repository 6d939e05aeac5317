// Turns GLFW's key and character events into the DOM's.
import { type KeyEvent, ModKey } from "../../glfw/mod.ts";
import type { DomElement } from "../dom/element.ts";
import { KeyboardEvent, type Modifiers } from "../dom/events.ts";
import { domKey } from "./keyboard.ts";

const FLAGS: Record<string, keyof Modifiers> = {
  Shift: "shiftKey",
  Control: "ctrlKey",
  Alt: "altKey",
  Meta: "metaKey",
};

/** GLFW's `mods` as the fields of an event. */
export function modifiersOf(mods: number): Modifiers {
  return {
    shiftKey: (mods & ModKey.SHIFT) !== 0,
    ctrlKey: (mods & ModKey.CONTROL) !== 0,
    altKey: (mods & ModKey.ALT) !== 0,
    metaKey: (mods & ModKey.SUPER) !== 0,
  };
}

/** The keyboard of one window. */
export class KeyInput {
  /** What is held now. GLFW does not say with a move or a scroll. */
  modifiers: Modifiers = modifiersOf(0);
  /** What each held key typed, so that its release carries the same `key`. */
  readonly #typed = new Map<number, string | undefined>();

  constructor(readonly target: DomElement) {}

  /** @param typed The character that GLFW sent straight after the key. */
  key({ key, scancode, action, mods }: KeyEvent, typed?: string): void {
    const down = action !== "release";
    this.modifiers = modifiersOf(mods);
    if (down) this.#typed.set(scancode, typed);
    const fields = domKey(key, scancode, this.modifiers.shiftKey, this.#typed.get(scancode));
    if (!down) this.#typed.delete(scancode);
    // X11 reports the modifiers from before the event, and the DOM those from after it.
    if (Object.hasOwn(FLAGS, fields.key)) this.modifiers[FLAGS[fields.key]] = down;
    const init = { ...fields, repeat: action === "repeat" };
    if (!this.#send(down ? "keydown" : "keyup", init) || !down) return;
    if (typed !== undefined) this.#send("keypress", { ...init, keyCode: typed.codePointAt(0) });
    else if (fields.key === "Enter") this.#send("keypress", init);
  }

  /** A character that no key announced, as an input method sends them. */
  character(key: string): void {
    if (this.#send("keydown", { key })) {
      this.#send("keypress", { key, keyCode: key.codePointAt(0) });
    }
    this.#send("keyup", { key });
  }

  #send(type: string, init: Partial<KeyboardEvent>): boolean {
    const all = { ...init, ...this.modifiers, bubbles: true, cancelable: true };
    return this.target.dispatchEvent(new KeyboardEvent(type, all));
  }
}
