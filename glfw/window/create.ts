import * as check from "../../ffi/checks.ts";
import { rememberCurrent, ShareGroup } from "../../ffi/context.ts";
import type { ContextApi } from "../../ffi/native_context.ts";
import { makeWayFor } from "../context/current.ts";
import type { ContextCreationApi } from "../context/kinds.ts";
import { watchForKeymap } from "../input/keyboard_mouse.ts";
import { create } from "../library/call.ts";
import { GLFW } from "../library/constants.ts";
import { GlfwError } from "../library/error.ts";
import type { Setting } from "../library/hints.ts";
import { ensureInitialised, platform } from "../library/init.ts";
import { lib, versionAtLeast } from "../library/load.ts";
import { monitorHandle } from "../monitor/monitor.ts";
import type { Size } from "../types.ts";
import { getFramebufferSize, watchFullScreen } from "./geometry.ts";
import { checkPosition, checkSide, MAX_TITLE_BYTES } from "./limits.ts";
import {
  contextDefaults,
  encodeWindowHints,
  WINDOW_OPTIONS,
  type WindowOptions,
} from "./options.ts";
import { stateOf, WindowState } from "./state.ts";

const NAME = "new Window";

/** Checks `given`, and makes the native window of `window` with its context current. */
export function createWindow(window: object, given: WindowOptions): WindowState {
  const options = check.options(NAME, given, WINDOW_OPTIONS);
  const { title = "Glazier", monitor = null, share = null, vsync = true } = options;
  const titleBytes = check.cString(`${NAME}: title`, title, MAX_TITLE_BYTES);
  const interval = Number(check.boolean(`${NAME}: vsync`, vsync));
  const position = "position" in options &&
    checkPosition(`${NAME}: position`, options.position!);
  if ("width" in options) checkSide(`${NAME}: width`, options.width);
  if ("height" in options) checkSide(`${NAME}: height`, options.height);
  const hints = encodeWindowHints(options);
  ensureInitialised(NAME);

  const screen = monitor === null ? null : monitorHandle(`${NAME}: monitor`, monitor);
  const mode = monitor?.videoMode;
  const { width = mode?.width ?? 640, height = mode?.height ?? 480 } = options;
  const sibling = share === null ? null : stateOf(`${NAME}: share`, share);
  const group = sibling?.requireContext(`${NAME}: share`).group ?? new ShareGroup();
  const clientApi = options.clientApi ?? sibling?.createdWith.clientApi ?? "opengl";
  const creationApi = options.contextCreationApi ?? sibling?.createdWith.creationApi ?? "native";
  const api = contextApi(creationApi);
  const traits = {
    api,
    debugRequested: options.openglDebugContext ?? false,
    ownVsync: api === "egl" && platform() === "wayland" && !versionAtLeast(3, 5),
  };
  const wanted: WindowOptions = {
    clientApi,
    contextCreationApi: creationApi,
    ...contextDefaults({ ...options, clientApi }, api === "osmesa"),
  };
  const settings = [...encodeWindowHints(wanted), ...hints];
  // GLFW 3.3 has no position hints, so there the window is moved before it is shown.
  const moveLater = position && !screen && !versionAtLeast(3, 4);
  if (moveLater) settings.push([GLFW.VISIBLE, 0]);
  else if (position && !screen) {
    settings.push([GLFW.POSITION_X, position.x], [GLFW.POSITION_Y, position.y]);
  }

  let state: WindowState | undefined;
  const restoreCurrent = clientApi === "none" ? null : rememberCurrent();
  try {
    // GLFW makes the new context current for a moment, to read its version.
    if (clientApi !== "none") makeWayFor(NAME, api);
    const noteMode = screen && watchFullScreen(screen);
    create(NAME, () => {
      applyHints(settings);
      return lib.glfwCreateWindow(width, height, titleBytes, screen, sibling?.handle ?? null);
    }, (handle) => {
      const doublebuffer = options.doublebuffer ?? true;
      const createdWith = { clientApi, creationApi, traits, doublebuffer } as const;
      state = new WindowState(window, handle, title, createdWith, group);
      state.everShown = options.visible !== false || screen !== null;
      return state;
    }, (reason) => withVersion(reason, wanted));
    noteMode?.(state!, { width, height });
    watchForKeymap(NAME, state!);
    if (moveLater) moveAndShow(state!, position.x, position.y, options);
    if (traits.debugRequested) followSize(state!);
    state!.context?.makeCurrent(NAME);
    state!.context?.setInterval(NAME, interval);
  } catch (error) {
    state?.destroy();
    restoreCurrent?.();
    throw error;
  }
  return state!;
}

/** Lets `draw` warn of a viewport that the program has forgotten to resize. */
function followSize(state: WindowState): void {
  const note = ({ width, height }: Size) => {
    if (state.context) state.context.windowSize = { width, height };
  };
  note(getFramebufferSize(state));
  state.listen(NAME, "framebufferSize", note);
}

function contextApi(creationApi: ContextCreationApi): ContextApi {
  if (creationApi !== "native") return creationApi;
  const native = {
    x11: "glx",
    wayland: "egl",
    win32: "wgl",
    cocoa: "cgl",
    null: "osmesa",
  } as const;
  return native[platform()];
}

/** A driver's own words for a version that it lacks, such as "GLXBadFBConfig", say little. */
function withVersion(reason: GlfwError, wanted: WindowOptions): GlfwError {
  if (reason.code !== "version-unavailable") return reason;
  const { clientApi, contextVersionMajor, contextVersionMinor, openglProfile } = wanted;
  const api = clientApi === "opengl-es" ? "OpenGL ES" : "OpenGL";
  const profile = openglProfile === "any" ? "" : ` ${openglProfile}`;
  return new GlfwError(
    NAME,
    reason.code,
    `the driver gave no ${api} ${contextVersionMajor}.${contextVersionMinor}${profile} context ` +
      `(${reason.description}). Ask for a lower contextVersionMajor or contextVersionMinor.`,
  );
}

function applyHints(settings: Setting[]): void {
  lib.glfwDefaultWindowHints();
  for (const [id, value] of settings) {
    if (typeof value === "number") lib.glfwWindowHint(id, value);
    else lib.glfwWindowHintString(id, value);
  }
}

function moveAndShow(state: WindowState, x: number, y: number, options: WindowOptions): void {
  const { visible = true, focused = true, focusOnShow = true } = options;
  state.call(NAME, (handle) => {
    lib.glfwSetWindowPos(handle, x, y);
    if (!visible) return;
    lib.glfwSetWindowAttrib(handle, GLFW.FOCUS_ON_SHOW, Number(focused));
    lib.glfwShowWindow(handle);
    lib.glfwSetWindowAttrib(handle, GLFW.FOCUS_ON_SHOW, Number(focusOnShow));
  });
}
