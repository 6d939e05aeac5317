import * as check from "../../ffi/checks.ts";
import { call, create, inListener, outsideListeners, takeError } from "../library/call.ts";
import { GLFW } from "../library/constants.ts";
import { report } from "../library/error.ts";
import { cleanups, ensureInitialised } from "../library/init.ts";
import { lib, requireVersion } from "../library/load.ts";
import type { Image, Point } from "../types.ts";
import type { WindowState } from "../window/state.ts";
import { checkImage, encodeImages } from "./image.ts";

/** The system's own cursors. The last four need GLFW 3.4. */
export type CursorShape =
  | "arrow"
  | "ibeam"
  | "crosshair"
  | "pointing-hand"
  | "resize-ew"
  | "resize-ns"
  | "resize-nwse"
  | "resize-nesw"
  | "resize-all"
  | "not-allowed";

const SHAPES: Record<CursorShape, number> = {
  arrow: GLFW.ARROW_CURSOR,
  ibeam: GLFW.IBEAM_CURSOR,
  crosshair: GLFW.CROSSHAIR_CURSOR,
  "pointing-hand": GLFW.POINTING_HAND_CURSOR,
  "resize-ew": GLFW.RESIZE_EW_CURSOR,
  "resize-ns": GLFW.RESIZE_NS_CURSOR,
  "resize-nwse": GLFW.RESIZE_NWSE_CURSOR,
  "resize-nesw": GLFW.RESIZE_NESW_CURSOR,
  "resize-all": GLFW.RESIZE_ALL_CURSOR,
  "not-allowed": GLFW.NOT_ALLOWED_CURSOR,
};

const NAME = "new Cursor";

/** Each cursor's handle, or `null` once it is destroyed. */
const handles = new WeakMap<Cursor, Deno.PointerValue>();

/**
 * A picture for the mouse cursor, which any number of windows can use.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window();
 * using hand = new glfw.Cursor("pointing-hand");
 * const white = { width: 8, height: 8, data: new Uint8Array(8 * 8 * 4).fill(255) };
 * using square = new glfw.Cursor(white, { x: 4, y: 4 });
 * win.on("button", ({ action }) => win.cursor = action === "press" ? square : hand);
 * ```
 */
export class Cursor implements Disposable {
  readonly #end = () => this.#destroyNow();

  /**
   * Makes a standard cursor, or one from an image.
   *
   * @param source A shape, or an image. If the desktop's theme lacks the shape, there is a warning
   * and the cursor is the arrow.
   * @param hotspot The pixel of the image that points, counted from its top left.
   */
  constructor(source: CursorShape | Image, hotspot: Point = { x: 0, y: 0 }) {
    const adopt = (handle: Deno.PointerObject) => {
      handles.set(this, handle);
      return cleanups.add(this.#end);
    };
    if (typeof source === "string") createStandard(source, adopt);
    else createCustom(source, hotspot, adopt);
  }

  /** Whether it has been destroyed, by `destroy` or by `terminate`. */
  get destroyed(): boolean {
    return handles.get(this) === null;
  }

  /** Frees it. Windows that use it go back to the arrow. A second call does nothing. */
  destroy(): void {
    outsideListeners(this.#end);
  }

  /** Calls {@linkcode Cursor.destroy}. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  #destroyNow(): void {
    const handle = handles.get(this);
    if (!handle) return;
    handles.set(this, null);
    cleanups.delete(this.#end);
    // Inside a listener this is the program's end, and GLFW may be about to show the cursor.
    if (!inListener()) call("cursor.destroy", () => lib.glfwDestroyCursor(handle));
  }
}

type Adopt = (handle: Deno.PointerObject) => unknown;

function createStandard(shape: CursorShape, adopt: Adopt): void {
  const id = check.choice(`${NAME}: shape`, shape, SHAPES, check.outOfRange);
  if (id > GLFW.RESIZE_NS_CURSOR) requireVersion(NAME, `the shape "${shape}"`, 4);
  ensureInitialised(NAME);
  let lacking = null;
  create(NAME, () => {
    const handle = lib.glfwCreateStandardCursor(id);
    if (handle || id === GLFW.ARROW_CURSOR) return handle;
    lacking = takeError(NAME);
    return lib.glfwCreateStandardCursor(GLFW.ARROW_CURSOR);
  }, adopt);
  if (lacking) report(lacking, false);
}

function createCustom(source: Image, hotspot: Point, adopt: Adopt): void {
  const image = checkImage(`${NAME}: image`, source);
  const { x, y } = check.object(`${NAME}: hotspot`, hotspot, "{ x, y }");
  check.integer(`${NAME}: hotspot.x`, x, 0, image.width - 1);
  check.integer(`${NAME}: hotspot.y`, y, 0, image.height - 1);
  const bytes = encodeImages(`${NAME}: image`, [image]);
  ensureInitialised(NAME);
  create(NAME, () => lib.glfwCreateCursor(bytes, x, y), adopt);
}

const cursorOfWindow = new WeakMap<WindowState, Cursor | null>();

export function getCursor(state: WindowState): Cursor | null {
  state.requireHandle("window.cursor");
  const cursor = cursorOfWindow.get(state);
  return cursor && !cursor.destroyed ? cursor : null;
}

export function setCursor(state: WindowState, cursor: Cursor | null): void {
  const name = "window.cursor";
  const picture = cursor === null ? null : handles.get(cursor);
  if (picture === undefined) throw check.wrongType(name, "a Cursor or null", cursor);
  if (cursor && !picture) throw new Error(`${name}: the cursor has been destroyed`);
  state.call(name, (handle) => {
    cursorOfWindow.set(state, cursor);
    lib.glfwSetCursor(handle, picture);
  });
}
