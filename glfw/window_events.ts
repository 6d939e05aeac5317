// A window's events. There is one native callback for each kind, shared by all windows, and a window
// registers it when it gets its first listener of that kind.
import { readStrings } from "../ffi/c_memory.ts";
import { Listeners, sharedCallback } from "./call.ts";
import * as check from "./check.ts";
import type { Key } from "./keys.ts";
import { lib } from "./library.ts";
import type { ContentScale, Point, Size } from "./types.ts";
import { windows, type WindowState } from "./window_state.ts";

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
  /** One of `MouseButton`, or more while `window.unlimitedMouseButtons` is on. */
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
  callback: () => Deno.PointerObject;
}

// The window comes as an address, since a pointer would cost an object and a call to compare.
function source<const P extends readonly Deno.NativeType[]>(
  setter: WindowSetter,
  parameters: P,
  handler: Deno.UnsafeCallbackFunction<readonly ["usize", ...P], "void">,
): Source {
  return { setter, callback: sharedCallback(["usize", ...parameters] as const, handler) };
}

// Events come in runs for one window, and hashing a bigint costs more than the rest of a delivery.
let lastAddress = 0n;
let lastListeners: WindowState["listeners"] | undefined;

function at(address: bigint): WindowState["listeners"] | undefined {
  if (address !== lastAddress) {
    lastAddress = address;
    lastListeners = windows.get(address)?.listeners;
  }
  return lastListeners;
}

const ACTIONS = ["release", "press", "repeat"] as const;

// X11 passes on whatever an input method sends, and nothing may throw here.
const character = (code: number) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);

const SOURCES: Record<keyof WindowEvents, Source> = {
  key: source(
    "glfwSetKeyCallback",
    ["i32", "i32", "i32", "i32"],
    (w, key, scancode, action, mods) => {
      at(w)?.key?.emit({ key: key as Key, scancode, action: ACTIONS[action], mods });
    },
  ),
  char: source("glfwSetCharCallback", ["u32"], (w, code) => {
    at(w)?.char?.emit({ char: character(code) });
  }),
  charMods: source("glfwSetCharModsCallback", ["u32", "i32"], (w, code, mods) => {
    at(w)?.charMods?.emit({ char: character(code), mods });
  }),
  button: source("glfwSetMouseButtonCallback", ["i32", "i32", "i32"], (w, button, down, mods) => {
    at(w)?.button?.emit({ button, action: down ? "press" : "release", mods });
  }),
  cursorPos: source("glfwSetCursorPosCallback", ["f64", "f64"], (w, x, y) => {
    at(w)?.cursorPos?.emit({ x, y });
  }),
  cursorEnter: source("glfwSetCursorEnterCallback", ["i32"], (w, entered) => {
    at(w)?.cursorEnter?.emit({ entered: entered !== 0 });
  }),
  scroll: source("glfwSetScrollCallback", ["f64", "f64"], (w, xOffset, yOffset) => {
    at(w)?.scroll?.emit({ xOffset, yOffset });
  }),
  drop: source("glfwSetDropCallback", ["i32", "pointer"], (w, count, paths) => {
    at(w)?.drop?.emit({ paths: readStrings(paths, count) });
  }),
  position: source("glfwSetWindowPosCallback", ["i32", "i32"], (w, x, y) => {
    at(w)?.position?.emit({ x, y });
  }),
  size: source("glfwSetWindowSizeCallback", ["i32", "i32"], (w, width, height) => {
    at(w)?.size?.emit({ width, height });
  }),
  framebufferSize: source("glfwSetFramebufferSizeCallback", ["i32", "i32"], (w, width, height) => {
    at(w)?.framebufferSize?.emit({ width, height });
  }),
  contentScale: source("glfwSetWindowContentScaleCallback", ["f32", "f32"], (w, x, y) => {
    at(w)?.contentScale?.emit({ x, y });
  }),
  close: source("glfwSetWindowCloseCallback", [], (w) => {
    at(w)?.close?.emit({});
  }),
  refresh: source("glfwSetWindowRefreshCallback", [], (w) => {
    at(w)?.refresh?.emit({});
  }),
  focus: source("glfwSetWindowFocusCallback", ["i32"], (w, focused) => {
    at(w)?.focus?.emit({ focused: focused !== 0 });
  }),
  iconify: source("glfwSetWindowIconifyCallback", ["i32"], (w, iconified) => {
    at(w)?.iconify?.emit({ iconified: iconified !== 0 });
  }),
  maximize: source("glfwSetWindowMaximizeCallback", ["i32"], (w, maximized) => {
    at(w)?.maximize?.emit({ maximized: maximized !== 0 });
  }),
};

/** The name of every event. */
export const EVENT_TYPES = Object.keys(SOURCES) as (keyof WindowEvents)[];

/** Adds a listener for the public call `name`, and gives the function that removes it. */
export function listen<K extends keyof WindowEvents>(
  name: string,
  state: WindowState,
  type: K,
  listener: (event: WindowEvents[K]) => void,
): () => void {
  const { setter, callback } = check.choice(`${name}: type`, type, SOURCES);
  const handle = state.live(name);
  const all = state.listeners as Partial<Record<K, Listeners<WindowEvents[K]>>>;
  if (!all[type]) lib[setter](handle, callback());
  return (all[type] ??= new Listeners()).add(name, listener);
}

/** Unregisters a window's callbacks and forgets its listeners. */
export function stopEvents(state: WindowState): void {
  for (const type of Object.keys(state.listeners) as (keyof WindowEvents)[]) {
    lib[SOURCES[type].setter](state.handle, null);
    delete state.listeners[type];
  }
  // The next window may get the same address.
  at(0n);
}
