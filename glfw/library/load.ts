// The GLFW library in use, and its version.
import { fromCString } from "../../ffi/c_memory.ts";
import * as check from "../../ffi/checks.ts";
import { type GlfwFunctions, type GlfwLibrary, openGlfw } from "../../ffi/glfw.ts";
import { GlfwError } from "./error.ts";

let library: GlfwLibrary | undefined;

/** GLFW's functions, once `load` has been called. */
export let lib: GlfwFunctions;

/** Makes the library at `path` the one in use. Without a path it keeps the one that it has. */
export function load(path?: string): GlfwLibrary {
  if (library === undefined || path !== undefined) {
    library = openGlfw(path);
    lib = library.functions;
  }
  return library;
}

/** A version of GLFW. */
export interface Version {
  /** The 3 of 3.4.1. */
  major: number;
  /** The 4 of 3.4.1. */
  minor: number;
  /** The 1 of 3.4.1. */
  rev: number;
}

/** The version of the GLFW library in use. It needs no display. */
export function version(): Version {
  return { ...load().version };
}

/** The library's version and build options, such as `"3.4.0 Wayland X11 GLX Null EGL"`. */
export function versionString(): string {
  return fromCString(load().functions.glfwGetVersionString())!;
}

/**
 * Whether the library is GLFW `major.minor` or newer. The documentation marks each feature that
 * needs more than 3.3.
 *
 * @example
 * ```ts
 * import { glfw } from "@glazier/glazier";
 *
 * using win = new glfw.Window();
 * win.cursorMode = glfw.versionAtLeast(3, 4) ? "captured" : "normal";
 * ```
 */
export function versionAtLeast(major: number, minor: number): boolean {
  check.integer("versionAtLeast: major", major, 0, check.MAX_INT);
  check.integer("versionAtLeast: minor", minor, 0, check.MAX_INT);
  const actual = load().version;
  return actual.major > major || (actual.major === major && actual.minor >= minor);
}

/** Throws unless the library is GLFW 3.`minor` or newer. */
export function requireVersion(call: string, feature: string, minor: number): void {
  if (versionAtLeast(3, minor)) return;
  const { path, version: actual } = load();
  throw new GlfwError(
    call,
    "feature-unavailable",
    `${feature} needs GLFW 3.${minor}, but ${path} is 3.${actual.minor}.${actual.rev}. ` +
      `Ask glfw.versionAtLeast(3, ${minor}) first.`,
  );
}
