// Keeps a window and its canvas in step: size, title, cursor and input.
import { Key, Monitor, platform, type Point, type Size, type Window } from "../../glfw/mod.ts";
import type { KeyEvent, WindowEvents } from "../../glfw/mod.ts";
import { deliver, type DomElement } from "../dom/element.ts";
import { UIEvent } from "../dom/events.ts";
import { cursorFor } from "./cursors.ts";
import { type LoopWindow, shownWindows, USUAL_RATE } from "./frame_loop.ts";
import { KeyInput } from "./key_input.ts";
import { MouseInput } from "./mouse_input.ts";

/** The longest side that a window can have. */
const MAX_SIDE = 16384;

/** What the view needs of its canvas. */
export interface ViewOwner {
  element: DomElement;
  /** Whether the canvas was given a title, which `document.title` then leaves alone. */
  hasTitle: boolean;
  /** The size that the canvas asks for, in CSS pixels. A side that it leaves open is undefined. */
  wantedSize(): Partial<Size>;
  /** The window needs its picture again. */
  repaint(): void;
  /** The user has closed the window. */
  close(): void;
}

/** The window of one canvas. */
export class WindowView implements LoopWindow {
  shown = false;
  iconified = false;
  readonly refreshRate: number = Monitor.primary()?.videoMode?.refreshRate || USUAL_RATE;
  readonly mouse: MouseInput;
  /** In device pixels. */
  framebufferSize: Size;
  /** Device pixels for each CSS pixel. */
  pixelRatio = 1;
  /** GLFW's screen coordinates for each CSS pixel: 1 on macOS and Wayland, else the pixel ratio. */
  #unit = 1;
  #size: Size;
  #wanted: Partial<Size> = {};
  /** Sizes asked of the window manager and not yet reported. Those are not the user's doing. */
  #requested: Size[] = [];
  #title = "";
  #cursor = "";
  readonly #keyboard: KeyInput;
  /** Events wait here until GLFW has returned, so that listeners may call anything. */
  readonly #queue: (() => void)[] = [];

  constructor(readonly win: Window, readonly owner: ViewOwner) {
    this.#keyboard = new KeyInput(owner.element);
    this.mouse = new MouseInput(owner.element, this.#keyboard);
    this.framebufferSize = win.framebufferSize;
    this.#size = this.#measure();
    if (platform() !== "wayland") this.mouse.origin = this.#toCss(win.position);
    this.mouse.jump(this.#toCss(win.cursorPos));
    this.#listen();
  }

  /** The window's size in CSS pixels, after the canvas's latest wish. */
  get size(): Size {
    this.#applySize();
    return this.#size;
  }

  /** Puts the window on the desktop, or takes it off. */
  setShown(shown: boolean): void {
    this.#applyStyle();
    if (shown) this.win.show();
    else this.win.hide();
    this.shown = shown;
  }

  update(): void {
    for (const send of this.#queue.splice(0)) if (!this.win.destroyed) send();
    if (this.win.destroyed) return;
    if (this.win.shouldClose) return this.owner.close();
    const shown = this.iconified || this.win.visible;
    if (shown && !this.shown) this.owner.repaint();
    this.shown = shown;
    this.#applyStyle();
  }

  #listen(): void {
    const { win, mouse, owner } = this;
    const on = <K extends keyof WindowEvents>(type: K, then: (event: WindowEvents[K]) => void) =>
      win.on(type, (event) => void this.#queue.push(() => then(event)));
    on("cursorPos", (place) => mouse.move(this.#toCss(place)));
    on("cursorEnter", ({ entered }) => mouse.cross(entered));
    on("button", (event) => mouse.button(event));
    on("scroll", ({ xOffset, yOffset }) => mouse.scroll(xOffset, yOffset));
    on("position", (place) => mouse.origin = this.#toCss(place));
    on("iconify", ({ iconified }) => this.iconified = iconified);
    on("focus", ({ focused }) => this.#focus(focused));
    on("refresh", owner.repaint);
    on("framebufferSize", () => this.#resized());
    on("contentScale", () => this.#resized());

    // GLFW sends a key and then its character, and the DOM wants both in one event.
    let last: { deliver: () => void; typed?: string } | undefined;
    win.on("key", (event) => {
      const entry: typeof last = { deliver: () => this.#key(event, entry!.typed) };
      last = event.action === "release" ? undefined : entry;
      this.#queue.push(entry.deliver);
    });
    win.on("char", ({ char }) => {
      if (last && this.#queue.at(-1) === last.deliver) last.typed = char;
      else this.#queue.push(() => this.#keyboard.character(char));
      last = undefined;
    });
  }

  #key(event: KeyEvent, typed: string | undefined): void {
    // As in a browser, Escape frees the pointer, and the program does not hear of that press.
    if (event.key === Key.ESCAPE && event.action === "press" && this.mouse.locked) {
      this.owner.element.ownerDocument.exitPointerLock();
    } else this.#keyboard.key(event, typed);
  }

  #focus(focused: boolean): void {
    const { element } = this.owner, document = element.ownerDocument;
    if (focused) document.activeElement = element;
    else if (document.activeElement === element) document.activeElement = document.body;
    if (!focused && this.mouse.locked) document.exitPointerLock();
    const type = focused ? "focus" : "blur";
    element.dispatchEvent(new UIEvent(type));
    deliver(globalThis, new UIEvent(type));
  }

  #toCss({ x, y }: Point): Point {
    return { x: x / this.#unit, y: y / this.#unit };
  }

  /** Reads the window's scales, and gives its size in CSS pixels. */
  #measure(): Size {
    const { width, height } = this.win.size;
    this.pixelRatio = this.win.contentScale.x || 1;
    this.#unit = this.pixelRatio * width / this.framebufferSize.width || 1;
    return { width: Math.round(width / this.#unit), height: Math.round(height / this.#unit) };
  }

  #resized(): void {
    const pixels = this.win.framebufferSize;
    // Windows gives an iconified window no size.
    if (pixels.width === 0 || pixels.height === 0) return;
    this.framebufferSize = pixels;
    this.owner.repaint();
    const ratio = this.pixelRatio, size = this.#measure();
    const equals = ({ width, height }: Size) => width === size.width && height === size.height;
    const answered = this.#requested.findIndex(equals);
    this.#requested = answered < 0 ? [] : this.#requested.slice(answered + 1);
    if (ratio === this.pixelRatio && (answered >= 0 || equals(this.#size))) return;
    this.#size = size;
    const { element } = this.owner, isFirst = shownWindows()[0] === this;
    if (isFirst) element.ownerDocument.viewport = size;
    element.dispatchEvent(new UIEvent("resize"));
    if (isFirst) deliver(globalThis, new UIEvent("resize"));
  }

  /** Only a change of wish resizes the window, so that a wish does not fight the user. */
  #applySize(): void {
    const wanted = this.owner.wantedSize();
    if (wanted.width === this.#wanted.width && wanted.height === this.#wanted.height) return;
    this.#wanted = wanted;
    const { width = this.#size.width, height = this.#size.height } = wanted;
    if (width === this.#size.width && height === this.#size.height) return;
    if (this.win.monitor || this.win.maximized) return;
    const side = (css: number) => Math.min(Math.max(Math.round(css * this.#unit), 1), MAX_SIDE);
    this.#requested.push(this.#size = { width, height });
    this.win.size = { width: side(width), height: side(height) };
  }

  #applyStyle(): void {
    const { win, mouse, owner: { element, hasTitle } } = this, document = element.ownerDocument;
    this.#applySize();
    if (!hasTitle && document.title !== this.#title) {
      win.title = String(this.#title = document.title).replaceAll("\0", "").slice(0, 1000);
    }
    const holder = document.pointerLockElement, { cursor } = element.style;
    const locked = (holder?.querySelector("canvas") ?? holder) === element;
    if (locked === mouse.locked && cursor === this.#cursor) return;
    win.cursor = cursorFor(this.#cursor = cursor);
    win.cursorMode = locked ? "disabled" : cursor === "none" ? "hidden" : "normal";
    if (locked === mouse.locked) return;
    mouse.locked = locked;
    mouse.jump(this.#toCss(win.cursorPos));
    document.dispatchEvent(new Event("pointerlockchange", { bubbles: true }));
  }
}
