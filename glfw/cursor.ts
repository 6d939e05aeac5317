import { call, create, outsideListeners, takeError } from "./call.ts";
import * as check from "./check.ts";
import { C } from "./constants.ts";
import { report } from "./error.ts";
import { checkImage, encodeImages } from "./image.ts";
import { cleanups, ready } from "./init.ts";
import { lib, requireVersion } from "./library.ts";
import type { Image, Point } from "./types.ts";
import { windows, type WindowState } from "./window_state.ts";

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
  arrow: C.ARROW_CURSOR,
  ibeam: C.IBEAM_CURSOR,
  crosshair: C.CROSSHAIR_CURSOR,
  "pointing-hand": C.POINTING_HAND_CURSOR,
  "resize-ew": C.RESIZE_EW_CURSOR,
  "resize-ns": C.RESIZE_NS_CURSOR,
  "resize-nwse": C.RESIZE_NWSE_CURSOR,
  "resize-nesw": C.RESIZE_NESW_CURSOR,
  "resize-all": C.RESIZE_ALL_CURSOR,
  "not-allowed": C.NOT_ALLOWED_CURSOR,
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
   * Makes a standard cursor, or one from an image whose pixel `hotspot` does the pointing. A shape
   * that the desktop's theme lacks warns, and gives the arrow.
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
    for (const state of windows.values()) if (state.cursor === this) state.cursor = null;
    call("cursor.destroy", () => lib.glfwDestroyCursor(handle));
  }
}

type Adopt = (handle: Deno.PointerObject) => unknown;

function createStandard(shape: CursorShape, adopt: Adopt): void {
  const id = check.choice(`${NAME}: shape`, shape, SHAPES);
  if (id > C.RESIZE_NS_CURSOR) requireVersion(NAME, `the shape "${shape}"`, 4);
  ready(NAME);
  let lacking = null;
  create(NAME, () => {
    const handle = lib.glfwCreateStandardCursor(id);
    if (handle || id === C.ARROW_CURSOR) return handle;
    lacking = takeError(NAME);
    return lib.glfwCreateStandardCursor(C.ARROW_CURSOR);
  }, adopt);
  if (lacking) report(lacking, false);
}

function createCustom(source: Image, hotspot: Point, adopt: Adopt): void {
  const image = checkImage(`${NAME}: image`, source);
  const { x, y } = check.object(`${NAME}: hotspot`, hotspot, "{ x, y }");
  check.integer(`${NAME}: hotspot.x`, x, 0, image.width - 1);
  check.integer(`${NAME}: hotspot.y`, y, 0, image.height - 1);
  const bytes = encodeImages(`${NAME}: image`, [image]);
  ready(NAME);
  create(NAME, () => lib.glfwCreateCursor(bytes, x, y), adopt);
}

export function setCursor(state: WindowState, cursor: Cursor | null): void {
  const name = "window.cursor";
  const picture = cursor === null ? null : handles.get(cursor);
  if (picture === undefined) throw check.wrongType(name, "a Cursor or null", cursor);
  if (cursor && !picture) throw new Error(`${name}: the cursor has been destroyed`);
  state.call(name, (handle) => {
    state.cursor = cursor;
    lib.glfwSetCursor(handle, picture);
  });
}
