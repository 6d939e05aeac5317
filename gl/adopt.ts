// Contexts that another library made.
import { fromAddress, parseSignature } from "../ffi/by_address.ts";
import { wrongType } from "../ffi/checks.ts";
import { Context, endContext, setCurrent } from "../ffi/context.ts";
import { GL } from "./generated/tables.js";
import { orOpengl32 } from "./native.ts";
import { forgetState } from "./state.ts";

/** Another library's context, as Glazier knows it. */
export interface AdoptedContext extends Disposable {
  /**
   * Says that the other library has made this context current again, or has changed its state.
   * Glazier cannot see either happen.
   */
  markCurrent(): void;
  /** Says that the context is about to be destroyed. A second call does nothing. */
  release(): void;
  /** The same as `release`. */
  [Symbol.dispose](): void;
}

/**
 * Points `gl` and `draw` at the context that another library has made current on this thread.
 *
 * @param getProcAddress That library's function from a name such as `"glClear"` to its address. On
 * Windows plain `wglGetProcAddress` will do, though it does not know the functions of OpenGL 1.1.
 *
 * @example
 * ```ts
 * import { gl } from "@glazier/glazier";
 *
 * const { symbols: sdl } = Deno.dlopen("libSDL2-2.0.so.0", {
 *   SDL_GL_GetProcAddress: { parameters: ["buffer"], result: "pointer" },
 * });
 * // After SDL_GL_CreateContext:
 * using context = gl.adoptContext((name) =>
 *   sdl.SDL_GL_GetProcAddress(new TextEncoder().encode(`${name}\0`))
 * );
 * gl.clear(gl.COLOR_BUFFER_BIT);
 * ```
 */
export function adoptContext(getProcAddress: (name: string) => Deno.PointerValue): AdoptedContext {
  if (typeof getProcAddress !== "function") {
    throw wrongType("gl.adoptContext: getProcAddress", "a function", getProcAddress);
  }
  const loader = (name: string) => {
    const address = getProcAddress(name);
    if (address !== null && (typeof address !== "object" || Object.getPrototypeOf(address))) {
      throw wrongType(`gl.adoptContext: getProcAddress("${name}")`, "a pointer or null", address);
    }
    return Deno.build.os === "windows" ? orOpengl32(address, name) : address;
  };
  const context = new Context(loader, "system");
  if (fromAddress(context, "glGetString", parseSignature("u:p"))(GL.VERSION) === null) {
    throw new Error("gl.adoptContext: OpenGL gave no version. Make the context current first.");
  }
  setCurrent(context);
  const release = () => endContext(context);
  return {
    markCurrent() {
      if (!context.alive) throw new Error("markCurrent: the adopted context has been released.");
      setCurrent(context);
      forgetState();
    },
    release,
    [Symbol.dispose]: release,
  };
}
