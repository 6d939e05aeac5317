/**
 * Windows, OpenGL contexts, monitors and input, through the system's GLFW 3.3 or newer.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window({ title: "Hello" });
 * win.on("char", ({ char }) => console.log(char));
 * for await (const _ of win.frames({ onDemand: true })) {
 *   // Draw here.
 * }
 * ```
 *
 * @module
 */

export {
  currentContext,
  extensionSupported,
  getProcAddress,
  makeCurrent,
  swapInterval,
} from "./context/functions.ts";
export type {
  ClientApi,
  ContextAttributes,
  ContextCreationApi,
  ContextReleaseBehavior,
  ContextRobustness,
  FramebufferAttributes,
  OpenglProfile,
  WindowAttributes,
} from "./context/kinds.ts";
export {
  getInstanceProcAddress,
  getPhysicalDevicePresentationSupport,
  getRequiredInstanceExtensions,
  vulkanSupported,
} from "./context/vulkan.ts";
export { type ContextTransfer, WorkerContext } from "./context/worker_context.ts";
export {
  getClipboard,
  getPrimarySelection,
  setClipboard,
  setPrimarySelection,
} from "./input/clipboard.ts";
export { Cursor, type CursorShape } from "./input/cursor.ts";
export {
  type GamepadAxis,
  type GamepadButton,
  type GamepadState,
  updateGamepadMappings,
} from "./input/gamepad.ts";
export { type HatPosition, Joystick } from "./input/joystick.ts";
export {
  type CursorMode,
  keyName,
  keyScancode,
  rawMouseMotionSupported,
} from "./input/keyboard_mouse.ts";
export { Key, ModKey, MouseButton } from "./input/keys.ts";
export { type ErrorCode, GlfwError, setErrorAction } from "./library/error.ts";
export { init, platform, platformSupported, terminate } from "./library/init.ts";
export type { Allocator, InitOptions, Platform } from "./library/init_options.ts";
export { type Version, version, versionAtLeast, versionString } from "./library/load.ts";
export { getTime, getTimerFrequency, getTimerValue, setTime } from "./library/time.ts";
export type { GammaRamp } from "./monitor/gamma.ts";
export { Monitor, type VideoMode } from "./monitor/monitor.ts";
export type {
  AspectRatio,
  Bounds,
  ContentScale,
  FrameSize,
  Image,
  Point,
  Size,
  SizeLimits,
} from "./types.ts";
export type { ButtonEvent, KeyEvent, WindowEvents } from "./window/events.ts";
export type { Frame, FramesOptions } from "./window/frames.ts";
export type { FullScreenOptions } from "./window/geometry.ts";
export type { NativeHandles } from "./window/native.ts";
export type { WindowOptions } from "./window/options.ts";
export { pollEvents, postEmptyEvent, waitEvents } from "./window/poll.ts";
export { Window } from "./window/window.ts";
