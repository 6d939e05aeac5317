// A window's events. There is one native callback for each kind, shared by all windows, and a window
// registers it when it gets its first listener of that kind.
import { readStrings } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import type { Key } from "../input/keys.ts";
import { Listeners, type SharedCallback, sharedCallback } from "../library/listeners.ts";
import { lib } from "../library/load.ts";
import type { ContentScale, Point, Size } from "../types.ts";

/** A key went down, went up, or is repeating. */
export interface KeyEvent {
  /** The physical key, or `Key.UNKNOWN`. */
  key: Key;
  /** The platform's own number for the key, which unknown keys have too. */
  scancode: number;
  /** What happened to it. */
  action: "press" | "release" | "repeat";
  /** The bits of `ModKey` that were held. */
  mods: number;
}

/** A mouse button went down or up. */
export interface ButtonEvent {
  /** One of `MouseButton`, or more while `win.unlimitedMouseButtons` is on. */
  button: number;
  /** What happened to it. */
  action: "press" | "release";
  /** The bits of `ModKey` that were held. */
  mods: number;
}

/** What the listeners of each of a window's events are given. */
export interface WindowEvents {
  /** A key went down, went up, or is repeating. */
  key: KeyEvent;
  /** Text was typed: one whole code point. */
  char: { char: string };
  /** As `char`, but also while Control or Alt is held. GLFW deprecates it. */
  charMods: { char: string; mods: number };
  /** A mouse button went down or up. */
  button: ButtonEvent;
  /** The cursor moved, relative to the top left of the content area. */
  cursorPos: Point;
  /** The cursor entered or left the content area. */
  cursorEnter: { entered: boolean };
  /** A wheel or a touchpad scrolled. */
  scroll: { xOffset: number; yOffset: number };
  /** Files were dropped on the window. */
  drop: { paths: string[] };
  /** The window moved. */
  position: Point;
  /** The content area's size in screen coordinates changed. */
  size: Size;
  /** The framebuffer's size in pixels changed. */
  framebufferSize: Size;
  /** The content scale changed. */
  contentScale: ContentScale;
  /** The user asked to close it. `shouldClose` is true by now; set it to false to refuse. */
  close: Record<never, never>;
  /** The contents are damaged and need drawing. */
  refresh: Record<never, never>;
  /** It gained or lost the input focus. */
  focus: { focused: boolean };
  /** It was iconified or restored. */
  iconify: { iconified: boolean };
  /** It was maximised or restored. */
  maximize: { maximized: boolean };
}

type Setter = Extract<keyof typeof lib, `glfwSet${string}Callback`>;
type WindowSetter = Exclude<Setter, `glfwSet${"Error" | "Monitor" | "Joystick"}Callback`>;

interface Source {
  setter: WindowSetter;
  callback: SharedCallback;
}

// The window is passed as an integer. A pointer would allocate an object, and need a call to compare.
function source<const P extends readonly Deno.NativeType[]>(
  setter: WindowSetter,
  parameters: P,
  handler: Deno.UnsafeCallbackFunction<readonly ["usize", ...P], "void">,
): Source {
  return { setter, callback: sharedCallback(["usize", ...parameters] as const, handler) };
}

type ListenersByType = { [K in keyof WindowEvents]?: Listeners<WindowEvents[K]> };

/** The listeners of each window that has any, by the address of its `GLFWwindow`. */
const listenersByWindow = new Map<bigint, ListenersByType>();

// The last look-up is remembered. Events come in runs for one window, and hashing a bigint costs more
// than the rest of a delivery.
let lastAddress = 0n;
let lastListeners: ListenersByType | undefined;

function listenersAt(address: bigint): ListenersByType | undefined {
  if (address !== lastAddress) {
    lastAddress = address;
    lastListeners = listenersByWindow.get(address);
  }
  return lastListeners;
}

const ACTIONS = ["release", "press", "repeat"] as const;

/**
 * Gives a function from GLFW's numbers to whole characters, or to `null` while one is incomplete. On
 * Windows and macOS, GLFW 3.3.2 sends the two halves of an emoji's surrogate pair one after the other.
 */
function characterJoiner(): (code: number) => string | null {
  let high = 0;
  return (code) => {
    const before = high;
    high = code >= 0xd800 && code < 0xdc00 ? code : 0;
    if (high !== 0) return null;
    if (code >= 0xdc00 && code < 0xe000) {
      return before ? String.fromCharCode(before, code) : "\ufffd";
    }
    // X11 passes on whatever an input method sends, and nothing may throw here.
    return String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  };
}

const joinForChar = characterJoiner();
const joinForCharMods = characterJoiner();

const SOURCES: Record<keyof WindowEvents, Source> = {
  key: source(
    "glfwSetKeyCallback",
    ["i32", "i32", "i32", "i32"],
    (w, key, scancode, action, mods) => {
      listenersAt(w)?.key?.emit({ key: key as Key, scancode, action: ACTIONS[action], mods });
    },
  ),
  char: source("glfwSetCharCallback", ["u32"], (w, code) => {
    const char = joinForChar(code);
    if (char !== null) listenersAt(w)?.char?.emit({ char });
  }),
  charMods: source("glfwSetCharModsCallback", ["u32", "i32"], (w, code, mods) => {
    const char = joinForCharMods(code);
    if (char !== null) listenersAt(w)?.charMods?.emit({ char, mods });
  }),
  button: source("glfwSetMouseButtonCallback", ["i32", "i32", "i32"], (w, button, down, mods) => {
    listenersAt(w)?.button?.emit({ button, action: down ? "press" : "release", mods });
  }),
  cursorPos: source("glfwSetCursorPosCallback", ["f64", "f64"], (w, x, y) => {
    listenersAt(w)?.cursorPos?.emit({ x, y });
  }),
  cursorEnter: source("glfwSetCursorEnterCallback", ["i32"], (w, entered) => {
    listenersAt(w)?.cursorEnter?.emit({ entered: entered !== 0 });
  }),
  scroll: source("glfwSetScrollCallback", ["f64", "f64"], (w, xOffset, yOffset) => {
    listenersAt(w)?.scroll?.emit({ xOffset, yOffset });
  }),
  drop: source("glfwSetDropCallback", ["i32", "pointer"], (w, count, paths) => {
    listenersAt(w)?.drop?.emit({ paths: readStrings(paths, count) });
  }),
  position: source("glfwSetWindowPosCallback", ["i32", "i32"], (w, x, y) => {
    listenersAt(w)?.position?.emit({ x, y });
  }),
  size: source("glfwSetWindowSizeCallback", ["i32", "i32"], (w, width, height) => {
    listenersAt(w)?.size?.emit({ width, height });
  }),
  framebufferSize: source("glfwSetFramebufferSizeCallback", ["i32", "i32"], (w, width, height) => {
    listenersAt(w)?.framebufferSize?.emit({ width, height });
  }),
  contentScale: source("glfwSetWindowContentScaleCallback", ["f32", "f32"], (w, x, y) => {
    listenersAt(w)?.contentScale?.emit({ x, y });
  }),
  close: source("glfwSetWindowCloseCallback", [], (w) => {
    listenersAt(w)?.close?.emit({});
  }),
  refresh: source("glfwSetWindowRefreshCallback", [], (w) => {
    listenersAt(w)?.refresh?.emit({});
  }),
  focus: source("glfwSetWindowFocusCallback", ["i32"], (w, focused) => {
    listenersAt(w)?.focus?.emit({ focused: focused !== 0 });
  }),
  iconify: source("glfwSetWindowIconifyCallback", ["i32"], (w, iconified) => {
    listenersAt(w)?.iconify?.emit({ iconified: iconified !== 0 });
  }),
  maximize: source("glfwSetWindowMaximizeCallback", ["i32"], (w, maximized) => {
    listenersAt(w)?.maximize?.emit({ maximized: maximized !== 0 });
  }),
};

/** The name of every event. */
export const EVENT_TYPES = Object.keys(SOURCES) as (keyof WindowEvents)[];

export function checkEventType(name: string, type: keyof WindowEvents): void {
  check.choice(`${name}: type`, type, SOURCES, check.outOfRange);
}

/** Adds a listener to the window with `handle`, and gives the function that removes it. */
export function addListener<K extends keyof WindowEvents>(
  name: string,
  handle: Deno.PointerObject,
  type: K,
  listener: (event: WindowEvents[K]) => void,
): () => void {
  const address = Deno.UnsafePointer.value(handle);
  if (!listenersByWindow.has(address)) listenersByWindow.set(address, {});
  lastAddress = 0n;
  const all = listenersByWindow.get(address) as Partial<Record<K, Listeners<WindowEvents[K]>>>;
  if (!all[type]) lib[SOURCES[type].setter](handle, SOURCES[type].callback.acquire());
  return (all[type] ??= new Listeners()).add(name, listener);
}

/** Unregisters a window's callbacks and forgets its listeners. */
export function removeListeners(handle: Deno.PointerObject): void {
  const address = Deno.UnsafePointer.value(handle);
  for (const type of Object.keys(listenersByWindow.get(address) ?? {})) {
    const { setter, callback } = SOURCES[type as keyof WindowEvents];
    lib[setter](handle, null);
    callback.release();
  }
  listenersByWindow.delete(address);
  // The next window may get the same address.
  lastAddress = 0n;
}
