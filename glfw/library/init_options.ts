import * as check from "../../ffi/checks.ts";
import { GLFW } from "./constants.ts";
import { choiceHint, encodeHints, flagHint, type Hint } from "./hints.ts";
import { lib, load, requireVersion, versionAtLeast, versionString } from "./load.ts";

/** A window system. `"null"` needs no display: its windows exist only in memory. */
export type Platform = "win32" | "cocoa" | "wayland" | "x11" | "null";

/** C functions that GLFW calls in place of `malloc`, `realloc` and `free`. */
export interface Allocator {
  /** `void* (size_t size, void* user)` */
  allocate: Deno.PointerObject;
  /** `void* (void* block, size_t size, void* user)` */
  reallocate: Deno.PointerObject;
  /** `void (void* block, void* user)` */
  deallocate: Deno.PointerObject;
  /** Passed to each of them. */
  user?: Deno.PointerValue;
}

/** The options of {@linkcode init}. They last until {@linkcode terminate}. */
export interface InitOptions {
  /** The path of the GLFW library to use from now on, in place of the usual search. */
  library?: string;
  /** The window system. Default `"any"`. Before GLFW 3.4 a library has only one. */
  platform?: Platform | "any";
  /** Whether a joystick's hats also show as buttons. Default `true`. */
  joystickHatButtons?: boolean;
  /** What ANGLE renders with, when it provides EGL. Default `"none"`. GLFW 3.4. */
  anglePlatformType?: "none" | "opengl" | "opengl-es" | "d3d9" | "d3d11" | "vulkan" | "metal";
  /** macOS: whether to change directory to the bundle's resources. Default `true`. */
  cocoaChdirResources?: boolean;
  /** macOS: whether to make a menu bar and a dock icon. Default `true`. */
  cocoaMenubar?: boolean;
  /** X11: whether Vulkan surfaces come from XCB rather than Xlib. Default `true`. GLFW 3.4. */
  x11XcbVulkanSurface?: boolean;
  /** Wayland: whether libdecor draws window frames. Default `"prefer"`. GLFW 3.4. */
  waylandLibdecor?: "prefer" | "disable";
  /** Where GLFW gets its memory. The functions must work until `terminate`. GLFW 3.4. */
  allocator?: Allocator;
  /** The `vkGetInstanceProcAddr` to use in place of the system's loader. GLFW 3.4. */
  vulkanLoader?: Deno.PointerObject;
}

export const PLATFORMS: Record<Platform, number> = {
  win32: GLFW.PLATFORM_WIN32,
  cocoa: GLFW.PLATFORM_COCOA,
  wayland: GLFW.PLATFORM_WAYLAND,
  x11: GLFW.PLATFORM_X11,
  null: GLFW.PLATFORM_NULL,
};

const HINTS: Record<string, Hint> = {
  platform: choiceHint(GLFW.PLATFORM, { any: GLFW.ANY_PLATFORM, ...PLATFORMS }, 4),
  joystickHatButtons: flagHint(GLFW.JOYSTICK_HAT_BUTTONS),
  anglePlatformType: choiceHint(GLFW.ANGLE_PLATFORM_TYPE, {
    none: GLFW.ANGLE_PLATFORM_TYPE_NONE,
    opengl: GLFW.ANGLE_PLATFORM_TYPE_OPENGL,
    "opengl-es": GLFW.ANGLE_PLATFORM_TYPE_OPENGLES,
    d3d9: GLFW.ANGLE_PLATFORM_TYPE_D3D9,
    d3d11: GLFW.ANGLE_PLATFORM_TYPE_D3D11,
    vulkan: GLFW.ANGLE_PLATFORM_TYPE_VULKAN,
    metal: GLFW.ANGLE_PLATFORM_TYPE_METAL,
  }, 4),
  cocoaChdirResources: flagHint(GLFW.COCOA_CHDIR_RESOURCES),
  cocoaMenubar: flagHint(GLFW.COCOA_MENUBAR),
  x11XcbVulkanSurface: flagHint(GLFW.X11_XCB_VULKAN_SURFACE, 4),
  waylandLibdecor: choiceHint(GLFW.WAYLAND_LIBDECOR, {
    prefer: GLFW.WAYLAND_PREFER_LIBDECOR,
    disable: GLFW.WAYLAND_DISABLE_LIBDECOR,
  }, 4),
};

// GLFW remembers init hints past glfwTerminate and cannot reset them, so every init sets them all.
const DEFAULTS: InitOptions = {
  joystickHatButtons: true,
  cocoaChdirResources: true,
  cocoaMenubar: true,
};
const DEFAULTS_3_4: InitOptions = {
  ...DEFAULTS,
  platform: "any",
  anglePlatformType: "none",
  x11XcbVulkanSurface: true,
  waylandLibdecor: "prefer",
};

/** The only platform of a GLFW 3.3 library. */
export function builtInPlatform(): Platform {
  return versionString().split(" ")[1].toLowerCase() as Platform;
}

/** Checks the options' names, and gives a copy. */
export function readInitOptions(given: InitOptions): InitOptions {
  const known = ["library", "allocator", "vulkanLoader", ...Object.keys(HINTS)];
  return check.options("init", given, known);
}

/** Loads the library and checks the values. The function that it gives passes them to GLFW. */
export function prepareInit(options: InitOptions): () => void {
  if (options.library !== undefined) check.cString("init: library", options.library);
  load(options.library);
  const modern = versionAtLeast(3, 4);
  const wanted = { ...(modern ? DEFAULTS_3_4 : DEFAULTS), ...options };
  if (!modern && (wanted.platform === "any" || wanted.platform === builtInPlatform())) {
    delete wanted.platform;
  }
  const settings = encodeHints("init", wanted, HINTS);
  const allocator = "allocator" in options ? encodeAllocator(options.allocator!) : null;
  const loader = "vulkanLoader" in options
    ? check.pointer("init: vulkanLoader", options.vulkanLoader)
    : null;
  if (allocator) requireVersion("init", "the option allocator", 4);
  if (loader) requireVersion("init", "the option vulkanLoader", 4);
  return () => {
    for (const [id, value] of settings) lib.glfwInitHint(id, value as number);
    if (!modern) return;
    lib.glfwInitAllocator!(allocator);
    lib.glfwInitVulkanLoader!(loader);
  };
}

function encodeAllocator(allocator: Allocator): BigUint64Array<ArrayBuffer> {
  const { allocate, reallocate, deallocate, user } = check.object("init: allocator", allocator);
  return BigUint64Array.from([
    check.pointer("init: allocator.allocate", allocate),
    check.pointer("init: allocator.reallocate", reallocate),
    check.pointer("init: allocator.deallocate", deallocate),
    user === undefined || user === null ? null : check.pointer("init: allocator.user", user),
  ], (pointer) => Deno.UnsafePointer.value(pointer));
}
