// XMLHttpRequest over `fetch`, as far as loaders use it. Babylon.js and PlayCanvas load with it.
import { getDocument } from "./document.ts";
import { DomElement } from "./element.ts";
import { resolveUrl, shortUrl } from "./urls.ts";

const OPENED = 1, HEADERS_RECEIVED = 2, DONE = 4;

// It is an element only for the sake of its `on...` handlers.
export class XMLHttpRequest extends DomElement {
  static readonly UNSENT = 0;
  static readonly OPENED = OPENED;
  static readonly HEADERS_RECEIVED = HEADERS_RECEIVED;
  static readonly LOADING = 3;
  static readonly DONE = DONE;
  readonly DONE = DONE;
  readyState = 0;
  status = 0;
  statusText = "";
  responseType = "";
  responseURL = "";
  response: unknown = null;
  responseText = "";
  /** In milliseconds; 0 is none. */
  timeout = 0;
  withCredentials = false;
  #method = "GET";
  #url = "";
  #requestHeaders = new Headers();
  #responseHeaders = new Headers();
  #inProgress: AbortController | null = null;

  constructor() {
    super("#request", getDocument());
  }

  open(method: string, url: string | URL, async = true): void {
    if (!async) {
      throw new DOMException(
        "XMLHttpRequest.open: there are no synchronous requests. Use fetch, or Deno.readFileSync.",
        "NotSupportedError",
      );
    }
    this.#inProgress?.abort();
    this.#inProgress = null;
    this.#method = method;
    this.#url = resolveUrl(url).href;
    this.#requestHeaders = new Headers();
    this.status = 0;
    this.#enter(OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#requestHeaders.append(name, value);
  }

  getResponseHeader(name: string): string | null {
    return this.#responseHeaders.get(name);
  }

  getAllResponseHeaders(): string {
    return Array.from(this.#responseHeaders, ([name, value]) => `${name}: ${value}\r\n`).join("");
  }

  /** Has no effect: text is always read as UTF-8. */
  overrideMimeType(): void {}

  send(body: BodyInit | null = null): void {
    if (this.readyState !== OPENED || this.#inProgress) {
      throw new DOMException("XMLHttpRequest.send: call open first", "InvalidStateError");
    }
    this.#transfer(this.#inProgress = new AbortController(), body);
  }

  abort(): void {
    if (this.#inProgress) this.#end("abort", 0);
    this.readyState = 0;
  }

  async #transfer(controller: AbortController, body: BodyInit | null): Promise<void> {
    const live = () => this.#inProgress === controller;
    const timer = this.timeout > 0
      ? setTimeout(() => live() && this.#end("timeout", 0), this.timeout)
      : undefined;
    this.dispatchEvent(new ProgressEvent("loadstart"));
    try {
      const response = await fetch(this.#url, {
        method: this.#method,
        headers: this.#requestHeaders,
        body: /^(GET|HEAD)$/i.test(this.#method) ? null : body,
        signal: controller.signal,
      });
      const bytes = await response.arrayBuffer();
      if (!live()) return;
      this.status = response.status;
      this.statusText = response.statusText;
      this.responseURL = response.url || this.#url;
      this.#responseHeaders = response.headers;
      this.#enter(HEADERS_RECEIVED);
      this.response = this.#convert(bytes);
      if (live()) this.#end("load", bytes.byteLength);
    } catch (error) {
      if (!live()) return;
      console.warn(`Glazier: could not load ${shortUrl(this.#url)}: ${(error as Error).message}`);
      this.#end("error", 0);
    } finally {
      clearTimeout(timer);
    }
  }

  #convert(bytes: ArrayBuffer): unknown {
    if (this.responseType === "arraybuffer") return bytes;
    if (this.responseType === "blob") {
      return new Blob([bytes], { type: this.getResponseHeader("content-type") ?? "" });
    }
    this.responseText = new TextDecoder().decode(bytes);
    if (this.responseType !== "json") return this.responseText;
    try {
      return JSON.parse(this.responseText);
    } catch {
      return null;
    }
  }

  #enter(state: number): void {
    this.readyState = state;
    this.dispatchEvent(new Event("readystatechange"));
  }

  #end(outcome: "load" | "error" | "abort" | "timeout", total: number): void {
    this.#inProgress?.abort();
    this.#inProgress = null;
    const loaded = outcome === "load";
    const progress = { lengthComputable: loaded, loaded: total, total };
    if (loaded) this.dispatchEvent(new ProgressEvent("progress", progress));
    else this.status = 0;
    this.#enter(DONE);
    for (const type of [outcome, "loadend"]) this.dispatchEvent(new ProgressEvent(type, progress));
  }
}
