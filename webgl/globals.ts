// The browser's globals that WebGL libraries need.
import * as check from "../ffi/checks.ts";
import { getClipboard, Monitor, setClipboard } from "../glfw/mod.ts";
import { Canvas, createCanvasElement } from "./canvas/canvas.ts";
import { cancelAnimationFrame, requestAnimationFrame, shownWindows } from "./canvas/frame_loop.ts";
import { mendCreateImageBitmap } from "./canvas/image_bitmap.ts";
import type { Canvas2d } from "./canvas/image_source.ts";
import { type CanvasOptions, checkCanvasOptions, page } from "./canvas/options.ts";
import { meansNoWindows } from "./canvas/surface.ts";
import * as webglClasses from "./context/mod.ts";
import { withClassicScripts } from "./dom/classic_worker.ts";
import { elementMakers, getDocument } from "./dom/document.ts";
import { DomElement } from "./dom/element.ts";
import { KeyboardEvent, MouseEvent, PointerEvent, UIEvent, WheelEvent } from "./dom/events.ts";
import { Image } from "./dom/image.ts";
import { Anchor, Video } from "./dom/other_elements.ts";
import { baseUrl, resolveUrl, setBaseUrl } from "./dom/urls.ts";
import { XMLHttpRequest } from "./dom/xml_http_request.ts";

/** The options of {@linkcode installGlobals}. */
export interface GlobalsOptions {
  /** What relative URLs start from, such as `import.meta.url`. Default: the main module. */
  baseUrl?: string | URL;
  /**
   * The options of each canvas that `document.createElement` makes, such as `{ headless: true }`.
   * Its `width` and `height` are also the first `innerWidth` and `innerHeight`, else 800 and 600.
   */
  canvas?: CanvasOptions;
  /** Makes the canvas behind `getContext("2d")`: for one, `createCanvas` of `@napi-rs/canvas`. */
  createCanvas2d?: (width: number, height: number) => Canvas2d;
}

const NAME = "installGlobals";
let installed = false;

/**
 * Adds the globals that WebGL libraries expect of a browser: `window`, `document`, `Image`,
 * `requestAnimationFrame`, WebGL's classes and a few more. It also lets `fetch` take relative URLs.
 * A later call changes the options that it names.
 *
 * @example
 * ```ts
 * import { installGlobals } from "@glazier/glazier/webgl";
 *
 * installGlobals({ baseUrl: import.meta.url, canvas: { title: "Scene" } });
 * ```
 */
export function installGlobals(options: GlobalsOptions = {}): void {
  const { baseUrl, canvas, createCanvas2d } = check.options(NAME, options, [
    "baseUrl",
    "canvas",
    "createCanvas2d",
  ]);
  const base = baseUrl === undefined ? undefined : URL.parse(baseUrl);
  if (base === null || (base && !URL.canParse("a", base))) {
    throw check.wrongType(`${NAME}: baseUrl`, "an absolute URL, such as import.meta.url", baseUrl);
  }
  if (createCanvas2d !== undefined) check.callable(`${NAME}: createCanvas2d`, createCanvas2d);
  if (canvas !== undefined) {
    page.canvasOptions = checkCanvasOptions(`${NAME}: canvas`, canvas);
    const document = getDocument();
    const { width = document.viewport.width, height = document.viewport.height } = canvas;
    document.viewport = { width, height };
  }
  if (base) setBaseUrl(base);
  if (createCanvas2d) {
    const CanvasRenderingContext2D = createCanvas2d(1, 1).getContext("2d")?.constructor;
    define(globalThis, { CanvasRenderingContext2D });
    page.createCanvas2d = createCanvas2d;
  }
  if (installed) return;
  installed = true;
  addPage();
  mendDenoGlobals();
}

function define(target: object, values: Record<PropertyKey, unknown>): void {
  for (const name of Reflect.ownKeys(values)) {
    Object.defineProperty(target, name, {
      value: values[name],
      writable: true,
      configurable: true,
    });
  }
}

/** Globals that are worked out at each read. As in a browser, assigning to one replaces it. */
function defineLive(getters: Record<string, () => unknown>): void {
  for (const [name, get] of Object.entries(getters)) {
    const set = (value: unknown) => define(globalThis, { [name]: value });
    Object.defineProperty(globalThis, name, { get, set, configurable: true });
  }
}

function addPage(): void {
  const document = getDocument();
  elementMakers.set("canvas", createCanvasElement).set("img", () => new Image());
  elementMakers.set("a", () => new Anchor()).set("video", () => new Video());
  define(globalThis, {
    ...webglClasses,
    window: globalThis,
    document,
    ...{ scrollX: 0, scrollY: 0, pageXOffset: 0, pageYOffset: 0 },
    requestAnimationFrame,
    cancelAnimationFrame,
    Image,
    XMLHttpRequest,
    UIEvent,
    MouseEvent,
    PointerEvent,
    WheelEvent,
    KeyboardEvent,
    // Without a library for 2D drawing nothing is one, but programs still ask with `instanceof`.
    CanvasRenderingContext2D: Reflect.get(globalThis, "CanvasRenderingContext2D") ?? class {},
    HTMLElement: DomElement,
    HTMLCanvasElement: Canvas,
    HTMLImageElement: Image,
    HTMLVideoElement: Video,
    getComputedStyle: (element: DomElement) => element.style,
  });
  defineLive({
    innerWidth: () => document.viewport.width,
    innerHeight: () => document.viewport.height,
    devicePixelRatio,
    screen: () => ({ ...document.viewport }),
    location: () => new URL(baseUrl()),
  });
  define(navigator, {
    clipboard: {
      readText: () => Promise.try(() => getClipboard() ?? ""),
      writeText: (text: string) => Promise.try(() => setClipboard(String(text))),
    },
  });
  // Deno sends `load` once the main module has run, which is when a page would have been parsed.
  addEventListener("load", () => {
    document.dispatchEvent(new Event("DOMContentLoaded", { bubbles: true }));
  }, { once: true });
}

/** Set once a look for a monitor has failed, since each try is slow. */
let hasNoMonitor = false;

/** That of the first window or, since programs ask before they show one, of the primary monitor. */
function devicePixelRatio(): number {
  const [first] = shownWindows();
  if (first) return first.pixelRatio;
  if (page.canvasOptions.headless || page.hasHeadlessCanvas || hasNoMonitor) return 1;
  try {
    return Monitor.primary()?.contentScale.x || 1;
  } catch (error) {
    if (!meansNoWindows(error)) throw error;
    hasNoMonitor = true;
    return 1;
  }
}

function mendDenoGlobals(): void {
  const { fetch, Request, Worker, createImageBitmap } = globalThis;
  const absolute = (input: unknown) => typeof input === "string" ? resolveUrl(input) : input;
  define(ImageBitmap.prototype, { [Symbol.toStringTag]: "ImageBitmap" });
  define(globalThis, {
    fetch: async (input: unknown, init?: RequestInit) => await fetch(absolute(input) as URL, init),
    // A proxy keeps `instanceof Request` true of the requests that Deno makes.
    Request: new Proxy(Request, {
      construct: (_, [input, ...rest], newTarget) =>
        Reflect.construct(Request, [absolute(input), ...rest], newTarget),
    }),
    Worker: withClassicScripts(Worker),
    createImageBitmap: mendCreateImageBitmap(createImageBitmap as never),
  });
}
