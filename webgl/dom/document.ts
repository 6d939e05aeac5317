// The one document of a thread. It exists without `installGlobals` too, because controls reach it
// through a canvas's `ownerDocument`.
import { DomElement } from "./element.ts";
import { baseUrl } from "./urls.ts";

/** How `createElement` makes the tags that do something. `installGlobals` fills it. */
export const elementMakers: Map<string, () => DomElement> = new Map();

/** The page that canvases belong to. */
export class DomDocument extends DomElement {
  /** The `<html>` element. */
  readonly documentElement: DomElement = this.appendChild(new DomElement("html", this));
  /** The `<head>` element. */
  readonly head: DomElement = this.documentElement.appendChild(new DomElement("head", this));
  /** The `<body>` element. Appending a canvas to it shows the canvas's window. */
  readonly body: DomElement = this.documentElement.appendChild(new DomElement("body", this));
  /** The global `innerWidth` and `innerHeight`: the size that the first window was given. */
  viewport: { width: number; height: number } = { width: 800, height: 600 };
  /** The title of each window that has none of its own. */
  title = "";
  /** Whether every window is iconified, which pauses frame callbacks. */
  hidden = false;
  /** `"complete"`. */
  readonly readyState = "complete";
  /** The canvas whose window has the keyboard, or else the body. */
  activeElement: DomElement = this.body;
  /** The element that has locked the pointer: a canvas, or one that holds a canvas. */
  pointerLockElement: DomElement | null = null;

  /** @ignore */
  constructor() {
    super("#document", null);
  }

  /** The folder that relative URLs start from. PixiJS would take a script's name for a folder. */
  get baseURI(): string {
    return new URL(".", baseUrl()).href;
  }

  /** The global object. */
  get defaultView(): EventTarget {
    return globalThis;
  }

  /** `hidden`, in words. */
  get visibilityState(): "hidden" | "visible" {
    return this.hidden ? "hidden" : "visible";
  }

  /** Whether one of the windows has the keyboard. */
  hasFocus(): boolean {
    return this.activeElement !== this.body;
  }

  /** Makes an element. Only `canvas`, `img` and `a` do anything. */
  createElement(tag: string): DomElement {
    return elementMakers.get(tag.toLowerCase())?.() ?? new DomElement(tag, this);
  }

  /** The same as `createElement`. */
  createElementNS(_namespace: string | null, tag: string): DomElement {
    return this.createElement(tag);
  }

  /** Makes a node for text, which nothing shows. */
  createTextNode(text: string): DomElement {
    return Object.assign(new DomElement("#text", this), { textContent: text });
  }

  /** The element in the document that has this `id`. */
  getElementById(id: string): DomElement | null {
    return this.querySelectorAll("").find((element) => element.id === id) ?? null;
  }

  /** Frees the pointer. */
  exitPointerLock(): void {
    // The canvas's window sees this before the next frame, and sends `pointerlockchange`.
    this.pointerLockElement = null;
  }
}

let instance: DomDocument | undefined;

/** The thread's document. */
export function getDocument(): DomDocument {
  return instance ??= new DomDocument();
}
