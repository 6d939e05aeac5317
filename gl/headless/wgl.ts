// Contexts with no window on Windows. WGL cannot do without one, so each has one that never shows.
import { callAt } from "../../ffi/by_address.ts";
import { fromCString, toCString, toWideString } from "../../ffi/c_memory.ts";
import { howToInstall } from "../../ffi/library.ts";
import { bindSymbols } from "../../ffi/system.ts";
import { orOpengl32, systemLibrary } from "../native.ts";
import type { NativeContext, Request } from "./backend.ts";

const WGL = {
  CONTEXT_MAJOR_VERSION: 0x2091,
  CONTEXT_MINOR_VERSION: 0x2092,
  CONTEXT_FLAGS: 0x2094,
  CONTEXT_RELEASE_BEHAVIOR: 0x2097,
  CONTEXT_RELEASE_BEHAVIOR_FLUSH: 0x2098,
  CONTEXT_OPENGL_NO_ERROR: 0x31b3,
  LOSE_CONTEXT_ON_RESET: 0x8252,
  CONTEXT_RESET_NOTIFICATION_STRATEGY: 0x8256,
  NO_RESET_NOTIFICATION: 0x8261,
  CONTEXT_PROFILE_MASK: 0x9126,
  DEBUG_BIT: 0x1,
  FORWARD_COMPATIBLE_BIT: 0x2,
  ROBUST_ACCESS_BIT: 0x4,
  CORE_PROFILE_BIT: 0x1,
  COMPATIBILITY_PROFILE_BIT: 0x2,
  ES_PROFILE_BIT: 0x4,
};
const CS_OWNDC = 0x20;
const WS_POPUP = 0x80000000;
const PFD_DRAW_TO_WINDOW = 0x4;
const PFD_SUPPORT_OPENGL = 0x20;
const CLASS_NAME = "GlazierHeadless";

function open() {
  const kernel = bindSymbols("kernel32.dll", {
    GetModuleHandleW: { parameters: ["pointer"], result: "u64" },
  });
  const user = bindSymbols("user32.dll", {
    CreateWindowExW: {
      parameters: [
        ...["u32", "buffer", "pointer", "u32", "i32", "i32", "i32", "i32"],
        ...["pointer", "pointer", "u64", "pointer"],
      ] as const,
      result: "pointer",
    },
    DefWindowProcW: { type: "pointer" },
    DestroyWindow: { parameters: ["pointer"], result: "i32" },
    GetDC: { parameters: ["pointer"], result: "pointer" },
    RegisterClassW: { parameters: ["buffer"], result: "u16" },
  });
  const gdi = bindSymbols("gdi32.dll", {
    ChoosePixelFormat: { parameters: ["pointer", "buffer"], result: "i32" },
    SetPixelFormat: { parameters: ["pointer", "i32", "buffer"], result: "i32" },
  });
  const wgl = bindSymbols(systemLibrary(), {
    wglCreateContext: { parameters: ["pointer"], result: "pointer" },
    wglDeleteContext: { parameters: ["pointer"], result: "i32" },
    wglGetProcAddress: { parameters: ["buffer"], result: "pointer" },
    wglMakeCurrent: { parameters: ["pointer", "pointer"], result: "i32" },
  });

  const instance = kernel.GetModuleHandleW(null);
  const className = toWideString(CLASS_NAME);
  // A WNDCLASSW. If another thread has registered the class already, this fails and does no harm.
  const windowClass = new BigUint64Array(9);
  windowClass[0] = BigInt(CS_OWNDC);
  windowClass[1] = Deno.UnsafePointer.value(user.DefWindowProcW);
  windowClass[3] = instance;
  windowClass[8] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(className));
  user.RegisterClassW(windowClass);
  const createWindow = () =>
    user.CreateWindowExW(0, className, null, WS_POPUP, 0, 0, 1, 1, null, null, instance, null);
  return { ...user, ...gdi, ...wgl, createWindow };
}

type Windows = ReturnType<typeof open>;

let opened: Windows | undefined;

/** As with a window, an option is left out where the driver lacks its extension. */
function attributes(request: Request, extensions: Set<string>): Int32Array<ArrayBuffer> {
  const { es, profile, robustness, releaseBehavior } = request;
  const list = [WGL.CONTEXT_MAJOR_VERSION, request.major, WGL.CONTEXT_MINOR_VERSION, request.minor];
  let flags = request.debug ? WGL.DEBUG_BIT : 0;
  if (request.forwardCompatible) flags |= WGL.FORWARD_COMPATIBLE_BIT;
  if (es) {
    if (!extensions.has("WGL_EXT_create_context_es2_profile")) {
      throw new Error('the driver has no OpenGL ES. ANGLE has, with contextCreationApi: "egl"');
    }
    list.push(WGL.CONTEXT_PROFILE_MASK, WGL.ES_PROFILE_BIT);
  } else if (profile !== "any") {
    const bit = profile === "core" ? WGL.CORE_PROFILE_BIT : WGL.COMPATIBILITY_PROFILE_BIT;
    list.push(WGL.CONTEXT_PROFILE_MASK, bit);
  }
  if (robustness !== "none" && extensions.has("WGL_ARB_create_context_robustness")) {
    flags |= WGL.ROBUST_ACCESS_BIT;
    list.push(
      WGL.CONTEXT_RESET_NOTIFICATION_STRATEGY,
      robustness === "no-reset-notification"
        ? WGL.NO_RESET_NOTIFICATION
        : WGL.LOSE_CONTEXT_ON_RESET,
    );
  }
  if (request.noError && extensions.has("WGL_ARB_create_context_no_error")) {
    list.push(WGL.CONTEXT_OPENGL_NO_ERROR, 1);
  }
  if (releaseBehavior !== "any" && extensions.has("WGL_ARB_context_flush_control")) {
    const behavior = releaseBehavior === "flush" ? WGL.CONTEXT_RELEASE_BEHAVIOR_FLUSH : 0;
    list.push(WGL.CONTEXT_RELEASE_BEHAVIOR, behavior);
  }
  if (flags !== 0) list.push(WGL.CONTEXT_FLAGS, flags);
  return Int32Array.of(...list, 0);
}

function setPixelFormat(system: Windows, device: Deno.PointerValue): boolean {
  // A PIXELFORMATDESCRIPTOR: its size and version, its flags, and RGBA with 24 bits of colour.
  const wanted = new Uint32Array(10);
  wanted.set([wanted.byteLength | 1 << 16, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL, 24 << 8]);
  return system.SetPixelFormat(device, system.ChoosePixelFormat(device, wanted), wanted) !== 0;
}

/** Makes the context. Only a context of the old kind can give the function that does so. */
function createOn(
  system: Windows,
  device: Deno.PointerValue,
  request: Request,
  share: Deno.PointerValue,
): Deno.PointerObject {
  const noDriver = () => new Error(`Windows has no modern OpenGL. Install ${howToInstall("gl")}`);
  function callExtension(name: string, letters: string, ...parameters: unknown[]) {
    const address = orOpengl32(system.wglGetProcAddress(toCString(name)), name);
    if (address === null) throw noDriver();
    return callAt<Deno.PointerValue>(address, letters, ...parameters);
  }

  const old = setPixelFormat(system, device) ? system.wglCreateContext(device) : null;
  if (old === null) throw noDriver();
  try {
    if (!system.wglMakeCurrent(device, old)) throw noDriver();
    const extensions = fromCString(callExtension("wglGetExtensionsStringARB", "p:p", device));
    const list = attributes(request, new Set(extensions?.split(" ")));
    const handle = callExtension("wglCreateContextAttribsARB", "ppm:p", device, share, list);
    if (handle === null) throw new Error("the driver refused");
    return handle;
  } finally {
    system.wglMakeCurrent(null, null);
    system.wglDeleteContext(old);
  }
}

/** It leaves no WGL context current. */
export function createWglContext(request: Request, share: Deno.PointerValue = null): NativeContext {
  const system = opened ??= open();
  const win = system.createWindow();
  if (win === null) throw new Error("Windows refused the hidden window that WGL needs");
  const device = system.GetDC(win);
  let handle: Deno.PointerObject;
  try {
    handle = createOn(system, device, request, share);
  } catch (error) {
    system.DestroyWindow(win);
    throw error;
  }
  return {
    getProcAddress: (name) => orOpengl32(system.wglGetProcAddress(toCString(name)), name),
    makeCurrent() {
      if (!system.wglMakeCurrent(device, handle)) throw new Error("WGL could not make it current");
    },
    release: () => void system.wglMakeCurrent(null, null),
    destroy() {
      system.wglDeleteContext(handle);
      system.DestroyWindow(win);
    },
    createShared: (request) => createWglContext(request, handle),
  };
}
