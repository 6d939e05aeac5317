// Finds the machine code of a GL function.
import { fromAddress, type Native, parseSignature } from "../ffi/by_address.ts";
import type { Context, Provider } from "../ffi/context.ts";
import { openLibrary, readEnv } from "../ffi/library.ts";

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

/** A function that `context`, which is current, is known to have. */
export function lookUp(context: Context, name: string, letters: string): Native {
  const signature = parseSignature(letters);
  return fromLibrary(context.provider, name, signature) ?? fromAddress(context, name, signature);
}
