// The <img> element.
import { decodeImage, toRgba8 } from "../../image/bitmap.ts";
import { getDocument } from "./document.ts";
import { DomElement } from "./element.ts";
import { PIXELS, type Pixels } from "./pixels.ts";
import { fetchOk, resolveUrl, shortUrl } from "./urls.ts";

function undecodable(cause: Error): never {
  throw new Error(`it is not a sound PNG, JPEG, GIF, BMP, WebP or ICO file (${cause.message})`);
}

/**
 * A picture that loads from a URL, for `texImage2D`: PNG, JPEG, GIF, BMP, WebP or ICO. A file needs
 * `--allow-read`, and a server `--allow-net`. A failure is printed as well as sent as an event.
 *
 * @example
 * ```ts
 * import { Image } from "@glazier/glazier/webgl";
 *
 * const image = new Image();
 * image.src = import.meta.resolve("./wood.jpg");
 * await image.decode();
 * ```
 */
export class Image extends DomElement {
  /** Has no effect: Deno's permissions decide what may be loaded. */
  crossOrigin: string | null = null;
  /** Called once the picture has loaded. */
  onload: ((event: Event) => unknown) | null = null;
  /** Called if it cannot be loaded. */
  onerror: ((event: Event) => unknown) | null = null;
  #src = "";
  #width: number | undefined;
  #height: number | undefined;
  #pixels: Pixels | null = null;
  /** The latest load, which gives its error or null. */
  #loading: Promise<Error | null> | null = null;
  #complete = true;

  /** The arguments set `width` and `height`, which do not scale a texture. */
  constructor(width?: number, height?: number) {
    super("img", getDocument());
    this.#width = width;
    this.#height = height;
  }

  /** The picture's URL. Setting it starts the load. */
  get src(): string {
    return this.#src;
  }

  set src(url: string | URL) {
    this.#src = url === "" ? "" : resolveUrl(url).href;
    this.#pixels = null;
    this.#complete = url === "";
    this.#loading = url === "" ? null : this.#load(this.#src);
  }

  /** The same as `src`. */
  get currentSrc(): string {
    return this.#src;
  }

  /** Whether no load is in progress. */
  get complete(): boolean {
    return this.#complete;
  }

  /** The picture's width in pixels, or 0 until it has loaded. */
  get naturalWidth(): number {
    return this.#pixels?.width ?? 0;
  }

  /** The picture's height in pixels, or 0 until it has loaded. */
  get naturalHeight(): number {
    return this.#pixels?.height ?? 0;
  }

  /** `naturalWidth`, unless it has been set. */
  get width(): number {
    return this.#width ?? this.naturalWidth;
  }

  set width(value: number) {
    this.#width = value >>> 0;
  }

  /** `naturalHeight`, unless it has been set. */
  get height(): number {
    return this.#height ?? this.naturalHeight;
  }

  set height(value: number) {
    this.#height = value >>> 0;
  }

  /** Resolves when the picture has loaded, and rejects with the reason if it cannot. */
  async decode(): Promise<void> {
    const error = await (this.#loading ?? new Error("it has no src"));
    if (error === null) return;
    throw new DOMException(`image.decode: ${error.message}`, "EncodingError");
  }

  /** `"HTMLImageElement"`. Some libraries tell an image source by this. */
  get [Symbol.toStringTag](): string {
    return "HTMLImageElement";
  }

  /** @ignore */
  [PIXELS](): Pixels {
    return this.#pixels ?? { width: 0, height: 0, data: new Uint8Array(0), premultiplied: false };
  }

  #load(url: string): Promise<Error | null> {
    const finish = (pixels: Pixels | null, error: Error | null) => {
      if (this.#loading !== loading) return new Error("its src changed while it was loading");
      this.#pixels = pixels;
      this.#complete = true;
      // Loaders often ignore the event, and then draw black. A tiny data URL is only a library's way
      // to ask whether a format is known.
      const isProbe = url.startsWith("data:") && url.length < 1000;
      if (error && !isProbe) console.warn(`Glazier: ${error.message}`);
      this.dispatchEvent(new Event(error ? "error" : "load"));
      return error;
    };
    const loading: Promise<Error | null> = fetchOk(url)
      .then(async (response) => decodeImage(await response.bytes()).catch(undecodable))
      .then(
        (image) => finish({ ...image, data: toRgba8(image), premultiplied: false }, null),
        (cause) => finish(null, new Error(`could not load ${shortUrl(url)}: ${cause.message}`)),
      );
    return loading;
  }
}
