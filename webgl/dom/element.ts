// As much of an element as WebGL libraries touch: a tree, attributes and bubbling events. Nothing
// here is laid out or drawn.
import { wrongType } from "../../ffi/checks.ts";
import type { DomDocument } from "./document.ts";
import { paths, stopped } from "./events.ts";

/** An element's style. A canvas heeds `width` and `height` in pixels, and `cursor`. */
export class Style {
  /** Any other property, which has no effect. */
  [property: string]: unknown;
  /** Such as `"640px"`. */
  width = "";
  /** Such as `"480px"`. */
  height = "";
  /** Such as `"pointer"` or `"none"`. */
  cursor = "";

  /** Sets a property by its name in CSS. */
  setProperty(name: string, value: string): void {
    this[camelCase(name)] = value;
  }

  /** Reads a property by its name in CSS. */
  getPropertyValue(name: string): string {
    return String(this[camelCase(name)] ?? "");
  }

  /** Clears a property by its name in CSS. */
  removeProperty(name: string): void {
    this.setProperty(name, "");
  }
}

const camelCase = (name: string) => name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());

/** Called on an element, and on all inside it, when it is put into a parent or taken out of one. */
export const MOVED: unique symbol = Symbol("moved");

/** Calls the listeners of one target, and then its `on...` property, where false cancels. */
export function deliver(target: EventTarget, event: Event): void {
  EventTarget.prototype.dispatchEvent.call(target, event);
  const handler = Reflect.get(target, `on${event.type}`);
  try {
    if (typeof handler === "function" && handler.call(target, event) === false) {
      event.preventDefault();
    }
  } catch (error) {
    reportError(error);
  }
}

/** An element of the page. */
export class DomElement extends EventTarget {
  /** Such as `"CANVAS"`. */
  readonly tagName: string;
  /** The page's document. */
  readonly ownerDocument: DomDocument;
  /** The element that holds this one. */
  parentNode: DomElement | null = null;
  /** The elements that this one holds. */
  readonly childNodes: DomElement[] = [];
  /** Its style. */
  readonly style: Style = new Style();
  /** What `document.getElementById` finds it by. */
  id = "";
  /** Its classes, with spaces between. */
  className = "";
  /** Room for the program's own data. */
  readonly dataset: Record<string, string> = {};
  /** 0, since nothing is laid out. */
  readonly offsetLeft: number = 0;
  /** 0, since nothing is laid out. */
  readonly offsetTop: number = 0;
  /** 0, since nothing is laid out. */
  readonly clientLeft: number = 0;
  /** 0, since nothing is laid out. */
  readonly clientTop: number = 0;
  /** A handler for the wheel. Any other `on...` property works too; libraries look for this one. */
  onwheel: ((event: Event) => unknown) | null = null;
  readonly #attributes = new Map<string, string>();

  /** @ignore */
  constructor(tag: string, document: DomDocument | null) {
    super();
    this.tagName = tag.toUpperCase();
    this.ownerDocument = document ?? this as unknown as DomDocument;
  }

  /** The same as `tagName`. */
  get nodeName(): string {
    return this.tagName;
  }

  /** The same as `parentNode`, except that the document is no element. */
  get parentElement(): DomElement | null {
    return this.parentNode === this.ownerDocument ? null : this.parentNode;
  }

  /** The same as `childNodes`. */
  get children(): DomElement[] {
    return this.childNodes;
  }

  /** Whether it is in the document. */
  get isConnected(): boolean {
    return this.getRootNode() === this.ownerDocument;
  }

  /** The document if it is in that, else its outermost ancestor. */
  getRootNode(): DomElement {
    return this.parentNode instanceof DomElement ? this.parentNode.getRootNode() : this;
  }

  /** Whether `other` is this element or inside it. */
  contains(other: unknown): boolean {
    return other === this || this.childNodes.some((child) => child.contains(other));
  }

  /** Puts `child` before `next`, or last for `null`. */
  insertBefore<T extends DomElement>(child: T, next: DomElement | null): T {
    if (!(child instanceof DomElement)) throw wrongType("appendChild: child", "an element", child);
    if (child.contains(this)) {
      throw new DOMException("appendChild: the child holds the parent", "HierarchyRequestError");
    }
    child.remove();
    const index = this.childNodes.indexOf(next!);
    this.childNodes.splice(index < 0 ? this.childNodes.length : index, 0, child);
    child.parentNode = this;
    child[MOVED]();
    return child;
  }

  /** Puts `child` last. A canvas that thereby enters the document shows its window. */
  appendChild<T extends DomElement>(child: T): T {
    return this.insertBefore(child, null);
  }

  /** Puts elements last, and passes over text. */
  append(...children: (DomElement | string)[]): void {
    for (const child of children) if (typeof child !== "string") this.appendChild(child);
  }

  /** Takes out `child`, which must be one of its own. */
  removeChild<T extends DomElement>(child: T): T {
    if (child?.parentNode !== this) {
      throw new DOMException("removeChild: that is not a child of this element", "NotFoundError");
    }
    child.remove();
    return child;
  }

  /** Takes it out of its parent. A canvas then hides its window. */
  remove(): void {
    const siblings = this.parentNode?.childNodes;
    if (!siblings?.includes(this)) return;
    siblings.splice(siblings.indexOf(this), 1);
    this.parentNode = null;
    this[MOVED]();
  }

  /** @ignore */
  [MOVED](): void {
    for (const child of this.childNodes) child[MOVED]();
  }

  /** The elements inside it that match a tag, an `#id` and a `.class`, each of which is optional. */
  querySelectorAll(selector: string): DomElement[] {
    const [, tag, id, name] = /^([\w-]*)(?:#([\w-]+))?(?:\.([\w-]+))?$/.exec(selector) ?? [];
    const matches = (it: DomElement) =>
      (tag === "" || it.tagName === tag?.toUpperCase()) && (!id || it.id === id) &&
      (!name || it.classList.contains(name));
    return this.childNodes.flatMap((it) =>
      (matches(it) ? [it] : []).concat(it.querySelectorAll(selector))
    );
  }

  /** The first of `querySelectorAll`. */
  querySelector(selector: string): DomElement | null {
    return this.querySelectorAll(selector)[0] ?? null;
  }

  /** The elements inside it that have the tag. */
  getElementsByTagName(tag: string): DomElement[] {
    return this.querySelectorAll(tag);
  }

  /** Its classes. */
  get classList(): Record<"add" | "remove", (...names: string[]) => void> & {
    contains(name: string): boolean;
  } {
    const all = () => this.className.match(/\S+/g) ?? [] as string[];
    return {
      contains: (name) => all().includes(name),
      add: (...names) => this.className = [...new Set([...all(), ...names])].join(" "),
      remove: (...names) => this.className = all().filter((it) => !names.includes(it)).join(" "),
    };
  }

  /** Sets an attribute. `id`, `width`, `height` and `src` also set the property of that name. */
  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, String(value));
    if (/^(id|width|height|src)$/.test(name)) Reflect.set(this, name, String(value));
  }

  /** What `setAttribute` stored, or `null`. */
  getAttribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }

  /** Whether `setAttribute` stored it. */
  hasAttribute(name: string): boolean {
    return this.#attributes.has(name);
  }

  /** Forgets an attribute. */
  removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }

  /** Its width in CSS pixels. Every element but a canvas fills the page. */
  get clientWidth(): number {
    return this.ownerDocument.viewport.width;
  }

  /** Its height in CSS pixels. */
  get clientHeight(): number {
    return this.ownerDocument.viewport.height;
  }

  /** The same as `clientWidth`. */
  get offsetWidth(): number {
    return this.clientWidth;
  }

  /** The same as `clientHeight`. */
  get offsetHeight(): number {
    return this.clientHeight;
  }

  /** Its size in CSS pixels, at (0, 0). */
  getBoundingClientRect(): DOMRect {
    return new DOMRect(0, 0, this.clientWidth, this.clientHeight);
  }

  /** Has the first canvas inside it capture the pointer. Controls are often given the body. */
  setPointerCapture(pointerId: number): void {
    this.querySelector("canvas")?.setPointerCapture(pointerId);
  }

  /** Undoes `setPointerCapture`. */
  releasePointerCapture(pointerId: number): void {
    this.querySelector("canvas")?.releasePointerCapture(pointerId);
  }

  /** Locks the pointer in the window of the first canvas inside it. */
  requestPointerLock(_options?: { unadjustedMovement?: boolean }): Promise<void> {
    const canvas = this.querySelector("canvas"), document = this.ownerDocument;
    if (canvas === null) {
      document.dispatchEvent(new Event("pointerlockerror", { bubbles: true }));
      const reason = "requestPointerLock: the element has no window on the desktop";
      return Promise.reject(new DOMException(reason, "WrongDocumentError"));
    }
    const request = canvas.requestPointerLock();
    if (document.pointerLockElement === canvas) document.pointerLockElement = this;
    return request;
  }

  /** Does nothing: a canvas has the keyboard whenever its window has. */
  focus(): void {}

  /** Does nothing, like `focus`. */
  blur(): void {}

  /** Delivers `event` here and, if it bubbles, to each ancestor and then the global object. */
  override dispatchEvent(event: Event): boolean {
    // Deno would bubble through anything with a `nodeType`, but only from a target with a listener.
    const path: EventTarget[] = [this];
    for (let it = this.parentNode; event.bubbles && it; it = it.parentNode) path.push(it);
    if (event.bubbles && this.isConnected) path.push(globalThis);
    paths.set(event, path);
    stopped.delete(event);
    for (const target of path) if (!stopped.has(event)) deliver(target, event);
    return !event.defaultPrevented;
  }
}
