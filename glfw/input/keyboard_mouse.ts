// The state and the modes of the keyboard and the mouse. Their events are in window/events.ts.
import { fromCString } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { call, takeError } from "../library/call.ts";
import { GLFW, nameOf } from "../library/constants.ts";
import { cleanups, ensureInitialised, platform } from "../library/init.ts";
import { lib, requireVersion } from "../library/load.ts";
import { doubles } from "../library/outputs.ts";
import type { Point } from "../types.ts";
import type { WindowState } from "../window/state.ts";
import { Key, MouseButton } from "./keys.ts";

/**
 * `"hidden"` hides the cursor over the window. `"disabled"` also locks it there and lets it move
 * without bounds, as a 3D camera needs. `"captured"` keeps it visible but inside, and needs GLFW 3.4.
 */
export type CursorMode = "normal" | "hidden" | "disabled" | "captured";

const CURSOR_MODES: Record<CursorMode, number> = {
  normal: GLFW.CURSOR_NORMAL,
  hidden: GLFW.CURSOR_HIDDEN,
  disabled: GLFW.CURSOR_DISABLED,
  captured: GLFW.CURSOR_CAPTURED,
};

/** The input modes that are on or off, and the minor version of GLFW that has each. */
const MODES = {
  stickyKeys: [GLFW.STICKY_KEYS, 3],
  stickyButtons: [GLFW.STICKY_MOUSE_BUTTONS, 3],
  lockKeyMods: [GLFW.LOCK_KEY_MODS, 3],
  rawMouseMotion: [GLFW.RAW_MOUSE_MOTION, 3],
  unlimitedMouseButtons: [GLFW.UNLIMITED_MOUSE_BUTTONS, 5],
};

const KEYS = new Set<unknown>(Object.values(Key));

function checkKey(what: string, key: Key): void {
  if (!KEYS.has(key)) throw check.badNumber(what, "one of glfw.Key", key);
}

// On Wayland GLFW crashes if asked for a key's name before the compositor has sent the keymap. The
// only sure sign that it has is that a window has had the keyboard's focus.
let hasKeymap = false;
const forgetKeymap = () => hasKeymap = false;

/** Watches a new window for the focus, after which key names are safe to ask for. */
export function watchForKeymap(name: string, state: WindowState): void {
  if (hasKeymap || platform() !== "wayland") return;
  cleanups.add(forgetKeymap);
  hasKeymap = state.call(name, (handle) => lib.glfwGetWindowAttrib(handle, GLFW.FOCUSED)) !== 0;
  state.listen(name, "focus", ({ focused }) => hasKeymap ||= focused);
}

/**
 * What a key prints in the user's layout, such as `"z"` for `Key.W` on a French keyboard.
 *
 * @param scancode Identifies the key when `key` is `Key.UNKNOWN`.
 * @returns `null` for a key that prints nothing. On Wayland it is `null` for every key until a
 * window has had the focus.
 */
export function keyName(key: Key, scancode: number = 0): string | null {
  checkKey("keyName: key", key);
  check.integer("keyName: scancode", scancode, -1, check.MAX_INT);
  const code = key === Key.UNKNOWN ? scancode : keyScancode(key);
  if (!hasKeymap && platform() === "wayland") return null;
  // Some releases index their tables of 256, or on Windows 512, scancodes without a check.
  if (code === null || code < 0 || code >= (Deno.build.os === "windows" ? 512 : 256)) return null;
  return call("keyName", () => {
    const name = fromCString(lib.glfwGetKeyName(key, code));
    // A key without a name is an error to some releases and not to others.
    takeError("keyName");
    return name;
  });
}

/** The platform's number for a key, or `null` if the keyboard has no such key. */
export function keyScancode(key: Key): number | null {
  checkKey("keyScancode: key", key);
  ensureInitialised("keyScancode");
  if (key === Key.UNKNOWN) return null;
  const scancode = call("keyScancode", () => lib.glfwGetKeyScancode(key));
  return scancode < 0 ? null : scancode;
}

/** Whether `win.rawMouseMotion` can be turned on. */
export function rawMouseMotionSupported(): boolean {
  ensureInitialised("rawMouseMotionSupported");
  return call("rawMouseMotionSupported", () => lib.glfwRawMouseMotionSupported()) !== 0;
}

export function isKeyDown(state: WindowState, key: Key): boolean {
  checkKey("window.isKeyDown: key", key);
  return state.call(
    "window.isKeyDown",
    (handle) => key !== Key.UNKNOWN && lib.glfwGetKey(handle, key) !== 0,
  );
}

export function isButtonDown(state: WindowState, button: number): boolean {
  check.integer("window.isButtonDown: button", button, 0, MouseButton.LAST);
  return state.call("window.isButtonDown", (handle) => lib.glfwGetMouseButton(handle, button)) !==
    0;
}

export function getCursorPos(state: WindowState): Point {
  return state.call("window.cursorPos", (handle) => {
    lib.glfwGetCursorPos(handle, doubles[0], doubles[1]);
    return { x: doubles[0][0], y: doubles[1][0] };
  });
}

export function setCursorPos(state: WindowState, value: Point): void {
  const { x, y } = check.object("window.cursorPos", value, "{ x, y }");
  check.number("window.cursorPos: x", x, -check.MAX_INT, check.MAX_INT);
  check.number("window.cursorPos: y", y, -check.MAX_INT, check.MAX_INT);
  state.call("window.cursorPos", (handle) => lib.glfwSetCursorPos(handle, x, y));
}

export function getCursorMode(state: WindowState): CursorMode {
  const mode = state.call(
    "window.cursorMode",
    (handle) => lib.glfwGetInputMode(handle, GLFW.CURSOR),
  );
  return nameOf(mode, CURSOR_MODES);
}

export function setCursorMode(state: WindowState, value: CursorMode): void {
  const name = "window.cursorMode";
  const mode = check.choice(name, value, CURSOR_MODES, check.outOfRange);
  if (value === "captured") requireVersion(name, 'the mode "captured"', 4);
  state.call(name, (handle) => lib.glfwSetInputMode(handle, GLFW.CURSOR, mode));
}

export function getMode(state: WindowState, mode: keyof typeof MODES): boolean {
  const [id, since] = MODES[mode];
  requireVersion(`window.${mode}`, "this mode", since);
  return state.call(`window.${mode}`, (handle) => lib.glfwGetInputMode(handle, id)) !== 0;
}

export function setMode(state: WindowState, mode: keyof typeof MODES, value: boolean): void {
  const flag = Number(check.boolean(`window.${mode}`, value));
  const [id, since] = MODES[mode];
  requireVersion(`window.${mode}`, "this mode", since);
  state.call(`window.${mode}`, (handle) => {
    // Where there is no raw motion, as on macOS, GLFW reports an error even for turning it off.
    if (lib.glfwGetInputMode(handle, id) !== flag) lib.glfwSetInputMode(handle, id, flag);
  });
}
