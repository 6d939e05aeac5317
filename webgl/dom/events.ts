// The DOM's input events, with the fields that programs read.

/** Which modifier keys were held. */
export interface Modifiers {
  /** Whether Shift was held. */
  shiftKey: boolean;
  /** Whether Control was held. */
  ctrlKey: boolean;
  /** Whether Alt or Option was held. */
  altKey: boolean;
  /** Whether Command or the Windows key was held. */
  metaKey: boolean;
}

type Fields = Record<string, unknown>;

/** Gives `event` each field of `defaults`, with the value from `init` if that has one. */
function fill(event: Event, init: object, defaults: Fields): void {
  for (const name in defaults) {
    (event as unknown as Fields)[name] = (init as Fields)[name] ?? defaults[name];
  }
}

/** For each event in delivery, the elements that it bubbles through, and then the global object. */
export const paths: WeakMap<Event, EventTarget[]> = new WeakMap();

/** The events whose bubbling a listener has stopped. */
export const stopped: WeakSet<Event> = new WeakSet();

/** What focus, mouse and keyboard events have in common. */
export class UIEvent extends Event {
  /** For a click, how many came in quick succession. */
  declare readonly detail: number;
  /** Whether Shift was held. */
  declare readonly shiftKey: boolean;
  /** Whether Control was held. */
  declare readonly ctrlKey: boolean;
  /** Whether Alt or Option was held. */
  declare readonly altKey: boolean;
  /** Whether Command or the Windows key was held. */
  declare readonly metaKey: boolean;
  readonly #time = performance.now();

  /** `init` holds the values of the event's fields. */
  constructor(type: string, init: EventInit & Partial<UIEvent> = {}) {
    super(type, init);
    fill(this, init, { detail: 0, shiftKey: false, ctrlKey: false, altKey: false, metaKey: false });
  }

  /** The element that the event happened to. Deno's own events forget it after delivery. */
  override get target(): EventTarget | null {
    return paths.get(this)?.[0] ?? super.target;
  }

  /** When the event was made, on the clock of `performance.now()`. Deno's own events give 0. */
  override get timeStamp(): number {
    return this.#time;
  }

  /** The target and all that the event bubbles to. */
  override composedPath(): EventTarget[] {
    return paths.get(this)?.slice() ?? super.composedPath();
  }

  /** Keeps the event from the target's ancestors and from the global object. */
  override stopPropagation(): void {
    stopped.add(this);
    super.stopPropagation();
  }

  /** Keeps the event from every further listener. */
  override stopImmediatePropagation(): void {
    stopped.add(this);
    super.stopImmediatePropagation();
  }

  /** Whether `"Shift"`, `"Control"`, `"Alt"` or `"Meta"` was held. */
  getModifierState(key: string): boolean {
    const { shiftKey: Shift, ctrlKey: Control, altKey: Alt, metaKey: Meta } = this;
    return ({ Shift, Control, Alt, Meta } as Fields)[key] === true;
  }
}

/** A mouse event. Places are in CSS pixels. */
export class MouseEvent extends UIEvent {
  /** From the canvas's left edge. `x`, `pageX` and `offsetX` are the same. */
  declare readonly clientX: number;
  /** From the canvas's top edge. `y`, `pageY` and `offsetY` are the same. */
  declare readonly clientY: number;
  /** The same as `clientX`. */
  declare readonly x: number;
  /** The same as `clientY`. */
  declare readonly y: number;
  /** The same as `clientX`. */
  declare readonly pageX: number;
  /** The same as `clientY`. */
  declare readonly pageY: number;
  /** The same as `clientX`. */
  declare readonly offsetX: number;
  /** The same as `clientY`. */
  declare readonly offsetY: number;
  /** From the desktop's left edge, or from the window's on Wayland. */
  declare readonly screenX: number;
  /** From the desktop's top edge, or from the window's on Wayland. */
  declare readonly screenY: number;
  /** How far right the mouse has moved since the last move event. */
  declare readonly movementX: number;
  /** How far down the mouse has moved since the last move event. */
  declare readonly movementY: number;
  /** The button that changed: 0 is left, 1 middle and 2 right. A pointer's move has -1. */
  declare readonly button: number;
  /** The buttons that are held, as a sum: 1 is left, 2 right and 4 middle. */
  declare readonly buttons: number;
  /** `null`, since a window holds one element. */
  declare readonly relatedTarget: EventTarget | null;

  /** `init` holds the values of the event's fields. */
  constructor(type: string, init: EventInit & Partial<MouseEvent> = {}) {
    super(type, init);
    const { clientX: x = 0, clientY: y = 0 } = init;
    fill(this, init, { clientX: x, clientY: y, x, y, pageX: x, pageY: y, offsetX: x, offsetY: y });
    fill(this, init, { screenX: 0, screenY: 0, movementX: 0, movementY: 0 });
    fill(this, init, { button: 0, buttons: 0, relatedTarget: null });
  }
}

/** A pointer event. The only pointer is the mouse. */
export class PointerEvent extends MouseEvent {
  /** 1, the mouse's number. */
  declare readonly pointerId: number;
  /** `"mouse"`. */
  declare readonly pointerType: string;
  /** `true` for the mouse. */
  declare readonly isPrimary: boolean;
  /** 0.5 while a button is held, else 0. */
  declare readonly pressure: number;

  /** `init` holds the values of the event's fields. */
  constructor(type: string, init: EventInit & Partial<PointerEvent> = {}) {
    super(type, init);
    fill(this, init, { pointerId: 0, pointerType: "", isPrimary: false, pressure: 0 });
    fill(this, init, { width: 1, height: 1, tiltX: 0, tiltY: 0, twist: 0, tangentialPressure: 0 });
  }
}

/** A turn of the wheel, or a scroll on a touchpad. */
export class WheelEvent extends MouseEvent {
  /** The `deltaMode` for pixels. */
  static readonly DOM_DELTA_PIXEL = 0;
  /** The `deltaMode` for lines. */
  static readonly DOM_DELTA_LINE = 1;
  /** The `deltaMode` for pages. */
  static readonly DOM_DELTA_PAGE = 2;
  /** To the right, 100 for each notch. */
  declare readonly deltaX: number;
  /** Towards the user, 100 for each notch. */
  declare readonly deltaY: number;
  /** 0. */
  declare readonly deltaZ: number;
  /** 0, which means pixels. */
  declare readonly deltaMode: number;

  /** `init` holds the values of the event's fields. */
  constructor(type: string, init: EventInit & Partial<WheelEvent> = {}) {
    super(type, init);
    fill(this, init, { deltaX: 0, deltaY: 0, deltaZ: 0, deltaMode: 0 });
    fill(this, init, { wheelDelta: -1.2 * (this.deltaY || this.deltaX) });
  }
}

/** A key went down or up, or typed a character. */
export class KeyboardEvent extends UIEvent {
  /** What the key means in the user's layout, such as `"a"`, `"A"` or `"ArrowLeft"`. */
  declare readonly key: string;
  /** The physical key, such as `"KeyA"`. */
  declare readonly code: string;
  /** The number that older programs use for the key. */
  declare readonly keyCode: number;
  /** 1 or 2 for the left or right key of a pair, 3 on the number pad, else 0. */
  declare readonly location: number;
  /** Whether the key is being held, and repeats. */
  declare readonly repeat: boolean;

  /** `init` holds the values of the event's fields. */
  constructor(type: string, init: EventInit & Partial<KeyboardEvent> = {}) {
    super(type, init);
    fill(this, init, { key: "", code: "", keyCode: 0, location: 0, repeat: false });
    const charCode = type === "keypress" ? this.keyCode : 0;
    fill(this, init, { which: this.keyCode, charCode, isComposing: false });
  }
}

/** The events that a canvas sends, by type. */
export type CanvasEventMap =
  & Record<`pointer${"down" | "up" | "move" | "over" | "out" | "enter" | "leave"}`, PointerEvent>
  & Record<`${"got" | "lost"}pointercapture`, PointerEvent>
  & Record<`mouse${"down" | "up" | "move" | "over" | "out" | "enter" | "leave"}`, MouseEvent>
  & Record<"click" | "dblclick" | "auxclick" | "contextmenu", MouseEvent>
  & Record<"wheel", WheelEvent>
  & Record<"keydown" | "keyup" | "keypress", KeyboardEvent>
  & Record<"focus" | "blur" | "resize", UIEvent>;
