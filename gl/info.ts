// Asks a context what it is.
import { fromCString } from "../ffi/c_memory.ts";
import type { Context } from "../ffi/context.ts";
import { GL } from "./generated/tables.js";
import { lookUp } from "./native.ts";

/** What a context is and what it has. */
export interface ContextInfo {
  /** Desktop OpenGL or OpenGL ES. */
  readonly api: "opengl" | "opengl-es";
  /** The 4 of version 4.6. The driver may give a newer version than was asked for. */
  readonly major: number;
  /** The 6 of version 4.6. */
  readonly minor: number;
  /** `"compatibility"` if the functions of `gl/compat` exist, and `null` for OpenGL ES. */
  readonly profile: "core" | "compatibility" | null;
  /** Whether a GL error throws: the driver made a debug context, or one was asked for. */
  readonly debug: boolean;
  /** Names such as `"GL_KHR_debug"`. */
  readonly extensions: ReadonlySet<string>;
  /** Who made the driver. */
  readonly vendor: string;
  /** The graphics card or software rasteriser. */
  readonly renderer: string;
  /** The driver's whole version string. */
  readonly version: string;
}

/** Whether the context is at least these versions of its API, written as 43 for 4.3. 0 is never. */
export function atLeast(info: ContextInfo, gl: number, es: number): boolean {
  const needed = info.api === "opengl" ? gl : es;
  return needed !== 0 && info.major * 10 + info.minor >= needed;
}

/** Whether the driver is one of Mesa's that draw on the CPU. */
export function isSoftware(info: ContextInfo): boolean {
  return /llvmpipe|softpipe/.test(info.renderer);
}

/** Reads the facts of `context`, which is current. It raises no GL error in any version. */
export function inspect(context: Context): ContextInfo {
  const getString = lookUp(context, "glGetString", "u:p");
  const getIntegerv = lookUp(context, "glGetIntegerv", "um:v");
  const text = (name: number) => fromCString(getString(name) as Deno.PointerValue) ?? "";
  const getInteger = (name: number) => {
    const answer = new Int32Array(1);
    getIntegerv(name, answer);
    return answer[0];
  };

  const version = text(GL.VERSION);
  const [major, minor] = /(\d+)\.(\d)/.exec(version)?.slice(1).map(Number) ?? [];
  if (major === undefined) {
    throw new Error("OpenGL gave no version: the context is not current on this thread.");
  }
  const es = version.startsWith("OpenGL ES");
  const number = major * 10 + minor;

  const extensions = new Set(major < 3 ? text(GL.EXTENSIONS).match(/\S+/g) : []);
  if (major >= 3) {
    const getStringi = lookUp(context, "glGetStringi", "uu:p");
    for (let i = 0, count = getInteger(GL.NUM_EXTENSIONS); i < count; i++) {
      extensions.add(fromCString(getStringi(GL.EXTENSIONS, i) as Deno.PointerValue) ?? "");
    }
  }

  const flags = number >= (es ? 32 : 30) ? getInteger(GL.CONTEXT_FLAGS) : 0;
  const compatible = () => {
    if (flags & GL.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) return false;
    if (number < 32) return number < 31 || extensions.has("GL_ARB_compatibility");
    return (getInteger(GL.CONTEXT_PROFILE_MASK) & GL.CONTEXT_COMPATIBILITY_PROFILE_BIT) !== 0;
  };
  return Object.freeze({
    api: es ? "opengl-es" : "opengl",
    major,
    minor,
    profile: es ? null : compatible() ? "compatibility" : "core",
    debug: context.debugRequested || (flags & GL.CONTEXT_FLAG_DEBUG_BIT) !== 0,
    extensions,
    vendor: text(GL.VENDOR),
    renderer: text(GL.RENDERER),
    version,
  });
}
