import * as check from "../../ffi/checks.ts";
import {
  CLIENT_APIS,
  type ClientApi,
  type ContextCreationApi,
  type ContextReleaseBehavior,
  type ContextRobustness,
  CREATION_APIS,
  type OpenglProfile,
  PROFILES,
  RELEASE_BEHAVIORS,
  ROBUSTNESS,
} from "../context/kinds.ts";
import { GLFW } from "../library/constants.ts";
import { choiceHint, encodeHints, flagHint, type Hint, type Setting } from "../library/hints.ts";
import type { Monitor } from "../monitor/monitor.ts";
import type { Point } from "../types.ts";
import { encodeRefreshRate } from "./limits.ts";
import type { Window } from "./window.ts";

/**
 * The options of a new {@linkcode Window}. For bit depths and samples GLFW takes the nearest match,
 * and `null` means that any will do. `win.attributes` says what the window got.
 */
export interface WindowOptions {
  /** In screen coordinates, from 1 to 16384. Default 640, or the width of `monitor`. */
  width?: number;
  /** In screen coordinates, from 1 to 16384. Default 480, or the height of `monitor`. */
  height?: number;
  /** Default `"Glazier"`. */
  title?: string;
  /** Where the content area starts. By default the window manager decides. */
  position?: Point;
  /** Makes the window full screen on this monitor. */
  monitor?: Monitor | null;
  /** A window whose context shares its buffers, textures and programs with the new one. */
  share?: Window | null;
  /** Whether swapping waits for the monitor's refresh. Default `true`. */
  vsync?: boolean;

  /** Whether the user can resize it. Default `true`. */
  resizable?: boolean;
  /** Default `true`. A hidden window still has a context to render with. */
  visible?: boolean;
  /** Whether it has a frame and a title bar. Default `true`. */
  decorated?: boolean;
  /** Whether it takes the input focus when created. Default `true`. */
  focused?: boolean;
  /** Whether, in full screen, it iconifies on losing the focus. Default `true`. */
  autoIconify?: boolean;
  /** Whether it stays above other windows. Default `false`. */
  floating?: boolean;
  /** Default `false`. */
  maximized?: boolean;
  /** Whether, in full screen, the cursor starts at its centre. Default `true`. */
  centerCursor?: boolean;
  /** Whether the framebuffer's alpha lets the desktop show through. Default `false`. */
  transparentFramebuffer?: boolean;
  /** Whether it takes the focus each time it is shown. Default `true`. */
  focusOnShow?: boolean;
  /** Windows and X11: whether its size grows with the content scale. Default `false`. */
  scaleToMonitor?: boolean;
  /** macOS and Wayland: whether the framebuffer has the screen's full density. Default `true`. */
  scaleFramebuffer?: boolean;
  /** Whether the mouse acts on what lies behind it. Default `false`. GLFW 3.4. */
  mousePassthrough?: boolean;

  /** Default 8. */
  redBits?: number | null;
  /** Default 8. */
  greenBits?: number | null;
  /** Default 8. */
  blueBits?: number | null;
  /** Default 8. */
  alphaBits?: number | null;
  /** Default 24. */
  depthBits?: number | null;
  /** Default 8. */
  stencilBits?: number | null;
  /** Default 0. */
  accumRedBits?: number | null;
  /** Default 0. */
  accumGreenBits?: number | null;
  /** Default 0. */
  accumBlueBits?: number | null;
  /** Default 0. */
  accumAlphaBits?: number | null;
  /** Default 0. */
  auxBuffers?: number | null;
  /** Samples per pixel, for antialiasing. Default 0. */
  samples?: number | null;
  /** In hertz, for full screen. 0, `null` and the default all mean the highest. */
  refreshRate?: number | null;
  /** Whether it must have left and right buffers. Default `false`. */
  stereo?: boolean;
  /** Whether the framebuffer should be able to encode sRGB. Default `false`. */
  srgbCapable?: boolean;
  /** Whether it must have a back buffer. Default `true`. */
  doublebuffer?: boolean;

  /** Default `"opengl"`, or that of `share`. */
  clientApi?: ClientApi;
  /** Default `"native"`, or that of `share`. */
  contextCreationApi?: ContextCreationApi;
  /** The oldest version that will do. Default 3, for OpenGL 3.3 or OpenGL ES 3.0. */
  contextVersionMajor?: number;
  /** Default 3 for OpenGL 3, and otherwise 0. */
  contextVersionMinor?: number;
  /** Default `"none"`. */
  contextRobustness?: ContextRobustness;
  /** Default `"any"`. */
  contextReleaseBehavior?: ContextReleaseBehavior;
  /** Whether GL errors become undefined behaviour, which can crash. Default `false`. */
  contextNoError?: boolean;
  /** Whether deprecated features are removed. Default `true` for a core profile, except with OSMesa. */
  openglForwardCompat?: boolean;
  /** Whether the context gives debug output. Default `false`. */
  openglDebugContext?: boolean;
  /** Default `"core"` from OpenGL 3.2 on, and otherwise `"any"`. */
  openglProfile?: OpenglProfile;

  /** macOS: the name under which the window's place is saved between runs. */
  cocoaFrameName?: string;
  /** macOS: whether the system may move the context between GPUs. Default `false`. */
  cocoaGraphicsSwitching?: boolean;
  /** X11: the class in `WM_CLASS`. */
  x11ClassName?: string;
  /** X11: the instance in `WM_CLASS`. */
  x11InstanceName?: string;
  /** Windows: whether Alt+Space opens the window menu. Default `false`. GLFW 3.4. */
  win32KeyboardMenu?: boolean;
  /** Windows: whether it first shows as the launcher asked. Default `false`. GLFW 3.4. */
  win32ShowDefault?: boolean;
  /** Wayland: the application ID, by which the desktop finds its icon. GLFW 3.4. */
  waylandAppId?: string;
}

const amountHint = (id: number): Hint => ({
  id,
  encode: (what, value) => value === null ? GLFW.DONT_CARE : check.integer(what, value, 0, 256),
});
const versionHint = (id: number, lowest: number): Hint => ({
  id,
  encode: (what, value) => check.integer(what, value, lowest, 99),
});
// GLFW would cut a longer one short, perhaps within a character.
const textHint = (id: number, since?: number): Hint => ({
  id,
  encode: (what, value) => check.cString(what, value, 255),
  since,
});

const HINTS: Record<string, Hint> = {
  resizable: flagHint(GLFW.RESIZABLE),
  visible: flagHint(GLFW.VISIBLE),
  decorated: flagHint(GLFW.DECORATED),
  focused: flagHint(GLFW.FOCUSED),
  autoIconify: flagHint(GLFW.AUTO_ICONIFY),
  floating: flagHint(GLFW.FLOATING),
  maximized: flagHint(GLFW.MAXIMIZED),
  centerCursor: flagHint(GLFW.CENTER_CURSOR),
  transparentFramebuffer: flagHint(GLFW.TRANSPARENT_FRAMEBUFFER),
  focusOnShow: flagHint(GLFW.FOCUS_ON_SHOW),
  scaleToMonitor: flagHint(GLFW.SCALE_TO_MONITOR),
  // GLFW 3.4 made this an alias of GLFW_SCALE_FRAMEBUFFER, so it serves every version.
  scaleFramebuffer: flagHint(GLFW.COCOA_RETINA_FRAMEBUFFER),
  mousePassthrough: flagHint(GLFW.MOUSE_PASSTHROUGH, 4),
  redBits: amountHint(GLFW.RED_BITS),
  greenBits: amountHint(GLFW.GREEN_BITS),
  blueBits: amountHint(GLFW.BLUE_BITS),
  alphaBits: amountHint(GLFW.ALPHA_BITS),
  depthBits: amountHint(GLFW.DEPTH_BITS),
  stencilBits: amountHint(GLFW.STENCIL_BITS),
  accumRedBits: amountHint(GLFW.ACCUM_RED_BITS),
  accumGreenBits: amountHint(GLFW.ACCUM_GREEN_BITS),
  accumBlueBits: amountHint(GLFW.ACCUM_BLUE_BITS),
  accumAlphaBits: amountHint(GLFW.ACCUM_ALPHA_BITS),
  auxBuffers: amountHint(GLFW.AUX_BUFFERS),
  samples: amountHint(GLFW.SAMPLES),
  refreshRate: { id: GLFW.REFRESH_RATE, encode: encodeRefreshRate },
  stereo: flagHint(GLFW.STEREO),
  srgbCapable: flagHint(GLFW.SRGB_CAPABLE),
  doublebuffer: flagHint(GLFW.DOUBLEBUFFER),
  clientApi: choiceHint(GLFW.CLIENT_API, CLIENT_APIS),
  contextCreationApi: choiceHint(GLFW.CONTEXT_CREATION_API, CREATION_APIS),
  contextVersionMajor: versionHint(GLFW.CONTEXT_VERSION_MAJOR, 1),
  contextVersionMinor: versionHint(GLFW.CONTEXT_VERSION_MINOR, 0),
  contextRobustness: choiceHint(GLFW.CONTEXT_ROBUSTNESS, ROBUSTNESS),
  contextReleaseBehavior: choiceHint(GLFW.CONTEXT_RELEASE_BEHAVIOR, RELEASE_BEHAVIORS),
  contextNoError: flagHint(GLFW.CONTEXT_NO_ERROR),
  openglForwardCompat: flagHint(GLFW.OPENGL_FORWARD_COMPAT),
  openglDebugContext: flagHint(GLFW.CONTEXT_DEBUG),
  openglProfile: choiceHint(GLFW.OPENGL_PROFILE, PROFILES),
  cocoaFrameName: textHint(GLFW.COCOA_FRAME_NAME),
  cocoaGraphicsSwitching: flagHint(GLFW.COCOA_GRAPHICS_SWITCHING),
  x11ClassName: textHint(GLFW.X11_CLASS_NAME),
  x11InstanceName: textHint(GLFW.X11_INSTANCE_NAME),
  win32KeyboardMenu: flagHint(GLFW.WIN32_KEYBOARD_MENU, 4),
  win32ShowDefault: flagHint(GLFW.WIN32_SHOWDEFAULT, 4),
  waylandAppId: textHint(GLFW.WAYLAND_APP_ID, 4),
};

/** The name of every option. */
export const WINDOW_OPTIONS: string[] = [
  ...["width", "height", "title", "position", "monitor", "share", "vsync"],
  ...Object.keys(HINTS),
];

/** Checks the options that are hints, and gives their settings. */
export function encodeWindowHints(options: WindowOptions): Setting[] {
  return encodeHints("new Window", options, HINTS);
}

/** Fills in the version and profile that the checked `options` leave out. */
export function contextDefaults(options: WindowOptions, osmesa: boolean): WindowOptions {
  const desktop = options.clientApi === "opengl";
  const major = options.contextVersionMajor ?? 3;
  const minor = options.contextVersionMinor ?? (desktop && major === 3 ? 3 : 0);
  const hasProfiles = desktop && (major > 3 || (major === 3 && minor >= 2));
  const openglProfile = options.openglProfile ?? (hasProfiles ? "core" : "any");
  return {
    contextVersionMajor: major,
    contextVersionMinor: minor,
    openglProfile,
    openglForwardCompat: hasProfiles && openglProfile === "core" && !osmesa,
  };
}
