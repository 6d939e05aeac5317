import { getAttributes } from "../context/attributes.ts";
import type { WindowAttributes } from "../context/kinds.ts";
import { createVulkanSurface } from "../context/vulkan.ts";
import { type ContextTransfer, transferContext } from "../context/worker_context.ts";
import { type Cursor, getCursor, setCursor } from "../input/cursor.ts";
import type { CursorMode } from "../input/keyboard_mouse.ts";
import * as input from "../input/keyboard_mouse.ts";
import type { Key } from "../input/keys.ts";
import { throwStrays } from "../library/call.ts";
import { lib } from "../library/load.ts";
import type { Monitor } from "../monitor/monitor.ts";
import type {
  AspectRatio,
  Bounds,
  ContentScale,
  FrameSize,
  Image,
  Point,
  Size,
  SizeLimits,
} from "../types.ts";
import { createWindow } from "./create.ts";
import type { WindowEvents } from "./events.ts";
import { type Frame, frames, type FramesOptions } from "./frames.ts";
import type { FullScreenOptions } from "./geometry.ts";
import * as geometry from "./geometry.ts";
import { getNativeHandles, getWebGpuSurface, type NativeHandles } from "./native.ts";
import type { WindowOptions } from "./options.ts";
import * as properties from "./properties.ts";
import type { WindowState } from "./state.ts";

/**
 * A window, and usually its OpenGL context. A window manager carries out changes of size, position
 * and state later, so a property may show the new value only after the matching event.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ title: "Hello", width: 800, height: 600 });
 * win.on("key", ({ key }) => {
 *   if (key === glfw.Key.ESCAPE) win.shouldClose = true;
 * });
 * for await (const { time } of win.frames()) win.title = `${time.toFixed(0)} s`;
 * ```
 */
export class Window implements Disposable {
  readonly #state: WindowState;

  /** Opens a window, and makes its context current. It initialises GLFW if need be. */
  constructor(options: WindowOptions = {}) {
    this.#state = createWindow(this, options);
  }

  /**
   * Closes it and frees its context. A second call does nothing; any other use throws. Inside a
   * listener it takes effect once the call that delivered the event returns.
   */
  destroy(): void {
    this.#state.destroy();
  }

  /** Calls {@linkcode Window.destroy}. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** Whether it has been destroyed, by `destroy` or by `terminate`. */
  get destroyed(): boolean {
    return !this.#state.alive;
  }

  /**
   * Adds a listener for one type of event.
   *
   * @returns A function that removes the listener.
   */
  on<K extends keyof WindowEvents>(
    type: K,
    listener: (event: WindowEvents[K]) => void,
  ): () => void {
    return this.#state.listen("window.on", type, listener);
  }

  /**
   * The frame loop. Each turn lets timers and I/O run, polls events, makes the context current,
   * yields, and swaps. It pauses while the window is iconified, and ends once the window should
   * close or is destroyed. Several windows can each run one.
   */
  frames(options: FramesOptions = {}): AsyncGenerator<Frame, void> {
    return frames(this, this.#state, options);
  }

  /** Asks `frames({ onDemand: true })` for a frame. */
  requestFrame(): void {
    this.#state.requireHandle("window.requestFrame");
    this.#state.frameRequested = true;
  }

  /** Whether the user or the program has asked to close it. */
  get shouldClose(): boolean {
    return this.#state.call("window.shouldClose", lib.glfwWindowShouldClose) !== 0;
  }

  set shouldClose(value: boolean) {
    properties.setShouldClose(this.#state, value);
  }

  /** Makes its context the one that `gl` and `draw` act on, whatever other code has made current. */
  makeCurrent(): void {
    this.#state.requireContext("window.makeCurrent").makeCurrent("window.makeCurrent");
  }

  /** Shows what has been drawn. `frames()` calls this. */
  swapBuffers(): void {
    const name = "window.swapBuffers";
    this.#state.requireContext(name).swapBuffers(name);
    throwStrays(name);
  }

  /**
   * Gives up its context, for a Worker to take with `new WorkerContext`.
   *
   * @returns A message to post to the Worker.
   */
  transferContext(): ContextTransfer {
    return transferContext(this.#state);
  }

  /** What its context and framebuffer turned out to be: version, bit depths, samples. */
  get attributes(): WindowAttributes {
    return getAttributes(this.#state);
  }

  /** Its title, of at most 4000 bytes in UTF-8. */
  get title(): string {
    this.#state.requireHandle("window.title");
    return this.#state.title;
  }

  set title(value: string) {
    properties.setTitle(this.#state, value);
  }

  /**
   * Sets its icon.
   *
   * @param icon One image, or several sizes of it for the system to choose from. `null` is the
   * default icon.
   */
  setIcon(icon: Image | readonly Image[] | null): void {
    properties.setIcon(this.#state, icon);
  }

  /** The opacity of the whole window, from 0 to 1. */
  get opacity(): number {
    return this.#state.call("window.opacity", lib.glfwGetWindowOpacity);
  }

  set opacity(value: number) {
    properties.setOpacity(this.#state, value);
  }

  /** The top left of its content area, on the desktop. */
  get position(): Point {
    return geometry.getPosition(this.#state);
  }

  set position(value: Point) {
    geometry.setPosition(this.#state, value);
  }

  /** The size of its content area in screen coordinates, from 1 to 16384. */
  get size(): Size {
    return geometry.getSize(this.#state);
  }

  set size(value: Size) {
    geometry.setSize(this.#state, value);
  }

  /** The size of its framebuffer in pixels, which is what `gl.viewport` needs. */
  get framebufferSize(): Size {
    return geometry.getFramebufferSize(this.#state);
  }

  /** The thickness of its frame. */
  get frameSize(): FrameSize {
    return geometry.getFrameSize(this.#state);
  }

  /** How much larger than usual things should be drawn in it. */
  get contentScale(): ContentScale {
    return geometry.getContentScale(this.#state);
  }

  /** The smallest and largest size that the user can give it. */
  get sizeLimits(): SizeLimits {
    return this.#state.call("window.sizeLimits", () => structuredClone(this.#state.sizeLimits));
  }

  set sizeLimits(value: SizeLimits) {
    geometry.setSizeLimits(this.#state, value);
  }

  /** The ratio that it keeps while the user resizes it, if any. */
  get aspectRatio(): AspectRatio | null {
    return this.#state.call("window.aspectRatio", () => structuredClone(this.#state.aspectRatio));
  }

  set aspectRatio(value: AspectRatio | null) {
    geometry.setAspectRatio(this.#state, value);
  }

  /** The monitor that it is full screen on, if any. */
  get monitor(): Monitor | null {
    return geometry.getMonitor(this.#state);
  }

  /** Makes it full screen, in the video mode nearest to the one asked for. */
  enterFullScreen(options: FullScreenOptions = {}): void {
    geometry.enterFullScreen(this.#state, options);
  }

  /**
   * Leaves full screen.
   *
   * @param bounds Where it goes, in screen coordinates. What is left out is as it was before full
   * screen.
   */
  exitFullScreen(bounds: Partial<Bounds> = {}): void {
    geometry.exitFullScreen(this.#state, bounds);
  }

  /** Makes it visible. */
  show(): void {
    this.#state.everShown = true;
    this.#state.call("window.show", lib.glfwShowWindow);
  }

  /** Hides it, unless it is full screen. */
  hide(): void {
    this.#state.call("window.hide", lib.glfwHideWindow);
  }

  /** Iconifies (minimises) it. */
  iconify(): void {
    this.#state.call("window.iconify", lib.glfwIconifyWindow);
  }

  /** Maximises it. */
  maximize(): void {
    this.#state.call("window.maximize", lib.glfwMaximizeWindow);
  }

  /** Undoes `iconify` or `maximize`. */
  restore(): void {
    this.#state.call("window.restore", lib.glfwRestoreWindow);
  }

  /** Brings it to the front, and takes the input focus. */
  focus(): void {
    this.#state.call("window.focus", lib.glfwFocusWindow);
  }

  /** Asks the desktop to highlight it, for example by flashing its entry in the task bar. */
  requestAttention(): void {
    this.#state.call("window.requestAttention", lib.glfwRequestWindowAttention);
  }

  /** Whether it is shown. */
  get visible(): boolean {
    return properties.getFlag(this.#state, "visible");
  }

  /** Whether it is iconified. */
  get iconified(): boolean {
    return properties.getFlag(this.#state, "iconified");
  }

  /** Whether it is maximised. */
  get maximized(): boolean {
    return properties.getFlag(this.#state, "maximized");
  }

  /** Whether it has the input focus. */
  get focused(): boolean {
    return properties.getFlag(this.#state, "focused");
  }

  /** Whether the cursor is over its content area. */
  get hovered(): boolean {
    return properties.getFlag(this.#state, "hovered");
  }

  /** Whether the desktop shows through where its alpha is below 1. */
  get transparentFramebuffer(): boolean {
    return properties.getFlag(this.#state, "transparentFramebuffer");
  }

  /** Whether the user can resize it. */
  get resizable(): boolean {
    return properties.getFlag(this.#state, "resizable");
  }

  set resizable(value: boolean) {
    properties.setFlag(this.#state, "resizable", value);
  }

  /** Whether it has a frame and a title bar. */
  get decorated(): boolean {
    return properties.getFlag(this.#state, "decorated");
  }

  set decorated(value: boolean) {
    properties.setFlag(this.#state, "decorated", value);
  }

  /** Whether it stays above other windows. */
  get floating(): boolean {
    return properties.getFlag(this.#state, "floating");
  }

  set floating(value: boolean) {
    properties.setFlag(this.#state, "floating", value);
  }

  /** Whether, in full screen, it iconifies on losing the focus. */
  get autoIconify(): boolean {
    return properties.getFlag(this.#state, "autoIconify");
  }

  set autoIconify(value: boolean) {
    properties.setFlag(this.#state, "autoIconify", value);
  }

  /** Whether `show` also takes the focus. */
  get focusOnShow(): boolean {
    return properties.getFlag(this.#state, "focusOnShow");
  }

  set focusOnShow(value: boolean) {
    properties.setFlag(this.#state, "focusOnShow", value);
  }

  /** Whether the mouse acts on what lies behind it. GLFW 3.4. */
  get mousePassthrough(): boolean {
    return properties.getFlag(this.#state, "mousePassthrough");
  }

  set mousePassthrough(value: boolean) {
    properties.setFlag(this.#state, "mousePassthrough", value);
  }

  /** Whether a key was down at the last poll. */
  isKeyDown(key: Key): boolean {
    return input.isKeyDown(this.#state, key);
  }

  /** Whether one of `MouseButton` was down at the last poll. */
  isButtonDown(button: number): boolean {
    return input.isButtonDown(this.#state, button);
  }

  /** Where the cursor is, from the top left of the content area. Moving it needs the focus. */
  get cursorPos(): Point {
    return input.getCursorPos(this.#state);
  }

  set cursorPos(value: Point) {
    input.setCursorPos(this.#state, value);
  }

  /** Whether the cursor is visible, and free to leave. */
  get cursorMode(): CursorMode {
    return input.getCursorMode(this.#state);
  }

  set cursorMode(value: CursorMode) {
    input.setCursorMode(this.#state, value);
  }

  /** The picture of the cursor over it. `null` is the arrow. */
  get cursor(): Cursor | null {
    return getCursor(this.#state);
  }

  set cursor(value: Cursor | null) {
    setCursor(this.#state, value);
  }

  /** Whether a key that was pressed stays down until `isKeyDown` has seen it. */
  get stickyKeys(): boolean {
    return input.getMode(this.#state, "stickyKeys");
  }

  set stickyKeys(value: boolean) {
    input.setMode(this.#state, "stickyKeys", value);
  }

  /** Whether a button that was pressed stays down until `isButtonDown` has seen it. */
  get stickyButtons(): boolean {
    return input.getMode(this.#state, "stickyButtons");
  }

  set stickyButtons(value: boolean) {
    input.setMode(this.#state, "stickyButtons", value);
  }

  /** Whether `mods` includes Caps Lock and Num Lock. */
  get lockKeyMods(): boolean {
    return input.getMode(this.#state, "lockKeyMods");
  }

  set lockKeyMods(value: boolean) {
    input.setMode(this.#state, "lockKeyMods", value);
  }

  /** Whether a disabled cursor moves without the desktop's acceleration. */
  get rawMouseMotion(): boolean {
    return input.getMode(this.#state, "rawMouseMotion");
  }

  set rawMouseMotion(value: boolean) {
    input.setMode(this.#state, "rawMouseMotion", value);
  }

  /** Whether `"button"` events go past the eighth button. GLFW 3.5. */
  get unlimitedMouseButtons(): boolean {
    return input.getMode(this.#state, "unlimitedMouseButtons");
  }

  set unlimitedMouseButtons(value: boolean) {
    input.setMode(this.#state, "unlimitedMouseButtons", value);
  }

  /** Its handles in GLFW and in the window system, for other libraries. */
  get nativeHandles(): NativeHandles {
    return getNativeHandles(this.#state);
  }

  /**
   * Makes a `VkSurfaceKHR`, which the caller destroys before the window.
   *
   * @param instance A `VkInstance` with the extensions of `getRequiredInstanceExtensions()`.
   * @param allocator A `VkAllocationCallbacks*`, or `null` for the default.
   * @returns The surface's handle.
   */
  createVulkanSurface(instance: Deno.PointerObject, allocator: Deno.PointerValue = null): bigint {
    return createVulkanSurface(this.#state, instance, allocator);
  }

  /** Its surface for Deno's WebGPU. It needs `clientApi: "none"` and `--unstable-webgpu`. */
  getWebGpuSurface(): Deno.UnsafeWindowSurface {
    return getWebGpuSurface(this.#state);
  }
}
