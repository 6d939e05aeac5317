// Contexts with no window on macOS, through CGL. Unlike Cocoa, it works on any thread.
import { fromCString } from "../../ffi/c_memory.ts";
import { bindSymbols } from "../../ffi/system.ts";
import { exportedAddress, systemLibrary } from "../native.ts";
import type { NativeContext, Request } from "./backend.ts";

const CGL = {
  ACCELERATED: 73,
  ALLOW_OFFLINE_RENDERERS: 96,
  OPENGL_PROFILE: 99,
  VERSION_LEGACY: 0x1000,
  VERSION_3_2_CORE: 0x3200,
  VERSION_4_1_CORE: 0x4100,
};

const SYMBOLS = {
  CGLChoosePixelFormat: { parameters: ["buffer", "buffer", "buffer"], result: "i32" },
  CGLCreateContext: { parameters: ["pointer", "pointer", "buffer"], result: "i32" },
  CGLDestroyContext: { parameters: ["pointer"], result: "i32" },
  CGLDestroyPixelFormat: { parameters: ["pointer"], result: "i32" },
  CGLErrorString: { parameters: ["i32"], result: "pointer" },
  CGLSetCurrentContext: { parameters: ["pointer"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

let opened: Deno.StaticForeignLibraryInterface<typeof SYMBOLS> | undefined;

/** macOS has no debug, robust or no-error contexts, so those options ask nothing of it. */
export function createCglContext(request: Request, share: Deno.PointerValue = null): NativeContext {
  const { es, major, minor } = request;
  if (es) throw new Error('macOS has OpenGL ES only through ANGLE, with contextCreationApi: "egl"');
  const legacy = major < 3;
  if (request.profile === "compatibility") {
    throw new Error("macOS has the compatibility functions only in OpenGL 2.1");
  }
  if (!legacy && (major * 10 + minor > 41 || major * 10 + minor < 32)) {
    throw new Error("macOS has only OpenGL 2.1, and 3.2 to 4.1");
  }

  const cgl = opened ??= bindSymbols(systemLibrary(), SYMBOLS);
  function succeed(error: number): void {
    if (error !== 0) throw new Error(`CGL refused (${fromCString(cgl.CGLErrorString(error))})`);
  }
  const result = new BigUint64Array(1);
  function chooseFormat(...attributes: number[]): Deno.PointerValue {
    const core = major < 4 ? CGL.VERSION_3_2_CORE : CGL.VERSION_4_1_CORE;
    // An offline renderer is a GPU with no screen attached.
    attributes.push(CGL.ALLOW_OFFLINE_RENDERERS);
    attributes.push(CGL.OPENGL_PROFILE, legacy ? CGL.VERSION_LEGACY : core, 0);
    const error = cgl.CGLChoosePixelFormat(Int32Array.from(attributes), result, new Int32Array(1));
    return error === 0 ? Deno.UnsafePointer.create(result[0]) : null;
  }

  // A virtual machine has only the software renderer.
  const format = chooseFormat(CGL.ACCELERATED) ?? chooseFormat();
  if (format === null) throw new Error("CGL found no renderer for it");
  const error = cgl.CGLCreateContext(format, share, result);
  cgl.CGLDestroyPixelFormat(format);
  succeed(error);
  const handle = Deno.UnsafePointer.create(result[0]);
  return {
    getProcAddress: exportedAddress,
    makeCurrent: () => succeed(cgl.CGLSetCurrentContext(handle)),
    release: () => void cgl.CGLSetCurrentContext(null),
    destroy: () => void cgl.CGLDestroyContext(handle),
    createShared: (request) => createCglContext(request, handle),
  };
}
