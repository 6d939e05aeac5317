import * as check from "./check.ts";
import { C } from "./constants.ts";
import { choiceHint, encodeHints, flagHint, type Hint, type Setting } from "./hints.ts";
import type { Monitor } from "./monitor.ts";
import type { Point } from "./types.ts";
import type { Window } from "./window.ts";

/** The API of a window's context. Vulkan and WebGPU need `"none"`. */
export type ClientApi = "opengl" | "opengl-es" | "none";
/** What makes a context: the platform's own GLX, WGL or NSGL; EGL; or Mesa's off-screen library. */
export type ContextCreationApi = "native" | "egl" | "osmesa";
/** An OpenGL profile. Versions before 3.2 and OpenGL ES have only `"any"`. */
export type OpenglProfile = "core" | "compatibility" | "any";
/** Whether a context survives bad accesses, and whether it tells of a reset of the GPU. */
export type ContextRobustness = "none" | "no-reset-notification" | "lose-context-on-reset";
/** Whether a context is flushed when it stops being current. */
export type ContextReleaseBehavior = "any" | "flush" | "none";

/**
 * The options of a new {@linkcode Window}. Bit depths and samples are wishes, of which GLFW takes
 * the nearest match, and `null` means that any will do; `window.attributes` has the outcome.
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
  /** Whether deprecated features are removed. Default `true` for a core profile, but for OSMesa. */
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

export const CLIENT_APIS: Record<ClientApi, number> = {
  opengl: C.OPENGL_API,
  "opengl-es": C.OPENGL_ES_API,
  none: C.NO_API,
};
const CREATION_APIS: Record<ContextCreationApi, number> = {
  native: C.NATIVE_CONTEXT_API,
  egl: C.EGL_CONTEXT_API,
  osmesa: C.OSMESA_CONTEXT_API,
};
export const PROFILES: Record<OpenglProfile, number> = {
  core: C.OPENGL_CORE_PROFILE,
  compatibility: C.OPENGL_COMPAT_PROFILE,
  any: C.OPENGL_ANY_PROFILE,
};
export const ROBUSTNESS: Record<ContextRobustness, number> = {
  none: C.NO_ROBUSTNESS,
  "no-reset-notification": C.NO_RESET_NOTIFICATION,
  "lose-context-on-reset": C.LOSE_CONTEXT_ON_RESET,
};
export const RELEASE_BEHAVIORS: Record<ContextReleaseBehavior, number> = {
  any: C.ANY_RELEASE_BEHAVIOR,
  flush: C.RELEASE_BEHAVIOR_FLUSH,
  none: C.RELEASE_BEHAVIOR_NONE,
};

/** A title must fit in one Wayland message, or the compositor hangs up. */
export const MAX_TITLE_BYTES = 4000;

/** A refresh rate as GLFW takes it. */
export function encodeRefreshRate(what: string, value: unknown): number {
  return value === null ? C.DONT_CARE : check.integer(what, value, 0, 100_000) || C.DONT_CARE;
}

const amountHint = (id: number): Hint => ({
  id,
  encode: (what, value) => value === null ? C.DONT_CARE : check.integer(what, value, 0, 256),
});
const versionHint = (id: number, lowest: number): Hint => ({
  id,
  encode: (what, value) => check.integer(what, value, lowest, 99),
});
// GLFW would cut a longer one short, perhaps within a character.
const textHint = (id: number, since?: number): Hint => ({
  id,
  encode: (what, value) => check.text(what, value, 255),
  since,
});

const HINTS: Record<string, Hint> = {
  resizable: flagHint(C.RESIZABLE),
  visible: flagHint(C.VISIBLE),
  decorated: flagHint(C.DECORATED),
  focused: flagHint(C.FOCUSED),
  autoIconify: flagHint(C.AUTO_ICONIFY),
  floating: flagHint(C.FLOATING),
  maximized: flagHint(C.MAXIMIZED),
  centerCursor: flagHint(C.CENTER_CURSOR),
  transparentFramebuffer: flagHint(C.TRANSPARENT_FRAMEBUFFER),
  focusOnShow: flagHint(C.FOCUS_ON_SHOW),
  scaleToMonitor: flagHint(C.SCALE_TO_MONITOR),
  // GLFW 3.4 made this an alias of GLFW_SCALE_FRAMEBUFFER, so it serves every version.
  scaleFramebuffer: flagHint(C.COCOA_RETINA_FRAMEBUFFER),
  mousePassthrough: flagHint(C.MOUSE_PASSTHROUGH, 4),
  redBits: amountHint(C.RED_BITS),
  greenBits: amountHint(C.GREEN_BITS),
  blueBits: amountHint(C.BLUE_BITS),
  alphaBits: amountHint(C.ALPHA_BITS),
  depthBits: amountHint(C.DEPTH_BITS),
  stencilBits: amountHint(C.STENCIL_BITS),
  accumRedBits: amountHint(C.ACCUM_RED_BITS),
  accumGreenBits: amountHint(C.ACCUM_GREEN_BITS),
  accumBlueBits: amountHint(C.ACCUM_BLUE_BITS),
  accumAlphaBits: amountHint(C.ACCUM_ALPHA_BITS),
  auxBuffers: amountHint(C.AUX_BUFFERS),
  samples: amountHint(C.SAMPLES),
  refreshRate: { id: C.REFRESH_RATE, encode: encodeRefreshRate },
  stereo: flagHint(C.STEREO),
  srgbCapable: flagHint(C.SRGB_CAPABLE),
  doublebuffer: flagHint(C.DOUBLEBUFFER),
  clientApi: choiceHint(C.CLIENT_API, CLIENT_APIS),
  contextCreationApi: choiceHint(C.CONTEXT_CREATION_API, CREATION_APIS),
  contextVersionMajor: versionHint(C.CONTEXT_VERSION_MAJOR, 1),
  contextVersionMinor: versionHint(C.CONTEXT_VERSION_MINOR, 0),
  contextRobustness: choiceHint(C.CONTEXT_ROBUSTNESS, ROBUSTNESS),
  contextReleaseBehavior: choiceHint(C.CONTEXT_RELEASE_BEHAVIOR, RELEASE_BEHAVIORS),
  contextNoError: flagHint(C.CONTEXT_NO_ERROR),
  openglForwardCompat: flagHint(C.OPENGL_FORWARD_COMPAT),
  openglDebugContext: flagHint(C.CONTEXT_DEBUG),
  openglProfile: choiceHint(C.OPENGL_PROFILE, PROFILES),
  cocoaFrameName: textHint(C.COCOA_FRAME_NAME),
  cocoaGraphicsSwitching: flagHint(C.COCOA_GRAPHICS_SWITCHING),
  x11ClassName: textHint(C.X11_CLASS_NAME),
  x11InstanceName: textHint(C.X11_INSTANCE_NAME),
  win32KeyboardMenu: flagHint(C.WIN32_KEYBOARD_MENU, 4),
  win32ShowDefault: flagHint(C.WIN32_SHOWDEFAULT, 4),
  waylandAppId: textHint(C.WAYLAND_APP_ID, 4),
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

/** The context that a window gets, as far as its valid `options` leave that open. */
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
