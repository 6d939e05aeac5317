// Contexts with no window through EGL: on a GPU's device where there is one, and otherwise on
// Mesa's surfaceless platform.
import { callAt } from "../../ffi/by_address.ts";
import { fromCString, toCString } from "../../ffi/c_memory.ts";
import { bindLibrary, howToInstall, readEnv } from "../../ffi/library.ts";
import type { NativeContext, Request } from "./backend.ts";

const EGL = {
  PBUFFER_BIT: 0x1,
  OPENGL_ES_BIT: 0x1,
  OPENGL_ES2_BIT: 0x4,
  OPENGL_BIT: 0x8,
  CONTEXT_RELEASE_BEHAVIOR: 0x2097,
  CONTEXT_RELEASE_BEHAVIOR_FLUSH: 0x2098,
  SURFACE_TYPE: 0x3033,
  NONE: 0x3038,
  RENDERABLE_TYPE: 0x3040,
  EXTENSIONS: 0x3055,
  CONTEXT_MAJOR_VERSION: 0x3098,
  OPENGL_ES_API: 0x30a0,
  OPENGL_API: 0x30a2,
  CONTEXT_OPENGL_ROBUST_ACCESS_EXT: 0x30bf,
  CONTEXT_MINOR_VERSION: 0x30fb,
  CONTEXT_FLAGS: 0x30fc,
  CONTEXT_OPENGL_PROFILE_MASK: 0x30fd,
  CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT: 0x3138,
  PLATFORM_DEVICE: 0x313f,
  CONTEXT_OPENGL_NO_ERROR: 0x31b3,
  CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY: 0x31bd,
  NO_RESET_NOTIFICATION: 0x31be,
  LOSE_CONTEXT_ON_RESET: 0x31bf,
  PLATFORM_SURFACELESS: 0x31dd,
  DEBUG_BIT: 0x1,
  FORWARD_COMPATIBLE_BIT: 0x2,
  ROBUST_ACCESS_BIT: 0x4,
  CORE_PROFILE_BIT: 0x1,
  COMPATIBILITY_PROFILE_BIT: 0x2,
};

/** The names of the error codes from 0x3000 on. */
const ERRORS = ("SUCCESS NOT_INITIALIZED BAD_ACCESS BAD_ALLOC BAD_ATTRIBUTE BAD_CONFIG " +
  "BAD_CONTEXT BAD_CURRENT_SURFACE BAD_DISPLAY BAD_MATCH").split(" ");

const SYMBOLS = {
  eglBindAPI: { parameters: ["u32"], result: "u32" },
  eglChooseConfig: { parameters: ["pointer", "buffer", "buffer", "i32", "buffer"], result: "u32" },
  eglCreateContext: { parameters: ["pointer", "pointer", "pointer", "buffer"], result: "pointer" },
  eglDestroyContext: { parameters: ["pointer", "pointer"], result: "u32" },
  eglGetCurrentContext: { parameters: [], result: "pointer" },
  eglGetDisplay: { parameters: ["pointer"], result: "pointer" },
  eglGetError: { parameters: [], result: "i32" },
  eglGetProcAddress: { parameters: ["buffer"], result: "pointer" },
  eglInitialize: { parameters: ["pointer", "pointer", "pointer"], result: "u32" },
  eglMakeCurrent: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "u32" },
  eglQueryString: { parameters: ["pointer", "i32"], result: "pointer" },
  eglReleaseThread: { parameters: [], result: "u32" },
} as const satisfies Deno.ForeignLibraryInterface;

type Egl = Deno.StaticForeignLibraryInterface<typeof SYMBOLS>;

let opened: Egl | undefined;

function lastError(egl: Egl): string {
  const code = egl.eglGetError();
  return `EGL_${ERRORS[code - 0x3000] ?? `ERROR 0x${code.toString(16)}`}`;
}

/**
 * Frees EGL's record of this thread, unless it has a context. If a thread ends just as the process
 * does, as those of `deno test` do, libglvnd frees a record that is still there twice, and aborts.
 */
function releaseIfIdle(egl: Egl): void {
  if (egl.eglGetCurrentContext() === null) egl.eglReleaseThread();
}

const words = (text: Deno.PointerValue) => new Set(fromCString(text)?.split(" "));

function callExtension(egl: Egl, name: string, letters: string, ...parameters: unknown[]) {
  const address = egl.eglGetProcAddress(toCString(name));
  return address && callAt<Deno.PointerValue>(address, letters, ...parameters);
}

/** The displays that need no window system, the best first. They are not initialised. */
function* displays(egl: Egl): Generator<Deno.PointerValue> {
  const extensions = words(egl.eglQueryString(null, EGL.EXTENSIONS));
  const displayOf = (platform: number, device: Deno.PointerValue) =>
    callExtension(egl, "eglGetPlatformDisplayEXT", "upp:p", platform, device, null);
  const isSoftware = (device: Deno.PointerValue) =>
    words(callExtension(egl, "eglQueryDeviceStringEXT", "pi:p", device, EGL.EXTENSIONS))
      .has("EGL_MESA_device_software");

  const [addresses, count] = [new BigUint64Array(32), new Int32Array(1)];
  if (extensions.has("EGL_EXT_platform_device")) {
    callExtension(egl, "eglQueryDevicesEXT", "imm:v", addresses.length, addresses, count);
  }
  const devices = Array.from(addresses.subarray(0, count[0]), Deno.UnsafePointer.create);
  const software = devices.filter(isSoftware);
  if (!/^(1|true)$/.test(readEnv("LIBGL_ALWAYS_SOFTWARE") ?? "")) {
    for (const device of devices) {
      if (!software.includes(device)) yield displayOf(EGL.PLATFORM_DEVICE, device);
    }
  }
  if (extensions.has("EGL_MESA_platform_surfaceless")) {
    yield displayOf(EGL.PLATFORM_SURFACELESS, null);
  } else if (devices.length === 0) {
    // ANGLE and the drivers of small boards offer only their default display.
    yield egl.eglGetDisplay(null);
  }
  for (const device of software) yield displayOf(EGL.PLATFORM_DEVICE, device);
}

/** As with a window, an option is left out where the driver lacks its extension. */
function attributes(request: Request, extensions: Set<string>): Int32Array<ArrayBuffer> {
  const { es, profile, robustness, releaseBehavior } = request;
  const list = [EGL.CONTEXT_MAJOR_VERSION, request.major, EGL.CONTEXT_MINOR_VERSION, request.minor];
  let flags = request.debug ? EGL.DEBUG_BIT : 0;
  if (request.forwardCompatible) flags |= EGL.FORWARD_COMPATIBLE_BIT;
  if (profile !== "any") {
    const bit = profile === "core" ? EGL.CORE_PROFILE_BIT : EGL.COMPATIBILITY_PROFILE_BIT;
    list.push(EGL.CONTEXT_OPENGL_PROFILE_MASK, bit);
  }
  if (robustness !== "none" && extensions.has("EGL_EXT_create_context_robustness")) {
    const strategy = robustness === "no-reset-notification"
      ? EGL.NO_RESET_NOTIFICATION
      : EGL.LOSE_CONTEXT_ON_RESET;
    if (es) {
      list.push(EGL.CONTEXT_OPENGL_ROBUST_ACCESS_EXT, 1);
      list.push(EGL.CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT, strategy);
    } else {
      flags |= EGL.ROBUST_ACCESS_BIT;
      list.push(EGL.CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, strategy);
    }
  }
  if (request.noError && extensions.has("EGL_KHR_create_context_no_error")) {
    list.push(EGL.CONTEXT_OPENGL_NO_ERROR, 1);
  }
  if (releaseBehavior !== "any" && extensions.has("EGL_KHR_context_flush_control")) {
    const behavior = releaseBehavior === "flush" ? EGL.CONTEXT_RELEASE_BEHAVIOR_FLUSH : 0;
    list.push(EGL.CONTEXT_RELEASE_BEHAVIOR, behavior);
  }
  if (flags !== 0) list.push(EGL.CONTEXT_FLAGS, flags);
  return Int32Array.of(...list, EGL.NONE);
}

function createOn(
  egl: Egl,
  display: Deno.PointerObject,
  request: Request,
  share: Deno.PointerValue,
): NativeContext {
  const extensions = words(egl.eglQueryString(display, EGL.EXTENSIONS));
  for (const needed of ["EGL_KHR_create_context", "EGL_KHR_surfaceless_context"]) {
    if (!extensions.has(needed)) throw new Error(`the driver lacks ${needed}`);
  }
  const { es, major } = request;
  const renderable = !es ? EGL.OPENGL_BIT : major < 2 ? EGL.OPENGL_ES_BIT : EGL.OPENGL_ES2_BIT;
  const wanted = [EGL.SURFACE_TYPE, EGL.PBUFFER_BIT, EGL.RENDERABLE_TYPE, renderable, EGL.NONE];
  const [configs, count] = [new BigUint64Array(1), new Int32Array(1)];
  egl.eglChooseConfig(display, Int32Array.from(wanted), configs, 1, count);
  if (count[0] === 0 || !egl.eglBindAPI(es ? EGL.OPENGL_ES_API : EGL.OPENGL_API)) {
    throw new Error("the driver does not offer that clientApi");
  }
  const config = Deno.UnsafePointer.create(configs[0]);
  const handle = egl.eglCreateContext(display, config, share, attributes(request, extensions));
  if (handle === null) throw new Error(`the driver refused (${lastError(egl)})`);
  return {
    getProcAddress: (name) => egl.eglGetProcAddress(toCString(name)),
    makeCurrent() {
      if (!egl.eglMakeCurrent(display, null, null, handle)) {
        throw new Error(`EGL could not make it current (${lastError(egl)})`);
      }
    },
    release() {
      egl.eglMakeCurrent(display, null, null, null);
      releaseIfIdle(egl);
    },
    destroy() {
      egl.eglDestroyContext(display, handle);
      releaseIfIdle(egl);
    },
    createShared: (request) => createOn(egl, display, request, handle),
  };
}

/** Makes a context on the best display that can give what is asked for. */
export function createEglContext(request: Request): NativeContext {
  const egl = opened ??= bindLibrary("egl", SYMBOLS).symbols;
  let refusal: unknown;
  for (const display of displays(egl)) {
    // All threads share a display and EGL does not count its users, so none is ever terminated.
    if (display === null || !egl.eglInitialize(display, null, null)) continue;
    try {
      return createOn(egl, display, request, null);
    } catch (error) {
      refusal ??= error;
    }
  }
  releaseIfIdle(egl);
  throw refusal ?? new Error(`EGL found no driver. Install one with ${howToInstall("egl")}`);
}
