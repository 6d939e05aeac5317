// Calls a GL function at the address that its context gives for it.
import type { Context } from "./context.ts";
import { suitsDispatch, throughDispatch } from "./windows/dispatch_call.ts";
import { throughStub } from "./windows/stubs.ts";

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

/** Glazier's own signatures, whose callers check each argument. Others are gl.extensionFunction's. */
const ownSignatures = new WeakSet<Deno.ForeignFunction>();

/** Spells out a signature in letters. */
export function parseSignature(letters: string): Deno.ForeignFunction {
  const [parameters, result] = letters.split(":");
  const signature: Deno.ForeignFunction = {
    parameters: Array.from(parameters, (it) => TYPES[it]),
    result: TYPES[result] ?? "void",
  };
  ownSignatures.add(signature);
  return signature;
}

const keyOf = (address: Deno.PointerObject, signature: Deno.ForeignFunction) =>
  `${Deno.UnsafePointer.value(address)} ${JSON.stringify(signature)}`;

/** Each `UnsafeFnPointer` holds native memory that V8 does not count, and so is slow to collect. */
const plainCalls = new Map<string, Native>();

function plainCall(
  address: Deno.PointerObject,
  signature: Deno.ForeignFunction,
  key = keyOf(address, signature),
): Native {
  if (!plainCalls.has(key)) {
    const pointer = new Deno.UnsafeFnPointer(address as Deno.PointerObject<never>, signature);
    plainCalls.set(key, (...parameters) => (pointer.call as Native)(...parameters));
  }
  return plainCalls.get(key)!;
}

/** The contexts of one driver give the same addresses, and V8 calls a function best if it stays. */
const boundOnWindows = new Map<string, Native>();

/**
 * The function at the address that the context gives, which serves only that context. Deno makes
 * such a call about a hundred times as slowly as that of an export. Windows exports only OpenGL 1.1,
 * so there the call takes one of two faster routes.
 */
export function fromAddress(
  context: Context,
  name: string,
  signature: Deno.ForeignFunction,
): Native {
  const address = context.getProcAddress(name);
  if (address === null) throw new Error(`The OpenGL driver has no ${name}.`);
  const key = keyOf(address, signature), plain = plainCall(address, signature, key);
  if (Deno.build.os !== "windows") return plain;
  const native = boundOnWindows.get(key) ?? throughStub(address, signature) ??
    throughDispatch(name, address, signature) ?? plain;
  boundOnWindows.set(key, native);
  if (ownSignatures.has(signature)) return native;
  // A program's own arguments may be ones that Deno converts or refuses.
  const suits = (value: unknown, i: number) => suitsDispatch(signature.parameters[i], value);
  return (...values) => (native !== plain && values.every(suits) ? native : plain)(...values);
}

/** Calls the function at `address` in the plain, slow way, which suits setting something up. */
export function callAt<T>(
  address: Deno.PointerObject,
  letters: string,
  ...parameters: unknown[]
): T {
  return plainCall(address, parseSignature(letters))(...parameters) as T;
}
