// Turns GLFW's mouse events into the DOM's pointer, mouse and wheel events.
import type { ButtonEvent, Point } from "../../glfw/mod.ts";
import type { DomElement } from "../dom/element.ts";
import { MouseEvent, PointerEvent, WheelEvent } from "../dom/events.ts";
import { type KeyInput, modifiersOf } from "./key_input.ts";

/** The mouse's `pointerId`, as in Chromium. */
export const MOUSE_ID = 1;

const PIXELS_PER_NOTCH = 100;
const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_PIXELS = 4;

/** The DOM's number for each of GLFW's buttons. The two swap right and middle. */
const DOM_BUTTONS = [0, 2, 1, 3, 4, 5, 6, 7];

/** The mouse over one window. All places are in CSS pixels. */
export class MouseInput {
  /** Where the window is on the desktop. */
  origin: Point = { x: 0, y: 0 };
  /** While the pointer is locked, its place stays and only the movement is reported. */
  locked = false;
  /** Whether the canvas has asked to capture the pointer. */
  capture = false;
  #captureAnnounced = false;
  #place: Point = { x: 0, y: 0 };
  /** What movement is measured from; null when the cursor may have jumped. */
  #previous: Point | null = null;
  #buttons = 0;
  #over = false;
  #leftWhileCaptured = false;
  /** A cancelled `pointerdown` holds back the mouse events until all buttons are up. */
  #pointerOnly = false;
  #lastPress = { x: 0, y: 0, button: -1, time: 0, count: 0 };

  constructor(readonly target: DomElement, readonly keyboard: KeyInput) {}

  /** Whether any button is down. The pointer can be captured only then. */
  get pressed(): boolean {
    return this.#buttons !== 0;
  }

  /** Says that the cursor is at `place` without having moved there. */
  jump(place: Point): void {
    this.#previous = place;
    if (!this.locked) this.#place = place;
  }

  move(place: Point): void {
    const { x, y } = this.#previous ?? place;
    const movement = { movementX: place.x - x, movementY: place.y - y };
    this.jump(place);
    this.#announceCapture();
    this.#pointer("pointermove", { ...movement, button: -1 });
    if (!this.#pointerOnly) this.#mouse("mousemove", movement);
  }

  button(event: ButtonEvent): void {
    const button = DOM_BUTTONS[event.button], bit = 1 << event.button;
    const down = event.action === "press", wasPressed = this.pressed;
    if (button === undefined || down === ((this.#buttons & bit) !== 0)) return;
    this.#buttons ^= bit;
    this.keyboard.modifiers = modifiersOf(event.mods);
    this.#announceCapture();
    // A further button of a chord is only a move to a pointer.
    const type = !wasPressed ? "pointerdown" : this.pressed ? "pointermove" : "pointerup";
    if (!this.#pointer(type, { button }) && type === "pointerdown") this.#pointerOnly = true;
    const init = { button, detail: down ? this.#countPress(button) : this.#lastPress.count };
    if (!this.#pointerOnly) this.#mouse(down ? "mousedown" : "mouseup", init);
    if (down && button === 2) this.#pointer("contextmenu", { button });
    if (down) return;
    const clicked = this.#over || this.locked;
    if (!this.pressed) this.capture = this.#pointerOnly = false;
    this.#announceCapture();
    if (!clicked) return;
    this.#pointer(button === 0 ? "click" : "auxclick", init);
    if (button === 0 && init.detail === 2) this.#mouse("dblclick", init);
  }

  scroll(xOffset: number, yOffset: number): void {
    const deltaX = 0 - xOffset * PIXELS_PER_NOTCH, deltaY = 0 - yOffset * PIXELS_PER_NOTCH;
    this.target.dispatchEvent(new WheelEvent("wheel", { ...this.#common(), deltaX, deltaY }));
  }

  /** The cursor has entered the window, or left it. */
  cross(entered: boolean): void {
    this.#leftWhileCaptured = !entered && this.capture;
    if (entered === this.#over || this.#leftWhileCaptured) return;
    this.#over = entered;
    if (!this.pressed && !this.locked) this.#previous = null;
    const [bubbling, direct] = entered ? ["over", "enter"] : ["out", "leave"];
    const alone = { bubbles: false, cancelable: false };
    this.#pointer(`pointer${bubbling}`, { button: -1 });
    this.#pointer(`pointer${direct}`, { button: -1, ...alone });
    this.#mouse(`mouse${bubbling}`, {});
    this.#mouse(`mouse${direct}`, alone);
  }

  #announceCapture(): void {
    if (this.capture === this.#captureAnnounced) return;
    this.#captureAnnounced = this.capture;
    this.#pointer(this.capture ? "gotpointercapture" : "lostpointercapture", { button: -1 });
    if (!this.capture && this.#leftWhileCaptured) this.cross(false);
  }

  #countPress(button: number): number {
    const last = this.#lastPress, { x, y } = this.#place, time = performance.now();
    const again = button === last.button && time - last.time < DOUBLE_CLICK_MS &&
      Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_PIXELS;
    return (this.#lastPress = { x, y, button, time, count: again ? last.count + 1 : 1 }).count;
  }

  #common(): Partial<MouseEvent> {
    const { x, y } = this.#place;
    return {
      ...this.keyboard.modifiers,
      bubbles: true,
      cancelable: true,
      clientX: x,
      clientY: y,
      screenX: this.origin.x + x,
      screenY: this.origin.y + y,
      buttons: this.#buttons,
    };
  }

  #pointer(type: string, init: Partial<PointerEvent>): boolean {
    const mouse = { pointerId: MOUSE_ID, pointerType: "mouse", isPrimary: true };
    const all = { ...this.#common(), ...mouse, pressure: this.pressed ? 0.5 : 0, ...init };
    return this.target.dispatchEvent(new PointerEvent(type, all));
  }

  #mouse(type: string, init: Partial<MouseEvent>): void {
    this.target.dispatchEvent(new MouseEvent(type, { ...this.#common(), ...init }));
  }
}
