// WEBGL_lose_context. Its object goes on working after the context has been lost and restored.
import type { ContextState } from "../context/state.ts";
import type { Extension } from "./extension.ts";

export const LOSE_CONTEXT: Extension = { name: "WEBGL_lose_context" };

/**
 * Frees all the context's objects, and then sends the canvas `webglcontextlost`.
 * @extension WEBGL_lose_context loseContext
 * @lost runs
 */
export function loseContext(state: ContextState): void {
  state.lifecycle.lose();
}

/**
 * Starts the context afresh and sends `webglcontextrestored`, if a listener cancelled the loss's event.
 * @extension WEBGL_lose_context restoreContext
 * @lost runs
 */
export function restoreContext(state: ContextState): void {
  state.lifecycle.restore();
}
