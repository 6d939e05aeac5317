// Finds the machine code of a GL function: a library's export if one reaches the context, because
// V8 calls those fastest, and otherwise the address that the context gives.
import { fromAddress, type Native, parseSignature } from "../ffi/by_address.ts";
import type { Context } from "../ffi/context.ts";
import { bindLibrary, type LibraryName, readEnv, usualPlaces } from "../ffi/library.ts";
import { bindSymbols } from "../ffi/system.ts";
import { GL } from "./generated/tables.js";

const paths = new Map<LibraryName, string | null>();

function pathOf(name: LibraryName): string | null {
  if (!paths.has(name)) paths.set(name, findLibrary(name));
  return paths.get(name) ?? null;
}

function findLibrary(name: LibraryName): string | null {
  const override = readEnv("GLAZIER_GL");
  if (override === "proc-address") return null;
  try {
    return bindLibrary(name, {}).path;
  } catch (error) {
    // A context exists, so its proc addresses will do, unless the user asked for this library.
    if (override !== undefined && name === "gl") throw error;
    return null;
  }
}

// Kept for the life of the thread: V8 calls a symbol fast only while it is always the same one.
const exported = new Map<string, Native | null>();

function exportOf(path: string, name: string, signature: Deno.ForeignFunction): Native | null {
  const key = JSON.stringify([path, name, signature.parameters, signature.result]);
  if (!exported.has(key)) {
    const symbols = bindSymbols(path, { [name]: { ...signature, optional: true } });
    exported.set(key, symbols[name] as Native | null);
  }
  return exported.get(key) ?? null;
}

/**
 * Whether calls of the library's exports arrive in `context`, which is current. Windows' and
 * Apple's libraries know nothing of a context that EGL made, and nor do some on Linux.
 */
function reaches(path: string, context: Context): boolean {
  // Apple's library crashes if it is called while it has no context of its own.
  const appleContext = Deno.build.os === "darwin" &&
    exportOf(path, "CGLGetCurrentContext", parseSignature(":p"));
  if (appleContext && appleContext() === null) return false;
  const signature = parseSignature("u:p");
  const getString = exportOf(path, "glGetString", signature);
  // Only a library that GLAZIER_GL names can lack it, to stand in for a few other functions.
  if (getString === null) return true;
  const version = getString(GL.VERSION) as Deno.PointerValue;
  const expected = fromAddress(context, "glGetString", signature)(GL.VERSION) as Deno.PointerValue;
  return version !== null && Deno.UnsafePointer.equals(version, expected);
}

const CANDIDATES: Record<Context["provider"], LibraryName[]> = {
  system: ["gl", "gles"],
  osmesa: ["osmesa"],
  loader: [],
};
const libraries = new WeakMap<Context, string | null>();

/** The path of the library whose exports reach `context`, which is current; null if none does. */
export function libraryOf(context: Context): string | null {
  if (!libraries.has(context)) {
    const name = CANDIDATES[context.provider].find((name) => {
      const path = pathOf(name);
      return path !== null && reaches(path, context);
    });
    libraries.set(context, name ? pathOf(name) : null);
  }
  return libraries.get(context) ?? null;
}

/** The function as that library exports it. It serves every context that the library reaches. */
export function fromLibrary(
  context: Context,
  name: string,
  signature: Deno.ForeignFunction,
): Native | null {
  const path = libraryOf(context);
  return path === null ? null : exportOf(path, name, signature);
}

/** A function that `context`, which is current, is known to have. */
export function lookUp(context: Context, name: string, letters: string): Native {
  const signature = parseSignature(letters);
  return fromLibrary(context, name, signature) ?? fromAddress(context, name, signature);
}

/** The path of the system's GL library, also where GLAZIER_GL forbids calling its exports. */
export function systemLibrary(): string {
  return pathOf("gl") ?? usualPlaces("gl")[0];
}

/** The address of one of the system's GL library's exports, or null if it has no such export. */
export function exportedAddress(name: string): Deno.PointerValue {
  try {
    return bindSymbols(systemLibrary(), { address: { name, type: "pointer" } }).address;
  } catch {
    return null;
  }
}

/**
 * Completes an answer of `wglGetProcAddress`, which leaves OpenGL 1.1 to opengl32.dll. Some drivers
 * answer 1, 2, 3 or -1 where they mean null.
 */
export function orOpengl32(address: Deno.PointerValue, name: string): Deno.PointerValue {
  const value = BigInt.asIntN(64, Deno.UnsafePointer.value(address));
  return value >= -1n && value <= 3n ? exportedAddress(name) : address;
}
