// Detecting and enabling extensions.
import { EXTENSIONS, isOffered } from "../../extensions/mod.ts";
import { MEMBERS } from "../generated/extensions.js";
import { type ContextState, STATE } from "../state.ts";

/**
 * The names of the extensions that `getExtension` can enable.
 * @webgl 1
 */
export function getSupportedExtensions(state: ContextState): string[] | undefined {
  return EXTENSIONS.filter((it) => isOffered(state, it)).map(({ name }) => name).sort();
}

function makeObject(state: ContextState, name: keyof typeof MEMBERS): object {
  const prototype = Object.defineProperty({ ...MEMBERS[name] }, Symbol.toStringTag, {
    value: name,
  });
  return Object.defineProperty(Object.create(prototype), STATE, { value: state, writable: true });
}

/**
 * Enables an extension and gives its object, or null if the driver cannot back it.
 * @webgl 1
 */
export function getExtension(state: ContextState, name: string): object | undefined {
  const wanted = name.toLowerCase();
  const extension = EXTENSIONS.find((it) =>
    it.name.toLowerCase() === wanted && isOffered(state, it)
  );
  if (extension === undefined) return;
  let object = state.extensions.get(extension.name);
  if (object !== undefined) return object;
  object = extension.name === "WEBGL_lose_context"
    ? state.lifecycle.loseContextExtension ??= makeObject(state, extension.name)
    : makeObject(state, extension.name);
  state.extensions.set(extension.name, object);
  extension.enable?.(state);
  for (const implied of extension.implies ?? []) getExtension(state, implied);
  state.imageEpoch++;
  return object;
}
