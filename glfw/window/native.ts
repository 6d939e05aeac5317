// The platform's own handles, and the WebGPU surface that is made from them.
import { requireNoContext } from "../context/vulkan.ts";
import { GlfwError } from "../library/error.ts";
import { platform } from "../library/init.ts";
import { lib } from "../library/load.ts";
import { getFramebufferSize } from "./geometry.ts";
import type { WindowState } from "./state.ts";

/** A window as other libraries know it. `glfw` is its `GLFWwindow*`. All die with the window. */
export type NativeHandles =
  & { glfw: Deno.PointerObject }
  & (
    | { platform: "x11"; display: Deno.PointerValue; window: number }
    | { platform: "wayland"; display: Deno.PointerValue; surface: Deno.PointerValue }
    | { platform: "cocoa"; window: Deno.PointerValue; view: Deno.PointerValue }
    | { platform: "win32"; window: Deno.PointerValue }
    | { platform: "null" }
  );

export function getNativeHandles(state: WindowState): NativeHandles {
  return state.call("window.nativeHandles", (glfw): NativeHandles => {
    switch (platform()) {
      case "x11": {
        const window = Number(lib.glfwGetX11Window!(glfw));
        return { platform: "x11", glfw, display: lib.glfwGetX11Display!(), window };
      }
      case "wayland": {
        const surface = lib.glfwGetWaylandWindow!(glfw);
        return { platform: "wayland", glfw, display: lib.glfwGetWaylandDisplay!(), surface };
      }
      case "cocoa": {
        const window = lib.glfwGetCocoaWindow!(glfw);
        const view = lib.glfwGetCocoaView?.(glfw) ?? contentView(window);
        return { platform: "cocoa", glfw, window, view };
      }
      case "win32":
        return { platform: "win32", glfw, window: lib.glfwGetWin32Window!(glfw) };
      default:
        return { platform: "null", glfw };
    }
  });
}

/** `[window contentView]`, for GLFW 3.3, which does not give the view. */
function contentView(window: Deno.PointerValue): Deno.PointerValue {
  const objc = Deno.dlopen("/usr/lib/libobjc.A.dylib", {
    sel_registerName: { parameters: ["buffer"], result: "pointer" },
    objc_msgSend: { parameters: ["pointer", "pointer"], result: "pointer" },
  });
  const selector = objc.symbols.sel_registerName(new TextEncoder().encode("contentView\0"));
  const view = objc.symbols.objc_msgSend(window, selector);
  objc.close();
  return view;
}

const NAME = "window.getWebGpuSurface";

export function getWebGpuSurface(state: WindowState): Deno.UnsafeWindowSurface {
  requireNoContext(NAME, state);
  if (state.surface) return state.surface;
  if (!Deno.UnsafeWindowSurface) {
    throw new Error(`${NAME}: Deno needs a flag for this: deno run --allow-ffi --unstable-webgpu`);
  }
  const handles = getNativeHandles(state);
  if (handles.platform === "null") {
    throw new GlfwError(NAME, "feature-unavailable", "the null platform has nothing to present to");
  }
  const [windowHandle, displayHandle] = surfaceHandles(handles);
  const system = handles.platform;
  const size = getFramebufferSize(state);
  return state.surface = new Deno.UnsafeWindowSurface({
    system,
    windowHandle,
    displayHandle,
    ...size,
  });
}

/** The two handles that Deno wants on each system. */
function surfaceHandles(
  handles: Exclude<NativeHandles, { platform: "null" }>,
): [Deno.PointerValue, Deno.PointerValue] {
  switch (handles.platform) {
    case "x11":
      return [Deno.UnsafePointer.create(BigInt(handles.window)), handles.display];
    case "wayland":
      return [handles.surface, handles.display];
    case "cocoa":
      return [handles.window, handles.view];
    case "win32":
      return [handles.window, moduleHandle()];
  }
}

/** The process's `HINSTANCE`. */
function moduleHandle(): Deno.PointerValue {
  const kernel = Deno.dlopen("kernel32.dll", {
    GetModuleHandleW: { parameters: ["pointer"], result: "pointer" },
  });
  const handle = kernel.symbols.GetModuleHandleW(null);
  kernel.close();
  return handle;
}
