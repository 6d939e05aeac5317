// The native context behind a canvas: a window's, or one with no display.
import { type Context, rememberCurrent, windowContexts } from "../../ffi/context.ts";
import { HeadlessContext } from "../../gl/headless/context.ts";
import { GlfwError, Window, type WindowOptions } from "../../glfw/mod.ts";

/** A native context and its maker. */
export interface Surface {
  native: Context;
  window: Window | null;
  destroy(): void;
}

/** Runs `work`, and afterwards makes current again the context that the program had. */
export function keepingCurrent<T>(work: () => T): T {
  const restore = rememberCurrent();
  try {
    return work();
  } finally {
    restore();
  }
}

/** The options that a context with no window has too. */
const CONTEXT_OPTION = /^(clientApi|context(?!CreationApi).*|opengl.*)$/;

function open(options: WindowOptions, headless: boolean): Surface {
  const maker = headless
    ? new HeadlessContext(
      Object.fromEntries(Object.entries(options).filter(([name]) => CONTEXT_OPTION.test(name))),
    )
    // The window only receives a copy of the drawing buffer, which has the depth and the samples.
    : new Window({ scaleToMonitor: true, ...options, samples: 0, depthBits: 0, stencilBits: 0 });
  const window = maker instanceof Window ? maker : null;
  return { native: windowContexts.get(maker)!, window, destroy: () => maker.destroy() };
}

/** Opens OpenGL ES 3 if the system has it, and else desktop OpenGL. `clientApi` forces either. */
export function openSurface(options: WindowOptions, headless: boolean): Surface {
  return keepingCurrent(() => {
    const desktopOnly = Deno.build.os === "darwin" || "openglProfile" in options;
    if (options.clientApi !== undefined || options.share || desktopOnly) {
      return open(options, headless);
    }
    try {
      return open({ ...options, clientApi: "opengl-es" }, headless);
    } catch {
      // A failure that has nothing to do with OpenGL ES happens again here.
      return open(options, headless);
    }
  });
}

/** Whether `error` says that this machine cannot open a window at all. */
export function meansNoWindows(error: unknown): boolean {
  return error instanceof GlfwError || /could not load GLFW/.test(String(error));
}
