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
  getClipboard,
  getPrimarySelection,
  setClipboard,
  setPrimarySelection,
} from "./clipboard.ts";
export {
  currentContext,
  extensionSupported,
  getProcAddress,
  makeCurrent,
  swapInterval,
} from "./context.ts";
export { Cursor, type CursorShape } from "./cursor.ts";
export { type ErrorCode, GlfwError, setErrorAction } from "./error.ts";
export { pollEvents, postEmptyEvent, waitEvents } from "./events.ts";
export type { Frame, FramesOptions } from "./frames.ts";
export {
  type GamepadAxis,
  type GamepadButton,
  type GamepadState,
  updateGamepadMappings,
} from "./gamepad.ts";
export type { GammaRamp } from "./gamma.ts";
export { init, platform, platformSupported, terminate } from "./init.ts";
export type { Allocator, InitOptions, Platform } from "./init_options.ts";
export { type CursorMode, keyName, keyScancode, rawMouseMotionSupported } from "./input.ts";
export { type HatPosition, Joystick } from "./joystick.ts";
export { Key, ModKey, MouseButton } from "./keys.ts";
export { type Version, version, versionAtLeast, versionString } from "./library.ts";
export { Monitor, type VideoMode } from "./monitor.ts";
export type { NativeHandles } from "./native.ts";
export { getTime, getTimerFrequency, getTimerValue, setTime } from "./time.ts";
export type { ContentScale, Image, Point, Size } from "./types.ts";
export {
  getInstanceProcAddress,
  getPhysicalDevicePresentationSupport,
  getRequiredInstanceExtensions,
  vulkanSupported,
} from "./vulkan.ts";
export { Window } from "./window.ts";
export type {
  ContextAttributes,
  FramebufferAttributes,
  WindowAttributes,
} from "./window_attributes.ts";
export type { ButtonEvent, KeyEvent, WindowEvents } from "./window_events.ts";
export type {
  AspectRatio,
  Bounds,
  FrameSize,
  FullScreenOptions,
  SizeLimits,
} from "./window_geometry.ts";
export type {
  ClientApi,
  ContextCreationApi,
  ContextReleaseBehavior,
  ContextRobustness,
  OpenglProfile,
  WindowOptions,
} from "./window_options.ts";
export { type ContextTransfer, WorkerContext } from "./worker_context.ts";
