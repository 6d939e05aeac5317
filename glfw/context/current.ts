// Switches contexts, so that GLFW and the record that `gl` and `draw` read always agree.
import { toCString } from "../../ffi/c_memory.ts";
import { Context, current, type Provider, setCurrent, type ShareGroup } from "../../ffi/context.ts";
import { call } from "../library/call.ts";
import { lib } from "../library/load.ts";

/** The `Window` or `WorkerContext` that each of GLFW's contexts belongs to. */
const owners = new WeakMap<Context, object>();

/** The address of a GL function in the current context. */
export function lookUp(name: string): Deno.PointerValue {
  return call("getProcAddress", () => lib.glfwGetProcAddress(toCString(name)));
}

/** Makes the record of a native context. */
export function newContext(
  owner: object,
  provider: Provider,
  group: ShareGroup,
  makeCurrent: () => void,
): Context {
  const context = new Context(lookUp, provider, group);
  context.activate = makeCurrent;
  owners.set(context, owner);
  return context;
}

/** Makes the context of `handle` current. If that fails, it records what is current instead. */
export function switchTo(name: string, handle: Deno.PointerObject, context: Context): void {
  call(name, () => {
    lib.glfwMakeContextCurrent(handle);
    const actual = lib.glfwGetCurrentContext();
    if (Deno.UnsafePointer.equals(actual, handle)) setCurrent(context);
    else if (actual === null) setCurrent(null);
  });
}

/** Leaves no context current, if `context` is. */
export function deactivate(context: Context): void {
  if (context !== current) return;
  lib.glfwMakeContextCurrent(null);
  setCurrent(null);
}

/** Puts the recorded context back after a failure inside GLFW that may have displaced it. */
export function restoreCurrent(): void {
  const context = current;
  if (!context || !owners.has(context)) return;
  setCurrent(null);
  context.activate!();
}

/** The object that the current context belongs to, or `null` if GLFW did not make that context. */
export function currentOwner(): object | null {
  return (current && owners.get(current)) ?? null;
}

/** Leaves none of GLFW's contexts current. */
export function deactivateAny(name: string): void {
  if (currentOwner()) call(name, () => deactivate(current!));
}
