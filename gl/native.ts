// Finds the machine code of a GL function.
import type { Context, Provider } from "../ffi/context.ts";
import { openLibrary, readEnv } from "../ffi/library.ts";

/** A C function, with no check of any kind. */
export type Native = (...parameters: unknown[]) => unknown;

/** The letters of a signature such as `"uim:v"`: three parameters, then the result. */
const TYPES: Record<string, Deno.NativeType> = {
  b: "i8",
  B: "u8",
  s: "i16",
  S: "u16",
  i: "i32",
  u: "u32",
  q: "i64",
  Q: "u64",
  f: "f32",
  d: "f64",
  m: "buffer",
  p: "pointer",
};

/** Spells out a signature in letters. */
export function parseSignature(letters: string): Deno.ForeignFunction {
  const [parameters, result] = letters.split(":");
  return { parameters: Array.from(parameters, (it) => TYPES[it]), result: TYPES[result] ?? "void" };
}

const paths = new Map<Provider, string | null>();

function findLibrary(provider: Provider): string | null {
  const override = readEnv("GLAZIER_GL");
  if (provider === "loader" || override === "proc-address") return null;
  try {
    return openLibrary(provider === "osmesa" ? "osmesa" : "gl", {}).path;
  } catch (error) {
    // A context exists, so its proc addresses will do, unless the user asked for this library.
    if (override !== undefined && provider === "system") throw error;
    return null;
  }
}

// Kept for the life of the thread: V8 calls a symbol fast only while it is always the same one.
const exported = new Map<string, Native | null>();

/** The function as the provider's library exports it. It serves all that provider's contexts. */
export function fromLibrary(
  provider: Provider,
  name: string,
  signature: Deno.ForeignFunction,
): Native | null {
  if (!paths.has(provider)) paths.set(provider, findLibrary(provider));
  const path = paths.get(provider);
  if (!path) return null;
  const key = JSON.stringify([provider, name, signature.parameters, signature.result]);
  if (!exported.has(key)) {
    const { symbols } = Deno.dlopen(path, { [name]: { ...signature, optional: true } });
    exported.set(key, symbols[name] as Native | null);
  }
  return exported.get(key) ?? null;
}

/** The function at the address that the context gives. It is slower, and serves only that context. */
export function fromAddress(
  context: Context,
  name: string,
  signature: Deno.ForeignFunction,
): Native {
  const address = context.getProcAddress(name);
  if (address === null) throw new Error(`The OpenGL driver has no ${name}.`);
  const pointer = new Deno.UnsafeFnPointer(address as Deno.PointerObject<never>, signature);
  return (...parameters) => (pointer.call as Native)(...parameters);
}

/** A function that `context`, which is current, is known to have. */
export function lookUp(context: Context, name: string, letters: string): Native {
  const signature = parseSignature(letters);
  return fromLibrary(context.provider, name, signature) ?? fromAddress(context, name, signature);
}

/** Reads a string that GL owns. */
export function readString(pointer: unknown): string | null {
  return pointer === null ? null : Deno.UnsafePointerView.getCString(pointer as Deno.PointerObject);
}
