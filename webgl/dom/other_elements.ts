// The elements, beside the canvas and the image, that libraries expect something of.
import { getDocument } from "./document.ts";
import { DomElement } from "./element.ts";
import { NO_VIDEO, warnOnce } from "./missing.ts";
import { resolveUrl } from "./urls.ts";

/** An `<a>`, which libraries use to take a URL apart. */
export class Anchor extends DomElement {
  #url: URL | undefined;

  constructor() {
    super("a", getDocument());
  }

  get href(): string {
    return this.#url?.href ?? "";
  }

  set href(url: string) {
    this.#url = resolveUrl(url);
    const { origin, protocol, host, hostname, port, pathname, search, hash } = this.#url;
    Object.assign(this, { origin, protocol, host, hostname, port, pathname, search, hash });
  }
}

/** A `<video>` that can play nothing, and says so when it is asked to. */
export class Video extends DomElement {
  readonly readyState = 0;
  #src = "";

  constructor() {
    super("video", getDocument());
  }

  get src(): string {
    return this.#src;
  }

  set src(url: string) {
    this.#src = url;
    this.load();
  }

  canPlayType(): string {
    return "";
  }

  load(): void {
    warnOnce(NO_VIDEO);
    queueMicrotask(() => this.dispatchEvent(new Event("error")));
  }

  play(): Promise<void> {
    return Promise.reject(new DOMException(`Glazier: ${NO_VIDEO}`, "NotSupportedError"));
  }

  pause(): void {}
}
