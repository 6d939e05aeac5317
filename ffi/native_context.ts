// The context that is current on this thread as the system sees it, whoever made it current.
import { bindSymbols, keepIfLoaded } from "./system.ts";

/** What makes contexts current. */
export type ContextApi = "glx" | "egl" | "wgl" | "cgl" | "osmesa";

interface Functions {
  libraries: string[];
  getContext: string;
  makeCurrent: string;
  /** The calls that give the parameters of `makeCurrent` that come before the context. */
  getters: [name: string, parameter?: number][];
}

const [EGL_DRAW, EGL_READ] = [0x3059, 0x305a];

const APIS: Partial<Record<ContextApi, Functions>> = {
  glx: {
    libraries: ["libGLX.so.0", "libGL.so.1"],
    getContext: "glXGetCurrentContext",
    makeCurrent: "glXMakeContextCurrent",
    getters: [["glXGetCurrentDisplay"], ["glXGetCurrentDrawable"], ["glXGetCurrentReadDrawable"]],
  },
  egl: {
    libraries: ["libEGL.so.1"],
    getContext: "eglGetCurrentContext",
    makeCurrent: "eglMakeCurrent",
    getters: [
      ["eglGetCurrentDisplay"],
      ["eglGetCurrentSurface", EGL_DRAW],
      ["eglGetCurrentSurface", EGL_READ],
    ],
  },
  wgl: {
    libraries: ["opengl32.dll"],
    getContext: "wglGetCurrentContext",
    makeCurrent: "wglMakeCurrent",
    getters: [["wglGetCurrentDC"]],
  },
  cgl: {
    libraries: ["/System/Library/Frameworks/OpenGL.framework/OpenGL"],
    getContext: "CGLGetCurrentContext",
    makeCurrent: "CGLSetCurrentContext",
    getters: [],
  },
};

const SYSTEM_APIS: ContextApi[] = Deno.build.os === "windows"
  ? ["wgl"]
  : Deno.build.os === "darwin"
  ? ["cgl"]
  : ["glx", "egl"];

type Native = (...parameters: unknown[]) => Deno.PointerValue;

const bound = new Map<string, Native>();

/** A function of `api`, or `null` if the process has not loaded that, and so has no such context. */
function find(api: ContextApi, name: string, parameters: Deno.NativeType[]): Native | null {
  if (!bound.has(name)) {
    const path = APIS[api]!.libraries.find(keepIfLoaded);
    if (path === undefined) return null;
    bound.set(
      name,
      bindSymbols(path, { it: { name, parameters, result: "pointer" } }).it as Native,
    );
  }
  return bound.get(name)!;
}

/** The current context of `api`. It is `null` for OSMesa, and for EGL outside Linux: they are not asked. */
export function nativeCurrent(api: ContextApi): Deno.PointerValue {
  return SYSTEM_APIS.includes(api) ? find(api, APIS[api]!.getContext, [])?.() ?? null : null;
}

/** The parameters that would make the current context of `api` current again. */
function currentParameters(api: ContextApi): Deno.PointerValue[] {
  const surfaces = APIS[api]!.getters.map(([name, which = 0]) => find(api, name, ["i32"])!(which));
  return [...surfaces, nativeCurrent(api)];
}

function makeCurrent(api: ContextApi, parameters: Deno.PointerValue[]): void {
  find(api, APIS[api]!.makeCurrent, parameters.map(() => "pointer"))!(...parameters);
}

/**
 * Releases a context that would stop one of `api` from becoming current. On Linux a thread has either
 * a GLX or an EGL context, and GLX reports the clash as an X error, which ends the process.
 */
export function releaseOtherApis(api: ContextApi): void {
  if (SYSTEM_APIS.length === 1 || nativeCurrent(api) !== null) return;
  for (const other of SYSTEM_APIS) {
    if (other === api || nativeCurrent(other) === null) continue;
    const [display] = currentParameters(other);
    makeCurrent(other, [display, null, null, null]);
  }
}

/** Gives a function that makes the present context current again, or `null` if none is found. */
export function rememberNative(): (() => void) | null {
  const api = SYSTEM_APIS.find((candidate) => nativeCurrent(candidate) !== null);
  if (api === undefined) return null;
  const parameters = currentParameters(api);
  return () => {
    releaseOtherApis(api);
    makeCurrent(api, parameters);
  };
}

/**
 * Frees EGL's record of this thread, unless it has a context. If a thread ends just as the process
 * does, as those of `deno test` do, libglvnd frees a record that is still there twice, and aborts.
 */
export function releaseIdleEglThread(): void {
  if (SYSTEM_APIS.includes("egl") && nativeCurrent("egl") === null) {
    find("egl", "eglReleaseThread", [])?.();
  }
}
