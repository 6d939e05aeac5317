import * as check from "../../ffi/checks.ts";
import { onEnd } from "../../ffi/context.ts";
import type { Size, Window, WindowOptions } from "../../glfw/mod.ts";
import { type ContextHandle, createContext } from "../context/create.ts";
import type {
  WebGL2RenderingContext,
  WebGLContextAttributes,
  WebGLRenderingContext,
} from "../context/mod.ts";
import { getDocument } from "../dom/document.ts";
import { DomElement, MOVED } from "../dom/element.ts";
import type { CanvasEventMap } from "../dom/events.ts";
import { NO_2D, warnOnce } from "../dom/missing.ts";
import { PIXELS, type Pixels } from "../dom/pixels.ts";
import { encodeBlob, encodeDataUrl } from "./encode.ts";
import * as loop from "./frame_loop.ts";
import { type Canvas2d, canvas2dPixels } from "./image_source.ts";
import { MOUSE_ID } from "./mouse_input.ts";
import { type CanvasOptions, checkCanvasOptions, cssPixels, page, toSide } from "./options.ts";
import { keepingCurrent, meansNoWindows, openSurface, type Surface } from "./surface.ts";
import { WindowView } from "./window_view.ts";

const VERSIONS: Record<string, 1 | 2> = { webgl: 1, "experimental-webgl": 1, webgl2: 2 };

/** Frees the context of a canvas that was dropped. Libraries make such canvases to probe WebGL. */
const dropped = new FinalizationRegistry<Surface>((surface) => surface.destroy());

/** How many canvases the program has made with `new` and not yet destroyed. */
let ownCanvases = 0;

/** Tells the constructor that `document.createElement` is calling. */
const ELEMENT: CanvasOptions = Object.freeze({});

/** A canvas as `document.createElement` makes it: it has no window until it needs one. */
export function createCanvasElement(): Canvas {
  return new Canvas(ELEMENT);
}

/**
 * A WebGL canvas in a window of its own, or with no display. Libraries take it for a `<canvas>`.
 *
 * @example
 * ```ts
 * import { Canvas } from "@glazier/glazier/webgl";
 *
 * using canvas = new Canvas({ title: "Orange", width: 640, height: 480 });
 * const gl = canvas.getContext("webgl2")!;
 * gl.clearColor(1, 0.5, 0, 1);
 * gl.clear(gl.COLOR_BUFFER_BIT);
 * await canvas.closed;
 * ```
 */
export class Canvas extends DomElement implements Disposable {
  /** Has no effect: the canvas has the keyboard whenever its window has. */
  tabIndex: number = -1;
  readonly #options: WindowOptions;
  readonly #headless: boolean;
  /** Made by `document.createElement`, and not by the program itself. */
  readonly #isElement: boolean;
  #width = 300;
  #height = 150;
  #surface: Surface | undefined;
  /** Why an element that turned out headless could have no window. */
  #noWindow: unknown;
  #view: WindowView | undefined;
  #webgl: { handle: ContextHandle; version: 1 | 2 } | undefined;
  #canvas2d: Canvas2d | undefined;
  #connected = false;
  #presented = false;
  #destroyed = false;
  #closed: PromiseWithResolvers<void> | undefined;

  /** Opens the window, unless the canvas is `headless`. It leaves the current context alone. */
  constructor(options: CanvasOptions = {}) {
    super("canvas", getDocument());
    this.#isElement = options === ELEMENT;
    const { headless = false, ...rest } = this.#isElement
      ? page.canvasOptions
      : checkCanvasOptions("new Canvas", options);
    this.#headless = headless;
    this.#options = rest;
    if (this.#isElement) return;
    const { width = this.#width, height = this.#height } = rest;
    this.#width = width;
    this.#height = height;
    page.hasHeadlessCanvas ||= headless;
    const isFirst = loop.shownWindows().length === 0;
    if (!headless) {
      this.#open();
      this.ownerDocument.body.appendChild(this);
    }
    ownCanvases++;
    // A window may have a size of its own, as a maximised or full-screen one does.
    if (rest.monitor || rest.maximized) {
      this.#width = this.clientWidth;
      this.#height = this.clientHeight;
    }
    if (isFirst && (rest.width || rest.height || rest.monitor || rest.maximized)) {
      this.ownerDocument.viewport = this.#clientSize();
    }
  }

  /** The canvas's window, or `null` if it is headless. The canvas polls and swaps it. */
  get window(): Window | null {
    if (this.#headless) return null;
    const { window } = this.#surface ?? this.#open();
    // The caller may show it or close it, which the loop has to notice.
    if (window && !this.#destroyed) this.#watch();
    return window;
  }

  /** The drawing buffer's width in pixels. Changing it clears the picture. */
  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = toSide(value, 300);
    this.#resize();
  }

  /** The drawing buffer's height in pixels. Changing it clears the picture. */
  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = toSide(value, 150);
    this.#resize();
  }

  /** The window's width in CSS pixels. The drawing buffer is stretched to fill it. */
  override get clientWidth(): number {
    return this.#clientSize().width;
  }

  /** The window's height in CSS pixels. */
  override get clientHeight(): number {
    return this.#clientSize().height;
  }

  /** Device pixels for each CSS pixel, on the monitor that the window is on; 1 with no window. */
  get devicePixelRatio(): number {
    return this.#view?.pixelRatio ?? 1;
  }

  /**
   * Resolves when the window has been closed or the canvas destroyed. Closing the last window ends
   * the program, unless this has been read: then the program goes on from its `await`.
   */
  get closed(): Promise<void> {
    this.#closed ??= Promise.withResolvers();
    if (this.#destroyed) this.#closed.resolve();
    return this.#closed.promise;
  }

  /** Gives the canvas's WebGL 2 context, or `null` if it already has a context of another type. */
  getContext(type: "webgl2", attributes?: WebGLContextAttributes): WebGL2RenderingContext | null;
  /** Gives the canvas's WebGL 1 context, or `null` if it already has a context of another type. */
  getContext(
    type: "webgl" | "experimental-webgl",
    attributes?: WebGLContextAttributes,
  ): WebGLRenderingContext | null;
  /** Gives `null`, or for `"2d"` a context of the library that `installGlobals` was given. */
  getContext(type: string, attributes?: unknown): unknown;
  getContext(type: string, attributes?: unknown): unknown {
    if (type === "2d" && !this.#webgl) return this.#context2d();
    if (!Object.hasOwn(VERSIONS, type) || this.#canvas2d) return null;
    const version = VERSIONS[type];
    this.#webgl ??= { version, handle: this.#createContext(version, attributes) };
    return this.#webgl.version === version ? this.#webgl.handle.context : null;
  }

  /**
   * Runs plain `gl` and `draw` calls in the canvas's own context, where they draw into its picture.
   * `work` starts with GL's default state and a viewport of the whole canvas, and WebGL gets its own
   * state back afterwards. A canvas that has no context yet gets one for WebGL 2.
   */
  withGl<T>(work: () => T): T {
    check.callable("canvas.withGl: work", work);
    this.#checkAlive("canvas.withGl");
    if (!this.#webgl && !this.getContext("webgl2")) {
      throw new Error("canvas.withGl: the canvas has a 2D context");
    }
    return this.#webgl!.handle.withNativeGl(work);
  }

  /** The picture as a `data:` URL of a PNG, whatever `type` is. Call it before the frame ends. */
  toDataURL(_type?: string, _quality?: number): string {
    return encodeDataUrl(this[PIXELS]());
  }

  /**
   * Takes the picture now, and gives it to `callback` later.
   *
   * @param callback Is given `null` if the canvas has no pixels.
   * @param type `"image/jpeg"` gives a JPEG, and anything else a PNG.
   * @param quality For a JPEG, from 0 to 1.
   */
  toBlob(callback: (blob: Blob | null) => void, type = "image/png", quality?: number): void {
    check.callable("canvas.toBlob: callback", callback);
    encodeBlob(this[PIXELS](), String(type), quality).then(callback).catch(reportError);
  }

  /** Goes on sending the pointer's events while it is outside the window, until it is released. */
  override setPointerCapture(pointerId: number): void {
    this.#checkPointer("setPointerCapture", pointerId);
    if (this.#view?.mouse.pressed) this.#view.mouse.capture = true;
  }

  /** Undoes `setPointerCapture`. Releasing the buttons does that too. */
  override releasePointerCapture(pointerId: number): void {
    this.#checkPointer("releasePointerCapture", pointerId);
    if (this.#view) this.#view.mouse.capture = false;
  }

  /** Whether the canvas has captured the pointer. */
  hasPointerCapture(pointerId: number): boolean {
    return pointerId === MOUSE_ID && this.#view?.mouse.capture === true;
  }

  /**
   * Hides the cursor and holds it in the window, so that only `movementX` and `movementY` change.
   * Escape, losing the focus or `document.exitPointerLock()` frees it.
   */
  override requestPointerLock(_options?: { unadjustedMovement?: boolean }): Promise<void> {
    if (!this.#view?.shown) return super.requestPointerLock();
    this.ownerDocument.pointerLockElement = this;
    return Promise.resolve();
  }

  /** Listens for one of the canvas's input events. */
  override addEventListener<K extends keyof CanvasEventMap>(
    type: K,
    listener: (event: CanvasEventMap[K]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Listens for any other event, such as `"webglcontextlost"`. */
  override addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
  override addEventListener(...parameters: unknown[]): void {
    Reflect.apply(super.addEventListener, this, parameters);
  }

  /** Removes a listener for one of the canvas's input events. */
  override removeEventListener<K extends keyof CanvasEventMap>(
    type: K,
    listener: (event: CanvasEventMap[K]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  /** Removes any other listener. */
  override removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
  override removeEventListener(...parameters: unknown[]): void {
    Reflect.apply(super.removeEventListener, this, parameters);
  }

  /**
   * Closes the window and frees the context, which is lost from then on. If that was the last
   * window, or the last canvas that the program made, animations stop. A second call does nothing.
   */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    const wasShown = this.#view?.shown, document = this.ownerDocument;
    if (this.#view) loop.removeWindow(this.#view);
    this.#view = undefined;
    loop.unpaced.delete(this);
    dropped.unregister(this);
    if (document.pointerLockElement?.contains(this)) document.exitPointerLock();
    if (document.activeElement === this) document.activeElement = document.body;
    this.remove();
    keepingCurrent(() => {
      this.#webgl?.handle.destroy();
      this.#surface?.destroy();
    });
    const wasLast = !this.#isElement && --ownCanvases === 0;
    if ((wasShown || wasLast) && loop.shownWindows().length === 0) loop.endAnimations();
    this.#closed?.resolve();
  }

  /** Calls {@linkcode Canvas.destroy}. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** `"HTMLCanvasElement"`. Some libraries tell an image source by this. */
  get [Symbol.toStringTag](): string {
    return "HTMLCanvasElement";
  }

  /** @ignore */
  [PIXELS](): Pixels {
    const width = this.#width, height = this.#height;
    // A drawing buffer has at least one pixel, even where the canvas has none.
    if (this.#webgl && width > 0 && height > 0) return this.#webgl.handle.snapshot();
    return (this.#canvas2d && canvas2dPixels(this.#canvas2d)) ??
      { width, height, data: new Uint8Array(4 * width * height), premultiplied: false };
  }

  /** @ignore */
  override [MOVED](): void {
    // A move from one parent to another should not hide the window on the way.
    if (this.isConnected) this.#followDocument();
    else queueMicrotask(() => this.#followDocument());
  }

  /** Shows the window when the canvas has entered the document, and hides it when it has left. */
  #followDocument(): void {
    const { isConnected } = this;
    if (this.#destroyed || !this.#surface || isConnected === this.#connected) return;
    this.#connected = isConnected;
    if (this.#noWindow) throw this.#noWindow;
    if (this.#surface.window && this.#options.visible !== false) {
      this.#watch().setShown(isConnected);
    }
  }

  #open(): Surface {
    this.#checkAlive("canvas.getContext");
    const size = this.#options.monitor ? {} : { width: 300, height: 150 };
    const options = { ...size, ...this.#options, visible: false };
    try {
      this.#surface = openSurface(options, this.#headless);
    } catch (error) {
      // An element may never be shown, so it can do without a display until it is.
      if (!this.#isElement || this.#headless || !meansNoWindows(error)) throw error;
      this.#surface = openSurface(options, true);
      this.#noWindow = error;
    }
    dropped.register(this, this.#surface, this);
    if (this.#options.vsync === false) loop.unpaced.add(this);
    this.#followDocument();
    return this.#surface;
  }

  /** Has the loop look after the window. From then on the canvas lives until it is destroyed. */
  #watch(): WindowView {
    if (!this.#view) {
      this.#view = new WindowView(this.#surface!.window!, {
        element: this,
        hasTitle: "title" in this.#options,
        wantedSize: () => this.#wantedSize(),
        repaint: () => loop.schedulePresent(this.#present),
        close: () => this.#closedByUser(),
      });
      onEnd(this.#surface!.native, () => queueMicrotask(() => this.destroy()));
    }
    loop.addWindow(this.#view);
    return this.#view;
  }

  #closedByUser(): void {
    this.destroy();
    // A page's timers die with it, so programs written for one never stop theirs.
    if (!this.#closed && loop.shownWindows().length === 0) Deno.exit();
  }

  #createContext(version: 1 | 2, attributes: unknown): ContextHandle {
    this.#checkAlive("canvas.getContext");
    const { native } = this.#surface ?? this.#open();
    const onDraw = () => loop.schedulePresent(this.#present);
    const host = { canvas: this, native, width: this.#width, height: this.#height, onDraw };
    return createContext(host, version, attributes);
  }

  #context2d(): unknown {
    this.#canvas2d ??= page.createCanvas2d?.(this.#width, this.#height);
    if (!this.#canvas2d) warnOnce(NO_2D);
    return this.#canvas2d?.getContext("2d") ?? null;
  }

  readonly #present: loop.Presenter = (afterFrame) => {
    const view = this.#view, handle = this.#webgl?.handle;
    if (this.#destroyed || !handle || view?.win.destroyed) return;
    if (view?.shown && !view.iconified) {
      this.#presented = true;
      handle.present(view.framebufferSize);
      view.win.swapBuffers();
    } else if (afterFrame) handle.present(null);
  };

  #resize(): void {
    this.#webgl?.handle.resize(this.#width, this.#height);
    if (this.#canvas2d) Object.assign(this.#canvas2d, { width: this.#width, height: this.#height });
  }

  /** The style decides. Without one, a window that was given no size starts at the picture's. */
  #wantedSize(): Partial<Size> {
    const { width, height, monitor } = this.#options;
    const follows = !this.#presented && !monitor;
    return {
      width: cssPixels(this.style.width) ?? (follows && !width ? this.#width : undefined),
      height: cssPixels(this.style.height) ?? (follows && !height ? this.#height : undefined),
    };
  }

  #clientSize(): Size {
    if (this.#view && !this.#view.win.destroyed) return this.#view.size;
    const { width = this.#options.width, height = this.#options.height } = this.#wantedSize();
    return { width: width ?? this.#width, height: height ?? this.#height };
  }

  #checkAlive(call: string): void {
    if (this.#destroyed) throw new Error(`${call}: the canvas has been destroyed`);
  }

  #checkPointer(method: string, pointerId: number): void {
    if (pointerId === MOUSE_ID) return;
    const reason = `there is no pointer ${pointerId}; the mouse is ${MOUSE_ID}`;
    throw new DOMException(`canvas.${method}: ${reason}`, "NotFoundError");
  }
}
